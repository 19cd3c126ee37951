"""The units that a report shows. Every result stays in N, mm, MPa, t and s."""

import re
from dataclasses import dataclass
from typing import Literal

from boxgirder.arrays import Values
from girdercheck.report.formatting import number, range_text
from girdercheck.store import layout
from girdercheck.store.files import read_json

System = Literal["si", "us"]
_INCH, _FOOT, _KIP, _POUND = 25.4, 304.8, 4448.2216152605, 4.5359237e-4
_KSI = _KIP / _INCH**2

# For each unit of a result: the one shown and its size, in SI and in US customary units.
_SHOWN: dict[str, tuple[tuple[str, float], tuple[str, float]]] = {
    "mm": (("mm", 1), ("in", _INCH)),
    "mm²": (("mm²", 1), ("in²", _INCH**2)),
    "mm³": (("mm³", 1), ("in³", _INCH**3)),
    "mm⁴": (("mm⁴", 1), ("in⁴", _INCH**4)),
    "m²": (("m²", 1e6), ("ft²", _FOOT**2)),
    "1/mm": (("/mm", 1), ("/in", 1 / _INCH)),
    "N": (("kN", 1e3), ("kip", _KIP)),
    "N·mm": (("kNm", 1e6), ("kip·ft", _KIP * _FOOT)),
    "N/mm": (("N/mm", 1), ("kip/in", _KIP / _INCH)),
    "N·mm/mm": (("N·mm/mm", 1), ("kip·in/in", _KIP)),
    "MPa": (("MPa", 1), ("ksi", _KSI)),
    "Pa": (("Pa", 1e-6), ("psf", _KSI / 144e3)),
    "mm/s": (("m/s", 1e3), ("ft/s", _FOOT)),
    "mm/s²": (("m/s²", 1e3), ("ft/s²", _FOOT)),
    "t": (("t", 1), ("lb", _POUND)),
}
# What the product's own sentences hold, in the units of a result.
_IN_SENTENCES = {
    "mm²": ("mm²", 1.0),
    "mm": ("mm", 1.0),
    "MPa": ("MPa", 1.0),
    "kN/m": ("N/mm", 1.0),
    "kN": ("N", 1e3),
    "N·mm": ("N·mm", 1.0),
    "N": ("N", 1.0),
    "m/min": ("mm/s", 1e3 / 60),
    "m/s2": ("mm/s²", 1e3),
    "t": ("t", 1.0),
}
_NUMBER = r"-?\d+(?:\.\d+)?(?:e[+-]?\d+)?"
_COORDINATE = re.compile(rf"\b([xyz]) = ({_NUMBER})(?!\.?\d| (?:mm|in)\b)")
_QUANTITY = re.compile(rf"(“[^”]*”)|(?<![\w.,])({_NUMBER}) ({'|'.join(_IN_SENTENCES)})(?![\w/·²])")


@dataclass(frozen=True)
class Units:
    system: System = "si"

    def _shown(self, unit: str) -> tuple[str, float]:
        si, us = _SHOWN.get(unit, ((unit, 1.0), (unit, 1.0)))
        return us if self.system == "us" else si

    def name(self, unit: str) -> str:
        return self._shown(unit)[0]

    def of(self, value: Values, unit: str) -> Values:
        return value / self._shown(unit)[1]

    def number(self, value: float | None, unit: str, scale: float = 0.0) -> str:
        return "" if value is None else number(self.of(value, unit), self.of(scale, unit))

    def text(self, value: float, unit: str) -> str:
        return f"{self.number(value, unit)} {self.name(unit)}".strip()

    def size(self, millimetres: float) -> str:
        """A dimension, without its unit or idle zeros."""
        return f"{self.of(millimetres, 'mm'):.{5 if self.system == 'si' else 4}g}"

    def between(self, ends: tuple[float, float] | None, unit: str) -> str:
        return range_text(ends, self._shown(unit)[1])

    def heading(self, label: str, unit: str) -> str:
        return f"{label} ({self.name(unit)})"

    def sentence(self, text: str) -> str:
        """One of the product's own, in these units. Names in quotes are the user's, and stay as they are."""

        def converted(found: re.Match[str]) -> str:
            if found[1]:
                return found[1]
            unit, factor = _IN_SENTENCES[found[3]]
            return f"{self.of(float(found[2]) * factor, unit):.4g} {self.name(unit)}"

        if self.system == "us":
            text = _QUANTITY.sub(converted, text)
        return _COORDINATE.sub(lambda found: f"{found[1]} = {self.size(float(found[2]))} {self.name('mm')}", text)


def chosen_units() -> Units:
    """Those of the run, for a job inside its output folder."""
    return Units(read_json(layout.MANIFEST).get("units", "si"))
