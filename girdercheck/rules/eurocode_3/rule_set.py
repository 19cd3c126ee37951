"""The rule set `eurocode-3`: after EN 1993-1-1, -1-5, -1-8, -1-9 and -6, and not checked against their texts.

Sections are elastic throughout. A panel must pass both by effective widths and by reduced stresses.
"""

from collections.abc import Callable, Iterator
from functools import cached_property, partial

from typing_extensions import override

from girdercheck.rules.eurocode_3 import fatigue, loads, plate_buckling, runway
from girdercheck.rules.eurocode_3.constants import Eurocode3Constants
from girdercheck.rules.eurocode_3.margins import Eurocode3Margins
from girdercheck.rules.eurocode_3.requirements import REQUIREMENTS
from girdercheck.rules.limits import StressLimits
from girdercheck.rules.loads.combination import Combinations
from girdercheck.rules.loads.combining import PartialFactors, entries_of, trains_of
from girdercheck.rules.rule_set import Proof
from girdercheck.rules.standards.batch import Batch, ProofContext
from girdercheck.rules.standards.checks import diaphragms, lateral, patch_loading, stiffeners, stresses, welds, wheels
from girdercheck.rules.standards.crane_facts import CraneFacts
from girdercheck.rules.standards.fatigue.details import Readings
from girdercheck.rules.standards.fatigue.histories import Counted
from girdercheck.rules.standards.margins import Margins
from girdercheck.rules.standards.standard import Standard
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Unverified, cannot_verify
from girdermodel.errors import Fault
from girdermodel.loading.loads import Pressure
from girdermodel.loading.placing import loads_of
from girdermodel.working.lines import Basis
from girdermodel.working.terms import Term, given

# Constants that would do nothing without a runway, or without a crane.
_FOR_RUNWAYS = {"friction", "largest_sag", "bottom_flange_slenderness"}
_FOR_CRANES = {"gamma_crane", "gamma_test", "gamma_tipping", "gamma_holding", "dynamic_test", "static_test"}
_FOR_CRANES |= {"phi_1", "phi_5", "phi_7"}


class Eurocode3(Standard[Eurocode3Constants]):
    """Limit states with partial factors, for runways, cranes and written loads."""

    name = "eurocode-3"
    title = "EN 1993"
    constants_block = Eurocode3Constants
    requirements = REQUIREMENTS
    takes_written_loads = True
    is_for_runways = True

    @property
    def _is_a_runway(self) -> bool:
        return bool(self.case.crane and self.case.crane.is_runway)

    @override
    def idle_crane_keys(self) -> Iterator[tuple[str, str]]:
        yield "duty_factor", f"{self.name} has its own factors, under '{self.key()}'"
        if self._is_a_runway:
            yield "acceleration", "a runway's drive forces follow from eurocode_3.friction"
        yield from super().idle_crane_keys()

    @override
    def faults(self) -> Iterator[Fault]:
        yield from super().faults()
        idle = (set() if self.case.crane else _FOR_CRANES) | (set() if self._is_a_runway else _FOR_RUNWAYS)
        for key in sorted(self.constants.model_fields_set & idle):
            yield Fault((self.key(), key), f"is for a {'runway' if key in _FOR_RUNWAYS else 'crane'}: remove it")

    @override
    def further_crane_defaults(self) -> dict[str, str]:
        return {"lateral_factor": "0.1"} if self._is_a_runway else {}

    @property
    @override
    def partial_factors(self) -> PartialFactors:
        factors = self.constants.gamma_g, self.constants.gamma_g_relieving, self.constants.gamma_q
        return PartialFactors(*factors, "EN 1990, 6.10", Basis.RECALLED)

    @override
    def crane_forces(self, facts: CraneFacts) -> Combinations:
        return loads.combinations_of(facts, self.constants)

    @override
    def eccentricity_in_fatigue(self) -> float:
        """Return the wheels' eccentricity in a work cycle, in mm. One that the case gives always counts.

        On a runway, EN 1993-6, 9.3.3, counts the usual one only from class S3 on.
        """
        rail = self.case.girder.rail
        is_waived = self._is_a_runway and self.duty.is_light and not (rail and rail.sets("eccentricity"))
        return 0.0 if is_waived else super().eccentricity_in_fatigue()

    @cached_property
    @override
    def margins(self) -> Margins:
        return Eurocode3Margins(self.constants, self.case.material)

    def _design_over_service(self) -> float:
        """Return the least ratio of design to service loads on a hoist's wheels; 1 for any other girder.

        EN 1993-6 holds an I section's flange to its plastic resistance under design loads (6.7), and the stress on its
        faces to yield under service and test loads only (7.5). A long load on that flange has no such resistance.
        """
        case = self.case
        constants = self.constants
        section = self.case.girder.section
        if section.is_closed:
            return 1.0
        least = min(constants.gamma_g, constants.gamma_crane, constants.gamma_q)
        if case.crane:
            return min(least, constants.gamma_test) if case.crane.is_underslung else 1.0
        entries = [entry for listed in entries_of(case).values() for entry in listed]
        hanging = (load for entry in entries for load in loads_of(case.girder, entry) if isinstance(load, Pressure))
        lengths = [load.along for load in hanging if load.flange == "bottom"]
        lengths += [train.length or 0 for train in trains_of(case) if train.surface == "bottom_flange"]
        return least if lengths and max(lengths) < section.height else 1.0

    @override
    def stress_limits(self) -> StressLimits:
        limits = super().stress_limits()
        factor = self._design_over_service()
        reason = f"; on the bottom flange {factor:g} times that, for service loads (EN 1993-6, 7.5)"
        return limits._replace(bottom_flange=(factor, reason)) if factor > 1 else limits

    @override
    def collapse_margin(self, allowance: float = 1.0) -> Term:
        constants = self.constants
        if constants.gamma_m0 > constants.gamma_m1:
            return constants.constant("gamma_m0", "γ_M0")
        return constants.constant("gamma_m1", "γ_M1")

    def _least_load_factor(self) -> Term:
        """Return the least partial factor that the design loads hold; 1 if the case writes its own factors."""
        case = self.case
        constants = self.constants
        least = min(constants.gamma_g, constants.gamma_crane if case.crane else constants.gamma_q)
        return given("γ_F", 1.0 if case.combinations or case.factored else least, "", "least partial factor")

    @override
    def checks_under_loads(self) -> list[Callable[[Batch], None]]:
        checks: list[Callable[[Batch], None]] = [
            stresses.section_stress,
            stresses.shear_and_torsion,
            stresses.distortion,
            wheels.web_edges,
            wheels.rail_bending,
            wheels.flange_under_a_hoist,
            plate_buckling.shear_buckling,
            patch_loading.patch_loading,
            plate_buckling.reduced_stress,
            lateral.lateral_torsional_buckling,
            plate_buckling.flange_induced_buckling,
            stiffeners.shear_at_bare_supports,
            stiffeners.longitudinal_stiffeners,
            diaphragms.diaphragms,
            welds.lengthwise_welds,
        ]
        if self.fatigue:
            checks.append(partial(plate_buckling.web_breathing, load_factor=self._least_load_factor()))
        return checks

    @override
    def checks_of_the_girder(self) -> list[Callable[[ProofContext], None]]:
        return [partial(runway.runway_limits, self.case)]

    @override
    def fatigue_utilisation(self, readings: Readings, counted: dict[str, Counted]) -> Term:
        return fatigue.utilisation(self.case, self.constants, readings, counted)

    @override
    def unverified(self, proof: Proof, with_fe: bool) -> Iterator[Unverified]:
        if self.duty.is_endless:
            text = (
                "Fatigue in group A8, which sets no end to the cycles: give 'duty.cycles' and 'duty.spectrum' instead."
            )
            yield cannot_verify(text, FailureMode.FATIGUE)
        yield from super().unverified(proof, with_fe)
