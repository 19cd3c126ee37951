"""A formula as one line of text."""

from girdermodel.working.lines import Formula

_INFIX = {"+": " + ", "-": " − ", "*": " ", "/": "/", "^": "^"}
_BINDS = {"+": 1, "-": 1, "neg": 1, "*": 2, "/": 2, "^": 3}


def needs_brackets(operator: str, operand: Formula, position: int) -> bool:
    """Tell whether an operand needs brackets when its formula is written on one line."""
    if not isinstance(operand, list) or operand[0] not in _BINDS:
        return False
    if operator in ("^", "neg") or (position > 0 and operator in ("-", "/")):
        return _BINDS[operand[0]] <= _BINDS[operator]
    return _BINDS[operand[0]] < _BINDS[operator]


def as_text(formula: Formula) -> str:
    """Write a formula on one line, such as `M/(W f_y)`."""
    if not isinstance(formula, list):
        return formula if isinstance(formula, str) else f"{formula:.4g}"
    operator, *operands = formula
    if operator not in _BINDS:
        return f"{operator}({', '.join(map(as_text, operands))})"
    shown = [
        f"({as_text(operand)})" if needs_brackets(operator, operand, position) else as_text(operand)
        for position, operand in enumerate(operands)
    ]
    return f"−{shown[0]}" if operator == "neg" else _INFIX[operator].join(shown)
