"""The ratios that govern each published model's accuracy, and the ranges in which it stays within 4 % of FE.

The ranges are read off the validity maps (`make maps`), which check them. docs/maps.md shows the maps.
"""

from analytic.beam.section_stiffness import stiffness_of, without_inner_plates
from analytic.plates.local_plate import is_covered
from girdermodel.comparison.comparison import Comparison
from girdermodel.geometry.fittings import bay_at
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.loading.loads import heaviest_plate_load

RANGES: dict[str, dict[str, tuple[float, float]]] = {
    "local plate model": {"cell width / flange thickness": (17, 90), "web thickness / flange thickness": (0.3, 1.5)},
    "tapered model": {"length / mean height": (7, 17), "root height / tip height": (1, 4)},
    "crane beam formulas": {
        "span / height": (14, 42),
        "width / height": (0.2, 0.9),
        "stiffeners' share of the inertia": (0, 0.04),
    },
}


def ratios_of(comparison: Comparison) -> dict[str, float]:
    girder, section, found = comparison.girder, comparison.girder.section, {}
    patch = next(filter(None, (heaviest_plate_load(girder, loads) for loads in comparison.cases.values())), None)
    if (
        patch
        and section.is_closed
        and not comparison.plain_bending
        and patch.flange == "top"
        and is_covered(girder, patch)
    ):
        here = section_at(girder, patch.x)
        found["cell width / flange thickness"] = here.named("top_flange").width / section.top_flange
        found["web thickness / flange thickness"] = here.of_kind("web")[0].thickness / section.top_flange
    if girder.taper and girder.support == "cantilever":
        heights = [top - bottom for top, bottom, _ in (outline(girder, x) for x in kinks(girder))]
        found["length / mean height"] = 2 * girder.length / (heights[0] + heights[-1])
        found["root height / tip height"] = heights[0] / heights[-1]
    if comparison.plain_bending:
        found |= {"span / height": girder.span / section.height, "width / height": section.width / section.height}
        whole = section_at(girder, girder.length / 2)
        inertias = [
            stiffness_of(each, girder, comparison.material).bending[1, 1]
            for each in (without_inner_plates(whole), whole)
        ]
        found["stiffeners' share of the inertia"] = float(1 - inertias[0] / inertias[1])
    return found


def range_warnings(comparison: Comparison, ratios: dict[str, float]) -> list[str]:
    girder = comparison.girder
    found = [
        f"Outside the range of the {model}: {name} is {ratios[name]:.3g}, "
        f"and 4 % is shown only from {low:g} to {high:g}."
        for model, ranges in RANGES.items()
        for name, (low, high) in ranges.items()
        if name in ratios and not low <= ratios[name] <= high
    ]
    for patch in filter(None, (heaviest_plate_load(girder, loads) for loads in comparison.cases.values())):
        if patch.flange == "top" and is_covered(girder, patch) and (girder.section.is_open or girder.stiffeners):
            found.append("The local plate model holds every joint still, which an I section's or a stiffener's is not.")
        if any(
            end in bay_at(girder, patch.x) and abs(end - patch.x) < girder.section.width for end in girder.free_ends
        ):
            found.append("The local plate model takes the free end as held by a diaphragm, and a patch stands near it.")
    if girder.bearing or girder.end_plate:
        found.append("The formulas take the supports as rigid; FE includes the give of the pads or end plates.")
    return list(dict.fromkeys(found))
