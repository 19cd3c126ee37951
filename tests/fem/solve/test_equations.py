import numpy as np
import pytest

from boxgirder.errors import ComputeError
from fem.solve import condensation
from tests.support import box, model_of
from tests.validation.meshes import (
    at,
    elements_of,
    equations_of,
    held,
    rectangle,
    solved,
)


@pytest.mark.parametrize(
    ("supports", "motion"),
    [
        (lambda plate: [], "slide along x and to slide along y and to slide along z and to turn about x and"),
        (lambda plate: [(at(plate, x=0) | at(plate, x=1), [1, 2])], "free to slide along x$"),
        (lambda plate: [(at(plate, x=0), [0, 1, 2])], "free to turn about y$"),
    ],
)
def test_a_singular_model_names_its_free_motion(supports, motion):
    plate = elements_of(rectangle(1, 1, 2, 2), 1.0, 0.3, 0.1)
    with pytest.raises(ComputeError, match=motion):
        equations_of(plate, held(plate, *supports(plate)))


def test_no_load_and_loose_parts_are_refused():
    plate = elements_of(rectangle(1, 1, 2, 2), 1.0, 0.3, 0.1)
    fixed = held(plate, (at(plate, x=0), range(6)))
    with pytest.raises(ComputeError, match="no force"):
        solved(plate, fixed, np.zeros(fixed.shape))
    two = elements_of(np.vstack([rectangle(1, 1, 1, 1), rectangle(1, 1, 1, 1) + 5]), 1.0, 0.3, 0.1)
    with pytest.raises(ComputeError, match="2 pieces"):
        equations_of(two, held(two, (at(two, x=0), range(6))))


def test_a_wrong_solution_is_caught_by_its_residual():
    model = model_of(box())
    honest = model.equations.factor.solve
    model.equations.factor.solve = lambda loads: 1.5 * honest(loads)
    with pytest.raises(ComputeError, match="does not satisfy"):
        model.solution("loads")


def test_unlike_substructures_that_were_taken_for_one_are_caught_by_the_residual(monkeypatch):
    model = model_of(
        box(
            {
                "girder.section.bottom_flange": 13,
                "girder.section.webs": [6, 8],
                "girder.diaphragms": {"spacing": 1000, "thickness": 8},
            }
        )
    )
    honest, points = condensation.plan_of, model.elements.points

    def blind_to_thickness(order, stiffness, *others):
        first_cells = model.elements.cells[model.elements.examples]
        shapes = (points[first_cells] - points[first_cells[:, :1]]).reshape(len(first_cells), -1).round(6)
        _, first, alike = np.unique(shapes, axis=0, return_index=True, return_inverse=True)
        return honest(order, stiffness._replace(kind_of=first[alike][stiffness.kind_of]), *others)

    monkeypatch.setattr(condensation, "plan_of", blind_to_thickness)
    with pytest.raises(ComputeError, match="does not satisfy"):
        model.solution("loads")
