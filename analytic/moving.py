"""Results of moving wheels that are reported but not checked: moment and shear envelopes, camber and wheel loads."""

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
    """Return the x and the factor of each fixed moment in the vertical plane, such as a gantry's legs apply."""
    loads = ((factor, load) for factor, part in moving_load.fixed for load in part)
    return tuple((load.x, factor) for factor, load in loads if isinstance(load, SectionForces) and load.by_z)


def _with_a_wheel_at(load_case: LoadCase, places: Sequence[float]) -> list[LoadPosition]:
    """List the load positions with each wheel at each place, and just beside it, where the shear there is largest.

    Moving loads that differ only in the signs of their lesser forces count once.
    """
    distinct = {(load.arrangement, load.combination, _leg_moments(load)): load for load in load_case.moving_loads}
    load_positions = []
    for moving_load in distinct.values():
        beside = moving_load.track.contact / 2 * np.array([0] if moving_load.supplements else [-1, 0, 1])
        trolley_places = np.subtract.outer(np.add.outer(places, beside), moving_load.offsets).ravel().tolist()
        load_positions += moving_load.load_positions([*trolley_places, *moving_load.for_largest_moment()])
    return load_positions or [load_case.reference]


def force_envelopes(beam: Beam, load_case: LoadCase) -> Iterator[tuple[str, EnvelopeCurve]]:
    """Yield the named envelopes of the vertical moment, sagging positive, and of the shear force, its slope."""
    segments = beam.girder.segments
    x = np.concatenate([np.linspace(start + _BESIDE, end - _BESIDE, _STATIONS_IN_A_SPAN) for start, end in segments])
    interval = np.searchsorted(beam.x, x) - 1
    solutions = (beam.solve(load_position.loads)[0] for load_position in _with_a_wheel_at(load_case, x.tolist()))
    table = -np.array([(forces.shear[interval, 1], forces.start[interval, 1]) for forces in solutions])
    shears = table[:, 0]
    moments = table[:, 1] + shears * (x - beam.x[interval])
    for name, unit, values in (("moment", "N·mm", moments), ("shear", "N", shears)):
        lowest = values.min(axis=0).round(1).tolist()
        highest = values.max(axis=0).round(1).tolist()
        yield load_case.prefix + name, EnvelopeCurve(unit=unit, x=x.round(1).tolist(), lowest=lowest, highest=highest)


class StaticCrane:
    """A crane's girder under its loads without factors. `dead` is all that rests on it."""

    def __init__(self, crane: Crane, beam: Beam, dead: Part, service: LoadCase) -> None:
        self.crane = crane
        self.beam = beam
        self.dead = dead
        girder = beam.girder
        midspans = [(start + end) / 2 for start, end in girder.segments if not {start, end} & set(girder.free_ends)]
        self.places = sorted([*midspans, *girder.free_ends])
        # A rule set may leave the trolley out of its service loads.
        to_whole_load = crane.load_on_wheels() / service.moving_loads[0].moving[0][0]
        self.live = [
            tuple(load.times(to_whole_load) for load in load_position.loads)
            for moving_load in service.moving_loads
            for load_position in moving_load.load_positions(moving_load.for_stresses())
        ]

    def _deflection(self, loads: Part) -> Array:
        """Return the downward deflection in mm, at each span's middle and each overhang's tip."""
        return np.asarray(-np.interp(self.places, self.beam.x, self.beam.field(loads).deflection[:, 1]))

    def camber(self) -> list[Camber]:
        """Return the camber at each span's middle and each overhang's tip.

        It is the dead load's deflection and half of the live load's, as CMAA 70 (1983), 3.5.5, is reported to have it.
        """
        by_dead_load = self._deflection(self.dead)
        by_live_load = np.max([self._deflection(loads) for loads in self.live], axis=0).clip(0)
        rows = zip(self.places, by_dead_load.tolist(), by_live_load.tolist(), strict=True)
        return [Camber(x=x, dead=dead, live=live, camber=dead + live / 2) for x, dead, live in rows]

    def end_carriages(self) -> list[CarriageLoad]:
        """Return the least and the largest load on each end carriage and on each of its wheels, in N.

        A runway or a monorail has none, as it hangs or stands on a building.
        """
        crane, supports = self.crane, self.beam.girder.held_at
        if not crane.has_end_carriages:
            return []
        dead, *live = (self.beam.support_forces(loads)[: len(supports), 2] for loads in (self.dead, *self.live))
        of_one_girder = dead + np.array([np.min(live, axis=0), np.max(live, axis=0)])
        totals = crane.girder_count * of_one_girder + crane.end_carriage.weight
        wheels = crane.end_carriage.wheels
        return [
            CarriageLoad(x=x, total=(least, largest), wheel=(least / wheels, largest / wheels))
            for x, (least, largest) in zip(supports, totals.T.tolist(), strict=True)
        ]
