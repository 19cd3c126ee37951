"""A girder's cross-section at any x, as a list of flat plates."""

from itertools import pairwise
from typing import Literal

import numpy as np

from girdermodel.caching import cached_by_identity
from girdermodel.description.girder import Girder
from girdermodel.geometry.bars import bar_plates
from girdermodel.geometry.cross_section import CrossSection, Plate, Rect
from girdermodel.geometry.fittings import stiffeners_of
from girdermodel.geometry.rails import rail_y
from girdermodel.geometry.steps import ramps, sizes_at

SIDES = (("neg", -1), ("pos", 1))
SAME_LINE = 0.2  # mm within which two plate edges count as one


def outline(girder: Girder, x: float) -> tuple[float, float, float]:
    """Return the z of the top, the z of the underside, and the section's `width` at `x`, in mm."""
    section = girder.section
    taper = girder.taper
    if taper is None:
        return section.height / 2, -section.height / 2, section.width
    places = [station.x for station in taper.stations]
    height = float(np.interp(x, places, [station.height or section.height for station in taper.stations]))
    width = float(np.interp(x, places, [station.width or section.width for station in taper.stations]))
    top = (section.height if taper.align == "top" else height) / 2
    return top, top - height, width


def kinks(girder: Girder) -> list[float]:
    """Return the x of both ends, and of every place between them where a plate changes its slope or thickness."""
    inner = [station.x for station in girder.taper.stations] if girder.taper else []
    inner += [x for ramp in ramps(girder) for x in ramp[:2]] if girder.steps else []
    return sorted({0.0, girder.length, *(x for x in inner if 0 < x < girder.length)})


def _secants(girder: Girder, x: float) -> tuple[float, float, float]:
    """Return 1/cos of the slopes of the top flange, the bottom flange and the webs; at a kink, of the flatter side."""
    slopes = [
        np.abs(np.subtract(outline(girder, end), outline(girder, start))) * (1, 1, 0.5) / (end - start)
        for start, end in pairwise(kinks(girder))
        if start <= min(max(x, 0), girder.length) <= end
    ]
    top, bottom, web = np.hypot(1, np.min(slopes, axis=0)).tolist()
    return top, bottom, web if girder.section.is_closed else 1.0


def _flange(
    kind: Literal["top", "bottom"], level: float, thickness: float, depth: float, edges: list[float]
) -> list[Plate]:
    """Return a flange as plates, one between each two of `edges`: the y of its tips, webs and stiffeners."""
    names = ["flange_neg", "flange_pos"]
    if len(edges) > 3:
        names = ["overhang_neg", *_numbered("flange", len(edges) - 3), "overhang_pos"]
    return [
        Plate(
            f"{kind}_{name}",
            kind,
            level,
            start,
            end,
            thickness,
            depth,
            (Rect(start, end, level - depth / 2, level + depth / 2),),
            free_edge="start" if start == edges[0] else "end" if end == edges[-1] else None,
        )
        for name, (start, end) in zip(names, pairwise(edges), strict=True)
    ]


def _numbered(stem: str, count: int) -> list[str]:
    """Return the names of `count` like plates, numbered from the top down or in ascending y, if there are several."""
    return [stem] if count == 1 else [f"{stem}_{index + 1}" for index in range(count)]


class _Builder:
    """Lays out the plates of one section."""

    def __init__(self, girder: Girder, x: float) -> None:
        self.girder = girder
        self.sizes = section = sizes_at(girder, x)
        self.top, self.bottom, self.width = outline(girder, x)
        self.top_secant, self.bottom_secant, self.web_secant = _secants(girder, x)
        self.top_depth = section.top_flange * self.top_secant
        self.bottom_depth = section.bottom_flange * self.bottom_secant
        # The flange's overhang beyond the outer face of the thickest web is kept along a taper.
        half_spacing = (section.spacing + self.width - section.width + section.thickest_web * (1 - self.web_secant)) / 2
        top_width, bottom_width = (width + self.width - section.width for width in section.flange_widths)
        self.widths = {"top": top_width, "bottom": bottom_width}
        self.web_ys = [0.0] if section.is_open else [-half_spacing, half_spacing]
        self.mid_plates = sorted(section.mid_plates, key=lambda plate: -plate.above_bottom)
        bars = sorted(stiffeners_of(girder), key=lambda bar: (bar.below_top or 0, bar.y or 0))
        self.on_webs = [(self.top - bar.below_top, bar) for bar in bars if bar.below_top]
        self.on_flanges = {kind: [(bar.y or 0.0, bar) for bar in bars if bar.flange == kind] for kind in self.widths}

    def web_thickness(self, side: int, z: float) -> float:
        """Return the thickness at `z` of the web on `side` 0 (y < 0) or 1 (y > 0)."""
        steps = (
            plate.webs_above for plate in self.mid_plates if plate.webs_above and self.bottom + plate.above_bottom < z
        )
        return next(steps, self.sizes.webs)[side]

    def web_half(self, side: int, z: float) -> float:
        """Return half of that web's thickness, as the section cuts it."""
        return self.web_thickness(side, z) * self.web_secant / 2

    def _edges(self, kind: str) -> list[float]:
        half = self.widths[kind] / 2
        return [-half, *sorted([*self.web_ys, *(y for y, _ in self.on_flanges[kind])]), half]

    def flanges(self) -> list[Plate]:
        """Return the plates of the top flange, and then of the bottom one."""
        top = _flange("top", self.top - self.top_depth / 2, self.sizes.top_flange, self.top_depth, self._edges("top"))
        level = self.bottom + self.bottom_depth / 2
        return top + _flange("bottom", level, self.sizes.bottom_flange, self.bottom_depth, self._edges("bottom"))

    def webs(self) -> list[Plate]:
        """Return the panels of each web from the top down, between flanges, mid-plates and stiffeners."""
        inner = [self.bottom + plate.above_bottom for plate in self.mid_plates] + [z for z, _ in self.on_webs]
        joints = [self.top - self.top_depth / 2, *sorted(inner, reverse=True), self.bottom + self.bottom_depth / 2]
        stems = ["web"] if len(self.web_ys) == 1 else ["web_neg", "web_pos"]
        plates = []
        for side, (stem, y) in enumerate(zip(stems, self.web_ys, strict=True)):
            names = [f"{stem}_upper", f"{stem}_lower"] if len(inner) == 1 else _numbered(stem, len(inner) + 1)
            for panel, (name, (high, low)) in enumerate(zip(names, pairwise(joints), strict=True)):
                below = self.bottom_depth / 2 if panel == len(inner) else 0.0
                above = self.top_depth / 2 if panel == 0 else 0.0
                t = self.web_thickness(side, (low + high) / 2)
                half = self.web_half(side, (low + high) / 2)
                rect = Rect(y - half, y + half, low + below, high - above)
                overlap = below, above
                plates.append(
                    Plate(name, "web", y, low, high, t, 2 * half, (rect,), overlap, horizontal=False, part_of=stem)
                )
        return plates

    def cell_walls(self) -> list[Plate]:
        """Return the mid-plates, from the top down."""
        plates = []
        left, right = self.web_ys[0], self.web_ys[-1]
        for name, plate in zip(_numbered("mid_plate", len(self.mid_plates)), self.mid_plates, strict=True):
            z = self.bottom + plate.above_bottom
            depth = plate.thickness * self.bottom_secant
            # Two halves, since the webs may be thicker on one side of the plate.
            halves = tuple(
                Rect(left + self.web_half(0, (low + high) / 2), right - self.web_half(1, (low + high) / 2), low, high)
                for low, high in ((z - depth / 2, z), (z, z + depth / 2))
            )
            overlap = ((halves[0].y0 + halves[1].y0) / 2 - left, right - (halves[0].y1 + halves[1].y1) / 2)
            plates.append(Plate(name, "mid_plate", z, left, right, plate.thickness, depth, halves, overlap))
        return plates

    def bars(self) -> list[Plate]:
        """Return the plates of the longitudinal stiffeners: those on the webs, and then those on the flanges."""
        plates = []
        for side, (side_name, sign) in enumerate(SIDES):
            y = self.web_ys[0 if sign < 0 else -1]
            direction = sign if len(self.web_ys) == 1 else -sign
            names = _numbered(f"stiffener_{side_name}", len(self.on_webs))
            for name, (z, bar) in zip(names, self.on_webs, strict=True):
                depth = bar.thickness * self.top_secant
                inside = self.web_half(side, z)
                plates += bar_plates(name, bar, (y, z), inside, (direction, -1), depth, horizontal=True)
        faces = {"top": (self.top, self.top_depth, -1), "bottom": (self.bottom, self.bottom_depth, 1)}
        for kind, (face, depth, inward) in faces.items():
            names = _numbered(f"stiffener_{kind}", len(self.on_flanges[kind]))
            for name, (y, bar) in zip(names, self.on_flanges[kind], strict=True):
                root = face + inward * depth / 2, y
                directions = inward, -1 if y > 0 else 1
                plates += bar_plates(name, bar, root, depth / 2, directions, bar.thickness, horizontal=False)
        return plates

    def rail(self) -> list[Plate]:
        """Return an upright plate for each of a welded rail's layers, from the flange's mid-plane up."""
        rail = self.girder.rail
        if rail is None or rail.fixing != "welded":
            return []
        y, z = rail_y(self.girder), self.top
        inside = self.top_depth / 2
        names = ("rail_foot", "rail_web", "rail")[-len(rail.layers) :]
        plates = []
        for name, (width, height) in zip(names, rail.layers, strict=True):
            rects = (Rect(y - width / 2, y + width / 2, z, z + height),)
            plates.append(
                Plate(name, "rail", y, z - inside, z + height, width, width, rects, (inside, 0), horizontal=False)
            )
            z += height
            inside = 0.0
        return plates

    def layers(self) -> list[Plate]:
        """Return the adhesive and the laminate under the bottom flange, if there is one."""
        cfrp = self.girder.laminate
        if cfrp is None:
            return []
        half = (cfrp.width or self.widths["bottom"]) / 2
        z = self.bottom
        stack: list[tuple[Literal["adhesive", "laminate"], float]] = [
            ("adhesive", cfrp.adhesive.thickness),
            ("laminate", cfrp.layers * cfrp.layer_thickness),
        ]
        plates = []
        for kind, t in stack:
            depth = t * self.bottom_secant
            plates.append(Plate(kind, kind, z - depth / 2, -half, half, t, depth, (Rect(-half, half, z - depth, z),)))
            z -= depth
        return plates


@cached_by_identity
def _section_at(girder: Girder, x: float) -> CrossSection:
    build = _Builder(girder, x)
    steel = build.flanges() + build.webs() + build.cell_walls() + build.bars()
    return CrossSection(
        tuple(steel), tuple(build.layers()), build.top, build.bottom, max(build.widths.values()), tuple(build.rail())
    )


def section_at(girder: Girder, x: float) -> CrossSection:
    """Return the cross-section at `x`. Its plates have the same names, in the same order, at every x."""
    return _section_at(girder, float(x) if girder.taper or girder.steps else 0.0)
