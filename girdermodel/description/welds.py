"""The welds of a girder, which only the standards' rule sets read."""

import math
import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from girdermodel.description.fields import AnySpelling, Block, Count, Thickness
from girdermodel.units import LENGTH, parse_quantity

_SIZE = re.compile(r"\s*([az])\s*=?\s*(\d.*)", re.IGNORECASE)


def _as_throat(value: Any) -> Any:
    """Read a fillet's size as its throat. On a drawing, `a5` is a throat of 5 mm, and `z7` has two legs of 7 mm."""
    size = _SIZE.fullmatch(value) if isinstance(value, str) else None
    if size is None and isinstance(value, str) and value.strip()[:1].isalpha():
        raise ValueError(f"'{value[:40]}' is no size of a fillet: write its throat as 5 or a5, or its leg as z7")
    if size is None:
        return value
    return parse_quantity(size[2], LENGTH) / (math.sqrt(2) if size[1] in "zZ" else 1)


class Weld(Block):
    """The weld of a T joint. A size alone is the `throat` of two fillets; `full-penetration` alone is that `kind`."""

    kind: Annotated[Literal["fillet", "full-penetration"], AnySpelling] = "fillet"
    """Kind of weld. A partial penetration counts as `fillet`."""
    throat: Annotated[Thickness, BeforeValidator(_as_throat)] | None = None
    """Throat of each fillet: `5`, `a5`, or by its leg `z7`. Default: half as thick as the attached plate, ≥ 3 mm."""
    sides: Count = Field(2, ge=1, le=2)
    """Number of sides of the attached plate that have a fillet."""

    @model_validator(mode="after")
    def _only_fillets_have_a_size(self) -> Self:
        if not self.is_fillet and self.model_fields_set - {"kind"}:
            raise ValueError("a full-penetration weld is as thick as its plate: remove 'throat' and 'sides'")
        return self

    @property
    def is_fillet(self) -> bool:
        """Whether it is a fillet weld, and not fully penetrated."""
        return self.kind == "fillet"


def weld_keys(value: Any) -> Any:
    """Expand a size or a kind alone into the keys of a `Weld`."""
    if isinstance(value, str) and value.strip()[:1].isalpha() and not re.search(r"\d", value):
        return {"kind": value}
    return {"throat": value} if isinstance(value, str | int | float) else value


WeldOrShort = Annotated[
    Weld, BeforeValidator(weld_keys, json_schema_input_type=Literal["fillet", "full-penetration"] | Thickness | Weld)
]


class Welds(Block):
    """The girder's welds, all continuous. One that is left out is taken as two fillets. Butts are fully penetrated."""

    top: WeldOrShort = Weld()
    """Weld of the webs to the top flange."""
    bottom: WeldOrShort = Weld()
    """Weld of the webs to the bottom flange."""
    diaphragms: WeldOrShort = Weld()
    """Weld all round each diaphragm, transverse stiffener and end plate."""
    stiffeners: WeldOrShort = Weld()
    """Weld along the longitudinal stiffeners and mid-plates."""
    rail: WeldOrShort = Weld()
    """Weld along a welded rail. The default throat of its fillets is half the flange's thickness."""
    butts: Annotated[Literal["both-sides", "one-side", "one-side-unchecked"], AnySpelling] = "one-side"
    """How the butt joints at `steps` are welded. `one-side` has its root on a backing strip, or inspected."""

    @property
    def tees(self) -> tuple[Weld, ...]:
        """The welds of all T joints, which are all but the butt joints."""
        return self.top, self.bottom, self.diaphragms, self.stiffeners, self.rail
