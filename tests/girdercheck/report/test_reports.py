"""What a user sees: the terminal, the page, the PDF, the index and the workbook."""

import re

import openpyxl
import pypdf
import pytest

import girdercheck as api
from tests.support import (
    BOX,
    CRANE,
    LAMINATE,
    MID_PLATE,
    ROOT,
    STARTERS,
    box,
    failing,
    girdercheck,
    patch,
    save,
    summary_in,
)

MARKUP = '<script>alert(1)</script> <b>#panic("x") $a$ [red]'


def test_one_case_from_an_oddly_named_file_to_page_and_pdf(tmp_path, browse):
    changes = {
        "title": MARKUP,
        "author": "A. *Author*",
        "girder.length": 1500,
        "loads": [patch(750)],
        "probes": {"$\\nope{$": [750, 0, 288]},
    }
    case = save(
        tmp_path / "Träger [1] {a} $(x).yaml", box(MID_PLATE, changes, {"limits.local_deflection": 0.1}).as_data()
    )
    done = girdercheck("run", case, "--out", tmp_path / "out {b}")
    folder = tmp_path / "out {b}" / case.stem
    assert done.returncode == 1
    assert "shell mesh 1" in done.stderr
    assert "".join(done.stdout.split()).endswith(f"Report:{folder / 'report.html'}".replace(" ", ""))
    assert {"shell.msh", "shell.vtu", "summary.json"} <= {path.name for path in folder.iterdir()}

    page = browse(folder / "report.html")
    assert page.inner_text("h1") == page.title() == MARKUP
    assert page.inner_text(".banner strong") == "FAIL"
    assert page.evaluate("[...document.images].filter(image => image.naturalWidth > 0).length") == 12
    parts = page.locator("header, section").all_inner_texts()
    comparing = [part.splitlines()[0] for part in parts if re.search("(?i)published|refined|unexplained", part)]
    assert [heading.partition(" ")[2] for heading in comparing] == [
        "Formulas against FE",
        "Where the differences come from",
    ]
    before = page.evaluate("document.querySelector('canvas').toDataURL()")
    page.locator("canvas").drag_to(
        page.locator("canvas"), source_position={"x": 100, "y": 100}, target_position={"x": 300, "y": 160}
    )
    page.wait_for_timeout(300)
    assert page.evaluate("document.querySelector('canvas').toDataURL()") != before

    pages = [each.extract_text() for each in pypdf.PdfReader(folder / "report.pdf").pages]
    for expected in (
        '#panic("x")',
        "A. *Author*",
        "FAIL",
        "Formulas against FE",
        summary_in(folder)["fingerprint"],
        f"Page 1 of {len(pages)}",
    ):
        assert expected in pages[0]


@pytest.mark.slow
def test_the_report_names_a_probes_plate_and_a_transformed_section(tmp_path):
    probes = {"joint": [4000, 146, 288], "below": [4000, 146, 287]}
    case = save(tmp_path / "a.yaml", box(LAMINATE, {"probes": probes}).as_data())
    girdercheck("run", case, "--out", tmp_path, "--models", "analytic")
    quantities, page = summary_in(tmp_path / "a")["quantities"], (tmp_path / "a" / "report.html").read_text("utf-8")
    assert quantities["joint.sx"]["plate"].startswith("top_")
    assert quantities["below.sx"]["plate"] == "web_pos"
    assert "at “below”, in the +y web" in page
    assert "those of the transformed section" in page


@pytest.mark.slow
def test_fail_on_chooses_the_verdict_that_sets_the_exit_status(tmp_path):
    case = save(tmp_path / "a.yaml", BOX | {"limits": {"deflection": 0.05}})
    flags = ([], ["--fail-on", "design"], ["--fail-on", "agreement"])
    runs = [girdercheck("run", case, "--models", "analytic", "--out", tmp_path, *flag) for flag in flags]
    assert [done.returncode for done in runs] == [1, 1, 0]
    assert re.search(r"[\d.]+  fail  Vertical deflection, by formulas\n +[+-]y web, x = 4000 mm", runs[0].stdout)
    assert "what lies outside this proof" in " ".join(runs[0].stdout.split())
    assert "against FE" not in runs[0].stdout + (tmp_path / "a" / "report.html").read_text()
    disagreeing = api.read_result(tmp_path / "a").summary.model_copy(update={"design": "pass", "agreement": "disagree"})
    assert [disagreeing.falls_short(choice) for choice in ("design", "agreement", "either")] == [False, True, True]


def test_bad_input_exits_2_before_any_work(tmp_path):
    done = girdercheck("run", save(tmp_path / "a.yaml", BOX | {"materal": "S355"}), "--out", tmp_path / "out")
    assert (done.returncode, done.stdout) == (2, "")
    assert re.fullmatch(r".*a\.yaml:\d+: materal: unknown key: did you mean 'material'\?\n", done.stderr)
    assert not (tmp_path / "out").exists()


@pytest.mark.slow
def test_a_workbook_with_a_bad_row_and_a_case_that_cannot_be_computed(tmp_path, browse):
    book = openpyxl.Workbook()
    rows = [
        ["Hall 3"],
        ["name", "span [m]", "webs", "models", "verify.memory"],
        ["+SUM(1)", 16, 5],
        ["<i>b/c", 9, 5],
        ["bad", 16, "thin"],
        ["huge", 16, 5, "solid", "1 MB"],
    ]
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "designs.xlsx")
    base = save(tmp_path / "base.yaml", CRANE | {"project": "x", "verify": {"models": ["analytic"]}})
    done = girdercheck("run", tmp_path / "designs.xlsx", "--base", base, "--out", tmp_path / "out")
    assert done.returncode == 3
    assert "designs.xlsx:5: girder.section.webs: 'thin' is not a finite number" in done.stderr
    assert "huge: could not compute: the solid model is too large" in done.stderr
    assert sorted(path.parent.name for path in tmp_path.glob("out/*/report.html")) == ["+SUM(1)", "_i_b_c"]

    page = browse(tmp_path / "out" / "index.html")
    page.get_by_role("button", name="Utilisation").click()
    assert page.locator("tbody td:first-child").all_inner_texts()[:2] == ["_i_b_c", "+SUM(1)"]
    page.get_by_role("link", name="_i_b_c").click()
    assert page.inner_text("h1") == "<i>b/c"

    results = openpyxl.load_workbook(tmp_path / "out" / "results.xlsx")
    assert results["Designs"]["A2"].value == "+SUM(1)"
    assert not any(cell.data_type == "f" for sheet in results for row in sheet.iter_rows() for cell in row)


@pytest.mark.slow
def test_text_that_starts_with_an_equals_sign_is_no_formula_in_the_workbook(tmp_path):
    cases = [save(tmp_path / f"={n}.yaml", BOX | {"title": "=1+1"}) for n in (1, 2)]
    assert girdercheck("run", *cases, "--models", "analytic", "--out", tmp_path).returncode == 0
    cells = [
        cell
        for cell in openpyxl.load_workbook(tmp_path / "results.xlsx")["Designs"][2]
        if str(cell.value).startswith("=")
    ]
    assert [(cell.value, cell.data_type) for cell in cells] == [("=1", "s"), ("=1+1", "s"), ("=1/report.html", "s")]


@pytest.mark.parametrize("kind", ["crane", "single-girder", "runway", "cfrp", "multicell", "tapered"])
@pytest.mark.slow
def test_starters_run_and_new_overwrites_nothing(tmp_path, kind):
    assert [girdercheck("new", kind, tmp_path / "my.yaml").returncode for _ in range(2)] == [0, 2]
    summary = api.run(tmp_path / "my.yaml", tmp_path, models="analytic").summary
    assert (failing(summary), summary.meets_rules) == ([], True if kind == "cfrp" else None)
    assert summary.design == "pass" or all("shell model" in gap or "paper's rules" in gap for gap in summary.gaps)


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["single-girder", "cfrp", "multicell", "tapered"])
def test_starters_pass_fe_with_their_optional_blocks_switched_on(tmp_path, browse, kind):
    text = re.sub(r"(?m)^#(optimise|  )", r"\1", (STARTERS / f"{kind}.yaml").read_text(encoding="utf-8"))
    (tmp_path / "my.yaml").write_text(text.replace("single_cell: false", "single_cell: true"), encoding="utf-8")
    result = api.run(tmp_path / "my.yaml", tmp_path)
    design = "not checked" if kind == "cfrp" else "pass"
    assert (result.summary.design, failing(result.summary)) == (design, [])
    assert (result.summary.verified_optimum is None) == (kind == "tapered")
    assert browse(result.report).inner_text(".banner strong") == design.upper()


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["crane", "single-girder", "runway"])
def test_a_starter_under_a_standard_is_a_complete_proof(tmp_path, kind):
    assert girdercheck("run", STARTERS / f"{kind}.yaml", "--out", tmp_path).returncode == 0
    summary = summary_in(tmp_path / kind)
    assert summary["rules"] == ("eurocode-3" if kind == "runway" else "fem-1001")
    assert all(any(word in key for key in summary["checks"]) for word in ("fatigue", "shear", "weld", "hot_spot"))
    assert {key for each in summary["failure_modes"] for key in each["checks"]} == summary["checks"].keys()


@pytest.mark.slow
def test_the_documented_python_examples_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    assert girdercheck("new", "crane", "my.yaml").returncode == 0
    examples = re.findall(r"(?s)```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(encoding="utf-8"))
    assert len(examples) == 3
    for example in examples:
        assert len(example.splitlines()) <= 10
        exec(example, {})
        assert capsys.readouterr().out
