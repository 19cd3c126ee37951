"""Where the rule sets differ in a check that they share: what they hold a stress, a buckle and a weld to."""

from abc import ABC, abstractmethod
from typing import NamedTuple

from girdermodel.arrays import Values
from girdermodel.geometry.weld_lines import WeldLine
from girdermodel.working.terms import Term


class WeldStresses(NamedTuple):
    """In a fillet's throat, or in the plate that is fully penetrated. Tension is positive."""

    along: Term
    across: Term
    shear: Term


class Margins(ABC):
    """`allowance` is that of each load position, in any shape."""

    effective_widths: bool

    @abstractmethod
    def stress(self, fy: Term, allowance: Values) -> Term:
        """The limit of a mid-plane stress."""

    @abstractmethod
    def face(self, fy: Term) -> Term:
        """The limit of the stress on a plate's face, with its own bending, in every load case."""

    @abstractmethod
    def buckling(self, allowance: Values) -> Term:
        """What a buckling resistance is divided by."""

    @abstractmethod
    def weld(self, weld: WeldLine, stresses: WeldStresses, fy: Term, allowance: Values) -> tuple[Term, Term]:
        """A weld's equivalent stress, and its limit."""
