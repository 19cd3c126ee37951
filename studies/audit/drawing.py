"""Seeded choices, in which every optional key may be left out."""

import random
from collections.abc import Callable, Collection
from typing import Any, Literal, get_args, get_origin

from girdercheck import make_case
from girdercheck.case.case import Case
from girdercheck.input.key_paths import get_path, set_path
from girdermodel.description.fields import Block
from girdermodel.errors import InputError

Data = dict[str, Any]
_MOST_REPAIRS = 6
_SPREAD = 0.15  # of a constant's default, to either side


def _words(annotation: Any) -> list[Any]:
    """Return the choices of a key that takes one of a few words."""
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    return [word for inner in get_args(annotation) for word in _words(inner)]


class Draw(random.Random):
    """A seeded source of random choices for a case."""

    def chance(self, share: float) -> bool:
        """Return True with the probability `share`."""
        return self.random() < share

    def some(self, share: float, **keys: Any) -> Data:
        """Return some of the keys, each with the probability `share`."""
        return {key: value for key, value in keys.items() if self.chance(share)}

    def size(self, least: float, most: float, step: int = 1) -> int:
        """Draw a size between `least` and `most`, rounded to a positive multiple of `step`."""
        return max(step * round(self.uniform(least, most) / step), step)

    def constants(self, block: type[Block], share: float, but: Collection[str] = ()) -> Data:
        """Draw other values for some keys of a block whose default is a number, a switch or a word.

        So a new key of these kinds joins the audit by itself.
        """
        chosen: Data = {}
        for key, field in block.model_fields.items():
            if key in but or not self.chance(share):
                continue
            if isinstance(field.default, bool):
                chosen[key] = not field.default
            elif isinstance(field.default, float) and field.default:
                chosen[key] = round(field.default * self.uniform(1 - _SPREAD, 1 + _SPREAD), 6)
            elif words := _words(field.annotation):
                chosen[key] = self.choice(words)
        return block.model_construct(**chosen).model_dump(mode="json", include=set(chosen))


def _without(data: Data, path: tuple[str | int, ...]) -> Data:
    block = get_path(data, path[:-1])
    kept = {key: value for key, value in block.items() if key != path[-1]} if isinstance(block, dict) else block
    return dict(set_path(data, path[:-1], kept))


def valid_case(seed: str, keys: Callable[[Draw], Data]) -> Case:
    """Return the first draw that makes a case with a proof, less the keys that are refused beside the others."""
    draw = Draw(seed)
    while True:
        data = keys(draw)
        for _ in range(_MOST_REPAIRS):
            try:
                if (case := make_case(data)).is_checked:
                    return case
            except InputError as error:
                for fault in (fault for fault in error.faults if fault.path):
                    data = _without(data, fault.path)
