"""What the beam says of moving wheels beside the checks: envelopes of moment and shear, camber and wheel loads."""

from collections.abc import Iterator, Sequence

import numpy as np

from analytic.beam.beam import Beam
from girdermodel.arrays import Array
from girdermodel.comparison.analytic_result import Camber, CarriageLoad
from girdermodel.demands.records import EnvelopeCurve
from girdermodel.description.crane import Crane
from girdermodel.loading.load_cases import LoadCase
from girdermodel.loading.loads import Part, SectionForces
from girdermodel.loading.moving_loads import LoadPosition, MovingLoad

_STATIONS_IN_A_SPAN = 21
_BESIDE = 1e-2  # mm from a support, to tell its two sides apart


def _leg_moments(moving_load: MovingLoad) -> tuple[tuple[float, float], ...]:
    """The place and size of each moment that acts in the vertical plane."""
    loads = ((factor, load) for factor, part in moving_load.fixed for load in part)
    return tuple((load.x, factor) for factor, load in loads if isinstance(load, SectionForces) and load.by_z)


def _with_a_wheel_at_each(load_case: LoadCase, places: Sequence[float]) -> list[LoadPosition]:
    """And just beside it, where the shear there is largest. The lesser forces' signs do not matter here."""
    found = []
    distinct = {(each.arrangement, each.combination, _leg_moments(each)): each for each in load_case.moving_loads}
    for moving_load in distinct.values():
        beside = moving_load.track.contact / 2 * np.array([0] if moving_load.supplements else [-1, 0, 1])
        positions = np.subtract.outer(np.add.outer(places, beside), moving_load.offsets).ravel().tolist()
        found += moving_load.load_positions([*positions, *moving_load.for_largest_moment()])
    return found or [load_case.reference]


def force_envelopes(beam: Beam, load_case: LoadCase) -> Iterator[tuple[str, EnvelopeCurve]]:
    """In the vertical plane: the moment, sagging positive, and its slope."""
    segments = beam.girder.segments
    x = np.concatenate([np.linspace(a + _BESIDE, b - _BESIDE, _STATIONS_IN_A_SPAN) for a, b in segments])
    interval = np.searchsorted(beam.x, x) - 1
    forces = (beam.solve(each.loads)[0] for each in _with_a_wheel_at_each(load_case, x.tolist()))
    shears, moments = -np.array([(each.shear[interval, 1], each.start[interval, 1]) for each in forces]).swapaxes(0, 1)
    moments += shears * (x - beam.x[interval])
    for name, unit, values in (("moment", "N·mm", moments), ("shear", "N", shears)):
        lowest, highest = (each.round(1).tolist() for each in (values.min(axis=0), values.max(axis=0)))
        yield load_case.prefix + name, EnvelopeCurve(unit=unit, x=x.round(1).tolist(), lowest=lowest, highest=highest)


class StaticCrane:
    """A crane's girder under its loads without factors. `dead` is all that rests on it."""

    def __init__(self, crane: Crane, beam: Beam, dead: Part, service: LoadCase) -> None:
        self.crane, self.beam, self.dead, girder = crane, beam, dead, beam.girder
        middles = [(a + b) / 2 for a, b in girder.segments if not {a, b} & set(girder.free_ends)]
        self.places = sorted([*middles, *girder.free_ends])
        # A rule set may leave the trolley out of its service loads.
        factor = crane.load_on_wheels() / service.moving_loads[0].moving[0][0]
        self.live = [
            tuple(load.times(factor) for load in position.loads)
            for moving_load in service.moving_loads
            for position in moving_load.load_positions(moving_load.for_stresses())
        ]

    def _deflection(self, loads: Part) -> Array:
        return np.asarray(-np.interp(self.places, self.beam.x, self.beam.field(loads).deflection[:, 1]))

    def camber(self) -> list[Camber]:
        """The dead load's deflection and half of the live load's, as CMAA 70 (1983), 3.5.5, is reported to have it."""
        dead, live = (
            self._deflection(self.dead),
            np.max([self._deflection(loads) for loads in self.live], axis=0).clip(0),
        )
        rows = zip(self.places, dead.tolist(), live.tolist(), strict=True)
        return [Camber(x=x, dead=own, live=moving, camber=own + moving / 2) for x, own, moving in rows]

    def end_carriages(self) -> list[CarriageLoad]:
        """None for a runway or a monorail, which hang or stand on a building."""
        crane, girder = self.crane, self.beam.girder
        if not crane.has_end_carriages:
            return []
        count = len(girder.held_at)
        dead, *live = (self.beam.support_forces(loads)[:count, 2] for loads in (self.dead, *self.live))
        totals = (
            crane.girder_count * (dead + np.array([np.min(live, axis=0), np.max(live, axis=0)]))
            + crane.end_carriage.weight
        )
        return [
            CarriageLoad(
                x=x, total=(low, high), wheel=(low / crane.end_carriage.wheels, high / crane.end_carriage.wheels)
            )
            for x, (low, high) in zip(girder.held_at, totals.T.tolist(), strict=True)
        ]
