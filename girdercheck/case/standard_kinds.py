"""The rule sets that follow a standard, by name."""

from typing import Annotated, Literal

from girdercheck.rules.eurocode_3.constants import Eurocode3
from girdercheck.rules.fem_1001.constants import Fem1001
from girdermodel.description.fields import AnySpelling

Standard = Fem1001 | Eurocode3
StandardRules = Literal["fem-1001", "eurocode-3"]
StandardName = Annotated[StandardRules, AnySpelling]
