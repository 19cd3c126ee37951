"""A warning for plates like those of girders that collapse below a rule set's resistance. See docs/maps.md."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from analytic.crane.box import Box

_MAPPED_STEEL = 235.0  # MPa


class Overrating(NamedTuple):
    """A range of proportions in which girders collapse below a rule set's resistance.

    It reaches to the nearest girders that carry the resistance, and has no end where none was computed.

    Attributes:
        is_stiffened: Whether the webs have longitudinal stiffeners.
        web: The least and most clear height over thickness, times √(fy/235).
        flange: The same of the web spacing over the top flange's thickness.
        share: The least collapse load found there, over the resistance without its margins.
    """

    is_stiffened: bool
    web: tuple[float, float]
    flange: tuple[float, float]
    share: float

    def covers(self, is_stiffened: bool, web: float, flange: float) -> bool:
        """Return whether a section with these slendernesses lies in the range."""
        is_within = self.web[0] < web < self.web[1] and self.flange[0] < flange < self.flange[1]
        return is_within and is_stiffened == self.is_stiffened


def _slenderness(box: Box, width: float, thickness: float) -> float:
    return width / thickness * math.sqrt(box.strength(thickness) / _MAPPED_STEEL)


def overrating_warnings(boxes: Iterable[Box], ranges: Sequence[Overrating]) -> list[str]:
    """Return a warning for the first section that lies in a range, by its top flange and its rail-side web."""
    for box in boxes:
        web = _slenderness(box, float(box.web_height), float(box.web_under_rail))
        flange = _slenderness(box, float(box.spacing), float(box.top_flange))
        if overrating := next((within for within in ranges if within.covers(bool(box.lines), web, flange)), None):
            return [
                f"These rules can overrate a web of slenderness {web:.0f} with a top flange of {flange:.0f}: "
                f"girders near these proportions collapse at {overrating.share:g} of the rules' resistance without its "
                "margins. Only the collapse analysis checks this."
            ]
    return []
