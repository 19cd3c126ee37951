"""The shapes of imperfections, from a perfect model's linear solution. Amplitudes: EN 1993-1-5, table C.2.

Each is the displacements (nodes, 3) of that model's nodes, in mm.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from scipy import linalg

from fem.collapse.critical_regions import CriticalRegion
from fem.model.girder_model import Model
from fem.results.buckling import flange_joints, tipping_of
from fem.solve.assembly import node_matrix, on_translations
from fem.solve.eigenvalues import Softening, buckling_modes, first_buckling_modes
from fem.solve.equations import Equations, Supports
from girdermodel.arrays import Array
from girdermodel.description.collapse import Collapse
from girdermodel.geometry.fittings import bay_at, stiffeners_of
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import DIAPHRAGM

_PANEL, _OUTSTAND, _STIFFENER = 1 / 200, 1 / 50, 1 / 400
# Of the half wave. EN 1993-1-1, 5.3.4(3): half the imperfection shape of table 5.1, for curves c, d and b.
_LATERAL_I, _LATERAL_THICK_I, _LATERAL_BOX = 1 / 300, 1 / 200, 1 / 400
_THICK_FLANGE = 40.0  # mm
_STOCKY_FROM = 25.0  # buckling over yield: a slenderness of 0.2, below which no curve reduces anything
_NEVER = 1000.0  # the same, for a lateral mode that is only rounding
_THE_SAME = 0.9  # cosine between two modes
_LEAST_COMPRESSION = 0.02  # of the yield strength at first yield; a plate with less has no mode worth seeking
_SPARE_WAVES = 4
_AT_REST = 0.02  # of a lateral mode's largest displacement


class ImperfectionShape(NamedTuple):
    """`factor` is that at which it buckles, and `where` names the plate that does."""

    name: str
    factor: float
    where: str
    shape: Array


def _largest(shape: Array) -> float:
    return float(np.linalg.norm(shape, axis=1).max())


class ImperfectionShapes:
    def __init__(self, model: Model, region: CriticalRegion, assumptions: Collapse) -> None:
        self.model, self.region, self.assumptions = model, region, assumptions
        self.elements, self.mesh, self.girder = model.elements, model.mesh, model.girder
        self._cells = np.arange(len(self.mesh.cells))
        self._solution = model.solution(region.load_position.case).unknowns
        self._matrices = self.elements.geometric(self._solution, self._cells, np.ones((3, 3)))
        self._geometric = node_matrix(self.elements, self._cells, self._matrices)
        self._tipping = tipping_of(model, region.load_position.loads)

    def _as_the_loads_bend(self, shape: Array) -> Array:
        """With the sign that the linear displacements excite, which is mostly the worse."""
        excited = -np.sum(shape * (self._geometric @ self._solution.reshape(-1, 6)[:, :3]))
        return shape if excited >= 0 else -shape

    def _first_mode(self, amplitude: float) -> Iterator[ImperfectionShape]:
        factors, modes = buckling_modes(self.model.equations, Softening(self._geometric, self._tipping), 1)
        if len(factors):
            shape = modes.reshape(-1, 6)[:, :3]
            where = self.mesh.parts[self.mesh.part_of[np.linalg.norm(shape, axis=1)[self.mesh.centre_nodes].argmax()]]
            yield ImperfectionShape(
                "first mode", factors[0], where, self._as_the_loads_bend(amplitude * shape / _largest(shape))
            )

    @cached_property
    def _with_joints_held(self) -> Equations:
        pairs = np.unique(self.mesh.cells * len(self.mesh.parts) + self.mesh.part_of[:, None])
        fixed = self.model.supports.fixed.copy()
        fixed[np.bincount(pairs // len(self.mesh.parts)) > 1, :3] = True
        return Equations(self.elements, Supports(fixed))

    def _tolerance(self, name: str, x: float) -> float:
        if self.assumptions.local_imperfection:
            return self.assumptions.local_imperfection
        section, (start, end) = section_at(self.girder, x), bay_at(self.girder, x)
        if name == DIAPHRAGM:
            return _PANEL * min(section.top - section.bottom, section.width)
        plate = section.named(name)
        return _OUTSTAND * plate.width if plate.free_edge else _PANEL * min(plate.width, end - start)

    def _plate_modes(self) -> Iterator[tuple[str, float, Array]]:
        """Of each plate under its own stresses about the critical region: its name, its factor, and the mode of all unknowns."""
        x = self.mesh.points[self.mesh.centre_nodes, 0]
        is_near = np.any([(start <= x) & (x <= end) for start, end in self.region.stretches(self.girder)], axis=0)
        samples = self.elements.strains(self._solution, self._cells)[..., :3]
        mean, radius = samples[..., :2].mean(axis=-1), np.hypot(np.diff(samples[..., :2])[..., 0], samples[..., 2]) / 2
        material = self.model.comparison.material
        compression = (radius / (1 + material.nu) - mean / (1 - material.nu)).max(axis=1) * material.E
        is_compressed = compression * self.region.yielding > _LEAST_COMPRESSION * material.yield_strength
        of_a_rail = {plate.name for plate in section_at(self.girder, 0).rail}
        softenings = {}
        for number, name in enumerate(self.mesh.parts):
            cells = np.flatnonzero((self.mesh.part_of == number) & is_near & is_compressed)
            if len(cells) and name not in of_a_rail:
                softenings[name] = Softening(node_matrix(self.elements, cells, self._matrices[cells]))
        found = first_buckling_modes(self._with_joints_held, list(softenings.values())) if softenings else []
        for name, (factors, modes) in zip(softenings, found, strict=True):
            if len(factors):
                yield name, float(factors[0]), modes[:, 0]

    def _local(self) -> Iterator[ImperfectionShape]:
        """Each plate has its own mode and amplitude. Neighbours take the signs that turn their joint the same way."""
        flanges = {plate.name for plate in section_at(self.girder, 0).of_kind("top", "bottom")}
        modes = sorted(self._plate_modes(), key=lambda each: each[1])
        always = 1 if self.assumptions.local_imperfection else 0
        modes = modes[:always] + [each for each in modes[always:] if each[1] < _STOCKY_FROM * self.region.yielding]
        found, so_far = dict[str, ImperfectionShape](), np.zeros((len(self.mesh.points), 3))
        for name, factor, mode in modes:
            whole, own = mode.reshape(-1, 6)[:, :3], np.zeros((len(self.mesh.points), 1))
            own[self.mesh.cells[self.mesh.part_of == self.mesh.parts.index(name)]] = 1
            peak = self.mesh.points[np.linalg.norm(whole * own, axis=1).argmax()]
            whole = whole * self._tolerance(name, float(peak[0])) / _largest(whole * own)
            overlap = np.sum(whole * so_far)
            whole = (
                self._as_the_loads_bend(whole) if abs(overlap) < 1e-6 * np.sum(whole**2) else whole * np.sign(overlap)
            )
            so_far += whole
            group = "flanges" if name in flanges else "webs"
            before = found.get(group, ImperfectionShape(group, factor, name, 0 * whole))
            found[group] = before._replace(shape=before.shape + whole * own)
        yield from found.values()

    def _stiffeners(self) -> Iterator[ImperfectionShape]:
        """Each imperfection shapes over the critical region's bay towards its own side of its plate, and takes that plate along."""
        bars = stiffeners_of(self.girder)
        if not bars:
            return
        (x, y, z), shape = self.mesh.points.T, np.zeros_like(self.mesh.points)
        start, end = bay_at(self.girder, self.region.places[0])
        wave = np.sin(np.pi * np.clip((x - start) / (end - start), 0, 1))
        stations, station_of = np.unique(x[wave > 1e-9].round(6), return_inverse=True)
        for n, at in enumerate(stations.tolist()):
            nodes, section = np.flatnonzero(wave > 1e-9)[station_of == n], section_at(self.girder, at)
            top, bottom = (section.of_kind(kind)[0].level for kind in ("top", "bottom"))
            webs = section.web_levels
            if levels := sorted(section.top - bar.below_top for bar in bars if bar.below_top):
                inward = np.where(y[nodes] > 0, -1, 1) if len(webs) > 1 else 1
                shape[nodes, 1] = inward * _tent(z[nodes], bottom, levels, top, end - start)
            for flange, inward, level in (("top", -1, top), ("bottom", 1, bottom)):
                if len(webs) > 1 and (places := sorted(bar.y or 0.0 for bar in bars if bar.flange == flange)):
                    is_own = np.abs(z[nodes] - level) < (top - bottom) / 2
                    shape[nodes, 2] += inward * is_own * _tent(y[nodes], webs[0], places, webs[-1], end - start)
        if shape.any():
            yield ImperfectionShape("stiffeners", math.inf, "", self._as_the_loads_bend(shape * wave[:, None]))

    def _waves(self, joints: Array, axis: int) -> Array:
        """Line loads (unknowns, waves) on some joints."""
        ties = self.girder.restrained_at
        waves = np.arange(2 * (len(self.girder.segments) + len(ties)) + _SPARE_WAVES)
        x = self.mesh.points[joints, 0].round(6)
        stations, station_of, counts = np.unique(x, return_inverse=True, return_counts=True)
        loads, lengths = np.zeros((self.elements.unknowns, len(waves))), (np.gradient(stations) / counts)[station_of]
        loads[6 * joints + axis] = lengths[:, None] * np.cos(np.pi * np.outer(x, waves) / self.girder.length)
        return np.asarray(loads * self.model.equations.free[:, None])

    def _whole_mode(self, forces: Array) -> tuple[float, Array]:
        """By Ritz's method, from the responses to some `forces`. So no plate buckles in it."""
        responses = self.model.equations.factor.solve(forces)
        energies, axes = linalg.eigh(responses.T @ forces)
        kept = energies > 1e-9 * energies[-1]
        basis = responses @ (axes[:, kept] / np.sqrt(energies[kept]))
        softening = -basis.T @ np.column_stack([on_translations(self._geometric, column) for column in basis.T])
        if self._tipping:
            rolls = self._tipping.rows @ basis
            softening += rolls.T * self._tipping.stiffnesses @ rolls
        values, vectors = linalg.eigh(softening)
        return 1 / values[-1] if values[-1] > 0 else math.inf, (basis @ vectors[:, -1]).reshape(-1, 6)[:, :3]

    def _half_wave(self, joints: Array, moved: Array) -> float:
        """About the largest displacement of one flange. At a free end it is twice the length that moves."""
        x, peak = self.mesh.points[joints, 0], np.abs(moved).argmax()
        at_rest = x[moved / moved[peak] < _AT_REST]
        holds = np.append(at_rest, self.girder.held_at)
        start, end = holds[holds < x[peak]].max(initial=-np.inf), holds[holds > x[peak]].min(initial=np.inf)
        length = min(end, self.girder.length) - max(start, 0.0)
        return float(length if np.isfinite(end - start) else 2 * length)

    def _scaled(self, shape: Array, flanges: list[Array], axis: int) -> Array:
        """A section that mostly twists has the amplitude at its flanges' tips."""
        joints, section = max(flanges, key=lambda each: np.abs(shape[each, axis]).max()), self.girder.section
        is_thick = max(section.top_flange, section.bottom_flange) > _THICK_FLANGE
        share = _LATERAL_BOX if section.is_closed else _LATERAL_THICK_I if is_thick else _LATERAL_I
        amplitude = share * self._half_wave(joints, shape[joints, axis])
        if axis == 1 and self.assumptions.lateral_imperfection:
            amplitude = self.assumptions.lateral_imperfection
        largest = max(np.abs(shape[joints, axis]).max(), np.abs(shape[:, 2]).max())
        return self._as_the_loads_bend(shape * amplitude / largest)

    def _of_the_whole(self) -> Iterator[ImperfectionShape]:
        """The lateral mode, in which each flange goes its own way; and as a strut, the flexural ones that differ."""
        flanges = [flange_joints(self.model, flange) for flange in ("top", "bottom")]
        factor, lateral = self._whole_mode(np.hstack([self._waves(joints, 1) for joints in flanges]))
        if factor < _NEVER * self.region.yielding:
            yield ImperfectionShape("lateral", factor, "", self._scaled(lateral, flanges, 1))
        both = np.concatenate(flanges)
        for name, axis in (("sideways", 1), ("vertical", 2)) if self._is_a_strut else ():
            factor, shape = self._whole_mode(self._waves(both, axis))
            alike = abs(np.sum(shape * lateral)) / (np.linalg.norm(shape) * np.linalg.norm(lateral))
            if factor < _STOCKY_FROM * self.region.yielding and alike < _THE_SAME:
                yield ImperfectionShape(name, factor, "", self._scaled(shape, flanges, axis))

    @property
    def _is_a_strut(self) -> bool:
        """Whether anything pushes along the girder."""
        return any(getattr(load, "axial", 0) for load in self.region.load_position.loads)

    def all(self) -> list[ImperfectionShape]:
        """That which buckles first comes first."""
        if self.assumptions.imperfection:
            return list(self._first_mode(self.assumptions.imperfection))
        return sorted([*self._local(), *self._of_the_whole(), *self._stiffeners()], key=lambda shape: shape.factor)


def _tent(at: Array, start: float, stiffeners: list[float], end: float, bay: float) -> Array:
    """Straight between a plate's edges and its stiffeners, which lie on a half wave."""
    heights = np.sin(np.pi * (np.array(stiffeners) - start) / (end - start)).clip(1e-9)
    heights *= _STIFFENER * min(end - start, bay) / heights.max()
    return np.asarray(np.interp(at, [start, *stiffeners, end], [0, *heights, 0]))
