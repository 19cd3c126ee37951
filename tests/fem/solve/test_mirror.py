"""The two halves against SuperLU on the whole assembled matrix."""

import numpy as np
import pytest
from scipy import sparse
from scipy.sparse.linalg import splu

from fem.solve.equations import Equations, Supports
from fem.solve.mirror import MirroredFactor
from fem.solve.stiffness import Springs
from tests.support import CANTILEVER, LAMINATE, box, haunched, model_of, patch, section
from tests.validation.meshes import assembled, at, elements_of, held, rectangle

BAYS = {"girder.diaphragms": {"spacing": 4000, "thickness": 8}}
PADS = {"girder.bearing": {"length": 200}}
RAIL = {"width": 50, "height": 40, "fixing": "clipped"}


def assert_it_solves(equations):
    """Under loads of no symmetry, which leave a force over along x."""
    loads, free = np.random.default_rng(0).normal(1, size=(len(equations.fixed), 2)), ~equations.fixed
    matrix, expected = assembled(equations.stiffness)[free][:, free].tocsc(), np.zeros_like(loads)
    expected[free] = splu(matrix, "MMD_AT_PLUS_A", 0, options={"SymmetricMode": True}).solve(loads[free])
    assert equations.factor.solve(loads) == pytest.approx(expected, abs=1e-6 * np.abs(expected).max())
    half = equations.factor.forward(loads[:, 0])
    assert half @ half == pytest.approx(loads[:, 0] @ expected[:, 0])


def plate(across):
    return elements_of(rectangle(2, 1, 4, across) - (0, 0.5, 0), 1000.0, 0.3, 0.05)


@pytest.mark.parametrize(
    ("changes", "kind"),
    [
        ([BAYS], "shell"),
        ([BAYS, PADS, {"girder.rail": RAIL | {"y": 0}}], "shell"),
        ([CANTILEVER, haunched((0, 600), (8000, 400))], "shell"),
        ([BAYS, {"girder.supports_at": [0, 4000, 7000]}], "shell"),
        ([BAYS, PADS], "solid"),
        ([LAMINATE], "solid"),
        ([section(400, 200, 12, 8, shape="i")], "solid"),
    ],
)
def test_a_symmetric_girder_is_split_and_solves_as_the_whole_does(changes, kind):
    equations = model_of(box(*changes), kind).equations
    assert isinstance(equations.factor, MirroredFactor)
    assert_it_solves(equations)


@pytest.mark.parametrize("across", [3, 4])
def test_the_plane_may_run_through_cells_or_between_them(across):
    elements = plate(across)
    equations = Equations(elements, Supports(held(elements, (at(elements, x=0), range(6)))))
    assert isinstance(equations.factor, MirroredFactor)
    assert_it_solves(equations)


@pytest.mark.parametrize(
    "changes",
    [
        {"girder.section.webs": [8, 8.01]},
        {"girder.rail": RAIL | {"y": 20}},
        {"loads": [patch(3000, -60)]},
    ],
)
def test_a_girder_that_is_only_nearly_symmetric_is_not_split(changes):
    equations = model_of(box(BAYS, changes)).equations
    assert not isinstance(equations.factor, MirroredFactor)
    assert_it_solves(equations)


def test_a_support_on_one_side_only_is_not_mirrored():
    elements = plate(4)
    fixed = held(elements, (at(elements, x=0), range(6)), (at(elements, x=2, y=0.5), [2]))
    equations = Equations(elements, Supports(fixed))
    assert not isinstance(equations.factor, MirroredFactor)
    assert_it_solves(equations)


def test_a_lone_anchor_is_not_moved_if_a_spring_also_resists_sliding():
    elements = plate(4)
    ends = at(elements, x=0) | at(elements, x=2)
    fixed = held(elements, (ends, [1, 2]), (at(elements, x=1, y=0.5), [0]))
    along_x = sparse.csr_array(held(elements, (at(elements, x=0, y=0), [0])).reshape(1, -1).astype(float))
    for springs, is_split in ((None, True), (Springs(along_x, np.array([10.0])), False)):
        equations = Equations(elements, Supports(fixed, springs=springs))
        assert isinstance(equations.factor, MirroredFactor) == is_split
        assert_it_solves(equations)
