"""Lateral-torsional buckling after EN 1993-1-1, 6.3.4, with sideways bending as in EN 1993-6, A.2."""

import numpy as np

from analytic.standards.batch import Batch
from analytic.standards.formulas.en_1993_1_5 import column_reduction
from boxgirder.schema.section import Rolled
from boxgirder.study.records import LATERAL_MODE
from boxgirder.working.terms import ONE, Term, given, largest, least, let, sqrt, where

_CURVES = {"a": 0.21, "b": 0.34, "c": 0.49, "d": 0.76}
_AS_A_COLUMN_FROM = 0.1  # of the stress that is axial compression
_LEAST_RESERVE = 0.01


def _imperfection(batch: Batch) -> Term:
    """Table 6.4."""
    if batch.rules.imperfection:
        return batch.rules.constant("imperfection", "α_LT")
    section = batch.demand.girder.section
    stocky, deep = ("a", "b") if isinstance(section, Rolled) else ("c", "d")
    curve = deep if section.height > 2 * section.narrower_flange else stocky
    if section.shape == "box":
        curve = "d"
    return given("α_LT", _CURVES[curve], "", f"imperfection factor of curve {curve}")


def _critical_factor(batch: Batch) -> Term:
    """FE's replaces the beam's where it is the lower, for the load case in which FE finds the girder to tip."""
    inverse = np.linalg.eigvalsh(batch.setting.lateral.softenings(batch.situations))[:, -1]
    beam = given("α_cr", 1 / np.maximum(inverse, 1e-6)[:, None, None], "", "elastic critical factor of the beam")
    critical = batch.setting.critical
    if critical is None or critical.place.plate != LATERAL_MODE:
        return beam
    by_fe = given("α_cr,FE", critical.value, "", "the same by FE, less its mesh error")
    is_the_case = np.array([each.case == critical.place.case for each in batch.situations])[:, None, None]
    return let("α_cr,op", where(is_the_case, least(beam, by_fe), beam))


def lateral_torsional_buckling(batch: Batch) -> None:
    """The annex's factors that reduce are taken as 1, and the one that amplifies is put on sideways bending too."""
    corners, critical, margin = batch.corners, _critical_factor(batch), batch.margins.buckling(batch.allowance(3))
    major = np.abs(corners.major.value)
    to_yield = (corners.fy.value / np.maximum(major, 1e-6)).min(axis=(1, 2), keepdims=True)
    slenderness = let("λ_op", sqrt(given("α_ult", to_yield, "", "factor on σ_y to first yield, anywhere") / critical))
    is_column = (corners.axial_compression.max(axis=(1, 2)) > _AS_A_COLUMN_FROM * major.max(axis=(1, 2)))[:, None, None]
    imperfection = _imperfection(batch)
    imperfection = where(
        is_column, largest(imperfection, batch.rules.constant("column_imperfection", "α")), imperfection
    )
    reduction = column_reduction(slenderness, imperfection, "χ_LT")
    amplifying = let("k_α", 1 / largest(1 - margin / critical, _LEAST_RESERVE), "", "second-order factor")
    used = (abs(corners.major) / reduction + amplifying * abs(corners.minor)) * margin / corners.fy
    batch.offer("lateral_torsional_buckling", let("u", used), ONE, batch.where(corners.plates, 3))
