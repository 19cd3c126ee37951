"""What the rules ask of the manifest. Snakemake imports this, so it stays light."""

import os
import re
import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from girdercheck.store import layout
from girdercheck.store.files import read_json, remove_own
from girdercheck.store.previous import refuse_if_open, retire

CASE_PATTERN = r"(\.girdercheck/)?[^/]+"
REFERENCE_GIRDER_SUFFIXES = {"equivalent": (".json",), "single_cell": (".json", ".buckling.vtu")}
# Names a folder with the manifest and the changed inputs of a run that may not write them in place.
REHEARSAL = "GIRDERCHECK_REHEARSAL"
# The memory of this machine, where the jobs run on it; and the retries that each has on a cluster.
MOST_MB, RETRIES = "GIRDERCHECK_MOST_MB", "GIRDERCHECK_RETRIES"
_LIGHT_JOB_MB = 1000
_SNAKEMAKE_MB = 300  # on a cluster, two processes of its own run inside each job


def _staged(path: str | Path) -> str:
    """Where an input is."""
    stand_in = Path(os.environ.get(REHEARSAL, ""), path)
    return (stand_in if stand_in.exists() else Path(path)).as_posix()


@cache
def manifest() -> dict[str, Any]:
    return dict(read_json(Path(_staged(layout.MANIFEST))))


def _jobs(wildcards: Any) -> dict[str, Any]:
    return dict(manifest()["cases"][wildcards.case])


class SolveVariant(NamedTuple):
    """The cases for which one model writes one set of files."""

    model: str
    suffixes: tuple[str, ...]
    cases: list[str]

    @property
    def rule_name(self) -> str:
        return "_".join(["solve", self.model, *(Path(suffix).stem.lstrip(".") for suffix in self.suffixes[1:])])

    @property
    def case_pattern(self) -> str:
        return "|".join(map(re.escape, self.cases))


def solve_variants() -> list[SolveVariant]:
    cases: dict[tuple[str, tuple[str, ...]], list[str]] = {}
    for case, jobs in manifest().get("cases", {}).items():
        for model, suffixes in jobs["models"].items():
            cases.setdefault((model, tuple(suffixes)), []).append(case)
    return [SolveVariant(*variant, found) for variant, found in cases.items()]


def folder_of(case: str) -> Path:
    """By its own name, where Snakemake knows it by another."""
    return Path(manifest()["cases"][case]["folder"])


def code(step: str) -> Callable[[Any], str]:
    """As a parameter, the digest of the code and the libraries behind a step."""
    return lambda _: str(manifest()["code"][step])


def designs(_: Any) -> str:
    return _staged(layout.DESIGNS)


def given(wildcards: Any) -> str:
    return _staged(f"{wildcards.case}/{layout.GIVEN}")


def whole_case(wildcards: Any) -> str:
    return _staged(f"{wildcards.case}/{layout.CASE}")


def given_digest(wildcards: Any) -> str:
    """As a parameter it shows a change of input even where the files' dates do not."""
    return str(_jobs(wildcards)["given"])


def fingerprint(wildcards: Any) -> str:
    return str(_jobs(wildcards)["fingerprint"])


def case_digest(wildcards: Any) -> str:
    return str(_jobs(wildcards)["case"])


def memory_granted(wildcards: Any) -> str:
    """As a parameter it has a solve repeated where memory may have cut it short."""
    return str(_jobs(wildcards)["memory"])


def subject(wildcards: Any) -> str:
    """The file that holds the section to analyse."""
    return f"{wildcards.case}/{layout.CHOSEN}" if _jobs(wildcards)["optimise"] else given(wildcards)


def first_model(wildcards: Any) -> str:
    return str(next(iter(_jobs(wildcards)["models"]), ""))


def reference_girders(wildcards: Any) -> list[str]:
    return list(_jobs(wildcards)["reference_girders"])


def _sizing(case: str, jobs: dict[str, Any]) -> list[str]:
    return [f"{case}/{layout.CHOSEN}", f"{case}/sizing.json"] if jobs["optimise"] else []


def _fe_files(case: str, jobs: dict[str, Any]) -> list[str]:
    stems = jobs["models"] | {name: REFERENCE_GIRDER_SUFFIXES[name] for name in jobs["reference_girders"]}
    if jobs["collapse"]:
        stems["collapse"] = ".json", ".vtu"
    return [f"{case}/{stem}{suffix}" for stem, suffixes in stems.items() for suffix in suffixes]


def _pictures(case: str, jobs: dict[str, Any]) -> list[str]:
    return [f"{case}/pictures.json", f"{case}/{layout.PICTURES}"] if jobs["models"] else []


def sizing(wildcards: Any) -> list[str]:
    return _sizing(wildcards.case, _jobs(wildcards))


def fe_files(wildcards: Any) -> list[str]:
    return _fe_files(wildcards.case, _jobs(wildcards))


def solutions(wildcards: Any) -> list[str]:
    return [name for name in fe_files(wildcards) if Path(name).suffix == ".json"]


def pictures(wildcards: Any) -> list[str]:
    return _pictures(wildcards.case, _jobs(wildcards))


def summaries(_: Any = None) -> list[str]:
    return [f"{case}/summary.json" for case in manifest()["cases"]]


def reports(_: Any = None) -> list[str]:
    return [f"{case}/report.html" for case, jobs in manifest()["cases"].items() if jobs["report"]]


def ledger(_: Any = None) -> list[str]:
    return list(layout.PAPERS_OUT) if manifest()["claims"] else []


def outputs_of(case: str, jobs: dict[str, Any]) -> list[str]:
    found = [f"{case}/summary.json", f"{case}/analytic.json", *_sizing(case, jobs), *_fe_files(case, jobs)]
    if jobs["report"]:
        found += [f"{case}/{name}" for name in ("report.html", "report.pdf", f"{layout.FIGURES}/girder.svg")]
        found += _pictures(case, jobs)
    return found


def targets(_: Any) -> list[str]:
    """Every output, since Snakemake remakes a missing file only if it is asked for."""
    found = [name for case, jobs in manifest()["cases"].items() for name in outputs_of(case, jobs)]
    return [*found, *ledger(), *(layout.INDEX_OUT if manifest()["index"] else ())]


def set_aside_outdated(plan: Any) -> None:
    """Before any job starts, so that one that fails leaves nothing that looks fresh. `plan` is Snakemake's DAG."""
    jobs = list(plan.needrun_jobs())
    folders = [folder_of(job.wildcards.case) for job in jobs if job.rule.name == "compare"]
    refuse_if_open(Path(name) for job in jobs for name in job.output)
    refuse_if_open(path for folder in folders for path in layout.finals_of(folder))
    for folder in folders:
        retire(folder)
    if folders:
        remove_own(*map(Path, layout.INDEX_OUT))


def is_on_a_cluster() -> bool:
    return RETRIES in os.environ


def memory_budget_mb() -> int:
    """For all jobs together; 0 if it is not girdercheck's to set."""
    return int(os.environ.get(MOST_MB, 0))


def _need(wildcards: Any, attempt: int) -> list[int]:
    sizes = _jobs(wildcards)["needs"].get(wildcards.get("model") or first_model(wildcards), [[_LIGHT_JOB_MB, 1]])
    return list(sizes[min(attempt, len(sizes)) - 1])


def _within_limits(wildcards: Any, megabytes: int) -> int:
    """A model beyond them is left to refuse itself, with its reason."""
    return min(megabytes, _jobs(wildcards)["most_mb"] or sys.maxsize, memory_budget_mb() or sys.maxsize)


def memory_mb(wildcards: Any, attempt: int) -> int:
    """Of an FE job. Each retry allows for one more mesh."""
    beside = _SNAKEMAKE_MB if is_on_a_cluster() else 0
    return _within_limits(wildcards, _need(wildcards, attempt)[0] + beside)


def growing_mb(first: int) -> Callable[[Any, int], int]:
    """Of any other job of a case."""
    return lambda wildcards, attempt: _within_limits(wildcards, first * attempt)


def retry_follows(wildcards: Any, attempt: int) -> int:
    """1 if a later attempt would have more memory. Resources are numbers."""
    last = int(os.environ.get(RETRIES, "0")) + 1
    return int(memory_mb(wildcards, last) > memory_mb(wildcards, attempt))


def threads_for(wildcards: Any) -> int:
    """Cores serve many models better than one, but a lone model may as well have two."""
    is_alone = len(manifest()["cases"]) == len(_jobs(wildcards)["models"]) == 1
    return max(_need(wildcards, 1)[1], 2 if is_alone else 1)
