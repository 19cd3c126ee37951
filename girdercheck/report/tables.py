"""The tables of one case's report."""

from collections.abc import Mapping, Sequence

from girdercheck.report.document import TONES, Cell, Table, table, verdict_cell
from girdercheck.report.formatting import number, percent, ratio_text, section_text, verdict_words
from girdercheck.report.units import Units
from girdercheck.report.words import Words
from girdercheck.summary import Quantity, ReferenceGirder, Summary
from girdermodel.comparison.analytic_result import Camber, CarriageLoad, ClosedForm
from girdermodel.demands.records import BucklingMode, Reaction


def reactions_table(reactions: Sequence[Reaction], units: Units) -> Table:
    columns = {
        "vertical": ("Vertical", "N"),
        "sideways": ("Sideways", "N"),
        "axial": ("Along", "N"),
        "torque": ("Torque", "N·mm"),
        "moment_y": ("Moment about y", "N·mm"),
        "moment_z": ("Moment about z", "N·mm"),
    }
    rows = [
        [
            f"{'restraint, ' if reaction.restraint else ''}{units.coordinate(reaction.x)}",
            *(units.between(getattr(reaction, key), unit) for key, (_, unit) in columns.items()),
        ]
        for reaction in reactions
    ]
    return table(["Support", *(units.heading(*column) for column in columns.values())], rows)


def camber_table(camber: Sequence[Camber], units: Units) -> Table:
    rows = [
        [
            units.coordinate(each.x),
            *(units.number(value, "mm", 100) for value in (each.dead, each.live, each.camber)),
        ]
        for each in camber
    ]
    return table(["Place", *(units.heading(label, "mm") for label in ("Dead load", "Wheels", "Camber"))], rows)


def carriage_table(loads: Sequence[CarriageLoad], units: Units) -> Table:
    rows = [
        [units.coordinate(each.x), units.between(each.total, "N"), units.between(each.wheel, "N")] for each in loads
    ]
    return table(["End carriage or legs", units.heading("In all", "N"), units.heading("Each wheel", "N")], rows)


def _verdict(quantity: Quantity) -> Cell:
    if quantity.role != "decides":
        return Cell(verdict_words(quantity))
    if quantity.verdict != "disagree":
        return verdict_cell("" if quantity.verdict == "not compared" else quantity.verdict)
    return Cell(
        "disagree, " + ("safe side" if quantity.on_safe_side else "unsafe side"),
        "unsure" if quantity.on_safe_side else "bad",
    )


def comparison_table(quantities: Mapping[str, Quantity], words: Words) -> Table:
    units = words.units
    rows: list[list[Cell | str]] = [
        [
            words.quantity(name, q.plate),
            units.name(q.unit),
            *(units.number(value, q.unit, q.scale) for value in (q.analytic, q.shell, q.solid)),
            *(percent(q.mesh_error.get(model), signed=False) for model in ("shell", "solid")),
            ratio_text(q),
            percent(q.deviation),
            _verdict(q),
            units.number(q.refined, q.unit, q.scale),
            Cell(
                percent(q.deviations.get("refined")),
                TONES.get(q.verdicts.get("refined", ""), "") if q.role == "decides" else "",
            ),
        ]
        for name, q in quantities.items()
    ]
    headers = [
        "Quantity",
        "Unit",
        "Published",
        "Shell",
        "Solid",
        "Mesh error, shell",
        "Mesh error, solid",
        "Published over FE",
        "Deviation",
        "Verdict",
    ]
    return table([*headers, "Refined", "Its deviation"], rows)


def column_table(quantities: Mapping[str, Quantity], column: str, heading: str, words: Words) -> Table:
    """The `printed` or `measured` values against the reference."""
    units = words.units
    rows: list[list[Cell | str]] = [
        [
            words.quantity(name, q.plate),
            units.name(q.unit),
            *(units.number(value, q.unit, q.scale) for value in (getattr(q, column), q.analytic, q.shell, q.solid)),
            percent(q.deviations.get(column)),
            verdict_cell(q.verdicts.get(column, "")),
        ]
        for name, q in quantities.items()
        if getattr(q, column) is not None
    ]
    return table(["Quantity", "Unit", heading, "Published, mended", "Shell", "Solid", "Deviation", "Verdict"], rows)


def _checks_in_words(used: Mapping[str, float], summary: Summary, words: Words) -> str:
    titles = {words.title(name, summary.checks.get(name)): value for name, value in used.items()}
    return "; ".join(f"{title} {value:.2f}" for title, value in titles.items())


def _size_in_words(name: str, value: float, units: Units) -> str:
    is_a_count = name in ("cfrp_layers", "profile")
    return f"{name.replace('_', ' ')} {f'{value:g}' if is_a_count else units.size(value)}"


def optimum_table(summary: Summary, words: Words) -> Table:
    units = words.units
    rows = [
        [
            label,
            section_text(found.section, units.size)
            + (f", {found.cfrp_layers} CFRP layers" if "cfrp_layers" in found.values else ""),
            units.number(found.area, "mm²"),
            units.number(found.mass, "t"),
            number(found.cost),
            percent(found.saving_over_start),
            percent(found.saving_over_closed_form),
            number(found.buckling_factor),
            _checks_in_words(found.governing, summary, words),
        ]
        for label, found in summary.optima.items()
    ]
    headers = ["", units.heading("Section", "mm"), units.heading("Area", "mm²"), units.heading("Mass", "t"), "Cost"]
    headers += ["Saving on the start", "Saving on the closed form"]
    return table([*headers, "FE buckling factor", "Governing checks"], rows)


def trials_table(summary: Summary, words: Words) -> Table:
    units = words.units
    rows: list[list[Cell | str]] = [
        [
            str(n),
            ", ".join(_size_in_words(*each, units) for each in trial.values.items()),
            units.number(trial.area, "mm²"),
            number(trial.buckling_factor),
            _checks_in_words(dict([max(trial.utilisations.items(), key=lambda pair: pair[1])]), summary, words),
            verdict_cell("pass" if trial.passes else "fail"),
        ]
        for n, trial in enumerate(summary.trials, 1)
    ]
    return table(
        [
            "FE run",
            units.heading("Sizes", "mm"),
            units.heading("Area", "mm²"),
            "Buckling factor",
            "Largest utilisation",
            "Verdict",
        ],
        rows,
    )


def criteria_table(closed: ClosedForm, words: Words) -> Table:
    units = words.units
    rows = [
        [words.title(name, None), f"{c.ratio:.2f}", units.number(c.web_height, "mm"), units.number(c.area, "mm²")]
        for name, c in closed.criteria.items()
    ]
    return table(["Criterion alone", "Best h/b", units.heading("Web height", "mm"), units.heading("Area", "mm²")], rows)


def buckling_table(by_model: Mapping[str, list[BucklingMode]], words: Words) -> Table:
    units = words.units
    rows = [
        [
            model.replace("_", " "),
            number(mode.factor),
            percent(mode.error / mode.factor, signed=False),
            units.printed(mode.case)
            + ("" if mode.trolley is None else f", left wheel at {units.coordinate(mode.trolley)}"),
            f"{words.plate(mode.plate)}, from {' to '.join(units.coordinate(x) for x in mode.bay)}",
            ", ".join(f"{words.plate(plate)} {share:.0%}" for plate, share in mode.shares.items()),
        ]
        for model, modes in by_model.items()
        for mode in modes
    ]
    return table(["Model", "Factor", "Mesh error", "Load case", "What buckles", "Shares of the work"], rows)


def vibration_table(summary: Summary) -> Table:
    rows = [
        [model, number(mode.frequency), percent(mode.error / mode.frequency, signed=False), mode.character]
        + [f"{100 * share:.0f} %" for share in mode.effective_mass.values()]
        for model, modes in summary.vibration_modes.items()
        for n, mode in enumerate(modes)
        if n < 6 or max(mode.effective_mass.values()) > 0.1
    ]
    return table(["Model", "Hz", "Mesh error", "Character", "Horizontal mass", "Vertical mass", "Torsional mass"], rows)


def reference_girder_table(
    reference_girder: ReferenceGirder, heading: str, quantities: Mapping[str, Quantity], words: Words
) -> Table:
    units = words.units
    rows = []
    for name in dict.fromkeys([*reference_girder.own_values, *reference_girder.values]):
        own, other = reference_girder.own_values.get(name), reference_girder.values.get(name)
        if max(abs(own or 0), abs(other or 0)) > 1e-6:
            # Only a plate that this girder lacks can be missing among its quantities.
            unit, change = (
                quantities[name].unit if name in quantities else "mm",
                other / own - 1 if own and other else None,
            )
            values = units.number(own, unit), units.number(other, unit)
            error = units.number(reference_girder.mesh_error.get(name), unit, abs(other or 0))
            label = words.quantity(name, quantities[name].plate if name in quantities else None)
            rows.append([label, units.name(unit), *values, error, percent(change)])
    return table(["FE value", "Unit", "This girder", heading, "Its mesh error", "Difference"], rows)
