"""The parts of a report on optima, on formulas against FE, and on the FE models themselves."""

import math
from collections.abc import Mapping

from girdercheck.report import plots, tables
from girdercheck.report.document import Block, Figure, Items, Paragraph, Viewer, table
from girdercheck.report.formatting import number, percent, section_text
from girdercheck.report.method import COMPARISON_METHOD
from girdercheck.report.results import Results
from girdermodel.comparison.fe_result import FeResult

_MOST_WATERFALLS = 3


def _web_height(section: Mapping[str, float]) -> float:
    return section["height"] - section["top_flange"] - section["bottom_flange"]


def optimum(results: Results) -> list[Block]:
    """Return the part on optimisation: the optima, the FE runs that verified them, and the closed form."""
    summary = results.summary
    blocks: list[Block] = []
    if summary.optimum:
        blocks.append(tables.optimum_table(summary, results.words))
    if summary.trials:
        blocks.append(tables.trials_table(summary, results.words))
    if closed := summary.closed_form:
        points = [(label.lower(), _web_height(best.section), best.area) for label, best in summary.optima.items()]
        plots.area_curves(closed, points, results.units, results.figure("closed-form"))
        governing = closed.governing.replace("_", " ")
        caption = f"The Lagrange optimum of Savković et al. (2013), for fixed plate ratios; {governing} governs it."
        blocks += [Figure(results.figure("closed-form"), caption), tables.criteria_table(closed, results.words)]
    return blocks


def cost(results: Results) -> list[Block]:
    """Return the table of costs, if the rule set has prices."""
    rows = [[name.replace("_", " "), number(value)] for name, value in results.summary.cost.items()]
    return [table(["Part", "Cost"], rows)] if rows else []


def comparison(results: Results) -> list[Block]:
    """Return the part that compares the models: each quantity by each model, test readings, and deflection curves."""
    quantities = results.summary.quantities
    explanation = results.words.text(results.summary.explanation, quantities)
    blocks: list[Block] = [Paragraph(explanation)] if explanation else []
    blocks.append(tables.comparison_table(quantities, results.words))
    if results.solved:
        blocks.append(Items(COMPARISON_METHOD))
    if results.analytic.printed:
        note = "System (12) of Tepić et al. (2014), as printed, omits the balance of moments at a mid-plate's joint:"
        blocks += [Paragraph(note), tables.column_table(quantities, "printed", "Printed system", results.words)]
    if any(quantity.measured is not None for quantity in quantities.values()):
        blocks += [Paragraph("Test readings:"), tables.column_table(quantities, "measured", "Measured", results.words)]
    by_model = results.analytic.curves | {model: result.curves for model, result in results.solved.items()}
    plots.deflections(results.comparison, by_model, results.words, results.figure("deflections"))
    caption = "Deflection of each model. A plate's is measured from the chord between its joints."
    return [*blocks, Figure(results.figure("deflections"), caption)]


def causes(results: Results) -> list[Block]:
    """Return the steps from the published formula to FE, for the largest deviations and for the first quantity."""
    refined = {key: quantity for key, quantity in results.summary.deciding.items() if quantity.refined is not None}
    if not refined:
        return []
    largest = sorted(refined, key=lambda key: -abs(refined[key].deviation or 0))[: _MOST_WATERFALLS - 1]
    shown = {key: refined[key] for key in (*largest, next(iter(refined)))}
    plots.waterfalls(shown, results.words, results.figure("causes"))
    return [Figure(results.figure("causes"), "From the published formula to FE. Each bar is one computed effect.")]


def taper(results: Results) -> list[Block]:
    """Return the part on a tapered cantilever: the parts of its deflection, and the prisms that match it."""
    summary = results.summary
    units = results.units
    analysis = results.summary.taper
    if analysis is None:
        return []
    error = percent(analysis.mean_section_error)
    total = sum(analysis.parts.values())
    parts = [
        [name, units.number(part, "mm", abs(total)), percent(part / total, signed=False) if total else ""]
        for name, part in analysis.parts.items()
    ]
    sections = {
        "the two bending deflections": analysis.equivalent,
        "those and the axial stiffness": analysis.equivalent_with_thickness,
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
        Paragraph(f"A prism of the mean section would change the bending deflection by {error}."),
    ]
    if analysis.theta:
        plots.equivalence(analysis, results.figure("equivalence"))
        caption = "Prisms with the same vertical bending deflection under a tip force."
        blocks.append(Figure(results.figure("equivalence"), caption))
    if reference_girder := summary.companions.get("equivalent"):
        blocks.append(
            tables.reference_girder_table(reference_girder, "Equivalent prism", summary.quantities, results.words)
        )
    return blocks


def single_cell(results: Results) -> list[Block]:
    """Return the comparison of a multi-cell box with one cell of equal area."""
    summary = results.summary
    units = results.units
    if reference_girder := summary.companions.get("single_cell"):
        return [
            Paragraph(
                f"One cell of equal area, in {units.name('mm')}: {section_text(reference_girder.section, units.size)}."
            ),
            tables.reference_girder_table(reference_girder, "One cell", summary.quantities, results.words),
        ]
    return []


def stability(results: Results) -> list[Block]:
    """Return the buckling and vibration modes that FE found, as tables and pictures."""
    summary = results.summary
    of_reference_girders = {name: girder.buckling for name, girder in summary.companions.items() if girder.buckling}
    blocks: list[Block] = []
    if buckling := summary.buckling_modes | of_reference_girders:
        blocks += [tables.buckling_table(buckling, results.words), *results.pictured("buckling")]
    if summary.vibration_modes:
        blocks += [tables.vibration_table(summary), *results.pictured("vibration")]
    return blocks


def _solver_check(result: FeResult) -> str:
    """Say which solver gave a model's static results, and that the two solvers matched."""
    text = f"The {result.model} model's static meshes were solved by {result.solver}."
    if result.solver_difference is None:
        return text
    # The difference itself is rounding noise, so only its order is printed.
    bound = 10 ** math.ceil(math.log10(max(result.solver_difference, 1e-8)))
    return (
        f"{text} On its first mesh, girdercheck's solver and scikit-fem differ by less than 1 part in {1 / bound:,.0f}."
    )


def models(results: Results) -> list[Block]:
    """Return the part on the FE models: the 3-D view, pictures, convergence and the meshes' sizes."""
    if not results.solved:
        return []
    from girdercheck.report.viewer import viewer_data

    units = results.units
    plots.convergence(results.solved, results.summary, results.words, results.figure("convergence"))
    rows = [
        [
            model,
            ", ".join(f"{count:,}" for count in result.unknowns),
            f"{result.elements[-1]:,}",
            units.number(result.mass, "t"),
            units.number(result.peak_stress, "MPa"),
        ]
        for model, result in results.solved.items()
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
        *(Paragraph(_solver_check(result)) for result in results.solved.values()),
    ]
