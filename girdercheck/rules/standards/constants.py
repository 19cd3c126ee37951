"""The constants that every rule set after a standard has."""

from functools import cache
from typing import Annotated

from pydantic import Field

from girdercheck.case.descriptions import descriptions_of
from girdermodel.description.fields import Block, Breadth, Factor, Frequency, Stress
from girdermodel.fatigue.life import FatigueStrengths
from girdermodel.working.terms import Term, given

Margin = Annotated[Factor, Field(ge=1, le=5)]
Fraction = Annotated[Factor, Field(le=1)]
Detail = Annotated[Stress, Field(ge=10, le=400)]


class StandardConstants(Block):
    """The constants that the shared checks read. Each standard extends them."""

    least_frequency: Frequency | None = None
    """Least vertical frequency, with the full load. Default: 2 Hz for a crane, and none under `loads`."""
    least_sideways_frequency: Frequency | None = None
    """Least lateral frequency. Default: 1.5 Hz for a crane, and none under `loads`."""
    support_length: Breadth = 100.0
    """Length over which a support without a diaphragm bears on the web."""
    imperfection: Fraction | None = None
    """Imperfection factor. Default: 0.21 or 0.34 rolled and 0.49 or 0.76 welded, by h/b ≤ 2; 0.76 for a box."""
    column_imperfection: Fraction = 0.49
    """Imperfection factor of struts. It is for stiffeners, and the least for a girder in compression."""
    fatigue_factor: Margin = 1.35
    """Partial factor on fatigue. This is γMf for safe life and high consequences; under `fem-1001`, for hot spots."""
    hot_spot: Detail = 100.0
    """Category of the hot-spot stress at a butt weld, or beside an attachment."""
    hot_spot_load_carrying: Detail = 90.0
    """Category of the hot-spot stress where fillets carry it."""
    fillet: Detail = 36.0
    """Category across a T joint's fillets, on their throat. Under `fem-1001`, for the throats that FE reads."""
    single_fillet: Detail = 71.0
    """Category at the root of a fillet on one side only. It is for FE's stress, with the bending of the throat."""
    shear_weld: Detail = 80.0
    """Category of a fillet in shear. Under `fem-1001`, for the throats that FE reads."""
    rolled: Detail = 160.0
    """Category of a rolled surface or root radius."""
    cut_edge: Detail = 125.0
    """Category of a plate with cut edges."""
    size_exponent: Fraction = 0.3
    """Exponent of the size effect. The category of a hot spot or butt weld falls by (25 mm/t)^n over 25 mm."""

    @classmethod
    @cache
    def meaning(cls, key: str) -> str:
        """Return the first sentence of a constant's description, for the working."""
        sentence = descriptions_of(cls).get(key, key).split(". ")[0].removesuffix(".")
        return sentence[0].lower() + sentence[1:]

    @property
    def fatigue_strengths(self) -> FatigueStrengths:
        """The categories for hot spots and other local stresses."""
        return FatigueStrengths(*(getattr(self, key) for key in FatigueStrengths._fields))

    def constant(self, key: str, symbol: str, unit: str = "") -> Term:
        """Return a constant as a term of the working, with its description."""
        return given(symbol, getattr(self, key), unit, self.meaning(key))
