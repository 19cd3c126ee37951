"""What a rule set is: its constants, its load combinations, its limits and its checks."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import ClassVar, NamedTuple

from analytic.search.search import FormulaSearch
from girdercheck.case.case import Case, CraneFactors
from girdercheck.rules.check import Check, Derivation
from girdercheck.rules.limits import StressLimit, StressLimits, stress_criteria, written_criteria
from girdercheck.rules.loads.combination import Combinations
from girdercheck.rules.loads.combining import PartialFactors
from girdercheck.rules.loads.crane_loads import CraneLoads, resting_loads
from girdercheck.rules.loads.masses import added_masses, crane_masses
from girdercheck.rules.loads.written import assumed_of_written_loads, partial_factor_derivations, written_load_cases
from girdercheck.rules.optimiser import SizingProblem
from girdermodel.comparison.analytic_result import ClosedForm
from girdermodel.comparison.comparison import Comparison
from girdermodel.demands.demands import Demands
from girdermodel.demands.effects import DEFLECTIONS, Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Unverified, WeldFatigue
from girdermodel.description.crane import Crane
from girdermodel.description.fields import Block
from girdermodel.errors import Fault
from girdermodel.fatigue.life import FatigueLoading
from girdermodel.loading.load_cases import LoadCase, Loading
from girdermodel.loading.loads import AddedMass, Part
from girdermodel.loading.placing import Forces
from girdermodel.verification.criteria import Criterion
from girdermodel.verification.verification import Verification
from girdermodel.working.terms import Term, given

_NEEDS_RULES = "is for a proof after a standard: choose 'eurocode-3' or a crane's 'fem-1001' as 'rules', or remove it"


class Proof(NamedTuple):
    """A rule set's own `checks` of a girder, and the fatigue along its `welds`."""

    checks: Sequence[Check] = ()
    welds: Sequence[WeldFatigue] = ()


class RuleSet:
    """The rules for one case. The rest of the program asks this class, and never which rule set it is.

    As it stands it is the rule set of a case that names none: the loads as written, held to yield and elastic buckling.
    A rule set overrides what it does otherwise, and `registry.RULE_SETS` names it. One that offers no check which
    proves a way to fail leaves that `not checked`, so an incomplete rule set cannot give a pass.
    """

    name: ClassVar[str] = ""
    # Its keys: a block of constants that is named after it, and those that it adds to `crane`.
    constants_block: ClassVar[type[Block] | None] = None
    crane_factors: ClassVar[type[CraneFactors]] = CraneFactors
    # Whether a crane may name it, and whether a case with `loads` or `load_cases` may.
    takes_cranes: ClassVar[bool] = False
    takes_written_loads: ClassVar[bool] = False
    # The ways to fail for which it has a complete set of checks.
    covers: ClassVar[frozenset[FailureMode]] = frozenset()
    covers_laminate: ClassVar[bool] = False
    has_a_cost_function: ClassVar[bool] = False
    # Whether its checks count the distortion of a box, so that the formulas which are compared with FE do too.
    counts_distortion: ClassVar[bool] = False
    # The loads under which the stresses and factors of `limits` hold.
    loads_for_limits: ClassVar[Loading] = "design"
    # Where FE runs, it replaces the formulas' search but for these effects. The beam's stress alone reaches into a
    # root or a kink, and a shell has no stress right under a wheel.
    kept_beside_fe: ClassVar[tuple[Effect, ...]] = (
        Effect.STRESS,
        Effect.FLANGE_BENDING,
        Effect.DIAPHRAGM_BEARING,
        *DEFLECTIONS,
    )
    # Starts the key of each effect that the formulas find, where its own checks have taken the plain names.
    formula_key_prefix: ClassVar[str] = ""

    def __init__(self, case: Case) -> None:
        self.case = case

    @classmethod
    def key(cls) -> str:
        """Return the key of its block of constants in a case."""
        return cls.name.replace("-", "_")

    @property
    def constants(self) -> Block | None:
        """Its block of the case, with the defaults for what that leaves out; or else its keys under `crane`."""
        if self.constants_block is None:
            return self.case.crane_factors
        return self.case.constants.get(self.key()) or self.constants_block()

    # Input

    def completed(self) -> Case:
        """Return the case with this rule set's defaults for physical data, such as a rail's wear."""
        return self.case

    def faults(self) -> Iterator[Fault]:
        """Yield each key of the case that these rules would ignore, and each part that they do not cover."""
        case = self.case
        for path, mode, is_written in (
            (("duty",), FailureMode.FATIGUE, case.duty),
            (("girder", "welds"), FailureMode.WELDS, case.girder.welds.model_fields_set),
            (("material", "tensile_strength"), FailureMode.WELDS, case.material.tensile_strength),
        ):
            if is_written and mode not in self.covers:
                yield Fault(path, _NEEDS_RULES)

    # Loads

    @property
    def partial_factors(self) -> PartialFactors | None:
        """The factors on written loads. Without any, those are solved as they are written."""
        return None

    @cached_property
    def combinations(self) -> Combinations:
        """The forces that it puts on a crane's girder."""
        raise NotImplementedError(f"{self.name} has no combinations for a crane")

    def resting_loads(self, direction: Forces) -> Part:
        """Return all that rests on a crane's girder, without factors, under an acceleration in g."""
        return resting_loads(self.case, self.crane, direction)

    @property
    def crane(self) -> Crane:
        """The case's crane, for the methods that need one."""
        assert self.case.crane is not None
        return self.case.crane

    @cached_property
    def crane_loads(self) -> CraneLoads:
        """What puts the combinations on the girder."""
        resting = self.resting_loads(Forces(1)), self.resting_loads(Forces(0, 1))
        return CraneLoads(self.case.girder, self.case.material, self.crane, *resting)

    @cached_property
    def load_cases(self) -> tuple[LoadCase, ...]:
        """All that is solved: a crane's combinations, or else the written loads with their partial factors."""
        if self.case.crane is None:
            return tuple(written_load_cases(self.case, self.partial_factors))
        limits = self.case.limits
        with_working = limits.stress or limits.local_stress or limits.buckling_factor or limits.collapse_factor
        return tuple(self.crane_loads.load_cases(self.combinations, bool(with_working)))

    @property
    def service_loads(self) -> LoadCase:
        """A crane's load case for its vertical deflection."""
        return next(load_case for load_case in self.load_cases if "service" in load_case.loadings)

    @property
    def sways(self) -> bool:
        """Whether anything may push the girder sideways in service."""
        return self.case.crane is None or bool(self.combinations.swaying)

    @property
    def vibrating_masses(self) -> tuple[AddedMass, ...]:
        """The masses that vibrate with the girder, beside its own."""
        crane = self.case.crane
        return added_masses(self.case) + (crane_masses(self.case, crane, self.service_loads) if crane else ())

    @cached_property
    def fatigue(self) -> FatigueLoading | None:
        """The girder's life and the strengths of its details, if it is checked for fatigue."""
        return None

    # Limits

    def stress_limits(self) -> StressLimits:
        """Return the stresses that it allows under the design loads."""
        return StressLimits(StressLimit(1.0, "fy"), StressLimit(1.0, "fy"))

    def deflection_criteria(self) -> Iterable[Criterion]:
        """Return its limits on deflections."""
        return ()

    def buckling_criteria(self) -> Iterable[Criterion]:
        """Return the elastic buckling factors that the girder must reach."""
        written = self.case.limits.buckling_factor
        if written is None or written < 1:
            return [Criterion(Effect.BUCKLING, 1.0, "the load itself")]
        return [Criterion(Effect.BUCKLING, written, "limits.buckling_factor", is_written=True)]

    @property
    def least_frequencies(self) -> dict[str, float]:
        """The least natural frequencies in Hz, by direction."""
        return {}

    def collapse_margin(self, allowance: float = 1.0) -> Term:
        """Return what it asks of a collapse load over the design loads, in a load case with that `allowance`."""
        return given("γ", 1.0, "", "no rule set: the loads are taken as design loads")

    @cached_property
    def criteria(self) -> dict[Effect, Criterion]:
        """All that the girder is searched for. A limit that the case writes replaces the rule set's for that effect.

        The design loads stay held to the von Mises stresses, which have no key under `limits`.
        """
        criteria = [
            *stress_criteria(self.case, self.stress_limits()),
            *self.deflection_criteria(),
            *written_criteria(self.case, self.loads_for_limits),
            *self.buckling_criteria(),
        ]
        if self.case.girder.bearing:
            criteria.append(Criterion(Effect.UPLIFT, 1.0, "a pad cannot pull"))
        return {criterion.effect: criterion for criterion in criteria}

    # What the analyses are asked

    @property
    def analyses(self) -> frozenset[str]:
        """The FE analyses that the case names, and those that its other keys or these rules call for."""
        case = self.case
        chosen: set[str] = set(case.verify.analyses or (("buckling", "modal") if case.crane else ()))
        if case.limits.buckling_factor or case.verify.single_cell or (case.optimise and case.optimise.verify):
            chosen.add("buckling")
        if (case.masses or self.least_frequencies) and not case.crane:
            chosen.add("modal")
        if case.limits.collapse_factor or "collapse" in case.model_fields_set:
            chosen.add("collapse")
        return frozenset({"static", *chosen})

    @cached_property
    def verification(self) -> Verification:
        """What formulas and finite elements both search the girder for."""
        case = self.case
        return Verification(
            girder=case.girder,
            material=case.material,
            criteria=self.criteria,
            settings=case.verify,
            load_cases=self.load_cases,
            local_dead_loads=case.crane is None,
            checked_elsewhere=self.covers,
            fatigue=self.fatigue,
            least_frequencies=self.least_frequencies,
            masses=self.vibrating_masses if self.least_frequencies else (),
        )

    @cached_property
    def own_comparison(self) -> Comparison | None:
        """The load cases and places at which its own formulas are compared with FE, if it has such formulas."""
        return None

    def published_values(self) -> dict[str, float]:
        """Return what its own formulas give for the measures of `own_comparison`."""
        return {}

    # Checks

    def proof(self, search: FormulaSearch, by_fe: Sequence[Demands]) -> Proof:
        """Make its own checks, from the beam of the formulas' `search` and from the demands of each FE model."""
        return Proof()

    def unverified(self, proof: Proof, with_fe: bool) -> Iterable[Unverified]:
        """Return what its checks cannot assess on this girder."""
        return ()

    def out_of_range(self) -> Iterable[Unverified]:
        """Return what it cannot assess whatever the section, such as another material than steel."""
        return ()

    @property
    def why_no_proof(self) -> str:
        """Why no girder can pass under these rules alone, with the remedy. Empty if they are a complete proof."""
        return ""

    # Optimisers

    def own_optimiser(self, limits: Mapping[str, float]) -> SizingProblem | None:
        """Return an optimiser of its own, with further `limits` on its estimates. By default the general one serves."""
        return None

    def closed_form(self) -> ClosedForm | None:
        """Return its closed-form optimum, if it has one."""
        return None

    # For the report

    @property
    def caveat(self) -> str:
        """What a reader must know of where its checks come from."""
        return ""

    def derivations(self) -> Iterable[Derivation]:
        """Return the calculations that lead up to the checks, of loads and of the section."""
        return partial_factor_derivations(self.load_cases, self.partial_factors) if self.partial_factors else ()

    def assumed(self) -> Iterable[str]:
        """Return each default that it rests on, in words."""
        partial = self.partial_factors
        return assumed_of_written_loads(self.case, partial) if partial and not self.case.crane else ()

    def outside_its_scope(self) -> Iterable[str]:
        """Return what no verdict under it covers."""
        return ()

    def warnings(self) -> Iterable[str]:
        """Return what a reader must know beside the verdict."""
        return ()

    def cost(self) -> dict[str, float]:
        """Return the girder's cost by its parts, where it is to be shown."""
        return {}

    def listed_constants(self) -> dict[str, float]:
        """Return the constants that its checks' working does not show, for the report to list."""
        return {}

    def duty_in_words(self) -> str:
        """Describe the duty that fatigue is checked for. Empty without fatigue."""
        return str(self.fatigue.duty) if self.fatigue else ""
