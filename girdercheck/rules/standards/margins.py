"""Where the rule sets differ in a check that they share: what they hold a stress, a buckle and a weld to."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from girdermodel.arrays import Values
from girdermodel.geometry.weld_lines import WeldLine
from girdermodel.working.terms import Term


class WeldStresses(NamedTuple):
    """The stresses in MPa in a fillet's throat, or in a plate that is fully penetrated. Tension is positive."""

    along: Term
    across: Term
    shear: Term


class Margins(ABC):
    """A rule set's limits and safety factors, for the shared checks.

    `fy` is a yield strength in MPa. `allowance` is that of each load position, in any shape; see `Combination`.
    `effective_widths` says whether slender plates count with less than their width.
    """

    effective_widths: bool

    @abstractmethod
    def stress(self, fy: Term, allowance: Values) -> Term:
        """Return the limit on a stress in a plate's mid-plane, in MPa."""

    @abstractmethod
    def face(self, fy: Term) -> Term:
        """Return the limit in MPa on a plate's face, where its own bending adds. It holds in every load case."""

    @abstractmethod
    def buckling(self, allowance: Values) -> Term:
        """Return the factor that a buckling resistance is divided by."""

    @abstractmethod
    def weld(self, weld: WeldLine, stresses: WeldStresses, fy: Term, allowance: Values) -> tuple[Term, Term]:
        """Return a weld's equivalent stress and its limit, both in MPa."""
