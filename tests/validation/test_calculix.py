"""Exported decks, run by CalculiX and compared with girdercheck's own solution of the same mesh."""

import numpy as np
import pytest

from benchmarks.calculix import displacements, eigenvalues, run_deck
from fem.results.buckling import girder_buckling
from fem.results.calculix import Deck
from fem.results.vibration import natural_modes
from girdercheck import load_case
from girdermodel.comparison.measures import Buckling
from tests.support import (
    BOX,
    CANTILEVER,
    LAMINATE,
    MID_PLATE,
    ROOT,
    STARTERS,
    box,
    girdercheck,
    model_of,
    patch,
    save,
    summary_in,
)

SOURCE = "CalculiX 2.20, same mesh"
WHEEL = {
    "loads": ["self_weight", patch(3000, 146, (200, 8), 5e4, sideways=3e3)],
    "girder.diaphragms": {"spacing": 2000, "thickness": 8},
}
TAPER = {"girder.taper": {"stations": [{"x": 0}, {"x": 8000, "height": 300, "width": 240}]}}
GIRDERS = {
    "two cells": [WHEEL, MID_PLATE],
    "laminate": [WHEEL, LAMINATE],
    "tapered cantilever with laminate": [CANTILEVER, TAPER, LAMINATE],
    "bearing pads": [WHEEL, {"girder.bearing": {"length": 200}}],
    "end plates": [WHEEL, {"girder.end_plate": {"thickness": 25, "bolt_gauge": 400}}],
}


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["shell", "solid"])
@pytest.mark.parametrize("name", GIRDERS)
def test_static(benchmark, tmp_path, name, kind):
    model = model_of(box(*GIRDERS[name]), kind, 1)
    deck = Deck(model)
    theirs = displacements(run_deck(deck.text(fields=False), tmp_path))[0]
    ours = model.solution("loads").unknowns.reshape(-1, model.elements.dofs)[deck.watched(), :3]
    benchmark(
        f"{name}, {kind}, deflection (mm)", theirs[:, 2].mean(), ours[:, 2].mean(), 0.01 if kind == "shell" else 0.001
    )
    assert ours[:, 1:] == pytest.approx(theirs[:, 1:], abs=0.015 * np.abs(theirs).max())


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["shell", "solid"])
def test_buckling_and_vibration_with_a_mass(benchmark, tmp_path, kind):
    """The S8R shell of CalculiX is too stiff in buckling until its mesh is very fine, hence the wider tolerance."""
    short = {"girder.length": 4000, "masses": [{"x": 2000, "mass": 1}], "verify.analyses": ["buckling", "modal"]}
    model = model_of(box(WHEEL, short), kind, 2 if kind == "shell" else 1)
    results = run_deck(Deck(model).text(fields=False), tmp_path)
    factor = girder_buckling(model, Buckling("", ("loads",)))[0].mode.factor
    benchmark(
        f"{kind}, buckling factor",
        eigenvalues(results, "B U C K L I N G")[0],
        factor,
        0.06 if kind == "shell" else 0.005,
    )
    for n, mode in enumerate(natural_modes(model).modes[:2]):
        benchmark(
            f"{kind}, frequency {n + 1} with a mass (Hz)",
            eigenvalues(results, "E I G E N V A L U E   O U T", 3)[n],
            mode.frequency,
            0.01,
        )


def test_a_shell_with_a_laminate_and_a_mass_vibrates_alike(tmp_path):
    short = {"girder.length": 4000, "masses": [{"x": 2000, "mass": 1}], "verify.analyses": ["modal"]}
    model = model_of(box(LAMINATE, short, {"girder.diaphragms": {"spacing": 1000, "thickness": 8}}), "shell", 1)
    theirs = eigenvalues(run_deck(Deck(model).text(fields=False), tmp_path), "E I G E N V A L U E   O U T", 3)
    assert [mode.frequency for mode in natural_modes(model).modes[:2]] == pytest.approx(theirs[:2], rel=0.01)


@pytest.mark.parametrize("kind", ["shell", "solid"])
def test_a_woven_laminate_keeps_its_shear_modulus(tmp_path, kind):
    """Under a torque, which the laminate resists in shear. An isotropic plate's G would be 19 times as large."""
    woven = {"girder.cfrp": {"layers": 20, "width": 300, "E": 200e3, "E_across": 200e3, "G": 4e3}}
    torque = {"loads": [patch(1500, side * 146, (200, 8), side * 5e4) for side in (-1, 1)], "girder.length": 3000}
    probe = {"probes": {"edge": [1500, 146, 0]}, "girder.diaphragms": {"spacing": 500, "thickness": 8}}
    model = model_of(box(woven, torque, probe), kind, 0)
    deck = Deck(model)
    theirs = displacements(run_deck(deck.text(fields=False), tmp_path))[0]
    ours = model.solution("loads").unknowns.reshape(-1, model.elements.dofs)[deck.watched(), :3]
    assert np.abs(ours[:, 2]).max() == pytest.approx(np.abs(theirs[:, 2]).max(), rel=0.02)


@pytest.mark.slow
@pytest.mark.parametrize(
    "file", [*sorted(STARTERS.glob("*.yaml")), *sorted((ROOT / "cases").rglob("*.yaml"))], ids=lambda file: file.stem
)
def test_every_shipped_deck_runs(tmp_path, file):
    """On the first mesh, to be quick. A crane takes a minute, and the starters have all its steps, so it runs one."""
    case = load_case(file)
    model = model_of(case)
    deck = Deck(model)
    text, steps = deck.text(fields=False), len(model.comparison.cases)
    if case.crane and file.parent != STARTERS:
        text, steps = text.partition("*END STEP")[0] + "*END STEP\n", 1
    results = run_deck(text, tmp_path)
    assert len(displacements(results)) >= steps
    ours = model.solution(model.comparison.first_case).unknowns.reshape(-1, model.elements.dofs)[deck.watched(), 2]
    assert np.abs(displacements(results)[0][:, 2]).max() == pytest.approx(np.abs(ours).max(), rel=0.05)


@pytest.mark.slow
def test_the_export_command_writes_a_deck_that_runs_unchanged(tmp_path):
    case = save(tmp_path / "box.yaml", BOX)
    assert girdercheck("export", case, "--model", "shell", "--to", tmp_path / "deck.inp").returncode == 0
    theirs = displacements(run_deck((tmp_path / "deck.inp").read_text(), tmp_path))[0]
    girdercheck("run", case, "--out", tmp_path)
    ours = summary_in(tmp_path / "box")["quantities"]["deflection_vertical"]["shell"]
    assert -np.median(theirs[:, 2]) == pytest.approx(ours, rel=0.01)
