import math
from types import SimpleNamespace

import pytest

from studies.cranes import rated
from studies.rule_safety import Girder, Resistance, Slenderness, crane_case, resistance_of, wheel_force
from studies.safety_map import overrated, unwarned

STOCKY = Slenderness(40, 15)


def girder(collapse, error, is_admitted=True):
    return Girder(STOCKY, collapse, error, "web_pos", {"rules": Resistance(100, 1.5, "strength", is_admitted)})


@pytest.mark.parametrize(
    ("found", "is_overrated"),
    [
        (girder(160, 5), False),
        (girder(140, 0), True),
        (girder(160, 15), True),
        (girder(math.nan, math.nan), True),
        (girder(140, 0, is_admitted=False), False),
    ],
)
def test_a_girder_must_be_shown_to_carry_the_resistance_without_its_margin(found, is_overrated):
    assert bool(overrated([found], "rules")) == is_overrated


@pytest.mark.parametrize(
    ("rules", "slenderness", "is_missed"),
    [("savkovic-2013", Slenderness(100, 50), False), ("savkovic-2013", STOCKY, True), ("eurocode-3", STOCKY, True)],
)
def test_an_overrated_girder_needs_a_warning(rules, slenderness, is_missed):
    found = Girder(slenderness, 140, 0, "top_flange", {rules: Resistance(100, 1.5, "strength", True)})
    assert bool(unwarned([found], rules)) == is_missed


@pytest.mark.parametrize(
    ("slenderness", "share", "is_missed"),
    [(STOCKY, 1.1, False), (STOCKY, 1.01, True), (STOCKY, None, True), (Slenderness(100, 50), 0.9, False)],
)
def test_a_crane_that_is_not_shown_to_carry_its_resistance_needs_a_warning(slenderness, share, is_missed):
    resistance = resistance_of(slenderness, "savkovic-2013")
    capacity = 3e5 * resistance.wheel / wheel_force(crane_case(slenderness, "savkovic-2013", 3e5))
    case, margin = crane_case(slenderness, "savkovic-2013", capacity), resistance.margin
    factor = SimpleNamespace(value=share * margin, error=0.03 * margin) if share else None
    cell, missed = rated(case, SimpleNamespace(factor=factor))
    assert (cell.endswith(f"({share:.2f})" if share else "inconclusive"), missed) == (True, is_missed)


def test_the_resistance_of_a_stocky_girder_is_its_first_yield():
    """Two wheels P, k apart, give at most P (L - k/2)² / 2L."""
    inertia = 2 * 25 * 1000**3 / 12 + 2 * 500 * 30 * 515**2
    first_yield = 235 * inertia / 530 / (13_000**2 / 28_000)
    found = resistance_of(STOCKY, "savkovic-2013")
    assert (found.check, found.wheel * found.margin) == ("strength", pytest.approx(first_yield, rel=0.02))


def test_a_flange_beyond_the_multicriterion_limit_of_65_is_allowed_no_load():
    found = resistance_of(Slenderness(40, 70), "savkovic-multicriterion")
    assert (found.wheel, found.is_admitted) == (0, False)


def test_a_resistance_that_is_not_found_is_no_refusal(monkeypatch):
    monkeypatch.setattr("studies.rule_safety._MOST_SECANTS", 1)
    with pytest.raises(ArithmeticError):
        resistance_of(STOCKY, "savkovic-2013")
