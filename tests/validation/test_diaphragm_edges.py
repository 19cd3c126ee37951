"""The edges of diaphragms against CalculiX solids, which have a mesh of their own and no weld metal."""

import numpy as np
import pytest

from fem.computing.progress import silent
from fem.fatigue.hot_spots import search_fatigue
from fem.search.statics import search_statics
from girdermodel.demands.effects import Effect
from tests.support import box, patch, section, verification_of
from tests.validation.bricks import stresses_at

SOURCE = "CalculiX 2.20, own solid mesh"
GIRDER = section(400, 310, 10, 10, web_spacing=300) | {
    "girder.length": 1200,
    "rules": "eurocode-3",
    "eurocode_3.gamma_q": 1,
    "girder.welds": dict.fromkeys(("top", "bottom", "diaphragms"), "full-penetration"),
}
LENGTH, THROUGH = (0, 1200), (596, 604)
WALLS = [(LENGTH, (-155, 155), z) for z in ((190, 200), (-200, -190))]
WALLS += [(LENGTH, y, (-190, 190)) for y in ((145, 155), (-155, -145))]
# An opening of 180 × 260 leaves 55 mm beside it and 60 mm above and below.
FRAME = [(THROUGH, (-145, 145), z) for z in ((130, 190), (-190, -130))]
FRAME += [(THROUGH, y, (-130, 130)) for y in ((90, 145), (-145, -90))]


@pytest.mark.slow
def test_the_frame_round_a_sharp_opening(benchmark, tmp_path):
    """A load on one web racks the box, which bends the frame most at its corners."""
    opening = {"girder.diaphragms": {"at": [600], "thickness": 8, "opening": {"width": 180, "height": 260}}}
    loaded = {"loads": [patch(600, 150, (400, 10), 1e5)], "duty": "S0"}
    verification = verification_of(box(GIRDER, opening, loaded))
    yielding = search_statics(verification, silent)[0].governing[Effect.LOCAL_STRESS]
    corner = max(search_fatigue(verification, "shell", silent)[0].hot_spots, key=lambda spot: spot.utilisation)
    assert (yielding.place.plate, corner.gauging) == ("diaphragm", "corner")
    points = [(600, 90, -130 + distance) for distance in (4, 8, 12, 16)]
    assert (yielding.place.y, yielding.place.z, corner.place.y) == (90, -114, 90)
    pressed = (400, 800), (145, 155), 200
    along_the_rim = np.abs(stresses_at(points, (600, 90, -130), WALLS + FRAME, pressed, 1e5, tmp_path)[:, 2])
    benchmark("rim of a sharp opening, 2 t from its corner (MPa)", along_the_rim[3], yielding.value, 0.08)
    benchmark("hot spot at that corner (MPa)", along_the_rim[:3] @ (3, -3, 1), corner.range, 0.08)


@pytest.mark.slow
def test_the_free_edge_of_a_short_diaphragm(benchmark, tmp_path):
    short = {"girder.diaphragms": {"at": [0, 1200], "thickness": 8, "short": {"depth": 80}}}
    loaded = {"loads": [patch(600, 0, (20, 100), 3e4)], "duty": "S7"}
    fatigue, _ = search_fatigue(verification_of(box(GIRDER, short, loaded)), "shell", silent)
    edge = max((spot for spot in fatigue.hot_spots if spot.joint == "cut_edge"), key=lambda spot: spot.range)
    plates, middle = [*WALLS, (THROUGH, (-145, 145), (110, 190))], (600, 0, 110)
    stresses = stresses_at([middle], middle, plates, ((590, 610), (-50, 50), 200), 3e4, tmp_path)
    benchmark("free edge of a short diaphragm (MPa)", stresses[0, 1], edge.range, 0.05)
