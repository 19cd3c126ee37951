"""Numbers that remember how they were computed, so that a formula is written once for the check and for the report.

A value is a float or an array, in N, mm, MPa, t and s. In a symbol, `_` starts the subscript.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

from girdermodel.arrays import Values


def _power(base: Values, exponent: Values) -> Values:
    """Raise to a power, with the quick way for a square that `float_power` lacks."""
    return np.square(base, dtype=float) if np.ndim(exponent) == 0 and exponent == 2 else np.float_power(base, exponent)


OPERATIONS: dict[str, Callable[..., Values]] = {
    "+": np.add,
    "-": np.subtract,
    "*": np.multiply,
    "/": np.divide,
    "^": _power,
    "neg": np.negative,
    "sqrt": np.sqrt,
    "cbrt": np.cbrt,
    "abs": np.abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "sinh": np.sinh,
    "tanh": np.tanh,
}
NUMBER, NAMED, CHOICE, TABLE = "number", "named", "choice", "table"

Operand: TypeAlias = "Term | float"


@dataclass(frozen=True, eq=False, slots=True)
class Term:
    """A value together with the operation and the operands that gave it. Arithmetic on terms gives terms.

    `operator` is a key of `OPERATIONS`, or says that this is a bare number, a name, a branch or a table's entry.
    """

    value: Values
    operator: str = NUMBER
    operands: tuple["Term", ...] = ()
    symbol: str = ""
    unit: str = ""
    meaning: str = ""

    __array_ufunc__ = None  # so that a numpy number times a term is a term

    def __add__(self, other: Operand) -> "Term":
        return applied("+", self, other)

    def __radd__(self, other: float) -> "Term":
        return applied("+", other, self)

    def __sub__(self, other: Operand) -> "Term":
        return applied("-", self, other)

    def __rsub__(self, other: float) -> "Term":
        return applied("-", other, self)

    def __mul__(self, other: Operand) -> "Term":
        return applied("*", self, other)

    def __rmul__(self, other: float) -> "Term":
        return applied("*", other, self)

    def __truediv__(self, other: Operand) -> "Term":
        return applied("/", self, other)

    def __rtruediv__(self, other: float) -> "Term":
        return applied("/", other, self)

    def __pow__(self, other: Operand) -> "Term":
        return applied("^", self, other)

    def __rpow__(self, other: float) -> "Term":
        return applied("^", other, self)

    def __neg__(self) -> "Term":
        return applied("neg", self)

    def __abs__(self) -> "Term":
        return applied("abs", self)

    def __float__(self) -> float:
        return float(self.value)


def as_term(operand: Operand) -> Term:
    """Return a number as a term, and a term as it is."""
    return operand if isinstance(operand, Term) else Term(operand)


def applied(operator: str, *operands: Operand) -> Term:
    """Apply one of `OPERATIONS` to the operands."""
    terms = tuple(map(as_term, operands))
    # Both branches of a choice are computed everywhere, also where one has no value.
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        return Term(OPERATIONS[operator](*(term.value for term in terms)), operator, terms)


def given(symbol: str, value: Values, unit: str = "", meaning: str = "") -> Term:
    """Name an input of the calculation."""
    return Term(value, NAMED, (), symbol, unit, meaning)


def let(symbol: str, formula: Operand, unit: str = "", meaning: str = "") -> Term:
    """Name a step of the calculation, which gets a line of its own in the working."""
    term = as_term(formula)
    return Term(term.value, NAMED, (term,), symbol, unit, meaning)


def quoted(term: Term, meaning: str = "") -> Term:
    """Take a step as an input, where another check shows how it is reached."""
    return given(term.symbol, term.value, term.unit, meaning or term.meaning)


def looked_up(symbol: str, value: Values, unit: str, meaning: str, *arguments: Term) -> Term:
    """Name a step whose value a table gives for `arguments`."""
    return let(symbol, Term(value, TABLE, arguments), unit, meaning)


def where(condition: Any, if_true: Operand, if_false: Operand) -> Term:
    """Choose between two terms, as `numpy.where` does. The working shows only the branch that applies."""
    first, second = as_term(if_true), as_term(if_false)
    return Term(np.where(condition, first.value, second.value), CHOICE, (Term(condition), first, second))


def sqrt(operand: Operand) -> Term:
    """Return the square root."""
    return applied("sqrt", operand)


def cube_root(operand: Operand) -> Term:
    """Return the cube root."""
    return applied("cbrt", operand)


def least(*operands: Operand) -> Term:
    """Return the least of the operands, element by element."""
    return applied("min", *operands)


def largest(*operands: Operand) -> Term:
    """Return the largest of the operands, element by element."""
    return applied("max", *operands)


PI = given("π", np.pi)
ONE = given("u_max", 1.0, "", "limit")
