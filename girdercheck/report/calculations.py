"""Checks and derivations as blocks of a report."""

from collections.abc import Mapping

from girdercheck.report.document import Bar, Calculation
from girdercheck.report.formatting import utilisation_text
from girdercheck.report.typesetting import comparison, inputs_and_steps
from girdercheck.report.words import Words
from girdercheck.rules.check import Check, Derivation


def _tone(check: Check) -> str:
    return "good" if check.utilisation <= 1 else "bad"


def _relation(check: Check) -> str:
    """Return the sign between a check's value and its limit. Some limits, such as a frequency's, are least values."""
    if check.utilisation <= 1:
        return "≥" if check.value > check.limit else "≤"
    return "<" if check.value < check.limit else ">"


def check_block(key: str, check: Check, words: Words) -> Calculation:
    """Lay out one check: its source, its governing place, its working and its verdict."""
    units = words.units
    lines = {line.symbol: line for line in check.working}
    assert check.compared is not None
    value, limit = (lines[symbol] for symbol in check.compared)
    passes = check.utilisation <= 1
    inputs, steps = inputs_and_steps(check.working, units)
    return Calculation(
        title=words.title(key, check),
        source=check.source,
        basis=check.basis or "",
        place=words.place(check.place),
        inputs=inputs,
        steps=steps,
        result=comparison(value, limit, _relation(check), units),
        verdict=f"{utilisation_text(check.utilisation)}, {'passes' if passes else 'fails'}",
        tone=_tone(check),
    )


def derivation_block(derivation: Derivation, words: Words) -> Calculation:
    """Lay out a calculation that is no check, such as that of a load case."""
    inputs, steps = inputs_and_steps(derivation.working, words.units)
    title = words.text(derivation.title)
    return Calculation(title, derivation.source, derivation.basis, derivation.note, inputs, steps)


def bars(checks: Mapping[str, Check], words: Words) -> list[Bar]:
    """Return the first page's bar of each check, from the highest utilisation down."""
    ranked = sorted(checks.items(), key=lambda pair: -pair[1].utilisation)
    return [
        Bar(words.title(key, check), min(check.utilisation, 1.2), utilisation_text(check.utilisation), _tone(check))
        for key, check in ranked
    ]
