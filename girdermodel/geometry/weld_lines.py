"""Every weld line of a girder, found from its plates."""

from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

import numpy as np

from girdermodel.arrays import Values
from girdermodel.description.girder import Girder
from girdermodel.description.section import Rolled
from girdermodel.description.welds import Weld
from girdermodel.geometry.cross_section import CrossSection, Plate
from girdermodel.geometry.fittings import Diaphragm, transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.geometry.steps import ramps
from girdermodel.geometry.transverse import diaphragm_outline

LEAST_THROAT = 3.0  # mm
RIMS, FREE_EDGES = "rims of the openings", "free edges of the transverse plates"


class Joint(StrEnum):
    """The values name the checks."""

    WEB = "web_weld"
    ROOT = "root_radius"
    STIFFENER = "stiffener_weld"
    RAIL = "rail_weld"
    DIAPHRAGM = "diaphragm_weld"
    BUTT = "butt_weld"
    PLAIN = "flange"
    EDGE = "cut_edge"


@dataclass(frozen=True)
class WeldLine:
    """Along the girder, it is the `edge` of the one attached plate. Across it, it crosses `plates` at each of `places`.

    A rolled section's root radius, a flange's plain metal and a cut edge count too, since they tire like a weld.
    """

    name: str
    joint: Joint
    plates: tuple[str, ...]
    size: Weld
    edge: Literal["start", "end"] | None = None
    places: tuple[float, ...] = ()

    @property
    def has_fillets(self) -> bool:
        return self.joint not in (Joint.ROOT, Joint.BUTT, Joint.PLAIN, Joint.EDGE) and self.size.is_fillet

    def throat(self, attached: Values) -> Values:
        """Of one fillet, on an attached plate this thick."""
        return self.size.throat or np.maximum(attached / 2, LEAST_THROAT)


def _side(plate: Plate) -> str:
    return "the web" if not plate.level else f"the web at y {'>' if plate.level > 0 else '<'} 0"


def _along(girder: Girder, section: CrossSection) -> Iterator[WeldLine]:
    welds, is_rolled = girder.welds, isinstance(girder.section, Rolled)
    for level in section.web_levels:
        panels = [plate for plate in section.of_kind("web") if plate.level == level]
        for kind, web, weld in (("top", panels[0], welds.top), ("bottom", panels[-1], welds.bottom)):
            name = f"{'root' if is_rolled else 'weld'} of {_side(web)} {'at' if is_rolled else 'to'} the {kind} flange"
            joint = Joint.ROOT if is_rolled else Joint.WEB
            yield WeldLine(name, joint, (web.name,), weld, "end" if kind == "top" else "start")
    for plate in section.of_kind("stiffener", "mid_plate"):
        edges: tuple[Literal["start", "end"], ...] = ("start", "end")
        for edge, inside in zip(edges, plate.overlap, strict=True):
            if inside:
                side = f" at y {'<' if edge == 'start' else '>'} 0" if plate.kind == "mid_plate" else ""
                yield WeldLine(f"weld along {plate.name}{side}", Joint.STIFFENER, (plate.name,), welds.stiffeners, edge)
    if section.rail:
        yield WeldLine("weld of the rail to the top flange", Joint.RAIL, (section.rail[0].name,), welds.rail, "start")


def _groups(section: CrossSection) -> dict[str, list[Plate]]:
    return {
        "the top flange": section.of_kind("top"),
        "the bottom flange": section.of_kind("bottom"),
        "the webs" if len(section.web_levels) > 1 else "the web": section.of_kind("web"),
        "the stiffeners": section.of_kind("stiffener"),
        "the mid-plates": section.of_kind("mid_plate"),
    }


def touches(girder: Girder, diaphragm: Diaphragm, name: str) -> bool:
    """Whether the diaphragm is welded to that plate of the section."""
    plate, frame = section_at(girder, diaphragm.x).named(name), diaphragm_outline(girder, diaphragm, diaphragm.x)
    return any(rect.shared_area(frame) > 1e-6 for rect in plate.rects)


def _across(girder: Girder, section: CrossSection) -> Iterator[WeldLine]:
    called = "diaphragms" if girder.section.is_closed else "transverse stiffeners"
    for group, plates in _groups(section).items():
        met = [(d.x, p.name) for d in transverse_plates(girder) for p in plates if touches(girder, d, p.name)]
        if met:
            places, names = (tuple(dict.fromkeys(each)) for each in zip(*met, strict=True))
            yield WeldLine(
                f"welds of the {called} to {group}", Joint.DIAPHRAGM, names, girder.welds.diaphragms, places=places
            )
        stepped = [
            (step.x, plate.name)
            for step, ramp in zip(girder.steps, ramps(girder), strict=True)
            for plate in plates
            if len({round(section_at(girder, x).named(plate.name).thickness, 3) for x in ramp[:2]}) > 1
        ]
        if stepped:
            places, names = (tuple(dict.fromkeys(each)) for each in zip(*stepped, strict=True))
            yield WeldLine(f"butt joints in {group}", Joint.BUTT, names, Weld(kind="full-penetration"), places=places)


def weld_lines_of(girder: Girder) -> list[WeldLine]:
    section = section_at(girder, 0)
    plain = [
        WeldLine(f"plain metal of the {kind} flange", Joint.PLAIN, tuple(p.name for p in section.of_kind(kind)), Weld())
        for kind in ("top", "bottom")
    ]
    return [*_along(girder, section), *_across(girder, section), *plain]


def cut_edges_of(girder: Girder) -> list[WeldLine]:
    """Of stiffeners, openings and short diaphragms. Those of a flange belong to its plain metal."""
    bars = [plate.name for plate in section_at(girder, 0).of_kind("stiffener") if plate.free_edge]
    found = [WeldLine(f"free edge of {name}", Joint.EDGE, (name,), Weld()) for name in bars]
    plates, is_open = transverse_plates(girder), girder.section.is_open
    crosswise = {
        RIMS: tuple(plate.x for plate in plates if plate.opening),
        FREE_EDGES: tuple(plate.x for plate in plates if plate.depth or (is_open and not plate.width)),
    }
    return found + [WeldLine(name, Joint.EDGE, (DIAPHRAGM,), Weld(), places=at) for name, at in crosswise.items() if at]
