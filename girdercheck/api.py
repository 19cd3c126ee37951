"""The Python API: load or build a case, run it, read typed results."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from threadpoolctl import threadpool_limits

from fem.computing.machine import available_cores
from fem.computing.workers import side_by_side
from girdercheck.case.case import Case
from girdercheck.input import designs
from girdercheck.input.key_paths import parse_path, path_problem, set_path
from girdercheck.input.text import checked_encoding
from girdercheck.input.validation import validated
from girdercheck.input.yaml_source import Source
from girdercheck.rules.registry import rules_of
from girdercheck.store.files import json_text
from girdercheck.store.fingerprints import digest, fingerprint
from girdercheck.summary import Sizing, Summary
from girdercheck.workflow.runner import Options, run_entries
from girdercheck.workflow.staging import Entry
from girdermodel.errors import ComputeError, Fault, InputError

MODELS = ("analytic", "shell", "solid")


@dataclass(frozen=True)
class Result:
    """One case's results, and the folder that holds its files."""

    summary: Summary
    folder: Path

    @property
    def report(self) -> Path:
        """The path of the HTML report."""
        return self.folder / "report.html"

    @property
    def pdf(self) -> Path:
        """The path of the PDF report."""
        return self.folder / "report.pdf"


def chosen_models(models: str | Sequence[str] | None) -> list[str] | None:
    """Return the models' names from a list or from text with commas. Raises InputError for an unknown one."""
    if models is None:
        return None
    names = [name.strip().lower() for name in (models.split(",") if isinstance(models, str) else models)]
    if not names or set(names) - set(MODELS):
        raise InputError([Fault(("models",), f"'{','.join(names)}' is not a choice: list any of {', '.join(MODELS)}")])
    return names


def load_case(path: str | PathLike[str], *, encoding: str | None = None) -> Case:
    """Read the case in a YAML file. Raises InputError with every fault, each with file, line and key.

    `encoding` is for a file that is not Unicode; without it, the code page is detected.
    """
    return designs.load_case(Path(path), checked_encoding(encoding))


def make_case(data: Mapping[str, Any] | Case, changes: Mapping[str, Any] | None = None) -> Case:
    """Build a case from the keys of a case file, or from another case. Raises InputError with every fault.

    `changes` maps paths such as `girder.length` to values.
    """
    plain = data.as_data() if isinstance(data, Case) else dict(data)
    for key, value in (changes or {}).items():
        if problem := path_problem(parse_path(key)):
            raise InputError([Fault((key,), problem)])
        plain = set_path(plain, parse_path(key), value)
    return validated(Source("", plain))


def _name_of(case: Case) -> str:
    return f"case-{digest(case.model_dump_json())[:8]}"


def run(
    case: Case | str | PathLike[str],
    out: str | PathLike[str] = "results",
    *,
    name: str | None = None,
    models: str | Sequence[str] | None = None,
    cores: int | None = None,
    units: str = "si",
) -> Result:
    """Run one case into `out/name`, as `girdercheck run` does. Raises InputError or ComputeError.

    A design that fails is a result, not an error. Without `name` a file's stem is used, and a case built in Python is
    named by its content, so that no run overwrites another's. `units` are the report's: "si" or "us".
    """
    file = None if isinstance(case, Case) else Path(case)
    checked = make_case(case) if isinstance(case, Case) else load_case(case)
    if units not in ("si", "us"):
        raise InputError([Fault(("units",), f"'{units}' is not a choice: write si or us")])
    if checked.sweep:
        raise InputError(
            [Fault(("sweep",), "run() takes one design: use 'girdercheck run', or loop over make_case(case, changes)")]
        )
    design = designs.Design(name or (file.stem if file else _name_of(checked)), checked)
    (outcome,), _ = run_entries([Entry(design, file)], Options(Path(out), chosen_models(models), cores, units=units))
    if outcome.problem or outcome.summary is None:
        raise ComputeError(outcome.problem)
    return Result(outcome.summary, outcome.staged.folder)


def _by_formulas(case: Case, refined: bool) -> Summary:
    from girdercheck.compare.formulas import by_formulas
    from girdercheck.verify.conclusion import Analyses, conclude

    name = _name_of(case)
    data = case.as_data()
    data["verify"] = data.get("verify", {}) | {"models": ["analytic"]}
    case = make_case(data)
    if case.sweep:
        raise InputError([Fault(("sweep",), "check() takes single designs: list them with make_case(case, changes)")])
    sizing = Sizing()
    subject = case
    if case.optimise:
        from girdercheck.design.optimum import size  # scipy's start-up takes as long as ten designs

        sizing, subject = size(case)
    stamp = fingerprint(json_text(data))
    rules = rules_of(subject)
    return conclude(name, rules, Analyses(by_formulas(rules, with_curves=False, refined=refined)), sizing, stamp)


def check(
    cases: Iterable[Case | str | PathLike[str]], *, cores: int | None = None, refined: bool = False
) -> list[Summary]:
    """Check each case or file by the formulas alone, as `models="analytic"` does, and write no file.

    The refined models change no check and double the time, so their values come only with `refined`.
    Raises InputError or ComputeError at the first case that has no summary.
    """
    if isinstance(cases, Case | str | PathLike):
        raise InputError([Fault(("cases",), "check() takes several: write check([case])")])
    loaded = (case if isinstance(case, Case) else load_case(case) for case in cases)
    with threadpool_limits(1):  # BLAS's own threads would fight the processes, and change the last digits
        return side_by_side([partial(_by_formulas, case, refined) for case in loaded], cores or available_cores())


def read_result(folder: str | PathLike[str]) -> Result:
    """Read the results that an earlier run left in a case's folder."""
    return Result(Summary.model_validate_json(Path(folder, "summary.json").read_bytes()), Path(folder))
