"""A calculation's lines as mathematics, once in symbols and once with the numbers put in.

`Math` is a list of a kind and its parts, which each renderer draws. Its text is never read as markup.
"""

import math
from collections.abc import Callable, Mapping, Sequence

from girdercheck.report.document import Equation, Math
from girdercheck.report.units import Units
from girdercheck.rules.formula_text import needs_brackets
from girdermodel.working.lines import Formula, Line
from girdermodel.working.terms import TABLE

_SIGNS = {"+": "+", "-": "−"}
_SELF_EVIDENT = ("π",)
# Below these, a force or stress is the rounding error of one that is zero.
_NOISE = {"MPa": 1e-5, "N": 1e-3, "N·mm": 1.0, "N/mm": 1e-4, "N·mm/mm": 1e-3}
_DOT: Math = ["operator", "·"]


def _row(*parts: Math) -> Math:
    return ["row", *parts]


def symbol_of(symbol: str) -> Math:
    """Typeset a symbol such as `σ_Ed`: what follows the underscore is its index."""
    stem, _, index = symbol.rstrip("′").partition("_")
    letters = _row(*(["letter", letter] for letter in stem + "′" * (len(symbol) - len(symbol.rstrip("′")))))
    return ["sub", letters, ["text", index]] if index else letters


def _digits(value: float) -> Math:
    """Typeset a number to four digits, with a power of ten where zeros would be hard to count."""
    size = float(f"{abs(value):.4g}")
    sign = [["sign", "−"]] if value < 0 and size > 1e-12 else []
    if size <= 1e-12 or 1e-3 <= size < 1e6:
        return _row(*sign, ["number", f"{size if size > 1e-12 else 0:.6g}"])
    power = math.floor(math.log10(size))
    ten: Math = ["sup", ["number", "10"], ["number", str(power).replace("-", "−")]]
    return _row(*sign, ["number", f"{size / 10**power:.4g}"], ["operator", "×"], ten)


def _without_noise(value: float, unit: str) -> float:
    return 0.0 if abs(value) < _NOISE.get(unit, 0) else value


def _leading(formula: Formula) -> Formula:
    """Return what a formula writes first, outside any bracket, fraction or root."""
    if isinstance(formula, list) and formula[0] in ("*", "^") and not needs_brackets(formula[0], formula[1], 0):
        return _leading(formula[1])
    return formula


def quantity_of(value: float, unit: str, units: Units) -> Math:
    """Typeset a value with its unit."""
    digits = _digits(units.of(_without_noise(value, unit), unit))
    return _row(digits, ["unit", units.name(unit)]) if unit else digits


class _Setter:
    """Typesets a formula, with `times` as its sign for a product.

    `leaf` typesets a symbol, and says whether that would need brackets under a power, and after a sign.
    """

    def __init__(self, leaf: Callable[[str], tuple[Math, bool, bool]], times: Math) -> None:
        self.leaf = leaf
        self.times = times

    def _operand(self, operator: str, operand: Formula, position: int) -> Math:
        if isinstance(operand, str):
            shown, is_compound, is_negative = self.leaf(operand)
            is_bare = not (is_compound if operator == "^" else is_negative and (position > 0 or operator == "neg"))
            return shown if is_bare else ["brackets", shown]
        is_a_fraction = isinstance(operand, list) and operand[0] == "/" and operator != "^"
        is_enclosed = needs_brackets(operator, operand, position) and not is_a_fraction
        follows_a_sign = position > 0 or operator == "neg"
        if is_enclosed or (follows_a_sign and self._starts_with_a_minus(operand)):
            return ["brackets", self.set(operand)]
        return self.set(operand)

    def _starts_with_a_minus(self, formula: Formula) -> bool:
        if isinstance(formula, list):
            return formula[0] == "neg" or (formula[0] == "*" and self._starts_with_a_minus(formula[1]))
        return self.leaf(formula)[2] if isinstance(formula, str) else formula < 0

    def set(self, formula: Formula) -> Math:
        if not isinstance(formula, list):
            return self.leaf(formula)[0] if isinstance(formula, str) else _digits(formula)
        operator, *operands = formula
        if operator in ("/", "sqrt", "cbrt", "abs"):
            return [{"/": "fraction"}.get(operator, operator), *map(self.set, operands)]
        if operator not in ("+", "-", "*", "^", "neg"):
            listed = [part for operand in operands for part in (["comma"], self.set(operand))][1:]
            return _row(["text", "table" if operator == TABLE else operator], ["brackets", _row(*listed)])
        first, *others = (self._operand(operator, operand, position) for position, operand in enumerate(operands))
        if operator == "neg":
            return _row(["sign", "−"], first)
        if operator == "^":
            return ["sup", first, self.set(operands[1])]
        if operator in _SIGNS:
            return _row(first, ["operator", _SIGNS[operator]], others[0])
        return _row(first, _DOT if isinstance(_leading(operands[1]), float) else self.times, others[0])


def _equation(line: Line, known: Mapping[str, Line], units: Units) -> Equation:
    """Typeset one line: its symbol, its formula, the formula with the numbers put in, and its value."""

    def put_in(symbol: str) -> tuple[Math, bool, bool]:
        unit = known[symbol].unit
        value = _without_noise(known[symbol].value, unit)
        if symbol in _SELF_EVIDENT:
            return symbol_of(symbol), False, False
        return quantity_of(value, unit, units), bool(unit) or value < 0 or not 1e-3 <= abs(value) < 1e6, value < 0

    sides = [symbol_of(line.symbol)]
    if isinstance(line.formula, list | str):
        sides.append(_Setter(lambda symbol: (symbol_of(symbol), False, False), ["space"]).set(line.formula))
    if isinstance(line.formula, list) and line.formula[0] != TABLE:
        sides.append(_Setter(put_in, _DOT).set(line.formula))
    return Equation([*sides, quantity_of(line.value, line.unit, units)], line.meaning)


def inputs_and_steps(lines: Sequence[Line], units: Units) -> tuple[list[Equation], list[Equation]]:
    """Typeset a calculation, and return its given values apart from its steps."""
    known = {line.symbol: line for line in lines}
    shown = [(line, _equation(line, known, units)) for line in lines if line.symbol not in _SELF_EVIDENT]
    inputs = [equation for line, equation in shown if line.formula is None]
    return inputs, [equation for line, equation in shown if line.formula is not None]


def comparison(value: Line, limit: Line, relation: str, units: Units) -> Math:
    """Typeset a check's last line: its value, the `relation`, and its limit."""
    equals: Math = ["operator", "="]
    left, right = (
        _row(symbol_of(line.symbol), equals, quantity_of(line.value, line.unit, units)) for line in (value, limit)
    )
    return _row(left, ["operator", relation], right)
