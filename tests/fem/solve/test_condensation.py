"""Against SuperLU and LAPACK on the assembled matrix."""

import numpy as np
import pytest
from scipy.sparse.linalg import splu

from fem.solve.condensation import NotPositiveDefinite, Solver
from fem.solve.dense import Singular
from fem.solve.ordering import order_for
from tests.support import LAMINATE, box, haunched, model_of, patch, section
from tests.validation.meshes import assembled, at, elements_of, equations_of, held, rectangle

BAYS = {"girder.diaphragms": {"spacing": 1000, "thickness": 8}}
RAIL = {"girder.rail": {"width": 50, "height": 40, "y": 100, "fixing": "clipped"}}
PADS = {"girder.bearing": {"length": 200}}
OPENINGS = {
    "girder.diaphragms": {"spacing": 4000, "thickness": 8, "opening": {"width": 150, "height": 300, "radius": 50}}
}
LOADED = {"loads": [patch(3000, -60)]}


def factor_of(equations, stiffness=None, **options):
    solver = Solver(order_for(equations.elements.points, equations.stiffness), equations.stiffness, equations.fixed)
    return solver.factorise(stiffness or equations.stiffness, **options)


@pytest.fixture(scope="module")
def plate():
    elements = elements_of(rectangle(2, 1, 8, 4), 1000.0, 0.3, 0.05)
    return equations_of(elements, held(elements, (at(elements, x=0), range(6)), (at(elements, x=2), [2])))


def on_the_free(equations, stiffness):
    return assembled(stiffness)[~equations.fixed][:, ~equations.fixed]


@pytest.mark.parametrize(
    ("changes", "kind"),
    [
        ([BAYS], "shell"),
        ([BAYS, RAIL, PADS], "shell"),
        ([BAYS, LOADED, haunched((0, 400), (2000, 600), (8000, 500))], "shell"),
        ([OPENINGS], "shell"),
        ([section(400, 200, 12, 8, shape="i")], "shell"),
        ([BAYS, PADS], "solid"),
        ([LAMINATE], "solid"),
    ],
)
def test_it_solves_as_superlu_does(changes, kind):
    equations = model_of(box(*changes), kind).equations
    loads = np.random.default_rng(0).normal(size=(len(equations.fixed), 3))
    matrix = on_the_free(equations, equations.stiffness).tocsc()
    expected = np.zeros_like(loads)
    expected[~equations.fixed] = splu(matrix, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True}).solve(
        loads[~equations.fixed]
    )
    assert equations.factor.solve(loads) == pytest.approx(expected, abs=1e-6 * np.abs(expected).max())
    assert equations.stiffness.times(loads) == pytest.approx(assembled(equations.stiffness) @ loads, rel=1e-6)


def test_the_inverse_splits_into_two_halves(plate):
    loads = np.cos(np.arange(len(plate.fixed))) * plate.free
    expected = np.linalg.solve(on_the_free(plate, plate.stiffness).toarray(), loads[~plate.fixed])
    half = plate.factor.forward(loads)
    assert plate.factor.backward(half)[~plate.fixed] == pytest.approx(expected, abs=1e-8 * np.abs(expected).max())
    assert half @ half == pytest.approx(loads[~plate.fixed] @ expected)


@pytest.mark.parametrize("shift", [0, 1e-4, 0.01, 3.0])
def test_an_indefinite_matrix_is_solved_and_its_negative_eigenvalues_are_counted(plate, shift):
    shifted = plate.stiffness._replace(matrices=plate.stiffness.matrices - shift * np.eye(54))
    matrix, loads = on_the_free(plate, shifted).toarray(), np.cos(np.arange(len(plate.fixed)))
    factor, expected = factor_of(plate, shifted, definite=False), np.linalg.solve(matrix, loads[~plate.fixed])
    assert factor.negative_pivots == (np.linalg.eigvalsh(matrix) < 0).sum()
    assert bool(factor.negative_pivots) == bool(shift)
    assert factor.solve(loads)[~plate.fixed] == pytest.approx(expected, abs=1e-7 * np.abs(expected).max())


def test_an_indefinite_matrix_is_refused_unless_it_is_allowed(plate):
    with pytest.raises(NotPositiveDefinite):
        factor_of(plate, plate.stiffness._replace(matrices=plate.stiffness.matrices - 0.01 * np.eye(54)))


@pytest.mark.parametrize("value", [0, np.nan])
def test_a_matrix_of_no_stiffness_is_singular(plate, value):
    with pytest.raises(Singular):
        factor_of(plate, plate.stiffness._replace(matrices=value * plate.stiffness.matrices), definite=False)


@pytest.mark.parametrize("fittings", [{}, RAIL])
def test_equal_bays_are_condensed_once(fittings):
    def stored(length):
        equations = model_of(box(BAYS, fittings, {"girder.length": length, "verify.analyses": ["buckling"]})).equations
        return sum(block.size for level in factor_of(equations).blocks for pair in level for block in pair)

    assert stored(32_000) < 2 * stored(8000)


def test_two_threads_give_the_same_digits(monkeypatch):
    equations = model_of(box(BAYS, RAIL, LOADED), level=1).equations
    loads = np.cos(np.arange(len(equations.fixed)))
    alone = factor_of(equations).solve(loads)
    monkeypatch.setenv("GIRDERCHECK_THREADS", "2")
    assert np.array_equal(factor_of(equations).solve(loads), alone)
