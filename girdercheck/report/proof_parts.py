"""The parts of a report that make up the calculation, in its order."""

from girdercheck.report import data_tables, plots, tables, weld_plots
from girdercheck.report.calculations import check_block, derivation_block
from girdercheck.report.document import Block, Calculation, Cell, Figure, Paragraph, table, verdict_cell
from girdercheck.report.formatting import percent, utilisation_text
from girdercheck.report.results import Results
from girdercheck.report.typesetting import inputs_and_steps
from girdercheck.report.utilisation import draw_utilisation
from girdercheck.rules.check import COLLAPSE, Check
from girdermodel.demands.failure_modes import MODE_TITLES, FailureMode

_TRANSFORMED = (
    "The area is the steel's alone. The centroid, I and W are those of the transformed section, in which laminate and "
    "adhesive count by their modulus over the steel's. W is for the steel's outer faces."
)


def ways_to_fail(results: Results) -> list[Block]:
    summary, rows = results.summary, list[list[Cell | str]]()
    for each in summary.failure_modes:
        ranked = sorted(each.checks, key=lambda name: -summary.checks[name].utilisation)
        titles = "; ".join(results.words.title(name, summary.checks[name]) for name in ranked)
        used = utilisation_text(summary.checks[ranked[0]].utilisation) if ranked else ""
        state = Cell(each.state, "unsure") if each.state == "not checked" else verdict_cell(each.state)
        words = " ".join(filter(None, [results.words.text(each.reason), titles and f"{titles}."]))
        rows.append([MODE_TITLES[each.mode], state, used, words])
    note = "A pass needs each of these assessed, or shown not to apply. The checks stand from the most utilised down."
    headers = ["Way to fail", "Verdict", "Utilisation", "Checks, or the reason"]
    return [Paragraph(note), table(headers, rows)] if rows else []


def data(results: Results) -> list[Block]:
    case, units = results.case, results.units
    blocks: list[Block] = [data_tables.data_table(case, units)]
    if FailureMode.WELDS in results.rules.covers and (welds := data_tables.welds_table(case, units)).rows:
        blocks.append(welds)
    return blocks


def _derivations(results: Results, topic: str) -> list[Block]:
    return [derivation_block(each, results.words) for each in results.summary.derivations if each.topic == topic]


def loads(results: Results) -> list[Block]:
    if results.case.crane:
        note = "Horizontal forces act either way, and the wheels stand anywhere that they can reach."
        return [Paragraph(note), *_derivations(results, "loads")]
    return [*_derivations(results, "loads"), data_tables.loads_table(results.case, results.units)]


def section(results: Results) -> list[Block]:
    girder, units = results.case.girder, results.units
    lines = data_tables.section_lines(results.analytic.section, results.summary.mass)
    note = _TRANSFORMED if girder.laminate else ""
    title = f"Gross section at {results.main_section}"
    return [Calculation(title, "", "", note, *inputs_and_steps(lines, units)), *_derivations(results, "section")]


def forces(results: Results) -> list[Block]:
    summary, units = results.summary, results.units
    blocks: list[Block] = []
    if summary.envelopes:
        plots.envelopes(summary.envelopes, results.words, results.figure("envelopes"))
        errors = [
            curve.error / (max(map(abs, [*curve.highest, *curve.lowest])) or 1)
            for result in results.solved.values()
            for curve in result.envelopes.values()
        ]
        caption = (
            "The largest and least values. Moment (sagging positive) and shear are the beam's, under the design loads."
        )
        caption += f" FE's peaks have mesh errors of up to {percent(max(errors), signed=False)}." if errors else ""
        blocks.append(Figure(results.figure("envelopes"), caption))
    note = (
        "What the supports exert on the girder, signed by the axes: the least and the largest under the design "
        "loads. Torque is about the middle of the underside, or the centre of a fixed end."
    )
    return [*blocks, Paragraph(note), tables.reactions_table(summary.reactions, units)]


def along_the_span(results: Results) -> list[Block]:
    if not results.summary.checks:
        return []
    draw_utilisation(results.case, results.summary, results.words, results.figure("utilisation"))
    caption = (
        "The governing place, and the most utilised checks along the span, over all load cases and trolley "
        "positions. A dot is a check's own value, with its mesh error."
    )
    return [Figure(results.figure("utilisation"), caption), *results.pictured("worst")]


def _topic(name: str, check: Check) -> str:
    if "fatigue" in name:
        return "fatigue"
    if name == COLLAPSE:
        return "collapse"
    return "search" if check.effect else "rules"


def checks(results: Results, topic: str) -> list[Block]:
    every = results.summary.checks.items()
    return [check_block(name, check, results.words) for name, check in every if _topic(name, check) == topic]


def fatigue(results: Results) -> list[Block]:
    summary, blocks = results.summary, checks(results, "fatigue")
    names = weld_plots.ranked_welds(summary)
    if names:
        worst = results.words.plate(names[0])
        blocks.insert(0, Paragraph(f"The most utilised in fatigue: {worst}."))
    for n, start in enumerate(range(0, len(names), weld_plots.WELDS_IN_A_FIGURE), 1):
        shown, path = names[start : start + weld_plots.WELDS_IN_A_FIGURE], results.figure(f"welds-{n}")
        weld_plots.draw_welds(summary, shown, results.case.girder.length, results.words, path)
        caption = (
            "Fatigue along each seam, from the worst down. Where damage is summed, it is the cube of the utilisation."
        )
        blocks.append(Figure(path, caption))
    if any(summary.hot_spots.values()):
        note = (
            "The toes that FE refined, with their mesh errors. The nominal range is the formulas' in the same plate, "
            "place and direction."
        )
        blocks += [Paragraph(note), weld_plots.hot_spot_table(summary, results.words), *results.pictured("hot-spot")]
    return blocks


def for_the_builder(results: Results) -> list[Block]:
    summary, blocks = results.summary, list[Block]()
    if summary.camber:
        note = "Upward, by the beam: the deflection under the dead load, and half of that under the static wheels."
        blocks += [Paragraph(note), tables.camber_table(summary.camber, results.units)]
    if summary.end_carriages:
        note = "Of the whole crane with its full load, without any factor, as the trolley crosses."
        blocks += [Paragraph(note), tables.carriage_table(summary.end_carriages, results.units)]
    return blocks
