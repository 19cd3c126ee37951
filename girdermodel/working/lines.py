"""The working of a calculation at one place, as plain data."""

import math
from collections.abc import Sequence
from enum import StrEnum
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from pydantic import BaseModel, ConfigDict

from girdermodel.working.terms import CHOICE, NAMED, NUMBER, Term

# A number, a symbol, or a list of an operator and its operands.
Formula: TypeAlias = Any


class Basis(StrEnum):
    """How well a rule is established, from best to worst; or that it is plain mechanics or a paper's."""

    CONFIRMED = "confirmed by a worked example"
    SECOND_HAND = "second-hand"
    RECALLED = "recalled"
    MECHANICS = "mechanics"
    PAPER = "from the paper"


class Clause(NamedTuple):
    """A rule's title in words, and where it comes from. Its `basis` is that of its weakest part."""

    title: str
    source: str
    basis: Basis


class Line(BaseModel):
    """One line of the working: an input, or a step if it has a `formula`."""

    model_config = ConfigDict(frozen=True, defer_build=True, allow_inf_nan=False)

    symbol: str
    value: float
    unit: str = ""
    meaning: str = ""
    formula: Formula = None


class Reader:
    """Turns terms into `lines`, at one `index` of arrays of one `shape`."""

    def __init__(self, shape: tuple[int, ...] = (), index: tuple[int, ...] = (), known: Sequence[Line] = ()) -> None:
        self._known = {(line.symbol, line.value) for line in known}
        self.shape = shape
        self.index = index
        self.lines: dict[str, Line] = {}

    def _value(self, term: Term) -> float:
        return float(np.broadcast_to(term.value, self.shape)[self.index])

    def formula(self, term: Term) -> Formula:
        """Return a term's formula, and add a line for each named term that it rests on."""
        if term.operator == NUMBER:
            return self._value(term)
        if term.operator == CHOICE:
            condition, if_true, if_false = term.operands
            return self.formula(if_true if self._value(condition) else if_false)
        if term.operator != NAMED:
            operands = [self.formula(operand) for operand in term.operands]
            if term.operator == "*" and 1 in operands:
                operands.remove(1)
                return operands[0]
            return [term.operator, *operands]
        symbol = term.symbol
        value = self._value(term)
        is_new = term.operands and not self._has(symbol, value) and (symbol, value) not in self._known
        formula = self.formula(term.operands[0]) if is_new else None
        while symbol in self.lines and not self._has(symbol, value):
            symbol += "′"
        line = Line(symbol=symbol, value=value, unit=term.unit, meaning=term.meaning, formula=formula)
        self.lines.setdefault(symbol, line)
        return symbol

    def _has(self, symbol: str, value: float) -> bool:
        return symbol in self.lines and math.isclose(self.lines[symbol].value, value, abs_tol=1e-12)


def lines_of(*terms: Term, known: Sequence[Line] = ()) -> list[Line]:
    """Return the lines that some named terms rest on, in the order of calculation.

    A step that is `known` already is shown as an input. A symbol that comes again with another value gets a prime.
    """
    reader = Reader(known=known)
    for term in terms:
        reader.formula(term)
    return list(reader.lines.values())
