"""Buckling of panels by EN 1993-1-5, 5, 7.1 and 10, and their breathing by EN 1993-6. Units N, mm and MPa."""

import numpy as np

from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.checks.panels import LoadedPanel, loaded_panels, web_in_shear
from girdercheck.rules.standards.checks.stiffeners import clear_depths, plates_of_kind
from girdercheck.rules.standards.effective_section import PLATE_AS_A_COLUMN
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdercheck.rules.standards.formulas import en_1993_6 as runway
from girdermodel.arrays import Values
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.working.terms import ONE, Term, given, largest, least, let, quoted, sqrt, where

_STOCKY_OUTSTAND, _STOCKY_PANEL = 10, 30  # thicknesses of a flange that are counted on to yield
_STRONGEST_FOR_ETA = 460.0  # MPa
_SOME = 1e-6  # MPa


def _eta(batch: Batch, fy: Term) -> Term:
    return (
        batch.constants.constant("eta", "η") if float(fy) <= _STRONGEST_FOR_ETA else given("η", 1.0, "", "above S460")
    )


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


def shear_buckling(batch: Batch) -> None:
    for each in (each for each in loaded_panels(batch) if each.is_web):
        force, slenderness, depth = web_in_shear(batch, each)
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


def flange_induced_buckling(batch: Batch) -> None:
    """With the larger flange in compression, at the stress of the more stressed one."""
    demand, thickness = batch.demand, batch.demand.grid.thickness[..., 0]

    def area(kind: str) -> Values:
        return np.array([sum(plate.area for plate in section.of_kind(kind)) for section in demand.sections])

    top, bottom = (thickness[:, plates_of_kind(batch, kind)[0]] for kind in ("top", "bottom"))
    web = given("t_w", thickness[:, plates_of_kind(batch, "web")].min(axis=1), "mm", "web")
    allowed = plated.flange_induced_stress(
        batch.constants.constant("flange_induced", "k"),
        demand.modulus,
        demand.strength(np.where(area("top") >= area("bottom"), top, bottom)),
        let("s_w", given("h_w", clear_depths(batch), "mm", "clear depth") / web, "", "slenderness"),
        given("A_w", area("web"), "mm²", "webs")
        / given("A_fc", np.maximum(area("top"), area("bottom")), "mm²", "flange"),
    )
    stress = given("σ_Ed", np.abs(batch.corners.major.value).max(axis=-1), "MPa", "in a flange, from vertical bending")
    limit = let("σ_Rd", allowed / batch.constants.constant("gamma_m0", "γ_M0"), "MPa")
    batch.offer("flange_induced_buckling", stress, limit, batch.where("web"))
