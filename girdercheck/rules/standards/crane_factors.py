"""The keys of the `crane` block that are a standard's factors, and no physical data."""

from typing import Annotated, Literal

from pydantic import Field

from girdercheck.case.case import CraneFactors
from girdermodel.description.fields import AnySpelling, Factor, Ratio


class StandardCraneFactors(CraneFactors):
    """Further keys of `crane` under `fem-1001` and `eurocode-3`."""

    dynamic_factor: Factor | None = None
    """Dynamic factor on the hook load. Default: from `hoist_speed`."""
    duty_factor: Factor | None = None
    """Amplifying coefficient γc of `fem-1001`, on all loads. Default: from the `duty`."""
    lateral_factor: Ratio | None = None
    """Lateral force over weight. Default: from `acceleration`, or 0.1 for a runway's trolley under `eurocode-3`."""
    braking_factor: Ratio | None = None
    """Force along the girder over the static wheel load. Default: from `acceleration`, or `eurocode_3.friction`."""
    skewing_factor: Ratio | None = None
    """Lateral force over wheel load. Default: by span over wheel base, or 0.293 under `eurocode-3`."""
    hoist_class: Annotated[Literal["HC1", "HC2", "HC3", "HC4"], AnySpelling] = "HC2"
    """Hoisting class, which sets the dynamic factor under `eurocode-3`."""
    trolley_skewing_factor: Ratio = Field(0.05, le=1)
    """Lateral couple over wheel load of a skewing trolley on two girders. 0.05 suits a gauge of two wheel bases."""
