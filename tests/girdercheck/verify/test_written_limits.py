"""FE holds a girder to the limits that its case writes."""

import pytest

from tests.support import box, failing, on_both_webs, summary_of

LIMITS = {"stress": 200, "local_stress": 340, "deflection": 20, "buckling_factor": 2}
BEAM = box({"loads": on_both_webs(4000, 146, (300, 8), 1e5), "limits": LIMITS, "factored": True})
# F L/4 over W, and F L³/48EI + F L/4GA.
INERTIA = (300 * 600**3 - 284 * 576**3) / 12
STRESS = 2e5 * 8000 / 4 / (INERTIA / 300)
DEFLECTION = 2e5 * 8000**3 / (48 * 210e3 * INERTIA) + 2e5 * 8000 / (4 * 210e3 / 2.6 * 2 * 588 * 8)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("key", "limit", "check", "value"),
    [
        ("deflection", 0.9 * DEFLECTION, "fe_deflection_vertical", DEFLECTION),
        ("deflection", 1.1 * DEFLECTION, "fe_deflection_vertical", DEFLECTION),
        ("stress", 0.9 * STRESS, "fe_stress", STRESS),
        ("stress", 1.2 * STRESS, "fe_stress", STRESS),
    ],
)
def test_a_written_limit_decides_the_verdict(key, limit, check, value):
    summary = summary_of(BEAM, {f"limits.{key}": limit})
    found = summary.checks[check]
    assert (found.limit, found.value) == (pytest.approx(limit), pytest.approx(value, rel=0.08))
    assert max(found.along[1]) == pytest.approx(found.inputs["FE value"] / limit, abs=1e-3)
    assert (check in failing(summary), summary.design) == ((True, "fail") if limit < value else (False, "pass"))


@pytest.mark.slow
def test_a_share_of_the_span_and_a_buckling_factor_are_the_limits_of_the_search():
    checks = summary_of(BEAM, {"limits.deflection": "L/400", "limits.buckling_factor": 4.5}).checks
    assert checks["fe_deflection_vertical"].utilisation == pytest.approx(DEFLECTION / 20, rel=0.08)
    buckling = checks["fe_buckling_as_written"]
    assert (buckling.limit, buckling.utilisation) == (4.5, pytest.approx(4.5 / buckling.value))
