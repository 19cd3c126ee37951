"""A longitudinal stiffener as plates."""

from dataclasses import replace

from girdermodel.description.fittings import Stiffener
from girdermodel.geometry.cross_section import Plate, Rect


def _leg(
    name: str,
    level: float,
    line: tuple[float, float],
    own: tuple[float, float],
    thickness: float,
    depth: float,
    horizontal: bool,
) -> Plate:
    """Return one leg of a stiffener as a plate.

    `line` is its mid-line from root to tip, and `own` is the extent of its own material along that.
    """
    along = sorted(own)
    through = level - depth / 2, level + depth / 2
    rect = Rect(along[0], along[1], *through) if horizontal else Rect(*through, along[0], along[1])
    start, end = sorted(line)
    return Plate(name, "stiffener", level, start, end, thickness, depth, (rect,), horizontal=horizontal)


def bar_plates(
    name: str,
    bar: Stiffener,
    root: tuple[float, float],
    inside: float,
    directions: tuple[int, int],
    depth: float,
    horizontal: bool,
) -> list[Plate]:
    """Return a stiffener's plates: the stem, and an angle's lip. Lengths are in mm.

    `root` and `directions` are each given along the stem and then across it. The stem's mid-line starts `inside` the
    plate that it stands on, and `depth` is its thickness as the section cuts it. Stem and lip meet on their mid-lines,
    which keeps their area.
    """
    start, level = root
    outward, lateral = directions
    t = bar.thickness
    face = start + outward * inside
    tip = start + outward * (inside + bar.width)
    corner = tip - outward * t / 2 if bar.lip else tip
    stem = _leg(name, level, (start, corner), (face, tip), t, depth, horizontal)
    stem = replace(stem, overlap=(inside, 0) if outward > 0 else (0, inside))
    if not bar.lip:
        return [replace(stem, free_edge="end" if outward > 0 else "start")]
    edge = level + lateral * (bar.lip - depth / 2)
    lip = _leg(f"{name}_lip", corner, (level, edge), (level + lateral * depth / 2, edge), t, t, not horizontal)
    return [stem, replace(lip, part_of=name, free_edge="end" if lateral > 0 else "start")]
