"""A dimensioned section and elevation, with axes, loads and probes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import FancyBboxPatch, Rectangle

from girdercheck.case.case import Case
from girdercheck.report.plot_style import canvas
from girdercheck.report.units import Units
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.geometry.cross_section import CrossSection, Rect
from girdermodel.geometry.fittings import stiffeners_of, transverse_plates
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.geometry.steps import ramps, sizes_at
from girdermodel.geometry.transverse import diaphragm_outline, opening_outline
from girdermodel.loading.loads import Load, OwnWeight, Pressure, SectionForces, Surface, TipForce, loaded_level
from girdermodel.verification.reactions import restraint_level, restraints_of

_STEEL = "#39434d"
_LOAD = "#a61c1c"
_NOTE = "#59626c"
_PROBE = "#1b5a9e"
_FILL = {"rail": "#7d8893", "laminate": "#111111", "adhesive": "#d99a00"}
_MOST_LABELS = 6
Point = tuple[float, float]


def _arrow(axes: Axes, tail: Point, head: Point, colour: str, style: str = "-|>") -> None:
    axes.annotate(
        "",
        head,
        tail,
        arrowprops={"arrowstyle": style, "color": colour, "shrinkA": 0, "shrinkB": 0, "linewidth": 0.9},
        annotation_clip=False,
    )


def _dimension(axes: Axes, units: Units, start: Point, end: Point) -> None:
    """Draw a dimension line between two points, with its length."""
    _arrow(axes, start, end, _NOTE, "<->")
    box = {"facecolor": "white", "edgecolor": "none", "pad": 1}
    length = np.hypot(end[0] - start[0], end[1] - start[1])
    middle = np.add(start, end) / 2
    axes.text(
        middle[0],
        middle[1],
        units.size(length),
        ha="center",
        va="center",
        color=_NOTE,
        rotation=90 if start[0] == end[0] else 0,
        bbox=box,
    )


def _rectangle(axes: Axes, rect: Rect, **style: Any) -> None:
    axes.add_patch(Rectangle((rect.y0, rect.z0), rect.y1 - rect.y0, rect.z1 - rect.z0, linewidth=0.4, **style))


def _fittings(axes: Axes, girder: Girder, section: CrossSection, units: Units) -> Iterator[tuple[float, str]]:
    """Draw what lies behind the section or on it, and yield the level and the text of a note for each."""
    x = girder.main_section_x
    for plate in dict.fromkeys(replace(plate, x=x, thickness=1.0) for plate in transverse_plates(girder)):
        if plate.depth:
            frame = diaphragm_outline(girder, plate, x)
            axes.plot(frame[:2], [frame.z0] * 2, "--", color=_NOTE, linewidth=0.7)
            yield frame.z0, f"short diaphragms {units.size(plate.depth)} deep"
        elif hole := plate.opening:
            room = opening_outline(girder, hole, x)
            style = f"round, pad=0, rounding_size={hole.radius or 0.01}"
            axes.add_patch(
                FancyBboxPatch(room[::2], hole.width, hole.height, style, fill=False, color=_NOTE, linestyle="--")
            )
            yield room.z0, f"opening {units.size(hole.width)} × {units.size(hole.height)}"
    if rail := girder.rail:
        y = rail_y(girder)
        z = section.top
        for width, height in rail.layers:
            _rectangle(axes, Rect(y - width / 2, y + width / 2, z, z + height), color=_FILL["rail"])
            z += height
        yield z, f"rail {rail.profile or ' × '.join(map(units.size, (rail.head, rail.height or 0)))}, {rail.fixing}"


def _section(axes: Axes, section: CrossSection, case: Case, loads: Sequence[Load], units: Units) -> None:
    """Draw the cross-section with its dimensions, notes, loads and probes."""
    girder = case.girder
    half = section.width / 2
    margin = 0.1 * max(section.top - section.bottom, section.width)
    for part in section.parts:
        for rect in part.rects:
            _rectangle(axes, rect, color=_FILL.get(part.kind, _STEEL))
    _dimension(axes, units, (-half - margin, section.bottom), (-half - margin, section.top))
    top_width, bottom_width = map(section.flange_width, ("top", "bottom"))
    _dimension(
        axes,
        units,
        (-bottom_width / 2, section.bottom - 1.4 * margin),
        (bottom_width / 2, section.bottom - 1.4 * margin),
    )
    if girder.section.is_closed:
        _dimension(
            axes,
            units,
            (section.web_levels[0], section.bottom - 0.7 * margin),
            (section.web_levels[1], section.bottom - 0.7 * margin),
        )
    notes = [
        (section.of_kind(kind)[0].level, f"{kind} flange {units.size(section.of_kind(kind)[0].thickness)}")
        for kind in ("top", "bottom")
    ]
    if top_width != bottom_width:
        notes[0] = notes[0][0], f"{notes[0][1]} × {units.size(top_width)}"
    notes += _fittings(axes, girder, section, units)
    for web in (plate for plate in section.of_kind("web") if plate.level >= 0):
        pair = dict.fromkeys(
            units.size(other.thickness) for other in section.of_kind("web") if other.start == web.start
        )
        notes.append(((web.start + web.end) / 2, f"web {' / '.join(pair)}"))
    notes += [
        (plate.level, f"mid-plate {units.size(plate.thickness)}, {units.size(plate.level - section.bottom)} up")
        for plate in section.of_kind("mid_plate")
    ]
    for bar in stiffeners_of(girder):
        name = f"angle {units.size(bar.width)} × {units.size(bar.lip)}" if bar.lip else f"bar {units.size(bar.width)}"
        where = f"{units.size(bar.below_top)} down" if bar.below_top else f"at y = {units.size(bar.y or 0)}"
        level = section.top - (bar.below_top or bar.width) if bar.flange != "bottom" else section.bottom + bar.width
        notes.append((level, f"{name} × {units.size(bar.thickness)}, {where}"))
    notes += [
        (layer.level - 0.4 * margin, f"CFRP {units.size(layer.thickness)} × {units.size(layer.width)}")
        for layer in section.of_kind("laminate")
    ]
    lowest = np.inf
    for level, text in sorted(notes, reverse=True):
        lowest = min(level, lowest - 0.65 * margin)
        axes.text(half + 0.3 * margin, lowest, text, va="center", color=_NOTE)
    for name, head in (("y", (0.8 * margin, 0.0)), ("z", (0.0, 0.8 * margin))):
        _arrow(axes, (0, 0), head, _NOTE)
        axes.text(1.25 * head[0], 1.25 * head[1], name, ha="center", va="center", color=_NOTE)
    footprints = ((load.y_range, load.surface) for load in loads if isinstance(load, Pressure))
    for (low, high), surface in dict.fromkeys(footprints):
        z = loaded_level(girder, surface, girder.main_section_x)
        axes.plot([low, high], [z + 0.08 * margin] * 2, color=_LOAD, linewidth=2.5, solid_capstyle="butt")
        _arrow(axes, ((low + high) / 2, z + margin), ((low + high) / 2, z + 0.1 * margin), _LOAD)
    for probe in case.probes.values():
        axes.plot(*probe.at[1:], "o", color=_PROBE, markersize=4)
    axes.set(
        xlim=(-half - 1.4 * margin, half + 6.5 * margin),
        ylim=(section.bottom - 1.9 * margin, loaded_level(girder, "rail", girder.main_section_x) + 1.2 * margin),
        aspect="equal",
    )


def draw_side_view(axes: Axes, girder: Girder) -> tuple[Array, Array]:
    """Draw the outline, diaphragms, rail and supports. Return the z (mm) of the top and underside at each kink."""
    stations = kinks(girder)
    top, bottom, _ = np.array([outline(girder, x) for x in stations]).T
    axes.fill_between(stations, bottom, top, facecolor="#e6e9ec", edgecolor=_STEEL)
    for plate in transverse_plates(girder):
        axes.plot([plate.x] * 2, diaphragm_outline(girder, plate, plate.x)[2:], color=_STEEL, linewidth=0.7)
    for step in girder.steps:
        axes.plot([step.x] * 2, outline(girder, step.x)[:2], ":", color=_STEEL, linewidth=1)
    if girder.rail:
        axes.fill_between(
            [0, girder.length], top[0], top[0] + girder.rail.worn_height, color=_FILL["rail"], linewidth=0
        )
    for x in girder.held_at:
        upper, lower, _ = outline(girder, x)
        if x in girder.clamped_at:
            reach = 0.2 * (top.max() - bottom.min())
            axes.plot([x, x], [lower - reach, upper + reach], color=_STEEL, linewidth=4)
        else:
            axes.plot(x, lower, marker=6, color=_STEEL, markersize=11, clip_on=False)
    for x, flange in restraints_of(girder):
        axes.plot(x, restraint_level(girder, x, flange), "x", color=_STEEL, markersize=7)
    return top, bottom


def _along_the_girder(loads: Sequence[Load]) -> list[tuple[tuple[float, float], Surface, float]]:
    """List each loaded length with its surface and its whole force (N). The pieces of one even load are joined."""
    forces: dict[tuple[Surface, tuple[float, float]], float] = {}
    for patch in (load for load in loads if isinstance(load, Pressure)):
        forces[patch.surface, patch.x_range] = forces.get((patch.surface, patch.x_range), 0) + patch.down
    joined: list[tuple[tuple[float, float], Surface, float]] = []
    for (face, (start, end)), force in sorted(forces.items()):
        (first, last), other, before = joined[-1] if joined else ((0.0, 1.0), None, 0.0)
        if other == face and np.allclose((last, before / (last - first)), (start, force / (end - start))):
            joined[-1] = (first, end), face, before + force
        else:
            joined.append(((start, end), face, force))
    return joined


def _end_forces(load: SectionForces, units: Units) -> str:
    sign = -1 if load.x else 1
    forces = [f"{units.text(-sign * load.axial, 'N')} axial"] if load.axial else []
    forces += [units.text(sign * load.by_z, "N·mm")] if load.by_z else []
    forces += [f"{units.text(sign * load.by_y, 'N·mm')}\nlateral"] if load.by_y else []
    return "\n".join(forces)


def _elevation(axes: Axes, case: Case, loads: Sequence[Load], units: Units) -> None:
    """Draw the girder from the side, with its loads, probes and spans."""
    girder = case.girder
    stations = kinks(case.girder)
    top, bottom = draw_side_view(axes, girder)
    height = top.max() - bottom.min()
    for inner in (plate for plate in section_at(girder, 0).of_kind("mid_plate", "stiffener") if plate.horizontal):
        axes.plot(
            stations, [section_at(girder, x).named(inner.name).level for x in stations], color=_STEEL, linewidth=0.5
        )
    labels = []
    for index, (ends, face, force) in enumerate(_along_the_girder(loads)):
        x = sum(ends) / 2
        surface = loaded_level(girder, face, x)
        axes.plot(ends, [surface + 0.04 * height] * 2, color=_LOAD, linewidth=2.5, solid_capstyle="butt")
        rise = max(surface, top.max()) + (0.5 + 0.25 * (index % 3)) * height
        _arrow(axes, (x, rise), (x, surface + 0.05 * height), _LOAD)
        labels.append((x, rise, units.text(force, "N")))
    for index, end in enumerate(load for load in loads if isinstance(load, SectionForces)):
        level = top.max() + (0.05 + 0.25 * (index // 2)) * height
        side = "right" if end.x else "left"
        axes.text(end.x, level, _end_forces(end, units), ha=side, va="bottom", color=_LOAD)
    for tip in (load for load in loads if isinstance(load, TipForce)):
        _arrow(axes, (girder.length, top[-1] + 0.6 * height), (girder.length, top[-1]), _LOAD)
        labels.append(
            (
                girder.length * 0.93,
                top[-1] + 0.6 * height,
                units.text(tip.down, "N") + (f", {units.text(tip.lateral, 'N')} in y" if tip.lateral else ""),
            )
        )
    for x, z, text in labels[:_MOST_LABELS]:
        axes.text(x, z, text, ha="center", va="bottom", color=_LOAD)
    for index, (name, probe) in enumerate(case.probes.items()):
        axes.plot(probe.at[0], probe.at[2], "o", color=_PROBE, markersize=4)
        if index < _MOST_LABELS:
            axes.text(probe.at[0], probe.at[2], f"  {name}", color=_PROBE, va="top", fontsize=8)
    for start, stop in girder.segments if girder.supports_at else [(0.0, girder.length)]:
        _dimension(axes, units, (start, bottom.min() - 0.45 * height), (stop, bottom.min() - 0.45 * height))
    own = ", with own weight" if any(isinstance(load, OwnWeight) for load in loads) else ""
    lines = [
        f"x from the left; heights not to scale{own}",
        *(["× lateral restraint"] if girder.lateral_restraints else []),
    ]
    for step, ramp in list(zip(girder.steps, ramps(girder), strict=True))[:_MOST_LABELS]:
        sizes = sizes_at(girder, ramp.end)
        lines.append(
            f"from x = {units.position(step.x)}: flanges {units.size(sizes.top_flange)}/"
            f"{units.size(sizes.bottom_flange)}, webs {units.size(max(sizes.webs))}"
        )
    axes.text(0, bottom.min() - 0.7 * height, "\n".join(lines), color=_NOTE, va="top")
    axes.set(
        xlim=(-0.04 * girder.length, 1.08 * girder.length), ylim=(bottom.min() - 1.5 * height, top.max() + 1.8 * height)
    )


def draw_girder(case: Case, loads: Sequence[Load], units: Units, path: Path) -> None:
    """Draw the section and the elevation side by side, under one load case's `loads`."""
    girder = case.girder
    with canvas(path, 3.6, 1, 2, left=0.01, width_ratios=(1, 1.2), wspace=0.03, bottom=0.02, top=0.98) as (left, right):
        _section(left, section_at(girder, girder.main_section_x), case, loads, units)
        _elevation(right, case, loads, units)
        left.axis("off")
        right.axis("off")
