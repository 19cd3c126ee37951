"""Load cases I to III of FEM 1.001 (1998), 2.2 and 2.3, from one reader's notes on it. Units N, mm and s.

The standard takes the two worst horizontal effects. Here travel, traverse and skewing all act at once.
"""

from collections.abc import Iterator

from boxgirder.schema.cranes.general import Runway
from boxgirder.schema.duty import Duty
from boxgirder.schema.standards.fem_1001 import Fem1001
from boxgirder.study.standards.combination import Combination, Combinations, CraneForces
from boxgirder.study.standards.crane_facts import LEAST_DRIVE_FORCE, METRE_PER_SECOND, CraneFacts, G
from boxgirder.working.lines import Basis, Clause
from boxgirder.working.terms import Operand, Term, given, largest, least, let, sqrt, where

_AMPLIFYING = (1.00, 1.02, 1.05, 1.08, 1.11, 1.14, 1.17, 1.20)  # γc of A1 to A8
_SKEWING_PER_RATIO, _LEAST_SKEWING, _MOST_SKEWING = 0.025, 0.05, 0.2


def _clause(title: str, number: str) -> Clause:
    return Clause(title, f"FEM 1.001, {number}", Basis.SECOND_HAND)


def _times(factor: Term, forces: CraneForces) -> CraneForces:
    """Each force as a step of its own."""
    names = ("k_G", "F_z", "k_y", "F_y", "F_y,1", "F_y,n", "F_x", "w_d", "M_d")
    units = ("", "N", "", "N", "N", "N", "N", "N/mm", "N·mm")
    steps = zip(names, forces, units, strict=True)
    return CraneForces(*(let(name, factor * force, unit) if float(force) else 0.0 for name, force, unit in steps))


class _Loads:
    def __init__(self, facts: CraneFacts, rules: Fem1001, duty: Duty) -> None:
        self.facts, self.rules, self.is_runway = facts, rules, isinstance(facts.crane, Runway)
        group = duty.appliance_group
        amplifying = given("γ_c", _AMPLIFYING[group - 1], "", f"amplifying coefficient of group A{group}")
        self.amplifying = facts.key("duty_factor", "γ_c") if facts.crane.sets("duty_factor") else amplifying
        speed = least(facts.key("hoist_speed", "v_h", "mm/s") / METRE_PER_SECOND, 1)
        usual = largest(
            1 + rules.constant("dynamic_slope", "ξ") * speed, rules.constant("least_dynamic_factor", "ψ_min")
        )
        self.dynamic = facts.written_or("dynamic_factor", "ψ", usual, "dynamic coefficient")

    def _inertia(self, key: str, symbol: str) -> tuple[Term, Term]:
        """Horizontal force over weight, of the structure and of the swinging load (2.2.3.1, A-2.2.3)."""
        facts = self.facts
        if facts.crane.sets(key):
            return (facts.key(key, symbol),) * 2
        doubled = self.rules.constant("inertia_factor", "ψ_s")
        drive = let("j", facts.key("acceleration", "a", "mm/s²") / G, "", "acceleration in g")
        ratio = let("μ", facts.capacity / (facts.bridge + facts.trolley), "", "hook load over the crane's weight")
        swing = let("ψ_h", where(ratio.value > 1, largest(doubled, sqrt(2 + ratio + 1 / ratio)), doubled))
        return (
            let("k_S", largest(doubled * drive, LEAST_DRIVE_FORCE), "", "inertia of the structure"),
            let("k_Q", largest(swing * drive, LEAST_DRIVE_FORCE), "", "inertia of the hook load"),
        )

    def on_wheels(self, key: str, symbol: str, loaded: bool) -> Operand:
        """One rail of a runway takes all of the trolley's sideways force."""
        facts, (structure, load) = self.facts, self._inertia(key, symbol)
        if self.is_runway and key == "lateral_factor":
            return structure * facts.trolley + load * facts.capacity if loaded else structure * facts.trolley
        own = structure * facts.empty_on_wheels
        return own + load * facts.hook_on_wheels if loaded else own

    def skewing(self) -> CraneForces:
        """2.2.3.3: a couple of λ times the wheel load."""
        facts = self.facts
        if not facts.travels:
            return CraneForces()
        usual: Operand = _MOST_SKEWING
        if float(facts.wheel_base):
            usual = least(largest(_SKEWING_PER_RATIO * facts.span / facts.wheel_base, _LEAST_SKEWING), _MOST_SKEWING)
        factor = facts.written_or("skewing_factor", "λ_s", usual, "skewing coefficient")
        if not self.is_runway:
            return CraneForces(skewing=facts.skewing_moment(factor))
        force = let("H_s", factor * facts.corner_load, "N", "skewing force")
        return CraneForces(at_first=force, at_last=-force if facts.wheel_count > 1 else 0.0)

    def working(self, loaded: bool = True) -> CraneForces:
        """SG + ψ SL + SH, without skewing."""
        facts = self.facts
        return CraneForces(
            dead=1.0,
            down=facts.empty_on_wheels + self.dynamic * facts.hook_on_wheels if loaded else facts.empty_on_wheels,
            sway=0.0 if self.is_runway else self._inertia("lateral_factor", "k_l,y")[0],
            sideways=self.on_wheels("lateral_factor", "k_l,y", loaded),
        )

    def _case_1(self) -> Iterator[tuple[str, CraneForces]]:
        skewing, braking = self.skewing(), self.on_wheels("braking_factor", "k_l,x", loaded=True)
        forces = self.working()._replace(axial=braking)
        yield "", forces._replace(at_first=skewing.at_first, at_last=skewing.at_last, skewing=skewing.skewing)
        # Against the inertia, skewing adds at the other wheel, over a support and on an overhang.
        if float(skewing.at_first) or (float(skewing.skewing) and not self.facts.girder.is_one_simple_span):
            opposed = {name: -getattr(skewing, name) for name in ("at_first", "at_last", "skewing")}
            yield " (skewed the other way)", forces._replace(**opposed)

    def _case_3(self) -> Iterator[tuple[str, CraneForces, Clause]]:
        facts, rules = self.facts, self.rules
        tested = largest(rules.constant("dynamic_test", "ρ_1") * self.dynamic, rules.constant("static_test", "ρ_2"))
        down = let("F_z", facts.empty_on_wheels + tested * facts.hook_on_wheels, "N")
        yield "test", CraneForces(1.0, down), _clause("Case III: test loads", "2.3.3")
        if facts.travels and facts.crane.travel_speed:
            stop, down = facts.buffer_deceleration, let("F_z", facts.empty_on_wheels + facts.hook_on_wheels, "N")
            force = stop * facts.empty_on_wheels
            forces = CraneForces(1.0, down, stop, let("F_y", force, "N"))
            if self.is_runway:
                forces = CraneForces(1.0, down, axial=let("F_x", force, "N"))
            yield "buffer", forces, _clause("Case III: buffer, with the load swinging freely", "2.2.3.4.1 and 2.3.3")
        if facts.crane.wind:
            along, on_wheels = facts.wind(storm=True)
            forces = CraneForces(1.0, facts.empty_on_wheels, sideways=on_wheels, wind=along)
            yield "storm", forces, _clause("Case III: storm", "2.2.4.1 and 2.3.3")

    def design(self) -> Iterator[Combination]:
        first, second, third = self.rules.safety
        for suffix, forces in self._case_1():
            factored = _times(self.amplifying, forces)
            yield Combination(f"case I{suffix}", factored, _clause(f"Case I{suffix}: without wind", "2.2 and 2.3.1"))
            if self.facts.crane.wind:
                along, on_wheels = self.facts.wind(storm=False)
                windy = factored._replace(sideways=let("F_y,w", factored.sideways + on_wheels, "N"), wind=along)
                clause = _clause(f"Case II{suffix}: with wind", "2.2.4.1 and 2.3.2")
                yield Combination(f"case II{suffix}", windy, clause, first / second)
        for name, forces, clause in self._case_3():
            yield Combination(f"case III ({name})", forces, clause, first / third)


def combinations_of(facts: CraneFacts, rules: Fem1001, duty: Duty) -> Combinations:
    loads = _Loads(facts, rules, duty)
    full = loads.working()
    lateral = [Combination("lateral", CraneForces(sideways=full.sideways))]
    if loads.is_runway:
        lateral.append(Combination("lateral, skewing", loads.skewing()))
    return Combinations(
        design=list(loads.design()),
        lateral=lateral,
        empty=loads.working(loaded=False),
        full=full._replace(down=let("F_z", full.down, "N"), sideways=let("F_y", full.sideways, "N")),
        fatigue=_clause("Fatigue: case I without γc, skewing and braking", "3.6"),
    )
