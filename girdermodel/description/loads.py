"""Loads, point masses and probes as a case file gives them."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Discriminator, Field, Tag

from girdermodel.description.fields import (
    AnySpelling,
    Block,
    Coordinate,
    Force,
    Mass,
    Moment,
    Name,
    SignedLineLoad,
    SignedRatio,
    SignedStress,
    Size,
    lower_case,
)


class Patch(Block):
    """A force spread evenly over a rectangle."""

    x: Coordinate
    """Position x of the rectangle's centre, along the girder."""
    y: Coordinate = 0.0
    """Position y of the rectangle's centre, across the girder."""
    size: tuple[Size, Size]
    """Size of the rectangle: [along the girder, across it]."""
    force: Force
    """Vertical force, positive downward."""
    sideways: Force = 0.0
    """Lateral force, positive towards +y."""
    axial: Force = 0.0
    """Force along the girder, positive towards +x. A fixed end takes it, or else the first support."""
    surface: Annotated[Literal["top", "bottom_flange"], AnySpelling] = "top"
    """Loaded surface. `top` includes a rail's head. `bottom_flange` is that flange's upper face, outside the webs."""


class Placed(Block):
    """Where across the girder a load acts."""

    surface: Annotated[Literal["top", "webs", "bottom_flange"], AnySpelling] | None = None
    """Loaded surface. `webs` is on top, shared between them. Default: `top` with a rail or a `y`, otherwise `webs`."""
    y: Coordinate | None = None
    """Position y of the load's centre. Default: on top the rail's, or 0; on the bottom flange, half on each side."""
    from_edge: Size | None = None
    """Distance from each edge of the bottom flange to the load's centre. Default: half the load's `width`."""
    width: Size | None = None
    """Loaded width. Default: 50 mm on top, 20 mm on the bottom flange, half a rail's head, or the web's thickness."""


class Point(Placed):
    """A force on a short length."""

    x: Coordinate
    """Position x of the load's centre, along the girder."""
    force: Force = 0.0
    """Vertical force, positive downward."""
    sideways: Force = 0.0
    """Lateral force, positive towards +y."""
    axial: Force = 0.0
    """Force along the girder, positive towards +x. A fixed end takes it, or else the first support."""
    length: Size | None = None
    """Loaded length along the girder. Default: 50 mm, or 20 mm on the bottom flange."""


class Line(Placed):
    """A uniform load along the girder."""

    load: SignedLineLoad = 0.0
    """Vertical load per length, positive downward."""
    sideways: SignedLineLoad = 0.0
    """Lateral load per length, positive towards +y."""
    start: Coordinate = 0.0
    """Position x at which the load starts."""
    end: Coordinate | None = None
    """Position x at which the load ends. Default: the girder's end."""


class EndMoments(Block):
    """Bending moments in the end sections, spread as beam theory spreads them."""

    left: Moment = 0.0
    """Bending moment at the left end, x = 0."""
    right: Moment = 0.0
    """Bending moment at the right end."""
    plane: Annotated[Literal["vertical", "horizontal"], AnySpelling] = "vertical"
    """Plane of bending. A positive moment compresses the top if `vertical`, and the side at y > 0 if `horizontal`."""


class Wheel(Block):
    """One wheel of a train. On the bottom flange it is a pair, which shares the forces."""

    at: Coordinate
    """Position of the wheel along the train, from any origin that all its wheels share."""
    force: Force
    """Vertical wheel load, positive downward."""
    sideways: Force = 0.0
    """Lateral force, positive towards +y."""
    axial: Force = 0.0
    """Force along the girder, positive towards +x."""


class Train(Placed):
    """Wheels that move along the girder together. The load case's other loads stay where they are."""

    wheels: tuple[Wheel, ...] = Field(min_length=1, max_length=24)
    """The wheels of the train, in any order."""
    length: Size | None = None
    """Contact length of each wheel along the girder. Default: 50 mm, or 20 mm on the bottom flange."""
    travel: tuple[Coordinate, Coordinate] | None = None
    """Least and largest x that any wheel reaches. Default: the train rolls on at one end and off at the other."""
    reversible: bool = False
    """Whether the train is also checked with its wheels in the opposite order."""


class Tip(Block):
    """Forces on the free end of a cantilever."""

    down: Force = 0.0
    """Vertical force, positive downward. It is spread over the ends of the webs."""
    sideways: Force = 0.0
    """Lateral force, positive towards +y. It is spread over the ends of the flanges."""


class PatchEntry(Block):
    """A patch load, as an entry in a list of loads."""

    patch: Patch
    """A force spread evenly over a rectangle."""


class PointEntry(Block):
    """A point load, as an entry in a list of loads."""

    point: Point
    """A force on a short length."""


class LineEntry(Block):
    """A line load, as an entry in a list of loads."""

    line: Line
    """A uniform load along the girder."""


class AxialEntry(Block):
    """An axial force, as an entry in a list of loads."""

    axial: Force
    """Axial force through the centroids of both ends, positive in tension."""


class EndMomentsEntry(Block):
    """End moments, as an entry in a list of loads."""

    end_moments: EndMoments
    """Bending moments at the girder's ends, positive when sagging."""


class TrainEntry(Block):
    """A train of wheels, as an entry in a list of loads."""

    train: Train
    """Wheels that move along the girder together. A load case can have only one train."""


class TipEntry(Block):
    """Forces on a cantilever's tip, as an entry in a list of loads."""

    tip: Tip
    """Forces on a cantilever's free end."""


def _kind_of_load(value: Any) -> str:
    if isinstance(value, str):
        return "<weight>"
    keys = value if isinstance(value, dict) else dict(value) if isinstance(value, Block) else ()
    return next(
        (f"<{key}>" for key in ("tip", "point", "line", "end_moments", "train", "patch", "axial") if key in keys),
        "<patch>",
    )


LoadEntry = Annotated[
    Annotated[Literal["self_weight"], BeforeValidator(lower_case), Tag("<weight>")]
    | Annotated[PatchEntry, Tag("<patch>")]
    | Annotated[PointEntry, Tag("<point>")]
    | Annotated[LineEntry, Tag("<line>")]
    | Annotated[AxialEntry, Tag("<axial>")]
    | Annotated[EndMomentsEntry, Tag("<end_moments>")]
    | Annotated[TrainEntry, Tag("<train>")]
    | Annotated[TipEntry, Tag("<tip>")],
    Discriminator(_kind_of_load),
]
LoadList = Annotated[tuple[LoadEntry, ...], Field(max_length=100)]


class Combination(Block):
    """Load cases that act together, each times a factor.

    A load case that has a factor of 1.35 or more in no combination gets the partial factor γ on top.
    """

    factors: dict[Name, SignedRatio] = Field(min_length=1)
    """The factor on each load case, as `name: factor`. The name `loads` stands for the loads under that key."""
    check: Annotated[Literal["strength", "deflection", "both"], AnySpelling] = "both"
    """What the combination is checked for. `strength` covers stress, buckling and uplift."""


class PointMass(Block):
    """A mass on top of the girder. It vibrates with the girder, and its weight acts with `self_weight`."""

    x: Coordinate
    """Position x of the mass's centre, along the girder."""
    y: Coordinate | None = None
    """Position y of the mass's centre, across the girder. Default: the mass is shared between the webs."""
    mass: Mass
    """The mass, which moves with the girder in y and z."""
    length: Size | None = None
    """Length over which the mass rests on the girder. Default: a quarter of the section's height."""


class Measured(Block):
    """Test readings at a probe, signed by the axes."""

    uy: Coordinate | None = None
    """Measured lateral displacement, positive towards +y."""
    uz: Coordinate | None = None
    """Measured vertical displacement, positive upward."""
    sx: SignedStress | None = None
    """Measured stress along the girder, positive in tension."""
    von_mises: SignedStress | None = None
    """Measured von Mises stress."""


class Probe(Block):
    """A point on or in a plate at which results are read. `[x, y, z]` alone is short for `{at: [x, y, z]}`."""

    at: tuple[Coordinate, Coordinate, Coordinate]
    """Position of the probe, as [x, y, z]."""
    measured: Measured = Measured()
    """Test readings at the probe under `loads`. They are compared with the results as another model's would be."""


def _bare_point(value: Any) -> Any:
    return {"at": value} if isinstance(value, list | tuple) else value


ProbeEntry = Annotated[
    Probe, BeforeValidator(_bare_point, json_schema_input_type=tuple[Coordinate, Coordinate, Coordinate] | Probe)
]
