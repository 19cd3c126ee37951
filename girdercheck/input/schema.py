"""The schema of a case file, which is the common keys with those of every rule set, and the case that it yields."""

from collections.abc import Iterable, Sequence
from functools import cache, reduce
from operator import or_
from typing import Annotated, Any, Literal, TypeVar, cast, get_args

from pydantic import BeforeValidator, ConfigDict, Discriminator, Field, Tag, create_model

from girdercheck.case.case import Case, CaseKeys, CraneFactors
from girdercheck.input.upgrade import upgraded_case
from girdercheck.rules.registry import RULE_SETS, default_rules, rules_of
from girdercheck.rules.rule_set import RuleSet
from girdermodel.description.crane import Crane, Layout
from girdermodel.description.fields import AnySpelling, Block, spelling


def _one_of(names: Iterable[str]) -> Any:
    choices: Any = Literal
    return Annotated[choices[tuple(names)], AnySpelling]


def _crane_schema(rule_sets: Sequence[type[RuleSet]]) -> Any:
    """Build the `crane` block from its physical keys, and the factors of the rule set that it names."""
    factors_of = {rules.name: rules.crane_factors for rules in rule_sets if rules.takes_cranes}
    tags = {factors: f"<{name}>" for name, factors in factors_of.items()}
    # Until `rules` is right, no other key can be judged.
    naming = create_model("Rules", __config__=ConfigDict(extra="ignore"), rules=(_one_of(factors_of) | None, None))

    def with_rules_spelt_out(keys: Any) -> Any:
        return keys | naming.model_validate(keys).model_dump(exclude_unset=True) if isinstance(keys, dict) else keys

    def tag_of(keys: Any) -> str:
        given = dict(keys) if isinstance(keys, dict | Block) else {}
        return tags[factors_of[given.get("rules") or default_rules(spelling(given.get("layout", "")))]]

    variants, by_default = [], {factors_of[default_rules(layout)] for layout in get_args(Layout)}
    for factors, tag in tags.items():
        choices = _one_of(name for name in factors_of if factors_of[name] is factors)
        rules = (choices | None, None) if factors in by_default else (choices, ...)
        crane = create_model(factors.__name__, __base__=(factors, Crane), __doc__=factors.__doc__, rules=rules)
        variants.append(Annotated[crane, Tag(tag)])
    return Annotated[reduce(or_, variants), Discriminator(tag_of), BeforeValidator(with_rules_spelt_out)]


@cache
def _schema_with(names: tuple[str, ...]) -> type[CaseKeys]:
    rule_sets = [RULE_SETS[name] for name in names]
    fields: dict[str, Any] = {
        "crane": (_crane_schema(rule_sets) | None, None),
        "rules": (_one_of(rules.name for rules in rule_sets if rules.takes_written_loads) | None, None),
    }
    for rules in rule_sets:
        if block := rules.constants_block:
            fields[rules.key()] = block, Field(block(), description="The constants of that rule set.")
    return create_model("Case", __base__=CaseKeys, __doc__=CaseKeys.__doc__, **fields)


def case_schema() -> type[CaseKeys]:
    """Return the pydantic model of a case file."""
    return _schema_with(tuple(RULE_SETS))


BlockType = TypeVar("BlockType", bound=Block)


def _part_of(whole: Block, part: type[BlockType]) -> BlockType:
    """Take the keys of a validated block that one of its bases declares."""
    values = {key: getattr(whole, key) for key in part.model_fields}
    return cast(BlockType, part.model_construct(whole.model_fields_set & values.keys(), **values))


def parse_case(data: Any) -> Case:
    """Turn the plain data of any format into a case, with the defaults of its rule set filled in.

    Raises pydantic's ValidationError. Faults between the blocks are left to `consistency.faults_of`.
    """
    keys = case_schema().model_validate(upgraded_case(data) if isinstance(data, dict) else data)
    values = {key: getattr(keys, key) for key in CaseKeys.model_fields}
    name, factors = keys.rules or (default_rules(None) if keys.is_checked else None), None
    if keys.crane:
        crane = _part_of(keys.crane, Crane)
        if crane.surface == "bottom_flange":
            crane = crane.with_defaults(layout="single-girder")
        name = _part_of(keys.crane, CraneFactors).rules or default_rules(crane.layout)
        values["crane"], factors = crane, _part_of(keys.crane, RULE_SETS[name].crane_factors)
    constants = {key: getattr(keys, key) for key in sorted(keys.model_fields_set - values.keys())}
    case = Case.model_construct(
        keys.model_fields_set & values.keys(), **values, rule_set=name, crane_factors=factors, constants=constants
    )
    return rules_of(case).completed()
