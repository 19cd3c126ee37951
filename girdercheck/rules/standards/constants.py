"""The constants that both standards' rule sets have."""

from abc import abstractmethod
from functools import cache
from typing import Annotated, ClassVar

from pydantic import Field

from girdercheck.case.descriptions import descriptions_of
from girdermodel.description.fields import Block, Breadth, Factor, Frequency, Stress
from girdermodel.description.material import Material
from girdermodel.working.terms import Term, given

Margin = Annotated[Factor, Field(ge=1, le=5)]
Fraction = Annotated[Factor, Field(le=1)]
Detail = Annotated[Stress, Field(ge=10, le=400)]


class StandardBase(Block):
    least_frequency: Frequency | None = None
    """Least vertical frequency, with the full load. Default: 2 Hz for a crane, and none under `loads`."""
    least_sideways_frequency: Frequency | None = None
    """Least sideways frequency. Default: 1.5 Hz for a crane, and none under `loads`."""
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

    name: ClassVar[str]
    title: ClassVar[str]
    # Keys that would do nothing without a crane, or without a runway.
    for_cranes: ClassVar[frozenset[str]] = frozenset()
    for_runways: ClassVar[frozenset[str]] = frozenset()
    least_buckling_factor: ClassVar[float]

    @abstractmethod
    def mid_plane_limit(self, fy: Term, material: Material) -> Term:
        """Of the stress in a plate's mid-plane, in the ordinary load case."""

    @abstractmethod
    def face_limit(self, fy: Term) -> Term:
        """Of the stress on a plate's face, with its own bending, in every load case."""

    @abstractmethod
    def collapse_margin(self, allowance: float) -> Term:
        """Of a collapse load over the loads, in a load case whose stresses have that `allowance`."""

    @property
    def key(self) -> str:
        """Of its block in a case, and the name of its modules."""
        return self.name.replace("-", "_")

    @classmethod
    @cache
    def meaning(cls, key: str) -> str:
        """The first sentence of a constant's description."""
        sentence = descriptions_of(cls).get(key, key).split(". ")[0].removesuffix(".")
        return sentence[0].lower() + sentence[1:]

    def constant(self, key: str, symbol: str, unit: str = "") -> Term:
        return given(symbol, getattr(self, key), unit, self.meaning(key))
