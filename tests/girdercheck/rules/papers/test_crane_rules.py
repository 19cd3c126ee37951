"""Against an independent implementation of the papers' mended equations."""

import numpy as np
import pytest

from analytic.beam.section_stiffness import stiffness_of, without_inner_plates
from analytic.plates.wheel_buckling import critical_load, wheel_factor
from fem.solve.assembly import node_matrix
from fem.solve.eigenvalues import Softening, buckling_modes
from girdercheck import load_case, make_case
from girdercheck.claims import paper_case
from girdercheck.claims.savkovic import crane_cases
from girdercheck.rules.kovacs_2017.printed_section import PrintedSection
from girdercheck.rules.papers.cost import costs
from girdercheck.rules.registry import rules_of
from girdercheck.rules.savkovic_2013 import checks as savkovic
from girdercheck.rules.savkovic_2013.checks import panel_wheel_factor
from girdercheck.rules.savkovic_2013.closed_form import closed_form
from girdercheck.rules.savkovic_multicriterion import checks as multicriterion
from girdermodel.geometry.plates import section_at
from tests.support import crane
from tests.validation.meshes import at, elements_of, equations_of, held, rectangle, traction


def actions_of(case, **values):
    return rules_of(case).actions(values)


def rules_at(actions):
    paper = multicriterion if actions.constants.rules == "savkovic-multicriterion" else savkovic
    return paper.rules(actions, actions.constants)


def test_intermediate_values_of_a_10_t_crane():
    actions = actions_of(crane({"crane.rules": "savkovic-multicriterion"}))
    rules, area = rules_at(actions), actions.box.area
    assert (actions.box.inertia, actions.box.lateral_inertia) == pytest.approx((1.5159e9, 1.3060e8), rel=2e-4)
    assert actions.vertical_moment == pytest.approx(2.7215e8 + 3105.0 * area, rel=1e-4)
    assert actions.lateral_moment == pytest.approx(2.4499e7 + 310.5 * area, rel=1e-4)
    assert [rules["strength"].inputs[key] for key in ("σv", "σh")] == pytest.approx([99.37, 27.31], rel=2e-4)
    assert [rules["web_lower_buckling"].inputs[key] for key in ("κx", "κy")] == pytest.approx(
        [0.9730, 0.3986], rel=2e-4
    )
    assert (rules["damping_time"].inputs["τ"], rules["lateral_stability"].inputs["χ"]) == pytest.approx(
        (0.2758, 0.9195), rel=2e-4
    )


@pytest.mark.parametrize(
    ("number", "which", "expected"),
    [
        (1, 0, [0.75, 0.73, 0.73, 0.42, 0.64, 0.27, 0.88, 0.68, 0.66, 0.39, 0.54]),
        (4, 0, [0.99, 0.97, 0.96, 0.66, 0.78, 0.38, 0.66, 0.90, 1.09, 1.18, 1.71]),
        (1, 1, [0.99, 0.95, 0.95, 0.74, 0.63, 0.89, 0.85, 0.95, 0.87, 1.63, 2.28]),
        (4, 1, [1.09, 1.06, 1.06, 0.74, 0.77, 0.68, 0.66, 1.01, 0.96, 1.43, 2.04]),
    ],
)
def test_utilisations_of_the_papers_cranes(number, which, expected):
    case = make_case(crane_cases(number)[which], {"crane.rules": "savkovic-multicriterion"})
    assert [rule.utilisation for rule in rules_at(actions_of(case)).values()] == pytest.approx(expected, abs=0.015)


def test_a_constant_that_is_set_takes_effect():
    plain, changed = (
        rules_at(actions_of(crane(changes)))["strength"] for changes in ({}, {"crane.resistance_factor": 1})
    )
    assert changed.utilisation == pytest.approx(plain.utilisation / 1.1)


def test_unequal_plates_and_a_laminate_have_exact_inertias():
    case = make_case(
        load_case(paper_case("kovacs-beam")), {"girder.section.webs": [8, 20], "girder.section.top_flange": 45}
    )
    exact = np.linalg.inv(
        stiffness_of(without_inner_plates(section_at(case.girder, 0)), case.girder, case.material).bending
    )
    box = actions_of(case).box
    assert [box.lateral_inertia, box.inertia] == pytest.approx(1 / np.diag(exact) / 210000)


def test_kovacs_deflections_and_costs():
    case = load_case(paper_case("kovacs-beam"))
    assert [PrintedSection(actions_of(case, cfrp_layers=n)).deflection for n in (0, 10)] == pytest.approx(
        [39.029, 32.539], abs=5e-4
    )
    assert [actions_of(case, cfrp_layers=n).deflection() for n in (0, 10)] == pytest.approx([34.387, 29.247], abs=1e-3)
    assert (actions_of(case).vertical_moment, actions_of(case).shear) == pytest.approx((6.460e8, 163.7e3), rel=0.005)
    parts = costs(actions_of(case).box, case.crane_factors.prices)
    assert (parts["laminate"], parts["adhesive"]) == pytest.approx((4092.0, 925.65))
    assert parts["steel"] + parts["assembly"] + parts["welding"] == pytest.approx(8553.6 + 48.915 * 36, rel=1e-4)


def test_the_closed_form_ratio_and_its_section_at_the_stress_limit():
    case = crane()
    closed = closed_form(actions_of(case), case.crane_factors)
    assert closed.ratio == pytest.approx(4.39, abs=0.015)
    h, web = closed.criteria["strength"].web_height, closed.criteria["strength"].web_height / 210
    found = actions_of(case, height=h + 2.66 * web, width=h / closed.ratio, flanges=1.33 * web, webs=web)
    # Eq. 19 makes Wy about 4 % low, so the exact section has a little to spare.
    assert 0.98 < rules_at(found)["strength"].utilisation < 1.01


@pytest.mark.parametrize(
    ("bay", "loaded", "top", "bottom"), [(1, 0.2, 0, 1), (3, 0.4, 0, 1), (2, 0.2, 0, 0.25), (1.5, 0.2, 0.25, 1)]
)
def test_ritz_wheel_buckling_against_the_shell_element(bay, loaded, top, bottom):
    web = elements_of(rectangle(bay, 1, round(20 * bay), 16), 10.92e9, 0.3, 0.001)
    x, y, _ = web.points.T
    ends, panel = at(web, x=0) | at(web, x=bay), (1 - y >= top - 1e-9) & (1 - y <= bottom + 1e-9)
    edges = at(web, y=1 - top) | at(web, y=1 - bottom)
    fixed = held(web, (ends, [1, 2, 3]), (edges, [2, 4]), (at(web, bay / 2, 0.5), [0]))
    loads = traction(web, at(web, y=1) & (np.abs(x - bay / 2) < loaded / 2 + 1e-9), lambda *_: (0, -1 / loaded, 0))
    # Outside the panel the web stretches but cannot bend, and so does not restrain it.
    cells = np.flatnonzero(panel[web.cells].all(axis=1))
    stresses = web.geometric(equations_of(web, fixed).solve(loads.ravel()), cells, 1 - np.diag([1, 0, 0]))
    alone = elements_of(web.points[web.cells[cells]], 10.92e9, 0.3, 0.001)
    equations = equations_of(alone, fixed[panel] | held(alone, (np.ones(panel.sum(), bool), [0, 1])))
    factor = buckling_modes(equations, Softening(node_matrix(alone, np.arange(len(cells)), stresses)), 1)[0][0]
    assert critical_load(bay, loaded, top, bottom) == pytest.approx(factor * (bottom - top) / np.pi**2, rel=0.015)


def test_the_computed_wheel_factor_meets_the_one_that_kovacs_read_from_the_standard():
    assert wheel_factor(2700, 405, 1000, 0.0, 1.0) == pytest.approx(1, rel=0.05)


@pytest.mark.parametrize(
    "changes",
    [
        {"girder.stiffeners": []},
        {"girder.diaphragms": {"spacing": 1000, "thickness": 5}},
        {"girder.section.webs": [5, 6]},
    ],
)
def test_other_layouts_do_not_get_the_papers_wheel_factor(changes):
    assert rules_at(actions_of(crane()))["web_upper_buckling"].inputs["Kσy"] == 0.5
    case = crane(changes)
    box = actions_of(case).box
    panel = next(actions_of(case).panels(box.lines))
    expected = critical_load(box.bay / 950, 135.5 / 950, 0, panel.bottom) * panel.width / box.bay
    assert panel_wheel_factor(actions_of(case), case.crane_factors, panel) == pytest.approx(expected, rel=0.01)
