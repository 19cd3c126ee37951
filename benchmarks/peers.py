"""girdercheck against CalculiX and OpenSeesPy. Each function returns rows of (work, ours, peer, ratio, target)."""

import json
import re
import sys
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.bricks import Bricks, Girder
from benchmarks.calculix import displacements, eigenvalues, forces_printed
from benchmarks.one_solve import comparison_for, grid_for
from benchmarks.timing import ROOT, Bench, Timed
from fem.computing.workers import ONE_BLAS_THREAD
from fem.elements.shell import ShellElements
from fem.mesh.cost import MeshCost
from fem.model.girder_model import Model
from fem.results.calculix import Deck
from fem.tasks import solve
from girdercheck.workflow.launching import JOB_ENVIRONMENT

CASES, STARTERS = ROOT / "benchmarks" / "cases", ROOT / "girdercheck" / "starters"
CRANE = CASES / "crane.yaml"
GIRDERCHECK = (sys.executable, "-m", "girdercheck")
Row = list[str]


def row(work: str, ours: object, peer: object, ratio: str, target: str = "", met: bool = True) -> Row:
    return [work, str(ours), str(peer), ratio, target, target and ("met" if met else "**missed**")]


def one_solve(bench: Bench, job: str, case: Path, kind: str, mesh: object, repeats: int = 3) -> tuple[Timed, Any]:
    settings = [
        f"{name}={value}" for name, value in (JOB_ENVIRONMENT | ONE_BLAS_THREAD | {"GIRDERCHECK_THREADS": "2"}).items()
    ]
    found = bench.timed(
        ["env", *settings, sys.executable, "-m", "benchmarks.one_solve", job, case, kind, mesh], repeats
    )
    return found, json.loads(found.output.splitlines()[-1])


def _calculix(bench: Bench, deck: str, repeats: int = 3) -> tuple[Timed, str]:
    (bench.folder / "model.inp").write_text(deck)
    return bench.timed(["ccx", "model"], repeats), (bench.folder / "model.dat").read_text()


def scale_for(case: Path, kind: str, unknowns: int = 200_000) -> float:
    comparison = comparison_for("static", case)
    return float(
        min(
            np.geomspace(0.08, 1, 80),
            key=lambda s: abs(MeshCost(grid_for(comparison, kind, f"{s},1")).unknowns - unknowns),
        )
    )


def _static(bench: Bench, case: Path, kind: str) -> tuple[Timed, Any, dict[str, Timed]]:
    comparison, mesh = comparison_for("static", case), f"{scale_for(case, kind)},1"
    ours, found = one_solve(bench, "static", case, kind, mesh)
    model = Model(comparison, grid_for(comparison, kind, mesh))
    deck, elements = Deck(model), model.elements
    calculix, results = _calculix(bench, deck.text(fields=False))
    peers, values = {"CalculiX": calculix}, [-displacements(results)[0][:, 2].mean()]
    if isinstance(elements, ShellElements):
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
        peers["OpenSeesPy"] = bench.timed([sys.executable, "-m", "benchmarks.opensees", "mesh.npz"])
        values += map(float, re.findall(r"deflection (\S+)", peers["OpenSeesPy"].output))
    if not np.allclose(values, found["value"], rtol=0.02):
        raise RuntimeError(f"the peers solved something else: {values} against {found['value']}")
    return ours, found, peers


def _dense_rate(bench: Bench) -> float:
    """GFlop/s of two cores, each in a product of matrices on its own."""
    command = ["env", "OPENBLAS_NUM_THREADS=1", sys.executable, "-m", "benchmarks.dense_rate"]
    return float(bench.timed(command, repeats=1).output)


def statics(bench: Bench) -> list[Row]:
    rows, dense = [], _dense_rate(bench)
    for kind, shape, name, target in (
        ("shell", "symmetric", "wheels", 10),
        ("shell", "unsymmetric", "lopsided", 5),
        ("solid", "symmetric", "wheels", 6),
        ("solid", "unsymmetric", "lopsided", 3),
    ):
        ours, found, peers = _static(bench, CASES / f"{name}.yaml", kind)
        ratio, shown = min(peers.values()).seconds / ours.seconds, "; ".join(f"{n} {t}" for n, t in peers.items())
        work = f"Static {kind}, {shape}, {found['unknowns']:,} unknowns"
        rows.append(row(work, ours, shown, f"{ratio:.1f} × as fast", f"≥ {target} ×", ratio >= target))
        rate = found["operations"] / found["factorisation"] / 1e9
        rates = f"{found['factorisation']:.2g} s, {rate:.0f} GFlop/s", f"dense product {dense:.0f} GFlop/s"
        rows.append(["… its factorisation", *rates, f"{rate / dense:.2f} ×", "", ""])
    return rows


def buckling(bench: Bench) -> list[Row]:
    """The reference is girdercheck's own value on a mesh fine enough to change no more."""
    comparison = comparison_for("buckling", CRANE)
    reference = one_solve(bench, "buckling", CRANE, "shell", 4, repeats=1)[1]["value"]
    level = next(
        n
        for n in range(4)
        if abs(one_solve(bench, "buckling", CRANE, "shell", n, repeats=1)[1]["value"] / reference - 1) <= 0.01
    )
    ours, found = one_solve(bench, "buckling", CRANE, "shell", level)
    for level in range(5):
        model = Model(comparison, grid_for(comparison, "shell", str(level)))
        deck = Deck(model).text(fields=False, statics=False)
        calculix, results = _calculix(bench, deck, repeats=1)
        error = eigenvalues(results, "B U C K L I N G")[0] / reference - 1
        if abs(error) <= 0.01:
            break
    ratio = calculix.seconds / ours.seconds
    shown = (
        f"{ours} ({found['unknowns']:,} unknowns, {found['value'] / reference - 1:+.1%})",
        f"CalculiX {calculix} ({model.elements.unknowns:,}, {error:+.1%})",
    )
    return [row("Crane buckling factor to 1 %", *shown, f"{ratio:.1f} × as fast", "≥ 10 ×", ratio >= 10)]


def run_of(case: Path, *flags: object) -> list[object]:
    return [*GIRDERCHECK, "run", case, "--out", "out", *flags]


def whole_run(bench: Bench, case: Path, *flags: object, repeats: int = 3, source: Path = ROOT) -> Timed:
    return bench.timed(run_of(case, *flags), repeats, bench.forget_results, source)


def run_against_one_solve(bench: Bench) -> list[Row]:
    rows = []
    for name, girder in (("wheels", "box of 12 m"), ("jib", "I-section jib of 7 m"), ("short", "box of 4 m")):
        case = CASES / f"{name}.yaml"
        ours = whole_run(bench, case)
        calculix = _calculix(bench, Deck(solve(comparison_for("all", case), "shell").model).text())[0]
        ratio, peer = ours.seconds / calculix.seconds, f"CalculiX on the finest mesh {calculix}"
        rows.append(row(f"Whole run with buckling: {girder}", ours, peer, f"{ratio:.2f} ×", "≤ 0.5 ×", ratio <= 0.5))
    return rows


def _crippled_web(count: int) -> Girder:
    """With so many bricks from the wheel's edge to a support, and down the web, graded towards the wheel."""
    shares = np.linspace(0, 1, count + 1) ** 1.8
    half = [*np.linspace(0, 60, count // 3 + 1), *(60 + 540 * shares[1:])]
    along = [*(-x for x in half[:0:-1]), *half]
    return Girder(620, 160, 10, 4, 3, (0,), 1e5, 120, 1.8, along, [0, 0.3, 1], shares.tolist())


def collapse(bench: Bench) -> list[Row]:
    """Ours has both signs and three meshes. CalculiX has one sign, on its coarsest bricks that come within 6 %."""
    case = CASES / "crippling.yaml"
    ours, found = one_solve(bench, "collapse", case, "shell", 0)
    for count in (8, 12, 15, 18, 22):
        bricks = Bricks(_crippled_web(count))
        buckling, results = _calculix(bench, bricks.buckling_deck(), repeats=1)
        path, results = _calculix(bench, bricks.collapse_deck(bricks.first_mode(results)[1], 10), repeats=1)
        print(f"  {bricks.points.size:,} unknowns reach {forces_printed(results).max() / 1e5:.4f}")
        if abs(forces_printed(results).max() / 1e5 / found["value"] - 1) <= 0.06:
            break
    calculix = Timed(buckling.seconds + path.seconds, path.gigabytes, "")
    ratio, whole = calculix.seconds / ours.seconds, whole_run(bench, case)
    shown = f"{ours} ({found['value']:.3f})", f"CalculiX {calculix} ({bricks.peak(results):.3f})"
    return [
        row("Collapse of a web under a wheel", *shown, f"{ratio:.1f} × as fast", "≥ 5 ×", ratio >= 5),
        row("Whole run: the same", whole, "", "", "< 60 s", whole.seconds < 60),
    ]
