"""Loads, point masses and probes as a case file gives them."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Discriminator, Field, Tag

from boxgirder.schema.fields import AnyCase, Block, Coordinate, Force, Mass, SignedStress, Size


class Patch(Block):
    """A force spread evenly over a rectangle of the top surface."""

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


class Tip(Block):
    """Forces on the free end of a cantilever."""

    down: Force = 0.0
    """Spread over the ends of the webs."""
    sideways: Force = 0.0
    """Towards +y, spread over the ends of the flanges."""


class PatchEntry(Block):
    patch: Patch
    """A force on the top surface."""


class TipEntry(Block):
    tip: Tip
    """Forces on a cantilever's free end."""


def _kind_of_load(value: Any) -> str:
    if isinstance(value, str):
        return "<weight>"
    return "<tip>" if isinstance(value, TipEntry) or (isinstance(value, dict) and "tip" in value) else "<patch>"


LoadEntry = Annotated[
    Annotated[Literal["self_weight"], AnyCase, Tag("<weight>")]
    | Annotated[PatchEntry, Tag("<patch>")]
    | Annotated[TipEntry, Tag("<tip>")],
    Discriminator(_kind_of_load),
]
LoadList = Annotated[tuple[LoadEntry, ...], Field(max_length=100)]


class PointMass(Block):
    """A mass on the top surface. Under `loads` it only vibrates: give its weight as a patch."""

    x: Coordinate
    """Centre, along the girder."""
    y: Coordinate | None = None
    """Centre, across. Default: shared between the webs."""
    mass: Mass
    """Moves with the girder in y and z."""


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
