"""Turn the loads that a case describes into footprints on the girder's plates. Units N and mm."""

from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

from girdermodel.description.girder import Girder
from girdermodel.description.loads import (
    AxialEntry,
    EndMoments,
    EndMomentsEntry,
    Line,
    LineEntry,
    LoadEntry,
    PatchEntry,
    Placed,
    PointEntry,
    PointMass,
    TipEntry,
    TrainEntry,
)
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.loading.loads import Load, OwnWeight, Pressure, SectionForces, Surface, TipForce
from girdermodel.units import GRAVITY

# mm. On top it is the 50 mm that crane rules give a wheel's contact; a hoist's small wheels get less.
_CONTACT_ON_TOP, _CONTACT_UNDERSLUNG = 50.0, 20.0
_NARROWEST = 0.25  # of a rail's head, for a contact that is pushed to its edge
_SHORTEST_MASS = 20.0  # mm


class Forces(NamedTuple):
    """The components of a force in N: downward, towards +y and towards +x. They also serve per length, or in g."""

    down: float
    lateral: float = 0.0
    axial: float = 0.0


def surface_at(girder: Girder, y: float, across: float) -> Surface:
    """Return the surface under a load on top, `across` wide at `y`: the rail, if it reaches over the rail's foot."""
    on_rail = girder.rail and abs(y - rail_y(girder)) < (girder.rail.foot + across) / 2 - 1e-6
    return "rail" if on_rail else "top"


@dataclass(frozen=True)
class Track:
    """The line along the girder on which a wheel or a load acts.

    `placed` says where across the girder it lies. `length` is that of one contact in mm, if it is given. `shift` moves
    the line across a rail's head, in mm towards +y.
    """

    girder: Girder
    placed: Placed
    length: float | None = None
    shift: float = 0.0

    @property
    def is_underslung(self) -> bool:
        """Whether the load acts on the bottom flange."""
        return self.placed.surface == "bottom_flange"

    @property
    def is_on_the_webs(self) -> bool:
        """Whether the load acts on top and is shared between the webs, as it does by default without a rail."""
        return self.placed.surface == "webs" or not (
            self.placed.surface or self.girder.rail or self.placed.y is not None
        )

    @property
    def is_on_a_rail(self) -> bool:
        """Whether the load acts on a rail."""
        return any(surface == "rail" for _, _, surface in self._strips(0))

    @property
    def shift_on_the_head(self) -> float:
        """The magnitude of `shift` in mm, as far as the rail's head has room for it."""
        pairs = zip(self._strips(0), replace(self, shift=0.0)._strips(0), strict=True)
        return max(abs(shifted[0] - centred[0]) for shifted, centred in pairs)

    @property
    def contact(self) -> float:
        """The length of one contact in mm, as given or by default."""
        return self.length or (_CONTACT_UNDERSLUNG if self.is_underslung else _CONTACT_ON_TOP)

    def _strips(self, x: float) -> list[tuple[float, float, Surface]]:
        """Return the y, the width and the surface of each footprint of a load at `x`."""
        girder = self.girder
        placed = self.placed
        section = section_at(girder, x)
        if self.is_underslung:
            width = placed.width or _CONTACT_UNDERSLUNG
            reach = section.flange_width("bottom") / 2 - (placed.from_edge or width / 2)
            return [(y, width, "bottom_flange") for y in ((-reach, reach) if placed.y is None else (placed.y,))]
        if self.is_on_the_webs:
            webs = [next(web for web in section.of_kind("web") if web.level == y) for y in section.web_levels]
            strips = [(web.level, placed.width or web.thickness) for web in webs]
        elif girder.rail and (placed.y is None or surface_at(girder, placed.y, 0) == "rail"):
            strips = [(rail_y(girder) if placed.y is None else placed.y, placed.width or girder.rail.head / 2)]
        else:
            strips = [(placed.y or 0.0, placed.width or _CONTACT_ON_TOP)]
        return [self._shifted(y, width) for y, width in strips]

    def _shifted(self, y: float, width: float) -> tuple[float, float, Surface]:
        """Return a footprint's y, width and surface after the `shift`.

        A wheel stays on the rail's head, and touches only as much of it as there is room for.
        """
        surface = surface_at(self.girder, y, width)
        rail = self.girder.rail
        if not (self.shift and rail and surface == "rail"):
            return y, width, surface
        centre = rail_y(self.girder)
        furthest = max((rail.head - min(width, _NARROWEST * rail.head)) / 2, abs(self.shift), abs(y - centre))
        offset = min(max(y + self.shift - centre, -furthest), furthest)
        return centre + offset, min(width, rail.head - 2 * abs(offset)), surface

    def footprints(self, x: float, forces: Forces, along: float | None = None) -> tuple[Pressure, ...]:
        """Return the patches that share `forces` equally at `x`. They are `along` long, or else one contact length."""
        strips = self._strips(min(max(x, 0), self.girder.length))
        return tuple(
            Pressure(x, y, along or self.contact, across, *forces, surface).times(1 / len(strips))
            for y, across, surface in strips
        )


def over_web(girder: Girder, length: float | None = None) -> Track:
    """Return the track on top of the rail-side web (at y > 0), or of the only web."""
    section = girder.section
    return Track(girder, Placed(surface="top", y=section.spacing / 2, width=section.webs[1]), length)


def along_a_line(track: Track, start: float, end: float, per_length: Forces) -> list[Pressure]:
    """Return the patches of a line load of `per_length` N/mm from `start` to `end`, in pieces from kink to kink."""
    ends = [start, *(x for x in kinks(track.girder) if start < x < end), end]
    return [
        piece.times(right - left)
        for left, right in pairwise(ends)
        for piece in track.footprints((left + right) / 2, per_length, right - left)
    ]


def weight_of(girder: Girder, mass: PointMass, direction: Forces) -> list[Pressure]:
    """Return the patches that an added mass exerts under an acceleration of `direction`, in g.

    Near an end of the girder they are cut short, so that they stay centred on the mass.
    """
    along = mass.length or min(girder.section.height / 4, girder.length / 10)
    along = min(along, max(2 * min(mass.x, girder.length - mass.x), _SHORTEST_MASS))
    placed = Placed(surface="webs") if mass.y is None else Placed(y=mass.y, width=min(girder.section.webs))
    x = min(max(mass.x, along / 2), girder.length - along / 2)
    return [patch.times(mass.mass * GRAVITY) for patch in Track(girder, placed, along).footprints(x, direction)]


def _line(girder: Girder, line: Line) -> list[Pressure]:
    end = girder.length if line.end is None else line.end
    return along_a_line(Track(girder, line), line.start, end, Forces(line.load, line.sideways))


def _end_moments(girder: Girder, moments: EndMoments) -> list[SectionForces]:
    """Return end moments as tractions: the bending stress on the right end, and its opposite on the left."""
    lever = "by_z" if moments.plane == "vertical" else "by_y"
    ends = (0.0, moments.left), (girder.length, -moments.right)
    return [SectionForces(x, **{lever: moment}) for x, moment in ends if moment]


def loads_of(girder: Girder, entry: LoadEntry) -> list[Load]:
    """Return the fixed loads of one entry of a case's list of loads. A train has none."""
    match entry:
        case PatchEntry(patch=patch):
            surface = surface_at(girder, patch.y, patch.size[1]) if patch.surface == "top" else patch.surface
            return [Pressure(patch.x, patch.y, *patch.size, patch.force, patch.sideways, patch.axial, surface)]
        case PointEntry(point=point):
            forces = Forces(point.force, point.sideways, point.axial)
            return [*Track(girder, point, point.length).footprints(point.x, forces)]
        case LineEntry(line=line):
            return [*_line(girder, line)]
        case AxialEntry(axial=force):
            return [SectionForces(0.0, -force), SectionForces(girder.length, force)]
        case EndMomentsEntry(end_moments=moments):
            return [*_end_moments(girder, moments)]
        case TipEntry(tip=tip):
            return [TipForce(tip.down, tip.sideways)]
        case TrainEntry():
            return []
    return [OwnWeight()]


def off_the_centre(track: Track, eccentricity: float) -> dict[int, Track]:
    """Return the track moved by `eccentricity` mm to either side of its rail, keyed by the side, -1 or 1.

    Without a rail or an eccentricity it is returned as it is, under the key 0.
    """
    if eccentricity and track.is_on_a_rail:
        return {side: replace(track, shift=side * eccentricity) for side in (-1, 1)}
    return {0: track}
