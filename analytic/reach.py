"""Which measures no formula reaches, so that FE stands alone for them."""

from collections.abc import Iterator

from analytic.plates.local_plate import is_covered
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.measures import LocalDeflection, Measure, Reading
from girdermodel.loading.loads import Pressure, bends_the_flange
from girdermodel.phrases import phrase, quantity_keys


def _is_unreached(comparison: Comparison, measure: Measure) -> bool:
    if not (isinstance(measure, LocalDeflection) or (isinstance(measure, Reading) and measure.probe)):
        return False
    girder, loads = comparison.girder, comparison.cases[measure.case]
    patches = (load for load in loads if isinstance(load, Pressure) and bends_the_flange(girder, load))
    beyond = [patch for patch in patches if not is_covered(girder, patch)]
    if isinstance(measure, LocalDeflection):
        return bool(beyond)
    (spot,), height = measure.spots, girder.section.height
    return any(
        abs(spot.x - patch.x) < patch.along / 2 + height and (spot.z > 0) == (patch.flange == "top") for patch in beyond
    )


def unreached(comparison: Comparison) -> list[str]:
    return [measure.name for measure in comparison.measures if _is_unreached(comparison, measure)]


def reach_warnings(comparison: Comparison) -> Iterator[str]:
    if names := unreached(comparison):
        yield phrase(
            "No formula covers a flange that bends with a rail, a stiffener or short diaphragms, ",
            "so FE stands alone for " + quantity_keys(*names) + ".",
        )
