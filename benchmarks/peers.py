"""girdercheck beside CalculiX, OpenSeesPy and libraries' sparse solvers. Each public measurement gives its rows."""

import json
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.bricks import Bricks, Girder
from benchmarks.calculix import displacements, eigenvalues, forces_printed
from benchmarks.one_solve import comparison_for, grid_for
from benchmarks.timing import REPEATS, ROOT, Bench, Row, Timed
from fem.computing.workers import ONE_BLAS_THREAD
from fem.elements.shell import ShellElements
from fem.mesh.cost import MeshCost
from fem.model.girder_model import Model
from fem.results.calculix import Deck
from fem.tasks import solve
from girdercheck.workflow.launching import JOB_ENVIRONMENT

CASES = ROOT / "benchmarks" / "cases"
STARTERS = ROOT / "girdercheck" / "starters"
CRANE = CASES / "crane.yaml"


def _as_a_job(bench: Bench, module: str, *arguments: object, repeats: int, **settings: str) -> tuple[Timed, Any]:
    """Time a module in the environment of a job with two threads, and read the JSON that it prints last."""
    environment = JOB_ENVIRONMENT | ONE_BLAS_THREAD | {"GIRDERCHECK_THREADS": "2"} | settings
    command = ["env", *(f"{name}={value}" for name, value in environment.items()), sys.executable, "-m", module]
    timed = bench.timed([*command, *arguments], repeats)
    return timed, json.loads(timed.output.splitlines()[-1])


def one_solve(bench: Bench, job: str, case: Path, kind: str, mesh: object, repeats: int = REPEATS) -> tuple[Timed, Any]:
    """Time `benchmarks.one_solve`, and return what it printed too."""
    return _as_a_job(bench, "benchmarks.one_solve", job, case, kind, mesh, repeats=repeats)


def run_of(case: Path, *flags: object) -> list[object]:
    """Return the command that takes a case to its report."""
    return [sys.executable, "-m", "girdercheck", "run", case, "--out", "out", *flags]


def whole_run(bench: Bench, case: Path, *flags: object, repeats: int = REPEATS) -> Timed:
    """Time a case from nothing to its report."""
    return bench.timed(run_of(case, *flags), repeats, bench.forget_results)


def scale_for(case: Path, kind: str, unknowns: int = 200_000) -> float:
    """Return the factor on the first mesh's element sizes that gives about so many unknowns."""
    comparison = comparison_for("static", case)

    def miss(scale: float) -> int:
        return abs(MeshCost(grid_for(comparison, kind, f"{scale},1")).unknowns - unknowns)

    return float(min(np.geomspace(0.08, 1, 80), key=miss))


def _as_fast(ours: float, theirs: float) -> str:
    return f"{theirs / ours:.1f} × as fast"


def _calculix(bench: Bench, deck: str, repeats: int = REPEATS) -> tuple[Timed, str]:
    (bench.folder / "model.inp").write_text(deck)
    return bench.timed(["ccx", "model"], repeats), (bench.folder / "model.dat").read_text()


def _other_programs(bench: Bench, case: Path, kind: str, mesh: str, deflection: float) -> dict[str, Timed]:
    """Time CalculiX, and for a shell OpenSeesPy, on the same nodes. Each must find the same `deflection`."""
    comparison = comparison_for("static", case)
    model = Model(comparison, grid_for(comparison, kind, mesh))
    deck = Deck(model)
    calculix, results = _calculix(bench, deck.text(fields=False))
    programs = {"CalculiX": calculix}
    deflections = [-displacements(results)[0][:, 2].mean()]
    if isinstance(elements := model.elements, ShellElements):
        np.savez(
            bench.folder / "mesh.npz",
            points=elements.points,
            cells=elements.cells,
            wall_of=elements.wall_of,
            thickness=[wall.thickness for wall in elements.walls],
            fixed=model.supports.fixed,
            loads=model.forces(comparison.cases[comparison.first_case]).reshape(-1, 6),
            watched=deck.watched(),
        )
        programs["OpenSeesPy"] = bench.timed([sys.executable, "-m", "benchmarks.opensees", "mesh.npz"])
        deflections += map(float, re.findall(r"deflection (\S+)", programs["OpenSeesPy"].output))
    if not np.allclose(deflections, deflection, rtol=0.02):
        raise RuntimeError(f"the peers solved something else: {deflections} against {deflection}")
    return programs


def library_solve(bench: Bench, solver: str, case: Path, kind: str, mesh: str, value: float) -> tuple[Timed, float]:
    """Time `benchmarks.library_solve`, and return the solver's own seconds too. It must find the same `value`."""
    both_cores = dict.fromkeys(ONE_BLAS_THREAD, "2")  # a library has no other threads than those of its BLAS
    timed, printed = _as_a_job(
        bench, "benchmarks.library_solve", solver, case, kind, mesh, repeats=REPEATS, **both_cores
    )
    if not np.isclose(printed["value"], value, rtol=1e-4):
        raise RuntimeError(f"{solver} solved something else: {printed['value']} against {value}")
    return timed, printed["solver"]


def _fastest_of(work: str, ours: Timed, others: dict[str, Timed]) -> Row:
    shown = "; ".join(f"{name} {timed}" for name, timed in others.items())
    return Row(work, ours, shown, _as_fast(ours.seconds, min(others.values()).seconds))


def statics(bench: Bench) -> Iterator[Row]:
    """One static solve of about 200,000 unknowns, beside other programs and with libraries' solvers."""
    for kind, shape, name in (
        ("shell", "symmetric", "wheels"),
        ("shell", "unsymmetric", "lopsided"),
        ("solid", "symmetric", "wheels"),
        ("solid", "unsymmetric", "lopsided"),
    ):
        case = CASES / f"{name}.yaml"
        mesh = f"{scale_for(case, kind)},1"
        ours, printed = one_solve(bench, "static", case, kind, mesh)
        work = f"Static {kind}, {shape}, {printed['unknowns']:,} unknowns"
        if not bench.has_peers:
            yield Row(work, ours)
            continue
        yield _fastest_of(work, ours, _other_programs(bench, case, kind, mesh, printed["value"]))
        libraries = {
            solver: library_solve(bench, solver, case, kind, mesh, printed["value"])
            for solver in ("CHOLMOD", "scikit-fem")
        }
        yield _fastest_of("… with a library's solver", ours, {name: timed for name, (timed, _) in libraries.items()})
        alone = "; ".join(f"{name} {seconds:.3g} s" for name, (_, seconds) in libraries.items())
        ratio = _as_fast(printed["solver"], min(seconds for _, seconds in libraries.values()))
        yield Row("… the solvers alone", ours, alone, ratio, f"{printed['solver']:.3g} s")


def buckling(bench: Bench) -> Iterator[Row]:
    """A buckling factor to 1 % of girdercheck's own on a mesh that is fine enough to change it no more."""
    work = "Crane buckling factor to 1 %"

    def factor_at(level: int) -> float:
        return float(one_solve(bench, "buckling", CRANE, "shell", level, repeats=1)[1]["value"])

    reference = factor_at(4)
    coarsest = next(level for level in range(4) if abs(factor_at(level) / reference - 1) <= 0.01)
    ours, printed = one_solve(bench, "buckling", CRANE, "shell", coarsest)
    if not bench.has_peers:
        yield Row(work, ours)
        return
    comparison = comparison_for("buckling", CRANE)
    for level in range(5):
        model = Model(comparison, grid_for(comparison, "shell", str(level)))
        calculix, results = _calculix(bench, Deck(model).text(fields=False, statics=False), repeats=1)
        error = eigenvalues(results, "B U C K L I N G")[0] / reference - 1
        if abs(error) <= 0.01:
            break
    yield Row(
        work,
        ours,
        f"CalculiX {calculix} ({model.elements.unknowns:,}, {error:+.1%})",
        _as_fast(ours.seconds, calculix.seconds),
        f"{ours} ({printed['unknowns']:,} unknowns, {printed['value'] / reference - 1:+.1%})",
    )


def run_against_one_solve(bench: Bench) -> Iterator[Row]:
    """A whole run with all its meshes and its report, beside CalculiX on the finest mesh alone."""
    for name, girder in (("wheels", "box of 12 m"), ("jib", "I-section jib of 7 m"), ("short", "box of 4 m")):
        case = CASES / f"{name}.yaml"
        row = Row(f"Whole run with buckling: {girder}", whole_run(bench, case))
        if bench.has_peers:
            calculix = _calculix(bench, Deck(solve(comparison_for("all", case), "shell").model).text())[0]
            row = _fastest_of(row.work, row.ours, {"CalculiX on the finest mesh": calculix})
        yield row


def _crippled_web(count: int) -> Girder:
    """Describe the web in bricks, so many from the wheel's edge to a support and down the web, finer at the wheel."""
    shares = np.linspace(0, 1, count + 1) ** 1.8
    half = [*np.linspace(0, 60, count // 3 + 1), *(60 + 540 * shares[1:])]
    along = [*(-x for x in half[:0:-1]), *half]
    return Girder(620, 160, 10, 4, 3, (0,), 1e5, 120, 1.8, along, [0, 0.3, 1], shares.tolist())


def _collapse_in_bricks(bench: Bench, factor: float) -> tuple[Timed, float]:
    """Time CalculiX on the coarsest bricks that come within 6 % of a collapse factor, and return its own too."""
    for count in (8, 12, 15, 18, 22):
        bricks = Bricks(_crippled_web(count))
        mode, results = _calculix(bench, bricks.buckling_deck(), repeats=1)
        path, results = _calculix(bench, bricks.collapse_deck(bricks.first_mode(results)[1], 10), repeats=1)
        reached = forces_printed(results).max() / bricks.girder.force
        print(f"  {bricks.points.size:,} unknowns reach {reached:.4f}")
        if abs(reached / factor - 1) <= 0.06:
            break
    both = Timed(mode.seconds + path.seconds, path.gigabytes, mode.cpu_seconds + path.cpu_seconds)
    return both, bricks.peak(results)


def collapse(bench: Bench) -> Iterator[Row]:
    """A web's collapse. girdercheck follows both signs of the imperfection on three meshes, CalculiX one on one."""
    case = CASES / "crippling.yaml"
    ours, printed = one_solve(bench, "collapse", case, "shell", 0)
    row = Row("Collapse of a web under a wheel", ours, shown=f"{ours} ({printed['value']:.3f})")
    if bench.has_peers:
        calculix, factor = _collapse_in_bricks(bench, printed["value"])
        ratio = _as_fast(ours.seconds, calculix.seconds)
        row = row._replace(compared_with=f"CalculiX {calculix} ({factor:.3f})", ratio=ratio)
    yield row
    yield Row("Whole run: the same", whole_run(bench, case))
