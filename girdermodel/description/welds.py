"""The welds of a girder, which only the standards' rule sets read."""

import math
import re
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from girdermodel.description.fields import AnySpelling, Block, Count, Thickness
from girdermodel.units import LENGTH, parse_quantity

_SIZE = re.compile(r"\s*([az])\s*=?\s*(\d.*)", re.IGNORECASE)


def _as_throat(value: Any) -> Any:
    """On a drawing, `a5` is a throat of 5 mm, and `z7` is a fillet whose two legs are 7 mm long."""
    size = _SIZE.fullmatch(value) if isinstance(value, str) else None
    if size is None and isinstance(value, str) and value.strip()[:1].isalpha():
        raise ValueError(f"'{value[:40]}' is no size of a fillet: write its throat as 5 or a5, or its leg as z7")
    if size is None:
        return value
    return parse_quantity(size[2], LENGTH) / (math.sqrt(2) if size[1] in "zZ" else 1)


class Weld(Block):
    """A T joint. A size alone is the `throat` of two fillets, and `full-penetration` stands for that `kind`."""

    kind: Annotated[Literal["fillet", "full-penetration"], AnySpelling] = "fillet"
    """A partial penetration counts as `fillet`."""
    throat: Annotated[Thickness, BeforeValidator(_as_throat)] | None = None
    """Of each fillet: `5`, `a5`, or as a leg `z7`. Default: half the attached plate's thickness, and at least 3 mm."""
    sides: Count = Field(2, ge=1, le=2)
    """Of the attached plate that have a fillet."""

    @model_validator(mode="after")
    def _only_fillets_have_a_size(self) -> Self:
        if not self.is_fillet and self.model_fields_set - {"kind"}:
            raise ValueError("a full-penetration weld is as thick as its plate: remove 'throat' and 'sides'")
        return self

    @property
    def is_fillet(self) -> bool:
        return self.kind == "fillet"


def weld_keys(value: Any) -> Any:
    """The block that a size or a kind alone stands for."""
    if isinstance(value, str) and value.strip()[:1].isalpha() and not re.search(r"\d", value):
        return {"kind": value}
    return {"throat": value} if isinstance(value, str | int | float) else value


WeldOrShort = Annotated[
    Weld, BeforeValidator(weld_keys, json_schema_input_type=Literal["fillet", "full-penetration"] | Thickness | Weld)
]


class Welds(Block):
    """All are continuous. One that is left out is assumed to be two fillets. Butt joints are fully penetrated."""

    top: WeldOrShort = Weld()
    """Of the webs to the top flange."""
    bottom: WeldOrShort = Weld()
    """Of the webs to the bottom flange."""
    diaphragms: WeldOrShort = Weld()
    """All round each diaphragm, transverse stiffener and end plate."""
    stiffeners: WeldOrShort = Weld()
    """Along the longitudinal stiffeners and mid-plates."""
    rail: WeldOrShort = Weld()
    """Along a welded rail. Its fillets' default throat is half the flange's thickness."""
    butts: Annotated[Literal["both-sides", "one-side", "one-side-unchecked"], AnySpelling] = "one-side"
    """How the butt joints at `steps` are welded. `one-side` has its root on a backing strip, or inspected."""

    @property
    def tees(self) -> tuple[Weld, ...]:
        """All but the butt joints."""
        return self.top, self.bottom, self.diaphragms, self.stiffeners, self.rail
