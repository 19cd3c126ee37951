"""One static mesh by a library's sparse solver: `python -m benchmarks.library_solve SOLVER CASE KIND MESH`.

SOLVER is scikit-fem, which is what `verify.solver` selects, or CHOLMOD. Both get the matrix that scikit-fem assembles,
in girdercheck's order of nested dissection. The other arguments are those of `benchmarks.one_solve`.
"""

import gc
import json
import sys
import time
from pathlib import Path

import numpy as np
from scipy import sparse

from benchmarks.one_solve import comparison_for, grid_for
from fem.computing.workers import COLLECT_EVERY
from fem.model.girder_model import Model
from fem.model.sampling import Solution
from fem.results.recovery import peak_stress, stresses_of
from fem.solve.scikit_fem import ScikitFemSolver
from girdermodel.arrays import Array
from girdermodel.comparison.fields import read
from girdermodel.comparison.measures import Reading


def _by_cholmod(assembled: ScikitFemSolver, loads: Array) -> tuple[Array, float]:
    """Return the displacements by supernodal Cholesky, and the seconds without those for copying the matrix."""
    from cvxopt import cholmod, matrix, spmatrix

    cholmod.options.update(supernodal=2, nmethods=1)
    triangle = sparse.tril(assembled.matrix, format="coo")
    rows, columns = (matrix(axis.astype(np.int64)) for axis in (triangle.row, triangle.col))
    lower = spmatrix(matrix(triangle.data), rows, columns, triangle.shape)
    del triangle, rows, columns
    start = time.perf_counter()
    factor = cholmod.symbolic(lower, p=matrix(np.arange(len(assembled.free), dtype=np.int64)))
    cholmod.numeric(lower, factor)
    unknowns = matrix(loads[assembled.free])
    cholmod.solve(factor, unknowns)
    solution = np.zeros(len(loads))
    solution[assembled.free] = np.asarray(unknowns).ravel()
    return solution, time.perf_counter() - start


def _by_scikit_fem(assembled: ScikitFemSolver, loads: Array) -> tuple[Array, float]:
    start = time.perf_counter()
    return assembled.solve(loads), time.perf_counter() - start


def main(solver: str, case: str, kind: str, mesh: str) -> None:
    """Mesh, solve and recover stresses, and print the first measure with the solver's own seconds."""
    comparison = comparison_for("static", Path(case))
    model = Model(comparison, grid_for(comparison, kind, mesh))
    measure = comparison.measures[0]
    assert isinstance(measure, Reading)
    solve = {"CHOLMOD": _by_cholmod, "scikit-fem": _by_scikit_fem}[solver]
    solution, seconds = solve(model.equations.scikit_fem, model.forces(comparison.cases[measure.case]))
    peak_stress(model, stresses_of(model, [solution]))
    print(json.dumps({"value": read(comparison.girder, measure, Solution(model.sampler, solution)), "solver": seconds}))


if __name__ == "__main__":
    gc.set_threshold(COLLECT_EVERY)
    main(*sys.argv[1:])
