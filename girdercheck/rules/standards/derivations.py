"""The calculations that lead up to the checks: of the loads, and of the section's effective widths."""

from collections.abc import Iterator

from analytic.plates.wheels import rail_and_flange_inertia
from girdercheck.rules.check import Derivation
from girdercheck.rules.loads.combination import Combinations, CraneForces
from girdercheck.rules.standards.effective_section import EffectiveSection
from girdercheck.rules.standards.local_loads import bending_factor, loaded_web
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.fittings import bay_at
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.rails import web_under_rail
from girdermodel.phrases import Key, phrase, x_is
from girdermodel.verification.verification import Verification
from girdermodel.working.lines import Basis, Clause, Line, lines_of
from girdermodel.working.terms import NAMED, Term, cube_root, given, let

_MEANINGS = {
    "dead": ("k_G", "", "factor on all that rests on the girder"),
    "down": ("F_z", "N", "downward, on all wheels of one crane"),
    "sway": ("k_y", "", "lateral acceleration of the girder, in g"),
    "lateral": ("F_y", "N", "lateral, shared between the wheels"),
    "at_first": ("F_y,1", "N", "lateral, on the first wheel"),
    "at_last": ("F_y,n", "N", "lateral, on the last wheel"),
    "axial": ("F_x", "N", "along the girder, shared between the wheels"),
    "wind": ("w_d", "N/mm", "wind on the girder"),
    "skewing": ("M_d", "N·mm", "bends the girder laterally, all along"),
    "trolley_skewing": ("F_y,t", "N", "lateral, on the first wheel and against it on the last"),
    "leg_moment": ("M_l", "N·mm", "from the rigid leg, tried at each support"),
    "spreading": ("M_sp", "N·mm", "from skewing at the feet of two rigid legs, all along the span"),
}


def _derived(topic: str, clause: Clause, lines: list[Line], note: str = "") -> Derivation:
    return Derivation.model_validate({"topic": topic, **clause._asdict(), "working": lines, "note": note})


def _results(forces: CraneForces) -> Iterator[Term]:
    """Yield each force of a combination that is not zero, as a step with its symbol, unit and meaning."""
    for name, force in forces._asdict().items():
        symbol, unit, meaning = _MEANINGS[name]
        if isinstance(force, Term) and float(force):
            is_a_step = force.operator == NAMED and force.operands and force.symbol == symbol
            yield let(symbol, force.operands[0] if is_a_step else force, unit, meaning)


def load_derivations(girder: Girder, combinations: Combinations) -> Iterator[Derivation]:
    """Derive each of a crane's combinations.

    A step that an earlier load case has shown is not shown again, but stands as an input.
    """
    shown: list[Line] = []
    searched = combinations.searched(girder)
    cases = [(combination.clause, combination.forces, combination in searched) for combination in combinations.design]
    if cycle := combinations.fatigue:
        cases.append((cycle.clause, cycle.full, True))
    for clause, forces, is_searched in cases:
        if clause is None:
            continue
        results = list(_results(forces))
        lines = lines_of(
            *results, known=[line for line in shown if line.symbol not in {result.symbol for result in results}]
        )
        shown += [line for line in lines if line.formula is not None]
        yield _derived(
            "loads", clause, lines, "" if is_searched else "An earlier load case covers it, so it is not solved."
        )


def rail_derivations(verification: Verification) -> Iterator[Derivation]:
    """Derive how a rail over a web spreads a wheel's force and torque."""
    girder = verification.girder
    wheel = next((sample for sample in verification.sample_wheels if sample.surface == "rail"), None)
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


def effective_width_derivations(girder: Girder, material: Material, imperfection: Term) -> Iterator[Derivation]:
    """Derive the effective width of each slender plate of the main section. `imperfection` is α of its stiffeners."""
    x = girder.main_section_x
    start, end = bay_at(girder, x)
    loading = "hogging" if girder.support == "cantilever" else "sagging"
    for reduced in EffectiveSection(section_at(girder, x), end - start, material, imperfection).reductions(loading):
        title = phrase("Effective width of ", Key(reduced.name, "plate"), f", {loading}, at ", x_is(x))
        clause = Clause(title, "EN 1993-1-5, 4.4 and 4.5", Basis.SECOND_HAND)
        yield _derived("section", clause, lines_of(reduced.factor))
