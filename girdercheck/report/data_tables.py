"""The tables of what a case gives: girder, welds, crane, duty and loads."""

from collections.abc import Iterator

from girdercheck.case.case import Case
from girdercheck.report.document import Table, table
from girdercheck.report.formatting import section_text
from girdercheck.report.units import Units
from girdercheck.report.words import Words, capitalised
from girdercheck.rules.loads.wheels import track_of
from girdercheck.rules.registry import rules_of
from girdermodel.comparison.analytic_result import GrossSection
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.geometry.fittings import stiffeners_of, transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.weld_lines import Joint, weld_lines_of
from girdermodel.loading.loads import OwnWeight, Pressure, SectionForces, TipForce
from girdermodel.loading.placing import Forces
from girdermodel.working.lines import Line

_MOST_LOADS = 60


def section_lines(section: GrossSection, mass: float) -> list[Line]:
    """Return the section's properties and the girder's `mass` (t) as lines of a calculation."""
    rows = (
        ("A", section.steel_area, "mm²", "steel area"),
        ("y_c", section.centroid[0], "mm", "centroid, from the centre line"),
        ("z_c", section.centroid[1], "mm", "centroid, from half the height"),
        ("I_y", section.vertical_inertia, "mm⁴", "in vertical bending"),
        ("I_z", section.lateral_inertia, "mm⁴", "in lateral bending"),
        ("W_top", section.top_modulus, "mm³", "section modulus of the top fibre"),
        ("W_bottom", section.bottom_modulus, "mm³", "of the bottom fibre"),
        ("m", mass, "t", "mass of the whole girder"),
    )
    return [Line(symbol=symbol, value=value, unit=unit, meaning=meaning) for symbol, value, unit, meaning in rows]


def _girder_rows(case: Case, units: Units) -> Iterator[tuple[str, str]]:
    girder = case.girder
    material = case.material
    mm = units.name("mm")
    strengths = f"yield strength {units.text(material.yield_strength, 'MPa')}"
    strengths += ", less for thick plates" if material.thickness_steps else ""
    if FailureMode.WELDS in rules_of(case).covers:
        strengths += f"; tensile strength {units.text(material.ultimate, 'MPa')}"
    yield "Steel", f"{material.name}: {strengths}; E = {units.text(material.E, 'MPa')}"
    yield "Length", f"{units.size(girder.length)} {mm}"
    held = (f"{units.position(x)}{' (fixed)' if x in girder.clamped_at else ''}" for x in girder.held_at)
    yield (
        "Supports",
        f"at x = {', '.join(held)} {mm}"
        + ("; on pads" if girder.bearing else "; end plates" if girder.end_plate else ""),
    )
    yield f"Section ({mm})", section_text(girder.section.model_dump(exclude_none=True), units.size)
    if plates := transverse_plates(girder):
        thicknesses = "/".join(dict.fromkeys(units.size(plate.thickness) for plate in plates))
        places = ", ".join(units.position(plate.x) for plate in plates)
        called = "Diaphragms" if girder.section.is_closed else "Transverse stiffeners"
        yield (
            f"{called} ({mm})",
            f"{len(plates)}, {thicknesses} thick, at x = {places}",
        )
    for bar in stiffeners_of(girder):
        where = f"{units.size(bar.below_top)} below the top" if bar.below_top else f"on the {bar.flange} flange"
        yield (
            f"Stiffener ({mm})",
            f"{' × '.join(units.size(size) for size in (bar.width, bar.lip, bar.thickness) if size)}, {where}",
        )
    if rail := girder.rail:
        profile = rail.profile or f"{units.size(rail.head)} × {units.size(rail.height or 0)} {mm}"
        yield "Rail", f"{profile}, {rail.fixing}" + (f", worn by {units.size(rail.wear)} {mm}" if rail.wear else "")


def _crane_rows(case: Case, units: Units) -> Iterator[tuple[str, str]]:
    crane = case.crane
    mm = units.name("mm")
    if crane is None:
        return
    yield "Crane", crane.layout
    yield "Hook load, trolley", f"{units.text(crane.capacity, 'N')}, {units.text(crane.trolley_weight, 'N')}"
    spacings = crane.wheel_base
    yield (
        "Wheels on this girder",
        f"{len(spacings) + 1}" + (f", {', '.join(map(units.size, spacings))} {mm} apart" if spacings else ""),
    )
    if crane.is_underslung:
        wheel = track_of(case.girder, crane).footprints(case.girder.reference_x, Forces(1))[-1]
        edge = section_at(case.girder, wheel.x).flange_width("bottom") / 2 - wheel.y
        yield "Wheels run", f"on the bottom flange, {units.size(edge)} {mm} from its edges"
    if crane.bridge is not None and crane.bridge_span:
        yield (
            "Bridge",
            f"{crane.cranes} of {units.text(crane.bridge, 'N')}, spanning {units.size(crane.bridge_span)} {mm}",
        )


def data_table(case: Case, units: Units) -> Table:
    """Tabulate the girder, the crane, the rule set and the duty."""
    rows = [*_girder_rows(case, units), *_crane_rows(case, units)]
    if case.rule_set:
        rows.append(("Rule set", case.rule_set))
    if duty := rules_of(case).duty_in_words():
        rows.append(("Duty", duty))
    return table(["Item", "Value"], rows, numbers=False)


def welds_table(case: Case, units: Units) -> Table:
    """Tabulate each weld with its kind and throat."""
    girder = case.girder
    words = Words.of_case(case, units)
    rows = []
    section = section_at(girder, girder.main_section_x)
    for weld in (weld for weld in weld_lines_of(girder) if weld.joint not in (Joint.PLAIN, Joint.ROOT)):
        attached = [section.named(weld.plates[0]).thickness]
        if weld.joint is Joint.DIAPHRAGM:
            attached = [plate.thickness for plate in transverse_plates(girder)]
        elif weld.joint is Joint.RAIL:
            attached = [section.of_kind("top")[0].thickness]
        throats = (
            "/".join(dict.fromkeys(units.size(weld.throat(thickness)) for thickness in attached))
            if weld.has_fillets
            else ""
        )
        kind = ("two fillets" if weld.size.sides == 2 else "one fillet") if weld.has_fillets else "full penetration"
        rows.append([capitalised(words.plate(weld.name)), kind, throats])
    return table(["Weld", "Kind", units.heading("Throat", "mm")], rows)


def _load_row(load: object, units: Units) -> list[str]:
    def forces(*values: float) -> list[str]:
        return [units.number(value, "N") if value else "" for value in values]

    if isinstance(load, Pressure):
        where = f"on the {load.surface.replace('_', ' ')}, {units.coordinate(load.x)}"
        where += f", y = {units.size(load.y)} {units.name('mm')}"
        size = f"{units.size(load.along)} × {units.size(load.across)} {units.name('mm')}"
        return [f"{where}, over {size}", *forces(load.down, load.lateral, load.axial)]
    if isinstance(load, TipForce):
        return ["at the tip", *forces(load.down, load.lateral, 0)]
    if isinstance(load, SectionForces):
        moment = f", moment {units.text(load.by_z, 'N·mm')}" if load.by_z else ""
        moment += f", lateral moment {units.text(load.by_y, 'N·mm')}" if load.by_y else ""
        return [f"on the section at {units.coordinate(load.x)}{moment}", *forces(0, 0, load.axial)]
    assert isinstance(load, OwnWeight)
    return [f"own weight × {load.down:g}", "", "", ""]


def loads_table(case: Case, units: Units) -> Table:
    """Tabulate the loads as they are solved, with their factors. A train stands where the models are compared."""
    rows = []
    uses = {"design": "strength", "service": "deflection"}
    rules = rules_of(case)
    if any(criterion.loading == "written" for criterion in rules.criteria.values()):
        uses["written"] = "written limits"
    for load_case in rules.load_cases:
        use = ", ".join(word for key, word in uses.items() if key in load_case.loadings) or "comparison"
        label = f"{load_case.name}{' (moving)' if load_case.moving_loads else ''}"
        rows += [[label, use, *_load_row(load, units)] for load in load_case.reference.loads[:_MOST_LOADS]]
        if (more := len(load_case.reference.loads) - _MOST_LOADS) > 0:
            rows.append([label, use, f"and {more} more, which are in case.json", "", "", ""])
    return table(
        [
            "Load case",
            "Checked for",
            "Load",
            *(units.heading(direction, "N") for direction in ("Down", "Lateral", "Along")),
        ],
        rows,
    )
