from types import SimpleNamespace

import numpy as np
import pytest

from fem.results.buckling import girder_buckling, rough_buckles
from fem.solve.eigenvalues import vibration_modes
from girdermodel.comparison.measures import Buckling
from tests.support import box, model_of, on_both_webs, section


def test_two_equal_bays_buckle_at_the_same_factor():
    """Girder and loads are symmetric about midspan, where a diaphragm parts two equal bays."""
    loads = on_both_webs(2000, 146, (100, 8), 5e4) + on_both_webs(6000, 146, (100, 8), 5e4)
    bays = {"girder.diaphragms": {"spacing": 4000, "thickness": 8}, "girder.section.webs": 4}
    first, second, third = girder_buckling(model_of(box({"loads": loads}, bays)), Buckling("", ("loads",)))
    assert second.mode.factor == pytest.approx(first.mode.factor, rel=1e-4)
    assert third.mode.factor > 1.001 * first.mode.factor


def test_unit_springs_with_equal_masses_repeat_their_frequency():
    masses = np.concatenate([[4.0, 4, 4, 3.9, 3.9, 3.5], np.linspace(3, 0.01, 400)])
    unit = SimpleNamespace(forward=np.copy, backward=np.copy, size=len(masses))
    springs = SimpleNamespace(factor=unit)
    frequencies, modes = vibration_modes(springs, lambda vector: masses * vector, 5)
    assert frequencies == pytest.approx(1 / (2 * np.pi * np.sqrt(masses[:5])), rel=1e-4)
    assert modes.T * masses @ modes == pytest.approx(np.eye(5), abs=1e-2)


@pytest.mark.slow
def test_a_tie_does_not_buckle():
    tie = {"girder.length": 2000, "loads": [{"axial": 1e6}], "verify.analyses": ["buckling"]}
    model = model_of(box(section(300, 150, 12, 8, shape="i"), tie))
    assert girder_buckling(model, Buckling("", ("loads",))) == []
    assert list(rough_buckles(model, [model.comparison.cases["loads"]])) == [None]


def test_rough_factors_in_step_lie_within_two_per_cent_above_those_of_arpack():
    cases = {f"at {x}": on_both_webs(x, 146, (100, 8), 5e4) for x in (300, 1500, 2900, 4000, 6200)}
    bays = {"girder.diaphragms": {"spacing": 2000, "thickness": 8}, "verify.analyses": ["buckling"]}
    model = model_of(box({"load_cases": cases, "girder.section.webs": 4}, bays))
    together = list(rough_buckles(model, [model.comparison.cases[name] for name in cases]))
    for name, rough in zip(cases, together, strict=True):
        exact = girder_buckling(model, Buckling("", (name,)))[0].mode
        assert 0.9999 < rough.factor / exact.factor < 1.02
    (alone,) = rough_buckles(model, [model.comparison.cases["at 2900"]])
    assert alone.factor == pytest.approx(together[2].factor, rel=1e-6)
