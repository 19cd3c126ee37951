"""Meshes and loads of single plates and blocks, for benchmarks that are not girders."""

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import eigsh

from fem.elements.base import Places
from fem.elements.materials import Elastic, Wall
from fem.elements.shell import ShellElements
from fem.elements.solid import SolidElements
from fem.mesh.meshes import mesh_of
from fem.mesh.reference_cells import HEX20, QUAD9, line_rule, tensor_points
from fem.solve.assembly import mass_matrix, node_masses, node_matrix
from fem.solve.eigenvalues import Softening, buckling_modes
from fem.solve.equations import Equations, Supports, stiffness_of


def mapped(mapping, *counts, curved=False):
    """Node coordinates (cells, nodes, 3) of a grid on the unit square or cube. Sides are straight unless `curved`."""
    nodes = (QUAD9 if len(counts) == 2 else HEX20).nodes
    origins = tensor_points(*map(np.arange, counts))

    def place(unit):
        return np.stack(np.broadcast_arrays(*mapping(*np.moveaxis((origins[:, None] + unit) / counts, -1, 0))), axis=-1)

    if curved:
        return place(nodes)
    corners = tensor_points(*[np.arange(2)] * len(counts))
    return np.where(corners, nodes[:, None], 1 - nodes[:, None]).prod(axis=2) @ place(corners)


def elements_of(coordinates, E, nu, thickness=None, rho=1.0):
    _, first, cells = np.unique(
        coordinates.reshape(-1, 3).round(9) + 0.0, axis=0, return_index=True, return_inverse=True
    )
    points, cells = coordinates.reshape(-1, 3)[first], cells.reshape(len(coordinates), -1)
    material, kinds = Elastic.isotropic(E, nu, rho), np.zeros(len(cells), dtype=int)
    if thickness is None:
        return SolidElements(mesh_of(points, cells), [material], kinds)
    return ShellElements(mesh_of(points, cells), [Wall(((material, thickness),))], kinds)


def rectangle(a, b, nx, ny, distortion=0.0):
    """Inner corners are moved by up to `distortion` of an element; the edges and centre lines stay."""

    def mapping(s, t):
        inner = (np.abs(np.sin(2 * np.pi * s) * np.sin(2 * np.pi * t)) > 1e-9) * distortion
        return a * (s + inner * np.sin(91 * s + 37 * t) / nx), b * (t + inner * np.cos(53 * s + 71 * t) / ny), 0

    return mapped(mapping, nx, ny)


def at(elements, x=None, y=None, z=None):
    """The nodes with these coordinates."""
    tests = [
        np.isclose(elements.points[:, axis], value, atol=1e-8)
        for axis, value in enumerate((x, y, z))
        if value is not None
    ]
    return np.all(tests, axis=0)


def held(elements, *conditions):
    """Each condition is (nodes, unknowns)."""
    fixed = np.zeros((len(elements.points), elements.dofs), dtype=bool)
    for nodes, dofs in conditions:
        fixed[np.ix_(np.flatnonzero(nodes), dofs)] = True
    return fixed


def equations_of(elements, fixed):
    return Equations(elements, Supports(fixed))


def solved(elements, fixed, loads):
    return equations_of(elements, fixed).solve(loads.ravel()).reshape(loads.shape)


def traction(elements, nodes, force):
    """Consistent loads of `force(points)` per length or area, on the element sides or faces that lie in `nodes`."""
    reference, loads = elements.reference, np.zeros((len(elements.points), elements.dofs))
    points, weights = line_rule(3)
    for axis in range(reference.dimension):
        for side in (0.0, 1.0):
            cells = np.flatnonzero(nodes[elements.cells[:, reference.nodes[:, axis] == side]].all(axis=1))
            others = [n for n in range(reference.dimension) if n != axis]
            values, slopes = reference.basis(np.insert(tensor_points(*[points] * len(others)), axis, side, axis=1))
            for cell in elements.cells[cells]:
                tangents = slopes[:, others] @ elements.points[cell]
                sizes = np.sqrt(np.linalg.det(tangents @ tangents.mT)) * tensor_points(*[weights] * len(others)).prod(
                    axis=1
                )
                where = values @ elements.points[cell]
                loads[cell, :3] += values.T @ (
                    sizes[:, None] * np.column_stack(np.broadcast_arrays(*force(*where.T), where[:, 0])[:3])
                )
    return loads


def pressure(elements, size):
    loads = np.zeros((len(elements.points), 6))
    loads[:, 2] = size * node_masses(elements) / elements.walls[0].mass
    return loads


def stress_at(elements, solution, node, offset=(0, 0, 0)):
    """The mean over the elements at one node."""
    cells, corner = np.nonzero(elements.cells == np.flatnonzero(node)[0])
    places = Places(cells, elements.reference.nodes[corner], np.tile(offset, (len(cells), 1)).astype(float), 0 * cells)
    return np.einsum("esd,ed->s", elements.stress_rows(places), solution.ravel()[elements.dofs_of(cells)]) / len(cells)


def assembled(stiffness):
    rows, columns = np.broadcast_arrays(stiffness.unknowns[:, :, None], stiffness.unknowns[:, None])
    of_cells = sparse.csr_array((stiffness.matrices[stiffness.kind_of].ravel(), (rows.ravel(), columns.ravel())))
    ties, stiffnesses = stiffness.springs
    return sparse.csr_array(of_cells + ties.T @ sparse.diags_array(stiffnesses) @ ties)


def whole_stiffness(elements):
    return assembled(stiffness_of(elements))


def frequencies(elements, fixed, count):
    """By a shifted solver, since several of the benchmarks leave rigid motions free."""
    free = np.flatnonzero(~fixed.ravel())
    mass = sparse.kron(mass_matrix(elements), np.diag(np.arange(elements.dofs) < 3).astype(float), format="csr")
    stiffness = whole_stiffness(elements).tocsr()
    values = eigsh(stiffness[free][:, free], count, mass[free][:, free], sigma=-1.0, v0=np.cos(np.arange(len(free))))[0]
    return np.sqrt(np.abs(np.sort(values))) / (2 * np.pi)


def buckling_factors(elements, fixed, loads, count=1):
    equations, cells = equations_of(elements, fixed), np.arange(len(elements.cells))
    matrices = elements.geometric(equations.solve(loads.ravel()), cells, np.ones((3, 3)))
    return buckling_modes(equations, Softening(node_matrix(elements, cells, matrices)), count)[0]
