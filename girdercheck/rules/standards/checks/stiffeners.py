"""The proportions that EN 1993-1-5, 5.1, 8 and 9, ask of webs and stiffeners, each at the stress that is there.

The standard writes them for steel at yield. They all keep an elastic buckle well above the stress, so here they are
solved for the stress that the proportions allow, and give the standard's answer at yield.
"""

import numpy as np

from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.checks.panels import webs_beside
from girdercheck.rules.standards.checks.patch_loading import bare_supports, stiffens
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdercheck.rules.standards.governing_checks import Where
from girdermodel.arrays import Array
from girdermodel.geometry.cross_section import CrossSection, Plate
from girdermodel.geometry.fittings import Diaphragm
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.geometry.transverse import diaphragm_outline
from girdermodel.working.terms import Term, given, largest, least, let, sqrt

_RESTRAINT_LEFT = 1 / 3  # of a plate's rotational stiffness, when it is compressed itself
_LEAST_RESERVE = 1e-6


def _foot(stem: Plate) -> tuple[float, float]:
    """Return (y, z) in mm where the mid-plane of a stiffener's stem meets that of the plate that it stands on."""
    return stem.point(stem.start if stem.overlap[0] else stem.end)


def _rotational_flexibility(section: CrossSection, stem: Plate) -> float:
    """Return how flexibly a stiffener's foot is held against rotation, as D/cθ in 1/mm².

    D is the rigidity of a plate of unit thickness. The stem's own bending is in series with the strips of plate beside
    its foot. Each strip gives 2D/b, the least that it can, and stiffeners that face each other share them.
    """
    foot = _foot(stem)
    strips = [
        wall
        for wall in section.of_kind("top", "bottom", "web")
        if any(np.allclose(wall.point(end), foot) for end in (wall.start, wall.end))
    ]
    of_the_plate = _RESTRAINT_LEFT * sum(2 * strip.thickness**3 / strip.width for strip in strips)
    sharing = 2 if len(section.web_levels) == 1 else 1
    return float(sharing / of_the_plate + stem.width / (3 * stem.thickness**3))


def _twisting_limit(batch: Batch, stem: Plate, legs: list[Plate]) -> Term:
    """Return, at each station, the compression in MPa that a flat or an angle may carry, before the partial factor.

    That is the limit of 9.2.1(8). An angle may take a sixth of its critical stress with warping instead (9.2.1(9)).
    `legs` holds the `stem`, and an angle's lip after it.
    """
    stations = batch.stations
    rects = np.array([leg.rects[0] for leg in legs]).reshape(-1, 2, 2)
    root = stem.point(stem.start + stem.overlap[0] if stem.overlap[0] else stem.end - stem.overlap[1])
    sides = np.diff(rects)[..., 0]
    arms = rects.mean(axis=2) - root
    areas = sides.prod(axis=1)
    squares = areas[:, None] * (arms**2 + sides**2 / 12)
    torsion = given("I_T", areas @ sides.min(axis=1) ** 2 / 3, "mm⁴", "torsion constant")
    polar = given("I_p", squares.sum(), "mm⁴", "polar moment about its foot")
    without_warping = plated.twisting_limit(stations.modulus, torsion, polar)
    if len(legs) == 1:
        return without_warping
    along_stem = 0 if stem.horizontal else 1
    warping = given("I_w", squares[1, 1 - along_stem] * arms[1, along_stem] ** 2, "mm⁶", "warping constant, the same")
    number = stations.names.index(stem.name)
    flexibility = {
        section: _rotational_flexibility(section, section.plates[number]) for section in set(stations.sections)
    }
    rigidity = stations.material.E / (12 * (1 - stations.material.nu**2))
    restraint = given(
        "c_θ",
        rigidity / np.array([flexibility[section] for section in stations.sections]),
        "N",
        "rotational stiffness of its stem, in series with a third of the plate's",
    )
    critical = plated.twisting_stress(
        (stations.modulus, given("G", stations.material.G, "MPa", "shear modulus")),
        (torsion, warping, polar),
        restraint,
        given("a", batch.context.bay_lengths, "mm", "between transverse stiffeners"),
    )
    return largest(without_warping, critical / given("θ", plated.WARPING_RESERVE, "", "reserve of 9.2.1(9)"))


def longitudinal_stiffeners(batch: Batch) -> None:
    """Check each longitudinal stiffener for torsional buckling, by 9.2.1(8) and (9). It holds for flats and angles.

    The largest compression anywhere in the bar, in MPa, is held to `_twisting_limit` over the partial factor.
    """
    plates = batch.stations.grid.plates
    for stem in (plate for plate in plates if plate.kind == "stiffener" and any(plate.overlap)):
        numbers = [n for n, plate in enumerate(plates) if plate.member == stem.name]
        compression = np.maximum(-batch.response.along[:, :, numbers].min(axis=(2, 3)), 0)
        limit = _twisting_limit(batch, stem, [plates[n] for n in numbers]) / batch.margins.buckling(batch.allowance())
        stress = given("σ_Ed", compression, "MPa", "largest compression in the stiffener")
        batch.offer("stiffener_torsion", stress, let("σ_Rd", limit, "MPa"), batch.where(stem.name))


def transverse_stiffener(batch: Batch, plate: Diaphragm, force: Term, acting_web: Term) -> None:
    """Check an I section's pair of flats for torsional buckling (9.2.1(8)), and for rigidity (9.3.3).

    `force` is their compression in N, and `acting_web` the length of web in mm that carries it with them. That web is
    left out of their inertia. An end plate is not checked for torsion, and no plate at a support for rigidity.

    A critical factor is concave in a stiffener's inertia, so a share r of the rigid inertia leaves a panel at least
    r αcr. The share that is needed is the r with which Rankine's 1/αult + 1/(r αcr) just carries the load, up to 1.
    """
    girder = batch.stations.girder
    where = Where(DIAPHRAGM, plate.x, batch.numbers)
    section = section_at(girder, plate.x)
    outline = diaphragm_outline(girder, plate, plate.x)
    width = given("b_s", outline.y1 - outline.y0, "mm", "across the pair")
    thickness = given("t_s", plate.thickness, "mm", "thickness")
    t_w = given("t_w", section.of_kind("web")[0].thickness, "mm", "web")
    margin = batch.margins.buckling(batch.allowances)
    if plate.width is None:
        outstand = let("h_s", (width - t_w) / 2, "mm")
        torsion = let("I_T", outstand * thickness**3 / 3, "mm⁴")
        polar = let("I_p", outstand**3 * thickness / 3 + outstand * thickness**3 / 12, "mm⁴")
        stress = let("σ_Ed", force / (2 * outstand * thickness + acting_web * t_w), "MPa")
        limit = let("σ_Rd", plated.twisting_limit(batch.stations.modulus, torsion, polar) / margin, "MPa")
        batch.offer("stiffener_torsion", stress, limit, where)
    if any(stiffens(plate, x) for x in girder.held_at):
        return
    inertia = let("I_st", thickness * width**3 / 12, "mm⁴")
    depth = given("h_w", section.top - section.bottom, "mm", "depth")
    margin = batch.margins.buckling(batch.allowance())
    for web in webs_beside(batch, plate.x):
        length = given("a", web.bay[1] - web.bay[0], "mm", "bay beside it")
        rigid = let("I_min", plated.least_stiffener_inertia(depth, t_w, length), "mm⁴", "of a rigid stiffener")
        stress = given("σ_v", np.hypot(web.state.compression, 3**0.5 * web.state.shear), "MPa", "in that bay's web")
        buckling = given("r_cr", web.state.inverse_factor, "", "1/α_cr of that web, on rigid stiffeners")
        reserve = largest(1 / margin - stress / web.fy, _LEAST_RESERVE)
        share = let("r", least(buckling / reserve, 1), "", "share of the rigidity that the web needs")
        place = Where(DIAPHRAGM, plate.x, batch.numbers[:, None])
        batch.offer("stiffener_rigidity", let("I_req", share * rigid, "mm⁴"), inertia, place)


def clear_depths(batch: Batch) -> Array:
    """Return the web's clear depth hw between the flanges at each station, in mm."""
    webs = (section.of_kind("web") for section in batch.stations.sections)
    return np.array([panels[0].rects[0].z1 - panels[-1].rects[0].z0 for panels in webs])


def plates_of_kind(batch: Batch, kind: str) -> list[int]:
    """Return the numbers in the stress grid of the plates of one kind, such as "web" or "top"."""
    return [n for n, plate in enumerate(batch.stations.grid.plates) if plate.kind == kind]


def shear_at_bare_supports(batch: Batch) -> None:
    """Check a slender web at each support that has no stiffener, by 5.1(2) at the acting stress.

    Within one depth of the support, its mean shear stress in MPa must stay far below buckling. The check applies only
    where that limit is below yield in shear, which is for hw/t over 60 ε.
    """
    stations = batch.stations
    webs = plates_of_kind(batch, "web")
    if not (supports := bare_supports(stations.girder)):
        return
    thickness = given("t_w", stations.grid.thickness[:, webs, 0].min(axis=1), "mm", "web")
    depth = given("h_w", clear_depths(batch), "mm", "clear depth")
    allowed = plated.shear_without_an_end_post(depth, thickness)
    is_near = np.abs(stations.x[:, None] - supports).min(axis=1) <= depth.value
    is_slender = allowed.value < (stations.strength(thickness.value) / sqrt(3)).value
    stress = given("τ_Ed", np.abs(batch.mean_shears[:, :, webs]).max(axis=-1), "MPa", "mean shear in the web")
    limit = let("τ_Rd", allowed / batch.margins.buckling(batch.allowance()), "MPa", "beyond it, add a diaphragm there")
    batch.offer("shear_at_bare_support", stress, limit, batch.where("web"), is_near & is_slender)
