"""The cost of one girder: Kovács and Farkas (2017), eqs. 40-52, with the weld under the rail counted once.

Lengths in mm, costs in the unit of `prices`. Stiffeners, peening and painting are not costed.
"""

import math

import numpy as np

from analytic.crane.box import Box
from girdercheck.rules.papers.constants import Prices
from girdermodel.arrays import Values
from girdermodel.geometry.fittings import diaphragms_of

BUTT_POWER = 1.94  # of a plate's thickness, in the time for a butt weld
_M2 = 1e-6  # m² in a mm²


def _diaphragms(box: Box, bay: Values) -> tuple[Values, Values]:
    """Return the number of diaphragms and their thickness in mm. Automatic ones stand at most `bay` mm apart."""
    if box.girder.diaphragms == "auto":
        return np.ceil(box.girder.span / bay - 1e-9) + 1, np.maximum(box.far_web, box.rail_web)
    plates = diaphragms_of(box.girder)
    return len(plates), np.mean([plate.thickness for plate in plates] or 0)


def costs(box: Box, prices: Prices, bay: Values = None) -> dict[str, Values]:
    """Return the cost of steel, assembly and welding, and of any laminate and its adhesive, by eqs. 40-52.

    `bay` is a spacing in mm that overrides that of automatic diaphragms.
    """
    length = box.girder.length
    h = box.web_height
    b = box.width
    count, thickness = _diaphragms(box, box.bay if bay is None else bay)
    kg_per_mm3 = 1000 * box.material.rho
    plates = [(h, box.far_web), (h, box.rail_web), (b, box.top_flange), (b, box.bottom_flange)]
    mass = kg_per_mm3 * (length * box.area + count * b * h * thickness)
    pieces = math.ceil(length / prices.plate_length - 1e-9)
    assembly = prices.first_assembly * np.sqrt((3 + count) * (mass - kg_per_mm3 * length * b * box.bottom_flange))
    assembly += prices.other_assembly * (
        np.sqrt(2 * mass)
        + sum(np.sqrt(pieces * kg_per_mm3 * length * width * plate_thickness) for width, plate_thickness in plates)
    )
    fillets = (
        3 * prices.fillet_time * length + prices.positional_fillet_time * 2 * count * (b + 2 * h)
    ) * prices.fillet_throat**2
    butts = prices.butt_time * (
        length * box.rail_web**BUTT_POWER
        + (pieces - 1) * sum(width * plate_thickness**BUTT_POWER for width, plate_thickness in plates)
    )
    parts = {
        "steel": prices.steel * mass,
        "assembly": prices.labour * assembly,
        "welding": prices.labour * prices.welding_overhead * (fillets + butts),
    }
    if box.bonded:
        covered = box.bonded[1][1] * length * _M2
        parts["laminate"] = covered * box.layers * (prices.laminate + prices.laminating)
        parts["adhesive"] = (
            covered * (box.layers > 0) * (prices.first_bond + (box.layers - 1) * prices.further_bond) * prices.adhesive
        )
    return parts
