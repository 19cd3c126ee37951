"""Plates, places, checks and quantities in a reader's words."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from pydantic import ValidationError

from girdercheck.case.case import Case
from girdercheck.input.schema import parse_case
from girdercheck.report.units import Units
from girdercheck.rules.check import Check
from girdercheck.store import layout
from girdercheck.store.files import read_json
from girdercheck.summary import Quantity
from girdermodel.demands.effects import TITLES
from girdermodel.demands.records import Place
from girdermodel.geometry.weld_lines import side_name, side_under_the_rail
from girdermodel.phrases import Key, Part, parts_of

# A plate's key, as `section_at` builds it: its kind, and then its side, panel or number.
_PLATE_KEY = re.compile(
    r"\b(?:(?P<flange>top|bottom)_(?P<part>flange|overhang)|(?P<kind>web|stiffener|mid_plate|rail))"
    r"(?P<details>(?:_(?:neg|pos|upper|lower|top|bottom|lip|foot|web|\d+))*)\b"
)
_SIDES = {"neg": -1, "pos": 1}
_DETAILS = {
    "upper": "upper panel of the {}",
    "lower": "lower panel of the {}",
    "top": "top flange's {}",
    "bottom": "bottom flange's {}",
    "lip": "lip of the {}",
    "foot": "foot of the {}",
    "web": "web of the {}",
}
# A summary of format 1 stores no titles, and neither does an optimiser's record.
_TITLES_BY_KEY = {f"fe_{effect}": f"{title}, by FE" for effect, title in TITLES.items()} | {
    "deflection_vertical": "Vertical deflection",
    "deflection_horizontal": "Lateral deflection",
}
_QUANTITIES = {
    "moment": "Bending moment",
    "shear": "Shear force",
    "deflection_vertical": "Vertical deflection",
    "deflection_horizontal": "Lateral deflection",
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
    "frequency_horizontal": "Lateral frequency",
}
_AT_A_PROBE = {
    "uy": "Lateral displacement",
    "uz": "Vertical displacement",
    "sx": "Longitudinal stress",
    "von_mises": "Von Mises stress",
}


def capitalised(text: str) -> str:
    """Return the text with a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]


class _QuantityKey(NamedTuple):
    """The parts of a quantity's key, as in `wind:local_deflection.top_flange`. Stored results have only this key."""

    load_case: str
    stem: str
    part: str

    @classmethod
    def of(cls, key: str) -> "_QuantityKey":
        load_case, _, rest = key.rpartition(":")
        stem, _, part = rest.partition(".")
        return cls(load_case, stem, part)


def kind_of_quantity(key: str, is_a_probe: bool) -> str:
    """Say what a quantity measures, without its plate or load case."""
    parts = _QuantityKey.of(key)
    if is_a_probe:
        return f"{_AT_A_PROBE[parts.part]} at a probe"
    return _QUANTITIES.get(parts.stem, capitalised(parts.stem))


def rail_side_of(case: Case) -> int:
    """Return the sign of y of the one web of a box that carries the wheels, or 0 if there is no such web.

    Without a rail, the wheels of a top-running crane run over the +y web.
    """
    girder = case.girder
    crane = case.crane
    if girder.rail:
        return side_under_the_rail(girder)
    return int(crane is not None and not crane.is_underslung and girder.section.is_closed)


@dataclass(frozen=True)
class Words:
    """Puts one girder's results into words, in the reader's `units`. `rail_side` is that of `rail_side_of`."""

    units: Units = field(default_factory=Units)
    rail_side: int = 0

    @classmethod
    def of_case(cls, case: Case, units: Units) -> "Words":
        """Return the words for that case's girder."""
        return cls(units, rail_side_of(case))

    @classmethod
    def of_folder(cls, folder: Path, units: Units) -> "Words":
        """Return the words for the girder whose results lie in a folder. After an optimisation, that is the optimum.

        If its case can no longer be read, the sides are named by y, which is never wrong.
        """
        given = read_json(folder / layout.CASE)
        chosen = read_json(folder / layout.CHOSEN) if given.get("optimise") else {}
        try:
            return cls.of_case(parse_case(given | chosen), units)
        except ValidationError:
            return cls(units)

    def _one_plate(self, key: re.Match[str]) -> str:
        details = key["details"].split("_")[1:]
        side = next((side_name(_SIDES[detail], self.rail_side) for detail in details if detail in _SIDES), "")
        if key["flange"] and side:
            name = f"{side} {'overhang' if key['part'] == 'overhang' else 'half'} of the {key['flange']} flange"
        elif key["flange"]:
            name = f"{key['flange']} flange"
        else:
            name = f"{side} {key['kind'].replace('_', '-')}".lstrip()
        is_in_panels = key["flange"] or key["kind"] == "web"
        for detail in details:
            if detail.isdigit():
                name = f"panel {detail} of the {name}" if is_in_panels else f"{name} {detail}"
            elif detail in _DETAILS:
                name = _DETAILS[detail].format(name)
        return name

    def plate(self, name: str) -> str:
        """Name a plate or a weld: `web_pos_upper` may become "upper panel of the rail-side web"."""
        # A weld is named from the girder alone, which does not know of a crane that runs without a rail.
        for side in _SIDES.values():
            name = name.replace(f"{side_name(side, 0)} web", f"{side_name(side, self.rail_side)} web")
        return _PLATE_KEY.sub(self._one_plate, name)

    def location(self, place: Place | None) -> str:
        """Say where on the girder a place lies: its plate and its x."""
        return f"{self.plate(place.plate)}, {self.units.coordinate(place.x)}" if place else ""

    def place(self, place: Place | None) -> str:
        """Say where a place lies, and under which load case and load position."""
        return ", ".join([self.location(place), *map(self.units.printed, place.load_position)]) if place else ""

    def title(self, key: str, check: Check | None = None) -> str:
        """Return a check's title. One that is known only by its key gets that key in words."""
        if check and check.title:
            return check.title
        return _TITLES_BY_KEY.get(key) or capitalised(self.plate(key).replace("_", " "))

    def quantity(self, key: str, probed_plate: str | None = None) -> str:
        """Name a compared quantity, with its plate and load case. A probe's reading needs the plate that it reads."""
        parts = _QuantityKey.of(key)
        if probed_plate:
            words = [f"{_AT_A_PROBE[parts.part]} at “{parts.stem}”", f"in the {self.plate(probed_plate)}"]
        else:
            words = [kind_of_quantity(key, False), self.plate(parts.part).replace("_", " ")]
        return ", ".join(filter(None, [*words, parts.load_case and f"load case “{parts.load_case}”"]))

    def text(self, phrase: str, quantities: Mapping[str, Quantity] | None = None) -> str:
        """Print a phrase in the reader's units, with words for its keys of plates and of these `quantities`."""

        def worded(part: Part) -> str:
            if isinstance(part, Key) and part.of == "plate":
                return self.plate(part.text)
            if isinstance(part, Key) and quantities and part.text in quantities:
                name = self.quantity(part.text, quantities[part.text].plate)
                return f"the {name[0].lower()}{name[1:]}"
            return self.units.printed(part)

        return "".join(map(worded, parts_of(phrase)))
