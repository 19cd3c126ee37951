"""Collapse loads that theory knows, and paths that have none."""

import numpy as np
import pytest
from scipy.optimize import brentq

from fem.collapse.path import follow
from fem.collapse.plasticity import Steel
from girdermodel.demands.collapse_records import Ending
from tests.validation.meshes import at, elements_of, held, rectangle, traction
from tests.validation.paths import equilibrium_of

SOURCE = "Plastic collapse, theory"
E, FY = 210e3, 355
STEEL = Steel.bilinear(E, 0, FY)


def cantilever(length, width, thickness, count, across=1):
    """In the plane z = 0, and held so that it can still contract across its width."""
    elements = elements_of(rectangle(length, width, count, across), E, 0, thickness)
    fixed = held(elements, (at(elements, x=0), [0, 2, 4]), (at(elements, 0, width / 2), [1, 3, 5]))
    return elements, fixed, at(elements, x=length)


def strut(bow):
    """Half of a hinged one, 600 × 10 × 10, under the load that squashes it."""
    elements, fixed, tip = cantilever(300, 10, 10, 10)
    wave, shape = np.pi / 600 * elements.points[:, 0], np.zeros((len(elements.points), 6))
    shape[:, 2], shape[:, 4] = bow * (1 - np.cos(wave)), -bow * np.pi / 600 * np.sin(wave)
    fixed[:, [1, 5]] |= at(elements, y=5)[:, None]
    return equilibrium_of(elements, fixed, traction(elements, tip, lambda *_: (-10 * FY, 0, 0)), STEEL, shape.ravel())


def test_a_plastic_hinge(benchmark):
    """A plate on its edge, under the moment fy t h²/4."""
    elements, fixed, tip = cantilever(100, 100, 10, 2, 4)
    fixed[:, 2:5] = True
    moment = traction(elements, tip, lambda x, y, z: (FY * 10 * np.sign(y - 50), 0, 0))
    path = follow(equilibrium_of(elements, fixed, moment, STEEL), 0.5)
    benchmark("plate on its edge, M/Mpl", 1, path.collapse_factor, 0.02)


def test_a_hinge_in_a_plates_own_bending(benchmark):
    """It has no strain in its mid-plane and no peak, so the moment is read at 15 times the curvature of first yield."""
    elements, fixed, tip = cantilever(20, 2, 10, 1)
    moment = np.roll(traction(elements, tip, lambda *_: (0, FY * 10**2 / 4, 0)), 3, axis=1)
    points = follow(equilibrium_of(elements, fixed, moment, STEEL), 0.5).points
    turns = [np.arcsin(point.pose.rotations[tip][0, 0, 2]) for point in points[:12]]
    found = np.interp(15 * 20 * FY / E / 5, turns, [point.factor for point in points[:12]])
    benchmark("plate in its own bending, M/Mpl", 1, found, 0.02)


def test_a_tie_that_hardens_ends_at_the_limit_on_strain(benchmark):
    """The strain measure costs 0.4 %, and the last point within the limit lies up to 0.2 % below it."""
    elements, fixed, tip = cantilever(100, 10, 10, 2)
    fixed[:, 2:5] = True
    steel = Steel(E, 0, ((0, FY), (0.1, 1.2 * FY)))
    path = follow(equilibrium_of(elements, fixed, traction(elements, tip, lambda *_: (10 * FY, 0, 0)), steel), 0.5)
    assert path.ending is Ending.STRAIN
    benchmark("tie at 5 % plastic strain, N/Npl", 1.1, path.collapse_factor, 0.01)


def test_a_bowed_strut_peaks_between_first_yield_and_a_full_hinge():
    euler, bow = np.pi**2 * E * 10**2 / 12 / 600**2 / FY, 3

    def load(used):
        return brentq(lambda n: used(n, n * bow / (1 - n / euler)) - 1, 0, 0.999 * euler)

    path = follow(strut(bow), 0.1)
    assert path.ending is Ending.PEAK
    assert load(lambda n, m: n + 6 * m / 10) < path.collapse_factor < load(lambda n, m: n**2 + 4 * m / 10)
    assert path.points[-1].factor < 0.99 * path.collapse_factor
    assert follow(strut(bow), 0.02).collapse_factor == pytest.approx(path.collapse_factor, rel=0.004)


def test_a_straight_strut_has_no_collapse_load_beyond_eulers():
    path = follow(strut(0), 0.1)
    assert (path.ending, path.collapse_factor) == (Ending.BIFURCATION, None)
    assert path.reached.factor == pytest.approx(np.pi**2 * E * 10**2 / 12 / 600**2 / FY, rel=0.005)


def test_a_run_that_stops_converging_has_no_collapse_load(monkeypatch):
    equilibrium = strut(3)
    step = equilibrium.step
    monkeypatch.setattr(equilibrium, "step", lambda start, *more: None if start.factor > 0.05 else step(start, *more))
    path = follow(equilibrium, 0.1)
    assert (path.ending, path.collapse_factor) == (Ending.STALLED, None)
