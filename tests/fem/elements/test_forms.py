"""What is contracted in batches equals the plain form, and scikit-fem's meshes and mappings hold shells and solids."""

import numpy as np
import pytest

from fem.elements import forms
from fem.mesh.meshes import mesh_of
from fem.solve.scikit_fem import cell_matrices
from tests.support import LAMINATE, MID_PLATE, box, model_of
from tests.validation.meshes import elements_of, mapped

TAPER = {"girder.taper": {"align": "top", "stations": [{"x": 0, "height": 500, "width": 260}, {"x": 8000}]}}


def some_cells_of_a_tapered_girder(kind):
    """With a laminate, overlaps and diaphragms, so that every kind of cell is among them."""
    model = model_of(box(TAPER, LAMINATE, MID_PLATE, {"girder.diaphragms": {"spacing": 4000, "thickness": 8}}), kind)
    return model.elements, np.unique(model.mesh.part_of, return_index=True)[1]


def assert_equal(matrices, plain):
    scale = np.sqrt(np.einsum("cii->ci", plain))
    assert np.abs((matrices - plain) / scale[:, :, None] / scale[:, None]).max() < 1e-10


@pytest.mark.parametrize("kind", ["shell", "solid"])
def test_the_stiffness_is_its_weak_form(kind):
    elements, cells = some_cells_of_a_tapered_girder(kind)
    assert_equal(elements.stiffness(cells), cell_matrices(elements, cells))


@pytest.mark.parametrize("kind", ["shell", "solid"])
def test_scikit_fem_numbers_the_unknowns_node_by_node_as_assembly_assumes(kind):
    elements = model_of(box(), kind).elements
    by_node = elements.cells[:, :, None] * elements.dofs + np.arange(elements.dofs)
    assert (elements.dofs_of(np.arange(len(elements.cells))) == by_node.reshape(len(by_node), -1)).all()


@pytest.mark.parametrize(
    ("counts", "shares"), [((1, 1), [1 / 6] * 2 + [2 / 3]), ((1, 1, 1), [-1 / 12] * 4 + [1 / 3] * 4)]
)
def test_an_even_load_on_a_facet_has_the_textbook_nodal_shares(counts, shares):
    tilted = mapped(lambda s, t, u=0: (5 * s, 3 * t, 4 * t + u), *counts)
    elements = elements_of(tilted, 1.0, 0.3, 0.1 if len(counts) == 2 else None)
    end = elements.mesh.facets_satisfying(lambda x: np.isclose(x[0], 5))
    found, size = forms.spread_load.assemble(elements.facet_basis(end), intensity=1.0), 5 if len(counts) == 2 else 3
    assert np.sort(found[np.abs(found) > 1e-9]) == pytest.approx(size * np.array(shares))


@pytest.mark.parametrize("dimension", [2, 3])
def test_the_inverse_mapping_finds_points_in_a_distorted_cell(dimension):
    nodes = mapped(lambda s, t, u=0: (s + 0.4 * s * t, t + 0.3 * s * t, u + 0.5 * (t + 0.3 * s * t)), *[1] * dimension)
    mapping = mesh_of(nodes[0], np.arange(nodes.shape[1])[None]).mapping()
    local = np.random.default_rng(0).random((dimension, 1, 5))
    assert mapping.invF(mapping.F(local)) == pytest.approx(local)
