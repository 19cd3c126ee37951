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
    """Position along the girder, from the left end or a cantilever's root."""
    height: Breadth | None = None
    """Overall height at this station. Default: that of `section`."""
    width: Breadth | None = None
    """Width at this station. Default: that of `section`. The flanges overhang the webs as they do in `section`."""


class Taper(Block):
    """Height and width, linear between stations and constant beyond the outermost."""

    stations: tuple[Station, ...] = Field(min_length=2, max_length=50)
    """The stations that give the height and width, in ascending x."""
    align: Annotated[Literal["centre", "top"], AnySpelling] = "centre"
    """`centre` tapers about the mid-height. `top` keeps the top flange flat, as for haunched ends."""


class Step(Block):
    """New thicknesses from `x` on, within the same outline. The thicker plate tapers at 1 in 4, or over 40 mm."""

    x: Coordinate
    """Position x of the butt joint."""
    top_flange: Thickness | None = None
    """Thickness of the top flange after the joint. Default: unchanged."""
    bottom_flange: Thickness | None = None
    """Thickness of the bottom flange after the joint. Default: unchanged."""
    webs: WebPair | None = None
    """Thickness of the webs after the joint: one value, or [at y < 0, at y > 0]. Default: unchanged."""


class Restraints(Block):
    """Lateral restraints: rigid ties that hold a flange in y, and let it rise, sink and turn."""

    at: Annotated[tuple[Coordinate, ...], AfterValidator(_ascending)] = Field(min_length=1, max_length=30)
    """Position x of each restraint."""
    flange: Annotated[Literal["top", "bottom", "both"], AnySpelling] = "top"
    """The flange that the restraints hold."""


class Bearing(Block):
    """Rocker pads under the bottom flange at each support, with a diaphragm over their centre."""

    length: Breadth
    """Length of each pad along the girder. Without `supports_at`, the span is shorter than the girder by this much."""
    diaphragm: Thickness | None = None
    """Thickness of a plain plate over the pad. Default: as `diaphragms`, but no thicker than the thicker web."""


class EndPlate(Block):
    """A plate across each end, bolted to an end carriage that rolls and twists freely."""

    thickness: Thickness
    """Thickness of the end plate."""
    bolt_gauge: Breadth
    """Distance between the two vertical bolt rows, which are held in y and z. It must exceed the girder's width."""


class Girder(Block):
    """The girder's geometry and supports."""

    length: Span
    """Overall length of the girder."""
    support: Annotated[Literal["simple", "cantilever"], AnySpelling] = "simple"
    """Kind of support. `simple` holds each end section in y and z; `cantilever` fixes the section at x = 0."""
    supports_at: (
        Annotated[tuple[Coordinate, ...], Field(min_length=2, max_length=12), AfterValidator(_ascending)] | None
    ) = None
    """Position x of each support, which holds y and z, for overhangs and continuous spans. Default: the two ends."""
    fixed_ends: Annotated[Literal["left", "right", "both"], AnySpelling] | None = None
    """The supported ends that are also fixed against rotation and warping."""
    lateral_restraints: Restraints | None = None
    """Ties along the span that hold a flange laterally."""
    section: SectionOrProfile
    """The cross-section: its plates, or a [rolled profile](layouts.md#rolled-sections) such as `IPE 300`."""
    steps: tuple[Step, ...] = Field((), max_length=20)
    """Changes of plate thickness along the girder, in ascending x. `section` holds before the first."""
    taper: Taper | None = None
    """A height and width that vary along the girder."""
    diaphragms: Annotated[Auto | Annotated[Diaphragms, Tag("<given>")], Discriminator(_auto_or_given)] | None = None
    """Diaphragms or transverse stiffeners. `auto`: at most twice the web height apart, as thick as the thicker web."""
    stiffeners: Annotated[
        Auto | Annotated[tuple[Stiffener, ...], Field(max_length=10), Tag("<given>")], Discriminator(_auto_or_given)
    ] = ()
    """Longitudinal stiffeners. `auto`: one at a quarter of the web height, stiff enough to act as a support."""
    rail: RailOrProfile | None = None
    """A rail along the whole top flange. A name alone, such as `A65` or a bar's `50x30`, is its `profile`."""
    welds: Welds = Welds()
    """Kinds and sizes of the welds. Only the standards' rule sets read them."""
    cfrp: Cfrp | None = None
    """A carbon-fibre laminate bonded under the bottom flange."""
    bearing: Bearing | None = None
    """Bearing pads, in place of ideal simple supports."""
    end_plate: EndPlate | None = None
    """Bolted end plates, in place of ideal simple supports."""

    @property
    def laminate(self) -> Cfrp | None:
        """The laminate, if it has any layers."""
        return self.cfrp if self.cfrp and self.cfrp.layers else None

    @property
    def thickest_plate(self) -> float:
        """The thickness of the thickest steel plate anywhere in the girder, in mm."""
        section = self.section
        sizes = [section.top_flange, section.bottom_flange, section.thickest_web]
        sizes += [plate.thickness for plate in section.mid_plates]
        sizes += [t for step in self.steps for t in (step.top_flange or 0, step.bottom_flange or 0, *(step.webs or ()))]
        sizes += [bar.thickness for bar in self.stiffeners if isinstance(bar, Stiffener)]
        sizes += [
            part.thickness for part in (self.diaphragms, self.end_plate) if isinstance(part, Diaphragms | EndPlate)
        ]
        return max(*sizes, (self.bearing and self.bearing.diaphragm) or 0)

    @property
    def held_at(self) -> tuple[float, ...]:
        """The x of every support, ascending; of a cantilever, the root."""
        if self.support == "cantilever":
            return (0.0,)
        return self.supports_at or (self.half_pad, self.length - self.half_pad)

    @property
    def half_pad(self) -> float:
        """Half the length of a bearing pad, in mm; 0 without pads."""
        return self.bearing.length / 2 if self.bearing else 0.0

    @property
    def restrained_at(self) -> tuple[float, ...]:
        """The x of every lateral restraint, ascending."""
        return self.lateral_restraints.at if self.lateral_restraints else ()

    @property
    def clamped_at(self) -> tuple[float, ...]:
        """The x of every end that is fixed against rotation."""
        ends = {None: (), "left": (0.0,), "right": (self.length,), "both": (0.0, self.length)}
        return (0.0,) if self.support == "cantilever" else ends[self.fixed_ends]

    @property
    def anchored_at(self) -> float:
        """The x of the support that takes forces along the girder: the first fixed end, or else the first support."""
        return (self.clamped_at or self.held_at)[0]

    @property
    def free_ends(self) -> tuple[float, ...]:
        """The x of every end that reaches beyond its support, and beyond that support's pad."""
        return tuple(end for end in (0.0, self.length) if min(abs(end - x) for x in self.held_at) > self.half_pad)

    @property
    def segments(self) -> list[tuple[float, float]]:
        """The start and end of each span and overhang, from the left."""
        return list(pairwise(sorted({*self.held_at, *self.free_ends})))

    @property
    def main_span(self) -> tuple[float, float]:
        """The start and end of the longest span between two supports, or of a whole cantilever."""
        return max(pairwise(self.held_at), key=lambda ends: ends[1] - ends[0], default=(0.0, self.length))

    @property
    def span(self) -> float:
        """The length of the main span, in mm."""
        left, right = self.main_span
        return right - left

    @property
    def is_one_simple_span(self) -> bool:
        """Whether it is one simply supported span, without overhangs or lateral restraints."""
        return len(self.held_at) == 2 and not (self.clamped_at or self.free_ends or self.lateral_restraints)

    @property
    def is_a_plain_taper(self) -> bool:
        """Whether it is a tapered cantilever that an equivalent prism can stand for."""
        return bool(self.taper and self.support == "cantilever" and not (self.steps or self.lateral_restraints))

    @property
    def main_section_x(self) -> float:
        """The x of the section that stands for the girder: the middle of the main span, or a cantilever's root."""
        return 0.0 if self.support == "cantilever" else sum(self.main_span) / 2

    @property
    def reference_x(self) -> float:
        """The x at which deflections are reported: the middle of the main span, or a cantilever's tip."""
        return self.length if self.support == "cantilever" else self.main_section_x
