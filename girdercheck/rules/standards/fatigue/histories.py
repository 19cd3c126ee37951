"""Every weld's nominal stress cycles over the life, judged by a rule set."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from analytic.search.nominal import stations_along
from analytic.search.search import FormulaSearch
from girdercheck.rules.standards.fatigue.details import SHEAR, Detail, Readings, readings_of
from girdercheck.rules.standards.fatigue.hot_spots import hot_spot_bound, twist_cycles
from girdercheck.rules.standards.forces import GirderStations
from girdercheck.rules.standards.governing_checks import GoverningChecks, Where
from girdermodel.arrays import Array
from girdermodel.demands.records import WeldFatigue
from girdermodel.fatigue.damage import Cycles, count_cycles, joined
from girdermodel.fatigue.life import FatigueLoading
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.weld_lines import WeldLine, cut_edges_of, weld_lines_of
from girdermodel.loading.moving_loads import panel_centres
from girdermodel.working.terms import ONE, Term

_EVEN_STATIONS = 17
_STATIONS_FOR_AN_ESTIMATE = 3


class Counted(NamedTuple):
    """The cycles of one direction's stress at some gauges over one life, and its extremes there in MPa."""

    cycles: Cycles
    lowest: Array
    highest: Array
    detail: Detail


# From a weld's gauges and their cycles in each direction, to their utilisation.
Judge = Callable[[Readings, dict[str, Counted]], Term]


def _stations(search: FormulaSearch) -> tuple[Array, list[float]]:
    """Return the x in mm at which stresses are read, and those at which each wheel stands in turn."""
    girder = search.girder
    centres = list(panel_centres(search.girder))
    middles = [(start + end) / 2 for start, end in girder.segments]
    crossings = [*(plate.x for plate in transverse_plates(girder)), *(step.x for step in girder.steps)]
    if search.rough:
        centres = [centres[0], centres[-1], *(min(centres, key=lambda x: abs(x - middle)) for middle in middles)]
    places = [*centres, *middles, *(patch.x for patch in search.verification.fixed_patches)]
    x = stations_along(search.beam, places + crossings, _STATIONS_FOR_AN_ESTIMATE if search.rough else _EVEN_STATIONS)
    if search.rough:
        nearest = [min(crossings, key=lambda at: abs(at - middle)) for middle in middles if crossings]
        return x, [*places, *nearest, *girder.held_at, *(step.x for step in girder.steps)]
    return x, x.tolist()


def _with_swings(shear: Array, swing: Array) -> Array:
    """Return a history of τ with the local shear of passing wheels, in twice as many steps.

    τ overshoots by the `swing` as each wheel arrives and as it leaves, in the direction in which it jumps between.
    Both arrays are (steps, gauges), in MPa.
    """
    size = np.abs(swing)
    size = size - size.min(axis=0)
    way = np.where(np.roll(shear, -1, 0) >= np.roll(shear, 1, 0), 1, -1)
    arriving, leaving = (size * (size > np.roll(size, shift, 0) + 1e-9) for shift in (1, -1))
    return np.stack([shear - way * arriving, shear + way * leaving], axis=1).reshape(-1, shear.shape[1])


def _counted(readings: Readings, cycles: Sequence[tuple[float, Array]]) -> Iterator[tuple[str, Counted]]:
    """Yield each direction with its stress cycles, counted over the work `cycles` of one life.

    Each work cycle is how often it repeats, and the factors on the parts of the loads, as (steps, parts).
    """
    for direction, (stresses, detail) in readings.stresses.items():
        histories = [factors @ stresses for _, factors in cycles]
        if direction == SHEAR and readings.swing is not None and readings.swing.any():
            pairs = zip(histories, cycles, strict=True)
            histories = [_with_swings(history, factors @ readings.swing) for history, (_, factors) in pairs]
        counted = joined(
            count_cycles(history, repeats) for history, (repeats, _) in zip(histories, cycles, strict=True)
        )
        all_steps = np.vstack(histories)
        yield direction, Counted(counted, all_steps.min(axis=0), all_steps.max(axis=0), detail)


def _record(weld: WeldLine, judged: list[tuple[Readings, Array, dict[str, Counted]]], bound: float) -> WeldFatigue:
    """Return a weld's highest utilisation and stress ranges at each x, over all its readings and lives."""
    places = np.unique(np.concatenate([readings.x for readings, _, _ in judged]).round(1))
    highest = np.zeros(len(places))
    ranges = dict[str, Array]()
    for readings, utilisation, counted in judged:
        at = np.searchsorted(places, readings.x.round(1))
        np.maximum.at(highest, at, utilisation)
        for direction, history in counted.items() if readings.is_in_a_plate else ():
            np.maximum.at(ranges.setdefault(direction, 0 * places), at, history.highest - history.lowest)
    return WeldFatigue(
        weld=weld.name,
        joint=weld.joint,
        is_lengthwise=not weld.places,
        x=places.tolist(),
        utilisation=highest.round(4).tolist(),
        ranges={direction: largest.round(2).tolist() for direction, largest in ranges.items()},
        hot_spot_bound=round(bound, 4),
    )


def nominal_fatigue(
    search: FormulaSearch, fatigue: FatigueLoading, judge: Judge, worst_checks: GoverningChecks, support_length: float
) -> list[WeldFatigue]:
    """Check every weld, flange and stiffener's edge for fatigue by nominal stress, in each way that the life may go.

    The `judge` is the rule set's fatigue rule, and `worst_checks` collects the checks. `support_length` is the length
    in mm over which an unstiffened support bears. Return each weld's results along the girder, for the report.
    """
    x, wheel_places = _stations(search)
    parts, by_life = fatigue.histories(
        lambda moving_load: [*moving_load.travel, *moving_load.with_a_wheel_at(wheel_places)]
    )
    stations = GirderStations(search, x, support_length)
    response = stations.of_parts(parts)
    records = []
    edges = [edge for edge in cut_edges_of(search.girder) if not edge.places]
    twisting = [twist_cycles(stations, response, cycles) for cycles in by_life]
    for weld in (*weld_lines_of(search.girder), *edges):
        judged = []
        bound = 0.0
        for readings in readings_of(stations, response, weld):
            for cycles, twist in zip(by_life, twisting, strict=True):
                counted = dict(_counted(readings, cycles))
                utilisation = judge(readings, counted)
                worst_checks.offer(f"fatigue_{weld.joint}", utilisation, ONE, Where(weld.name, readings.x))
                judged.append((readings, utilisation.value, counted))
                ranges = {direction: history.cycles for direction, history in counted.items()}
                bound = max(bound, hot_spot_bound(stations, fatigue, readings, ranges, twist).max())
        records.append(_record(weld, judged, bound))
    return records
