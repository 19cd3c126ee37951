"""A cross-section as a list of flat plates."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple


class Rect(NamedTuple):
    """A rectangle in the cross-section, from `y0` to `y1` and from `z0` up to `z1`, in mm."""

    y0: float
    y1: float
    z0: float
    z1: float

    @property
    def area(self) -> float:
        """The area in mm²."""
        return (self.y1 - self.y0) * (self.z1 - self.z0)

    def shared_area(self, other: "Rect") -> float:
        """Return the area in mm² that it has in common with another rectangle."""
        across = min(self.y1, other.y1) - max(self.y0, other.y0)
        up = min(self.z1, other.z1) - max(self.z0, other.z0)
        return max(across, 0) * max(up, 0)

    def grown(self, by: float) -> "Rect":
        """Return the rectangle with each side moved outward `by` mm."""
        return Rect(self.y0 - by, self.y1 + by, self.z0 - by, self.z1 + by)

    def distance(self, y: float, z: float) -> float:
        """Return the distance in mm of a point from the rectangle; 0 inside it."""
        return math.hypot(max(self.y0 - y, 0, y - self.y1), max(self.z0 - z, 0, z - self.z1))


@dataclass(frozen=True)
class Plate:
    """One flat strip between two joints, or between a joint and a free edge. Lengths are in mm.

    Attributes:
        level: The z of its mid-line if it is `horizontal`, and otherwise the y.
        start: Where its mid-line starts, along y if it is horizontal and along z if not.
        end: Where its mid-line ends, at the larger coordinate.
        thickness: Normal to the plate.
        depth: The thickness as the cross-section cuts it, which is more where the plate slopes along a taper.
        rects: Its real material, which no other plate shares.
        overlap: The length at its start and at its end over which the mid-line runs inside another plate.
        free_edge: Which end is free, if it is an outstand.
        part_of: The name of the web that it is a panel of, or of the stiffener whose lip it is.
    """

    name: str
    kind: Literal["top", "bottom", "web", "mid_plate", "stiffener", "rail", "adhesive", "laminate"]
    level: float
    start: float
    end: float
    thickness: float
    depth: float
    rects: tuple[Rect, ...]
    overlap: tuple[float, float] = (0.0, 0.0)
    free_edge: Literal["start", "end"] | None = None
    horizontal: bool = True
    part_of: str = ""

    @property
    def member(self) -> str:
        """The name of the whole web or stiffener that it belongs to, or else its own."""
        return self.part_of or self.name

    @property
    def width(self) -> float:
        """The length of its mid-line, in mm."""
        return self.end - self.start

    @property
    def area(self) -> float:
        """The area of its own material, in mm²."""
        return sum(rect.area for rect in self.rects)

    def point(self, along: float, offset: float = 0.0) -> tuple[float, float]:
        """Return the (y, z) at the coordinate `along` of the mid-line, and `offset` off it."""
        return (along, self.level + offset) if self.horizontal else (self.level + offset, along)


@dataclass(frozen=True)
class CrossSection:
    """The girder's cross-section at one x.

    It has the steel `plates`, the adhesive and the laminate as `layers`, and the plates of a welded `rail`. `top` and
    `bottom` are the z of the flanges' outer faces, and `width` is that of the wider flange, all in mm.
    """

    plates: tuple[Plate, ...]
    layers: tuple[Plate, ...]
    top: float
    bottom: float
    width: float
    rail: tuple[Plate, ...] = ()

    @property
    def steel(self) -> tuple[Plate, ...]:
        """The steel plates, with those of a welded rail."""
        return self.plates + self.rail

    @property
    def parts(self) -> tuple[Plate, ...]:
        """Every part that carries stress: the steel, the adhesive and the laminate."""
        return self.steel + self.layers

    def flange_width(self, kind: str) -> float:
        """Return the overall width in mm of the "top" or the "bottom" flange."""
        return 2 * self.of_kind(kind)[-1].end

    @property
    def narrower_flange(self) -> float:
        """The width of the narrower flange, in mm."""
        return min(self.flange_width("top"), self.flange_width("bottom"))

    @property
    def web_levels(self) -> list[float]:
        """The y of each web's mid-plane."""
        return sorted({plate.level for plate in self.plates if plate.kind == "web"})

    def named(self, name: str) -> Plate:
        """Return the part of this name."""
        return next(part for part in self.parts if part.name == name)

    def of_kind(self, *kinds: str) -> list[Plate]:
        """Return the parts of any of these kinds."""
        return [part for part in self.parts if part.kind in kinds]

    def nearest(self, y: float, z: float, *kinds: str) -> tuple[Plate, float]:
        """Return the part nearest to a point, of one of `kinds` if given, and the point's distance from it in mm."""
        parts = self.of_kind(*kinds) if kinds else self.parts
        distances = [round(min(rect.distance(y, z) for rect in part.rects), 9) for part in parts]
        return parts[distances.index(min(distances))], min(distances)
