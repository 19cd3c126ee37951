"""The local imperfections of a critical region: buckles of its plates, and bows of its longitudinal stiffeners.

Amplitudes are those of EN 1993-1-5, table C.2. Lengths are in mm.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fem.collapse.linear_state import ImperfectionShape, LinearState, largest_offset, translations
from fem.model.girder_model import Model
from fem.solve.assembly import node_matrix
from fem.solve.eigenvalues import Softening, first_buckling_modes
from fem.solve.equations import Equations, Supports
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import bay_at, stiffeners_of
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import DIAPHRAGM

_PANEL = 1 / 200  # of its shorter side
_OUTSTAND = 1 / 50  # of its width
_STIFFENER = 1 / 400  # of the lesser of its bay's length and its plate's width
_LEAST_COMPRESSION = 0.02  # of the yield strength at first yield; a plate with less has no mode worth seeking
_UNCOUPLED = 1e-6  # of a mode's product with itself; a smaller one with its neighbours' modes is rounding


class _PlateMode(NamedTuple):
    """The first buckling mode (nodes, 3) of one plate under its own stresses. It bends the neighbours too."""

    plate: str
    factor: float
    shape: Array


def _with_joints_held(model: Model) -> Equations:
    """Return the model's equations with every joint between plates kept straight, so that only plates can buckle."""
    mesh = model.mesh
    nodes_with_their_plate = np.unique(mesh.cells * len(mesh.parts) + mesh.part_of[:, None])
    plates_at_node = np.bincount(nodes_with_their_plate // len(mesh.parts))
    fixed = model.supports.fixed.copy()
    fixed[plates_at_node > 1, :3] = True
    return Equations(model.elements, Supports(fixed))


def _is_in_the_region(state: LinearState) -> Array:
    """Return whether each cell lies in the critical region."""
    mesh = state.model.mesh
    x = mesh.points[mesh.centre_nodes, 0]
    stretches = state.region.stretches(state.model.girder)
    return np.asarray(np.any([(start <= x) & (x <= end) for start, end in stretches], axis=0))


def _is_compressed(state: LinearState) -> Array:
    """Return whether each cell's principal membrane compression is of any note when the region first yields."""
    material = state.model.comparison.material
    strains = state.model.elements.strains(state.solution, state.cells)[..., :3]
    # Mohr's circle of the membrane strains.
    centre = strains[..., :2].mean(axis=-1)
    radius = np.hypot(np.diff(strains[..., :2])[..., 0], strains[..., 2]) / 2
    compression = (radius / (1 + material.nu) - centre / (1 - material.nu)).max(axis=1) * material.E
    return np.asarray(compression * state.region.yielding > _LEAST_COMPRESSION * material.yield_strength)


def _plate_modes(state: LinearState) -> list[_PlateMode]:
    """Return the first mode of each plate that is compressed in the critical region, by ascending factor."""
    model = state.model
    may_buckle = _is_in_the_region(state) & _is_compressed(state)
    rail_plates = {plate.name for plate in section_at(model.girder, 0).rail}
    softenings = {}
    for number, name in enumerate(model.mesh.parts):
        cells = np.flatnonzero((model.mesh.part_of == number) & may_buckle)
        if len(cells) and name not in rail_plates:
            softenings[name] = Softening(node_matrix(model.elements, cells, state.cell_stress_stiffness[cells]))
    if not softenings:
        return []
    solved = first_buckling_modes(_with_joints_held(model), list(softenings.values()))
    modes = [
        _PlateMode(name, float(factors[0]), translations(vectors[:, 0]))
        for name, (factors, vectors) in zip(softenings, solved, strict=True)
        if len(factors)
    ]
    return sorted(modes, key=lambda mode: mode.factor)


def _amplitude_of_plate(girder: Girder, name: str, x: float) -> float:
    """Return the amplitude in mm of a plate's buckle that peaks at `x`."""
    section = section_at(girder, x)
    if name == DIAPHRAGM:
        return _PANEL * min(section.top - section.bottom, section.width)
    plate = section.named(name)
    if plate.free_edge:
        return _OUTSTAND * plate.width
    bay_start, bay_end = bay_at(girder, x)
    return _PANEL * min(plate.width, bay_end - bay_start)


def _on_plate(model: Model, name: str) -> Array:
    """Return 1 for each node of a plate, and 0 for the others: (nodes, 1)."""
    mesh = model.mesh
    mask = np.zeros((len(mesh.points), 1))
    mask[mesh.cells[mesh.part_of == mesh.parts.index(name)]] = 1
    return mask


def _scaled(model: Model, mode: _PlateMode, on_plate: Array, written_amplitude: float | None) -> Array:
    """Return the mode scaled so that its own plate has its amplitude."""
    own_part = mode.shape * on_plate
    peak = model.mesh.points[np.linalg.norm(own_part, axis=1).argmax()]
    amplitude = written_amplitude or _amplitude_of_plate(model.girder, mode.plate, float(peak[0]))
    return np.asarray(mode.shape * amplitude / largest_offset(own_part))


def _in_step_with(state: LinearState, shape: Array, earlier: Array) -> Array:
    """Return the shape with the sign that turns its joints as the `earlier` shapes do, or else as the loads bend it."""
    coupling = np.sum(shape * earlier)
    if abs(coupling) < _UNCOUPLED * np.sum(shape**2):
        return state.as_the_loads_bend(shape)
    return np.asarray(shape * np.sign(coupling))


def plate_imperfections(state: LinearState, written_amplitude: float | None) -> list[ImperfectionShape]:
    """Return up to two shapes: the buckles of all flange plates, and those of all other plates, named "webs".

    Each plate has its own mode and amplitude. Stocky plates stay flat, except that a `written_amplitude` in mm always
    goes to the plate that buckles first.
    """
    model = state.model
    flange_plates = {plate.name for plate in section_at(model.girder, 0).of_kind("top", "bottom")}
    groups: dict[str, ImperfectionShape] = {}
    earlier = np.zeros((len(model.mesh.points), 3))
    for rank, mode in enumerate(_plate_modes(state)):
        if not (state.is_slender(mode.factor) or (written_amplitude and rank == 0)):
            continue
        on_plate = _on_plate(model, mode.plate)
        shape = _in_step_with(state, _scaled(model, mode, on_plate, written_amplitude), earlier)
        earlier += shape
        name = "flanges" if mode.plate in flange_plates else "webs"
        group = groups.get(name, ImperfectionShape(name, 0 * shape, mode.factor, mode.plate))
        groups[name] = group._replace(shape=group.shape + shape * on_plate)
    return list(groups.values())


def _offsets_across_plate(at: Array, start: float, stiffeners: list[float], end: float, bay_length: float) -> Array:
    """Return the offsets at mid-bay of the places `at` across a stiffened plate from `start` to `end`.

    The stiffeners lie on half a sine wave, and the plate runs straight from one to the next.
    """
    offsets = np.sin(np.pi * (np.array(stiffeners) - start) / (end - start)).clip(1e-9)
    offsets *= _STIFFENER * min(end - start, bay_length) / offsets.max()
    return np.asarray(np.interp(at, [start, *stiffeners, end], [0, *offsets, 0]))


def _offsets_in_section(girder: Girder, x: float, points: Array, bay_length: float) -> Array:
    """Return the offsets (points, 3) that the stiffeners' bows would give the section at `x`, were it at mid-bay."""
    stiffeners = stiffeners_of(girder)
    section = section_at(girder, x)
    top, bottom = (section.of_kind(kind)[0].level for kind in ("top", "bottom"))
    webs = section.web_levels
    has_several_webs = len(webs) > 1
    _, y, z = points.T
    offsets = np.zeros_like(points)
    if on_the_webs := sorted(section.top - bar.below_top for bar in stiffeners if bar.below_top):
        inward = np.where(y > 0, -1, 1) if has_several_webs else 1
        offsets[:, 1] = inward * _offsets_across_plate(z, bottom, on_the_webs, top, bay_length)
    for flange, inward, level in (("top", -1, top), ("bottom", 1, bottom)):
        on_the_flange = sorted(bar.y or 0.0 for bar in stiffeners if bar.flange == flange)
        if has_several_webs and on_the_flange:
            is_in_its_half = np.abs(z - level) < (top - bottom) / 2
            across = _offsets_across_plate(y, webs[0], on_the_flange, webs[-1], bay_length)
            offsets[:, 2] += inward * is_in_its_half * across
    return offsets


def stiffener_imperfections(state: LinearState) -> Iterator[ImperfectionShape]:
    """Yield one shape, in which every longitudinal stiffener bows as half a sine wave over the critical region's bay.

    All bow towards their own side of their plate, or all away from it, and they take that plate along.
    """
    girder = state.model.girder
    if not stiffeners_of(girder):
        return
    points = state.model.mesh.points
    bay_start, bay_end = bay_at(girder, state.region.places[0])
    bay_length = bay_end - bay_start
    half_wave = np.sin(np.pi * np.clip((points[:, 0] - bay_start) / bay_length, 0, 1))
    in_the_bay = np.flatnonzero(half_wave > 1e-9)
    stations, station_of = np.unique(points[in_the_bay, 0].round(6), return_inverse=True)
    offsets = np.zeros_like(points)
    for station, x in enumerate(stations.tolist()):
        nodes = in_the_bay[station_of == station]
        offsets[nodes] = _offsets_in_section(girder, x, points[nodes], bay_length)
    if offsets.any():
        yield ImperfectionShape("stiffeners", state.as_the_loads_bend(offsets * half_wave[:, None]))
