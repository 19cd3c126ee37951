"""A cross-section as a list of flat plates."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple


class Rect(NamedTuple):
    y0: float
    y1: float
    z0: float
    z1: float

    @property
    def area(self) -> float:
        return (self.y1 - self.y0) * (self.z1 - self.z0)

    def shared_area(self, other: "Rect") -> float:
        across, up = min(self.y1, other.y1) - max(self.y0, other.y0), min(self.z1, other.z1) - max(self.z0, other.z0)
        return max(across, 0) * max(up, 0)

    def grown(self, by: float) -> "Rect":
        return Rect(self.y0 - by, self.y1 + by, self.z0 - by, self.z1 + by)

    def distance(self, y: float, z: float) -> float:
        return math.hypot(max(self.y0 - y, 0, y - self.y1), max(self.z0 - z, 0, z - self.z1))


@dataclass(frozen=True)
class Plate:
    """One flat strip between two joints, or between a joint and a free edge.

    Its mid-line runs from `start` to `end`, along y if it is horizontal and along z if not, at the other coordinate
    `level`. `rects` is its real material, which no other plate shares, and `overlap` the length at each end over which
    the mid-line runs inside another plate. `thickness` is normal to the plate and `depth` is that cut by the section.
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

    @property
    def width(self) -> float:
        return self.end - self.start

    @property
    def area(self) -> float:
        return sum(rect.area for rect in self.rects)

    def point(self, along: float, offset: float = 0.0) -> tuple[float, float]:
        """(y, z) at coordinate `along` of the mid-line, `offset` off it."""
        return (along, self.level + offset) if self.horizontal else (self.level + offset, along)


@dataclass(frozen=True)
class CrossSection:
    """The steel `plates`, the adhesive and laminate as `layers`, and a welded `rail`. `width` is the wider flange's."""

    plates: tuple[Plate, ...]
    layers: tuple[Plate, ...]
    top: float
    bottom: float
    width: float
    rail: tuple[Plate, ...] = ()

    @property
    def steel(self) -> tuple[Plate, ...]:
        return self.plates + self.rail

    @property
    def parts(self) -> tuple[Plate, ...]:
        return self.steel + self.layers

    def flange_width(self, kind: str) -> float:
        return 2 * self.of_kind(kind)[-1].end

    @property
    def narrower_flange(self) -> float:
        return min(self.flange_width("top"), self.flange_width("bottom"))

    @property
    def web_levels(self) -> list[float]:
        """The y of each web's mid-plane."""
        return sorted({plate.level for plate in self.plates if plate.kind == "web"})

    def named(self, name: str) -> Plate:
        return next(part for part in self.parts if part.name == name)

    def of_kind(self, *kinds: str) -> list[Plate]:
        return [part for part in self.parts if part.kind in kinds]

    def nearest(self, y: float, z: float, *kinds: str) -> tuple[Plate, float]:
        """The part (of one of `kinds`, if given) nearest to a point, and how far the point is outside it."""
        parts = self.of_kind(*kinds) if kinds else self.parts
        gaps = [round(min(rect.distance(y, z) for rect in part.rects), 9) for part in parts]
        return parts[gaps.index(min(gaps))], min(gaps)
