import json
import re

import pytest

from girdercheck.input.reference import json_schema, key_reference
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]


def test_the_key_reference_and_the_json_schema_are_current():
    assert key_reference() in (ROOT / "docs" / "keys.md").read_text(encoding="utf-8"), "run `make docs`"
    assert json.loads((ROOT / "docs" / "case.schema.json").read_bytes()) == json_schema(), "run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!http|#)([^)#]+)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
