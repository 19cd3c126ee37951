from dataclasses import replace

import meshio
import numpy as np
import pytest

from fem.mesh.cost import mesh_cost
from fem.mesh.free_faces import is_tangled
from fem.mesh.mesher import write_mesh
from fem.model.girder_model import Model
from girdermodel.comparison.comparison import FineZone, PlacedOpening
from girdermodel.errors import ComputeError
from girdermodel.geometry.mass import total_mass
from girdermodel.geometry.spots import Spot
from girdermodel.loading.loads import Pressure
from tests.support import CANTILEVER, MID_PLATE, box, comparison_of, model_of, patch

KINDS = pytest.mark.parametrize("kind", ["shell", "solid"])
BRACED = {"girder.diaphragms": {"spacing": 4000, "thickness": 10}}
HAUNCH = {"girder.taper": {"align": "top", "stations": [{"x": 0, "height": 400}, {"x": 6000}]}}
# A wheel, and weld toes elsewhere in the section: as strips, the lines of each would run through all the others.
ZONES = (
    FineZone((7940, 8060), (146, 146), (300, 300), (20, 20, 15)),
    *(
        FineZone((x, x), (y, y), (z, z), (4, 4, 4))
        for x, y, z in ((300, -146, -90), (15700, 40, -294), (15700, 146, 60))
    ),
)


def model_with(case, kind="shell", level=0, **changes):
    comparison = replace(comparison_of(case), **changes)
    return Model(comparison, mesh_cost(comparison, kind, level).grid)


@KINDS
def test_the_file_is_gmshs_own_with_named_groups_and_holds_the_solved_mesh(tmp_path, kind):
    model = model_of(box(BRACED), kind)
    write_mesh(model.grid, model.mesh, tmp_path / "a.msh")
    written = meshio.read(tmp_path / "a.msh", "gmsh")
    assert {"top_flange", "diaphragm", "support_left", "support_right", "diaphragm+web_pos"} <= set(written.field_data)
    cell_type = "quad9" if kind == "shell" else "hexahedron20"
    centres, plates = (
        written.points[written.cells_dict[cell_type]].mean(axis=1),
        written.cell_data_dict["gmsh:physical"],
    )
    solved = model.mesh.points[model.mesh.cells].mean(axis=1)
    there, here = (np.lexsort(each.round(6).T) for each in (centres, solved))
    assert centres[there] == pytest.approx(solved[here], abs=1e-9)
    assert (plates[cell_type][there] == model.mesh.part_of[here] + 1).all()


@KINDS
@pytest.mark.parametrize(
    ("changes", "name", "x", "y"),
    [
        (CANTILEVER, "support_root", (0, 0), 150),
        ({"girder.bearing": {"length": 200}}, "support_right", (7800, 8000), 150),
        ({"girder.end_plate": {"thickness": 20, "bolt_gauge": 400}}, "support_right", (8000, 8000), 200),
    ],
)
def test_each_kind_of_support_is_a_group(kind, changes, name, x, y):
    mesh = model_of(box(changes), kind).mesh
    held = mesh.points[mesh.supports[name]]
    assert (held[:, 0].min(), held[:, 0].max(), held[:, 1].max()) == pytest.approx((*x, y))


@KINDS
@pytest.mark.parametrize(
    ("opening", "thickness"),
    [
        (PlacedOpening("diaphragm", (4000, 0, 30), (160, 300), 50), 10),
        (PlacedOpening("web_pos", (2000, 146, 60), (300, 120), 60), 8),
        (PlacedOpening("bottom_flange", (2000, 20, -160), (100, 100), 50), 12),
    ],
    ids=lambda value: getattr(value, "plate", ""),
)
def test_an_opening_in_a_haunch_takes_out_its_own_mass_and_leaves_one_piece(kind, opening, thickness):
    case = box(BRACED, HAUNCH)
    whole, holed = model_with(case, kind), model_with(case, kind, openings=(opening,))
    area = np.prod(opening.size) - (4 - np.pi) * opening.radius**2
    # A shell's diaphragm is a little lighter than steel, as its edges lie inside the other plates.
    lost = whole.node_masses.sum() - holed.node_masses.sum()
    assert lost == pytest.approx(area * thickness * 7.85e-9, rel=0.06 if opening.plate == "diaphragm" else 0.005)
    spots = [Spot("web_neg", 4000, -146, 0)]
    before, after = (model.solution("loads").displacements(spots)[0, 2] for model in (whole, holed))
    assert after == pytest.approx(before, rel=0.02)


@pytest.mark.parametrize(
    ("opening", "reason"),
    [
        (PlacedOpening("diaphragm", (4000, 0, 100), (100, 200), 50), "meets a joint"),
        (PlacedOpening("top_flange", (4000, 0, 294), (100, 100), 50), "meets a joint"),
        (PlacedOpening("top_flange", (30, 0, 294), (100, 100), 50), "reaches the plate's edge"),
    ],
)
def test_an_opening_through_a_joint_or_an_edge_is_refused(opening, reason):
    with pytest.raises(ComputeError, match=reason):
        model_with(box(BRACED, MID_PLATE), openings=(opening,))


@pytest.mark.slow
@pytest.mark.parametrize(
    "changes", [{}, BRACED | HAUNCH | {"girder.stiffeners": "auto"}], ids=["plain", "with fittings"]
)
def test_local_zones_take_fewer_elements_than_fine_strips_and_read_the_same(changes):
    case = box(changes, {"girder.length": 16000, "loads": ["self_weight", patch(8000, 146, (120, 8), 5e4)]})
    local, strips = (model_with(case, level=1, measures=(), **{key: ZONES}) for key in ("local_zones", "fine_zones"))
    assert len(local.mesh.cells) < len(strips.mesh.cells)
    assert local.node_masses.sum() == pytest.approx(total_mass(case.girder, case.material), rel=0.001)
    web = "web_pos_upper" if changes else "web_pos"
    spots = [Spot(web, 8000, 146, 288), Spot("bottom_flange", 8000, 0, -300)]
    for read in ("stresses", "displacements"):
        found, expected = (getattr(model.solution("loads"), read)(spots) for model in (local, strips))
        assert found == pytest.approx(expected, abs=0.005 * np.abs(expected).max())


def test_a_patch_on_free_elements_keeps_its_force_and_its_centre():
    model = model_with(box({"girder.length": 16000}), level=1, local_zones=ZONES)
    before, after = model.grid.stretches[:2]
    x = (before.end + after.start) / 2
    forces = model.forces([Pressure(x, 60, 170, 110, 1e4)]).reshape(-1, 6)
    moment = (np.cross(model.mesh.points, forces[:, :3]) + forces[:, 3:]).sum(axis=0)
    assert (forces[:, 2].sum(), *moment[:2]) == pytest.approx((-1e4, -60e4, x * 1e4))


def test_a_free_mesh_is_the_same_every_time():
    first, second = (model_with(box({"girder.length": 16000}), level=1, local_zones=ZONES).mesh for _ in range(2))
    assert np.array_equal(first.points, second.points)


def test_a_folded_or_dented_quadrilateral_is_noticed():
    square = np.array([(0, 0, 0), (1, 0, 0), (1, 0, 1), (0, 0, 1.0)])
    dented = np.array([(0, 0, 0), (1, 0, 0), (0.3, 0, 0.3), (0, 0, 1)])
    assert not is_tangled(np.array([2 * square, square]))
    assert is_tangled(np.array([2 * square, square[::-1]]))
    assert is_tangled(np.array([2 * square, dented]))


def test_a_zone_that_is_cheaper_as_strips_stays_structured():
    grid = mesh_cost(replace(comparison_of(box({"girder.length": 16000})), local_zones=ZONES[:1]), "shell", 0).grid
    assert len(grid.stretches) == 1
