"""Looks for wrong verdicts on random girders: `python -m studies.audit [QUESTION[=COUNT] ...] [--results DIR]`.

Each trial is kept under results/audit until the code changes, so a run that is stopped goes on where it was. A whole
run writes its figures to docs/validation.md. The exit status is 1 if any verdict is wrong.
"""

from collections import Counter
from pathlib import Path
from typing import Annotated

import typer

from studies.audit.keeping import file_of, trials_of
from studies.audit.trials import Trial
from studies.pages import ROOT, fill, markdown_table

COUNTS = {"formulas": 150, "collapse": 30, "sound": 40}
_ASKS = {
    "formulas": ("A pass by formulas passes with FE", "FE's largest utilisation"),
    "collapse": ("A pass carries its design load in collapse", "Collapse factor less its mesh error, unless ample"),
    "sound": ("An ordinary sound design passes with FE, and does not fail by formulas", "FE's largest utilisation"),
}


def row_of(question: str, trials: list[Trial]) -> list[str]:
    """Return one question's row of the table: how many girders were tried, and what came of them."""
    outcomes = Counter(trial.outcome for trial in trials)
    asks, measure = _ASKS[question]
    values = [trial.second for trial in trials if trial.second is not None] or [float("nan")]
    others = [
        f"{count} {outcome}" for outcome, count in sorted(outcomes.items()) if outcome not in ("holds", "skipped")
    ]
    tried = len(trials) - outcomes["skipped"]
    spread = f"{measure}: {min(values):.2f} to {max(values):.2f}"
    return [asks, str(len(trials)), str(tried), str(outcomes["holds"]), ", ".join(others) or "none", spread]


def main(asked: Annotated[list[str] | None, typer.Argument()] = None, results: Path = ROOT / "results") -> None:
    """Run the audit. Each argument is QUESTION or QUESTION=COUNT; without any, all three questions are asked."""
    named = (argument.partition("=") for argument in asked or ())
    counts = {question: int(count or COUNTS[question]) for question, _, count in named} or COUNTS
    by_question = {question: trials_of(results, question, count) for question, count in counts.items()}
    headers = ["Question", "Drawn", "Tried", "Holds", "Does not", "Range"]
    table = markdown_table(headers, [row_of(question, trials) for question, trials in by_question.items()])
    print(table)
    if counts == COUNTS:
        fill("validation.md", "make audit", table)
    wrong = [
        (question, trial)
        for question, trials in by_question.items()
        for trial in trials
        if trial.outcome not in ("holds", "skipped")
    ]
    for question, trial in wrong:
        print(f"{trial.outcome}: {file_of(results, question, trial.seed)}")
    raise typer.Exit(bool(wrong))


if __name__ == "__main__":
    typer.run(main)
