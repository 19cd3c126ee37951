"""The report as a calculation: its first page, its order, its mathematics and its units."""

import json
import re

import pypdf
import pytest

from girdercheck import read_result
from girdercheck.report.calculations import check_block
from girdercheck.report.typesetting import inputs_and_steps
from girdercheck.report.units import Units
from girdercheck.report.words import Words
from girdermodel.demands.records import Place, Unverified, cannot_verify
from girdermodel.phrases import amount, phrase, x_is
from girdermodel.working.lines import lines_of
from girdermodel.working.terms import given, let, sqrt
from tests.support import box, girdercheck, patch, save, section, summary_in

PROOF = section(508, 254, 19.05, 12.7, shape="i") | {
    "title": "Träger Балка",
    "author": "Žižka",
    "rules": "eurocode-3",
    "duty": "S3",
    "girder.length": "20 ft",
    "girder.diaphragms": {"at": [0, "20 ft"], "thickness": 12.7},
    "loads": [patch("10 ft", 0, (200, 12), "20 kip")],
    "verify.models": ["analytic"],
}


@pytest.fixture(scope="module")
def folders(tmp_path_factory):
    """The same proof in both systems of units."""
    root = tmp_path_factory.mktemp("proof")
    case = save(root / "a.yaml", box(PROOF).as_data())
    for units in ("si", "us"):
        assert girdercheck("run", case, "--out", root / units, "--units", units).returncode == 0
    return {units: root / units / "a" for units in ("si", "us")}


def pages_of(folder):
    return [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(folder / "report.pdf").pages]


def test_the_first_page_stands_alone(folders):
    first, checks = pages_of(folders["si"])[0], summary_in(folders["si"])["checks"].values()
    governing = max(checks, key=lambda check: check["utilisation"])
    expected = ["Träger Балка", "Žižka", "PASS", f"Governing: {governing['title']}", "Assumed", "Not checked"]
    expected += ["after EN 1993, not checked against the standard", *(f"{c['utilisation']:.3f}" for c in checks)]
    assert [text for text in expected if text not in first] == []


def test_the_page_is_a_calculation_in_words(folders, browse):
    page, checks = browse(folders["si"] / "report.html"), summary_in(folders["si"])["checks"]
    headings = [re.sub(r"^[\d.]+\s*", "", text) for text in page.locator("h2").all_inner_texts()]
    order = [
        "Data",
        "Loads",
        "Section properties",
        "Moments, shears and reactions",
        "Checks of the rule set",
        "Fatigue",
    ]
    assert [text for text in headings if text in order] == order
    calculation = page.inner_text("body").rpartition("The case as it was read")[0]
    assert [key for key in checks if "_" in key and key in calculation] == []
    assert all(check["title"] in calculation and check["basis"] in calculation for check in checks.values())
    assert "conform" not in calculation
    assert page.locator("math mfrac").count() > len(checks)


def test_each_check_shows_the_true_sign_between_its_value_and_its_limit(folders):
    checks = read_result(folders["si"]).summary.checks
    for key, passing, failing in (("buckling", "≥", "<"), ("von_mises", "≤", ">")):
        check = checks[key]
        swapped = check.model_copy(update={"value": check.limit, "limit": check.value, "utilisation": 2.0})
        signs = [check_block(key, shown, Words()).result[2][1] for shown in (check, swapped)]
        assert signs == [passing, failing]


def test_the_pdf_has_contents_to_follow(folders):
    assert pages_of(folders["si"])[1].startswith("Contents")
    assert len(pypdf.PdfReader(folders["si"] / "report.pdf").outline) > 8


def test_us_units_change_what_is_shown_and_no_result(folders):
    assert summary_in(folders["us"]) == summary_in(folders["si"])
    calculation = " ".join(pages_of(folders["us"])).rpartition("The case as it was read")[0]
    assert all(text in calculation for text in ("240 in", "x = 120 in", "30 kip", "51.49 ksi"))
    assert re.findall(r".{20}\d ?(?:mm|MPa|kN)\b", calculation) == []


def test_a_phrase_keeps_its_amounts_through_a_stored_record():
    place = Place(plate="web_pos", x=2540, case=phrase("10 kN, rigid leg at ", x_is(254)))
    text = phrase(place.in_words, ": ", amount(6.894757, "MPa", ".1f"))
    stored = json.loads(json.dumps(cannot_verify(text).as_stored()))
    assert stored["text"] == "web_pos at x = 2540 mm, load case “10 kN, rigid leg at x = 254 mm”: 6.9 MPa"
    printed = Words(Units("us")).text(Unverified.from_stored(stored).text)
    assert printed == "+y web at x = 100 in, load case “10 kN, rigid leg at x = 10 in”: 1 ksi"


@pytest.mark.slow
@pytest.mark.parametrize("units", ["si", "us"])
def test_what_the_user_wrote_is_printed_as_it_was_written(tmp_path, units):
    name, guess = "at x = 3 m, web_pos 5 kN", "a trolley of 2 t at x = 3 m; deflection_vertical of 5 mm"
    changes = {"loads": [], "load_cases": {name: PROOF["loads"]}, "assumed": [guess], "title": "1.2345678901 m"}
    case = save(tmp_path / "a.yaml", box(PROOF, changes).as_data())
    done = girdercheck("run", case, "--units", units, "--all", cwd=tmp_path)
    page = (tmp_path / "results" / "a" / "report.html").read_text(encoding="utf-8")
    for text in (" ".join(done.stdout.split()), page):
        assert (name in text, guess in text) == (True, True)
        assert re.findall(r"3 mm m|x = 0.1181 in|1.124 kip|4409 lb|1.234568 m", text) == []


def test_a_share_of_the_thickness_is_no_mass():
    formula = "largest hot-spot range along the girder, 1.5 σ(0.5 t) − 0.5 σ(1.5 t)"
    (line,) = lines_of(given("Δσ", 80.0, "MPa", formula))
    assert inputs_and_steps([line], Units("us"))[0][0].meaning == formula


def test_no_escape_code_in_a_name_reaches_the_terminal(tmp_path):
    base = save(tmp_path / "base.yaml", box(PROOF).as_data())
    rows = tmp_path / "rows\x1b[2J.csv"
    rows.write_bytes("name,steel\nTräger\x1b]0;x\x07,S355\nb,\x1b[8mwood\n".encode("cp1252"))
    runs = [girdercheck("run", file, "--base", base, cwd=tmp_path) for file in (rows, tmp_path / "\x1b[2J.yaml")]
    printed = "".join(done.stdout + done.stderr for done in runs)
    assert ("rows\\x1b[2J.csv" in printed, re.findall("[\x07\x1b\x9b]", printed)) == (True, [])


def spelt(math):
    kind, *parts = math
    patterns = {"brackets": "({})", "fraction": "[{}]/[{}]", "sup": "{}^{}", "sub": "{}_{}", "sqrt": "√[{}]"}
    words = [part if isinstance(part, str) else spelt(part) for part in parts]
    return patterns[kind].format(*words) if kind in patterns else "".join(words)


def test_brackets_keep_a_formulas_meaning_when_numbers_are_put_in():
    a, b, force = given("a", -2.0, "MPa"), given("b", 3.0, "MPa"), given("F_z", 4e3, "N")
    result = let("r", sqrt(a**2 - (a + b) * a) / force)
    _, (step,) = inputs_and_steps(lines_of(result), Units())
    assert list(map(spelt, step.sides)) == [
        "r",
        "[√[a^2−(a+b)a]]/[F_z]",
        "[√[(−2MPa)^2−(−2MPa+3MPa)·(−2MPa)]]/[4kN]",
        "6.124×10^−4",
    ]
