"""The benchmarks' own machinery. Nothing here is timed for its speed."""

import re

import pytest

from benchmarks import run
from benchmarks.peers import CASES, library_solve, one_solve
from benchmarks.timing import Bench, Row, Timed
from tests.support import ROOT


def test_an_interrupted_run_goes_on_where_it_was_and_a_finished_one_starts_anew(monkeypatch, tmp_path):
    calls = []

    def measurement(name):
        def measure(bench):
            calls.append(name)
            if calls == ["first", "second"]:
                raise KeyboardInterrupt
            yield Row(name, Timed(2, 1, 3))

        return measure

    monkeypatch.setattr(run, "_KEPT", tmp_path)
    monkeypatch.setattr(run, "MEASUREMENTS", {name: measurement(name) for name in ("first", "second")})
    with pytest.raises(KeyboardInterrupt):
        run.measure_beside_peers(["first", "second"])
    rows = run.measure_beside_peers(["first", "second"])
    assert rows == [[name, "2 s, 1.00 GB", "", ""] for name in ("first", "second")]
    run.measure_beside_peers(["first"])
    assert calls == ["first", "second", "second", "first"]


def test_the_benchmarks_import_no_study():
    importing = re.compile(r"(?m)^\s*(from|import) studies\b")
    assert [path.name for path in ROOT.glob("benchmarks/*.py") if importing.search(path.read_text("utf-8"))] == []


@pytest.mark.slow
@pytest.mark.parametrize(("solver", "package"), [("scikit-fem", "skfem"), ("CHOLMOD", "cvxopt")])
def test_a_library_solves_the_same_mesh_to_the_same_value(tmp_path, solver, package):
    pytest.importorskip(package)
    mesh = CASES / "short.yaml", "shell", "0"
    ours = one_solve(Bench(tmp_path), "static", *mesh, repeats=1)[1]
    assert library_solve(Bench(tmp_path), solver, *mesh, ours["value"])[1] > 0
