"""The toes and throats of the welds across the girder: round its diaphragms and end plates, and at its butt joints."""

from collections.abc import Iterator, Sequence
from itertools import product

import numpy as np

from fem.fatigue.lengthwise import across_a_plate
from fem.fatigue.readings import (
    DISTANCES,
    JUST_OFF,
    ROOM,
    WEIGHTS,
    Toe,
    X,
    Y,
    Z,
    sheared_throat,
    throats,
    toe_category,
)
from girdermodel.description.girder import Girder
from girdermodel.geometry.cross_section import Plate
from girdermodel.geometry.fittings import Diaphragm
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.geometry.spots import DIAPHRAGM, Spot
from girdermodel.geometry.steps import ramps
from girdermodel.geometry.transverse import depth_in_opening, diaphragm_outline, opening_outline
from girdermodel.geometry.weld_lines import WeldLine
from girdermodel.loading.loads import Pressure, on_the_flange

_LEAST_CROP = 15.0  # mm, of a diaphragm's corners
_POINTS_ACROSS = 5


def crop(girder: Girder, thickness: float) -> float:
    """Return how far in mm a reading in a plate of that `thickness` keeps from a crossing weld."""
    return max(ROOM * max(thickness, *girder.section.webs), _LEAST_CROP) + girder.section.thickest_web / 2


def _along_the_girder(
    girder: Girder, weld: WeldLine, name: str, x: float, start: float, way: int, share: float, face: int
) -> Iterator[Toe]:
    """Yield the toe at x = `start`, at a `share` of a plate's width, if there is room to read it that `way` (±1)."""
    thickness = section_at(girder, start).named(name).thickness
    spots = []
    if 0 <= start + way * ROOM * thickness <= girder.length:
        for at in (start + way * distance * thickness for distance in DISTANCES):
            plate = section_at(girder, at).named(name)
            spots.append(Spot(name, at, *plate.point(plate.start + share * plate.width, face * plate.depth / 2)))
        along_the_slope = tuple(weight * (plate.depth / plate.thickness) ** 2 for weight in WEIGHTS)
        yield Toe(weld, x, tuple(spots), X, thickness, toe_category(weld, False), along_the_slope)


def _places(girder: Girder, plate: Plate, low: float, high: float, wanted: Sequence[float] = ()) -> list[float]:
    """Return where a plate is read between two coordinates across it: evenly, and at those `wanted`.

    They keep clear of the welds at its edges. A narrow plate is read in its middle.
    """
    low, high = max(low, plate.start + plate.overlap[0]), min(high, plate.end - plate.overlap[1])
    clear = crop(girder, plate.thickness)
    if high - low <= 2 * clear:
        return [(low + high) / 2] if high - low > clear else []
    even = np.linspace(low + clear, high - clear, _POINTS_ACROSS).tolist()
    return list(dict.fromkeys(round(at, 6) for at in (*even, *(at for at in wanted if even[0] < at < even[-1]))))


def _shares(girder: Girder, plate: Plate, low: float, high: float, wanted: Sequence[float] = ()) -> list[float]:
    """Return `_places` as shares of the plate's width, for toes on the plate itself.

    A top flange is also read at its rail, but not under a welded one, where it is part of the rail.
    """
    if girder.rail is None or plate.kind != "top":
        return [(at - plate.start) / plate.width for at in _places(girder, plate, low, high, wanted)]
    centre = rail_y(girder)
    reach = girder.rail.foot / 2 + crop(girder, plate.thickness)
    places = _places(girder, plate, low, high, [*wanted, centre - reach, centre, centre + reach])
    hidden = reach - JUST_OFF if girder.rail.fixing == "welded" else 0.0
    return [(at - plate.start) / plate.width for at in places if abs(at - centre) >= hidden]


def _likely_peaks(girder: Girder, diaphragm: Diaphragm, plate: Plate, patches: Sequence[Pressure]) -> list[float]:
    """Return where stress may peak along a diaphragm's weld to a plate: under loads, and at an opening's sides."""
    strips = [on_the_flange(girder, patch) for patch in patches]
    peaks = [y for strip in strips if strip.flange == plate.kind for y in (strip.y, *strip.y_range)]
    if diaphragm.opening:
        hole = opening_outline(girder, diaphragm.opening, diaphragm.x)
        low, high = hole[:2] if plate.horizontal else hole[2:]
        peaks += [low, high, low + diaphragm.opening.radius, high - diaphragm.opening.radius]
    return peaks


def _on_the_plate(
    girder: Girder, weld: WeldLine, diaphragm: Diaphragm, plate: Plate, peaks: Sequence[float]
) -> Iterator[Toe]:
    """Yield the toes that a transverse plate's weld has on a flange or web, and an end plate's throats.

    A plate runs past a diaphragm. At an end plate it stops, so there the weld carries all of its σx.
    """
    x = diaphragm.x
    frame = diaphragm_outline(girder, diaphragm, diaphragm.x)
    shares = _shares(girder, plate, *(frame[:2] if plate.horizontal else frame[2:]), peaks)
    for share, (start, way) in product(shares, zip(diaphragm.faces(girder.length), (-1, 1), strict=True)):
        along = plate.start + share * plate.width
        welded = [
            face
            for face in (-1, 1)
            if diaphragm.width or not frame.distance(*plate.point(along, face * (plate.depth / 2 + JUST_OFF)))
        ]
        faces = [
            toe for face in welded for toe in _along_the_girder(girder, weld, plate.name, x, start, way, share, face)
        ]
        yield from (toe._replace(category=toe_category(weld, bool(diaphragm.width))) for toe in faces)
        if diaphragm.width and weld.has_fillets:
            yield from throats(faces, float(weld.throat(diaphragm.thickness)))
    if diaphragm.depth and plate.kind == "web" and plate.start < frame.z0 < plate.end:
        yield from across_a_plate(weld, plate, x, frame.z0, -1, -int(np.sign(plate.level)), carries_load=False)


def _on_the_diaphragm(
    girder: Girder, weld: WeldLine, diaphragm: Diaphragm, plate: Plate, peaks: Sequence[float]
) -> Iterator[Toe]:
    """Yield the toes on a diaphragm's two faces beside a plate, and the throats that pass its loads to that plate."""
    x = diaphragm.x
    thickness = diaphragm.thickness
    frame = diaphragm_outline(girder, diaphragm, x)
    section = section_at(girder, x)
    places = _places(girder, plate, *(frame[:2] if plate.horizontal else frame[2:]), peaks)
    for along, side in product(places, (-1, 1)):
        points = [plate.point(along, side * (plate.depth / 2 + distance * thickness)) for distance in DISTANCES]
        if frame.distance(*points[0]) or not section.nearest(*points[0])[1]:
            continue
        if frame.distance(*points[1]) or depth_in_opening(girder, diaphragm, *points[1]) > 0:
            # Too narrow to extrapolate, so it is read at the plate's face.
            points = [plate.point(along, side * plate.depth / 2)] * 2
        component = Z if plate.horizontal else Y
        category = toe_category(weld, not diaphragm.width)
        faces = [
            Toe(weld, x, tuple(Spot(DIAPHRAGM, face, *point) for point in points), component, thickness, category)
            for face in diaphragm.faces(girder.length)
        ]
        yield from faces
        if weld.has_fillets and not diaphragm.width:
            throat = float(weld.throat(thickness))
            yield from (*throats(faces, throat), sheared_throat(faces, throat))


def round_a_diaphragm(
    girder: Girder, weld: WeldLine, diaphragm: Diaphragm, name: str, patches: Sequence[Pressure]
) -> Iterator[Toe]:
    """Yield the toes and throats of a transverse plate's weld to the plate of that `name`."""
    plate = section_at(girder, diaphragm.x).named(name)
    peaks = _likely_peaks(girder, diaphragm, plate, patches)
    yield from _on_the_plate(girder, weld, diaphragm, plate, peaks)
    yield from _on_the_diaphragm(girder, weld, diaphragm, plate, peaks)


def beside_a_butt_joint(girder: Girder, weld: WeldLine, x: float, name: str) -> Iterator[Toe]:
    """Yield the toes of the butt joint at `x` in a plate, on both faces and to both sides of its taper."""
    plate = section_at(girder, x).named(name)
    ramp = next(ramp for ramp in ramps(girder) if x in ramp[:2])
    for share, face in product(_shares(girder, plate, plate.start, plate.end), (-1, 1)):
        for start, way in ((ramp.start, -1), (ramp.end, 1)):
            yield from _along_the_girder(girder, weld, name, x, start, way, share, face)
