"""Kovács and Farkas (2017): the cheapest CFRP strengthening of a crane girder."""

from collections.abc import Iterator, Mapping

from girdercheck.claims import paper_case
from girdercheck.claims.claim import Claim
from girdercheck.input.designs import load_case
from girdercheck.rules.kovacs_2017.checks import fatigue_limit, rules
from girdercheck.rules.kovacs_2017.printed_section import PrintedSection
from girdercheck.rules.kovacs_2017.rule_set import Kovacs2017
from girdercheck.rules.papers.cost import BUTT_POWER, costs
from girdercheck.summary import Summary

PAPER = "Kovács and Farkas (2017)"
_CASE = "kovacs-beam"
_WIDTH = "laminate and adhesive as wide as the flange, and 2 mm of adhesive in all"
_THROAT = "a fillet throat of 6 mm"


def claims(results: Mapping[str, Summary]) -> Iterator[Claim]:
    """Yield the paper's claims. `results` holds the summary of its FE case, by name."""
    case = load_case(paper_case(_CASE))
    paper = Kovacs2017(case)
    constants = paper.constants
    prices = constants.prices
    actions = [paper.actions({"cfrp_layers": layers}) for layers in range(13)]
    printed = list(map(PrintedSection, actions))
    limit = constants.deflection_limit * case.girder.span
    yield Claim("Table 1: deflection without CFRP, mm", "39.029", printed[0].deflection)
    yield Claim(
        "Table 1: deflection with 10 layers, mm",
        "32.539",
        printed[10].deflection,
        inferred=_WIDTH,
        case=_CASE,
        fitted=True,
    )
    yield Claim("Eq. 38: permissible deflection, mm", "33", limit)
    fewest = next(layers for layers, section in enumerate(printed) if section.deflection <= limit)
    yield Claim("Table 1: fewest layers, by the paper's section model", "10", fewest, inferred=_WIDTH, fitted=True)
    exact = next(
        layers
        for layers, with_layers in enumerate(actions)
        if all(rule.utilisation <= 1 for rule in rules(with_layers, constants).values())
    )
    reason = (
        "Eq. 3 puts the flanges' centres 400 mm apart, "
        "while areas and levers take 400 mm as the clear height. The real section is stiffer."
    )
    yield Claim("Table 1: fewest layers, for the real section", "10", exact, reason, "eq. 3", case=_CASE)
    reason = "Shell FE of the real section, to 4 %; it is stiffer than eq. 3 makes it."
    yield Claim(
        "Deflection with 10 layers against FE, mm",
        "32.539",
        results[_CASE].quantities["deflection_vertical"].shell,
        reason,
        within=0.04,
        case=_CASE,
    )
    yield Claim(
        "Plain steel exceeds the deflection limit, mm",
        "33",
        actions[0].deflection(),
        "For the real section too.",
        bound="at least",
    )
    reason = "Eq. 7 with the steel's modulus gives the printed number. Peening is needed either way."
    yield Claim("Stress at the diaphragm welds, MPa", "103.8", printed[10].diaphragm_weld_stress, reason)
    parts = costs(actions[10].box, prices)
    rail_weld = (
        prices.labour
        * prices.welding_overhead
        * prices.butt_time
        * case.girder.length
        * case.girder.section.webs[1] ** BUTT_POWER
    )
    steel = parts["steel"] + parts["assembly"] + parts["welding"] + rail_weld
    laminate = parts["laminate"] + parts["adhesive"]
    reason = f"Eq. 48 as printed counts the weld under the rail twice; once gives {steel - rail_weld:.0f}."
    yield Claim("Table 1: cost of the steel, $", "1.098e4", steel, reason, inferred=_THROAT, fitted=True)
    yield Claim("Table 1: total cost without CFRP, $", "1.098e4", steel, reason, inferred=_THROAT, fitted=True)
    reason = f"The printed cost all but leaves out the adhesive, which is {parts['adhesive']:.0f}."
    yield Claim("Table 1: cost of the CFRP, $", "4.093e3", laminate, reason)
    yield Claim(
        "Table 1: total cost with CFRP, $",
        "1.508e4",
        steel + laminate,
        reason + " It prices one girder, not two.",
        inferred=_THROAT,
    )
    yield Claim(
        "Eq. 21: length loaded by a wheel, mm",
        "250",
        actions[0].loaded_length,
    )
    yield Claim(
        "Eq. 23: a/h of the web panel",
        "2.7",
        actions[0].box.bay / actions[0].box.web_height,
        "The paper divides by 620 mm, the height of another design.",
    )
    yield Claim(
        "Eq. 31: fatigue limit of the weld under the rail, MPa",
        "179.2",
        fatigue_limit(constants, constants.rail_weld_class),
    )
    reason = (
        "With the cube root as printed. The slope of 5 that eq. "
        f"33 uses gives {fatigue_limit(constants, constants.rail_weld_shear_class, 5):.0f}, which designs take."
    )
    yield Claim(
        "Eq. 32: the same in shear, MPa", "128", fatigue_limit(constants, constants.rail_weld_shear_class), reason
    )
    plain = fatigue_limit(constants, constants.diaphragm_weld_class)
    yield Claim("Eq. 35: fatigue limit of the diaphragm welds, MPa", "100.8", plain, correction="∛s3 for ∛2")
    yield Claim(
        "The same when peened, MPa",
        "131.04",
        plain * constants.peening_gain,
        correction="∛s3 for ∛2",
        inferred="a gain of 1.3",
        fitted=True,
    )
    yield Claim(
        "Eq. 37: fatigue limit of the laminate, MPa", "552", rules(actions[10], constants)["fatigue_laminate"].limit
    )
