"""A web's resistance to wheels, patches and the reactions of unstiffened supports: EN 1993-1-5, 6 and 7.2.

Longitudinal stiffeners are left out, which errs on the safe side.
"""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from analytic.search.patches import share_on_web
from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdercheck.rules.standards.governing_checks import Where
from girdercheck.rules.standards.local_loads import loaded_length, loaded_web
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import Diaphragm, bay_at, diaphragms_of
from girdermodel.geometry.plates import section_at
from girdermodel.loading.loads import Pressure, flange_under
from girdermodel.working.terms import given, least, let, quoted

_NEAR = 2  # a diaphragm within so many of its thicknesses of a support stiffens it
_FLANGE_BESIDE_A_WEB = 15.0  # times ε tf, of a box
_BENDING_AND_PATCH = given("u_max", 1.4, "", "limit")
_LEAST_FORCE = 1.0  # N
_SHORTEST_BEARING = 1e-3  # mm


class Bearing(NamedTuple):
    """A transverse `force` in N on one web, over a stiff bearing `length` mm long with its middle at `x`.

    `row` numbers the load position in its batch, and `web` the web from −y. `flange` is the loaded one, "top" or
    "bottom", and `kind` the type of load, as in `en_1993_1_5.patch_resistance`.
    """

    row: int
    x: float
    web: int
    force: float
    length: float
    flange: str
    kind: plated.PatchType


def stiffens(plate: Diaphragm, x: float) -> bool:
    """Return whether a diaphragm stands near enough to a support or an end at `x` mm to take its force."""
    return abs(plate.x - x) <= _NEAR * plate.thickness


def _is_bare(girder: Girder, x: float) -> bool:
    """Return whether an end or a support at `x` mm has no diaphragm near it, and is not fixed."""
    return x not in girder.clamped_at and not any(stiffens(plate, x) for plate in diaphragms_of(girder))


class _Pressing(NamedTuple):
    """A patch's whole `force` in N on one web, spread evenly over a `length` in mm about `x`."""

    x: float
    force: float
    length: float
    flange: str

    def within(self, start: float, end: float) -> float:
        """Return the part of the force, in N, that lies between x = `start` and `end`."""
        overlap = min(end, self.x + self.length / 2) - max(start, self.x - self.length / 2)
        return self.force * max(overlap, 0) / self.length


def _pressing(batch: Batch, patches: list[Pressure], level: float) -> Iterator[_Pressing]:
    """Yield each patch that compresses the web at y = `level`, over its stiff bearing ss.

    Through a rail, ss is the wheel's effective length less twice the flange's thickness.
    """
    girder = batch.stations.girder
    for patch in patches:
        force = patch.down * share_on_web(girder, patch, level) * (1 if patch.flange == "top" else -1)
        if force > _LEAST_FORCE:
            length = patch.along
            depth = girder.section.web_height
            if patch.surface == "rail" and length <= depth:
                web = loaded_web(girder, patch, level)
                spread = loaded_length(girder, patch, web, batch.stations.material.nu) - 2 * flange_under(girder, patch)
                length = min(max(spread, _SHORTEST_BEARING), depth)
            yield _Pressing(patch.x, force, length, patch.flange)


def _loads(batch: Batch) -> Iterator[Bearing]:
    """Yield the force of each patch on each web, and that of patches within one depth of each other as one (6.3(2)).

    A force is all that presses between the start of its first patch and the end of its last. A long patch starts and
    ends half a depth from its middle. Near an unstiffened end it is of type (c), and elsewhere of type (a).
    """
    girder = batch.stations.girder
    depth = girder.section.web_height
    bare_ends = [end for end in (0.0, girder.length) if _is_bare(girder, end)]
    for row, load_position in enumerate(batch.load_positions):
        for side, level in enumerate(batch.stations.sections[0].web_levels):
            pressing = list(_pressing(batch, load_position.patches, level))
            for first, last in product(pressing, repeat=2):
                if not 0 <= last.x - first.x <= depth:
                    continue
                start, end = first.x - min(first.length, depth) / 2, last.x + min(last.length, depth) / 2
                x = (first.x + last.x) / 2
                reach = min(end - start, depth)
                total = sum(patch.within(start, end) for patch in pressing)
                at_an_end = any(abs(bare - x) < reach / 2 + depth / 2 for bare in bare_ends)
                for flange in dict.fromkeys((first.flange, last.flange)):
                    yield Bearing(row, x, side, total, reach, flange, "c" if at_an_end else "a")


def web_reactions(batch: Batch, support: int) -> Array:
    """Return the upward force in N on each web at the `support` of that number, as (load positions, webs).

    The support's torque is a couple between the two webs of a box.
    """
    girder = batch.stations.girder
    forces = batch.response.supports[:, support]
    levels = section_at(girder, girder.held_at[support]).web_levels
    return np.column_stack([forces[:, 2] / len(levels) + (forces[:, 3] / (2 * y) if y else 0) for y in levels])


def _reactions(batch: Batch) -> Iterator[Bearing]:
    """Yield the reaction on each web at each unstiffened support: type (c) within a depth of an end, or else (b)."""
    girder = batch.stations.girder
    for support, x in enumerate(girder.held_at):
        if _is_bare(girder, x):
            depth = girder.section.web_height
            kind: plated.PatchType = "c" if min(x, girder.length - x) < depth else "b"
            length = min(batch.constants.support_length, depth)
            for (row, side), force in np.ndenumerate(web_reactions(batch, support)):
                yield Bearing(row, x, side, abs(float(force)), length, "bottom" if force > 0 else "top", kind)


def _sizes(girder: Girder, bearing: Bearing) -> tuple[float, ...]:
    """Return the sizes at a bearing, in mm.

    In order: the web's clear depth and least thickness; the loaded flange's thickness, and its widths outside and
    inside the web; and the length of the bay.
    """
    section = section_at(girder, bearing.x)
    level = section.web_levels[bearing.web]
    flange = section.of_kind(bearing.flange)[0]
    panels = [plate for plate in section.of_kind("web") if plate.level == level]
    depth = panels[0].rects[0].z1 - panels[-1].rects[0].z0
    web = min(plate.thickness for plate in panels)
    outside = (section.flange_width(bearing.flange) - web) / 2 - abs(level)
    bay = float(np.ptp(bay_at(girder, bearing.x)))
    return depth, web, flange.thickness, outside, abs(level) - web / 2 if level else outside, bay


def _check_bearings(batch: Batch, key: str, bearings: list[Bearing]) -> None:
    """Check bearings of one type against FRd under the `key`, and with the bending there by 7.2."""
    stations = batch.stations
    girder = batch.stations.girder
    rows, x, sides, force, length = np.array([bearing[:5] for bearing in bearings]).T
    depth, web, flange, outside, inside, bay = np.array([_sizes(girder, bearing) for bearing in bearings]).T
    rows = rows.astype(int)
    t_w = given("t_w", web, "mm", "web")
    t_f = given("t_f", flange, "mm", "loaded flange")
    f_yf = stations.strength(flange, "f_yf")
    width = given("b_f", outside + web + inside, "mm", "loaded flange")
    if girder.section.is_closed:
        reach = let("b_max", _FLANGE_BESIDE_A_WEB * plated.epsilon(f_yf) * t_f, "mm")
        beside = (
            given("b_o", np.maximum(outside, 0), "mm", "flange outside the web"),
            given("b_i", inside, "mm", "half of it inside"),
        )
        width = let("b_f", least(beside[0], reach) + t_w + least(beside[1], reach), "mm")
    resistance = plated.patch_resistance(
        bearings[0].kind,
        (given("h_w", depth, "mm", "clear depth"), t_w, stations.strength(web, "f_yw")),
        (width, t_f, f_yf),
        given("s_s", np.minimum(length, depth), "mm", "stiff bearing"),
        given("a", bay, "mm", "between transverse stiffeners"),
        stations.modulus,
        batch.margins.buckling(batch.allowances[rows]),
    )
    names = np.array(["web"] if girder.section.is_open else ["web_neg", "web_pos"])[sides.astype(int)]
    acting = given("F_Ed", force, "N", "on this web")
    where = Where(names, x, batch.numbers[rows])
    batch.offer(key, acting, resistance, where)
    bending = given(
        "η_1", batch.bending_use[rows, [stations.station(at) for at in x]], "", "utilisation in bending there"
    )
    both = let("u", plated.bending_and_patch(bending, let("η_2", acting / quoted(resistance))))
    batch.offer("bending_and_patch", both, _BENDING_AND_PATCH, where)


def patch_loading(batch: Batch) -> None:
    """Check the webs under wheels and patches, and at unstiffened supports, alone (6) and with bending (7.2).

    The force on each web in N is held to FRd. In a box, at most 15 ε tf of flange counts to each side of the web.
    """
    for key, bearings in (("patch_loading", list(_loads(batch))), ("web_at_support", list(_reactions(batch)))):
        for kind in dict.fromkeys(bearing.kind for bearing in bearings):
            _check_bearings(batch, key, [bearing for bearing in bearings if bearing.kind == kind])


def bare_supports(girder: Girder) -> list[float]:
    """Return the x in mm of each support that has no diaphragm and is not fixed."""
    return [x for x in girder.held_at if _is_bare(girder, x)]
