"""Which measures a case limits, and to what."""

from typing import NamedTuple

from boxgirder.schema.case import Case
from boxgirder.schema.crane import SavkovicCrane
from boxgirder.study import Study

# On loads that already hold the rule set's dynamic and duty factors; it mirrors ν1 of Savković et al.
BUCKLING_FACTOR = 1.5


class Limit(NamedTuple):
    """The size of each of `measures` may be at most `value`; a buckling factor must be at least that."""

    measures: tuple[str, ...]
    value: float
    unit: str
    source: str


def limits_of(case: Case, study: Study) -> dict[str, Limit]:
    given, crane, span = case.limits, case.crane, case.girder.span
    defaults: dict[str, tuple[float, str]] = {}
    if crane:
        strength = case.material.yield_strength / crane.resistance_factor
        defaults = {
            "stress": (strength / getattr(crane, "load_factor", 1.0), "the rule set's design stress"),
            "local_stress": (strength, "fy/γm"),
            "deflection_vertical": (crane.deflection_limit * span, "the rule set's limit"),
        }
        if isinstance(crane, SavkovicCrane):
            defaults["deflection_horizontal"] = (crane.horizontal_deflection_limit * span, "the rule set's limit")
    if crane or case.optimise:
        defaults["buckling"] = (BUCKLING_FACTOR, "default of limits.buckling_factor")
    table = {
        "stress": (("stress_global", "stress_top_corner", "stress_bottom_corner"), "MPa", "stress"),
        "local_stress": (("stress_under_wheel",), "MPa", ""),
        "deflection_vertical": (("deflection_vertical",), "mm", "deflection"),
        "deflection_horizontal": (("deflection_horizontal",), "mm", ""),
        "local_deflection": (("local_deflection",), "mm", "local_deflection"),
        "buckling": (("buckling_factor",), "", "buckling_factor"),
    }
    found = {}
    for name, (stems, unit, key) in table.items():
        value, source = (
            (getattr(given, key), f"limits.{key}") if key and getattr(given, key) else defaults.get(name, (0, ""))
        )
        measures = tuple(
            m.name
            for m in study.measures
            if m.name.rpartition(":")[2].partition(".")[0] in stems and not is_probe(case, m.name)
        )
        if value and measures:
            found[name] = Limit(measures, value, unit, source)
    return found


def is_probe(case: Case, measure: str) -> bool:
    name, _, component = measure.rpartition(":")[2].partition(".")
    return name in case.probes and component in ("uy", "uz", "sx", "von_mises")
