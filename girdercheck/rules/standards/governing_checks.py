"""The worst case of each check, out of all that are offered."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from girdercheck.rules.check import Check, Requirement, check_between
from girdermodel.arrays import Array, Values
from girdermodel.demands.records import Place
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.verification.envelopes import along_span
from girdermodel.working.lines import Reader
from girdermodel.working.terms import Term

_STRETCHES = 21  # of the girder, for the curve of a check's utilisation along it


class Where(NamedTuple):
    """The place of each value of a check. Each field broadcasts with the check's terms.

    `plate` is a name and `x` is in mm. `load_position` is a number in `GoverningChecks.load_positions`, or None for a
    check without loads.
    """

    plate: Values
    x: Values
    load_position: Values = None


class GoverningChecks:
    """Keeps the worst case of each of the `requirements`, and its utilisation along the girder."""

    def __init__(self, requirements: Iterable[Requirement], load_positions: Sequence[LoadPosition]) -> None:
        self.requirements = {requirement.key: requirement for requirement in requirements}
        self.load_positions = load_positions
        self._worst: dict[str, Check] = {}
        self._curves: dict[str, list[tuple[Array, Array]]] = {}

    def _place(self, where: Where, shape: tuple[int, ...], index: tuple[int, ...]) -> Place:
        plate, x, number = (np.broadcast_to(field, shape)[index] for field in where)
        if number is None:
            return Place(plate=str(plate), x=round(float(x), 1))
        cause = self.load_positions[int(number)]
        return Place(plate=str(plate), x=round(float(x), 1), case=cause.case, trolley=cause.trolley)

    def offer(self, key: str, value: Term, limit: Term, where: Where, applies: Values = True) -> None:
        """Hold a `value` to its `limit` wherever the check `applies`, and keep the worst if it governs so far.

        A value that is not a number ranks worst, and its record then refuses it, so that it cannot hide.
        """
        ratio, x, applies = np.broadcast_arrays(value.value / limit.value, where.x, applies)
        if not applies.any():
            return
        utilisation = np.where(applies, np.nan_to_num(ratio, nan=np.inf), -1.0)
        index = tuple(map(int, np.unravel_index(utilisation.argmax(), utilisation.shape)))
        if key not in self._worst or utilisation[index] > self._worst[key].utilisation * (1 + 1e-9):
            place = self._place(where, utilisation.shape, index)
            self._worst[key] = check_between(
                self.requirements[key], value, limit, place, Reader(utilisation.shape, index)
            )
        # Axes along which x stays the same are searched here, so that little is kept.
        same_x = tuple(axis for axis, stride in enumerate(x.strides) if stride == 0)
        highest = utilisation.max(axis=same_x)
        self._curves.setdefault(key, []).append((x.max(axis=same_x)[highest >= 0], highest[highest >= 0]))

    def checks(self) -> list[Check]:
        """Return the worst of each, in the order of the requirements."""
        checks = []
        for key in (key for key in self.requirements if key in self._worst):
            x, utilisation = (
                np.concatenate([np.ravel(piece) for piece in pieces]) for pieces in zip(*self._curves[key], strict=True)
            )
            along = along_span(x, utilisation, _STRETCHES)
            checks.append(self._worst[key].model_copy(update={"along": along if len(along[0]) > 2 else []}))
        return checks
