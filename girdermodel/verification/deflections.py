"""Where deflections are read, as sums of displacements at spots, so that every model reads them alike."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array
from girdermodel.demands.effects import Effect
from girdermodel.description.girder import Girder
from girdermodel.geometry.cross_section import CrossSection, Plate
from girdermodel.geometry.fittings import bays_of
from girdermodel.geometry.plates import kinks, section_at
from girdermodel.geometry.spots import Spot, flange_centres, web_centres
from girdermodel.loading.loads import Pressure
from girdermodel.verification.envelopes import Gauges

_POINTS_ALONG = 81
_POINTS_ACROSS = 21
_POINTS_ON_A_PATCH = 5
_POINTS_IN_A_BAY = 3
_FEW_PATCHES = 40  # more are a wheel's positions, each read at its centre
_Y, _Z = 1, 2
# A weight on one displacement of one spot.
_Term = tuple[Spot, int, float]


class DeflectionGauges(NamedTuple):
    """Gauge g reads Σ weights[g] · displacements.ravel()[entries[g]], of the displacements at `spots`."""

    gauges: Gauges
    spots: list[Spot]
    entries: Array
    weights: Array

    def read(self, displacements: Array) -> Array:
        """From (..., 3 × spots) to (..., gauges)."""
        return np.asarray((displacements[..., self.entries] * self.weights).sum(axis=-1))


def _on(plate: Plate, x: float, along: float) -> Spot:
    return Spot(plate.name, x, *plate.point(along))


def _between_joints(plates: Sequence[Plate], x: float, along: float, axis: int) -> list[_Term]:
    """Minus the chord over some plates in a row, extended if need be."""
    first, last = plates[0], plates[-1]
    share = (along - first.start) / (last.end - first.start)
    return [(_on(first, x, first.start), axis, share - 1), (_on(last, x, last.end), axis, -share)]


def _from_web_to_web(section: CrossSection, plate: Plate) -> list[Plate]:
    """A flange's stiffeners sag with it, so they are no joints here."""
    is_flange = plate.kind in ("top", "bottom")
    return [other for other in section.of_kind(plate.kind) if other.free_edge is None] if is_flange else [plate]


def _carried_by(section: CrossSection, plate: Plate, x: float, along: float) -> list[_Term]:
    """Minus the motion that an outstand would have if it turned with the section.

    A box's overhang follows the chord of its flange. Any other outstand stays square to the chord of its web.
    """
    if plate.kind != "stiffener" and (inner := _from_web_to_web(section, plate)):
        return _between_joints(inner, x, along, _Z)
    root = plate.end if plate.free_edge == "start" else plate.start
    webs = [web for web in section.of_kind("web") if web.level == root]
    turn = (along - root) / (webs[0].end - webs[-1].start)
    return [
        (_on(plate, x, root), _Z, -1.0),
        (_on(webs[0], x, webs[0].end), _Y, turn),
        (_on(webs[-1], x, webs[-1].start), _Y, -turn),
    ]


def _is_a_flat_on_a_web(plate: Plate) -> bool:
    return bool(plate.horizontal and plate.free_edge and any(plate.overlap))


def _local_terms(girder: Girder, patches: Sequence[Pressure]) -> Iterator[list[_Term]]:
    places = [np.linspace(*bay, _POINTS_IN_A_BAY) for bay in bays_of(girder)]
    on_each = _POINTS_ON_A_PATCH if len(patches) <= _FEW_PATCHES else 1
    places += [np.linspace(*patch.x_range, on_each) if on_each > 1 else np.array([patch.x]) for patch in patches]
    for x in np.unique(np.concatenate([*places, kinks(girder)]).round(3)).tolist():
        section = section_at(girder, x)
        under = [patch for patch in patches if patch.x_range[0] <= x <= patch.x_range[1]]
        for plate in (plate for plate in section.plates if plate.kind != "stiffener" or _is_a_flat_on_a_web(plate)):
            across = np.linspace(plate.start, plate.end, 3 if plate.free_edge else _POINTS_ACROSS).tolist()
            across += [patch.y for patch in under if patch.flange == plate.kind and plate.start < patch.y < plate.end]
            axis = _Z if plate.horizontal else _Y
            for along in across:
                if plate.free_edge:
                    reference = _carried_by(section, plate, x, along)
                else:
                    reference = _between_joints(_from_web_to_web(section, plate), x, along, axis)
                yield [(_on(plate, x, along), axis, 1.0), *reference]


def _span_terms(girder: Girder, patches: Sequence[Pressure], effect: Effect) -> Iterator[list[_Term]]:
    places = {*np.linspace(0, girder.length, _POINTS_ALONG).tolist(), *kinks(girder), *(p.x for p in patches)}
    places |= {x for ends in girder.segments if girder.supports_at for x in np.linspace(*ends, _POINTS_ACROSS).tolist()}
    spots_at, axis = (web_centres, _Z) if effect is Effect.DEFLECTION_VERTICAL else (flange_centres, _Y)
    return ([(spot, axis, 1.0)] for x in sorted(places) for spot in spots_at(girder, x))


def deflection_gauges(girder: Girder, effect: Effect, patches: Sequence[Pressure]) -> DeflectionGauges:
    """All along the girder, and under every patch."""
    if effect is Effect.LOCAL_DEFLECTION:
        sums = list(_local_terms(girder, patches))
    else:
        sums = list(_span_terms(girder, patches, effect))
    numbers: dict[Spot, int] = {}
    entries = np.zeros((len(sums), max(map(len, sums))), dtype=int)
    weights = np.zeros(entries.shape)
    for row, terms in enumerate(sums):
        for column, (spot, axis, weight) in enumerate(terms):
            entries[row, column], weights[row, column] = 3 * numbers.setdefault(spot, len(numbers)) + axis, weight
    read_at = [terms[0][0] for terms in sums]
    plates, points = np.array([spot.plate for spot in read_at]), np.array([spot[1:] for spot in read_at])
    return DeflectionGauges(Gauges(plates, points, np.zeros(len(sums))), list(numbers), entries, weights)
