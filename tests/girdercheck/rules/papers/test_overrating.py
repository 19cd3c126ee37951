"""The warning in the ranges where girders collapse below a rule set's resistance."""

import pytest

from girdercheck.claims.savkovic import crane_cases
from girdercheck.input.schema import parse_case
from girdercheck.rules.registry import rules_of
from studies.rule_safety import Slenderness, crane_case


def warnings_of(case):
    return [text for text in rules_of(case).warnings() if "can overrate" in text]


def changed(case, block, **keys):
    data = case.as_data()
    (data["girder"] if block == "section" else data)[block].update(keys)
    return parse_case(data)


def unstiffened(web, flange, rules="savkovic-2013"):
    return crane_case(Slenderness(web, flange), rules, 1e5)


def test_the_overrated_girder_of_the_map_is_warned_of():
    (warning,) = warnings_of(unstiffened(100, 50))
    assert "slenderness 100 with a top flange of 50" in warning
    assert "0.94" in warning


@pytest.mark.parametrize(("web", "flange"), [(55, 50), (200, 50), (100, 25)])
def test_girders_that_carry_the_resistance_are_not(web, flange):
    assert not warnings_of(unstiffened(web, flange))


def test_another_rule_set_has_its_own_ranges():
    assert not warnings_of(unstiffened(100, 50, "savkovic-multicriterion"))


def test_a_stronger_steel_makes_the_same_plates_more_slender():
    """By √(355/235) = 1.229."""
    assert not warnings_of(unstiffened(65, 32))
    (warning,) = warnings_of(changed(unstiffened(65, 32), "material", yield_strength=355))
    assert "slenderness 80 with a top flange of 39" in warning


def test_a_stiffened_web_has_a_range_of_its_own():
    """As built the web has 122 and the flange 36, which is in the range of unstiffened webs."""
    built = crane_cases(1)[0]
    assert not warnings_of(built)
    assert warnings_of(changed(built, "section", webs=5, top_flange=7))


def test_the_range_of_stiffened_webs_takes_in_crane_4_and_ends_at_crane_3():
    """In S275, crane 4 has a web of 800/5 × 1.082 = 173 and a flange of 302.5/6 × 1.082 = 54.5. Crane 3 has 900/6."""
    (warning,) = warnings_of(crane_cases(4)[0])
    assert "slenderness 173 with a top flange of 55" in warning
    assert not warnings_of(crane_cases(3)[0])
