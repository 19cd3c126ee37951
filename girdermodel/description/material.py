"""The steel and the bonded laminate."""

from typing import Annotated, Any

import numpy as np
from pydantic import BeforeValidator, Field

from girdermodel.arrays import Values
from girdermodel.description.fields import Block, Breadth, Count, Density, Film, Ratio, Stress, Text
from girdermodel.description.grades import GRADES, TENSILE_STRENGTHS, Grade, grade_named

KG_PER_M3 = 1e-12  # in t/mm³
_LEAST_TENSILE_RATIO = 1.1


class Material(Block):
    """An isotropic metal."""

    name: Text = "steel"
    """Name of the material, as shown in the report."""
    yield_strength: Stress
    """Yield strength of every plate. Thick plates get less only if `name` is a grade of this strength."""
    tensile_strength: Stress | None = None
    """Tensile strength, for the standards' rule sets. Default: the grade's, or 1.1 times the yield strength."""
    E: Stress = Field(210000.0, ge=1000)
    """Young's modulus."""
    nu: Ratio = Field(0.3, lt=0.5)
    """Poisson's ratio."""
    density: Density = 7850.0
    """Mass per volume."""

    @property
    def G(self) -> float:
        """The shear modulus in MPa."""
        return self.E / (2 * (1 + self.nu))

    @property
    def rho(self) -> float:
        """The density in t/mm³."""
        return self.density * KG_PER_M3

    @property
    def grade(self) -> Grade | None:
        """The grade that it is named after; None if the yield strength is the user's own."""
        grade = grade_named(self.name)
        return grade if grade and grade.strengths[0] == self.yield_strength else None

    @property
    def thickness_steps(self) -> tuple[tuple[float, ...], tuple[int, ...]] | None:
        """The largest thickness in mm and the yield strength in MPa of each step of its grade; None without one."""
        return (grade.largest, grade.strengths) if (grade := self.grade) else None

    @property
    def ultimate(self) -> float:
        """The tensile strength in MPa."""
        grade = self.grade
        usual = TENSILE_STRENGTHS[grade.name] if grade else _LEAST_TENSILE_RATIO * self.yield_strength
        return self.tensile_strength or usual

    def strength(self, thickness: Values) -> Values:
        """Return the yield strength in MPa of plates of this `thickness` in mm."""
        if self.thickness_steps is None:
            return self.yield_strength + 0 * thickness
        largest, strengths = self.thickness_steps
        return np.array(strengths, dtype=float)[np.searchsorted(largest[:-1], thickness)]


def _from_grade(value: Any) -> Any:
    if not isinstance(value, str):
        return value
    grade = grade_named(value)
    if grade is None:
        known = ", ".join(listed.name for listed in GRADES)
        raise ValueError(f"unknown steel grade '{value[:40]}': use one of {known}, or give yield_strength and E")
    return {"name": grade.name, "yield_strength": grade.strengths[0]} | ({"E": grade.E} if grade.E else {})


GradeOrMaterial = Annotated[Material, BeforeValidator(_from_grade, json_schema_input_type=str | Material)]


class Adhesive(Block):
    """The bond line between flange and laminate."""

    thickness: Film = 2.0
    """Total thickness of the adhesive, whatever the number of layers."""
    E: Stress = Field(3800.0, ge=10)
    """Young's modulus."""
    nu: Ratio = Field(0.35, lt=0.5)
    """Poisson's ratio."""
    density: Density = 1200.0
    """Mass per volume."""


class Cfrp(Block):
    """A laminate bonded under the whole length of the bottom flange, fibres along the girder."""

    layers: Count = Field(ge=0, le=200)
    """Number of layers. 0 means no laminate and no adhesive."""
    layer_thickness: Film = 1.0
    """Thickness of one layer."""
    width: Breadth | None = None
    """Width of the laminate. Default: that of the bottom flange."""
    E: Stress = Field(234000.0, ge=10000)
    """Young's modulus along the fibres."""
    E_across: Stress = Field(10000.0, ge=100)
    """Young's modulus across the fibres."""
    G: Stress = Field(5000.0, ge=100)
    """Shear modulus, in every plane."""
    nu: Ratio = Field(0.3, lt=0.5)
    """Poisson's ratio."""
    density: Density = 1600.0
    """Mass per volume."""
    adhesive: Adhesive = Adhesive()
    """The adhesive between flange and laminate."""
