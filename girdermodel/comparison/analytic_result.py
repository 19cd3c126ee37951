"""What the formulas give for one case."""

from girdermodel.demands.records import Curves, EnvelopeCurve, Reaction, Record
from girdermodel.phrases import Prose


class Camber(Record):
    """Upward, in mm, at a span's middle or an overhang's tip: the `dead` deflection and half the `live` one."""

    x: float
    dead: float
    live: float
    camber: float


class CarriageLoad(Record):
    """The least and the largest static load in N on one end carriage or pair of legs, and on each of its wheels."""

    x: float
    total: tuple[float, float]
    wheel: tuple[float, float]


class Step(Record):
    """A quantity's value once one more effect is included."""

    effect: str
    value: float


class LoneOptimum(Record):
    """One criterion alone: its best height-to-width ratio, and the section there.

    `areas` follow `ClosedForm.heights`.
    """

    ratio: float
    web_height: float
    area: float
    areas: list[float]


class ClosedForm(Record):
    """The Lagrange optimum. `areas` are those of a section of its proportions at each of `heights`."""

    ratio: float
    web_height: float
    area: float
    governing: str
    heights: list[float]
    areas: list[float]
    criteria: dict[str, LoneOptimum]


class TaperAnalysis(Record):
    """A tapered cantilever's deflection in parts, its equivalent sections, and k_H and k_B over θ = H/B."""

    parts: dict[str, float]
    equivalent: dict[str, float]
    equivalent_with_thickness: dict[str, float]
    mean_section_error: float
    theta: list[float]
    k_height: list[float]
    k_width: list[float]


class AnalyticResult(Record):
    """Everything the formulas give. Each list of `steps` starts at the published value and ends at the refined one."""

    steps: dict[str, list[Step]]
    printed: dict[str, float] = {}
    reactions: list[Reaction] = []
    curves: dict[str, Curves] = {}
    envelopes: dict[str, EnvelopeCurve] = {}
    section: dict[str, float] = {}
    ratios: dict[str, float] = {}
    taper: TaperAnalysis | None = None
    warnings: list[Prose] = []
