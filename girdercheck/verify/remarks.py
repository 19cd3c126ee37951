"""What a result's reader must know beside its verdicts: warnings, and what is not checked."""

from collections.abc import Iterator, Mapping, Sequence

from analytic.beam.section_stiffness import stiffness_of
from girdercheck.case.case import Case
from girdercheck.rules.check import Check
from girdercheck.rules.loads.combining import (
    trains_of,
)
from girdercheck.rules.rule_set import RuleSet
from girdercheck.summary import Quantity, Sizing
from girdermodel.comparison.fe_result import FeResult
from girdermodel.demands.effects import Effect
from girdermodel.demands.records import Reaction
from girdermodel.description.deflection_limits import ShareOfSpan
from girdermodel.description.fittings import Diaphragms
from girdermodel.description.girder import Girder
from girdermodel.description.grades import grade_named
from girdermodel.description.section import Rolled
from girdermodel.geometry.fittings import diaphragms_of
from girdermodel.geometry.plates import section_at
from girdermodel.loading.placing import Track, off_the_centre
from girdermodel.phrases import amount, joined, phrase, quantity_keys, x_is
from girdermodel.units import GRAVITY

_THICKEST_AT_FULL_STRENGTH = 16  # mm, in EN 10025
_LARGEST_LINEAR_DEFLECTION = 1 / 20  # of the length
_SLIGHT_CAPACITY, _SLIGHT_PULL = 1000.0, 1.0  # N


def input_warnings(case: Case) -> Iterator[str]:
    """Warn of input that is valid, but may not be what was meant."""
    limits, girder = case.limits, case.girder
    if limits.buckling_factor is not None and limits.buckling_factor < 1:
        yield f"limits.buckling_factor = {limits.buckling_factor:g} counts as 1: a girder that buckles fails."
    if isinstance(share_of_span := limits.local_deflection, ShareOfSpan):
        yield phrase(
            f"limits.local_deflection = {share_of_span.written} is read as " + amount(share_of_span, "mm", ".3g"),
            ": L is the girder's span, not a plate's width.",
        )
    if case.material.thickness_steps is None and girder.thickest_plate > _THICKEST_AT_FULL_STRENGTH:
        yield phrase(
            "material.yield_strength is taken as given for plates up to " + amount(girder.thickest_plate, "mm"),
            ". Name a grade to have it reduced for thickness.",
        )
    if grade_named(case.material.name) and case.material.thickness_steps is None:
        strength = amount(case.material.yield_strength, "MPa")
        yield phrase(f"{case.material.name} is only a label here: yield_strength is ", strength, ".")
    if case.crane and case.crane.capacity < _SLIGHT_CAPACITY:
        yield phrase(
            "crane.capacity is read as only ", amount(case.crane.capacity / GRAVITY, "t", ".3g", ("kg", 1e-3)), "."
        )
    if isinstance(girder.section, Rolled):
        yield _against_the_catalogue(case, girder.section)
    yield from _fitting_warnings(case)


def _fitting_warnings(case: Case) -> Iterator[str]:
    girder, written = case.girder, case.girder.diaphragms
    if isinstance(written, Diaphragms) and written.at and (girder.bearing or girder.end_plate):
        built = {(plate.x, plate.thickness, plate.opening) for plate in diaphragms_of(girder)}
        if replaced := [amount(x, "mm") for x in written.at if (x, written.thickness, written.opening) not in built]:
            key = "bearing.diaphragm" if girder.bearing else "end_plate.thickness"
            places = joined(", ", replaced)
            yield phrase("The supports' own plates replace the diaphragms at x = ", places, f": see girder.{key}.")
    if (
        (trains := trains_of(case))
        and girder.rail
        and girder.rail.sets("eccentricity")
        and (eccentricity := girder.rail.eccentricity)
    ):
        tracks = [track for train in trains if (track := Track(girder, train)).is_on_a_rail]
        if not tracks:
            yield "girder.rail.eccentricity has no effect: no train runs on the rail."
        shifted = (shifted_track for track in tracks for shifted_track in off_the_centre(track, eccentricity).values())
        if (
            least := min((shifted_track.shift_on_the_head for shifted_track in shifted), default=eccentricity)
        ) < eccentricity - 1e-6:
            yield phrase(
                "girder.rail.eccentricity would put a train's wheels beside the rail's head, ",
                "so to that side they move by only " + amount(least, "mm", ".3g") + ".",
            )


def _against_the_catalogue(case: Case, section: Rolled) -> str:
    profile, bare = section.profile, Girder(length=case.girder.length, section=section)
    plates = stiffness_of(section_at(bare, 0), bare, case.material)
    area, inertia = plates.axial / profile.area, plates.bending[1, 1] / profile.inertia
    thinned = "with square corners and walls thinned to " + amount(profile.web, "mm")
    return phrase(
        f"{profile.name} is modelled as flat plates, ",
        thinned if profile.hollow else "without root radii",
        f": they have {area / case.material.E:.1%} of its area and weight, ",
        f"and {inertia / case.material.E:.1%} of its inertia.",
    )


def result_warnings(case: Case, checks: Mapping[str, Check], reactions: list[Reaction]) -> Iterator[str]:
    """Warn of a local stress above the written limit, and of supports that must hold the girder down."""
    on_a_face = (check for check in checks.values() if check.effect == Effect.LOCAL_STRESS)
    local = max(on_a_face, key=lambda check: check.utilisation, default=None)
    if local and case.limits.stress and not case.limits.local_stress and local.value > case.limits.stress:
        yield phrase(
            "With a plate's own bending the stress reaches " + amount(local.value, "MPa", ".0f"),
            phrase(" (", local.place.in_words, ")") if local.place else "",
            ". That is held to yield, not to limits.stress: set limits.local_stress to bound it.",
        )
    # A checked case has a check for its pads.
    for reaction in (
        reactions if case.girder.support == "simple" and not (case.girder.bearing and case.is_checked) else ()
    ):
        if reaction.vertical[0] < -_SLIGHT_PULL:
            pull = amount(-reaction.vertical[0], "N", ".0f")
            pulling = phrase("The support at ", x_is(reaction.x), " must hold the girder down, with ", pull, ".")
            yield pulling + (" No pad can, though every result assumes it." if case.girder.bearing else "")


def model_warnings(case: Case, quantities: Mapping[str, Quantity], solved: Mapping[str, FeResult]) -> Iterator[str]:
    """Warn where a model is in doubt: unconverged meshes, shell against solid, and results beyond linear theory."""
    for model, result in solved.items():
        if result.unconverged:
            names = quantity_keys(*result.unconverged)
            yield phrase(f"The {model} mesh is not converged for ", names, f", since {result.stopped_by}.")
        yield from result.demands.warnings
    if differing := [name for name, q in quantities.items() if q.verdicts.get("shell") == "disagree"]:
        names = quantity_keys(*differing)
        yield phrase("Shell and solid differ by more than the tolerance for ", names, "; the solid is the reference.")
    stresses = [result.peak_stress for result in solved.values()]
    stresses += [abs(q.analytic or 0) for q in quantities.values() if q.unit == "MPa" and not solved]
    if not case.is_checked and max(stresses, default=0) > case.material.yield_strength:
        yield phrase(
            "The linear stress reaches " + amount(max(stresses), "MPa", ".0f"),
            ", above the yield strength of " + amount(case.material.yield_strength, "MPa"),
            ". The real girder would yield there, unless the peak is only that of a sharp corner in the model.",
        )
    deflection = max((abs(q.analytic or 0) for q in quantities.values() if q.unit == "mm"), default=0)
    if deflection > _LARGEST_LINEAR_DEFLECTION * case.girder.length:
        yield (
            "The deflection exceeds a twentieth of the length, "
            "which is beyond any linear model. Check the loads and their units."
        )


def assumption_warning(assumed: Sequence[str]) -> str:
    """Join all that was assumed into one warning."""
    return "Assumed: " + joined("; ", assumed)


def sizing_warnings(sizing: Sizing) -> Iterator[str]:
    """Warn where the optimisers found no section, or none that FE has verified."""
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
        yield "The optimum is the formulas' alone. No FE search has verified it."


def not_checked(rules: RuleSet) -> list[str]:
    """List what no verdict of this case covers."""
    case = rules.case
    if not case.is_checked:
        return ["Safety: the case has no 'crane', 'rules' or 'limits'"]
    outside = list(rules.outside_its_scope())
    if not (case.girder.is_one_simple_span or case.girder.support == "cantilever" or case.girder.bearing):
        outside.append(
            "The supports and restraints themselves: they are taken as rigid, and each holds a whole section"
        )
    return outside
