import json
import subprocess
import sys

import meshio
import numpy as np
import pytest

from fem.model.sampling import Solution
from fem.results import vibration
from fem.results.envelopes import envelope_of
from fem.results.files import write_fields, write_modes
from fem.results.mesh_error import mesh_error
from fem.results.recovery import nodal_stresses, sampled_stresses, split_at_joints
from fem.results.vibration import natural_modes
from fem.solve.condensation import Solver
from fem.tasks import solve
from girdermodel.errors import ComputeError
from tests.support import box, comparison_of, crane, model_of, patch

E, INERTIA, AREA = 210000, (300 * 600**3 - 284 * 576**3) / 12, 300 * 600 - 284 * 576
BRACED = {"girder.length": 20000, "girder.diaphragms": {"spacing": 2500, "thickness": 1}}


def test_the_grid_convergence_example_of_the_nparc_tutorial():
    found = mesh_error([0.96178, 0.96854, 0.97050], 2, 3, 1)
    assert (found.behaviour, found.extrapolated, found.error / found.value) == (
        "monotonic",
        pytest.approx(0.97130, abs=1e-5),
        pytest.approx(0.0010308, rel=1e-3),
    )


@pytest.mark.parametrize(
    ("history", "behaviour", "error"),
    [
        ([1.0, 1.2, 1.1], "oscillating", 0.125),
        ([1.0, 1.1, 1.3], "diverging", 0.9),
        ([1, 1.00001, 1.00002], "settled", 2e-5),
        ([1.0], "diverging", 1),
    ],
)
def test_sequences_that_cannot_be_extrapolated_get_a_bound(history, behaviour, error):
    found = mesh_error(history, 1.5, 2, 1)
    assert (found.behaviour, found.error, found.extrapolated) == (behaviour, pytest.approx(error), None)


@pytest.mark.slow
def test_the_stated_error_covers_the_distance_to_much_finer_meshes():
    changes = {"girder.length": 1500, "loads": [patch(750)], "probes.p": [750, 0, 288]}
    usual, fine = (
        solve(comparison_of(box(changes, {"verify.tolerance": tolerance})), "shell").result
        for tolerance in (0.08, 0.004)
    )
    assert not usual.unconverged
    assert fine.unknowns[-1] > 2 * usual.unknowns[-1]
    for name in ("p.sx", "p.von_mises", "local_deflection.web_pos"):
        assert abs(usual.values[name].value - fine.values[name].value) <= usual.values[name].error


@pytest.mark.parametrize("kind", ["shell", pytest.param("solid", marks=pytest.mark.slow)])
def test_a_slender_girder_is_a_beam(kind):
    result = solve(comparison_of(box(BRACED, {"verify.analyses": ["modal"], "probes.p": [9000, 0, -300]})), kind).result
    mass = AREA * 7.85e-9
    assert result.values["deflection_vertical"].value == pytest.approx(
        5 * mass * 9810 * 20000**4 / (384 * E * INERTIA), rel=0.015
    )
    assert result.values["p.sx"].value == pytest.approx(mass * 9810 * 9000 * 11000 / 2 * 300 / INERTIA, rel=0.02)
    assert result.values["frequency_vertical"].value == pytest.approx(
        np.pi / 2 / 20000**2 * np.sqrt(E * INERTIA / mass), rel=0.01
    )


def test_a_heavy_mass_makes_a_spring_pendulum_and_a_short_box_also_twists(monkeypatch):
    monkeypatch.setattr(vibration, "_MODE_COUNTS", (12,))
    modes = natural_modes(model_of(box(BRACED, {"masses": [{"x": 10000, "mass": 50}]}), level=1)).modes
    vertical = next(mode for mode in modes if mode.character == "vertical")
    assert vertical.frequency == pytest.approx(
        np.sqrt(48 * E * INERTIA / 20000**3 / (50 + 0.486 * 2.58)) / (2 * np.pi), rel=0.01
    )
    stiff = natural_modes(
        model_of(box({"girder.length": 4000, "girder.diaphragms": {"spacing": 500, "thickness": 12}}))
    ).modes
    twisting = max(stiff, key=lambda mode: mode.effective_mass["torsional"])
    torsion = 4 * (292 * 588) ** 2 / (2 * 292 / 12 + 2 * 588 / 8) * E / 2.6
    polar = INERTIA + (600 * 300**3 - 576 * 284**3) / 12 + 9 * 12 / 4000 * 284 * 576 * (284**2 + 576**2) / 12
    assert twisting.character == "torsional"
    assert twisting.frequency == pytest.approx(np.sqrt(torsion / (7.85e-9 * polar)) / 8000, rel=0.05)


def test_the_buckling_panel_is_named_and_an_overload_only_scales_the_factor():
    thin_top = {
        "girder.section.top_flange": 2,
        "girder.length": 3000,
        "verify.analyses": ["buckling"],
        "verify.tolerance": 0.1,
    }
    light, heavy = (
        solve(comparison_of(box(thin_top, {"loads": [patch(1500, 0, (3000, 300), f)]})), "shell").result.buckling
        for f in (1e3, 1e8)
    )
    assert heavy[0].factor < 0.01
    assert heavy[0].factor * 1e5 == pytest.approx(light[0].factor, rel=1e-4)
    assert (heavy[0].plate, heavy[0].x) == ("top_flange", pytest.approx(1500, abs=300))


def test_load_cases_share_one_factorisation(monkeypatch):
    calls, factorise = [], Solver.factorise
    monkeypatch.setattr(Solver, "factorise", lambda *given: calls.append(1) or factorise(*given))
    result = solve(
        comparison_of(box({"load_cases": {"a": [patch(2000, 146, (200, 8))], "b": [patch(6000, 146, (200, 8))]}})),
        "shell",
    ).result
    assert len(calls) == len(result.unknowns)
    assert result.values["a:deflection_vertical"].value == pytest.approx(
        result.values["b:deflection_vertical"].value, rel=1e-4
    )


def test_an_envelope_by_reciprocity_equals_one_solve_for_each_position():
    model = model_of(crane({"crane.trolley_positions": 4, "verify.analyses": ["static"]}))
    envelope = model.comparison.envelopes[1]
    spots = [station.spots[0] for station in envelope.stations]
    direct = [
        Solution(model.sampler, model.equations.solve(model.forces(envelope.fixed + loads))).stresses(spots)[:, 0]
        for loads in envelope.moving
    ]
    assert envelope_of(model, envelope).highest == pytest.approx(np.max(direct, axis=0), rel=1e-6)


def test_a_model_beyond_memory_is_refused_with_its_size_and_the_mend():
    with pytest.raises(ComputeError, match=r"about [\d,]+ unknowns would take .* GB.*use the shell model"):
        solve(comparison_of(box({"verify.memory": "100 MB"})), "solid")


@pytest.mark.parametrize("kind", ["shell", "solid"])
def test_a_field_file_reads_back(tmp_path, kind):
    model = model_of(box(), kind)
    write_fields(model, sampled_stresses(model), tmp_path / "a.vtu")
    fields = meshio.read(tmp_path / "a.vtu")
    corners = fields.points[fields.cells[0].data]
    first_side = 4 if kind == "shell" else 8
    assert corners[:, first_side] == pytest.approx(corners[:, :2].mean(axis=1))
    tensors = {"stress_tensor_above", "stress_tensor_below"} if kind == "shell" else {"stress_tensor"}
    assert set(fields.point_data) == {"displacement", "von_mises", *tensors}
    assert fields.point_data["von_mises"].max() == pytest.approx(
        AREA * 7.85e-9 * 9810 * 8000**2 / 8 * 300 / INERTIA, rel=0.1
    )


@pytest.mark.parametrize(("kind", "face"), [("shell", "_above"), ("solid", "")])
def test_vtk_finds_the_principal_stresses_of_the_tensor(tmp_path, kind, face):
    model = model_of(box({"loads": [patch(3000, 100, force=5e4, sideways=2e4)]}), kind)
    write_fields(model, sampled_stresses(model), tmp_path / "a.vtu")
    # VTK cannot share a process with gmsh.
    script = f"""
import json, pyvista
from vtkmodules.vtkFiltersTensor import vtkTensorPrincipalInvariants
grid = pyvista.read("a.vtu")
grid.set_active_tensors("stress_tensor{face}")
invariants = vtkTensorPrincipalInvariants()
invariants.SetInputData(grid)
invariants.Update()
found = pyvista.wrap(invariants.GetOutput())
print(json.dumps([found[f"stress_tensor{face} - Sigma {{n}}"].tolist() for n in (3, 2, 1)]))
"""
    principal = json.loads(subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path))
    in_voigts_order = nodal_stresses(model, split_at_joints(model), sampled_stresses(model)[0])[f"stress{face}"]
    xx, yy, zz, yz, xz, xy = in_voigts_order.T
    expected = np.linalg.eigvalsh(np.array([[xx, xy, xz], [xy, yy, yz], [xz, yz, zz]], dtype=float).T)
    assert np.transpose(principal) == pytest.approx(expected, abs=1e-3)


def test_an_analysis_that_finds_no_mode_writes_an_empty_grid(tmp_path):
    write_modes(None, tmp_path / "none.vtu")
    assert 'NumberOfPoints="0" NumberOfCells="0"' in (tmp_path / "none.vtu").read_text()
