"""The calculations that lead up to the checks: of the loads, and of the section's effective widths."""

from collections.abc import Iterator

from analytic.plates.wheels import rail_and_flange_inertia
from girdercheck.case.case import Case
from girdercheck.case.crane_kinds import GeneralCrane
from girdercheck.rules.loads.combination import CraneForces
from girdercheck.rules.standards.batch import Setting
from girdercheck.rules.standards.combinations import combinations_of
from girdercheck.rules.standards.local_loads import bending_factor, loaded_web
from girdermodel.demands.records import Derivation
from girdermodel.geometry.fittings import bay_at
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.rails import web_under_rail
from girdermodel.phrases import Key, phrase, x_is
from girdermodel.working.lines import Basis, Clause, Line, lines_of
from girdermodel.working.terms import NAMED, Term, cube_root, given, let

_MEANINGS = {
    "dead": ("k_G", "", "factor on all that rests on the girder"),
    "down": ("F_z", "N", "downward, on all wheels of one crane"),
    "sway": ("k_y", "", "sideways acceleration of the girder, in g"),
    "lateral": ("F_y", "N", "sideways, shared between the wheels"),
    "at_first": ("F_y,1", "N", "sideways, on the first wheel"),
    "at_last": ("F_y,n", "N", "sideways, on the last wheel"),
    "axial": ("F_x", "N", "along the girder, shared between the wheels"),
    "wind": ("w_d", "N/mm", "wind on the girder"),
    "skewing": ("M_d", "N·mm", "bends the girder sideways, all along"),
    "trolley_skewing": ("F_y,t", "N", "sideways, on the first wheel and against it on the last"),
    "leg_moment": ("M_l", "N·mm", "from the rigid leg, tried at each support"),
    "spreading": ("M_sp", "N·mm", "from skewing at the feet of two rigid legs, all along the span"),
}


def _derived(topic: str, clause: Clause, lines: list[Line], note: str = "") -> Derivation:
    return Derivation.model_validate({"topic": topic, **clause._asdict(), "working": lines, "note": note})


def _results(forces: CraneForces) -> Iterator[Term]:
    for name, force in forces._asdict().items():
        symbol, unit, meaning = _MEANINGS[name]
        if isinstance(force, Term) and float(force):
            is_a_step = force.operator == NAMED and force.operands and force.symbol == symbol
            yield let(symbol, force.operands[0] if is_a_step else force, unit, meaning)


def _crane_loads(case: Case, crane: GeneralCrane) -> Iterator[Derivation]:
    """A step that an earlier load case has shown is not shown again, but stands as an input."""
    combinations, shown = combinations_of(case, crane), list[Line]()
    searched = combinations.searched(case.girder)
    cases = [(each.clause, each.forces, each in searched) for each in combinations.design]
    for clause, forces, is_searched in (*cases, (combinations.fatigue, combinations.full, True)):
        if clause is None:
            continue
        results = list(_results(forces))
        lines = lines_of(
            *results, known=[line for line in shown if line.symbol not in {each.symbol for each in results}]
        )
        shown += [line for line in lines if line.formula is not None]
        yield _derived(
            "loads", clause, lines, "" if is_searched else "An earlier load case covers it, so it is not solved."
        )


def _under_the_rail(setting: Setting) -> Iterator[Derivation]:
    girder = setting.demand.girder
    wheel = next((each for each in setting.demand.verification.sample_wheels if each.surface == "rail"), None)
    if wheel is None or web_under_rail(girder) is None:
        return
    level = min(section_at(girder, wheel.x).web_levels, key=lambda y: abs(y - wheel.y))
    web = loaded_web(girder, wheel, level)
    inertia = given("I_rf", rail_and_flange_inertia(girder, wheel), "mm⁴", "of rail and flange, by table 5.1")
    length = let("l_eff", 3.25 * cube_root(inertia / given("t_w", web.thickness, "mm", "web")), "mm")
    clause = Clause(
        "Length over which the rail spreads a wheel, at " + x_is(wheel.x), "EN 1993-6, 5.7.1", Basis.SECOND_HAND
    )
    yield _derived("section", clause, lines_of(length))
    clause = Clause("Bending of the web by a wheel's torque, at " + x_is(wheel.x), "EN 1993-6, 5.7.3", Basis.RECALLED)
    yield _derived("section", clause, lines_of(bending_factor(girder, wheel.x, web)))


def _effective_widths(setting: Setting) -> Iterator[Derivation]:
    girder, x = setting.demand.girder, setting.demand.girder.main_section_x
    (start, end), loading = bay_at(girder, x), "hogging" if girder.support == "cantilever" else "sagging"
    for each in setting.effective_section(section_at(girder, x), end - start).reductions(loading):
        title = phrase("Effective width of ", Key(each.name, "plate"), f", {loading}, at ", x_is(x))
        clause = Clause(title, "EN 1993-1-5, 4.4 and 4.5", Basis.SECOND_HAND)
        yield _derived("section", clause, lines_of(each.factor))


def load_derivations(case: Case) -> list[Derivation]:
    """Of a crane, under any rules."""
    if isinstance(case.crane, GeneralCrane):
        return list(_crane_loads(case, case.crane))
    if case.crane:
        clause = Clause("Wheel loads", f"The rule set {case.crane.rules}", Basis.PAPER)
        return [_derived("loads", clause, lines_of(*case.crane.wheel_forces()))]
    return []


def section_derivations(setting: Setting) -> list[Derivation]:
    return [*_under_the_rail(setting), *(_effective_widths(setting) if setting.margins.effective_widths else ())]
