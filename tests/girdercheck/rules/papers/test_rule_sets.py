"""Every value of `crane.rules` in the schema has its module, and nothing else needs to know it."""

import re
from typing import get_args

import pytest

from girdercheck.rules.papers.constants import PaperConstants
from tests.support import FORMULAS, ROOT, crane, summary_of

FAMILIES = get_args(PaperConstants)
NAMES = [name for family in FAMILIES for name in get_args(family.model_fields["rules"].annotation)]


@pytest.mark.parametrize("name", NAMES)
def test_a_case_gets_the_checks_and_caveats_of_the_module_that_it_names(name):
    case = crane({"crane.rules": name})
    rule_set, summary = rule_set_of(case.crane), summary_of(case, FORMULAS)
    assert rule_set.rules.__module__ == f"analytic.rules.{name.replace('-', '_')}"
    assert set(rule_set.not_checked) <= set(summary.not_checked)
    assert set(rule_set.powers) <= set(summary.checks)


def test_only_a_papers_own_claims_ask_which_rule_set_they_have():
    families, names = "|".join(family.__name__ for family in FAMILIES), "|".join(NAMES)
    asking = re.compile(rf'isinstance\(.*({families})|[=!]= "({names})"')
    sources = [
        path for name in ("analytic", "girdermodel", "fem", "girdercheck") for path in (ROOT / name).rglob("*.py")
    ]
    assert {path.parent.name for path in sources if asking.search(path.read_text(encoding="utf-8"))} <= {"claims"}
