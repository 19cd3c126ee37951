"""Field types shared by the blocks of a case file."""

import re
import unicodedata
from dataclasses import dataclass
from functools import partial
from typing import Annotated, Any, Self, get_args

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    GetPydanticSchema,
    PlainSerializer,
    ValidatorFunctionWrapHandler,
    WithJsonSchema,
    WrapValidator,
)
from pydantic_core.core_schema import CoreSchema, no_info_before_validator_function

from girdermodel import units

DEFAULT_IN = "x-default-in"  # a key of the JSON Schema: a unit and its size
LONGEST_GIRDER = 300e3  # mm
_LOOK_ALIKES = str.maketrans("акмнс", "akmhc")  # Cyrillic capitals that are typed for Latin ones
_OTHER_NAMES = {
    **dict.fromkeys(("ec3", "eurocode", "en1993", "en19936"), "eurocode3"),
    **dict.fromkeys(("fem", "fem1.001", "f.e.m.1.001"), "fem1001"),
}


class Block(BaseModel):
    """An immutable block of a case file, which refuses unknown keys. Attribute docstrings become the key reference."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    def sets(self, key: str) -> bool:
        """Whether the case gives this key a value of its own."""
        return key in self.model_fields_set and getattr(self, key) is not None

    def with_defaults(self, **defaults: Any) -> Self:
        """Return a copy with these values for the keys that the case leaves out.

        Those keys stay unset, so they are not saved, and the report lists them as assumed.
        """
        missing = {key: value for key, value in defaults.items() if not self.sets(key)}
        completed = self.model_copy(update=missing)
        completed.model_fields_set.difference_update(missing)
        return completed


def _parsed_as(dimension: units.Dimension) -> BeforeValidator:
    return BeforeValidator(partial(units.parse_quantity, dimension=dimension))


def _shown_as(dimension: units.Dimension) -> WithJsonSchema:
    return WithJsonSchema({"type": ["number", "string"], "x-unit": dimension.unit})


def _with_its_unit(dimension: units.Dimension) -> BeforeValidator:
    return BeforeValidator(partial(units.parse_with_unit, dimension=dimension))


def _saved_with(dimension: units.Dimension) -> PlainSerializer:
    return PlainSerializer(lambda value: f"{value!r} {dimension.unit}")


def _shown_like(dimension: units.Dimension) -> WithJsonSchema:
    """Describe in the schema a quantity that needs its unit. Its default is shown in the unit of the example."""
    unit = dimension.example.split()[-1]
    return _needing_a_unit(f"such as {dimension.example}", unit, dimension.common[unit.lower()])


def _needing_a_unit(hint: str, unit: str, size: float) -> WithJsonSchema:
    return WithJsonSchema({"type": "string", "x-unit": f"with a unit, {hint}", DEFAULT_IN: [unit, size]})


class SlightWithUnit(float):
    """A small force or moment that was written with its unit. It is saved with one, so that nobody takes it for kN."""


def _keeping_a_unit(slight: float) -> WrapValidator:
    """Make a validator that marks a value below `slight` as `SlightWithUnit`, if it was written with a unit."""

    def parse(value: Any, as_number: ValidatorFunctionWrapHandler) -> Any:
        number = as_number(value)
        has_a_unit = isinstance(value, SlightWithUnit) or units.split_quantity(value)[1]
        return SlightWithUnit(number) if has_a_unit and 0 < abs(number) < slight else number

    return WrapValidator(parse)


def _saved_as_written(dimension: units.Dimension) -> PlainSerializer:
    return PlainSerializer(lambda value: f"{value!r} {dimension.unit}" if isinstance(value, SlightWithUnit) else value)


@dataclass(frozen=True)
class LengthRange:
    """A validator that refuses a length under `ge` or over `le`, in mm. The key reference shows both limits."""

    ge: float
    le: float | None = None

    def __call__(self, millimetres: float) -> float:
        """Return the length, or raise ValueError with a hint at the likely slip."""
        if millimetres <= 0:
            raise ValueError("must be greater than 0")
        if millimetres < self.ge:
            raise ValueError(
                f"{millimetres:g} mm is below the least of {self.ge:g} mm, and a bare number is in mm: "
                f"if metres are meant, write '{millimetres:g} m'"
            )
        if self.le and millimetres > self.le:
            raise ValueError(f"{millimetres / 1e3:g} m is beyond the limit of {self.le / 1e3:g} m: check the unit")
        return millimetres


def lower_case(value: object) -> object:
    """Return text in lower case and without surrounding spaces, and anything else as it is."""
    return value.strip().lower() if isinstance(value, str) else value


def spelling(text: object) -> str:
    """Reduce the name of a choice to what counts: `Double girder` equals `double-girder`, and `A 5` equals `A5`."""
    plain = re.sub(r"[\s_\-‐-–]", "", str(text).lower().translate(_LOOK_ALIKES))
    plain = re.sub(r"^[a-z]{2,5}(?=en\d)", "", plain)  # a national edition, such as DIN EN 1993
    return _OTHER_NAMES.get(plain, plain)


def _in_any_spelling(literal: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
    choices = {spelling(choice): choice for choice in get_args(literal)}
    return no_info_before_validator_function(lambda value: choices.get(spelling(value), value), handler(literal))


def as_list(value: object) -> object:
    """Let `a` or `a, b` stand for a list."""
    return re.split(r"\s*[,;]\s*", value.strip()) if isinstance(value, str) else value


def _as_text(value: object) -> object:
    return "" if value is None else str(value) if isinstance(value, int | float) else value


def _printable(text: str) -> str:
    if any(unicodedata.category(letter) in ("Cc", "Cs") and letter not in "\n\t" for letter in text):
        raise ValueError("holds a control character: remove it")
    return text


def assumed(default: float, **bounds: Any) -> Any:
    """Declare a constant that its paper never gives. The report marks it as assumed unless the case sets it."""
    return Field(default, json_schema_extra={"x-assumed": True}, **bounds)


AnySpelling = GetPydanticSchema(_in_any_spelling)
Text = Annotated[str, Field(max_length=2000), BeforeValidator(_as_text), AfterValidator(_printable)]
Name = Annotated[str, Field(min_length=1, max_length=60, pattern=r"^[^:/\x00-\x1f]+$")]
ProbeName = Annotated[str, Field(min_length=1, max_length=60, pattern=r"^[^.:/\x00-\x1f]+$")]

WITHIN_REACH = Field(ge=-1e6, le=1e6)  # of every length, in mm
Coordinate = Annotated[float, WITHIN_REACH, _parsed_as(units.LENGTH), _shown_as(units.LENGTH)]
Thickness = Annotated[Coordinate, AfterValidator(LengthRange(0.5))]
Film = Annotated[Coordinate, AfterValidator(LengthRange(0.05))]
Size = Annotated[Coordinate, AfterValidator(LengthRange(2))]
Breadth = Annotated[Coordinate, AfterValidator(LengthRange(20))]
Span = Annotated[
    float, _parsed_as(units.LENGTH), _shown_as(units.LENGTH), AfterValidator(LengthRange(200, LONGEST_GIRDER))
]
Force = Annotated[
    float,
    _parsed_as(units.FORCE),
    _keeping_a_unit(units.SLIGHT_FORCE),
    _saved_as_written(units.FORCE),
    _shown_as(units.FORCE),
]
Moment = Annotated[
    float,
    _parsed_as(units.MOMENT),
    _keeping_a_unit(units.SLIGHT_MOMENT),
    _saved_as_written(units.MOMENT),
    _shown_as(units.MOMENT),
]
SignedLineLoad = Annotated[float, _parsed_as(units.LINE_LOAD), _shown_as(units.LINE_LOAD)]
SignedRatio = Annotated[float, _parsed_as(units.RATIO), _shown_as(units.RATIO)]
SignedStress = Annotated[float, _parsed_as(units.STRESS), _shown_as(units.STRESS)]
Stress = Annotated[float, Field(gt=0), _parsed_as(units.STRESS), _shown_as(units.STRESS)]
Mass = Annotated[float, Field(gt=0), _parsed_as(units.MASS), _shown_as(units.MASS)]
LineLoad = Annotated[float, Field(ge=0), _parsed_as(units.LINE_LOAD), _shown_as(units.LINE_LOAD)]
Density = Annotated[float, Field(ge=100, le=25000), _parsed_as(units.DENSITY), _shown_as(units.DENSITY)]
Time = Annotated[float, Field(gt=0), _parsed_as(units.TIME), _shown_as(units.TIME)]
Memory = Annotated[float, Field(gt=0), _parsed_as(units.MEMORY), _shown_as(units.MEMORY)]
Ratio = Annotated[float, Field(ge=0), _parsed_as(units.RATIO), _shown_as(units.RATIO)]
Factor = Annotated[float, Field(gt=0), _parsed_as(units.RATIO), _shown_as(units.RATIO)]
Count = Annotated[int, BeforeValidator(units.parse_count)]
Weight = Annotated[
    float,
    Field(ge=0),
    BeforeValidator(units.parse_weight),
    PlainSerializer(lambda newtons: f"{newtons!r} N"),
    _needing_a_unit("t or kN", "kN", 1000),
]
Frequency = Annotated[float, Field(gt=0), _parsed_as(units.FREQUENCY), _shown_as(units.FREQUENCY)]
Speed = Annotated[float, Field(ge=0), _with_its_unit(units.SPEED), _saved_with(units.SPEED), _shown_like(units.SPEED)]
Acceleration = Annotated[
    float,
    Field(ge=0),
    _with_its_unit(units.ACCELERATION),
    _saved_with(units.ACCELERATION),
    _shown_like(units.ACCELERATION),
]
Area = Annotated[float, Field(ge=0), _with_its_unit(units.AREA), _saved_with(units.AREA), _shown_like(units.AREA)]
WindPressure = Annotated[
    float,
    Field(ge=0),
    _with_its_unit(units.WIND_PRESSURE),
    _saved_with(units.WIND_PRESSURE),
    _shown_like(units.WIND_PRESSURE),
]


def as_pair(value: Any) -> Any:
    """Let one value stand for a pair of equal ones."""
    return value if isinstance(value, list | tuple) else (value, value)
