"""The lightest section under `limits`: the problem of Tepić et al. (2014), eqs. 17-20, with exact properties.

Each step fits every utilisation as a product of powers of the sizes, and solves that model exactly over the allowed
sizes near the present ones, as an integer programme. The neighbourhood then shrinks. The optimum is a local one.
"""

from collections.abc import Mapping

import numpy as np
from scipy.linalg import block_diag
from scipy.optimize import Bounds, LinearConstraint, milp

from analytic.crane.optimiser import Found
from analytic.crane.plate_buckling import buckling_coefficient
from analytic.local_plate import rigidity_of
from analytic.stages import published_stage
from boxgirder.arrays import Array
from boxgirder.consistency import faults_of
from boxgirder.limits import limits_of
from boxgirder.mass import flange_and_web_area
from boxgirder.plan import plan
from boxgirder.plates import section_at
from boxgirder.readings import Field, read
from boxgirder.resize import dimensions_of, resized
from boxgirder.schema.case import Case
from boxgirder.study import LocalDeflection, Pressure, Reading, Spot, Study

_RADII = [0.5] * 4 + [0.5 * 0.68**n for n in range(1, 15)]
_SETTLING_STEPS = 5  # in the last steps, coarse sizes such as thicknesses stay put
_OFFERED = 15
_STEP = 1e-3
_PENALTY = 50.0


def _buckling_estimates(study: Study, fields: Mapping[str, Field]) -> dict[str, float]:
    """Inverse buckling factors of simply supported panels, with the right trends; FE results then correct them."""
    girder, found = study.girder, {"buckling.flange": 1e-6, "buckling.web": 1e-6}
    for name, loads in study.cases.items():
        patch = max((load for load in loads if isinstance(load, Pressure)), key=lambda p: abs(p.down), default=None)
        x = 0.0 if girder.support == "cantilever" else patch.x if patch else girder.length / 2
        for plate in section_at(girder, x).plates:
            stress = fields[name].stresses([Spot(plate.name, x, *plate.point(s)) for s in (plate.start, plate.end)])
            low, high = sorted(-stress[:, 0])
            per_width = np.pi**2 * rigidity_of(plate, study.material) / plate.width
            factor = 0.43 if plate.free_edge else buckling_coefficient(low / max(high, 1e-9))
            load = np.hypot(max(high, 0) / factor, np.abs(stress[:, 4:]).max() / 5.34) * plate.thickness * plate.width
            load += abs(patch.down) / 8 if patch and not plate.horizontal else 0
            family = "buckling.flange" if plate.horizontal else "buckling.web"
            found[family] = max(found[family], float(load / per_width))
    return found


class SectionProblem:
    """`limits` holds further upper limits on `estimates`."""

    def __init__(self, case: Case, limits: Mapping[str, float]) -> None:
        assert case.optimise is not None
        self.case, self.limits = case.model_copy(update={"probes": {}}), limits
        self.choices = {name: np.array(values) for name, values in case.optimise.vary.choices.items()}

    def objective(self, values: Mapping[str, float]) -> float:
        return flange_and_web_area(resized(self.case, values).girder)

    def _evaluate(self, values: Mapping[str, float]) -> tuple[dict[str, float], dict[str, float]]:
        """Utilisations and estimates."""
        case = resized(self.case, values)
        study = plan(case)
        stage, measures = published_stage(study, crane=False), {m.name: m for m in study.measures}
        fields = {name: stage.field(loads) for name, loads in study.cases.items()}
        used, guessed = {}, _buckling_estimates(study, fields)
        for name, limit in limits_of(case, study).items():
            for measure in (measures[each] for each in limit.measures):
                if isinstance(measure, Reading | LocalDeflection):
                    size = abs(read(case.girder, measure, fields[measure.case]))
                    used[measure.name], guessed[name] = size / limit.value, max(guessed.get(name, 1e-9), size)
        section = case.girder.section
        for n, plate in enumerate(section.mid_plates):
            used[f"room above mid-plate {n + 1}"] = (
                plate.above_bottom + plate.thickness + 3 * section.top_flange
            ) / section.height
        return used | {
            f"FE {name}": guessed[name] / limit for name, limit in self.limits.items() if name in guessed
        }, guessed

    def utilisations(self, values: Mapping[str, float]) -> dict[str, float]:
        return self._evaluate(values)[0]

    def estimates(self, values: Mapping[str, float]) -> dict[str, float]:
        return self._evaluate(values)[1]

    def _logs(self, values: Mapping[str, float], names: list[str]) -> Array:
        used = self.utilisations(values)
        return np.log([self.objective(values), *(max(used.get(name, 0), 1e-6) for name in names)])

    def _step(
        self, values: dict[str, float], names: list[str], here: Array, radius: float, settling: bool
    ) -> dict[str, float]:
        offers, effects = [], []
        for name, allowed in self.choices.items():
            at = int(np.abs(allowed - values[name]).argmin())
            reach = np.flatnonzero(np.abs(np.log(allowed / values[name])) <= radius)
            spread = np.linspace(reach.min(initial=at), reach.max(initial=at), _OFFERED).round().astype(int)
            near = [at] if settling and len(reach) < 2 and len(allowed) < 60 else [at - 1, at, at + 1]
            offers.append(allowed[np.unique(np.clip([*spread, *near], 0, len(allowed) - 1))])
            slopes = (self._logs(values | {name: values[name] * (1 + _STEP)}, names) - here) / np.log(1 + _STEP)
            # The area is linear in each size; the utilisations are nearer to powers.
            ratio = offers[-1] / values[name]
            effects.append(
                np.vstack([slopes[0] * (ratio - 1) + 1e-6 * np.abs(ratio - 1), np.outer(slopes[1:], np.log(ratio))])
            )
        table = np.hstack(effects)
        one_each = block_diag(*(np.ones(len(offer)) for offer in offers))
        chosen = milp(
            np.append(table[0], _PENALTY),
            constraints=[
                LinearConstraint(np.column_stack([table[1:], -np.ones(len(names))]), ub=-here[1:] - radius**2 / 4),
                LinearConstraint(np.column_stack([one_each, np.zeros(len(offers))]), 1, 1),
            ],
            integrality=np.append(np.ones(table.shape[1]), 0),
            bounds=Bounds(0, np.inf),
        ).x
        assert chosen is not None  # the slack keeps the programme feasible
        return dict(zip(self.choices, np.concatenate(offers)[chosen[:-1] > 0.5].tolist(), strict=True))

    def solve(self) -> Found:
        start = dimensions_of(self.case.girder)
        values = {
            name: float(allowed[np.abs(allowed - start[name]).argmin()]) for name, allowed in self.choices.items()
        }
        tried: list[tuple[float, float, dict[str, float]]] = []
        if faults_of(resized(self.case, values)):
            return Found({name: start[name] for name in values}, False)
        for n, radius in enumerate([*_RADII, 0.0]):
            used = self.utilisations(values)
            tried.append((max([*used.values(), 1.0]), self.objective(values), values))
            here = np.log([tried[-1][1], *(max(u, 1e-6) for u in used.values())])
            for shrunk in (radius, radius / 3, radius / 10) if radius else ():
                proposal = self._step(values, list(used), here, shrunk, n >= len(_RADII) - _SETTLING_STEPS)
                if not faults_of(resized(self.case, proposal)):
                    values = proposal
                    break
        worst, _, best = min(tried, key=lambda each: each[:2])
        return Found(best, worst <= 1)
