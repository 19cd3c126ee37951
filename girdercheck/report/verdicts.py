"""The words with which a report states its two verdicts and how they are reached."""

from boxgirder.readings import NEAR_ZERO
from girdercheck.report.document import TONES, Banner
from girdercheck.summary import Summary

SUBJECTS = {
    "given": "as given",
    "optimum": "the formulas' optimum",
    "verified_optimum": "the verified optimum",
    "candidate": "the best of the FE search",
}
METHOD = [
    "All models are linear elastic, of the perfect geometry, with welds as sharp, rigid joints.",
    "Axes: x along the girder from the left end or the root, y across from the centre line, z up from half the height.",
    "Deviation is the published value over FE, less 1; FE is the solid where there is one. Agree: |deviation| + mesh "
    "error is within the tolerance. Disagree: |deviation| − mesh error is beyond it. Otherwise, or on an unconverged "
    "mesh: inconclusive.",
    f"A value near zero is judged against {100 * NEAR_ZERO['displacement']:g} % of the largest displacement, or "
    f"{100 * NEAR_ZERO['stress']:g} % of the largest stress, that is compared in its load case.",
    "The mesh error is a grid convergence index from the last three meshes. FE values are those of the finest mesh.",
]


def banners(summary: Summary) -> list[Banner]:
    design = "The case sets no crane rules and no limits."
    if name := summary.governing_check:
        failing = sum(check.utilisation > 1 for check in summary.checks.values())
        design = f"Governed by {name} at a utilisation of {summary.checks[name].utilisation:.3f}. "
        design += (
            f"{failing} of {len(summary.checks)} checks fail." if failing else f"All {len(summary.checks)} checks pass."
        )
        design += " Not confirmed by FE." * (not summary.meshes) + " No section within the bounds passes." * bool(
            summary.blocked_by
        )
    compared = [q for q in summary.quantities.values() if q.deviation is not None]
    agreement = "No FE model was run."
    if compared:
        agreement = (
            f"{sum(q.verdict == 'agree' for q in compared)} of {len(compared)} published values are "
            f"within {100 * summary.tolerance:g} % of FE"
        )
        unsafe = sum(q.verdict == "disagree" and not q.on_safe_side for q in compared)
        agreement += (
            f"; disagreeing on the unsafe side: {unsafe or 'none'}." if summary.agreement == "disagree" else "."
        )
        if refined := [q.verdicts["refined"] == "agree" for q in compared if "refined" in q.verdicts]:
            agreement += f" Refined: {sum(refined)} of {len(refined)}."
    return [
        Banner("Design", summary.design, design, TONES.get(summary.design, "")),
        Banner("Formulas against FE", summary.agreement, agreement, TONES.get(summary.agreement, "")),
    ]
