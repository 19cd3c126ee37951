"""Savković's multicriterion paper: optimum ratios by seven criteria."""

from collections.abc import Iterator, Mapping

from scipy.optimize import brentq

from analytic.crane.lagrange import jus_web_ratio, optimum_ratio
from girdercheck.claims.claim import Claim
from girdercheck.claims.savkovic import GAP_SHARE, LOAD_RATIO, mass_ratio_claims
from girdercheck.input.schema import parse_case
from girdercheck.rules.savkovic_2013.closed_form import lagrange_problem
from girdercheck.rules.savkovic_multicriterion.rule_set import SavkovicMulticriterion
from girdercheck.summary import Summary

PAPER = "Savković (multicriterion)"
# Table 1 by e: k1, k2, k3.
_TABLE_1 = {
    1.2: ("3.90", "3.35", "4.20"),
    1.3: ("4.00", "3.33", "4.30"),
    1.4: ("4.10", "3.31", "4.40"),
    1.5: ("4.25", "3.30", "4.55"),
}
# Table 2 by span in m and capacity in t: kp1, kp2.
_TABLE_2 = {
    18: {5: ("2.73", "1.04"), 8: ("1.99", "0.62"), 10: ("1.58", "0.48"), 16: ("0.85", "0.28")},
    12: {5: ("2.39", "0.81"), 8: ("1.55", "0.47"), 10: ("1.17", "0.36"), 16: ("0.62", "0.21")},
}
_FITTED = (
    "σkr1 = 654 and σkr2 = 360 MPa, γy = 0.299 and αy = 0.284, from this table, with αx = 0.25 and a wheel base of 1 m"
)
_PANELS = (((1.0, 1.0, 3.0), 0.6 * 654), ((3.0, 6.0, 18.3), 4 * 360))


def _web_ratios(span: int, capacity: int) -> list[float]:
    """Return kp1 and kp2 of table 2, the optimum ratios for web buckling, for a `span` in m and a `capacity` in t."""
    section = {
        "height": 1000,
        "width": 400,
        "web_spacing": GAP_SHARE * 400 + 5,
        "top_flange": 7,
        "bottom_flange": 7,
        "webs": 5,
    }
    data = {
        "material": "S235",
        "girder": {"length": 1000 * span, "section": section},
        "crane": {"capacity": f"{capacity} t", "wheel_base": 1000, "rules": "savkovic-multicriterion"},
    }
    paper = SavkovicMulticriterion(parse_case(data))
    actions = paper.actions()
    wheel = actions.loads.design[0] / (paper.constants.jus_wheel_length * 0.299)
    return [
        jus_web_ratio(lagrange_problem(actions, paper.constants), weights, wheel, limit, (0.25, 0.284))
        for weights, limit in _PANELS
    ]


def _lateral_ratio(e: float) -> float:
    """Return k2 of table 1 for the thickness ratio `e`: the root of eq. 26."""
    return float(brentq(lambda k: (k + 3 * e) / (2 * e + k) + 0.442 / k - 10.08 / k**2 - 0.442, 1, 10))


def claims(_: Mapping[str, Summary]) -> Iterator[Claim]:
    """Yield the paper's claims. None needs an FE result."""
    for e, (strength, lateral, local) in _TABLE_1.items():
        for name, printed, share, equation in (("k1", strength, 1.0, 17), ("k3", local, GAP_SHARE, 33)):
            reason = f"Eq. {equation} with the printed f = 0.85. The table fits f = 0.80."
            yield Claim(
                f"Table 1: {name} at e = {e:g}",
                printed,
                optimum_ratio(e, GAP_SHARE, LOAD_RATIO / 0.1 / share),
                reason,
                inferred="c1 = 1.12",
            )
        yield Claim(
            f"Table 1: k2 at e = {e:g}",
            lateral,
            _lateral_ratio(e),
            "The root of eq. 26, which itself cannot be derived from the text.",
        )
    for span, rows in _TABLE_2.items():
        for capacity, row in rows.items():
            for panel, (printed, value) in enumerate(zip(row, _web_ratios(span, capacity), strict=True), 1):
                reason = "This confirms the form of the equations only; other constants fit as well."
                yield Claim(
                    f"Table 2: kp{panel} at L = {span} m, Q = {capacity} t",
                    printed,
                    value,
                    reason,
                    correction="eqs. 51 and 52" if panel == 2 else "",
                    inferred=_FITTED,
                    within=0.015,
                    fitted=True,
                )
    yield from mass_ratio_claims("Table 3", (2.5, 3.5, 4.5))
    yield Claim(
        "Optimum heights and areas (Figures 8 to 11)",
        None,
        None,
        "Given only in figures, which the available text lacks.",
    )
