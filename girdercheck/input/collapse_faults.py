"""What a collapse analysis cannot take."""

from collections.abc import Iterator
from itertools import pairwise

from girdercheck.case.case import Case
from girdermodel.errors import Fault

_LARGEST_LOCAL, _LARGEST_LATERAL = 1 / 10, 1 / 20  # of the section's larger side, and of the length


def _asked_at(case: Case) -> tuple[str, ...]:
    """Return the path of the key that calls for the collapse analysis."""
    if "collapse" in case.model_fields_set:
        return ("collapse",)
    return ("limits", "collapse_factor") if case.limits.collapse_factor else ("verify", "analyses")


def _curve_faults(case: Case) -> Iterator[Fault]:
    material = case.material
    for index, (before, after) in enumerate(pairwise(case.collapse.plastic_curve(material.E, material.yield_strength))):
        if after[1] < before[1]:
            yield Fault(
                ("collapse", "curve", index), f"lies below the yield strength of {before[1]:g} MPa: start at yield"
            )
        elif after[0] <= before[0]:
            yield Fault(
                ("collapse", "curve", index), "is reached at a slope of E or more: give points after yield only"
            )


def collapse_faults(case: Case) -> Iterator[Fault]:
    """Yield what keeps a collapse analysis from running on this case."""
    girder = case.girder
    if girder.laminate or (case.optimise and "cfrp_layers" in case.optimise.vary.choices):
        yield Fault(_asked_at(case), "collapse is for steel alone, as no model here lets a laminate tear or come off")
    lateral = _LARGEST_LATERAL * girder.length
    local = _LARGEST_LOCAL * max(girder.section.height, girder.section.width)
    largest = {"imperfection": max(local, lateral), "local_imperfection": local, "lateral_imperfection": lateral}
    for key, most in largest.items():
        if (getattr(case.collapse, key) or 0) > most:
            yield Fault(("collapse", key), f"is over {most:.3g} mm, which is another shape and no imperfection")
    yield from _curve_faults(case)
