"""The ways in which a girder can fail. A pass needs each of them assessed, or shown not to apply."""

from enum import StrEnum


class FailureMode(StrEnum):
    """A way in which a girder can fail. `MODE_TITLES` puts each into words."""

    YIELD = "yield"
    PLATE_BUCKLING = "plate_buckling"
    MEMBER_BUCKLING = "member_buckling"
    WEBS = "webs"
    STIFFENERS = "stiffeners"
    WELDS = "welds"
    FATIGUE = "fatigue"
    SERVICE = "deflection"
    STABILITY = "overturning"


MODE_TITLES = {
    FailureMode.YIELD: "Yield",
    FailureMode.PLATE_BUCKLING: "Buckling strength of plates",
    FailureMode.MEMBER_BUCKLING: "Buckling strength of the member",
    FailureMode.WEBS: "Webs under loads and at supports",
    FailureMode.STIFFENERS: "Stiffeners and diaphragms",
    FailureMode.WELDS: "Welds",
    FailureMode.FATIGUE: "Fatigue",
    FailureMode.SERVICE: "Deflection and vibration",
    FailureMode.STABILITY: "Uplift and overturning",
}
BUCKLING_MODES = (FailureMode.PLATE_BUCKLING, FailureMode.MEMBER_BUCKLING)
