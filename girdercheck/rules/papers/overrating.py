"""A warning for plates like those of girders that collapse below a rule set's resistance. See docs/maps.md."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from analytic.crane.box import Box

_MAPPED_STEEL = 235.0  # MPa


class Overrating(NamedTuple):
    """A range reaches to the nearest girders that carry the resistance, and has no end where none was computed.

    `web` is its clear height and `flange` the web spacing, each over the thickness and times √(fy/235).
    `share` is the least collapse load found there, over the resistance without its margins.
    """

    is_stiffened: bool
    web: tuple[float, float]
    flange: tuple[float, float]
    share: float

    def covers(self, is_stiffened: bool, web: float, flange: float) -> bool:
        is_within = self.web[0] < web < self.web[1] and self.flange[0] < flange < self.flange[1]
        return is_within and is_stiffened == self.is_stiffened


def _slenderness(box: Box, width: float, thickness: float) -> float:
    return width / thickness * math.sqrt(box.strength(thickness) / _MAPPED_STEEL)


def overrating_warnings(boxes: Iterable[Box], ranges: Sequence[Overrating]) -> list[str]:
    """For the first section that lies in a range, by its top flange and the web under the rail."""
    for box in boxes:
        web = _slenderness(box, float(box.web_height), float(box.web_under_rail))
        flange = _slenderness(box, float(box.spacing), float(box.top_flange))
        if found := next((each for each in ranges if each.covers(bool(box.lines), web, flange)), None):
            return [
                f"These rules can overrate a web of slenderness {web:.0f} with a top flange of {flange:.0f}: "
                f"girders near these proportions collapse at {found.share:g} of the rules' resistance without its "
                "margins. Only the collapse analysis checks this."
            ]
    return []
