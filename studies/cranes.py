"""The eight cranes of Savković et al. (2013): as built, the paper's optimum, the formulas' and the verified one."""

from typing import NamedTuple

from boxgirder.geometry.mass import flange_and_web_area
from boxgirder.geometry.resizing import resized
from boxgirder.progress import silent
from boxgirder.schema.case import Case
from boxgirder.survey.survey import survey_of
from fem.results.refinement import refine
from fem.search.buckling import buckling_search
from girdercheck.claims.savkovic import crane_cases
from girdercheck.verdict.optimum import size
from studies.collapses import collapse_of, compute_collapses, factor_text, on_every_core
from studies.pages import fill, markdown_table

_DESIGNS = ["As built", "The paper's optimum", "Formulas' optimum", "Verified optimum"]


def _cell(area: float, factor: float | None) -> str:
    return f"{area / 100:.1f} ({factor:.2f})"


def _with_buckling(case: Case) -> str:
    study = buckling_search(survey_of(case), silent).study
    return _cell(flange_and_web_area(case.girder), refine(study, "shell", silent).result.buckling[0].factor)


class _Crane(NamedTuple):
    """Its row of `areas`, and its four `designs`; an optimum that does not exist is None."""

    areas: list[str]
    designs: list[Case | None]


def _sized(number: int) -> _Crane:
    built, papers, free = crane_cases(number)
    assert built.crane is not None
    sizing, _ = size(free)
    optima = sizing.optimum, sizing.verified_optimum
    cells = [_cell(found.area, found.buckling_factor) if found else "none" for found in optima]
    duty = f"{built.crane.capacity / 9810:g} t, {built.girder.length / 1000:g} m"
    areas = [str(number), duty, _with_buckling(built), _with_buckling(papers), *cells, str(len(sizing.trials))]
    print(*areas, sep=" | ", flush=True)
    resized_optima = (resized(built, found.values) if found else None for found in optima)
    return _Crane(areas, [built, papers, *resized_optima])


def _factors(crane: _Crane) -> list[str]:
    return [crane.areas[0], *(factor_text(collapse_of(case)) if case else "none" for case in crane.designs)]


def main() -> None:
    cranes = on_every_core(_sized, range(1, 9))
    compute_collapses(case for crane in cranes for case in crane.designs if case)
    areas = markdown_table(["Crane", "Duty", *_DESIGNS, "FE runs"], [crane.areas for crane in cranes])
    fill("claims.md", "make cranes", areas)
    fill("claims.md", "make cranes: collapse", markdown_table(["Crane", *_DESIGNS], map(_factors, cranes)))


if __name__ == "__main__":
    main()
