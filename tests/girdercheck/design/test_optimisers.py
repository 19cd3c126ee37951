"""The optimisers against exhaustive search."""

from itertools import product

import numpy as np
import pytest

from girdercheck import load_case, make_case
from girdercheck.claims import paper_case
from girdercheck.claims.savkovic import crane_cases
from girdercheck.design.optimum import size
from girdercheck.design.power_law_steps import SectionProblem
from girdercheck.rules.registry import rules_of
from tests.support import FORMULAS, MID_PLATE, box, crane, failing, patch, section, summary_of

VARY = {"height": [700, 1150], "width": [280, 480], "flanges": [5, 9], "webs": {"stock": [5, 6, 8]}}


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"crane.rules": "savkovic-multicriterion", "crane.capacity": "14 t"},
        {"optimise.objective": "cost"},
        {"girder.stiffeners": [], "girder.diaphragms": {"spacing": 1600, "thickness": 6}, "crane.capacity": "8 t"},
        {
            "crane.rules": "kovacs-2017",
            "crane.capacity": "4 t",
            "optimise.vary.height": [300, 750],
            "optimise.vary.flanges": [8, 12],
        },
    ],
)
def test_branch_and_bound_finds_what_exhaustive_search_finds(changes):
    problem = rules_of(crane({"optimise.vary": VARY}, changes)).own_optimiser({})
    every = dict(zip(problem.choices, (axis.ravel() for axis in np.meshgrid(*problem.choices.values())), strict=True))
    passes = np.max(np.broadcast_arrays(*problem.utilisations(every).values()), axis=0) <= 1
    found = problem.solve()
    assert found.feasible
    assert problem.objective(found.values) == pytest.approx(problem.objective(every)[passes].min(), rel=1e-9)


@pytest.mark.parametrize(("number", "area"), [(1, 179.4), (2, 118.0), (3, 136.9), (4, 121.2), (5, 124.2), (7, 131.6)])
def test_least_areas_of_an_independent_grid_search(number, area):
    problem = rules_of(crane_cases(number)[2]).own_optimiser({})
    assert problem.objective(problem.solve().values) / 100 == pytest.approx(area, abs=0.06)


def test_three_layers_are_the_cheapest_for_the_real_section():
    case = make_case(
        load_case(paper_case("kovacs-beam")), {"optimise": {"objective": "cost", "vary": {"cfrp_layers": [0, 12]}}}
    )
    assert rules_of(case).own_optimiser({}).solve() == ({"cfrp_layers": 3}, True)


def test_when_nothing_passes_the_blocking_limit_is_named():
    sizing, _ = size(crane({"optimise.vary": VARY, "crane.deflection_limit": "1/20000"}))
    assert sizing.optimum is None
    assert next(iter(sizing.blocked_by)) == "deflection_vertical"


@pytest.mark.slow
def test_the_multicell_optimum_is_that_of_exhaustive_search():
    vary = {"height": {"stock": [500, 550, 600, 650, 700]}, "top_flange": [11, 15], "webs_above": {"stock": [6, 9, 12]}}
    limits = {"deflection": 5, "local_deflection": 1.1, "stress": 150}
    problem = SectionProblem(
        box(MID_PLATE, {"loads": [patch(4000, force=4e4)], "limits": limits, "optimise.vary": vary}), {}
    )
    every = sorted(
        (dict(zip(problem.choices, row, strict=True)) for row in product(*problem.choices.values())),
        key=problem.objective,
    )
    best = next(values for values in every if max(problem.utilisations(values).values()) <= 1)
    assert best != every[0]
    assert problem.objective(problem.solve().values) == pytest.approx(problem.objective(best))


def test_the_lightest_rolled_section_is_the_first_that_is_stiff_enough():
    """5 q L⁴/(384 E I) ≤ 12 mm needs 6,700 cm⁴. IPE 270 has 5,790, IPE 300 8,356, and a heavier HEA 240 7,763."""
    given = {"girder.length": 6000, "girder.section": "HEA 400", "loads": [{"line": {"load": 10}}]}
    given["girder.lateral_restraints"] = {"at": [2000, 4000]}
    case = box(given, FORMULAS, {"limits.deflection": "L/500", "optimise.vary.profile": ["HEA", "IPE"]})
    sizing, chosen = size(case)
    assert (sizing.optimum.section["name"], chosen.as_data()["girder"]["section"]) == ("IPE 300", "IPE 300")


@pytest.mark.slow
def test_a_hoists_girder_gets_the_bottom_flange_that_its_wheels_need():
    hoist = {"layout": "monorail", "capacity": "4 t", "trolley": "0.2 t", "wheel_base": 400, "approach": 600}
    given = section(400, 200, 16, 8, shape="i") | {"girder.length": 4000, "loads": [], "crane": hoist}
    sizing, chosen = size(box(given, FORMULAS, {"optimise.vary": {"bottom_flange": [6, 30], "top_width": [120, 300]}}))
    thinner = {"girder.section.bottom_flange": chosen.girder.section.bottom_flange - 1, "optimise": None}
    assert failing(summary_of(chosen)) == []
    assert summary_of(chosen, thinner).design == "fail"
    assert sizing.optimum.saving_over_start > 0


def test_a_start_whose_plates_do_not_fit_is_no_proof_that_nothing_passes():
    """At 400 the mid-plate lies above a girder of 380, but there is room for it lower down."""
    vary = {"height": {"stock": [380]}, "mid_plate_position": {"stock": [200, 400]}}
    found = SectionProblem(box(MID_PLATE, {"limits.stress": 200, "optimise.vary": vary}), {}).solve()
    assert found == ({"height": 380, "mid_plate_position": 200}, True)
