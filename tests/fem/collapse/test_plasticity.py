"""The return to the yield surface, against closed forms and differences."""

import numpy as np
import pytest
from scipy.optimize import brentq

from fem.collapse.plasticity import Steel

E, NU, FY = 210e3, 0.3, 355.0
STEEL = Steel(E, NU, ((0, FY), (0.02, FY), (0.12, 500)))
VIRGIN = np.zeros((1, 4))


def pulled(steel, strain, plastic=VIRGIN):
    """In one direction, and free in the other."""

    def under(across):
        return steel.respond(np.array([[strain, across, 0]]), plastic)

    return under(brentq(lambda across: under(across).stresses[0, 1], -0.2, 0.2, xtol=1e-15))


@pytest.mark.parametrize(("plastic", "stress"), [(0, 100), (0.01, FY), (0.07, (FY + 500) / 2), (0.22, 645)])
def test_a_tensile_test_returns_the_curve(plastic, stress):
    found = pulled(STEEL, plastic + stress / E)
    assert found.stresses[0, 0] == pytest.approx(stress)
    assert found.plastic[0] == pytest.approx([plastic, -plastic / 2, 0, plastic], abs=1e-9)


def test_a_bilinear_steel_has_the_slope_that_is_asked_for():
    assert pulled(Steel.bilinear(E, NU, FY, 0.01), 0.03).stresses[0, 0] == pytest.approx(FY + E / 100 * (0.03 - FY / E))


def test_it_unloads_elastically():
    assert pulled(STEEL, 0.009, pulled(STEEL, 0.01).plastic).stresses[0, 0] == pytest.approx(FY - 0.001 * E)


def test_it_yields_in_shear_and_in_even_tension_as_von_mises_says():
    found = STEEL.respond(np.array([[0, 0, 0.01], [0.005, 0.005, 0]]), np.zeros((2, 4)))
    assert found.stresses == pytest.approx(np.array([[0, 0, FY / 3**0.5], [FY, FY, 0]]))


def test_the_tangent_is_the_derivative_of_the_returned_stress():
    draw = np.random.default_rng(1)
    plastic = STEEL.respond(draw.normal(0, 0.015, (200, 3)), np.zeros((200, 4))).plastic
    strains = plastic[:, :3] + draw.normal(0, 0.003, (200, 3))
    found = STEEL.respond(strains, plastic)
    assert 20 < (found.plastic[:, 3] > plastic[:, 3]).sum() < 190
    for axis, nudge in enumerate(1e-8 * np.eye(3)):
        ahead, behind = (STEEL.respond(strains + side * nudge, plastic).stresses for side in (1, -1))
        assert found.tangents[:, :, axis] == pytest.approx((ahead - behind) / 2e-8, abs=1e-5 * E)
