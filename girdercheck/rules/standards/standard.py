"""A rule set after a standard: a complete proof, made of the shared checks and of its own."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cached_property, partial
from typing import ClassVar, Generic, TypeVar, cast

from typing_extensions import override

from analytic.search.nominal import stations_along
from analytic.search.search import FormulaSearch
from girdercheck.case.case import Case
from girdercheck.rules.check import Check, Derivation, Requirement
from girdercheck.rules.limits import StressLimit, StressLimits, usual_deflections
from girdercheck.rules.loads.combination import Combinations
from girdercheck.rules.loads.combining import trains_of
from girdercheck.rules.loads.wheels import stands_on_wheels
from girdercheck.rules.loads.work_cycles import crane_lives, written_lives
from girdercheck.rules.loads.written import eccentricity_of
from girdercheck.rules.rule_set import Proof, RuleSet
from girdercheck.rules.standards import faults, remarks
from girdercheck.rules.standards.batch import Batch, ProofContext
from girdercheck.rules.standards.combinations import crane_combinations
from girdercheck.rules.standards.constants import StandardConstants
from girdercheck.rules.standards.crane_factors import StandardCraneFactors
from girdercheck.rules.standards.crane_facts import CraneFacts
from girdercheck.rules.standards.derivations import effective_width_derivations, load_derivations, rail_derivations
from girdercheck.rules.standards.fatigue.details import Readings
from girdercheck.rules.standards.fatigue.histories import Counted, nominal_fatigue
from girdercheck.rules.standards.forces import GirderStations
from girdercheck.rules.standards.governing_checks import GoverningChecks
from girdercheck.rules.standards.margins import Margins
from girdercheck.rules.standards.overturning import overturning
from girdercheck.rules.standards.unverified_cranes import unverified_of_the_crane
from girdercheck.rules.standards.unverified_welds import unverified_welds
from girdermodel.demands.demands import Demands, is_evidence
from girdermodel.demands.effects import Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Governing, Unverified, cannot_verify
from girdermodel.description.duty import ASSUMED_DUTY, Duty
from girdermodel.errors import Fault
from girdermodel.fatigue.life import FatigueLoading
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.loading.moving_loads import panel_centres
from girdermodel.loading.superposition import patches_in
from girdermodel.verification.criteria import Criterion
from girdermodel.working.floors import less_its_error
from girdermodel.working.terms import Term, given

Constants = TypeVar("Constants", bound=StandardConstants)
_CRANE_FREQUENCIES = {"vertical": 2.0, "horizontal": 1.5}  # Hz
_EVEN_STATIONS = 41
_STATIONS_FOR_AN_ESTIMATE = 11
_MODULI_OF_STEEL = 180e3, 230e3  # MPa


def _least_critical_factor(by_fe: Sequence[Demands]) -> Governing | None:
    """Return the least buckling factor of any FE model under the design loads, less its mesh error."""
    factors = (demands.governing.get(Effect.BUCKLING) for demands in by_fe)
    known = [factor for factor in factors if factor and is_evidence(Effect.BUCKLING, factor)]
    least = min(known, key=lambda factor: (factor.value - factor.error) / factor.limit, default=None)
    if least is None:
        return None
    value = float(less_its_error(given("α", least.value), given("e", least.error)))
    return Governing(value=value, limit=least.limit, place=least.place)


class Standard(RuleSet, ABC, Generic[Constants]):
    """What the standards have in common. Each gives its constants, margins, crane loads, checks and fatigue rule."""

    title: ClassVar[str]
    # Every check that it can make, in the order of the report.
    requirements: ClassVar[Sequence[Requirement]]
    # Whether its crane loads are written for runways, or for the cranes' own girders.
    is_for_runways: ClassVar[bool]

    takes_cranes = True
    crane_factors = StandardCraneFactors
    covers = frozenset(FailureMode)
    counts_distortion = True
    loads_for_limits = "written"

    @cached_property
    @override
    def constants(self) -> Constants:
        return cast(Constants, super().constants)

    @cached_property
    @abstractmethod
    def margins(self) -> Margins:
        """What it holds a stress, a buckle and a weld to, in the shared checks."""

    @abstractmethod
    def crane_forces(self, facts: CraneFacts) -> Combinations:
        """Combine a crane's weights into the forces on its girder."""

    @abstractmethod
    def checks_under_loads(self) -> Sequence[Callable[[Batch], None]]:
        """List the checks that are made in every load position."""

    def checks_of_the_girder(self) -> Sequence[Callable[[ProofContext], None]]:
        """List the checks that are made once."""
        return ()

    @abstractmethod
    def fatigue_utilisation(self, readings: Readings, counted: dict[str, Counted]) -> Term:
        """Return the utilisation at each gauge of one detail, from its stress cycles in each direction."""

    def idle_crane_keys(self) -> Iterator[tuple[str, str]]:
        """Yield each key of `crane` that has no effect in this case, with the reason."""
        facts = CraneFacts(self.case)
        yield from faults.idle_crane_keys(facts.crane, facts.factors)

    def further_crane_defaults(self) -> dict[str, str]:
        """Return, by key, its own defaults for a crane that the report must list."""
        return {}

    def eccentricity_in_fatigue(self) -> float:
        """Return how far a crane's wheels stand off the rail's centre line in a work cycle, in mm."""
        return eccentricity_of(self.case.girder)

    @property
    def duty(self) -> Duty:
        """The case's duty, or the one that is assumed for moving wheels."""
        return self.case.duty or ASSUMED_DUTY

    @override
    def completed(self) -> Case:
        case = self.case
        girder = self.case.girder
        if girder.rail and (case.crane or trains_of(case)):
            return case.model_copy(update={"girder": girder.model_copy(update={"rail": girder.rail.in_service()})})
        return case

    @override
    def faults(self) -> Iterator[Fault]:
        case = self.case
        if case.crane and case.crane_factors:
            yield from faults.layout_faults(case, case.crane)
            for key, reason in dict(self.idle_crane_keys()).items():
                if case.crane.sets(key) or case.crane_factors.sets(key):
                    yield Fault(("crane", key), f"has no effect, as {reason}")
        if case.duty:
            yield from faults.duty_faults(case, case.duty)
        yield from faults.weld_faults(case)

    @cached_property
    @override
    def combinations(self) -> Combinations:
        return crane_combinations(self.case, self.crane_forces)

    @cached_property
    @override
    def fatigue(self) -> FatigueLoading | None:
        case = self.case
        strengths = self.constants.fatigue_strengths
        if case.crane and (cycle := self.combinations.fatigue):
            lives = partial(crane_lives, self.crane_loads, cycle, self.duty, self.eccentricity_in_fatigue())
            return FatigueLoading(self.duty, strengths, lives)
        if not case.crane and (case.duty or trains_of(case)):
            return FatigueLoading(self.duty, strengths, partial(written_lives, case, self.duty))
        return None

    @override
    def stress_limits(self) -> StressLimits:
        unit = given("f_y", 1.0)
        return StressLimits(
            StressLimit(float(self.margins.stress(unit, 1.0)), f"the limit after {self.title}"),
            StressLimit(float(self.margins.face(unit)), f"the limit on a plate's face after {self.title}"),
        )

    @override
    def deflection_criteria(self) -> Iterable[Criterion]:
        return usual_deflections(self.case, self.sways)

    def elastic_buckling(self) -> Criterion:
        """Return the elastic buckling factor that the design loads must reach."""
        return Criterion(Effect.BUCKLING, 1.0, "the load itself")

    @override
    def buckling_criteria(self) -> Iterator[Criterion]:
        yield self.elastic_buckling()
        if written := self.case.limits.buckling_factor:
            limit = max(written, 1.0)
            source = "limits.buckling_factor"
            yield Criterion(Effect.WRITTEN_BUCKLING, limit, source, loading="written", is_written=True)

    @property
    @override
    def least_frequencies(self) -> dict[str, float]:
        written = {"vertical": self.constants.least_frequency, "horizontal": self.constants.least_sideways_frequency}
        usual = _CRANE_FREQUENCIES if self.case.crane else {}
        return usual | {direction: least for direction, least in written.items() if least}

    @cached_property
    def overturning(self) -> Check | None:
        """The check of a crane that stands on wheels, unless only its real sizes can tell."""
        if not (stands_on_wheels(self.case) and self.combinations.stability):
            return None
        return overturning(self.case, self.crane, self.combinations.stability)

    def proof_context(self, search: FormulaSearch, by_fe: Sequence[Demands] = ()) -> ProofContext:
        """Set up what its checks share: the stations, the forces there, and the buckling factors from FE."""
        girder = self.case.girder
        places = [*(patch.x for patch in patches_in(search.design)), *(plate.x for plate in transverse_plates(girder))]
        count = _STATIONS_FOR_AN_ESTIMATE if search.rough else _EVEN_STATIONS
        x = stations_along(search.beam, [*places, *panel_centres(girder)], count)
        return ProofContext(
            GirderStations(search, x, self.constants.support_length),
            self.constants,
            self.margins,
            GoverningChecks(self.requirements, search.design),
            critical=_least_critical_factor(by_fe),
            lateral_modes=[mode for demands in by_fe for mode in demands.lateral_modes],
        )

    @override
    def proof(self, search: FormulaSearch, by_fe: Sequence[Demands]) -> Proof:
        context = self.proof_context(search, by_fe)
        under_loads = self.checks_under_loads()
        welds = []
        for batch in context.batches():
            for check in under_loads:
                check(batch)
        for check_once in self.checks_of_the_girder():
            check_once(context)
        if self.fatigue:
            judge = self.fatigue_utilisation
            support_length = self.constants.support_length
            welds = nominal_fatigue(search, self.fatigue, judge, context.worst_checks, support_length)
        return Proof([*context.worst_checks.checks(), *filter(None, [self.overturning])], welds)

    @override
    def unverified(self, proof: Proof, with_fe: bool) -> Iterator[Unverified]:
        if crane := self.case.crane:
            may_overturn = stands_on_wheels(self.case) and bool(self.combinations.stability) and not self.overturning
            yield from unverified_of_the_crane(self.case, crane, may_overturn)
        yield from unverified_welds(self.verification, proof.welds, with_fe)

    @override
    def out_of_range(self) -> Iterator[Unverified]:
        least, most = _MODULI_OF_STEEL
        modulus = self.case.material.E
        if not least <= modulus <= most:
            yield cannot_verify(
                f"A material with E = {modulus / 1000:.0f} GPa: {self.name} is for steel. "
                "Prove it by that material's own standard."
            )

    @property
    @override
    def caveat(self) -> str:
        text = f"The checks are after {self.title}, not checked against the standard's text."
        crane = self.case.crane
        if crane and crane.is_runway != self.is_for_runways:
            text += f" It is written for {'runways' if self.is_for_runways else 'cranes'}, and is an analogy here."
        return text

    @override
    def derivations(self) -> Iterator[Derivation]:
        case = self.case
        yield from load_derivations(case.girder, self.combinations) if case.crane else super().derivations()
        yield from rail_derivations(self.verification)
        if self.margins.effective_widths:
            imperfection = self.constants.constant("column_imperfection", "α")
            yield from effective_width_derivations(case.girder, case.material, imperfection)

    @override
    def assumed(self) -> Iterator[str]:
        case = self.case
        if any(mass.length is None for mass in case.masses):
            yield "the length of a mass = a quarter of the section's height"
        yield from super().assumed()
        if case.crane:
            idle = dict(self.idle_crane_keys())
            yield from remarks.crane_defaults(CraneFacts(case), idle, self.further_crane_defaults())
        yield from remarks.girder_defaults(case, self.verification, self.constants, self.key())

    @override
    def outside_its_scope(self) -> Iterator[str]:
        return remarks.outside_the_girder(self.case, has_fatigue=self.fatigue is not None)
