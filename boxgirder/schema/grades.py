"""Steel grades, and how their yield strength falls with plate thickness.

The steps are those of EN 10025 parts 2 to 4 and 6 as commonly tabulated; the standard's own text was not read. Where
the parts differ for one strength, the lowest value stands. S700 is EN 10149-2's up to 8 mm, and S690 beyond.
"""

import re

_PLAIN = (16, 40, 63, 80, 100, 150, 200, 250)
_QUENCHED = (50, 100, 150)
# Nominal strength: the largest thickness of each step in mm, and its yield strength in MPa.
STEPS: dict[int, tuple[tuple[int, ...], tuple[int, ...]]] = {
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
_GRADE = re.compile(r"S ?(\d{3}) ?(?:[JKNMQL][A-Z0-9]{0,4})?(?: ?\+ ?[A-Z0-9]{1,3})*")


def nominal_strength(name: str) -> int | None:
    """355 for `S355J2`; None if the name is no known grade."""
    grade = _GRADE.fullmatch(name.strip().upper())
    return int(grade[1]) if grade and int(grade[1]) in STEPS else None
