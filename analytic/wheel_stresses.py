"""The rules' own formulas for the stress right under a wheel, as steps of a comparison."""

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


def under_a_wheel(comparison: Comparison, measure: WheelStress, beam: Beam, later: list[Step]) -> list[Step]:
    """EN 1993-6 as the published formula. `later` are the steps of the beam and plate models."""
    girder, wheel = comparison.girder, measure.wheel
    if wheel.surface == "rail":
        inertia, web = rail_and_flange_inertia(girder, wheel), web_under(girder, wheel)
        lengths = {
            "published formula": effective_length(inertia, web),
            "length of the wheel's contact": effective_length_of_a_contact(inertia, web, wheel.along),
        }
        return [Step(effect=effect, value=-wheel.down / (length * web)) for effect, length in lengths.items()]
    point = 1 if measure.spots[0].y == wheel.y else 2
    bent = beam.field(comparison.cases[measure.case]).stresses(measure.spots)[0, 0]
    published = Step(effect="published formula", value=float(bent + flange_stresses(girder, wheel)[point, 0]))
    return [published, Step(effect="size of the contact, and the other wheels", value=later[0].value), *later[1:]]
