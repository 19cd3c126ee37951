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
_TINY = 1e-6  # keeps a divisor above zero
# The beam knows no shear strain in flanges and no distortion of a box, so a shell's factor is up to 5 % lower.
_OF_THE_BEAM = 0.95
_EVEN_MOMENT = 0.25  # (1 + 0.25 n)/(1 − n) bounds the secant formula, at n = N/Ncr


def _beam_imperfection(batch: Batch) -> Term:
    """Return the imperfection factor αLT: the case's own, or that of the section's curve in table 6.4."""
    if batch.constants.imperfection:
        return batch.constants.constant("imperfection", "α_LT")
    section = batch.stations.girder.section
    stocky, deep = ("a", "b") if isinstance(section, Rolled) else ("c", "d")
    curve = deep if section.height > 2 * section.narrower_flange else stocky
    if section.is_closed:
        curve = "d"
    return given("α_LT", _CURVES[curve], "", f"imperfection factor of curve {curve}")


def _strut_imperfection(batch: Batch) -> Term:
    """Return the imperfection factor α of the girder as a strut: the worst of table 6.2 for any axis."""
    grid = batch.stations.grid
    section = batch.stations.girder.section
    thickest = _THICKEST_ON_CURVE_C["rolled" if isinstance(section, Rolled) else "welded"]
    usual = batch.constants.constant("column_imperfection", "α")
    if section.is_open and (grid.thickness * grid.is_flange).max() > thickest:
        return largest(usual, given("α_d", _CURVES["d"], "", "imperfection factor of curve d"))
    return usual


def _imperfection(batch: Batch, axial_share: Array) -> Term:
    """Return the imperfection factor for buckling out of the plane, under bending and compression together.

    It is the beam's while `axial_share`, the share of the stress that is axial compression, is at most a tenth. Beyond
    that it goes linearly to the strut's, and is never less than the strut's.
    """
    of_a_beam = _beam_imperfection(batch)
    of_a_strut = _strut_imperfection(batch)
    share = given("s_N", axial_share, "", "share of the stress that is axial compression")
    between = let("α_op", largest(of_a_strut, share * of_a_strut + (1 - share) * of_a_beam), "", "imperfection factor")
    return where(axial_share > _AS_A_COLUMN_FROM, between, of_a_beam)


def _critical_factor(batch: Batch, inverse: Array, suffix: str, meaning: str) -> Term:
    """Return the elastic critical factor αcr of each load position, from the beam model's `inverse` factors.

    The beam's factor counts at 0.95. Where FE finds a lower ratio in any load case, that ratio holds for all of them,
    but the result is never below FE's least factor. `suffix` and `meaning` label it in the working.
    """
    context = batch.context
    by_the_beam = given(
        f"α_b,{suffix}", 1 / np.maximum(inverse, _TINY)[:, None, None], "", f"the beam's factor {meaning}"
    )
    share = given("k_b", _OF_THE_BEAM, "", "allowance for the beam's model")
    if context.fe_over_beam < _OF_THE_BEAM:
        share = given("k_FE", context.fe_over_beam, "", "least ratio of FE's lateral factor to the beam's")
    factor = share * by_the_beam
    if context.critical and context.lateral_modes:
        by_fe = given("α_cr,FE", context.critical.value, "", "the least anywhere by FE, less its mesh error")
        factor = largest(factor, by_fe)
    return let(f"α_cr,{suffix}", factor, "", f"elastic critical factor {meaning}")


def _factor_to_yield(fy: Term, stress: Array) -> Array:
    """Return the factor on each load position at which a `stress` in MPa first reaches `fy`, anywhere."""
    return np.asarray((fy.value / np.maximum(stress, _TINY)).min(axis=(1, 2), keepdims=True))


def _without_strut_forces(load_position: LoadPosition) -> LoadPosition:
    parts = (
        (factor, tuple(load for load in part if not is_a_strut_force(load))) for factor, part in load_position.parts
    )
    return LoadPosition(load_position.case, tuple(parts))


def _separate_reductions(batch: Batch, squashing: Term, critical: Term) -> tuple[Term, Term]:
    """Return χz for the compression and χLT for the bending, each with a slenderness of its own, as in 6.3.3.

    `squashing` is the factor on the compression to first yield, and `critical` is αcr under all loads.
    """
    corners = batch.corners
    bending_only = [_without_strut_forces(load_position) for load_position in batch.load_positions]
    of_bending = _critical_factor(
        batch, batch.context.lateral.inverse_factors(bending_only)[0], "M", "without the axial force"
    )
    to_yield = given("α_ult,M", _factor_to_yield(corners.fy, corners.bending), "", "factor on σ_M to first yield")
    return (
        column_reduction(let("λ_z", sqrt(squashing / critical)), _strut_imperfection(batch), "χ_z"),
        column_reduction(let("λ_M", sqrt(to_yield / of_bending)), _beam_imperfection(batch), "χ_M"),
    )


def _stress_in_a_strut(batch: Batch, inverse: Array, out_of_plane: tuple[Term, Term], margin: Term) -> Term:
    """Return σN/χ + ky σM/χLT in MPa, which takes the place of σy/χLT in a girder that is also compressed.

    Compression may buckle the girder in its own plane, and adds to its bending there. A uniform box does not tip, so
    it may take the separate reductions of 6.3.3 where they give less.

    Args:
        batch: The load positions.
        inverse: The beam model's 1/αcr for buckling in the girder's plane.
        out_of_plane: αcr and χLT for buckling out of that plane, under all loads.
        margin: γM1, or the safety factor that takes its place.
    """
    corners = batch.corners
    girder = batch.stations.girder
    critical_out_of_plane, reduction = out_of_plane
    critical = _critical_factor(batch, inverse, "y", "as a strut in its own plane")
    squashing = given(
        "α_ult,N", _factor_to_yield(corners.fy, corners.axial_compression), "", "factor on σ_N to first yield"
    )
    in_plane = column_reduction(let("λ_y", sqrt(squashing / critical)), _strut_imperfection(batch), "χ_y")
    share = let("n_y", margin / critical)
    amplifying = let("k_y", (1 + _EVEN_MOMENT * share) / largest(1 - share, _LEAST_RESERVE), "", "second-order factor")
    axial = given("σ_N", corners.axial_compression, "MPa", "from axial compression")
    bending = given("σ_M", corners.bending, "MPa", "from the vertical moment")
    together = axial / least(in_plane, reduction) + amplifying * bending / reduction
    has_strut_forces = any(
        is_a_strut_force(load) for load_position in batch.load_positions for load in load_position.loads
    )
    if not has_strut_forces or girder.section.is_open or girder.taper or girder.steps:
        return together
    of_compression, of_bending = _separate_reductions(batch, squashing, critical_out_of_plane)
    return least(together, axial / least(in_plane, of_compression) + amplifying * bending / of_bending)


def lateral_torsional_buckling(batch: Batch) -> None:
    """Check the girder for lateral-torsional and flexural buckling, by the general method of 6.3.4.

    The utilisation is (σy/χLT + kα σz) γM1/fy at the flanges' corners, from the stresses of vertical and of lateral
    bending in MPa. The factors of EN 1993-6, A.2, that reduce are taken as 1, and kα, which amplifies, is put on
    lateral bending too.
    """
    corners = batch.corners
    margin = batch.margins.buckling(batch.allowance(3))
    out_of_plane, in_plane = batch.context.lateral.inverse_factors(batch.load_positions)
    critical = _critical_factor(batch, out_of_plane, "op", "out of its plane")
    major = np.abs(corners.major.value)
    to_yield = given("α_ult", _factor_to_yield(corners.fy, major), "", "factor on σ_y to first yield, anywhere")
    axial_share = corners.axial_compression.max(axis=(1, 2)) / np.maximum(major.max(axis=(1, 2)), _TINY)
    axial_share = np.minimum(axial_share, 1)[:, None, None]
    imperfection = _imperfection(batch, axial_share)
    is_compressed = axial_share > _TINY
    reduction = column_reduction(let("λ_op", sqrt(to_yield / critical)), imperfection, "χ_LT")
    vertical = abs(corners.major) / reduction
    if is_compressed.any():
        vertical = where(is_compressed, _stress_in_a_strut(batch, in_plane, (critical, reduction), margin), vertical)
    amplifying = let("k_α", 1 / largest(1 - margin / critical, _LEAST_RESERVE), "", "second-order factor")
    utilisation = (vertical + amplifying * abs(corners.minor)) * margin / corners.fy
    batch.offer("lateral_torsional_buckling", let("u", utilisation), ONE, batch.where(corners.plates, 3))
