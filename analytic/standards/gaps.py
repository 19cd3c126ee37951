"""What a standard's proof cannot assess, and so keeps a girder from passing."""

from collections.abc import Iterator

from analytic.standards.checks.patch_loading import bare_supports
from boxgirder.geometry.plates import section_at
from boxgirder.geometry.seams import LEAST_THROAT, seams_of
from boxgirder.geometry.steps import thinnest_sizes
from boxgirder.schema.case import Case
from boxgirder.schema.cranes.general import BridgeCrane
from boxgirder.study.loads import bends_the_flange
from boxgirder.survey.survey import Survey

_STOCKY_WEB = 72 / 1.2  # hw/t over ε, up to which a web needs no stiffener at its supports (EN 1993-1-5, 5.1(2))


def _never_combined_for_strength(case: Case) -> Iterator[str]:
    members = {name: {member for member, k in each.factors.items() if k} for name, each in case.combinations.items()}
    for_strength = [members[name] for name, each in case.combinations.items() if each.check != "deflection"]
    for name, together in members.items():
        if len(together) > 1 and not any(together <= each for each in for_strength):
            yield f"Strength under the load cases of “{name}” together: add a combination for strength with them all."


def proof_gaps(case: Case, survey: Survey) -> Iterator[str]:
    """What no model can assess, and then what the formulas cannot if FE does not run."""
    girder, sizes = case.girder, thinnest_sizes(case.girder)
    for x in bare_supports(girder):
        section, web = section_at(girder, x), min(sizes.webs)
        depth = section.top - section.bottom - sizes.top_flange - sizes.bottom_flange
        if depth / web > _STOCKY_WEB * (235 / case.material.strength(web)) ** 0.5:
            yield f"Shear buckling of the slender web at x = {x:g}: the rules need a diaphragm at that support."
    if isinstance(case.crane, BridgeCrane) and case.crane.layout != "monorail" and girder.clamped_at:
        yield "Skewing: a fixed end would take its moment from the girder. Model the crane's girder on simple supports."
    patches = (*survey.fixed_patches, *survey.sample_wheels)
    is_covered = girder.section.shape == "i" and all(wheel.flange == "bottom" for wheel in survey.sample_wheels)
    bending = [p for p in patches if bends_the_flange(girder, p) and not (is_covered and p in survey.sample_wheels)]
    if survey.service and bending and not case.verify.fe_models:
        yield "Fatigue from the bending of a flange under its loads: no formula covers this. Run the shell model."
    if any(weld.throat and weld.throat < LEAST_THROAT for _, weld in girder.welds):
        yield f"A fillet with a throat under {LEAST_THROAT:g} mm, which the rules are recalled not to count."
    yield from _never_combined_for_strength(case)
    one_sided = any(seam.edge and seam.has_fillets and seam.weld.sides == 1 for seam in seams_of(girder))
    if one_sided and bending:
        yield "A fillet on one side only, beside a flange that its loads bend: no rule covers this. Weld both sides."
