"""What a run prints. Users' text goes in as plain Text, never as markup or as a terminal's codes."""

import codecs
import io
import logging
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from fem.computing.progress import Progress
from girdercheck.report.banners import agreement_label
from girdercheck.report.formatting import percent, ratio_text, section_text, utilisation_text, verdict_words
from girdercheck.report.units import Units
from girdercheck.store.files import is_own
from girdercheck.summary import Summary
from girdercheck.workflow.runner import Outcome
from girdermodel.phrases import amount, phrase, printable, x_is

_COLOURS = {"pass": "green", "agree": "green", "fail": "red", "disagree": "red", "inconclusive": "yellow"}
_WIDTH_IN_A_PIPE = 140
_IN_ASCII = dict(zip("“”‘’−–×·²³⁴", "\"\"''--x*234", strict=True)) | {"≤": "<=", "≥": ">=", "…": "..."}


def _spelt_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    greek = re.fullmatch(r"GREEK SMALL LETTER (\w+)", unicodedata.name(character, ""))
    plain = greek[1].lower() if greek else _IN_ASCII.get(character)
    return plain or character.encode("ascii", "backslashreplace").decode(), error.start + 1


def spell_out_what_the_output_cannot_hold() -> None:
    codecs.register_error("spell_out", _spelt_out)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")


def console(stderr: bool = False) -> Console:
    plain = Console(stderr=stderr)
    return Console(
        stderr=stderr, markup=False, highlight=False, emoji=False, width=None if plain.is_terminal else _WIDTH_IN_A_PIPE
    )


class _Notices(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        complain(record.getMessage())


def show_notices() -> None:
    """Those that reading a file gives, such as its code page."""
    logging.getLogger("girdermodel").addHandler(_Notices())


def say(lines: Iterable[str]) -> None:
    for line in lines:
        console().print(printable(line), soft_wrap=True)


def complain(message: str) -> None:
    console(stderr=True).print(printable(message), soft_wrap=True)


@contextmanager
def progress_display() -> Iterator[Progress]:
    """A spinner with the latest step on a terminal; one line for each step in a log."""
    screen = console(stderr=True)
    if not screen.is_terminal:
        yield complain
        return
    with screen.status(Text("starting"), spinner="line" if screen.options.ascii_only else "dots") as status:
        yield lambda line: status.update(Text(printable(line)))


def _table(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> Table:
    filled = [n for n in range(len(headers)) if any(row[n] for row in rows)]
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True)
    for n in filled:
        table.add_column(headers[n], justify="right" if n else "left", overflow="fold")
    for row in rows:
        table.add_row(*(Text(printable(row[n]), _COLOURS.get(row[n], "")) for n in filled))
    return table


def _closing_lines(summary: Summary, units: Units) -> Iterator[str]:
    force = units.name("N")
    for reaction in (reaction for reaction in summary.reactions if not reaction.restraint):
        yield f"Reaction at {units.coordinate(reaction.x)}: {units.between(reaction.vertical, 'N')} {force} upward"
    for load in summary.end_carriages:
        yield f"Static wheel load at {units.coordinate(load.x)}: {units.between(load.wheel, 'N')} {force}"
    yield from (phrase("Camber at ", x_is(each.x), ": ", amount(each.camber, "mm", ".1f")) for each in summary.camber)
    for label, found in summary.optima.items():
        layers = f", {found.cfrp_layers} CFRP layers" if "cfrp_layers" in found.values else ""
        yield f"{label}: {section_text(found.section, units.size)}{layers}, {units.text(found.area, 'mm²')}"
    yield from (*("Warning: " + warning for warning in summary.warnings), summary.explanation)
    yield f"Not checked: {'; '.join(units.printed(text).rstrip('.') for text in summary.not_checked)}."
    if summary.meets_rules is not None:
        yield f"It {'meets' if summary.meets_rules else 'does not meet'} the rules of {summary.rules}."
    if name := summary.governing_check:
        yield f"Governing: {name}, {utilisation_text(summary.checks[name].utilisation)}, " + summary.governing_place


def _show_one(screen: Console, summary: Summary, units: Units) -> None:
    rows = [
        [
            f"{name} [{units.name(q.unit)}]" if q.unit else name,
            *(units.number(value, q.unit, q.scale) for value in (q.analytic, q.refined, q.measured, q.shell, q.solid)),
            percent(max(q.mesh_error.values(), default=None), signed=False),
            ratio_text(q),
            percent(q.deviation),
            verdict_words(q),
        ]
        for name, q in summary.quantities.items()
    ]
    screen.print(
        _table(
            [
                "quantity",
                "analytic",
                "refined",
                "measured",
                "shell",
                "solid",
                "mesh error",
                "ratio",
                "deviation",
                "verdict",
            ],
            rows,
        )
    )
    if summary.checks:
        rows = [
            [
                name,
                units.number(c.value, c.unit),
                units.number(c.limit, c.unit),
                units.name(c.unit),
                utilisation_text(c.utilisation),
                "pass" if c.utilisation <= 1 else "fail",
                f"{c.place.plate}, {units.coordinate(round(c.place.x))}" if c.place else "",
            ]
            for name, c in summary.checks.items()
        ]
        screen.print(_table(["check", "value", "limit", "unit", "utilisation", "verdict", "where"], rows))
    for line in _closing_lines(summary, units):
        screen.print(printable(units.printed(line)))
    design, agreement = (Text(word, f"bold {_COLOURS.get(word, '')}") for word in (summary.design, summary.agreement))
    screen.print(Text.assemble("Design: ", design, f"   {agreement_label(summary)}: ", agreement))


def _row(outcome: Outcome, units: Units) -> list[str]:
    summary, name = outcome.summary, outcome.staged.folder.name
    if summary is None:
        return [name, "bad input" if outcome.status() == 2 else "not computed", "", "", "", ""]
    check, worst = summary.governing_check, summary.worst_quantity
    used = utilisation_text(summary.checks[check].utilisation) if check else ""
    return [
        name,
        summary.design,
        used,
        f"{check}, {place.plate}, {units.coordinate(round(place.x))}"
        if check and (place := summary.checks[check].place)
        else "",
        summary.agreement,
        percent(summary.quantities[worst].deviation) if worst else "",
    ]


def show(outcomes: Sequence[Outcome], remarks: Sequence[str], units: Units) -> None:
    screen, first = console(), outcomes[0]
    if len(outcomes) == 1 and first.summary:
        _show_one(screen, first.summary, units)
    elif len(outcomes) > 1:
        screen.print(
            _table(
                ["case", "design", "utilisation", "governed by", "agreement", "largest deviation"],
                [_row(each, units) for each in outcomes],
            )
        )
    for outcome in outcomes:
        for gap in outcome.summary.gaps if outcome.summary and len(outcomes) > 1 else ():
            screen.print(printable(f"{outcome.staged.folder.name}: not checked: {units.printed(gap)}"))
        if outcome.problem:
            complain(
                outcome.problem
                if outcome.status() == 2
                else f"{outcome.staged.folder.name}: could not compute: {outcome.problem}"
            )
    say(remarks)
    page = first.staged.folder / "report.html" if len(outcomes) == 1 else first.staged.folder.parent / "index.html"
    if is_own(page):
        say([f"Report: {page}"])
