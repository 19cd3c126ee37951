"""The formulas' optimum, and the best section that also passes the search of the whole girder."""

from collections.abc import Mapping

from analytic.crane.box import Box
from analytic.search.families import FAMILIES, family_of
from analytic.search.search import FormulaSearch
from fem.computing.progress import Progress, prefixed, silent
from girdercheck.case.case import Case
from girdercheck.case.resizing import resized
from girdercheck.compare.planning import plan
from girdercheck.design.power_law_steps import SectionProblem
from girdercheck.design.profiles import ProfileProblem
from girdercheck.input.consistency import faults_of
from girdercheck.rules.papers.actions import Actions
from girdercheck.rules.papers.branch_and_bound import CraneProblem, Found
from girdercheck.rules.papers.checking import rule_checks
from girdercheck.rules.papers.rule_set import rule_set_of
from girdercheck.rules.papers.stations import actions_along
from girdercheck.rules.standards.proof import Proof
from girdercheck.rules.standards.unverified import unverified_in_the_proof
from girdercheck.summary import Optimum, Sizing, Trial
from girdercheck.verify.design_checks import Assessment, formula_checks, search_checks, worst_of_each
from girdercheck.verify.standard_checks import (
    critical_factor,
    frequency_checks,
    hot_spot_checks,
    unverified_frequencies,
    unverified_hot_spots,
)
from girdermodel.comparison.analytic_result import ClosedForm
from girdermodel.demands.effects import BUCKLINGS, Effect
from girdermodel.demands.records import Check, Demands
from girdermodel.errors import ComputeError
from girdermodel.geometry.mass import flange_and_web_area, total_mass
from girdermodel.verification.verification import verification_of

Problem = CraneProblem | SectionProblem
_GOVERNS_FROM = 0.97
_WORTH_A_RUN = 0.01  # the least gain over the best section that has passed
_AIM_BELOW = 0.01  # the limit, since an estimate does not keep its ratio to the search exactly
_CAUTION_GROWS = 1.7  # with each run in which nothing has passed, the next aim is this much further from the limit
_FORMULA_RUNS = 12
_RESTARTS = 3


def _problem(case: Case, limits: Mapping[str, float]) -> Problem:
    if case.optimise and case.optimise.vary.profile:
        return ProfileProblem(case, limits)
    return CraneProblem(case, limits) if case.paper_crane else SectionProblem(case, limits)


def _built(case: Case, values: Mapping[str, float]) -> Case:
    candidate = resized(case, values)
    if faults := faults_of(candidate):
        raise ComputeError(f"the optimum {dict(values)} cannot be built ({faults[0]}): narrow optimise.vary")
    return candidate


def _described(case: Case, values: dict[str, float], closed: ClosedForm | None, trials: list[Trial]) -> Optimum:
    problem, girder = _problem(case, {}), resized(case, values).girder
    trial = next((trial for trial in trials if trial.values == values), None)
    used = {name: float(u) for name, u in problem.utilisations(values).items()}
    if trial and trial.buckling_factor is not None:
        used |= {f"fe_{name}" if name in tuple(Effect) else name: u for name, u in trial.utilisations.items()}
    objective, area = float(problem.objective(values)), flange_and_web_area(girder)
    return Optimum(
        area=area,
        mass=total_mass(girder, case.material),
        cost=objective if case.optimise and case.optimise.objective == "cost" else None,
        cfrp_layers=girder.cfrp.layers if girder.cfrp else 0,
        section=girder.section.model_dump(mode="json", exclude_none=True),
        values=values,
        governing=dict(
            sorted(
                ((n, u) for n, u in used.items() if u >= _GOVERNS_FROM * min(max(used.values()), 1)),
                key=lambda pair: -pair[1],
            )
        ),
        saving_over_start=1 - objective / float(problem.objective({})),
        saving_over_closed_form=1 - area / closed.area if closed else None,
        buckling_factor=trial.buckling_factor if trial else None,
    )


def _solved(case: Case, limits: Mapping[str, float], nearby: Mapping[str, float] | None = None) -> Found:
    """A crane's optimiser takes the stiffeners to hold as they do on its starting section, so that is tested again."""
    problem = _problem(case, limits)
    if isinstance(problem, SectionProblem):
        return problem.solve(nearby)
    found, start = problem.solve(), case
    for _ in range(_RESTARTS):
        if not found.feasible or faults_of(start := resized(case, found.values)):
            break
        if all(check.utilisation <= 1 + 1e-9 for check in rule_checks(actions_along(start)).values()):
            break
        found = _problem(start, limits).solve()
    return found


def _by_a_standard(case: Case, search: FormulaSearch, by_fe: Mapping[str, Check], demands: Demands) -> Assessment:
    if case.standard is None:
        return Assessment({}, [])
    proof = Proof(case, search, critical_factor(by_fe), demands.lateral_modes)
    checks = proof.checks()
    return Assessment(checks, list(unverified_in_the_proof(case, search.verification, proof.welds)))


def _by_fe(case: Case, progress: Progress) -> tuple[Demands, Assessment]:
    from fem.tasks import frequencies, search

    model = case.verify.fe_models[0]
    demands, fatigue = search(verification_of(case), model, progress)
    more = list(hot_spot_checks(case, fatigue, model))
    unverified = demands.unverified + unverified_hot_spots(fatigue)
    if case.least_frequencies and "modal" in case.analyses:
        vibration = frequencies(plan(case), model, progress)
        more += frequency_checks(case, vibration)
        unverified += unverified_frequencies(case, vibration)
    return demands, Assessment(search_checks(case, demands, model) | worst_of_each(more), unverified)


def _trial(case: Case, values: dict[str, float], with_fe: bool, progress: Progress) -> tuple[Trial, str]:
    """The very search that the report's verdict rests on. Also returns the family of its first buckle."""
    candidate = _built(case, values)
    search = FormulaSearch(verification_of(candidate))
    by_formulas, factor = search.demands(case, with_fe), None
    demands, by_fe = _by_fe(candidate, progress) if with_fe else (by_formulas, Assessment({}, []))
    by_rules = _by_a_standard(candidate, search, by_fe.checks, demands)
    checks = by_rules.checks | formula_checks(candidate, by_formulas, with_fe).checks | by_fe.checks
    worst = worst_of_each((check.effect or name, check) for name, check in checks.items())
    used = {effect: check.utilisation for effect, check in worst.items()}
    buckles = [demands.governing[effect] for effect in BUCKLINGS if effect in demands.governing]
    buckle = max(buckles, key=lambda each: each.limit / each.value, default=None)
    if buckle and with_fe:
        factor = buckle.value
    rules = rule_checks(actions_along(candidate)).values() if case.paper_crane else ()
    trial = Trial(
        values=values,
        area=flange_and_web_area(candidate.girder),
        buckling_factor=factor,
        utilisations=used,
        passes=max([*used.values(), *(rule.utilisation for rule in rules)]) <= 1
        and not (by_fe.unverified or (with_fe and by_rules.unverified)),
    )
    return trial, family_of(candidate.girder, buckle.place.plate) if buckle else ""


def _corrected(
    limits: dict[str, float], estimates: Mapping[str, float], trial: Trial, family: str, caution: float
) -> dict[str, float]:
    """Limits on the estimates at which the search would just pass, if each kept its ratio to it in this trial."""
    found = dict(limits)
    for name, estimate in estimates.items():
        checks = BUCKLINGS if name in FAMILIES else (name,)
        used = max((trial.utilisations[each] for each in checks if each in trial.utilisations), default=None)
        if used is not None and estimate > 0:
            allowed = float(estimate) / max(used, 1e-6) * (1 - _AIM_BELOW * caution)
            # A search shows only the first buckle, so of the other families it says no more than "not yet".
            if name not in FAMILIES or name == family:
                found[name] = allowed
            elif name in found:
                found[name] = max(found[name], allowed)
    return found


def _trials(case: Case, values: dict[str, float], with_fe: bool, progress: Progress) -> list[Trial]:
    assert case.optimise is not None
    plain = _problem(case, {})
    trials: list[Trial] = []
    limits: dict[str, float] = {}
    failed: dict[str, dict[str, float]] = {}
    for run in range(1, 1 + (case.optimise.fe_runs if with_fe else _FORMULA_RUNS)):
        trial, family = _trial(case, values, with_fe, prefixed(progress, f"optimum, FE run {run}: "))
        trials.append(trial)
        if trials[0].passes:
            break
        passing = [float(plain.objective(each.values)) for each in trials if each.passes]
        caution = 1.0 if passing else _CAUTION_GROWS ** (run - 1)
        limits = _corrected(limits, plain.estimates(values), trial, family, caution)
        if not trial.passes:
            failed[str(values)] = limits
        found = _solved(case, limits, trials[0].values)
        if earlier := failed.get(str(found.values)):
            limits = {name: min(limit, earlier.get(name, limit)) for name, limit in limits.items()}
            found = _solved(case, limits, trials[0].values)
        values = found.values
        no_gain = passing and float(plain.objective(values)) > min(passing) * (1 - _WORTH_A_RUN)
        if no_gain or any(each.values == values for each in trials):
            break
    return trials


def size(case: Case, progress: Progress = silent) -> tuple[Sizing, Case]:
    """What the optimisers find, and the case with the best section found."""
    assert case.optimise is not None
    problem, closed = _problem(case, {}), None
    if case.paper_crane and (closed_form := rule_set_of(case.paper_crane).closed_form):
        closed = closed_form(
            Actions(Box.of(case.girder, case.material), case.paper_crane, case.masses), case.paper_crane
        )
    found = _solved(case, {})
    if not found.feasible:
        blocking = {name: float(u) for name, u in problem.utilisations(found.values).items() if u > 1}
        return Sizing(
            closed_form=closed,
            blocked_by=dict(sorted(blocking.items(), key=lambda pair: -pair[1])) or {"room for the plates": 1.0},
        ), case
    with_fe = bool(case.optimise.verify and case.verify.fe_models)
    trials = _trials(case, found.values, with_fe, progress)
    best = min((t for t in trials if t.passes), key=lambda t: float(problem.objective(t.values)), default=None)
    sizing = Sizing(subject="optimum", optimum=_described(case, found.values, closed, trials), closed_form=closed)
    changes: dict[str, object] = {"trials": trials if with_fe else []}
    if best and (with_fe or best.values != found.values):
        subject = "verified_optimum" if with_fe else "checked_optimum"
        changes |= {"subject": subject, subject: _described(case, best.values, closed, trials)}
    return sizing.model_copy(update=changes), _built(case, best.values if best else found.values)
