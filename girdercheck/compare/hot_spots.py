"""FE's hot-spot ranges beside the formulas' nominal ones."""

from collections.abc import Sequence

import numpy as np

from girdermodel.demands.records import HotSpot, WeldFatigue
from girdermodel.description.girder import Girder
from girdermodel.geometry.weld_lines import Joint, cut_edges_of, weld_lines_of


def beside_nominal(girder: Girder, hot_spots: Sequence[HotSpot], welds: Sequence[WeldFatigue]) -> list[HotSpot]:
    """Give each hot spot the formulas' range in its plate, at its place and in its direction, where they have one.

    A weld along the girder reads the attached plate, so a toe on the flange takes the range of that flange.
    """
    lines, ranges, completed = [*weld_lines_of(girder), *cut_edges_of(girder)], {weld.weld: weld for weld in welds}, []
    for spot in hot_spots:
        reading = [line for line in lines if spot.place.plate in line.plates]
        names = [line.name for line in reading if line.name == spot.weld]
        names += [line.name for line in reading if line.joint is Joint.PLAIN]
        weld = ranges.get(names[0]) if names else None
        along = weld.ranges.get(spot.direction) if weld and not spot.is_in_a_throat else None
        nominal = float(np.interp(spot.place.x, weld.x, along)) if weld and along else None
        completed.append(spot.model_copy(update={"nominal": nominal or None}))
    return completed
