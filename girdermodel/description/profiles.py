"""Rolled I sections and rectangular hollow sections by name. Units mm.

profiles.csv holds their nominal sizes, area and larger inertia; docs/layouts.md names its source. A hollow section's
sizes are in its name.
"""

import csv
import math
import re
from collections.abc import Iterable
from difflib import get_close_matches
from fractions import Fraction
from functools import cache
from pathlib import Path
from typing import NamedTuple

_INCH = 25.4
_DESIGN_WALL_OF_AN_HSS = 0.93  # of the nominal one, by AISC 360
# No HSS is larger or thicker than this in inches, and none in millimetres is smaller or thinner.
_LARGEST_IN_INCHES, _THICKEST_IN_INCHES = 36.0, 1.25
_FIRST_STEP = 16.0  # mm, beyond which a grade's yield strength falls
_OTHER_NAMES = {"IPBL": "HEA", "IPB": "HEB", "IPBV": "HEM", "UKB": "UB", "UKC": "UC"}
_KNOWN_FAMILIES = (
    "there are IPE, HEA, HEB, HEM, UB, UC and W shapes, and RHS, SHS and HSS tubes. "
    "Give any other as plates: 'shape', 'height', 'width', 'top_flange', 'bottom_flange' and 'webs'"
)
_SIZE = r"(\d*\.?\d+|(?:\d+-)?\d+/[1-9]\d?)"
_HOLLOW = re.compile(rf"(HFRHS|HFSHS|CFRHS|CFSHS|RHS|SHS|HSS){_SIZE}X(?:{_SIZE}X)?{_SIZE}")


class Profile(NamedTuple):
    """A rolled or hollow section, as the flat plates that stand for it, in mm.

    `area` in mm², the larger `inertia` in mm⁴ and a tube's `hollow_wall` in mm are those of the real profile.
    """

    name: str
    height: float
    width: float
    flange: float
    web: float
    area: float
    inertia: float
    hollow_wall: float | None = None

    @property
    def hollow(self) -> bool:
        """Whether it is a hollow section."""
        return self.hollow_wall is not None


def _spelling(name: str) -> str:
    """Reduce a profile's name to one spelling.

    `HE 300 B`, `HEB300` and `heb 300` are one profile, and so are `457x191x67 UB` and `UB 457×191×67`.
    """
    plain = re.sub("[‐-–−]", "-", re.sub("[×*]", "X", name.upper())).replace(",", ".")
    plain = re.sub(r"(?<=\d)\s+(?=\d+/)", "-", plain)  # 3 1/2 is not 31/2
    plain = re.sub(r"(?<=[A-Z])-|-(?=[A-Z])", "", re.sub(r"\s", "", plain))
    plain = re.sub("IPB[LV]?|UK[BC]", lambda family: _OTHER_NAMES[family[0]], plain)
    plain = re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", plain)
    plain = re.sub(r"^(\d+X\d+)(U[BC])(\d+)$", r"\2\1X\3", plain)
    return re.sub(r"^([\d.X]+)(UB|UC|(?:[HC]F)?[RS]HS)$", r"\2\1", plain)


def _family(spelling: str) -> str:
    return re.sub(r"[\d.X]", "", spelling)


@cache
def _table() -> dict[str, Profile]:
    """Read the rolled profiles, keyed by the spelling of each name that they have."""
    profiles: dict[str, Profile] = {}
    with Path(__file__).with_suffix(".csv").open(encoding="utf-8", newline="") as file:
        for name, *sizes, metric_name in list(csv.reader(file))[1:]:
            profile = Profile._make((name, *map(float, sizes), None))
            profiles |= {_spelling(alias): profile for alias in (name, metric_name) if alias}
    return profiles


def _rounded_rectangle(height: float, width: float, radius: float) -> tuple[float, float]:
    """Return the area and the inertia about the horizontal axis of a rectangle less its four corner spandrels."""
    spandrel = (1 - math.pi / 4) * radius**2
    arm = height / 2 - radius * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    own = (1 / 3 - math.pi / 16 - 1 / (36 - 9 * math.pi)) * radius**4
    return height * width - 4 * spandrel, width * height**3 / 12 - 4 * (own + spandrel * arm**2)


def _tube(height: float, width: float, wall: float, outer: float = 0.0, inner: float = 0.0) -> tuple[float, float]:
    """Return a tube's area and its inertia about the horizontal axis, with `outer` and `inner` corner radii."""
    whole = _rounded_rectangle(height, width, outer)
    hole = _rounded_rectangle(height - 2 * wall, width - 2 * wall, inner)
    return whole[0] - hole[0], whole[1] - hole[1]


def _corner_radii(family: str, wall: float) -> tuple[float, float]:
    """Return a tube's outer and inner corner radius for calculation.

    They follow EN 10210-2 if it is hot-finished, AISC for an HSS, and otherwise EN 10219-2.
    """
    if family.startswith("HF"):
        return 1.5 * wall, wall
    outer = (2.0 if wall <= 6 or family == "HSS" else 2.5 if wall <= 10 else 3.0) * wall
    return outer, outer - wall


def _hollow(name: str, family: str, height: float, width: float, wall: float) -> Profile:
    """Return a hollow section as four flat plates.

    Square corners would be stiffer than the real ones, so the walls are thinned to the real inertias.
    """
    radii = _corner_radii(family, wall)
    if wall < 1 or min(height, width) < max(2 * radii[0], 20) or max(height, width) > 2000:
        raise ValueError(f"'{name}' is no hollow section: write height x width x wall, as in RHS 200x100x8")
    area, inertia = _tube(height, width, wall, *radii)
    lateral_inertia = _tube(width, height, wall, *radii)[1]
    thinned = round(wall, 2)
    while _tube(height, width, thinned)[1] > inertia or _tube(width, height, thinned)[1] > lateral_inertia:
        thinned = round(thinned - 0.01, 2)
    if wall > _FIRST_STEP:
        thinned = max(thinned, _FIRST_STEP + 0.01)
    return Profile(name, height, width, thinned, thinned, area, inertia, round(wall, 2))


def _number(text: str) -> float:
    return float(sum(map(Fraction, text.split("-"))))


def _unit_of_an_hss(name: str, sizes: list[float]) -> float:
    """Return the size in mm of the unit in an HSS's name. Canadian tables name the same tubes by their metric sizes."""
    *sides, wall = sizes
    if len(sides) == 1:
        raise ValueError(f"'{name}' is a round tube, which is not covered: a square one is written as HSS 6x6x1/4")
    if wall > _THICKEST_IN_INCHES:
        return 1.0
    if max(sides) > _LARGEST_IN_INCHES:
        raise ValueError(f"'{name}' mixes inches and millimetres: write it as HSS 8x4x1/4 or HSS 203x102x6.4")
    return _INCH


@cache
def profile_named(name: str) -> Profile:
    """Return the profile of this name, in any usual spelling. Raises ValueError, with suggestions, if it is unknown."""
    spelling = _spelling(name[:60])
    if match := _HOLLOW.fullmatch(spelling):
        family = match[1]
        written = [_number(size) for size in match.groups()[1:] if size]
        unit = _unit_of_an_hss(name[:40], written) if family == "HSS" else 1.0
        height, width, wall = (unit * _number(size or match[2]) for size in match.groups()[1:])
        wall *= _DESIGN_WALL_OF_AN_HSS if family == "HSS" else 1
        return _hollow(f"{family} {spelling[len(family) :].lower()}", family, height, width, wall)
    if spelling not in _table():
        kin = [known for known in _table() if _family(known) == _family(spelling)]
        kin = [known for known in kin if known.split("X")[0] == spelling.split("X")[0]] or kin  # as deep, if any are
        near = [_table()[known].name for known in get_close_matches(spelling, kin, 3, 0.7)]
        mend = f"did you mean {' or '.join(near)}?" if near else _KNOWN_FAMILIES
        raise ValueError(f"unknown profile '{name[:40]}': {mend}")
    return _table()[spelling]


def profiles_among(names: Iterable[str]) -> list[Profile]:
    """Return the profiles that are named, and all of each family that is named, from the lightest up."""
    profiles = set()
    for name in names:
        family = {member for member in _table().values() if member.name.split()[0] == _spelling(name)}
        profiles |= family or {profile_named(name)}
    return sorted(profiles, key=lambda profile: (profile.area, profile.name))
