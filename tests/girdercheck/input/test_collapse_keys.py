import pytest

from girdercheck import InputError
from girdercheck.api import make_case
from girdercheck.rules.registry import rules_of
from tests.support import LAMINATE, box


@pytest.mark.parametrize(
    "asking", [{"verify.analyses": ["collapse"]}, {"collapse": {}}, {"limits.collapse_factor": 1.5}], ids=str
)
def test_each_key_calls_for_the_analysis_and_still_does_once_stored(asking):
    case = box(asking)
    assert "collapse" in rules_of(case).analyses & rules_of(make_case(case.as_data())).analyses
    assert "collapse" not in rules_of(box()).analyses


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"collapse": {"imperfection": 3, "local_imperfection": 2}}, "is the only one"),
        ({"collapse": {"imperfection": 0}}, "collapse.imperfection"),
        ({"collapse": {"local_imperfection": "3 m"}}, "collapse.local_imperfection"),
        ({"collapse": {"curve": [[0.1, 500]], "hardening": 0.01}}, "not both"),
        ({"collapse": {"curve": [[2, 400]]}}, "100 % or more"),
        ({"collapse": {"curve": [[0.1, 500], [0.2, 450]]}}, "may not fall"),
        ({"collapse": {"curve": [[0.001, 210], [0.1, 500]]}}, "below the yield strength"),
        ({"collapse": {"curve": [[0.002, 500]]}}, "slope of E or more"),
        ({"limits.collapse_factor": 0.9}, "limits.collapse_factor"),
        (LAMINATE | {"collapse": {}}, "steel alone"),
    ],
)
def test_what_it_cannot_take_is_refused_by_name(changes, complaint):
    with pytest.raises(InputError, match=complaint):
        box(changes)
