"""What is welded into a girder: diaphragms and stiffeners."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from girdermodel.description.fields import AnySpelling, Block, Breadth, Coordinate, Count, Size, Thickness


class Opening(Block):
    """A hole in each full diaphragm but those over pads, about y = 0 and the section's mid-height."""

    width: Breadth
    """Along y."""
    height: Breadth
    """Along z."""
    radius: Coordinate = Field(0.0, ge=0)
    """Of its corners."""

    @model_validator(mode="after")
    def _corners_fit(self) -> Self:
        if 2 * self.radius > min(self.width, self.height):
            raise ValueError("the radius is more than half the width or height: reduce it")
        return self


class ShortDiaphragms(Block):
    """Plates from web to web under the top flange, which carry a rail but do not hold the section's shape."""

    depth: Breadth
    """Below the top flange."""
    per_bay: Count = Field(1, ge=1, le=20)
    """Evenly spaced between each two full diaphragms."""
    thickness: Thickness | None = None
    """Default: that of the full ones."""


class Diaphragms(Block):
    """Full transverse plates between the webs; on an I section, stiffeners on both sides."""

    thickness: Thickness
    """Of each."""
    at: tuple[Coordinate, ...] | None = Field(None, max_length=200)
    """Their positions along x."""
    spacing: Annotated[Breadth, Field(ge=50)] | None = None
    """The largest spacing: bays are equal in each span, with a diaphragm at each support and end."""
    opening: Opening | None = None
    """Box sections only."""
    short: ShortDiaphragms | None = None
    """Box sections only."""

    @model_validator(mode="after")
    def _one_way_to_place(self) -> Self:
        if (self.at is None) == (self.spacing is None):
            raise ValueError("give either 'at' or 'spacing'")
        return self


class Stiffener(Block):
    """A flat or an angle along the inside of both webs (of an I section: both sides), or of a box's flange."""

    below_top: Size | None = None
    """On the webs: from the top of the girder to the bar's mid-plane."""
    flange: Annotated[Literal["top", "bottom"], AnySpelling] | None = None
    """In place of `below_top`: the flange that it stands on."""
    y: Coordinate | None = None
    """On a flange: its mid-plane. Default: 0."""
    width: Size
    """From the face of the plate, overall."""
    thickness: Thickness
    """Of the bar."""
    lip: Size | None = None
    """An angle's other leg, overall. It points down, or on a flange towards the centre line."""

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if (self.below_top is None) == (self.flange is None) or (self.y is not None and self.flange is None):
            raise ValueError("give either 'below_top', or 'flange' and 'y'")
        if self.lip and min(self.lip, self.width) < 2 * self.thickness:
            raise ValueError("an angle's legs must be at least twice its thickness")
        return self
