"""Whole girders from their case to their collapse factor, against plastic theory and the curves of EN 1993-1-1."""

import math

import pytest

from fem.collapse.search import search_collapse
from girdercheck.planning.solving import collapse_verification
from girdercheck.rules.registry import rules_of
from tests.support import box, section

SOURCE = "Collapse of members"
E, FY = 210e3, 355.0
pytestmark = pytest.mark.slow


def factor_of(plates, length, load, more=None):
    changes = {"material": {"yield_strength": FY}, "girder.length": length, "loads": [load], "collapse": {}}
    (found,) = search_collapse(collapse_verification(rules_of(box(plates, changes, more or {}))))[0].loads
    return found.factor.value


def test_a_tie_yields(benchmark):
    found = factor_of(section(200, 100, 12, 8, shape="i"), 600, {"axial": 1e6})
    benchmark("tie, A fy (MN)", (2 * 100 * 12 + 176 * 8) * FY / 1e6, found, 0.02)


def test_a_strut_follows_curve_c(benchmark):
    """Its bow of L/300 is what EN 1993-1-14 gives for that curve, as α L/150. The curve itself fits tests to 5 %."""
    area, inertia = 2 * 100 * 12 + 176 * 8, 2 * 12 * 100**3 / 12 + 176 * 8**3 / 12
    slenderness = math.sqrt(area * FY / (math.pi**2 * E * inertia / 1800**2))
    phi = (1 + 0.49 * (slenderness - 0.2) + slenderness**2) / 2
    by_the_curve = area * FY / (phi + math.sqrt(phi**2 - slenderness**2)) / 1e6
    found = factor_of(section(200, 100, 12, 8, shape="i"), 1800, {"axial": -1e6})
    benchmark("strut about its weak axis, curve c (MN)", by_the_curve, found, 0.05)
