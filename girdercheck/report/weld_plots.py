"""Fatigue along each weld, and the hot spots beside the nominal stress."""

import math
import textwrap
from pathlib import Path

import numpy as np

from girdercheck.report.document import Cell, Table, table
from girdercheck.report.formatting import number, utilisation_text
from girdercheck.report.plot_style import STYLES, canvas
from girdercheck.report.words import Words
from girdercheck.summary import Summary
from girdermodel.demands.records import HotSpot, WeldFatigue
from girdermodel.fatigue.damage import NORMAL_SLOPE, SHEAR_SLOPE

WELDS_IN_A_FIGURE, _COLUMNS = 12, 3
_LABELS = {"analytic": "nominal stress", "shell": "hot spot, coarse scan"}


def ranked_welds(summary: Summary) -> list[str]:
    """From the most utilised down, by any model."""
    worst: dict[str, float] = {}
    every = [(weld.weld, max(weld.utilisation)) for welds in summary.welds.values() for weld in welds]
    every += [(spot.weld, spot.utilisation) for spots in summary.hot_spots.values() for spot in spots]
    for name, used in every:
        worst[name] = max(worst.get(name, 0.0), used)
    return sorted(worst, key=lambda name: -worst[name])


def draw_welds(summary: Summary, names: list[str], length: float, words: Words, path: Path) -> None:
    units = words.units
    rows = math.ceil(len(names) / _COLUMNS)
    by_model: dict[str, dict[str, WeldFatigue]] = {m: {w.weld: w for w in welds} for m, welds in summary.welds.items()}
    highest = max([1.0, *(max(each[name].utilisation) for each in by_model.values() for name in names if name in each)])
    height = 0.7 + 1.75 * rows
    with canvas(path, height, rows, _COLUMNS, hspace=0.85, wspace=0.28, top=1 - 0.8 / height) as panels:
        entries = {}
        for axes, name in zip(panels, names, strict=False):
            for model, weld in ((model, each[name]) for model, each in by_model.items() if name in each):
                style = STYLES[model] | (
                    {} if weld.is_lengthwise else {"linestyle": "", "marker": "o", "markersize": 3}
                )
                entries[_LABELS[model]] = axes.plot(units.of(np.array(weld.x), "mm"), weld.utilisation, **style)[0]
            for model, spot in ((m, s) for m, spots in summary.hot_spots.items() for s in spots if s.weld == name):
                mark = {"color": STYLES[model]["color"], "markerfacecolor": "none", "markersize": 8}
                entries[f"hot spot, refined {model}"] = axes.plot(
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
    """Shell and solid refine the same toes, so they share a row."""
    units = words.units
    by_toe: dict[tuple[object, ...], dict[str, HotSpot]] = {}
    for model, spots in summary.hot_spots.items():
        for spot in spots:
            toe = spot.weld, spot.place.plate, spot.is_in_a_throat, round(spot.place.x / 50)
            row = by_toe.setdefault(toe, {})
            row[model] = max(spot, row.get(model, spot), key=lambda each: each.utilisation)
    rows: list[list[Cell | str]] = []
    for found in sorted(by_toe.values(), key=lambda each: -max(spot.utilisation for spot in each.values())):
        spot = max(found.values(), key=lambda each: each.utilisation)
        ranges = [
            f"{units.number(found[model].range, 'MPa')} ± {units.number(found[model].error, 'MPa', spot.range)}"
            if model in found
            else ""
            for model in ("shell", "solid")
        ]
        ratio = f"{found['shell'].range / found['solid'].range:.3f}" if len(found) == 2 and found["solid"].range else ""
        how = "in the throat" if spot.is_in_a_throat else f"{spot.direction} the girder"
        how = "shear in the throat" if spot.direction == "shear" else how
        where = f"{words.plate(spot.place.plate)}, {units.coordinate(spot.place.x)}; {how}"
        utilisation = spot.utilisation * (1 + spot.error / spot.range) if spot.range else 0.0
        used = Cell(utilisation_text(utilisation), "good" if utilisation <= 1 else "bad")
        slope = SHEAR_SLOPE if spot.direction == "shear" else NORMAL_SLOPE
        nominal = units.number(spot.nominal, "MPa")
        rows.append([words.plate(spot.weld), where, nominal, *ranges, ratio, number(utilisation**slope), used])
    headers = [units.heading(f"{model} range", "MPa") for model in ("Nominal", "Shell", "Solid")]
    return table(["Weld", "Toe", *headers, "Shell over solid", "Damage", "Utilisation"], rows)
