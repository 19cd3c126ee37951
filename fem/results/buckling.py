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
    mode: BucklingMode
    shape: Array


def flange_joints(model: Model, *flanges: str) -> Array:
    """The nodes where a web meets a flange. They stay put in a local buckle."""
    mesh, section = model.mesh, section_at(model.girder, 0)

    def nodes_of(*kinds: str) -> Array:
        parts = [mesh.parts.index(plate.name) for plate in section.of_kind(*kinds)]
        return mesh.nodes_of(parts)

    return np.intersect1d(nodes_of(*flanges), nodes_of("web"), assume_unique=True)


def _described(model: Model, case: str, factor: float, vector: Array, matrices: Array) -> Buckle:
    """The panel that buckles is the one whose stresses do most work in the mode."""
    mesh, shape = model.mesh, vector.reshape(-1, model.elements.dofs)[:, :3]
    moved = shape[mesh.cells]
    work = np.maximum(np.bincount(mesh.part_of, -(moved * (matrices @ moved)).sum(axis=(1, 2))), 0)
    shares = {mesh.parts[n]: round(float(work[n] / work.sum()), 3) for n in np.argsort(-work.round(9), kind="stable")}
    nodes = mesh.nodes_of([int(work.argmax())])
    size = np.linalg.norm(shape, axis=1)
    x = float(mesh.points[nodes[size[nodes].argmax()], 0])
    plate = mesh.parts[work.argmax()]
    joints = flange_joints(model, "top", "bottom")
    if size[joints].max() > _LATERAL_SHARE * size.max():
        plate, x = LATERAL_MODE, float(mesh.points[joints[size[joints].argmax()], 0])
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
    """A force on a clipped rail's head sinks as the rail rolls."""
    rail, patches = model.clipped_rail, [p for p in loads if isinstance(p, Pressure) and p.surface == "rail"]
    if rail is None or not patches:
        return None
    return Springs(rail.rolls(patches), np.array([patch.down * rail.rail.worn_height for patch in patches]))


def girder_buckling(model: Model, measure: Buckling) -> list[Buckle]:
    """Ascending. Of several load cases, only the first mode of each is sought unless the case asks for more."""
    elements, settings = model.elements, model.comparison.settings
    count = settings.modes if len(measure.cases) == 1 or "modes" in settings.model_fields_set else 1
    cells = np.arange(len(elements.cells))
    found = []
    for case in measure.cases:
        matrices = elements.geometric(model.solution(case).unknowns, cells, np.ones((3, 3)))
        softening = Softening(node_matrix(elements, cells, matrices), tipping_of(model, model.comparison.cases[case]))
        factors, vectors = buckling_modes(model.equations, softening, count)
        found += [
            _described(model, case, float(f), vector, matrices) for f, vector in zip(factors, vectors.T, strict=True)
        ]
    return sorted(found, key=lambda buckle: buckle.mode.factor)[: settings.modes]


def rough_buckles(model: Model, cases: Sequence[Sequence[Load]]) -> Iterator[BucklingMode | None]:
    """The first mode under each list of loads, roughly; None if nothing is compressed."""
    elements, cells = model.elements, np.arange(len(model.elements.cells))
    for batch, forces in model.forces_in_batches(cases):
        of_cells = [elements.geometric(each, cells, np.ones((3, 3))) for each in model.equations.solve(forces)]
        softenings = [
            Softening(node_matrix(elements, cells, matrices), tipping_of(model, loads))
            for matrices, loads in zip(of_cells, cases[batch], strict=True)
        ]
        modes = first_buckling_modes(model.equations, softenings, rough=True)
        for (factors, vectors), matrices in zip(modes, of_cells, strict=True):
            yield _described(model, "", float(factors[0]), vectors[:, 0], matrices).mode if len(factors) else None


def panel_stress(model: Model, measure: PanelStress) -> float | None:
    """MPa; None if the panel is not compressed where its reference stress is read."""
    mesh, solution = model.mesh, model.solution(measure.case)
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
