"""Every weld line of a girder, found from its plates, and the names that reports give them."""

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
from girdermodel.geometry.rails import rail_y, web_under_rail
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.geometry.steps import ramps
from girdermodel.geometry.transverse import diaphragm_outline

LEAST_THROAT = 3.0  # mm


class Joint(StrEnum):
    """The kind of a weld line. Its value is part of the keys of its checks."""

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
    """One weld along the girder, or all like welds across it.

    A weld along the girder lies at one `edge` of its only plate, the attached one. Welds across the girder cross their
    `plates` at each x of `places` (mm). A rolled section's root radius, a flange's plain metal and a cut edge count as
    weld lines too, since they are checked for fatigue in the same way. A cut edge across the girder is a free edge of
    a transverse plate, unless it `is_a_rim` of an opening.
    """

    name: str
    joint: Joint
    plates: tuple[str, ...]
    size: Weld
    edge: Literal["start", "end"] | None = None
    places: tuple[float, ...] = ()
    is_a_rim: bool = False

    @property
    def has_fillets(self) -> bool:
        """Whether it is a fillet weld, and so has a throat to check."""
        return self.joint not in (Joint.ROOT, Joint.BUTT, Joint.PLAIN, Joint.EDGE) and self.size.is_fillet

    def throat(self, attached: Values) -> Values:
        """Return the throat of one fillet (mm) on a plate that is `attached` mm thick.

        Unless the case gives it, it is half of that thickness, and at least `LEAST_THROAT`.
        """
        return self.size.throat or np.maximum(attached / 2, LEAST_THROAT)


def side_under_the_rail(girder: Girder) -> int:
    """Return the sign of y of that web of a box over which the rail stands, or 0 if it stands over neither or both."""
    if girder.rail is None or girder.section.is_open or web_under_rail(girder) is None:
        return 0
    return int(np.sign(rail_y(girder)))


def side_name(side: int, rail_side: int) -> str:
    """Name one side of the girder, as in "rail-side web" or "+y web".

    Both arguments are signs of y. `rail_side` is 0 where the wheels do not run over one web.
    """
    if rail_side:
        return "rail-side" if side == rail_side else "far"
    return "+y" if side > 0 else "-y"


def _web_name(girder: Girder, y: float) -> str:
    return f"the {side_name(int(np.sign(y)), side_under_the_rail(girder))} web" if y else "the web"


def _welds_along(girder: Girder, section: CrossSection) -> Iterator[WeldLine]:
    welds = girder.welds
    is_rolled = isinstance(girder.section, Rolled)
    for web_y in section.web_levels:
        panels = [plate for plate in section.of_kind("web") if plate.level == web_y]
        web = _web_name(girder, web_y)
        for flange, panel, weld in (("top", panels[0], welds.top), ("bottom", panels[-1], welds.bottom)):
            name = f"root of {web} at the {flange} flange" if is_rolled else f"weld of {web} to the {flange} flange"
            joint = Joint.ROOT if is_rolled else Joint.WEB
            yield WeldLine(name, joint, (panel.name,), weld, "end" if flange == "top" else "start")
    for plate in section.of_kind("stiffener", "mid_plate"):
        edges: tuple[Literal["start", "end"], ...] = ("start", "end")
        for edge, is_attached in zip(edges, plate.overlap, strict=True):
            if is_attached:
                name = f"weld along {plate.name}"
                if plate.kind == "mid_plate":
                    name += f" at {_web_name(girder, -1 if edge == 'start' else 1)}"
                yield WeldLine(name, Joint.STIFFENER, (plate.name,), welds.stiffeners, edge)
    if section.rail:
        yield WeldLine("weld of the rail to the top flange", Joint.RAIL, (section.rail[0].name,), welds.rail, "start")


def _plate_groups(section: CrossSection) -> dict[str, list[Plate]]:
    return {
        "the top flange": section.of_kind("top"),
        "the bottom flange": section.of_kind("bottom"),
        "the webs" if len(section.web_levels) > 1 else "the web": section.of_kind("web"),
        "the stiffeners": section.of_kind("stiffener"),
        "the mid-plates": section.of_kind("mid_plate"),
    }


def touches(girder: Girder, diaphragm: Diaphragm, name: str) -> bool:
    """Return whether the diaphragm is welded to the section's plate of that `name`."""
    plate = section_at(girder, diaphragm.x).named(name)
    outline = diaphragm_outline(girder, diaphragm, diaphragm.x)
    return any(rect.shared_area(outline) > 1e-6 for rect in plate.rects)


def _crossing(name: str, joint: Joint, size: Weld, crossings: list[tuple[float, str]]) -> Iterator[WeldLine]:
    """Yield one weld line for all `crossings`, each an x and a plate's name, unless there are none."""
    if crossings:
        places, plates = (tuple(dict.fromkeys(column)) for column in zip(*crossings, strict=True))
        yield WeldLine(name, joint, plates, size, places=places)


def _welds_across(girder: Girder, section: CrossSection) -> Iterator[WeldLine]:
    called = "diaphragms" if girder.section.is_closed else "transverse stiffeners"
    for group, plates in _plate_groups(section).items():
        welded = [
            (diaphragm.x, plate.name)
            for diaphragm in transverse_plates(girder)
            for plate in plates
            if touches(girder, diaphragm, plate.name)
        ]
        yield from _crossing(f"welds of the {called} to {group}", Joint.DIAPHRAGM, girder.welds.diaphragms, welded)
        stepped = [
            (step.x, plate.name)
            for step, ramp in zip(girder.steps, ramps(girder), strict=True)
            for plate in plates
            if len({round(section_at(girder, x).named(plate.name).thickness, 3) for x in ramp[:2]}) > 1
        ]
        yield from _crossing(f"butt joints in {group}", Joint.BUTT, Weld(kind="full-penetration"), stepped)


def weld_lines_of(girder: Girder) -> list[WeldLine]:
    """List the welds along the girder, those across it, and the plain metal of both flanges."""
    section = section_at(girder, 0)
    plain_metal = [
        WeldLine(
            f"plain metal of the {flange} flange",
            Joint.PLAIN,
            tuple(plate.name for plate in section.of_kind(flange)),
            Weld(),
        )
        for flange in ("top", "bottom")
    ]
    return [*_welds_along(girder, section), *_welds_across(girder, section), *plain_metal]


def cut_edges_of(girder: Girder) -> list[WeldLine]:
    """List the cut edges of stiffeners, openings and short diaphragms. Those of a flange belong to its plain metal."""
    stiffeners = [plate.name for plate in section_at(girder, 0).of_kind("stiffener") if plate.free_edge]
    along = [WeldLine(f"free edge of {name}", Joint.EDGE, (name,), Weld()) for name in stiffeners]
    plates = transverse_plates(girder)
    with_an_opening = tuple(plate.x for plate in plates if plate.opening)
    with_a_free_edge = tuple(plate.x for plate in plates if plate.depth or (girder.section.is_open and not plate.width))
    across = [
        WeldLine("rims of the openings", Joint.EDGE, (DIAPHRAGM,), Weld(), places=with_an_opening, is_a_rim=True),
        WeldLine("free edges of the transverse plates", Joint.EDGE, (DIAPHRAGM,), Weld(), places=with_a_free_edge),
    ]
    return along + [edge for edge in across if edge.places]
