"""The `girder` block: geometry and supports."""

from itertools import pairwise
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Discriminator, Field, Tag

from girdermodel.description.fields import AnySpelling, Block, Breadth, Coordinate, Span, Thickness
from girdermodel.description.fittings import Diaphragms, Stiffener
from girdermodel.description.material import Cfrp
from girdermodel.description.rail import RailOrProfile
from girdermodel.description.section import SectionOrProfile, WebPair
from girdermodel.description.welds import Welds


def _ascending(places: tuple[float, ...]) -> tuple[float, ...]:
    return tuple(sorted(places))


def _auto_or_given(value: Any) -> str:
    return "<auto>" if isinstance(value, str) else "<given>"


Auto = Annotated[Literal["auto"], AnySpelling, Tag("<auto>")]


class Station(Block):
    """Overall height and width at one place along the girder."""

    x: Coordinate
    """From the left end or the root."""
    height: Breadth | None = None
    """Default: that of `section`."""
    width: Breadth | None = None
    """Default: that of `section`. The overhang of the flanges stays as in `section`."""


class Taper(Block):
    """Height and width, linear between stations and constant beyond the outermost."""

    stations: tuple[Station, ...] = Field(min_length=2, max_length=50)
    """In ascending x."""
    align: Annotated[Literal["centre", "top"], AnySpelling] = "centre"
    """`top` keeps the top flange flat, as for haunched ends."""


class Step(Block):
    """New thicknesses from `x` on, within the same outline. The thicker plate tapers at 1 in 4, or over 40 mm."""

    x: Coordinate
    """Of the butt joint."""
    top_flange: Thickness | None = None
    """Default: as before."""
    bottom_flange: Thickness | None = None
    """Default: as before."""
    webs: WebPair | None = None
    """Default: as before."""


class Restraints(Block):
    """Rigid ties that hold a flange in y, and let it rise, sink and turn."""

    at: Annotated[tuple[Coordinate, ...], AfterValidator(_ascending)] = Field(min_length=1, max_length=30)
    """Their positions along x."""
    flange: Annotated[Literal["top", "bottom", "both"], AnySpelling] = "top"
    """Which is held."""


class Bearing(Block):
    """Rocker pads under the bottom flange at each support, with a diaphragm over their centre."""

    length: Breadth
    """Of the pad along the girder. Without `supports_at`, the span is shorter than the girder by this much."""
    diaphragm: Thickness | None = None
    """Thickness of a plain plate over the pad. Default: as `diaphragms`, but no thicker than the thicker web."""


class EndPlate(Block):
    """A plate across each end, bolted to an end carriage that rolls and twists freely."""

    thickness: Thickness
    """Of the plate."""
    bolt_gauge: Breadth
    """Between the two vertical bolt rows, which are held in y and z. More than the width."""


class Girder(Block):
    """Geometry and supports."""

    length: Span
    """Overall."""
    support: Annotated[Literal["simple", "cantilever"], AnySpelling] = "simple"
    """`simple` holds each end section in y and z; `cantilever` fixes the section at x = 0."""
    supports_at: (
        Annotated[tuple[Coordinate, ...], Field(min_length=2, max_length=12), AfterValidator(_ascending)] | None
    ) = None
    """The x of each section that is held in y and z, for overhangs and continuous spans. Default: the ends."""
    fixed_ends: Annotated[Literal["left", "right", "both"], AnySpelling] | None = None
    """The supported ends that are held against turning and warping too."""
    lateral_restraints: Restraints | None = None
    """Along the span."""
    section: SectionOrProfile
    """The plates, or a [rolled profile](layouts.md#rolled-sections) such as `IPE 300`."""
    steps: tuple[Step, ...] = Field((), max_length=20)
    """Changes of plate thickness, in ascending x. `section` holds before the first."""
    taper: Taper | None = None
    """Varying height and width."""
    diaphragms: Annotated[Auto | Annotated[Diaphragms, Tag("<given>")], Discriminator(_auto_or_given)] | None = None
    """`auto`: at most twice the web height apart, as thick as the thicker web."""
    stiffeners: Annotated[
        Auto | Annotated[tuple[Stiffener, ...], Field(max_length=10), Tag("<given>")], Discriminator(_auto_or_given)
    ] = ()
    """`auto`: one at a quarter of the web height, stiff enough to act as a support."""
    rail: RailOrProfile | None = None
    """Along the whole top flange. A name alone, such as `A65` or a bar's `50x30`, stands for `{profile: name}`."""
    welds: Welds = Welds()
    """For the standards' rule sets."""
    cfrp: Cfrp | None = None
    """A bonded laminate."""
    bearing: Bearing | None = None
    """Real simple supports: pads."""
    end_plate: EndPlate | None = None
    """Real simple supports: bolted end plates."""

    @property
    def laminate(self) -> Cfrp | None:
        """The laminate, if it has any layers."""
        return self.cfrp if self.cfrp and self.cfrp.layers else None

    @property
    def thickest_plate(self) -> float:
        section = self.section
        found = [section.top_flange, section.bottom_flange, section.thickest_web]
        found += [plate.thickness for plate in section.mid_plates]
        found += [t for step in self.steps for t in (step.top_flange or 0, step.bottom_flange or 0, *(step.webs or ()))]
        found += [bar.thickness for bar in self.stiffeners if isinstance(bar, Stiffener)]
        found += [
            part.thickness for part in (self.diaphragms, self.end_plate) if isinstance(part, Diaphragms | EndPlate)
        ]
        return max(*found, (self.bearing and self.bearing.diaphragm) or 0)

    @property
    def held_at(self) -> tuple[float, ...]:
        """The x of every support, ascending; of a cantilever, the root."""
        if self.support == "cantilever":
            return (0.0,)
        return self.supports_at or (self.half_pad, self.length - self.half_pad)

    @property
    def half_pad(self) -> float:
        return self.bearing.length / 2 if self.bearing else 0.0

    @property
    def restrained_at(self) -> tuple[float, ...]:
        return self.lateral_restraints.at if self.lateral_restraints else ()

    @property
    def clamped_at(self) -> tuple[float, ...]:
        ends = {None: (), "left": (0.0,), "right": (self.length,), "both": (0.0, self.length)}
        return (0.0,) if self.support == "cantilever" else ends[self.fixed_ends]

    @property
    def anchored_at(self) -> float:
        """The support that takes forces along the girder."""
        return (self.clamped_at or self.held_at)[0]

    @property
    def free_ends(self) -> tuple[float, ...]:
        """Those that reach beyond their support, and beyond its pad."""
        return tuple(end for end in (0.0, self.length) if min(abs(end - x) for x in self.held_at) > self.half_pad)

    @property
    def segments(self) -> list[tuple[float, float]]:
        """Each span and overhang, from the left."""
        return list(pairwise(sorted({*self.held_at, *self.free_ends})))

    @property
    def main_span(self) -> tuple[float, float]:
        """The longest between two supports, or a cantilever's length."""
        return max(pairwise(self.held_at), key=lambda ends: ends[1] - ends[0], default=(0.0, self.length))

    @property
    def span(self) -> float:
        left, right = self.main_span
        return right - left

    @property
    def is_one_simple_span(self) -> bool:
        return len(self.held_at) == 2 and not (self.clamped_at or self.free_ends or self.lateral_restraints)

    @property
    def is_a_plain_taper(self) -> bool:
        """A tapered cantilever that an equivalent prism can stand for."""
        return bool(self.taper and self.support == "cantilever" and not (self.steps or self.lateral_restraints))

    @property
    def main_section_x(self) -> float:
        """Where the section that stands for the girder lies: the middle of the main span, or the root."""
        return 0.0 if self.support == "cantilever" else sum(self.main_span) / 2

    @property
    def reference_x(self) -> float:
        """Where deflections are reported: the middle of the main span, or the tip."""
        return self.length if self.support == "cantilever" else self.main_section_x
