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
# One term of a deflection: a spot, the axis of its displacement, and the weight on that.
_Term = tuple[Spot, int, float]


class DeflectionGauges(NamedTuple):
    """The points at which a deflection is read, each as a weighted sum of the displacements at `spots`.

    Gauge g reads Σ weights[g] · displacements.ravel()[entries[g]].
    """

    gauges: Gauges
    spots: list[Spot]
    entries: Array
    weights: Array

    def read(self, displacements: Array) -> Array:
        """Return the deflections (..., gauges) in mm, from displacements (..., 3 × spots) in mm."""
        return np.asarray((displacements[..., self.entries] * self.weights).sum(axis=-1))


def _on(plate: Plate, x: float, along: float) -> Spot:
    return Spot(plate.name, x, *plate.point(along))


def _between_joints(plates: Sequence[Plate], x: float, along: float, axis: int) -> list[_Term]:
    """Return the terms that subtract the chord over a row of plates, at `along`. The chord is extended if need be."""
    first, last = plates[0], plates[-1]
    share = (along - first.start) / (last.end - first.start)
    return [(_on(first, x, first.start), axis, share - 1), (_on(last, x, last.end), axis, -share)]


def _from_web_to_web(section: CrossSection, plate: Plate) -> list[Plate]:
    """Return the row of plates whose ends a local deflection is measured from.

    A flange's stiffeners deflect with it, so its row runs from web to web. Any other plate stands alone.
    """
    is_flange = plate.kind in ("top", "bottom")
    return [other for other in section.of_kind(plate.kind) if other.free_edge is None] if is_flange else [plate]


def _carried_by(section: CrossSection, plate: Plate, x: float, along: float) -> list[_Term]:
    """Return the terms that subtract the motion which an outstand would have if it turned with the section.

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
    """Yield the terms of each gauge of local deflection: across every plate, in each bay and under each patch."""
    places = [np.linspace(*bay, _POINTS_IN_A_BAY) for bay in bays_of(girder)]
    per_patch = _POINTS_ON_A_PATCH if len(patches) <= _FEW_PATCHES else 1
    places += [np.linspace(*patch.x_range, per_patch) if per_patch > 1 else np.array([patch.x]) for patch in patches]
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
    """Yield the terms of each gauge along the span: on the webs if vertical, and on the flanges if lateral."""
    places = {*np.linspace(0, girder.length, _POINTS_ALONG).tolist(), *kinks(girder), *(patch.x for patch in patches)}
    places |= {x for ends in girder.segments if girder.supports_at for x in np.linspace(*ends, _POINTS_ACROSS).tolist()}
    spots_at, axis = (web_centres, _Z) if effect is Effect.DEFLECTION_VERTICAL else (flange_centres, _Y)
    return ([(spot, axis, 1.0)] for x in sorted(places) for spot in spots_at(girder, x))


def deflection_gauges(girder: Girder, effect: Effect, patches: Sequence[Pressure]) -> DeflectionGauges:
    """Lay out the gauges of one kind of deflection, all along the girder and under every patch."""
    if effect is Effect.LOCAL_DEFLECTION:
        sums = list(_local_terms(girder, patches))
    else:
        sums = list(_span_terms(girder, patches, effect))
    spot_indices: dict[Spot, int] = {}
    entries = np.zeros((len(sums), max(map(len, sums))), dtype=int)
    weights = np.zeros(entries.shape)
    for row, terms in enumerate(sums):
        for column, (spot, axis, weight) in enumerate(terms):
            entries[row, column] = 3 * spot_indices.setdefault(spot, len(spot_indices)) + axis
            weights[row, column] = weight
    read_at = [terms[0][0] for terms in sums]
    plates = np.array([spot.plate for spot in read_at])
    points = np.array([spot[1:] for spot in read_at])
    return DeflectionGauges(Gauges(plates, points, np.zeros(len(sums))), list(spot_indices), entries, weights)
