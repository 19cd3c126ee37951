"""Constants and loads of the rule set of Kovács and Farkas (2017)."""

from typing import Any, ClassVar

from pydantic import Field
from typing_extensions import override

from girdercheck.rules.papers.constants import PaperConstants, PaperLoads, weights_of
from girdermodel.description.crane import Crane
from girdermodel.description.deflection_limits import DeflectionRatio
from girdermodel.description.fields import (
    Breadth,
    Coordinate,
    Factor,
    LineLoad,
    Stress,
    assumed,
)
from girdermodel.phrases import amount
from girdermodel.working.terms import Term, let


class KovacsConstants(PaperConstants):
    """Further keys of `crane` under `kovacs-2017`, beside `capacity`, `trolley`, `wheel_base` and `end_carriage`."""

    dynamic_factor: Factor = 1.1
    """Dynamic factor on the hook load, ψd."""
    lateral_factor: Factor = 0.15
    """Lateral force over weight. The default is a mass force coefficient of 0.3, with half the wheels driven."""
    walkway: LineLoad = 1.9
    """Weight per length of walkway and rail, over the rail-side web."""
    attachments: Factor = Field(1.05, ge=1)
    """Own weight over that of flanges and webs."""
    resistance_factor: Factor = 1.1
    """Yield strength over the design stress."""
    deflection_limit: DeflectionRatio = Field(1 / 500, le=0.05)
    """Largest deflection under the hook load alone, over the span."""
    rail_height: Coordinate = Field(70.0, ge=0)
    """Height of the rail, hs."""
    wheel_contact: Breadth = 50.0
    """Length of the wheel's contact with the rail."""
    wheel_factor: Factor | None = None
    """Buckling coefficient kσy of the web. Default: 1 for a/h = 2.7 and c/a = 0.15, and otherwise computed."""
    fatigue_factor: Factor = 1.25
    """Partial factor on fatigue, γf."""
    spectrum_factor: Factor = 0.125
    """Stress history parameter, s3."""
    rail_weld_class: Stress = 112.0
    """Fatigue class ΔσC of the K weld under the rail."""
    rail_weld_shear_class: Stress = 80.0
    """Fatigue class in shear ΔτC of the K weld under the rail."""
    diaphragm_weld_class: Stress = 63.0
    """Fatigue class ΔσC of the diaphragms' fillet welds."""
    peening_gain: Factor = assumed(1.3)
    """Fatigue strength gained by peening, inferred from the two printed limits."""
    laminate_strength: Stress = 3450.0
    """Tensile strength of the laminate."""
    laminate_endurance: Factor = 0.2
    """The laminate's fatigue strength over its tensile strength."""
    adhesive_strength: Stress = 18.0
    """Shear strength of the adhesive."""

    counts_stiffeners: ClassVar[bool] = False

    @property
    def loaded_length(self) -> float:
        """The length in mm over which the rail spreads a wheel onto the flange: eq. 21."""
        return self.wheel_contact + 2 * self.rail_height

    def crane_defaults(self, crane: Crane) -> dict[str, Any]:
        """Return the papers' defaults for a crane, with the length of a wheel's load."""
        return super().crane_defaults(crane) | {"wheel_length": self.loaded_length}

    def wheel_forces(self, crane: Crane) -> tuple[Term, Term, Term]:
        """Return the design load, its inertia and the load for deflection, in N: eqs. 8, 9 and 38."""
        hook, trolley = weights_of(crane)
        return (
            let("F_z", (self.term("dynamic_factor", "ψ_d") * hook + trolley) / 2, "N", "downward, on both wheels"),
            let("F_y", self.term("lateral_factor", "k_m") * trolley / 2, "N", "lateral, on both wheels"),
            let("F_s", hook / 2, "N", "for the deflection"),
        )

    def loads(self, crane: Crane, span: float) -> PaperLoads:
        """Return the loads on one girder, with both wheels equal."""
        design, inertia, hook = (float(force) / 2 for force in self.wheel_forces(crane))
        return PaperLoads(
            design=(design, design),
            inertia=(inertia, inertia),
            service=(hook, hook),
            service_at=(span - crane.wheel_base[0]) / 2,
            wheel_base=crane.wheel_base[0],
            wheel_length=self.loaded_length,
            duty_factor=1.0,
            cab=0.0,
            cab_at=0.0,
        )

    @override
    def load_constants(self) -> dict[str, str]:
        shown = {key: f"{getattr(self, key):g}" for key in ("dynamic_factor", "lateral_factor", "attachments")}
        return shown | {"walkway": amount(self.walkway, "N/mm", shown_in=("kN/m", 1))}
