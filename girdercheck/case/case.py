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


class CraneFactors(Block):
    """The keys of the `crane` block that belong to its rule set. Each rule set extends this."""

    rules: str | None = None
    """Default: `eurocode-3` for a runway or a monorail, and `fem-1001` for any other crane."""


class CaseKeys(Block):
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
    rules: str | None = None
    """For `loads` and `load_cases`. Default: `eurocode-3` with any of `limits`. A crane's is `crane.rules`."""
    duty: DutyOrGroup | None = None
    """For fatigue under a standard's rules. Default: `A5` for a crane or a train, and otherwise no fatigue."""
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
