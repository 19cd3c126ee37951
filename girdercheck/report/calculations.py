"""Checks and derivations as blocks of a report."""

from collections.abc import Mapping

from girdercheck.report.document import Bar, Calculation
from girdercheck.report.formatting import utilisation_text
from girdercheck.report.typesetting import comparison, inputs_and_steps
from girdercheck.report.words import Words
from girdercheck.rules.check import COLLAPSE, Check, Derivation
from girdermodel.demands.effects import BUCKLINGS


def _tone(check: Check) -> str:
    return "good" if check.utilisation <= 1 else "bad"


def check_block(name: str, check: Check, words: Words) -> Calculation:
    units = words.units
    lines = {line.symbol: line for line in check.working}
    assert check.compared is not None
    value, limit = (lines[symbol] for symbol in check.compared)
    passes, is_a_floor = (
        check.utilisation <= 1,
        check.effect in BUCKLINGS or check.unit == "Hz" or name == COLLAPSE,
    )
    relation = ("≥" if passes else "<") if is_a_floor else ("≤" if passes else ">")
    inputs, steps = inputs_and_steps(check.working, units)
    return Calculation(
        title=words.title(name, check),
        source=check.source,
        basis=check.basis or "",
        place=words.place(check.place),
        inputs=inputs,
        steps=steps,
        result=comparison(value, limit, relation, units),
        verdict=f"{utilisation_text(check.utilisation)}, {'passes' if passes else 'fails'}",
        tone=_tone(check),
    )


def derivation_block(derivation: Derivation, words: Words) -> Calculation:
    inputs, steps = inputs_and_steps(derivation.working, words.units)
    title = words.text(derivation.title)
    return Calculation(title, derivation.source, derivation.basis, derivation.note, inputs, steps)


def bars(checks: Mapping[str, Check], words: Words) -> list[Bar]:
    """From the most utilised down."""
    ranked = sorted(checks.items(), key=lambda pair: -pair[1].utilisation)
    return [
        Bar(words.title(name, check), min(check.utilisation, 1.2), utilisation_text(check.utilisation), _tone(check))
        for name, check in ranked
    ]
