"""Steel grades, and how their yield strength falls with plate thickness.

The steps are as commonly tabulated; no standard's own text was read. The S grades are those of EN 10025 parts 2 to 4
and 6, with the lowest value where the parts differ. S700 is EN 10149-2's, and beyond 50 mm S690's. That standard's
other MC grades, and S355M, differ from their namesakes by a lower tensile strength.
"""

import re
from typing import NamedTuple

_PLAIN = (16, 40, 63, 80, 100, 150, 200, 250)
_QUENCHED = (50, 100, 150)
# Nominal strength: the largest thickness of each step in mm, and its yield strength in MPa.
_EN_10025: dict[int, tuple[tuple[int, ...], tuple[int, ...]]] = {
    235: (_PLAIN, (235, 225, 215, 215, 215, 195, 185, 175)),
    275: (_PLAIN, (275, 265, 255, 245, 235, 225, 215, 205)),
    355: (_PLAIN, (355, 345, 335, 325, 315, 295, 285, 275)),
    420: (_PLAIN, (420, 400, 390, 370, 360, 340, 330, 320)),
    450: (_PLAIN[:6], (450, 430, 410, 390, 380, 380)),
    460: (_PLAIN[:7], (460, 440, 420, 400, 390, 380, 370)),
    500: (_PLAIN[:6], (500, 480, 460, 450, 450, 440)),
    550: (_QUENCHED, (550, 530, 490)),
    620: (_QUENCHED, (620, 580, 560)),
    690: (_QUENCHED, (690, 650, 630)),
    700: ((8, *_QUENCHED), (700, 680, 650, 630)),
    890: (_QUENCHED[:2], (890, 830)),
    960: (_QUENCHED[:2], (960, 850)),
}


class Grade(NamedTuple):
    """A steel grade, with its yield `strengths` in MPa for plates up to each of the `largest` thicknesses in mm.

    `spellings` is a pattern for its name in capitals, without spaces. `E` is in MPa, where the grade has its own.
    """

    name: str
    spellings: str
    largest: tuple[float, ...]
    strengths: tuple[int, ...]
    E: float | None = None


_DELIVERY = r"(?:\+[A-Z0-9]{1,3})*"
_EN_SUFFIX = r"(?:[JKNMQL][A-Z0-9]{0,4})?" + _DELIVERY
# The first that matches a name is its grade.
GRADES = (
    *(Grade(f"S{fy}MC", f"S{fy}MC[A-Z0-9]{{0,3}}{_DELIVERY}", *_EN_10025[fy]) for fy in (355, 420, 460, 500, 550)),
    Grade("S355M", f"S355M[A-Z0-9]{{0,4}}{_DELIVERY}", *_EN_10025[355]),
    *(Grade(f"S{fy}", f"S{fy}{_EN_SUFFIX}", *steps) for fy, steps in _EN_10025.items()),
    # ASTM. A992 is for rolled shapes of any thickness.
    Grade("A36", r"(?:ASTM)?A36M?", (200, 400), (250, 220), 200e3),
    Grade("A572-50", r"(?:ASTM)?A572M?[-,]?(?:GR\.?|GRADE)?50", (100,), (345,), 200e3),
    Grade("A992", r"(?:ASTM)?A992M?", (150,), (345,), 200e3),
    # GB/T 700, and GB/T 1591 of 2008 and 2018.
    Grade("Q235", r"Q235[A-D]?", (16, 40, 100, 150, 200), (235, 225, 215, 195, 185), 206e3),
    Grade("Q345", r"Q345[A-E]?", _PLAIN, (345, 335, 325, 315, 305, 285, 275, 265), 206e3),
    Grade("Q355", r"Q355[NM]?[B-F]?", *_EN_10025[355], 206e3),
    # IS 2062, whose first step ends just under 20 mm.
    Grade("E250", r"(?:IS2062)?E250(?:A|BR|B0|C)?", (19.99, 40, 100), (250, 240, 230), 200e3),
    Grade("E350", r"(?:IS2062)?E350(?:A|BR|B0|C)?", (19.99, 40, 100), (350, 330, 320), 200e3),
    # DIN 17100, with the lower values of St 37-2.
    Grade("St 37", r"[RU]?ST37(?:[-.][23][UN]?)?", _PLAIN[:5], (235, 225, 215, 205, 195)),
    Grade("St 52", r"ST52(?:[-.]3[UN]?)?", _PLAIN[:5], (355, 345, 335, 325, 315)),
)


# MPa: the least that a grade's parts give for plates up to 40 mm.
TENSILE_STRENGTHS = {
    **{"S235": 360, "S275": 370, "S355": 470, "S420": 500, "S450": 550, "S460": 530, "S500": 580, "S550": 640},
    **{"S355M": 450, "S355MC": 430, "S420MC": 480, "S460MC": 520, "S500MC": 550, "S550MC": 600},
    **{"S620": 700, "S690": 760, "S700": 750, "S890": 940, "S960": 980, "A36": 400, "A572-50": 450, "A992": 450},
    **{"Q235": 370, "Q345": 470, "Q355": 450, "E250": 410, "E350": 490, "St 37": 340, "St 52": 490},
}


def grade_named(name: str) -> Grade | None:
    """Return the grade that a name such as `S355J2+N` belongs to; None if it is unknown."""
    plain = name.upper().replace(" ", "")
    return next((grade for grade in GRADES if re.fullmatch(grade.spellings, plain)), None)
