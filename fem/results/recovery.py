"""Stress fields for pictures and files, averaged within each plate only."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from fem.model.girder_model import Model
from girdermodel.arrays import Array
from girdermodel.comparison.fields import von_mises

Sampled = list[dict[str, Array]]


class PlateMesh(NamedTuple):
    """The mesh with each plate's own copy of the joint nodes. `nodes` gives the original of each."""

    nodes: Array
    cells: Array


def split_at_joints(model: Model) -> PlateMesh:
    """Give each plate its own nodes, so that stresses are not averaged across a joint."""
    count = len(model.mesh.points)
    pairs, cells = np.unique(model.mesh.part_of[:, None] * count + model.mesh.cells, return_inverse=True)
    return PlateMesh(pairs % count, cells.reshape(model.mesh.cells.shape))


def stresses_of(model: Model, solutions: Iterable[Array]) -> Sampled:
    """Return the stresses at the points where they are most accurate: (cells, samples, 6) by solution and face."""
    elements = model.elements
    laws = {face: elements.stress_law(places).mT for face, places in elements.faces().items()}
    strains = (elements.strains(solution, np.arange(len(elements.cells))) for solution in solutions)
    return [{face: strain @ law for face, law in laws.items()} for strain in strains]


def sampled_stresses(model: Model) -> Sampled:
    """Return `stresses_of` each load case of the model's comparison."""
    return stresses_of(model, (model.solution(case).unknowns for case in model.comparison.cases))


def peak_stress(model: Model, sampled: Sampled) -> float:
    """Return the largest von Mises stress in the steel in any load case, in MPa."""
    layers = [part for part, name in enumerate(model.mesh.parts) if name in ("adhesive", "laminate")]
    steel = ~np.isin(model.mesh.part_of, layers)
    return max(float(von_mises(stress[steel]).max()) for faces in sampled for stress in faces.values())


def nodal_stresses(model: Model, split: PlateMesh, sampled: dict[str, Array]) -> dict[str, Array]:
    """Extrapolate one solution's stresses to the nodes: each face's tensor, and the larger face's von Mises stress."""
    reference = model.elements.reference
    nodes = split.cells.ravel()
    spread = reference.from_samples(reference.nodes)
    count = np.bincount(nodes)
    fields = {}
    for face, stress in sampled.items():
        at_nodes = (spread @ stress).reshape(-1, 6)
        fields[f"stress{face}"] = np.column_stack([np.bincount(nodes, column) / count for column in at_nodes.T])
    return fields | {"von_mises": np.max([von_mises(stress) for stress in fields.values()], axis=0)}
