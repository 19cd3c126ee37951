"""The questions that formulas and finite elements both answer, in the same words."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from boxgirder.schema.case import Verify
from boxgirder.schema.girder import Girder
from boxgirder.schema.material import Material

DIAPHRAGM = "diaphragm"


@dataclass(frozen=True)
class Pressure:
    """A force (N) spread evenly over a rectangle of the top surface, with centre (x, y)."""

    x: float
    y: float
    along: float
    across: float
    down: float
    sideways: float = 0.0

    @property
    def x_range(self) -> tuple[float, float]:
        return self.x - self.along / 2, self.x + self.along / 2

    @property
    def y_range(self) -> tuple[float, float]:
        return self.y - self.across / 2, self.y + self.across / 2


@dataclass(frozen=True)
class OwnWeight:
    """The weight of every plate times a factor, downward and towards +y."""

    down: float = 1.0
    sideways: float = 0.0


@dataclass(frozen=True)
class TipForce:
    """Forces (N) on a cantilever's end: downward on the webs, towards +y on the flanges."""

    down: float
    sideways: float = 0.0


Load = Pressure | OwnWeight | TipForce


@dataclass(frozen=True)
class AddedMass:
    """A mass that follows the mean motion of a footprint; the footprint's two forces are its tonnes in z and y."""

    footprint: Pressure


class Spot(NamedTuple):
    """A point, and the plate it belongs to."""

    plate: str
    x: float
    y: float
    z: float


Component = Literal["uy", "uz", "sx", "sz", "von_mises"]


@dataclass(frozen=True)
class Reading:
    """`sign` times the mean of a component over some spots, or with `peak` its largest magnitude.

    `effect` names the design check that it is a station of, if any.
    """

    name: str
    case: str
    component: Component
    spots: tuple[Spot, ...]
    sign: float = 1.0
    peak: bool = False
    effect: str = ""
    probe: bool = False

    @property
    def kind(self) -> str:
        return "displacement" if self.component.startswith("u") else "stress"


@dataclass(frozen=True)
class LocalDeflection:
    """The largest deflection of one plate from the chord between its joints, at one section."""

    name: str
    case: str
    plate: str
    x: float
    kind = "local deflection"
    effect = "local_deflection"


@dataclass(frozen=True)
class Buckling:
    """The lowest positive factor on any of `cases`. `zones` are the stretches where it is expected, if known.

    A factor above `ample` need only be known to the tolerance itself.
    """

    name: str
    cases: tuple[str, ...]
    zones: tuple[tuple[float, float], ...] = ()
    ample: float = math.inf
    kind = "factor"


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
    kind = "critical stress"


@dataclass(frozen=True)
class Frequency:
    """The frequency of the mode with most effective mass in one direction."""

    name: str
    direction: Literal["vertical", "horizontal", "torsional"]
    kind = "frequency"


Measure = Reading | LocalDeflection | Buckling | PanelStress | Frequency

UNITS = {
    "displacement": "mm",
    "local deflection": "mm",
    "stress": "MPa",
    "critical stress": "MPa",
    "factor": "",
    "frequency": "Hz",
}


@dataclass(frozen=True)
class Envelope:
    """The extremes of linear readings along the span, under fixed loads plus each of the moving ones in turn."""

    name: str
    stations: tuple[Reading, ...]
    fixed: tuple[Load, ...]
    moving: tuple[tuple[Load, ...], ...]


class FineZone(NamedTuple):
    """A box, by its two ends in x, y and z, in which the first mesh's elements are `size` long in each direction.

    y and z are those at the middle of its length. With `on_lines`, mesh lines run through its ends.
    """

    x: tuple[float, float]
    y: tuple[float, float]
    z: tuple[float, float]
    size: tuple[float, float, float]
    on_lines: bool = True


@dataclass(frozen=True)
class Study:
    """One girder, its load cases, and the measures wanted. The first load case is the one that is pictured."""

    girder: Girder
    material: Material
    cases: Mapping[str, tuple[Load, ...]]
    measures: tuple[Measure, ...]
    settings: Verify = field(default_factory=Verify)
    envelopes: tuple[Envelope, ...] = ()
    masses: tuple[AddedMass, ...] = ()
    mass_factor: float = 1.0
    fine_zones: tuple[FineZone, ...] = ()

    @property
    def first_case(self) -> str:
        return next(iter(self.cases))
