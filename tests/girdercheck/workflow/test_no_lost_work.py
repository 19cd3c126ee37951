"""Reruns, interruptions and runs that meet in one folder."""

import os
import resource
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress

import psutil
import pytest

from tests.support import BOX, ROOT, STARTERS, box, command, girdercheck, heed_interrupts, save, summary_in

pytestmark = pytest.mark.slow
FORMULAS = ("--models", "analytic")


def dates(out):
    return {str(path.relative_to(out)): path.stat().st_mtime_ns for path in out.glob("[!.]*/*.*") if path.is_file()}


def changed(before, after):
    return {name for name in after if before.get(name) != after[name]}


def copy_of_the_code(folder):
    for name in ("analytic", "girdermodel", "fem", "girdercheck", "profiles"):
        shutil.copytree(ROOT / name, folder / name)
    shutil.copy(ROOT / "Snakefile", folder)
    return os.environ | {"PYTHONPATH": str(folder)}


def test_the_root_snakefile_reruns_what_an_edit_affects_and_no_more(tmp_path):
    environment, out = copy_of_the_code(tmp_path), tmp_path / "results"
    save(tmp_path / "cases" / "a.yaml", BOX)
    save(tmp_path / "cases" / "b.yaml", BOX | {"verify": {"models": ["analytic"]}})

    def rerun(*flags):
        before = dates(out)
        done = subprocess.run(
            [sys.executable, "-m", "snakemake", *flags],
            cwd=tmp_path,
            env=environment,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == 0, done.stderr
        return changed(before, dates(out))

    def edit(name):
        with (tmp_path / name).open("a") as source:
            source.write("# edited\n")

    assert {"a/report.html", "b/report.html"} <= rerun()
    assert rerun("--lint") == rerun() == set()
    save(tmp_path / "cases" / "b.yaml", box({"girder.length": 7000, "verify.models": ["analytic"]}).as_data())
    assert {name.split("/")[0] for name in rerun()} == {"b"}
    edit("analytic/beam/beam.py")
    redone = rerun()
    assert {"a/summary.json", "b/report.html"} <= redone
    assert "a/shell.json" not in redone
    edit("fem/elements/shell.py")
    assert "a/shell.json" in rerun()


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL], ids=["ctrl-c", "killed"])
def test_an_interrupted_run_resumes_and_redoes_only_what_is_missing(tmp_path, how):
    case = save(tmp_path / "a.yaml", BOX | {"verify": {"models": ["shell", "solid"]}})
    arguments, folder = ("run", case, "--out", tmp_path, "--cores", 1), tmp_path / "a"
    running = subprocess.Popen(
        command(*arguments), start_new_session=True, stderr=subprocess.DEVNULL, preexec_fn=heed_interrupts
    )
    while len(list(folder.glob("logs/s*.log"))) < 2 and running.poll() is None:
        time.sleep(0.02)
    os.killpg(running.pid, how)
    assert running.wait() not in (0, 1)
    (finished,) = folder.glob("s[ho][el][li][ld].json")
    before = finished.stat().st_mtime_ns
    assert not (folder / "report.html").exists()
    assert girdercheck(*arguments).returncode == 0
    assert finished.stat().st_mtime_ns == before
    assert set(summary_in(folder)["meshes"]) == {"shell", "solid"}
    assert not list(folder.rglob("*.partial"))


@pytest.mark.parametrize(("how", "status"), [(signal.SIGTERM, 143), (signal.SIGKILL, -9), (signal.SIGINT, 130)])
def test_a_signal_to_the_command_alone_ends_every_job(tmp_path, how, status):
    arguments = command("run", STARTERS / "crane.yaml", "--out", tmp_path, "--cores", 2)
    running = subprocess.Popen(arguments, stderr=subprocess.PIPE, preexec_fn=heed_interrupts)
    assert b"mesh 1" in running.stderr.readline()
    others = psutil.Process(running.pid).children(recursive=True)
    running.send_signal(how)
    assert running.wait() == status
    for _ in range(100):
        with suppress(psutil.NoSuchProcess):
            others = [each for each in others if each.is_running() and each.status() != psutil.STATUS_ZOMBIE]
        time.sleep(0.1 if others else 0)
    assert others == []
    assert not [*tmp_path.glob("crane/shell.*"), *tmp_path.glob("crane/error.txt")]


def test_a_disk_that_is_full_from_the_start_is_named(tmp_path):
    arguments = "run", save(tmp_path / "a.yaml", BOX), *FORMULAS, "--out", tmp_path
    assert girdercheck(*arguments).returncode == 0
    done = girdercheck(*arguments, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (0, 0)))
    assert (done.returncode, "File too large" in done.stderr) == (3, True)
    assert (tmp_path / "a" / "report.pdf").exists()


def test_a_full_disk_leaves_no_half_file_and_the_next_run_completes(tmp_path):
    def fill_up():
        resource.setrlimit(resource.RLIMIT_FSIZE, (150_000, 150_000))

    arguments, folder = ("run", save(tmp_path / "a.yaml", BOX), "--out", tmp_path), tmp_path / "a"
    done = girdercheck(*arguments, preexec_fn=fill_up)
    assert done.returncode == 3
    assert "could not compute" in done.stderr
    assert not [path for path in folder.iterdir() if path.suffix in (".vtu", ".html", ".partial")]
    assert girdercheck(*arguments).returncode == 0


def test_a_stale_report_never_passes_for_a_fresh_one(tmp_path):
    case, folder = tmp_path / "a.yaml", tmp_path / "out" / "a"
    for incomplete, status in ((BOX | {"material": "wood"}, 2), (BOX | {"verify": {"memory": "1 MB"}}, 3)):
        assert girdercheck("run", save(case, BOX), *FORMULAS, "--out", folder.parent).returncode == 0
        report = (folder / "report.html").read_bytes()
        assert girdercheck("run", save(case, incomplete), "--out", folder.parent).returncode == status
        assert not [name for name in ("report.html", "report.pdf", "summary.json") if (folder / name).exists()]
        assert (folder / "previous" / "report.html").read_bytes() == report


def test_two_runs_at_once_with_one_stem_keep_both_results(tmp_path):
    cases = [save(tmp_path / name / "a.yaml", BOX | {"title": name}) for name in ("north", "south")]
    running = [
        subprocess.Popen(command("run", case, *FORMULAS, "--out", tmp_path / "out"), stdout=subprocess.DEVNULL)
        for case in cases
    ]
    assert [each.wait() for each in running] == [0, 0]
    assert {summary_in(tmp_path / "out" / name)["title"] for name in ("a", "a-2")} == {"north", "south"}
    before = dates(tmp_path / "out")
    assert girdercheck("run", *reversed(cases), *FORMULAS, "--out", tmp_path / "out").returncode == 0
    assert not changed(before, dates(tmp_path / "out"))


def test_a_wheel_outside_the_checkout_gives_the_same_summary_and_report(tmp_path):
    pip = [sys.executable, "-m", "pip", "--quiet"]
    subprocess.run([*pip, "wheel", "--no-deps", "--no-build-isolation", "-w", tmp_path, ROOT], check=True)
    subprocess.run([*pip, "install", "--no-deps", "--target", tmp_path / "site", *tmp_path.glob("*.whl")], check=True)
    installed = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(tmp_path / "site")}}
    where = "from girdercheck.claims import paper_cases; print(paper_cases()[0].resolve(strict=True))"
    assert subprocess.check_output([sys.executable, "-c", where], text=True, **installed).startswith(
        str(tmp_path / "site")
    )
    case = save(tmp_path / "a.yaml", BOX)
    assert girdercheck("run", case, "--out", tmp_path / "wheel", **installed).returncode == 0
    assert girdercheck("run", case, "--out", tmp_path / "checkout").returncode == 0
    for name in ("summary.json", "report.html"):
        assert (tmp_path / "wheel" / "a" / name).read_bytes() == (tmp_path / "checkout" / "a" / name).read_bytes()


def test_a_copy_of_a_file_gets_its_own_folder_and_a_moved_file_keeps_its(tmp_path):
    original, out = save(tmp_path / "built" / "a.yaml", BOX), tmp_path / "out"
    assert girdercheck("run", original, *FORMULAS, "--out", out).returncode == 0
    moved = original.parent.rename(tmp_path / "as built") / "a.yaml"
    assert girdercheck("run", moved, *FORMULAS, "--out", out).returncode == 0
    assert not (out / "a-2").exists()
    for data in (BOX, BOX | {"title": "option"}):
        assert girdercheck("run", save(tmp_path / "a.yaml", data), *FORMULAS, "--out", out).returncode == 0
    assert [summary_in(out / name)["title"] for name in ("a", "a-2")] == ["", "option"]
