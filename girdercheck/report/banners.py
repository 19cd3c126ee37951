"""The words with which a report states its two verdicts and how they are reached."""

from girdercheck.report.document import TONES, Banner
from girdercheck.report.formatting import utilisation_text
from girdercheck.report.units import Units
from girdercheck.report.words import in_words, kind_of_quantity, place_in_words, title_of
from girdercheck.summary import Summary
from girdermodel.comparison.fields import NEAR_ZERO
from girdermodel.comparison.measures import Kind

SUBJECTS = {
    "given": "as given",
    "optimum": "the formulas' optimum",
    "checked_optimum": "the lightest that passes the formulas' search",
    "verified_optimum": "the verified optimum",
    "candidate": "the best of the FE search",
}
METHOD = [
    "Welds are sharp, rigid joints. Outside a collapse analysis, all models are linear elastic and perfect in shape.",
    "Axes: x along the girder from the left end or the root, y across from the centre line, z up from half the height.",
    "The peak at a sharp corner, and the stress through a plate's thickness right under a load, are matters of local "
    "yielding. A standard covers them by the resistances of webs and welds, and by fatigue where the loads repeat.",
    "Each check searches every plate, the whole length, every load case and every trolley position.",
]
BASES = [
    "Beside each source stands how well its rule is established. “Confirmed by a worked example”: its formulas return "
    "a published example or another program's printout. “Second-hand”: taken from others' notes or code. “Recalled”: "
    "from memory, and found nowhere else. “Mechanics”: from no standard.",
]
FE_METHOD = [
    "An FE stress is structural: linear through the thickness of the shell, and read clear of the points where a joint "
    "or edge meets an end, diaphragm or kink. The mesh is refined where each check is worst.",
    "Deviation is the published value over FE, less 1; FE is the solid where there is one. Agree: |deviation| + mesh "
    "error is within the tolerance. Disagree: |deviation| − mesh error is beyond it. Otherwise, or on an unconverged "
    "mesh: inconclusive.",
    "A displacement's difference is judged against the largest displacement that is compared in its load case, and a "
    f"stress near zero against {100 * NEAR_ZERO[Kind.STRESS]:g} % of the largest stress. A value near zero is "
    "negligible and decides nothing; its plain ratio is still shown.",
    "The rules take a panel as hinged, while FE's is held by its neighbours. FE's excess is a reserve, not a gap.",
    "The mesh error is a grid convergence index from the last three meshes. FE values are those of the finest mesh.",
]


def _design_detail(summary: Summary, units: Units) -> str:
    name = summary.governing_check
    if name is None:
        return "The case has no crane, rules or limits, so it does not ask whether the girder is safe."
    failing, check = sum(check.utilisation > 1 for check in summary.checks.values()), summary.checks[name]
    sentences = [f"Governing: {title_of(name, check)}, at a utilisation of {utilisation_text(check.utilisation)}."]
    sentences += [f"Where: {place_in_words(check.place, units)}."] if check.place else []
    if summary.meets_rules is not None:
        sentences.append(f"It {'meets' if summary.meets_rules else 'does not meet'} the rules of {summary.rules}.")
    if failing:
        sentences.append(f"{failing} of {len(summary.checks)} checks fail.")
    elif summary.meets_rules:
        sentences.append("They are no complete proof: for one, write rules: fem-1001.")
    elif summary.gaps:
        sentences.append(f"No check fails, but this could not be assessed: {in_words(summary.gaps[0], units)}")
    else:
        sentences.append(f"All {len(summary.checks)} checks pass.")
    if not summary.meshes:
        sentences.append("By the formulas alone.")
    if summary.blocked_by:
        sentences.append("No section within the bounds passes.")
    return " ".join(sentences)


def _unsafe_side(summary: Summary) -> list[str]:
    unsafe = ((name, q) for name, q in summary.deciding.items() if q.verdict == "disagree" and not q.on_safe_side)
    return list(dict.fromkeys(kind_of_quantity(name, q.plate is not None).lower() for name, q in unsafe))


def agreement_tone(summary: Summary) -> str:
    """Red is kept for formulas that err on the unsafe side, and for test readings."""
    readings = any(q.verdicts.get("measured") == "disagree" for q in summary.quantities.values())
    if summary.agreement == "disagree" and not (readings or _unsafe_side(summary)):
        return "unsure"
    return TONES.get(summary.agreement, "")


def _agreement_detail(summary: Summary) -> str:
    deciding = summary.deciding.values()
    if not deciding:
        return (
            "No quantity that matters has both a formula and an FE value." if summary.meshes else "No FE model was run."
        )
    detail = (
        f"{sum(q.verdict == 'agree' for q in deciding)} of the {len(deciding)} published values that matter are "
        f"within {100 * summary.tolerance:g} % of FE"
    )
    if summary.agreement == "disagree":
        detail += f"; on the unsafe side: {', '.join(_unsafe_side(summary)) or 'none'}"
    if refined := [q.verdicts["refined"] == "agree" for q in deciding if "refined" in q.verdicts]:
        detail += f". Refined: {sum(refined)} of {len(refined)}"
    return f"{detail}."


def agreement_label(summary: Summary) -> str:
    return "Formulas against FE" if summary.meshes else "Comparison"


def banners(summary: Summary, units: Units) -> list[Banner]:
    design_tone = "unsure" if summary.design == "not checked" and summary.gaps else TONES.get(summary.design, "")
    return [
        Banner("Design", summary.design, _design_detail(summary, units), design_tone),
        Banner(agreement_label(summary), summary.agreement, _agreement_detail(summary), agreement_tone(summary)),
    ]
