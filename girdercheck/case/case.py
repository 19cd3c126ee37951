"""A whole case file."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, ValidationInfo, field_validator

from girdercheck.case.optimise import Optimise
from girdermodel.description.collapse import Collapse
from girdermodel.description.crane import Crane
from girdermodel.description.deflection_limits import DeflectionLimit, ShareOfSpan
from girdermodel.description.duty import DutyOrGroup
from girdermodel.description.fields import (
    Block,
    Count,
    Factor,
    Name,
    ProbeName,
    Stress,
    Text,
    as_list,
)
from girdermodel.description.girder import Girder
from girdermodel.description.loads import Combination, LoadList, PointMass, ProbeEntry
from girdermodel.description.material import GradeOrMaterial
from girdermodel.description.settings import Verify

FORMAT = 2
MOST_SWEEP_MEMBERS = 2000


class Limits(Block):
    """Your own limits, on top of the rule set's proof. They hold everywhere, for the loads without partial factors."""

    stress: Stress | None = None
    """Largest longitudinal stress at the outer fibre, without the plates' local bending."""
    local_stress: Stress | None = None
    """Largest normal stress on either face of any plate, with its local bending."""
    deflection: DeflectionLimit | None = None
    """Largest vertical deflection of either web; a crane's under service loads. `L/600` is of each span or overhang."""
    overhang_deflection: DeflectionLimit | None = None
    """Largest vertical deflection of the overhangs, in place of `deflection` there."""
    sideways_deflection: DeflectionLimit | None = None
    """Largest lateral deflection of either flange. `L/600` is of each span or overhang."""
    local_deflection: DeflectionLimit | None = None
    """Largest deflection of a plate from the chord between its joints, or an outstand from its root. `L`: the span."""
    buckling_factor: Factor | None = None
    """Least elastic buckling factor. A value below 1 counts as 1."""
    collapse_factor: Factor | None = Field(None, ge=1)
    """Least collapse factor; it calls for that analysis. Default: 1.1 times the rules' margin, on the design loads."""


class Sweep(Block):
    """Many variants of the case. Keys are paths such as `girder.section.webs` or `loads[0].patch.force`."""

    grid: dict[str, Annotated[tuple[Any, ...], Field(min_length=1)]] = Field({}, max_length=20)
    """Values to try, as `path: [values]`. Every combination is run. Paths joined by `&` take the same value."""
    sample: dict[str, tuple[Any, Any]] = Field({}, max_length=20)
    """Ranges to sample, as `path: [low, high]`. The variants are drawn as a Latin hypercube."""
    count: Count = Field(20, ge=1, le=MOST_SWEEP_MEMBERS)
    """Number of variants that `sample` draws."""
    seed: Count = Field(0, ge=0)
    """Seed of the random numbers for `sample`."""
    quantity: Text | None = None
    """The quantity to plot. Default: the one that deviates most."""
    axes: tuple[Text, Text] | None = None
    """Two swept paths or governing ratios to plot against. Default: the first two paths."""
    reports: bool = False
    """Whether to write a report for every variant too."""


class NewerFormatError(ValueError):
    """The case is of a later format than this release reads, so no other fault in it means anything."""


def _known_format(value: Any) -> Any:
    text = str(value).strip()
    if text.isdecimal() and len(text) < 9 and int(text) > FORMAT:
        raise NewerFormatError(f"format {text} is newer than this release reads ({FORMAT}): upgrade girdercheck")
    return FORMAT if text in (str(FORMAT), f"{FORMAT}.0") else value


def _as_groups(value: Any) -> Any:
    """Let one list of names stand for one group."""
    value = as_list(value)
    is_one_group = isinstance(value, list | tuple) and value and all(isinstance(name, str) for name in value)
    return [value] if is_one_group else value


Groups = Annotated[
    tuple[Annotated[tuple[Name, ...], Field(min_length=2, max_length=51)], ...],
    BeforeValidator(_as_groups, json_schema_input_type=tuple[Name, ...] | tuple[tuple[Name, ...], ...]),
]


class CraneFactors(Block):
    """The keys of the `crane` block that belong to its rule set. Each rule set extends this."""

    rules: str | None = None
    """The crane's rule set. Default: `eurocode-3` for a runway or a monorail, and `fem-1001` for any other crane."""


class CaseKeys(Block):
    """A girder, its loads and what to find out about it."""

    format: Annotated[Literal[2], BeforeValidator(_known_format)] = 2
    """Version of the case format. A file of format 1 is upgraded as it is read."""
    title: Text = ""
    """Title at the head of the report."""
    project: Text = ""
    """Name of the project, for the report's title block."""
    author: Text = ""
    """Who made the calculation, for the report's title block."""
    checker: Text = ""
    """Who checks the calculation, for the report's title block."""
    assumed: tuple[Text, ...] = Field((), max_length=50)
    """Notes on the inputs that are guesses. Each becomes a warning."""
    paper: Text = ""
    """The publication whose model the case tests. The index sums up the agreement by paper."""
    material: GradeOrMaterial
    """The steel: a grade such as `S355` or `S235JRG2`, or its properties."""
    girder: Girder
    """The girder's geometry and supports."""
    loads: LoadList = ()
    """Loads that act together: `self_weight`, and entries such as `point`, `line` and `train`."""
    load_cases: dict[Name, LoadList] = Field({}, max_length=50)
    """Lists of loads by name. In the proof they act together, and any may be absent. Results are `name:quantity`."""
    combinations: dict[Name, Combination] = Field({}, max_length=50)
    """Load combinations by name. A load case that is in none for strength acts with each of them, and alone."""
    alternatives: Groups = Field((), max_length=50)
    """Load cases that never act together: a list of their names, or several such lists."""
    factored: bool = False
    """Whether the written loads include their partial factors already. Own weight and `masses` still get theirs."""
    masses: tuple[PointMass, ...] = Field((), max_length=50)
    """Added masses. Their weight acts with the girder's own, and they call for the `modal` analysis."""
    crane: Crane | None = None
    """The crane that loads the girder, in place of `loads`."""
    rules: str | None = None
    """Rule set for `loads` and `load_cases`. Default: `eurocode-3` with any of `limits`. A crane has `crane.rules`."""
    duty: DutyOrGroup | None = None
    """Fatigue duty under a standard's rules. Default: `A5` for a crane or a train, and otherwise no fatigue check."""
    limits: Limits = Limits()
    """Your own limits on stresses, deflections, buckling and collapse."""
    collapse: Collapse = Collapse()
    """Assumptions of the `collapse` analysis. Writing this key calls for that analysis."""
    optimise: Optimise | None = None
    """A search for the best section."""
    probes: dict[ProbeName, ProbeEntry] = Field({}, max_length=200)
    """Points at which to read results, by name. Each gives `name.uy`, `.uz`, `.sx` and `.von_mises`."""
    verify: Verify = Verify()
    """The FE models and analyses to run."""
    sweep: Sweep | None = None
    """Many variants of the case to run."""

    @field_validator("limits")
    @classmethod
    def _shares_of_this_span(cls, limits: Limits, read: ValidationInfo) -> Limits:
        if "girder" not in read.data:
            return limits
        shares = {key: limit for key, limit in limits if isinstance(limit, ShareOfSpan)}
        span = read.data["girder"].span
        return limits.model_copy(update={key: ShareOfSpan(span, share.divisor) for key, share in shares.items()})

    @property
    def is_checked(self) -> bool:
        """Whether the case asks if its girder is safe."""
        return bool(self.crane or self.rules) or any(limit is not None for _, limit in self.limits)


class Case(CaseKeys):
    """A validated case. `girdercheck.load_case` and `girdercheck.make_case` build one.

    `rule_set` names the rules that it is checked by, as given or by default. `crane_factors` and `constants` hold the
    keys that belong to rule sets: those under `crane`, and each block such as `eurocode_3` that the case writes.
    """

    rule_set: str | None
    crane_factors: CraneFactors | None
    constants: dict[str, Block]

    def as_data(self) -> dict[str, Any]:
        """Return plain data that `make_case` turns into this case again. Defaults stay unset, and so stay assumed."""
        data = self.model_dump(mode="json", exclude_unset=True, include=set(CaseKeys.model_fields))
        if self.crane_factors:
            data["crane"] = self.crane_factors.model_dump(mode="json", exclude_unset=True) | data["crane"]
        return data | {key: block.model_dump(mode="json", exclude_unset=True) for key, block in self.constants.items()}
