import numpy as np
import pytest

from analytic.section_properties import Rectangle, section_properties, weighted
from girdermodel.geometry.cross_section import Rect


def test_an_unequal_angle_has_its_hand_values():
    """L 100 × 60 × 10 with its heel at the origin: legs of 1000 mm² at (5, 50) and 500 mm² at (35, 5)."""
    angle = section_properties([weighted(Rect(0, 10, 0, 100)), weighted(Rect(10, 60, 0, 10))])
    assert angle.area == 1500
    assert angle.centroid == pytest.approx([15, 35])
    # 833,333 + 1000 · 15² + 4167 + 500 · 30², and 8333 + 1000 · 10² + 104,167 + 500 · 20²
    assert angle.vertical_inertia == pytest.approx(1_512_500)
    assert angle.lateral_inertia == pytest.approx(412_500)
    # 1000 · (−10) · 15 + 500 · 20 · (−30)
    assert angle.product_of_inertia == pytest.approx(-450_000)
    assert angle.inertia_matrix == pytest.approx(np.array([[412_500, -450_000], [-450_000, 1_512_500]]))


def test_a_negative_weight_takes_material_away():
    tube = section_properties([Rectangle(200, 400, 7, -3), Rectangle(180, 360, 7, -3, weight=-1)])
    assert tube == pytest.approx(
        (15_200, 7, -3, (200 * 400**3 - 180 * 360**3) / 12, (400 * 200**3 - 360 * 180**3) / 12, 0)
    )


def test_a_modular_ratio_gives_the_transformed_section():
    """100 × 20 on 100 × 10 of twice the modulus: 2000 mm² each, 7.5 mm from the centroid."""
    both = section_properties([Rectangle(100, 20, 0, 20), Rectangle(100, 10, 0, 5, weight=2)])
    assert (both.area, both.z) == pytest.approx((4000, 12.5))
    assert both.vertical_inertia == pytest.approx(66_666.67 + 16_666.67 + 4000 * 7.5**2)


def test_arrays_of_candidates_give_what_each_gives_alone():
    def angle(height, width):
        return section_properties([Rectangle(10, height, 5, height / 2), Rectangle(width, 10, 10 + width / 2, 5)])

    heights, widths = np.array([[100.0], [150.0]]), np.array([50.0, 70.0, 90.0])
    together = np.array(angle(heights, widths))
    for row, column in np.ndindex(2, 3):
        assert together[:, row, column] == pytest.approx(angle(heights[row, 0], widths[column]), rel=1e-14)
