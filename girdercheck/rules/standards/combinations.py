"""What mechanics adds to a standard's combinations for a crane: a gantry's legs, and the lightest wheels on pads."""

from collections.abc import Callable, Iterator, Sequence

from girdercheck.case.case import Case
from girdercheck.rules.loads.combination import Combination, Combinations, CraneForces
from girdercheck.rules.standards.crane_facts import CraneFacts
from girdermodel.working.lines import Basis, Clause
from girdermodel.working.terms import given, let


def _on_legs(combinations: Combinations, facts: CraneFacts) -> Combinations:
    """Add the moment that a gantry's rigid leg returns into the girder, from each force along the girder.

    One leg is taken to carry all of it, which covers two rigid legs. Wind blows along the girder too, and at once.
    """
    if facts.crane.layout != "gantry":
        return combinations

    def with_moment(forces: CraneForces, in_a_storm: bool = False) -> CraneForces:
        moment = forces.axial * facts.leg_lever
        if float(forces.wind):
            factor = given("γ_W", float(forces.wind) / float(facts.wind(in_a_storm)[0]), "", "factor on the wind")
            legs = len(facts.girder.held_at) * facts.leg_area(facts.leg_height) * facts.leg_height / 2
            areas = facts.area_on_wheels(in_a_storm) * facts.leg_lever + legs
            moment = moment + factor * facts.wind_pressure(in_a_storm) * areas / facts.crane.girder_count
        return forces._replace(leg_moment=moment) if float(moment) else forces

    def with_moments(listed: Sequence[Combination]) -> list[Combination]:
        return [
            combination._replace(forces=with_moment(combination.forces, combination.in_a_storm))
            for combination in listed
        ]

    if cycle := combinations.fatigue:
        cycle = cycle._replace(
            empty=with_moment(cycle.empty), full=with_moment(cycle.full), released=with_moment(cycle.released)
        )
    return combinations._replace(
        design=with_moments(combinations.design), working=with_moments(combinations.working), fatigue=cycle
    )


def _tipping(design: list[Combination]) -> list[Combination]:
    """Return the combinations that have a lateral force, which may tip the girder off its pads."""
    return [combination for combination in design if combination.forces.acts_across]


def _with_least_load(original: Combination, name: str, title: str) -> Combination:
    """Name a copy of a combination that has the least load on its wheels."""
    clause = Clause(
        f"{original.clause.title if original.clause else original.name}, {title}",
        "The least load on the wheels",
        Basis.MECHANICS,
    )
    return original._replace(name=f"{original.name} ({name})", clause=clause)


def _with_the_trolley_away(facts: CraneFacts, design: list[Combination]) -> Iterator[Combination]:
    """Yield a runway's combinations with the same horizontal forces on the lightest wheels.

    Those have no factor and no hook load, and the trolley stands at the far runway.
    """
    carried = facts.trolley * facts.approach / facts.span
    down = let("F_z", facts.bridge / 2 + carried, "N")
    for combination in _tipping(design):
        lightest = combination._replace(forces=combination.forces._replace(down=down))
        yield _with_least_load(lightest, "trolley away", "with the trolley at the other runway")


def _with_an_empty_hook(design: list[Combination], unloaded: list[Combination]) -> Iterator[Combination]:
    """Yield the `unloaded` combinations that have a lateral force, where the `design` ones had a hook load."""
    loaded = {combination.name: float(combination.forces.down) for combination in design}
    for combination in _tipping(unloaded):
        if float(combination.forces.down) != loaded.get(combination.name):
            yield _with_least_load(combination, "empty hook", "now with an empty hook")


def crane_combinations(case: Case, by_the_standard: Callable[[CraneFacts], Combinations]) -> Combinations:
    """Complete a standard's combinations. The wheels hold a pad down, so on pads they come at their lightest too."""
    facts = CraneFacts(case)
    combinations = _on_legs(by_the_standard(facts), facts)
    if case.girder.bearing is None:
        return combinations
    if facts.crane.is_runway:
        lightest = _with_the_trolley_away(facts, combinations.design)
    else:
        unloaded = CraneFacts(case, hook_is_empty=True)
        lightest = _with_an_empty_hook(combinations.design, _on_legs(by_the_standard(unloaded), unloaded).design)
    return combinations._replace(design=[*combinations.design, *lightest])
