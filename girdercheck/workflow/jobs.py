"""The steps that Snakemake's rules carry out. Each imports only what it needs, since Snakemake imports this too."""

import faulthandler
import json
import os
import shutil
import sys
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

import psutil

from fem.computing.machine import THREADS
from fem.computing.progress import prefixed
from girdercheck.store import layout
from girdercheck.store.files import json_text, publishing, read_json, read_text, write_json, write_text
from girdercheck.store.fingerprints import code_stamps, digest, fingerprint
from girdermodel.errors import ComputeError, InputError

if TYPE_CHECKING:
    from fem.results.refinement import Solved
    from girdercheck.case.case import Case
    from girdermodel.demands.records import Record, RefinedRecord

_MODE_FILES = {".buckling.vtu": "buckling", ".vibration.vtu": "vibration"}


def subject_of(folder: Path) -> "Case":
    """Return the staged case with the section to analyse, which after an optimisation is the optimum."""
    from girdercheck.input.schema import parse_case

    data = read_json(folder / layout.CASE)
    chosen = read_json(folder / layout.CHOSEN) if data.get("optimise") else {}
    return parse_case(data | {key: value for key, value in chosen.items() if key != "verify"})


class Order(NamedTuple):
    """One step to do. With `retry_follows` it is started again with more memory if it fails."""

    step: str
    folder: Path
    log: Path
    arguments: tuple[str, ...]
    threads: int
    retry_follows: bool


class Ending(NamedTuple):
    """Why a step failed, if it did, and the memory that its process still holds."""

    problem: str
    gigabytes: float


def say(folder: Path, text: str) -> None:
    """Add a line of progress for whoever watches the run."""
    with suppress(OSError), layout.PROGRESS.open("a", encoding="utf-8", errors="replace") as log:
        log.write(f"{folder.name}: {text}\n")


class Job:
    """The steps on one case's folder. Each public method is a step that an `Order` can name."""

    def __init__(self, folder: Path, retry_follows: bool) -> None:
        self.folder = folder
        self._retry_follows = retry_follows
        self._given = read_text(folder / layout.GIVEN)

    def progress(self, text: str) -> None:
        """Report progress under this case's name."""
        say(self.folder, text)

    def _save(self, name: str, record: "Record | None") -> None:
        # A cluster's job that outlived a killed run must not publish over the next run's input.
        if read_text(self.folder / layout.GIVEN) != self._given:
            raise ComputeError("the case changed while it was being solved: run again")
        write_text(self.folder / name, json_text(record.as_stored() if record else {}))

    def _pass_on(self, name: str, record: "RefinedRecord | None") -> None:
        """Save FE's results, unless a retry would have the memory for a finer mesh."""
        if record and self._retry_follows and record.was_short_of_memory:
            raise ComputeError("the job had too little memory for its next mesh")
        self._save(name, record)

    def resolve(self) -> None:
        """Optimise the section, and write the case that the later steps analyse."""
        from girdercheck.design.optimum import size
        from girdercheck.input.schema import parse_case

        self.progress("optimising")
        sizing, chosen = size(parse_case(json.loads(self._given)), self.progress)
        self._save("sizing.json", sizing)
        write_json(self.folder / layout.CHOSEN, chosen.as_data())

    def _write_solved(self, stem: str, suffixes: Sequence[str], solved: "Solved | None") -> None:
        """Write one FE model's files, the numbers last. A file of modes is written even if there are none."""
        for suffix in (suffix for suffix in suffixes if suffix != ".json"):
            from fem.mesh.mesher import write_mesh
            from fem.results.close_up import write_close_ups
            from fem.results.files import write_fields, write_modes

            with publishing(self.folder / f"{stem}{suffix}") as scratch:
                if suffix in _MODE_FILES:
                    write_modes(solved.shapes.get(_MODE_FILES[suffix]) if solved else None, scratch)
                elif suffix == ".worst.vtu":
                    write_close_ups(solved.close_ups if solved else {}, scratch)
                elif solved and suffix == ".msh":
                    write_mesh(solved.model.grid, solved.model.mesh, scratch)
                elif solved:
                    write_fields(solved.model, solved.stresses, scratch)
        self._pass_on(f"{stem}.json", solved.result if solved else None)

    def solve(self, model: str, *suffixes: str) -> None:
        """Solve the case by the "shell" or "solid" model, and write the files with these suffixes."""
        from girdercheck.planning.solving import solve_case
        from girdercheck.rules.registry import rules_of

        self._write_solved(model, suffixes, solve_case(rules_of(subject_of(self.folder)), model, self.progress))

    def collapse(self) -> None:
        """Run the collapse analysis. Its finished paths are kept until it ends, so an interrupted one goes on."""
        from fem.collapse.files import write_collapsed
        from fem.collapse.search import search_collapse
        from girdercheck.planning.solving import collapse_verification
        from girdercheck.rules.registry import rules_of

        case = subject_of(self.folder)
        kept = self.folder / layout.LOGBOOK
        logbook = kept / digest(self._given, case.girder.model_dump_json(), code_stamps()["solve"])
        collapses, collapsed = search_collapse(collapse_verification(rules_of(case)), self.progress, logbook)
        with publishing(self.folder / "collapse.vtu") as scratch:
            write_collapsed(collapsed, scratch)
        self._pass_on("collapse.json", collapses)
        shutil.rmtree(kept, ignore_errors=True)

    def reference_girder(self, name: str, model: str, *suffixes: str) -> None:
        """Solve a girder that the case is set beside, such as the single-cell one of equal area."""
        from fem.tasks import solve
        from girdercheck.compare.reference_girders import reference_girder_comparison

        comparison = reference_girder_comparison(subject_of(self.folder), name)
        self._write_solved(
            name, suffixes, solve(comparison, model, prefixed(self.progress, f"{name}: ")) if comparison else None
        )

    def compare(self, *reference_names: str) -> None:
        """Run the formulas, set them against FE's results, and write the summary with its verdicts."""
        from girdercheck.compare.formulas import by_formulas
        from girdercheck.compare.reference_girders import beside, reference_girder_comparison
        from girdercheck.planning.comparison import plan
        from girdercheck.planning.solving import runs_collapse
        from girdercheck.rules.registry import rules_of
        from girdercheck.summary import Sizing
        from girdercheck.verify.conclusion import Analyses, conclude
        from girdermodel.comparison.fe_result import FeResult
        from girdermodel.demands.collapse_records import Collapses

        stamp = fingerprint(read_text(self.folder / layout.CASE))
        case = subject_of(self.folder)
        rules = rules_of(case)
        formulas = by_formulas(rules)
        results = {name: read_json(self.folder / f"{name}.json") for name in (*case.verify.fe_models, *reference_names)}
        solved = {model: FeResult.from_stored(results[model]) for model in case.verify.fe_models}
        reference_girders = {
            name: beside(comparison, FeResult.from_stored(results[name]), plan(rules), next(iter(solved.values())))
            for name in reference_names
            if results[name] and (comparison := reference_girder_comparison(case, name))
        }
        sizing = Sizing.from_stored(read_json(self.folder / "sizing.json") if case.optimise else {})
        collapses = Collapses.from_stored(read_json(self.folder / "collapse.json")) if runs_collapse(rules) else None
        summary = conclude(
            self.folder.name, rules, Analyses(formulas, solved, collapses, reference_girders), sizing, stamp
        )
        self._save("analytic.json", formulas.result)
        self._save("summary.json", summary)

    def pictures(self) -> None:
        """Draw the meshes, stresses and modes for the report."""
        from girdercheck.report.views_3d import draw_all

        self.progress("pictures")
        (self.folder / layout.PICTURES).mkdir(exist_ok=True)
        draw_all(self.folder, subject_of(self.folder))

    def report(self) -> None:
        """Write the case's report."""
        from girdercheck.report.case_report import write_reports
        from girdercheck.report.units import chosen_units

        write_reports(self.folder, subject_of(self.folder), chosen_units())
        self.progress("report written")

    def claims(self) -> None:
        """Write the ledger of the papers' claims. The folder is that of all results."""
        from girdercheck.claims.ledger import write_ledger

        write_ledger(self.folder)

    def index(self) -> None:
        """Write the index of all cases. The folder is that of all results."""
        from girdercheck.batch.index import write_index

        write_index(self.folder)


def _ending(problem: str = "") -> Ending:
    return Ending(problem, psutil.Process().memory_info().rss / 1e9)


def _print_to(path: Path | str) -> None:
    """Send this process's output to a file, with what the libraries print in C."""
    with Path(path).open("wb") as log:
        for stream in (sys.stdout, sys.stderr):
            stream.flush()
            os.dup2(log.fileno(), stream.fileno())


def _reason(step: str, error: Exception) -> str:
    if isinstance(error, MemoryError):
        return "memory ran out: lower verify.memory or verify.max_unknowns"
    if isinstance(error, ComputeError | InputError | OSError):
        return str(error)
    return f"the {step} step failed ({type(error).__name__}: {error}); its log is in logs/"


def carry_out(order: Order) -> Ending:
    """Do one step in this worker process, with its output in the step's log, and say how it ended."""
    os.environ[THREADS] = str(order.threads)
    try:
        order.log.parent.mkdir(exist_ok=True)
        _print_to(order.log)
        faulthandler.enable()
        step: Callable[..., None] = getattr(Job(order.folder, order.retry_follows), order.step)
        step(*order.arguments)
    except Exception as error:
        with suppress(OSError):
            traceback.print_exc()
        return _ending(_reason(order.step, error))
    _print_to(os.devnull)
    return _ending()


def draw_an_empty_scene() -> Ending:
    """Try whether pictures can be drawn. Where there is no OpenGL, VTK takes its whole process down even for this."""
    import pyvista

    _print_to(os.devnull)
    pyvista.Plotter(off_screen=True).screenshot(return_img=True)
    return _ending()
