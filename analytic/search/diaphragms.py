"""Diaphragms by the formulas: the stress under a rail, and whether they are as rigid as assumed. Units N and mm."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from analytic.plates.buckling_coefficients import euler_stress
from analytic.search.panel_layout import OUTSTAND_DIRECT
from girdermodel.arrays import Array
from girdermodel.demands.effects import Effect
from girdermodel.demands.failure_modes import FailureMode
from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import Diaphragm, bays_of, diaphragms_of, transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.geometry.spots import DIAPHRAGM
from girdermodel.geometry.steps import sizes_at
from girdermodel.loading.loads import Load, Pressure
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.verification.envelopes import Envelope, Gauges
from girdermodel.verification.verification import Verification

# Buckling coefficients of a long hinged plate.
_K_SIGMA = 4.0
_K_TAU = 5.34
_STIFFENER_STRESS = 0.25  # of fy, which an I section's stiffener must reach before it buckles


def _stiffens_an_i_web(verification: Verification, plate: Diaphragm, shortest_bay: float) -> bool:
    """Tell whether a transverse stiffener has the least inertia of EN 1993-1-5, 9.3.3, and does not buckle itself."""
    material = verification.material
    section = section_at(verification.girder, plate.x)
    t_w = sizes_at(verification.girder, plate.x).webs[0]
    width = section.narrower_flange
    height = section.top - section.bottom
    least_inertia = max(1.5 * height**2 / shortest_bay**2, 0.75) * height * t_w**3
    sigma_cr = OUTSTAND_DIRECT * euler_stress(material, plate.thickness, width / 2)
    is_stocky = sigma_cr >= _STIFFENER_STRESS * material.strength(plate.thickness)
    return bool(is_stocky and plate.thickness * width**3 / 12 >= least_inertia)


def _distorting_force(patches: Sequence[Pressure], height: float, width: float) -> float:
    """Return the sum of the sizes of the forces that distort a box, in N. Only patches at the same x may cancel."""
    at_x: dict[float, float] = defaultdict(float)
    for patch in patches:
        by_lateral_force = height * patch.lateral * (1 if patch.flange == "top" else -1)
        at_x[patch.x] += (by_lateral_force - 2 * patch.y * patch.down) / width
    return sum(map(abs, at_x.values()))


def _holds_a_box(verification: Verification, plate: Diaphragm, load_positions: Sequence[LoadPosition]) -> bool:
    """Tell whether a diaphragm bears the shear of all distorting loads at once, and the wheels' pressure beside it."""
    girder, material = verification.girder, verification.material
    section = section_at(girder, plate.x)
    height = section.top - section.bottom
    width = float(np.ptp(section.web_levels))
    sigma_e = euler_stress(material, plate.thickness, min(height, width))
    buckling_factor = verification.criteria[Effect.BUCKLING].limit
    shear_limit = min(material.strength(plate.thickness) / np.sqrt(3), _K_TAU * sigma_e / buckling_factor)
    pressure_limit = _K_SIGMA * sigma_e / buckling_factor
    for patches in (load_position.patches for load_position in load_positions):
        shear = _distorting_force(patches, height, width) / (4 * height * plate.thickness)
        nearby = [patch for patch in patches if abs(patch.x - plate.x) < (patch.along + width) / 2]
        pressure = sum(patch.down / (patch.along * sum(girder.section.webs)) for patch in nearby)
        if shear > shear_limit or pressure > pressure_limit:
            return False
    return True


def doubtful_diaphragm(verification: Verification, load_positions: Sequence[LoadPosition]) -> Diaphragm | None:
    """Return the first diaphragm off the supports that rough bounds cannot show to be rigid and sound, or None."""
    girder = verification.girder
    shortest_bay = min(end - start for start, end in bays_of(girder))
    # A rule set may have checks of its own for an I section's stiffeners, at the load that is there.
    is_checked_elsewhere = FailureMode.STIFFENERS in verification.checked_elsewhere
    for plate in (plate for plate in diaphragms_of(girder) if plate.x not in girder.held_at):
        if girder.section.is_open:
            is_sound = is_checked_elsewhere or _stiffens_an_i_web(verification, plate, shortest_bay)
        else:
            is_sound = _holds_a_box(verification, plate, load_positions)
        if not is_sound:
            return plate
    return None


def wheels_on_diaphragms(girder: Girder, x: Array, loads: Sequence[Load]) -> Array:
    """Return the force in N on each diaphragm at `x`: all that presses on the rail within half a bay of it."""
    bay_middles = np.r_[0, (x[1:] + x[:-1]) / 2, girder.length]
    wheels = (load for load in loads if isinstance(load, Pressure) and load.surface == "rail")
    return sum((wheel.down * np.diff(np.clip(bay_middles, *wheel.x_range)) / wheel.along for wheel in wheels), 0 * x)


def bearing_under_the_rail(verification: Verification, load_positions: Sequence[LoadPosition]) -> Envelope:
    """Return the envelope of the bearing stress in each diaphragm under a rail: σ = F/((foot + 2 tf) t), in MPa.

    F is that of `wheels_on_diaphragms`, spread at 45° through the flange. FE reads a diaphragm only clear of the rail's
    edges, where the stress has spread further.
    """
    girder = verification.girder
    assert girder.rail is not None
    x, thickness = np.array([(plate.x, plate.thickness) for plate in transverse_plates(girder)]).T
    t_f = np.array([sizes_at(girder, at).top_flange for at in x])
    points = np.column_stack([x, 0 * x + rail_y(girder), section_at(girder, 0).top - t_f])
    gauges = Gauges(np.full(len(x), DIAPHRAGM), points, thickness)
    forces = [wheels_on_diaphragms(girder, x, load_position.patches) for load_position in load_positions]
    envelope = verification.criteria[Effect.DIAPHRAGM_BEARING].envelope(girder, verification.material, gauges)
    envelope.add(load_positions, np.array(forces) / ((girder.rail.foot + 2 * t_f) * thickness))
    return envelope
