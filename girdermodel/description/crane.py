"""A crane of any layout, by its physical data. The factors on its loads belong to the rule set."""

from typing import Annotated, Any, Literal, Self

from pydantic import (
    BeforeValidator,
    Field,
    SerializerFunctionWrapHandler,
    TypeAdapter,
    ValidationError,
    ValidationInfo,
    WrapSerializer,
    field_validator,
    model_validator,
)
from pydantic_core import PydanticKnownError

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
)
from girdermodel.units import GRAVITY

Layout = Literal["double-girder", "single-girder", "monorail", "gantry", "runway"]
_OF_A_RUNWAY = ("bridge", "bridge_span", "cranes", "gap")
_OF_A_BRIDGE = ("girders", "end_carriage", "bridge_wheel_base", "leg_height", "hold_down")
Distance = Annotated[Coordinate, Field(ge=0)]


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else (value,)


def _one_or_listed(lengths: tuple[float, ...], as_list: SerializerFunctionWrapHandler) -> Any:
    return lengths[0] if len(lengths) == 1 else as_list(lengths)


class Wind(Block):
    """Wind across the girder of a crane that stands outdoors. `wind: true` takes every default."""

    in_service: WindPressure = Field(250e-6, le=0.01)
    """Dynamic wind pressure while the crane works."""
    storm: WindPressure = Field(1100e-6, le=0.01)
    """Dynamic wind pressure in a storm, with the crane out of service."""
    force_coefficient: Factor = Field(2.2, le=5)
    """Force coefficient of the girder's side, as high as its section and rail. No girder is taken to shield another."""
    trolley_area: Area = 2e6
    """Wind area of the trolley, times its force coefficient."""
    load_area: Area | None = None
    """Wind area of the hook load, times its force coefficient. Default: 1.25 m2 for each tonne."""
    leg_area: Area | None = None
    """Wind area × force coefficient of the legs at one end of a gantry. Default: two, as wide as the girder is high."""


def _from_switch(value: Any) -> Any:
    """Read `wind: true` as the default wind, and `wind: false` as none.

    A case file gives both as text. A blank is neither, as a guess could drop the load.
    """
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


def usual_trolley(capacity: float, base: float = 1.2, factor: float = 0.08, exponent: float = 1.2) -> float:
    """Estimate a trolley's weight in N from the crane's `capacity` in N.

    mk = m0 + K·Q^α in tonnes: Savković et al. (2013), eq. 26, for general-purpose cranes.
    """
    return float(GRAVITY * (base + factor * (capacity / GRAVITY) ** exponent))


class EndCarriage(Block):
    """The end carriage that carries each end of the bridge."""

    weight: Weight = 0.0
    """Weight of one end carriage, with its drive."""
    wheels: Count = Field(2, ge=1, le=16)
    """Number of wheels of one end carriage. They share its load equally."""


class Crane(Block):
    """A crane whose trolley runs on the girder, or one that travels along it as its runway. Its rules add keys."""

    layout: Annotated[Layout, AnySpelling] = "double-girder"
    """Kind of crane. A gantry's legs are at `girder.supports_at`. Wheels on the bottom flange imply `single-girder`."""
    capacity: Weight = Field(gt=0)
    """Rated hook load of the whole crane."""
    trolley: Weight | None = None
    """Weight of the whole trolley or hoist. Required with a `layout`; otherwise estimated from the capacity."""
    wheel_base: Annotated[
        tuple[Breadth, ...],
        BeforeValidator(_listed, json_schema_input_type=Breadth | tuple[Breadth, ...]),
        WrapSerializer(_one_or_listed),
    ] = Field((2000.0,), max_length=11)
    """Spacing of the wheels on this girder; a list for more than two, and `[]` for one. Required with a `layout`."""
    wheel_shares: tuple[Factor, ...] | None = None
    """Relative load of each wheel, from the left. The reverse order is checked too. Default: equal."""
    surface: Annotated[Literal["top", "bottom_flange"], AnySpelling] | None = None
    """Where the wheels run. Default: a single girder's bottom flange; otherwise the rail, or over the web at y > 0."""
    wheel_length: Size | None = None
    """Contact length of a wheel along the girder. Default: 50 mm, or 20 mm on the bottom flange."""
    from_edge: Size | None = None
    """Distance from each edge of the bottom flange to the wheels that run on it. Default: 10 mm."""
    walkway: LineLoad = 0.0
    """Weight per length of the walkway and all else that rests along the girder. It acts over the web at y > 0."""
    approach: (
        Annotated[
            tuple[Distance, Distance],
            BeforeValidator(as_pair, json_schema_input_type=Distance | tuple[Distance, Distance]),
        ]
        | None
    ) = None
    """Least distance of the hook from the girder's ends (one value, or [left, right]), or from a runway. Default: 0."""
    lifts_with: Annotated[Literal["hook", "grab", "magnet", "mast"], AnySpelling] = "hook"
    """What holds the load. A `grab` or `magnet` can drop it. A `mast` guides it rigidly; the others let it swing."""
    released: Ratio = Field(1.0, le=1)
    """Share of the hook load that a grab or magnet drops at once."""
    hoist_speed: Speed = Field(8000 / 60, le=5000)
    """Hoisting speed, which sets the dynamic factor."""
    travel_speed: Speed = Field(40000 / 60, le=10000)
    """Travel speed of the whole crane. It meets its buffers at 70 % of this."""
    trolley_speed: Speed = Field(20000 / 60, le=10000)
    """Travel speed of the trolley or hoist. It meets its buffers at 70 % of this."""
    buffer_stroke: Size = 100.0
    """Stroke of the buffers of crane and trolley, which are taken as linear springs."""
    acceleration: Acceleration = Field(300.0, le=5000)
    """Acceleration of the bridge and of the trolley, which sets the default lateral and braking factors."""
    drives: Annotated[Literal["independent", "coupled", "all-coupled"], AnySpelling] = "independent"
    """Whether a shaft or a control couples the wheels of the two rails: in no pair, one or all. For `eurocode-3`."""
    guide_rollers: Distance = 0.0
    """Distance by which the guide rollers stand beyond the crane's outer wheels. 0 means flanged wheels."""
    wind: Annotated[
        Wind | None, BeforeValidator(_from_switch, json_schema_input_type=bool | Wind), WrapSerializer(_as_switch)
    ] = None
    """Wind on a crane that stands outdoors: `true`, or its data. Default: indoors, without wind."""
    girders: Count | None = Field(None, ge=1, le=2)
    """Number of a gantry's girders. Default: 1 with wheels on the bottom flange, and 2 with wheels on top."""
    end_carriage: EndCarriage = EndCarriage()
    """The end carriages, for runway wheel loads and overturning. On a gantry their weight includes the legs."""
    bridge_wheel_base: Span | None = None
    """Wheel base of an end carriage or a gantry's legs, for skewing and overturning. Default: a sixth of the span."""
    leg_height: Distance | None = None
    """Height from rails to girder underside. Default: 300 mm; for a gantry its span, or three wheel bases if more."""
    hold_down: Weight = 0.0
    """Design resistance of the counter-rollers or anchors at each corner. They must be proved elsewhere."""
    bridge: Weight | None = Field(None, validate_default=True)
    """Weight of one crane on the runway, without its trolley. Required for a runway."""
    bridge_span: Span | None = Field(None, validate_default=True)
    """Span of the crane, from this runway to the other one. Required for a runway."""
    cranes: Count = Field(1, ge=1, le=2)
    """Number of equal cranes on a runway. The wheel keys describe one end carriage of one crane."""
    gap: Breadth | None = None
    """Distance between the nearest wheels of two cranes on a runway, when they stand buffer to buffer."""

    @field_validator(*_OF_A_RUNWAY, *_OF_A_BRIDGE)
    @classmethod
    def _belongs_to_the_layout(cls, value: Any, read: ValidationInfo) -> Any:
        if "layout" not in read.data:
            return value
        is_runway = read.data["layout"] == "runway"
        if is_runway and value is None and read.field_name in ("bridge", "bridge_span"):
            raise PydanticKnownError("missing")
        if value is not None and is_runway and read.field_name in _OF_A_BRIDGE:
            raise ValueError("is for a crane's own girder, not for its runway: remove it")
        if value is not None and not is_runway and read.field_name in _OF_A_RUNWAY:
            raise ValueError("is for a runway: write 'layout: runway', or remove it")
        return value

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if self.wheel_shares is not None and len(self.wheel_shares) != self.wheel_count:
            raise ValueError(f"'wheel_shares' needs one number for each of the {self.wheel_count} wheels")
        if (self.cranes == 2) != (self.gap is not None):
            raise ValueError("two cranes need a 'gap', and one crane has none")
        if self.is_runway and self.approach and self.approach[0] != self.approach[1]:
            raise ValueError("a runway has one 'approach': give the hook's least distance from this runway")
        if self.bridge_span and 2 * self.hook_to_runway > self.bridge_span:
            raise ValueError("'approach' is beyond the middle of 'bridge_span': measure it from this runway")
        return self

    @property
    def is_runway(self) -> bool:
        """Whether the girder is the crane's runway, so that the whole crane rolls on and off at its ends."""
        return self.layout == "runway"

    @property
    def travels(self) -> bool:
        """Whether the whole crane runs on rails, and so may skew and hit buffers."""
        return self.layout != "monorail"

    @property
    def has_end_carriages(self) -> bool:
        """Whether the girder is a bridge's or a gantry's, which stands on wheels of its own."""
        return self.travels and not self.is_runway

    @property
    def girder_count(self) -> int:
        """The number of girders that share the trolley. A runway is one."""
        if self.layout == "gantry":
            return self.girders or (1 if self.surface == "bottom_flange" else 2)
        return 2 if self.layout == "double-girder" else 1

    @property
    def wheel_count(self) -> int:
        """The number of one crane's wheels on this girder."""
        return len(self.wheel_base) + 1

    @property
    def is_underslung(self) -> bool:
        """Whether the wheels run on the bottom flange."""
        if self.surface or self.is_runway:
            return self.surface == "bottom_flange"
        return self.girder_count == 1

    @property
    def hook_to_runway(self) -> float:
        """The hook's least distance from a runway, in mm."""
        return self.approach[0] if self.approach else 0.0

    @property
    def trolley_weight(self) -> float:
        """The weight of the whole trolley in N, as given or as estimated from the capacity."""
        return usual_trolley(self.capacity) if self.trolley is None else self.trolley

    @property
    def drops_its_load(self) -> bool:
        """Whether it can let go of its load at once."""
        return self.lifts_with in ("grab", "magnet")

    @property
    def guides_its_load(self) -> bool:
        """Whether its load is held rigidly, and cannot swing."""
        return self.lifts_with == "mast"

    def load_on_wheels(self, hook_factor: float = 1.0) -> float:
        """Return the static load in N that one crane puts on this girder, with the hook load times `hook_factor`.

        A runway has the hook at its nearest, and half of the bridge.
        """
        carried = self.trolley_weight + hook_factor * self.capacity
        if self.bridge is not None and self.bridge_span:
            return self.bridge / 2 + carried * (1 - self.hook_to_runway / self.bridge_span)
        return carried / self.girder_count
