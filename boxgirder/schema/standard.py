"""The rule sets that follow a standard, by name."""

from typing import Annotated, Literal

from boxgirder.schema.fields import AnySpelling
from boxgirder.schema.standards.eurocode_3 import Eurocode3
from boxgirder.schema.standards.fem_1001 import Fem1001

Standard = Fem1001 | Eurocode3
StandardRules = Literal["fem-1001", "eurocode-3"]
StandardName = Annotated[StandardRules, AnySpelling]
