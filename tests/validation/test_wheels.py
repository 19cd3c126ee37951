"""Stresses right under wheels: the shell against the solid, and both against EN 1993-6 as others quote it."""

import pytest

from analytic.beam.beam import Beam
from analytic.search.lateral import LateralBuckling
from fem.results.buckling import girder_buckling
from girdermodel.comparison.fields import read
from girdermodel.comparison.measures import Buckling
from girdermodel.geometry.spots import Spot
from tests.support import box, comparison_of, model_of, section

SOURCE = "EN 1993-6, at second hand"
DEEP_I = section(900, 300, 20, 10, shape="i") | {"girder.length": 3000}


def reading(case, name, kind, level):
    (measure,) = (each for each in comparison_of(case).measures if each.name == name)
    return read(case.girder, measure, model_of(case, kind, level).solution("loads"))


def test_a_clipped_rail_spreads_a_wheel(benchmark):
    """Irf is the A65's 319 cm⁴ and that of 270 mm of flange. The formula's contact is a point, and its web endless."""
    case = box(DEEP_I, {"girder.rail": "A65", "loads": [{"point": {"x": 1500, "force": 1e5, "length": 20}}]})
    length = 3.25 * ((319e4 + 270 * 20**3 / 12) / 10) ** (1 / 3)
    benchmark(
        "wheel through a clipped rail, shell (MPa)",
        1e5 / (length * 10),
        -reading(case, "wheel_pressure", "shell", 2),
        0.08,
    )


@pytest.mark.parametrize("fixing", ["clipped", "welded"])
@pytest.mark.parametrize("rail", [{"width": 60, "height": 50}, {"profile": "A55"}], ids=["bar", "A55"])
def test_the_shell_has_the_solids_pressure_in_the_web(rail, fixing):
    """Read 80 mm below the flange, since next to the joint's sharp corners a solid converges only slowly."""
    loaded = {"girder.rail": rail | {"fixing": fixing}, "loads": [{"point": {"x": 1500, "force": 1e5}}]}
    models = (model_of(box(DEEP_I, loaded), kind, 2) for kind in ("shell", "solid"))
    shell, solid = (model.solution("loads").stresses([Spot("web", 1500, 0, 350)])[0, 2] for model in models)
    assert shell == pytest.approx(solid, rel=0.05)


@pytest.mark.parametrize("fixing", ["clipped", "welded"])
def test_the_rails_height_lowers_the_lateral_buckling_load_as_in_beam_theory(fixing):
    rail = {"girder.rail": {"width": 30, "height": 90, "fixing": fixing}}
    case = box(section(300, 150, 12, 10, shape="i"), rail, {"loads": [{"point": {"x": 4000, "force": 1e4}}]})
    lateral = LateralBuckling(Beam(case.girder, case.material, "walls"))
    by_beam = 1 / lateral.least(lateral.softening(comparison_of(case).cases["loads"]))[0]
    by_fe = girder_buckling(model_of(case, "shell", 1), Buckling("", ("loads",)))[0].mode.factor
    # The beam takes the least that a welded rail adds in torsion.
    assert 0.99 < by_fe / by_beam < (1.04 if fixing == "clipped" else 1.25)
