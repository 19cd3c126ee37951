"""Quick estimates of what a search of a crane girder finds, for many candidates at once."""

import numpy as np

from analytic.plates.buckling_coefficients import buckling_coefficient, shear_coefficient
from analytic.plates.wheel_buckling import wheel_factor
from analytic.search.families import FLANGE_BUCKLING, LATERAL_BUCKLING, WEB_BUCKLING
from girdercheck.rules.papers.actions import Actions, critical_moment
from girdermodel.arrays import Values
from girdermodel.demands.effects import Effect


def estimates(actions: Actions) -> dict[str, Values]:
    """Return rough values at one station of what a search finds, with the right trends, by the name of the effect.

    An optimiser scales each to the search's result. Stresses are shares of the yield strength, and deflections are in
    mm. The buckling entries are inverse factors of hinged panels, with bending and shear combined by root sum of
    squares, and the wheel added.
    """
    box = actions.box
    loaded = actions.loaded_length
    corners = ((np.abs(vertical) + lateral) / box.strength(flange) for vertical, lateral, flange in actions.corners())
    corner = np.max(np.broadcast_arrays(*corners), axis=0)
    thinnest = np.minimum(box.web_between(1, 0, 1), 2 * box.web_between(-1, 0, 1))
    pressure = actions.loads.design[0] / (box.web_under_rail * loaded * box.strength(box.web_under_rail))
    sheared = actions.shear / (box.web_height * thinnest * box.strength(thinnest)) + pressure / 3
    stress, psi = next(actions.flange_edges())
    webs = []
    for panel in actions.panels(box.lines):
        euler = box.euler_stress(panel.thickness, panel.width)
        bending = panel.stress / (buckling_coefficient(panel.psi) * euler)
        shear = actions.shear / (2 * box.web_height * panel.thickness * shear_coefficient(box.bay, panel.width) * euler)
        critical = (
            wheel_factor(box.bay, loaded, box.web_height, panel.top, panel.bottom) * euler * panel.thickness * box.bay
        )
        webs.append(np.hypot(bending, shear / 2) + 0.6 * panel.under_rail * actions.loads.design[0] / critical)
    return {
        Effect.STRESS: corner + pressure / 8,
        Effect.SHEAR: sheared,
        Effect.TRANSVERSE_STRESS: pressure,
        Effect.COMBINED_STRESS: np.maximum(corner + pressure / 8, np.sqrt(3) * sheared),
        Effect.LOCAL_STRESS: corner + pressure / 3,
        Effect.VON_MISES: corner + pressure / 3,
        Effect.DEFLECTION_VERTICAL: actions.deflection(),
        Effect.DEFLECTION_HORIZONTAL: actions.deflection(lateral=True),
        FLANGE_BUCKLING: stress / (buckling_coefficient(psi) * box.euler_stress(box.top_flange, box.gap)),
        WEB_BUCKLING: np.max(np.broadcast_arrays(*webs), axis=0),
        LATERAL_BUCKLING: actions.vertical_moment / critical_moment(actions),
    }
