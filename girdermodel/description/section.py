"""The cross-section, as plates or as a rolled profile."""

from typing import Annotated, Any, Literal

from pydantic import (
    BeforeValidator,
    Field,
    SerializerFunctionWrapHandler,
    ValidatorFunctionWrapHandler,
    WrapSerializer,
    WrapValidator,
)

from girdermodel.description.fields import AnySpelling, Block, Breadth, Size, Thickness, as_pair
from girdermodel.description.profiles import Profile, profile_named

WebPair = Annotated[
    tuple[Thickness, Thickness],
    BeforeValidator(as_pair, json_schema_input_type=Thickness | tuple[Thickness, Thickness]),
]


class MidPlate(Block):
    """A horizontal plate between the webs, which adds a cell."""

    above_bottom: Size
    """Height of the plate's mid-plane above the underside of the bottom flange."""
    thickness: Thickness
    """Thickness of the mid-plate."""
    webs_above: WebPair | None = None
    """Thickness of the webs from this plate up. They keep their mid-planes."""


class Section(Block):
    """The cross-section. With a taper, the stations give height and width."""

    shape: Annotated[Literal["box", "i"], AnySpelling] = "box"
    """`box` has two webs, and `i` has one."""
    height: Breadth
    """Overall height of the section, without a laminate."""
    width: Breadth
    """Width of both flanges."""
    top_width: Breadth | None = None
    """Width of the top flange. Default: `width`. Along a taper it keeps its difference to `width`."""
    bottom_width: Breadth | None = None
    """Width of the bottom flange. Default: `width`. Along a taper it keeps its difference to `width`."""
    top_flange: Thickness
    """Thickness of the top flange."""
    bottom_flange: Thickness
    """Thickness of the bottom flange."""
    webs: WebPair
    """Thickness of the webs: one value, or [at y < 0, at y > 0]."""
    web_spacing: Breadth | None = None
    """Distance between the webs, centre to centre. Default: the thickest web is flush with the least of the widths."""
    mid_plates: tuple[MidPlate, ...] = Field((), max_length=10)
    """Horizontal plates between the webs, each of which adds a cell. Box sections only."""

    @property
    def web_count(self) -> int:
        """The number of webs side by side."""
        return {"box": 2, "i": 1}[self.shape]

    @property
    def is_closed(self) -> bool:
        """Whether the plates enclose a cell, which carries torque by a shear flow round it and can distort."""
        return self.web_count > 1

    @property
    def is_open(self) -> bool:
        """Whether the plates enclose no cell, so that the section warps and its flanges are outstands of one web."""
        return not self.is_closed

    @property
    def web_height(self) -> float:
        """The clear height of the webs between the flanges, in mm."""
        return self.height - self.top_flange - self.bottom_flange

    @property
    def flange_widths(self) -> tuple[float, float]:
        """The widths of the top and of the bottom flange, in mm."""
        return self.top_width or self.width, self.bottom_width or self.width

    @property
    def narrower_flange(self) -> float:
        """The width of the narrower flange, in mm."""
        return min(self.flange_widths)

    @property
    def thickest_web(self) -> float:
        """The largest thickness of any web at any height, in mm."""
        return max(*self.webs, *(t for plate in self.mid_plates for t in plate.webs_above or ()))

    @property
    def spacing(self) -> float:
        """The distance between the webs' mid-planes, in mm; 0 for an I section."""
        return 0.0 if self.is_open else self.web_spacing or min(self.width, self.narrower_flange) - self.thickest_web

    @property
    def gap(self) -> float:
        """The clear distance between the webs at their lowest parts, in mm."""
        return self.spacing - sum(self.webs) / 2


class Rolled(Section):
    """A section whose plates stand for a rolled or hollow profile. It is saved as its name."""

    name: str

    @property
    def profile(self) -> Profile:
        """The profile that it stands for."""
        return profile_named(self.name)


def rolled(name: str) -> Rolled:
    """Return the section of the profile with this name."""
    profile = profile_named(name)
    return Rolled(
        name=profile.name,
        shape="box" if profile.hollow else "i",
        height=profile.height,
        width=profile.width,
        top_flange=profile.flange,
        bottom_flange=profile.flange,
        webs=(profile.web, profile.web),
    )


def _by_name(value: Any, as_plates: ValidatorFunctionWrapHandler) -> Any:
    return rolled(value) if isinstance(value, str) else as_plates(value)


def _as_written(section: Section, as_plates: SerializerFunctionWrapHandler) -> Any:
    return section.name if isinstance(section, Rolled) else as_plates(section)


SectionOrProfile = Annotated[
    Section, WrapValidator(_by_name, json_schema_input_type=str | Section), WrapSerializer(_as_written)
]
