"""The limits of a key, in words, as its field declares them."""

from collections.abc import Iterator
from typing import Any, get_args

from pydantic import AfterValidator
from pydantic.fields import FieldInfo

from girdermodel.description.fields import WITHIN_REACH


def _constraints(declared: Any) -> Iterator[Any]:
    """Yield all that annotates a value and the items of its lists, but for the limits of every length or text."""
    if declared is WITHIN_REACH or get_args(declared)[:1] == (str,):
        return
    if isinstance(declared, FieldInfo):
        is_text = declared.annotation is str
        parts = [] if is_text else [declared.annotation, *declared.metadata]
    else:
        yield declared.func if isinstance(declared, AfterValidator) else declared
        parts = list(get_args(declared))
    for part in parts:
        if part not in WITHIN_REACH.metadata:
            yield from _constraints(part)


def limits_in_words(field: FieldInfo, unit: str, size: float) -> str:
    """Describe a key's limits, as in "≥ 0, ≤ 1" or "at most 12 items".

    Numbers are shown in `unit`, whose size in the program's own unit is `size`.
    """
    constraints = list(_constraints(field))

    def declared(name: str) -> list[float]:
        return [getattr(rule, name) for rule in constraints if getattr(rule, name, None) is not None]

    lower = [(bound, True, ">") for bound in declared("gt")] + [(bound, False, "≥") for bound in declared("ge")]
    upper = [(bound, False, "<") for bound in declared("lt")] + [(bound, True, "≤") for bound in declared("le")]
    tightest = filter(None, (max(lower, default=None), min(upper, default=None)))
    words = [f"{sign} {bound / size:,.12g} {unit}".strip() for bound, _, sign in tightest]
    for name, side in (("min_length", "least"), ("max_length", "most")):
        words += [f"at {side} {count} items" for count in declared(name)[-1:] if count > 1]
    return ", ".join(words)
