"""The `duty` block: how often a girder is loaded, and how heavily.

The classes are those of FEM 1.001 (1998), 2.1.2, and EN 1991-3, table 2.12, as others report them.
"""

import math
import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from girdermodel.description.fields import AnySpelling, Block, Count, Factor, Name, Ratio, spelling

REFERENCE_CYCLES = 2e6
_SPECTRUM_FACTORS = {"Q1": 0.125, "Q2": 0.25, "Q3": 0.5, "Q4": 1.0}
_CYCLES_OF_A_CLASS = (16e3, 32e3, 63e3, 125e3, 250e3, 500e3, 1e6, 2e6, 4e6)  # the most, of U0 to U8
HEAVIEST_GROUP = 8
# The most cycles at full load that do the damage of a member of A1 to A7.
_FULL_LOAD_CYCLES = (8e3, *_CYCLES_OF_A_CLASS[:6])
_MECHANISM_CLASS = re.compile(r"(?:fem|iso)?(?:m[1-8]|1[a-d]m|[2-5]m)(?!\w)")


def _not_of_a_mechanism(group: Any) -> Any:
    if _MECHANISM_CLASS.match(spelling(group)):
        raise ValueError(
            f"'{group[:40]}' classes a mechanism, such as the hoist, and not the crane's structure: write the group "
            "of the whole crane, A1 to A8, or its class S0 to S9, or give 'cycles' and 'spectrum'"
        )
    return group


Group = Annotated[
    Literal["A1", "A2", "A3", "A4", "A5", "A6", "A7", "A8", "S0", "S1", "S2", "S3", "S4", "S5", "S6", "S7", "S8", "S9"],
    AnySpelling,
    BeforeValidator(_not_of_a_mechanism),
]


class Level(Block):
    """One step of a load spectrum."""

    load: Ratio = Field(le=1)
    """Load of this step, as a share of the capacity or of the loads as written."""
    share: Factor
    """Relative number of cycles at this load. The shares need not add up to 1."""


def _named_or_listed(value: Any) -> str:
    return "<named>" if isinstance(value, str) else "<listed>"


class Duty(Block):
    """How often and how heavily the girder is loaded in its whole life. A name alone stands for `{group: name}`."""

    group: Group | None = None
    """Group A of FEM 1.001, taken at its worst, or class S of EN 1991-3. In place of `cycles` and `spectrum`."""
    cycles: Count | None = Field(None, ge=1, le=10**10)
    """Number of work cycles in the whole life. One cycle is a loaded crossing and an empty return."""
    spectrum: Annotated[
        Annotated[Literal["Q1", "Q2", "Q3", "Q4"], AnySpelling, Tag("<named>")]
        | Annotated[tuple[Level, ...], Field(min_length=1, max_length=12), Tag("<listed>")],
        Discriminator(_named_or_listed),
    ] = "Q4"
    """Load spectrum: a class of FEM 1.001, whose Q4 is the full load every time, or a list of your own levels."""
    permanent: tuple[Name, ...] = Field((), max_length=50)
    """Load cases that stay on the girder, as `self_weight` does. All other loads come and go in every cycle."""
    together: Ratio = Field(0.25, le=1)
    """Further cycles that two cranes make buffer to buffer, as a share of one crane's cycles."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if (self.group is None) == (self.cycles is None) or (self.group and "spectrum" in self.model_fields_set):
            raise ValueError("give either 'group', or 'cycles' and 'spectrum'")
        return self

    @property
    def levels(self) -> list[tuple[float, float]]:
        """The relative load and the number of cycles of each level that the case lists; none for a class."""
        if isinstance(self.spectrum, str):
            return []
        total = sum(level.share for level in self.spectrum)
        return [(level.load, self.count * level.share / total) for level in self.spectrum]

    @property
    def _worst_member(self) -> tuple[float, float]:
        """The cycles and the spectrum factor that a group stands for.

        An A group's members have the same product of the two. Crane and trolley weigh in every cycle, so the worst has
        the most cycles and the lightest spectrum. A8 has no end, and counts as U8, the last class that has one, in Q3.
        """
        assert self.group is not None
        number = int(self.group[1])
        if self.group[0] == "S":
            return REFERENCE_CYCLES * 2.0 ** (number - 7), 1.0
        if self.is_endless:
            return _CYCLES_OF_A_CLASS[-1], _SPECTRUM_FACTORS["Q3"]
        return _FULL_LOAD_CYCLES[number - 1] / _SPECTRUM_FACTORS["Q1"], _SPECTRUM_FACTORS["Q1"]

    @property
    def is_endless(self) -> bool:
        """Whether its group sets no upper limit to the number of cycles, as A8 does not."""
        return self.group == f"A{HEAVIEST_GROUP}"

    @property
    def spectrum_factor(self) -> float:
        """The spectrum factor k = Σ (Qi/Qmax)³ ni/n. That of a class is its upper limit."""
        if self.group:
            return self._worst_member[1]
        if isinstance(self.spectrum, str):
            return _SPECTRUM_FACTORS[self.spectrum]
        return sum(load**3 * cycles for load, cycles in self.levels) / self.count

    @property
    def count(self) -> float:
        """The number of work cycles, as given or as its group stands for."""
        return self._worst_member[0] if self.group else float(self.cycles or 0)

    @property
    def is_light(self) -> bool:
        """Whether it lies below class S3, as groups A1 to A4 do."""
        return self.count * self.spectrum_factor <= _CYCLES_OF_A_CLASS[2]

    @property
    def appliance_group(self) -> int:
        """The number of its group A1 to A8: U + Q − 2, from the classes of utilisation U and of load spectrum Q."""
        if self.group and self.group[0] == "A":
            return int(self.group[1])
        use = sum(self.count > most for most in _CYCLES_OF_A_CLASS)
        loading = max(4 + math.ceil(math.log2(max(self.spectrum_factor, 1e-9)) - 1e-9), 1)
        return min(max(use + loading - 2, 1), HEAVIEST_GROUP)

    def __str__(self) -> str:
        if self.group and self.spectrum_factor == 1:
            return f"{self.group}, taken as {self.count:,.0f} cycles at full load"
        life = f"{self.count:,.0f} cycles with a spectrum factor of {self.spectrum_factor:.4g}"
        return f"{self.group}, taken as {life}" if self.group else life


def _from_group(value: Any) -> Any:
    return {"group": value} if isinstance(value, str) else value


DutyOrGroup = Annotated[Duty, BeforeValidator(_from_group, json_schema_input_type=Group | Duty)]
ASSUMED_DUTY = Duty(group="A5")
