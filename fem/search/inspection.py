"""One mesh under many load positions: the envelope of every stress and deflection, and the reactions."""

from collections.abc import Sequence

import numpy as np

from fem.model.girder_model import Model
from fem.search.singular import SingularPoints
from fem.search.stresses import PlateStresses
from girdermodel.arrays import Array
from girdermodel.demands.effects import STRESSES, Effect
from girdermodel.loading.load_cases import Loading
from girdermodel.loading.loads import Part, net_axial
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import patches_in, superposition
from girdermodel.verification.criteria import Criterion
from girdermodel.verification.deflections import deflection_gauges
from girdermodel.verification.envelopes import Envelope, Gauges
from girdermodel.verification.reactions import restraint_level, restraints_of, support_points
from girdermodel.verification.verification import Verification

_AT_ONCE = 16  # load positions that are worked on together


def support_forces(model: Model, parts: Sequence[Part], reactions: Array, solutions: Array) -> Array:
    """Sum nodal reactions for each support: forces on the girder in N, and moments about `support_points` in N·mm.

    `reactions` and `solutions` are (parts, unknowns), and the result is (parts, supports, 6).
    """
    girder = model.girder
    points = support_points(girder)
    forces = np.zeros((len(parts), len(points), 6))
    for (x, flange), link in zip(restraints_of(girder), model.restraints, strict=True):
        support = int(np.abs(points[:, 0] - x).argmin())
        pull = -model.equations.penalty * (solutions @ link.T)
        reactions = reactions - pull @ link
        forces[:, support] += pull * (0, 1, 0, points[support, 2] - restraint_level(girder, x, flange), 0, 0)
    nodal = reactions.reshape(len(reactions), len(model.mesh.points), -1)
    held = np.flatnonzero(nodal.any(axis=(0, 2)))
    nodal = nodal[:, held]
    at = model.mesh.points[held]
    count = len(girder.held_at)
    nearest = np.abs(at[:, :1] - points[:count, 0]).argmin(axis=1)
    moments = np.cross(at - points[nearest], nodal[..., :3])
    if model.elements.dofs == 6:
        moments += nodal[..., 3:]
    forces[:, :count] = (nearest == np.arange(count)[:, None]) @ np.concatenate([nodal[..., :3], moments], -1)
    if not girder.clamped_at:
        forces[:, :, 0] = np.outer([-net_axial(part) for part in parts], points[:, 0] == girder.anchored_at)
    return forces


class Inspection:
    """One mesh under any load positions. Each part of the loads is solved once, however many of them share it."""

    def __init__(self, verification: Verification, singular: SingularPoints, model: Model) -> None:
        self.verification = verification
        self.model = model
        self._stresses = PlateStresses(model, singular)
        self._solutions: dict[Part, Array] = {}
        self._support_forces: dict[Part, Array] = {}

    def solve(self, load_positions: Sequence[LoadPosition]) -> tuple[list[Part], Array]:
        """Solve what these load positions need. Return its parts, and the factor on each: (load positions, parts)."""
        given, factors = superposition(load_positions)
        parts, replacing = self.model.distinct(given)
        missing = [part for part in parts if part not in self._solutions]
        for numbers, forces in self.model.forces_in_batches(missing):
            batch = missing[numbers]
            solutions, reactions = self.model.equations.solve_with_reactions(forces)
            self._solutions.update(zip(batch, np.ascontiguousarray(solutions), strict=True))
            at_supports = support_forces(self.model, batch, reactions, solutions)
            self._support_forces.update(zip(batch, at_supports, strict=True))
        return parts, factors @ replacing

    def _superposed(self, parts: Sequence[Part], factors: Array) -> Array:
        acting = (factors[number] * self._solutions[parts[number]] for number in np.flatnonzero(factors).tolist())
        return sum(acting, np.zeros(self.model.elements.unknowns))

    def solution(self, load_position: LoadPosition) -> Array:
        """Return the displacements in one load position."""
        parts, factors = self.solve([load_position])
        return self._superposed(parts, factors[0])

    def reactions(self, load_positions: Sequence[LoadPosition]) -> Array:
        """Return the `support_forces` in each load position: (load positions, supports, 6)."""
        parts, factors = self.solve(load_positions)
        return np.tensordot(factors, [self._support_forces[part] for part in parts], 1)

    def _envelope(self, criterion: Criterion, gauges: Gauges) -> Envelope:
        return criterion.envelope(self.verification.girder, self.verification.material, gauges)

    def stresses(
        self,
        load_positions: Sequence[LoadPosition],
        loading: Loading = "design",
        so_far: dict[Effect, Envelope] | None = None,
    ) -> dict[Effect, Envelope]:
        """Return the envelope of each stress that is checked under this loading, going on from those `so_far`."""
        gauges = self._stresses.gauges
        criteria = self.verification.criteria_for((*STRESSES, Effect.RAIL_STRESS))
        envelopes = so_far or {
            criterion.effect: self._envelope(criterion, gauges)
            for criterion in criteria
            if criterion.loading == loading
        }
        parts, factors = self.solve(load_positions)
        for start in range(0, len(load_positions), _AT_ONCE):
            batch = slice(start, start + _AT_ONCE)
            linear = [self._stresses.linear(self._superposed(parts, row)) for row in factors[batch]]
            for effect, values in self._stresses.effects(np.stack(linear, axis=1)).items():
                if effect in envelopes:
                    envelopes[effect].add(load_positions[batch], values)
        return envelopes

    def deflections(self, criterion: Criterion, load_positions: Sequence[LoadPosition]) -> Envelope:
        """Return the envelope of the deflection that one criterion limits."""
        where = deflection_gauges(self.verification.girder, criterion.effect, patches_in(load_positions))
        operator = self.model.sampler.at_spots(where.spots)
        parts, factors = self.solve(load_positions)
        envelope = self._envelope(criterion, where.gauges)
        envelope.add(load_positions, factors @ [where.read(operator @ self._solutions[part]) for part in parts])
        return envelope
