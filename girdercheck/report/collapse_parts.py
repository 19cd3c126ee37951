"""The part of a report on collapse: the check, the load-deflection curve, the pictures and every path."""

from pathlib import Path

import numpy as np

from girdercheck.case.case import Case
from girdercheck.report import proof_parts
from girdercheck.report.document import Block, Figure, Paragraph, table
from girdercheck.report.formatting import number, percent
from girdercheck.report.plot_style import STYLES, canvas
from girdercheck.report.results import Results
from girdercheck.report.units import Units
from girdercheck.report.words import Words
from girdercheck.rules.check import governing_resistance
from girdercheck.verify.collapse_check import required_factor
from girdermodel.demands.collapse_records import CollapseLoad, CollapseTrial
from girdermodel.description.collapse import GAUGE_LENGTH

_COLOURS = {
    "first yield": "#d99a00",
    "linear buckling": "#8a4fa3",
    "rules' resistance": "#c2491d",
    "required": "#1c2228",
}
_FAR_ABOVE = 1.6  # of the collapse load; a higher mark would flatten the curve


def _marks(results: Results, load: CollapseLoad) -> dict[str, float]:
    """Return the load factors that are drawn as lines across the curve, by their labels."""
    summary = results.summary
    factors = {"first yield": load.first_yield, "linear buckling": load.linear_buckling}
    if (name := governing_resistance(summary.checks)) and summary.checks[name].utilisation > 0:
        factors["rules' resistance"] = 1 / summary.checks[name].utilisation
    if results.case.is_checked:
        factors["required"] = float(required_factor(results.rules, load.allowance))
    return {name: factor for name, factor in factors.items() if factor}


def _draw_curve(load: CollapseLoad, marks: dict[str, float], units: Units, path: Path) -> None:
    deflections = units.of(np.array(load.deflections), "mm")
    reached = load.governing.reached
    top = 1.1 * max([reached, *(factor for factor in marks.values() if factor < _FAR_ABOVE * reached)])
    with canvas(path, 3.6, right=0.7) as (axes,):
        axes.plot(deflections, load.factors, marker="o", markersize=3, label="imperfect girder", **STYLES["shell"])
        peak = int(np.abs(np.array(load.factors) - reached).argmin())
        label = f"{'collapse' if load.factor else 'last equilibrium'}, {reached:.3g}"
        axes.plot(deflections[peak], reached, "o" if load.factor else "x", markersize=8, label=label, **STYLES["shell"])
        for name, factor in sorted(marks.items(), key=lambda mark: -mark[1]):
            label = f"{name}, {factor:.3g}" + (" (above)" if factor > top else "")
            axes.axhline(factor, color=_COLOURS[name], linestyle="-" if name == "required" else "--", label=label)
        axes.set(
            xlabel=units.heading("mean deflection of the loads", "mm"), ylabel="factor on the loads", ylim=(0, top)
        )
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5))


def _assumptions(case: Case) -> str:
    assumed = case.collapse
    steel = "follows collapse.curve" if assumed.curve else f"hardens at E/{1 / assumed.hardening:.0f}"
    shapes = "modes of plates and girder and stiffeners' bows, one in full and the rest at 70 % (EN 1993-1-5, annex C)"
    if assumed.imperfection:
        shapes = "the first buckling mode alone"
    return (
        f"Shells with large displacements, in steel that yields and {steel}. Imperfections: {shapes}. "
        f"All loads grow by one factor. Collapse is the peak, or a plastic strain of "
        f"{100 * assumed.plastic_strain:g} % over {GAUGE_LENGTH:g} thicknesses."
    )


def _outcome(load: CollapseLoad, words: Words) -> str:
    imperfection = words.text(load.governing.imperfection)
    start = f"Inconclusive: the path reached {number(load.governing.reached)}"
    if load.factor:
        start = f"It collapses at {number(load.factor.value)} ± {load.factor.error:.2g} times the loads"
    return (
        f"{start} ({load.governing.ending}). "
        f"Most has yielded in the {words.place(load.place)}, with a plastic strain of up to "
        f"{percent(load.plastic_strain, signed=False)} at a point. The imperfection that governs: {imperfection}."
    )


def _row(trial: CollapseTrial, words: Words) -> list[str]:
    units = words.units
    wheel = "" if trial.trolley is None else f"left wheel at {units.coordinate(trial.trolley)}; "
    fine = f"fine about {units.coordinate(trial.x)}, for {words.plate(trial.reason)}"
    return [
        f"{units.printed(trial.case)}; {wheel}{fine}",
        words.text(trial.imperfection),
        str(trial.mesh),
        number(trial.reached),
        trial.ending,
    ]


def collapse(results: Results) -> list[Block]:
    """Return the part on collapse, or nothing if no collapse analysis has a result."""
    summary = results.summary
    units = results.units
    words = results.words
    if summary.collapse is None or (least := summary.collapse.least) is None:
        return []
    _draw_curve(least, _marks(results, least), units, results.figure("collapse"))
    caption = f"The path under “{units.printed(least.governing.case)}”, on the finest mesh."
    if key := governing_resistance(summary.checks):
        title = words.title(key, summary.checks[key])
        caption += f" The rules' resistance holds their margins: it is 1 over the utilisation in “{title}”."
    trials = [_row(trial, words) for load in summary.collapse.loads for trial in load.trials]
    return [
        Paragraph(_assumptions(results.case)),
        *(Paragraph(_outcome(load, words)) for load in summary.collapse.loads),
        *proof_parts.checks(results, proof_parts.Topic.COLLAPSE),
        Figure(results.figure("collapse"), caption),
        *results.pictured("collapse"),
        Paragraph("Every path that was followed:"),
        table(["Load position", "Imperfection", "Mesh", "Factor", "Ending"], trials),
    ]
