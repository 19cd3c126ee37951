"""Diaphragms and bearing stiffeners: under reactions, the racking of a box, and a rail between the webs."""

from typing import NamedTuple

import numpy as np

from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.checks.panels import tension_field_force
from girdercheck.rules.standards.checks.patch_loading import stiffens, web_reactions
from girdercheck.rules.standards.checks.stiffeners import transverse_stiffener
from girdercheck.rules.standards.checks.welds import offer_weld
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdercheck.rules.standards.governing_checks import Where
from girdermodel.arrays import Array
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.geometry.fittings import Diaphragm
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.rails import rail_y, web_under_rail
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.geometry.transverse import diaphragm_outline, opening_area, opening_outline
from girdermodel.geometry.weld_lines import Joint, WeldLine
from girdermodel.working.terms import PI, Term, given, least, let, quoted, sqrt

_ACTING_WIDTH = 15.0  # times ε t, to either side


class _Loaded(NamedTuple):
    """One transverse plate, and what acts on it. Each array has one value for each load position.

    Attributes:
        reaction: The force in N on the more loaded web, from a support or a wheel.
        wheel: The force in N from a rail between the webs.
        racking: The shear strain of the distorted box.
        depth: Between the flanges' mid-planes, in mm.
        thickness, fy: Its own, in mm and MPa.
    """

    plate: Diaphragm
    section: CrossSection
    where: Where
    reaction: Array
    wheel: Array
    racking: Array
    depth: Term
    thickness: Term
    fy: Term


def _bearing_stiffener(batch: Batch, loaded: _Loaded, from_the_web: Array) -> Term:
    """Check a stiffener or diaphragm with the web beside it as a strut, by EN 1993-1-5, 9.4.

    Its buckling length is the whole depth. `from_the_web` is the tension field's force of 9.3.3(3), in N.
    Return the pressure in N/mm on the weld at the stiffener's end, from its share of the reaction or wheel.
    """
    girder = batch.stations.girder
    stations = batch.stations
    x = loaded.plate.x
    outline = diaphragm_outline(girder, loaded.plate, x)
    web = min(plate.thickness for plate in loaded.section.of_kind("web"))
    t_w = given("t_w", web, "mm", "web")
    reach = _ACTING_WIDTH * plated.epsilon(loaded.fy)
    is_box = girder.section.is_closed
    room = [
        given(
            f"l_{n}",
            min(max(length - loaded.plate.thickness / 2, 0), loaded.section.top - loaded.section.bottom),
            "mm",
            "web to that side",
        )
        for n, length in enumerate((x, girder.length - x), 1)
    ]
    acting_web = let(
        "l_w",
        least(room[0], reach * t_w) + least(room[1], reach * t_w) + loaded.thickness,
        "mm",
        "web that acts with it",
    )
    across = (
        (outline.y1 - outline.y0 - web) / 2
        if not is_box
        else (outline.y1 - outline.y0 - (loaded.plate.opening.width if loaded.plate.opening else 0)) / 2 - web / 2
    )
    outstand = let("h_s", least(given("b_o", across, "mm", "stiffener beside the web"), reach * loaded.thickness), "mm")
    stiffener_area = let("A_st", (1 if is_box else 2) * outstand * loaded.thickness, "mm²")
    area = let("A", stiffener_area + acting_web * t_w, "mm²")
    inertia = loaded.thickness * (2 * outstand + t_w) ** 3 / 12
    if is_box:
        inertia = (
            loaded.thickness * outstand**3 / 12 + stiffener_area * acting_web * t_w / area * ((outstand + t_w) / 2) ** 2
        )
    critical = let("N_cr", PI**2 * stations.modulus * let("I", inertia, "mm⁴") / loaded.depth**2, "N")
    slenderness = let("λ", sqrt(area * loaded.fy / critical), "", "slenderness")
    reduction = plated.column_reduction(slenderness, batch.constants.constant("column_imperfection", "α"))
    resistance = let("N_b,Rd", reduction * area * loaded.fy / batch.margins.buckling(batch.allowances), "N")
    force = given("F_Ed", loaded.reaction, "N", "from a support or a load, on one web")
    compression = let("N_Ed", force + given("N_ten", from_the_web, "N", "the web's shear beyond its critical one"), "N")
    batch.offer("bearing_stiffener", compression, resistance, loaded.where)
    if not is_box:
        transverse_stiffener(batch, loaded.plate, compression, acting_web)
    share = quoted(stiffener_area, "of the stiffener, as for the strut") / quoted(area, "of the whole strut")
    return force * share / ((1 if is_box else 2) * quoted(outstand, "its acting width"))


def _diaphragm_in_shear(batch: Batch, loaded: _Loaded) -> Term:
    """Check a box's full diaphragm for shear buckling, by EN 1993-1-5, 5.3, on what its opening leaves.

    The shear comes from distortion (Wright et al. 1968), and from the force that the diaphragm passes to one web.
    Return the shear flow at its edges, in N/mm.
    """
    stations = batch.stations
    opening = loaded.plate.opening
    width = given("b", float(np.ptp(loaded.section.web_levels)), "mm", "between the webs")
    solid_share = 1 - np.sqrt(opening_area(opening) / float(width * loaded.depth))
    strain = given(
        "γ", np.abs(loaded.racking) * solid_share**3, "", "shear strain from distortion, times its share of stiffness"
    )
    force = given("V", loaded.reaction + loaded.wheel, "N", "passed to one web, from a support or the rail")
    flow = let(
        "q",
        given("G", stations.material.G, "MPa", "shear modulus") * strain * loaded.thickness + force / loaded.depth,
        "N/mm",
    )
    net = min(1 - opening.width / float(width), 1 - opening.height / float(loaded.depth)) if opening else 1.0
    stress = let("τ_Ed", flow / (given("k_net", net, "", "share that the opening leaves") * loaded.thickness), "MPa")
    euler = plated.euler_stress(stations.modulus, stations.nu, loaded.thickness, width)
    slenderness = plated.shear_slenderness(loaded.fy, plated.shear_coefficient(loaded.depth, width), euler)
    limit = plated.shear_reduction(slenderness, 1.0) * loaded.fy / (sqrt(3) * batch.margins.buckling(batch.allowances))
    batch.offer("diaphragm_shear", stress, let("τ_Rd", limit, "MPa"), loaded.where)
    return flow


def _under_the_rail(batch: Batch, loaded: _Loaded) -> tuple[Term, Term]:
    """Check a diaphragm under a rail for yield, as a hinged beam from web to web, without the flange's help.

    Return the pressure under the rail and the shear flow at the nearer web, both in N/mm.
    """
    girder = batch.stations.girder
    plate = loaded.plate
    assert girder.rail is not None
    spacing = float(np.ptp(loaded.section.web_levels))
    flange = loaded.section.of_kind("top")[0]
    above_the_opening = (
        flange.rects[0].z0 - opening_outline(girder, plate.opening, plate.x).z1 if plate.opening else np.inf
    )
    depth = given(
        "d", min(plate.depth or float(loaded.depth), above_the_opening, spacing), "mm", "depth that acts as a beam"
    )
    width = given("b", spacing, "mm", "between the webs")
    force = given("F", loaded.wheel, "N", "whole wheel")
    offset = given("y", abs(rail_y(girder)), "mm", "of the rail")
    bending = let("σ", 6 * force * (width / 4 - offset**2 / width) / (loaded.thickness * depth**2), "MPa")
    flow = let("q", force * (0.5 + offset / width) / depth, "N/mm", "shear flow")
    stress = let("σ_v", sqrt(bending**2 + 3 * (flow / loaded.thickness) ** 2), "MPa")
    batch.offer("diaphragm_bending", stress, batch.margins.stress(loaded.fy, batch.allowances), loaded.where)
    length = given("l_r", girder.rail.foot + 2 * flange.thickness, "mm", "rail's foot, spread through the flange")
    return force / length, flow


def diaphragms(batch: Batch) -> None:
    """Check every diaphragm and transverse stiffener, and its welds.

    | Which                            | Checked                                                          |
    |----------------------------------|------------------------------------------------------------------|
    | Any of full depth                | As a strut, under its reaction or wheel and the tension field    |
    | An I section's                   | Also for torsional buckling and rigidity                         |
    | A box's, of full depth           | Also for shear buckling                                          |
    | A box's, under a rail off a web  | As a beam from web to web                                        |
    """
    stations = batch.stations
    girder = batch.stations.girder
    response = batch.response
    is_box = girder.section.is_closed
    carries_the_rail = bool(girder.rail) and web_under_rail(girder) is None
    weld = WeldLine("", Joint.DIAPHRAGM, (), girder.welds.diaphragms)
    no_force = np.zeros(len(batch.load_positions))
    for number, plate in enumerate(stations.diaphragms):
        section = section_at(girder, plate.x)
        supports = [
            support for support, x in enumerate(girder.held_at) if stiffens(plate, x) and x not in girder.clamped_at
        ]
        reaction = np.abs(web_reactions(batch, supports[0])).max(axis=1) if supports else no_force
        loaded = _Loaded(
            plate,
            section,
            Where(DIAPHRAGM, plate.x, batch.numbers),
            reaction,
            np.abs(response.rail_load[:, number]) if carries_the_rail else no_force,
            response.racking[:, number],
            given(
                "h", section.of_kind("top")[0].level - section.of_kind("bottom")[0].level, "mm", "between the flanges"
            ),
            given("t", plate.thickness, "mm", "its thickness"),
            stations.strength(plate.thickness),
        )
        # A wheel that stands on it is shared with the web as a reaction is.
        on_the_web = np.abs(response.force[:, stations.station(plate.x)]).max(axis=(1, 2))
        as_a_strut = loaded if carries_the_rail else loaded._replace(reaction=np.maximum(reaction, on_the_web))
        actions: list[tuple[Term | float, Term | float]] = []
        if not plate.depth:
            from_the_web = no_force if supports else tension_field_force(batch, plate.x)
            pressure = _bearing_stiffener(batch, as_a_strut, from_the_web)
            passed_on = given("N_Ed", as_a_strut.reaction + from_the_web, "N", "between stiffener and web")
            flow = _diaphragm_in_shear(batch, loaded) if is_box else passed_on / (2 * loaded.depth)
            actions += [(pressure, 0.0), (0.0, flow)]
        if carries_the_rail and is_box:
            actions.append(_under_the_rail(batch, loaded))
        for pressed, sheared in actions:
            pull = (
                let("p", -pressed, "N/mm", "across the weld") if isinstance(pressed, Term) else given("p", 0.0, "N/mm")
            )
            flow = (
                let("q_w", sheared, "N/mm", "along the weld")
                if isinstance(sheared, Term)
                else given("q_w", 0.0, "N/mm")
            )
            offer_weld(
                batch,
                weld,
                loaded.thickness,
                (given("σ_x", 0.0, "MPa"), pull, None, flow),
                loaded.where,
                batch.allowances,
            )
