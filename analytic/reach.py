"""Which measures no formula reaches, so that FE stands alone for them."""

from collections.abc import Iterator

from analytic.plates.local_plate import is_covered
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.measures import LocalDeflection, Measure, Reading
from girdermodel.loading.loads import Pressure, bends_the_flange
from girdermodel.phrases import phrase, quantity_keys


def _is_unreached(comparison: Comparison, measure: Measure) -> bool:
    """Tell whether a measure depends on a flange's bending under a patch that the local plate model does not cover."""
    if not (isinstance(measure, LocalDeflection) or (isinstance(measure, Reading) and measure.probe)):
        return False
    girder = comparison.girder
    patches = (load for load in comparison.cases[measure.case] if isinstance(load, Pressure))
    uncovered = [patch for patch in patches if bends_the_flange(girder, patch) and not is_covered(girder, patch)]
    if isinstance(measure, LocalDeflection):
        return bool(uncovered)
    (spot,) = measure.spots
    on_its_side = (patch for patch in uncovered if (spot.z > 0) == (patch.flange == "top"))
    return any(abs(spot.x - patch.x) < patch.along / 2 + girder.section.height for patch in on_its_side)


def unreached(comparison: Comparison) -> list[str]:
    """List the names of the measures that no formula gives."""
    return [measure.name for measure in comparison.measures if _is_unreached(comparison, measure)]


def reach_warnings(comparison: Comparison) -> Iterator[str]:
    """Yield a warning that names those measures, if there are any."""
    if names := unreached(comparison):
        yield phrase(
            "No formula covers a flange that bends with a rail, a stiffener or short diaphragms, ",
            "so FE stands alone for " + quantity_keys(*names) + ".",
        )
