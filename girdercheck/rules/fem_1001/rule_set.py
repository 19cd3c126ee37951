"""The rule set `fem-1001`: after FEM 1.001 (1998), and not checked against its text.

It has no rule for buckling under a wheel, for lateral-torsional buckling or for stiffeners. Those are EN 1993's, with
FEM's νV on the resistance in place of all partial factors.
"""

from collections.abc import Callable, Iterator
from functools import cached_property

from typing_extensions import override

from girdercheck.rules.fem_1001 import fatigue, loads
from girdercheck.rules.fem_1001.constants import Fem1001Constants
from girdercheck.rules.fem_1001.margins import Fem1001Margins
from girdercheck.rules.fem_1001.plate_buckling import plate_buckling
from girdercheck.rules.fem_1001.requirements import REQUIREMENTS
from girdercheck.rules.loads.combination import Combinations
from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.checks import diaphragms, lateral, patch_loading, stiffeners, stresses, welds, wheels
from girdercheck.rules.standards.crane_facts import CraneFacts
from girdercheck.rules.standards.fatigue.details import Readings
from girdercheck.rules.standards.fatigue.histories import Counted
from girdercheck.rules.standards.standard import Standard
from girdermodel.demands.effects import Effect
from girdermodel.verification.criteria import Criterion
from girdermodel.working.terms import Term, given

_LEAST_BUCKLING_FACTOR = 1.5  # elastic, under the loads of cases I and II


class Fem1001(Standard[Fem1001Constants]):
    """Allowable stresses in three load cases, for cranes."""

    name = "fem-1001"
    title = "FEM 1.001"
    constants_block = Fem1001Constants
    requirements = REQUIREMENTS
    is_for_runways = False

    @override
    def idle_crane_keys(self) -> Iterator[tuple[str, str]]:
        yield "hoist_class", "fem-1001 has no hoisting classes"
        yield "drives", "the skewing forces of fem-1001 do not depend on them"
        yield from super().idle_crane_keys()

    @override
    def crane_forces(self, facts: CraneFacts) -> Combinations:
        return loads.combinations_of(facts, self.constants, self.duty)

    @cached_property
    @override
    def margins(self) -> Fem1001Margins:
        return Fem1001Margins(self.constants, self.case.material)

    @override
    def elastic_buckling(self) -> Criterion:
        """Return the elastic buckling factor to reach: 1.5, and in case III no more than that case's own νV."""
        case_1, case_2, case_3 = self.constants.safety
        exceptional = None
        if case_3 < min(case_1, case_2):
            exceptional = case_1 / case_3, min(_LEAST_BUCKLING_FACTOR, self.constants.buckling_safety[2])
        source = f"the margin under {self.title}"
        return Criterion(Effect.BUCKLING, _LEAST_BUCKLING_FACTOR, source, exceptional=exceptional)

    @override
    def collapse_margin(self, allowance: float = 1.0) -> Term:
        return given("ν_E", self.constants.safety[0] / allowance, "", "safety against yield, in that load case")

    def _plate_buckling(self, batch: Batch) -> None:
        in_even_compression = self.margins.of_the_case("buckling_safety", "ν_1", batch.allowance())
        relief = self.margins.of_the_case("buckling_relief", "Δν", batch.allowance())
        plate_buckling(batch, in_even_compression, relief)

    @override
    def checks_under_loads(self) -> list[Callable[[Batch], None]]:
        return [
            stresses.section_stress,
            stresses.shear_and_torsion,
            stresses.distortion,
            wheels.web_edges,
            wheels.rail_bending,
            wheels.flange_under_a_hoist,
            wheels.flange_stress_under_a_hoist,
            self._plate_buckling,
            patch_loading.patch_loading,
            lateral.lateral_torsional_buckling,
            stiffeners.shear_at_bare_supports,
            stiffeners.longitudinal_stiffeners,
            diaphragms.diaphragms,
            welds.lengthwise_welds,
        ]

    @override
    def fatigue_utilisation(self, readings: Readings, counted: dict[str, Counted]) -> Term:
        return fatigue.utilisation(self.case, self.constants, readings, counted)

    @override
    def duty_in_words(self) -> str:
        return str(self.duty) + ("" if self.duty.group else f"; group A{self.duty.appliance_group}")
