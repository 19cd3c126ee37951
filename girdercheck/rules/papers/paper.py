"""A paper's rule set: closed formulas for a simply supported box, which are no complete proof."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from typing import ClassVar, Generic, TypeVar, cast

from typing_extensions import override

from analytic.crane.box import Box
from analytic.search.search import FormulaSearch
from girdercheck.case.case import Case
from girdercheck.rules.check import Derivation
from girdercheck.rules.limits import StressLimit, StressLimits
from girdercheck.rules.loads.combination import Combination, Combinations, CraneForces
from girdercheck.rules.optimiser import SizingProblem
from girdercheck.rules.papers import faults
from girdercheck.rules.papers.actions import Actions
from girdercheck.rules.papers.branch_and_bound import CraneProblem
from girdercheck.rules.papers.comparison import crane_comparison
from girdercheck.rules.papers.constants import PaperConstants, assumed_constants
from girdercheck.rules.papers.cost import costs
from girdercheck.rules.papers.loads import PaperLoading
from girdercheck.rules.papers.overrating import Overrating, overrating_warnings
from girdercheck.rules.papers.published_curve import published_curve_warnings
from girdercheck.rules.papers.rule import Rule, RuleKind, rules_along
from girdercheck.rules.papers.stations import actions_along
from girdercheck.rules.rule_set import Proof, RuleSet
from girdermodel.arrays import Values
from girdermodel.comparison.comparison import Comparison
from girdermodel.demands.demands import Demands
from girdermodel.demands.effects import Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Place
from girdermodel.errors import Fault
from girdermodel.geometry.fittings import stiffeners_of
from girdermodel.loading.loads import Part
from girdermodel.loading.placing import Forces
from girdermodel.phrases import amount
from girdermodel.units import GRAVITY
from girdermodel.verification.criteria import Criterion
from girdermodel.working.lines import Basis, lines_of
from girdermodel.working.terms import Term, given

Constants = TypeVar("Constants", bound=PaperConstants)
# On loads that already hold the rule set's dynamic and duty factors. It mirrors ν1 of Savković et al.
_BUCKLING_FACTOR = 1.5
_DRAFT = (
    "The rule sets are the papers', built on a 2010 draft of EN 13001-3-1. "
    "Passing them is not conformity with any standard."
)


class Paper(RuleSet, ABC, Generic[Constants]):
    """What the papers have in common. Each gives its constants, its rules, and its values to compare with FE."""

    # By its key, every rule that it has.
    kinds: ClassVar[Mapping[str, RuleKind]]
    not_checked: ClassVar[Sequence[str]]
    # The proportions at which girders collapse below its resistance.
    overratings: ClassVar[Sequence[Overrating]] = ()

    takes_cranes = True
    has_a_cost_function = True
    kept_beside_fe = (Effect.STRESS,)
    formula_key_prefix = "beam_"

    @property
    @override
    def constants(self) -> Constants:
        return cast(Constants, super().constants)

    @abstractmethod
    def rules_at(self, actions: Actions) -> dict[str, Rule]:
        """Evaluate its rules at one station, for one section or for many."""

    @abstractmethod
    def compared_values(self, actions: Actions) -> dict[str, Values]:
        """Evaluate its formulas for the quantities that FE computes too."""

    def actions(self, values: Mapping[str, Values] | None = None) -> Actions:
        """Return the paper's largest moments on the girder's `section`, or on that section with other `values`."""
        case = self.case
        return Actions(Box.of(case.girder, case.material, values), self.crane, self.constants, case.masses)

    @cached_property
    def stations(self) -> list[Actions]:
        """The sections that it checks: midspan first, and then wherever the girder differs."""
        return actions_along(self.case, self.constants)

    @cached_property
    def _loading(self) -> PaperLoading:
        return PaperLoading(self.case, self.crane, self.constants)

    @override
    def completed(self) -> Case:
        crane = self.crane.with_defaults(**self.constants.crane_defaults(self.crane))
        return self.case.model_copy(update={"crane": crane})

    @override
    def faults(self) -> Iterator[Fault]:
        yield from faults.uncovered(self.case, self.crane, self.constants)
        yield from faults.load_faults(self.case.girder, self.crane, self.constants)
        if self.case.girder.laminate and not self.covers_laminate:
            yield Fault(("girder", "cfrp"), f"{self.name} has no rules for a laminate: use 'rules: kovacs-2017'")
        yield from super().faults()

    @cached_property
    @override
    def combinations(self) -> Combinations:
        design, inertia, service = self.constants.wheel_forces(self.crane)
        duty = self._loading.loads.duty_factor
        lateral = self.constants.lateral_factor
        return Combinations(
            design=[Combination("design", CraneForces(dead=duty, down=design, sway=duty * lateral, lateral=inertia))],
            service=CraneForces(down=service),
            lateral=[Combination("lateral", CraneForces(lateral=lateral * service))],
        )

    @override
    def resting_loads(self, direction: Forces) -> Part:
        duty = self._loading.loads.duty_factor
        return self._loading.dead_loads(direction.down / duty, direction.lateral / duty)

    @override
    def stress_limits(self) -> StressLimits:
        on_a_face = 1 / self.constants.resistance_factor
        mid_plane = StressLimit(on_a_face / self.constants.stress_factor, "the rule set's design stress")
        return StressLimits(mid_plane, StressLimit(on_a_face, "fy/γm"))

    @override
    def deflection_criteria(self) -> Iterator[Criterion]:
        span = self.case.girder.span
        source = "the rule set's limit"
        yield Criterion(Effect.DEFLECTION_VERTICAL, self.constants.deflection_limit * span, source, loading="service")
        if share := self.constants.lateral_limit:
            yield Criterion(Effect.DEFLECTION_HORIZONTAL, share * span, source, loading="lateral")

    @override
    def buckling_criteria(self) -> Iterable[Criterion]:
        """Return the elastic factor to reach. No paper asks for one, so a written one replaces the default."""
        if self.case.limits.buckling_factor is None:
            return [Criterion(Effect.BUCKLING, _BUCKLING_FACTOR, "default of limits.buckling_factor")]
        return super().buckling_criteria()

    @override
    def collapse_margin(self, allowance: float = 1.0) -> Term:
        margin = self.constants.stress_factor * self.constants.resistance_factor
        return given("γ", margin, "", "yield strength over the design stress")

    @cached_property
    @override
    def own_comparison(self) -> Comparison:
        return crane_comparison(self.case, self.crane, self.constants, self.analyses)

    @override
    def published_values(self) -> dict[str, float]:
        return {name: float(value) for name, value in self.compared_values(self.stations[0]).items()}

    @override
    def proof(self, search: FormulaSearch, by_fe: Sequence[Demands]) -> Proof:
        checks = []
        for key, along in rules_along(self.stations, self.rules_at).items():
            actions, rule = max(along, key=lambda pair: round(float(pair[1].utilisation), 9))
            x = self.case.girder.length / 2 if actions.x is None else actions.x
            checks.append(rule.as_check(key, self.kinds[key], Place(plate="section", x=round(x, 1))))
        return Proof(checks)

    @property
    @override
    def why_no_proof(self) -> str:
        return (
            f"The ways to fail that {self.name} leaves out, such as welds and fatigue: a paper's rules are no "
            "complete proof. For one, write 'rules: fem-1001' under 'crane', and describe the rail and the welds."
        )

    @override
    def own_optimiser(self, limits: Mapping[str, float]) -> SizingProblem:
        return CraneProblem(self.case, self.constants, self.rules_at, self.kinds, limits)

    @override
    def derivations(self) -> Iterator[Derivation]:
        source = f"The rule set {self.name}"
        working = lines_of(*self.constants.wheel_forces(self.crane))
        yield Derivation(topic="loads", title="Wheel loads", source=source, basis=Basis.PAPER, working=working)

    @property
    def shows_cost(self) -> bool:
        """Whether the report gives the girder's cost."""
        return bool(self.case.optimise and self.case.optimise.objective == "cost")

    @override
    def cost(self) -> dict[str, float]:
        parts = costs(self.stations[0].whole, self.constants.prices) if self.shows_cost else {}
        return {name: float(value) for name, value in parts.items()}

    @override
    def assumed(self) -> Iterator[str]:
        crane = self.crane
        constants = self.constants
        for key, value in constants.load_constants().items():
            if not constants.sets(key):
                yield f"crane.{key} = " + value
        if not crane.sets("trolley"):
            yield "crane.trolley = " + amount(crane.trolley_weight / GRAVITY, "t", ".3g") + ", from the capacity"
        if not crane.sets("wheel_base"):
            yield f"crane.wheel_base = {crane.wheel_base[0]:g}"
        yield from (f"crane.{name} = {value:g}" for name, value in assumed_constants(constants).items())
        if self.shows_cost:
            yield from (f"crane.prices.{key} = {value:g}" for key, value in assumed_constants(constants.prices).items())

    @override
    def outside_its_scope(self) -> Sequence[str]:
        return self.not_checked

    @override
    def warnings(self) -> Iterator[str]:
        girder = self.case.girder
        boxes = [actions.box for actions in self.stations]
        if self.constants.welds_peened and all(kind.mode is not FailureMode.FATIGUE for kind in self.kinds.values()):
            yield f"crane.welds_peened has no effect: {self.name} has no fatigue check."
        yield _DRAFT
        yield from published_curve_warnings(self.stations)
        yield from overrating_warnings(boxes, self.overratings)
        panel_lines = len(stiffeners_of(girder)) + len(girder.section.mid_plates)
        if self.constants.counts_stiffeners and any(len(box.lines) < panel_lines for box in boxes):
            yield "A longitudinal stiffener is too weak to hold its web, so the rules check the web without it."

    @override
    def listed_constants(self) -> dict[str, float]:
        return {name: value for name, value in self.constants if isinstance(value, float)}
