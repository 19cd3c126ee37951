"""The load effects that a search looks for, with the unit, meaning, symbol and title of each."""

from enum import StrEnum


class Effect(StrEnum):
    """A load effect that has a governing place on the girder. Its value is part of the keys of its checks."""

    STRESS = "stress"
    SHEAR = "shear"
    TRANSVERSE_STRESS = "transverse_stress"
    COMBINED_STRESS = "combined_stress"
    LOCAL_STRESS = "local_stress"
    VON_MISES = "von_mises"
    DEFLECTION_VERTICAL = "deflection_vertical"
    DEFLECTION_HORIZONTAL = "deflection_horizontal"
    LOCAL_DEFLECTION = "local_deflection"
    UPLIFT = "uplift"
    BUCKLING = "buckling"
    WRITTEN_BUCKLING = "buckling_as_written"
    FLANGE_BENDING = "flange_bending"
    RAIL_STRESS = "rail_stress"
    DIAPHRAGM_BEARING = "diaphragm_bearing"


STRESSES = (
    Effect.STRESS,
    Effect.SHEAR,
    Effect.TRANSVERSE_STRESS,
    Effect.COMBINED_STRESS,
    Effect.LOCAL_STRESS,
    Effect.VON_MISES,
)
DEFLECTIONS = (Effect.DEFLECTION_VERTICAL, Effect.DEFLECTION_HORIZONTAL, Effect.LOCAL_DEFLECTION)
BUCKLINGS = (Effect.BUCKLING, Effect.WRITTEN_BUCKLING)
UNITS = (
    dict.fromkeys(Effect, "MPa")
    | dict.fromkeys(DEFLECTIONS, "mm")
    | dict.fromkeys(BUCKLINGS, "")
    | {Effect.UPLIFT: "N"}
)
MEANINGS = {
    Effect.STRESS: "longitudinal stress at the outer fibre, without the plate's own bending",
    Effect.SHEAR: "shear stress in a plate's mid-plane",
    Effect.TRANSVERSE_STRESS: "wheel pressure, or any other stress across the girder in a plate's mid-plane",
    Effect.COMBINED_STRESS: "von Mises stress in a plate's mid-plane",
    Effect.LOCAL_STRESS: "normal stress on either face of a plate",
    Effect.VON_MISES: "von Mises stress on either face of a plate",
    Effect.DEFLECTION_VERTICAL: "vertical deflection of either web",
    Effect.DEFLECTION_HORIZONTAL: "lateral deflection of either flange",
    Effect.LOCAL_DEFLECTION: "deflection of a plate or outstand against its joints",
    Effect.UPLIFT: "force that lifts one half of a pad",
    Effect.BUCKLING: "least elastic buckling factor",
    Effect.WRITTEN_BUCKLING: "least elastic buckling factor on the loads without partial factors",
    Effect.FLANGE_BENDING: "von Mises stress in the flange under a hoist's wheel, by EN 1993-6, table 5.2",
    Effect.RAIL_STRESS: "longitudinal stress in the rail",
    Effect.DIAPHRAGM_BEARING: "a whole wheel on one diaphragm, F/((rail's foot + 2 tf) t)",
}
SYMBOLS = (
    dict.fromkeys(Effect, "σ")
    | dict.fromkeys(DEFLECTIONS, "δ")
    | dict.fromkeys(BUCKLINGS, "α")
    | {Effect.SHEAR: "τ", Effect.UPLIFT: "F"}
)
# The numbers of the close-ups that FE keeps for the report: of the most utilised stress, and the worst hot spot.
STRESS_VIEW = 0
HOT_SPOT_VIEW = 1
TITLES = {
    Effect.STRESS: "Longitudinal stress",
    Effect.SHEAR: "Shear stress",
    Effect.TRANSVERSE_STRESS: "Transverse stress",
    Effect.COMBINED_STRESS: "Combined stress in mid-plane",
    Effect.LOCAL_STRESS: "Normal stress on a face",
    Effect.VON_MISES: "Combined stress on a face",
    Effect.DEFLECTION_VERTICAL: "Vertical deflection",
    Effect.DEFLECTION_HORIZONTAL: "Lateral deflection",
    Effect.LOCAL_DEFLECTION: "Deflection of a plate",
    Effect.UPLIFT: "Uplift of a pad",
    Effect.BUCKLING: "Elastic buckling",
    Effect.WRITTEN_BUCKLING: "Elastic buckling under the loads as written",
    Effect.FLANGE_BENDING: "Flange bent by a hoist",
    Effect.RAIL_STRESS: "Stress in the rail",
    Effect.DIAPHRAGM_BEARING: "Bearing on a diaphragm",
}
