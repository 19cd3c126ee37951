"""The words with which a report and the terminal state the two verdicts."""

from collections.abc import Iterator

from girdercheck.report.document import TONES, Banner
from girdercheck.report.formatting import utilisation_text
from girdercheck.report.words import Words, kind_of_quantity
from girdercheck.summary import Summary
from girdercheck.verify.remarks import assumption_warning

SUBJECTS = {
    "given": "as given",
    "optimum": "the formulas' optimum",
    "checked_optimum": "the lightest that passes the formulas' search",
    "verified_optimum": "the verified optimum",
    "candidate": "the best of the FE search",
}
NOT_ASKED = "The case has no crane, rules or limits, so it does not ask whether the girder is safe."


def other_warnings(summary: Summary) -> list[str]:
    """List the summary's warnings, without the one that only repeats `assumed`."""
    repetition = assumption_warning(summary.assumed)
    return [warning for warning in summary.warnings if warning != repetition]


def design_tone(summary: Summary) -> str:
    """Return the design verdict's tone. A proof that was asked for and is incomplete, or is outdated, is unsure."""
    if summary.outdated or (summary.design == "not checked" and summary.gaps):
        return "unsure"
    return TONES.get(summary.design, "")


def _design_sentences(summary: Summary, words: Words) -> Iterator[str]:
    key = summary.governing_check
    if key is None:
        yield NOT_ASKED
        return
    governing = summary.checks[key]
    yield f"Governing: {words.title(key, governing)}, at a utilisation of {utilisation_text(governing.utilisation)}."
    if governing.place:
        yield f"Where: {words.place(governing.place)}."
    if summary.meets_rules is not None:
        yield f"It {'meets' if summary.meets_rules else 'does not meet'} the rules of {summary.rules}."
    if failing := sum(check.utilisation > 1 for check in summary.checks.values()):
        yield f"{failing} of {len(summary.checks)} checks fail."
    elif summary.meets_rules:
        yield "They are no complete proof: for one, write rules: fem-1001."
    elif summary.gaps:
        yield f"No check fails, but this could not be assessed: {words.text(summary.gaps[0])}"
    else:
        yield f"All {len(summary.checks)} checks pass."
    if not summary.meshes:
        yield "By the formulas alone."
    if summary.blocked_by:
        yield "No section within the bounds passes."


def _on_the_unsafe_side(summary: Summary) -> list[str]:
    """List the kinds of deciding quantity whose formula disagrees with FE on the unsafe side."""
    kinds = (
        kind_of_quantity(key, quantity.plate is not None).lower()
        for key, quantity in summary.deciding.items()
        if quantity.verdict == "disagree" and not quantity.on_safe_side
    )
    return list(dict.fromkeys(kinds))


def _verdicts_of_test_readings(summary: Summary) -> list[str]:
    return [
        quantity.verdicts["measured"] for quantity in summary.quantities.values() if "measured" in quantity.verdicts
    ]


def agreement_tone(summary: Summary) -> str:
    """Return the agreement's tone. Red is kept for formulas that err on the unsafe side, and for test readings."""
    is_grave = "disagree" in _verdicts_of_test_readings(summary) or _on_the_unsafe_side(summary)
    if summary.agreement == "disagree" and not is_grave:
        return "unsure"
    return TONES.get(summary.agreement, "")


def agreement_detail(summary: Summary) -> str:
    """Say how many formula values and test readings are within the tolerance, and which err on the unsafe side."""
    tolerance = f"{100 * summary.tolerance:g} %"
    if verdicts := [quantity.verdict for quantity in summary.deciding.values()]:
        detail = (
            f"Within {tolerance} of FE: {verdicts.count('agree')} of the {len(verdicts)} formula values that matter."
        )
        if summary.agreement == "disagree":
            detail += f" On the unsafe side: {'; '.join(_on_the_unsafe_side(summary)) or 'none'}."
    elif summary.meshes:
        detail = "No quantity that matters has both a formula and an FE value."
    else:
        detail = "No FE model was run."
    if readings := _verdicts_of_test_readings(summary):
        detail += f" Test readings within {tolerance}: {readings.count('agree')} of {len(readings)}."
    return detail


def agreement_label(summary: Summary) -> str:
    """Return the heading of the second verdict, which names FE only if FE has run."""
    return "Formulas against FE" if summary.meshes else "Comparison"


def banners(summary: Summary, words: Words) -> list[Banner]:
    """Return the two verdicts for the top of a report: the design's, and the agreement of the models."""
    return [
        Banner("Design", summary.design, " ".join(_design_sentences(summary, words)), design_tone(summary)),
        Banner(agreement_label(summary), summary.agreement, agreement_detail(summary), agreement_tone(summary)),
    ]
