"""The most that FE may find at a hot spot, from the nominal stress cycles.

FE judges a hot spot by EN 1993-1-9 under either rule set, and that gives compression no credit and its cycles no end,
as FEM 1.001 does. A hot spot also has more stress than the nominal one: a flange is a plate, and passes a wheel's
torque to a shorter length of web than the torsion bar of EN 1993-6. The factors here lie above all that were measured.
"""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from girdercheck.rules.standards.fatigue.details import ACROSS, ALONG, Detail, Readings
from girdercheck.rules.standards.forces import GirderStations, NominalResponse
from girdermodel.arrays import Array
from girdermodel.fatigue.damage import NORMAL_SLOPE, Cycles, count_cycles, damage_of, joined, size_factor
from girdermodel.fatigue.life import FatigueLoading, FatigueStrengths
from girdermodel.geometry.fittings import Diaphragm
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.weld_lines import Joint, WeldLine
from girdermodel.working.terms import given

# Hot-spot stress over nominal stress, at most.
_RAISED = {ALONG: 1.5, ACROSS: 1.8}
_IN_A_DIAPHRAGM = 1.0  # at its edge, over the nominal stress across the web beside it


def _in_diaphragm_throats(stations: GirderStations, x: Array) -> Array:
    """Return the stress in a diaphragm's fillets over that across the web, at each `x`; 0 where there are none."""
    weld = WeldLine("", Joint.DIAPHRAGM, (), stations.girder.welds.diaphragms)
    ratios = np.zeros(len(x))
    for plate in stations.diaphragms if weld.has_fillets else ():
        throats = weld.size.sides * weld.throat(plate.thickness)
        ratios[np.abs(x - plate.x).argmin()] = _IN_A_DIAPHRAGM * plate.thickness / throats
    return ratios


def _edge_moment(stations: GirderStations, plate: Diaphragm) -> float:
    """Return the moment per length at a transverse plate's weld to a flange, over E θ′, in mm³.

    θ′ is the girder's rate of twist. Warping turns the plate's edge by θ′ y, and the flange's own twist turns the
    flange as far the other way. A long plate whose edge turns as a sine of wave number k deflects as z exp(−k z), and
    takes 2 k D per radian. With a quarter wave from the web to the tip, where the angle is 2 θ′ b, that is 2 π D θ′.
    Plate and flange are springs in series. It is derived for an I section. A box warps less, so there it is too high.
    """
    flange = max(wall.thickness for wall in section_at(stations.girder, plate.x).of_kind("top", "bottom"))
    sides = 2 if 0 < plate.x < stations.girder.length else 1
    return math.pi / (6 * (1 - stations.material.nu**2)) / (1 / plate.thickness**3 + 1 / (sides * flange**3))


def _bent_by_twist(stations: GirderStations, strengths: FatigueStrengths) -> Array:
    """Return the stress over the category for a unit E θ′, at each station; 0 where it has no transverse plate.

    It is the worse of the toe and the throat of that plate's weld to a flange.
    """
    weld = WeldLine("", Joint.DIAPHRAGM, (), stations.girder.welds.diaphragms)
    ratios = np.zeros(len(stations.x))
    for plate in stations.diaphragms:
        t = plate.thickness
        throat = float(weld.throat(plate.thickness))
        per_moment = 6 / t**2 / strengths.hot_spot
        if weld.has_fillets:
            per_moment = max(
                6 / t**2 / strengths.hot_spot_load_carrying, 1 / (throat * (t + throat)) / strengths.fillet
            )
        ratios[stations.station(plate.x)] = _edge_moment(stations, plate) * per_moment
    return ratios


def twist_cycles(stations: GirderStations, response: NominalResponse, cycles: Sequence[tuple[float, Array]]) -> Cycles:
    """Count the cycles of E θ′ in MPa/mm over one life, at the stations that have a transverse plate.

    Each of the work `cycles` is how often it repeats, and the factors on the parts of the loads, as (steps, parts).
    """
    has_a_plate = np.isin(range(len(stations.x)), [stations.station(plate.x) for plate in stations.diaphragms])
    twist = stations.material.E * response.twist_rate * has_a_plate
    return joined(count_cycles(factors @ twist, repeats) for repeats, factors in cycles)


def hot_spot_bound(
    stations: GirderStations,
    fatigue: FatigueLoading,
    readings: Readings,
    cycles: Mapping[str, Cycles],
    twisting: Cycles,
) -> Array:
    """Return an upper bound on the utilisation that FE may find at the hot spot of each gauge.

    `cycles` are those of the nominal stress in each direction. Along a web, the `twisting` of `twist_cycles` counts
    too, as it bends the diaphragms' welds. The bound is 0 for readings in a throat.
    """
    strengths = fatigue.strengths
    weld = readings.weld
    bound = np.zeros(len(readings.x))
    if not readings.is_in_a_plate:
        return bound
    thickest = given("t", max(stations.girder.thickest_plate, *readings.thickness))
    factor = float(size_factor(thickest, strengths.size_exponent)) / strengths.fatigue_factor

    def utilisation(direction: str, category: float) -> Array:
        strength = np.full(len(bound), factor * category)
        return np.asarray(np.cbrt(damage_of(cycles[direction], strength, NORMAL_SLOPE, fatigue.with_knee).sum))

    for direction in cycles.keys() & _RAISED.keys():
        category = strengths.hot_spot_load_carrying if direction == ACROSS and weld.has_fillets else strengths.hot_spot
        if (detail := readings.stresses[direction][1]) in (Detail.ROLLED, Detail.CUT_EDGE):
            category = getattr(strengths, detail)
        bound = np.maximum(bound, utilisation(direction, category / _RAISED[direction]))
    if weld.joint in (Joint.WEB, Joint.ROOT):
        twist = damage_of(twisting, np.full(len(bound), factor), NORMAL_SLOPE, with_knee=False).sum
        in_the_plates = np.cbrt(twist) * _bent_by_twist(stations, strengths)
        raised = _in_diaphragm_throats(stations, readings.x)
        for ratio in np.unique(raised[raised > 0]):
            in_the_plates += (raised == ratio) * utilisation(ACROSS, strengths.fillet / ratio)
        bound = np.maximum(bound, in_the_plates)
    return bound
