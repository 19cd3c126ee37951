"""A check from the two terms that it compares, and its formula as one line of text."""

from girdercheck.case.case import Case
from girdermodel.demands.records import Check, Place
from girdermodel.working.floors import less_its_error
from girdermodel.working.lines import Basis, Clause, Formula, Line, Reader
from girdermodel.working.terms import Term, given, let

HOT_SPOT, COLLAPSE = "fe_fatigue_hot_spot", "fe_collapse"
_INFIX = {"+": " + ", "-": " − ", "*": " ", "/": "/", "^": "^"}
_BINDS = {"+": 1, "-": 1, "neg": 1, "*": 2, "/": 2, "^": 3}


def needs_brackets(operator: str, operand: Formula, position: int) -> bool:
    """When written on one line."""
    if not isinstance(operand, list) or operand[0] not in _BINDS:
        return False
    if operator in ("^", "neg") or (position > 0 and operator in ("-", "/")):
        return _BINDS[operand[0]] <= _BINDS[operator]
    return _BINDS[operand[0]] < _BINDS[operator]


def as_text(formula: Formula) -> str:
    if not isinstance(formula, list):
        return formula if isinstance(formula, str) else f"{formula:.4g}"
    operator, *operands = formula
    if operator not in _BINDS:
        return f"{operator}({', '.join(map(as_text, operands))})"
    shown = [
        f"({as_text(each)})" if needs_brackets(operator, each, n) else as_text(each) for n, each in enumerate(operands)
    ]
    return f"−{shown[0]}" if operator == "neg" else _INFIX[operator].join(shown)


def _stated(line: Line) -> str:
    return line.symbol if line.formula is None else f"{line.symbol} = {as_text(line.formula)}"


def check_between(
    clause: Clause, value: Term, limit: Term, place: Place | None, reader: Reader | None = None, at_least: bool = False
) -> Check:
    """Of two named terms, where the `reader` reads them. The value must stay below the limit, or reach it."""
    reader = reader or Reader()
    symbols, lines = (reader.formula(value), reader.formula(limit)), reader.lines
    found, allowed = lines[symbols[0]], lines[symbols[1]]
    return Check(
        value=found.value,
        limit=allowed.value,
        unit=value.unit,
        utilisation=allowed.value / found.value if at_least else found.value / allowed.value,
        source=clause.source,
        formula=f"{_stated(found)} {'≥' if at_least else '≤'} {_stated(allowed)}",
        inputs={symbol: line.value for symbol, line in lines.items() if line.formula is None},
        place=place,
        title=clause.title,
        basis=clause.basis,
        working=list(lines.values()),
        compared=symbols,
    )


def frequency_check(case: Case, direction: str, frequency: float, model: str = "", error: float = 0.0) -> Check:
    """Of the beam, or of an FE `model`."""
    title = f"{'Vertical' if direction == 'vertical' else 'Sideways'} frequency, by {'FE' if model else 'formulas'}"
    source = f"{f'FE {model}' if model else 'The beam'}; the standards set no limit, so it is the designer's"
    found = given("f", frequency, "Hz", "of the mode with most effective mass that way")
    value = let("f_d", less_its_error(found, given("e", error, "Hz", "mesh error")), "Hz") if model else found
    limit = given("f_min", case.least_frequencies[direction], "Hz", "least frequency")
    place = Place(plate="girder", x=case.girder.reference_x)
    return check_between(Clause(title, source, Basis.MECHANICS), value, limit, place, at_least=True)
