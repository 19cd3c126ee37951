"""The records of summary.json."""

from typing import Any, Literal

from boxgirder.records import BucklingMode, Check, ClosedForm, Record, Step, TaperStudy, VibrationMode

Verdict = Literal["agree", "disagree", "inconclusive", "not compared"]


class Quantity(Record):
    """One measure by every model that gives it. Errors and deviations are fractions of `scale`.

    `scale` is the size of the reference value, or near zero a share of the largest of its kind. `deviation` and
    `verdict` are those of `analytic`; `deviations` and `verdicts` hold the other columns'.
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


class Optimum(Record):
    """`area` is that of flanges, webs and mid-plates (mm²), `mass` of the whole girder (t). Savings are fractions."""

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

    subject: Literal["given", "optimum", "verified_optimum", "candidate"] = "given"
    optimum: Optimum | None = None
    verified_optimum: Optimum | None = None
    closed_form: ClosedForm | None = None
    trials: list[Trial] = []
    blocked_by: dict[str, float] = {}


class Companion(Record):
    """A related girder solved by FE: each value beside the case's own."""

    section: dict[str, Any]
    values: dict[str, float]
    own_values: dict[str, float]
    mesh_error: dict[str, float]
    buckling: list[BucklingMode] = []


class MeshRecord(Record):
    unknowns: list[int]
    elements: list[int]
    converged: bool
    mass: float


class Summary(Sizing):
    """Everything a run found, in N, mm, MPa, t and Hz. An absent value was not computed."""

    format: Literal[1] = 1
    case: str
    title: str = ""
    design: Literal["pass", "fail", "not checked"]
    agreement: Verdict
    tolerance: float
    explanation: str = ""
    area: float
    mass: float
    quantities: dict[str, Quantity]
    checks: dict[str, Check] = {}
    equivalent_section: dict[str, float] | None = None
    taper: TaperStudy | None = None
    companions: dict[str, Companion] = {}
    buckling_modes: dict[str, list[BucklingMode]] = {}
    vibration_modes: dict[str, list[VibrationMode]] = {}
    meshes: dict[str, MeshRecord] = {}
    cost: dict[str, float] = {}
    ratios: dict[str, float] = {}
    assumed: list[str] = []
    not_checked: list[str] = []
    warnings: list[str] = []
    fingerprint: str
    versions: dict[str, str] = {}

    @property
    def all_is_well(self) -> bool:
        return self.design != "fail" and self.agreement in ("agree", "not compared")

    @property
    def governing_check(self) -> str | None:
        return max(self.checks, key=lambda name: self.checks[name].utilisation, default=None)

    @property
    def worst_quantity(self) -> str | None:
        """The one whose published value deviates most from FE."""
        deviations = {name: abs(q.deviation) for name, q in self.quantities.items() if q.deviation is not None}
        return max(deviations, key=lambda name: deviations[name], default=None)
