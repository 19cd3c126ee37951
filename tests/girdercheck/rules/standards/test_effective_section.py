import pytest

from girdercheck.rules.standards.effective_section import EffectiveSection
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.plates import section_at
from girdermodel.working.terms import given


@pytest.mark.parametrize("bottom_width", [370, 400, 430, 455])
def test_a_lateral_moment_reduces_no_outstand_of_an_i_section_that_is_in_tension(bottom_width):
    sizes = {
        "height": 620,
        "width": 370,
        "bottom_width": bottom_width,
        "top_flange": 12,
        "bottom_flange": 12,
        "webs": 9,
    }
    girder = Girder.model_validate({"length": 6000, "section": {"shape": "i", **sizes}})
    effective = EffectiveSection(section_at(girder, 3000), 3000, Material(yield_strength=355), given("α", 0.49))
    for loading, side in (("left", "neg"), ("right", "pos")):
        flanges = {reduction.name for reduction in effective.reductions(loading)} - {"web"}
        assert flanges == {f"top_flange_{side}", f"bottom_flange_{side}"}
    left, right = (effective.corner_stresses(loading, effective=True) for loading in ("left", "right"))
    assert left == pytest.approx(-right[[1, 0, 3, 2]], rel=1e-9)
