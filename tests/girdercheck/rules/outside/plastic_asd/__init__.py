"""A small rule set outside the package: allowable-stress design with the plastic moment of a welded I section."""

import numpy as np

from analytic.beam.beam import Column
from girdercheck.rules.check import Requirement, check_between
from girdercheck.rules.limits import StressLimit, StressLimits
from girdercheck.rules.loads.combining import PartialFactors
from girdercheck.rules.rule_set import Proof, RuleSet
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Place
from girdermodel.description.fields import Block, Factor
from girdermodel.working.lines import Basis
from girdermodel.working.terms import given, let

_BENDING = Requirement(
    "plastic_moment", "Plastic moment over Ω", "House rule 1", Basis.MECHANICS, (FailureMode.YIELD,), proves=True
)


class Constants(Block):
    omega: Factor = 1.67
    """Safety factor."""


class PlasticAsd(RuleSet):
    name = "plastic-asd"
    constants_block = Constants
    takes_written_loads = True

    @property
    def partial_factors(self):
        return PartialFactors(1.0, 1.0, 1.0, "House rule 0", Basis.MECHANICS)

    def stress_limits(self):
        return StressLimits(mid_plane=None, on_a_face=StressLimit(1.0, "fy"))

    def proof(self, search, by_fe):
        girder, section = self.case.girder, self.case.girder.section
        x = np.linspace(0, girder.length, 41)
        forces = [search.beam.field(position.loads).resultants(x) for position in search.design]
        moments = np.abs([resultants[:, Column.MOMENT_BY_Z] for resultants in forces]).max(axis=0)
        flanges = section.width * section.top_flange * (section.height - section.top_flange)
        modulus = given("Z", flanges + section.webs[0] * section.web_height**2 / 4, "mm³", "plastic modulus")
        strength = given("f_y", self.case.material.yield_strength, "MPa")
        allowed = let("M_a", modulus * strength / given("Ω", self.constants.omega), "N·mm")
        place = Place(plate="section", x=x[moments.argmax()])
        return Proof([check_between(_BENDING, given("M", moments.max(), "N·mm"), allowed, place)])
