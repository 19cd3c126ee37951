"""Jovanović (1998): prismatic sections equivalent to tapered cantilevers."""

from collections.abc import Iterator, Mapping

from analytic.taper.equivalent import Cantilever, coefficients, equivalent_section, printed_box, printed_i, web_shear
from girdercheck.claims.claim import Claim
from girdercheck.summary import Summary

PAPER = "Jovanović (1998)"
_WEIGHT = 78e-6  # N/mm³
_E, _G = 206_000, 210_000 / 2.6
_MODULI = "E = 206 GPa and G = 80.77 GPa, with γ from Example 1"
_MENDED = "eqs. 1, 4 and 6"
# Examples 4 and 5: length, force, then yS(q), yS(F), yT(q), yT(F) and their sum in mm.
_EXAMPLES = {
    4: (5000, 500e3, ("0.08", "8.186", "0.022", "1.632", "9.92")),
    5: (26400, 100e3, ("62.025", "240.985", "0.618", "1.72", "305.348")),
}
# Table 1: H1, H2, B1, B2, L and t in mm; H* and B* in m.
_TABLE_1 = {
    6: ((500, 1000, 500, 1500, 4000, 6), ("0.9245", "0.9185")),
    7: ((450, 900, 650, 1400, 4000, 6), ("0.8015", "1.0240")),
    8: ((400, 800, 400, 400, 800, 8), ("0.6053", "0.5972")),
    9: ((1200, 1800, 2000, 3000, 4000, 16), ("1.6780", "2.5250")),
    10: ((600, 1200, 1000, 2000, 8000, 12), ("1.0640", "1.5070")),
    11: ((1000, 1500, 500, 500, 2500, 10), ("1.2170", "0.7885")),
}


def box(
    tip_height: float, root_height: float, tip_width: float, root_width: float, length: float, t: float
) -> Cantilever:
    """Return a tapered box cantilever by the paper's section formulas. Sizes are in mm, and `t` is the wall's."""
    return Cantilever(printed_box(t), (0.0, length), (root_height, tip_height), (root_width, tip_width))


def _example_1() -> Iterator[Claim]:
    girder = box(*_TABLE_1[6][0])
    thetas = [0.5, 3.0]
    loaded = coefficients(girder, thetas, 200e3, _WEIGHT)
    weightless = coefficients(girder, thetas)
    for name, values, printed in zip(("k_H", "k_B"), loaded, (("1.024", "1.552"), ("1.536", "0.388")), strict=True):
        for theta, value, text in zip(thetas, values, printed, strict=True):
            yield Claim(f"Example 1: {name} at θ = {theta:g}", text, value, correction=_MENDED)
    yield Claim(
        "Example 1: largest effect of own weight on k, %",
        "0.25",
        100 * abs(loaded[0] / weightless[0] - 1).max(),
        correction=_MENDED,
    )
    by_force, by_weight = girder.bending(200e3, _WEIGHT)
    reason = "On Example 1. The figure is that of the coefficients, not of the deflection."
    yield Claim(
        "Section 6: share of own weight in the deflection, %",
        "0.25",
        100 * by_weight / (by_force + by_weight),
        reason,
        bound="at most",
    )


def _deflections() -> Iterator[Claim]:
    """Yield the claims of examples 4 and 5. yS is deflection by bending and yT by shear, under F or own weight q."""
    for number, (length, force, printed) in _EXAMPLES.items():
        girder = box(612, 1420, 894, 1720, length, 10)
        case = f"jovanovic-example-{number}"
        yS_F, yS_q = girder.bending(force, _WEIGHT)
        yT_F, yT_q = web_shear(girder, 10, force, _WEIGHT)
        parts = {"yS(q)": yS_q / _E, "yS(F)": yS_F / _E, "yT(q)": yT_q / _G, "yT(F)": yT_F / _G}
        total = sum(parts.values())
        for (name, value), text in zip((parts | {"total": total}).items(), printed, strict=True):
            yield Claim(
                f"Example {number}: {name}, mm",
                text,
                value,
                correction=f"{_MENDED}, and 10-c",
                inferred=_MODULI,
                case=case,
                fitted=True,
            )
        own = 100 * (parts["yS(q)"] + parts["yT(q)"]) / total
        shear = 100 * (parts["yT(q)"] + parts["yT(F)"]) / total
        yield Claim(
            f"Example {number}: share of own weight, %",
            "1" if number == 4 else "20.5",
            own,
            inferred=_MODULI,
            fitted=True,
        )
        if number == 4:
            yield Claim(
                "Example 4: share of yS(F), %",
                "82",
                100 * parts["yS(F)"] / total,
                inferred=_MODULI,
                fitted=True,
                cut_off=True,
            )
        else:
            yield Claim(
                "Example 5: share of shear, %",
                "0.76",
                shear,
                inferred=_MODULI,
                fitted=True,
                cut_off=True,
            )
            mean = 100 * (sum(girder.prism(*girder.mean).bending(force, _WEIGHT)) / (yS_F + yS_q) - 1)
            yield Claim(
                "Example 5: the mean section overstates bending by, %",
                "6e1",
                mean,
                "Printed as “about 60 %”.",
                correction=_MENDED,
                inferred="γ from Example 1",
            )


def _inertias() -> Iterator[Claim]:
    h, t = 1000, 40
    errors = [
        printed_box(t)(h, b, 1)[1] / ((b * h**3 - (b - 2 * t) * (h - 2 * t) ** 3) / 12) - 1 for b in (500, 1000, 2000)
    ]
    reason = "At H/t = 25 and B/H from 0.5 to 2. It needs H/t of about 40."
    yield Claim(
        "Error of the box's inertia for t < H/25, %",
        "0.4",
        100 * max(map(abs, errors)),
        reason,
        "eq. 1",
        bound="at most",
    )
    errors = [printed_i(10, 8)(h, 300, 1)[1] / ((300 * h**3 - 292 * (h - 20) ** 3) / 12) - 1 for h in (300, 800)]
    yield Claim(
        "Error of the I section's inertia, %",
        "0.5",
        100 * max(map(abs, errors)),
        "At both ends of Example 3.",
        bound="at most",
    )


def claims(results: Mapping[str, Summary]) -> Iterator[Claim]:
    """Yield the paper's claims. `results` holds the summaries of its FE cases, by name."""
    yield from _example_1()
    yield from _deflections()
    for number, (sizes, printed) in _TABLE_1.items():
        for name, text, value in zip(("H*", "B*"), printed, equivalent_section(box(*sizes)), strict=False):
            reason = (
                "Eq. 28 swaps H and B but not their slopes, "
                "so the printed sections miss the lateral condition of eq. 34."
            )
            yield Claim(f"Table 1, example {number}: {name}, m", text, value / 1000, reason, "eqs. 25 and 28")
    yield from _inertias()
    for number, (_, _, printed_parts) in _EXAMPLES.items():
        case = f"jovanovic-example-{number}"
        equivalent = results[case].companions["equivalent"]
        tapered = equivalent.own_values["deflection_vertical"]
        prism = equivalent.values["deflection_vertical"]
        reason = (
            "Shell FE, to 4 %. The paper's shear term leaves out the flanges' shear, "
            "and the share of shear that sloping flanges carry."
        )
        yield Claim(
            f"Example {number}: total deflection against FE, mm",
            printed_parts[-1],
            tapered,
            reason,
            inferred="E = 206 GPa",
            within=0.04,
            case=case,
        )
        reason = (
            "FE of the prism over FE of the taper, to 4 %. "
            "Eq. 34 matches bending under a tip force only, not shear or own weight."
        )
        yield Claim(
            f"Example {number}: the equivalent prism deflects the same, ratio",
            "1.00",
            prism / tapered,
            reason,
            "eq. 28",
            within=0.04,
            case=case,
        )
    for what in (
        "Example 2: k_H and k_B (Figure 2)",
        "Example 3: k_H and k_B (Figure 4)",
        "Least error at L/H of 8 to 12 (Figure 5)",
    ):
        yield Claim(what, None, None, "Given only in a figure, which the available text lacks.")
