"""Steel grades and the bonded laminate."""

import re
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from boxgirder.schema.fields import Block, Breadth, Density, Film, Ratio, Stress, Text

GRADES = (235, 275, 355, 420, 450, 460, 500, 550, 620, 690, 700, 890, 960)
KG_PER_M3 = 1e-12  # in t/mm³
_GRADE = re.compile(r"S ?(\d{3}) ?(?:[JKNMQL][A-Z0-9]{0,4})?(?: ?\+ ?[A-Z0-9]{1,3})*")


class Material(Block):
    """An isotropic metal."""

    name: Text = "steel"
    """Shown in the report."""
    yield_strength: Stress
    """Not reduced for plate thickness."""
    E: Stress = Field(210000.0, ge=1000)
    """Young's modulus."""
    nu: Ratio = Field(0.3, lt=0.5)
    """Poisson's ratio."""
    density: Density = 7850.0
    """Mass per volume."""

    @property
    def G(self) -> float:
        return self.E / (2 * (1 + self.nu))

    @property
    def rho(self) -> float:
        """Density in t/mm³."""
        return self.density * KG_PER_M3


def _from_grade(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    grade = _GRADE.fullmatch(value.strip().upper())
    if grade is None or int(grade[1]) not in GRADES:
        known = ", ".join(f"S{strength}" for strength in GRADES)
        raise ValueError(f"unknown steel grade '{value[:40]}': use one of {known}, or give yield_strength and E")
    return {"name": f"S{grade[1]}", "yield_strength": int(grade[1])}


GradeOrMaterial = Annotated[Material, BeforeValidator(_from_grade, json_schema_input_type=str | Material)]


class Adhesive(Block):
    """The bond line between flange and laminate."""

    thickness: Film = 2.0
    """In total, whatever the number of layers."""
    E: Stress = Field(3800.0, ge=10)
    """Young's modulus."""
    nu: Ratio = Field(0.35, lt=0.5)
    """Poisson's ratio."""
    density: Density = 1200.0
    """Mass per volume."""


class Cfrp(Block):
    """A laminate bonded under the whole length of the bottom flange, fibres along the girder."""

    layers: int = Field(ge=0, le=200)
    """0 means no laminate and no adhesive."""
    layer_thickness: Film = 1.0
    """Of one layer."""
    width: Breadth | None = None
    """Default: that of the flange."""
    E: Stress = Field(234000.0, ge=10000)
    """Along the fibres."""
    E_across: Stress = Field(10000.0, ge=100)
    """Across the fibres."""
    G: Stress = Field(5000.0, ge=100)
    """Shear modulus, in every plane."""
    nu: Ratio = Field(0.3, lt=0.5)
    """Poisson's ratio."""
    density: Density = 1600.0
    """Mass per volume."""
    adhesive: Adhesive = Adhesive()
    """The bond line."""
