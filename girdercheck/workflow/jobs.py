"""The steps that the rules launch: `python -m girdercheck.workflow.jobs JOB FOLDER LOG ...`.

Each imports only what it needs, since start-up is most of a small job's time.
"""

import gc
import json
import os
import shutil
import sys
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Any

from boxgirder.errors import ComputeError
from boxgirder.progress import prefixed
from girdercheck.store import layout
from girdercheck.store.files import json_text, publishing, read_json, read_text, write_json, write_text
from girdercheck.store.fingerprints import code_stamps, digest, fingerprint, versions
from girdercheck.store.problems import note_problem
from girdercheck.store.spoilt import SHORT_OF_MEMORY, machine_memory
from girdercheck.workflow.forking import INTERRUPTED
from girdercheck.workflow.launching import COLLECT_EVERY, COULD_NOT_COMPUTE, RETRY_FOLLOWS
from girdercheck.workflow.vtk_process import draw_pictures

if TYPE_CHECKING:
    from boxgirder.schema.case import Case
    from boxgirder.study.records import Record
    from fem.results.refinement import Solved

_MODE_FILES = {".buckling.vtu": "buckling", ".vibration.vtu": "vibration"}


def subject_of(folder: Path) -> "Case":
    """The staged case with the section to analyse, which after an optimisation is the optimum."""
    from boxgirder.schema.case import Case

    data = read_json(folder / layout.CASE)
    chosen = read_json(folder / layout.CHOSEN) if data.get("optimise") else {}
    return Case.model_validate(data | {key: value for key, value in chosen.items() if key != "verify"})


class Job:
    def __init__(self, folder: Path) -> None:
        self.folder, self.name = folder, folder.resolve().name
        self._given = read_text(folder / layout.GIVEN)

    def progress(self, text: str) -> None:
        with suppress(OSError), layout.PROGRESS.open("a", encoding="utf-8", errors="replace") as log:
            log.write(f"{self.name}: {text}\n")

    def _save(self, name: str, record: "Record | None", **more: object) -> None:
        # A job that outlived a killed run must not publish over the next run's input.
        if read_text(self.folder / layout.GIVEN) != self._given:
            raise ComputeError("the case changed while it was being solved: run again")
        data = record.model_dump(mode="json", exclude_none=True) if record else {}
        write_text(self.folder / name, json_text(data | more))

    def _pass_on(self, name: str, record: "Record | None") -> None:
        """For a later step, marked with the input that it is for."""
        from fem.mesh.cost import was_short_of_memory

        marks: dict[str, object] = {"given": digest(self._given)}
        if record and was_short_of_memory(record):
            if os.environ.get(RETRY_FOLLOWS):
                raise ComputeError("the job had too little memory for its next mesh")
            marks[SHORT_OF_MEMORY] = machine_memory()
        self._save(name, record, **marks)

    def _take_over(self, name: str) -> dict[str, Any]:
        """Snakemake goes by dates where it has no record of a file, and a copy's date can lie in the future."""
        data = dict(read_json(self.folder / name))
        data.pop(SHORT_OF_MEMORY, None)
        if data.pop("given", None) != digest(self._given):
            (self.folder / name).unlink(missing_ok=True)
            raise ComputeError(f"{name} was for other input, though its date said otherwise: run again")
        return data

    def resolve(self) -> None:
        from boxgirder.schema.case import Case
        from girdercheck.verdict.optimum import size

        self.progress("optimising")
        sizing, chosen = size(Case.model_validate(json.loads(self._given)), self.progress)
        self._pass_on("sizing.json", sizing)
        write_json(self.folder / layout.CHOSEN, chosen.as_data())

    def _write_solved(self, stem: str, suffixes: Sequence[str], solved: "Solved | None") -> None:
        """The numbers come last. Every file is written, with no modes in it if there are none."""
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
        from girdercheck.verdict.solving import solve_case

        self._write_solved(model, suffixes, solve_case(subject_of(self.folder), model, self.progress))

    def collapse(self) -> None:
        from boxgirder.survey.collapse import collapse_survey
        from fem.collapse.files import write_collapsed
        from fem.collapse.search import search_collapse

        case, kept = subject_of(self.folder), self.folder / layout.LOGBOOK
        logbook = kept / digest(self._given, case.girder.model_dump_json(), code_stamps()["solve"])
        found, collapsed = search_collapse(collapse_survey(case), self.progress, logbook)
        with publishing(self.folder / "collapse.vtu") as scratch:
            write_collapsed(collapsed, scratch)
        self._pass_on("collapse.json", found)
        shutil.rmtree(kept, ignore_errors=True)

    def companion(self, name: str, model: str, *suffixes: str) -> None:
        from fem.tasks import solve
        from girdercheck.verdict.companions import companion_study

        study = companion_study(subject_of(self.folder), name)
        self._write_solved(name, suffixes, solve(study, model, prefixed(self.progress, f"{name}: ")) if study else None)

    def compare(self, *companion_names: str) -> None:
        from analytic.analysis import analyse
        from boxgirder.study.collapse_records import Collapses
        from boxgirder.study.fe_result import FeResult
        from boxgirder.study.planning import plan
        from boxgirder.survey.collapse import runs_collapse
        from girdercheck.summary import Sizing
        from girdercheck.verdict.companions import beside, companion_study
        from girdercheck.verdict.conclusion import conclude

        stamp, case = fingerprint(read_text(self.folder / layout.CASE)), subject_of(self.folder)
        analytic = analyse(case)
        results = {name: self._take_over(f"{name}.json") for name in (*case.verify.fe_models, *companion_names)}
        solved = {model: FeResult.model_validate(results[model]) for model in case.verify.fe_models}
        companions = {
            name: beside(study, FeResult.model_validate(results[name]), plan(case), next(iter(solved.values())))
            for name in companion_names
            if results[name] and (study := companion_study(case, name))
        }
        sizing = Sizing.model_validate(self._take_over("sizing.json") if case.optimise else {})
        collapses = Collapses.model_validate(self._take_over("collapse.json")) if runs_collapse(case) else None
        summary = conclude(self.name, case, sizing, analytic, solved, companions, stamp, versions(), collapses)
        self._save("analytic.json", analytic)
        self._save("summary.json", summary)

    def pictures(self) -> None:
        self.progress("pictures")
        (self.folder / layout.PICTURES).mkdir(exist_ok=True)
        if problem := draw_pictures(self.folder, subject_of(self.folder)):
            self.progress(problem)
            write_json(self.folder / "pictures.json", {"problem": problem})

    def report(self) -> None:
        from girdercheck.report.case_report import write_reports
        from girdercheck.report.units import chosen_units

        write_reports(self.folder, subject_of(self.folder), chosen_units())
        self.progress("report written")

    def claims(self) -> None:
        from girdercheck.claims.ledger import write_ledger

        write_ledger(self.folder)

    def index(self) -> None:
        from girdercheck.batch.index import write_index

        write_index(self.folder)


def main(name: str, folder: str, log: str, *arguments: str) -> int:
    step: Callable[..., None] = getattr(Job(Path(folder)), name)
    try:
        step(*arguments)
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        traceback.print_exc()
        if isinstance(error, MemoryError):
            reason = "memory ran out: lower verify.memory or verify.max_unknowns"
        elif isinstance(error, ComputeError | OSError):
            reason = str(error)
        else:
            reason = f"the {name} step failed ({type(error).__name__}: {error}); its log is in logs/"
        with suppress(OSError):
            note_problem(Path(folder), Path(log), reason)
        return COULD_NOT_COMPUTE
    return 0


if __name__ == "__main__":
    gc.set_threshold(COLLECT_EVERY)
    sys.exit(main(*sys.argv[1:]))
