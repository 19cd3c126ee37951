"""Cranes of any layout, under a standard's rule set."""

from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    SerializerFunctionWrapHandler,
    TypeAdapter,
    ValidationError,
    WrapSerializer,
    model_validator,
)

from girdercheck.case.standard_kinds import StandardName
from girdercheck.rules.papers.constants import EndCarriage, usual_trolley
from girdermodel.description.fields import (
    Acceleration,
    AnySpelling,
    Area,
    Block,
    Breadth,
    Coordinate,
    Count,
    Factor,
    LineLoad,
    Ratio,
    Size,
    Span,
    Speed,
    Weight,
    WindPressure,
    as_pair,
    assumed,
)

BridgeLayout = Literal["double-girder", "single-girder", "monorail", "gantry"]
Distance = Annotated[Coordinate, Field(ge=0)]


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else (value,)


class Wind(Block):
    """On a crane that stands outdoors, across the girder. `true` takes every default."""

    in_service: WindPressure = Field(250e-6, le=0.01)
    """Dynamic pressure while the crane works."""
    storm: WindPressure = Field(1100e-6, le=0.01)
    """The same out of service."""
    force_coefficient: Factor = Field(2.2, le=5)
    """Of the girder's side, as high as its section and rail. No girder is taken to shield another."""
    trolley_area: Area = 2e6
    """Of the trolley, times its force coefficient."""
    load_area: Area | None = None
    """The same of the hook load. Default: 1.25 m2 for each tonne."""
    leg_area: Area | None = None
    """The same of the legs under one end of a gantry. Default: two legs as wide as the girder is high."""


def _from_switch(value: Any) -> Any:
    """A case file gives `true` and `false` as text. A blank is neither, as a guess could drop the load."""
    if value is None:
        raise ValueError("has no value")
    if not isinstance(value, bool | str):
        return value
    try:
        return {} if TypeAdapter(bool).validate_python(value) else None
    except ValidationError:
        raise ValueError("expected true, false, or a block of 'key: value' pairs") from None


def _as_switch(wind: Wind | None, as_block: SerializerFunctionWrapHandler) -> Any:
    return as_block(wind) if wind else False


class _AnyLayout(Block):
    rules: StandardName | None = None
    """Default: `eurocode-3` for a runway or a monorail, and `fem-1001` for any other crane."""
    capacity: Weight = Field(gt=0)
    """The hook load of the whole crane."""
    trolley: Weight | None = None
    """The whole trolley or hoist. Required with a `layout`; otherwise by the capacity, as in the papers' rules."""
    wheel_base: Annotated[
        tuple[Breadth, ...], BeforeValidator(_listed, json_schema_input_type=Breadth | tuple[Breadth, ...])
    ] = Field((2000.0,), max_length=11)
    """Between the wheels on this girder; a list for more than two. `[]` is one wheel. Required with a `layout`."""
    wheel_shares: tuple[Factor, ...] | None = None
    """Each wheel's load in any measure, from the left. They are also tried the other way round. Default: equal."""
    surface: Annotated[Literal["top", "bottom_flange"], AnySpelling] | None = None
    """Where the wheels run. Default: under a single girder, otherwise on the rail, or over the web at y > 0."""
    wheel_length: Size | None = None
    """Of a wheel's contact. Default: 50 mm, or 20 mm on the bottom flange."""
    from_edge: Size | None = None
    """From each edge of the bottom flange to its wheels. Default: 10 mm."""
    walkway: LineLoad = 0.0
    """And anything else that rests along the girder. It acts over the web at y > 0."""
    dynamic_factor: Factor | None = None
    """On the hook load. Default: from `hoist_speed`."""
    duty_factor: Factor | None = None
    """γc of `fem-1001`, on all loads. Default: from the `duty`."""
    lateral_factor: Ratio | None = None
    """Sideways force over weight. Default: from `acceleration`, or 0.1 for a runway's trolley under `eurocode-3`."""
    braking_factor: Ratio | None = None
    """Force along the girder over the static wheel load. Default: from `acceleration`, or `eurocode_3.friction`."""
    lifts_with: Annotated[Literal["hook", "grab", "magnet", "mast"], AnySpelling] = "hook"
    """A `grab` or `magnet` drops its load. A `mast` guides it rigidly, where the others let it swing on ropes."""
    released: Ratio = Field(1.0, le=1)
    """The share of the hook load that a grab or magnet drops at once."""
    hoist_speed: Speed = Field(8000 / 60, le=5000)
    """For the dynamic factor."""
    hoist_class: Annotated[Literal["HC1", "HC2", "HC3", "HC4"], AnySpelling] = "HC2"
    """Under `eurocode-3`."""
    travel_speed: Speed = Field(40000 / 60, le=10000)
    """Of the whole crane, which meets its buffers at 70 % of it."""
    trolley_speed: Speed = Field(20000 / 60, le=10000)
    """Of the trolley or hoist, which meets its own buffers likewise."""
    buffer_stroke: Size = 100.0
    """Of a buffer with a linear spring, for crane and trolley."""
    acceleration: Acceleration = Field(300.0, le=5000)
    """Of bridge and trolley, for the default lateral and braking factors."""
    drives: Annotated[Literal["independent", "coupled", "all-coupled"], AnySpelling] = "independent"
    """Under `eurocode-3`: whether a shaft or a control ties the wheels of the two rails, in one pair or in all."""
    guide_rollers: Distance = 0.0
    """How far they stand beyond the crane's outer wheels. 0 is for wheels with flanges."""
    skewing_factor: Ratio | None = None
    """Sideways force over wheel load. Default: by span over wheel base, or 0.293 under `eurocode-3`."""
    wind: Annotated[
        Wind | None, BeforeValidator(_from_switch, json_schema_input_type=bool | Wind), WrapSerializer(_as_switch)
    ] = None
    """Default: indoors."""

    @model_validator(mode="after")
    def _a_share_for_each_wheel(self) -> Self:
        if self.wheel_shares is not None and len(self.wheel_shares) != len(self.wheel_base) + 1:
            raise ValueError(f"'wheel_shares' needs one number for each of the {len(self.wheel_base) + 1} wheels")
        return self

    @property
    def trolley_weight(self) -> float:
        return usual_trolley(self.capacity) if self.trolley is None else self.trolley

    @property
    def drops_its_load(self) -> bool:
        return self.lifts_with in ("grab", "magnet")

    @property
    def guides_its_load(self) -> bool:
        return self.lifts_with == "mast"

    def sets(self, key: str) -> bool:
        return key in self.model_fields_set and getattr(self, key) is not None


class BridgeCrane(_AnyLayout):
    """A girder that a trolley or hoist runs along."""

    layout: Annotated[BridgeLayout, AnySpelling] = "double-girder"
    """Or `runway`. A gantry's legs are at `girder.supports_at`. Wheels on the bottom flange imply `single-girder`."""
    girders: Count | None = Field(None, ge=1, le=2)
    """Of a gantry. Default: 1 with wheels on the bottom flange, and 2 with wheels on top."""
    approach: (
        Annotated[
            tuple[Distance, Distance],
            BeforeValidator(as_pair, json_schema_input_type=Distance | tuple[Distance, Distance]),
        ]
        | None
    ) = None
    """The hook's least distance from the girder's ends: one value, or [left, right]. Default: as the wheels allow."""
    end_carriage: EndCarriage = EndCarriage()
    """For the wheel loads on the runway, and against overturning. A gantry's weight includes its legs."""
    bridge_wheel_base: Span | None = None
    """Of an end carriage or a gantry's legs, for skewing and overturning. Default: a sixth of the span."""
    leg_height: Distance | None = None
    """Of the girder's underside over the rails. Default: 300 mm; a gantry's span, or three wheel bases if more."""
    hold_down: Weight = 0.0
    """The design resistance of the counter-rollers or anchors at each corner, which are proved elsewhere."""
    trolley_skewing_factor: Ratio = Field(0.05, le=1)
    """Of a trolley on two girders: sideways couple over wheel load. The default suits a gauge of two wheel bases."""

    @model_validator(mode="after")
    def _a_hoist_hangs_under_one_girder(self) -> Self:
        if self.surface == "bottom_flange" and not self.sets("layout"):
            vars(self)["layout"] = "single-girder"
        return self

    @property
    def rule_set(self) -> str:
        return self.rules or ("eurocode-3" if self.layout == "monorail" else "fem-1001")

    @property
    def girder_count(self) -> int:
        if self.layout == "gantry":
            return self.girders or (1 if self.surface == "bottom_flange" else 2)
        return 2 if self.layout == "double-girder" else 1

    @property
    def is_underslung(self) -> bool:
        return self.surface == "bottom_flange" if self.surface else self.girder_count == 1


class Runway(_AnyLayout):
    """A beam that one or two equal cranes travel along. Their wheels roll on and off at its ends."""

    layout: Annotated[Literal["runway"], AnySpelling]
    """The wheels are those of one end carriage."""
    bridge: Weight
    """One crane without its trolley."""
    bridge_span: Span
    """Between the two runways."""
    approach: Distance = assumed(0.0)
    """The hook's least distance from this runway."""
    cranes: Count = Field(1, ge=1, le=2)
    """On the runway."""
    gap: Breadth | None = None
    """Between the nearest wheels of two cranes, buffer to buffer."""

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if (self.cranes == 2) != (self.gap is not None):
            raise ValueError("two cranes need a 'gap', and one crane has none")
        if 2 * self.approach > self.bridge_span:
            raise ValueError("'approach' is beyond the middle of 'bridge_span': measure it from this runway")
        return self

    @property
    def rule_set(self) -> str:
        return self.rules or "eurocode-3"

    @property
    def is_underslung(self) -> bool:
        return self.surface == "bottom_flange"
