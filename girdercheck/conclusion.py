"""From the results of all models to one summary, with its two verdicts and its warnings."""

from collections.abc import Iterator, Mapping

from boxgirder.limits import Limit, limits_of
from boxgirder.mass import flange_and_web_area, total_mass
from boxgirder.plan import plan
from boxgirder.records import AnalyticResult, Check, FeResult
from boxgirder.schema.case import Case
from boxgirder.study import Buckling, Study
from girdercheck.comparison import compare, explanation, overall
from girdercheck.design_checks import fe_checks, formula_checks
from girdercheck.summary import Companion, MeshRecord, Quantity, Sizing, Summary

# EN 10025 lowers the yield strength of plates thicker than this.
_THICKEST_AT_FULL_STRENGTH = 16


def _checks(case: Case, study: Study, analytic: AnalyticResult, solved: Mapping[str, FeResult]) -> dict[str, Check]:
    limits = limits_of(case, study)
    checks = dict(analytic.checks) if case.crane else formula_checks(limits, analytic)
    factors = tuple(measure.name for measure in study.measures if isinstance(measure, Buckling))
    found = fe_checks({"buckling": Limit(factors, 1.0, "", "the load itself")} | limits, solved.values())
    # Not buckling under its own load is too little to call an otherwise unchecked design a pass.
    if not (limits or checks) and all(check.utilisation <= 1 for check in found.values()):
        return {}
    return checks | {f"fe_{name}": check for name, check in found.items()}


def _model_warnings(case: Case, quantities: Mapping[str, Quantity], solved: Mapping[str, FeResult]) -> Iterator[str]:
    for model, result in solved.items():
        if result.unconverged:
            yield f"The {model} mesh is not converged for {', '.join(result.unconverged)}, since {result.stopped_by}."
    if differing := [name for name, q in quantities.items() if q.verdicts.get("shell") == "disagree"]:
        yield (
            f"Shell and solid differ by more than the tolerance for {', '.join(differing)}; the solid is the reference."
        )
    stresses = [result.peak_stress for result in solved.values()]
    stresses += [
        abs(q.analytic or 0)
        for name, q in quantities.items()
        if q.unit == "MPa" and not name.startswith("critical") and not solved
    ]
    if max(stresses, default=0) > case.material.yield_strength:
        yield (
            f"The linear stress reaches {max(stresses):.0f} MPa, "
            f"above the yield strength of {case.material.yield_strength:g} MPa. "
            "The real girder would yield there, unless the peak is only that of a sharp corner in the model."
        )
    section = case.girder.section
    if (
        max(section.top_flange, section.bottom_flange, section.thickest_web) > _THICKEST_AT_FULL_STRENGTH
        and case.material.name[:1] == "S"
    ):
        yield (
            "The yield strength is the grade's nominal one; plates over 16 mm have less. "
            "Set material.yield_strength to allow for it."
        )
    deflection = max((abs(q.analytic or 0) for name, q in quantities.items() if "deflection" in name), default=0)
    if deflection > case.girder.length / 20:
        yield (
            "The deflection exceeds a twentieth of the length, "
            "which is beyond any linear model. Check the loads and their units."
        )


def _sizing_warnings(sizing: Sizing) -> Iterator[str]:
    if sizing.blocked_by:
        blocking = ", ".join(f"{name} ({used:.2f})" for name, used in sizing.blocked_by.items())
        yield (
            f"No section within optimise.vary passes. The nearest is blocked by {blocking}. "
            "The results are for the section as given."
        )
    elif sizing.subject == "candidate":
        yield "The section that passed the FE search fails in the full run shown here, so there is no verified optimum."
    elif sizing.trials and not sizing.verified_optimum:
        yield (
            f"No section passed FE in {len(sizing.trials)} runs, so there is no verified optimum. "
            "Widen optimise.vary or raise optimise.fe_runs."
        )
    elif sizing.optimum and not sizing.trials:
        yield (
            "The optimum is the formulas' alone. No FE search has verified it, "
            "and thin webs may buckle near working load."
        )


def _not_checked(case: Case, analytic: AnalyticResult, checks: Mapping[str, Check], with_fe: bool) -> list[str]:
    found = list(analytic.not_checked) or ["Local stresses against yield", "Fatigue, welds and connections"]
    found += ["Stress against any limit"] * (not case.crane and "stress" not in checks)
    found += ["Elastic buckling of the whole girder by FE"] * ("fe_buckling" not in checks)
    if any("local_deflection" in name for name in analytic.steps) and "solid" not in case.verify.models:
        found.append(
            "The joints' thickness, which makes plates beside a stocky loaded flange bend more: add the solid model"
        )
    found += ["Any of the limits by FE"] * (not with_fe)
    return [*found, "Imperfections, residual stresses and yielding: every model is linear"]


def conclude(
    name: str,
    case: Case,
    sizing: Sizing,
    analytic: AnalyticResult,
    solved: Mapping[str, FeResult],
    companions: Mapping[str, Companion],
    fingerprint: str,
    versions: dict[str, str],
) -> Summary:
    """`case` holds the section that the results are for, which after an optimisation is the optimum."""
    study = plan(case)
    quantities, checks = compare(case, study, analytic, solved), _checks(case, study, analytic, solved)
    fails = bool(sizing.blocked_by) or any(check.utilisation > 1 for check in checks.values())
    if fails and sizing.verified_optimum:
        sizing = sizing.model_copy(update={"verified_optimum": None, "subject": "candidate"})
    assumed = [*case.assumed, *analytic.assumed]
    warnings = [*_sizing_warnings(sizing), *_model_warnings(case, quantities, solved), *analytic.warnings]
    return Summary(
        **dict(sizing),
        case=name,
        title=case.title,
        design="fail" if fails else "pass" if checks else "not checked",
        agreement=overall(v for q in quantities.values() for v in (q.verdict, q.verdicts.get("measured", q.verdict))),
        tolerance=case.verify.tolerance,
        explanation=explanation(quantities),
        area=flange_and_web_area(case.girder),
        mass=total_mass(case.girder, case.material),
        quantities=quantities,
        checks=checks,
        equivalent_section=analytic.taper.equivalent if analytic.taper else None,
        taper=analytic.taper,
        companions=dict(companions),
        buckling_modes={model: result.buckling for model, result in solved.items() if result.buckling},
        vibration_modes={model: result.vibration for model, result in solved.items() if result.vibration},
        meshes={
            m: MeshRecord(unknowns=r.unknowns, elements=r.elements, converged=not r.unconverged, mass=r.mass)
            for m, r in solved.items()
        },
        cost=analytic.cost,
        ratios=analytic.ratios,
        assumed=assumed,
        not_checked=_not_checked(case, analytic, checks, bool(solved)),
        warnings=warnings + [f"Assumed: {'; '.join(assumed)}"] * bool(assumed),
        fingerprint=fingerprint,
        versions=versions,
    )
