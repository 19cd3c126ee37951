"""The `optimise` block."""

import math
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from girdermodel.description.fields import AnySpelling, Block, Coordinate, Count, Text, as_list
from girdermodel.description.profiles import profiles_among


class Choices(Block):
    """The values one dimension may take. `[low, high]` is short for `{between: [low, high]}`."""

    between: tuple[Coordinate, Coordinate] | None = None
    """A range [low, high], of which every whole number may be chosen."""
    stock: tuple[Coordinate, ...] | None = Field(None, min_length=1, max_length=200)
    """A list of the only values that may be chosen, such as the plates in stock."""

    @model_validator(mode="after")
    def _not_empty(self) -> Self:
        if (self.between is None) == (self.stock is None):
            raise ValueError("give either [low, high] or {stock: [...]}")
        if self.between and not 0 <= self.between[0] <= self.between[1] <= 20000:
            raise ValueError("write [low, high] with 0 <= low <= high <= 20000")
        if not self.values:
            raise ValueError("holds no whole number, and a bare number is in mm: widen it, or add the unit")
        return self

    @property
    def values(self) -> list[float]:
        """Every value that may be chosen, ascending."""
        if self.between:
            return [float(n) for n in range(math.ceil(self.between[0]), math.floor(self.between[1]) + 1)]
        return sorted(set(self.stock or ()))


def _bare_range(value: Any) -> Any:
    if not isinstance(value, list | tuple):
        return value
    if len(value) != 2:
        raise ValueError("write [low, high], or {stock: [...]} for a list of values")
    return {"between": value}


Varied = Annotated[
    Choices, BeforeValidator(_bare_range, json_schema_input_type=tuple[Coordinate, Coordinate] | Choices)
]


def _known(names: tuple[str, ...]) -> tuple[str, ...]:
    profiles_among(names)
    return names


class Vary(Block):
    """What the optimiser may change: each key takes `[low, high]` or `{stock: [...]}`. The rest stays as given."""

    height: Varied | None = None
    """Overall height. Stiffeners and taper stations keep their share of it."""
    width: Varied | None = None
    """Overall width. The clear gap between the webs keeps its share of it; flush webs stay flush."""
    top_width: Varied | None = None
    """Width of the top flange alone. Not under the papers' rules."""
    bottom_width: Varied | None = None
    """Width of the bottom flange alone. Not under the papers' rules."""
    flanges: Varied | None = None
    """Thickness of both flanges, kept equal."""
    top_flange: Varied | None = None
    """Thickness of the top flange."""
    bottom_flange: Varied | None = None
    """Thickness of the bottom flange."""
    webs: Varied | None = None
    """Thickness of both webs, kept equal."""
    cfrp_layers: Varied | None = None
    """Number of laminate layers: a count, not mm. For a crane with `rules: kovacs-2017`."""
    mid_plate_position: Varied | None = None
    """Height `above_bottom` of the highest mid-plate. Not for cranes."""
    mid_plate: Varied | None = None
    """Thickness of the highest mid-plate. Not for cranes."""
    webs_above: Varied | None = None
    """Web thickness above the highest mid-plate. Not for cranes."""
    profile: Annotated[
        tuple[Text, ...],
        BeforeValidator(as_list, json_schema_input_type=Text | tuple[Text, ...]),
        AfterValidator(_known),
    ] = Field((), max_length=200)
    """Rolled profiles to choose from, by family (`IPE`, `HEA`) or by name. For a rolled section, with no other key."""

    @property
    def choices(self) -> dict[str, list[float]]:
        """The values that each varied dimension may take, by its key."""
        return {name: choices.values for name, choices in self if isinstance(choices, Choices)}


class Optimise(Block):
    """Find the best section that passes the crane's rules, or `limits`."""

    objective: Annotated[Literal["mass", "cost"], AnySpelling] = "mass"
    """What to minimise. `cost` needs a crane under a paper's rules."""
    vary: Vary
    """The dimensions that the optimiser may change."""
    verify: bool = True
    """Whether to go on from the formulas' optimum to the best section that also passes FE."""
    fe_runs: Count = Field(8, ge=1, le=30)
    """Largest number of FE runs that the search with `verify` may take."""
