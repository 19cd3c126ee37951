"""Snakemake knows every output, and nothing but a job that it starts changes one."""

import os
import shutil
import subprocess
import sys
import time

import pytest

from tests.support import BOX, CANTILEVER, ROOT, box, girdercheck, save, summary_in

pytestmark = pytest.mark.slow
FORMULAS = ("--models", "analytic")
LONGER = box({"girder.length": 16000}).as_data()


def dates(out):
    """Of all that a user sees, and of the staged inputs."""
    files = [*out.glob("[!.]*"), *out.glob("[!.]*/**/*"), *out.glob(".girdercheck/*.json")]
    return {path.relative_to(out).as_posix(): path.stat().st_mtime_ns for path in files if path.is_file()}


def deflection(folder, model="shell"):
    return summary_in(folder)["quantities"]["deflection_vertical"][model]


def test_each_deleted_output_is_remade_and_only_what_follows_from_it(tmp_path):
    out = tmp_path / "out"
    modal = BOX | {"verify": {"analyses": ["modal"]}}
    cases = save(tmp_path / "a.yaml", modal), save(tmp_path / "b.yaml", BOX | {"verify": {"models": ["analytic"]}})
    assert girdercheck("run", *cases, "--out", out).returncode == 0
    for lost, kept in (
        (["results.xlsx", "b/report.pdf"], "a/report.html"),
        (["a/figures"], "a/pictures.json"),
        (["a/shell.vibration.vtu"], "b/summary.json"),
    ):
        before = dates(out)
        for path in (out / name for name in lost):
            shutil.rmtree(path) if path.is_dir() else path.unlink()
        assert girdercheck("run", *cases, "--out", out).returncode == 0
        after = dates(out)
        assert set(before) <= set(after)
        assert after[kept] == before[kept]


def test_a_dry_run_names_the_jobs_and_changes_no_file(tmp_path):
    case, out = tmp_path / "cases" / "a.yaml", tmp_path / "results"
    assert girdercheck("run", save(case, BOX), "--out", out).returncode == 0
    before = dates(out)
    assert "Nothing to be done" in girdercheck("run", case, "--out", out, "--", "--dry-run").stdout
    done = girdercheck("run", save(case, LONGER), "--out", out, "--", "--dry-run")
    assert (done.returncode, "solve_shell" in done.stdout) == (0, True)
    for flags in (["--list-changes", "params"], ["--summary"], ["--list-untracked"], ["--version"], ["--no-such-flag"]):
        assert girdercheck("run", case, "--out", out, "--", *flags).returncode == (2 if "such" in flags[0] else 0)
    assert girdercheck("run", case, "--out", out, "--", "--touch").returncode == 2
    folders = "--config", f"cases={case.parent}", f"results={out}"
    for flag in ("--lint", "-np"):
        looked = subprocess.run([sys.executable, "-m", "snakemake", flag, *folders], cwd=ROOT, capture_output=True)
        assert looked.returncode == 0
    assert b"solve_shell" in looked.stdout + looked.stderr
    assert dates(out) == before


@pytest.mark.parametrize("with_records", [True, False], ids=["moved", "without .snakemake"])
def test_results_dated_in_the_future_never_pass_for_those_of_new_input(tmp_path, with_records):
    case, out = tmp_path / "a.yaml", tmp_path / "out"
    assert girdercheck("run", save(case, BOX), "--out", out).returncode == 0
    short = deflection(out / "a")
    for path in (out / "a").rglob("*"):
        os.utime(path, (time.time() + 3600,) * 2)
    if not with_records:
        shutil.rmtree(out / ".snakemake")
    save(case, LONGER)
    assert girdercheck("run", case, "--out", out).returncode == 0
    assert deflection(out / "a") / short == pytest.approx(16, rel=0.05)


def test_results_restored_without_snakemakes_records_are_solved_again(tmp_path):
    case, out = tmp_path / "a.yaml", tmp_path / "out"
    assert girdercheck("run", save(case, BOX), "--out", out).returncode == 0
    backup, short = shutil.copytree(out, tmp_path / "backup", ignore=lambda *_: [".snakemake"]), deflection(out / "a")
    assert girdercheck("run", save(case, LONGER), "--out", out).returncode == 0
    shutil.copytree(backup, out, dirs_exist_ok=True)
    assert girdercheck("run", save(case, LONGER | {"title": "new"}), "--out", out).returncode == 0
    assert deflection(out / "a") / short == pytest.approx(16, rel=0.05)


def test_fe_files_stay_while_they_belong_to_the_input(tmp_path):
    case, folder = tmp_path / "a.yaml", tmp_path / "out" / "a"
    assert girdercheck("run", save(case, BOX), "--out", folder.parent).returncode == 0
    assert girdercheck("run", case, "--out", folder.parent, *FORMULAS).returncode == 0
    assert (folder / "shell.vtu").exists()
    assert girdercheck("run", save(case, LONGER), "--out", folder.parent, *FORMULAS).returncode == 0
    assert not [*folder.glob("shell.*"), *folder.glob("figures/*.png")]


def test_a_sweep_without_reports_needs_no_reference_girder(tmp_path):
    jib = {"girder.taper": {"stations": [{"x": 0}, {"x": 8000, "height": 300}]}}
    case = save(
        tmp_path / "jib.yaml", box(CANTILEVER, jib).as_data() | {"sweep": {"grid": {"girder.section.webs": [8]}}}
    )
    assert girdercheck("run", case, "--out", tmp_path / "out").returncode == 0
    assert deflection(tmp_path / "out" / "jib-001") > 0
    assert not (tmp_path / "out" / "jib-001" / "equivalent.json").exists()


def test_a_new_title_repeats_no_solve_and_a_new_limit_gives_what_a_fresh_run_gives(tmp_path):
    case, out = tmp_path / "a.yaml", tmp_path / "out"
    assert girdercheck("run", save(case, BOX | {"limits": {"deflection": 10}}), "--out", out).returncode == 0
    solved = dates(out)["a/shell.json"]
    save(case, BOX | {"title": "Tighter", "limits": {"deflection": 10}})
    assert girdercheck("run", case, "--out", out).returncode == 0
    assert dates(out)["a/shell.json"] == solved
    save(case, BOX | {"title": "Tighter", "limits": {"deflection": "L/4000"}})
    assert girdercheck("run", case, "--out", out).returncode == 0
    assert dates(out)["a/shell.json"] != solved
    assert summary_in(out / "a")["checks"]["fe_deflection_vertical"]["limit"] == 2
    assert girdercheck("run", case, "--out", tmp_path / "fresh").returncode == 0
    for name in ("summary.json", "report.html"):
        assert (out / "a" / name).read_bytes() == (tmp_path / "fresh" / "a" / name).read_bytes()
