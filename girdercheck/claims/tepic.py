"""Tepić, Doroslovački and Djelosević (2014): the local plate model of a two-cell box."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

from analytic.plates.local_plate import LocalField
from analytic.plates.printed_system import TwoCellBox, printed_deflections
from analytic.search.search import FormulaSearch
from girdercheck.case.case import Case
from girdercheck.claims import paper_case
from girdercheck.claims.claim import Claim
from girdercheck.design.power_law_steps import SectionProblem
from girdercheck.input.designs import load_case
from girdercheck.input.schema import parse_case
from girdercheck.planning.comparison import plan
from girdercheck.rules.registry import rules_of
from girdercheck.summary import Summary
from girdermodel.comparison.fields import von_mises
from girdermodel.demands.effects import Effect
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import Spot

PAPER = "Tepić et al. (2014)"
_LOAD = "100 kN on 100 × 100 mm at the middle of a 1 m length"
_FITTED_PLATE = 3  # the load was fitted to the top flange's deflections and stresses
_PLATES = {1: "web_pos_lower", 2: "web_pos_upper", 3: "top_flange", 6: "bottom_flange", 7: "mid_plate"}
_VARIANTS = {
    1: TwoCellBox(1000, 600, 400, {1: 10, 2: 10, 3: 15, 6: 8, 7: 8}),
    2: TwoCellBox(1103, 900, 360, {1: 6, 2: 15, 3: 14.5, 6: 6, 7: 6}),
    3: TwoCellBox(1100, 900, 360, {1: 6, 2: 15, 3: 15, 6: 6, 7: 6}),
}
# Table 1 by plate: variant 1, variant 3, "reduction" in %.
_DEFLECTIONS = {
    1: ("0.30", "0.17", "76.4"),
    2: ("1.10", "0.27", "400.0"),
    3: ("3.26", "1.86", "75.3"),
    6: ("0.09", "0.03", "300.0"),
    7: ("0.40", "0.28", "42.8"),
}
_STRESSES = {
    1: ("4.8", "3.6", "33.3"),
    2: ("13.2", "12.1", "9.1"),
    3: ("55.1", "45.8", "20.0"),
    6: ("3.6", "2.5", "44.0"),
    7: ("7.8", "6.4", "21.8"),
}
# Table 2 by variant: area in cm², w3 in mm.
_TABLE_2 = {1: ("315", "3.26"), 2: ("305", "2.00"), 3: ("306", "1.86")}


def _area(box: TwoCellBox) -> float:
    """Return the section's area in cm² by eq. 17, with B δ6 for its B1 δ1."""
    t = box.thickness
    half = box.height / 2
    return (
        box.width * (t[3] + t[6]) + 2 * (half - t[3]) * t[2] + 2 * (half - t[6]) * t[1] + (box.width - 2 * t[1]) * t[7]
    ) / 100


def _peak_stress(case: Case, name: str) -> float:
    """Return the largest von Mises stress in kN/cm² on a plate's face at the loaded section, by the balanced model."""
    comparison = plan(rules_of(case))
    plate = section_at(case.girder, 0).named(name)
    spots = [
        Spot(name, case.girder.length / 2, *plate.point(along, plate.thickness / 2))
        for along in np.linspace(plate.start, plate.end, 41)
    ]
    field = LocalField(case.girder, case.material, comparison.cases[comparison.first_case])
    return float(von_mises(field.stresses(spots)).max()) / 10


def _lightest_like(case: Case) -> float:
    """Return the least area in cm² that keeps the local deflection within 2 mm.

    The section may have no more global stress or deflection than that of `case`.
    """
    data: dict[str, Any] = case.as_data() | {
        "probes": {},
        "limits": {"stress": 1e3, "deflection": 1e3, "local_deflection": 2},
        "verify": {},
    }
    thick = {key: [6, 30] for key in ("top_flange", "bottom_flange", "webs", "webs_above", "mid_plate")}
    data["optimise"] = {"vary": {"height": [900, 1115], "mid_plate_position": [560, 905], **thick}, "verify": False}
    data["girder"]["length"] = 10_000
    data["loads"][0]["patch"]["x"] = 5000
    # The paper's problem has no limit on local stress, and its own optimum would yield under the inferred load.
    effects = (Effect.STRESS, Effect.DEFLECTION_VERTICAL, Effect.LOCAL_DEFLECTION)
    reached = FormulaSearch(rules_of(parse_case(data)).verification).governing(effects)
    data["limits"] |= {"stress": reached[Effect.STRESS].value, "deflection": reached[Effect.DEFLECTION_VERTICAL].value}
    problem = SectionProblem(parse_case(data), {}, effects)
    return problem.objective(problem.solve().values) / 100


def _tables() -> Iterator[Claim]:
    deflections = {
        number: printed_deflections(box, 1000, 1e5, (100, 100), 210_000, mend_eq_16=False)
        for number, box in _VARIANTS.items()
    }
    for column, variant in enumerate((1, 3)):
        name = f"tepic-variant-{variant}"
        case = load_case(paper_case(name))
        for plate, row in _DEFLECTIONS.items():
            reason = "By eqs. 13-16 as printed, which omit the balance of moments at the mid-plate."
            yield Claim(
                f"Table 1: deflection of plate {plate}, variant {variant}, mm",
                row[column],
                deflections[variant][plate],
                reason,
                correction="k8, k9 and α of Appendix A",
                inferred=_LOAD,
                within=0.04,
                case=name,
                fitted=plate == _FITTED_PLATE,
            )
        for plate, row in _STRESSES.items():
            reason = (
                "The largest across the plate by the balanced model; the paper does not say where it reads stresses."
            )
            yield Claim(
                f"Table 1: von Mises stress of plate {plate}, variant {variant}, kN/cm²",
                row[column],
                _peak_stress(case, _PLATES[plate]),
                reason,
                inferred=_LOAD,
                within=0.04,
                case=name,
                fitted=plate == _FITTED_PLATE,
            )
    for kind, rows in (("deflection", _DEFLECTIONS), ("stress", _STRESSES)):
        for plate, (before, after, printed) in rows.items():
            reason = (
                "The paper divides by the smaller value, "
                f"which gives {100 * (float(before) / float(after) - 1):.0f} %; a reduction cannot pass 100 %."
            )
            yield Claim(
                f"Table 1: reduction of {kind}, plate {plate}, %",
                printed,
                100 * (1 - float(after) / float(before)),
                reason,
            )
    for variant, (area, deflection) in _TABLE_2.items():
        yield Claim(
            f"Table 2: area of variant {variant}, cm²",
            area,
            _area(_VARIANTS[variant]),
            "No printed area follows from eq. 17.",
            "B δ6 in eq. 17",
        )
        yield Claim(
            f"Table 2: w3 of variant {variant}, mm",
            deflection,
            deflections[variant][3],
            inferred=_LOAD,
            within=0.04,
            fitted=True,
        )


def _against_fe(variant: int, summary: Summary) -> Iterator[Claim]:
    """Yield the claims that the local deflections lie within 4 % of FE.

    Each plate is judged by its plain ratio, with the mesh error added: once for the plates that matter, and once for
    all.
    """
    local = {plate: summary.quantities[f"local_deflection.{plate}"] for plate in _PLATES.values()}
    for model, column, correction in (
        ("balanced model", "analytic", "the balance of moments at node B"),
        ("system (12) as printed", "printed", "eq. 16"),
    ):
        deviations = {
            plate: 100
            * (abs(getattr(quantity, column) - quantity.shell) + quantity.mesh_error["shell"] * quantity.scale)
            / quantity.shell
            for plate, quantity in local.items()
            if quantity.shell
        }
        mattering = {plate: deviation for plate, deviation in deviations.items() if local[plate].role != "negligible"}
        groups = {"": mattering} | ({", negligible plates too": deviations} if mattering != deviations else {})
        for label, group in groups.items():
            plate = max(group, key=lambda name: group[name])
            reason = (
                f"The worst is {plate}: {getattr(local[plate], column):.3g} against {local[plate].shell:.3g} mm by "
                "shell FE, with the mesh error added. It is deflection from the chord; the girder's own bending is "
                "not in the model."
            )
            if group is mattering and mattering != deviations:
                left_out = ", ".join(
                    f"{name} ({deviations[name]:.1f} % off)" for name in deviations if name not in mattering
                )
                reason += f" Left out, as under 2 % of the largest deflection: {left_out}."
            yield Claim(
                f"Deviation from FEM, variant {variant}, {model}{label}, %",
                "4",
                group[plate],
                reason,
                correction,
                inferred="the load",
                bound="at most",
                case=f"tepic-variant-{variant}",
            )


def claims(results: Mapping[str, Summary]) -> Iterator[Claim]:
    """Yield the paper's claims. `results` holds the summaries of its FE cases, by name."""
    yield from _tables()
    for variant in (1, 3):
        yield from _against_fe(variant, results[f"tepic-variant-{variant}"])
    two_cells = results["tepic-variant-1"]
    one_cell = results["tepic-single-cell"]
    equal_area = two_cells.companions["single_cell"]
    for plate, printed in (("top_flange", "5"), ("bottom_flange", "38")):
        key = f"local_deflection.{plate}"
        dropped = 100 * ((one_cell.quantities[key].shell or 0) / equal_area.own_values[key] - 1)
        reason = (
            "By FE, with the webs thickened. With the mid-plate merely left out, "
            f"which is less area, it is {dropped:.1f} %."
        )
        more = 100 * (equal_area.values[key] / equal_area.own_values[key] - 1)
        yield Claim(
            f"One cell of equal area deflects more, {plate.replace('_', ' ')}, %",
            printed,
            more,
            reason,
            inferred="the load",
            case="tepic-variant-1",
        )
    gain = equal_area.own_values["buckling_factor"] / equal_area.values["buckling_factor"]
    reason = "The ratio of the FE buckling factors under the patch."
    yield Claim(
        "Two cells buckle later than one of equal area",
        "1",
        gain,
        reason,
        inferred="the load",
        bound="at least",
        case="tepic-variant-1",
    )
    third = load_case(paper_case("tepic-variant-3"))
    stresses = [_peak_stress(case, "top_flange") for case in (load_case(paper_case("tepic-variant-1")), third)]
    reason = (
        "The ratio of the top flange's local stresses. "
        "It says nothing of global capacity, where variant 3 is the weaker."
    )
    yield Claim(
        "Reserve of bearing capacity, %",
        "20",
        100 * (stresses[0] / stresses[1] - 1),
        reason,
        inferred=_LOAD,
        within=0.04,
        fitted=True,
    )
    reason = "Area of variant 3 over variant 1 in real geometry: the upper, thick webs are only 200 mm high."
    yield Claim(
        "The optimum weighs the same as the start, ratio",
        "1.00",
        results["tepic-variant-3"].area / two_cells.area,
        reason,
        within=0.04,
    )
    reason = "The lightest section in real geometry with w3 ≤ 2 mm that is as strong and stiff as variant 3."
    yield Claim(
        "Table 2: least area, cm²",
        "305",
        _lightest_like(third),
        reason,
        inferred="load, span, limits and bounds",
        within=0.04,
    )
    yield Claim("Agreement with experiments", None, None, "The test data are in another publication.")
