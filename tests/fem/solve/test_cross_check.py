"""scikit-fem solves: by itself against theory, and as the guard of girdercheck's own solver."""

import numpy as np
import pytest
import skfem

from fem.elements.base import Elements
from fem.elements.shell import ShellElements
from fem.elements.solid import SolidElements
from fem.mesh.cost import mesh_cost
from fem.results.refinement import checked_against_scikit_fem
from fem.solve import equations
from fem.solve.mirror import MirroredFactor
from fem.solve.substitution import Factor
from fem.tasks import solve
from girdercheck.planning.solving import solve_case
from girdercheck.rules.registry import rules_of
from girdermodel.demands.records import StopReason
from girdermodel.errors import ComputeError
from tests.support import box, comparison_of, model_of, patch, section

E, G = 210000, 210000 / 2.6
INERTIA, AREA = (300 * 600**3 - 284 * 576**3) / 12, 300 * 600 - 284 * 576
BY_SCIKIT_FEM = {"verify.solver": "scikit-fem"}
MISMATCH = "solver and scikit-fem differ by .* on the first {} mesh.*fault in the program"


@pytest.fixture
def library_solves(monkeypatch):
    """The number of free unknowns in each call of `skfem.solve`."""
    sizes, honest = [], skfem.solve
    monkeypatch.setattr(
        skfem, "solve", lambda matrix, *given, **named: sizes.append(matrix.shape[0]) or honest(matrix, *given, **named)
    )
    return sizes


@pytest.mark.parametrize("kind", ["shell", "solid"])
def test_scikit_fem_alone_gives_timoshenkos_deflection(monkeypatch, kind):
    monkeypatch.delattr(equations, "factor_of")
    model = model_of(box(BY_SCIKIT_FEM), kind)
    moved = model.solution("loads").unknowns.reshape(-1, model.elements.dofs)
    on_the_webs = (np.abs(model.mesh.points[:, 1]) > 140) & (np.abs(model.mesh.points[:, 2]) < 280)
    weight = AREA * 7.85e-9 * 9810
    expected = 5 * weight * 8000**4 / (384 * E * INERTIA) + weight * 8000**2 / (8 * G * 2 * 8 * 588)
    assert -moved[on_the_webs, 2].min() == pytest.approx(expected, rel=0.015)


def test_a_run_has_scikit_fem_solve_its_first_mesh_and_no_other(library_solves):
    result = solve(comparison_of(box()), "shell").result
    assert library_solves == [pytest.approx(result.unknowns[0], rel=0.1)]
    assert (result.solver, 0 < result.solver_difference < 1e-7) == ("girdercheck", True)


def test_the_key_has_it_solve_every_mesh_to_the_same_values(library_solves):
    loaded = {"loads": [patch(3000, 146, (400, 8))], "verify.max_meshes": 3}
    theirs = solve(comparison_of(box(loaded, BY_SCIKIT_FEM)), "shell").result
    assert sorted(set(library_solves)) == pytest.approx(theirs.unknowns, rel=0.1)
    ours = solve(comparison_of(box(loaded)), "shell").result
    assert theirs.solver == "scikit-fem"
    for name, refinement in ours.values.items():
        assert theirs.values[name].history == pytest.approx(refinement.history, rel=1e-6, abs=1e-8)


@pytest.mark.parametrize(("kind", "elements"), [("shell", ShellElements), ("solid", SolidElements)])
def test_elements_a_thousandth_too_stiff_end_the_run(monkeypatch, kind, elements):
    """They satisfy their own equations, so no residual shows them."""
    honest = elements.stiffness
    monkeypatch.setattr(elements, "stiffness", lambda self, cells: 1.001 * honest(self, cells))
    with pytest.raises(ComputeError, match=MISMATCH.format(kind)):
        solve(comparison_of(box()), kind)


def test_a_run_with_solids_alone_also_checks_the_shell_on_which_it_searches(monkeypatch):
    honest = ShellElements.stiffness
    monkeypatch.setattr(ShellElements, "stiffness", lambda self, cells: 1.001 * honest(self, cells))
    case = box({"verify.models": ["solid"], "limits.stress": 100})
    with pytest.raises(ComputeError, match=MISMATCH.format("shell")):
        solve_case(rules_of(case), "solid")


@pytest.mark.parametrize("fault", [1.0001, np.nan])
def test_a_wrong_elimination_ends_the_run(monkeypatch, fault):
    honest = Factor.backward
    monkeypatch.setattr(Factor, "backward", lambda self, values: fault * honest(self, values))
    with pytest.raises(ComputeError, match=MISMATCH.format("shell")):
        solve(comparison_of(box()), "shell")


def test_a_fault_that_symmetric_loads_never_meet_ends_the_run(monkeypatch):
    honest = MirroredFactor.solve

    def with_twice_the_lateral_deflection(self, loads):
        by_node = honest(self, loads).reshape(-1, 6, *loads.shape[1:])
        by_node[:, 1] += by_node[:, 1].mean(axis=0)
        return by_node.reshape(loads.shape)

    monkeypatch.setattr(MirroredFactor, "solve", with_twice_the_lateral_deflection)
    model_of(box()).solution("loads")
    with pytest.raises(ComputeError, match=MISMATCH.format("shell")):
        solve(comparison_of(box()), "shell")


def test_cells_of_unlike_thickness_that_were_taken_for_congruent_end_the_run(monkeypatch):
    honest = Elements.__init__
    monkeypatch.setattr(Elements, "__init__", lambda self, mesh, properties: honest(self, mesh, 0 * properties))
    with pytest.raises(ComputeError, match=MISMATCH.format("shell")):
        solve(comparison_of(box({"girder.section.webs": [8, 10], "girder.section.web_spacing": 250})), "shell")


@pytest.mark.parametrize(
    ("kind", "changes"),
    [
        ("solid", section(500, 200, 8, 5, shape="i") | {"girder.length": 30000}),
        ("shell", {"girder.bearing": {"length": 200}}),
        ("shell", {"girder.rail": {"width": 50, "height": 40, "y": 100, "fixing": "clipped"}}),
    ],
    ids=["so slender that rounding shows", "on pads", "with a clipped rail"],
)
def test_a_sound_model_passes(kind, changes):
    assert checked_against_scikit_fem(model_of(box(changes), kind), kind) < 2e-3


def test_its_larger_factors_count_against_the_memory():
    endless = {"loads": [patch(4000)], "verify.tolerance": 1e-4, "verify.max_meshes": 4}
    room = {"verify.memory": 1.001 * mesh_cost(comparison_of(box(endless)), "shell", 2).gigabytes}
    with pytest.raises(ComputeError, match=r"shell model is too large.*verify.memory") as refusal:
        solve(comparison_of(box(endless, room, BY_SCIKIT_FEM)), "shell")
    assert refusal.value.stop.reason is StopReason.CASE_MEMORY
