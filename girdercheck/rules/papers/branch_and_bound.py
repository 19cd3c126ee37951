"""The lightest or cheapest crane section over whole millimetres or stock sizes, by branch and bound.

A block of candidates is dropped when its smallest member is no better than the best found, or when its centre fails
by more than any member could make up. That bound takes no utilisation to change faster than a set power of a size.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from analytic.crane.box import Box
from girdercheck.case.case import Case
from girdercheck.rules.optimiser import Found
from girdercheck.rules.papers.actions import Actions
from girdercheck.rules.papers.constants import PaperConstants
from girdercheck.rules.papers.cost import costs
from girdercheck.rules.papers.estimates import estimates
from girdercheck.rules.papers.rule import Rule, RuleKind, rules_along
from girdercheck.rules.papers.stations import actions_along
from girdermodel.arrays import Array, Values
from girdermodel.description.material import KG_PER_M3
from girdermodel.geometry.resizing import dimensions_of

_WORTH_COMING_CLOSER = 0.1  # until a section passes, the search also keeps what could come this much closer to it
_STEEPEST_POWER = 3.0
_LAYERS_WORTH = 10  # a laminate's effect goes by its layers plus this many, which stand for the steel


def _largest(values: Iterable[Values]) -> Values:
    return reduce(np.maximum, values)


def _largest_estimates(stations: Sequence[Actions]) -> dict[str, Values]:
    by_station = [estimates(actions) for actions in stations]
    return {name: _largest(at_a_station[name] for at_a_station in by_station) for name in by_station[0]}


class _Candidate(NamedTuple):
    """A section: its objective, the logarithm of its utilisation, and each size's place among its choices."""

    objective: float
    excess: float
    places: Array


def _halved(low: Array, middle: Array, high: Array, axis: Array) -> tuple[Array, Array]:
    """Cut each block of choices in two along its `axis`, and return the halves' `low` and `high` corners."""
    cut = np.arange(low.shape[1]) == axis[:, None]
    return np.vstack([low, np.where(cut, middle + 1, low)]), np.vstack([np.where(cut, middle, high), high])


class CraneProblem:
    """The sizing of a box under a paper's rules, which `rules_at` evaluates at one station for many sections at once.

    `kinds` describes each rule, and `limits` holds further upper limits on `estimates`.
    """

    def __init__(
        self,
        case: Case,
        constants: PaperConstants,
        rules_at: Callable[[Actions], dict[str, Rule]],
        kinds: Mapping[str, RuleKind],
        limits: Mapping[str, float],
    ) -> None:
        assert case.optimise is not None
        self.case = case
        self.constants = constants
        self.rules_at = rules_at
        self.limits = limits
        self.powers = {key: kind.power for key, kind in kinds.items()}
        self.by_cost = case.optimise.objective == "cost"
        self.choices = {name: np.array(values) for name, values in case.optimise.vary.choices.items()}

    def box(self, values: Mapping[str, Values]) -> Box:
        """Return the girder's section with these sizes in mm."""
        return Box.of(self.case.girder, self.case.material, values)

    def objective(self, values: Mapping[str, Values], largest: Mapping[str, Values] | None = None) -> Values:
        """Return the cost, or the mass as an area of steel in mm².

        With `largest`, it is a lower bound for all sections from `values` up to that.
        """
        box = self.box(values)
        if self.by_cost:
            return sum(costs(box, self.constants.prices, self.box(largest).bay if largest else None).values())
        cfrp = self.case.girder.cfrp
        densities = (cfrp.adhesive.density, cfrp.density) if cfrp else ()
        bonded = sum(rho * KG_PER_M3 * b * t for rho, (_, b, t, _) in zip(densities, box.bonded, strict=True))
        return box.area + bonded / box.material.rho

    def estimates(self, values: Mapping[str, Values]) -> dict[str, Values]:
        """Return the largest of each of `estimates` over the stations."""
        return _largest_estimates(actions_along(self.case, self.constants, values))

    def utilisations(self, values: Mapping[str, Values]) -> dict[str, Values]:
        """Return all that must stay at or below 1: the rules, the case's limits, and room for the plates."""
        box = self.box(values)
        stiffeners = self.case.girder.stiffeners
        bars = 0 if stiffeners == "auto" else max((bar.width for bar in stiffeners), default=0)
        webs = 2 * np.maximum(box.far_web, box.rail_web)
        room = np.maximum(
            (2 * bars + 2 * webs) / box.spacing, (2 * (box.top_flange + box.bottom_flange) + 2 * webs) / box.height
        )
        # Sections that cannot be built are judged as the starting one, and fail on room alone.
        start = {
            name: np.where(room > 1, dimensions_of(self.case.girder)[name], value) for name, value in values.items()
        }
        stations = actions_along(self.case, self.constants, start)
        written = self.case.limits
        by_name = {
            name: _largest(rule.utilisation for _, rule in along)
            for name, along in rules_along(stations, self.rules_at).items()
        }
        if written.stress:
            corners = (np.abs(vertical) + lateral for actions in stations for vertical, lateral, _ in actions.corners())
            by_name["limits.stress"] = _largest(corners) / written.stress
        if written.deflection:
            by_name["limits.deflection"] = stations[0].deflection() / written.deflection
        if self.limits:
            guessed = _largest_estimates(stations)
            by_name |= {f"search, {name}": guessed[name] / limit for name, limit in self.limits.items()}
        return {name: value * (room <= 1) for name, value in by_name.items()} | {"room for the plates": np.abs(room)}

    def _excess(self, values: Mapping[str, Values], count: int) -> Array:
        """Return the logarithm of the largest utilisation of `count` sections, each as a ratio of stresses."""
        roots = [
            np.log(np.maximum(utilisation, 1e-9)) / self.powers.get(name, 1)
            for name, utilisation in self.utilisations(values).items()
        ]
        return np.asarray(np.broadcast_to(np.max(np.broadcast_arrays(*roots), axis=0), count))

    def _values_at(self, index: Array) -> dict[str, Array]:
        """Return the sizes for an `index` of (sections, sizes), which holds each size's place among its choices."""
        return {name: values[index[:, n]] for n, (name, values) in enumerate(self.choices.items())}

    def _logs_at(self, index: Array) -> Array:
        values = self._values_at(index)
        if "cfrp_layers" in values:
            values["cfrp_layers"] = values["cfrp_layers"] + _LAYERS_WORTH
        return np.asarray(np.log(np.column_stack(list(values.values()))))

    def holds_for(self, resized: Case) -> bool:
        """Test the section that was found again, since the stiffeners were taken to hold as on the starting one."""
        along = rules_along(actions_along(resized, self.constants), self.rules_at)
        return all(rule.utilisation <= 1 + 1e-9 for stations in along.values() for _, rule in stations)

    def solve(self, nearby: Mapping[str, float] | None = None) -> Found:
        """Find the best section, or the one that comes closest if none passes. `nearby` is not needed.

        Blocks of choices, each from `low` to `high`, are judged at their middle and then dropped or halved.
        """
        high = np.array([[len(values) - 1 for values in self.choices.values()]])
        low = np.zeros_like(high)
        best = closest = _Candidate(np.inf, np.inf, low[0])
        while len(low):
            middle = (low + high) // 2
            excess = self._excess(self._values_at(middle), len(middle))
            objective = np.where(excess <= 0, self.objective(self._values_at(middle)), np.inf).round(6)
            lightest = np.lexsort((excess, objective))[0]
            nearest = excess.argmin()
            if (objective[lightest], excess[lightest]) < (best.objective, best.excess):
                best = _Candidate(objective[lightest], excess[lightest], middle[lightest])
            if excess[nearest] < closest.excess:
                closest = _Candidate(objective[nearest], excess[nearest], middle[nearest])
            logs = self._logs_at(middle)
            reach = np.maximum(logs - self._logs_at(low), self._logs_at(high) - logs)
            may_pass = excess - _STEEPEST_POWER * reach.sum(axis=1) <= max(closest.excess - _WORTH_COMING_CLOSER, 0)
            may_be_better = self.objective(self._values_at(low), self._values_at(high)) <= best.objective + 1e-6
            keep = may_pass & may_be_better & (high > low).any(axis=1)
            low, high = _halved(low[keep], middle[keep], high[keep], reach[keep].argmax(axis=1))
        feasible = bool(np.isfinite(best.objective))
        chosen = self._values_at((best if feasible else closest).places[None])
        return Found({name: float(value[0]) for name, value in chosen.items()}, feasible)
