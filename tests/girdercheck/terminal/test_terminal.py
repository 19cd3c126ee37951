"""What a run prints: the verdict, the highest checks in words, and no line beyond 80 columns."""

import io
import re
from contextlib import redirect_stdout

import pytest
from hypothesis import given
from hypothesis import strategies as st
from rich.cells import cell_len

import girdercheck as api
from girdercheck.report.units import Units
from girdercheck.report.words import Words
from girdercheck.summary import Optimum
from girdercheck.terminal.one_design import show_design
from girdercheck.terminal.screen import Screen, wrapped
from tests.support import FORMULAS, ROOT, STARTERS, box, crane, girdercheck, save, summary_in, summary_of

STORED = sorted(path.parent for path in ROOT.glob("tests/released/format-1/results/*/summary.json"))


@pytest.fixture(scope="module")
def starter():
    """The starter crane by formulas, which leave its hot spots to FE."""
    return summary_of(api.load_case(STARTERS / "crane.yaml"), FORMULAS)


def within_80_columns(text):
    assert [line for line in text.splitlines() if cell_len(line) > 80] == []
    return text


def printed(summary, in_full=False, units="si", encoding="utf-8"):
    stream = io.TextIOWrapper(io.BytesIO(), encoding)
    with redirect_stdout(stream):
        show_design(Screen(), summary, Words(Units(units), rail_side=1), in_full)
    stream.seek(0)
    return within_80_columns(stream.read())


def flowing(text):
    return " ".join(text.split())


def rows_of(text):
    return [(float(used), verdict) for used, verdict in re.findall(r"(?m)^  ([\d.]+) +(pass|fail)  ", text)]


def with_failures(summary, count):
    """The lowest checks fail, and so barely that three decimals would not show it."""
    lowest = sorted(summary.checks, key=lambda key: summary.checks[key].utilisation)[:count]
    failing = {key: summary.checks[key].model_copy(update={"utilisation": 1.0001}) for key in lowest}
    return summary.model_copy(update={"design": "fail", "checks": summary.checks | failing})


def test_the_five_highest_checks_are_shown_in_words(starter):
    text = printed(starter)
    highest = sorted(starter.checks.values(), key=lambda check: -check.utilisation)[:5]
    assert rows_of(text) == [(round(check.utilisation, 3), "pass") for check in highest]
    assert all(check.title in text for check in highest)
    assert f"{len(starter.checks) - 5} more pass" in text
    assert f"{starter.mass:.3f} t" in text
    assert "weld of the rail-side web to the top flange, x = " in text
    assert re.findall(r"\w+_\w+|published|refined|unexplained|[Ss]ideways", text) == []
    assert len(text.splitlines()) < 40


@pytest.mark.parametrize(("failing", "shown", "counted"), [(1, 1, 0), (9, 9, 0), (13, 12, 1), (30, 12, 18)])
def test_a_check_that_fails_is_shown_or_counted(starter, failing, shown, counted):
    text = printed(with_failures(starter, failing))
    assert rows_of(text).count((1.001, "fail")) == shown
    assert f"{failing} of {len(starter.checks)} checks fail" in text
    assert re.findall(r"(\d+) more checks? fail", text) == ([str(counted)] if counted else [])


def test_not_checked_comes_with_its_reasons_and_remedies(starter):
    text = flowing(printed(starter))
    assert "Design: not checked No check fails, but the proof is not complete." in text
    assert starter.gaps
    assert all(flowing(Words(rail_side=1).text(reason)) in text for reason in starter.gaps)
    assert "Run the shell model." in text


def test_all_gives_every_check_and_quantity_with_its_key(starter):
    text = printed(starter, in_full=True)
    assert len(rows_of(text)) == len(starter.checks)
    assert [key for key in (*starter.checks, *starter.quantities) if f" {key}: " not in text] == []
    assert all(flowing(line) in flowing(text) for line in starter.assumed)
    assert all(word in text for word in ("Reaction at x = 0 mm", "Camber at x = 8000 mm", "Connections"))


@pytest.mark.parametrize("in_full", [False, True])
def test_us_units_leave_no_si_result(starter, in_full):
    text = flowing(printed(starter.model_copy(update={"title": "", "assumed": [], "warnings": []}), in_full, "us"))
    assert re.search(r"Mass: \d+ lb", text)
    assert re.findall(r".{20}\d (?:mm|MPa|kN|t)\b", text) == []


def test_a_case_without_checks_shows_its_results_and_how_to_get_a_verdict():
    text = flowing(printed(summary_of(box(FORMULAS))))
    assert "Add one of them for a verdict." in text
    assert re.search(r"Vertical deflection: [\d.]+ mm, by formula", text)


def test_an_optimised_case_says_which_section_its_results_are_for(starter):
    section = {"height": 900, "width": 300, "top_flange": 10, "bottom_flange": 8, "webs": [6, 6]}
    optimum = Optimum(
        area=16000, mass=2.5, cfrp_layers=0, section=section, values={}, governing={}, saving_over_start=0
    )
    text = flowing(printed(starter.model_copy(update={"subject": "optimum", "optimum": optimum})))
    assert "t, of the formulas' optimum" in text
    assert "Formulas' optimum: 900 × 300, flanges 10/8, webs 6; 16000 mm², 2.500 t" in text
    blocked = starter.model_copy(update={"design": "fail", "blocked_by": {"stress": 1.2}})
    assert "No section within the bounds passes." in flowing(printed(blocked))


@pytest.mark.parametrize("folder", STORED, ids=lambda folder: folder.name)
def test_a_summary_of_format_1_is_printed_in_words_and_marked_as_outdated(folder):
    summary = api.read_result(folder).summary
    text = flowing(printed(summary))
    assert ("Run the case again." in text) == (summary.design == "pass")
    assert re.findall(r"\b[Ff]e[ _]\w+", text) == []
    assert len(rows_of(printed(summary, in_full=True))) == len(summary.checks)


@pytest.mark.parametrize("encoding", ["utf-8", "ascii"])
@pytest.mark.parametrize("name", ["x" * 200, "起重机" * 40, "Кран σ\tи " * 30], ids=["long", "wide", "Cyrillic"])
def test_long_names_stay_within_80_columns(starter, name, encoding):
    for in_full in (False, True):
        printed(
            starter.model_copy(update={"case": name, "title": name + "!", "warnings": [name]}), in_full, "si", encoding
        )


@given(st.text(" ab1=/起\n"), st.integers(2, 20))
def test_wrapping_loses_no_character(text, width):
    lines = wrapped(text, width)
    assert max(map(cell_len, lines)) <= width
    assert "".join("".join(lines).split()) == "".join(text.split())


def test_a_position_is_kept_on_one_line():
    assert wrapped("far web, x = 3000 mm", 16) == ["far web,", "x = 3000 mm"]


@pytest.mark.slow
def test_many_designs_get_a_row_each_and_all_gives_each_in_full(tmp_path):
    overloaded = save(tmp_path / f"{'long' * 25}.yaml", crane(FORMULAS, {"crane.capacity": "30 t"}).as_data())
    cases = overloaded, save(tmp_path / "light.yaml", crane(FORMULAS, {"crane.capacity": "2 t"}).as_data())
    brief, full = (girdercheck("run", *cases, "--out", tmp_path / "out", *flags) for flags in ([], ["--all"]))
    assert (brief.returncode, full.returncode) == (1, 1)
    text = flowing(within_80_columns(brief.stdout))
    assert re.search(r" \d+ checks fail ", text)
    assert "2 designs: 1 fail, 1 not checked." in text
    assert "a paper's rules are no complete proof" in text
    assert "".join(text.split()).endswith(f"Report:{tmp_path / 'out' / 'index.html'}")
    checks = summary_in(tmp_path / "out" / "light")["checks"]
    assert len(rows_of(within_80_columns(full.stdout))) == 2 * len(checks)
