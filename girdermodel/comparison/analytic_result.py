"""What the formulas give for one case."""

from girdermodel.demands.records import Curves, EnvelopeCurve, Reaction, Record
from girdermodel.phrases import Prose


class Camber(Record):
    """The camber in mm at a span's middle or an overhang's tip: the `dead` deflection and half the `live` one.

    It is positive upward.
    """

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
    """The optimum for one criterion alone: its height-to-width `ratio`, `web_height` in mm and `area` in mm².

    `areas` are those that the criterion needs at each of `ClosedForm.heights`.
    """

    ratio: float
    web_height: float
    area: float
    areas: list[float]


class ClosedForm(Record):
    """The optimum section by Lagrange multipliers: its height-to-width `ratio`, `web_height` in mm and `area` in mm².

    `governing` names one of the `criteria`. `areas` are those of a section of its proportions at each of `heights`.
    """

    ratio: float
    web_height: float
    area: float
    governing: str
    heights: list[float]
    areas: list[float]
    criteria: dict[str, LoneOptimum]


class TaperAnalysis(Record):
    """What the formulas give for a tapered cantilever.

    Attributes:
        parts: The tip's deflection in mm, by bending and by shear, under the forces and under own weight.
        equivalent: The height and width of the equivalent prism, in mm.
        equivalent_with_thickness: The same with a factor on the plates' thickness, which matches the axial stiffness.
        mean_section_error: The share by which a prism of the mean section would change the bending deflection.
        theta: Ratios θ = H/B of height to width.
        k_height: k_H, the equivalent height over the mean one, at each θ.
        k_width: k_B, the same for the width.
    """

    parts: dict[str, float]
    equivalent: dict[str, float]
    equivalent_with_thickness: dict[str, float]
    mean_section_error: float
    theta: list[float]
    k_height: list[float]
    k_width: list[float]


class GrossSection(Record):
    """A cross-section's properties, in mm and its powers.

    Attributes:
        steel_area: The area of its steel plates.
        centroid: Its y from the centre line, and its z from half the height.
        vertical_inertia: The second moment in vertical bending. A laminate counts as steel of the same stiffness.
        lateral_inertia: The same in lateral bending.
        top_modulus: The elastic section modulus of the top fibre.
        bottom_modulus: That of the bottom fibre.
    """

    steel_area: float
    centroid: tuple[float, float]
    vertical_inertia: float
    lateral_inertia: float
    top_modulus: float
    bottom_modulus: float


class AnalyticResult(Record):
    """Everything that the formulas give for a comparison.

    Each quantity's `steps` start at the published value and end at the refined one. `printed` holds local deflections
    by the paper's equations exactly as they are printed.
    """

    steps: dict[str, list[Step]]
    printed: dict[str, float] = {}
    reactions: list[Reaction] = []
    curves: dict[str, Curves] = {}
    envelopes: dict[str, EnvelopeCurve] = {}
    section: GrossSection
    ratios: dict[str, float] = {}
    taper: TaperAnalysis | None = None
    warnings: list[Prose] = []
