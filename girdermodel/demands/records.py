"""Result records that pass between the steps of a run."""

from typing import Any, Literal, Self

from pydantic import BaseModel, ConfigDict

from girdermodel.demands.failure_modes import FailureMode
from girdermodel.phrases import Key, Phrase, Prose, joined, phrase, x_is

Curves = dict[str, list[list[float]]]
FORMULAS = "formulas"  # the model that is no FE model
LATERAL_MODE = "lateral-torsional"
LEAST_MESHES = 3  # that give a mesh error


class Record(BaseModel):
    """Immutable, and tolerant of keys that a later release adds."""

    model_config = ConfigDict(frozen=True, defer_build=True, allow_inf_nan=False)

    def as_stored(self) -> dict[str, Any]:
        """Plain data. Under `phrases` it has the parts of its sentences."""
        phrases: dict[str, Any] = {}
        data = self.model_dump(mode="json", exclude_none=True, context=phrases)
        return data | {"phrases": phrases} if phrases else data

    @classmethod
    def from_stored(cls, data: dict[str, Any]) -> Self:
        return cls.model_validate(data, context=data.get("phrases"))


class Place(Record):
    """Where and when something is worst. `trolley` is the x of a crane's left wheel."""

    plate: str
    x: float
    y: float | None = None
    z: float | None = None
    case: Prose = ""
    trolley: float | None = None

    @property
    def load_position(self) -> list[str]:
        """The load case and the trolley's position, as far as it has them."""
        case = [phrase("load case “", self.case, "”")] if self.case else []
        return [*case, *([] if self.trolley is None else ["left wheel at " + x_is(self.trolley, ".0f")])]

    @property
    def in_words(self) -> Phrase:
        return joined(", ", [phrase(Key(self.plate, "plate"), " at ", x_is(self.x, ".0f")), *self.load_position])

    def __str__(self) -> str:
        return str(self.in_words)


class Governing(Record):
    """The worst value of one effect anywhere in the girder, with its limit, its place and its mesh error.

    `history` holds the value on each mesh, and `along` is [x, utilisation] over the girder. `model` is set where
    another model has found it than that of the other demands.
    """

    value: float
    limit: float
    place: Place
    error: float = 0.0
    history: list[float] = []
    along: list[list[float]] = []
    model: str = ""


class Reaction(Record):
    """The least and the largest that one support exerts on the girder, in N and N·mm, signed by the axes.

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
    """Without any `modes` it leaves all open, as a doubt about the loads does."""
    return Unverified(text=text, modes=modes or tuple(FailureMode))


class WeldFatigue(Record):
    """One weld at each `x`: its `utilisation`, and the largest stress `ranges` in its plates by direction.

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
    """A toe on a locally fine mesh. `cycles` of its largest `range` do its damage.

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


class FeFatigue(Record):
    """`welds` are from the scan of every toe, and `hot_spots` the worst of them, refined."""

    welds: list[WeldFatigue] = []
    hot_spots: list[HotSpot] = []
    unverified: list[Prose] = []


class Refinement(Record):
    """One FE value on a sequence of meshes. `error` is absolute and bounds the finest value."""

    history: list[float]
    unknowns: list[int] = []
    error: float
    behaviour: Literal["monotonic", "oscillating", "diverging", "settled"]
    extrapolated: float | None = None

    @property
    def value(self) -> float:
        return self.history[-1]


class BucklingMode(Record):
    """`shares` gives each plate's part of the work that the stresses do in the mode.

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
    """`effective_mass` is a share of the total, for each direction."""

    frequency: float
    error: float
    character: str
    effective_mass: dict[str, float]


class EnvelopeCurve(Record):
    unit: str
    x: list[float]
    lowest: list[float]
    highest: list[float]
    error: float = 0.0
