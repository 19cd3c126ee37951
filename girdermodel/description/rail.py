"""A crane rail: a bar, or a profile of DIN 536-1, form A, as others tabulate it. Units mm."""

import re
from functools import cache
from typing import Annotated, Any, Literal, NamedTuple, Self

import numpy as np
from pydantic import BeforeValidator, Discriminator, Field, Tag, WithJsonSchema, model_validator

from girdermodel.description.fields import AnySpelling, Block, Breadth, Coordinate, Stress
from girdermodel.units import is_bare, split_quantity


class Layer(NamedTuple):
    """One of the stacked rectangles that stand for a rail's section, in mm."""

    width: float
    height: float


# Head, foot, height, area, and inertia about the horizontal axis.
DIN_536 = {
    "A45": (45, 125, 55, 2820, 90e4),
    "A55": (55, 150, 65, 4050, 178e4),
    "A65": (65, 175, 75, 5490, 319e4),
    "A75": (75, 200, 85, 7160, 531e4),
    "A100": (100, 200, 95, 9470, 856e4),
    "A120": (120, 220, 105, 12740, 1361e4),
    "A150": (150, 220, 150, 19140, 4373e4),
}
_BAR = re.compile(r"(?:FLAT|BAR|F[BL])?\s*(\d[^x×*]*?)\s*[x×*]\s*(\d[^x×*]*)", re.IGNORECASE)
_HEAD_SHARE = 0.35  # of the height
_LEAST_HEAD = 5.0  # left by wear
_USUAL_WEAR = 0.25  # of the head's height: EN 1993-6, 5.6.2
_USUAL_ECCENTRICITY = 0.25  # of the head's width: EN 1991-3, 2.5.2.1


@cache
def _as_rectangles(profile: str) -> tuple[Layer, ...]:
    """Return a DIN 536 profile as three rectangles: foot, web and head.

    The foot's height and the web's width are chosen to match the profile's area and inertia.
    """
    head, foot, height, area, inertia = DIN_536[profile]
    web_widths = np.arange(0.3 * head, head - 1, 0.1).round(1)
    head_height = round(_HEAD_SHARE * height)
    foot_heights = (area - head * head_height - web_widths * (height - head_height)) / (foot - web_widths)
    widths = np.array([0 * web_widths + foot, web_widths, 0 * web_widths + head])
    heights = np.array([foot_heights, height - head_height - foot_heights, 0 * foot_heights + head_height])
    areas = widths * heights
    centres = heights.cumsum(axis=0) - heights / 2
    arms = centres - (areas * centres).sum(axis=0) / area
    best = np.abs((areas * (arms**2 + heights**2 / 12)).sum(axis=0) - inertia).argmin()
    return tuple(map(Layer, widths[:, best].tolist(), heights[:, best].tolist()))


def _web_or_place(value: Any) -> str:
    return "<web>" if isinstance(value, str) and value.strip()[:1].isalpha() else "<place>"


class Rail(Block):
    """A crane rail on the top flange. It is of the girder's steel, and its weight is part of `self_weight`."""

    profile: Annotated[Literal["A45", "A55", "A65", "A75", "A100", "A120", "A150"], AnySpelling] | None = None
    """Rail profile of DIN 536, or a flat bar's width x height, as in `50x30`."""
    width: Breadth | None = None
    """Width of a flat bar, in place of `profile`."""
    height: Breadth | None = None
    """Height of a flat bar, in place of `profile`."""
    y: Annotated[
        Annotated[Coordinate, Tag("<place>")] | Annotated[Literal["over_web"], AnySpelling, Tag("<web>")],
        Discriminator(_web_or_place),
        WithJsonSchema({"anyOf": [{"type": ["number", "string"], "x-unit": "mm"}, {"const": "over_web"}]}),
    ] = 0.0
    """Position y of the rail's centre line. `over_web` follows the web at y > 0, wherever an optimiser puts that."""
    fixing: Annotated[Literal["welded", "clipped"], AnySpelling] = "clipped"
    """A `welded` rail acts with the flange over its whole foot. A `clipped` one only spreads the wheels."""
    wear: Coordinate = Field(0.0, ge=0)
    """Height worn off the head. Where wheels move under a standard, the default is a quarter of the head's height."""
    eccentricity: Coordinate = Field(0.0, ge=0)
    """Offset of moving wheels to either side of the rail's centre. Default under a standard: head width/4."""
    yield_strength: Stress | None = None
    """Yield strength for rail bending. Default: the girder's, for a plate as thick as the rail is at that height."""

    @model_validator(mode="before")
    @classmethod
    def _bar_by_its_sizes(cls, keys: Any) -> Any:
        """Read a `profile` such as `50x30` as a bar's width and height. A unit after the second holds for both."""
        bar = _BAR.fullmatch(str(keys.get("profile")).strip()) if isinstance(keys, dict) else None
        if bar is None or keys.keys() & {"width", "height"}:
            return keys
        width, height = bar.groups()
        if is_bare(width) and not is_bare(height):
            width = f"{width} {split_quantity(height)[1]}"
        return {key: value for key, value in keys.items() if key != "profile"} | {"width": width, "height": height}

    @model_validator(mode="after")
    def _is_one_rail(self) -> Self:
        if (self.profile is None) != bool(self.width and self.height) or (self.profile and (self.width or self.height)):
            raise ValueError("give either 'profile', or a bar's 'width' and 'height'")
        if self.layers[-1].height < _LEAST_HEAD:
            raise ValueError(f"'wear' leaves under {_LEAST_HEAD:g} mm of the head: reduce it")
        if self.eccentricity > self.head / 2 - 1:
            raise ValueError("'eccentricity' puts the wheel beside the head: reduce it")
        return self

    def in_service(self) -> Self:
        """Return this rail with the usual wear and eccentricity of its wheels, unless it gives its own.

        EN 1993-6 takes half of that wear for fatigue. Here one rail serves every check, on the safe side.
        """
        wear = _USUAL_WEAR * (self.layers[-1].height + self.wear)
        return self.with_defaults(wear=wear, eccentricity=_USUAL_ECCENTRICITY * self.head)

    @property
    def layers(self) -> tuple[Layer, ...]:
        """The rectangles of its worn section, from the foot up."""
        *lower, head = _as_rectangles(self.profile) if self.profile else (Layer(self.width or 0, self.height or 0),)
        return *lower, head._replace(height=head.height - self.wear)

    @property
    def head(self) -> float:
        """The width of the head, in mm."""
        return self.layers[-1].width

    @property
    def foot(self) -> float:
        """The width of the foot, in mm."""
        return self.layers[0].width

    @property
    def worn_height(self) -> float:
        """The overall height after wear, in mm."""
        return sum(layer.height for layer in self.layers)

    @property
    def area(self) -> float:
        """The area of the section after wear, in mm²."""
        return sum(layer.width * layer.height for layer in self.layers)


def _from_name(value: Any) -> Any:
    return {"profile": value} if isinstance(value, str) else value


RailOrProfile = Annotated[Rail, BeforeValidator(_from_name, json_schema_input_type=str | Rail)]
