"""The `crane` block, whose `layout` and `rules` choose its other keys."""

from typing import Annotated, Any, Literal, get_args

from pydantic import BeforeValidator, ConfigDict, Discriminator, Tag, ValidationInfo, field_validator

from girdercheck.case.standard_kinds import StandardRules
from girdercheck.rules.kovacs_2017.constants import KovacsCrane
from girdercheck.rules.savkovic_2013.constants import SavkovicCrane
from girdermodel.description.crane import BridgeCrane, BridgeLayout, Runway
from girdermodel.description.fields import AnySpelling, Block

_PaperRules = Literal["savkovic-2013", "savkovic-multicriterion", "kovacs-2017"]


class _Kind(Block):
    """The two keys that say which kind of crane it is. Until they are right, no other can be judged."""

    model_config = ConfigDict(extra="ignore")

    layout: Annotated[Literal[BridgeLayout, "runway"], AnySpelling] | None = None
    rules: Annotated[Literal[StandardRules, _PaperRules], AnySpelling] | None = None

    @field_validator("rules")
    @classmethod
    def _cover_the_layout(cls, rules: str | None, read: ValidationInfo) -> str | None:
        if read.data.get("layout") and rules in get_args(_PaperRules):
            raise ValueError("are for the paper's own crane: remove 'layout', or write 'fem-1001' or 'eurocode-3'")
        return rules


def _of_a_known_kind(value: Any) -> Any:
    return value | _Kind.model_validate(value).model_dump(exclude_unset=True) if isinstance(value, dict) else value


def _rule_family(value: Any) -> str:
    given = dict(value) if isinstance(value, dict | Block) else {}
    if given.get("layout") == "runway":
        return "<runway>"
    if given.get("rules") not in get_args(_PaperRules):
        return "<bridge>"
    return "<kovacs>" if given["rules"].startswith("kovacs") else "<savkovic>"


PaperCrane = SavkovicCrane | KovacsCrane
GeneralCrane = BridgeCrane | Runway
Crane = Annotated[
    Annotated[SavkovicCrane, Tag("<savkovic>")]
    | Annotated[KovacsCrane, Tag("<kovacs>")]
    | Annotated[BridgeCrane, Tag("<bridge>")]
    | Annotated[Runway, Tag("<runway>")],
    Discriminator(_rule_family),
    BeforeValidator(_of_a_known_kind),
]


def assumed_constants(block: Block) -> dict[str, float]:
    """The constants that no paper gives and the case does not set, with the values used."""
    return {
        name: getattr(block, name)
        for name, field in type(block).model_fields.items()
        if field.json_schema_extra and name not in block.model_fields_set
    }
