"""The manual against the program: its generated parts, its links, its list of checks, its sketches and its tutorial."""

import json
import re
from collections import Counter

import pytest

from girdercheck import api
from girdercheck.input.reference import json_schema, key_reference
from girdercheck.rules.registry import RULE_SETS
from girdercheck.verify import collapse_check, demand_checks
from girdermodel.demands.effects import Effect
from girdermodel.demands.failure_modes import MODE_TITLES, FailureMode
from studies.sketches.drawing import SKETCHES
from tests.support import ROOT, girdercheck, summary_in

DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted(DOCS.glob("*.md"))]


def text_of(page):
    return page.read_text(encoding="utf-8")


def prose_of(page):
    return re.sub(r"(?ms)^```.*?^```", "", text_of(page))


def test_the_key_reference_and_the_json_schema_are_current():
    assert key_reference() in text_of(DOCS / "keys.md"), "run `make docs`"
    assert json.loads((DOCS / "case.schema.json").read_bytes()) == json_schema(), "run `make docs`"


# Links


def anchors_of(page):
    """As GitHub makes them from the headings."""
    headings = re.findall(r"(?m)^#+ (.*)", prose_of(page))
    slugs = Counter(re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings)
    return {f"{slug}-{repeat}" if repeat else slug for slug, count in slugs.items() for repeat in range(count)}


def links_of(page):
    return re.findall(r"(?<!\\)\]\((?!http)([^)]+)\)", prose_of(page))


def resolves(page, link):
    file, _, anchor = link.partition("#")
    target = page.parent / file if file else page
    return target.exists() and (not anchor or anchor in anchors_of(target))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_and_their_anchors_lead_somewhere(page):
    assert [link for link in links_of(page) if not resolves(page, link)] == []


def test_the_readme_lists_every_page():
    assert {f"docs/{page.name}" for page in DOCS.glob("*.md")} <= set(links_of(ROOT / "README.md"))


# The page of checks

# These checks are described where they are made, so no table has them. The tutorial's run has each.
MADE_IN_PLACE = {
    "overturning": (FailureMode.STABILITY,),
    "frequency_vertical": (FailureMode.SERVICE,),
    "frequency_horizontal": (FailureMode.SERVICE,),
    "fe_fatigue_hot_spot": (FailureMode.FATIGUE,),
}


def keys_by_mode():
    checks = [*MADE_IN_PLACE.items(), (collapse_check._COLLAPSE.key, collapse_check._COLLAPSE.modes)]
    checks += [(effect.value, demand_checks._MODES[effect]) for effect in Effect]
    for rules in RULE_SETS.values():
        checks += [(requirement.key, requirement.modes) for requirement in getattr(rules, "requirements", ())]
        checks += [(key, (kind.mode,)) for key, kind in getattr(rules, "kinds", {}).items()]
    return {mode: {key for key, modes in checks if mode in modes} for mode in FailureMode}


def section_on(mode):
    return re.search(rf"(?ms)^## {MODE_TITLES[mode]}\n(.*?)^## ", text_of(DOCS / "checks.md"))[1]


def unlisted(summary):
    """The checks of a summary that the page lacks under one of their ways to fail. It lists FE's without the prefix."""
    return [
        (key, mode)
        for key, check in summary["checks"].items()
        for mode in check["modes"]
        if not any(f"`{name}`" in section_on(FailureMode(mode)) for name in (key, key.removeprefix("fe_")))
    ]


@pytest.mark.parametrize("mode", FailureMode)
def test_every_check_is_listed_under_its_way_to_fail_with_a_remedy(mode):
    section, keys = section_on(mode), keys_by_mode()[mode]
    assert keys <= set(re.findall(r"`(\w+)`", section))
    assert set(re.findall(r"(?m)^\| `(\w+)`", section)) <= keys
    assert "**If it fails:**" in section


# The sketches

BLOCKS_OF_EACH_SKETCH = {
    "sections": ["Section"],
    "inner-plates": ["MidPlate", "Stiffener"],
    "rail": ["Rail", "Weld", "Cfrp", "Adhesive"],
    "supports": ["Girder", "Restraints"],
    "bearings": ["Bearing", "EndPlate"],
    "diaphragms": ["Diaphragms", "Opening", "ShortDiaphragms"],
    "taper": ["Station", "Step"],
    "bridge runway loads-across": ["Crane"],
    "loads loads-across": ["Patch", "Point", "Line", "Train", "Wheel", "PointMass"],
}


def labels_of(sketch):
    return [label.get_text() for label in SKETCHES[sketch]().axes.texts]


@pytest.mark.parametrize("sketches", BLOCKS_OF_EACH_SKETCH)
def test_every_dimension_is_in_a_sketch(sketches):
    words = set(re.findall(r"\w+", " ".join(label for name in sketches.split() for label in labels_of(name))))
    for block in BLOCKS_OF_EACH_SKETCH[sketches]:
        table = re.search(rf"(?ms)^### {block}\n(.*?)^### ", key_reference())[1]
        lengths = set(re.findall(r"(?m)^\| `(\w+)` \| (?:list of |\\\[)?mm\b", table))
        assert lengths
        assert lengths <= words, block


@pytest.mark.parametrize("sketch", SKETCHES)
def test_each_sketch_is_shown_with_its_current_labels(sketch):
    image = f"images/sketch-{sketch}.svg"
    assert image in links_of(DOCS / "dimensions.md")
    lines = {line for label in labels_of(sketch) for line in label.splitlines()}
    assert set(re.findall(r">([^<]+)</text>", text_of(DOCS / image))) == lines, "run `make docs`"


# The tutorial


def tutorial_blocks(language):
    return re.findall(rf"(?ms)^```{language}\n(.*?)^```", text_of(DOCS / "tutorial.md"))


def tutorial_case(folder, changed):
    """Write the page's case file, with or without the page's change."""
    (text,), (change,) = tutorial_blocks("yaml"), tutorial_blocks("diff")
    removed, added = (line[1:] for line in change.splitlines() if line[0] in "+-")
    assert text.count(removed) == 1
    path = folder / "shop.yaml"
    path.write_text(text.replace(removed, added) if changed else text, encoding="utf-8")
    return path


def tutorial_runs():
    """The arguments of each run that the page shows, and the output that it quotes."""
    runs = [block.split("\n", 1) for block in tutorial_blocks("console")]
    return [(command.split()[2:], output) for command, output in runs]


@pytest.mark.slow
@pytest.mark.parametrize(("step", "changed", "design"), [(0, False, "fail"), (2, True, "pass")])
def test_the_formulas_give_the_tutorials_verdicts(tmp_path, step, changed, design):
    (summary,) = api.check([tutorial_case(tmp_path, changed)], cores=1)
    assert (summary.design, summary.governing_check) == (design, "deflection_vertical")
    quoted, governing = tutorial_runs()[step][1], summary.checks["deflection_vertical"]
    assert re.search(r"Design: +(.*)", quoted)[1] == design
    utilisation, title = re.search(r"(?m)^  (\d\.\d+) +\w+ +(.*)", quoted).groups()
    assert (float(utilisation), title) == (pytest.approx(governing.utilisation, abs=0.01), governing.title)
    assert unlisted(summary.model_dump()) == []


@pytest.mark.slow
def test_each_run_of_the_tutorial_prints_what_the_page_quotes(tmp_path):
    steps = zip(tutorial_runs(), (False, False, True, True), (1, 1, 0, 0), strict=True)
    for (arguments, quoted), changed, status in steps:
        tutorial_case(tmp_path, changed)
        run = girdercheck(*arguments, cwd=tmp_path)
        assert run.returncode == status
        for passage in re.split(r"(?m)^ *\.\.\.\n", quoted):
            assert passage in run.stdout, run.stdout
    summary = summary_in(tmp_path / "results" / "shop")
    governing = max(summary["checks"].values(), key=lambda check: check["utilisation"])
    assert (summary["design"], summary["agreement"], governing["key"]) == ("pass", "agree", "deflection_vertical")
    assert unlisted(summary) == []
