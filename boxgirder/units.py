"""Numbers as people type them, converted once to N, mm, MPa, t and s."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from typing import Any

GRAVITY = 9810.0  # mm/s², so one tonne weighs 9810 N


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity. `common` spares the usual units the start-up time of pint; they match in any letter case."""

    name: str
    unit: str
    example: str
    common: dict[str, float]


LENGTH = Dimension("length", "mm", "16 m", {"mm": 1, "cm": 10, "m": 1000})
FORCE = Dimension("force", "N", "50 kN", {"n": 1, "kn": 1000})
STRESS = Dimension("stress", "MPa", "210 GPa", {"mpa": 1, "gpa": 1000, "n/mm2": 1})
MASS = Dimension("mass", "t", "2.5 t", {"t": 1, "kg": 1e-3})
LINE_LOAD = Dimension("force per length", "N/mm", "1.9 kN/m", {"n/mm": 1, "kn/m": 1, "n/m": 1e-3})
DENSITY = Dimension("density", "kg/m^3", "7850 kg/m3", {"kg/m3": 1})
TIME = Dimension("time", "s", "15 s", {"s": 1})
MEMORY = Dimension("memory size", "GB", "8 GB", {"gb": 1, "mb": 1e-3})
RATIO = Dimension("plain number", "", "0.04, 4 % or 1/600", {"%": 0.01})

_NUMBER_AND_UNIT = re.compile(r"([+-]?(?:\d|[.,]\d)(?:[\d.,]|[ '_’](?=\d{3}))*)([eE][+-]?\d+)?\s*(.*)", re.ASCII)
_GROUPED = r"[+-]?[1-9]\d{0,2}(?:%s\d{3})+"
_UNIT = re.compile(r"[A-Za-zµμ_]+(?:\^?[234])?(?:[ */·][A-Za-zµμ_]+(?:\^?[234])?){0,2}")
_AMBIGUOUS_TONS = {"ton", "tons", "tonf", "tn", "mt"}


def _without_separators(digits: str) -> str:
    """Rewrite `1 250`, `12,5` or `1.250,5` for `float`; refuse a comma that could be read two ways."""
    digits = re.sub("[ '_’]", "", digits)
    if "," in digits and "." in digits:
        group, point = (",", ".") if digits.rfind(".") > digits.rfind(",") else (".", ",")
        whole, _, fraction = digits.rpartition(point)
        return f"{whole.replace(group, '')}.{fraction}" if re.fullmatch(_GROUPED % re.escape(group), whole) else digits
    if re.fullmatch(_GROUPED % ",", digits):
        if digits.count(",") == 1:
            raise ValueError(
                f"'{digits}' is ambiguous, as the comma may mark thousands or decimals: "
                f"write {digits.replace(',', '')} or {digits.replace(',', '.')}"
            )
        return digits.replace(",", "")
    if digits.count(".") > 1 and re.fullmatch(_GROUPED % r"\.", digits):
        return digits.replace(".", "")
    return digits.replace(",", ".")


def split_quantity(value: object) -> tuple[float, str]:
    """The finite number in `value` and the unit after it ("" if there is none)."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError("expected a number, with or without a unit")
    text = unicodedata.normalize("NFKC", str(value)).replace("−", "-").strip()
    match = _NUMBER_AND_UNIT.fullmatch(text) if len(text) <= 60 else None
    digits = _without_separators(match[1]) + (match[2] or "") if match else "nan"
    try:
        number = float(digits)
    except ValueError:
        number = math.nan
    if match is None or not math.isfinite(number):
        raise ValueError(f"'{text[:60]}' is not a finite number: write one such as 12.5 or 5e4")
    if number and not 1e-15 < abs(number) < 1e15:
        raise ValueError(f"'{text}' is beyond any girder's scale: check the exponent")
    return number, match[3]


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def unit_factor(unit: str, dimension: Dimension) -> float | None:
    """How many of the dimension's own unit one `unit` makes, by pint; None if it measures something else."""
    import pint

    if unit.lower() in _AMBIGUOUS_TONS:
        raise ValueError(f"'{unit}' is ambiguous (1000 kg, 2000 lb or 2240 lb): write t for a tonne, or use kN")
    unknown = ValueError(f"unknown unit '{unit}': write a {dimension.name} such as {dimension.example}")
    if not _UNIT.fullmatch(unit):
        raise unknown
    try:
        with_powers = re.sub(r"(?<=[a-z])([234])", r"^\1", unit)
        return float(_registry().Quantity(1.0, with_powers).m_as(dimension.unit))
    except pint.DimensionalityError:
        return None
    except (pint.PintError, ValueError, TypeError):
        raise unknown from None


def parse_quantity(value: object, dimension: Dimension) -> float:
    """`value` in the dimension's own unit, which a bare number is taken to have."""
    number, unit = split_quantity(value)
    if not unit:
        return number
    if dimension is RATIO and unit.startswith("/"):
        divisor, rest = split_quantity(unit[1:])
        if divisor and not rest:
            return number / divisor
    factor = dimension.common.get(unit.lower()) or unit_factor(unit, dimension)
    if factor is None:
        raise ValueError(f"'{value}' is not a {dimension.name}: write one such as {dimension.example}")
    return number * factor


def parse_weight(value: object) -> float:
    """A weight in N from a mass or a force. A bare number could be either, so the unit is required."""
    number, unit = split_quantity(value)
    if not unit:
        raise ValueError(f"needs a unit, as it may be a mass or a force: write '{number:g} t' or '{number:g} kN'")
    options = ((MASS, GRAVITY), (FORCE, 1.0))
    for dimension, to_newtons in options:
        if unit.lower() in dimension.common:
            return number * dimension.common[unit.lower()] * to_newtons
    for dimension, to_newtons in options:
        if factor := unit_factor(unit, dimension):
            return number * factor * to_newtons
    raise ValueError(f"'{value}' is neither a mass nor a force: write one such as 10 t or 100 kN")
