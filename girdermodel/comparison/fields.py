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

    def displacements(self, spots: Sequence[Spot]) -> Array:
        """Return the displacements (spots, 3) in mm."""

    def stresses(self, spots: Sequence[Spot]) -> Array:
        """Return the stresses (spots, 6) in MPa, ordered xx, yy, zz, yz, xz, xy."""


def von_mises(stress: Array) -> Array:
    """Return the von Mises stress in MPa, for stresses in MPa with xx, yy, zz, yz, xz, xy along the last axis."""
    normal, shear = stress[..., :3], stress[..., 3:]
    squared = ((normal - np.roll(normal, 1, axis=-1)) ** 2).sum(axis=-1) / 2 + 3 * (shear**2).sum(axis=-1)
    return np.asarray(np.sqrt(squared))


def plate_curve(girder: Girder, measure: LocalDeflection, field: Field) -> tuple[Array, Array]:
    """Return coordinates across a plate, and its deflection from the chord there, in mm towards +y or +z."""
    plate = section_at(girder, measure.x).named(measure.plate)
    across = np.linspace(plate.start, plate.end, _POINTS_ACROSS)
    spots = [Spot(plate.name, measure.x, *plate.point(along)) for along in across]
    normal = field.displacements(spots)[:, 2 if plate.horizontal else 1]
    return across, normal - np.linspace(normal[0], normal[-1], len(normal))


def read(girder: Girder, measure: Reading | LocalDeflection, field: Field) -> float:
    """Return the value of one measure in a model's solution, in mm or MPa."""
    if isinstance(measure, LocalDeflection):
        return float(np.abs(plate_curve(girder, measure, field)[1]).max())
    if measure.component == "von_mises":
        values = von_mises(field.stresses(measure.spots))
    else:
        sample = field.displacements if measure.kind is Kind.DISPLACEMENT else field.stresses
        values = sample(measure.spots)[:, COLUMN[measure.component]]
    return float(np.abs(values).max() if measure.peak else measure.sign * values.mean())


def curves(comparison: Comparison, fields: Mapping[str, Field]) -> dict[str, list[list[float]]]:
    """Return the curves that the report overlays: the deflection along the span, and each plate's local one."""
    places = np.linspace(0, comparison.girder.length, _POINTS_ALONG)
    spots = [spot for x in places for spot in web_centres(comparison.girder, x)]
    along = fields[comparison.first_case].displacements(spots)[:, 2].reshape(len(places), -1).mean(axis=1)
    by_name = {"span": [places.tolist(), along.tolist()]}
    for measure in comparison.measures:
        if isinstance(measure, LocalDeflection):
            by_name[measure.name] = [
                part.tolist() for part in plate_curve(comparison.girder, measure, fields[measure.case])
            ]
    return by_name


def scales(measures: Sequence[Measure], values: Mapping[str, float]) -> dict[str, float]:
    """Return the scale that each value's errors are relative to.

    That is its own magnitude, or near zero a share of the largest value of its kind in its load case.
    """
    groups = {
        measure.name: (measure.kind, getattr(measure, "case", "")) for measure in measures if measure.name in values
    }
    largest: dict[tuple[Kind, str], float] = {}
    for name, group in groups.items():
        largest[group] = max(largest.get(group, 0.0), abs(values[name]))
    # The last term keeps a load case that leaves a whole kind at rounding noise from being judged on that noise.
    return {
        name: max(abs(values[name]), NEAR_ZERO.get(group[0], 0.0) * largest[group], 1e-6)
        for name, group in groups.items()
    }
