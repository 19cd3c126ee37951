"""A whole case file."""

from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, ValidationInfo, field_validator, model_validator

from girdercheck.case.crane_kinds import Crane, GeneralCrane, PaperCrane
from girdercheck.case.optimise import Optimise
from girdercheck.case.standard_kinds import Standard
from girdercheck.input.upgrade import FORMAT, upgraded_case
from girdercheck.rules.eurocode_3.constants import Eurocode3
from girdercheck.rules.fem_1001.constants import Fem1001
from girdermodel.description.collapse import Collapse
from girdermodel.description.deflection_limits import DeflectionLimit, ShareOfSpan
from girdermodel.description.duty import DutyOrGroup
from girdermodel.description.fields import (
    AnySpelling,
    Block,
    Count,
    Factor,
    Memory,
    Name,
    ProbeName,
    Stress,
    Text,
    as_list,
)
from girdermodel.description.girder import Girder
from girdermodel.description.loads import Combination, LoadList, PointMass, ProbeEntry, TrainEntry
from girdermodel.description.material import GradeOrMaterial

MOST_SWEEP_MEMBERS = 2000
_CRANE_FREQUENCIES = {"vertical": 2.0, "horizontal": 1.5}  # Hz

Model = Annotated[Literal["analytic", "shell", "solid"], AnySpelling]
Analysis = Annotated[Literal["static", "buckling", "modal", "collapse"], AnySpelling]


class Verify(Block):
    """What the finite elements compute, and how closely the formulas must match."""

    models: Annotated[tuple[Model, ...], BeforeValidator(as_list, json_schema_input_type=Model | tuple[Model, ...])] = (
        "shell",
    )
    """`analytic` alone runs no FE."""
    analyses: (
        Annotated[
            tuple[Analysis, ...], BeforeValidator(as_list, json_schema_input_type=Analysis | tuple[Analysis, ...])
        ]
        | None
    ) = None
    """Default: `static`; for a crane, all but `collapse`. `static` and the design check for buckling always run."""
    compare: Annotated[tuple[Text, ...], BeforeValidator(as_list, json_schema_input_type=Text | tuple[Text, ...])] = (
        Field((), max_length=100)
    )
    """The quantities that decide the agreement; `local_deflection` stands for every plate's. Default: the checks'."""
    tolerance: Factor = 0.04
    """For agreement. Meshes are refined to a quarter of it."""
    modes: Count = Field(3, ge=1, le=20)
    """Buckling modes to find."""
    single_cell: bool = False
    """Also solve the single-cell girder of equal area, with its webs thickened."""
    max_meshes: Count = Field(6, ge=3, le=10)
    """Refinement stops after this many meshes."""
    max_unknowns: Count = Field(1_000_000, ge=1000)
    """Refinement stops before a mesh larger than this."""
    memory: Memory | None = None
    """The most one model may take, and that a job asks a cluster for. Default: what the machine allows."""

    @model_validator(mode="after")
    def _tolerance_is_a_fraction(self) -> Self:
        if self.tolerance >= 1:
            raise ValueError(f"a tolerance of {self.tolerance:g} is {self.tolerance:.0%}: write '{self.tolerance:g} %'")
        return self

    @property
    def fe_models(self) -> tuple[str, ...]:
        return tuple(model for model in ("shell", "solid") if model in self.models)


class Limits(Block):
    """Your own limits, on top of the rule set's proof. They hold everywhere, for the loads without partial factors."""

    stress: Stress | None = None
    """Longitudinal stress at the outer fibre, without the plates' own bending."""
    local_stress: Stress | None = None
    """Normal stress on either face of any plate, with its own bending."""
    deflection: DeflectionLimit | None = None
    """Vertical, of either web; `L/600` is of each span or overhang. A crane's is under its service loads."""
    overhang_deflection: DeflectionLimit | None = None
    """In place of `deflection` on the overhangs."""
    sideways_deflection: DeflectionLimit | None = None
    """Of either flange, with `L` as for `deflection`."""
    local_deflection: DeflectionLimit | None = None
    """Of any plate from the chord between its joints, and of any outstand from its root. `L` is the span."""
    buckling_factor: Factor | None = None
    """Least elastic factor, and at least 1."""
    collapse_factor: Factor | None = Field(None, ge=1)
    """Least factor at collapse; it calls for that analysis. Default: 1.1 times the rules' margin, on design loads."""


class Sweep(Block):
    """Many variants of the case. Keys are paths such as `girder.section.webs` or `loads[0].patch.force`."""

    grid: dict[str, Annotated[tuple[Any, ...], Field(min_length=1)]] = Field({}, max_length=20)
    """path: values. Every combination is run. Paths joined by `&` take the same value."""
    sample: dict[str, tuple[Any, Any]] = Field({}, max_length=20)
    """path: [low, high], drawn as a Latin hypercube."""
    count: Count = Field(20, ge=1, le=MOST_SWEEP_MEMBERS)
    """Size of the sample."""
    seed: Count = Field(0, ge=0)
    """Of the sample."""
    quantity: Text | None = None
    """The quantity to plot. Default: the one that deviates most."""
    axes: tuple[Text, Text] | None = None
    """Two swept paths or governing ratios to plot against. Default: the first two paths."""
    reports: bool = False
    """Write a report for every variant too."""


def _known_format(value: Any) -> Any:
    text = str(value).strip()
    if text.isdecimal() and len(text) < 9 and int(text) > FORMAT:
        raise ValueError(f"format {text} is newer than this release reads ({FORMAT}): upgrade girdercheck")
    return FORMAT if text in (str(FORMAT), f"{FORMAT}.0") else value


def _as_groups(value: Any) -> Any:
    """One list of names stands for one group."""
    value = as_list(value)
    is_one_group = isinstance(value, list | tuple) and value and all(isinstance(each, str) for each in value)
    return [value] if is_one_group else value


Groups = Annotated[
    tuple[Annotated[tuple[Name, ...], Field(min_length=2, max_length=51)], ...],
    BeforeValidator(_as_groups, json_schema_input_type=tuple[Name, ...] | tuple[tuple[Name, ...], ...]),
]


class Case(Block):
    """A girder, its loads and what to find out about it."""

    format: Annotated[Literal[2], BeforeValidator(_known_format)] = 2
    """Version of the case format. A file of format 1 is upgraded as it is read."""
    title: Text = ""
    """Heads the report."""
    project: Text = ""
    """For the report's title block."""
    author: Text = ""
    """For the report's title block."""
    checker: Text = ""
    """For the report's title block."""
    assumed: tuple[Text, ...] = Field((), max_length=50)
    """Inputs that are guesses; each becomes a warning."""
    paper: Text = ""
    """The publication whose model the case tests. The index sums up the agreement by paper."""
    material: GradeOrMaterial
    """A grade such as `S355` or `S235JRG2`, or the properties."""
    girder: Girder
    """Its geometry and supports."""
    loads: LoadList = ()
    """Acting together: `self_weight` and the entries below."""
    load_cases: dict[Name, LoadList] = Field({}, max_length=50)
    """name: loads. Results are named `name:quantity`. For the proof they act together, and any may be absent."""
    combinations: dict[Name, Combination] = Field({}, max_length=50)
    """name: combination. A load case that is in none for strength acts with each of them, and alone."""
    alternatives: Groups = Field((), max_length=50)
    """Load cases that never act together: a list of their names, or several such lists."""
    factored: bool = False
    """The loads as written hold their partial factors already. Own weight and `masses` still get theirs."""
    masses: tuple[PointMass, ...] = Field((), max_length=50)
    """Added masses. They weigh with the girder, and call for the `modal` analysis."""
    crane: Crane | None = None
    """In place of `loads`."""
    rules: Annotated[Literal["eurocode-3"], AnySpelling] | None = None
    """For `loads` and `load_cases`. Default: `eurocode-3` with any of `limits`. A crane's is `crane.rules`."""
    duty: DutyOrGroup | None = None
    """For fatigue under a standard's rules. Default: `A5` for a crane or a train, and otherwise no fatigue."""
    fem_1001: Fem1001 = Fem1001()
    """The constants of that rule set."""
    eurocode_3: Eurocode3 = Eurocode3()
    """The constants of that rule set."""
    limits: Limits = Limits()
    """Design limits."""
    collapse: Collapse = Collapse()
    """Calls for the `collapse` analysis, with these assumptions."""
    optimise: Optimise | None = None
    """Search for the best section."""
    probes: dict[ProbeName, ProbeEntry] = Field({}, max_length=200)
    """name: point. Each gives `name.uy`, `.uz`, `.sx` and `.von_mises`."""
    verify: Verify = Verify()
    """FE models and analyses."""
    sweep: Sweep | None = None
    """Run many variants."""

    @model_validator(mode="before")
    @classmethod
    def _in_the_current_format(cls, data: Any) -> Any:
        return upgraded_case(data) if isinstance(data, dict) else data

    @field_validator("limits")
    @classmethod
    def _shares_of_this_span(cls, limits: Limits, read: ValidationInfo) -> Limits:
        if "girder" not in read.data:
            return limits
        shares = {key: limit for key, limit in limits if isinstance(limit, ShareOfSpan)}
        span = read.data["girder"].span
        return limits.model_copy(update={key: ShareOfSpan(span, share.divisor) for key, share in shares.items()})

    @model_validator(mode="after")
    def _rail_worn_by_its_wheels(self) -> Self:
        """Every model reads the rail from the girder, and only the case knows whether wheels move on it in a proof."""
        entries = (entry for loads in (self.loads, *self.load_cases.values()) for entry in loads)
        has_wheels = self.crane is not None or any(isinstance(entry, TrainEntry) for entry in entries)
        if self.girder.rail and self.standard and has_wheels:
            vars(self)["girder"] = self.girder.model_copy(update={"rail": self.girder.rail.in_service()})
        return self

    @property
    def paper_crane(self) -> PaperCrane | None:
        """The crane, if it is under one of the papers' rule sets."""
        return None if isinstance(self.crane, GeneralCrane) else self.crane

    @property
    def rule_set(self) -> str | None:
        """The name of the rules that it is checked by: those that it gives, or the default for its kind."""
        if self.crane is None:
            return "eurocode-3" if self.is_checked else None
        return self.crane.rule_set if isinstance(self.crane, GeneralCrane) else self.crane.rules

    @property
    def standard(self) -> Standard | None:
        """The constants of its rule set, if that follows a standard."""
        return next((each for each in (self.fem_1001, self.eurocode_3) if each.name == self.rule_set), None)

    @property
    def least_frequencies(self) -> dict[str, float]:
        """Hz, by direction, where the standard's rule set has one."""
        if self.standard is None:
            return {}
        written = {"vertical": self.standard.least_frequency, "horizontal": self.standard.least_sideways_frequency}
        usual = _CRANE_FREQUENCIES if self.crane else {}
        return usual | {direction: least for direction, least in written.items() if least}

    @property
    def analyses(self) -> frozenset[str]:
        chosen: set[str] = set(self.verify.analyses or (("buckling", "modal") if self.crane else ()))
        if self.limits.buckling_factor or self.verify.single_cell or (self.optimise and self.optimise.verify):
            chosen.add("buckling")
        if (self.masses or self.least_frequencies) and not self.crane:
            chosen.add("modal")
        if self.limits.collapse_factor or "collapse" in self.model_fields_set:
            chosen.add("collapse")
        return frozenset({"static", *chosen})

    @property
    def is_checked(self) -> bool:
        """Whether the case asks if its girder is safe."""
        return bool(self.crane or self.rules) or any(limit is not None for _, limit in self.limits)

    def as_data(self) -> dict[str, Any]:
        """Plain data that validates to this case again. Defaults stay unset, so assumed constants stay marked."""
        return self.model_dump(mode="json", exclude_unset=True)
