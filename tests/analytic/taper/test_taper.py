"""Against Jovanović (1998), and against independent evaluations of its equations."""

import pytest

from analytic.taper.equivalent import Cantilever, coefficients, equivalent_section, printed_box, printed_i
from girdercheck import load_case
from girdercheck.claims import paper_case
from tests.support import formulas_of


def test_coefficients_of_a_box_and_an_i_section():
    box = Cantilever(printed_box(5), (0, 500), (500, 200), (250, 100))
    beam = Cantilever(printed_i(10, 8), (0, 2000), (800, 300), (300, 300))
    assert [*coefficients(box, [0.5, 3])[0], *coefficients(box, [1, 2])[1]] == pytest.approx(
        [0.8186, 1.2433, 1.9719, 1.1536], abs=2e-4
    )
    assert [*coefficients(beam, [0.5, 3])[0], *coefficients(beam, [1, 2])[1]] == pytest.approx(
        [0.7715, 1.2767, 1.7429, 1.0571], abs=2e-4
    )


def test_a_prism_is_its_own_equivalent_under_two_and_three_conditions():
    prism = Cantilever(printed_box(8), (0, 4000), (700, 700), (400, 400))
    assert equivalent_section(prism) == pytest.approx((700, 400, 1))
    assert equivalent_section(prism, with_thickness=True) == pytest.approx((700, 400, 1))


def test_three_conditions_keep_the_axial_stiffness_of_a_wedge():
    wedge = Cantilever(printed_box(8), (0, 4000), (800, 400), (600, 300))
    height, width, factor = equivalent_section(wedge, with_thickness=True)
    assert 16 * factor * (height + width) == pytest.approx(16 * 700 / 0.69314718)


def test_the_four_parts_of_example_4_and_the_sloping_flanges_share():
    result = formulas_of(load_case(paper_case("jovanovic-example-4")))
    parts = result.taper.parts
    assert parts["bending, force"] == pytest.approx(8.186, rel=0.005)
    assert parts["shear, force"] == pytest.approx(1.632 * 210 / 206, rel=0.01)
    # Membrane finite elements give 9.299 mm under the force alone.
    own_weight = parts["bending, own weight"] + parts["shear, own weight"]
    assert result.steps["deflection_vertical"][-1].value == pytest.approx(9.299 + own_weight, rel=0.01)
