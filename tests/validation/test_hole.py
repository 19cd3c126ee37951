"""Kirsch (1898): a round hole in a plate under tension raises the stress threefold.

The plate is the bottom flange of a box in pure bending, and ten diameters wide. For that width Howland (1930) gives
3.03 on the gross section, as charted by Pilkey, Peterson's Stress Concentration Factors.
"""

from dataclasses import replace

import pytest

from fem.tasks import solve
from girdermodel.comparison.comparison import PlacedOpening
from girdermodel.comparison.measures import Reading
from girdermodel.geometry.spots import Spot
from tests.support import box, comparison_of, on_both_webs, section

SOURCE = "Kirsch (1898), Howland (1930)"


@pytest.mark.slow
@pytest.mark.parametrize("model", ["shell", pytest.param("solid", marks=pytest.mark.slow)])
def test_a_round_hole_in_a_flange(benchmark, model):
    loads = [*on_both_webs(1000, 148, (300, 4), 1e4), *on_both_webs(4000, 148, (300, 4), 1e4)]
    case = box(section(400, 300, 4, 4), {"girder.length": 5000, "loads": loads, "verify.max_meshes": 4})
    rim = Reading("rim", "loads", "sx", (Spot("bottom_flange", 2500, 15, -198),))
    hole = PlacedOpening("bottom_flange", (2500, 0, -198), (30, 30), 15)
    found = solve(replace(comparison_of(case), measures=(rim,), openings=(hole,)), model).result.values["rim"]
    nominal = 2e4 * 1000 * 198 / ((300 * 400**3 - 292 * 392**3) / 12)
    benchmark(f"round hole, {model}s, stress concentration", 3.03, found.value / nominal, 0.03)
