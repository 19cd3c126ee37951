"""The ratios that govern each published model's accuracy, and the ranges in which it stays within 4 % of FE.

The ranges are read off the validity maps (`make maps`), which check them. docs/maps.md shows the maps.
"""

from collections.abc import Iterator

from analytic.beam.section_stiffness import stiffness_of, without_inner_plates
from analytic.plates.local_plate import is_covered
from girdermodel.comparison.comparison import Comparison
from girdermodel.geometry.fittings import bay_at
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.loading.loads import Pressure, heaviest_plate_load

RANGES: dict[str, dict[str, tuple[float, float]]] = {
    "local plate model": {"cell width / flange thickness": (17, 90), "web thickness / flange thickness": (0.3, 1.5)},
    "tapered model": {"length / mean height": (7, 17), "root height / tip height": (1, 4)},
    "crane beam formulas": {
        "span / height": (14, 42),
        "width / height": (0.2, 0.9),
        "stiffeners' share of the inertia": (0, 0.04),
    },
}


def _heaviest_patches(comparison: Comparison) -> Iterator[Pressure]:
    """Yield the heaviest patch that bends a plate, from each load case that has one."""
    return filter(None, (heaviest_plate_load(comparison.girder, loads) for loads in comparison.cases.values()))


def ratios_of(comparison: Comparison) -> dict[str, float]:
    """Return the girder's values of the ratios in RANGES, for the models that apply to it."""
    girder = comparison.girder
    section = girder.section
    ratios = {}
    patch = next(_heaviest_patches(comparison), None)
    has_local_plates = section.is_closed and not comparison.plain_bending
    if patch and has_local_plates and patch.flange == "top" and is_covered(girder, patch):
        under_patch = section_at(girder, patch.x)
        ratios["cell width / flange thickness"] = under_patch.named("top_flange").width / section.top_flange
        ratios["web thickness / flange thickness"] = under_patch.of_kind("web")[0].thickness / section.top_flange
    if girder.taper and girder.support == "cantilever":
        heights = [top - bottom for top, bottom, _ in (outline(girder, x) for x in kinks(girder))]
        ratios["length / mean height"] = 2 * girder.length / (heights[0] + heights[-1])
        ratios["root height / tip height"] = heights[0] / heights[-1]
    if comparison.plain_bending:
        ratios["span / height"] = girder.span / section.height
        ratios["width / height"] = section.width / section.height
        middle = section_at(girder, girder.length / 2)
        stiffened = stiffness_of(middle, girder, comparison.material).bending[1, 1]
        bare = stiffness_of(without_inner_plates(middle), girder, comparison.material).bending[1, 1]
        ratios["stiffeners' share of the inertia"] = float(1 - bare / stiffened)
    return ratios


def range_warnings(comparison: Comparison, ratios: dict[str, float]) -> list[str]:
    """Warn of each ratio that is outside its range, and of each assumption of the models that this girder breaks."""
    girder = comparison.girder
    warnings = [
        f"Outside the range of the {model}: {name} is {ratios[name]:.3g}, "
        f"and 4 % is shown only from {low:g} to {high:g}."
        for model, ranges in RANGES.items()
        for name, (low, high) in ranges.items()
        if name in ratios and not low <= ratios[name] <= high
    ]
    for patch in _heaviest_patches(comparison):
        if patch.flange == "top" and is_covered(girder, patch) and (girder.section.is_open or girder.stiffeners):
            warnings.append(
                "The local plate model holds every joint still, which an I section's or a stiffener's is not."
            )
        free_ends = (end for end in girder.free_ends if end in bay_at(girder, patch.x))
        if any(abs(end - patch.x) < girder.section.width for end in free_ends):
            warnings.append(
                "The local plate model takes the free end as held by a diaphragm, and a patch stands near it."
            )
    if girder.bearing or girder.end_plate:
        warnings.append("The formulas take the supports as rigid; FE includes the give of the pads or end plates.")
    return list(dict.fromkeys(warnings))
