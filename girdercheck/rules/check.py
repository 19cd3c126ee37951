"""A design check: what a rule requires, and the record of a girder against it."""

from collections.abc import Mapping
from typing import Literal, NamedTuple

from girdercheck.rules.formula_text import as_text
from girdermodel.demands.effects import Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.demands.records import Place, Record
from girdermodel.phrases import Prose
from girdermodel.working.lines import Basis, Line, Reader
from girdermodel.working.terms import Term

HOT_SPOT, COLLAPSE = "fe_fatigue_hot_spot", "fe_collapse"


class Requirement(NamedTuple):
    """What one check is, apart from any girder: its `key`, its clause, and the ways to fail that it guards.

    A way to fail counts as assessed only with a check that `proves` it. An elastic factor, say, adds to the proof but
    is no strength. One that `is_resistance` bounds a load at which the plates give way. `foretells` is the key of a
    check that only FE makes, and which an optimiser may estimate by this one.
    """

    key: str
    title: str
    source: str
    basis: Basis
    modes: tuple[FailureMode, ...]
    proves: bool = False
    is_resistance: bool = False
    foretells: str = ""


class Check(Record):
    """One design check. It passes if `utilisation` is at most 1. `along` is [x, utilisation] over the girder.

    `key`, `modes`, `proves`, `is_resistance` and `foretells` are those of its `Requirement`. `effect` says what a
    search looked for; a rule has none. `model` names the FE model behind it, if any. `working` is the calculation at
    its `place`, and `compared` the symbols in it of the value and the limit.
    """

    key: str = ""
    modes: tuple[FailureMode, ...] = ()
    proves: bool = False
    is_resistance: bool = False
    foretells: str | None = None
    model: str | None = None
    value: float
    limit: float
    unit: str
    utilisation: float
    source: str
    formula: str
    inputs: dict[str, float] = {}
    effect: Effect | Literal[""] = ""
    place: Place | None = None
    along: list[list[float]] = []
    title: str = ""
    basis: Basis | None = None
    working: list[Line] = []
    compared: tuple[str, str] | None = None


class Derivation(Record):
    """A calculation that is no check, such as that of a load case."""

    topic: Literal["loads", "section"]
    title: Prose
    source: str
    basis: Basis
    working: list[Line]
    note: str = ""


def _stated(line: Line) -> str:
    return line.symbol if line.formula is None else f"{line.symbol} = {as_text(line.formula)}"


def check_between(
    requirement: Requirement,
    value: Term,
    limit: Term,
    place: Place | None,
    reader: Reader | None = None,
    at_least: bool = False,
) -> Check:
    """Make the check that a named term stays below its limit, or with `at_least` reaches it.

    Where the terms are arrays, the `reader` says which element to read.
    """
    reader = reader or Reader()
    symbols, lines = (reader.formula(value), reader.formula(limit)), reader.lines
    acting, allowed = lines[symbols[0]], lines[symbols[1]]
    return Check(
        key=requirement.key,
        modes=requirement.modes,
        proves=requirement.proves,
        is_resistance=requirement.is_resistance,
        foretells=requirement.foretells or None,
        value=acting.value,
        limit=allowed.value,
        unit=value.unit,
        utilisation=allowed.value / acting.value if at_least else acting.value / allowed.value,
        source=requirement.source,
        formula=f"{_stated(acting)} {'≥' if at_least else '≤'} {_stated(allowed)}",
        inputs={symbol: line.value for symbol, line in lines.items() if line.formula is None},
        place=place,
        title=requirement.title,
        basis=requirement.basis,
        working=list(lines.values()),
        compared=symbols,
    )


def governing_resistance(checks: Mapping[str, Check]) -> str | None:
    """Return the key of the most utilised resistance. Those are the checks that a collapse load can be set against."""
    resistances = [key for key, check in checks.items() if check.is_resistance]
    return max(resistances, key=lambda key: checks[key].utilisation, default=None)
