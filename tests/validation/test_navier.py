"""Navier's series for a simply supported plate under pressure, as Tepić et al. (2014) give it in eq. 6."""

import numpy as np
import pytest

from tests.validation.meshes import at, elements_of, held, pressure, rectangle, solved, stress_at

SOURCE = "Navier's series"


def navier(a, thickness):
    """Deflection and face stress across the centre of an a × 1 plate with D = 1, with Mindlin's shear."""
    m, n = np.meshgrid(*[np.arange(1, 800, 2)] * 2)
    waves = np.pi**2 * ((m / a) ** 2 + n**2)
    terms = 16 / (np.pi**2 * m * n) * np.sin(m * np.pi / 2) * np.sin(n * np.pi / 2) / waves**2
    moment = (terms * np.pi**2 * (n**2 + 0.3 * (m / a) ** 2)).sum()
    return (terms * (1 + waves * thickness**2 / 3.5)).sum(), 6 * moment / thickness**2


def shell(a, thickness, count):
    elements = elements_of(rectangle(a, 1, count * a, count), 10.92 / thickness**3, 0.3, thickness)
    ends, sides = at(elements, x=0) | at(elements, x=a), at(elements, y=0) | at(elements, y=1)
    moved = solved(elements, held(elements, (ends, [0, 1, 2, 3]), (sides, [0, 1, 2, 4])), pressure(elements, 1))
    centre = at(elements, a / 2, 0.5)
    return moved[centre, 2][0], stress_at(elements, moved, centre, (0, 0, thickness / 2))[1]


@pytest.mark.parametrize(("a", "slenderness"), [(1, 10), (1, 1000), (3, 100)])
def test_plate(benchmark, a, slenderness):
    exact, found = navier(a, 1 / slenderness), shell(a, 1 / slenderness, 12)
    benchmark(f"plate {a} × 1, b/t = {slenderness}, deflection", exact[0], found[0], 0.0005)
    benchmark(f"plate {a} × 1, b/t = {slenderness}, stress", exact[1], found[1], 0.01)


@pytest.mark.parametrize("slenderness", [20, 1000])
def test_rates_of_convergence_do_not_depend_on_slenderness(slenderness):
    counts = np.array([4, 8, 16])
    errors = np.abs(np.array([shell(1, 1 / slenderness, count) for count in counts]) / navier(1, 1 / slenderness) - 1)
    rates = -np.polyfit(np.log(counts), np.log(errors), 1)[0]
    assert rates == pytest.approx([4, 2], abs=0.3)
    assert errors[0, 0] < 0.003
