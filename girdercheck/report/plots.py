"""The plots of one case."""

import math
import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from girdercheck.compare.quantities import UNEXPLAINED, waterfall
from girdercheck.report.plot_style import STYLES, canvas
from girdercheck.report.units import Units
from girdercheck.report.words import Words
from girdercheck.rules.loads.written import prefix_of
from girdercheck.summary import Quantity, Summary
from girdermodel.comparison.analytic_result import ClosedForm, TaperAnalysis
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fe_result import FeResult
from girdermodel.comparison.measures import LocalDeflection
from girdermodel.demands.records import Curves, EnvelopeCurve
from girdermodel.geometry.plates import section_at

_LABELS = {"analytic": "published"}
_MOST_ENVELOPES = 8
_COLUMNS = 3
_MOST_PLATES = 12
_MOST_LINES = 8


def _curve_labels(comparison: Comparison, words: Words) -> dict[str, tuple[str, str, str]]:
    """Return the title, the coordinate and the displacement of each curve of `fields.curves`."""
    labels = {"span": ("Along the span, mean of the webs", "x", "uz")}
    for measure in comparison.measures:
        if isinstance(measure, LocalDeflection):
            plate = section_at(comparison.girder, measure.x).named(measure.plate)
            axes = ("y", "uz") if plate.horizontal else ("z", "uy")
            labels[measure.name] = (prefix_of(measure.case) + words.plate(measure.plate), *axes)
    return labels


def deflections(comparison: Comparison, by_model: Mapping[str, Curves], words: Words, path: Path) -> None:
    """Plot each model's deflection along the span and across each plate."""
    units = words.units
    labels = _curve_labels(comparison, words)
    names = [name for name in labels if any(name in curves for curves in by_model.values())][:_MOST_PLATES]
    columns = min(len(names), _COLUMNS)
    rows = math.ceil(len(names) / columns)
    with canvas(path, 0.6 + 2.2 * rows, rows, columns) as panels:
        for axes, name in zip(panels, names, strict=False):
            for model, curves in by_model.items():
                if name in curves and (name != "span" or model != "printed"):
                    axes.plot(*units.of(np.array(curves[name]), "mm"), label=_LABELS.get(model, model), **STYLES[model])
            title, across, normal = labels[name]
            axes.set(title=title, xlabel=units.heading(across, "mm"), ylabel=units.heading(normal, "mm"))
            axes.locator_params(nbins=4)
        for axes in panels[len(names) :]:
            axes.axis("off")
        handles = panels[len(names) - 1].get_legend_handles_labels()
        panels[-1].legend(*handles, loc="center" if len(panels) > len(names) else "best")


def convergence(solved: Mapping[str, FeResult], summary: Summary, words: Words, path: Path) -> None:
    """Plot how each FE value changes from mesh to mesh, with names for those that change most."""
    with canvas(path, 3.4, 1, len(solved)) as panels:
        for axes, (model, result) in zip(panels, solved.items(), strict=True):
            changes = {
                name: 100 * (np.array(refinement.history) - refinement.value) / summary.quantities[name].scale
                for name, refinement in result.values.items()
            }
            named = sorted(changes, key=lambda name: -np.abs(changes[name]).max())[:_MOST_LINES]
            for name, change in changes.items():
                style: dict[str, Any] = {"color": "#b8bec5", "linewidth": 0.6, "zorder": 1}
                if name in named:
                    style = {"label": textwrap.fill(words.quantity(name, summary.quantities[name].plate), 60)}
                axes.plot(result.values[name].unknowns, change, marker="o", markersize=3, **style)
            axes.axhspan(-25 * summary.tolerance, 25 * summary.tolerance, color="#17633a", alpha=0.08)
            axes.set(title=model, xscale="log", xlabel="unknowns", ylabel="difference from the finest mesh (%)")
            axes.set_xticks(result.unknowns, [f"{count / 1000:.0f}k" for count in result.unknowns])
            axes.minorticks_off()
            axes.legend(fontsize=8)


def waterfalls(quantities: Mapping[str, Quantity], words: Words, path: Path) -> None:
    """Plot, for each quantity, the effects that lead from the published formula to FE."""
    counts = [len(waterfall(quantity)) + 2.5 for quantity in quantities.values()]
    with canvas(path, 0.7 + 0.3 * sum(counts), len(counts), 1, left=0.36, height_ratios=counts, hspace=0.42) as panels:
        for axes, (name, quantity) in zip(panels, quantities.items(), strict=True):
            effects, changes = zip(*waterfall(quantity), strict=True)
            sizes = 100 * np.array([-sum(changes), *changes])
            colours = ["#c2491d", *("#8a939c" if effect == UNEXPLAINED else "#1b5a9e" for effect in effects)]
            bars = axes.barh(
                ["published formula", *effects], sizes, left=np.cumsum(sizes) - sizes, color=colours, height=0.6
            )
            axes.bar_label(bars, [f"{round(size, 2) + 0.0:+.2f}" for size in sizes], padding=3, fontsize=8)
            axes.axvline(0, color="#1c2228", linewidth=0.8)
            axes.use_sticky_edges = False
            axes.margins(x=0.12)
            axes.invert_yaxis()
            axes.set(title=words.quantity(name, quantity.plate))
        panels[-1].set(xlabel="deviation from FE (%)")


def envelopes(by_name: Mapping[str, Mapping[str, EnvelopeCurve]], words: Words, path: Path) -> None:
    """Plot each envelope along the girder, by each model that gives it."""
    units = words.units
    names = list(by_name)[:_MOST_ENVELOPES]
    rows = math.ceil(len(names) / 2)
    with canvas(path, 0.4 + 2.5 * rows, rows, 2) as panels:
        for axes, name in zip(panels, names, strict=False):
            for model, curve in by_name[name].items():
                x = units.of(np.array(curve.x), "mm")
                highest, lowest = (units.of(np.array(side), curve.unit) for side in (curve.highest, curve.lowest))
                style = STYLES[model] | ({"marker": "o", "markersize": 3} if len(by_name[name]) > 1 else {})
                axes.plot(x, highest, label="formulas" if model == "analytic" else model, **style)
                axes.plot(x, lowest, **STYLES[model])
                axes.fill_between(x, lowest, highest, color=STYLES[model]["color"], alpha=0.07, linewidth=0)
            axes.set(title=words.quantity(name), xlabel=units.heading("x", "mm"), ylabel=units.name(curve.unit))
        for unused in panels[len(names) :]:
            unused.axis("off")
        if len(by_name[names[0]]) > 1:
            panels[0].legend()


def area_curves(closed: ClosedForm, points: Sequence[tuple[str, float, float]], units: Units, path: Path) -> None:
    """Plot the area that each criterion of the closed form needs, over the web's height.

    Each of `points` is an optimum: its label, its web height (mm) and its area (mm²).
    """
    heights = units.of(np.array(closed.heights), "mm")
    with canvas(path, 3.6, right=0.66, left=0.1) as (axes,):
        label = f"area of the section, h/b = {closed.ratio:.2f}"
        axes.plot(heights, units.of(np.array(closed.areas), "mm²"), color="#1c2228", label=label)
        for name, criterion in closed.criteria.items():
            axes.plot(
                heights, units.of(np.array(criterion.areas), "mm²"), "--", label=f"needed for {name.replace('_', ' ')}"
            )
        for marker, (label, height, area) in zip(
            "os^", [("closed form", closed.web_height, closed.area), *points], strict=False
        ):
            axes.plot(
                units.of(height, "mm"),
                units.of(area, "mm²"),
                marker,
                color="#1c2228",
                markerfacecolor="white",
                label=label,
            )
        axes.set(xlabel=units.heading("web height h", "mm"), ylabel=units.heading("area", "mm²"))
        axes.set_ylim(0, 2.2 * units.of(closed.area, "mm²"))
        axes.legend(fontsize=8, loc="center left", bbox_to_anchor=(1, 0.5))


def equivalence(taper: TaperAnalysis, path: Path) -> None:
    """Plot the sizes of the prisms that deflect like a tapered cantilever."""
    with canvas(path, 3) as (axes,):
        axes.plot(taper.theta, taper.k_height, label="k_H = H*/mean height", **STYLES["analytic"])
        axes.plot(taper.theta, taper.k_width, label="k_B = B*/mean width", **STYLES["shell"])
        axes.set(xlabel="θ = H*/B*", ylabel="coefficient")
        axes.legend()
