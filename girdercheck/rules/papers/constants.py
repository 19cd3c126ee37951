"""What the `crane` block holds under each of the papers' rule sets."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Annotated, ClassVar

from pydantic import Field

from girdermodel.description.fields import (
    Block,
    Breadth,
    Coordinate,
    Count,
    Factor,
    Ratio,
    Weight,
    assumed,
)
from girdermodel.phrases import amount
from girdermodel.units import GRAVITY
from girdermodel.working.terms import Term, given


def usual_trolley(capacity: float, base: float = 1.2, factor: float = 0.08, exponent: float = 1.2) -> float:
    """N, from mk = m0 + K·Q^α in tonnes: Savković et al. (2013), eq. 26, for general-purpose cranes."""
    return float(GRAVITY * (base + factor * (capacity / GRAVITY) ** exponent))


@dataclass(frozen=True)
class CraneLoads:
    """Forces in N, for the heavier and the lighter wheel, and lengths in mm from the left support.

    `design` wheels carry every factor. `inertia` is their horizontal force. `service` wheels are those of the
    deflection check, and `service_at` is where the heavier one stands for it.
    """

    design: tuple[float, float]
    inertia: tuple[float, float]
    service: tuple[float, float]
    service_at: float
    wheel_base: float
    wheel_length: float
    duty_factor: float
    cab: float
    cab_at: float

    @property
    def resultant_offset(self) -> float:
        """e1: from the heavier wheel to the resultant of both."""
        return self.wheel_base * self.design[1] / sum(self.design)


class Prices(Block):
    """Constants of the cost function of Kovács and Farkas (2017), in their currency ($)."""

    steel: Ratio = 1.0
    """Per kg."""
    labour: Ratio = 1.0
    """Per minute of assembly and welding."""
    first_assembly: Ratio = 3.0
    """Difficulty Θ1 of assembling top flange, webs and diaphragms."""
    other_assembly: Ratio = 2.0
    """Difficulty Θ2 of the other assemblies."""
    welding_overhead: Factor = 1.3
    """Total welding time over arc time."""
    fillet_time: Ratio = 0.3394e-3
    """Arc minutes per mm of flat fillet weld and mm² of throat."""
    positional_fillet_time: Ratio = 0.7889e-3
    """The same for the diaphragms' welds."""
    butt_time: Ratio = 0.152e-3
    """Arc minutes per mm of K weld and thickness^1.94."""
    fillet_throat: Coordinate = assumed(6.0, gt=0)
    """Weld size a_w."""
    plate_length: Breadth = 1500.0
    """Of the pieces that webs and flanges are butt-welded from."""
    laminate: Ratio = 42.0
    """Per m² and layer."""
    laminating: Ratio = 20.0
    """Labour per m² and layer."""
    adhesive: Ratio = 18.7
    """Per kg."""
    first_bond: Ratio = 1.2
    """Adhesive between steel and laminate, kg/m²."""
    further_bond: Ratio = 0.7
    """Adhesive between two layers, kg/m²."""


class EndCarriage(Block):
    """What carries each end of the bridge."""

    weight: Weight = 0.0
    """Of one, with its drive."""
    wheels: Count = Field(2, ge=1, le=16)
    """Of one. They share its load equally."""


class CraneBase(Block):
    """One girder of two, with the rail over the web at y > 0."""

    capacity: Weight = Field(gt=0)
    """The hook load of the whole crane."""
    trolley: Weight | None = None
    """The whole trolley. Default: `trolley_base` + `trolley_factor` · Q^`trolley_exponent`, in tonnes."""
    trolley_base: Ratio = 1.2
    """m0 of Savković et al. (2013), for class 2m/M5."""
    trolley_factor: Ratio = 0.08
    """K of the same."""
    trolley_exponent: Ratio = Field(1.2, le=3)
    """α of the same."""
    wheel_base: Annotated[Breadth, Field(ge=100)] = assumed(2000.0)
    """Between the two wheels on this girder."""
    welds_peened: bool = False
    """Hammer peening of the diaphragm welds, for `kovacs-2017`."""
    trolley_positions: Count = Field(50, ge=1, le=500)
    """For the envelopes."""
    end_carriage: EndCarriage = EndCarriage()
    """For the wheel loads on the runway."""
    prices: Prices = Prices()
    """The cost function."""

    # What the rules cover. A key that they would ignore is refused, or warned of.
    covers_laminate: ClassVar[bool] = False
    covers_fatigue: ClassVar[bool] = False
    counts_stiffeners: ClassVar[bool] = True

    @property
    def trolley_weight(self) -> float:
        if self.trolley is not None:
            return self.trolley
        return usual_trolley(self.capacity, self.trolley_base, self.trolley_factor, self.trolley_exponent)

    @property
    def stress_factor(self) -> float:
        """ν1: fy/γm over the design stress."""
        return 1.0

    @property
    def lateral_limit(self) -> float | None:
        """Horizontal deflection over span, if the rules limit it."""
        return None

    @abstractmethod
    def loads(self, span: float) -> CraneLoads:
        """On one of the two girders."""

    @abstractmethod
    def wheel_forces(self) -> tuple[Term, Term, Term]:
        """On both wheels of one girder together: the design force, its inertia, and the force for deflection."""

    def term(self, key: str, symbol: str) -> Term:
        return given(symbol, getattr(self, key), "", key.replace("_", " "))

    @property
    def weights(self) -> tuple[Term, Term]:
        return given("Q", self.capacity, "N", "hook load"), given("G_t", self.trolley_weight, "N", "trolley")

    @abstractmethod
    def load_constants(self) -> dict[str, str]:
        """Every key that adds a load or a factor on one, with its value in words."""

    def default_loads(self) -> list[str]:
        """Those loads and factors that the case leaves to their defaults."""
        trolley = amount(self.trolley_weight / GRAVITY, "t", ".3g") + ", from the capacity"
        shown = self.load_constants() | {"trolley": trolley}
        unset = [key for key in shown if key not in self.model_fields_set or getattr(self, key) is None]
        return [f"crane.{key} = " + shown[key] for key in unset]
