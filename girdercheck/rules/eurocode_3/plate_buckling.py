"""Buckling of panels by EN 1993-1-5, 5, 7.1 and 10, and their breathing by EN 1993-6. Units N, mm and MPa."""

import numpy as np

from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.checks.panels import LoadedPanel, loaded_panels, web_in_shear
from girdercheck.rules.standards.checks.stiffeners import clear_depths, plates_of_kind
from girdercheck.rules.standards.effective_widths import PLATE_AS_A_COLUMN
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdercheck.rules.standards.formulas import en_1993_6 as runway
from girdermodel.arrays import Values
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.working.terms import ONE, Term, given, largest, least, let, quoted, sqrt, where

_STOCKY_OUTSTAND, _STOCKY_PANEL = 10, 30  # thicknesses of a flange that are counted on to yield
_STRONGEST_FOR_ETA = 460.0  # MPa
_LEAST_STRESS = 1e-6  # MPa; a panel with less is not loaded


def _eta(batch: Batch, fy: Term) -> Term:
    """Return the factor η for hardening in shear: the constant up to fy = 460 MPa, and 1 above."""
    return (
        batch.constants.constant("eta", "η") if float(fy) <= _STRONGEST_FOR_ETA else given("η", 1.0, "", "above S460")
    )


def _flanges_share(section: CrossSection) -> float:
    """Return a lower bound of Mf,Rd/Mpl,Rd, the flanges' share of the plastic moment.

    A flange counts with at most 30 thicknesses between the webs, and 10 outside them.
    """
    rects = np.array([rect for plate in section.steel for rect in plate.rects])
    levels = np.linspace(rects[:, 2].min(), rects[:, 3].max(), 201)[:, None]
    below = rects[:, 2] - levels
    above = rects[:, 3] - levels
    plastic_modulus = (
        ((rects[:, 1] - rects[:, 0]) * (above * np.abs(above) - below * np.abs(below)) / 2).sum(axis=1).min()
    )
    flanges = [section.of_kind(kind) for kind in ("top", "bottom")]
    areas = [
        sum(
            min(plate.width, (_STOCKY_OUTSTAND if plate.free_edge else _STOCKY_PANEL) * plate.thickness)
            * plate.thickness
            for plate in flange
        )
        for flange in flanges
    ]
    return float(min(areas) * (flanges[0][0].level - flanges[1][0].level) / plastic_modulus)


def shear_buckling(batch: Batch) -> None:
    """Check each web panel for shear buckling (5.2, 5.3), and for bending with shear (7.1).

    The shear force in N is held to Vbw,Rd, for a non-rigid end post and without the flanges' help. The interaction
    applies where the force is over half of that.
    """
    for web in (panel for panel in loaded_panels(batch) if panel.is_web):
        force, slenderness, depth = web_in_shear(batch, web)
        reduction = plated.shear_reduction(slenderness, _eta(batch, web.fy))
        margin = batch.margins.buckling(batch.allowance())
        resistance = plated.shear_resistance(reduction, web.fy, depth, web.thickness, margin)
        batch.offer("shear_buckling", force, resistance, web.where)
        sections = [
            section for section, is_inside in zip(batch.stations.sections, web.inside, strict=True) if is_inside
        ]
        share = given("m_f", min(map(_flanges_share, {sections[0], sections[-1]})), "", "M_f,Rd/M_pl,Rd, or less")
        bending = given("η_1", batch.bending_use[:, web.inside], "", "utilisation in bending there")
        both = plated.bending_and_shear(bending, let("η_3", force / quoted(resistance)), share)
        batch.offer("bending_and_shear", let("u", both), ONE, web.where, force.value > resistance.value / 2)


def _critical_factor(batch: Batch, loaded: LoadedPanel) -> Term:
    """Return a panel's elastic critical factor αcr under all its stresses together.

    Without FE it is that of the hinged panel, by Ritz and eq. 10.6. FE's least factor holds for every panel, so the
    better of the two is still a lower bound. In the panel and load position where FE finds its buckle, FE's factor is
    taken as it is, in case hinges were too much to assume.
    """
    hinged = 1 / np.maximum(loaded.state.inverse_factor, 1e-6)
    by_ritz = given("α_cr,h", hinged, "", "of the hinged panel, by Ritz and eq. 10.6")
    critical = batch.context.critical
    if critical is None:
        return let("α_cr", by_ritz, "", "critical factor")
    by_fe = given("α_cr,FE", critical.value, "", "the least anywhere by FE, less its mesh error")
    place = critical.place
    is_the_panel = (
        place.plate in (batch.stations.names[n] for n in loaded.panel.numbers)
        and loaded.bay[0] <= place.x <= loaded.bay[1]
    )
    reach = batch.stations.girder.section.height
    is_the_case = [
        [position.case == place.case and abs((position.trolley or 0) - (place.trolley or 0)) < reach / 2]
        for position in batch.load_positions
    ]
    return let(
        "α_cr", where(is_the_panel & np.array(is_the_case), by_fe, largest(by_ritz, by_fe)), "", "critical factor"
    )


def _along_reduction(loaded: LoadedPanel, slenderness: Term) -> Term:
    """Return the reduction factor ρx for the stress along a panel of `slenderness` λp, by 4.4.

    An unstiffened panel that is shorter than it is wide buckles partly as a column (4.5.4).
    """
    if loaded.is_outstand:
        return let("ρ_x", plated.outstand_reduction(slenderness))
    psi = given("ψ", loaded.state.psi, "", "ratio of the edge stresses")
    plate = plated.internal_reduction(slenderness, psi)
    if loaded.state.length >= 1 or loaded.panel.bars:
        return let("ρ_x", plate)
    weight = plated.plate_weight(plated.internal_coefficient(psi), (loaded.width / loaded.length) ** 2)
    column = plated.column_reduction(slenderness, PLATE_AS_A_COLUMN, "χ_c")
    return let("ρ_x", plated.between_plate_and_column(let("ρ", plate), column, weight))


def reduced_stress(batch: Batch) -> None:
    """Check every panel of every bay for buckling by the reduced stress method of section 10.

    The compression along the panel, that from wheels and patches, and the shear act together, with one slenderness λp.
    The utilisation is the root of eq. 10.5, so that it grows as a stress does.
    """
    pressures = batch.context.stresses.across(batch.rows)
    for loaded in loaded_panels(batch):
        pressure = (
            np.maximum(-pressures[:, loaded.inside][:, :, list(loaded.panel.numbers)], 0).max(axis=(2, 3))
            * loaded.is_web
        )
        stresses = (
            given("σ_x", loaded.state.compression, "MPa", "largest compression along the panel"),
            given("σ_z", pressure, "MPa", "compression from wheels and patches"),
            given("τ", loaded.state.shear, "MPa", "mean shear"),
        )
        slenderness = let(
            "λ_p", sqrt(plated.yield_factor(loaded.fy, *stresses) / _critical_factor(batch, loaded)), "", "slenderness"
        )
        across = let(
            "ρ_z",
            least(plated.internal_reduction(slenderness, given("ψ_z", 1.0)), plated.annex_b_reduction(slenderness)),
        )
        factors = _along_reduction(loaded, slenderness), across, plated.shear_reduction(slenderness, 1.0)
        strength = let("f_d", loaded.fy / batch.margins.buckling(batch.allowance()), "MPa")
        utilisation = let("u", sqrt(plated.reduced_stress(stresses, factors, strength)))
        batch.offer(
            "reduced_stress", utilisation, ONE, loaded.where, sum(stress.value for stress in stresses) > _LEAST_STRESS
        )


def web_breathing(batch: Batch, load_factor: Term) -> None:
    """Check each web panel for breathing, which tires its welds, by EN 1993-6, 7.4.

    The rule is for service loads. Those are taken as the design loads over `load_factor`, their least partial factor.
    """
    for web in (panel for panel in loaded_panels(batch) if panel.is_web):
        by_compression = given("r_σ", web.state.by_compression, "", "σx over its critical stress, under design loads")
        by_shear = given("r_τ", web.state.by_shear, "", "the same of τ")
        utilisation = let("u", runway.breathing(by_compression, by_shear) / load_factor)
        batch.offer("web_breathing", utilisation, given("u_max", runway.BREATHING_LIMIT, "", "limit"), web.where)


def flange_induced_buckling(batch: Batch) -> None:
    """Check that a flange does not buckle into the web, by section 8 at the acting stress in MPa.

    The larger flange is taken to be the compressed one, at the stress of the more stressed one.
    """
    stations = batch.stations
    thickness = batch.stations.grid.thickness[..., 0]

    def area(kind: str) -> Values:
        return np.array([sum(plate.area for plate in section.of_kind(kind)) for section in stations.sections])

    top, bottom = (thickness[:, plates_of_kind(batch, kind)[0]] for kind in ("top", "bottom"))
    web = given("t_w", thickness[:, plates_of_kind(batch, "web")].min(axis=1), "mm", "web")
    allowed = plated.flange_induced_stress(
        batch.constants.constant("flange_induced", "k"),
        stations.modulus,
        stations.strength(np.where(area("top") >= area("bottom"), top, bottom)),
        let("s_w", given("h_w", clear_depths(batch), "mm", "clear depth") / web, "", "slenderness"),
        given("A_w", area("web"), "mm²", "webs")
        / given("A_fc", np.maximum(area("top"), area("bottom")), "mm²", "flange"),
    )
    stress = given("σ_Ed", np.abs(batch.corners.major.value).max(axis=-1), "MPa", "in a flange, from vertical bending")
    limit = let("σ_Rd", allowed / batch.constants.constant("gamma_m0", "γ_M0"), "MPa")
    batch.offer("flange_induced_buckling", stress, limit, batch.where("web"))
