"""The formulas' optimum, and the search for the best section that also passes FE."""

from collections.abc import Callable, Mapping
from dataclasses import replace

from analytic.crane.actions import Actions
from analytic.crane.box import Box
from analytic.crane.lagrange import closed_form
from analytic.crane.optimiser import CraneProblem
from analytic.section_optimiser import SectionProblem
from boxgirder.consistency import faults_of
from boxgirder.errors import ComputeError
from boxgirder.limits import limits_of
from boxgirder.mass import flange_and_web_area, total_mass
from boxgirder.plan import plan
from boxgirder.records import ClosedForm
from boxgirder.resize import resized
from boxgirder.schema.case import Case
from boxgirder.schema.crane import SavkovicCrane
from girdercheck.design_checks import fe_checks
from girdercheck.summary import Optimum, Sizing, Trial

Problem = CraneProblem | SectionProblem
_GOVERNS_FROM = 0.97
_WORTH_A_RUN = 0.004  # the least gain over the best verified section
# The full run meshes more finely for its other measures, so a trial passes only with this much to spare.
_SPARE = {"deflection_vertical": 0.001, "deflection_horizontal": 0.001}
_USUAL_SPARE = 0.01


def _problem(case: Case, limits: Mapping[str, float]) -> Problem:
    return CraneProblem(case, limits) if case.crane else SectionProblem(case, limits)


def _built(case: Case, values: Mapping[str, float]) -> Case:
    candidate = resized(case, values)
    if faults := faults_of(candidate):
        raise ComputeError(f"the optimum {dict(values)} cannot be built ({faults[0]}): narrow optimise.vary")
    return candidate


def _described(case: Case, values: dict[str, float], closed: ClosedForm | None, trials: list[Trial]) -> Optimum:
    problem, girder = _problem(case, {}), resized(case, values).girder
    trial = next((trial for trial in trials if trial.values == values), None)
    used = {name: float(u) for name, u in problem.utilisations(values).items()}
    used |= {f"fe_{name}": u for name, u in trial.utilisations.items()} if trial else {}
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


def _trial(case: Case, values: dict[str, float], progress: Callable[[str], None]) -> tuple[Trial, str]:
    """FE on the limited measures alone. Also returns the family of estimates that its first buckle belongs to."""
    from fem.refinement import solve
    from fem.size import parts_of

    candidate = _built(case, values).model_copy(update={"probes": {}})
    study = parts_of(plan(candidate))[0]
    limits = limits_of(candidate, study)
    wanted = {measure for limit in limits.values() for measure in limit.measures}
    study = replace(study, measures=tuple(m for m in study.measures if m.name in wanted), envelopes=())
    result = solve(study, case.verify.fe_models[0], progress).result
    used = {name: check.utilisation for name, check in fe_checks(limits, [result]).items()}
    trial = Trial(
        values=values,
        area=flange_and_web_area(candidate.girder),
        buckling_factor=result.buckling[0].factor if result.buckling else None,
        utilisations=used,
        passes=all(u <= 1 - _SPARE.get(name, _USUAL_SPARE) for name, u in used.items()),
    )
    return trial, "buckling.web" if result.buckling and result.buckling[0].plate.startswith(
        "web"
    ) else "buckling.flange"


def _corrected(
    limits: dict[str, float], estimates: Mapping[str, float], trial: Trial, family: str, caution: float
) -> dict[str, float]:
    """Limits on the estimates at which FE would just pass, if each kept its ratio to FE in this trial."""
    found = dict(limits)
    for name, estimate in estimates.items():
        stem = name.partition(".")[0]
        if stem in trial.utilisations:
            allowed = (
                float(estimate) / max(trial.utilisations[stem], 1e-6) * (1 - _SPARE.get(stem, _USUAL_SPARE) * caution)
            )
            # FE shows only the first buckle, so of the other family it says no more than "not yet".
            if stem != "buckling" or name == family:
                found[name] = allowed
            elif name in found:
                found[name] = max(found[name], allowed)
    return found


def _search(case: Case, values: dict[str, float], runs: int, progress: Callable[[str], None]) -> list[Trial]:
    plain = _problem(case, {})
    trials: list[Trial] = []
    limits: dict[str, float] = {}
    failed: dict[str, dict[str, float]] = {}
    for run in range(1, runs + 1):
        trial, family = _trial(case, values, lambda text: progress(f"optimum, FE run {len(trials) + 1}: {text}"))
        trials.append(trial)
        passing = [float(plain.objective(each.values)) for each in trials if each.passes]
        # The longer nothing passes, the further the next aim is from the limit.
        limits = _corrected(limits, plain.estimates(values), trial, family, 1.5 if passing else 1.5 * 1.7 ** (run - 1))
        if not trial.passes:
            failed[str(values)] = limits
        found = _problem(case, limits).solve()
        if earlier := failed.get(str(found.values)):
            limits = {name: min(limit, earlier.get(name, limit)) for name, limit in limits.items()}
            found = _problem(case, limits).solve()
        values = found.values
        no_gain = passing and float(plain.objective(values)) > min(passing) * (1 - _WORTH_A_RUN)
        if trials[0].passes or no_gain or any(each.values == values for each in trials):
            break
    return trials


def size(case: Case, progress: Callable[[str], None] = lambda _: None) -> tuple[Sizing, Case]:
    """What the optimisers find, and the case with the best section found."""
    assert case.optimise is not None
    problem, closed = _problem(case, {}), None
    if isinstance(case.crane, SavkovicCrane):
        closed = closed_form(Actions(Box.of(case.girder, case.material), case.crane), case.crane)
    found = problem.solve()
    if not found.feasible:
        blocking = {name: float(u) for name, u in problem.utilisations(found.values).items() if u > 1}
        return Sizing(
            closed_form=closed,
            blocked_by=dict(sorted(blocking.items(), key=lambda pair: -pair[1])) or {"room for the plates": 1.0},
        ), case
    verifying = case.optimise.verify and case.verify.fe_models
    trials = _search(case, found.values, case.optimise.fe_runs, progress) if verifying else []
    allowed = [t for t in trials if t.passes and max(problem.utilisations(t.values).values()) <= 1]
    best = min(allowed, key=lambda trial: float(problem.objective(trial.values)), default=None)
    sizing = Sizing(
        subject="verified_optimum" if best else "optimum",
        optimum=_described(case, found.values, closed, trials),
        verified_optimum=_described(case, best.values, closed, trials) if best else None,
        closed_form=closed,
        trials=trials,
    )
    return sizing, _built(case, best.values if best else found.values)
