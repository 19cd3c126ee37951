"""What the supports carry over all load positions, and whether a pad would have to pull."""

from collections.abc import Sequence
from typing import Literal

import numpy as np

from girdermodel.arrays import Array
from girdermodel.demands.records import Governing, Place, Reaction
from girdermodel.description.girder import Girder
from girdermodel.geometry.plates import outline, section_at
from girdermodel.loading.moving_loads import LoadPosition

# A pad that carries nothing has rounding noise for both forces, so it counts as pressed by this share of the load.
_LEAST_PRESSURE = 1e-3
_NO_FORCE = 1.0  # N


def restraints_of(girder: Girder) -> list[tuple[float, Literal["top", "bottom"]]]:
    """Return the x and the flange of each lateral restraint."""
    given = girder.lateral_restraints
    flanges: tuple[Literal["top", "bottom"], ...] = ("top", "bottom")
    return [(x, kind) for x in girder.restrained_at for kind in flanges if given and given.flange in (kind, "both")]


def restraint_level(girder: Girder, x: float, flange: str) -> float:
    """Return the z in mm at which a lateral restraint acts: the mid-plane of its flange."""
    return section_at(girder, x).of_kind(flange)[0].level


def support_points(girder: Girder) -> Array:
    """Return the (x, y, z) about which reactions are taken: of each support, and then of each lateral restraint.

    The point is the middle of the underside, or at a clamped end the middle of the section.
    """
    levels = [
        np.mean(outline(girder, x)[:2]) if x in girder.clamped_at else outline(girder, x)[1] for x in girder.held_at
    ]
    points = [(x, 0.0, z) for x, z in zip(girder.held_at, levels, strict=True)]
    return np.array(points + [(x, 0.0, outline(girder, x)[1]) for x in girder.restrained_at])


def pad_width(girder: Girder, x: float) -> float:
    """Return the width in mm of the bearing pad at `x`: that of the bottom flange, where it is narrowest on the pad."""
    assert girder.bearing is not None
    return min(section_at(girder, x + side * girder.bearing.length / 2).flange_width("bottom") for side in (-1, 1))


def reaction_ranges(girder: Girder, forces: Array) -> list[Reaction]:
    """Return the least and the largest reactions of each support and restraint, over all load positions.

    `forces` has the shape (load positions, supports, 6): the forces on the girder in N, then the moments about
    `support_points` in N·mm.
    """
    lowest, highest = (np.round(bound, 1) + 0.0 for bound in (forces.min(axis=0), forces.max(axis=0)))
    reactions = []
    for x, low, high in zip(support_points(girder)[:, 0], lowest, highest, strict=True):
        columns = {"sideways": 1, "vertical": 2, "torque": 3}
        if x in girder.clamped_at:
            columns |= {"moment_y": 4, "moment_z": 5}
        if x == girder.anchored_at and max(abs(low[0]), abs(high[0])) > _NO_FORCE:
            columns["axial"] = 0
        ranges = {name: (low[column], high[column]) for name, column in columns.items()}
        reactions.append(Reaction.model_validate(ranges | {"x": x, "restraint": None if x in girder.held_at else True}))
    return reactions


def uplift(girder: Girder, load_positions: Sequence[LoadPosition], forces: Array) -> Governing:
    """Return the governing uplift of a bearing pad, from `forces` as in `reaction_ranges`.

    Under a reaction R and a torque T, each half of a pad of width w carries R/2 ± 2T/w. The value is the force in N
    that lifts the lighter half, and the limit is the force that presses it down.
    """
    pad_count = len(girder.held_at)
    points = support_points(girder)[:pad_count]
    forces = forces[:, :pad_count]
    widths = np.array([pad_width(girder, x) for x in points[:, 0]])
    half_reaction = forces[..., 2] / 2
    torque = forces[..., 3]
    lifting = 2 * np.abs(torque) / widths + np.maximum(-half_reaction, 0)
    total = np.abs(forces[..., :3]).sum(axis=(1, 2))[:, None]
    pressing = np.maximum(half_reaction, _LEAST_PRESSURE * total + 1e-9)
    row, pad = np.unravel_index((lifting / pressing).argmax(), lifting.shape)
    cause = load_positions[row]
    x, _, z = points[pad]
    y = -np.sign(torque[row, pad]) * widths[pad] / 4
    place = Place(plate="pad", x=x, y=y + 0.0, z=z, case=cause.case, trolley=cause.trolley)
    return Governing(value=lifting[row, pad], limit=pressing[row, pad], place=place)
