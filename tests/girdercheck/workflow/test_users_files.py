"""A run deletes or replaces only files that it wrote itself. Any other in its way stops it before anything changes."""

import shutil

import openpyxl
import pytest

import girdercheck as api
from girdercheck.store import layout
from girdercheck.store.adoption import start_records
from girdercheck.store.files import is_own, remove_own, write_text
from girdermodel.errors import InputError
from tests.support import BOX, girdercheck, save, with_start_up_code

BY_FORMULAS = BOX | {"limits": {"deflection": "L/600"}, "verify": {"models": ["analytic"]}}
EDITED = BY_FORMULAS | {"material": "S235"}


def contents(out):
    """Of all that a user sees."""
    paths = (path for path in out.rglob("*") if not any(part[0] == "." for part in path.relative_to(out).parts))
    return {path.relative_to(out).as_posix(): path.read_bytes() for path in paths if path.is_file()}


def put(folder, *names):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(f"my {name}")


def table(path, *rows):
    book = openpyxl.Workbook()
    for row in (("name", "span [m]"), *rows):
        book.active.append(row)
    book.save(path)
    return path


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    """Two designs, of which one was run twice."""
    folder = tmp_path_factory.mktemp("finished")
    save(folder / "b.yaml", BY_FORMULAS)
    for title in ("first", "second"):
        save(folder / "a.yaml", BY_FORMULAS | {"title": title})
        assert girdercheck("run", "a.yaml", "b.yaml", cwd=folder).returncode == 0
    return folder


@pytest.fixture
def project(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "project")


@pytest.mark.slow
def test_the_users_own_files_outlast_an_edit_a_fault_and_a_change_of_models(tmp_path):
    case, folder = tmp_path / "a.yaml", tmp_path / "results" / "a"
    mine = ("solid.step", "shell.xlsx", "solid.msh", "previous/signed.pdf", "figures/mine.png", "logs/my.error")
    for data, status in ((BOX, 0), (BOX | {"title": "2"}, 0), ({"material": "wood"}, 2), (EDITED, 0), (BOX, 0)):
        assert girdercheck("run", save(case, data), cwd=tmp_path).returncode == status
        if not (folder / mine[0]).exists():
            put(folder, *mine)
        assert [(folder / name).read_text() for name in mine] == [f"my {name}" for name in mine]


@pytest.mark.parametrize(
    "name",
    ["a/report.pdf", "a/previous/report.pdf", "a/figures/girder.svg", "a/error.txt", "index.html", "results.xlsx"],
)
def test_a_file_in_the_way_stops_the_run_before_anything_changes(project, name):
    """As a report that was signed in place, or a workbook with notes."""
    with (project / "results" / name).open("ab") as file:
        file.write(b"signed")
    before = contents(project / "results")
    done = girdercheck("run", save(project / "a.yaml", EDITED), cwd=project)
    assert (done.returncode, done.stderr.startswith(f"results/{name}: is in the way")) == (2, True), done.stderr
    assert contents(project / "results") == before


def test_an_earlier_report_that_is_copied_back_passes_for_no_fresh_one(project):
    folder = project / "results" / "a"
    for name in layout.FINAL:
        shutil.copyfile(folder / "previous" / name, folder / name)
    with pytest.raises(InputError) as refusal:
        api.run(project / "a.yaml", project / "results")
    assert [fault.file for fault in refusal.value.faults] == [str(folder / name) for name in layout.FINAL]
    for name in layout.FINAL:
        (folder / name).unlink()
    assert api.run(project / "a.yaml", project / "results").summary.title == "second"


def test_a_file_where_a_folder_belongs_is_in_the_way(project):
    shutil.rmtree(project / "results" / "a" / "previous")
    put(project / "results" / "a", "previous")
    with pytest.raises(InputError, match="previous: is in the way of a folder"):
        api.run(save(project / "a.yaml", EDITED), project / "results")


@pytest.mark.parametrize("span", [8, "eight"], ids=["valid", "faulty"])
def test_a_workbook_is_not_replaced_by_its_own_results(tmp_path, span):
    before = table(tmp_path / "results.xlsx", ("north", span)).read_bytes()
    done = girdercheck("run", "results.xlsx", "--out", ".", "--base", save(tmp_path / "base.yaml", BOX), cwd=tmp_path)
    assert (done.returncode, done.stderr.startswith("results.xlsx")) == (2, True)
    assert (tmp_path / "results.xlsx").read_bytes() == before
    assert sorted(contents(tmp_path)) == ["base.yaml", "results.xlsx"]


@pytest.mark.slow
def test_a_single_case_leaves_the_users_index_and_error_file(tmp_path):
    put(tmp_path, "index.html", "error.txt", "results.xlsx")
    for data, status in ((BY_FORMULAS, 0), ({"material": "wood"}, 2)):
        assert girdercheck("run", save(tmp_path / "a.yaml", data), "--out", ".", cwd=tmp_path).returncode == status
        assert all(
            (tmp_path / name).read_text() == f"my {name}" for name in ("index.html", "error.txt", "results.xlsx")
        )


def test_a_copy_of_a_cases_folder_is_the_users(project):
    kept = shutil.copytree(project / "results" / "a", project / "results" / "a as sent")
    before = contents(kept)
    assert girdercheck("run", save(project / "a.yaml", EDITED), cwd=project).returncode == 0
    assert contents(kept) == before


@pytest.mark.slow
def test_notes_that_are_saved_into_the_workbook_during_a_run_are_kept(project):
    saving = (
        "event == 'open' and str(given[0]).endswith('summary.json.partial') and open('results.xlsx', 'w').write('!')"
    )
    environment = with_start_up_code(project, f"import sys\nsys.addaudithook(lambda event, given: {saving})")
    done = girdercheck("run", save(project / "a.yaml", EDITED), cwd=project, env=environment)
    assert (done.returncode, "results.xlsx: is in the way" in done.stderr) == (3, True), done.stderr
    assert (project / "results" / "results.xlsx").read_text() == "!"


@pytest.mark.slow
def test_an_interrupted_run_leaves_no_stale_index_and_the_next_makes_one(project):
    killing = "event == 'open' and str(given[0]).endswith('summary.json.partial') and os.killpg(0, 9)"
    environment = with_start_up_code(project, f"import os, sys\nsys.addaudithook(lambda event, given: {killing})")
    case = save(project / "a.yaml", EDITED)
    assert girdercheck("run", case, cwd=project, env=environment, start_new_session=True).returncode == -9
    assert not [name for name in layout.INDEX_OUT if (project / "results" / name).exists()]
    assert girdercheck("run", case, cwd=project).returncode == 0
    assert "2 designs: 2 pass" in (project / "results" / "index.html").read_text(encoding="utf-8")


@pytest.mark.slow
def test_results_without_records_are_made_again_and_no_report_or_workbook_is_lost(project):
    """As format 1 left them, or a copy without the hidden folder. Either may have been signed."""
    out, signed = project / "results", ("a/report.pdf", "a/previous/report.html", "results.xlsx")
    shutil.rmtree(out / layout.STATE)
    put(out, *signed, "a/notes.txt", "claims.html")
    assert girdercheck("run", "a.yaml", cwd=project).returncode == 0
    assert (out / "a" / "report.pdf").read_bytes().startswith(b"%PDF")
    assert girdercheck("run", save(project / "a.yaml", EDITED), cwd=project).returncode == 0
    assert {f"my {name}".encode() for name in signed} <= set(contents(out).values())
    assert [is_own(out / name) for name in ("b/report.pdf", "a/notes.txt", "claims.html")] == [True, False, False]


@pytest.mark.slow
def test_two_names_for_one_folder_keep_both_results(tmp_path):
    cases = {"K/1": api.make_case(BY_FORMULAS), "K:1": api.make_case(EDITED)}
    folders = [api.run(cases[name], tmp_path, name=name).folder.name for name in ("K/1", "K:1", "K/1")]
    assert folders == ["K_1", "K_1-2", "K_1"]


def test_a_file_is_girderchecks_until_it_is_changed(tmp_path):
    start_records(tmp_path)
    write_text(page := tmp_path / "a" / "report.html", "ours")
    write_text(page, "ours again")
    page.write_text("theirs")
    remove_own(page)
    with pytest.raises(InputError, match="was changed after girdercheck wrote it"):
        write_text(page, "ours")
    assert [(path.name, path.read_text()) for path in page.parent.iterdir()] == [("report.html", "theirs")]


@pytest.mark.slow
def test_export_replaces_only_a_deck_that_is_as_it_wrote_it(tmp_path):
    case, deck = save(tmp_path / "a.yaml", BOX), tmp_path / "a.inp"
    assert [girdercheck("export", case, "--to", deck).returncode for _ in range(2)] == [0, 0]
    deck.write_text(edited := deck.read_text().replace("*HEADING", "** my own step\n*HEADING"))
    for file in (deck, case):
        done = girdercheck("export", case, "--to", file)
        assert (done.returncode, done.stderr.startswith(f"{file}: is in the way")) == (2, True)
    assert deck.read_text() == edited
