"""Seeded random girders with every key for supports, steps, fittings, rails and loads: laws, and CalculiX."""

from dataclasses import replace

import numpy as np
import pytest

from analytic.beam.beam import Beam
from benchmarks.calculix import displacements, run_deck
from fem.mesh.cost import mesh_cost
from fem.model.girder_model import Model
from fem.results.calculix import Deck
from fem.search.inspection import support_forces
from girdermodel.comparison.measures import Kind
from girdermodel.geometry.mass import total_mass
from girdermodel.geometry.spots import web_centres
from girdermodel.loading.loads import OwnWeight, Pressure, net_axial
from girdermodel.units import GRAVITY
from tests.layouts import random_layout
from tests.support import comparison_of

# Between them they draw on every key, as a test below holds.
QUICK, SLOW = (1, 2, 14), (4, 6, 7, 10, 13, 18)
SEEDS = pytest.mark.parametrize("seed", [*QUICK, *(pytest.param(seed, marks=pytest.mark.slow) for seed in SLOW)])


def coarse_model(case, kind):
    """Fine for no stress, since only displacements are read."""
    comparison = comparison_of(case)
    comparison = replace(
        comparison, measures=tuple(each for each in comparison.measures if each.kind is Kind.DISPLACEMENT)
    )
    return Model(comparison, mesh_cost(comparison, kind, 0).grid)


def test_the_seeds_draw_on_every_key():
    written = str([random_layout(seed).as_data() for seed in (*QUICK, *SLOW)])
    words = "supports_at fixed_ends lateral_restraints bearing top_width bottom_width steps short lip flange welded"
    words += " clipped profile over_web wear point line axial end_moments bottom_flange"
    assert [word for word in words.split() if f"'{word}'" not in written] == []
    assert ("'radius': 0.0" in written, "'radius': 30.0" in written) == (True, True)


@pytest.mark.slow
@SEEDS
def test_mass_balance_and_the_three_models_alike(seed):
    case = random_layout(seed)
    girder, loads = case.girder, comparison_of(case).cases["loads"]
    mass, beam = total_mass(girder, case.material), Beam(girder, case.material, "walls")
    patches = [load for load in loads if isinstance(load, Pressure)]
    applied = [net_axial(loads), sum(p.lateral for p in patches), -sum(p.down for p in patches) - mass * GRAVITY]
    spots = [spot for x in np.linspace(0.02, 0.98, 13) * girder.length for spot in web_centres(girder, x)]
    assert OwnWeight() in loads
    moved = []
    for model in (coarse_model(case, kind) for kind in ("shell", "solid")):
        assert model.mass == pytest.approx(mass, rel=0.001)
        solution = model.solution("loads")
        unknowns, nodal = model.equations.solve_with_reactions(model.forces(loads)[None])
        (reactions,) = support_forces(model, [loads], nodal, unknowns)
        assert reactions[:, :3].sum(axis=0) == pytest.approx(-np.array(applied), rel=0.001, abs=1)
        assert reactions[:, 2] == pytest.approx(beam.support_forces(loads)[:, 2], abs=-0.005 * applied[2])
        moved.append(solution.displacements(spots)[:, 2])
    shell, solid = moved
    assert shell == pytest.approx(solid, abs=0.04 * np.abs(solid).max())
    # The beam's supports are rigid, and pads are not.
    if girder.bearing is None:
        by_beam = beam.field(loads).displacements(spots)[:, 2]
        assert by_beam.reshape(13, -1).mean(axis=1) == pytest.approx(
            solid.reshape(13, -1).mean(axis=1), abs=0.03 * np.abs(solid).max()
        )


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["shell", "solid"])
@pytest.mark.parametrize("seed", [*QUICK, *SLOW])
def test_calculix_gives_the_same_deflections(tmp_path, seed, kind):
    model = coarse_model(random_layout(seed), kind)
    deck = Deck(model)
    theirs = displacements(run_deck(deck.text(fields=False), tmp_path))[0]
    ours = model.solution("loads").unknowns.reshape(-1, model.elements.dofs)[deck.watched(), :3]
    assert ours[:, 1:] == pytest.approx(theirs[:, 1:], abs=(0.03 if kind == "shell" else 0.002) * np.abs(theirs).max())
