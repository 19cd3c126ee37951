import pytest

from analytic.beam.section_stiffness import gross_section
from girdermodel.geometry.plates import section_at
from tests.support import box


def test_an_i_with_unequal_flanges_has_its_hand_values():
    """Plates of 4000, 3700 and 2000 mm², at z = 190, −5 and −195: 351,500 mm³ and 262,903,333 mm⁴ about z = 0."""
    sizes = {"shape": "i", "height": 400, "width": 200, "top_flange": 20, "bottom_flange": 10, "webs": 10}
    case = box({"girder.section": sizes})
    gross = gross_section(section_at(case.girder, 0), case.girder, case.material)
    assert gross.steel_area == pytest.approx(9700)
    assert gross.centroid == pytest.approx((0, 36.23711))
    assert (gross.vertical_inertia, gross.lateral_inertia) == pytest.approx((250_165_988, 20_030_833))
    assert (gross.top_modulus, gross.bottom_modulus) == pytest.approx((1_527_611, 1_058_961))
