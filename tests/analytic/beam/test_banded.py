import numpy as np
import pytest

from analytic.beam.banded import solve_banded


@pytest.mark.parametrize(("size", "reach"), [(5, 3), (32, 3), (33, 3), (403, 3), (100, 32)])
def test_it_solves_as_lapack_does(size, reach):
    draw = np.random.default_rng(0)
    lower = np.triu(np.tril(draw.normal(size=(size, size))), -reach)
    matrix, right = lower @ lower.T + np.eye(size), draw.normal(size=(size, 4))
    assert solve_banded(matrix, right) == pytest.approx(np.linalg.solve(matrix, right), abs=1e-11)
