"""What a collapse analysis adds to a summary: its quantities, its design check, and its remarks."""

from collections.abc import Iterator

from girdercheck.rules.check import COLLAPSE, Check, Requirement, check_between
from girdercheck.rules.rule_set import RuleSet
from girdercheck.summary import Quantity
from girdermodel.demands.collapse_records import CollapseLoad, Collapses, Ending
from girdermodel.demands.failure_modes import BUCKLING_MODES
from girdermodel.demands.records import Refinement
from girdermodel.phrases import phrase, quantity_keys
from girdermodel.working.floors import less_its_error
from girdermodel.working.lines import Basis
from girdermodel.working.terms import Term, given, let

# EN 1993-1-5, C.9: α1, for the model. Its largest excess over a test is in docs/validation.md.
MODEL_FACTOR = 1.1
_COLLAPSE = Requirement(
    COLLAPSE,
    "Collapse, by FE",
    "FE shell with imperfections and yielding; EN 1993-1-5, annex C",
    Basis.SECOND_HAND,
    BUCKLING_MODES,
)


def required_factor(rules: RuleSet, allowance: float = 1.0) -> Term:
    """Return the factor on the loads that a collapse must reach, in a load case with that `allowance`."""
    if written := rules.case.limits.collapse_factor:
        return given("α_u,lim", written, "", "limits.collapse_factor")
    model = given("α_1", MODEL_FACTOR, "", "for the uncertainty of the model")
    return let("α_u,lim", model * rules.collapse_margin(allowance), "", "default of limits.collapse_factor")


def _known(collapses: Collapses | None) -> list[tuple[CollapseLoad, Refinement]]:
    return [(load, load.factor) for load in (collapses.loads if collapses else ()) if load.factor]


def collapse_quantities(collapses: Collapses | None) -> dict[str, Quantity]:
    """Return the collapse factors as quantities. No formula gives them, so they have no say in the agreement."""
    return {
        load.quantity: Quantity(
            unit="",
            shell=factor.value,
            mesh_error={"shell": factor.error / factor.value},
            scale=factor.value,
            role="shown",
        )
        for load, factor in _known(collapses)
    }


def collapse_checks(rules: RuleSet, collapses: Collapses | None) -> Iterator[Check]:
    """Check each load case's collapse factor, less its mesh error, against the one that is required."""
    for load, factor in _known(collapses):
        read = given("α_u,FE", factor.value, "", "largest factor on the loads that the imperfect girder carries")
        value = let("α_u", less_its_error(read, given("e", factor.error, "", "mesh error")))
        check = check_between(_COLLAPSE, value, required_factor(rules, load.allowance), load.place, at_least=True)
        yield check.model_copy(update={"model": "shell"})


def unverified_collapse(rules: RuleSet, collapses: Collapses | None) -> list[str]:
    """Say why a collapse load that was asked for is not known."""
    if collapses is None and "collapse" in rules.analyses:
        return ["Collapse, which needs FE: add shell to verify.models."]
    return collapses.gaps if collapses else []


def collapse_warnings(rules: RuleSet, collapses: Collapses | None) -> Iterator[str]:
    """Yield what a reader must know of the collapse analysis."""
    case = rules.case
    if not case.is_checked:
        yield from ("No result: " + reason for reason in unverified_collapse(rules, collapses))
    for load, factor in _known(collapses):
        if load.stopped_by:
            error = f" is {factor.error / factor.value:.1%}, since {load.stopped_by}."
            yield phrase("The mesh error of ", quantity_keys(load.quantity), error)
        if load.governing.ending is Ending.STRAIN:
            strain = f" is no peak: there the plastic strain reaches {case.collapse.plastic_strain:.1%} ("
            yield phrase(
                "The value of ",
                quantity_keys(load.quantity),
                strain,
                load.place.in_words,
                "), and the load was still rising.",
            )
    if collapses and case.collapse.imperfection:
        yield (
            "collapse.imperfection gives the first buckling mode alone. Another shape can be worse: "
            "without that key, local and lateral ones are combined."
        )
