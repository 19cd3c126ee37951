"""Hot-spot stresses against CalculiX solids, since no published benchmark was found.

The reference has its own mesh. It is read at the same two points, and by IIW's rule for fine meshes, which the product
may exceed but must not fall far below. Neither has weld metal. Beside so sharp a corner, elements of 0.4 t overshoot by
10 to 15 %, so the reference's are at most 0.1 t.
"""

import numpy as np
import pytest

from fem.fatigue.hot_spots import search_fatigue
from fem.fatigue.readings import DISTANCES, WEIGHTS
from girdermodel.geometry.spots import DIAPHRAGM, Spot
from tests.support import box, comparison_of, model_of, patch, section, verification_of
from tests.validation.bricks import stresses_at

SOURCE = "CalculiX 2.20, own solid mesh"
BEAM = section(300, 200, 14, 10, shape="i") | {"girder.length": 2000, "rules": "eurocode-3", "duty": {"cycles": 1e5}}
PLATES = [
    ((0, 2000), (-100, 100), (136, 150)),
    ((0, 2000), (-100, 100), (-150, -136)),
    ((0, 2000), (-5, 5), (-136, 136)),
]
FINE_DISTANCES, ALL_DISTANCES = (0.4, 1.0), (0.4, 1.0, 0.5, 1.5)


def extrapolated(near, far):
    return 1.67 * near - 0.67 * far


def compare(benchmark, name, stresses, found):
    """`stresses` are CalculiX's at ALL_DISTANCES."""
    benchmark(f"{name} (MPa)", abs(1.5 * stresses[2] - 0.5 * stresses[3]), found.range, 0.08)
    assert found.range > 0.95 * abs(extrapolated(*stresses[:2]))


def hot_spot(kind, joint, changes):
    fatigue, _ = search_fatigue(verification_of(box(BEAM, changes)), kind, lambda _: None)
    return max((spot for spot in fatigue.hot_spots if spot.joint == joint), key=lambda spot: spot.range)


def test_both_rules_return_a_linear_stress_at_the_toe():
    """The numbers are those of a public hot-spot script: 200 and 180 MPa give 213.4."""
    assert extrapolated(200, 180) == pytest.approx(213.4)
    stresses = np.polyval(np.polyfit(FINE_DISTANCES, (200, 180), 1), DISTANCES)
    assert stresses @ WEIGHTS == pytest.approx(213.4, abs=0.1)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "load", "face", "toe"),
    [
        ("web under an eccentric wheel", patch(1000, 30, (100, 40), 3e4), 150, 136),
        ("web beside a hoist's wheel", patch(1000, 80, (40, 20), 1e4, surface="bottom_flange"), -136, -136),
    ],
    ids=["top", "bottom"],
)
def test_the_toe_on_a_web(benchmark, tmp_path, name, load, face, toe):
    x, y, (along, across), force = (load["patch"][key] for key in ("x", "y", "size", "force"))
    points = [(x, 5, toe - np.sign(toe) * 10 * distance) for distance in ALL_DISTANCES]
    pressed = (x - along / 2, x + along / 2), (y - across / 2, y + across / 2), face
    stresses = stresses_at(points, (x, 5, toe), PLATES, pressed, force, tmp_path)[:, 2]
    for kind in ("shell", "solid"):
        compare(benchmark, f"{name}, {kind}", stresses, hot_spot(kind, "web_weld", {"loads": [load]}))


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["shell", "solid"])
def test_the_toe_beside_a_stiffener(benchmark, tmp_path, kind):
    loaded = {"loads": [patch(700, 0, (400, 10), 2e5)], "girder.diaphragms": {"at": [1000], "thickness": 12}}
    found = hot_spot(kind, "diaphragm_weld", loaded)
    toe = 994, found.place.y, np.sign(found.place.z) * 136
    points = [(994 - 14 * distance, *toe[1:]) for distance in ALL_DISTANCES]
    plates = [*PLATES, ((994, 1006), (-100, 100), (-136, 136))]
    stresses = stresses_at(points, toe, plates, ((500, 900), (-5, 5), 150), 2e5, tmp_path)
    compare(benchmark, f"flange beside a stiffener, {kind}", stresses[:, 0], found)


@pytest.mark.slow
def test_the_toe_on_a_stiffener_that_the_twist_bends(benchmark, tmp_path):
    """It stands clear of the supports, since in a solid the stress would depend on which face they hold."""
    case = box(BEAM, {"loads": [patch(1000, 60, (100, 40), 3e4)], "girder.diaphragms": {"at": [300], "thickness": 12}})
    points = [(306, 70, 136 - 12 * distance) for distance in DISTANCES]
    plates, load = [*PLATES, ((294, 306), (-100, 100), (-136, 136))], ((950, 1050), (40, 80), 150)
    graded_to = (400, 70, 136)
    stresses = stresses_at([*points, graded_to], (306, 70, 136), plates, load, 3e4, tmp_path)[:2, 2]
    model = model_of(case, level=3)
    solution = model.equations.solve(model.load_rows([comparison_of(case).cases["loads"]]).toarray())[0]
    found = (model.sampler.at_spots([Spot(DIAPHRAGM, *point) for point in points], stress=True) @ solution)[2::6]
    benchmark("stiffener of a twisted girder, shell (MPa)", abs(stresses @ WEIGHTS), abs(found @ WEIGHTS), 0.08)
