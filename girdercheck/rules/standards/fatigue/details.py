"""The nominal stresses of every weld, each with the kind of detail that it acts on. Units N, mm and MPa."""

from collections.abc import Iterator
from enum import StrEnum
from itertools import product
from typing import NamedTuple

import numpy as np

from girdercheck.rules.standards.fatigue.reactions import support_stresses
from girdercheck.rules.standards.forces import GirderStations, NominalResponse
from girdercheck.rules.standards.formulas.en_1993_6 import LOCAL_SHEAR
from girdercheck.rules.standards.weld_loads import weld_loads, weld_stresses
from girdermodel.arrays import Array
from girdermodel.description.section import Rolled
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.rails import web_under_rail
from girdermodel.geometry.steps import ramps
from girdermodel.geometry.weld_lines import Joint, WeldLine, touches
from girdermodel.working.terms import given

ALONG, ACROSS, SHEAR = "along", "across", "shear"


class Detail(StrEnum):
    """The kinds of detail that a rule set gives a fatigue strength. The values are their keys under `eurocode_3`."""

    ROLLED = "rolled"
    CUT_EDGE = "cut_edge"
    LONGITUDINAL = "longitudinal"
    ATTACHMENT = "attachment"
    BUTT = "butt"
    PENETRATION = "penetration"
    FILLET = "fillet"
    SHEAR_WELD = "shear_weld"
    SHEAR_PLATE = "shear_plate"


class Readings(NamedTuple):
    """The nominal stresses at some gauges of one weld, for each part of the loads.

    Attributes:
        weld: The weld, or the plain metal or edge that counts as one.
        x: That of each gauge, in mm.
        thickness: The one that sets the detail's class, in mm.
        stresses: For each direction that has any, the stress in MPa as (parts, gauges), and the detail that it acts on.
        swing: Under a wheel, how far τ goes either way from its mean, in MPa.
        is_in_a_plate: False where the stresses are those of a fillet's throat.
    """

    weld: WeldLine
    x: Array
    thickness: Array
    stresses: dict[str, tuple[Array, Detail]]
    swing: Array | None = None
    is_in_a_plate: bool = True


def _lengthwise(stations: GirderStations, response: NominalResponse, weld: WeldLine) -> Iterator[Readings]:
    """Yield the stresses at a weld along the girder: on each face of its plate, and in each fillet's throat."""
    loads = weld_loads(stations, response, weld)
    is_root = weld.joint is Joint.ROOT
    if weld.edge == "start":
        pull = loads.pull.copy()
        for support in (support for support in support_stresses(stations, response) if support.web in weld.plates):
            at = stations.station(support.x)
            pull[:, at] += support.stress * loads.thickness[at]
        loads = loads._replace(pull=pull)
    along = loads.along, Detail.ROLLED if is_root else Detail.LONGITUDINAL
    # The web's shear jumps by at most the wheel over its area, and the local shear comes on top.
    depth = np.array([section.top - section.bottom for section in stations.sections])
    swing = LOCAL_SHEAR * loads.pull + np.sign(loads.pull) * np.abs(loads.force) / (2 * depth)
    solid = WeldLine(weld.name, Joint.ROOT, weld.plates, weld.size)
    details = {solid: (Detail.ROLLED if is_root else Detail.PENETRATION, Detail.SHEAR_PLATE)}
    details |= {weld: (Detail.FILLET, Detail.SHEAR_WELD)} if weld.has_fillets else {}
    frames = (1, -1) if loads.moment.any() and loads.frame.any() else (1,)
    for (joint, (across, sheared)), frame in product(details.items(), frames):
        actions = (given("", action) for action in (loads.pull, loads.moment + frame * loads.frame, loads.flow))
        even, bending, shear = weld_stresses(joint, given("", loads.thickness), loads.parent, *actions)
        assert bending is not None
        shear_swing = weld_stresses(joint, given("", loads.thickness), loads.parent, even, None, given("", swing))[2]
        for face in (1, -1) if bending.value.any() else (1,):
            stresses = {
                ALONG: along,
                ACROSS: (even.value + face * bending.value, across),
                SHEAR: (shear.value, sheared),
            }
            yield Readings(weld, stations.x, loads.parent, stresses, shear_swing.value, joint is solid)


def _misalignment(stations: GirderStations, x: float, name: str) -> float:
    """Return the factor on the stress at a butt joint at `x` mm, where the plate of that `name` changes thickness.

    It is kf = 1 + 6 e/t1 · t1^1.5/(t1^1.5 + t2^1.5) of EN 1993-1-9, table 8.3. Flanges are flush on their outer face.
    """
    ramp = next(ramp for ramp in ramps(stations.girder) if x in ramp[:2])
    plates = [section_at(stations.girder, end).named(name) for end in ramp[:2]]
    thin, thick = sorted(plate.thickness for plate in plates)
    return float(1 + 6 * abs(plates[0].level - plates[1].level) / thin * thin**1.5 / (thin**1.5 + thick**1.5))


def _crosswise(stations: GirderStations, response: NominalResponse, weld: WeldLine) -> Iterator[Readings]:
    """Yield the stresses in the plates that a diaphragm or a butt joint crosses.

    At a support, the diaphragm's fillets pass on the web's shear, so τ is that of their throats.
    """
    girder = stations.girder
    rows = []
    by_x = {plate.x: plate for plate in stations.diaphragms}
    for x, name in product(weld.places, weld.plates):
        plate = stations.names.index(name)
        is_butt = weld.joint is Joint.BUTT
        if is_butt or touches(girder, by_x[x], name):
            plate_thickness = stations.thickness(name)[stations.station(x)]
            misalignment = _misalignment(stations, x, name) if is_butt else 1.0
            to_throat = 1.0
            if x in girder.held_at and weld.has_fillets and stations.grid.plates[plate].kind == "web":
                to_throat = max(plate_thickness / (weld.size.sides * weld.throat(by_x[x].thickness)), 1)
            # Forces jump at a support, and the section at a step, so both sides count.
            steps = (-1, 1) if is_butt or x in girder.held_at else (0,)
            beside = np.clip(stations.station(x) + np.array(steps), 0, len(stations.x) - 1)
            thickness = plate_thickness if is_butt else by_x[x].thickness
            rows += [
                (x, station, plate, gauge, thickness, misalignment, to_throat)
                for station in set(beside)
                for gauge in (0, 2, -1)
            ]
    x, station_numbers, plates, gauges, thickness, misalignment, to_throat = np.array(rows).T
    at = (slice(None), *(numbers.astype(int) for numbers in (station_numbers, plates, gauges)))
    is_outer = (weld.joint is Joint.BUTT) & stations.grid.is_flange[at[2], 0]
    along = misalignment * np.where(is_outer, response.outer[at], response.along[at])
    stresses = {
        ALONG: (along, Detail.BUTT if weld.joint is Joint.BUTT else Detail.ATTACHMENT),
        SHEAR: (to_throat * response.shear[at], Detail.SHEAR_WELD if weld.has_fillets else Detail.SHEAR_PLATE),
    }
    yield Readings(weld, x, thickness, stresses)


def _under_a_centre_rail(stations: GirderStations, response: NominalResponse, weld: WeldLine) -> Iterator[Readings]:
    """Yield the stress in the weld on top of each diaphragm, which takes the whole of a wheel between the webs."""
    rail = stations.girder.rail
    kinds = {stations.grid.plates[stations.names.index(name)].kind for name in weld.plates}
    if rail and web_under_rail(stations.girder) is None and weld.joint is Joint.DIAPHRAGM and kinds == {"top"}:
        x, thickness = np.array([(plate.x, plate.thickness) for plate in stations.diaphragms]).T
        flange = stations.thickness(weld.plates[0])[[stations.station(at) for at in x]]
        pull = given("", -response.rail_load / (rail.foot + 2 * flange))
        stress = weld_stresses(weld, given("", thickness), thickness, pull, None, pull)[0].value
        detail = Detail.FILLET if weld.has_fillets else Detail.PENETRATION
        yield Readings(weld, x, thickness, {ACROSS: (stress, detail)}, is_in_a_plate=not weld.has_fillets)


def _over_the_supports(stations: GirderStations, response: NominalResponse, weld: WeldLine) -> Iterator[Readings]:
    """Yield the stress in a bearing stiffener's weld to the bottom flange, from its share of the reaction."""
    kinds = {stations.grid.plates[stations.names.index(name)].kind for name in weld.plates}
    if weld.joint is not Joint.DIAPHRAGM or kinds != {"bottom"}:
        return
    for _, _, plate, stress in support_stresses(stations, response):
        if plate:
            thickness = np.array([plate.thickness])
            pull = given("", plate.thickness * stress[:, None])
            in_the_weld = weld_stresses(weld, given("", thickness), thickness, pull, None, pull)[0].value
            across = in_the_weld, Detail.FILLET if weld.has_fillets else Detail.PENETRATION
            yield Readings(weld, np.array([plate.x]), thickness, {ACROSS: across}, is_in_a_plate=not weld.has_fillets)


def _free_edge(stations: GirderStations, response: NominalResponse, weld: WeldLine) -> Readings:
    """Return the stress along the free edge of a longitudinal stiffener."""
    plate = stations.names.index(weld.plates[0])
    stress = response.along[:, :, plate, 0 if stations.grid.plates[plate].free_edge == "start" else -1]
    return Readings(weld, stations.x, stations.thickness(weld.plates[0]), {ALONG: (stress, Detail.CUT_EDGE)})


def _plain(stations: GirderStations, response: NominalResponse, weld: WeldLine) -> Iterator[Readings]:
    """Yield the stresses in a flange's plain metal: at its edges, and under a hoist at three points on both faces.

    In a welded section, the point at the web on the inner face is the toe of a weld.
    """
    is_rolled = isinstance(stations.girder.section, Rolled)
    plain = Detail.ROLLED if is_rolled else Detail.CUT_EDGE
    for side, (name, gauge) in enumerate(((weld.plates[0], 0), (weld.plates[-1], -1))):
        plate = stations.names.index(name)
        edge = response.outer[:, :, plate, gauge]
        root = response.outer[:, :, plate, -1 - gauge]
        thickness = stations.thickness(name)
        yield Readings(weld, stations.x, thickness, {ALONG: (edge, plain)})
        if stations.grid.plates[plate].kind == "bottom" and response.hoist.any():
            for point, face in product(range(3), (1, -1)):
                local = face * response.hoist[:, :, side, point]
                at_a_toe = point == 0 and face < 0 and not is_rolled
                stresses = {
                    ALONG: ((edge if point else root) + local[..., 0], Detail.LONGITUDINAL if at_a_toe else plain),
                    ACROSS: (local[..., 1], Detail.PENETRATION if at_a_toe else plain),
                }
                yield Readings(weld, stations.x, thickness, stresses)


def readings_of(stations: GirderStations, response: NominalResponse, weld: WeldLine) -> list[Readings]:
    """Return all nominal stresses at one weld, from a response that has a row for each part of the loads."""
    if weld.joint is Joint.PLAIN:
        return list(_plain(stations, response, weld))
    if weld.joint is Joint.EDGE:
        return [_free_edge(stations, response, weld)]
    if weld.edge:
        return list(_lengthwise(stations, response, weld))
    kinds = (_crosswise, _under_a_centre_rail, _over_the_supports)
    return [readings for kind in kinds for readings in kind(stations, response, weld)]
