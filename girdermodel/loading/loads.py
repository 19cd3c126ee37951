"""The loads that every model takes, in N and mm."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import ClassVar, Literal, Self

from girdermodel.description.girder import Girder
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.rails import rail_seat, rail_y, web_under_rail
from girdermodel.geometry.steps import sizes_at
from girdermodel.geometry.weld_lines import Joint, WeldLine

# The top flange, a rail's head, or the upper face of the bottom flange.
Surface = Literal["top", "rail", "bottom_flange"]


@dataclass(frozen=True)
class _Linear:
    """A load that can be scaled and added.

    `forces` names the fields that a factor multiplies. The others say where the load acts.
    """

    forces: ClassVar[tuple[str, ...]] = ("down", "lateral")

    def _with(self, forces: dict[str, float]) -> Self:
        """Return a copy with other forces.

        It does what `dataclasses.replace` does in a fifth of the time, as a crane's proof makes some 100,000 loads.
        """
        changed = object.__new__(type(self))
        vars(changed).update(vars(self), **forces)
        return changed

    def times(self, factor: float) -> Self:
        """Return the load with its forces multiplied by `factor`."""
        return self._with({name: factor * getattr(self, name) + 0.0 for name in self.forces})

    def plus(self, other: "_Linear") -> Self:
        """Return the load with the forces of `other` added, which must act at the same place."""
        return self._with({name: getattr(self, name) + getattr(other, name) for name in self.forces})


@dataclass(frozen=True)
class Pressure(_Linear):
    """A patch load: forces spread evenly over a rectangle of a surface, its footprint.

    The footprint has its centre at (`x`, `y`) and measures `along` by `across`, in mm. The forces are totals in N:
    `down` is downward, `lateral` towards +y and `axial` towards +x.
    """

    x: float
    y: float
    along: float
    across: float
    down: float
    lateral: float = 0.0
    axial: float = 0.0
    surface: Surface = "top"
    forces = ("down", "lateral", "axial")

    @property
    def x_range(self) -> tuple[float, float]:
        """The least and the largest x of the footprint, in mm."""
        return self.x - self.along / 2, self.x + self.along / 2

    @property
    def y_range(self) -> tuple[float, float]:
        """The least and the largest y of the footprint, in mm."""
        return self.y - self.across / 2, self.y + self.across / 2

    @property
    def flange(self) -> Literal["top", "bottom"]:
        """The flange that carries the load."""
        return "bottom" if self.surface == "bottom_flange" else "top"


@dataclass(frozen=True)
class OwnWeight(_Linear):
    """The girder's own weight, with one factor on it downward and another towards +y."""

    down: float = 1.0
    lateral: float = 0.0


@dataclass(frozen=True)
class TipForce(_Linear):
    """Forces (N) on a cantilever's end: downward on the webs, towards +y on the flanges."""

    down: float
    lateral: float = 0.0


@dataclass(frozen=True)
class SectionForces(_Linear):
    """An axial force and bending moments, applied as a traction t towards +x that is linear over the section at `x`.

    `axial` is ∫t dA in N. `by_y` and `by_z` are ∫t y dA and ∫t z dA about the centroid, in N·mm.
    """

    x: float
    axial: float = 0.0
    by_y: float = 0.0
    by_z: float = 0.0
    forces = ("axial", "by_y", "by_z")


Load = Pressure | OwnWeight | TipForce | SectionForces
# Loads that always share one factor, so that they are solved once and then superposed.
Part = tuple[Load, ...]


@dataclass(frozen=True)
class AddedMass:
    """A mass that follows the mean motion of a footprint.

    The footprint's `down` and `lateral` are not forces here, but the tonnes that move in z and in y.
    """

    footprint: Pressure


def net_axial(loads: Iterable[Load]) -> float:
    """Return the sum of the forces towards +x, in N."""
    return sum(load.axial for load in loads if isinstance(load, Pressure | SectionForces))


def is_a_strut_force(load: Load) -> bool:
    """Whether the load is an axial force through the centroid of an end."""
    return isinstance(load, SectionForces) and bool(load.axial)


def loaded_level(girder: Girder, surface: Surface, x: float) -> float:
    """Return the z in mm of a loaded surface at `x`. That of a rail is the top of its worn head."""
    section = section_at(girder, x)
    if surface == "bottom_flange":
        return section.of_kind("bottom")[0].rects[0].z1
    return section.top + (girder.rail.worn_height if girder.rail and surface == "rail" else 0.0)


def on_the_flange(girder: Girder, patch: Pressure) -> Pressure:
    """Move a patch from a rail's head to the strip of flange that bears the rail. Any other is returned as it is."""
    if girder.rail is None or patch.surface != "rail":
        return patch
    is_free_to_bend = web_under_rail(girder) is None
    y, width = (rail_y(girder), girder.rail.foot) if is_free_to_bend else rail_seat(girder)
    return replace(patch, y=y, across=width, surface="top")


def flange_under(girder: Girder, patch: Pressure) -> float:
    """Return the thickness in mm of the flange under a patch."""
    sizes = sizes_at(girder, patch.x)
    return sizes.bottom_flange if patch.flange == "bottom" else sizes.top_flange


def bends_the_flange(girder: Girder, patch: Pressure) -> bool:
    """Whether a patch bends the flange that it stands on.

    It does not if it stands on a web, within the 45° spread through the flange, or on a rail over a web.
    """
    if patch.surface != "top":
        return patch.surface == "bottom_flange" or web_under_rail(girder) is None
    reach = flange_under(girder, patch) + girder.section.thickest_web / 2
    return all(abs(patch.y - y) + patch.across / 2 > reach for y in section_at(girder, patch.x).web_levels)


def turns_its_fillets(girder: Girder, weld: WeldLine, patches: Iterable[Pressure]) -> bool:
    """Whether `weld` is a web's pair of fillets, at a flange that any of the patches bends."""
    flange = "top" if weld.edge == "end" else "bottom"
    is_a_pair = weld.joint is Joint.WEB and weld.has_fillets and weld.size.sides == 2
    return is_a_pair and any(patch.flange == flange and bends_the_flange(girder, patch) for patch in patches)


def bends_its_fillets(girder: Girder, weld: WeldLine, patches: Iterable[Pressure]) -> bool:
    """Whether the bending of a flange under any of the patches can do fatigue damage to the fillets of `weld`.

    It reaches the welds of that flange's webs and stiffeners. A fillet on one side only is so weak in bending that
    what the plates carry over from the other flange counts too.
    """
    bent = {patch.flange for patch in patches if bends_the_flange(girder, patch)}
    if not (bent and weld.edge and weld.has_fillets) or weld.joint is Joint.RAIL:
        return False
    is_upright = not section_at(girder, 0).named(weld.plates[0]).horizontal
    return weld.size.sides == 1 or (is_upright and ("top" if weld.edge == "end" else "bottom") in bent)


def heaviest_plate_load(girder: Girder, loads: Iterable[Load]) -> Pressure | None:
    """Return the patch with the largest vertical force among those that bend a flange; None if none does."""
    patches = [load for load in loads if isinstance(load, Pressure) and load.down and bends_the_flange(girder, load)]
    return max(patches, key=lambda patch: abs(patch.down), default=None)
