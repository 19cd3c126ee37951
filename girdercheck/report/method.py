"""How the results are reached, in the sentences of a report."""

from girdermodel.comparison.fields import NEAR_ZERO
from girdermodel.comparison.measures import Kind

METHOD = [
    "Welds are sharp, rigid joints. Outside a collapse analysis, all models are linear elastic and perfect in shape.",
    "Axes: x along the girder from the left end or the root, y across from the centre line, z up from half the height.",
    "The peak at a sharp corner, and the stress through a plate's thickness right under a load, are matters of local "
    "yielding. A standard covers them by the resistances of webs and welds, and by fatigue where the loads repeat.",
    "Each check searches every plate, the whole length, every load case and every trolley position.",
]
BASES = [
    "Beside each source stands how well its rule is established. “Confirmed by a worked example”: its formulas return "
    "an example from the literature or another program's printout. “Second-hand”: taken from others' notes or code. "
    "“Recalled”: from memory, and found nowhere else. “Mechanics”: from no standard.",
]
FE_METHOD = [
    "An FE stress is structural: linear through the thickness of the shell, and read clear of the points where a joint "
    "or edge meets an end, diaphragm or kink. The mesh is made finer where each check is worst.",
    "The mesh error is a grid convergence index from the last three meshes. FE values are those of the finest mesh.",
]
COMPARISON_METHOD = [
    "Deviation is the published value over FE, less 1; FE is the solid where there is one. Agree: |deviation| + mesh "
    "error is within the tolerance. Disagree: |deviation| − mesh error is beyond it. Otherwise, or on an unconverged "
    "mesh: inconclusive.",
    "A displacement's difference is judged against the largest displacement that is compared in its load case, and a "
    f"stress near zero against {100 * NEAR_ZERO[Kind.STRESS]:g} % of the largest stress. A value near zero is "
    "negligible and decides nothing; its plain ratio is still shown.",
    "The rules take a panel as hinged, while FE's is held by its neighbours. FE's excess is a reserve, and no "
    "disagreement.",
]
