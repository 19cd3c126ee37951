import numpy as np
import pytest

from fem.solve import condensation
from fem.solve.mirror import MirroredFactor
from girdermodel.errors import ComputeError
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


@pytest.mark.parametrize("webs", [[6, 8], 8], ids=["whole", "as two halves"])
def test_unlike_substructures_that_were_taken_for_one_are_caught_by_the_residual(monkeypatch, webs):
    layout = {"girder.section.webs": webs, "girder.diaphragms": {"spacing": 1000, "thickness": 8}}
    model = model_of(box(layout, {"girder.section.bottom_flange": 13}))
    honest = condensation.plan_of

    def blind_to_thickness(order, stiffness, *others):
        """A cell's stiffness in its plane is in proportion to its thickness."""
        along_x = stiffness.matrices[:, 0::6, 0::6].reshape(len(stiffness.matrices), -1)
        shapes = (along_x / along_x[:, :1]).round(6)
        _, first, alike = np.unique(shapes, axis=0, return_index=True, return_inverse=True)
        return honest(order, stiffness._replace(kind_of=first[alike][stiffness.kind_of]), *others)

    monkeypatch.setattr(condensation, "plan_of", blind_to_thickness)
    with pytest.raises(ComputeError, match="does not satisfy"):
        model.solution("loads")
    assert isinstance(model.equations.factor, MirroredFactor) == (webs == 8)
