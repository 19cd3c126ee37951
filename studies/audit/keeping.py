"""The audit's trials, each kept under results/audit until the code changes."""

from functools import partial
from pathlib import Path

from girdercheck.store.files import read_json, write_json
from girdercheck.store.fingerprints import code_stamps, digest
from studies.audit.trials import Trial, trial_of
from studies.collapses import on_every_core


def file_of(results: Path, question: str, seed: int) -> Path:
    """Return the file of one trial, in a folder that is named by a digest of the code."""
    own = (path.read_bytes() for path in sorted(Path(__file__).parent.glob("[!_]*.py")))
    return results / "audit" / digest(code_stamps()["resolve"], *own) / f"{question}-{seed}.json"


def _kept_trial(results: Path, question: str, seed: int) -> Trial:
    file = file_of(results, question, seed)
    if not file.exists():
        trial = trial_of(question, seed)
        write_json(file, trial.model_dump(mode="json"))
        print(question, seed, trial.outcome, trial.first, trial.second, trial.note[-200:], flush=True)
    return Trial.model_validate(read_json(file))


def trials_of(results: Path, question: str, count: int) -> list[Trial]:
    """Run or read the trials from seed 0 on, until `count` girders were not skipped."""
    trials: list[Trial] = []
    while missing := count - sum(trial.outcome != "skipped" for trial in trials):
        trials += on_every_core(partial(_kept_trial, results, question), range(len(trials), len(trials) + missing))
    return trials
