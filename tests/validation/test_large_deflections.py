"""Square plates beyond small deflections: under pressure, and after buckling. A quarter of each is meshed."""

import numpy as np
from scipy import sparse

from fem.collapse.equilibrium import Equilibrium
from fem.collapse.structure import Structure
from fem.solve.equations import Equations, Supports
from tests.validation.meshes import at, elements_of, held, pressure, rectangle, traction
from tests.validation.paths import equilibrium_of, points_at, tied

SOURCE = "Plates with large deflections"
E, T = 210e3, 0.002


def quarter(nu):
    """Of a unit square, with its centre at the origin."""
    elements = elements_of(rectangle(0.5, 0.5, 6, 6), E, nu, T)
    return elements, [(at(elements, x=0), [0, 4, 5]), (at(elements, y=0), [1, 3, 5])]


def test_levys_clamped_plate(benchmark):
    """NACA Report 740, table 5, at second hand. Levy puts his own error under 2 %."""
    printed = {17.79: 0.237, 63.4: 0.695, 134.9: 1.121, 245.0: 1.521, 402.0: 1.902}
    elements, symmetry = quarter(0.316)
    fixed = held(elements, *symmetry, (at(elements, x=0.5) | at(elements, y=0.5), range(6)))
    points = points_at(equilibrium_of(elements, fixed, pressure(elements, E * T**4)), printed, 2)
    for (load, deflection), point in zip(printed.items(), points, strict=True):
        centre = point.pose.displacements[at(elements, 0, 0), 2].item()
        benchmark(f"Levy's clamped plate, p a⁴/E t⁴ = {load:g}: w/t", deflection, centre / T, 0.03)


def test_a_plate_after_buckling(benchmark):
    """Against a converged von Kármán series, which is computed and not published.

    The edges are hinged, straight and free of shear, and the imperfection shape of 0.1 t is part of w.
    """
    series = {0.75: (0.3470, 0.7878), 1: (0.6668, 1.1505), 1.5: (1.2923, 2.0996), 2.5: (2.0811, 4.2306)}
    elements, symmetry = quarter(0.3)
    end, side = at(elements, x=0.5), at(elements, y=0.5)
    straight = sparse.vstack([tied(elements, end, 0), tied(elements, side, 1)], format="csr")
    equations = Equations(elements, Supports(held(elements, *symmetry, (end, [2, 3]), (side, [2, 4])), straight))
    (cos_x, cos_y), (sin_x, sin_y) = (wave(np.pi * elements.points[:, :2].T) for wave in (np.cos, np.sin))
    shape = np.zeros((len(elements.points), 6))
    shape[:, 2:5] = 0.1 * T * np.column_stack([cos_x * cos_y, -np.pi * cos_x * sin_y, np.pi * sin_x * cos_y])
    critical = 4 * np.pi**2 * E * T**2 / (12 * (1 - 0.3**2))
    loads = traction(elements, end, lambda *_: (-critical * T, 0, 0))
    structure = Structure(equations, [None] * len(elements.cells))
    structure.start_from(shape.ravel())
    points = points_at(Equilibrium(structure, loads.ravel()), series, 6)
    for (load, (deflection, shortening)), point in zip(series.items(), points, strict=True):
        moved = point.pose.displacements
        benchmark(f"buckled plate, σ/σcr = {load:g}: w/t", deflection, moved[at(elements, 0, 0), 2].item() / T, 0.02)
        benchmark(f"buckled plate, σ/σcr = {load:g}: ε/εcr", shortening, -2 * moved[end, 0].mean() * E / critical, 0.02)
