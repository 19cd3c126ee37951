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
    """One transverse plate. Arrays are (load positions,): the larger web's `reaction` or wheel, and the `wheel` on it."""

    plate: Diaphragm
    section: CrossSection
    where: Where
    reaction: Array
    wheel: Array
    racking: Array
    depth: Term
    thickness: Term
    fy: Term


def _bearing_stiffener(batch: Batch, each: _Loaded, from_the_web: Array) -> Term:
    """9.4, over the whole depth, with the force of 9.3.3 `from_the_web`.

    Returns the stiffener's share of the force on its end, per length of its weld.
    """
    girder, demand, x = batch.demand.girder, batch.demand, each.plate.x
    frame, web = diaphragm_outline(girder, each.plate, x), min(plate.thickness for plate in each.section.of_kind("web"))
    t_w, reach, is_box = (
        given("t_w", web, "mm", "web"),
        _ACTING_WIDTH * plated.epsilon(each.fy),
        girder.section.is_closed,
    )
    room = [
        given(
            f"l_{n}",
            min(max(length - each.plate.thickness / 2, 0), each.section.top - each.section.bottom),
            "mm",
            "web to that side",
        )
        for n, length in enumerate((x, girder.length - x), 1)
    ]
    acting = let(
        "l_w", least(room[0], reach * t_w) + least(room[1], reach * t_w) + each.thickness, "mm", "web that acts with it"
    )
    across = (
        (frame.y1 - frame.y0 - web) / 2
        if not is_box
        else (frame.y1 - frame.y0 - (each.plate.opening.width if each.plate.opening else 0)) / 2 - web / 2
    )
    outstand = let("h_s", least(given("b_o", across, "mm", "stiffener beside the web"), reach * each.thickness), "mm")
    own = let("A_st", (1 if is_box else 2) * outstand * each.thickness, "mm²")
    area = let("A", own + acting * t_w, "mm²")
    inertia = each.thickness * (2 * outstand + t_w) ** 3 / 12
    if is_box:
        inertia = each.thickness * outstand**3 / 12 + own * acting * t_w / area * ((outstand + t_w) / 2) ** 2
    critical = let("N_cr", PI**2 * demand.modulus * let("I", inertia, "mm⁴") / each.depth**2, "N")
    slenderness = let("λ", sqrt(area * each.fy / critical), "", "slenderness")
    reduction = plated.column_reduction(slenderness, batch.constants.constant("column_imperfection", "α"))
    resistance = let("N_b,Rd", reduction * area * each.fy / batch.margins.buckling(batch.allowances), "N")
    force = given("F_Ed", each.reaction, "N", "from a support or a load, on one web")
    whole = let("N_Ed", force + given("N_ten", from_the_web, "N", "the web's shear beyond its critical one"), "N")
    batch.offer("bearing_stiffener", whole, resistance, each.where)
    if not is_box:
        transverse_stiffener(batch, each.plate, whole, acting)
    share = quoted(own, "of the stiffener, as for the strut") / quoted(area, "of the whole strut")
    return force * share / ((1 if is_box else 2) * quoted(outstand, "its acting width"))


def _shear(batch: Batch, each: _Loaded) -> Term:
    """Of a box's full diaphragm, on what its opening leaves. Returns the shear flow at its edges."""
    demand, opening = batch.demand, each.plate.opening
    width = given("b", float(np.ptp(each.section.web_levels)), "mm", "between the webs")
    left = 1 - np.sqrt(opening_area(opening) / float(width * each.depth))
    strain = given(
        "γ", np.abs(each.racking) * left**3, "", "shear strain from distortion, times its share of stiffness"
    )
    force = given("V", each.reaction + each.wheel, "N", "passed to one web, from a support or the rail")
    flow = let(
        "q",
        given("G", demand.material.G, "MPa", "shear modulus") * strain * each.thickness + force / each.depth,
        "N/mm",
    )
    net = min(1 - opening.width / float(width), 1 - opening.height / float(each.depth)) if opening else 1.0
    stress = let("τ_Ed", flow / (given("k_net", net, "", "share that the opening leaves") * each.thickness), "MPa")
    euler = plated.euler_stress(demand.modulus, demand.nu, each.thickness, width)
    slenderness = plated.shear_slenderness(each.fy, plated.shear_coefficient(each.depth, width), euler)
    limit = plated.shear_reduction(slenderness, 1.0) * each.fy / (sqrt(3) * batch.margins.buckling(batch.allowances))
    batch.offer("diaphragm_shear", stress, let("τ_Rd", limit, "MPa"), each.where)
    return flow


def _under_the_rail(batch: Batch, each: _Loaded) -> tuple[Term, Term]:
    """As a hinged beam from web to web, without the flange. Returns its pressure and shear flow per length."""
    girder, plate = batch.demand.girder, each.plate
    assert girder.rail is not None
    spacing, flange = float(np.ptp(each.section.web_levels)), each.section.of_kind("top")[0]
    above = flange.rects[0].z0 - opening_outline(girder, plate.opening, plate.x).z1 if plate.opening else np.inf
    depth = given("d", min(plate.depth or float(each.depth), above, spacing), "mm", "depth that acts as a beam")
    width, force = given("b", spacing, "mm", "between the webs"), given("F", each.wheel, "N", "whole wheel")
    offset = given("y", abs(rail_y(girder)), "mm", "of the rail")
    bending = let("σ", 6 * force * (width / 4 - offset**2 / width) / (each.thickness * depth**2), "MPa")
    flow = let("q", force * (0.5 + offset / width) / depth, "N/mm", "shear flow")
    stress = let("σ_v", sqrt(bending**2 + 3 * (flow / each.thickness) ** 2), "MPa")
    batch.offer("diaphragm_bending", stress, batch.margins.stress(each.fy, batch.allowances), each.where)
    return force / given(
        "l_r", girder.rail.foot + 2 * flange.thickness, "mm", "rail's foot, spread through the flange"
    ), flow


def diaphragms(batch: Batch) -> None:
    demand, girder, fields = batch.demand, batch.demand.girder, batch.fields
    is_box, carries_the_rail = girder.section.is_closed, bool(girder.rail) and web_under_rail(girder) is None
    weld, none = WeldLine("", Joint.DIAPHRAGM, (), girder.welds.diaphragms), np.zeros(len(batch.load_positions))
    for n, plate in enumerate(demand.diaphragms):
        section = section_at(girder, plate.x)
        supports = [k for k, x in enumerate(girder.held_at) if stiffens(plate, x) and x not in girder.clamped_at]
        reaction = np.abs(web_reactions(batch, supports[0])).max(axis=1) if supports else none
        each = _Loaded(
            plate,
            section,
            Where(DIAPHRAGM, plate.x, batch.numbers),
            reaction,
            np.abs(fields.rail_load[:, n]) if carries_the_rail else none,
            fields.racking[:, n],
            given(
                "h", section.of_kind("top")[0].level - section.of_kind("bottom")[0].level, "mm", "between the flanges"
            ),
            given("t", plate.thickness, "mm", "its thickness"),
            demand.strength(plate.thickness),
        )
        # A wheel that stands on it is shared with the web as a reaction is.
        on_the_web = np.abs(fields.force[:, demand.station(plate.x)]).max(axis=(1, 2))
        loaded = each if carries_the_rail else each._replace(reaction=np.maximum(reaction, on_the_web))
        actions: list[tuple[Term | float, Term | float]] = []
        if not plate.depth:
            from_the_web = none if supports else tension_field_force(batch, plate.x)
            pressure = _bearing_stiffener(batch, loaded, from_the_web)
            passed_on = given("N_Ed", loaded.reaction + from_the_web, "N", "between stiffener and web")
            flow = _shear(batch, each) if is_box else passed_on / (2 * each.depth)
            actions += [(pressure, 0.0), (0.0, flow)]
        if carries_the_rail and is_box:
            actions.append(_under_the_rail(batch, each))
        for normal, sheared in actions:
            pull = let("p", -normal, "N/mm", "across the weld") if isinstance(normal, Term) else given("p", 0.0, "N/mm")
            flow = (
                let("q_w", sheared, "N/mm", "along the weld")
                if isinstance(sheared, Term)
                else given("q_w", 0.0, "N/mm")
            )
            offer_weld(
                batch, weld, each.thickness, (given("σ_x", 0.0, "MPa"), pull, None, flow), each.where, batch.allowances
            )
