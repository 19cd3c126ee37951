"""Stages designs, drives Snakemake on them, and collects what came of each."""

import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from fem.computing.progress import Progress, silent
from girdercheck.store import layout
from girdercheck.store.files import read_json, read_text, remove_own
from girdercheck.store.previous import retire
from girdercheck.summary import FailOn, Summary
from girdercheck.workflow.dag import REHEARSAL
from girdercheck.workflow.locking import locked
from girdercheck.workflow.staging import Entry, Staged, Staging, retire_results_of
from girdermodel.errors import ComputeError

RULES = Path(__file__).with_name("rules.smk")
_FLAGS = (
    # The folder's own lock replaces Snakemake's, which a killed run would leave behind.
    "--nolock",
    "--rerun-incomplete",
    "--keep-going",
    "--force-use-threads",
    "--scheduler=greedy",
    # Snakemake would take the folder of a case called "default" for a profile.
    "--workflow-profile=none",
)
_SECONDS_TO_STOP = 30
_POLL_SECONDS = 0.25
_FULL_BELOW = 10**7  # free bytes


@dataclass(frozen=True)
class Options:
    """How to run some designs. `snakemake` holds further arguments for it, such as an executor or a profile."""

    out: Path
    models: Sequence[str] | None = None
    cores: int | None = None
    snakemake: Sequence[str] = ()
    claims: bool = False
    progress: Progress = silent
    units: str = "si"


@dataclass(frozen=True)
class Outcome:
    """What came of one design. `problem` says why there is no summary, or no report."""

    staged: Staged
    summary: Summary | None
    problem: str = ""

    def status(self, fail_on: FailOn = "either") -> int:
        """Return the exit status: 0 if all is well, 1 if it falls short, 2 for bad input, 3 if it was not computed."""
        if self.staged.design.faults:
            return 2
        return 3 if self.problem or self.summary is None else int(self.summary.falls_short(fail_on))


def _snakemake(options: Options, rehearsal: str = "") -> int:
    """Run Snakemake in a process of its own, pass on its progress, and return its exit status."""
    out = options.out
    environment = os.environ | {REHEARSAL: rehearsal, "PYTHONIOENCODING": "utf-8"}
    command = [sys.executable, "-P", "-m", "girdercheck.workflow.driver", str(os.getpid())]
    command += ["--snakefile", str(RULES), *_FLAGS, *(["--cores", str(options.cores)] if options.cores else [])]
    logs = Path(rehearsal or out)
    (logs / layout.STATE).mkdir(exist_ok=True)
    (logs / layout.REFUSAL).unlink(missing_ok=True)
    (logs / layout.PROGRESS).write_bytes(b"")
    # On a full disk this fails with its cause, which Snakemake would have nowhere to write.
    (logs / layout.SNAKEMAKE_LOG).write_bytes(b"\n")
    with (
        (logs / layout.SNAKEMAKE_LOG).open("ab") as log,
        (logs / layout.PROGRESS).open(encoding="utf-8", errors="replace") as notes,
    ):
        process = subprocess.Popen(
            [*command, *options.snakemake], cwd=out, env=environment, stdin=subprocess.DEVNULL, stdout=log, stderr=log
        )
        try:
            while process.returncode is None:
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_POLL_SECONDS)
                for line in notes.read().splitlines():
                    options.progress(line)
        except BaseException:
            process.terminate()
            options.progress("stopping the jobs")
            with suppress(subprocess.TimeoutExpired):
                process.wait(_SECONDS_TO_STOP)
            process.kill()
            raise
    return process.returncode


def _why_it_stopped(out: Path) -> str:
    if reason := read_text(out / layout.STATE / layout.ERROR):
        return reason
    if shutil.disk_usage(out).free < _FULL_BELOW:
        return f"no space is left on the disk that holds {out}"
    tail = "\n".join(read_text(out / layout.SNAKEMAKE_LOG).strip().splitlines()[-8:])
    return f"the workflow stopped; {out / layout.SNAKEMAKE_LOG} ends:\n{tail}"


def _outcome(staged: Staged, fallback: str) -> Outcome:
    """Read what came of a design. `fallback` is the problem to give if its folder names none."""
    if staged.design.faults:
        return Outcome(staged, None, "\n".join(map(str, staged.design.faults)))
    data = read_json(staged.folder / "summary.json")
    if data and data.get("fingerprint") != staged.fingerprint:
        # Snakemake never came to this design, as after a fault in its arguments.
        retire(staged.folder)
        remove_own(*(staged.folder.parent / name for name in layout.INDEX_OUT))
        data = {}
    complete = data and ((staged.folder / "report.html").exists() or not staged.wants_report)
    return Outcome(
        staged,
        Summary.from_stored(data) if data else None,
        "" if complete else read_text(staged.folder / layout.ERROR) or fallback,
    )


def rehearse(entries: Sequence[Entry], options: Options) -> str:
    """Return what Snakemake says, where its arguments ask it to run nothing. No input or result changes."""
    out = options.out
    with (
        locked(out, options.progress),
        TemporaryDirectory() as scratch,
    ):
        Staging(entries, out, options.models, options.claims, options.units).rehearse(Path(scratch))
        status = _snakemake(options, scratch)
        said = read_text(scratch / layout.SNAKEMAKE_LOG).strip()
    if status:
        raise ComputeError(said)
    return said


def withdraw(entries: Sequence[Entry], options: Options) -> None:
    """Set aside the results of files that hold no valid design any more."""
    if any(options.out.glob(f"*/{layout.ORIGIN}")):
        with locked(options.out, options.progress):
            retire_results_of(entries, options.out)


def run_entries(entries: Sequence[Entry], options: Options) -> tuple[list[Outcome], str]:
    """Run the designs. Return their outcomes, and what went wrong with the workflow as a whole, if anything did."""
    out = options.out
    with locked(out, options.progress):
        staging = Staging(entries, out, options.models, options.claims, options.units)
        staging.write()
        fallback = _why_it_stopped(out) if _snakemake(options) else ""
        if refusal := read_json(out / layout.REFUSAL):
            raise ComputeError(refusal)
        outcomes = [_outcome(staged, fallback or "the workflow left no result") for staged in staging.designs]
    return outcomes, "" if any(outcome.status() == 3 for outcome in outcomes) else fallback
