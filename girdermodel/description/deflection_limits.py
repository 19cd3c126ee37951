"""Deflection limits, which may be written as a share of the span: `L/600`."""

from typing import Annotated, Any, Self

from pydantic import (
    BeforeValidator,
    SerializerFunctionWrapHandler,
    ValidatorFunctionWrapHandler,
    WrapSerializer,
    WrapValidator,
)

from girdermodel.description.fields import Factor, Film
from girdermodel.units import span_divisor


class ShareOfSpan(float):
    """A deflection limit of span/`divisor`, in mm. It is saved as written, so it follows a later change of the span."""

    divisor: float

    def __new__(cls, span: float, divisor: float = 1.0) -> Self:
        """Make the limit span/`divisor`, for a `span` in mm."""
        limit = super().__new__(cls, span / divisor)
        limit.divisor = divisor
        return limit

    @property
    def written(self) -> str:
        """The limit as a case writes it, such as `L/600`."""
        return f"L/{self.divisor:.15g}"


def _length_or_share(value: Any, as_length: ValidatorFunctionWrapHandler) -> Any:
    """Read a length, or a share of the span. A share is of a unit span until the case scales it to the girder's."""
    if isinstance(value, ShareOfSpan):
        return value
    if isinstance(value, str) and value.startswith("1/") and value[2:].strip().isdecimal():
        raise ValueError(f"'{value}' does not say of what: for a share of the span, write L{value[1:]}")
    divisor = span_divisor(value)
    return ShareOfSpan(1.0, divisor) if divisor else as_length(value)


def _as_written(limit: float, as_number: SerializerFunctionWrapHandler) -> Any:
    return limit.written if isinstance(limit, ShareOfSpan) else as_number(limit)


def _as_fraction(value: object) -> object:
    divisor = span_divisor(value)
    return 1 / divisor if divisor else value


DeflectionLimit = Annotated[Film, WrapValidator(_length_or_share), WrapSerializer(_as_written)]
DeflectionRatio = Annotated[Factor, BeforeValidator(_as_fraction)]
