"""The load groups of EN 1991-3, table 2.2, with partial factors, from others' implementations. Units N, mm and s.

They are written for runways. On a crane's own girder they are an analogy, with its inertia as the drive force.
"""

from collections.abc import Iterator

from boxgirder.schema.cranes.general import Runway
from boxgirder.schema.duty import Duty
from boxgirder.schema.standards.eurocode_3 import Eurocode3
from boxgirder.study.standards.combination import Combination, Combinations, CraneForces
from boxgirder.study.standards.crane_facts import LEAST_DRIVE_FORCE, METRE_PER_SECOND, CraneFacts, G
from boxgirder.working.lines import Basis, Clause
from boxgirder.working.terms import Operand, Term, given, largest, let

_HOISTING = {"HC1": (1.05, 0.17), "HC2": (1.10, 0.34), "HC3": (1.15, 0.51), "HC4": (1.20, 0.68)}  # φ2,min and β2
_STORM = "storm"
_SKEWING = 0.3  # the most that f = 0.3 (1 − exp(−250 α)) can be
_HORIZONTAL = {"sway": "k_y", "sideways": "F_y", "at_first": "F_y,1", "at_last": "F_y,n", "axial": "F_x"}


class _Loads:
    def __init__(self, facts: CraneFacts, rules: Eurocode3) -> None:
        self.facts, self.rules, self.is_runway = facts, rules, isinstance(facts.crane, Runway)
        lowest, slope = _HOISTING[facts.crane.hoist_class]
        speed = facts.key("hoist_speed", "v_h", "mm/s") / METRE_PER_SECOND
        usual = given("φ_2,min", lowest, "", f"of {facts.crane.hoist_class}") + given("β_2", slope) * speed
        self.phi_1, self.phi_5 = rules.constant("phi_1", "φ_1"), rules.constant("phi_5", "φ_5")
        self.phi_2 = facts.written_or("dynamic_factor", "φ_2", usual, "dynamic factor on the hook load")
        self.static = facts.empty_on_wheels + facts.hook_on_wheels
        self.gamma_g, self.gamma_q = rules.constant("gamma_g", "γ_G"), rules.constant("gamma_crane", "γ_Q")

    def clause(self, title: str, number: str, basis: Basis = Basis.SECOND_HAND) -> Clause:
        return Clause(title, f"EN 1991-3, {number}" + ("" if self.is_runway else ", by analogy"), basis)

    def _runway_drive(self) -> CraneForces:
        """2.7.2 and 2.7.3, for two driven wheels. HT is the larger of the two rails'."""
        facts = self.facts
        whole = facts.bridge + facts.trolley
        lightest = let("Q_r,min", (whole - facts.empty_on_wheels) / given("n_w", facts.wheel_count, "", "wheels"), "N")
        drive = let("K", 2 * self.rules.constant("friction", "μ") * lightest, "N", "drive force")
        along = let("H_L", self.phi_5 * drive / 2, "N", "along the rail")
        if facts.crane.sets("braking_factor"):
            along = let("H_L", facts.key("braking_factor", "k_x") * self.static, "N", "along the rail")
        if not float(facts.wheel_base):
            return CraneForces(axial=along)
        share = let("ξ_1", self.static / (whole + facts.capacity), "", "this rail's share of the weight")
        across = let("H_T", self.phi_5 * share * drive * (share - 0.5) * facts.span / facts.wheel_base, "N")
        return CraneForces(at_first=across, at_last=-across, axial=along)

    def drive(self) -> CraneForces:
        if self.is_runway:
            return self._runway_drive()
        facts = self.facts
        usual = self.phi_5 * largest(facts.key("acceleration", "a", "mm/s²") / G, LEAST_DRIVE_FORCE)
        across = facts.written_or("lateral_factor", "k_l,y", usual, "inertia across the girder")
        along = facts.written_or("braking_factor", "k_l,x", usual, "inertia along the girder")
        return CraneForces(sway=across, sideways=across * self.static, axial=along * self.static)

    def other_horizontal(self) -> Iterator[tuple[str, CraneForces, Clause]]:
        """Skewing is taken at its most, on the guiding wheel; and a runway has the trolley's force too."""
        facts, skewing = self.facts, self.clause("Group 5: skewing", "2.7.4")
        if not facts.travels:
            return
        factor = facts.written_or("skewing_factor", "f", _SKEWING, "skewing factor")
        if not self.is_runway:
            yield "group 5", CraneForces(skewing=facts.skewing_moment(factor)), skewing
            return
        force = let("H_S", factor * facts.corner_load, "N", "on the guiding wheel")
        yield "group 5", CraneForces(at_first=force), skewing
        if facts.wheel_count > 1:
            yield "group 5 (last wheel)", CraneForces(at_last=force), skewing._replace(title="Group 5: the other way")
        trolley = facts.key("lateral_factor", "k_l,y") * (facts.trolley + facts.capacity)
        yield "group 6", CraneForces(sideways=trolley), self.clause("Group 6: the trolley brakes", "2.7.5")

    def factored(self, dead: Operand, factor: Term, down: Operand, horizontal: CraneForces) -> CraneForces:
        found = {
            name: let(symbol, factor * force, "" if name == "sway" else "N")
            for name, symbol in _HORIZONTAL.items()
            if float(force := getattr(horizontal, name))
        }
        if float(horizontal.skewing):
            found["skewing"] = let("M_d", factor * horizontal.skewing, "N·mm")
        return CraneForces(dead, let("F_z", factor * down, "N"), **found)

    def _exceptional(self, dead: Term) -> Iterator[Combination]:
        facts, rules = self.facts, self.rules
        dynamic = let("φ_6", (1 + self.phi_2) / 2) * rules.constant("dynamic_test", "k_dyn")
        tested = largest(dynamic, rules.constant("static_test", "k_stat")) * facts.hook_on_wheels
        down = self.phi_1 * facts.empty_on_wheels + tested
        forces = self.factored(dead, rules.constant("gamma_test", "γ_T"), down, self.drive())
        yield Combination("group 8", forces, self.clause("Group 8: test loads", "2.10"))
        if facts.travels and facts.crane.travel_speed:
            stop = let("k_b", rules.constant("phi_7", "φ_7") * facts.buffer_deceleration)
            force, down = stop * self.static, let("F_z", self.static, "N")
            forces = CraneForces(1.0, down, stop, let("F_y", force, "N"))
            if self.is_runway:
                forces = CraneForces(1.0, down, axial=let("F_x", force, "N"))
            yield Combination("group 9", forces, self.clause("Group 9: buffer, with the hook load", "2.11.1"))
        if facts.crane.wind:
            (along, on_wheels), gamma = facts.wind(storm=True), rules.constant("gamma_q", "γ_W")
            forces = CraneForces(self.gamma_g, let("F_z", self.gamma_g * facts.empty_on_wheels, "N"))
            forces = forces._replace(
                sideways=let("F_y", gamma * on_wheels, "N"), wind=let("w_d", gamma * along, "N/mm")
            )
            yield Combination(_STORM, forces, Clause("Storm, out of service", "EN 1990, 6.10", Basis.RECALLED))

    def _in_wind(self, forces: CraneForces) -> CraneForces:
        if not self.facts.crane.wind:
            return forces
        (along, on_wheels), gamma = self.facts.wind(storm=False), self.rules.constant("gamma_q", "γ_W")
        sideways = gamma * on_wheels + forces.sideways if float(forces.sideways) else gamma * on_wheels
        return forces._replace(sideways=let("F_y,w", sideways, "N"), wind=let("w_d", gamma * along, "N/mm"))

    def _heavy(self) -> Iterator[Combination]:
        facts = self.facts
        dead = self.gamma_g if self.is_runway else let("k_G", self.gamma_g * self.phi_1, "", "on the girder's weight")
        lifting = self.phi_1 * facts.empty_on_wheels + self.phi_2 * facts.hook_on_wheels
        forces = self._in_wind(self.factored(dead, self.gamma_q, lifting, self.drive()))
        clause = self.clause("Group 1: hoisting while the crane accelerates", "2.6 and 2.7", Basis.CONFIRMED)
        clause = clause if self.is_runway else clause._replace(basis=Basis.SECOND_HAND)
        yield Combination("group 1", forces, clause)
        for name, horizontal, clause in self.other_horizontal():
            forces = self.factored(self.gamma_g, self.gamma_q, self.static, horizontal)
            yield Combination(name, self._in_wind(forces), clause)
        yield from self._exceptional(dead)

    def _light(self, heavy: Combination) -> Combination:
        """A working crane is one variable action, with one factor. Out of service it is own weight too."""
        relieving = self.rules.constant("gamma_g_relieving", "γ_G,inf")
        forces = heavy.forces._replace(dead=relieving)
        if heavy.name == _STORM:
            forces = forces._replace(down=let("F_z", relieving * self.facts.empty_on_wheels, "N"))
        clause = Clause(f"{heavy.name.capitalize()}, where own weight relieves", "EN 1990, 6.10", Basis.RECALLED)
        return Combination(f"{heavy.name} (light)", forces, clause)

    def design(self) -> Iterator[Combination]:
        """Own weight holds a pad down against any force that tips it, and relieves the next span of its wheels."""
        girder = self.facts.girder
        for n, heavy in enumerate(self._heavy()):
            yield heavy
            is_factored = float(heavy.forces.dead) > self.rules.gamma_g_relieving
            if (girder.bearing and is_factored) or (n == 0 and len(girder.segments) > 1):
                yield self._light(heavy)


def combinations_of(facts: CraneFacts, rules: Eurocode3, duty: Duty) -> Combinations:
    loads = _Loads(facts, rules)
    horizontal = [("group 1", loads.drive())]
    horizontal += [(name, forces) for name, forces, _ in loads.other_horizontal() if loads.is_runway]
    on_wheels = [(name, forces._replace(sway=0.0, axial=0.0)) for name, forces in reversed(horizontal)]
    empty = (1 + loads.phi_1) / 2 * facts.empty_on_wheels
    return Combinations(
        design=list(loads.design()),
        lateral=[Combination(f"lateral, {name}", forces) for name, forces in on_wheels if any(forces.horizontal)],
        empty=CraneForces(1.0, empty),
        full=CraneForces(1.0, let("F_z", empty + (1 + loads.phi_2) / 2 * facts.hook_on_wheels, "N")),
        fatigue=loads.clause("Fatigue: half of the dynamic effects, and no horizontal force", "2.12.1"),
    )
