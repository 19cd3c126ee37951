"""The nonlinear shell on a real girder's mesh, with folds, overlaps, pads, a rail and an opening."""

import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from fem.collapse.equilibrium import Equilibrium
from fem.collapse.finite_shell import Pose
from fem.collapse.plasticity import Steel
from fem.collapse.structure import Structure
from tests.support import box, model_of, patch

FITTED = {
    "girder.length": 2400,
    "girder.section.web_spacing": 220,
    "girder.bearing": {"length": 150},
    "girder.rail": {"width": 50, "height": 40, "y": "over_web"},
    "girder.diaphragms": {"spacing": 1200, "thickness": 8, "opening": {"width": 100, "height": 200, "radius": 40}},
    "loads": [patch(700, 110, (100, 20), 1e5, sideways=5e3)],
}


@pytest.fixture(scope="module")
def model():
    return model_of(box(FITTED))


def structure_of(model, fy=355):
    return Structure(model.equations, [Steel.bilinear(210e3, 0.3, fy)] * len(model.elements.cells))


def test_at_no_load_it_is_the_linear_shell(model):
    """But for the tying of its membrane strains, which makes a coarse mesh a little softer."""
    loads = model.forces(model.comparison.cases["loads"])
    rates = Equilibrium(structure_of(model), loads).unloaded().rates
    assert 1 <= (loads @ rates) / (loads @ model.equations.solve(loads)) < 1.03


def test_steel_that_has_not_yielded_is_the_elastic_wall(model):
    elastic = Structure(model.equations, [None] * len(model.elements.cells))
    ours, theirs = (
        each.respond(each.unloaded, each.virgin()).tangent.matrices for each in (structure_of(model), elastic)
    )
    assert abs(ours - theirs).max() < 1e-12 * abs(theirs).max()


def test_a_large_rigid_rotation_strains_nothing(model):
    shell, points, cells = structure_of(model).shell, model.elements.points, np.arange(len(model.elements.cells))
    turn = Rotation.from_rotvec([1.1, -2, 0.7]).as_matrix()
    turned = Pose(np.pad(points @ turn.T - points + 500, ((0, 0), (0, 3))), np.tile(turn, (len(points), 1, 1)))
    assert np.abs(shell.strains(turned, cells) - shell.strains(Pose.at_rest(len(points)), cells)).max() < 1e-10


def test_an_imperfection_is_free_of_stress(model):
    bent = 3 * np.random.default_rng(2).normal(size=(len(model.elements.points), 6)) * [1, 1, 1, 0.01, 0.01, 0.01]
    structure = Structure(model.equations, [None] * len(model.elements.cells))
    structure.start_from(bent.ravel())
    assert not structure.respond(structure.unloaded, structure.virgin()).forces.any()


@pytest.mark.slow
def test_newtons_method_converges_quadratically_while_it_yields(model):
    equilibrium = Equilibrium(
        structure_of(model, fy=100), model.forces(model.comparison.cases["loads"]), tolerance=1e-7
    )
    point = equilibrium.step(equilibrium.unloaded(), 1.5)
    assert equilibrium.structure.walls.plastic_strains(point.history.walls).max() > 1e-4
    closing = point.residuals[-3:]
    assert np.log(closing[2] / closing[1]) / np.log(closing[1] / closing[0]) > 1.8


def test_the_tangent_is_the_derivative_of_the_forces(model):
    """Along one direction, where the turns share their axis and so add up. The pose is far from equilibrium."""
    structure, draw, free = structure_of(model), np.random.default_rng(3), model.equations.free
    sizes = np.tile([1, 1, 1, 0.05, 0.05, 0.05], len(model.elements.points)) * free
    pose, way = (
        structure.unloaded.moved(0.05 * sizes * draw.normal(size=len(free))),
        sizes * draw.normal(size=len(free)),
    )
    virgin = structure.virgin()
    ahead, here, behind = (structure.respond(pose.moved(nudge * way), virgin) for nudge in (1e-7, 0, -1e-7))
    # Out of equilibrium, moments turn with their node by half of its turn.
    links, (rows, stiffnesses) = model.equations.links, model.equations.springs
    ties = model.equations.penalty * links.T @ links + rows.T @ (stiffnesses[:, None] * rows)
    of_the_shell = here.forces - ties @ pose.sums.ravel()
    turning = np.cross(way.reshape(-1, 6)[:, 3:], of_the_shell.reshape(-1, 6)[:, 3:]) / 2
    expected = (ahead.forces - behind.forces) / 2e-7 - np.pad(turning, ((0, 0), (3, 0))).ravel()
    found = here.tangent.times(way)
    is_free = free.reshape(-1, 6).all(axis=1).repeat(6)
    assert np.linalg.norm((found - expected)[is_free]) < 1e-5 * np.linalg.norm(expected - ties @ way)
