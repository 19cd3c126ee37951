"""The table and the picture of collapse load over the rules' resistance: `python -m studies.safety_map`."""

import math
import sys
from collections.abc import Sequence
from pathlib import Path
from statistics import median

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import TwoSlopeNorm

from girdercheck.report.plot_style import canvas
from studies.pages import ROOT, fill, markdown_table
from studies.rule_safety import FLANGE_SLENDERNESS, RULE_SETS, WEB_SLENDERNESS, Girder, crane_case, family, is_warned

_HEADERS = [
    "Rule set",
    "Girders it admits",
    "Least",
    "At web, flange",
    "Least, less mesh error",
    "Median",
    "Largest",
    "Below 1",
]
_SCALE = TwoSlopeNorm(1, 0.7, 4)


def _admitted(girders: Sequence[Girder], rules: str) -> list[Girder]:
    return [girder for girder in girders if girder.resistances[rules].is_admitted]


def overrated(girders: Sequence[Girder], rules: str) -> list[Girder]:
    """Return the admitted girders that are not shown to carry the rules' resistance, inconclusive ones included."""
    return [girder for girder in _admitted(girders, rules) if not girder.lower_ratio(rules) >= 1]


def unwarned(girders: Sequence[Girder], rules: str) -> list[Girder]:
    """Return the overrated girders for which the rules give no warning."""
    return [girder for girder in overrated(girders, rules) if not is_warned(crane_case(girder.slenderness, rules, 3e5))]


def _row(girders: Sequence[Girder], rules: str) -> list[str]:
    known = [girder for girder in _admitted(girders, rules) if math.isfinite(girder.wheel)]
    ratios = [girder.ratio(rules) for girder in known]
    least = min(known, key=lambda girder: girder.ratio(rules))
    return [
        f"`{rules}`",
        str(len(_admitted(girders, rules))),
        f"{min(ratios):.2f}",
        "{}, {}".format(*least.slenderness),
        f"{min(girder.lower_ratio(rules) for girder in known):.2f}",
        f"{median(ratios):.2f}",
        f"{max(ratios):.2f}",
        str(len(overrated(girders, rules))),
    ]


def _grid(axes: Axes, title: str, girders: Sequence[Girder], shades: Sequence[float], labels: Sequence[str]) -> None:
    cells = np.full((len(FLANGE_SLENDERNESS), len(WEB_SLENDERNESS)), np.nan)
    for girder, shade, label in zip(girders, shades, labels, strict=True):
        row, column = FLANGE_SLENDERNESS.index(girder.slenderness.flange), WEB_SLENDERNESS.index(girder.slenderness.web)
        cells[row, column] = shade
        axes.text(column, row, label, ha="center", va="center", fontsize=8)
    axes.imshow(cells, cmap="RdBu", norm=_SCALE, alpha=0.6, origin="lower", aspect="auto")
    axes.set_xticks(range(len(WEB_SLENDERNESS)), map(str, WEB_SLENDERNESS))
    axes.set_yticks(range(len(FLANGE_SLENDERNESS)), map(str, FLANGE_SLENDERNESS))
    axes.set(title=title, xlabel="web height / thickness", ylabel="flange width / thickness")
    axes.grid(False)


def _load_label(girder: Girder) -> str:
    return "?" if math.isnan(girder.wheel) else f"{girder.wheel / 1000:.0f}\n± {girder.error / 1000:.0f}"


def _label(girder: Girder, rules: str) -> str:
    if math.isnan(girder.wheel):
        return "?"
    if math.isnan(ratio := girder.ratio(rules)):
        return "–"
    return f"{ratio:.2f}" if girder.resistances[rules].is_admitted else f"({ratio:.2f})"


def _draw(girders: Sequence[Girder], path: Path) -> None:
    with canvas(path, 8.4, 3, 2, left=0.06, wspace=0.15, hspace=0.42) as (first, *others):
        loads = [_load_label(girder) for girder in girders]
        _grid(first, "force on each wheel at collapse (kN)", girders, [math.nan] * len(girders), loads)
        for axes, rules in zip(others, RULE_SETS, strict=True):
            shades = [girder.ratio(rules) if girder.resistances[rules].is_admitted else math.nan for girder in girders]
            labels = [_label(girder, rules) for girder in girders]
            _grid(axes, f"over the resistance of {rules}", girders, shades, labels)


def publish(girders: Sequence[Girder]) -> int:
    """Write the table and the picture. Return the number of girders that a rule set overrates without a warning."""
    _draw(girders, ROOT / "docs" / "images" / "map-collapse.png")
    table = markdown_table(_HEADERS, [_row(girders, rules) for rules in RULE_SETS])
    fill("maps.md", "make maps: collapse", table)
    count = sum(len(unwarned(girders, rules)) for rules in RULE_SETS)
    print(table, f"{count} girders are overrated without a warning", sep="\n")
    return count


if __name__ == "__main__":
    sys.exit(bool(publish(family())))
