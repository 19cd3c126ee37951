"""What a collapse analysis assumes."""

from itertools import pairwise
from typing import Self

from pydantic import Field, model_validator

from girdermodel.description.fields import Block, Factor, Film, Stress

HARDENING = 1e-4  # of E: EN 1993-1-5, C.6
MOST_PLASTIC_STRAIN = 0.05  # EN 1993-1-5, C.8
GAUGE_LENGTH = 10.0  # thicknesses, over which the plastic strain is a mean


class Collapse(Block):
    """The imperfections and the steel of the collapse analysis. By default they follow EN 1993-1-5, annex C."""

    imperfection: Film | None = None
    """Amplitude of the first buckling mode, taken as the only imperfection and with the worse sign."""
    local_imperfection: Film | None = None
    """Amplitude of each plate's buckling mode. Default: 1/200 of a panel's shorter side, and 1/50 of an outstand."""
    lateral_imperfection: Film | None = None
    """Amplitude of the lateral bow. Default: 1/300 of its half wave; 1/200 with flanges over 40 mm; 1/400 for a box."""
    hardening: Factor = Field(HARDENING, le=0.1)
    """Slope of the stress-strain curve after yield, as a share of E."""
    curve: tuple[tuple[Factor, Stress], ...] = Field((), max_length=100)
    """Points [strain, stress] after yield, in place of `hardening`. Beyond the last, the slope is E/10000."""
    plastic_strain: Factor = Field(MOST_PLASTIC_STRAIN, ge=0.001, le=0.2)
    """Plastic strain (a mean over ten thicknesses) that counts as collapse if any fibre reaches it before the peak."""

    @model_validator(mode="after")
    def _says_each_thing_once(self) -> Self:
        if self.imperfection and (self.local_imperfection or self.lateral_imperfection):
            raise ValueError("'imperfection' is the only one: remove it, or the local and lateral ones")
        if self.curve and "hardening" in self.model_fields_set:
            raise ValueError("give 'curve' or 'hardening', not both")
        if any(strain >= 1 for strain, _ in self.curve):
            raise ValueError("a strain of 'curve' is 100 % or more: write 0.02 or '2 %'")
        if any(after[0] <= before[0] or after[1] < before[1] for before, after in pairwise(self.curve)):
            raise ValueError("along 'curve' the strain must rise and the stress may not fall: end it at its top")
        return self

    def plastic_curve(self, E: float, yield_strength: float) -> list[tuple[float, float]]:
        """Return the points (plastic strain, stress) from first yield on. Stresses and `E` are in MPa."""
        return [(0.0, yield_strength), *((strain - stress / E, stress) for strain, stress in self.curve)]
