"""Buckling of each panel in each bay, by EN 1993-1-5 and -6, and by FEM 1.001."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from analytic.plates.ritz_buckling import shear_buckling_coefficient
from analytic.search.panels import Panel, PanelState
from girdercheck.rules.fem_1001 import formulas as fem
from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.effective_section import PLATE_AS_A_COLUMN
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdercheck.rules.standards.formulas import en_1993_6 as runway
from girdercheck.rules.standards.governing_checks import Where
from girdermodel.arrays import Array
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.working.terms import ONE, Term, given, largest, least, let, looked_up, quoted, sqrt, where

_STOCKY_OUTSTAND, _STOCKY_PANEL = 10, 30  # thicknesses of a flange that are counted on to yield
_STIFFENER_IN_SHEAR = 1 / 3  # of its inertia (5.3(4))
_STRONGEST_FOR_ETA = 460.0  # MPa
_SOME = 1e-6  # MPa


class LoadedPanel(NamedTuple):
    """One panel of one bay, as terms."""

    panel: Panel
    bay: tuple[float, float]
    inside: Array
    state: PanelState
    is_outstand: bool
    is_web: bool
    width: Term
    thickness: Term
    length: Term
    fy: Term
    euler: Term
    where: Where


def loaded_panels(batch: Batch, ending_at: float | None = None) -> Iterator[LoadedPanel]:
    demand = batch.demand
    for panel, bay, inside, state in batch.panel_states:
        if ending_at is not None and ending_at not in bay:
            continue
        plate = demand.grid.plates[panel.numbers[0]]
        width, thickness = (
            given("b", panel.width, "mm", "width of the panel"),
            given("t", panel.thickness, "mm", "thickness"),
        )
        yield LoadedPanel(
            panel,
            bay,
            inside,
            state,
            batch.setting.panels.is_outstand(panel),
            plate.kind == "web",
            width,
            thickness,
            given("a", state.length * panel.width, "mm", "length of the panel"),
            demand.strength(float(demand.grid.thickness[inside, panel.numbers[0]].max())),
            plated.euler_stress(demand.modulus, demand.nu, thickness, width),
            batch.where(plate.name.removesuffix("_upper") if panel.bars else plate.name, x=demand.x[inside]),
        )


def webs_beside(batch: Batch, x: float) -> list[LoadedPanel]:
    """The web panels of the bays that end at `x`."""
    return [each for each in loaded_panels(batch, ending_at=x) if each.is_web]


def _eta(batch: Batch, fy: Term) -> Term:
    return batch.rules.constant("eta", "η") if float(fy) <= _STRONGEST_FOR_ETA else given("η", 1.0, "", "above S460")


def _flanges_share(section: CrossSection) -> float:
    """A lower bound of Mf,Rd/Mpl,Rd, with flanges of at most 30 thicknesses between the webs and 10 outside."""
    rects = np.array([rect for plate in section.steel for rect in plate.rects])
    levels = np.linspace(rects[:, 2].min(), rects[:, 3].max(), 201)[:, None]
    below, above = rects[:, 2] - levels, rects[:, 3] - levels
    plastic = ((rects[:, 1] - rects[:, 0]) * (above * np.abs(above) - below * np.abs(below)) / 2).sum(axis=1).min()
    flanges = [section.of_kind(kind) for kind in ("top", "bottom")]
    areas = [
        sum(
            min(p.width, (_STOCKY_OUTSTAND if p.free_edge else _STOCKY_PANEL) * p.thickness) * p.thickness for p in each
        )
        for each in flanges
    ]
    return float(min(areas) * (flanges[0][0].level - flanges[1][0].level) / plastic)


def _web_in_shear(batch: Batch, each: LoadedPanel) -> tuple[Term, Term, Term]:
    """The force, λw, and the depth that carries the force.

    The force is all that flows through the web, so it holds torsion and distortion too.
    """
    numbers, grid = list(each.panel.numbers), batch.demand.grid
    widths = grid.widths[each.inside][:, numbers]
    areas = widths * grid.thickness[each.inside][:, numbers, 0]
    flow = (batch.mean_shears[:, each.inside][:, :, numbers] * areas).sum(axis=-1)
    coefficient = plated.shear_coefficient(each.length, each.width)
    if each.panel.bars:
        bars = tuple(bar._replace(rigidity=_STIFFENER_IN_SHEAR * bar.rigidity) for bar in each.panel.bars)
        by_ritz = shear_buckling_coefficient(each.state.length, bars)
        coefficient = given("k_τ", by_ritz, "", "by Ritz, with a third of the stiffeners' inertia")
    return (
        given("V_Ed", np.abs(flow), "N", "in this web"),
        plated.shear_slenderness(each.fy, coefficient, each.euler),
        given("h_w", widths.sum(axis=1), "mm", "depth of the web here"),
    )


def tension_field_force(batch: Batch, x: float) -> Array:
    """(load positions,): what a web that has buckled in shear puts into the stiffener at `x`, from the worse bay."""
    forces, margin = [], batch.margins.buckling(batch.allowance())
    for each in webs_beside(batch, x):
        force, slenderness, depth = _web_in_shear(batch, each)
        beyond = plated.tension_field_force(force, slenderness, each.fy, depth * each.thickness, margin)
        forces.append(beyond.value.max(axis=1))
    return np.asarray(np.max(forces, axis=0))


def shear_buckling(batch: Batch) -> None:
    for each in (each for each in loaded_panels(batch) if each.is_web):
        force, slenderness, depth = _web_in_shear(batch, each)
        reduction = plated.shear_reduction(slenderness, _eta(batch, each.fy))
        margin = batch.margins.buckling(batch.allowance())
        resistance = plated.shear_resistance(reduction, each.fy, depth, each.thickness, margin)
        batch.offer("shear_buckling", force, resistance, each.where)
        sections = [section for section, is_inside in zip(batch.demand.sections, each.inside, strict=True) if is_inside]
        share = given("m_f", min(map(_flanges_share, {sections[0], sections[-1]})), "", "M_f,Rd/M_pl,Rd, or less")
        bending = given("η_1", batch.bending_use[:, each.inside], "", "utilisation in bending there")
        both = plated.bending_and_shear(bending, let("η_3", force / quoted(resistance)), share)
        batch.offer("bending_and_shear", let("u", both), ONE, each.where, force.value > resistance.value / 2)


def _critical_factor(batch: Batch, each: LoadedPanel) -> Term:
    """FE's least factor holds for every panel, so the better of it and the hinged one is still a lower bound.

    Where FE finds its buckle, its factor is taken as it is, in case hinges were too much to assume.
    """
    hinged = 1 / np.maximum(each.state.inverse_factor, 1e-6)
    by_ritz, critical = given("α_cr,h", hinged, "", "of the hinged panel, by Ritz and eq. 10.6"), batch.setting.critical
    if critical is None:
        return let("α_cr", by_ritz, "", "critical factor")
    by_fe, place = given("α_cr,FE", critical.value, "", "the least anywhere by FE, less its mesh error"), critical.place
    is_the_panel = (
        place.plate in (batch.demand.names[n] for n in each.panel.numbers) and each.bay[0] <= place.x <= each.bay[1]
    )
    reach = batch.demand.girder.section.height
    is_the_case = [
        [s.case == place.case and abs((s.trolley or 0) - (place.trolley or 0)) < reach / 2]
        for s in batch.load_positions
    ]
    return let(
        "α_cr", where(is_the_panel & np.array(is_the_case), by_fe, largest(by_ritz, by_fe)), "", "critical factor"
    )


def _along_reduction(each: LoadedPanel, slenderness: Term) -> Term:
    if each.is_outstand:
        return let("ρ_x", plated.outstand_reduction(slenderness))
    psi = given("ψ", each.state.psi, "", "ratio of the edge stresses")
    plate = plated.internal_reduction(slenderness, psi)
    if each.state.length >= 1 or each.panel.bars:
        return let("ρ_x", plate)
    weight = plated.plate_weight(plated.internal_coefficient(psi), (each.width / each.length) ** 2)
    column = plated.column_reduction(slenderness, PLATE_AS_A_COLUMN, "χ_c")
    return let("ρ_x", plated.between_plate_and_column(let("ρ", plate), column, weight))


def reduced_stress(batch: Batch) -> None:
    pressures = batch.setting.stresses.across(batch.rows)
    for each in loaded_panels(batch):
        pressure = (
            np.maximum(-pressures[:, each.inside][:, :, list(each.panel.numbers)], 0).max(axis=(2, 3)) * each.is_web
        )
        stresses = (
            given("σ_x", each.state.compression, "MPa", "largest compression along the panel"),
            given("σ_z", pressure, "MPa", "compression from wheels and patches"),
            given("τ", each.state.shear, "MPa", "mean shear"),
        )
        slenderness = let(
            "λ_p", sqrt(plated.yield_factor(each.fy, *stresses) / _critical_factor(batch, each)), "", "slenderness"
        )
        across = let(
            "ρ_z",
            least(plated.internal_reduction(slenderness, given("ψ_z", 1.0)), plated.annex_b_reduction(slenderness)),
        )
        factors = _along_reduction(each, slenderness), across, plated.shear_reduction(slenderness, 1.0)
        strength = let("f_d", each.fy / batch.margins.buckling(batch.allowance()), "MPa")
        used = let("u", sqrt(plated.reduced_stress(stresses, factors, strength)))
        batch.offer("reduced_stress", used, ONE, each.where, sum(stress.value for stress in stresses) > _SOME)


def web_breathing(batch: Batch, load_factor: Term) -> None:
    """Under the design loads over `load_factor`, which is the least that they hold."""
    for each in (each for each in loaded_panels(batch) if each.is_web):
        by_compression = given("r_σ", each.state.by_compression, "", "σx over its critical stress, under design loads")
        by_shear = given("r_τ", each.state.by_shear, "", "the same of τ")
        used = let("u", runway.breathing(by_compression, by_shear) / load_factor)
        batch.offer("web_breathing", used, given("u_max", runway.BREATHING_LIMIT, "", "limit"), each.where)


def plate_buckling(batch: Batch, even: Term, relief: Term) -> None:
    """By FEM 1.001, which gives no coefficients for outstands and stiffened panels. Those take the Ritz solution's."""
    for each in loaded_panels(batch):
        state = each.state
        psi = given("ψ", np.maximum(state.psi, -1), "", "ratio of the edge stresses")
        stress, shear = (
            given("σ", state.compression, "MPa", "largest compression"),
            given("τ", state.shear, "MPa", "mean shear"),
        )
        direct = fem.direct_coefficient(psi, let("α", each.length / each.width))
        sheared = plated.shear_coefficient(each.length, each.width)
        if each.is_outstand or each.panel.bars:
            euler = float(each.euler)
            direct = given("K_σ", state.compression / np.maximum(state.by_compression * euler, 1e-15), "", "by Ritz")
            sheared = given(
                "K_τ", np.maximum(state.shear, _SOME) / np.maximum(state.by_shear * euler, _SOME / 5), "", "by Ritz"
            )
        critical = let("σ_cr", direct * each.euler, "MPa"), let("τ_cr", sheared * each.euler, "MPa")
        elastic = fem.critical_comparison_stress(stress, shear, psi, *critical)
        limit = let("σ_adm", _reduced(elastic, each.fy) / fem.buckling_safety(even, relief, psi), "MPa")
        batch.offer(
            "plate_buckling", fem.comparison_stress(stress, shear), limit, each.where, state.compression > _SOME
        )
        batch.offer(
            "shear_buckling",
            shear,
            let("τ_adm", _reduced(let("σ_cr,c", sqrt(3) * critical[1], "MPa"), each.fy) / (sqrt(3) * even), "MPa"),
            each.where,
            each.is_web,
        )


def _reduced(elastic: Term, fy: Term) -> Term:
    stress = fem.reduced_critical_stress(elastic.value, fy.value)
    return looked_up("σ_cr,r", stress, "MPa", "reduced above the proportional limit", elastic, fy)
