"""The results of one design: its verdict, its mass, its highest checks, and how the formulas compare with FE."""

from collections.abc import Iterator
from itertools import islice

from rich.text import Text

from girdercheck.report.banners import (
    NOT_ASKED,
    SUBJECTS,
    agreement_detail,
    agreement_label,
    agreement_tone,
    design_tone,
    other_warnings,
)
from girdercheck.report.formatting import counted, optimum_text, percent, ratio_text, utilisation_text, verdict_words
from girdercheck.report.words import Words
from girdercheck.rules.check import Check
from girdercheck.summary import Quantity, Summary
from girdercheck.terminal.screen import Cell, Screen

_FEW = 5  # checks that are shown, unless more fail
_MOST_FAILING = 12  # that are shown; the others are counted
_COLOURS = {"good": "green", "bad": "red", "unsure": "yellow"}


def toned(word: str, tone: str) -> Text:
    """Return a verdict in the colour of a report's tone."""
    return Text(word, f"bold {_COLOURS.get(tone, '')}")


def failing_count(summary: Summary) -> int:
    """Count the checks whose utilisation is above 1."""
    return sum(check.utilisation > 1 for check in summary.checks.values())


def _verdict_sentences(summary: Summary) -> Iterator[str]:
    failing = failing_count(summary)
    if failing:
        yield f"{failing} of {counted(len(summary.checks), 'check')} {'fails' if failing == 1 else 'fail'}."
    elif summary.gaps:
        yield "No check fails, but the proof is not complete."
    elif summary.checks:
        yield f"All {len(summary.checks)} checks pass." if len(summary.checks) > 1 else "Its one check passes."
    elif summary.design == "not checked":
        yield f"{NOT_ASKED} Add one of them for a verdict."
    if summary.blocked_by:
        yield "No section within the bounds passes."
    if summary.meets_rules is not None:
        yield f"It {'meets' if summary.meets_rules else 'does not meet'} the rules of {summary.rules}."
    if summary.outdated:
        yield summary.outdated


def _show_verdict(screen: Screen, summary: Summary, words: Words) -> None:
    has_a_title = summary.title and summary.title != summary.case
    method = f"formulas and FE ({', '.join(summary.meshes)})" if summary.meshes else "the formulas alone"
    mass = words.units.text(summary.mass, "t")
    rows: list[list[Cell]] = [
        ["Case:", f"{summary.case} ({summary.title})" if has_a_title else summary.case],
        ["Design:", toned(summary.design, design_tone(summary))],
        ["", " ".join(_verdict_sentences(summary))],
        ["Method:", f"{summary.rules}, by {method}" if summary.rules else method],
        ["Mass:", f"{mass}, of {SUBJECTS[summary.subject]}" if summary.subject != "given" else mass],
    ]
    screen.columns([row for row in rows if row[1]])


def _optima(summary: Summary, words: Words) -> Iterator[str]:
    units = words.units
    for label, optimum in summary.optima.items():
        area = units.text(optimum.area, "mm²")
        mass = units.text(optimum.mass, "t")
        yield f"{label}: {optimum_text(optimum, units.size)}; {area}, {mass}"


def _check_row(key: str, check: Check, words: Words, in_full: bool) -> list[Cell]:
    lines = [words.title(key, check), words.place(check.place) if in_full else words.location(check.place)]
    if in_full:
        value, limit = (words.units.text(number, check.unit) for number in (check.value, check.limit))
        lines.append(f"{key}: {value}, limit {limit}")
    verdict = toned("fail", "bad") if check.utilisation > 1 else Text("pass", "green")
    return [utilisation_text(check.utilisation), verdict, "\n".join(filter(None, lines))]


def _checks_left_out(left_out: list[Check]) -> str:
    failing = sum(check.utilisation > 1 for check in left_out)
    passing = len(left_out) - failing
    if failing:
        fail = f"{counted(failing, 'more check')} {'fails' if failing == 1 else 'fail'}"
        return f"{fail}, and {passing} {'passes' if passing == 1 else 'pass'}." if passing else f"{fail}."
    highest = utilisation_text(left_out[0].utilisation)
    return f"1 more check passes, at {highest}." if passing == 1 else f"{passing} more pass, at {highest} or less."


def _show_checks(screen: Screen, summary: Summary, words: Words, in_full: bool) -> None:
    ranked = sorted(summary.checks.items(), key=lambda pair: -pair[1].utilisation)
    shown = len(ranked) if in_full else max(_FEW, min(failing_count(summary), _MOST_FAILING))
    screen.heading("Checks, from the highest utilisation down")
    screen.columns([_check_row(key, check, words, in_full) for key, check in ranked[:shown]], indent=2)
    if left_out := [check for _, check in ranked[shown:]]:
        screen.paragraph(f"{_checks_left_out(left_out)} --all lists every check.", indent=2)


def _main_results(summary: Summary, words: Words) -> Iterator[str]:
    """Yield each quantity's value by the best model that has run."""
    for key, quantity in summary.quantities.items():
        by_model = {"solid FE": quantity.solid, "shell FE": quantity.shell, "formula": quantity.analytic}
        for model, value in by_model.items():
            if value is not None and quantity.role != "negligible":
                shown = words.units.text(value, quantity.unit, quantity.scale)
                yield f"{words.quantity(key, quantity.plate)}: {shown}, by {model}"
                break


def _for_the_builder(summary: Summary, words: Words) -> Iterator[str]:
    units = words.units
    force = units.name("N")
    for reaction in summary.reactions:
        if not reaction.restraint:
            yield f"Reaction at {units.coordinate(reaction.x)}: {units.between(reaction.vertical, 'N')} {force} upward"
    for carriage in summary.end_carriages:
        yield f"Static wheel load at {units.coordinate(carriage.x)}: {units.between(carriage.wheel, 'N')} {force}"
    for point in summary.camber:
        yield f"Camber at {units.coordinate(point.x)}: {units.text(point.camber, 'mm', 100)}"


def _show_remarks(screen: Screen, summary: Summary, words: Words, in_full: bool) -> None:
    screen.items("Not checked", [words.text(reason, summary.quantities) for reason in summary.gaps])
    screen.items("Warnings", [words.text(warning, summary.quantities) for warning in other_warnings(summary)])
    outside = [text for text in summary.not_checked if text not in summary.gaps] if summary.checks else []
    if in_full:
        screen.items("Assumed", [words.text(text) for text in summary.assumed])
        screen.items("Outside this proof", [words.text(text) for text in outside])
        screen.items("Reactions, wheel loads and camber", list(_for_the_builder(summary, words)))
    elif summary.assumed or outside:
        topics = [counted(len(summary.assumed), "assumption")] if summary.assumed else []
        topics += ["what lies outside this proof"] if outside else []
        screen.paragraph()
        screen.paragraph(f"See the report's first page, or --all, for {' and '.join(topics)}.")


def _quantity_in_full(key: str, quantity: Quantity, words: Words) -> str:
    by_model = {
        "published": quantity.analytic,
        "refined": quantity.refined,
        "measured": quantity.measured,
        "shell": quantity.shell,
        "solid": quantity.solid,
    }
    values = [
        f"{model} {words.units.text(value, quantity.unit, quantity.scale)}"
        for model, value in by_model.items()
        if value is not None
    ]
    measures = {
        "mesh error": percent(max(quantity.mesh_error.values(), default=None), signed=False),
        "ratio": ratio_text(quantity),
        "deviation": percent(quantity.deviation),
    }
    judged = [*(f"{label} {text}" for label, text in measures.items() if text), verdict_words(quantity)]
    lines = [words.quantity(key, quantity.plate), f"{key}: {', '.join(values)}", ", ".join(filter(None, judged))]
    return "\n".join(filter(None, lines))


def _show_comparison(screen: Screen, summary: Summary, words: Words, in_full: bool) -> None:
    screen.paragraph()
    screen.paragraph(toned(f"{agreement_label(summary)}: {summary.agreement}", agreement_tone(summary)))
    screen.paragraph(agreement_detail(summary), indent=2)
    if summary.explanation and (in_full or summary.agreement != "agree"):
        screen.paragraph(words.text(summary.explanation, summary.quantities), indent=2)
    if in_full:
        quantities = summary.quantities.items()
        screen.items("Quantities", [_quantity_in_full(key, quantity, words) for key, quantity in quantities])


def show_design(screen: Screen, summary: Summary, words: Words, in_full: bool = False) -> None:
    """Print one design's results. `in_full` adds every check and quantity with its key, and all that is assumed."""
    _show_verdict(screen, summary, words)
    screen.items(words.units.heading("Sections", "mm"), list(_optima(summary, words)))
    if summary.checks:
        _show_checks(screen, summary, words, in_full)
    elif not in_full:
        screen.items("Main results (--all lists every one)", list(islice(_main_results(summary, words), _FEW)))
    _show_remarks(screen, summary, words, in_full)
    _show_comparison(screen, summary, words, in_full)
