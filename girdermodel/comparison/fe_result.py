"""The results of one FE model."""

from girdermodel.demands.demands import Demands
from girdermodel.demands.records import BucklingMode, Curves, EnvelopeCurve, RefinedRecord, Refinement, VibrationMode


class FeResult(RefinedRecord):
    """Everything one FE model found. `unknowns` and `elements` have one entry for each mesh.

    `stopped_by` says in words why the `unconverged` values were not refined further. `first_modes` has the mode behind
    each buckling factor among the `values`. `mass` is in t, and `peak_stress` in MPa.

    `solver` has solved the static meshes. `solver_difference` is the largest relative difference between girdercheck's
    solver and scikit-fem on the first mesh.
    """

    model: str
    unknowns: list[int]
    elements: list[int]
    values: dict[str, Refinement]
    unconverged: list[str]
    stopped_by: str = ""
    solver: str = "girdercheck"
    solver_difference: float | None = None
    mass: float
    peak_stress: float
    curves: Curves = {}
    buckling: list[BucklingMode] = []
    first_modes: dict[str, BucklingMode] = {}
    vibration: list[VibrationMode] = []
    envelopes: dict[str, EnvelopeCurve] = {}
    demands: Demands
