"""The tables of one case's report."""

from collections.abc import Mapping, Sequence

from girdercheck.report.document import TONES, Cell, Table, table, verdict_cell
from girdercheck.report.formatting import number, optimum_text, percent, ratio_text, verdict_words
from girdercheck.report.units import Units
from girdercheck.report.words import Words
from girdercheck.summary import Quantity, ReferenceGirder, Summary
from girdermodel.comparison.analytic_result import Camber, CarriageLoad, ClosedForm
from girdermodel.demands.records import BucklingMode, Reaction

_LOWEST_MODES = 6  # of vibration, which are always listed
_NOTABLE_MASS = 0.1  # the share of effective mass from which a higher mode is listed too


def reactions_table(reactions: Sequence[Reaction], units: Units) -> Table:
    """Tabulate the least and the largest reaction of each support and restraint."""
    columns = {
        "vertical": ("Vertical", "N"),
        "sideways": ("Lateral", "N"),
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
    """Tabulate the camber, and the two deflections that it is made of."""
    rows = [
        [
            units.coordinate(point.x),
            *(units.number(value, "mm", 100) for value in (point.dead, point.live, point.camber)),
        ]
        for point in camber
    ]
    return table(["Place", *(units.heading(label, "mm") for label in ("Dead load", "Wheels", "Camber"))], rows)


def carriage_table(loads: Sequence[CarriageLoad], units: Units) -> Table:
    """Tabulate the static loads of each end carriage on the runway."""
    rows = [
        [units.coordinate(load.x), units.between(load.total, "N"), units.between(load.wheel, "N")] for load in loads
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
    """Tabulate each quantity by each model, with its deviation and verdict."""
    units = words.units
    rows: list[list[Cell | str]] = [
        [
            words.quantity(key, quantity.plate),
            units.name(quantity.unit),
            *(
                units.number(value, quantity.unit, quantity.scale)
                for value in (quantity.analytic, quantity.shell, quantity.solid)
            ),
            *(percent(quantity.mesh_error.get(model), signed=False) for model in ("shell", "solid")),
            ratio_text(quantity),
            percent(quantity.deviation),
            _verdict(quantity),
            units.number(quantity.refined, quantity.unit, quantity.scale),
            Cell(
                percent(quantity.deviations.get("refined")),
                TONES.get(quantity.verdicts.get("refined", ""), "") if quantity.role == "decides" else "",
            ),
        ]
        for key, quantity in quantities.items()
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
    """Tabulate the `printed` or `measured` values against the reference model."""
    units = words.units
    rows: list[list[Cell | str]] = [
        [
            words.quantity(key, quantity.plate),
            units.name(quantity.unit),
            *(
                units.number(value, quantity.unit, quantity.scale)
                for value in (getattr(quantity, column), quantity.analytic, quantity.shell, quantity.solid)
            ),
            percent(quantity.deviations.get(column)),
            verdict_cell(quantity.verdicts.get(column, "")),
        ]
        for key, quantity in quantities.items()
        if getattr(quantity, column) is not None
    ]
    return table(["Quantity", "Unit", heading, "Published, mended", "Shell", "Solid", "Deviation", "Verdict"], rows)


def _checks_in_words(utilisations: Mapping[str, float], summary: Summary, words: Words) -> str:
    titles = {words.title(key, summary.checks.get(key)): value for key, value in utilisations.items()}
    return "; ".join(f"{title} {value:.2f}" for title, value in titles.items())


def _size_in_words(name: str, value: float, units: Units) -> str:
    is_a_count = name in ("cfrp_layers", "profile")
    return f"{name.replace('_', ' ')} {f'{value:g}' if is_a_count else units.size(value)}"


def optimum_table(summary: Summary, words: Words) -> Table:
    """Tabulate each optimum with its savings and its governing checks."""
    units = words.units
    rows = [
        [
            label,
            optimum_text(optimum, units.size),
            units.number(optimum.area, "mm²"),
            units.number(optimum.mass, "t"),
            number(optimum.cost),
            percent(optimum.saving_over_start),
            percent(optimum.saving_over_closed_form),
            number(optimum.buckling_factor),
            _checks_in_words(optimum.governing, summary, words),
        ]
        for label, optimum in summary.optima.items()
    ]
    headers = ["", units.heading("Section", "mm"), units.heading("Area", "mm²"), units.heading("Mass", "t"), "Cost"]
    headers += ["Saving on the start", "Saving on the closed form"]
    return table([*headers, "FE buckling factor", "Governing checks"], rows)


def trials_table(summary: Summary, words: Words) -> Table:
    """Tabulate each FE run of the search for the verified optimum."""
    units = words.units
    rows: list[list[Cell | str]] = [
        [
            str(run),
            ", ".join(_size_in_words(name, value, units) for name, value in trial.values.items()),
            units.number(trial.area, "mm²"),
            number(trial.buckling_factor),
            _checks_in_words(dict([max(trial.utilisations.items(), key=lambda pair: pair[1])]), summary, words),
            verdict_cell("pass" if trial.passes else "fail"),
        ]
        for run, trial in enumerate(summary.trials, 1)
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
    """Tabulate the closed form's optimum for each criterion alone."""
    units = words.units
    rows = [
        [
            words.title(name, None),
            f"{criterion.ratio:.2f}",
            units.number(criterion.web_height, "mm"),
            units.number(criterion.area, "mm²"),
        ]
        for name, criterion in closed.criteria.items()
    ]
    return table(["Criterion alone", "Best h/b", units.heading("Web height", "mm"), units.heading("Area", "mm²")], rows)


def buckling_table(by_model: Mapping[str, list[BucklingMode]], words: Words) -> Table:
    """Tabulate each model's buckling modes: factor, load case, and what buckles."""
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
    """Tabulate the lowest vibration modes, and any higher one that moves much mass."""
    rows = [
        [model, number(mode.frequency), percent(mode.error / mode.frequency, signed=False), mode.character]
        + [f"{100 * share:.0f} %" for share in mode.effective_mass.values()]
        for model, modes in summary.vibration_modes.items()
        for order, mode in enumerate(modes)
        if order < _LOWEST_MODES or max(mode.effective_mass.values()) > _NOTABLE_MASS
    ]
    return table(["Model", "Hz", "Mesh error", "Character", "Horizontal mass", "Vertical mass", "Torsional mass"], rows)


def reference_girder_table(
    reference_girder: ReferenceGirder, heading: str, quantities: Mapping[str, Quantity], words: Words
) -> Table:
    """Tabulate FE's values for this girder beside those for a reference girder."""
    units = words.units
    rows = []
    for name in dict.fromkeys([*reference_girder.own_values, *reference_girder.values]):
        own = reference_girder.own_values.get(name)
        other = reference_girder.values.get(name)
        if max(abs(own or 0), abs(other or 0)) > 1e-6:
            # Only a plate that this girder lacks can be missing among its quantities.
            unit = quantities[name].unit if name in quantities else "mm"
            change = other / own - 1 if own and other else None
            values = units.number(own, unit), units.number(other, unit)
            error = units.number(reference_girder.mesh_error.get(name), unit, abs(other or 0))
            label = words.quantity(name, quantities[name].plate if name in quantities else None)
            rows.append([label, units.name(unit), *values, error, percent(change)])
    return table(["FE value", "Unit", "This girder", heading, "Its mesh error", "Difference"], rows)
