"""Savković et al. (2013): Lagrange optima of crane box girders, and eight cranes as built."""

from collections.abc import Iterator, Mapping

from analytic.crane.box import Box
from analytic.crane.lagrange import optimum_ratio
from girdercheck.case.case import Case
from girdercheck.case.resizing import resized
from girdercheck.claims import paper_case
from girdercheck.claims.claim import Claim
from girdercheck.input.designs import load_case
from girdercheck.input.schema import parse_case
from girdercheck.rules.savkovic_2013.rule_set import Savkovic2013
from girdercheck.summary import Summary

PAPER = "Savković et al. (2013)"
GAP_SHARE, LOAD_RATIO = 0.85, 1.12  # f as printed, and c1 of eq. 26 for 10 t
THICKNESS_RATIOS = (1.2, 1.4, 1.6, 1.8, 2.0)
_TABLE_1 = {0.15: "3.1 3.3 3.5 3.6 3.8", 0.125: "3.4 3.6 3.9 4.1 4.2", 0.1: "3.9 4.1 4.4 4.6 4.8"}
TABLE_2 = {
    2.5: "0.53 0.43 0.33 0.24 0.17",
    3.0: "0.50 0.38 0.28 0.19 0.11",
    3.5: "0.48 0.35 0.25 0.14 0.05",
    4.0: "0.46 0.33 0.21 0.10 0.00",
    4.5: "0.44 0.31 0.19 0.07 -0.04",
}
_TABLE_3 = {0.15: "3.3 3.5 3.7 3.9 4.1", 0.125: "3.6 3.9 4.1 4.4 4.5", 0.1: "4.2 4.4 4.7 4.9 5.1"}
_AS_BUILT_AREAS = ("276.8", "162.0", "180.0", "123.2", "192.9", "208.0", "169.2", "163.2")
# Table 5: h, b, t1 and t2 in mm; area in cm²; saving in %.
TABLE_5 = (
    ((1300, 300, 8, 6), "204.0", "26.3"),
    ((950, 250, 7, 5), "130.0", "19.8"),
    ((1050, 250, 7, 5), "140.0", "22.2"),
    ((860, 260, 6, 5), "117.2", "4.8"),
    ((1050, 260, 6, 5), "136.2", "29.4"),
    ((1100, 290, 8, 6), "178.4", "14.2"),
    ((950, 250, 8, 6), "154.0", "8.9"),
    ((950, 250, 7, 5), "130.0", "20.3"),
)
BOUNDS = {"height": [500, 1700], "width": [236, 700], "flanges": [5, 24], "webs": [5, 12]}
_UNPRINTED = "wheel base, ν1, γm, γd and the allowance for attachments"


def crane_cases(number: int) -> tuple[Case, Case, Case]:
    """Return crane `number` as built, with the paper's optimum, and set up to be optimised."""
    built = load_case(paper_case(f"savkovic-crane-{number}"))
    h, b, flanges, webs = TABLE_5[number - 1][0]
    papers = resized(built, {"height": h + 2 * flanges, "width": b, "flanges": flanges, "webs": webs})
    return built, papers, parse_case(built.as_data() | {"optimise": {"vary": BOUNDS}})


def mass_ratio_claims(label: str, ratios: tuple[float, ...]) -> Iterator[Claim]:
    """Yield the claims of the table of mass ratios G(m), which both papers print, for these `ratios` k."""
    for k in ratios:
        for e, printed in zip(THICKNESS_RATIOS, TABLE_2[k].split(), strict=True):
            reason = "The equation subtracts a length from 1, so the table has no meaning."
            yield Claim(
                f"{label}: G(m) at k = {k:g}, e = {e:g}",
                printed,
                1 + (1 - 2 * e) * k / (2 * (e + k)),
                reason,
                inferred="t2 = 1",
                fitted=True,
                cut_off=True,
            )


def _cranes() -> Iterator[Claim]:
    savings = []
    for number, (built_area, (_, area, saving)) in enumerate(zip(_AS_BUILT_AREAS, TABLE_5, strict=True), 1):
        name = f"savkovic-crane-{number}"
        built, papers, free = crane_cases(number)
        boxes = [Box.of(case.girder, case.material) for case in (built, papers)]
        savings.append(100 * (1 - boxes[1].area / boxes[0].area))
        reason = "Its printed area as built needs a width of 36 cm, not 35." if number == 4 else ""
        yield Claim(f"Table 4: area of crane {number}, cm²", built_area, boxes[0].area / 100, reason, case=name)
        yield Claim(f"Table 5: area of crane {number}, cm²", area, boxes[1].area / 100)
        yield Claim(f"Table 5: saving on crane {number}, %", saving, savings[-1], reason, within=0.01)
        for table, paper in ((4, Savkovic2013(built)), (5, Savkovic2013(papers))):
            used = {check: float(rule.utilisation) for check, rule in paper.rules_at(paper.actions()).items()}
            worst = max(used, key=lambda check: used[check])
            yield Claim(
                f"Table {table}: largest utilisation of crane {number}",
                "1",
                used[worst],
                f"Governed by {worst}.",
                inferred=_UNPRINTED,
                bound="at most",
                case=name if table == 4 else None,
            )
        problem = Savkovic2013(free).own_optimiser({})
        reason = (
            "The least area that passes the same checks, in whole mm from 5 mm up. "
            "Cranes 3 and 6 have the same inputs but different printed optima."
        )
        yield Claim(
            f"Table 5: least area of crane {number}, cm²",
            area,
            problem.objective(problem.solve().values) / 100,
            reason,
            inferred=_UNPRINTED,
            within=0.02,
        )
    yield Claim("Least saving, %", "4.8", min(savings), "Crane 4.", within=0.01)
    yield Claim(
        "Largest saving, %", "29.4", max(savings), "Crane 5. Stiffeners and diaphragms are not counted.", within=0.01
    )


def claims(_: Mapping[str, Summary]) -> Iterator[Claim]:
    """Yield the paper's claims. None needs an FE result."""
    for label, table, share, reason in (
        (
            "Table 1: k for strength",
            _TABLE_1,
            1.0,
            "Eq. 27 with the printed f = 0.85. The table fits f = 0.80, so f does matter.",
        ),
        (
            "Table 3: k for local stability",
            _TABLE_3,
            GAP_SHARE,
            "Eq. 55 with f = 0.85. The table is Table 1 over √0.87.",
        ),
    ):
        for ka, row in table.items():
            for e, printed in zip(THICKNESS_RATIOS, row.split(), strict=True):
                yield Claim(
                    f"{label} at ka = {ka:g}, e = {e:g}",
                    printed,
                    optimum_ratio(e, GAP_SHARE, LOAD_RATIO / ka / share),
                    reason,
                    inferred="c1 = 1.12",
                )
    yield from mass_ratio_claims("Table 2", tuple(TABLE_2))
    yield from _cranes()
