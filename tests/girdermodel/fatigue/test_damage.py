"""Counting, curves and classes, against ASTM E1049, fatpack and the tables that others quote."""

import fatpack
import numpy as np
import pytest

from girdermodel.description.duty import Duty
from girdermodel.fatigue.damage import count_cycles, damage_of, endurance


def test_the_repeating_history_of_astm_e1049():
    """Its figure 7, "simplified rainflow counting for repeating histories"."""
    cycles = count_cycles(np.array([[-2.0, 1, -3, 5, -1, 3, -4, 4]]).T, repeats=10)
    counted = {size: cycles.repeats[cycles.range == size].sum() for size in cycles.range}
    assert counted == {3: 10, 4: 10, 7: 10, 9: 10}


def test_one_rise_and_fall_is_one_cycle_wherever_it_starts():
    history = np.array([0.0, 0, 40, 100, 100, 30])
    cycles = count_cycles(np.column_stack([np.roll(history, n) for n in range(6)] + [0 * history]))
    assert np.bincount(cycles.gauge, cycles.repeats, 7).tolist() == [1] * 6 + [0]
    assert set(cycles.range) == {100}


@pytest.mark.parametrize("category", [36, 71, 160])
def test_the_curve_is_fatpacks(category):
    ranges = np.random.default_rng(category).uniform(0.2, 3, 300) * category
    theirs = fatpack.TriLinearEnduranceCurve(category).get_endurance(ranges)
    ours = endurance(ranges, category, 3, with_knee=True)
    assert ours == pytest.approx(np.where(theirs > 1e8, np.inf, theirs))


def test_the_damage_of_a_random_history_is_fatpacks():
    history = np.random.default_rng(5).integers(-100, 101, 400).astype(float)
    history[[0, -1]] = 100, -100
    ranges = fatpack.find_rainflow_ranges(history, k=200)
    theirs = 1000 * fatpack.TriLinearEnduranceCurve(80).find_miner_sum(ranges)
    ours = damage_of(count_cycles(history[:, None], 1000), np.array([80.0]), 3, with_knee=True)
    assert ours.sum[0] == pytest.approx(theirs, rel=1e-6)


@pytest.mark.parametrize(
    ("cycles", "spectrum", "group"),
    [
        (16_000, "Q1", 1),
        (250_000, "Q2", 4),
        (250_001, "Q2", 5),
        (500_000, "Q3", 6),
        (125_000, "Q4", 5),
        (10**7, "Q4", 8),
    ],
)
def test_the_groups_of_fem_1001(cycles, spectrum, group):
    assert Duty(cycles=cycles, spectrum=spectrum).appliance_group == group


def test_the_classes_of_en_1991_3_have_its_damage_equivalent_factors():
    printed = [0.198, 0.250, 0.315, 0.397, 0.500, 0.630, 0.794, 1, 1.260, 1.587]
    assert [(Duty(group=f"S{n}").count / 2e6) ** (1 / 3) for n in range(10)] == pytest.approx(printed, abs=1e-3)


@pytest.mark.parametrize("group", range(1, 8))
@pytest.mark.parametrize("empty_share", [0, 0.2, 0.8])
def test_a_group_does_the_damage_of_its_worst_member(group, empty_share):
    """One even load is a spectrum's worst: the cube root of its factor, on top of the empty wheels."""

    def damage(duty):
        return duty.count * (empty_share + (1 - empty_share) * duty.spectrum_factor ** (1 / 3)) ** 3

    classes = (16e3, 32e3, 63e3, 125e3, 250e3, 500e3, 1e6, 2e6, 4e6)
    duties = [Duty(cycles=int(cycles), spectrum=f"Q{n}") for cycles in classes for n in range(1, 5)]
    worst = max(damage(each) for each in duties if each.appliance_group == group)
    assert worst * (1 - 1e-9) <= damage(Duty(group=f"A{group}")) <= 1.025 * worst
    assert damage(Duty(group=f"A{group + 1}")) > worst
