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
    """Centre, along the girder."""
    y: Coordinate = 0.0
    """Centre, across."""
    size: tuple[Size, Size]
    """[along, across]."""
    force: Force
    """Downward."""
    sideways: Force = 0.0
    """Towards +y."""
    axial: Force = 0.0
    """Towards +x. A fixed end takes it, or else the first support."""
    surface: Annotated[Literal["top", "bottom_flange"], AnySpelling] = "top"
    """`top` is a rail's head too. `bottom_flange` is the upper face of that flange, outside the webs."""


class Placed(Block):
    """Where across the girder a load acts."""

    surface: Annotated[Literal["top", "webs", "bottom_flange"], AnySpelling] | None = None
    """`webs`: on top, shared between them. Default: `top` if there is a rail or a `y`, otherwise `webs`."""
    y: Coordinate | None = None
    """Centre, across. Default: on top the rail's, or 0; on the bottom flange, half the load on each outstand."""
    from_edge: Size | None = None
    """From each edge of the bottom flange to the load's centre. Default: half its `width`."""
    width: Size | None = None
    """Of the loaded area. Default: 50 mm on top, 20 mm on the bottom flange, half a rail's head, or the web's."""


class Point(Placed):
    """A force on a short length."""

    x: Coordinate
    """Centre, along the girder."""
    force: Force = 0.0
    """Downward."""
    sideways: Force = 0.0
    """Towards +y."""
    axial: Force = 0.0
    """Towards +x. A fixed end takes it, or else the first support."""
    length: Size | None = None
    """Of the loaded area. Default: 50 mm, or 20 mm on the bottom flange."""


class Line(Placed):
    """An even load along the girder."""

    load: SignedLineLoad = 0.0
    """Downward."""
    sideways: SignedLineLoad = 0.0
    """Towards +y."""
    start: Coordinate = 0.0
    """Its first x."""
    end: Coordinate | None = None
    """Its last x. Default: the girder's end."""


class EndMoments(Block):
    """Bending moments in the end sections, spread as beam theory spreads them."""

    left: Moment = 0.0
    """At x = 0."""
    right: Moment = 0.0
    """At the other end."""
    plane: Annotated[Literal["vertical", "horizontal"], AnySpelling] = "vertical"
    """A positive moment compresses the top, or the side at y > 0."""


class Wheel(Block):
    """One wheel of a train. On the bottom flange it is a pair, which shares the forces."""

    at: Coordinate
    """Along the train, from any point of it."""
    force: Force
    """Downward."""
    sideways: Force = 0.0
    """Towards +y."""
    axial: Force = 0.0
    """Towards +x."""


class Train(Placed):
    """Wheels that move along the girder together. The load case's other loads stay where they are."""

    wheels: tuple[Wheel, ...] = Field(min_length=1, max_length=24)
    """In any order."""
    length: Size | None = None
    """Of each wheel's contact. Default: 50 mm, or 20 mm on the bottom flange."""
    travel: tuple[Coordinate, Coordinate] | None = None
    """The least and the largest x of any wheel. Default: the train rolls on at one end and off at the other."""
    reversible: bool = False
    """Also with the wheels in the opposite order."""


class Tip(Block):
    """Forces on the free end of a cantilever."""

    down: Force = 0.0
    """Spread over the ends of the webs."""
    sideways: Force = 0.0
    """Towards +y, spread over the ends of the flanges."""


class PatchEntry(Block):
    patch: Patch
    """A force on a rectangle."""


class PointEntry(Block):
    point: Point
    """A force on a short length."""


class LineEntry(Block):
    line: Line
    """An even load."""


class AxialEntry(Block):
    axial: Force
    """Through the centroids of both ends, tension positive."""


class EndMomentsEntry(Block):
    end_moments: EndMoments
    """Sagging positive."""


class TrainEntry(Block):
    train: Train
    """Moving wheels; one train to a load case."""


class TipEntry(Block):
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
    """Load cases that act together, each times a factor. One that is nowhere given 1.35 or more gets γ on top."""

    factors: dict[Name, SignedRatio] = Field(min_length=1)
    """load case: factor. `loads` names the loads of that key."""
    check: Annotated[Literal["strength", "deflection", "both"], AnySpelling] = "both"
    """`strength` is stress, buckling and uplift."""


class PointMass(Block):
    """A mass on the top surface. It vibrates, and its weight acts with `self_weight`."""

    x: Coordinate
    """Centre, along the girder."""
    y: Coordinate | None = None
    """Centre, across. Default: shared between the webs."""
    mass: Mass
    """Moves with the girder in y and z."""
    length: Size | None = None
    """Over which it rests on the girder. Default: a quarter of the section's height."""


class Measured(Block):
    """Test readings at a probe, signed by the axes."""

    uy: Coordinate | None = None
    """Displacement across."""
    uz: Coordinate | None = None
    """Displacement upward."""
    sx: SignedStress | None = None
    """Stress along the girder, tension positive."""
    von_mises: SignedStress | None = None
    """Equivalent stress."""


class Probe(Block):
    """A point on or in a plate. `[x, y, z]` alone is short for `{at: [x, y, z]}`."""

    at: tuple[Coordinate, Coordinate, Coordinate]
    """[x, y, z]."""
    measured: Measured = Measured()
    """Readings under `loads`, compared like a model."""


def _bare_point(value: Any) -> Any:
    return {"at": value} if isinstance(value, list | tuple) else value


ProbeEntry = Annotated[
    Probe, BeforeValidator(_bare_point, json_schema_input_type=tuple[Coordinate, Coordinate, Coordinate] | Probe)
]
