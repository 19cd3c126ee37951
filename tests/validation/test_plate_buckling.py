"""Buckling coefficients of simply supported plates, as in EN 1993-1-5, and the square plate of the SCAD manual."""

import numpy as np
import pytest

from tests.validation.meshes import at, buckling_factors, elements_of, held, rectangle, traction

SOURCE = "Plate buckling"
E, NU, T = 210000, 0.3, 0.002
EULER = np.pi**2 * E * T**2 / (12 * (1 - NU**2))


def plate(a, b, nx, ny, material=(E, NU, T), free_edge=False):
    elements = elements_of(rectangle(a, b, nx, ny), *material)
    ends, sides = at(elements, x=0) | at(elements, x=a), at(elements, y=0) | (at(elements, y=b) & (not free_edge))
    anchors = [(at(elements, 0, 0), [0, 1]), (at(elements, a, 0), [1])]
    return elements, ends, held(elements, (ends, [2, 3]), (sides, [2, 4]), *anchors)


def compressed(a, psi, stress=1.0, **options):
    elements, ends, fixed = plate(a, 1, max(round(8 * min(a, 3)), 10), 10, **options)
    loads = traction(elements, ends, lambda x, y, z: (-np.sign(x - a / 2) * T * stress * (psi + (1 - psi) * y), 0, 0))
    return elements, fixed, loads


@pytest.mark.parametrize(("psi", "length", "reference"), [(1, 1, 4.0), (0, 1, 7.81), (-1, 2 / 3, 23.9)])
def test_compression_and_bending(benchmark, psi, length, reference):
    benchmark(f"k for ψ = {psi}", reference, buckling_factors(*compressed(length, psi))[0] / EULER, 0.005)


def test_outstand(benchmark):
    benchmark("k of a long outstand", 0.43, buckling_factors(*compressed(15, 1, free_edge=True))[0] / EULER, 0.01)


@pytest.mark.parametrize(("length", "within"), [(1, 0.005), (2, 0.04)])
def test_shear(benchmark, length, within):
    """The standard's parabola is a lower bound between its two ends; the exact value at a/b = 2 is about 6.55."""
    elements, ends, fixed = plate(length, 1, 10 * length, 10)
    loads = traction(elements, ends, lambda x, y, z: (0, np.sign(x - length / 2) * T, 0))
    loads += traction(elements, at(elements, y=0) | at(elements, y=1), lambda x, y, z: (np.sign(y - 0.5) * T, 0, 0))
    benchmark(
        f"k in shear, a/b = {length}", 5.34 + 4 / length**2, buckling_factors(elements, fixed, loads)[0] / EULER, within
    )


def test_scad_square_plate(benchmark):
    elements, ends, fixed = plate(8, 8, 8, 8, material=(1e7, 1 / 3, 0.08))
    loads = traction(elements, ends, lambda x, y, z: (-np.sign(x - 4) * 0.08, 0, 0))
    benchmark("SCAD square plate, critical stress (kN/m²)", 3701.1, buckling_factors(elements, fixed, loads)[0], 0.005)


def test_an_overloaded_plate_keeps_its_first_mode():
    factors = buckling_factors(*compressed(1, 1, stress=400 * EULER), count=2)
    assert factors == pytest.approx([4 / 400, 6.25 / 400], rel=0.005)
