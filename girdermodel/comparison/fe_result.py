"""The record of one FE model."""

from girdermodel.demands.demands import Demands
from girdermodel.demands.records import (
    BucklingMode,
    Curves,
    EnvelopeCurve,
    Record,
    Refinement,
    VibrationMode,
)


class FeResult(Record):
    """Everything one FE model found. `unknowns` and `elements` have one entry for each mesh.

    `first_modes` has the mode behind each buckling factor among the `values`.
    """

    model: str
    unknowns: list[int]
    elements: list[int]
    values: dict[str, Refinement]
    unconverged: list[str]
    stopped_by: str = ""
    mass: float
    peak_stress: float
    curves: Curves = {}
    buckling: list[BucklingMode] = []
    first_modes: dict[str, BucklingMode] = {}
    vibration: list[VibrationMode] = []
    envelopes: dict[str, EnvelopeCurve] = {}
    demands: Demands
