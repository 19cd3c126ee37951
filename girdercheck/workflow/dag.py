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
    """Return where an input is: in the folder of a dry run if it has changed there, and otherwise in its place."""
    rehearsed = Path(os.environ.get(REHEARSAL, ""), path)
    return (rehearsed if rehearsed.exists() else Path(path)).as_posix()


@cache
def manifest() -> dict[str, Any]:
    """Return the manifest that staging wrote: the cases, the files that each needs, and the digests of the code."""
    return dict(read_json(Path(_staged(layout.MANIFEST))))


def _jobs(wildcards: Any) -> dict[str, Any]:
    """Return the manifest's entry for the case of these wildcards."""
    return dict(manifest()["cases"][wildcards.case])


class SolveVariant(NamedTuple):
    """The cases for which one model writes one set of files."""

    model: str
    suffixes: tuple[str, ...]
    cases: list[str]

    @property
    def rule_name(self) -> str:
        """The name of its rule, such as `solve_shell_msh_vtu`."""
        return "_".join(["solve", self.model, *(Path(suffix).stem.lstrip(".") for suffix in self.suffixes[1:])])

    @property
    def case_pattern(self) -> str:
        """A regular expression that matches its cases."""
        return "|".join(map(re.escape, self.cases))


def solve_variants() -> list[SolveVariant]:
    """Group the solves by their model and the files that they write, as each group needs a rule of its own."""
    cases: dict[tuple[str, tuple[str, ...]], list[str]] = {}
    for case, jobs in manifest().get("cases", {}).items():
        for model, suffixes in jobs["models"].items():
            cases.setdefault((model, tuple(suffixes)), []).append(case)
    return [SolveVariant(*variant, names) for variant, names in cases.items()]


def folder_of(case: str) -> Path:
    """Return a case's real folder, which Snakemake may know by an alias."""
    return Path(manifest()["cases"][case]["folder"])


def code(step: str) -> Callable[[Any], str]:
    """Return a rule's parameter that gives the digest of the code and the libraries behind a step."""
    return lambda _: str(manifest()["code"][step])


def designs(_: Any) -> str:
    """Return the file with the digest of what the index says of the run's designs."""
    return _staged(layout.DESIGNS)


def given(wildcards: Any) -> str:
    """Return the file with a case's input, less what cannot change an FE result."""
    return _staged(f"{wildcards.case}/{layout.GIVEN}")


def whole_case(wildcards: Any) -> str:
    """Return the file with the whole validated case."""
    return _staged(f"{wildcards.case}/{layout.CASE}")


def given_digest(wildcards: Any) -> str:
    """Return the digest of `given`. As a parameter it shows a change of input even where the files' dates do not."""
    return str(_jobs(wildcards)["given"])


def fingerprint(wildcards: Any) -> str:
    """Return the digest of a case's input and of the code behind its numbers."""
    return str(_jobs(wildcards)["fingerprint"])


def case_digest(wildcards: Any) -> str:
    """Return the digest of the whole case."""
    return str(_jobs(wildcards)["case"])


def memory_granted(wildcards: Any) -> str:
    """Return the memory that a case may have. As a parameter it repeats a solve that memory may have cut short."""
    return str(_jobs(wildcards)["memory"])


def subject(wildcards: Any) -> str:
    """Return the file that holds the section to analyse: the optimiser's choice, or else the given one."""
    return f"{wildcards.case}/{layout.CHOSEN}" if _jobs(wildcards)["optimise"] else given(wildcards)


def first_model(wildcards: Any) -> str:
    """Return the name of a case's first FE model; empty if it has none."""
    return str(next(iter(_jobs(wildcards)["models"]), ""))


def reference_girders(wildcards: Any) -> list[str]:
    """Return the names of the reference girders that a case is compared with."""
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
    """Return the files that a case's optimiser writes; none if it has no optimiser."""
    return _sizing(wildcards.case, _jobs(wildcards))


def fe_files(wildcards: Any) -> list[str]:
    """Return all files that a case's FE jobs write."""
    return _fe_files(wildcards.case, _jobs(wildcards))


def solutions(wildcards: Any) -> list[str]:
    """Return those of a case's FE files that hold results as numbers, without meshes and fields."""
    return [name for name in fe_files(wildcards) if Path(name).suffix == ".json"]


def pictures(wildcards: Any) -> list[str]:
    """Return the listing and the folder of a case's 3-D pictures; none without an FE model."""
    return _pictures(wildcards.case, _jobs(wildcards))


def summaries(_: Any = None) -> list[str]:
    """Return the summary of every case."""
    return [f"{case}/summary.json" for case in manifest()["cases"]]


def reports(_: Any = None) -> list[str]:
    """Return the report of every case that gets one."""
    return [f"{case}/report.html" for case, jobs in manifest()["cases"].items() if jobs["report"]]


def ledger(_: Any = None) -> list[str]:
    """Return the files of the claims ledger, if it is wanted."""
    return list(layout.PAPERS_OUT) if manifest()["claims"] else []


def outputs_of(case: str, jobs: dict[str, Any]) -> list[str]:
    """Return every output of one case, from its entry in the manifest."""
    outputs = [f"{case}/summary.json", f"{case}/analytic.json", *_sizing(case, jobs), *_fe_files(case, jobs)]
    if jobs["report"]:
        outputs += [f"{case}/{name}" for name in ("report.html", "report.pdf", f"{layout.FIGURES}/girder.svg")]
        outputs += _pictures(case, jobs)
    return outputs


def targets(_: Any) -> list[str]:
    """Return every output of the run, since Snakemake remakes a missing file only if it is asked for."""
    of_cases = [name for case, jobs in manifest()["cases"].items() for name in outputs_of(case, jobs)]
    return [*of_cases, *ledger(), *(layout.INDEX_OUT if manifest()["index"] else ())]


def set_aside_outdated(plan: Any) -> None:
    """Set aside the summaries and reports that will be made again, and remove the index. `plan` is Snakemake's DAG.

    This runs before any job starts, so that a job that fails leaves nothing that looks fresh.
    """
    jobs = list(plan.needrun_jobs())
    folders = [folder_of(job.wildcards.case) for job in jobs if job.rule.name == "compare"]
    refuse_if_open(Path(name) for job in jobs for name in job.output)
    refuse_if_open(path for folder in folders for path in layout.finals_of(folder))
    for folder in folders:
        retire(folder)
    if folders:
        remove_own(*map(Path, layout.INDEX_OUT))


def is_on_a_cluster() -> bool:
    """Whether the jobs run on a cluster."""
    return RETRIES in os.environ


def memory_budget_mb() -> int:
    """Return the memory in MB for all jobs together; 0 if it is not girdercheck's to set."""
    return int(os.environ.get(MOST_MB, 0))


def _need(wildcards: Any, attempt: int) -> list[int]:
    """Return the MB and the threads that an FE job needs at this attempt, counted from 1."""
    sizes = _jobs(wildcards)["needs"].get(wildcards.get("model") or first_model(wildcards), [[_LIGHT_JOB_MB, 1]])
    return list(sizes[min(attempt, len(sizes)) - 1])


def _within_limits(wildcards: Any, megabytes: int) -> int:
    """Cap a job's memory at the case's limit and the budget. A model beyond them refuses itself, with its reason."""
    return min(megabytes, _jobs(wildcards)["most_mb"] or sys.maxsize, memory_budget_mb() or sys.maxsize)


def memory_mb(wildcards: Any, attempt: int) -> int:
    """Return the memory in MB of an FE job. Each retry allows for one more mesh."""
    beside = _SNAKEMAKE_MB if is_on_a_cluster() else 0
    return _within_limits(wildcards, _need(wildcards, attempt)[0] + beside)


def growing_mb(first: int) -> Callable[[Any, int], int]:
    """Return the memory resource of a job without FE: `first` MB, and as much again at each retry."""
    return lambda wildcards, attempt: _within_limits(wildcards, first * attempt)


def retry_follows(wildcards: Any, attempt: int) -> int:
    """Return 1 if a later attempt would have more memory, and otherwise 0. Snakemake's resources are numbers."""
    last = int(os.environ.get(RETRIES, "0")) + 1
    return int(memory_mb(wildcards, last) > memory_mb(wildcards, attempt))


def threads_for(wildcards: Any) -> int:
    """Return the threads of an FE job. Cores serve many models better than one, but a lone model may have two."""
    is_alone = len(manifest()["cases"]) == len(_jobs(wildcards)["models"]) == 1
    return max(_need(wildcards, 1)[1], 2 if is_alone else 1)
