"""What a run prints at its end, for one design or for many."""

from collections import Counter
from collections.abc import Sequence

from rich.text import Text

from girdercheck.report.banners import design_tone
from girdercheck.report.document import TONES
from girdercheck.report.formatting import counted, utilisation_text
from girdercheck.report.units import Units
from girdercheck.report.words import Words
from girdercheck.store.files import is_own
from girdercheck.summary import Summary
from girdercheck.terminal.one_design import failing_count, show_design, toned
from girdercheck.terminal.screen import Cell, Screen
from girdercheck.terminal.streams import complain
from girdercheck.workflow.runner import Outcome

_MOST_NAMED = 5  # designs that share one reason; the others are counted


def _name(outcome: Outcome) -> str:
    return outcome.staged.folder.name


def _verdict(outcome: Outcome) -> str:
    if outcome.summary:
        return outcome.summary.design
    return "bad input" if outcome.staged.design.faults else "not computed"


def _highest_check(summary: Summary, words: Words) -> str:
    lines = []
    if key := summary.governing_check:
        check = summary.checks[key]
        lines.append(f"{utilisation_text(check.utilisation)} {words.title(key, check)}")
    if (failing := failing_count(summary)) > 1:
        lines.append(f"{failing} checks fail")
    if summary.blocked_by:
        lines.append("No section within the bounds passes")
    if summary.outdated:
        lines.append("Outdated: run it again")
    return "\n".join(lines)


def _row(outcome: Outcome, words: Words) -> list[Cell]:
    summary = outcome.summary
    if summary is None:
        return [_name(outcome), toned(_verdict(outcome), "bad"), "", ""]
    design = toned(summary.design, design_tone(summary))
    return [_name(outcome), design, words.units.text(summary.mass, "t"), _highest_check(summary, words)]


def _listed(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return ", ".join(names[:_MOST_NAMED]) + more


def _show_agreement(screen: Screen, outcomes: Sequence[Outcome]) -> None:
    names: dict[str, list[str]] = {}
    for outcome in outcomes:
        if (summary := outcome.summary) and summary.agreement != "not compared":
            names.setdefault(summary.agreement, []).append(_name(outcome))
    if names:
        with_fe = any(outcome.summary and outcome.summary.meshes for outcome in outcomes)
        screen.heading("Formulas against FE" if with_fe else "Comparison")
        screen.columns(
            [[toned(verdict, TONES[verdict]), _listed(names[verdict])] for verdict in sorted(names)], indent=2
        )


def _show_overview(screen: Screen, outcomes: Sequence[Outcome], units: Units) -> None:
    rows: list[list[Cell]] = [[Text(header, "bold") for header in ("Case", "Design", "Mass", "Highest utilisation")]]
    names_by_reason: dict[str, list[str]] = {}
    for outcome in outcomes:
        words = Words.of_folder(outcome.staged.folder, units)
        rows.append(_row(outcome, words))
        for reason in outcome.summary.gaps if outcome.summary else ():
            names_by_reason.setdefault(words.text(reason), []).append(_name(outcome))
    screen.columns(rows)
    tally = ", ".join(f"{count} {verdict}" for verdict, count in Counter(map(_verdict, outcomes)).items())
    screen.paragraph()
    screen.paragraph(f"{counted(len(outcomes), 'design')}: {tally}.")
    screen.items("Not checked", [f"{_listed(names)}: {reason}" for reason, names in names_by_reason.items()])
    _show_agreement(screen, outcomes)


def show_outcomes(outcomes: Sequence[Outcome], remarks: Sequence[str], units: Units, in_full: bool = False) -> None:
    """Print a run's results, its problems, the `remarks` on what was read, and where the report is.

    Several designs get one row each. With `in_full`, all results of each come before those rows.
    """
    screen = Screen()
    is_single = len(outcomes) == 1
    for outcome in outcomes if is_single or in_full else ():
        if outcome.summary:
            show_design(screen, outcome.summary, Words.of_folder(outcome.staged.folder, units), in_full)
            screen.paragraph()
    if not is_single:
        _show_overview(screen, outcomes, units)
        screen.paragraph()
    for outcome in outcomes:
        if outcome.problem:
            is_bad_input = outcome.staged.design.faults
            complain(outcome.problem if is_bad_input else f"{_name(outcome)}: could not compute: {outcome.problem}")
    for remark in remarks:
        screen.paragraph(remark)
    folder = outcomes[0].staged.folder
    page = folder / "report.html" if is_single else folder.parent / "index.html"
    if is_own(page):
        screen.paragraph(f"Report: {page}")
