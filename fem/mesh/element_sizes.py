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
    """Return the width in mm of the panel that buckles like a plate: its own, or three times an outstand's."""
    return plate.width * (3 if plate.free_edge else 1)


def slender_plates(section: CrossSection) -> list[Plate]:
    """Return the plates that are slender enough to be the first to buckle."""
    plates = [plate for plate in section.plates if plate.kind != "stiffener"]
    slenderest = max(panel_width(plate) / plate.thickness for plate in plates)
    return [plate for plate in plates if panel_width(plate) / plate.thickness > _MAY_BUCKLE_FIRST * slenderest]


class _Planner:
    """Collects the element sizes that a comparison needs, in the `axes` x, y and z. Each step adds its own."""

    def __init__(self, comparison: Comparison, skeleton: Skeleton) -> None:
        self.comparison = comparison
        self.skeleton = skeleton
        girder = comparison.girder
        self.section = section_at(girder, girder.length / 2)
        self.density = _SOLID_DENSITY if skeleton.solid else 1.0
        self.height = float(np.ptp(skeleton.keys[2]))
        self.width = float(np.ptp(skeleton.keys[1]))
        largest = (min(girder.length / 6, 2 * max(self.height, self.width)), self.width / 2, self.height / 3)
        self.axes = [
            Spacing(keys, [Focus(keys[0], keys[-1], size)]) for keys, size in zip(skeleton.keys, largest, strict=True)
        ]

    def across(self, plate: Plate) -> tuple[Spacing, float, float]:
        """Return the axis across a plate's width, and the reference coordinates of the plate's two edges."""
        axis = 1 if plate.horizontal else 2
        x = self.comparison.girder.length / 2
        start, end = (self.skeleton.to_reference(axis, x, edge) for edge in (plate.start, plate.end))
        return self.axes[axis], start, end

    def supports(self) -> None:
        """Refine along the girder at supports, free ends and lateral restraints."""
        girder = self.comparison.girder
        foci = self.axes[0].foci
        for x in girder.held_at:
            is_plain_end = x in (0, girder.length) and not (x in girder.clamped_at or girder.end_plate)
            foci.append(Focus(x, x, self.height / (1 if is_plain_end else 4)))
        foci += [Focus(x, x, self.height / 2) for x in (*girder.free_ends, *girder.restrained_at)]

    def patches(self) -> Iterator[Pressure]:
        """Yield each distinct patch load of all load cases."""
        loads = (load for loads in self.comparison.cases.values() for load in loads if isinstance(load, Pressure))
        yield from dict.fromkeys(loads)

    def level_of(self, patch: Pressure) -> float:
        """Return the reference z of the face of the flange that bears a patch."""
        girder = self.comparison.girder
        return self.skeleton.to_reference(
            2, patch.x, loaded_level(girder, on_the_flange(girder, patch).surface, patch.x)
        )

    def _patches_with_a_reading(self) -> set[Pressure]:
        """Return the patches that have a stress read within their own length of them."""
        readings = [
            measure
            for measure in self.comparison.measures
            if isinstance(measure, Reading) and measure.kind is Kind.STRESS and len(measure.spots) == 1
        ]
        return {
            load
            for reading in readings
            for load in self.comparison.cases[reading.case]
            if isinstance(load, Pressure)
            and math.dist(reading.spots[0][1:], (load.x, load.y, self.level_of(load))) < load.along
        }

    def _patch_that_bends_a_flange(self, patch: Pressure) -> None:
        girder = self.comparison.girder
        x_axis, y_axis, z_axis = self.axes
        level = self.level_of(patch)
        thickness = flange_under(girder, patch)
        strip = on_the_flange(girder, patch)
        size_at_its_ends = max(min(patch.along, strip.across) / 2, thickness)
        size_nearby = min(girder.section.spacing or self.width, self.width) / 3
        edges = [self.skeleton.to_reference(1, patch.x, y) for y in strip.y_range]
        y_axis.foci.append(Focus(edges[0], edges[1], min(max(strip.across / 2, thickness), size_nearby)))
        y_axis.wishes += edges
        x_axis.foci += [Focus(x, x, size_at_its_ends) for x in patch.x_range]
        x_axis.foci += [
            Focus(*patch.x_range, patch.along / 2),
            Focus(patch.x - size_nearby, patch.x + size_nearby, size_nearby, _BENT_FLANGE_GROWTH),
        ]
        x_axis.wishes += patch.x_range
        z_axis.foci.append(Focus(level, level, size_nearby))

    def _short_patch_over_a_web(self, patch: Pressure, has_a_reading: bool) -> None:
        x_axis, _, z_axis = self.axes
        level = self.level_of(patch)
        if has_a_reading:
            size = max(patch.along / 3, 2 * flange_under(self.comparison.girder, patch))
            x_axis.wishes += patch.x_range
        else:
            size = max(patch.along, self.height / 5)
        x_axis.foci.append(Focus(*patch.x_range, size))
        z_axis.foci.append(Focus(level, level, size / 2))

    def loads(self) -> None:
        """Refine under each patch that bends a flange, and under each short one over a web."""
        with_a_reading = self._patches_with_a_reading()
        for patch in self.patches():
            if bends_the_flange(self.comparison.girder, patch):
                self._patch_that_bends_a_flange(patch)
            elif patch.along < self.height:
                self._short_patch_over_a_web(patch, patch in with_a_reading)

    def plates(self) -> None:
        """Divide the width of each plate that buckles or bends, and refine at a solid's joints."""
        measures = self.comparison.measures
        buckles = any(isinstance(measure, Buckling | PanelStress) for measure in measures)
        counts = {
            plate.name: _ACROSS_A_STOCKY_PLATE for plate in self.section.plates if buckles and plate.free_edge is None
        }
        counts |= {measure.plate: _ACROSS_A_SINGLE_PANEL for measure in measures if isinstance(measure, PanelStress)}
        counts |= {
            plate.name: _ACROSS_A_SLENDER_PLATE * self.density for plate in slender_plates(self.section) if buckles
        }
        bent = {measure.plate: _ACROSS_A_BENT_PLATE for measure in measures if isinstance(measure, LocalDeflection)}
        counts |= bent
        for plate in self.section.plates:
            axis, start, end = self.across(plate)
            if plate.name in counts:
                axis.foci.append(Focus(start, end, (end - start) / counts[plate.name], _PLATE_GROWTH))
            # The sharp corners of a solid joint give a little, which one long element cannot show.
            if self.skeleton.solid and plate.free_edge is None:
                size = (_AT_A_BENT_SOLID_JOINT if bent else _AT_A_SOLID_JOINT) * plate.thickness
                axis.foci += [Focus(edge, edge, size, _PLATE_GROWTH) for edge in (start, end)]

    def buckling(self) -> None:
        """Make elements short enough for a buckle's half wave, wherever buckling is asked for."""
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
        """Refine around a spot whose stress is read.

        A stress varies over the distance to the nearest corner where a diaphragm, root or wheel meets a joint.
        """
        girder = self.comparison.girder
        section = section_at(girder, spot.x)
        places = [plate.x for plate in transverse_plates(girder)] + [
            0.0,
            *(girder.supports_at or ()),
            *girder.clamped_at,
        ]
        joints = [web.point(edge) for web in section.of_kind("web") for edge in (web.start, web.end)]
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
        """Refine in the zones that the comparison names itself."""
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
        """Divide the border of each opening's window into pairs of equal elements."""
        for _, box, normal in self.skeleton.windows:
            size = np.ptp(np.delete(box, normal, axis=0), axis=1).min() / _ACROSS_A_WINDOW
            for axis in (axis for axis in range(3) if axis != normal):
                self.axes[axis].foci.append(Focus(box[axis, 0], box[axis, 1], size))
                self.axes[axis].halved.append((box[axis, 0], box[axis, 1]))

    def stations(self) -> None:
        """Wish for a mesh line wherever a stress is read, so that it keeps its place in the element as it converges."""
        for measure in self.comparison.measures:
            if isinstance(measure, Reading) and measure.kind is Kind.STRESS:
                self.axes[0].wishes += [spot.x for spot in measure.spots]
                if len(measure.spots) == 1:
                    self.around(measure.spots[0])


def spacings(comparison: Comparison, skeleton: Skeleton) -> list[Spacing]:
    """Return the element sizes along x, y and z. They depend on the girder and what is asked, never on agreement."""
    planner = _Planner(comparison, skeleton)
    planner.fine_zones()
    for step in (planner.supports, planner.loads, planner.plates, planner.buckling, planner.windows, planner.stations):
        step()
    return planner.axes
