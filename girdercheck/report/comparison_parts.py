"""The parts of a report on optima, on formulas against FE, and on the FE models themselves."""

from girdercheck.report import plots, tables
from girdercheck.report.document import Block, Figure, Items, Paragraph, Viewer, table
from girdercheck.report.formatting import number, percent, section_text
from girdercheck.report.method import COMPARISON_METHOD
from girdercheck.report.results import Results

_MOST_WATERFALLS = 3


def optimum(results: Results) -> list[Block]:
    summary, units, blocks = results.summary, results.units, list[Block]()
    blocks += [tables.optimum_table(summary, results.words)] if summary.optimum else []
    blocks += [tables.trials_table(summary, results.words)] if summary.trials else []
    if closed := summary.closed_form:
        points = [
            (label.lower(), o.section["height"] - o.section["top_flange"] - o.section["bottom_flange"], o.area)
            for label, o in summary.optima.items()
        ]
        plots.area_curves(closed, points, units, results.figure("closed-form"))
        governing = closed.governing.replace("_", " ")
        caption = f"The Lagrange optimum of Savković et al. (2013), for fixed plate ratios; {governing} governs it."
        blocks += [Figure(results.figure("closed-form"), caption), tables.criteria_table(closed, results.words)]
    return blocks


def cost(results: Results) -> list[Block]:
    rows = [[name.replace("_", " "), number(value)] for name, value in results.summary.cost.items()]
    return [table(["Part", "Cost"], rows)] if rows else []


def comparison(results: Results) -> list[Block]:
    quantities = results.summary.quantities
    explanation = results.words.text(results.summary.explanation, quantities)
    blocks: list[Block] = [Paragraph(explanation)] if explanation else []
    blocks.append(tables.comparison_table(quantities, results.words))
    if results.solved:
        blocks.append(Items(COMPARISON_METHOD))
    if results.analytic.printed:
        note = "System (12) of Tepić et al. (2014), as printed, omits the balance of moments at a mid-plate's joint:"
        blocks += [Paragraph(note), tables.column_table(quantities, "printed", "Printed system", results.words)]
    if any(q.measured is not None for q in quantities.values()):
        blocks += [Paragraph("Test readings:"), tables.column_table(quantities, "measured", "Measured", results.words)]
    by_model = results.analytic.curves | {model: result.curves for model, result in results.solved.items()}
    plots.deflections(results.comparison, by_model, results.words, results.figure("deflections"))
    caption = "Deflection of each model. A plate's is measured from the chord between its joints."
    return [*blocks, Figure(results.figure("deflections"), caption)]


def causes(results: Results) -> list[Block]:
    unverified = {name: q for name, q in results.summary.deciding.items() if q.refined is not None}
    if not unverified:
        return []
    largest = sorted(unverified, key=lambda name: -abs(unverified[name].deviation or 0))[: _MOST_WATERFALLS - 1]
    plots.waterfalls(
        {name: unverified[name] for name in dict.fromkeys([*largest, next(iter(unverified))])},
        results.words,
        results.figure("causes"),
    )
    return [Figure(results.figure("causes"), "From the published formula to FE. Each bar is one computed effect.")]


def taper(results: Results) -> list[Block]:
    summary, units, found = results.summary, results.units, results.summary.taper
    if found is None:
        return []
    total = sum(found.parts.values())
    parts = [
        [name, units.number(part, "mm", abs(total)), percent(part / total, signed=False) if total else ""]
        for name, part in found.parts.items()
    ]
    sections = {
        "the two bending deflections": found.equivalent,
        "those and the axial stiffness": found.equivalent_with_thickness,
    }
    rows = [
        [
            name,
            *(units.number(sizes.get(key), "mm") for key in ("height", "width")),
            number(sizes.get("thickness_factor")),
        ]
        for name, sizes in sections.items()
        if sizes
    ]
    blocks: list[Block] = [
        table(["Part of the tip deflection (Jovanović 1998)", units.name("mm"), "Share"], parts),
        table(
            ["Prism that matches", units.heading("Height", "mm"), units.heading("Width", "mm"), "Thickness factor"],
            rows,
        ),
        Paragraph(
            f"A prism of the mean section would change the bending deflection by {percent(found.mean_section_error)}."
        ),
    ]
    if found.theta:
        plots.equivalence(found, results.figure("equivalence"))
        caption = "Prisms with the same vertical bending deflection under a tip force."
        blocks.append(Figure(results.figure("equivalence"), caption))
    if reference_girder := summary.companions.get("equivalent"):
        blocks.append(
            tables.reference_girder_table(reference_girder, "Equivalent prism", summary.quantities, results.words)
        )
    return blocks


def single_cell(results: Results) -> list[Block]:
    summary, units = results.summary, results.units
    if reference_girder := summary.companions.get("single_cell"):
        return [
            Paragraph(
                f"One cell of equal area, in {units.name('mm')}: {section_text(reference_girder.section, units.size)}."
            ),
            tables.reference_girder_table(reference_girder, "One cell", summary.quantities, results.words),
        ]
    return []


def stability(results: Results) -> list[Block]:
    summary = results.summary
    buckles = summary.buckling_modes | {name: c.buckling for name, c in summary.companions.items() if c.buckling}
    blocks: list[Block] = (
        [tables.buckling_table(buckles, results.words), *results.pictured("buckling")] if buckles else []
    )
    return blocks + (
        [tables.vibration_table(summary), *results.pictured("vibration")] if summary.vibration_modes else []
    )


def models(results: Results) -> list[Block]:
    if not results.solved:
        return []
    from girdercheck.report.viewer import viewer_data

    units = results.units
    plots.convergence(results.solved, results.summary, results.words, results.figure("convergence"))
    rows = [
        [
            m,
            ", ".join(f"{n:,}" for n in r.unknowns),
            f"{r.elements[-1]:,}",
            units.number(r.mass, "t"),
            units.number(r.peak_stress, "MPa"),
        ]
        for m, r in results.solved.items()
    ]
    headers = [
        "Model",
        "Unknowns of each mesh",
        "Elements",
        units.heading("Mass", "t"),
        units.heading("Largest von Mises stress", "MPa"),
    ]
    return [
        Viewer(viewer_data(results.folder, next(iter(results.solved.values())), units)),
        *results.pictured("static"),
        Figure(results.figure("convergence"), "Every value on every mesh. The band is a quarter of the tolerance."),
        table(headers, rows),
    ]
