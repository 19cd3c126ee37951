"""Nonlinear solutions of the benchmarks' meshes."""

import numpy as np
from scipy import sparse

from fem.collapse.equilibrium import Equilibrium
from fem.collapse.structure import Structure
from tests.validation.meshes import equations_of


def equilibrium_of(elements, fixed, loads, steel=None, imperfection=None, **options):
    structure = Structure(equations_of(elements, fixed), [steel] * len(elements.cells))
    if imperfection is not None:
        structure.start_from(imperfection)
    return Equilibrium(structure, loads.ravel(), **options)


def tied(elements, nodes, unknown):
    """Links with which these nodes share one value of that unknown."""
    picked = sparse.eye_array(elements.unknowns, format="csr")[6 * np.flatnonzero(nodes) + unknown]
    return picked[1:] - picked[:-1]


def points_at(equilibrium, factors, steps):
    """With so many even `steps` of the load up to each."""
    point, found = equilibrium.unloaded(), []
    for factor in factors:
        for change in np.full(steps, (factor - point.factor) / steps):
            point = equilibrium.step(point, change)
        found.append(point)
    return found
