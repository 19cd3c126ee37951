"""The formulas' optimum, and the best section that also passes the search of the whole girder."""

from collections.abc import Mapping

from analytic.search.families import FAMILIES, family_of
from analytic.search.search import FormulaSearch
from fem.computing.progress import Progress, prefixed, silent
from girdercheck.case.case import Case
from girdercheck.case.resizing import resized
from girdercheck.design.power_law_steps import SectionProblem
from girdercheck.design.profiles import ProfileProblem
from girdercheck.input.consistency import faults_of
from girdercheck.planning.comparison import plan
from girdercheck.rules.optimiser import Found, SizingProblem
from girdercheck.rules.registry import rules_of
from girdercheck.rules.rule_set import RuleSet
from girdercheck.summary import Optimum, Sizing, Trial
from girdercheck.verify.assessment import assess
from girdermodel.comparison.analytic_result import ClosedForm
from girdermodel.demands.demands import Demands
from girdermodel.demands.effects import BUCKLINGS, Effect
from girdermodel.errors import ComputeError
from girdermodel.geometry.mass import flange_and_web_area, total_mass

_GOVERNS_FROM = 0.97
_WORTH_A_RUN = 0.01  # the least gain over the best section that has passed
_AIM_BELOW = 0.01  # the limit, since an estimate does not keep its ratio to the search exactly
_CAUTION_GROWS = 1.7  # with each run in which nothing has passed, the next aim is this much further from the limit
_FORMULA_RUNS = 12
_RESTARTS = 3


def _problem(case: Case, limits: Mapping[str, float]) -> SizingProblem:
    if case.optimise and case.optimise.vary.profile:
        return ProfileProblem(case, limits)
    return rules_of(case).own_optimiser(limits) or SectionProblem(case, limits)


def _built(case: Case, values: Mapping[str, float]) -> Case:
    candidate = resized(case, values)
    if faults := faults_of(candidate):
        raise ComputeError(f"the optimum {dict(values)} cannot be built ({faults[0]}): narrow optimise.vary")
    return candidate


def _described(case: Case, values: dict[str, float], closed: ClosedForm | None, trials: list[Trial]) -> Optimum:
    """Gather what the summary says of one optimum."""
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
    """Solve, and start again from the section that was found while the optimiser's assumptions do not hold for it."""
    problem = _problem(case, limits)
    choice = problem.solve(nearby)
    for _ in range(_RESTARTS):
        if not choice.feasible or faults_of(start := resized(case, choice.values)) or problem.holds_for(start):
            break
        choice = _problem(start, limits).solve()
    return choice


def _by_fe(rules: RuleSet, progress: Progress) -> Demands:
    from fem.tasks import search

    modal = plan(rules) if rules.least_frequencies and "modal" in rules.analyses else None
    return search(rules.verification, rules.case.verify.fe_models[0], progress, modal)


def _trial(case: Case, values: dict[str, float], with_fe: bool, progress: Progress) -> tuple[Trial, str]:
    """Assess a section exactly as the report's verdict would. Also returns the family of its first buckle."""
    rules = rules_of(_built(case, values))
    girder, search = rules.case.girder, FormulaSearch(rules.verification)
    by_fe = [_by_fe(rules, progress)] if with_fe else []
    assessment = assess(rules, search, by_fe)
    checks = sorted(assessment.checks.values(), key=lambda check: check.utilisation)
    used = {check.key: check.utilisation for check in assessment.checks.values() if not check.effect}
    used |= {check.effect: check.utilisation for check in checks if check.effect}
    governing = by_fe[0].governing if by_fe else search.governing(BUCKLINGS)
    buckles = [governing[effect] for effect in BUCKLINGS if effect in governing]
    buckle = max(buckles, key=lambda factor: factor.limit / factor.value, default=None)
    trial = Trial(
        values=values,
        area=flange_and_web_area(girder),
        buckling_factor=buckle.value if buckle and with_fe else None,
        utilisations=used,
        # What the formulas alone leave unverified is for FE to settle, and no reason for more steel.
        passes=checks[-1].utilisation <= 1 and not (with_fe and assessment.unverified),
    )
    return trial, family_of(girder, buckle.place.plate) if buckle else ""


def _corrected(
    limits: dict[str, float], estimates: Mapping[str, float], trial: Trial, family: str, caution: float
) -> dict[str, float]:
    """Tighten the limits on the estimates so that the search would just pass, if each kept its ratio in this trial."""
    corrected = dict(limits)
    for name, estimate in estimates.items():
        checks = BUCKLINGS if name in FAMILIES else (name,)
        used = max((trial.utilisations[key] for key in checks if key in trial.utilisations), default=None)
        if used is not None and estimate > 0:
            allowed = float(estimate) / max(used, 1e-6) * (1 - _AIM_BELOW * caution)
            # A search shows only the first buckle, so of the other families it says no more than "not yet".
            if name not in FAMILIES or name == family:
                corrected[name] = allowed
            elif name in corrected:
                corrected[name] = max(corrected[name], allowed)
    return corrected


def _trials(case: Case, values: dict[str, float], with_fe: bool, progress: Progress) -> list[Trial]:
    """Assess sections in turn, each from limits that the last has corrected, until no better one is in sight."""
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
        passing = [float(plain.objective(earlier_trial.values)) for earlier_trial in trials if earlier_trial.passes]
        caution = 1.0 if passing else _CAUTION_GROWS ** (run - 1)
        limits = _corrected(limits, plain.estimates(values), trial, family, caution)
        if not trial.passes:
            failed[str(values)] = limits
        choice = _solved(case, limits, trials[0].values)
        if earlier := failed.get(str(choice.values)):
            limits = {name: min(limit, earlier.get(name, limit)) for name, limit in limits.items()}
            choice = _solved(case, limits, trials[0].values)
        values = choice.values
        no_gain = passing and float(plain.objective(values)) > min(passing) * (1 - _WORTH_A_RUN)
        if no_gain or any(earlier_trial.values == values for earlier_trial in trials):
            break
    return trials


def size(case: Case, progress: Progress = silent) -> tuple[Sizing, Case]:
    """Run the optimisers. Returns what they found, and the case with the best section."""
    assert case.optimise is not None
    problem, closed = _problem(case, {}), rules_of(case).closed_form()
    choice = _solved(case, {})
    if not choice.feasible:
        blocking = {name: float(u) for name, u in problem.utilisations(choice.values).items() if u > 1}
        return Sizing(
            closed_form=closed,
            blocked_by=dict(sorted(blocking.items(), key=lambda pair: -pair[1])) or {"room for the plates": 1.0},
        ), case
    with_fe = bool(case.optimise.verify and case.verify.fe_models)
    trials = _trials(case, choice.values, with_fe, progress)
    best = min(
        (trial for trial in trials if trial.passes),
        key=lambda trial: float(problem.objective(trial.values)),
        default=None,
    )
    sizing = Sizing(subject="optimum", optimum=_described(case, choice.values, closed, trials), closed_form=closed)
    changes: dict[str, object] = {"trials": trials if with_fe else []}
    if best and (with_fe or best.values != choice.values):
        subject = "verified_optimum" if with_fe else "checked_optimum"
        changes |= {"subject": subject, subject: _described(case, best.values, closed, trials)}
    return sizing.model_copy(update=changes), _built(case, best.values if best else choice.values)
