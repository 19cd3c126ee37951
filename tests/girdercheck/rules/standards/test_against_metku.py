"""EN 1993-1-5 against metku, an independent implementation, over seeded ranges."""

import importlib.util
import sys
from pathlib import Path
from unittest.mock import patch

import numpy as np
import pytest

from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdermodel.working.terms import given
from tests.support import terms

E, NU, ONE = terms(210e3, 0.3, 1)
DRAWS = 400


@pytest.fixture(scope="module")
def metku():
    """Only its two plain modules, since the package itself imports a whole frame solver."""
    folder = Path(importlib.util.find_spec("metku").origin).parent / "eurocodes" / "en1993"

    def load(name):
        spec = importlib.util.spec_from_file_location(name, folder / f"{name}.py")
        module = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(module)
        return module

    with patch.dict(sys.modules, {"metku.eurocodes.en1993.constants": load("constants")}):
        return load("en1993_1_5")


def draws(seed, *ranges):
    return np.random.default_rng(seed).uniform(*np.transpose(ranges), (DRAWS, len(ranges))).tolist()


def test_internal_plates(metku):
    for width, thickness, fy, psi in draws(1, (100, 3000), (4, 40), (235, 690), (-2.9, 1)):
        coefficient = metku.buckling_factor_internal(psi)
        slenderness = metku.lambda_p(width, thickness, (235 / fy) ** 0.5, coefficient)
        our_coefficient = plated.internal_coefficient(*terms(psi))
        our_slenderness = plated.plate_slenderness(*terms(width, thickness, fy), our_coefficient)
        ours = our_coefficient, our_slenderness, plated.internal_reduction(our_slenderness, *terms(psi))
        theirs = coefficient, slenderness, metku.reduction_factor_internal(slenderness, psi)
        assert list(map(float, ours)) == pytest.approx(theirs, rel=1e-9)


def test_outstands(metku):
    slenderness = np.ravel(draws(2, (0.2, 3)))
    theirs = [metku.reduction_factor_outstand(each) for each in slenderness]
    assert plated.outstand_reduction(given("", slenderness)).value == pytest.approx(theirs, rel=1e-9)


def test_shear_buckling(metku):
    """metku rounds σE to 190,000 (t/b)², and has γM1 = 1."""
    for depth, slender, ratio, fy in draws(3, (300, 3000), (20, 300), (0.4, 6), (235, 460)):
        thickness, length = depth / slender, depth * ratio
        slenderness = metku.shear_buckling_slenderness(fy, metku.tau_crit(depth, length, thickness, depth, False))
        theirs = metku.shear_buckling_web(metku.shear_buckling_reduction_factor(slenderness, 1.2), fy, depth, thickness)
        h, t, a, f = terms(depth, thickness, length, fy)
        ours = plated.shear_slenderness(f, plated.shear_coefficient(a, h), plated.euler_stress(E, NU, t, h))
        resistance = plated.shear_resistance(plated.shear_reduction(ours, 1.2), f, h, t, ONE)
        assert float(resistance) == pytest.approx(theirs, rel=1e-3)


@pytest.mark.parametrize("kind", "abc")
def test_patch_loading(metku, kind):
    ranges = (300, 2000), (4, 25), (150, 600), (8, 50), (10, 300), (1, 5), (235, 460), (235, 460)
    for depth, web, width, flange, bearing, ratio, f_yw, f_yf in draws(4, *ranges):
        theirs = metku.transverse_force_resistance(f_yw, depth, web, f_yf, width, flange, bearing, ratio * depth, kind)
        plates = terms(depth, web, f_yw), terms(width, flange, f_yf)
        ours = plated.patch_resistance(kind, *plates, *terms(bearing, ratio * depth), E, ONE)
        assert float(ours) == pytest.approx(theirs, rel=1e-9)
