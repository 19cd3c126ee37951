"""The questions that formulas and finite elements both answer, in the same words."""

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
    """The extremes of linear readings along the span, under fixed loads plus each of the moving ones in turn."""

    name: str
    stations: tuple[Reading, ...]
    fixed: tuple[Load, ...]
    moving: tuple[tuple[Load, ...], ...]


class FineZone(NamedTuple):
    """A box, by its two ends in x, y and z, in which the first mesh's elements are `size` long in each direction.

    y and z are those at the middle of its length. With `on_lines`, mesh lines run through its ends.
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
    """One girder, its load cases, and the measures wanted. The first load case is the one that is pictured.

    The mesh lines of `fine_zones` run the whole length. Those of `local_zones` end beside them, if that pays.
    No case key makes `openings`: they serve the benchmark of a plate with a hole.
    With `plain_bending`, the published formulas bend flanges and webs alone, without shear or torsion, as the crane
    papers do. `with_distortion` adds the distortion of a box to them.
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
        return next(iter(self.cases))


def envelope_stations(girder: Girder) -> list[float]:
    """Return the x at which envelopes are compared. A corner's stress peaks at a diaphragm, so they keep clear of one."""
    counts = [max(round(STATIONS_IN_A_SPAN * (b - a) / girder.span), 2) for a, b in girder.segments]
    pairs = zip(girder.segments, counts, strict=True)
    stations = np.concatenate([a + (b - a) * (np.arange(count) + 0.5) / count for (a, b), count in pairs])
    clear = min(girder.section.height / 4, girder.length / 8)
    for plate in transverse_plates(girder):
        stations[np.abs(stations - plate.x) < clear] = plate.x + clear * (1 if plate.x < girder.length / 2 else -1)
    return list(stations.tolist())
