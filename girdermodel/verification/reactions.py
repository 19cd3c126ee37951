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
    """The x and the flange of each lateral restraint."""
    given = girder.lateral_restraints
    flanges: tuple[Literal["top", "bottom"], ...] = ("top", "bottom")
    return [(x, kind) for x in girder.restrained_at for kind in flanges if given and given.flange in (kind, "both")]


def restraint_level(girder: Girder, x: float, flange: str) -> float:
    """A restraint holds its flange's mid-plane."""
    return section_at(girder, x).of_kind(flange)[0].level


def support_points(girder: Girder) -> Array:
    """(supports, 3): the middle of the underside, or of a clamped section; and after the supports, each restraint's."""
    levels = [
        np.mean(outline(girder, x)[:2]) if x in girder.clamped_at else outline(girder, x)[1] for x in girder.held_at
    ]
    points = [(x, 0.0, z) for x, z in zip(girder.held_at, levels, strict=True)]
    return np.array(points + [(x, 0.0, outline(girder, x)[1]) for x in girder.restrained_at])


def pad_width(girder: Girder, x: float) -> float:
    assert girder.bearing is not None
    return min(section_at(girder, x + side * girder.bearing.length / 2).flange_width("bottom") for side in (-1, 1))


def reaction_ranges(girder: Girder, forces: Array) -> list[Reaction]:
    """`forces` is (load positions, supports, 6): forces on the girder, then moments about `support_points`."""
    lowest, highest = (np.round(bound, 1) + 0.0 for bound in (forces.min(axis=0), forces.max(axis=0)))
    found = []
    for x, low, high in zip(support_points(girder)[:, 0], lowest, highest, strict=True):
        columns = {"sideways": 1, "vertical": 2, "torque": 3}
        if x in girder.clamped_at:
            columns |= {"moment_y": 4, "moment_z": 5}
        if x == girder.anchored_at and max(abs(low[0]), abs(high[0])) > _NO_FORCE:
            columns["axial"] = 0
        ranges = {name: (low[n], high[n]) for name, n in columns.items()}
        found.append(Reaction.model_validate(ranges | {"x": x, "restraint": None if x in girder.held_at else True}))
    return found


def uplift(girder: Girder, load_positions: Sequence[LoadPosition], forces: Array) -> Governing:
    """Each half of a pad carries R/2 ± 2T/w. The value is what lifts the lighter half, the limit what presses it."""
    points, forces = support_points(girder)[: len(girder.held_at)], forces[:, : len(girder.held_at)]
    widths = np.array([pad_width(girder, x) for x in points[:, 0]])
    half_reaction, torque = forces[..., 2] / 2, forces[..., 3]
    lifting = 2 * np.abs(torque) / widths + np.maximum(-half_reaction, 0)
    total = np.abs(forces[..., :3]).sum(axis=(1, 2))[:, None]
    pressing = np.maximum(half_reaction, _LEAST_PRESSURE * total + 1e-9)
    row, pad = np.unravel_index((lifting / pressing).argmax(), lifting.shape)
    cause, (x, _, z) = load_positions[row], points[pad]
    y = -np.sign(torque[row, pad]) * widths[pad] / 4
    place = Place(plate="pad", x=x, y=y + 0.0, z=z, case=cause.case, trolley=cause.trolley)
    return Governing(value=lifting[row, pad], limit=pressing[row, pad], place=place)
