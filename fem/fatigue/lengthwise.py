"""The stresses for fatigue along the girder: at its welds, in a welded rail, under loads, and on cut edges."""

from collections.abc import Iterator, Sequence
from itertools import product

from fem.fatigue.readings import DISTANCES, JUST_OFF, ROOM, Category, Toe, X, Y, Z, at_a_point, throats, toe_category
from girdermodel.description.girder import Girder
from girdermodel.description.section import Rolled
from girdermodel.geometry.cross_section import CrossSection, Plate
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import Spot
from girdermodel.geometry.weld_lines import Joint, WeldLine
from girdermodel.loading.loads import Pressure, bends_the_flange, on_the_flange


def across_a_plate(
    weld: WeldLine, plate: Plate, x: float, start: float, way: int, face: int, carries_load: bool
) -> Iterator[Toe]:
    """Yield the toe at `start` on one `face` (±1) of a plate, if there is room to read it that `way` (±1) across."""
    if plate.start <= start + way * ROOM * plate.thickness <= plate.end:
        places = (
            plate.point(start + way * distance * plate.thickness, face * plate.depth / 2) for distance in DISTANCES
        )
        spots = tuple(Spot(plate.name, x, *place) for place in places)
        yield Toe(weld, x, spots, Y if plate.horizontal else Z, plate.thickness, toe_category(weld, carries_load))


def along_a_weld(weld: WeldLine, section: CrossSection, x: float, with_throats: bool) -> Iterator[Toe]:
    """Yield the toes of a weld along the girder at `x`, and its fillets' throats if they are wanted.

    They lie on both faces of the attached plate, and to either side of it on the plate that runs through.
    """
    plate = section.named(weld.plates[0])
    inward = 1 if weld.edge == "start" else -1
    root, overlap = (plate.start, plate.overlap[0]) if inward > 0 else (plate.end, plate.overlap[1])
    if weld.joint is not Joint.RAIL:
        start = root + inward * overlap
        faces = [toe for face in (-1, 1) for toe in across_a_plate(weld, plate, x, start, inward, face, True)]
        yield from faces
        yield from throats(faces, float(weld.throat(plate.thickness))) if with_throats else ()
    for other, way in product(section.plates, (-1, 1)):
        start = plate.level + way * plate.depth / 2
        runs_through = other.horizontal != plate.horizontal and abs(other.level - root) < JUST_OFF
        if runs_through and other.start <= start <= other.end:
            yield from across_a_plate(weld, other, x, start, way, inward, carries_load=False)


def in_a_welded_rail(weld: WeldLine, section: CrossSection, x: float) -> Iterator[Toe]:
    """Yield σx with a welded rail's own bending: beside each of its welds, and in the plain metal of its head."""
    foot = section.rail[0]
    head = section.rail[-1]
    flange = section.of_kind("top")[0]
    for side in (-1, 1):
        beside_the_weld = Spot(foot.name, x, *foot.point(section.top, side * foot.depth / 2))
        yield at_a_point(weld, beside_the_weld, X, flange.thickness, "hot_spot")
        corner = Spot(head.name, x, *head.point(head.end, side * head.depth / 2))
        yield at_a_point(weld, corner, X, flange.thickness, "rolled")


def on_a_free_edge(girder: Girder, weld: WeldLine, plate: Plate, x: float) -> Iterator[Toe]:
    """Yield σx on both faces of a plate's free edge, if it has one."""
    is_rolled = isinstance(girder.section, Rolled) and plate.kind != "stiffener"
    category: Category = "rolled" if is_rolled else "cut_edge"
    for face in (-1, 1) if plate.free_edge else ():
        edge = plate.point(plate.start if plate.free_edge == "start" else plate.end, face * plate.depth / 2)
        yield at_a_point(weld, Spot(plate.name, x, *edge), X, plate.thickness, category)


def under_loads(girder: Girder, weld: WeldLine, x: float, patches: Sequence[Pressure]) -> Iterator[Toe]:
    """Yield the stresses of a flange that its loads bend: on the face away from each, and on an outstand's edge."""
    section = section_at(girder, x)
    strips = (on_the_flange(girder, patch) for patch in patches if bends_the_flange(girder, patch))
    for flange, y in dict.fromkeys((strip.flange, strip.y) for strip in strips):
        plate = section.nearest(y, section.of_kind(flange)[0].level, flange)[0]
        if plate.name not in weld.plates:
            continue
        yield from on_a_free_edge(girder, weld, plate, x)
        if min(y - plate.start, plate.end - y) > 0 and not (section.rail and flange == "top"):
            spot = Spot(plate.name, x, *plate.point(y, -plate.depth / 2))
            yield from (at_a_point(weld, spot, component, plate.thickness, "rolled") for component in (X, Y))
