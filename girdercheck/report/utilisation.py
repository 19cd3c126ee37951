"""Utilisation along the span, under an elevation that marks the governing place."""

import textwrap
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from girdercheck.case.case import Case
from girdercheck.report.dimensioned_drawing import draw_side_view
from girdercheck.report.plot_style import canvas
from girdercheck.report.words import Words
from girdercheck.rules.registry import rules_of
from girdercheck.summary import Summary
from girdermodel.demands.records import Place
from girdermodel.geometry.plates import outline
from girdermodel.loading.loads import loaded_level

_MOST_CHECKS = 7
_STEEL, _MARK = "#39434d", "#a61c1c"


def _elevation(axes: Axes, case: Case, title: str, place: Place) -> None:
    girder = case.girder
    top, bottom = draw_side_view(axes, girder)
    height = top.max() - bottom.min()
    moving_loads = (
        moving_load
        for each in rules_of(case).load_cases
        for moving_load in each.moving_loads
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
    """The most utilised checks that have a place. A dot is a check's own value, with its mesh error."""
    units = words.units
    placed = [(words.title(name, check), check, check.place) for name, check in summary.checks.items() if check.place]
    placed.sort(key=lambda each: -each[1].utilisation)
    curves = [each for each in placed[1:] if each[1].along]
    with canvas(path, 4.8, 2, 1, right=0.69, top=0.87, height_ratios=(1, 2.6), hspace=0.08) as (above, axes):
        _elevation(above, case, textwrap.fill(f"{placed[0][0]}: {words.place(placed[0][2])}", 84), placed[0][2])
        for name, check, place in [placed[0], *curves][:_MOST_CHECKS]:
            (dot,) = axes.plot(
                place.x, check.utilisation, "o", label=textwrap.fill(name, 36), markersize=5, clip_on=False, zorder=3
            )
            if check.along:
                axes.plot(*check.along, color=dot.get_color())
        axes.axhline(1, color=_MARK, linestyle="--", linewidth=1)
        axes.set(
            xlabel=units.heading("x", "mm"), ylabel="utilisation", ylim=(0, 1.08 * max(placed[0][1].utilisation, 1))
        )
        axes.legend(fontsize=9, loc="center left", bbox_to_anchor=(1, 0.5))
        ticks = MaxNLocator(8).tick_values(0, units.of(case.girder.length, "mm"))
        axes.set_xticks(ticks / units.of(1.0, "mm"), [f"{tick:g}" for tick in ticks])
        for each in (above, axes):
            each.set_xlim(-0.02 * case.girder.length, 1.02 * case.girder.length)
