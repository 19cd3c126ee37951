"""A written local deflection holds for the real plates, whose joints have a thickness that only the solid knows."""

import pytest

from tests.support import box, patch, section, summary_of


def loaded(sizes, limit, model):
    girder = {"girder.length": 2000, "girder.diaphragms": {"at": [0, 2000], "thickness": 10}}
    loads = {"loads": [patch(1000, 0, (100, 60), 6e4)], "limits.local_deflection": limit}
    return summary_of(box(sizes, girder, loads), {"verify.models": [model]})


@pytest.mark.slow
def test_a_web_that_only_the_solid_fails_is_passed_by_no_other_model():
    """Under a stocky flange, the deep web bends by 0.080 mm as a mid-surface and by 0.092 mm as a solid."""
    found = [loaded(section(800, 130, 20, 6), 0.088, model) for model in ("analytic", "shell", "solid")]
    assert [each.design for each in found] == ["not checked", "not checked", "fail"]
    assert [each.gaps[0].split(". ")[-1] for each in found[:2]] == [
        "Run the shell model.",
        "Run the solid model.",
    ]


def test_the_formulas_pass_a_local_deflection_well_below_its_limit():
    assert loaded(section(800, 130, 20, 6), 0.11, "analytic").design == "pass"


@pytest.mark.slow
def test_the_shell_passes_a_loaded_flange_near_its_limit():
    summary = loaded(section(300, 200, 20, 10), 0.22, "shell")
    assert (summary.design, summary.checks["fe_local_deflection"].utilisation > 0.8) == ("pass", True)
