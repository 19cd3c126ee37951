"""The eight cranes of Savković et al. (2013): as built, the paper's optimum, the formulas' and the verified one."""

import sys
from typing import NamedTuple

from fem.computing.progress import silent
from fem.results.refinement import refine
from fem.search.buckling import buckling_search
from girdercheck.case.case import Case
from girdercheck.case.resizing import resized
from girdercheck.claims.savkovic import crane_cases
from girdercheck.design.optimum import size
from girdercheck.rules.check import governing_resistance
from girdercheck.rules.registry import rules_of
from girdermodel.demands.collapse_records import CollapseLoad
from girdermodel.geometry.mass import flange_and_web_area
from girdermodel.units import GRAVITY
from studies.collapses import collapse_of, compute_collapses, on_every_core
from studies.pages import fill, markdown_table
from studies.rule_safety import is_warned, own_checks

_DESIGNS = ["As built", "The paper's optimum", "Formulas' optimum", "Verified optimum"]


def _cell(area: float, factor: float | None) -> str:
    return f"{area / 100:.1f} ({factor:.2f})"


def _with_buckling(case: Case) -> str:
    """Return a design's cell: its area, and its buckling factor by shell FE."""
    comparison = buckling_search(rules_of(case).verification, silent).comparison
    return _cell(flange_and_web_area(case.girder), refine(comparison, "shell", silent).result.buckling[0].factor)


class _Crane(NamedTuple):
    """One crane's row of `areas`, and its four `designs`. An optimum that does not exist is None."""

    areas: list[str]
    designs: list[Case | None]


def _sized(number: int) -> _Crane:
    built, papers, free = crane_cases(number)
    assert built.crane is not None
    sizing, _ = size(free)
    optima = sizing.optimum, sizing.verified_optimum
    cells = [_cell(optimum.area, optimum.buckling_factor) if optimum else "none" for optimum in optima]
    duty = f"{built.crane.capacity / GRAVITY:g} t, {built.girder.length / 1000:g} m"
    areas = [str(number), duty, _with_buckling(built), _with_buckling(papers), *cells, str(len(sizing.trials))]
    print(*areas, sep=" | ", flush=True)
    resized_optima = (resized(built, optimum.values) if optimum else None for optimum in optima)
    return _Crane(areas, [built, papers, *resized_optima])


def rated(case: Case, collapse: CollapseLoad) -> tuple[str, bool]:
    """Return a design's cell in the collapse table, and whether its rules overrate it without a warning.

    The rules' resistance is taken without their safety margins.
    """
    checks = own_checks(case)
    name = governing_resistance(checks)
    if collapse.factor is None or name is None:
        return "inconclusive", not is_warned(case)
    value, error = collapse.factor.value, collapse.factor.error
    resistance = float(rules_of(case).collapse_margin()) / checks[name].utilisation
    return f"{value:.2f} ± {error:.2f} ({value / resistance:.2f})", value - error < resistance and not is_warned(case)


def publish(cranes: list[_Crane]) -> int:
    """Write both tables to docs/claims.md. Return the number of designs that the rules overrate without a warning."""
    areas = markdown_table(["Crane", "Duty", *_DESIGNS, "FE runs"], [crane.areas for crane in cranes])
    fill("claims.md", "make cranes", areas)
    ratings = [
        [rated(case, collapse_of(case)) if case else ("none", False) for case in crane.designs] for crane in cranes
    ]
    rows = [[str(number), *(cell for cell, _ in row)] for number, row in enumerate(ratings, 1)]
    fill("claims.md", "make cranes: collapse", markdown_table(["Crane", *_DESIGNS], rows))
    count = sum(is_missed for row in ratings for _, is_missed in row)
    print(f"{count} designs are overrated without a warning")
    return count


def main() -> int:
    """Size the eight cranes, compute their collapse loads, and publish the tables."""
    cranes = on_every_core(_sized, range(1, 9))
    compute_collapses(case for crane in cranes for case in crane.designs if case)
    return publish(cranes)


if __name__ == "__main__":
    sys.exit(bool(main()))
