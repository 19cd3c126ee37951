"""Text that keeps its numbers with their units, and its keys, until it is printed.

A phrase is an ordinary string, in SI units. A report reads its `parts` to print it in other units and words, so nothing
is ever searched for in a finished sentence, and what a user wrote stays as it is. `+` keeps the parts; an f-string does
not, and leaves the SI text.
"""

from collections.abc import Iterable
from itertools import groupby
from typing import Annotated, Any, Literal, NamedTuple

from pydantic import PlainSerializer, PlainValidator, SerializationInfo, ValidationInfo

_CONTROLS = {code: f"\\x{code:02x}" for code in (*range(0x20), *range(0x7F, 0xA0)) if chr(code) not in "\n\t"}


class Amount(NamedTuple):
    """A `value` in the `unit` of a result, and its `text` in SI."""

    text: str
    value: float
    unit: str


class Key(NamedTuple):
    """The key of a plate or a quantity, which a report puts into words."""

    text: str
    of: Literal["plate", "quantity"]


Part = str | Amount | Key


class Phrase(str):
    """A string in SI units that remembers the `parts` it was made of: plain text, amounts and keys."""

    parts: tuple[Part, ...]

    def __add__(self, other: str) -> "Phrase":
        return phrase(self, other)

    def __radd__(self, other: str) -> "Phrase":
        return phrase(other, self)


def parts_of(text: Part) -> tuple[Part, ...]:
    """Return the parts of a phrase. Anything else is its own single part."""
    return text.parts if isinstance(text, Phrase) else (text,)


def phrase(*pieces: Part) -> Phrase:
    """Join text, amounts, keys and other phrases into one phrase."""
    parts = tuple(part for piece in pieces for part in parts_of(piece))
    whole = Phrase("".join(part if isinstance(part, str) else part.text for part in parts))
    whole.parts = parts
    return whole


def joined(separator: str, texts: Iterable[Part]) -> Phrase:
    """Join texts with a separator, as `str.join` does, but keep their parts."""
    return phrase(*[piece for text in texts for piece in (separator, text)][1:])


def amount(value: float, unit: str, digits: str = "g", shown_in: tuple[str, float] | None = None) -> Phrase:
    """Make a phrase of one number with its unit.

    `digits` is a format specification. `shown_in` names another SI unit to write it in, with that unit's size.
    """
    name, size = shown_in or (unit, 1.0)
    return phrase(Amount(f"{value / size:{digits}} {name}", float(value), unit))


def x_is(x: float, digits: str = "z.0f") -> Phrase:
    """Make a phrase of a position along the girder, as in "x = 3000 mm"."""
    return "x = " + amount(x, "mm", digits)


def quantity_keys(*names: str) -> Phrase:
    """Make a phrase that lists quantities by their keys."""
    return joined(", ", (Key(name, "quantity") for name in names))


def printable(text: str) -> str:
    """Return the text with each control character spelt out, so that no name can steer a terminal."""
    return text.translate(_CONTROLS)


def _restored(text: Any, read: ValidationInfo) -> str:
    """Rebuild a phrase from its saved text, with the parts that the validation context holds for it."""
    if not isinstance(text, str):
        raise ValueError("expected text")
    if not read.context or text not in read.context:
        return text
    stored = read.context[text]
    return phrase(*(part if isinstance(part, str) else (Key if len(part) == 2 else Amount)(*part) for part in stored))


def _stored(text: str, written: SerializationInfo) -> str:
    """Save a phrase as plain text, and put its parts into the serialisation context."""
    if isinstance(text, Phrase) and written.context is not None and not all(isinstance(p, str) for p in text.parts):
        runs = groupby(text.parts, lambda part: isinstance(part, str))
        parts = [part for is_text, run in runs for part in (["".join(map(str, run))] if is_text else run)]
        written.context[str(text)] = parts
    return str(text)


# A record's field that may hold a phrase. It is saved as plain text, and its parts in the context, by that text.
Prose = Annotated[str, PlainValidator(_restored, json_schema_input_type=str), PlainSerializer(_stored, return_type=str)]
