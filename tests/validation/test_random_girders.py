"""Laws that every girder obeys, on seeded random ones that mix all the geometry keys."""

import numpy as np
import pytest

from analytic.beam.beam import Beam
from analytic.beam.section_stiffness import stiffness_of
from fem.model.sampling import Solution
from girdermodel.geometry.mass import total_mass
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import web_centres
from girdermodel.loading.loads import OwnWeight, Pressure
from girdermodel.units import GRAVITY
from tests.support import box, model_of, random_box

MODELS = pytest.mark.parametrize("kind", ["shell", "solid"])
SEEDS = pytest.mark.parametrize("seed", [*range(4), *(pytest.param(n, marks=pytest.mark.slow) for n in range(4, 24))])


def random_changes(draw, scale, symmetric):
    def size(low, high):
        return scale * draw.randint(low, high)

    length, height, width = size(9000, 12000), size(450, 700), size(260, 400)
    boxed, simple = draw.random() < 0.75, symmetric or draw.random() < 0.7
    webs = [size(6, 12)] * 2 if symmetric or not boxed else [size(6, 12), size(6, 12)]
    section = {
        "shape": "box" if boxed else "i",
        "height": height,
        "width": width,
        "top_flange": size(10, 25),
        "bottom_flange": size(8, 20),
        "webs": webs,
    }
    ends = {"height": 0.7 * height, "width": draw.choice([1, 0.85]) * width}
    options = {
        "girder.section.web_spacing": 0.8 * width * boxed,
        "girder.section.mid_plates": [
            {"above_bottom": 0.3 * height, "thickness": size(6, 12), "webs_above": size(6, 14)}
        ]
        * boxed,
        "girder.stiffeners": [{"below_top": 0.2 * height, "width": size(40, 60), "thickness": size(6, 8)}],
        "girder.taper": {
            "align": draw.choice(["top", "centre"]),
            "stations": [{"x": 0, **ends}, {"x": length / 4}, {"x": 3 * length / 4}, {"x": length, **ends}],
        },
        "girder.cfrp": {
            "layers": 6,
            "layer_thickness": scale,
            "width": draw.choice([None, 0.5 * width]),
            "adhesive": {"thickness": 2 * scale},
        },
        "girder.bearing": simple and {"length": size(150, 300)},
        "girder.end_plate": simple and {"thickness": size(20, 30), "bolt_gauge": 1.3 * width},
    }
    chosen = {key: value for key, value in options.items() if draw.random() < 0.45 and value}
    base = {"girder.length": length, "girder.section": section, "girder.support": "simple" if simple else "cantilever"}
    return base | {"girder.diaphragms": {"spacing": length / 4, "thickness": size(6, 10)}} | chosen


def random_case(seed, scale=1, symmetric=False):
    return random_box(seed, lambda draw: random_changes(draw, scale, symmetric))


def moved_under(model, *loads):
    return Solution(model.sampler, model.equations.solve(model.forces(loads)))


@MODELS
@SEEDS
def test_mass_reactions_and_reciprocity(seed, kind):
    case = random_case(seed)
    model, length = model_of(case, kind), case.girder.length
    mass = total_mass(case.girder, case.material)
    assert model.node_masses.sum() == pytest.approx(mass, rel=0.001)

    first, second = Pressure(0.3 * length, 20, 150, 60, 1e4, 2e3), Pressure(0.62 * length, -50, 90, 40, -3e3, 5e3)
    forces = model.forces([first, OwnWeight()])
    reactions = model.equations.solve_with_reactions(forces)[1].reshape(len(model.mesh.points), -1)
    assert reactions[:, :3].sum(axis=0) == pytest.approx([0, -2e3, 1e4 + mass * GRAVITY], rel=0.001, abs=0.5)

    works = [model.forces([a]) @ moved_under(model, b).unknowns for a, b in ((first, second), (second, first))]
    assert works[0] == pytest.approx(works[1], rel=1e-5)


@MODELS
@SEEDS
def test_mirrored_loads_give_mirrored_deflections(seed, kind):
    case = random_case(seed, symmetric=True)
    model, length = model_of(case, kind), case.girder.length
    here = moved_under(model, Pressure(0.3 * length, 70, 200, 40, 1e4)).displacements(
        web_centres(case.girder, 0.4 * length)
    )
    there = moved_under(model, Pressure(0.7 * length, -70, 200, 40, 1e4)).displacements(
        web_centres(case.girder, 0.6 * length)
    )
    assert here[:, 1:] == pytest.approx(there[::-1, 1:] * [-1, 1], abs=1e-3 * np.abs(here).max())


@MODELS
@SEEDS
def test_a_girder_twice_the_size_sags_four_times_as_far(seed, kind):
    def deflection(case):
        return (
            model_of(case, kind)
            .solution("loads")
            .displacements(web_centres(case.girder, case.girder.reference_x))[:, 2]
        )

    assert deflection(random_case(seed, scale=2)) == pytest.approx(4 * deflection(random_case(seed)), rel=1e-3)


@SEEDS
def test_shell_solid_and_beam_sag_alike(seed):
    case = random_case(seed)
    spots = web_centres(case.girder, case.girder.reference_x)
    shell, solid = (
        model_of(case, kind, 1).solution("loads").displacements(spots)[:, 2].mean() for kind in ("shell", "solid")
    )
    beam = Beam(case.girder, case.material, "tapered").field([OwnWeight()]).displacements(spots)[:, 2].mean()
    assert shell == pytest.approx(solid, rel=0.01)
    assert beam == pytest.approx(solid, rel=0.03)


@SEEDS
def test_the_shell_keeps_area_and_inertias(seed):
    """Where plates overlap, the shared material counts once."""
    case = box(random_case(seed).as_data() | {"girder.taper": None, "girder.cfrp": None, "girder.diaphragms": None})
    elements, steel = model_of(case).elements, stiffness_of(section_at(case.girder, 0), case.girder, case.material)
    points, weights = elements.reference.rule(3)
    values = elements.reference.basis(points)[0]
    along = np.flatnonzero(np.abs(elements.frames(np.arange(len(elements.cells)))[:, 2, 0]) < 0.5)
    corners = elements.points[elements.cells[along]]
    areas = np.linalg.norm(np.cross(corners[:, 1] - corners[:, 0], corners[:, 3] - corners[:, 0]), axis=1)
    thickness = np.array([wall.thickness for wall in elements.walls])[elements.wall_of[along]]
    volumes = (areas * thickness)[:, None] * weights * elements.real[along] / case.girder.length
    arms = values @ corners[..., 1:] - steel.centroid
    found = [volumes.sum(), *(volumes[..., None] * arms**2).sum(axis=(0, 1))]
    assert found == pytest.approx(np.array([steel.axial, *np.diag(steel.bending)]) / case.material.E, rel=0.005)
