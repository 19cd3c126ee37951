"""From values at many points in many load positions to the worst of them."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array
from girdermodel.demands.effects import Effect
from girdermodel.demands.records import Governing, Place
from girdermodel.loading.moving_loads import LoadPosition

# Of the girder, each with one point of the curve along it. With a trolley each must hold one of its positions.
_STRETCHES, _STRETCHES_OF_A_RAIL = 80, 21


class Gauges(NamedTuple):
    """Points on plates: each one's plate name, (x, y, z) and plate thickness."""

    plates: Array
    points: Array
    thickness: Array


def along_span(x: Array, utilisation: Array, stretches: int) -> list[list[float]]:
    """The highest point in each stretch, as [x, utilisation]."""
    stretch = (stretches * (x - x.min()) / (np.ptp(x) + 1e-6)).astype(int)
    peaks = np.full(stretches + 1, -np.inf)
    np.maximum.at(peaks, stretch, utilisation)
    at_a_peak = np.flatnonzero(utilisation == peaks[stretch])
    highest = at_a_peak[np.unique(stretch[at_a_peak], return_index=True)[1]]
    return [x[highest].round(1).tolist(), utilisation[highest].round(4).tolist()]


class Envelope:
    """For each gauge, the largest size that one effect has had there, and the load position that caused it.

    If the limits are `eased` in some load positions, their `values` are kept over that allowance.
    """

    def __init__(self, gauges: Gauges, limits: Array, eased: bool = False) -> None:
        self.gauges, self.limits, self.eased = gauges, limits, eased
        self.values, self._cause = np.zeros(len(limits)), np.zeros(len(limits), dtype=int)
        self._load_positions: list[LoadPosition] = []

    def add(self, load_positions: Sequence[LoadPosition], values: Array) -> None:
        """`values` is (load positions, gauges)."""
        sizes = np.abs(values)
        if self.eased:
            sizes /= np.array([each.allowance for each in load_positions])[:, None]
        largest = sizes.max(axis=0)
        self._cause = np.where(largest > self.values, len(self._load_positions) + sizes.argmax(axis=0), self._cause)
        self.values = np.maximum(self.values, largest)
        self._load_positions += load_positions

    @property
    def utilisation(self) -> Array:
        return np.asarray(self.values / self.limits)

    @property
    def stretches(self) -> int:
        return _STRETCHES if all(each.trolley is None for each in self._load_positions) else _STRETCHES_OF_A_RAIL

    def cause(self, gauge: int) -> LoadPosition:
        return self._load_positions[int(self._cause[gauge])]

    def governing(self, among: Array | bool = True) -> Governing:
        """Of all gauges, or of those marked."""
        worst = int(np.where(among, self.utilisation, -1).argmax())
        x, y, z = (self.gauges.points[worst].round(1) + 0.0).tolist()
        cause = self.cause(worst)
        allowance = cause.allowance if self.eased else 1.0
        return Governing(
            value=allowance * self.values[worst],
            limit=allowance * self.limits[worst],
            place=Place(plate=self.gauges.plates[worst], x=x, y=y, z=z, case=cause.case, trolley=cause.trolley),
            along=along_span(self.gauges.points[:, 0], self.utilisation, self.stretches),
        )


def merged_curve(envelopes: Sequence[Envelope]) -> list[list[float]]:
    x = np.concatenate([envelope.gauges.points[:, 0] for envelope in envelopes])
    return along_span(x, np.concatenate([envelope.utilisation for envelope in envelopes]), envelopes[0].stretches)


def plane_von_mises(stress: Array) -> Array:
    along, across, shear = stress
    return np.asarray(np.sqrt(along**2 + across**2 - along * across + 3 * shear**2))


def plate_effects(membrane: Array, bending: Array) -> dict[Effect, Array]:
    """From stresses in a plate's own axes, with (along the girder, across it, shear) as the first axis.

    `membrane` is that of the mid-plane, and `bending` is what one face adds and the other takes away.
    """
    return {
        Effect.SHEAR: membrane[2],
        Effect.TRANSVERSE_STRESS: membrane[1],
        Effect.COMBINED_STRESS: plane_von_mises(membrane),
        Effect.LOCAL_STRESS: (np.abs(membrane[:2]) + np.abs(bending[:2])).max(axis=0),
        Effect.VON_MISES: np.maximum(plane_von_mises(membrane + bending), plane_von_mises(membrane - bending)),
    }
