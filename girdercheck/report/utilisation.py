"""Utilisation along the span, under an elevation that marks the governing place."""

import textwrap
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from girdercheck.case.case import Case
from girdercheck.report.dimensioned_drawing import draw_side_view
from girdercheck.report.plot_style import canvas
from girdercheck.report.words import Words
from girdercheck.rules.check import Check
from girdercheck.rules.registry import rules_of
from girdercheck.summary import Summary
from girdermodel.demands.records import Place
from girdermodel.geometry.plates import outline
from girdermodel.loading.loads import loaded_level

_MOST_CHECKS = 7
_STEEL = "#39434d"
_MARK = "#a61c1c"


class _Placed(NamedTuple):
    title: str
    check: Check
    place: Place


def _elevation(axes: Axes, case: Case, title: str, place: Place) -> None:
    """Draw the girder from the side, with a ring at the `place` and the wheels where they then stand."""
    girder = case.girder
    top, bottom = draw_side_view(axes, girder)
    height = top.max() - bottom.min()
    moving_loads = (
        moving_load
        for load_case in rules_of(case).load_cases
        for moving_load in load_case.moving_loads
        if moving_load.case == place.case
    )
    if (moving_load := next(moving_loads, None)) and place.trolley is not None:
        wheels = moving_load.wheels_at(place.trolley, moving_load.moving[0][1])
        levels = [loaded_level(girder, wheel.surface, wheel.x) + 0.14 * height for wheel in wheels]
        axes.plot([wheel.x for wheel in wheels], levels, "o-", color=_STEEL, markersize=6, clip_on=False)
    z = np.mean(outline(girder, place.x)[:2]) if place.z is None else place.z
    axes.plot(place.x, z, "o", color=_MARK, markerfacecolor="none", markersize=13, markeredgewidth=2, clip_on=False)
    axes.set(title=title, ylim=(bottom.min() - 0.2 * height, top.max() + 0.35 * height))
    axes.axis("off")


def draw_utilisation(case: Case, summary: Summary, words: Words, path: Path) -> None:
    """Plot the highest checks along the span. A dot is a check's own value, with its mesh error.

    At least one check must have a place.
    """
    units = words.units
    length = case.girder.length
    placed = [
        _Placed(words.title(key, check), check, check.place) for key, check in summary.checks.items() if check.place
    ]
    governing, *others = sorted(placed, key=lambda entry: -entry.check.utilisation)
    shown = [governing, *(entry for entry in others if entry.check.along)][:_MOST_CHECKS]
    with canvas(path, 4.8, 2, 1, right=0.69, top=0.87, height_ratios=(1, 2.6), hspace=0.08) as (above, axes):
        heading = textwrap.fill(f"{governing.title}: {words.place(governing.place)}", 84)
        _elevation(above, case, heading, governing.place)
        for title, check, place in shown:
            label = textwrap.fill(title, 36)
            (dot,) = axes.plot(place.x, check.utilisation, "o", label=label, markersize=5, clip_on=False, zorder=3)
            if check.along:
                axes.plot(*check.along, color=dot.get_color())
        axes.axhline(1, color=_MARK, linestyle="--", linewidth=1)
        highest = max(governing.check.utilisation, 1)
        axes.set(xlabel=units.heading("x", "mm"), ylabel="utilisation", ylim=(0, 1.08 * highest))
        axes.legend(fontsize=9, loc="center left", bbox_to_anchor=(1, 0.5))
        ticks = MaxNLocator(8).tick_values(0, units.of(length, "mm"))
        axes.set_xticks(ticks / units.of(1.0, "mm"), [f"{tick:g}" for tick in ticks])
        for panel in (above, axes):
            panel.set_xlim(-0.02 * length, 1.02 * length)
