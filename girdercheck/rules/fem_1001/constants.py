"""The constants of `rules: fem-1001`, as others report FEM 1.001 (3rd edition, 1998)."""

from typing import Annotated, Literal

from girdercheck.rules.standards.constants import Fraction, Margin, StandardConstants
from girdermodel.description.fields import AnySpelling, Factor, Speed
from girdermodel.description.material import Material
from girdermodel.working.terms import Term, given, least, let

_HIGH_YIELD_RATIO = 0.7
_ST_52_ALLOWS, _ST_52_YIELD_AND_TENSILE = 360.0, 870.0  # MPa
_SOLD_AS_ST_52 = ("St 52", "S355")

Notch = Annotated[Literal["W0", "K0", "K1", "K2", "K3", "K4"], AnySpelling]


class Fem1001Constants(StandardConstants):
    """Constants of `rules: fem-1001`."""

    safety: tuple[Margin, Margin, Margin] = (1.5, 1.33, 1.1)
    """Safety against yield. For cases I, II and III."""
    buckling_safety: tuple[Margin, Margin, Margin] = (1.7, 1.5, 1.35)
    """Safety against buckling in even compression. For the same cases."""
    buckling_relief: tuple[Fraction, Fraction, Fraction] = (0.175, 0.125, 0.075)
    """What that safety loses for each unit that ψ is below 1."""
    least_dynamic_factor: Margin = 1.15
    """Least dynamic coefficient."""
    dynamic_slope: Factor = 0.6
    """Rise of the dynamic coefficient for each m/s of hoisting."""
    inertia_factor: Margin = 2.0
    """Dynamic factor on inertia. For the hook load it is the least."""
    dynamic_test: Margin = 1.2
    """Dynamic test load over capacity."""
    static_test: Margin = 1.4
    """Static test load over capacity."""
    least_buffer_speed: Speed = 700.0
    """Speed below which a buffer is not checked, if the load can swing. Booklet 9 has 0.4 m/s."""
    stability_static: Margin = 1.6
    """Factor on the hook load against overturning at rest."""
    stability_dynamic: Margin = 1.35
    """Factor on the hook load against overturning in motion."""
    stability_backward: Fraction = 0.2
    """Share of the hook load that pulls upward when it is lost."""
    stability_storm: Margin = 1.2
    """Factor on a storm against overturning."""
    fillet_tension: Fraction = 0.706
    """Share of the allowable stress for a fillet in tension."""
    fillet_compression: Fraction = 0.8125
    """Share of it for a fillet in compression."""
    penetration_tension: Fraction = 0.875
    """Share of it for an ordinary K weld in tension."""
    weld_shear: Fraction = 0.706
    """Share of it for a weld in shear."""
    local_share: Fraction = 0.75
    """Share of a hoist's bending of the flange that counts beside the girder's."""
    notch_longitudinal: Notch = "K0"
    """Notch case along a continuous weld. It is detail 0,31 of A-3.6."""
    notch_diaphragm: Notch = "K3"
    """Notch case of a plate that a diaphragm is welded to. It is one case worse if welded from one side."""
    notch_butt: Notch = "K2"
    """Notch case across a butt weld between two thicknesses."""
    notch_penetration: Notch = "K3"
    """Notch case across a T joint with full penetration, as under a wheel."""
    notch_fillet: Notch = "K4"
    """Notch case across a T joint with fillets."""

    def allowable(self, fy: Term, material: Material, safety: Term) -> Term:
        """Return the allowable stress σa = fy/νE in MPa, by 3.2.1.1. `fy` is in MPa, and `safety` is νE.

        For a steel with fy/fu above 0.7 it is at most (fy + fu)/870 of the value for St 52. Table 3.2.1.1 lists St 52
        (Fe 510, now S355) itself, so that steel is not reduced.
        """
        is_listed = material.grade and material.grade.name in _SOLD_AS_ST_52 and not material.tensile_strength
        if is_listed or material.yield_strength <= _HIGH_YIELD_RATIO * material.ultimate:
            return let("σ_a", fy / safety, "MPa", "allowable stress")
        nominal = given("f_y,nom", material.yield_strength, "MPa", "nominal yield strength")
        tensile = given("f_u", material.ultimate, "MPa", "tensile strength")
        scaled = (nominal + tensile) / nominal * (_ST_52_ALLOWS / _ST_52_YIELD_AND_TENSILE)
        reduction = let("r_u", least(scaled, 1), "", "for a yield strength over 0.7 of the tensile one")
        return let("σ_a", reduction * fy / safety, "MPa", "allowable stress")
