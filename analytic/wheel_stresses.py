"""EN 1993-6's formulas for the stress right under a wheel, as steps of a comparison. Units N, mm and MPa."""

from analytic.beam.beam import Beam
from analytic.plates.wheels import (
    effective_length,
    effective_length_of_a_contact,
    flange_stresses,
    rail_and_flange_inertia,
    web_under,
)
from girdermodel.comparison.analytic_result import Step
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.measures import WheelStress

_UNDER_THE_WHEEL, _AT_THE_EDGE = 1, 2  # rows of `flange_stresses`


def under_a_wheel(comparison: Comparison, measure: WheelStress, beam: Beam, of_models: list[Step]) -> list[Step]:
    """Return the steps of a stress under a wheel, with EN 1993-6 as the published formula.

    `of_models` are the steps of the beam and plate models. They follow it for a hoist's wheel on a flange, but do not
    reach the web under a rail.
    """
    girder, wheel = comparison.girder, measure.wheel
    if wheel.surface == "rail":
        inertia = rail_and_flange_inertia(girder, wheel)
        t_w = web_under(girder, wheel)
        lengths = {
            "published formula": effective_length(inertia, t_w),
            "length of the wheel's contact": effective_length_of_a_contact(inertia, t_w, wheel.along),
        }
        return [Step(effect=effect, value=-wheel.down / (length * t_w)) for effect, length in lengths.items()]
    point = _UNDER_THE_WHEEL if measure.spots[0].y == wheel.y else _AT_THE_EDGE
    of_the_beam = beam.field(comparison.cases[measure.case]).stresses(measure.spots)[0, 0]
    return [
        Step(effect="published formula", value=float(of_the_beam + flange_stresses(girder, wheel)[point, 0])),
        Step(effect="size of the contact, and the other wheels", value=of_models[0].value),
        *of_models[1:],
    ]
