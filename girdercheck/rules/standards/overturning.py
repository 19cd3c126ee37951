"""Overturning and uplift of a bridge or gantry: no corner of the crane may leave its rail. Units N and mm.

Each end of the crane must stand by itself, since an open girder has too little torsional stiffness to help it.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from analytic.beam.beam import Beam
from girdercheck.case.case import Case
from girdercheck.rules.check import Check, Requirement, check_between
from girdercheck.rules.loads.combination import Equilibrium
from girdercheck.rules.loads.wheels import arrangements_on, track_of
from girdercheck.rules.standards.crane_facts import CraneFacts, leg_height_of
from girdermodel.arrays import Array
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Place
from girdermodel.description.crane import Crane
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.mass import mass_per_length
from girdermodel.geometry.plates import outline
from girdermodel.geometry.transverse import diaphragm_area
from girdermodel.loading.placing import Forces, over_web
from girdermodel.units import GRAVITY
from girdermodel.working.lines import Reader
from girdermodel.working.terms import Operand, Term, as_term, given, largest, least, let

_PIECES = 24  # of each span and overhang


class Stance(NamedTuple):
    """How a crane stands on its rails, in mm. Without a `wheel_base`, it is too long to tip across the girder."""

    leg_height: float
    wheel_base: Term | None


class _Crane:
    """The equilibrium of the whole crane in some `states`, at every position of its trolley.

    Arrays are (supports, positions of the trolley), or broadcast with that.
    """

    def __init__(self, case: Case, crane: Crane, states: Sequence[Equilibrium]) -> None:
        self.states = states
        self.case = case
        self.crane = crane
        self.girder = case.girder
        self.supports = np.array(self.girder.held_at)
        self.x = np.unique([np.linspace(start, end, _PIECES + 1) for start, end in self.girder.segments])
        self.track = track_of(self.girder, crane)
        positions = []
        shares = []
        hooks = []
        for moving_load, _ in arrangements_on(self.track, crane):
            left = np.array(moving_load.within_travel([*moving_load.travel, *moving_load.with_a_wheel_at(self.x)]))
            wheels = np.add.outer(left, moving_load.offsets)
            positions.append(left)
            shares.append(self._share(wheels) @ moving_load.weights)
            hooks.append(wheels @ moving_load.weights)
        self.positions = np.concatenate(positions)
        hook = np.concatenate(hooks)
        self.is_overhanging = (hook < self.supports[0]) | (hook > self.supports[-1])
        self.share = given("η", np.hstack(shares), "", "this support's share of a load on the hook")

    @cached_property
    def _influence(self) -> Array:
        """The influence line of each support's reaction, as (supports, x)."""
        if len(self.supports) == 2:
            on_the_right = (self.x - self.supports[0]) / self.girder.span
            return np.array([1 - on_the_right, on_the_right])
        beam = Beam(self.girder, self.case.material, "walls")
        track = over_web(self.girder, length=2.0)
        loads = (track.footprints(x, Forces(1)) for x in self.x.clip(1, self.girder.length - 1))
        return np.array([beam.support_forces(load)[: len(self.supports), 2] for load in loads]).T

    def _share(self, x: Array) -> Array:
        """Return each support's share of a load at each `x` in mm."""
        return np.array([np.interp(x, self.x, line) for line in self._influence])

    @cached_property
    def _weights(self) -> tuple[Array, Array]:
        """Each support's part of each weight on the girders in N, as (supports, weights); and their y in mm."""
        girder = self.girder
        material = self.case.material
        pieces = list(zip((self.x[1:] + self.x[:-1]) / 2, np.diff(self.x), strict=True))
        rows = [(x, 0.0, GRAVITY * mass_per_length(girder, material, x) * length) for x, length in pieces]
        rows += [(x, girder.section.spacing / 2, self.crane.walkway * length) for x, length in pieces]
        rows += [(mass.x, mass.y or 0.0, GRAVITY * mass.mass) for mass in self.case.masses]
        for plate in transverse_plates(girder):
            rows.append((plate.x, 0.0, GRAVITY * material.rho * diaphragm_area(girder, plate) * plate.thickness))
        x, y, weight = np.array(rows).T
        return self.crane.girder_count * weight * self._share(x), y

    @cached_property
    def _girders(self) -> tuple[Term, Term]:
        """The parts of the girders' weight that lift each support, and that press it, in N."""
        parts = self._weights[0]
        lifting = given("G_up", (-parts).clip(0).sum(axis=1)[:, None], "N", "lift from the girders' own weight")
        return lifting, given("G_down", parts.clip(0).sum(axis=1)[:, None], "N", "the girders' weight on this support")

    @cached_property
    def _carriage(self) -> Term:
        return given("G_c", self.crane.end_carriage.weight, "N", "end carriage, with any legs")

    def _heights(self, stance: Stance) -> tuple[Term, Term, Term]:
        """Return three heights over the crane's rails, in mm.

        They are those of the girder's underside, of its middle, and of the trolley, where the rope is fixed.
        """
        girder = self.girder
        legs = given("h_l", stance.leg_height, "mm", "the girder's underside over the rails")
        depths = np.array([[outline(girder, x)[0] - outline(girder, x)[1]] for x in self.supports])
        depth = given("h_s", depths, "mm", "height of the girder at this support")
        middle = let("h_g", legs + depth / 2, "mm", "height of the girder's middle")
        if self.crane.is_underslung:
            return legs, middle, legs
        over = (girder.rail.worn_height if girder.rail else 0.0) + sum(self.crane.wheel_base) / 2
        over_the_girder = given("h_o", over, "mm", "the rail's height and half of the trolley's wheel base")
        return legs, middle, let("h_t", legs + depth + over_the_girder, "mm", "height of the trolley")

    def _wind_on_legs(self, facts: CraneFacts, storm: bool, legs: Term) -> Term:
        """Return the moment in N·mm of the wind on the legs at one end of the crane, which are `legs` mm high."""
        return facts.wind_pressure(storm) * facts.leg_area(legs) * legs / 2

    def _moment_along(self, state: Equilibrium, facts: CraneFacts, swinging: Operand, stance: Stance) -> Term:
        """Return the moment in N·mm that tips the crane along its girder. `swinging` is the hook load in N."""
        legs, _, trolley = self._heights(stance)
        moment = (state.along[0] * facts.trolley + state.along[1] * swinging) * trolley
        if self.crane.wind and float(state.wind):
            on_the_trolley = facts.wind_pressure(state.storm) * facts.area_on_wheels(state.storm) * trolley
            on_legs = len(self.supports) * self._wind_on_legs(facts, state.storm, legs)
            moment = moment + state.wind * (on_the_trolley + on_legs)
        return let("M_along", moment, "N·mm", "tips the crane along its girder")

    def _moment_across(self, state: Equilibrium, facts: CraneFacts, swinging: Operand, stance: Stance) -> Term:
        """Return the moment in N·mm that tips each end across the girder. `swinging` is the hook load in N."""
        legs, middle, trolley = self._heights(stance)
        lifting, pressing = self._girders
        masses = (pressing - lifting) * middle + self._carriage * legs / 2 + self.share * facts.trolley * trolley
        moment = abs(state.across[0] * masses + state.across[1] * swinging * self.share * trolley)
        if self.crane.wind and float(state.wind):
            lengths = self.crane.girder_count * np.abs(np.trapezoid(self._influence, self.x))[:, None]
            length = given("l_w", lengths, "mm", "length of girder whose wind this support takes")
            on_girders = let("W_g", facts.wind(state.storm)[0] * length, "N", "wind on the girders") * middle
            on_wheels = facts.wind_pressure(state.storm) * facts.area_on_wheels(state.storm) * abs(self.share) * trolley
            moment = moment + state.wind * (on_girders + on_wheels + self._wind_on_legs(facts, state.storm, legs))
        # Two girders mirror each other. One stands in the middle of the wheel base, but its loads may not.
        parts, y = self._weights
        wheels_y = np.mean([wheel.y for wheel in self.track.footprints(self.girder.reference_x, Forces(1))])
        if self.crane.girder_count == 1 and (wheels_y or (parts @ y).any()):
            resting = given("M_e", np.abs(parts @ y)[:, None], "N·mm", "of weights beside the girder's centre")
            moving = (facts.trolley + abs(as_term(state.hook)) * facts.capacity) * abs(self.share)
            moment = moment + resting + moving * given("e_y", abs(wheels_y), "mm", "of the wheels from that centre")
        return let("M_across", moment, "N·mm", "tips this end across the girder")

    def _forces(self, state: Equilibrium, facts: CraneFacts, stance: Stance) -> tuple[Term, Term]:
        """Return the force that lifts a corner and the one that holds it down, in N.

        Tipping along the girder and across it count one at a time. A hook load that holds has no factor above 1.
        """
        lifting, pressing = self._girders
        lifts = let("η_up", largest(-self.share, 0), "", "its part that lifts")
        presses = let("η_down", largest(self.share, 0), "", "its part that presses")
        upward = state.tipping_weight * (lifting + lifts * facts.trolley)
        downward = state.holding_weight * (pressing + self._carriage + presses * facts.trolley)
        swinging: Operand = 0.0
        if float(state.hook) < 0:
            upward = upward + abs(as_term(state.hook)) * facts.capacity * presses
        elif float(state.hook) and float(facts.capacity):
            swinging = facts.capacity
            upward = upward + state.hook * facts.capacity * lifts
            downward = downward + least(state.hook, 1) * facts.capacity * presses
        spans = np.diff(self.supports)
        nearest = np.minimum(np.append(spans[0], spans), np.append(spans, spans[-1]))[:, None]
        span = given("L_s", nearest, "mm", "to the nearest other support")
        tipping = self._moment_along(state, facts, swinging, stance) / (2 * span)
        if stance.wheel_base is not None:
            tipping = largest(tipping, self._moment_across(state, facts, swinging, stance) / stance.wheel_base)
        upward = let("R_up", upward, "N", "loads that lift this end")
        holding = let("R_down", downward, "N", "loads that press this end") / 2
        if self.crane.hold_down:
            holding = holding + facts.key("hold_down", "F_h", "N")
        return let("F_up", upward / 2 + tipping, "N", "lifts a corner"), let("F_down", holding, "N", "holds it down")

    def checks(self, stance: Stance) -> Iterator[Check]:
        """Yield the worst corner and trolley position of each state, with its hook load and without."""
        loaded, empty = (CraneFacts(self.case, hook_is_empty) for hook_is_empty in (False, True))
        for state in self.states:
            ways = [(loaded, state.name)] if float(state.hook) else []
            ways += [(empty, state.name + (", empty hook" if ways else ""))] if float(state.hook) >= 0 else []
            applies = self.is_overhanging if state.on_an_overhang else np.array(True)
            for facts, name in ways if applies.any() and (self.crane.wind or not state.storm) else ():
                lifting, holding = self._forces(state, facts, stance)
                utilisation = np.where(applies, lifting.value / holding.value, -1.0)
                support, position = map(int, np.unravel_index(utilisation.argmax(), utilisation.shape))
                place = Place(plate="support", x=self.supports[support], case=name, trolley=self.positions[position])
                requirement = Requirement("overturning", *state.clause, (FailureMode.STABILITY,), proves=True)
                yield check_between(
                    requirement, lifting, holding, place, Reader(utilisation.shape, (support, position))
                )

    def worst(self, stance: Stance) -> Check:
        """Return the governing check of all states."""
        return max(self.checks(stance), key=lambda check: check.utilisation)


def overturning(case: Case, crane: Crane, states: Sequence[Equilibrium]) -> Check | None:
    """Check a crane that stands on wheels, with unfavourable defaults for its height and wheel base.

    The `states` carry the factors and the clause: FEM 1.001, 9.15, or EN 1991-3, A.2.2. Where the crane fails on those
    defaults, it is checked again as if they were ideal. If it then passes, return None: only the real sizes can tell.
    """
    whole_crane = _Crane(case, crane, states)
    wheel_base = CraneFacts(case).wheel_base
    check = whole_crane.worst(Stance(leg_height_of(case.girder, crane), wheel_base))
    if check.utilisation <= 1:
        return check
    at_best = whole_crane.worst(Stance(crane.leg_height or 0.0, wheel_base if crane.bridge_wheel_base else None))
    return at_best if at_best.utilisation > 1 else None
