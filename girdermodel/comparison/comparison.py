"""A comparison: the girder, load cases and measures for which formulas and finite elements both give values."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from girdermodel.comparison.measures import (
    Measure,
    Reading,
)
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.description.settings import Verify
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.loading.loads import AddedMass, Load

STATIONS_IN_A_SPAN = 9


@dataclass(frozen=True)
class EnvelopeRequest:
    """A request for the least and largest value of linear readings at `stations` along the span.

    The loads are the `fixed` ones, plus each set of `moving` ones in turn.
    """

    name: str
    stations: tuple[Reading, ...]
    fixed: tuple[Load, ...]
    moving: tuple[tuple[Load, ...], ...]


class FineZone(NamedTuple):
    """A region of fine mesh: a box, by its two ends in x, y and z, in mm.

    `size` is the length of the first mesh's elements there, in each direction. y and z are those at the middle of the
    box's length. With `on_lines`, mesh lines run through its ends.
    """

    x: tuple[float, float]
    y: tuple[float, float]
    z: tuple[float, float]
    size: tuple[float, float, float]
    on_lines: bool = True


class PlacedOpening(NamedTuple):
    """A hole with rounded corners. `size` is along the girder and across the plate; in a diaphragm, along y and z."""

    plate: str
    centre: tuple[float, float, float]
    size: tuple[float, float]
    radius: float


@dataclass(frozen=True)
class Comparison:
    """One girder, its load cases, and the measures that formulas and finite elements both compute.

    Attributes:
        cases: The loads of each load case, by its name.
        masses: Added masses, for the frequencies.
        mass_factor: A factor on the girder's own mass, for the frequencies.
        fine_zones: Regions of fine mesh whose mesh lines run the girder's whole length.
        local_zones: Regions whose mesh lines end beside them, if that pays.
        openings: Holes in plates. No case key makes them: they serve the benchmark of a plate with a hole.
        plain_bending: The published formulas bend flanges and webs without shear or torsion, as the crane papers do.
        with_distortion: The published formulas include the distortion of a box.
    """

    girder: Girder
    material: Material
    cases: Mapping[str, tuple[Load, ...]]
    measures: tuple[Measure, ...]
    settings: Verify = field(default_factory=Verify)
    envelopes: tuple[EnvelopeRequest, ...] = ()
    masses: tuple[AddedMass, ...] = ()
    mass_factor: float = 1.0
    fine_zones: tuple[FineZone, ...] = ()
    local_zones: tuple[FineZone, ...] = ()
    openings: tuple[PlacedOpening, ...] = ()
    plain_bending: bool = False
    with_distortion: bool = False

    @property
    def first_case(self) -> str:
        """The name of the first load case, which is the one that the report pictures."""
        return next(iter(self.cases))


def envelope_stations(girder: Girder) -> list[float]:
    """Return the x at which envelopes are compared. They keep clear of diaphragms, where a corner's stress peaks."""
    by_segment = []
    for start, end in girder.segments:
        count = max(round(STATIONS_IN_A_SPAN * (end - start) / girder.span), 2)
        by_segment.append(start + (end - start) * (np.arange(count) + 0.5) / count)
    stations = np.concatenate(by_segment)
    clear = min(girder.section.height / 4, girder.length / 8)
    for plate in transverse_plates(girder):
        stations[np.abs(stations - plate.x) < clear] = plate.x + clear * (1 if plate.x < girder.length / 2 else -1)
    return list(stations.tolist())
