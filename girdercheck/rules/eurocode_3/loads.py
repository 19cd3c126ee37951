"""The load groups of EN 1991-3, table 2.2, with partial factors, from others' implementations. Units N, mm and s.

They are written for runways. On a crane's own girder they are an analogy, with its inertia as the drive force.
"""

from collections.abc import Iterator
from functools import partial

from girdercheck.rules.eurocode_3.constants import Eurocode3Constants
from girdercheck.rules.eurocode_3.skewing import skewing_forces
from girdercheck.rules.loads.combination import Combination, Combinations, CraneForces, Equilibrium, WorkCycleForces
from girdercheck.rules.standards.crane_facts import LEAST_DRIVE_FORCE, METRE_PER_SECOND, CraneFacts, G
from girdermodel.working.lines import Basis, Clause
from girdermodel.working.terms import Operand, Term, given, largest, let

_HOISTING = {"HC1": (1.05, 0.17), "HC2": (1.10, 0.34), "HC3": (1.15, 0.51), "HC4": (1.20, 0.68)}  # φ2,min and β2
_STORM = "storm"
_TROLLEY_STOP = 0.1  # of trolley and swinging load: 2.11.2
_PARTIAL_FACTORS = ("gamma_g", "gamma_g_relieving", "gamma_q", "gamma_crane")
_HORIZONTAL = {
    "sway": ("k_y", ""),
    "lateral": ("F_y", "N"),
    "at_first": ("F_y,1", "N"),
    "at_last": ("F_y,n", "N"),
    "axial": ("F_x", "N"),
    "skewing": ("M_d", "N·mm"),
    "trolley_skewing": ("F_y,t", "N"),
    "spreading": ("M_sp", "N·mm"),
}


class _Loads:
    """The load groups of one crane. `static` is the load in N on this girder's wheels, without any factor."""

    def __init__(self, facts: CraneFacts, constants: Eurocode3Constants) -> None:
        self.facts = facts
        self.constants = constants
        self.is_runway = facts.crane.is_runway
        lowest, slope = _HOISTING[facts.factors.hoist_class]
        speed = facts.key("hoist_speed", "v_h", "mm/s") / METRE_PER_SECOND
        usual = given("φ_2,min", lowest, "", f"of {facts.factors.hoist_class}") + given("β_2", slope) * speed
        self.phi_1 = constants.constant("phi_1", "φ_1")
        self.phi_5 = constants.constant("phi_5", "φ_5")
        self.phi_2 = facts.written_or("dynamic_factor", "φ_2", usual, "dynamic factor on the hook load")
        self.static = facts.empty_on_wheels + facts.hook_on_wheels
        self.gamma_g = constants.constant("gamma_g", "γ_G")
        self.gamma_q = constants.constant("gamma_crane", "γ_Q")

    def clause(self, title: str, number: str, basis: Basis = Basis.SECOND_HAND) -> Clause:
        """Return a clause of EN 1991-3, marked as an analogy unless the girder is a runway."""
        return Clause(title, f"EN 1991-3, {number}" + ("" if self.is_runway else ", by analogy"), basis)

    def _runway_drive(self) -> CraneForces:
        """Return a runway's drive forces in N, by 2.7.2 and 2.7.3, for two driven wheels.

        HT is the larger of the two rails'.
        """
        facts = self.facts
        whole = facts.bridge + facts.trolley
        lightest = let(
            "Q_r,min", (whole - facts.empty_on_wheels) / given("n_w", facts.crane.wheel_count, "", "wheels"), "N"
        )
        drive = let("K", 2 * self.constants.constant("friction", "μ") * lightest, "N", "drive force")
        along = let("H_L", self.phi_5 * drive / 2, "N", "along the rail")
        if facts.factors.sets("braking_factor"):
            along = let("H_L", facts.factor("braking_factor", "k_x") * self.static, "N", "along the rail")
        if not float(facts.wheel_base):
            return CraneForces(axial=along)
        share = let("ξ_1", self.static / (whole + facts.capacity), "", "this rail's share of the weight")
        across = let("H_T", self.phi_5 * share * drive * (share - 0.5) * facts.span / facts.wheel_base, "N")
        return CraneForces(at_first=across, at_last=-across, axial=along)

    def _inertia(self) -> tuple[Term, Term]:
        """Return the inertia over the weight, across and along a crane's own girder."""
        facts = self.facts
        usual = self.phi_5 * largest(facts.key("acceleration", "a", "mm/s²") / G, LEAST_DRIVE_FORCE)
        across = facts.written_or("lateral_factor", "k_l,y", usual, "inertia across the girder")
        return across, facts.written_or("braking_factor", "k_l,x", usual, "inertia along the girder")

    def drive(self) -> CraneForces:
        """Return the horizontal forces of acceleration and braking, with φ5 and without a partial factor."""
        if self.is_runway:
            return self._runway_drive()
        across, along = self._inertia()
        return CraneForces(sway=across, lateral=across * self.static, axial=along * self.static)

    def other_horizontal(self) -> Iterator[tuple[str, CraneForces, Clause]]:
        """Yield skewing, with either end of the crane leading; and on a runway the trolley's braking."""
        facts = self.facts
        skewing = self.clause("Group 5: skewing", "2.7.4")
        if not facts.crane.travels:
            return
        forces = skewing_forces(facts)
        yield "group 5", forces, skewing
        if not self.is_runway:
            return
        if facts.crane.wheel_count > 1:
            turned = forces._replace(at_first=forces.at_last, at_last=forces.at_first)
            yield "group 5 (last wheel)", turned, skewing._replace(title="Group 5: the other way")
        share = facts.written_or("lateral_factor", "k_l,y", _TROLLEY_STOP, "of trolley and hook load")
        trolley = CraneForces(lateral=share * (facts.trolley + facts.capacity))
        yield "group 6", trolley, self.clause("Group 6: the trolley brakes", "2.7.5")

    def factored(self, dead: Operand, factor: Term, down: Operand, horizontal: CraneForces) -> CraneForces:
        """Return the wheel load `down` in N and the `horizontal` forces, times the partial `factor`.

        `dead` is the factor on all that rests on the girder.
        """
        steps = {
            name: let(symbol, factor * force, unit)
            for name, (symbol, unit) in _HORIZONTAL.items()
            if float(force := getattr(horizontal, name))
        }
        return CraneForces(dead, let("F_z", factor * down, "N"), **steps)

    @property
    def _test_factor(self) -> Term:
        """The factor on the hook load in the worse of the dynamic and the static test (2.10)."""
        dynamic = let("φ_6", (1 + self.phi_2) / 2) * self.constants.constant("dynamic_test", "k_dyn")
        return largest(dynamic, self.constants.constant("static_test", "k_stat"))

    def _crane_stop(self) -> Term:
        """Return the inertia over the weight when the crane runs into its buffer, with φ7 (2.11.1)."""
        return let("k_b", self.constants.constant("phi_7", "φ_7") * self.facts.buffer_deceleration("travel_speed"))

    def _trolley_stop(self) -> tuple[Term, Term]:
        """Return the inertia over the weight of trolley and hook load, at the trolley's buffer (2.11.2).

        A swinging load gives a tenth, and the trolley no less.
        """
        stop = self.constants.constant("phi_7", "φ_7") * self.facts.buffer_deceleration("trolley_speed")
        least_share = given("k_b,Q", _TROLLEY_STOP, "", "for a load that swings")
        trolley = let("k_b,t", largest(stop, least_share), "", "inertia of the trolley at its buffer")
        return trolley, trolley if self.facts.crane.guides_its_load else least_share

    def _buffers(self) -> Iterator[Combination]:
        """Yield the combinations at the crane's and the trolley's buffer. They have no partial factor."""
        facts = self.facts
        resting = CraneForces(1.0, let("F_z", self.static, "N"))
        if facts.crane.travels and facts.crane.travel_speed:
            stop = self._crane_stop()
            forces = resting._replace(sway=stop, lateral=let("F_y", stop * self.static, "N"))
            if self.is_runway:
                forces = resting._replace(axial=let("F_x", stop * self.static, "N"))
            yield Combination("group 9", forces, self.clause("Group 9: buffer, with the hook load", "2.11.1"))
        if facts.crane.trolley_speed:
            trolley, load = self._trolley_stop()
            forces = resting._replace(axial=trolley * facts.empty_on_wheels + load * facts.hook_on_wheels)
            if self.is_runway:
                forces = resting._replace(lateral=trolley * facts.trolley + load * facts.capacity)
            yield Combination("trolley's buffer", forces, self.clause("The trolley's buffer", "2.11.2", Basis.RECALLED))

    def _exceptional(self, dead: Term) -> Iterator[Combination]:
        """Yield the test loads, the buffers and a storm. `dead` is the factor on own weight in the test."""
        facts = self.facts
        constants = self.constants
        down = self.phi_1 * facts.empty_on_wheels + self._test_factor * facts.hook_on_wheels
        forces = self.factored(dead, constants.constant("gamma_test", "γ_T"), down, self.drive())
        yield Combination("group 8", forces, self.clause("Group 8: test loads", "2.10"))
        yield from self._buffers()
        if facts.crane.wind:
            on_girder, on_wheels = facts.wind(storm=True)
            gamma = constants.constant("gamma_q", "γ_W")
            forces = CraneForces(self.gamma_g, let("F_z", self.gamma_g * facts.empty_on_wheels, "N"))
            forces = forces._replace(
                lateral=let("F_y", gamma * on_wheels, "N"), wind=let("w_d", gamma * on_girder, "N/mm")
            )
            clause = Clause("Storm, out of service", "EN 1990, 6.10", Basis.RECALLED)
            yield Combination(_STORM, forces, clause, in_a_storm=True)

    def _in_wind(self, forces: CraneForces) -> CraneForces:
        """Add the factored wind in service, if the crane stands outdoors."""
        if not self.facts.crane.wind:
            return forces
        on_girder, on_wheels = self.facts.wind(storm=False)
        gamma = self.constants.constant("gamma_q", "γ_W")
        lateral = gamma * on_wheels + forces.lateral if float(forces.lateral) else gamma * on_wheels
        return forces._replace(lateral=let("F_y,w", lateral, "N"), wind=let("w_d", gamma * on_girder, "N/mm"))

    @property
    def _own_weight_factor(self) -> Term:
        """The factor on the girder's weight while the crane hoists: γG, and φ1 too on a crane's own girder."""
        return self.gamma_g if self.is_runway else let("k_G", self.gamma_g * self.phi_1, "", "on the girder's weight")

    def ordinary(self) -> Iterator[Combination]:
        """Yield the groups of ordinary work: 1, 5 and 6, and 2 for a crane that drops its load."""
        facts = self.facts
        dead = self._own_weight_factor
        lifting = self.phi_1 * facts.empty_on_wheels + self.phi_2 * facts.hook_on_wheels
        forces = self._in_wind(self.factored(dead, self.gamma_q, lifting, self.drive()))
        clause = self.clause("Group 1: hoisting while the crane accelerates", "2.6 and 2.7", Basis.CONFIRMED)
        clause = clause if self.is_runway else clause._replace(basis=Basis.SECOND_HAND)
        yield Combination("group 1", forces, clause)
        for name, horizontal, clause in self.other_horizontal():
            forces = self.factored(self.gamma_g, self.gamma_q, self.static, horizontal)
            yield Combination(name, self._in_wind(forces), clause)
        if facts.crane.drops_its_load:
            down = self.phi_1 * facts.empty_on_wheels + facts.release_factor * facts.hook_on_wheels
            relieving = self.constants.constant("gamma_g_relieving", "γ_G,inf")
            forces = self._in_wind(self.factored(relieving, self.gamma_q, down, self.drive()))
            yield Combination("group 2", forces, self.clause("Group 2: dropping the load", "2.6"))

    def stability(self) -> Iterator[Equilibrium]:
        """Yield the same groups for overturning, where a weight that tips and one that holds act apart (A.2.2)."""
        facts = self.facts
        constants = self.constants
        wind = self.constants.constant("gamma_q", "γ_W")
        state = partial(
            Equilibrium,
            clause=self.clause("Overturning and uplift of the crane", "A.2.2", Basis.RECALLED),
            tipping_weight=constants.constant("gamma_tipping", "γ_G,sup"),
            holding_weight=constants.constant("gamma_holding", "γ_G,inf"),
        )
        groups: list[tuple[str, Term, Term, Operand]] = [
            ("group 1", self.gamma_q, self.phi_2, wind),
            ("group 8", constants.constant("gamma_test", "γ_T"), self._test_factor, 0.0),
            *([("group 2", self.gamma_q, facts.release_factor, wind)] if facts.crane.drops_its_load else []),
        ]
        for name, gamma, dynamic, on_wind in groups:
            across, along = (gamma * inertia for inertia in self._inertia())
            yield state(name, hook=gamma * dynamic, across=(across, across), along=(along, along), wind=on_wind)
        yield state(_STORM, wind=wind, storm=True)
        if facts.crane.travel_speed:
            yield state("group 9", hook=1.0, across=(self._crane_stop(),) * 2)
        if facts.crane.trolley_speed:
            yield state("trolley's buffer", hook=1.0, along=self._trolley_stop())

    def _light(self, heavy: Combination) -> Combination:
        """Return the same combination with the least own weight, for where that is favourable.

        A working crane is one variable action, with one factor. Out of service it is own weight too.
        """
        relieving = self.constants.constant("gamma_g_relieving", "γ_G,inf")
        forces = heavy.forces._replace(dead=relieving)
        if heavy.in_a_storm:
            forces = forces._replace(down=let("F_z", relieving * self.facts.empty_on_wheels, "N"))
        clause = Clause(f"{heavy.name.capitalize()}, where own weight relieves", "EN 1990, 6.10", Basis.RECALLED)
        return heavy._replace(name=f"{heavy.name} (light)", forces=forces, clause=clause)

    def design(self) -> Iterator[Combination]:
        """Yield every design combination. Where own weight is favourable, it is also yielded with the least weight.

        That holds for each factored combination on pads, and for group 1 on several spans.
        """
        girder = self.facts.girder
        for n, heavy in enumerate((*self.ordinary(), *self._exceptional(self._own_weight_factor))):
            yield heavy
            is_factored = float(heavy.forces.dead) > self.constants.gamma_g_relieving
            if (girder.bearing and is_factored) or (n == 0 and len(girder.segments) > 1):
                yield self._light(heavy)


def combinations_of(facts: CraneFacts, constants: Eurocode3Constants) -> Combinations:
    """Return all of a crane's combinations after EN 1991-3: for strength, deflection, overturning and fatigue."""
    loads = _Loads(facts, constants)
    horizontal = [("group 1", loads.drive())]
    horizontal += [(name, forces) for name, forces, _ in loads.other_horizontal() if loads.is_runway]
    on_wheels = [(name, forces._replace(sway=0.0, axial=0.0)) for name, forces in reversed(horizontal)]
    empty = (1 + loads.phi_1) / 2 * facts.empty_on_wheels
    recoil = 0.0
    if facts.crane.drops_its_load:
        recoil = min((1 - facts.crane.released + float(facts.release_factor)) / 2, 0.0)
    unfactored = _Loads(facts, constants.model_copy(update=dict.fromkeys(_PARTIAL_FACTORS, 1.0)))
    return Combinations(
        design=list(loads.design()),
        service=CraneForces(down=facts.crane.load_on_wheels()),
        lateral=[Combination(f"lateral, {name}", forces) for name, forces in on_wheels if any(forces.horizontal)],
        working=list(unfactored.ordinary()),
        stability=[] if loads.is_runway else list(loads.stability()),
        fatigue=WorkCycleForces(
            empty=CraneForces(1.0, empty),
            full=CraneForces(1.0, let("F_z", empty + (1 + loads.phi_2) / 2 * facts.hook_on_wheels, "N")),
            released=CraneForces(1.0, empty + recoil * facts.hook_on_wheels),
            clause=loads.clause("Fatigue: half of the dynamic effects, and no horizontal force", "2.12.1"),
        ),
    )
