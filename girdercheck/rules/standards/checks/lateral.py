"""Buckling of the girder as a whole, as a beam or a strut: EN 1993-1-1, 6.3.4, with EN 1993-6, A.2."""

import numpy as np

from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.formulas.en_1993_1_5 import column_reduction
from girdermodel.arrays import Array
from girdermodel.description.section import Rolled
from girdermodel.loading.loads import is_a_strut_force
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.working.terms import ONE, Term, given, largest, least, let, sqrt, where

_CURVES = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
_AS_A_COLUMN_FROM = 0.1  # of the stress that is axial compression
_THICKEST_ON_CURVE_C = {"rolled": 100.0, "welded": 40.0}  # mm, of a strut's flange (table 6.2)
_LEAST_RESERVE = 0.01
_SOME = 1e-6
# The beam knows no shear strain in flanges and no distortion of a box, so a shell's factor is up to 5 % lower.
_OF_THE_BEAM = 0.95
_EVEN_MOMENT = 0.25  # (1 + 0.25 n)/(1 − n) bounds the secant formula, at n = N/Ncr


def _beam_imperfection(batch: Batch) -> Term:
    """Table 6.4."""
    if batch.constants.imperfection:
        return batch.constants.constant("imperfection", "α_LT")
    section = batch.demand.girder.section
    stocky, deep = ("a", "b") if isinstance(section, Rolled) else ("c", "d")
    curve = deep if section.height > 2 * section.narrower_flange else stocky
    if section.is_closed:
        curve = "d"
    return given("α_LT", _CURVES[curve], "", f"imperfection factor of curve {curve}")


def _strut_imperfection(batch: Batch) -> Term:
    """The worst of table 6.2 for any axis."""
    grid, section = batch.demand.grid, batch.demand.girder.section
    thickest = _THICKEST_ON_CURVE_C["rolled" if isinstance(section, Rolled) else "welded"]
    usual = batch.constants.constant("column_imperfection", "α")
    if section.is_open and (grid.thickness * grid.is_flange).max() > thickest:
        return largest(usual, given("α_d", _CURVES["d"], "", "imperfection factor of curve d"))
    return usual


def _imperfection(batch: Batch, axial_share: Array) -> Term:
    """From the beam's to the strut's as compression takes over, and soon no less than the strut's."""
    of_a_beam, of_a_strut = _beam_imperfection(batch), _strut_imperfection(batch)
    share = given("s_N", axial_share, "", "share of the stress that is axial compression")
    between = let("α_op", largest(of_a_strut, share * of_a_strut + (1 - share) * of_a_beam), "", "imperfection factor")
    return where(axial_share > _AS_A_COLUMN_FROM, between, of_a_beam)


def _critical_factor(batch: Batch, inverse: Array, suffix: str, meaning: str) -> Term:
    """Where FE is lower than the beam in any load case, all fall by that ratio, but not below FE's least."""
    setting = batch.setting
    beam = given(f"α_b,{suffix}", 1 / np.maximum(inverse, _SOME)[:, None, None], "", f"the beam's factor {meaning}")
    share = given("k_b", _OF_THE_BEAM, "", "allowance for the beam's model")
    if setting.fe_over_beam < _OF_THE_BEAM:
        share = given("k_FE", setting.fe_over_beam, "", "least ratio of FE's lateral factor to the beam's")
    factor = share * beam
    if setting.critical and setting.lateral_modes:
        by_fe = given("α_cr,FE", setting.critical.value, "", "the least anywhere by FE, less its mesh error")
        factor = largest(factor, by_fe)
    return let(f"α_cr,{suffix}", factor, "", f"elastic critical factor {meaning}")


def _to_yield(fy: Term, stress: Array) -> Array:
    return np.asarray((fy.value / np.maximum(stress, _SOME)).min(axis=(1, 2), keepdims=True))


def _without_strut_forces(load_position: LoadPosition) -> LoadPosition:
    parts = ((k, tuple(load for load in part if not is_a_strut_force(load))) for k, part in load_position.parts)
    return LoadPosition(load_position.case, tuple(parts))


def _apart(batch: Batch, squashing: Term, critical: Term) -> tuple[Term, Term]:
    """χz of the compression and χLT of the bending, each with a slenderness of its own, as 6.3.3 has them."""
    corners, bent = batch.corners, [_without_strut_forces(each) for each in batch.load_positions]
    of_bending = _critical_factor(batch, batch.setting.lateral.inverse_factors(bent)[0], "M", "without the axial force")
    to_yield = given("α_ult,M", _to_yield(corners.fy, corners.bending), "", "factor on σ_M to first yield")
    return (
        column_reduction(let("λ_z", sqrt(squashing / critical)), _strut_imperfection(batch), "χ_z"),
        column_reduction(let("λ_M", sqrt(to_yield / of_bending)), _beam_imperfection(batch), "χ_M"),
    )


def _of_a_strut(batch: Batch, inverse: Array, out_of_plane: tuple[Term, Term], margin: Term) -> Term:
    """σy/χ where there is compression, which may buckle the girder in its own plane and adds to its bending there.

    `out_of_plane` has αcr and χ under all loads. A uniform box does not tip, so 6.3.3 may clear what they fail.
    """
    corners, girder, (whole, reduction) = batch.corners, batch.demand.girder, out_of_plane
    critical = _critical_factor(batch, inverse, "y", "as a strut in its own plane")
    squashing = given("α_ult,N", _to_yield(corners.fy, corners.axial_compression), "", "factor on σ_N to first yield")
    in_plane = column_reduction(let("λ_y", sqrt(squashing / critical)), _strut_imperfection(batch), "χ_y")
    share = let("n_y", margin / critical)
    amplifying = let("k_y", (1 + _EVEN_MOMENT * share) / largest(1 - share, _LEAST_RESERVE), "", "second-order factor")
    axial = given("σ_N", corners.axial_compression, "MPa", "from axial compression")
    bending = given("σ_M", corners.bending, "MPa", "from the vertical moment")
    together = axial / least(in_plane, reduction) + amplifying * bending / reduction
    has_strut_forces = any(is_a_strut_force(load) for each in batch.load_positions for load in each.loads)
    if not has_strut_forces or girder.section.is_open or girder.taper or girder.steps:
        return together
    of_compression, of_bending = _apart(batch, squashing, whole)
    return least(together, axial / least(in_plane, of_compression) + amplifying * bending / of_bending)


def lateral_torsional_buckling(batch: Batch) -> None:
    """The annex's factors that reduce are taken as 1, and the one that amplifies is put on lateral bending too."""
    corners, margin = batch.corners, batch.margins.buckling(batch.allowance(3))
    out_of_plane, in_plane = batch.setting.lateral.inverse_factors(batch.load_positions)
    critical = _critical_factor(batch, out_of_plane, "op", "out of its plane")
    major = np.abs(corners.major.value)
    to_yield = given("α_ult", _to_yield(corners.fy, major), "", "factor on σ_y to first yield, anywhere")
    axial_share = corners.axial_compression.max(axis=(1, 2)) / np.maximum(major.max(axis=(1, 2)), _SOME)
    axial_share = np.minimum(axial_share, 1)[:, None, None]
    imperfection, is_compressed = _imperfection(batch, axial_share), axial_share > _SOME
    reduction = column_reduction(let("λ_op", sqrt(to_yield / critical)), imperfection, "χ_LT")
    vertical = abs(corners.major) / reduction
    if is_compressed.any():
        vertical = where(is_compressed, _of_a_strut(batch, in_plane, (critical, reduction), margin), vertical)
    amplifying = let("k_α", 1 / largest(1 - margin / critical, _LEAST_RESERVE), "", "second-order factor")
    used = (vertical + amplifying * abs(corners.minor)) * margin / corners.fy
    batch.offer("lateral_torsional_buckling", let("u", used), ONE, batch.where(corners.plates, 3))
