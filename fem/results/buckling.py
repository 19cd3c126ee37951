"""Linear buckling of a girder, and of single panels in it."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from fem.model.girder_model import Model
from fem.solve.assembly import node_matrix
from fem.solve.eigenvalues import Softening, buckling_modes, first_buckling_modes
from fem.solve.stiffness import Springs
from girdermodel.arrays import Array
from girdermodel.comparison.fields import read
from girdermodel.comparison.measures import Buckling, PanelStress, Reading
from girdermodel.demands.records import LATERAL_MODE, BucklingMode
from girdermodel.geometry.fittings import bay_at
from girdermodel.geometry.plates import section_at
from girdermodel.loading.loads import Load, Pressure

_LONGITUDINAL = np.diag([1.0, 0, 0])
_LEAST_SHARE = 0.02
_LATERAL_SHARE = 0.5  # of the largest displacement; joints that move more than this make a mode lateral


class Buckle(NamedTuple):
    """A buckling mode with its `shape`: each node's three displacements, of which the largest has the size 1."""

    mode: BucklingMode
    shape: Array


def flange_joints(model: Model, *flanges: str) -> Array:
    """Return the nodes where a web meets the "top" or "bottom" `flanges`. They stay put in a local buckle."""
    mesh = model.mesh
    section = section_at(model.girder, 0)

    def nodes_of(*kinds: str) -> Array:
        parts = [mesh.parts.index(plate.name) for plate in section.of_kind(*kinds)]
        return mesh.nodes_of(parts)

    return np.intersect1d(nodes_of(*flanges), nodes_of("web"), assume_unique=True)


def _described(model: Model, case: str, factor: float, vector: Array, matrices: Array) -> Buckle:
    """Say where a mode buckles: in the plate whose stresses do most work in it, or laterally as a whole.

    `matrices` are the cells' stress stiffnesses.
    """
    mesh = model.mesh
    shape = vector.reshape(-1, model.elements.dofs)[:, :3]
    moved = shape[mesh.cells]
    work = np.maximum(np.bincount(mesh.part_of, -(moved * (matrices @ moved)).sum(axis=(1, 2))), 0)
    descending = np.argsort(-work.round(9), kind="stable")
    shares = {mesh.parts[part]: round(float(work[part] / work.sum()), 3) for part in descending}
    nodes = mesh.nodes_of([int(work.argmax())])
    size = np.linalg.norm(shape, axis=1)
    x = float(mesh.points[nodes[size[nodes].argmax()], 0])
    plate = mesh.parts[work.argmax()]
    joints = flange_joints(model, "top", "bottom")
    if size[joints].max() > _LATERAL_SHARE * size.max():
        plate = LATERAL_MODE
        x = float(mesh.points[joints[size[joints].argmax()], 0])
    mode = BucklingMode(
        case=case,
        factor=factor,
        error=0.0,
        plate=plate,
        x=x,
        bay=bay_at(model.girder, x),
        shares={name: share for name, share in shares.items() if share >= _LEAST_SHARE},
    )
    return Buckle(mode, shape / size.max())


def tipping_of(model: Model, loads: Sequence[Load]) -> Springs | None:
    """Return the stiffness that is lost because a force on a clipped rail's head sinks as the rail rolls."""
    rail = model.clipped_rail
    patches = [load for load in loads if isinstance(load, Pressure) and load.surface == "rail"]
    if rail is None or not patches:
        return None
    return Springs(rail.rolls(patches), np.array([patch.down * rail.rail.worn_height for patch in patches]))


def girder_buckling(model: Model, measure: Buckling) -> list[Buckle]:
    """Find the lowest buckling modes of the whole girder under a measure's load cases, by ascending factor.

    Of several load cases, only the first mode of each is sought, unless the case asks for more.
    """
    elements = model.elements
    settings = model.comparison.settings
    count = settings.modes if len(measure.cases) == 1 or "modes" in settings.model_fields_set else 1
    cells = np.arange(len(elements.cells))
    buckles = []
    for case in measure.cases:
        matrices = elements.geometric(model.solution(case).unknowns, cells, np.ones((3, 3)))
        softening = Softening(node_matrix(elements, cells, matrices), tipping_of(model, model.comparison.cases[case]))
        factors, vectors = buckling_modes(model.equations, softening, count)
        buckles += [
            _described(model, case, float(factor), vector, matrices)
            for factor, vector in zip(factors, vectors.T, strict=True)
        ]
    return sorted(buckles, key=lambda buckle: buckle.mode.factor)[: settings.modes]


def rough_buckles(model: Model, cases: Sequence[Sequence[Load]]) -> Iterator[BucklingMode | None]:
    """Find the first mode under each list of loads, closely enough to rank them; None if nothing is compressed."""
    elements = model.elements
    cells = np.arange(len(model.elements.cells))
    for batch, forces in model.forces_in_batches(cases):
        of_cells = [elements.geometric(solution, cells, np.ones((3, 3))) for solution in model.equations.solve(forces)]
        softenings = [
            Softening(node_matrix(elements, cells, matrices), tipping_of(model, loads))
            for matrices, loads in zip(of_cells, cases[batch], strict=True)
        ]
        modes = first_buckling_modes(model.equations, softenings, rough=True)
        for (factors, vectors), matrices in zip(modes, of_cells, strict=True):
            yield _described(model, "", float(factors[0]), vectors[:, 0], matrices).mode if len(factors) else None


def panel_stress(model: Model, measure: PanelStress) -> float | None:
    """Return one panel's elastic critical stress in MPa, with the rest of the girder unstressed but restraining it.

    It is None if the panel is not compressed where its reference stress is read.
    """
    mesh = model.mesh
    solution = model.solution(measure.case)
    given = measure.reference
    reference = read(model.girder, given, solution) if isinstance(given, Reading) else given
    if reference <= 0:
        return None
    x = mesh.points[mesh.cells, 0].mean(axis=1)
    cells = np.flatnonzero(
        (mesh.part_of == mesh.parts.index(measure.plate)) & (measure.bay[0] < x) & (x < measure.bay[1])
    )
    matrices = model.elements.geometric(
        solution.unknowns, cells, 1 - _LONGITUDINAL if measure.transverse else _LONGITUDINAL
    )
    factors, _ = buckling_modes(model.equations, Softening(node_matrix(model.elements, cells, matrices)), 1)
    return float(factors[0] * reference) if len(factors) else None
