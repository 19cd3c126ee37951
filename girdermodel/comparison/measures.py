"""The quantities that a comparison can ask for."""

import math
from dataclasses import dataclass
from enum import Enum, auto
from typing import Literal

from girdermodel.demands.effects import Effect
from girdermodel.geometry.spots import Spot
from girdermodel.loading.loads import Pressure

Component = Literal["uy", "uz", "sx", "sz", "von_mises"]


class Kind(Enum):
    """A kind of measure. Values of one kind share a unit, and are judged negligible or not beside each other."""

    DISPLACEMENT = auto()
    LOCAL_DEFLECTION = auto()
    STRESS = auto()
    CRITICAL_STRESS = auto()
    FACTOR = auto()
    FREQUENCY = auto()


@dataclass(frozen=True)
class Reading:
    """A displacement or a stress in one load case, read at some `spots`.

    Its value is `sign` times the mean of the `component` there, or with `peak` the largest magnitude. `effect` is the
    design check that it is a station of, if any. `probe` says that it is one of the case's probes.
    """

    name: str
    case: str
    component: Component
    spots: tuple[Spot, ...]
    sign: float = 1.0
    peak: bool = False
    effect: Effect | None = None
    probe: bool = False

    @property
    def kind(self) -> Kind:
        """Whether it reads a displacement or a stress."""
        return Kind.DISPLACEMENT if self.component in ("uy", "uz") else Kind.STRESS


@dataclass(frozen=True, kw_only=True)
class WheelStress(Reading):
    """A stress right under one `wheel`, for which a rule has a formula of its own."""

    wheel: Pressure


@dataclass(frozen=True)
class LocalDeflection:
    """The largest deflection of one plate from the chord between its joints, at one section."""

    name: str
    case: str
    plate: str
    x: float
    kind = Kind.LOCAL_DEFLECTION
    effect = Effect.LOCAL_DEFLECTION


@dataclass(frozen=True)
class Buckling:
    """The lowest positive elastic buckling factor of any of the load `cases`.

    `zones` are the stretches of x where the buckle is expected, if known. A factor above `ample` need only be known to
    the tolerance itself.
    """

    name: str
    cases: tuple[str, ...]
    zones: tuple[tuple[float, float], ...] = ()
    ample: float = math.inf
    kind = Kind.FACTOR


@dataclass(frozen=True)
class PanelStress:
    """The elastic critical stress of one panel, restrained by its neighbours as built.

    Only the panel's own stresses destabilise: the longitudinal ones, or with `transverse` all the others. The result
    is the buckling factor times `reference`, a stress in MPa or the place to read one.
    """

    name: str
    case: str
    plate: str
    bay: tuple[float, float]
    reference: Reading | float
    transverse: bool = False
    kind = Kind.CRITICAL_STRESS


@dataclass(frozen=True)
class Frequency:
    """The natural frequency in Hz of the mode with the most effective mass in one direction."""

    name: str
    direction: Literal["vertical", "horizontal"]
    kind = Kind.FREQUENCY


FREQUENCIES = Frequency("frequency_vertical", "vertical"), Frequency("frequency_horizontal", "horizontal")
Measure = Reading | LocalDeflection | Buckling | PanelStress | Frequency
UNITS = {
    Kind.DISPLACEMENT: "mm",
    Kind.LOCAL_DEFLECTION: "mm",
    Kind.STRESS: "MPa",
    Kind.CRITICAL_STRESS: "MPa",
    Kind.FACTOR: "",
    Kind.FREQUENCY: "Hz",
}
