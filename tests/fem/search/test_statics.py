"""The search finds the place that governs, however near or far its limit is."""

import pytest

from fem.computing.progress import silent
from fem.search.statics import search_statics
from girdermodel.demands.effects import STRESS_VIEW, Effect
from tests.support import box, on_both_webs, verification_of

MODULUS = (300 * 600**3 - 284 * 576**3) / 12 / 300
OVERHUNG = {"girder.supports_at": [0, 6000], "girder.diaphragms": {"at": [0, 6000, 8000], "thickness": 10}}


@pytest.mark.parametrize("utilisation", [0.1, pytest.param(1.03, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("span_over_support", "x"), [(1.06, 3000), pytest.param(0.94, 6000, marks=pytest.mark.slow)])
def test_the_higher_of_two_rival_peaks_governs(span_over_support, x, utilisation):
    """The moments are F a over the support, and F (L/4 - c/8) less half of that under the patch in the span."""
    over_the_support = 5e4 * 1700
    in_the_span = (span_over_support + 0.5) * over_the_support / (6000 / 4 - 600 / 8)
    loads = on_both_webs(3000, 146, (600, 8), in_the_span / 2) + on_both_webs(7700, 146, (600, 8), 5e4 / 2)
    stress = max(span_over_support, 1) * over_the_support / MODULUS
    case = box(OVERHUNG, {"loads": loads, "limits.stress": stress / utilisation})
    demands, close_ups = search_statics(verification_of(case), silent)
    governing = demands.governing[Effect.STRESS]
    assert (governing.value, governing.place.x) == (pytest.approx(stress, rel=0.04), pytest.approx(x, abs=300))
    assert (governing.value + governing.error > governing.limit) == (utilisation > 1)
    assert list(close_ups) == [STRESS_VIEW]
