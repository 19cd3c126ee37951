"""Where a girder may collapse, by the linear model, and a mesh that is fine there."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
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
from girdermodel.loading.loads import Load, Pressure, bends_the_flange, loaded_level, on_the_flange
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
        return any(start <= x <= end for start, end in self.stretches(girder))

    def stretches(self, girder: Girder) -> list[tuple[float, float]]:
        length = min(2 * _reach(girder), girder.length)
        starts = (min(max(x - length / 2, 0.0), girder.length - length) for x in self.places)
        return [(start, start + length) for start in starts]


class _Usage(NamedTuple):
    """The largest stress over yield, in which load position, and where."""

    used: float
    load_position: LoadPosition
    x: float


def _reach(girder: Girder) -> float:
    return _REACH * max(girder.section.height, girder.section.width)


def _mises_squared(stress: Array) -> Array:
    along, across, shear = stress
    return np.asarray(along * (along - across) + across**2 + 3 * shear**2)


def _usages(model: Model, load_positions: Sequence[LoadPosition], eased: bool) -> dict[str, _Usage]:
    """For each way to yield. The mean of a cell leaves out the peaks at corners, which carry no collapse."""
    elements, (parts, factors) = model.elements, superposition(load_positions)
    assert isinstance(elements, ShellElements)
    cells, strengths = np.arange(len(elements.cells)), yield_strengths(model)
    thickness = np.array([wall.thickness for wall in elements.walls])[elements.wall_of, None]
    laws = elements.wall_stiffness(cells)[:, 4, :6, :6]
    per_resultant = np.repeat(np.hstack([1 / thickness, 6 / thickness**2]), 3, axis=1) / strengths[:, None]
    of_parts = np.zeros((len(parts), 6, len(cells)), dtype=np.float32)
    for numbers, forces in model.forces_in_batches(parts):
        if len(acting := np.flatnonzero(forces.any(axis=1))):
            for n, solution in zip(numbers.start + acting, model.equations.solve(forces[acting]), strict=True):
                strains = elements.strains(solution, cells)[..., :6].mean(axis=1)
                of_parts[n] = (np.einsum("cij,cj->ci", laws, strains) * per_resultant).T
    worst: dict[str, tuple[float, _Usage]] = {}
    for load_position, row in zip(load_positions, factors, strict=True):
        stresses = np.tensordot(row[row != 0], of_parts[row != 0], 1)
        membrane, bending = stresses[:3], stresses[3:] / _SHAPE_FACTOR
        squares = {
            "stress along the girder": membrane[0] ** 2,
            "shear": 3 * membrane[2] ** 2,
            "combined stress": _mises_squared(membrane),
            "a plate's own bending": _mises_squared(bending) + _mises_squared(membrane),
        }
        for reason, squared in squares.items():
            x = float(elements.points[elements.cells[squared.round(9).argmax(), 8], 0])
            found = _Usage(math.sqrt(squared.max()), load_position, x)
            rank = found.used / (load_position.allowance if eased else 1.0)
            if reason not in worst or rank > worst[reason][0]:
                worst[reason] = rank, found
    return {reason: found for reason, (_, found) in worst.items() if found.used > 0}


def _screening(
    verification: Verification, load_case: LoadCase
) -> tuple[Model, list[tuple[LoadPosition, BucklingMode]]]:
    """A linear model that is equally fine all along, and the first mode of each load position that it tried."""
    if load_case.moving_loads:
        model = screening_model(verification)
        return model, [(each.load_position, each.mode) for each in screen_moving_loads(model, load_case.moving_loads)]
    loads = load_case.reference.loads
    comparison = Comparison(
        verification.girder, verification.material, {load_case.name: loads}, (Buckling("", ()),), verification.settings
    )
    model = Model(comparison, first_grid(comparison))
    return model, [(load_case.reference, mode) for mode in rough_buckles(model, [loads]) if mode]


def _candidates(verification: Verification, load_case: LoadCase, eased: bool) -> Iterator[CriticalRegion]:
    model, buckles = _screening(verification, load_case)
    usages = _usages(model, load_case.load_positions(few=True), eased)
    if not usages:
        return
    least_buckling = min((mode.factor for _, mode in buckles), default=math.inf)

    def estimate(yielding: float) -> float:
        return min(yielding, _AFTER_BUCKLING * math.sqrt(yielding * least_buckling))

    ranked = sorted(buckles, key=lambda each: -each[1].factor * (each[0].allowance if eased else 1.0))
    yielding = 1 / usages["combined stress"].used if "combined stress" in usages else math.inf
    for load_position, mode in reversed({mode.plate: (load_position, mode) for load_position, mode in ranked}.values()):
        low = min(mode.factor, _AFTER_BUCKLING * math.sqrt(yielding * mode.factor))
        yield CriticalRegion(load_position, (mode.x,), f"buckling ({mode.plate})", yielding, low)
    for reason, found in usages.items():
        yield CriticalRegion(found.load_position, (found.x,), reason, 1 / found.used, estimate(1 / found.used))


def critical_regions_of(
    verification: Verification, load_case: LoadCase, eased: bool, one_for_a_load_position: bool
) -> list[CriticalRegion]:
    """The likeliest first. With the girder's first mode as the imperfection, a load position needs one mesh for all."""
    near, found = _SAME_PLACE * _reach(verification.girder), list[CriticalRegion]()

    def rank(region: CriticalRegion) -> float:
        return region.estimate * (region.load_position.allowance if eased else 1.0)

    for region in sorted(_candidates(verification, load_case, eased), key=rank):
        alike = [n for n, other in enumerate(found) if other.load_position == region.load_position]
        middle = sum(region.stretches(verification.girder)[0]) / 2
        if any(abs(sum(ends) / 2 - middle) < near for n in alike for ends in found[n].stretches(verification.girder)):
            continue
        if alike and one_for_a_load_position:
            found[alike[0]] = replace(found[alike[0]], places=found[alike[0]].places + region.places)
        else:
            found.append(region)
    return found


def _across(plate: Plate, stretch: tuple[float, float], along: float, count: float) -> FineZone:
    ends, level, size = (plate.start, plate.end), (plate.level, plate.level), panel_width(plate) / count
    if plate.horizontal:
        return FineZone(stretch, ends, level, (along, size, math.inf), on_lines=False)
    return FineZone(stretch, level, ends, (along, math.inf, size), on_lines=False)


def _zones(girder: Girder, region: CriticalRegion) -> Iterator[FineZone]:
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
    """A shell has no web under the width of that web's thickness, so a load there would bend the flange instead."""
    if isinstance(load, Pressure) and load.surface == "top" and not bends_the_flange(girder, load):
        return replace(load, across=min(load.across, _A_LINE))
    return load


def comparison_of(verification: Verification, region: CriticalRegion) -> Comparison:
    """Away from the critical region the mesh is as coarse as a beam's deflection allows, though it may yield there too."""
    cases = {
        region.load_position.case: tuple(
            _into_its_web(verification.girder, load) for load in region.load_position.loads
        )
    }
    zones = tuple(_zones(verification.girder, region))
    return Comparison(verification.girder, verification.material, cases, (), verification.settings, local_zones=zones)
