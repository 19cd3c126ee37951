"""The imperfections of the girder as a member: its lateral-torsional mode, and a strut's two flexural modes.

A shell's own first modes are mostly buckles of its plates. So the member's modes are found by Ritz's method, among the
girder's deflections under smooth line loads on its flange-to-web joints. Lengths are in mm.
"""

import math
from collections.abc import Iterator

import numpy as np
from scipy import linalg

from fem.collapse.linear_state import ImperfectionShape, LinearState, translations
from fem.model.girder_model import Model
from fem.results.buckling import flange_joints
from fem.solve.assembly import on_translations
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder

_LATERAL, _VERTICAL = 1, 2  # the axes y and z
# Amplitudes over the half wave's length. EN 1993-1-1, 5.3.4(3): half the bow imperfection of table 5.1.
_I_SECTION = 1 / 300  # curve c
_THICK_I_SECTION = 1 / 200  # curve d
_BOX = 1 / 400  # curve b
_THICK_FLANGE = 40.0  # mm
_NEVER_BUCKLES = 1000.0  # buckling over yield, from which a lateral mode is only rounding
_SAME_MODE = 0.9  # cosine between two modes
_SPARE_WAVES = 4  # beyond two for each span and each lateral restraint
_AT_REST = 0.02  # of a mode's largest displacement
_INDEPENDENT = 1e-9  # of the largest strain energy; a combination of deflections with less is rounding


def _wave_loads(model: Model, joints: Array, axis: int) -> Array:
    """Return line loads along an axis on the nodes `joints`, as cos(n π x / L) for n = 0, 1, …: (unknowns, waves)."""
    girder = model.girder
    waves = np.arange(2 * (len(girder.segments) + len(girder.restrained_at)) + _SPARE_WAVES)
    x = model.mesh.points[joints, 0].round(6)
    stations, station_of, nodes_at_station = np.unique(x, return_inverse=True, return_counts=True)
    tributary_lengths = (np.gradient(stations) / nodes_at_station)[station_of]
    loads = np.zeros((model.elements.unknowns, len(waves)))
    loads[6 * joints + axis] = tributary_lengths[:, None] * np.cos(np.pi * np.outer(x, waves) / girder.length)
    return np.asarray(loads * model.equations.free[:, None])


def _ritz_basis(model: Model, loads: Array) -> Array:
    """Return combinations (unknowns, n) of the deflections under some loads, in which the stiffness is the identity."""
    deflections = model.equations.factor.solve(loads)
    energies, combinations = linalg.eigh(deflections.T @ loads)
    independent = energies > _INDEPENDENT * energies[-1]
    return np.asarray(deflections @ (combinations[:, independent] / np.sqrt(energies[independent])))


def _ritz_mode(state: LinearState, loads: Array) -> tuple[float, Array]:
    """Return the least buckling factor among the deflections under some loads, and its mode (nodes, 3)."""
    basis = _ritz_basis(state.model, loads)
    softening = -basis.T @ np.column_stack([on_translations(state.stress_stiffness, column) for column in basis.T])
    if state.tipping:
        rolls = state.tipping.rows @ basis
        softening += rolls.T * state.tipping.stiffnesses @ rolls
    inverse_factors, modes = linalg.eigh(softening)
    factor = 1 / inverse_factors[-1] if inverse_factors[-1] > 0 else math.inf
    return factor, translations(basis @ modes[:, -1])


def _half_wave_length(girder: Girder, x: Array, moved: Array) -> float:
    """Return the length of the half wave about the largest displacement of a flange, whose nodes at `x` have `moved`.

    It ends at a support, or where the flange is at rest. At a free end it is twice the length that moves.
    """
    peak = np.abs(moved).argmax()
    at_rest = np.append(x[moved / moved[peak] < _AT_REST], girder.held_at)
    start = at_rest[at_rest < x[peak]].max(initial=-np.inf)
    end = at_rest[at_rest > x[peak]].min(initial=np.inf)
    length = min(end, girder.length) - max(start, 0.0)
    return float(length if np.isfinite(end - start) else 2 * length)


def _amplitude_per_length(girder: Girder) -> float:
    section = girder.section
    if section.is_closed:
        return _BOX
    return _THICK_I_SECTION if max(section.top_flange, section.bottom_flange) > _THICK_FLANGE else _I_SECTION


def _scaled(state: LinearState, mode: Array, flanges: list[Array], axis: int, written_amplitude: float | None) -> Array:
    """Return the mode with its amplitude at the flange that moves most along the `axis`, and with its sign.

    A section that mostly twists has the amplitude at its flanges' tips instead.
    """
    girder = state.model.girder
    joints = max(flanges, key=lambda nodes: np.abs(mode[nodes, axis]).max())
    half_wave = _half_wave_length(girder, state.model.mesh.points[joints, 0], mode[joints, axis])
    amplitude = written_amplitude or _amplitude_per_length(girder) * half_wave
    largest = max(np.abs(mode[joints, axis]).max(), np.abs(mode[:, _VERTICAL]).max())
    return state.as_the_loads_bend(mode * amplitude / largest)


def _cosine(one: Array, other: Array) -> float:
    """Return how alike two modes are, from 0 to 1, whatever their signs."""
    return float(abs(np.sum(one * other)) / (np.linalg.norm(one) * np.linalg.norm(other)))


def member_imperfections(state: LinearState, lateral_amplitude: float | None) -> Iterator[ImperfectionShape]:
    """Yield the lateral-torsional shape, and under an axial force each slender flexural one that differs from it.

    A `lateral_amplitude` in mm replaces the standard's, except in the vertical shape.
    """
    model = state.model
    flanges = [flange_joints(model, flange) for flange in ("top", "bottom")]
    # Loads on each flange alone let the two go their own ways, so that the section can twist.
    factor, lateral_mode = _ritz_mode(state, np.hstack([_wave_loads(model, joints, _LATERAL) for joints in flanges]))
    if factor < _NEVER_BUCKLES * state.region.yielding:
        yield ImperfectionShape("lateral", _scaled(state, lateral_mode, flanges, _LATERAL, lateral_amplitude), factor)

    is_a_strut = any(getattr(load, "axial", 0) for load in state.region.load_position.loads)
    if not is_a_strut:
        return
    both_flanges = np.concatenate(flanges)
    for name, axis, amplitude in (("lateral flexural", _LATERAL, lateral_amplitude), ("vertical", _VERTICAL, None)):
        factor, mode = _ritz_mode(state, _wave_loads(model, both_flanges, axis))
        if state.is_slender(factor) and _cosine(mode, lateral_mode) < _SAME_MODE:
            yield ImperfectionShape(name, _scaled(state, mode, flanges, axis, amplitude), factor)
