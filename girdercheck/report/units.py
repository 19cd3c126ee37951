"""The units that a report shows. Every result stays in N, mm, MPa, t and s."""

from dataclasses import dataclass
from typing import Literal

from girdercheck.report.formatting import number, range_text
from girdercheck.store import layout
from girdercheck.store.files import read_json
from girdermodel.arrays import Values
from girdermodel.phrases import Amount, Part, parts_of, x_is

System = Literal["si", "us"]
_INCH = 25.4  # mm
_FOOT = 304.8  # mm
_KIP = 4448.2216152605  # N
_POUND = 4.5359237e-4  # t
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


@dataclass(frozen=True)
class Units:
    """Converts and writes results in one system of units. Each `unit` argument is that in which a result is stored."""

    system: System = "si"

    def _shown(self, unit: str) -> tuple[str, float]:
        si, us = _SHOWN.get(unit, ((unit, 1.0), (unit, 1.0)))
        return us if self.system == "us" else si

    def name(self, unit: str) -> str:
        """Return the name of the unit that is shown."""
        return self._shown(unit)[0]

    def of(self, value: Values, unit: str) -> Values:
        """Convert a value to the unit that is shown."""
        return value / self._shown(unit)[1]

    def number(self, value: float | None, unit: str, scale: float = 0.0) -> str:
        """Write a value without its unit, to four digits of itself or of a larger `scale`."""
        return "" if value is None else number(self.of(value, unit), self.of(scale, unit))

    def text(self, value: float, unit: str, scale: float = 0.0) -> str:
        """Write a value with its unit, to four digits of itself or of a larger `scale`."""
        return f"{self.number(value, unit, scale)} {self.name(unit)}".strip()

    def size(self, millimetres: float) -> str:
        """Write a dimension, without its unit or idle zeros."""
        return f"{self.of(millimetres, 'mm'):.{5 if self.system == 'si' else 4}g}"

    def between(self, ends: tuple[float, float] | None, unit: str) -> str:
        """Write a least and a largest value, without their unit."""
        return range_text(ends, self._shown(unit)[1])

    def heading(self, label: str, unit: str) -> str:
        """Write a label with its unit, as in "Area (mm²)"."""
        return f"{label} ({self.name(unit)})"

    def position(self, x: float) -> str:
        """Write an x (mm) without its unit, rounded as `coordinate` rounds it."""
        return f"{x:z.0f}" if self.system == "si" else self._four_digits(x, "mm")

    def coordinate(self, x: float) -> str:
        """Write a position along the girder as a phrase writes it: to the millimetre, or to four digits in inches."""
        return self.printed(x_is(x, "z.0f"))

    def printed(self, text: Part) -> str:
        """Write a phrase with its amounts in these units. Any other text stays as it is."""
        return "".join(map(self._part, parts_of(text)))

    def _four_digits(self, value: float, unit: str) -> str:
        return f"{float(f'{self.of(value, unit):.4g}'):g}"

    def _part(self, part: Part) -> str:
        if isinstance(part, Amount) and self.system == "us":
            return f"{self._four_digits(part.value, part.unit)} {self.name(part.unit)}"
        return part if isinstance(part, str) else part.text


def chosen_units() -> Units:
    """Return the units of the run, for a job whose working folder is the run's output folder."""
    return Units(read_json(layout.MANIFEST).get("units", "si"))
