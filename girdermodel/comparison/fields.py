"""Measures taken from any model's fields, so that both sides of a comparison mean the same thing."""

from collections.abc import Mapping, Sequence
from typing import Protocol

import numpy as np

from girdermodel.arrays import Array
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.measures import Kind, LocalDeflection, Measure, Reading
from girdermodel.description.girder import Girder
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import Spot, web_centres

# A value below this share of the largest of its kind is judged against that share, not against itself.
NEAR_ZERO = {Kind.DISPLACEMENT: 0.02, Kind.LOCAL_DEFLECTION: 0.02, Kind.STRESS: 0.10}
# Stresses are ordered xx, yy, zz, yz, xz, xy.
COLUMN = {"uy": 1, "uz": 2, "sx": 0, "sz": 2}
_POINTS_ACROSS = 61
_POINTS_ALONG = 41


class Field(Protocol):
    """One model's solution of one load case."""

    def displacements(self, spots: Sequence[Spot]) -> Array: ...

    def stresses(self, spots: Sequence[Spot]) -> Array: ...


def von_mises(stress: Array) -> Array:
    normal, shear = stress[..., :3], stress[..., 3:]
    squared = ((normal - np.roll(normal, 1, axis=-1)) ** 2).sum(axis=-1) / 2 + 3 * (shear**2).sum(axis=-1)
    return np.asarray(np.sqrt(squared))


def plate_curve(girder: Girder, measure: LocalDeflection, field: Field) -> tuple[Array, Array]:
    """Coordinates across a plate, and its deflection from the chord there, towards +y or +z."""
    plate = section_at(girder, measure.x).named(measure.plate)
    across = np.linspace(plate.start, plate.end, _POINTS_ACROSS)
    spots = [Spot(plate.name, measure.x, *plate.point(s)) for s in across]
    normal = field.displacements(spots)[:, 2 if plate.horizontal else 1]
    return across, normal - np.linspace(normal[0], normal[-1], len(normal))


def read(girder: Girder, measure: Reading | LocalDeflection, field: Field) -> float:
    if isinstance(measure, LocalDeflection):
        return float(np.abs(plate_curve(girder, measure, field)[1]).max())
    if measure.component == "von_mises":
        values = von_mises(field.stresses(measure.spots))
    else:
        sample = field.displacements if measure.kind is Kind.DISPLACEMENT else field.stresses
        values = sample(measure.spots)[:, COLUMN[measure.component]]
    return float(np.abs(values).max() if measure.peak else measure.sign * values.mean())


def curves(comparison: Comparison, fields: Mapping[str, Field]) -> dict[str, list[list[float]]]:
    """What the report overlays: the deflection along the span, and across each plate that has a local one."""
    places = np.linspace(0, comparison.girder.length, _POINTS_ALONG)
    spots = [spot for x in places for spot in web_centres(comparison.girder, x)]
    along = fields[comparison.first_case].displacements(spots)[:, 2].reshape(len(places), -1).mean(axis=1)
    found = {"span": [places.tolist(), along.tolist()]}
    for measure in comparison.measures:
        if isinstance(measure, LocalDeflection):
            found[measure.name] = [
                part.tolist() for part in plate_curve(comparison.girder, measure, fields[measure.case])
            ]
    return found


def scales(measures: Sequence[Measure], values: Mapping[str, float]) -> dict[str, float]:
    """What each value's errors are relative to: itself, or near zero a share of its load case's largest of the kind."""
    groups = {m.name: (m.kind, getattr(m, "case", "")) for m in measures if m.name in values}
    largest: dict[tuple[Kind, str], float] = {}
    for name, group in groups.items():
        largest[group] = max(largest.get(group, 0.0), abs(values[name]))
    # The last term keeps a load case that leaves a whole kind at rounding noise from being judged on that noise.
    return {
        name: max(abs(values[name]), NEAR_ZERO.get(group[0], 0.0) * largest[group], 1e-6)
        for name, group in groups.items()
    }
