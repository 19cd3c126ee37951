"""Plates, places, checks and quantities in a reader's words."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from girdercheck.report.units import Units
from girdercheck.rules.check import Check
from girdercheck.summary import Quantity
from girdermodel.demands.records import Place
from girdermodel.phrases import Key, Part, joined, parts_of, x_is

_SIDES = {"neg": "at y < 0", "pos": "at y > 0"}
_PLATE = re.compile(r"\b(?:(top|bottom)_(flange|overhang)|(web|stiffener|mid_plate|rail))((?:_[a-z\d]+)*)\b")
_PARTS = {"upper": "upper panel", "lower": "lower panel", "top": "on the top flange", "bottom": "on the bottom flange"}
_QUANTITIES = {
    "moment": "Bending moment",
    "shear": "Shear force",
    "deflection_vertical": "Vertical deflection",
    "deflection_horizontal": "Sideways deflection",
    "deflection_rail": "Deflection under the rail",
    "local_deflection": "Deflection of a plate",
    "stress_global": "Stress at the flanges' edges",
    "stress_top_corner": "Stress at the top corner",
    "stress_under_wheel": "Stress at the top corner, under a wheel",
    "stress_bottom_corner": "Stress at the bottom corner",
    "stress_laminate": "Stress in the laminate",
    "wheel_pressure": "Wheel pressure in the web",
    "flange_bending": "Flange bent by a hoist",
    "buckling_factor": "Buckling factor",
    "collapse_factor": "Collapse factor",
    "critical_stress": "Critical stress of a panel",
    "critical_wheel_pressure": "Critical wheel pressure",
    "frequency_vertical": "Vertical frequency",
    "frequency_horizontal": "Sideways frequency",
}
_AT_A_PROBE = {
    "uy": "Sideways displacement",
    "uz": "Vertical displacement",
    "sx": "Longitudinal stress",
    "von_mises": "Von Mises stress",
}


def _plate(found: re.Match[str]) -> str:
    stem = (
        f"{found[1]} flange{' overhang' if found[2] == 'overhang' else ''}" if found[1] else found[3].replace("_", "-")
    )
    parts = found[4].split("_")[1:]
    inner = ", ".join(_PARTS.get(part, part) for part in parts if part not in _SIDES)
    return " ".join(filter(None, [stem, *(_SIDES[part] for part in parts if part in _SIDES), inner and f"({inner})"]))


def plates_in_words(key: str) -> str:
    """Of a plate, or of a weld between plates: `web_pos_upper` becomes "web at y > 0 (upper panel)"."""
    return _PLATE.sub(_plate, key)


def place_in_words(place: Place | None, units: Units) -> str:
    if place is None:
        return ""
    return units.printed(joined(", ", [plates_in_words(place.plate), x_is(place.x, ".0f"), *place.load_position]))


def title_of(name: str, check: Check | None) -> str:
    """A check that is known only by its key, as an optimiser's may be, gets that with spaces."""
    if check and check.title:
        return check.title
    effect, _, plate = name.partition(", ")
    return ", ".join(filter(None, [effect.removeprefix("fe_").replace("_", " ").capitalize(), plates_in_words(plate)]))


class _Key(NamedTuple):
    """Of a quantity, as in `wind:local_deflection.top_flange`. Stored results of every release have only this key."""

    load_case: str
    stem: str
    part: str

    @classmethod
    def of(cls, name: str) -> "_Key":
        load_case, _, rest = name.rpartition(":")
        stem, _, part = rest.partition(".")
        return cls(load_case, stem, part)


def kind_of_quantity(name: str, is_a_probe: bool) -> str:
    key = _Key.of(name)
    if is_a_probe:
        return f"{_AT_A_PROBE[key.part]} at a probe"
    return _QUANTITIES.get(key.stem, key.stem[:1].upper() + key.stem[1:])


def quantity_in_words(name: str, probed_plate: str | None = None) -> str:
    key = _Key.of(name)
    words = [kind_of_quantity(name, False), plates_in_words(key.part).replace("_", " ")]
    if probed_plate:
        words = [f"{_AT_A_PROBE[key.part]} at “{key.stem}”", f"in the {plates_in_words(probed_plate)}"]
    return ", ".join(filter(None, [*words, key.load_case and f"load case “{key.load_case}”"]))


def in_words(text: str, units: Units, quantities: Mapping[str, Quantity] | None = None) -> str:
    """A phrase in these units, and with words for its keys."""

    def worded(part: Part) -> str:
        if isinstance(part, Key) and part.of == "plate":
            return plates_in_words(part.text)
        if isinstance(part, Key) and quantities and part.text in quantities:
            words = quantity_in_words(part.text, quantities[part.text].plate)
            return f"the {words[0].lower()}{words[1:]}"
        return units.printed(part)

    return "".join(map(worded, parts_of(text)))
