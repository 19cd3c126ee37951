"""Load cases I to III of FEM 1.001 (1998), 2.2 and 2.3, from one reader's notes on it. Units N, mm and s.

The standard takes the two worst horizontal effects. Here travel, traverse and skewing all act at once.
"""

from collections.abc import Iterator

from girdercheck.rules.fem_1001.constants import Fem1001Constants
from girdercheck.rules.loads.combination import Combination, Combinations, CraneForces, Equilibrium, WorkCycleForces
from girdercheck.rules.standards.crane_facts import LEAST_DRIVE_FORCE, METRE_PER_SECOND, CraneFacts, G
from girdermodel.description.duty import Duty
from girdermodel.working.lines import Basis, Clause
from girdermodel.working.terms import Operand, Term, given, largest, least, let, sqrt, where

_AMPLIFYING = (1.00, 1.02, 1.05, 1.08, 1.11, 1.14, 1.17, 1.20)  # γc of A1 to A8
_SKEWING_PER_RATIO, _LEAST_SKEWING, _MOST_SKEWING = 0.025, 0.05, 0.2
_MOST_DRIVE_FORCE = given("k_max", 1 / 4, "", "most drive force over weight")
_LEAST_WEIGHT = 1.0  # N, so that a trolley without weight gives a mass ratio


def _clause(title: str, number: str) -> Clause:
    return Clause(title, f"FEM 1.001, {number}", Basis.SECOND_HAND)


def _times(factor: Term, forces: CraneForces) -> CraneForces:
    """Return the `forces` times a `factor`, each as a step of its own in the working."""
    names = ("k_G", "F_z", "k_y", "F_y", "F_y,1", "F_y,n", "F_x", "w_d", "M_d", "F_y,t", "M_l", "M_sp")
    units = ("", "N", "", "N", "N", "N", "N", "N/mm", "N·mm", "N", "N·mm", "N·mm")
    steps = zip(names, forces, units, strict=True)
    return CraneForces(*(let(name, factor * force, unit) if float(force) else 0.0 for name, force, unit in steps))


class _Loads:
    """The load cases of one crane. `amplifying` is γc (2.3.4), and `dynamic` is ψ on the hook load (2.2.2.1.1)."""

    def __init__(self, facts: CraneFacts, constants: Fem1001Constants, duty: Duty) -> None:
        self.facts = facts
        self.constants = constants
        self.is_runway = facts.crane.is_runway
        group = duty.appliance_group
        amplifying = given("γ_c", _AMPLIFYING[group - 1], "", f"amplifying coefficient of group A{group}")
        self.amplifying = facts.factor("duty_factor", "γ_c") if facts.factors.sets("duty_factor") else amplifying
        speed = least(facts.key("hoist_speed", "v_h", "mm/s") / METRE_PER_SECOND, 1)
        usual = largest(
            1 + constants.constant("dynamic_slope", "ξ") * speed, constants.constant("least_dynamic_factor", "ψ_min")
        )
        self.dynamic = facts.written_or("dynamic_factor", "ψ", usual, "dynamic coefficient")

    def _inertia(self, key: str, symbol: str) -> tuple[Term, Term]:
        """Return the horizontal force over the weight, of the structure and of the hook load (2.2.3.1, A-2.2.3).

        `key` is "lateral_factor" across the girder, or "braking_factor" along it. The load swings against the mass that
        moves: the trolley's when that traverses, or else the whole crane's.
        """
        facts = self.facts
        if facts.factors.sets(key):
            return (facts.factor(key, symbol),) * 2
        doubled = self.constants.constant("inertia_factor", "ψ_s")
        drive = let("j", facts.key("acceleration", "a", "mm/s²") / G, "", "acceleration in g")
        structure = let("k_S", largest(doubled * drive, LEAST_DRIVE_FORCE), "", "inertia of the structure")
        if facts.crane.guides_its_load:
            return structure, structure
        if self.is_runway == (key == "lateral_factor"):
            index = "t"
            mover = "trolley"
            weight = largest(facts.trolley, _LEAST_WEIGHT)
        else:
            index = "c"
            mover = "crane"
            weight = facts.bridge + facts.trolley
        ratio = let(f"μ_{index}", facts.capacity / weight, "", f"hook load over the {mover}'s weight")
        swing = let(f"ψ_h,{index}", where(ratio.value > 1, largest(doubled, sqrt(2 + ratio + 1 / ratio)), doubled))
        load = largest(least(swing * drive, _MOST_DRIVE_FORCE), structure)
        return structure, let(f"k_Q,{index}", load, "", f"inertia of the hook load when the {mover} moves")

    def on_wheels(self, key: str, symbol: str) -> Term:
        """Return the inertia force in N on this girder's wheels. One runway takes all the trolley's lateral force."""
        facts = self.facts
        structure, load = self._inertia(key, symbol)
        if self.is_runway and key == "lateral_factor":
            return structure * facts.trolley + load * facts.capacity
        return structure * facts.empty_on_wheels + load * facts.hook_on_wheels

    def skewing(self) -> CraneForces:
        """Return the forces of skewing, by 2.2.3.3: a couple of λ times the wheel load, with 0.05 ≤ λ ≤ 0.2.

        On a runway the wheels take the couple of any guide rollers.
        """
        facts = self.facts
        if not facts.crane.travels:
            return CraneForces()
        usual: Operand = _MOST_SKEWING
        if float(facts.guide_base):
            usual = least(largest(_SKEWING_PER_RATIO * facts.span / facts.guide_base, _LEAST_SKEWING), _MOST_SKEWING)
        force = facts.written_or("skewing_factor", "λ_s", usual, "skewing coefficient") * facts.corner_load
        if not self.is_runway:
            return CraneForces(skewing=facts.skewing_moment(force), trolley_skewing=facts.trolley_skewing)
        if facts.crane.guide_rollers and facts.crane.wheel_count > 1:
            force = force * facts.guide_base / facts.wheel_base
        force = let("H_s", force, "N", "skewing force")
        return CraneForces(at_first=force, at_last=-force if facts.crane.wheel_count > 1 else 0.0)

    def working(self) -> CraneForces:
        """Return case I without γc: own weight SG, the hook load ψ SL, and the horizontal forces SH."""
        facts = self.facts
        return self.skewing()._replace(
            dead=1.0,
            down=facts.empty_on_wheels + self.dynamic * facts.hook_on_wheels,
            sway=0.0 if self.is_runway else self._inertia("lateral_factor", "k_l,y")[0],
            lateral=self.on_wheels("lateral_factor", "k_l,y"),
            axial=self.on_wheels("braking_factor", "k_l,x"),
        )

    def _unloading(self) -> Combination:
        """Return the recoil of case I when the load is set down (2.2.2.3), or dropped if that is worse."""
        facts = self.facts
        clause = _clause("Case I: setting the load down", "2.2.2.3")
        recoil = let("ψ_u", -(self.dynamic - 1) / 2, "", "on the hook load, as it lands")
        name = "setting down"
        if facts.crane.drops_its_load and float(facts.release_factor) < float(recoil):
            recoil = facts.release_factor
            name = "release"
            clause = Clause("Case I: dropping the load", "EN 1991-3, 2.6, as FEM 1.001 has no rule", Basis.SECOND_HAND)
        forces = CraneForces(1.0, facts.empty_on_wheels + recoil * facts.hook_on_wheels)
        return Combination(f"case I ({name})", _times(self.amplifying, forces), clause)

    def _case_1(self) -> Iterator[tuple[str, CraneForces]]:
        """Yield the forces of case I without γc, each with a suffix to its name."""
        forces = self.working()
        yield "", forces
        if forces.skews_either_way(self.facts.girder):
            yield " (skewed the other way)", forces.skewed_the_other_way()

    def _at_the_buffer(self, speed_key: str) -> tuple[Term, Operand] | None:
        """Return the inertia over the weight of structure and hook load at a buffer, by 2.2.3.4.1.

        Return None where the buffer need not be checked, which is for a swinging load at a low speed.
        """
        crane = self.facts.crane
        speed = getattr(crane, speed_key)
        if not speed or (speed < self.constants.least_buffer_speed and not crane.guides_its_load):
            return None
        stop = self.facts.buffer_deceleration(speed_key)
        return stop, stop if crane.guides_its_load else 0.0

    def _buffers(self) -> Iterator[Combination]:
        """Yield the combinations at the crane's buffer and at the trolley's."""
        facts = self.facts
        resting = CraneForces(1.0, let("F_z", facts.empty_on_wheels + facts.hook_on_wheels, "N"))
        if facts.crane.travels and (stop := self._at_the_buffer("travel_speed")):
            force = stop[0] * facts.empty_on_wheels + stop[1] * facts.hook_on_wheels
            forces = resting._replace(sway=stop[0], lateral=let("F_y", force, "N"))
            if self.is_runway:
                forces = resting._replace(axial=let("F_x", force, "N"))
            yield Combination("buffer", forces, _clause("Case III: the crane's buffer", "2.2.3.4.1 and 2.3.3"))
        if stop := self._at_the_buffer("trolley_speed"):
            forces = resting._replace(axial=stop[0] * facts.empty_on_wheels + stop[1] * facts.hook_on_wheels)
            if self.is_runway:
                forces = resting._replace(lateral=stop[0] * facts.trolley + stop[1] * facts.capacity)
            clause = _clause("Case III: the trolley's buffer", "2.2.3.4.1 and 2.3.3")
            yield Combination("trolley's buffer", forces, clause)

    @property
    def _test_factor(self) -> Term:
        """The factor on the hook load in the worse of the dynamic and the static test (2.3.3)."""
        constants = self.constants
        return largest(
            constants.constant("dynamic_test", "ρ_1") * self.dynamic, constants.constant("static_test", "ρ_2")
        )

    def _case_3(self) -> Iterator[Combination]:
        """Yield the test loads, the buffers and a storm, still at the ordinary allowable stress."""
        facts = self.facts
        down = let("F_z", facts.empty_on_wheels + self._test_factor * facts.hook_on_wheels, "N")
        yield Combination("test", CraneForces(1.0, down), _clause("Case III: test loads", "2.3.3"))
        yield from self._buffers()
        if facts.crane.wind:
            on_girder, on_wheels = facts.wind(storm=True)
            forces = CraneForces(1.0, facts.empty_on_wheels, lateral=on_wheels, wind=on_girder)
            yield Combination("storm", forces, _clause("Case III: storm", "2.2.4.1 and 2.3.3"), in_a_storm=True)

    def stability(self) -> Iterator[Equilibrium]:
        """Yield the states for overturning: table 9.15.a, and the test loads and buffers of case III.

        Weights have no factor.
        """
        facts = self.facts
        constants = self.constants
        clause = _clause("Overturning and uplift of the crane", "9.15")
        yield Equilibrium("at rest", clause, constants.constant("stability_static", "γ_P"))
        yield Equilibrium("test load", clause, self._test_factor)
        hook = largest(constants.constant("stability_dynamic", "γ_P"), self.dynamic)
        inertia = self._inertia("lateral_factor", "k_l,y"), self._inertia("braking_factor", "k_l,x")
        yield Equilibrium("in motion", clause, hook, *inertia, wind=1.0)
        lost = -constants.constant("stability_backward", "γ_P")
        yield Equilibrium("load lost", clause, lost, wind=1.0, on_an_overhang=not facts.crane.drops_its_load)
        yield Equilibrium("storm", clause, wind=constants.constant("stability_storm", "γ_W"), storm=True)
        if stop := self._at_the_buffer("travel_speed"):
            yield Equilibrium("buffer", clause, 1.0, across=stop)
        if stop := self._at_the_buffer("trolley_speed"):
            yield Equilibrium("trolley's buffer", clause, 1.0, along=stop)

    def ordinary(self, in_wind: bool) -> Iterator[Combination]:
        """Yield the combinations of case I, and if `in_wind` those of case II too."""
        safety_1, safety_2, _ = self.constants.safety
        for suffix, forces in self._case_1():
            factored = _times(self.amplifying, forces)
            yield Combination(f"case I{suffix}", factored, _clause(f"Case I{suffix}: without wind", "2.2 and 2.3.1"))
            if in_wind:
                on_girder, on_wheels = self.facts.wind(storm=False)
                windy = factored._replace(lateral=let("F_y,w", factored.lateral + on_wheels, "N"), wind=on_girder)
                clause = _clause(f"Case II{suffix}: with wind", "2.2.4.1 and 2.3.2")
                yield Combination(f"case II{suffix}", windy, clause, safety_1 / safety_2)
        yield self._unloading()

    def exceptional(self) -> Iterator[Combination]:
        """Yield the combinations of case III, which has the highest allowable stress."""
        safety_1, _, safety_3 = self.constants.safety
        for combination in self._case_3():
            yield combination._replace(name=f"case III ({combination.name})", allowance=safety_1 / safety_3)


def combinations_of(facts: CraneFacts, constants: Fem1001Constants, duty: Duty) -> Combinations:
    """Return all of a crane's combinations after FEM 1.001: for strength, deflection, overturning and fatigue."""
    loads = _Loads(facts, constants, duty)
    full = loads.working()
    empty = _Loads(CraneFacts(facts.case, hook_is_empty=True), constants, duty).working()
    recoil = min(float(facts.release_factor), 0.0) if facts.crane.drops_its_load else 0.0
    lateral = [Combination("lateral", CraneForces(lateral=full.lateral))]
    if loads.is_runway:
        lateral.append(Combination("lateral, skewing", loads.skewing()))
    return Combinations(
        design=[*loads.ordinary(facts.crane.wind is not None), *loads.exceptional()],
        service=CraneForces(down=facts.crane.load_on_wheels()),
        lateral=lateral,
        working=list(loads.ordinary(in_wind=False)),
        stability=[] if loads.is_runway else list(loads.stability()),
        fatigue=WorkCycleForces(
            empty=empty,
            full=full,
            released=empty._replace(down=empty.down + recoil * facts.hook_on_wheels),
            clause=_clause("Fatigue: case I without γc", "3.6.3"),
        ),
    )
