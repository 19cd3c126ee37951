"""Result records that pass between the steps of a run."""

from enum import StrEnum
from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict

from girdermodel.demands.failure_modes import FailureMode
from girdermodel.phrases import Key, Phrase, Prose, joined, phrase, x_is

Curves = dict[str, list[list[float]]]
FORMULAS = "formulas"  # the model that is no FE model
LATERAL_MODE = "lateral-torsional"
LEAST_MESHES = 3  # a mesh error takes this many meshes to estimate


class Record(BaseModel):
    """A result that can be stored as JSON. It is immutable, and tolerates keys that a later release adds."""

    model_config = ConfigDict(frozen=True, defer_build=True, allow_inf_nan=False)

    def as_stored(self) -> dict[str, Any]:
        """Return the record as plain data. The parts of its sentences are kept under the key `phrases`."""
        phrases: dict[str, Any] = {}
        data = self.model_dump(mode="json", exclude_none=True, context=phrases)
        return data | {"phrases": phrases} if phrases else data

    @classmethod
    def from_stored(cls, data: dict[str, Any]) -> Self:
        """Read a record back from the data that `as_stored` gave."""
        return cls.model_validate(data, context=data.get("phrases"))


class StopReason(StrEnum):
    """Why the refinement of a mesh stopped before its results had converged."""

    MAX_MESHES = "max_meshes"
    MAX_UNKNOWNS = "max_unknowns"
    CASE_MEMORY = "case_memory"  # the limit `verify.memory`
    MACHINE_MEMORY = "machine_memory"  # what the machine or the scheduler gives this job
    NO_COLLAPSE = "no_collapse"


class RefinedRecord(Record):
    """A result that rests on sequences of ever finer meshes. `stop_reasons` says why any of them ended too soon."""

    stop_reasons: list[StopReason] = []

    @property
    def was_short_of_memory(self) -> bool:
        """Whether a job with more memory could have solved a finer mesh, within the case's own limits."""
        return StopReason.MACHINE_MEMORY in self.stop_reasons


class Place(Record):
    """Where a result governs, in mm, and under which load case. `trolley` is the x of a crane's left wheel."""

    plate: str
    x: float
    y: float | None = None
    z: float | None = None
    case: Prose = ""
    trolley: float | None = None

    @property
    def load_position(self) -> list[str]:
        """The load case and the trolley's position in words, as far as the place has them."""
        case = [phrase("load case “", self.case, "”")] if self.case else []
        return [*case, *([] if self.trolley is None else ["left wheel at " + x_is(self.trolley, ".0f")])]

    @property
    def in_words(self) -> Phrase:
        """The plate, the x and the load position, as part of a sentence."""
        return joined(", ", [phrase(Key(self.plate, "plate"), " at ", x_is(self.x, ".0f")), *self.load_position])

    def __str__(self) -> str:
        return str(self.in_words)


class Governing(Record):
    """The worst value of one effect anywhere in the girder, with its limit, its place and its mesh error.

    `history` holds the value on each mesh, and `along` is [x, utilisation] over the girder. `model` is set only if
    the value comes from another model than the rest of the demands do.
    """

    value: float
    limit: float
    place: Place
    error: float = 0.0
    history: list[float] = []
    along: list[list[float]] = []
    model: str = ""


class Reaction(Record):
    """The least and the largest reactions of one support on the girder, in N and N·mm, signed by the axes.

    `torque` is about x. Moments are about the middle of the underside, or the centre of a clamped section.
    A lateral `restraint` is listed like a support.
    """

    x: float
    vertical: tuple[float, float]
    sideways: tuple[float, float]
    torque: tuple[float, float]
    moment_y: tuple[float, float] | None = None
    moment_z: tuple[float, float] | None = None
    axial: tuple[float, float] | None = None
    restraint: bool | None = None


class Unverified(Record):
    """What could not be assessed, with the remedy, and the ways to fail that it leaves open."""

    text: Prose
    modes: tuple[FailureMode, ...]


def cannot_verify(text: str, *modes: FailureMode) -> Unverified:
    """Record what could not be verified. Without `modes` every way to fail stays open, as for doubtful loads."""
    return Unverified(text=text, modes=modes or tuple(FailureMode))


class WeldFatigue(Record):
    """The fatigue of one weld at each `x`: its `utilisation`, and its plates' largest stress `ranges` by direction.

    Where damage is summed, the utilisation is its cube root, which grows like a stress.
    `hot_spot_bound` is the most that the formulas expect FE to find at its hot spots.
    """

    weld: str
    joint: str
    is_lengthwise: bool
    x: list[float]
    utilisation: list[float]
    ranges: dict[str, list[float]] = {}
    hot_spot_bound: float | None = None


# How FE reads a stress for fatigue: extrapolated to a weld's toe or along an edge to its corner, worked out for a
# fillet's throat, or at one point of plain metal.
Gauging = Literal["toe", "corner", "throat", "point"]


class HotSpot(Record):
    """The fatigue of one weld toe on a locally fine mesh. `cycles` of its largest `range`, in MPa, equal its damage.

    `direction` is that of the stress: "along" or "across" the girder, or "shear". `error` is the `range`'s mesh error.
    `nominal` is the formulas' range at that weld, place and direction. One that `is_in_a_throat` is a fillet's root.
    """

    weld: str
    joint: str
    place: Place
    direction: str
    is_in_a_throat: bool = False
    gauging: Gauging = "toe"
    thickness: float
    category: float
    range: float
    cycles: float
    utilisation: float
    error: float
    history: list[float]
    nominal: float | None = None


class FeFatigue(RefinedRecord):
    """Fatigue by FE. `welds` are from the scan of every toe, and `hot_spots` are the worst toes on finer meshes."""

    welds: list[WeldFatigue] = []
    hot_spots: list[HotSpot] = []
    unverified: list[Prose] = []
    warnings: list[Prose] = []


class Refinement(Record):
    """One FE value on a sequence of meshes. `error` is absolute and bounds the finest value."""

    history: list[float]
    unknowns: list[int] = []
    error: float
    behaviour: Literal["monotonic", "oscillating", "diverging", "settled"]
    extrapolated: float | None = None

    @property
    def value(self) -> float:
        """The value on the finest mesh."""
        return self.history[-1]


class BucklingMode(Record):
    """One linear buckling mode, with its factor on the loads and that factor's mesh error.

    `shares` gives each plate's part of the work that the stresses do in the mode.
    `plate` is the one that buckles, or "lateral-torsional" where the whole section moves.
    """

    case: Prose
    factor: float
    error: float
    plate: str
    x: float
    bay: tuple[float, float]
    shares: dict[str, float]
    trolley: float | None = None


class VibrationMode(Record):
    """One natural mode, with its frequency in Hz. `effective_mass` is a share of the total, by direction."""

    frequency: float
    error: float
    character: str
    effective_mass: dict[str, float]


class EnvelopeCurve(Record):
    """The lowest and the highest value at each `x` under a moving load. `error` is the peak's mesh error."""

    unit: str
    x: list[float]
    lowest: list[float]
    highest: list[float]
    error: float = 0.0
