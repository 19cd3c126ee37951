"""The formulas of the search, against the classical solutions of Timoshenko and Gere (1961) and of elasticity."""

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

from analytic.beam.beam import Beam
from analytic.crane.box import Box
from analytic.plates.ritz_buckling import Bar, direct_coefficient, shear_buckling_coefficient
from analytic.search.distortion import Distortion
from analytic.search.lateral import LateralBuckling
from analytic.search.panels import combined
from analytic.search.patches import bending_to_follow_the_web, strip_stresses, wheel_pressure
from girdermodel.loading.loads import Pressure, TipForce
from tests.support import CANTILEVER, box, crane, section

E, G = 210000, 210000 / 2.6


@pytest.mark.parametrize(("top", "bottom", "k"), [(1, 1, 4.0), (1, 0, 7.81), (1, -1, 23.9), (-1, 1, 23.9)])
def test_a_long_plate_in_compression_and_bending(top, bottom, k):
    assert direct_coefficient(8, top, bottom) == pytest.approx(k, rel=0.005)


@pytest.mark.parametrize(("length", "k"), [(1, 9.34), (2, 6.55), (0.5, 26.2), (30, 5.35)])
def test_a_plate_in_shear(length, k):
    assert shear_buckling_coefficient(length) == pytest.approx(k, rel=0.012)


def test_a_plate_with_a_central_stiffener():
    """The square plate's series, 1 + 2(γ − kδ) Σ 1/((1 + n²)² − k) = 0; a rigid bar leaves two half plates."""
    odd = np.arange(1, 400, 2)
    exact = brentq(lambda k: 1 + 2 * (5 - 0.05 * k) * np.sum(1 / ((1 + odd**2.0) ** 2 - k)), 4.1, 16)
    assert direct_coefficient(1, 1, 1, (Bar(0.5, 5, 0.05),)) == pytest.approx(exact, rel=0.001)
    assert direct_coefficient(1, 1, 1, (Bar(0.5, 100, 0.05),)) == pytest.approx(16, rel=0.002)


def test_the_interaction_of_bending_and_shear():
    """The example of EN 1993-1-5, section 10, with αx = 4.203 and ατ = 10.178."""
    assert 1 / combined(1 / 4.203, 1.0, 0.0, 1 / 10.178) == pytest.approx(3.660, rel=1e-3)


def lateral_factor(case, load):
    lateral = LateralBuckling(Beam(case.girder, case.material, "walls"))
    return 1 / lateral.least(lateral.softening([load]))[0]


def test_a_narrow_box_buckles_laterally_as_prandtl_found():
    """P = 4.013 √(E Iz GJ)/L² at a cantilever's centroid, and 16.94 at midspan, less 1.74 (a/L) √(E Iz/GJ) on top."""
    bending = E * (600 * 60**3 - 576 * 44**3) / 12
    torsion = G * (4 * (52 * 588) ** 2 / (2 * 52 / 12 + 2 * 588 / 8) + (2 * 60 * 12**3 + 2 * 588 * 8**3) / 3)
    narrow, unit = section(600, 60, 12, 8), np.sqrt(bending * torsion) / 8000**2
    assert lateral_factor(box(CANTILEVER, narrow), TipForce(1.0)) == pytest.approx(4.013 * unit, rel=0.005)
    on_top = 16.94 * unit * (1 - 1.74 * 300 / 8000 * np.sqrt(bending / torsion))
    assert lateral_factor(box(narrow), Pressure(4000, 0, 2, 2, 1.0)) == pytest.approx(on_top, rel=0.01)


def test_the_larger_flange_resists_best_in_compression():
    top, bottom = (
        lateral_factor(
            box(section(600, 200, 10, 8, shape="i"), {f"girder.section.{key}": 30}), Pressure(4000, 0, 8000, 2, 1)
        )
        for key in ("top_flange", "bottom_flange")
    )
    assert top > 1.3 * bottom


def test_a_long_box_distorts_as_a_beam_on_an_elastic_foundation():
    """w = Q β/(2k) under a point force, with β⁴ = k/(4EI), for a square tube of side b whose walls barely shear."""
    b, t, force = 400, 2, 1e3
    case = box(section(b + t, b + t, t, t), {"girder.length": 60000})
    foundation = 24 * E * t**3 / 10.92 / (2 * b) * 16 / b**2
    beta = (foundation / (4 * E * t * b**3 / 3)) ** 0.25
    found = Distortion(Beam(case.girder, case.material, "walls")).under([Pressure(30000, b / 2, 2, 2, force)])
    assert -found.rise.min() == pytest.approx(force * beta / (2 * foundation), rel=0.02)


def test_a_wheels_pressure_lies_between_its_two_limits_and_spreads_with_depth():
    assert wheel_pressure(1e5, 2000, 10, 10, 0.3) == pytest.approx(1e5 / (2000 * 10))
    assert wheel_pressure(1e5, 20, 10, 40, 0.3) < 0.3 * 1e5 / (20 * 10)
    normal, shear = strip_stresses(np.array([0.0, 50.0, 0.0]), np.array([0.0, 0.0, 5000.0]), 100)
    assert (normal[0], abs(shear[1]), normal[2]) == pytest.approx((1, 1 / np.pi, 200 / (np.pi * 5000)), rel=0.005)


@pytest.mark.parametrize(("length", "web", "flange"), [(20, 25, 20), (50, 14, 14), (200, 5, 14), (6000, 10, 10)])
def test_a_flange_curves_with_the_edge_of_its_web(length, web, flange):
    """Against the Fourier integral. A wave k sinks the edge by 2 q/(E tw k), and the flange keeps k² ℓ² times q."""
    reach = np.sqrt(3.3 / 15.6 * flange**3 / web)

    def from_an_end(distance):
        return quad(lambda k: 1 / (1 + (k * reach) ** 2), 0, np.inf, weight="sin", wvar=distance)[0]

    places = np.linspace(0.5, min(length / 2, 40), 80)
    curvature = 2 * 1e5 / (np.pi * E * web * length) * max(from_an_end(s) + from_an_end(length - s) for s in places)
    assert bending_to_follow_the_web(1e5, length, web, flange, 0.3) == pytest.approx(
        E * curvature * flange / 2, rel=0.01
    )


@pytest.mark.parametrize("material", ["S235", "S690"])
@pytest.mark.parametrize("sizes", [(500, 240, 6, 5), (1000, 420, 8, 6), (1700, 500, 20, 5), (2000, 800, 30, 12)])
def test_an_automatic_stiffener_holds_its_web(sizes, material):
    case = crane(section(*sizes), {"material": material})
    assert Box.of(case.girder, case.material).lines == (0.25,)


@pytest.mark.parametrize(
    ("width", "thickness", "holds"), [(4, 1, False), (40, 4, False), (100, 1.5, False), (70, 6, True)]
)
def test_a_bar_counts_only_if_it_is_stiff_and_stocky_enough(width, thickness, holds):
    """γ is 0.002, 8, 46 and 63; Klöppel and Scheer's least for a bar at h/4 is about 16 + 200 δ."""
    case = crane({"girder.stiffeners": [{"below_top": 244.5, "width": width, "thickness": thickness}]})
    assert bool(Box.of(case.girder, case.material).lines) == holds
