"""Where a girder may collapse, by the linear model, and a mesh that is fine there."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from fem.collapse.cell_steels import yield_strengths
from fem.elements.shell import ShellElements
from fem.mesh.cost import first_grid
from fem.mesh.element_sizes import panel_width, slender_plates
from fem.model.girder_model import Model
from fem.results.buckling import rough_buckles
from fem.search.buckling import screen_moving_loads, screening_model
from girdermodel.arrays import Array
from girdermodel.comparison.comparison import Comparison, FineZone
from girdermodel.comparison.measures import Buckling
from girdermodel.demands.records import BucklingMode
from girdermodel.description.girder import Girder
from girdermodel.geometry.cross_section import Plate
from girdermodel.geometry.plates import section_at
from girdermodel.loading.load_cases import LoadCase
from girdermodel.loading.loads import Load, Part, Pressure, bends_the_flange, loaded_level, on_the_flange
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import superposition
from girdermodel.verification.verification import Verification

_REACH = 1.25  # of the section's larger side, to each side of a critical region
_SAME_PLACE = 0.5  # of that reach
_SHAPE_FACTOR = 1.5  # of a plate in bending
# Winter's curve stays above this share of √(yield × buckling) wherever it lies below yield.
_AFTER_BUCKLING = 0.78
_A_LINE = 0.1  # mm
# Elements on the first mesh.
_ALONG_A_PANEL = 0.3  # their length, over the width of the narrowest slender panel
_ACROSS_A_SLENDER_PLATE, _ACROSS_ANOTHER = 4.0, 2.0
_ALONG_A_WHEEL, _BELOW_A_WHEEL = 1 / 10, 1 / 14  # of the height
_FOLD = 1 / 8  # of the height: how far below a wheel a web folds


@dataclass(frozen=True)
class CriticalRegion:
    """One load position, and the `places` along the girder where it is meshed finely and is imperfect.

    `yielding` is the factor at which a mid-plane first yields there. `estimate` is a low one of that at collapse.
    """

    load_position: LoadPosition
    places: tuple[float, ...]
    reason: str
    yielding: float
    estimate: float

    def covers(self, girder: Girder, x: float) -> bool:
        """Return whether the section at `x` lies in the region."""
        return any(start <= x <= end for start, end in self.stretches(girder))

    def stretches(self, girder: Girder) -> list[tuple[float, float]]:
        """Return the range of x about each of its places, in mm, moved inwards where the girder ends."""
        length = min(2 * _reach(girder), girder.length)
        starts = (min(max(x - length / 2, 0.0), girder.length - length) for x in self.places)
        return [(start, start + length) for start in starts]


class _WayToYield(StrEnum):
    """What makes a region critical. The values are the report's words."""

    ALONG = "stress along the girder"
    SHEAR = "shear"
    COMBINED = "combined stress"
    PLATE_BENDING = "a plate's own bending"


class _Usage(NamedTuple):
    """The largest stress over yield, in which load position, and where."""

    used: float
    load_position: LoadPosition
    x: float


def _reach(girder: Girder) -> float:
    """Return how far a critical region reaches to each side of its place, in mm."""
    return _REACH * max(girder.section.height, girder.section.width)


def _mises_squared(stress: Array) -> Array:
    along, across, shear = stress
    return np.asarray(along * (along - across) + across**2 + 3 * shear**2)


def _stresses_over_yield(model: Model, parts: Sequence[Part]) -> Array:
    """Return each cell's three membrane and three bending stresses over its yield strength: (parts, 6, cells).

    They are means over the cell, which leaves out the peaks at corners. Those carry no collapse.
    """
    elements = model.elements
    assert isinstance(elements, ShellElements)
    cells = np.arange(len(elements.cells))
    thickness = np.array([wall.thickness for wall in elements.walls])[elements.wall_of, None]
    laws = elements.wall_stiffness(cells)[:, 4, :6, :6]  # at the middle Gauss point
    per_resultant = np.repeat(np.hstack([1 / thickness, 6 / thickness**2]), 3, axis=1) / yield_strengths(model)[:, None]
    stresses = np.zeros((len(parts), 6, len(cells)), dtype=np.float32)
    for numbers, forces in model.forces_in_batches(parts):
        if len(acting := np.flatnonzero(forces.any(axis=1))):
            for part, solution in zip(numbers.start + acting, model.equations.solve(forces[acting]), strict=True):
                strains = elements.strains(solution, cells)[..., :6].mean(axis=1)
                stresses[part] = (np.einsum("cij,cj->ci", laws, strains) * per_resultant).T
    return stresses


def _squared_usages(stresses: Array) -> dict[_WayToYield, Array]:
    """Return the square of each cell's stress over yield in each way, from one load position's (6, cells)."""
    membrane = stresses[:3]
    bending = stresses[3:] / _SHAPE_FACTOR
    return {
        _WayToYield.ALONG: membrane[0] ** 2,
        _WayToYield.SHEAR: 3 * membrane[2] ** 2,
        _WayToYield.COMBINED: _mises_squared(membrane),
        _WayToYield.PLATE_BENDING: _mises_squared(bending) + _mises_squared(membrane),
    }


def _allowance(load_position: LoadPosition, eased: bool) -> float:
    """Return by how much a load position's limit is eased, if the limits are."""
    return load_position.allowance if eased else 1.0


def _usages(model: Model, load_positions: Sequence[LoadPosition], eased: bool) -> dict[_WayToYield, _Usage]:
    """Return the governing load position and place of each way to yield that the loads bring about."""
    parts, factors = superposition(load_positions)
    of_parts = _stresses_over_yield(model, parts)
    x_of_cell = model.mesh.points[model.mesh.centre_nodes, 0]
    worst: dict[_WayToYield, tuple[float, _Usage]] = {}
    for load_position, row in zip(load_positions, factors, strict=True):
        stresses = np.tensordot(row[row != 0], of_parts[row != 0], 1)
        for way, squared in _squared_usages(stresses).items():
            usage = _Usage(math.sqrt(squared.max()), load_position, float(x_of_cell[squared.round(9).argmax()]))
            rank = usage.used / _allowance(load_position, eased)
            if way not in worst or rank > worst[way][0]:
                worst[way] = rank, usage
    return {way: usage for way, (_, usage) in worst.items() if usage.used > 0}


def _screening(
    verification: Verification, load_case: LoadCase
) -> tuple[Model, list[tuple[LoadPosition, BucklingMode]]]:
    """Return a linear model that is equally fine all along, and the first mode of each load position that it tried."""
    if load_case.moving_loads:
        model = screening_model(verification)
        return model, [
            (screened.load_position, screened.mode) for screened in screen_moving_loads(model, load_case.moving_loads)
        ]
    loads = load_case.reference.loads
    comparison = Comparison(
        verification.girder, verification.material, {load_case.name: loads}, (Buckling("", ()),), verification.settings
    )
    model = Model(comparison, first_grid(comparison))
    return model, [(load_case.reference, mode) for mode in rough_buckles(model, [loads]) if mode]


def _low_estimate(yielding: float, buckling: float) -> float:
    """Return a low estimate of a plate's load factor after buckling, from those at which it yields and buckles."""
    return _AFTER_BUCKLING * math.sqrt(yielding * buckling)


def _candidates(verification: Verification, load_case: LoadCase, eased: bool) -> Iterator[CriticalRegion]:
    """Yield a region where each plate buckles first, and one where each way to yield is worst."""
    model, buckles = _screening(verification, load_case)
    usages = _usages(model, load_case.load_positions(few=True), eased)
    if not usages:
        return

    first_yield = 1 / usages[_WayToYield.COMBINED].used if _WayToYield.COMBINED in usages else math.inf
    strongest_first = sorted(buckles, key=lambda buckle: -buckle[1].factor * _allowance(buckle[0], eased))
    weakest_by_plate = {mode.plate: (load_position, mode) for load_position, mode in strongest_first}
    for load_position, mode in reversed(weakest_by_plate.values()):
        estimate = min(mode.factor, _low_estimate(first_yield, mode.factor))
        yield CriticalRegion(load_position, (mode.x,), f"buckling ({mode.plate})", first_yield, estimate)

    first_buckling = min((mode.factor for _, mode in buckles), default=math.inf)
    for way, usage in usages.items():
        yielding = 1 / usage.used
        estimate = min(yielding, _low_estimate(yielding, first_buckling))
        yield CriticalRegion(usage.load_position, (usage.x,), way.value, yielding, estimate)


def critical_regions_of(
    verification: Verification, load_case: LoadCase, eased: bool, one_for_a_load_position: bool
) -> list[CriticalRegion]:
    """Return the regions in which a load case may make the girder collapse, the likeliest first.

    If the limit is `eased`, they rank by their load positions' allowance too. With the girder's first mode as the
    imperfection, a load position needs one mesh for all its places: `one_for_a_load_position` joins them.
    """
    girder = verification.girder
    same_place = _SAME_PLACE * _reach(girder)

    def rank(region: CriticalRegion) -> float:
        return region.estimate * _allowance(region.load_position, eased)

    def middles(region: CriticalRegion) -> list[float]:
        return [sum(ends) / 2 for ends in region.stretches(girder)]

    regions: list[CriticalRegion] = []
    for region in sorted(_candidates(verification, load_case, eased), key=rank):
        alike = [n for n, other in enumerate(regions) if other.load_position == region.load_position]
        if any(abs(taken - middles(region)[0]) < same_place for n in alike for taken in middles(regions[n])):
            continue
        if alike and one_for_a_load_position:
            regions[alike[0]] = replace(regions[alike[0]], places=regions[alike[0]].places + region.places)
        else:
            regions.append(region)
    return regions


def _across(plate: Plate, stretch: tuple[float, float], along: float, count: float) -> FineZone:
    """Return a zone with `count` elements across a plate's panel, each `along` mm long, over a `stretch` of x."""
    ends = (plate.start, plate.end)
    level = (plate.level, plate.level)
    size = panel_width(plate) / count
    if plate.horizontal:
        return FineZone(stretch, ends, level, (along, size, math.inf), on_lines=False)
    return FineZone(stretch, level, ends, (along, math.inf, size), on_lines=False)


def _zones(girder: Girder, region: CriticalRegion) -> Iterator[FineZone]:
    """Yield a region's fine zones: across every plate, and where a web folds under a short load."""
    for start, end in region.stretches(girder):
        section = section_at(girder, (start + end) / 2)
        slender = slender_plates(section)
        along = _ALONG_A_PANEL * min(map(panel_width, slender))
        for plate in section.plates:
            yield _across(plate, (start, end), along, _ACROSS_A_SLENDER_PLATE if plate in slender else _ACROSS_ANOTHER)
        height = section.top - section.bottom
        fold = _FOLD * height
        for patch in (on_the_flange(girder, patch) for patch in region.load_position.patches):
            if start <= patch.x <= end and patch.along < height:
                level = loaded_level(girder, patch.surface, patch.x)
                sizes = max(patch.along / 2, _ALONG_A_WHEEL * height), math.inf, _BELOW_A_WHEEL * height
                yield FineZone(
                    patch.x_range,
                    (patch.y, patch.y),
                    (max(level - fold, section.bottom), min(level + fold, section.top)),
                    sizes,
                    on_lines=False,
                )


def _into_its_web(girder: Girder, load: Load) -> Load:
    """Return a load that stands over a web as a line load on that web's mid-plane.

    A shell has no web under the width of that web's thickness, so the load would bend the flange instead.
    """
    if isinstance(load, Pressure) and load.surface == "top" and not bends_the_flange(girder, load):
        return replace(load, across=min(load.across, _A_LINE))
    return load


def comparison_of(verification: Verification, region: CriticalRegion) -> Comparison:
    """Return the loads and the fine zones from which a critical region's models are built.

    Away from the region the mesh is as coarse as a beam's deflection allows, though it may yield there too.
    """
    girder = verification.girder
    cases = {region.load_position.case: tuple(_into_its_web(girder, load) for load in region.load_position.loads)}
    zones = tuple(_zones(girder, region))
    return Comparison(girder, verification.material, cases, (), verification.settings, local_zones=zones)
