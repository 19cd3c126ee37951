"""Loads and pads act on the real material, centred where the case puts them."""

import numpy as np
import pytest

from girdermodel.loading.loads import Pressure, TipForce
from tests.support import CANTILEVER, box, haunched, model_of


@pytest.mark.parametrize("kind", ["shell", "solid"])
def test_a_tip_force_is_spread_over_the_clear_height_of_the_webs(kind):
    model = model_of(box(CANTILEVER), kind)
    down = -model.forces([TipForce(down=1.0, lateral=0.0)]).reshape(-1, model.elements.dofs)[:, 2]
    z, clear = model.mesh.points[:, 2], 600 - 2 * 12
    assert [down.sum(), down @ z, down @ z**2] == pytest.approx([1, 0, clear**2 / 12], rel=1e-9, abs=1e-9)


@pytest.mark.parametrize("kind", ["shell", "solid"])
def test_a_pad_under_a_sloping_flange_is_centred_without_the_help_of_rotations(kind):
    """The CalculiX deck can tie displacements only."""
    model = model_of(box(haunched((0, 200), (500, 600)), {"girder.bearing": {"length": 300}}), kind)
    lift = model.supports.links[[0]].toarray().reshape(-1, model.elements.dofs)[:, 2]
    assert lift @ model.mesh.points[:, 0] == pytest.approx(150, rel=1e-9)


@pytest.mark.parametrize("kind", ["shell", "solid"])
def test_a_patch_over_a_kink_keeps_its_force_and_centre(kind):
    taper = {"girder.taper": {"stations": [{"x": 0, "height": 200}, {"x": 500}]}}
    model = model_of(box(taper), kind)
    down = -model.forces([Pressure(470, 40, 210, 130, 1.0)]).reshape(-1, model.elements.dofs)[:, 2]
    assert down @ np.column_stack([np.ones(len(down)), model.mesh.points[:, :2]]) == pytest.approx([1, 470, 40])


@pytest.mark.parametrize(("fixing", "count"), [("clipped", 4), ("welded", 6)])
def test_wheels_beside_each_other_share_a_solve_only_where_their_forces_are_the_same(fixing, count):
    model = model_of(box({"girder.rail": {"width": 50, "height": 40, "y": 0, "fixing": fixing}}))
    parts = [(Pressure(3000, y, 50, 20, *forces, "rail"),) for y in (-6, 6) for forces in np.eye(3).tolist()]
    distinct, stand_ins = model.distinct(parts)
    assert len(distinct) == count
    assert abs(stand_ins @ model.load_rows(distinct) - model.load_rows(parts)).max() < 1e-12
