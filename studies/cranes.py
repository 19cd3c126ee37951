"""The eight cranes of Savković et al. (2013): as built, the paper's optimum, the formulas' and the verified one."""

from boxgirder.geometry.mass import flange_and_web_area
from boxgirder.geometry.resizing import resized
from boxgirder.progress import silent
from boxgirder.schema.case import Case
from boxgirder.survey.survey import survey_of
from fem.results.refinement import refine
from fem.search.buckling import buckling_search
from girdercheck.claims.savkovic import crane_cases
from girdercheck.verdict.optimum import size
from studies.collapses import collapse_of, factor_text, on_every_core
from studies.pages import fill, markdown_table


def _cell(area: float, factor: float | None) -> str:
    return f"{area / 100:.1f} ({factor:.2f})"


def _with_buckling(case: Case) -> str:
    study = buckling_search(survey_of(case), silent).study
    return _cell(flange_and_web_area(case.girder), refine(study, "shell", silent).result.buckling[0].factor)


def _rows(number: int) -> tuple[list[str], list[str]]:
    """Of areas, and of collapse factors."""
    built, papers, free = crane_cases(number)
    assert built.crane is not None
    sizing, _ = size(free)
    optima = sizing.optimum, sizing.verified_optimum
    cells = [_cell(found.area, found.buckling_factor) if found else "none" for found in optima]
    duty = f"{built.crane.capacity / 9810:g} t, {built.girder.length / 1000:g} m"
    areas = [str(number), duty, _with_buckling(built), _with_buckling(papers), *cells, str(len(sizing.trials))]
    cases = [built, papers, *(found and resized(built, found.values) for found in optima)]
    factors = [str(number), *(factor_text(collapse_of(case)) if case else "none" for case in cases)]
    print(*areas, *factors, sep=" | ", flush=True)
    return areas, factors


def main() -> None:
    areas, factors = zip(*on_every_core(_rows, range(1, 9)), strict=True)
    designs = ["As built", "The paper's optimum", "Formulas' optimum", "Verified optimum"]
    tables = markdown_table(["Crane", "Duty", *designs, "FE runs"], areas), markdown_table(["Crane", *designs], factors)
    fill("claims.md", "make cranes", "\nCollapse factors on the same loads:\n\n".join(tables))


if __name__ == "__main__":
    main()
