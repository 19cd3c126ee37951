"""The keys that the papers' rule sets add to the `crane` block, and the wheel loads that they make."""

from abc import abstractmethod
from dataclasses import dataclass
from typing import Any, ClassVar

from pydantic import Field

from girdercheck.case.case import CraneFactors
from girdermodel.description.crane import Crane, usual_trolley
from girdermodel.description.deflection_limits import DeflectionRatio
from girdermodel.description.fields import (
    Block,
    Breadth,
    Coordinate,
    Count,
    Factor,
    Ratio,
    assumed,
)
from girdermodel.working.terms import Term, given


@dataclass(frozen=True)
class PaperLoads:
    """A paper's loads on one girder. Each pair is in N, for the heavier wheel and the lighter one.

    Attributes:
        design: The wheel loads with every factor.
        inertia: Their lateral forces.
        service: The wheel loads for deflection.
        service_at: Where the heavier wheel stands for deflection, in mm from the left support.
        wheel_base: Between the wheels, in mm.
        wheel_length: The length in mm over which the rail spreads a wheel onto the flange.
        duty_factor: The factor on own weight.
        cab, cab_at: The cab's factored weight in N, and its distance from the left support in mm.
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
        """The distance e1 in mm from the heavier wheel to the resultant of both."""
        return self.wheel_base * self.design[1] / sum(self.design)


class Prices(Block):
    """Constants of the cost function of Kovács and Farkas (2017), in their currency ($)."""

    steel: Ratio = 1.0
    """Price of steel per kg."""
    labour: Ratio = 1.0
    """Price of a minute of assembly and welding."""
    first_assembly: Ratio = 3.0
    """Difficulty Θ1 of assembling top flange, webs and diaphragms."""
    other_assembly: Ratio = 2.0
    """Difficulty Θ2 of the other assemblies."""
    welding_overhead: Factor = 1.3
    """Total welding time over arc time."""
    fillet_time: Ratio = 0.3394e-3
    """Arc minutes per mm of flat fillet weld and mm² of throat."""
    positional_fillet_time: Ratio = 0.7889e-3
    """Arc minutes per mm of the diaphragms' fillet welds and mm² of throat."""
    butt_time: Ratio = 0.152e-3
    """Arc minutes per mm of K weld and thickness^1.94."""
    fillet_throat: Coordinate = assumed(6.0, gt=0)
    """Throat of the fillet welds, a_w."""
    plate_length: Breadth = 1500.0
    """Length of the pieces that webs and flanges are butt-welded from."""
    laminate: Ratio = 42.0
    """Price of the laminate per m² and layer."""
    laminating: Ratio = 20.0
    """Price of laminating per m² and layer."""
    adhesive: Ratio = 18.7
    """Price of the adhesive per kg."""
    first_bond: Ratio = 1.2
    """Adhesive between steel and laminate, kg/m²."""
    further_bond: Ratio = 0.7
    """Adhesive between two layers, kg/m²."""


class PaperConstants(CraneFactors):
    """The keys that every paper adds to `crane`. It is one girder of two, with the rail over the web at y > 0."""

    # Each paper gives these its own defaults and meanings.
    lateral_factor: Factor
    attachments: Factor
    resistance_factor: Factor
    deflection_limit: DeflectionRatio
    trolley_base: Ratio = 1.2
    """m0 of the default trolley, m0 + K·Q^α in tonnes: Savković et al. (2013), for class 2m/M5."""
    trolley_factor: Ratio = 0.08
    """K of the default trolley, m0 + K·Q^α."""
    trolley_exponent: Ratio = Field(1.2, le=3)
    """α of the default trolley, m0 + K·Q^α."""
    welds_peened: bool = False
    """Whether the diaphragms' welds are hammer peened. Only `kovacs-2017` counts it."""
    trolley_positions: Count = Field(50, ge=1, le=500)
    """Number of trolley positions in the envelopes that are compared with FE."""
    prices: Prices = Prices()
    """Prices and welding times of the cost function."""

    counts_stiffeners: ClassVar[bool] = True

    def crane_defaults(self, crane: Crane) -> dict[str, Any]:
        """Return the physical data that the paper gives a crane which leaves them out."""
        return {"trolley": usual_trolley(crane.capacity, self.trolley_base, self.trolley_factor, self.trolley_exponent)}

    @property
    def stress_factor(self) -> float:
        """The load factor ν1, which is fy/γm over the design stress."""
        return 1.0

    @property
    def lateral_limit(self) -> float | None:
        """The largest lateral deflection over the span, if the rules limit it."""
        return None

    @abstractmethod
    def loads(self, crane: Crane, span: float) -> PaperLoads:
        """Return the loads on one of the two girders, of this `span` in mm."""

    @abstractmethod
    def wheel_forces(self, crane: Crane) -> tuple[Term, Term, Term]:
        """Return three forces in N on both wheels of one girder: design load, inertia, and load for deflection."""

    def term(self, key: str, symbol: str) -> Term:
        """Return a constant as a term of the working."""
        return given(symbol, getattr(self, key), "", key.replace("_", " "))

    @abstractmethod
    def load_constants(self) -> dict[str, str]:
        """Return every key that adds a load or a factor on one, with its value in words."""


def weights_of(crane: Crane) -> tuple[Term, Term]:
    """Return the hook load and the trolley's weight, in N."""
    return given("Q", crane.capacity, "N", "hook load"), given("G_t", crane.trolley_weight, "N", "trolley")


def assumed_constants(block: Block) -> dict[str, float]:
    """Return the constants that no paper gives and the case does not set, with the values used."""
    return {
        name: getattr(block, name)
        for name, declared in type(block).model_fields.items()
        if declared.json_schema_extra and name not in block.model_fields_set
    }
