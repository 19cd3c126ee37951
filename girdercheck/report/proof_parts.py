"""The parts of a report that make up the calculation, in its order."""

from enum import Enum, auto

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


class Topic(Enum):
    """The part of the report in which a check stands."""

    RULES = auto()
    FATIGUE = auto()
    SEARCH = auto()
    COLLAPSE = auto()


def ways_to_fail(results: Results) -> list[Block]:
    """Return the table of the ways to fail, each with its checks or the reason why it has none."""
    summary = results.summary
    rows: list[list[Cell | str]] = []
    for coverage in summary.failure_modes:
        ranked = sorted(coverage.checks, key=lambda key: -summary.checks[key].utilisation)
        titles = "; ".join(results.words.title(key, summary.checks[key]) for key in ranked)
        utilisation = utilisation_text(summary.checks[ranked[0]].utilisation) if ranked else ""
        state = Cell(coverage.state, "unsure") if coverage.state == "not checked" else verdict_cell(coverage.state)
        detail = " ".join(filter(None, [results.words.text(coverage.reason), titles and f"{titles}."]))
        rows.append([MODE_TITLES[coverage.mode], state, utilisation, detail])
    note = "A pass needs each of these assessed, or shown not to apply. The checks stand from the most utilised down."
    headers = ["Way to fail", "Verdict", "Utilisation", "Checks, or the reason"]
    return [Paragraph(note), table(headers, rows)] if rows else []


def data(results: Results) -> list[Block]:
    """Return the tables of what the case gives: girder, crane and welds."""
    case = results.case
    units = results.units
    blocks: list[Block] = [data_tables.data_table(case, units)]
    if FailureMode.WELDS in results.rules.covers and (welds := data_tables.welds_table(case, units)).rows:
        blocks.append(welds)
    return blocks


def _derivations(results: Results, topic: str) -> list[Block]:
    return [
        derivation_block(derivation, results.words)
        for derivation in results.summary.derivations
        if derivation.topic == topic
    ]


def loads(results: Results) -> list[Block]:
    """Return the derivation of a crane's loads, or the table of the loads that the case writes."""
    if results.case.crane:
        note = "Horizontal forces act either way, and the wheels stand anywhere that they can reach."
        return [Paragraph(note), *_derivations(results, "loads")]
    return [*_derivations(results, "loads"), data_tables.loads_table(results.case, results.units)]


def section(results: Results) -> list[Block]:
    """Return the properties of the gross section, and the rule set's derivations of the effective one."""
    girder = results.case.girder
    units = results.units
    lines = data_tables.section_lines(results.analytic.section, results.summary.mass)
    note = _TRANSFORMED if girder.laminate else ""
    title = f"Gross section at {results.main_section}"
    return [Calculation(title, "", "", note, *inputs_and_steps(lines, units)), *_derivations(results, "section")]


def forces(results: Results) -> list[Block]:
    """Return the envelopes of moment, shear and deflection, and the reactions."""
    summary = results.summary
    units = results.units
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
    """Return the figure of utilisation along the span, and FE's pictures of the governing stress."""
    if not any(check.place for check in results.summary.checks.values()):
        return []
    draw_utilisation(results.case, results.summary, results.words, results.figure("utilisation"))
    caption = (
        "The governing place, and the most utilised checks along the span, over all load cases and trolley "
        "positions. A dot is a check's own value, with its mesh error."
    )
    return [Figure(results.figure("utilisation"), caption), *results.pictured("worst")]


def _topic(check: Check) -> Topic:
    if FailureMode.FATIGUE in check.modes:
        return Topic.FATIGUE
    if check.key == COLLAPSE:
        return Topic.COLLAPSE
    return Topic.SEARCH if check.effect else Topic.RULES


def checks(results: Results, topic: Topic) -> list[Block]:
    """Return the calculation of each check that belongs to that part of the report."""
    by_key = results.summary.checks
    return [check_block(key, check, results.words) for key, check in by_key.items() if _topic(check) is topic]


def fatigue(results: Results) -> list[Block]:
    """Return the part on fatigue: its checks, the utilisation along each weld, and FE's hot spots."""
    summary = results.summary
    blocks = checks(results, Topic.FATIGUE)
    names = weld_plots.ranked_welds(summary)
    if names:
        worst = results.words.plate(names[0])
        blocks.insert(0, Paragraph(f"The most utilised in fatigue: {worst}."))
    for number, start in enumerate(range(0, len(names), weld_plots.WELDS_IN_A_FIGURE), 1):
        shown = names[start : start + weld_plots.WELDS_IN_A_FIGURE]
        path = results.figure(f"welds-{number}")
        weld_plots.draw_welds(summary, shown, results.case.girder.length, results.words, path)
        caption = (
            "Fatigue along each weld, from the worst down. Where damage is summed, it is the cube of the utilisation."
        )
        blocks.append(Figure(path, caption))
    if any(summary.hot_spots.values()):
        note = (
            "The toes that FE solved on finer meshes, with their mesh errors. The nominal range is the formulas' in "
            "the same plate, place and direction."
        )
        blocks += [Paragraph(note), weld_plots.hot_spot_table(summary, results.words), *results.pictured("hot-spot")]
    return blocks


def for_the_builder(results: Results) -> list[Block]:
    """Return a crane's camber, and its wheel loads on the runway."""
    summary = results.summary
    blocks: list[Block] = []
    if summary.camber:
        note = "Upward, by the beam: the deflection under the dead load, and half of that under the static wheels."
        blocks += [Paragraph(note), tables.camber_table(summary.camber, results.units)]
    if summary.end_carriages:
        note = "Of the whole crane with its full load, without any factor, as the trolley crosses."
        blocks += [Paragraph(note), tables.carriage_table(summary.end_carriages, results.units)]
    return blocks
