"""The `crane` block, with every constant of the rule sets."""

from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag

from boxgirder.schema.fields import (
    AnyCase,
    Block,
    Breadth,
    Coordinate,
    Factor,
    LineLoad,
    Ratio,
    Stress,
    Time,
    Weight,
    assumed,
    lower_case,
)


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
    trolley_positions: int = Field(50, ge=1, le=500)
    """For the envelopes."""
    prices: Prices = Prices()
    """The cost function."""


class SavkovicCrane(CraneBase):
    """A crane under the rules of Savković et al."""

    rules: Annotated[Literal["savkovic-2013", "savkovic-multicriterion"], AnyCase] = "savkovic-2013"
    """The rule set; or `kovacs-2017`."""
    dynamic_factor: Factor = 1.15
    """ψ, on the hook load."""
    duty_factor: Factor = 1.05
    """γ, on all loads."""
    lateral_factor: Factor = 0.1
    """ka: horizontal over vertical load."""
    wheel_ratio: Ratio = assumed(1.0, le=1)
    """w: the lighter wheel's load over the heavier's."""
    cab: Weight = 15000.0
    """Gk, on this girder."""
    cab_distance: Coordinate = Field(2300.0, ge=0)
    """ek, from the left support."""
    walkway: LineLoad = 0.0
    """Beyond the allowance for attachments; acts over the rail web."""
    attachments: Factor = assumed(1.2, ge=1)
    """μ: own weight over that of flanges and webs."""
    load_factor: Factor = assumed(1.5)
    """ν1, inferred from eqs. 45 and 46 of the multicriterion paper."""
    resistance_factor: Factor = assumed(1.1)
    """γm."""
    deflection_limit: Factor = Field(1 / 600, le=0.05)
    """Vertical deflection over span."""
    horizontal_deflection_limit: Factor = Field(1 / 600, le=0.05)
    """Horizontal deflection over span."""
    damping_time_limit: Time = 15.0
    """Td."""
    log_decrement: Factor = assumed(0.08)
    """γd, of the vertical vibration."""
    reduced_mass: Factor = 0.486
    """The share of the girder's mass that moves with midspan."""
    wheel_length: Breadth = 121.5
    """Length over which the rail spreads a wheel load onto the flange."""
    upper_wheel_factor: Factor | None = None
    """Kσy of the upper web panel. Default: 0.5 for the papers' layout, computed for any other."""
    lower_wheel_factor: Factor | None = None
    """Kσy of the lower web panel. Default: 1.2 for the papers' layout, computed for any other."""
    imperfection: Ratio = 0.489
    """Of the lateral buckling curve."""
    jus_wheel_length: Breadth = 159.1
    """Loaded length of the web in the JUS checks."""
    jus_flange_slenderness: Factor = 65.0
    """Largest clear width over thickness of an S235 flange."""
    thickness_ratio: Factor = 1.33
    """e = t1/t2, for the closed-form optimum."""
    web_slenderness: Factor = 210.0
    """s = h/t2, for the closed-form optimum."""


class KovacsCrane(CraneBase):
    """A crane under the rules of Kovács and Farkas (2017)."""

    rules: Annotated[Literal["kovacs-2017"], AnyCase]
    """The rule set."""
    dynamic_factor: Factor = 1.1
    """ψd, on the hook load."""
    lateral_factor: Factor = 0.15
    """Mass force coefficient 0.3, with half the wheels driven."""
    walkway: LineLoad = 1.9
    """Walkway and rail; acts over the rail web."""
    attachments: Factor = Field(1.05, ge=1)
    """Own weight over that of flanges and webs."""
    resistance_factor: Factor = 1.1
    """Yield strength over the design stress."""
    deflection_limit: Factor = Field(1 / 500, le=0.05)
    """Deflection under the hook load alone, over span."""
    rail_height: Coordinate = Field(70.0, ge=0)
    """hs."""
    wheel_contact: Breadth = 50.0
    """Length of the wheel's contact with the rail."""
    wheel_factor: Factor | None = None
    """kσy of the web. Default: 1 for the panel it was read for (a/h = 2.7, c/a = 0.15), computed for any other."""
    fatigue_factor: Factor = 1.25
    """γf."""
    spectrum_factor: Factor = 0.125
    """s3."""
    rail_weld_class: Stress = 112.0
    """ΔσC of the K weld under the rail."""
    rail_weld_shear_class: Stress = 80.0
    """ΔτC of the same."""
    diaphragm_weld_class: Stress = 63.0
    """ΔσC of the diaphragms' fillet welds."""
    peening_gain: Factor = assumed(1.3)
    """Fatigue strength gained by peening, inferred from the two printed limits."""
    laminate_strength: Stress = 3450.0
    """In tension."""
    laminate_endurance: Factor = 0.2
    """Fatigue strength over tensile strength."""
    adhesive_strength: Stress = 18.0
    """In shear."""


def _rule_family(value: Any) -> str:
    rules = value.get("rules") if isinstance(value, dict) else getattr(value, "rules", None)
    return "<kovacs>" if str(lower_case(rules)).startswith("kov") else "<savkovic>"


Crane = Annotated[
    Annotated[SavkovicCrane, Tag("<savkovic>")] | Annotated[KovacsCrane, Tag("<kovacs>")], Discriminator(_rule_family)
]


def assumed_constants(block: Block) -> dict[str, float]:
    """The constants that no paper gives and the case does not set, with the values used."""
    return {
        name: getattr(block, name)
        for name, field in type(block).model_fields.items()
        if field.json_schema_extra and name not in block.model_fields_set
    }
