"""The load combinations of a crane under a standard's rules."""

from collections.abc import Iterator
from importlib import import_module

from girdercheck.case.case import Case
from girdercheck.case.crane_kinds import GeneralCrane
from girdercheck.rules.loads.combination import Combination, Combinations, CraneForces
from girdercheck.rules.standards.crane_facts import CraneFacts
from girdermodel.description.crane import BridgeCrane, Runway
from girdermodel.description.duty import ASSUMED_DUTY
from girdermodel.working.lines import Basis, Clause
from girdermodel.working.terms import given, let


def load_on_wheels(crane: GeneralCrane, hook_factor: float = 1.0) -> float:
    """N on this girder from one crane. A runway has the hook at its nearest, and half of the bridge."""
    carried = crane.trolley_weight + hook_factor * crane.capacity
    if isinstance(crane, Runway):
        return crane.bridge / 2 + carried * (1 - crane.approach / crane.bridge_span)
    return carried / crane.girder_count


def _on_legs(combinations: Combinations, facts: CraneFacts, girders: int) -> Combinations:
    """A force along a gantry's girder reaches the ground through a rigid leg, whose moment returns into the girder.

    One leg is taken to carry all of it, which covers two rigid legs. Wind blows along the girder too, and at once.
    """

    def with_moment(forces: CraneForces, in_a_storm: bool = False) -> CraneForces:
        moment = forces.axial * facts.leg_lever
        if float(forces.wind):
            factor = given("γ_W", float(forces.wind) / float(facts.wind(in_a_storm)[0]), "", "factor on the wind")
            legs = len(facts.girder.held_at) * facts.leg_area(facts.leg_height) * facts.leg_height / 2
            areas = facts.area_on_wheels(in_a_storm) * facts.leg_lever + legs
            moment = moment + factor * facts.wind_pressure(in_a_storm) * areas / girders
        return forces._replace(leg_moment=moment) if float(moment) else forces

    def each_of(listed: list[Combination]) -> list[Combination]:
        return [each._replace(forces=with_moment(each.forces, each.in_a_storm)) for each in listed]

    return combinations._replace(
        design=each_of(combinations.design),
        working=each_of(combinations.working),
        empty=with_moment(combinations.empty),
        full=with_moment(combinations.full),
        released=with_moment(combinations.released),
    )


def _by_the_rules(facts: CraneFacts) -> Combinations:
    """By `combinations_of` of the module that is named after them."""
    case = facts.case
    assert case.standard is not None
    module = import_module(f"girdercheck.rules.{case.standard.key}.loads")
    found: Combinations = module.combinations_of(facts, case.standard, case.duty or ASSUMED_DUTY)
    if isinstance(facts.crane, BridgeCrane) and facts.crane.layout == "gantry":
        return _on_legs(found, facts, facts.crane.girder_count)
    return found


def _tipping(design: list[Combination]) -> list[Combination]:
    return [each for each in design if each.forces.acts_across]


def _twin(of: Combination, name: str, title: str) -> Combination:
    clause = Clause(
        f"{of.clause.title if of.clause else of.name}, {title}", "The least load on the wheels", Basis.MECHANICS
    )
    return of._replace(name=f"{of.name} ({name})", clause=clause)


def _with_the_trolley_away(facts: CraneFacts, design: list[Combination]) -> Iterator[Combination]:
    """The same horizontal forces on the lightest wheels: no factor, no hook load, and the trolley at the far runway."""
    carried = facts.trolley * facts.key("approach", "e", "mm") / facts.span
    down = let("F_z", facts.bridge / 2 + carried, "N")
    for each in _tipping(design):
        lightest = each._replace(forces=each.forces._replace(down=down))
        yield _twin(lightest, "trolley away", "with the trolley at the other runway")


def _with_an_empty_hook(facts: CraneFacts, design: list[Combination]) -> Iterator[Combination]:
    """The rules again without the hook load, where they had any."""
    loaded = {each.name: float(each.forces.down) for each in design}
    for each in _tipping(_by_the_rules(CraneFacts(facts.case, facts.crane, hook_is_empty=True)).design):
        if float(each.forces.down) != loaded.get(each.name):
            yield _twin(each, "empty hook", "now with an empty hook")


def combinations_of(case: Case, crane: GeneralCrane) -> Combinations:
    """The wheels hold a pad down, so on pads they come at their lightest too."""
    facts = CraneFacts(case, crane)
    found = _by_the_rules(facts)
    if case.girder.bearing is None:
        return found
    lightened = _with_the_trolley_away if isinstance(crane, Runway) else _with_an_empty_hook
    return found._replace(design=[*found.design, *lightened(facts, found.design)])
