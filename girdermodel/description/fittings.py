"""What is welded into a girder: diaphragms and stiffeners."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from girdermodel.description.fields import AnySpelling, Block, Breadth, Coordinate, Count, Size, Thickness


class Opening(Block):
    """A hole in each full diaphragm but those over pads, centred on y = 0 and on the section's mid-height."""

    width: Breadth
    """Width of the hole, across the girder."""
    height: Breadth
    """Height of the hole."""
    radius: Coordinate = Field(0.0, ge=0)
    """Radius of the hole's corners."""

    @model_validator(mode="after")
    def _corners_fit(self) -> Self:
        if 2 * self.radius > min(self.width, self.height):
            raise ValueError("the radius is more than half the width or height: reduce it")
        return self


class ShortDiaphragms(Block):
    """Plates from web to web under the top flange, which carry a rail but do not hold the section's shape."""

    depth: Breadth
    """Depth of each short diaphragm below the top flange."""
    per_bay: Count = Field(1, ge=1, le=20)
    """Number of short diaphragms between each two full ones, evenly spaced."""
    thickness: Thickness | None = None
    """Thickness of each short diaphragm. Default: that of the full ones."""


class Diaphragms(Block):
    """Full transverse plates between the webs; on an I section, stiffeners on both sides."""

    thickness: Thickness
    """Thickness of each diaphragm."""
    at: tuple[Coordinate, ...] | None = Field(None, max_length=200)
    """Position x of each diaphragm, in place of `spacing`."""
    spacing: Annotated[Breadth, Field(ge=50)] | None = None
    """Largest spacing of the diaphragms. Bays are equal within each span, with a diaphragm at each support and end."""
    opening: Opening | None = None
    """A hole in the diaphragms. Box sections only."""
    short: ShortDiaphragms | None = None
    """Short diaphragms under the top flange, between the full ones. Box sections only."""

    @model_validator(mode="after")
    def _one_way_to_place(self) -> Self:
        if (self.at is None) == (self.spacing is None):
            raise ValueError("give either 'at' or 'spacing'")
        return self


class Stiffener(Block):
    """A longitudinal flat or angle: inside a box's two webs or its flange, or on both sides of an I section's web."""

    below_top: Size | None = None
    """For a web stiffener: distance from the top of the girder down to its mid-plane."""
    flange: Annotated[Literal["top", "bottom"], AnySpelling] | None = None
    """For a flange stiffener, in place of `below_top`: the flange that it stands on."""
    y: Coordinate | None = None
    """For a flange stiffener: position y of its mid-plane. Default: 0."""
    width: Size
    """Overall width of the stiffener, from the face of the plate that it stands on."""
    thickness: Thickness
    """Thickness of the stiffener."""
    lip: Size | None = None
    """Overall length of an angle's other leg. It points down, or on a flange towards the centre line."""

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if (self.below_top is None) == (self.flange is None) or (self.y is not None and self.flange is None):
            raise ValueError("give either 'below_top', or 'flange' and 'y'")
        if self.lip and min(self.lip, self.width) < 2 * self.thickness:
            raise ValueError("an angle's legs must be at least twice its thickness")
        return self
