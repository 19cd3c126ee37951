"""Whether diaphragms bear a rail, and are the rigid, unbuckled hinges that the formulas take them for. N and mm."""

from collections.abc import Sequence

import numpy as np

from analytic.plates.buckling_coefficients import euler_stress
from analytic.search.panels import OUTSTAND_DIRECT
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

_HINGED_DIRECT, _HINGED_SHEAR = 4.0, 5.34  # k of a long plate
_STIFFENER_STRESS = 0.25  # of fy, which an I section's stiffener must reach before it buckles


def _stiffens_an_i_web(verification: Verification, plate: Diaphragm, shortest_bay: float) -> bool:
    """The least inertia of EN 1993-1-5, 9.3.3, and no buckling of its own outstand."""
    section, web = section_at(verification.girder, plate.x), sizes_at(verification.girder, plate.x).webs[0]
    width = section.narrower_flange
    height = section.top - section.bottom
    least = max(1.5 * height**2 / shortest_bay**2, 0.75) * height * web**3
    critical = OUTSTAND_DIRECT * euler_stress(verification.material, plate.thickness, width / 2)
    stocky = critical >= _STIFFENER_STRESS * verification.material.strength(plate.thickness)
    return bool(stocky and plate.thickness * width**3 / 12 >= least)


def _holds_a_box(verification: Verification, plate: Diaphragm, load_positions: Sequence[LoadPosition]) -> bool:
    """It bears the shear of all the distorting loads at once, and a wheel's pressure on the web beside it."""
    girder, section = verification.girder, section_at(verification.girder, plate.x)
    height, width = section.top - section.bottom, float(np.ptp(section.web_levels))
    euler = euler_stress(verification.material, plate.thickness, min(height, width))
    factor, strength = verification.criteria[Effect.BUCKLING].limit, verification.material.strength(plate.thickness)
    for patches in (load_position.patches for load_position in load_positions):
        by_place: dict[float, float] = {}
        for patch in patches:
            by_place[patch.x] = (
                by_place.get(patch.x, 0.0)
                + (height * patch.lateral * (1 if patch.flange == "top" else -1) - 2 * patch.y * patch.down) / width
            )
        shear = sum(map(abs, by_place.values())) / (4 * height * plate.thickness)
        above = [patch for patch in patches if abs(patch.x - plate.x) < (patch.along + width) / 2]
        pressure = sum(patch.down / (patch.along * sum(girder.section.webs)) for patch in above)
        if (
            shear > min(strength / np.sqrt(3), _HINGED_SHEAR * euler / factor)
            or pressure > _HINGED_DIRECT * euler / factor
        ):
            return False
    return True


def doubtful_diaphragm(verification: Verification, load_positions: Sequence[LoadPosition]) -> Diaphragm | None:
    """The first that these rough bounds cannot clear."""
    girder = verification.girder
    shortest_bay = min(end - start for start, end in bays_of(girder))
    for plate in (plate for plate in diaphragms_of(girder) if plate.x not in girder.held_at):
        if girder.section.is_open:
            # A rule set may have checks of its own for these, at the load that is there.
            sound = FailureMode.STIFFENERS in verification.checked_elsewhere or _stiffens_an_i_web(
                verification, plate, shortest_bay
            )
        else:
            sound = _holds_a_box(verification, plate, load_positions)
        if not sound:
            return plate
    return None


def wheels_on_diaphragms(girder: Girder, x: Array, loads: Sequence[Load]) -> Array:
    """All that presses on the rail within half a bay of each diaphragm at `x`."""
    cuts, on_the_rail = np.r_[0, (x[1:] + x[:-1]) / 2, girder.length], (p for p in loads if isinstance(p, Pressure))
    return sum(
        (p.down * np.diff(np.clip(cuts, *p.x_range)) / p.along for p in on_the_rail if p.surface == "rail"), 0 * x
    )


def bearing_under_the_rail(verification: Verification, load_positions: Sequence[LoadPosition]) -> Envelope:
    """σ = F/((foot + 2 tf) t), at 45° through the flange. F is all that presses on the rail within half a bay.

    FE reads a diaphragm only clear of the rail's edges, where the stress has spread further.
    """
    girder, plates = verification.girder, transverse_plates(verification.girder)
    assert girder.rail is not None
    x, thickness = np.array([(plate.x, plate.thickness) for plate in plates]).T
    flanges = np.array([sizes_at(girder, at).top_flange for at in x])
    points = np.column_stack([x, 0 * x + rail_y(girder), section_at(girder, 0).top - flanges])
    gauges = Gauges(np.full(len(x), DIAPHRAGM), points, thickness)
    forces = [wheels_on_diaphragms(girder, x, each.patches) for each in load_positions]
    envelope = verification.criteria[Effect.DIAPHRAGM_BEARING].envelope(girder, verification.material, gauges)
    envelope.add(load_positions, np.array(forces) / ((girder.rail.foot + 2 * flanges) * thickness))
    return envelope
