"""Fatigue along each weld, and the hot spots beside the nominal stress."""

import math
import textwrap
from operator import attrgetter
from pathlib import Path

import numpy as np

from girdercheck.report.document import Cell, Table, table
from girdercheck.report.formatting import number, utilisation_text
from girdercheck.report.plot_style import STYLES, canvas
from girdercheck.report.words import Words
from girdercheck.summary import Summary
from girdermodel.demands.records import HotSpot, WeldFatigue
from girdermodel.fatigue.damage import NORMAL_SLOPE, SHEAR_SLOPE

WELDS_IN_A_FIGURE = 12
_COLUMNS = 3
_SAME_TOE = 50  # mm within which the shell's and the solid's hot spot share a row
_LABELS = {"analytic": "nominal stress", "shell": "hot spot, coarse scan"}


def ranked_welds(summary: Summary) -> list[str]:
    """List the welds' names from the highest utilisation in fatigue down, by any model."""
    worst: dict[str, float] = {}
    utilisations = [(weld.weld, max(weld.utilisation)) for welds in summary.welds.values() for weld in welds]
    utilisations += [(spot.weld, spot.utilisation) for spots in summary.hot_spots.values() for spot in spots]
    for name, utilisation in utilisations:
        worst[name] = max(worst.get(name, 0.0), utilisation)
    return sorted(worst, key=lambda name: -worst[name])


def draw_welds(summary: Summary, names: list[str], length: float, words: Words, path: Path) -> None:
    """Plot the utilisation in fatigue along each of these welds, on a girder `length` mm long."""
    units = words.units
    rows = math.ceil(len(names) / _COLUMNS)
    by_model: dict[str, dict[str, WeldFatigue]] = {
        model: {weld.weld: weld for weld in welds} for model, welds in summary.welds.items()
    }
    highest = max(
        [1.0, *(max(by_name[name].utilisation) for by_name in by_model.values() for name in names if name in by_name)]
    )
    hot_spots = [(model, spot) for model, spots in summary.hot_spots.items() for spot in spots]
    height = 0.7 + 1.75 * rows
    with canvas(path, height, rows, _COLUMNS, hspace=0.85, wspace=0.28, top=1 - 0.8 / height) as panels:
        entries = {}
        for axes, name in zip(panels, names, strict=False):
            for model, weld in ((model, by_name[name]) for model, by_name in by_model.items() if name in by_name):
                style = STYLES[model] | (
                    {} if weld.is_lengthwise else {"linestyle": "", "marker": "o", "markersize": 3}
                )
                entries[_LABELS[model]] = axes.plot(units.of(np.array(weld.x), "mm"), weld.utilisation, **style)[0]
            for model, spot in ((model, spot) for model, spot in hot_spots if spot.weld == name):
                mark = {"color": STYLES[model]["color"], "markerfacecolor": "none", "markersize": 8}
                entries[f"hot spot, fine {model} mesh"] = axes.plot(
                    units.of(spot.place.x, "mm"), spot.utilisation, "D", **mark
                )[0]
                highest = max(highest, spot.utilisation)
            axes.axhline(1, color="#a61c1c", linestyle="--", linewidth=0.8)
            axes.set_title(textwrap.fill(words.plate(name), 38))
            axes.locator_params(nbins=4)
        for axes in panels[: len(names)]:
            axes.set(xlim=(-0.03 * units.of(length, "mm"), 1.03 * units.of(length, "mm")), ylim=(0, 1.1 * highest))
        for axes in panels[: len(names)][-_COLUMNS:]:
            axes.set_xlabel(units.heading("x", "mm"))
        for axes in panels[::_COLUMNS]:
            axes.set_ylabel("utilisation")
        for axes in panels[len(names) :]:
            axes.axis("off")
        panels[0].figure.legend(entries.values(), entries, loc="upper center", ncols=len(entries))


def hot_spot_table(summary: Summary, words: Words) -> Table:
    """Tabulate each hot spot's stress range and damage. Shell and solid solve the same toes, so they share a row."""
    units = words.units
    by_toe: dict[tuple[object, ...], dict[str, HotSpot]] = {}
    for model, spots in summary.hot_spots.items():
        for spot in spots:
            toe = spot.weld, spot.place.plate, spot.is_in_a_throat, round(spot.place.x / _SAME_TOE)
            row = by_toe.setdefault(toe, {})
            row[model] = max(spot, row.get(model, spot), key=attrgetter("utilisation"))
    rows: list[list[Cell | str]] = []
    for by_model in sorted(by_toe.values(), key=lambda row: -max(spot.utilisation for spot in row.values())):
        spot = max(by_model.values(), key=attrgetter("utilisation"))
        ranges = [
            f"{units.number(by_model[model].range, 'MPa')} ± {units.number(by_model[model].error, 'MPa', spot.range)}"
            if model in by_model
            else ""
            for model in ("shell", "solid")
        ]
        ratio = (
            f"{by_model['shell'].range / by_model['solid'].range:.3f}"
            if len(by_model) == 2 and by_model["solid"].range
            else ""
        )
        how = "in the throat" if spot.is_in_a_throat else f"{spot.direction} the girder"
        how = "shear in the throat" if spot.direction == "shear" else how
        where = f"{words.plate(spot.place.plate)}, {units.coordinate(spot.place.x)}; {how}"
        utilisation = spot.utilisation * (1 + spot.error / spot.range) if spot.range else 0.0
        verdict = Cell(utilisation_text(utilisation), "good" if utilisation <= 1 else "bad")
        slope = SHEAR_SLOPE if spot.direction == "shear" else NORMAL_SLOPE
        nominal = units.number(spot.nominal, "MPa")
        rows.append([words.plate(spot.weld), where, nominal, *ranges, ratio, number(utilisation**slope), verdict])
    headers = [units.heading(f"{model} range", "MPa") for model in ("Nominal", "Shell", "Solid")]
    return table(["Weld", "Toe", *headers, "Shell over solid", "Damage", "Utilisation"], rows)
