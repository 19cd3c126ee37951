"""Laws of the design verdict, on seeded random girders."""

import random

import numpy as np
import pytest

from fem.search.singular import singular_points
from girdermodel.geometry.plates import section_at
from tests.support import FORMULAS, crane, patch, random_box, section, summary_of, verification_of

SEEDS = pytest.mark.parametrize("seed", range(8))
FE_SEEDS = pytest.mark.parametrize("seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 2, 3))])


def _changes(draw, mirrored, factor):
    """A simple span is mirrored end for end and side for side; a cantilever side for side only."""
    length, height, width = draw.randint(2200, 3600), draw.randint(300, 480), draw.randint(180, 300)
    boxed, simple, side = draw.random() < 0.7, draw.random() < 0.7, -1 if mirrored else 1
    webs = [draw.randint(6, 10), draw.randint(6, 10)] if boxed else [draw.randint(7, 10)] * 2

    def along(share):
        return length * (1 - share if mirrored and simple else share)

    def load():
        y = draw.choice([0, 0.2 * width, (width - max(webs)) / 2 if boxed else 0])
        force = factor * draw.randint(10, 40) * (1e3 if y == 0.2 * width or (boxed and not y) else 4e3)
        size, lateral = (draw.randint(80, 250), min(webs)), side * draw.choice([0, 0.05]) * force
        return patch(along(draw.uniform(0.08, 0.85)), side * y, size, force, sideways=lateral)

    haunch = draw.uniform(0.2, 0.4)
    stations = sorted([{"x": along(0), "height": 0.7 * height}, {"x": along(haunch)}], key=lambda s: s["x"])
    return section(height, width, draw.randint(10, 18), webs[::side], shape="box" if boxed else "i") | {
        "girder.length": length,
        "girder.support": "simple" if simple else "cantilever",
        "girder.diaphragms": {"thickness": 8, "at": [0, along(haunch), length]},
        "girder.taper": draw.choice([None, {"align": "top", "stations": stations}]),
        "loads": [load(), load()],
        "load_cases": {"other": [load()]},
        "limits": {"stress": 200, "deflection": length / 300, "local_deflection": 2},
    }


def random_case(seed, mirrored=False, factor=1.0):
    return random_box(seed, lambda draw: _changes(draw, mirrored, factor))


def utilisations(summary):
    return {name: check.utilisation for name, check in summary.checks.items()}


@pytest.mark.slow
@SEEDS
def test_mirroring_changes_nothing_in_the_formulas(seed):
    here, there = (summary_of(random_case(seed, mirrored), FORMULAS) for mirrored in (False, True))
    assert here.design == there.design
    assert utilisations(there) == pytest.approx(utilisations(here), rel=0.005)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_mirroring_changes_nothing_for_a_crane(seed):
    draw = random.Random(seed)
    at = sorted(draw.sample(range(1000, 9001, 1000), 4))

    def utilised(mirrored):
        places = [0, *(10000 - x if mirrored else x for x in at), 10000]
        ends = [{"x": places[2], "height": 964}, {"x": 10000 * mirrored, "height": 500}]
        changes = {
            "girder.length": 10000,
            "girder.diaphragms": {"thickness": 6, "at": places},
            "girder.taper": {"align": "top", "stations": sorted(ends, key=lambda station: station["x"])},
            "masses": [{"x": places[1], "mass": 1}],
            "crane": {"capacity": "10 t", "cab": "0 t", "wheel_ratio": 0.7},
            "limits.buckling_factor": 1.2,
        }
        return utilisations(summary_of(crane(changes), FORMULAS))

    assert utilised(True) == pytest.approx(utilised(False), rel=0.005)


@pytest.mark.slow
@SEEDS
def test_raising_every_load_raises_every_utilisation_of_the_formulas(seed):
    """Those under the loads as written rise in step. The proof adds own weight, which stays, and is not linear."""
    light, heavy = (summary_of(random_case(seed, factor=factor), FORMULAS) for factor in (1, 1.7))
    before, after = utilisations(light), utilisations(heavy)
    for name in ("stress", "deflection_vertical", "deflection_horizontal", "local_deflection"):
        assert after[name] == pytest.approx(1.7 * before[name], rel=1e-6)
    assert [name for name, used in before.items() if after[name] < used] == []
    assert heavy.design == "fail" or light.design != "fail"


def _probes_clear_of_singular_points(case, seed):
    """On the faces of the plates, many of them under and beside the patches."""
    draw, singular, probes = random.Random(seed), singular_points(verification_of(case)), {}
    while len(probes) < 24:
        near = draw.choice(case.loads).patch
        x = draw.choice([draw.uniform(0, case.girder.length), near.x + draw.uniform(-0.5, 0.5) * near.size[0]])
        plate = draw.choice(section_at(case.girder, x).plates)
        across = draw.uniform(plate.start + plate.overlap[0], plate.end - plate.overlap[1])
        point = (x, *plate.point(across, draw.choice([-0.5, 0.5]) * plate.depth))
        if (np.linalg.norm(singular.points - point, axis=1) > singular.radii + plate.thickness).all():
            probes[f"p{len(probes)}"] = point
    return probes


@pytest.mark.slow
@FE_SEEDS
def test_fe_obeys_the_laws_and_the_formulas_stay_on_its_safe_side(seed):
    case = random_case(seed)
    # The probes need not converge to their own 1 %: they are held against the extreme with their errors.
    found = summary_of(case, {"probes": _probes_clear_of_singular_points(case, seed), "verify.max_meshes": 3})
    mirrored = summary_of(random_case(seed, mirrored=True), {"verify.max_meshes": 3})
    heavier = summary_of(random_case(seed, factor=1.5), {"verify.max_meshes": 3})

    assert mirrored.design == found.design
    for name, check in found.checks.items():
        error = sum(each.checks[name].inputs.get("mesh error", 0) for each in (found, mirrored))
        assert mirrored.checks[name].value == pytest.approx(check.value, rel=0.01, abs=error), name
        raised = heavier.checks[name].utilisation
        assert raised > check.utilisation or raised == check.utilisation == 0, (
            name
        )  # as of a plate that carries nothing
    assert heavier.design == "fail" or found.design != "fail"

    for name, quantity in found.quantities.items():
        check = {"von_mises": "fe_von_mises", "sx": "fe_local_stress"}.get(name.rpartition(".")[2])
        if check:
            assert abs(quantity.shell) - quantity.mesh_error["shell"] * quantity.scale <= found.checks[check].value

    assert summary_of(case, FORMULAS).checks["buckling"].value <= found.checks["fe_buckling"].inputs["FE value"]
