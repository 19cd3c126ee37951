"""Constants and loads of the rule sets of Savković et al."""

from typing import Any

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
    Ratio,
    Time,
    Weight,
    assumed,
)
from girdermodel.phrases import amount
from girdermodel.working.terms import Term, let


class SavkovicConstants(PaperConstants):
    """Keys of `crane` under Savković's two rule sets, beside `capacity`, `trolley`, `wheel_base`, `end_carriage`."""

    dynamic_factor: Factor = 1.15
    """Dynamic factor on the hook load, ψ."""
    duty_factor: Factor = 1.05
    """Duty factor on all loads, γ."""
    lateral_factor: Factor = 0.1
    """Lateral over vertical load, ka."""
    wheel_ratio: Ratio = assumed(1.0, le=1)
    """The lighter wheel's load over the heavier one's, w."""
    cab: Weight = 15000.0
    """Weight of the cab on this girder, Gk."""
    cab_distance: Coordinate = Field(2300.0, ge=0)
    """Distance of the cab from the left support, ek."""
    walkway: LineLoad = 0.0
    """Weight per length of a walkway over the rail-side web, beyond the allowance for `attachments`."""
    attachments: Factor = assumed(1.2, ge=1)
    """Own weight over that of flanges and webs, μ."""
    load_factor: Factor = assumed(1.5)
    """Safety factor ν1, inferred from eqs. 45 and 46 of the multicriterion paper."""
    resistance_factor: Factor = assumed(1.1)
    """Partial factor on yield, γm."""
    deflection_limit: DeflectionRatio = Field(1 / 600, le=0.05)
    """Largest vertical deflection, over the span."""
    horizontal_deflection_limit: DeflectionRatio = Field(1 / 600, le=0.05)
    """Largest lateral deflection, over the span."""
    damping_time_limit: Time = 15.0
    """Longest time in which the vertical vibration may die away, Td."""
    log_decrement: Factor = assumed(0.08)
    """Logarithmic decrement of the vertical vibration, γd."""
    reduced_mass: Factor = 0.486
    """The share of the girder's mass that moves with midspan."""
    wheel_length: Breadth = 121.5
    """Length over which the rail spreads a wheel load onto the flange."""
    upper_wheel_factor: Factor | None = None
    """Buckling coefficient Kσy of the upper web panel. Default: 0.5 for the papers' layout, else computed."""
    lower_wheel_factor: Factor | None = None
    """Buckling coefficient Kσy of the lower web panel. Default: 1.2 for the papers' layout, else computed."""
    imperfection: Ratio = 0.489
    """Imperfection factor of the lateral buckling curve."""
    jus_wheel_length: Breadth = 159.1
    """Loaded length of the web in the JUS checks."""
    jus_flange_slenderness: Factor = 65.0
    """Largest clear width over thickness of an S235 flange."""
    thickness_ratio: Factor = 1.33
    """Flange over web thickness in the closed-form optimum, e = t1/t2."""
    web_slenderness: Factor = 210.0
    """Web height over thickness in the closed-form optimum, s = h/t2."""

    @property
    @override
    def stress_factor(self) -> float:
        return self.load_factor

    @property
    @override
    def lateral_limit(self) -> float:
        return self.horizontal_deflection_limit

    def crane_defaults(self, crane: Crane) -> dict[str, Any]:
        """Return the papers' defaults for a crane, with the wheels' shares of the load."""
        return super().crane_defaults(crane) | {"wheel_shares": (1.0, self.wheel_ratio)}

    def _on_each_wheel(self, force: float) -> tuple[float, float]:
        return force / (1 + self.wheel_ratio), force * self.wheel_ratio / (1 + self.wheel_ratio)

    def wheel_forces(self, crane: Crane) -> tuple[Term, Term, Term]:
        """Return the design load, its inertia and the load for deflection, in N: eqs. 24, 26 and 93 of 2013."""
        hook, trolley = weights_of(crane)
        duty = self.term("duty_factor", "γ")
        static = let("F_s", (hook + trolley) / 2, "N", "for the deflections")
        return (
            let("F_z", duty * (self.term("dynamic_factor", "ψ") * hook + trolley) / 2, "N", "downward, on both wheels"),
            let("F_y", duty * self.term("lateral_factor", "k_a") * static, "N", "lateral, on both wheels"),
            static,
        )

    @override
    def loads(self, crane: Crane, span: float) -> PaperLoads:
        design, inertia, service = (self._on_each_wheel(float(force)) for force in self.wheel_forces(crane))
        return PaperLoads(
            design=design,
            inertia=inertia,
            service=service,
            service_at=span / 2,
            wheel_base=crane.wheel_base[0],
            wheel_length=self.wheel_length,
            duty_factor=self.duty_factor,
            cab=self.duty_factor * self.cab,
            cab_at=self.cab_distance,
        )

    @override
    def load_constants(self) -> dict[str, str]:
        shown = {key: f"{getattr(self, key):g}" for key in ("dynamic_factor", "lateral_factor", "duty_factor")}
        if self.cab:
            shown["cab"] = amount(self.cab, "N", shown_in=("kN", 1000)) + " on this girder"
            shown["cab_distance"] = amount(self.cab_distance, "mm")
        return shown
