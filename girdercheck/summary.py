"""The records of summary.json."""

from typing import Any, Literal

from pydantic import model_validator

from girdercheck.input.upgrade import upgraded_summary
from girdercheck.rules.check import Check, Derivation
from girdermodel.comparison.analytic_result import Camber, CarriageLoad, ClosedForm, Step, TaperAnalysis
from girdermodel.demands.collapse_records import Collapses
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import (
    BucklingMode,
    EnvelopeCurve,
    HotSpot,
    Reaction,
    Record,
    VibrationMode,
    WeldFatigue,
)
from girdermodel.phrases import Prose

Verdict = Literal["agree", "disagree", "inconclusive", "not compared"]
Design = Literal["pass", "fail", "not checked"]
Role = Literal["decides", "shown", "negligible", "reserve"]
FailOn = Literal["design", "agreement", "either"]


class Quantity(Record):
    """One measure by every model that gives it. Errors and deviations are fractions of `scale`.

    `scale` is the size of the reference value, or near zero a share of the largest of its kind; for a displacement,
    the largest of its load case. `deviation` and
    `verdict` are those of `analytic`; `deviations` and `verdicts` hold the other columns'. `ratio` is plainly
    `analytic` over FE. Only the `role` "decides" counts for the case's agreement. `reserve` is FE over `analytic`,
    where the formula is a lower bound by design. `plate` is the one that a probe reads.
    """

    unit: str
    analytic: float | None = None
    refined: float | None = None
    printed: float | None = None
    measured: float | None = None
    shell: float | None = None
    solid: float | None = None
    mesh_error: dict[str, float] = {}
    deviation: float | None = None
    verdict: Verdict = "not compared"
    deviations: dict[str, float] = {}
    verdicts: dict[str, Verdict] = {}
    scale: float
    on_safe_side: bool | None = None
    steps: list[Step] = []
    ratio: float | None = None
    reserve: float | None = None
    role: Role = "decides"
    plate: str | None = None


class Optimum(Record):
    """A section that an optimiser found.

    `area` is that of flanges, webs and mid-plates (mm²), `mass` of the whole girder (t). Savings are fractions.
    """

    area: float
    mass: float
    cost: float | None = None
    cfrp_layers: int
    section: dict[str, Any]
    values: dict[str, float]
    governing: dict[str, float]
    saving_over_start: float
    saving_over_closed_form: float | None = None
    buckling_factor: float | None = None


class Trial(Record):
    """One FE run of the search for the verified optimum."""

    values: dict[str, float]
    area: float
    buckling_factor: float | None = None
    utilisations: dict[str, float]
    passes: bool


class Sizing(Record):
    """What the optimisers found. `subject` says which section the rest of the results are for."""

    subject: Literal["given", "optimum", "checked_optimum", "verified_optimum", "candidate"] = "given"
    optimum: Optimum | None = None
    checked_optimum: Optimum | None = None
    verified_optimum: Optimum | None = None
    closed_form: ClosedForm | None = None
    trials: list[Trial] = []
    blocked_by: dict[str, float] = {}

    @property
    def optima(self) -> dict[str, Optimum]:
        """The optima that were found, under the names that a report gives them."""
        named = {
            "Formulas' optimum": self.optimum,
            "Optimum that passes the formulas' search": self.checked_optimum,
            "Verified optimum": self.verified_optimum,
        }
        return {label: optimum for label, optimum in named.items() if optimum}


class ReferenceGirder(Record):
    """A related girder solved by FE: each value beside the case's own."""

    section: dict[str, Any]
    values: dict[str, float]
    own_values: dict[str, float]
    mesh_error: dict[str, float]
    buckling: list[BucklingMode] = []


class MeshRecord(Record):
    """One FE model's meshes: the `unknowns` and `elements` of each, and the girder's `mass` in t on the last.

    `solver` has solved the static meshes. `solver_difference` is the largest relative difference between girdercheck's
    solver and scikit-fem on the first mesh.
    """

    unknowns: list[int]
    elements: list[int]
    converged: bool
    mass: float
    solver: str | None = None
    solver_difference: float | None = None


class Coverage(Record):
    """One way to fail: the keys of its `checks`, and the `reason` if it is not checked or does not apply."""

    mode: FailureMode
    state: Literal["pass", "fail", "not checked", "does not apply"]
    checks: list[str] = []
    reason: Prose = ""


class Summary(Sizing):
    """Everything a run found, in N, mm, MPa, t and Hz. An absent value was not computed.

    `meets_rules` says whether a crane meets the checks of its paper's rules. `outdated` says why a stored verdict
    of an earlier `format` should not be relied on.
    """

    format: Literal[1, 2] = 2
    outdated: str | None = None
    case: str
    title: str = ""
    paper: str = ""
    rules: str | None = None
    claimed: list[str] = []
    design: Design
    meets_rules: bool | None = None
    failure_modes: list[Coverage] = []
    agreement: Verdict
    tolerance: float
    explanation: Prose = ""
    area: float
    mass: float
    quantities: dict[str, Quantity]
    checks: dict[str, Check] = {}
    gaps: list[Prose] = []
    derivations: list[Derivation] = []
    welds: dict[str, list[WeldFatigue]] = {}
    hot_spots: dict[str, list[HotSpot]] = {}
    reactions: list[Reaction] = []
    envelopes: dict[str, dict[str, EnvelopeCurve]] = {}
    camber: list[Camber] = []
    end_carriages: list[CarriageLoad] = []
    equivalent_section: dict[str, float] | None = None
    taper: TaperAnalysis | None = None
    companions: dict[str, ReferenceGirder] = {}
    buckling_modes: dict[str, list[BucklingMode]] = {}
    vibration_modes: dict[str, list[VibrationMode]] = {}
    collapse: Collapses | None = None
    meshes: dict[str, MeshRecord] = {}
    cost: dict[str, float] = {}
    ratios: dict[str, float] = {}
    assumed: list[Prose] = []
    not_checked: list[Prose] = []
    warnings: list[Prose] = []
    fingerprint: str
    versions: dict[str, str] = {}

    @model_validator(mode="before")
    @classmethod
    def _in_the_current_format(cls, data: Any) -> Any:
        return upgraded_summary(data) if isinstance(data, dict) else data

    def falls_short(self, fail_on: FailOn) -> bool:
        """Tell whether the command should end with status 1.

        A design that was to be checked and could not be is not a safe one.
        """
        unsafe = self.design == "fail" or bool(self.gaps)
        disagrees = self.agreement not in ("agree", "not compared")
        return {"design": unsafe, "agreement": disagrees, "either": unsafe or disagrees}[fail_on]

    @property
    def governing_check(self) -> str | None:
        """The key of the most utilised check, if there is any."""
        return max(self.checks, key=lambda name: self.checks[name].utilisation, default=None)

    @property
    def deciding(self) -> dict[str, Quantity]:
        """The quantities on which the agreement rests."""
        return {name: q for name, q in self.quantities.items() if q.role == "decides" and q.deviation is not None}

    @property
    def worst_quantity(self) -> str | None:
        """The quantity whose published value deviates most from FE, of those that decide the agreement."""
        deviations = {name: abs(q.deviation or 0) for name, q in self.deciding.items()}
        return max(deviations, key=lambda name: deviations[name], default=None)
