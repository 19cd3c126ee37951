"""The lightest section under `limits`: the problem of Tepić et al. (2014), eqs. 17-20, with exact properties.

Each step fits every utilisation as a product of powers of the sizes, and solves that model exactly over the allowed
sizes near the present ones, as an integer programme. The neighbourhood then shrinks. The optimum is a local one.
"""

from collections.abc import Iterable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy.linalg import block_diag
from scipy.optimize import Bounds, LinearConstraint, milp

from analytic.search.families import FAMILIES, LATERAL_BUCKLING, family_of
from analytic.search.search import FormulaSearch
from girdercheck.case.case import Case
from girdercheck.case.resizing import resized
from girdercheck.input.consistency import faults_of
from girdercheck.rules.check import Check
from girdercheck.rules.optimiser import Found
from girdercheck.rules.registry import rules_of
from girdercheck.verify.assessment import collect_checks
from girdermodel.arrays import Array
from girdermodel.demands.effects import Effect
from girdermodel.description.section import Rolled
from girdermodel.description.settings import Verify
from girdermodel.geometry.mass import flange_and_web_area
from girdermodel.geometry.resizing import dimensions_of


class _Schedule(NamedTuple):
    """How the steps shrink.

    The radius of each step, of which the last `settling` leave coarse sizes such as thicknesses alone. Slopes are taken
    over a share `nudge` of each size, and are kept while no size moves by more than `keeps`.
    """

    radii: tuple[float, ...]
    settling: int
    nudge: float
    keeps: float


_THOROUGH = _Schedule((0.5,) * 4 + tuple(0.5 * 0.68**n for n in range(1, 15)), 5, 1e-3, 0.0)
# A standard's proof takes ten times as long, and its rules have small jumps that a longer nudge evens out.
_FOR_A_PROOF = _Schedule((0.5, 0.4, 0.3, 0.2, 0.15, 0.1, 0.06, 0.04, 0.02, 0.01, 0.005), 3, 0.03, 0.12)
_FROM_NEARBY = _FOR_A_PROOF._replace(radii=_FOR_A_PROOF.radii[3:])
_OFFERED = 15
_FEW_SIZES = 60  # a range with fewer is coarse, as one of thicknesses is
_MOST_STARTS = 1000
_PENALTY = 50.0
_COST_OF_A_MOVE = 1e-6  # so that a size without any effect stays


def _buckling_estimates(search: FormulaSearch) -> dict[str, float]:
    """Estimate the inverse buckling factors of hinged flanges, of hinged webs, and of the whole girder."""
    panels = search.panel_buckling()
    plates, plate_of = np.unique(panels.gauges.plates, return_inverse=True)
    families = np.array([family_of(search.girder, plate) for plate in plates])[plate_of]
    inverse_factors = {family: float(panels.values[families == family].max(initial=0)) for family in FAMILIES}
    return inverse_factors | {LATERAL_BUCKLING: search.lateral_buckling()[0]}


def _foretold(checks: Iterable[Check]) -> dict[str, float]:
    """Estimate each check that only FE makes by the worst of those that foretell it."""
    by_utilisation = sorted(checks, key=lambda check: check.utilisation)
    return {check.foretells: check.utilisation for check in by_utilisation if check.foretells}


def _offers(allowed: Array, value: float, radius: float, settling: bool) -> Array:
    """Choose the sizes to offer in one step: some within the radius, and the value's neighbours.

    A coarse size that is settling has no neighbours.
    """
    at = int(np.abs(allowed - value).argmin())
    reach = np.flatnonzero(np.abs(np.log(allowed / value)) <= radius)
    spread = np.linspace(reach.min(initial=at), reach.max(initial=at), _OFFERED).round().astype(int)
    near = [at] if settling and len(reach) < 2 and len(allowed) < _FEW_SIZES else [at - 1, at, at + 1]
    return np.asarray(allowed[np.unique(np.clip([*spread, *near], 0, len(allowed) - 1))])


def _effects(slopes: Array, ratios: Array) -> Array:
    """Predict how each offer changes the objective and the utilisations: (objective and utilisations, offers).

    The area is linear in each size; the utilisations are nearer to powers.
    """
    on_the_objective = slopes[0] * (ratios - 1) + _COST_OF_A_MOVE * np.abs(ratios - 1)
    return np.vstack([on_the_objective, np.outer(slopes[1:], np.log(ratios))])


def _cheapest_choice(effects: Sequence[Array], room: Array) -> list[int]:
    """Choose one offer of each size at the least objective, as an integer programme.

    Their effects on the utilisations stay within `room`, but for a dear common slack.
    """
    table, counts = np.hstack(effects), [of_the_offers.shape[1] for of_the_offers in effects]
    within_room = LinearConstraint(np.column_stack([table[1:], -np.ones(len(room))]), ub=room)
    one_each = LinearConstraint(np.column_stack([block_diag(*map(np.ones, counts)), np.zeros(len(counts))]), 1, 1)
    taken = milp(
        np.append(table[0], _PENALTY),
        constraints=[within_room, one_each],
        integrality=np.append(np.ones(sum(counts)), 0),
        bounds=Bounds(0, np.inf),
    ).x
    assert taken is not None  # the slack keeps the programme feasible
    return [int(of_a_size.argmax()) for of_a_size in np.split(taken[:-1], np.cumsum(counts)[:-1])]


class SectionProblem:
    """The sizing of any section under its criteria and its rule set's checks.

    `limits` holds further upper limits on `estimates`. With `effects`, those alone bind.
    """

    def __init__(self, case: Case, limits: Mapping[str, float], effects: tuple[Effect, ...] = tuple(Effect)) -> None:
        assert case.optimise is not None
        self.case = case.model_copy(update={"probes": {}, "verify": Verify()})
        self.limits, self.effects = limits, effects
        self.has_a_proof = case.rule_set is not None and effects == tuple(Effect)
        self.choices = {name: np.array(values) for name, values in case.optimise.vary.choices.items()}

    def objective(self, values: Mapping[str, float]) -> float:
        """Return the area of flanges and webs, or of the rolled profile, in mm²."""
        girder = resized(self.case, values).girder
        return girder.section.profile.area if isinstance(girder.section, Rolled) else flange_and_web_area(girder)

    def _evaluate(self, values: Mapping[str, float], with_buckling: bool) -> tuple[dict[str, float], dict[str, float]]:
        """Return the utilisations and the estimates.

        Each plate has its own utilisation, so that the steps see smooth functions.
        """
        case = resized(self.case, values)
        rules = rules_of(case)
        search = FormulaSearch(rules.verification, rough=True)
        envelopes = search.envelopes(self.effects)
        used: dict[str, float] = {}
        for effect, envelope in (
            (effect, envelope) for effect, of_the_effect in envelopes.items() for envelope in of_the_effect
        ):
            for plate in np.unique(envelope.gauges.plates):
                largest = float(envelope.utilisation[envelope.gauges.plates == plate].max())
                used[f"{effect}, {plate}"] = max(used.get(f"{effect}, {plate}", 0.0), largest)
        guessed = {
            effect.value: max(float(e.utilisation.max()) for e in of_the_effect)
            for effect, of_the_effect in envelopes.items()
        }
        if with_buckling:
            guessed |= _buckling_estimates(search)
        if self.has_a_proof:
            checks, _ = collect_checks(rules, search, search.demands(effects=(), with_fe=True))
            proved = {key: check.utilisation for key, check in checks.items()}
            used, guessed = used | proved, guessed | proved | _foretold(checks.values())
        section = case.girder.section
        for n, plate in enumerate(section.mid_plates):
            used[f"room above mid-plate {n + 1}"] = (
                plate.above_bottom + plate.thickness + 3 * section.top_flange
            ) / section.height
        return used | {f"search, {name}": guessed.get(name, 0) / limit for name, limit in self.limits.items()}, guessed

    def utilisations(self, values: Mapping[str, float]) -> dict[str, float]:
        """Return every utilisation that binds, by the formulas with few load positions."""
        return self._evaluate(values, with_buckling=any(family in self.limits for family in FAMILIES))[0]

    def estimates(self, values: Mapping[str, float]) -> dict[str, float]:
        """Estimate what a full search would find, for each effect, kind of buckling and check."""
        return self._evaluate(values, with_buckling=True)[1]

    def _logs(self, values: Mapping[str, float], names: list[str]) -> Array:
        used = self.utilisations(values)
        return np.log([self.objective(values), *(max(used.get(name, 0), 1e-6) for name in names)])

    def _slopes(self, values: dict[str, float], names: list[str], here: Array, nudge: float) -> dict[str, Array]:
        """Differentiate `_logs` over the logarithm of each size."""
        nudged = {name: self._logs(values | {name: values[name] * (1 + nudge)}, names) for name in self.choices}
        return {name: (logs - here) / np.log(1 + nudge) for name, logs in nudged.items()}

    def _step(
        self, values: dict[str, float], here: Array, by_size: Mapping[str, Array], radius: float, settling: bool
    ) -> dict[str, float]:
        """Move each size within the radius, to the best that the fitted model offers.

        `here` and each size's slopes hold the logarithm of the objective, and then those of the utilisations.
        """
        offers = {name: _offers(allowed, values[name], radius, settling) for name, allowed in self.choices.items()}
        effects = [_effects(by_size[name], sizes / values[name]) for name, sizes in offers.items()]
        # The second-order error of the fit is kept in hand.
        chosen = _cheapest_choice(effects, room=-here[1:] - radius**2 / 4)
        return {name: float(sizes[n]) for (name, sizes), n in zip(offers.items(), chosen, strict=True)}

    def _buildable_near(self, start: Mapping[str, float]) -> dict[str, float] | None:
        """Find a start: the nearest allowed sizes, or a corner of the ranges if their plates do not fit together."""
        nearest = {name: float(sizes[np.abs(sizes - start[name]).argmin()]) for name, sizes in self.choices.items()}
        if not faults_of(resized(self.case, nearest)):
            return nearest
        ends = ((nearest[name], float(sizes[0]), float(sizes[-1])) for name, sizes in self.choices.items())
        corners = [dict(zip(nearest, sizes, strict=True)) for sizes in product(*map(dict.fromkeys, ends))]
        corners.sort(key=lambda corner: sum(corner[name] != nearest[name] for name in nearest))
        return next((corner for corner in corners[1:_MOST_STARTS] if not faults_of(resized(self.case, corner))), None)

    def holds_for(self, resized: Case) -> bool:
        """Always true, since every step analyses its own section."""
        return True

    def solve(self, nearby: Mapping[str, float] | None = None) -> Found:
        """Step to the lightest section that passes. With a rule set it starts from values found `nearby`, if any."""
        start, schedule = dimensions_of(self.case.girder), _FOR_A_PROOF if self.has_a_proof else _THOROUGH
        if nearby and self.has_a_proof:
            start, schedule = dict(nearby), _FROM_NEARBY
        if (values := self._buildable_near(start)) is None:
            return Found({name: start[name] for name in self.choices}, False)
        tried: list[tuple[float, float, dict[str, float]]] = []
        sloped_at, names, slopes = values, list[str](), dict[str, Array]()
        for n, radius in enumerate([*schedule.radii, 0.0]):
            if not tried or values != tried[-1][2]:
                used = self.utilisations(values)
            tried.append((max([*used.values(), 1.0]), self.objective(values), values))
            here = np.log([tried[-1][1], *(max(u, 1e-6) for u in used.values())])
            moved = max(abs(np.log(values[name] / sloped_at[name])) for name in values)
            if radius and (names != list(used) or moved > schedule.keeps):
                sloped_at, names, slopes = values, list(used), self._slopes(values, list(used), here, schedule.nudge)
            for shrunk in (radius, radius / 3, radius / 10) if radius else ():
                proposal = self._step(values, here, slopes, shrunk, n >= len(schedule.radii) - schedule.settling)
                if not faults_of(resized(self.case, proposal)):
                    values = proposal
                    break
        worst, _, best = min(tried, key=lambda attempt: attempt[:2])
        return Found(best, worst <= 1)
