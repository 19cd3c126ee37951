"""Envelopes: the largest value of an effect at each point over all load positions, and the one that governs."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array
from girdermodel.demands.effects import Effect
from girdermodel.demands.records import Governing, Place
from girdermodel.loading.moving_loads import LoadPosition

# The girder is cut into so many stretches, each with one point of a utilisation curve. Under moving wheels there are
# fewer, so that each holds a wheel position.
_STRETCHES, _STRETCHES_OF_A_RAIL = 80, 21


class Gauges(NamedTuple):
    """The points at which an effect is read: for each its plate's name, its (x, y, z) and the plate's thickness."""

    plates: Array
    points: Array
    thickness: Array


def along_span(x: Array, utilisation: Array, stretches: int) -> list[list[float]]:
    """Return the utilisation curve along the girder, as [xs, utilisations], with the highest point of each stretch."""
    stretch = (stretches * (x - x.min()) / (np.ptp(x) + 1e-6)).astype(int)
    peaks = np.full(stretches + 1, -np.inf)
    np.maximum.at(peaks, stretch, utilisation)
    at_a_peak = np.flatnonzero(utilisation == peaks[stretch])
    highest = at_a_peak[np.unique(stretch[at_a_peak], return_index=True)[1]]
    return [x[highest].round(1).tolist(), utilisation[highest].round(4).tolist()]


class Envelope:
    """The largest magnitude of one effect at each gauge, and the load position that causes it.

    If the limits are `eased`, `values` are kept divided by the allowance of their load position.
    """

    def __init__(self, gauges: Gauges, limits: Array, eased: bool = False) -> None:
        self.gauges = gauges
        self.limits = limits
        self.eased = eased
        self.values = np.zeros(len(limits))
        self._cause = np.zeros(len(limits), dtype=int)
        self._load_positions: list[LoadPosition] = []

    def add(self, load_positions: Sequence[LoadPosition], values: Array) -> None:
        """Take more load positions into the envelope. `values` has the shape (load positions, gauges)."""
        magnitudes = np.abs(values)
        if self.eased:
            magnitudes /= np.array([position.allowance for position in load_positions])[:, None]
        largest = magnitudes.max(axis=0)
        self._cause = np.where(
            largest > self.values, len(self._load_positions) + magnitudes.argmax(axis=0), self._cause
        )
        self.values = np.maximum(self.values, largest)
        self._load_positions += load_positions

    @property
    def utilisation(self) -> Array:
        """The value over the limit, at each gauge."""
        return np.asarray(self.values / self.limits)

    @property
    def stretches(self) -> int:
        """The number of stretches of its utilisation curve."""
        is_fixed = all(position.trolley is None for position in self._load_positions)
        return _STRETCHES if is_fixed else _STRETCHES_OF_A_RAIL

    def cause(self, gauge: int) -> LoadPosition:
        """Return the load position that causes the largest value at one gauge."""
        return self._load_positions[int(self._cause[gauge])]

    def governing(self, among: Array | bool = True) -> Governing:
        """Return the result with the highest utilisation, of all gauges or of those marked in `among`."""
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
    """Return one utilisation curve along the girder for several envelopes."""
    x = np.concatenate([envelope.gauges.points[:, 0] for envelope in envelopes])
    return along_span(x, np.concatenate([envelope.utilisation for envelope in envelopes]), envelopes[0].stretches)


def plane_von_mises(stress: Array) -> Array:
    """Return the von Mises stress √(σ₁² + σ₂² − σ₁σ₂ + 3τ²) in MPa, for (σ₁, σ₂, τ) in MPa along the first axis."""
    along, across, shear = stress
    return np.asarray(np.sqrt(along**2 + across**2 - along * across + 3 * shear**2))


def plate_effects(membrane: Array, bending: Array) -> dict[Effect, Array]:
    """Return each stress effect in MPa, from a plate's stresses in MPa.

    The first axis of both arguments is (along the girder, across the plate, shear). `membrane` is the stress of the
    mid-plane, and `bending` is what one face adds to that and the other takes away.
    """
    return {
        Effect.SHEAR: membrane[2],
        Effect.TRANSVERSE_STRESS: membrane[1],
        Effect.COMBINED_STRESS: plane_von_mises(membrane),
        Effect.LOCAL_STRESS: (np.abs(membrane[:2]) + np.abs(bending[:2])).max(axis=0),
        Effect.VON_MISES: np.maximum(plane_von_mises(membrane + bending), plane_von_mises(membrane - bending)),
    }
