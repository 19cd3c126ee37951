"""The index's opening: whether the formulas are within the tolerance of FE, paper by paper."""

from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from matplotlib.ticker import StrMethodFormatter

from girdercheck.batch.listing import Listed
from girdercheck.report.document import Cell, Figure, Paragraph, Section, table
from girdercheck.report.formatting import percent
from girdercheck.report.plot_style import canvas
from girdercheck.summary import Quantity, Summary

_NO_PAPER = "Other designs"
_MARKERS = "os^Dvp"
_MOST_NAMED = 3
Compared = list[tuple[str, Quantity]]


def _fe_value(quantity: Quantity) -> float:
    return abs(quantity.solid if quantity.solid is not None else quantity.shell or 0.0)


def _worst(compared: Compared) -> tuple[str, float]:
    """Return the key of the quantity whose plain ratio to FE is furthest from 1, and that ratio less 1."""
    name, quantity = max(compared, key=lambda pair: abs((pair[1].ratio or 1) - 1))
    return name, (quantity.ratio or 1) - 1


def _answer(missed: Compared, unsafe: Compared) -> Cell:
    if any(quantity.verdict == "disagree" for _, quantity in missed):
        return Cell("no", "bad" if unsafe else "unsure")
    return Cell("inconclusive", "unsure") if missed else Cell("yes", "good")


def _row(paper: str, summaries: Sequence[Summary], compared: Compared) -> list[Cell | str]:
    missed = [(key, quantity) for key, quantity in compared if quantity.verdict != "agree"]
    unsafe = [
        (key, quantity) for key, quantity in missed if quantity.verdict == "disagree" and not quantity.on_safe_side
    ]
    negligible = [
        (key, quantity)
        for summary in summaries
        for key, quantity in summary.quantities.items()
        if quantity.role == "negligible" and key in summary.claimed
    ]
    worst, deviation = _worst(compared)
    return [
        paper,
        _answer(missed, unsafe),
        str(len(summaries)),
        f"{len(compared) - len(missed)} of {len(compared)}",
        percent(deviation),
        worst,
        ", ".join(list(dict.fromkeys(key for key, _ in unsafe))[:_MOST_NAMED]),
        f"{_worst(negligible)[0]} {percent(_worst(negligible)[1])}" if negligible else "",
    ]


def _scatter(by_paper: Mapping[str, Compared], tolerance: float, path: Path) -> None:
    """Plot each formula value against FE's, and their ratio, with the tolerance as a band."""
    with canvas(path, 4.4, 1, 2, wspace=0.22) as (values, ratios):
        fe_values = [_fe_value(quantity) for compared in by_paper.values() for _, quantity in compared]
        ends = np.array([min(fe_values) / 1.5, max(fe_values) * 1.5])
        band = {"color": "#17633a", "alpha": 0.25, "linewidth": 0, "label": f"±{100 * tolerance:g} %"}
        values.fill_between(ends, ends * (1 - tolerance), ends * (1 + tolerance), **band)
        ratios.fill_between(ends, -100 * tolerance, 100 * tolerance, **band)
        for index, (paper, compared) in enumerate(by_paper.items()):
            fe, ratio = np.array([(_fe_value(quantity), quantity.ratio or 1) for _, quantity in compared]).T
            style = {"marker": _MARKERS[index % len(_MARKERS)], "linestyle": "", "markersize": 4.5, "alpha": 0.8}
            values.plot(fe, fe * np.abs(ratio), label=f" {paper}", **style)
            ratios.plot(fe, 100 * (ratio - 1), **style)
        values.set(xscale="log", yscale="log", xlabel="FE (mm, MPa or Hz)", ylabel="published formula")
        ratios.set(xscale="log", xlabel="FE (mm, MPa or Hz)", ylabel="formula over FE, less 1 (%)")
        for axis in (values.xaxis, values.yaxis, ratios.xaxis):
            axis.set_major_formatter(StrMethodFormatter("{x:g}"))
            axis.set_minor_formatter(StrMethodFormatter(""))
        values.legend(fontsize=8)


def agreement_section(designs: Sequence[Listed], figure: Path) -> Section | None:
    """Return the part on agreement and draw its `figure`; or None if nothing was compared with FE."""
    summaries: dict[str, list[Summary]] = {}
    for summary in (design.summary for design in designs if design.summary and design.summary.deciding):
        summaries.setdefault(summary.paper or _NO_PAPER, []).append(summary)
    if not summaries:
        return None
    summaries = dict(sorted(summaries.items(), key=lambda pair: (pair[0] == _NO_PAPER, pair[0])))
    by_paper = {
        paper: [pair for summary in of_paper for pair in summary.deciding.items()]
        for paper, of_paper in summaries.items()
    }
    tolerances = {summary.tolerance for of_paper in summaries.values() for summary in of_paper}
    tolerance = min(tolerances)
    _scatter(by_paper, tolerance, figure)
    headers = ["Paper", "Holds", "Cases", "Values within", "Worst", "In", "Misses on the unsafe side"]
    rows = [_row(paper, summaries[paper], compared) for paper, compared in by_paper.items()]
    lead = "Each published formula against converged FE, for the quantities that decide its cases."
    if len(tolerances) > 1:
        lead += " Each case is judged by its own tolerance; the band is the narrowest."
    return Section(
        f"Does {100 * tolerance:g} % hold?",
        [
            Paragraph(lead),
            table([*headers, "Worst negligible value"], rows),
            Figure(figure, "Formula against FE, with the tolerance as a band. Each point is one quantity of one case."),
        ],
    )
