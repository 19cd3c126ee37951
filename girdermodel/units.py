"""Numbers as people type them, converted once to N, mm, MPa, t and s."""

import math
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any

GRAVITY = 9810.0  # mm/s², so one tonne weighs 9810 N
# A bare number below these may have been meant in kN or kNm, so whether it had a unit is remembered.
SLIGHT_FORCE, SLIGHT_MOMENT = 5e3, 5e6  # N and N·mm


@dataclass(frozen=True)
class Dimension:
    """A kind of quantity, with the `unit` that the program holds it in and an `example` for error messages.

    `common` gives the size of the usual units, in any letter case, which spares the start-up time of pint. Where a load
    may be given as a mass, `as_mass` is the unit of the mass that weighs GRAVITY times `unit`.
    """

    name: str
    unit: str
    example: str
    common: dict[str, float]
    as_mass: str = ""

    @property
    def with_article(self) -> str:
        """The name with its article, as in "an area"."""
        return f"{'an' if self.name[0] in 'aeiou' else 'a'} {self.name}"


LENGTH = Dimension("length", "mm", "16 m", {"mm": 1, "cm": 10, "m": 1000})
FORCE = Dimension("force", "N", "50 kN or 5 t", {"n": 1, "kn": 1000, "t": GRAVITY, "kg": 1e-3 * GRAVITY}, "t")
MOMENT = Dimension("moment", "N*mm", "120 kNm", {"nmm": 1, "nm": 1e3, "kncm": 1e4, "knm": 1e6}, "t*mm")
STRESS = Dimension("stress", "MPa", "210 GPa", {"mpa": 1, "gpa": 1000, "n/mm2": 1})
MASS = Dimension("mass", "t", "2.5 t", {"t": 1, "kg": 1e-3})
LINE_LOAD = Dimension("force per length", "N/mm", "1.9 kN/m", {"n/mm": 1, "kn/m": 1, "n/m": 1e-3}, "t/mm")
DENSITY = Dimension("density", "kg/m^3", "7850 kg/m3", {"kg/m3": 1})
TIME = Dimension("time", "s", "15 s", {"s": 1})
SPEED = Dimension("speed", "mm/s", "8 m/min", {"mm/s": 1, "m/s": 1e3, "m/min": 1e3 / 60, "fpm": 304.8 / 60})
ACCELERATION = Dimension("acceleration", "mm/s2", "0.25 m/s2", {"mm/s2": 1, "m/s2": 1e3})
AREA = Dimension("area", "mm2", "5 m2", {"mm2": 1, "m2": 1e6})
WIND_PRESSURE = Dimension(
    "pressure", "MPa", "250 Pa", {"mpa": 1, "kpa": 1e-3, "pa": 1e-6, "n/m2": 1e-6, "psf": 4.788e-5}
)
FREQUENCY = Dimension("frequency", "Hz", "2 Hz", {"hz": 1})
MEMORY = Dimension("memory size", "GB", "8 GB", {"gb": 1, "mb": 1e-3})
RATIO = Dimension("plain number", "", "0.04, 4 % or 1/600", {"%": 0.01, "percent": 0.01, "‰": 1e-3, "permille": 1e-3})

_NUMBER_AND_UNIT = re.compile(r"([+-]?(?:\d|[.,]\d)(?:[\d.,]|[ '_](?=\d{3}))*)([eE][+-]?\d+)?\s*(.*)", re.ASCII)
_GROUPED = r"[+-]?[1-9]\d{0,2}(?:%s\d{3})+"
_THOUSANDS_OF_A_SMALL_LOAD = re.compile(
    r"[+-]?[1-9]\d{0,2}\.\d\d0 (?:kgf?|N|daN|lbs?|lbf)(?:/m|/ft|/cm2|[ *]?m|[ *]ft)?", re.IGNORECASE
)
_FEET_AND_INCHES = re.compile(
    r"""(?P<sign>[+-]?)
    (?:(?P<feet>\d+)\s*(?:'|ft\.?|feet|foot)\s*-?\s*)?
    (?:(?P<whole>\d+(?:\.\d+)?)|(?:(?P<mixed>\d+)[ -]+)?(?P<over>\d+)/(?P<under>2|4|8|16|32|64))
    \s*(?:"|in\.?|inch|inches)""",
    re.ASCII | re.IGNORECASE | re.VERBOSE,
)
_SHARE_OF_SPAN = re.compile(r"\s*(?:l|span)\s*/(.+)", re.IGNORECASE)
_UNIT = re.compile(r"[A-Za-zµμ_]+(?:\^?[234])?(?:[ */][A-Za-zµμ_]+(?:\^?[234])?){0,2}")
_UNIT_WORD = re.compile(r"[A-Za-zµμ_]+")
_TIMES = re.compile(r"(?<=[A-Za-z])\.? ?[-‐–.·⋅∙•×*] ?(?=[A-Za-z])")
_NEWTON_METRES = re.compile(r"^(M|k|da)?N(?=[cm]?m$)")
_AMBIGUOUS_TONS = re.compile(r"(?:k|kilo)?(?:tons?|tonf|tn|ton_force|force_ton)|mt|cwt", re.IGNORECASE)
_MARKS = str.maketrans({"−": "-", "⁄": "/", "’": "'", "′": "'", "”": '"', "“": '"'})
_OTHER_SPELLINGS = {"'": "ft", '"': "in", "plf": "lbf/ft", "klf": "kip/ft"}
_CYRILLIC = {"мм": "mm", "см": "cm", "м": "m", "н": "N", "кн": "kN", "кг": "kg", "т": "t", "мпа": "MPa", "гпа": "GPa"}
_CYRILLIC |= {"тс": "tf", "кгс": "kgf", "мин": "min", "с": "s"}
_LEAST_DIVISOR = 20  # of a span: linear models hold no further
_LONGEST = 60  # characters in a quantity


def _without_separators(digits: str) -> str:
    """Rewrite `1 250`, `12,5` or `1.250,5` for `float`; refuse a comma that could be read two ways."""
    digits = re.sub("[ '_]", "", digits)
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


def _plain(text: str) -> str:
    """Replace typographic forms with plain ones.

    Left to Unicode's normal form alone, 1½ would become 11/2, and 10³ would be 103.
    """
    if re.search(r"\d[⁰¹²³⁴-⁹]", text):
        raise ValueError(f"'{text[:_LONGEST]}' holds a raised digit: write a power of ten as in 5e4")
    text = re.sub(r"(?<=\d)(?=[¼-¾⅐-⅞])", " ", text)
    return unicodedata.normalize("NFKC", text).translate(_MARKS).replace("''", '"').strip()


def _in_inches(text: str) -> float | None:
    """Read `6' 3"`, `3/8 in` or `1-1/2"` as inches; None for other text.

    Other fractions stay unread, since 8/10 mm is more likely a pair.
    """
    match = _FEET_AND_INCHES.fullmatch(text)
    if not match or re.match(r"[+-]?\d+'\d{3}", text):
        return None
    inches = float(match["whole"] or match["mixed"] or 0) + int(match["over"] or 0) / int(match["under"] or 1)
    if match["feet"] and inches >= 12:
        raise ValueError(f"'{text}' has more inches than a foot: write it as in 6' 3\"")
    return (-1 if match["sign"] == "-" else 1) * (12 * int(match["feet"] or 0) + inches)


def split_quantity(value: object) -> tuple[float, str]:
    """Split `value` into a finite number and the unit after it, which is "" if there is none."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise ValueError("expected a number, with or without a unit")
    text = _plain(str(value))
    if len(text) <= _LONGEST and (inches := _in_inches(text)) is not None:
        return inches, "in"
    match = _NUMBER_AND_UNIT.fullmatch(text) if len(text) <= _LONGEST else None
    digits = _without_separators(match[1]) + (match[2] or "") if match else "nan"
    try:
        number = float(digits)
    except ValueError:
        number = math.nan
    if match is None or not math.isfinite(number):
        raise ValueError(f"'{text[:_LONGEST]}' is not a finite number: write one such as 12.5 or 5e4")
    if number and not 1e-15 < abs(number) < 1e15:
        raise ValueError(f"'{text}' is beyond any girder's scale: check the exponent")
    unit = re.sub("[А-я]+", lambda word: _CYRILLIC.get(word[0].lower(), word[0]), match[3])
    unit = re.sub(r"(?<=[A-Za-z])\.$", "", _TIMES.sub("*", unit))
    if _THOUSANDS_OF_A_SMALL_LOAD.fullmatch(f"{match[1].strip()} {unit}"):
        raise ValueError(f"'{text}' is ambiguous, as the point may mark thousands: drop it, or the zeros after it")
    return number, _OTHER_SPELLINGS.get(unit.lower(), unit)


def is_bare(value: object) -> bool:
    """Whether a quantity lacks a unit. The rest of a fraction, as in 3/8 or 1 1/2, is no unit."""
    return bool(re.fullmatch(r"(?:-?\d*/\d+)?", split_quantity(value)[1]))


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _by_pint(unit: str, dimension: Dimension) -> float | None:
    """Return the size of `unit` in the dimension's own unit, by pint; None if it measures something else.

    pint takes dB, degrees and the like for plain numbers, so those are refused here.
    """
    registry = _registry()
    for word in _UNIT_WORD.findall(unit):
        named = registry.Unit(word)
        is_information = str(registry.get_root_units(named)[1]) == "bit"
        if (named.dimensionless and word != "ppm") if dimension is not MEMORY else not is_information:
            return None
    written, wanted = (re.sub(r"(?<=[A-Za-z])([234])", r"^\1", spelling) for spelling in (unit, dimension.unit))
    one = registry.Quantity(1.0, written)
    if dimension.as_mass and one.is_compatible_with(dimension.as_mass):
        return float(one.m_as(dimension.as_mass)) * GRAVITY
    return float(one.m_as(wanted)) if one.is_compatible_with(wanted) else None


def _with_forces(unit: str, dimension: Dimension) -> str:
    """Respell `unit` for pint: `MNm` is MN*m, and the masses in `kg/cm2` and `ft*lb` stand for forces."""
    if dimension in (STRESS, WIND_PRESSURE):
        return re.sub(r"^(kg|t|lb)s?(?=/)", r"\1f", unit)
    return _NEWTON_METRES.sub(r"\g<0>*", re.sub(r"\blbs?\b", "lbf", unit)) if dimension is MOMENT else unit


def _unit_factor(unit: str, dimension: Dimension) -> float | None:
    """Return the size of `unit` in the dimension's own unit; None if it measures something else."""
    if factor := dimension.common.get(re.sub("[ *]", "", unit.lower()) if dimension is MOMENT else unit.lower()):
        return factor
    import pint

    for word in filter(_AMBIGUOUS_TONS.fullmatch, _UNIT_WORD.findall(unit)):
        raise ValueError(
            f"'{word}' is ambiguous (a ton is 1000 kg, 2000 lb or 2240 lb): write t for a tonne, or use kN"
        )
    if re.match("mN", unit):
        raise ValueError(f"'{unit}' is ambiguous, as no girder carries millinewtons: write MN, MNm or Nm")
    # Letter case tells a symbol's prefix, but means nothing in a name or an imperial unit.
    names_lowered = re.sub(r"(?i)\b(?:[a-z]{4,}|ft|in|lbs?|lbf|kip|ksi|psi|kg[fs]?)(?![a-z])", _lowered, unit)
    for spelling in dict.fromkeys((names_lowered, unit)) if _UNIT.fullmatch(unit) else ():
        with suppress(pint.PintError, ValueError, TypeError):
            return _by_pint(_with_forces(spelling, dimension), dimension)
    raise ValueError(f"unknown unit '{unit}': write {dimension.with_article} such as {dimension.example}")


def _lowered(word: re.Match[str]) -> str:
    return word[0].lower()


def is_unit(text: str) -> bool:
    """Whether `text` alone is a unit of length, load, moment, stress, density or speed, or per cent."""
    try:
        number, unit = split_quantity(f"1 {text}")
        if number != 1 or not unit:
            return False
        dimensions = (LENGTH, FORCE, STRESS, LINE_LOAD, DENSITY, RATIO)
        return (
            any(unit.lower() in dimension.common for dimension in (*dimensions, MOMENT, SPEED))
            or bool(_AMBIGUOUS_TONS.fullmatch(unit))
            or any(_unit_factor(unit, dimension) for dimension in dimensions)
        )
    except ValueError:
        return False


def parse_quantity(value: object, dimension: Dimension) -> float:
    """Convert `value` to the dimension's own unit, which a bare number is taken to have."""
    number, unit = split_quantity(value)
    if not unit:
        return number
    if dimension is RATIO and unit.startswith("/"):
        divisor, rest = split_quantity(unit[1:])
        if divisor and not rest:
            return number / divisor
    factor = _unit_factor(unit, dimension)
    if factor is None:
        raise ValueError(f"'{value}' is not {dimension.with_article}: write one such as {dimension.example}")
    return number * factor


def in_one_unit(values: Sequence[object]) -> list[float]:
    """Convert values to the unit of the first. Raises ValueError unless all are of one kind."""
    numbers, units = zip(*map(split_quantity, values), strict=True)
    if len(set(units)) == 1:
        return list(numbers)
    for dimension in (LENGTH, FORCE, STRESS, MOMENT, LINE_LOAD, SPEED, RATIO):
        with suppress(ValueError):
            first = parse_quantity(f"1 {units[0]}", dimension)
            return [parse_quantity(value, dimension) / first for value in values]
    raise ValueError("the values are not of one kind")


def parse_with_unit(value: object, dimension: Dimension) -> float:
    """Convert `value` to the dimension's own unit, and refuse a bare number.

    This is for quantities that nobody writes in that unit, such as a speed in mm/s.
    """
    if not split_quantity(value)[1]:
        raise ValueError(f"needs a unit: write {dimension.with_article} such as {dimension.example}")
    return parse_quantity(value, dimension)


def parse_weight(value: object) -> float:
    """Convert a mass or a force to a weight in N. A bare number could be either, so the unit is required."""
    number, unit = split_quantity(value)
    if not unit:
        raise ValueError(f"needs a unit, as it may be a mass or a force: write '{number:g} t' or '{number:g} kN'")
    if factor := _unit_factor(unit, FORCE):
        return number * factor
    raise ValueError(f"'{value}' is neither a mass nor a force: write one such as 10 t or 100 kN")


def parse_count(value: object) -> object:
    """Read `2 000 000` or `2e6` as a whole number. Anything that is not such text is left for the schema to judge."""
    if not isinstance(value, str) or value.strip().isdecimal():
        return value
    if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", digits := value.strip()):
        whole = digits.replace(".", "")
        raise ValueError(
            f"'{digits}' is ambiguous, as the point may mark thousands: write {whole}, or drop the decimals"
        )
    number, unit = split_quantity(value)
    if unit or number % 1:
        raise ValueError("expected a whole number, without a unit")
    return int(number)


def span_divisor(value: object) -> float | None:
    """Return 600 for `L/600` or `span/600`, and None for anything of another form."""
    match = _SHARE_OF_SPAN.fullmatch(value) if isinstance(value, str) else None
    if match is None:
        return None
    divisor, unit = split_quantity(match[1])
    if unit or divisor < _LEAST_DIVISOR:
        raise ValueError(f"'{value}' is no deflection limit: write one such as L/600, of at most L/{_LEAST_DIVISOR}")
    return divisor
