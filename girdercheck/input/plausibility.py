"""Numbers that no girder has, refused with what they probably mean."""

from collections.abc import Iterator

from girdercheck.case.case import Case
from girdermodel.errors import Fault, KeyPath

_MPA_PER = {"psi": 0.006894757, "ksi": 6.894757, "kN/cm2": 10.0, "kgf/cm2": 0.0980665, "GPa": 1e3, "kPa": 1e-3}
_MPA_PER |= {"Pa": 1e-6}
# The least and the most that is believed, then the usual range, which picks the likely unit. All in MPa.
_STRENGTH = (60.0, 2000.0, 190.0, 1000.0)
_MODULUS = (40e3, 450e3, 190e3, 220e3)
_STRESS_LIMIT = (0.0, 2000.0, 50.0, 700.0)
_FIBRE_MODULUS = (0.0, 1e6, 100e3, 650e3)
_GLUE_MODULUS = (0.0, 50e3, 1e3, 15e3)
_CRANE_STRESSES = {
    "rail_weld_class": (0.0, 400.0, 36.0, 180.0),
    "rail_weld_shear_class": (0.0, 400.0, 36.0, 180.0),
    "diaphragm_weld_class": (0.0, 400.0, 36.0, 180.0),
    "laminate_strength": (0.0, 8000.0, 1000.0, 5000.0),
    "adhesive_strength": (0.0, 100.0, 5.0, 50.0),
}
# Factors that can only add to a load, or divide a strength.
_AT_LEAST_ONE = (
    "dynamic_factor",
    "duty_factor",
    "load_factor",
    "resistance_factor",
    "fatigue_factor",
    "attachments",
    "peening_gain",
)
_LARGEST_FACTOR = 5.0
_AT_MOST_ONE = (
    "lateral_factor",
    "braking_factor",
    "skewing_factor",
    "log_decrement",
    "reduced_mass",
    "imperfection",
    "laminate_endurance",
)
_LIGHTEST_METAL = 1500.0  # kg/m³, below magnesium


def _stress_faults(path: KeyPath, value: float | None, bounds: tuple[float, float, float, float]) -> Iterator[Fault]:
    """Yield a fault if a stress in MPa is outside the believed range, with the units that would make it usual."""
    least, most, usual_low, usual_high = bounds
    if value is None or least <= value <= most:
        return
    units = [unit for unit, factor in _MPA_PER.items() if usual_low <= value * factor <= usual_high]
    mend = " or ".join(f"'{value:g} {unit}'" for unit in units) or "it with its unit"
    yield Fault(path, f"{value:g} MPa is not plausible here, and a bare number is in MPa: write {mend}")


def _material_faults(case: Case) -> Iterator[Fault]:
    material, cfrp = case.material, case.girder.cfrp
    yield from _stress_faults(("material", "yield_strength"), material.yield_strength, _STRENGTH)
    yield from _stress_faults(("material", "tensile_strength"), material.tensile_strength, _STRENGTH)
    if material.ultimate < material.yield_strength:
        yield Fault(("material", "tensile_strength"), "is below the yield strength, and a bare number is in MPa")
    yield from _stress_faults(("material", "E"), material.E, _MODULUS)
    if material.density < _LIGHTEST_METAL:
        yield Fault(
            ("material", "density"),
            f"no structural metal weighs {material.density:g} kg/m3: "
            f"if pounds per cubic foot are meant, write '{material.density:g} lb/ft3'",
        )
    if case.girder.rail:
        yield from _stress_faults(("girder", "rail", "yield_strength"), case.girder.rail.yield_strength, _STRENGTH)
    if cfrp:
        yield from _stress_faults(("girder", "cfrp", "E"), cfrp.E, _FIBRE_MODULUS)
        yield from _stress_faults(("girder", "cfrp", "adhesive", "E"), cfrp.adhesive.E, _GLUE_MODULUS)


def _crane_faults(case: Case) -> Iterator[Fault]:
    for key, value in case.crane_factors or ():
        path = ("crane", key)
        if value is None:
            continue
        if key in _AT_LEAST_ONE and value < 1:
            yield Fault(
                path, f"is a factor of at least 1, not a surcharge: for {100 * value:g} % more, write {1 + value:g}"
            )
        elif key in _AT_LEAST_ONE and value > _LARGEST_FACTOR:
            meant = value / 100 if value >= 100 else 1 + value / 100
            yield Fault(path, f"a factor of {value:g} is not plausible: if per cent are meant, write {meant:g}")
        elif key in _AT_MOST_ONE and value > 1:
            yield Fault(path, f"is a fraction of at most 1: if per cent are meant, write '{value:g} %'")
        elif key in _CRANE_STRESSES:
            yield from _stress_faults(path, value, _CRANE_STRESSES[key])


def implausible(case: Case) -> Iterator[Fault]:
    """Yield a fault for each material property, crane factor and stress limit that is not plausible."""
    yield from _material_faults(case)
    yield from _crane_faults(case)
    for key in ("stress", "local_stress"):
        yield from _stress_faults(("limits", key), getattr(case.limits, key), _STRESS_LIMIT)
