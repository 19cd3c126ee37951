"""How fine the mesh is, and where: small elements only where a wanted measure needs them."""

import math
from collections.abc import Iterator

import numpy as np

from fem.mesh.skeleton import Skeleton
from fem.mesh.spacing import Focus, Spacing
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.measures import Buckling, Kind, LocalDeflection, PanelStress, Reading
from girdermodel.geometry.cross_section import CrossSection, Plate
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import Spot
from girdermodel.loading.loads import Pressure, bends_the_flange, flange_under, loaded_level, on_the_flange

_PER_HALF_WAVE = 0.55  # element length over panel width on the first mesh of a buckling analysis
_SOLID_DENSITY = 1.3  # the hexahedron has no face nodes, so it needs more elements for a buckle
# Elements across a plate on the first mesh. They only set where refinement starts, and aim at an end on the third mesh.
_ACROSS_A_STOCKY_PLATE = 1.6  # which only restrains its buckling neighbours
_ACROSS_A_SINGLE_PANEL = 2.2  # whose critical stress is needed to half the tolerance
_ACROSS_A_SLENDER_PLATE = 2.7  # which may buckle first
_ACROSS_A_BENT_PLATE = 3.0  # whose local deflection is read
_ACROSS_A_WINDOW = 4.0  # around an opening
_MAY_BUCKLE_FIRST = 0.4  # of the largest slenderness: a compressed flange matches a web in bending at √(4/23.9)
_AT_A_SOLID_JOINT, _AT_A_BENT_SOLID_JOINT = 8, 3  # element sizes in plate thicknesses
# Growth of element size per length, away from a focus.
_ZONE_GROWTH = 1.2
_PLATE_GROWTH = 2.0  # the next plate has a size of its own
_BENT_FLANGE_GROWTH = 0.5  # its bending dies out over about a cell's width
_BUCKLING_WEB_GROWTH = 0.4


def panel_width(plate: Plate) -> float:
    """An outstand buckles like a panel three times as wide."""
    return plate.width * (3 if plate.free_edge else 1)


def slender_plates(section: CrossSection) -> list[Plate]:
    """Those that may buckle first."""
    plates = [plate for plate in section.plates if plate.kind != "stiffener"]
    slenderest = max(panel_width(plate) / plate.thickness for plate in plates)
    return [plate for plate in plates if panel_width(plate) / plate.thickness > _MAY_BUCKLE_FIRST * slenderest]


class _Planner:
    def __init__(self, comparison: Comparison, skeleton: Skeleton) -> None:
        self.comparison, self.skeleton, girder = comparison, skeleton, comparison.girder
        self.section = section_at(girder, girder.length / 2)
        self.density = _SOLID_DENSITY if skeleton.solid else 1.0
        self.height = float(np.ptp(skeleton.keys[2]))
        self.width = float(np.ptp(skeleton.keys[1]))
        largest = (min(girder.length / 6, 2 * max(self.height, self.width)), self.width / 2, self.height / 3)
        self.axes = [
            Spacing(keys, [Focus(keys[0], keys[-1], size)]) for keys, size in zip(skeleton.keys, largest, strict=True)
        ]

    def across(self, plate: Plate) -> tuple[Spacing, float, float]:
        axis, x = 1 if plate.horizontal else 2, self.comparison.girder.length / 2
        start, end = (self.skeleton.to_reference(axis, x, s) for s in (plate.start, plate.end))
        return self.axes[axis], start, end

    def supports(self) -> None:
        girder, foci = self.comparison.girder, self.axes[0].foci
        for x in girder.held_at:
            is_plain_end = x in (0, girder.length) and not (x in girder.clamped_at or girder.end_plate)
            foci.append(Focus(x, x, self.height / (1 if is_plain_end else 4)))
        foci += [Focus(x, x, self.height / 2) for x in (*girder.free_ends, *girder.restrained_at)]

    def patches(self) -> Iterator[Pressure]:
        loads = (load for loads in self.comparison.cases.values() for load in loads if isinstance(load, Pressure))
        yield from dict.fromkeys(loads)

    def level_of(self, patch: Pressure) -> float:
        """The reference z of the face of the flange that bears a patch."""
        girder = self.comparison.girder
        return self.skeleton.to_reference(
            2, patch.x, loaded_level(girder, on_the_flange(girder, patch).surface, patch.x)
        )

    def loads(self) -> None:
        girder, (x_axis, y_axis, z_axis) = self.comparison.girder, self.axes
        read = [
            m
            for m in self.comparison.measures
            if isinstance(m, Reading) and m.kind is Kind.STRESS and len(m.spots) == 1
        ]
        pressed = {
            load
            for m in read
            for load in self.comparison.cases[m.case]
            if isinstance(load, Pressure)
            and math.dist(m.spots[0][1:], (load.x, load.y, self.level_of(load))) < load.along
        }
        for patch in self.patches():
            top, thickness = self.level_of(patch), flange_under(girder, patch)
            if bends_the_flange(girder, patch):
                strip = on_the_flange(girder, patch)
                size = max(min(patch.along, strip.across) / 2, thickness)
                edges = [self.skeleton.to_reference(1, patch.x, y) for y in strip.y_range]
                cell = min(girder.section.spacing or self.width, self.width) / 3
                y_axis.foci.append(Focus(edges[0], edges[1], min(max(strip.across / 2, thickness), cell)))
                y_axis.wishes += edges
                x_axis.foci += [Focus(x, x, size) for x in patch.x_range]
                x_axis.foci += [
                    Focus(*patch.x_range, patch.along / 2),
                    Focus(patch.x - cell, patch.x + cell, cell, _BENT_FLANGE_GROWTH),
                ]
                z_axis.foci.append(Focus(top, top, cell))
                x_axis.wishes += patch.x_range
            elif patch.along < self.height:
                size = max(patch.along / 3, 2 * thickness) if patch in pressed else max(patch.along, self.height / 5)
                x_axis.foci.append(Focus(*patch.x_range, size))
                z_axis.foci.append(Focus(top, top, size / 2))
                x_axis.wishes += patch.x_range if patch in pressed else ()

    def plates(self) -> None:
        measures = self.comparison.measures
        buckles = any(isinstance(m, Buckling | PanelStress) for m in measures)
        counts = {
            plate.name: _ACROSS_A_STOCKY_PLATE for plate in self.section.plates if buckles and plate.free_edge is None
        }
        counts |= {m.plate: _ACROSS_A_SINGLE_PANEL for m in measures if isinstance(m, PanelStress)}
        counts |= {
            plate.name: _ACROSS_A_SLENDER_PLATE * self.density for plate in slender_plates(self.section) if buckles
        }
        local = {m.plate: _ACROSS_A_BENT_PLATE for m in measures if isinstance(m, LocalDeflection)}
        counts |= local
        for plate in self.section.plates:
            axis, start, end = self.across(plate)
            if plate.name in counts:
                axis.foci.append(Focus(start, end, (end - start) / counts[plate.name], _PLATE_GROWTH))
            # The sharp corners of a solid joint give a little, which one long element cannot show.
            if self.skeleton.solid and plate.free_edge is None:
                size = (_AT_A_BENT_SOLID_JOINT if local else _AT_A_SOLID_JOINT) * plate.thickness
                axis.foci += [Focus(s, s, size, _PLATE_GROWTH) for s in (start, end)]

    def buckling(self) -> None:
        size = _PER_HALF_WAVE / self.density * min(map(panel_width, slender_plates(self.section)))
        length = self.comparison.girder.length
        for measure in self.comparison.measures:
            if isinstance(measure, Buckling):
                self.axes[0].foci += [Focus(start, end, size) for start, end in measure.zones or [(0, length)]]
            elif isinstance(measure, PanelStress):
                plate = self.section.named(measure.plate)
                self.axes[0].foci.append(Focus(*measure.bay, _PER_HALF_WAVE * plate.width))
                if not plate.horizontal:
                    # A web in bending buckles near its compressed edge.
                    axis, _, top = self.across(plate)
                    axis.foci.append(Focus(top, top, max(plate.width / 6, self.height / 8), _BUCKLING_WEB_GROWTH))

    def around(self, spot: Spot) -> None:
        """A stress varies over the distance to the nearest corner where a diaphragm, root or wheel meets a joint."""
        girder = self.comparison.girder
        section = section_at(girder, spot.x)
        places = [d.x for d in transverse_plates(girder)] + [0.0, *(girder.supports_at or ()), *girder.clamped_at]
        joints = [web.point(s) for web in section.of_kind("web") for s in (web.start, web.end)]
        corners = [(x, *joint) for x in places for joint in joints]
        corners += [
            (x, patch.y, loaded_level(girder, patch.surface, x)) for patch in self.patches() for x in patch.x_range
        ]
        size = max(min(math.dist(spot[1:], corner) for corner in corners), 2 * girder.section.thickest_web)
        at = (spot.x, self.skeleton.to_reference(1, spot.x, spot.y), self.skeleton.to_reference(2, spot.x, spot.z))
        for axis, place in zip(self.axes, at, strict=True):
            # Layers through a solid's thickness would run the whole length of the girder.
            is_across_a_solid = self.skeleton.solid and axis is not self.axes[0]
            least = 3 * section.nearest(spot.y, spot.z)[0].thickness if is_across_a_solid else 0.0
            axis.foci.append(Focus(place, place, max(min(size, self.height) / 2, least), _ZONE_GROWTH))
        self.axes[1].wishes.append(at[1])
        self.axes[2].wishes.append(at[2])

    def fine_zones(self) -> None:
        for zone in (*self.comparison.fine_zones, *self.comparison.local_zones):
            middle = sum(zone.x) / 2
            y, z = (
                [self.skeleton.to_reference(axis, middle, end) for end in ends]
                for axis, ends in ((1, zone.y), (2, zone.z))
            )
            for axis, ends, size in zip(self.axes, (zone.x, y, z), zone.size, strict=True):
                if math.isfinite(size):
                    axis.foci.append(Focus(ends[0], ends[1], size, _ZONE_GROWTH))
                    axis.wishes += ends if zone.on_lines else ()

    def windows(self) -> None:
        for _, box, normal in self.skeleton.windows:
            size = np.ptp(np.delete(box, normal, axis=0), axis=1).min() / _ACROSS_A_WINDOW
            for axis in (axis for axis in range(3) if axis != normal):
                self.axes[axis].foci.append(Focus(box[axis, 0], box[axis, 1], size))
                self.axes[axis].halved.append((box[axis, 0], box[axis, 1]))

    def stations(self) -> None:
        """A stress read on a mesh line keeps its place in the element, so it converges regularly."""
        for measure in self.comparison.measures:
            if isinstance(measure, Reading) and measure.kind is Kind.STRESS:
                self.axes[0].wishes += [spot.x for spot in measure.spots]
                if len(measure.spots) == 1:
                    self.around(measure.spots[0])


def spacings(comparison: Comparison, skeleton: Skeleton) -> list[Spacing]:
    """For x, y and z. They depend on the geometry and on what is asked, never on an agreement."""
    planner = _Planner(comparison, skeleton)
    planner.fine_zones()
    for step in (planner.supports, planner.loads, planner.plates, planner.buckling, planner.windows, planner.stations):
        step()
    return planner.axes
