"""A run gives the same result whatever shell, notebook or file system it starts from."""

import os
import shutil
import subprocess

import pytest

from tests.support import BOX, command, girdercheck, save, summary_in, with_start_up_code

pytestmark = pytest.mark.slow
BY_FORMULAS = BOX | {"limits": {"deflection": "L/600"}, "verify": {"models": ["analytic"]}}


def refusing(function, code):
    module = function.partition(".")[0]
    return f"import errno, {module}\ndef refuse(*_, **__): raise OSError(errno.{code}, 'no')\n{function} = refuse\n"


def test_a_case_called_default_is_no_profile(tmp_path):
    for name in ("default", "other"):
        done = girdercheck("run", save(tmp_path / f"{name}.yaml", BY_FORMULAS), "--out", tmp_path / "out")
        assert done.returncode == 0, done.stderr


def test_a_notebooks_plot_settings_change_nothing(tmp_path):
    (tmp_path / "matplotlibrc").write_text("text.usetex: True\nfigure.facecolor: black\n")
    notebook = os.environ | {"MPLBACKEND": "module://not_installed.backend_inline", "MATPLOTLIBRC": str(tmp_path)}
    good, huge = save(tmp_path / "a.yaml", BY_FORMULAS), save(tmp_path / "b.yaml", BOX | {"verify": {"memory": "1 MB"}})
    assert girdercheck("run", good, "--out", tmp_path / "plain").returncode == 0
    for backend in (notebook["MPLBACKEND"], "inline"):
        out = tmp_path / backend[:6]
        assert girdercheck("run", good, huge, "--out", out, env=notebook | {"MPLBACKEND": backend}).returncode == 3
        assert (out / "a" / "report.html").read_bytes() == (tmp_path / "plain" / "a" / "report.html").read_bytes()
        assert "verify.memory" in (out / "index.html").read_text("utf-8")


@pytest.mark.parametrize(
    "setting",
    [{"PYTHONIOENCODING": "latin-1"}, {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}],
    ids=["Latin-1 output", "ASCII locale"],
)
def test_output_that_cannot_hold_every_character(tmp_path, setting):
    base = save(tmp_path / "base.yaml", BY_FORMULAS | {"title": "Кран σ"})
    (tmp_path / "rows.csv").write_text("name,span [m]\nКран,8\nbad,σ\n", encoding="utf-8")
    for arguments, status in (([base], 0), ([tmp_path / "rows.csv", "--base", base], 2)):
        done = subprocess.run(
            command("run", *arguments, "--out", tmp_path / "out"), env=os.environ | setting, capture_output=True
        )
        assert (done.returncode, b"pass" in done.stdout) == (status, True), done.stderr
    assert b"'sigma'" in done.stderr
    assert {summary_in(path.parent)["title"] for path in tmp_path.glob("out/*/report.pdf")} == {"Кран σ", "Кран"}


@pytest.mark.parametrize("flags", [["--executor", "local"], ["--", "-e", "local"], ["--profile", "mine"]], ids=str)
def test_naming_the_local_executor_keeps_this_machines_cores_and_memory(tmp_path, flags):
    save(tmp_path / "mine" / "config.yaml", {"retries": 1})
    done = girdercheck("run", save(tmp_path / "a.yaml", BY_FORMULAS), *flags, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "Provided resources: mem_mb=" in (tmp_path / "results" / ".girdercheck" / "snakemake.log").read_text()


def test_an_inherited_profile_sends_nothing_to_a_cluster(tmp_path):
    submit = f"touch {tmp_path / 'submitted'}; false"
    save(tmp_path / "site" / "config.yaml", {"executor": "cluster-generic", "cluster-generic-submit-cmd": submit})
    inherited = os.environ | {"SNAKEMAKE_PROFILE": str(tmp_path / "site")}
    arguments = "run", save(tmp_path / "a.yaml", BY_FORMULAS), "--out"
    assert girdercheck(*arguments, tmp_path / "plain", env=inherited).returncode == 0
    assert not (tmp_path / "submitted").exists()
    girdercheck(*arguments, tmp_path / "asked", "--executor", "cluster-generic", "--jobs", 1, env=inherited)
    assert (tmp_path / "submitted").exists()


@pytest.mark.parametrize("link_becomes", ["folder", "file"])
def test_results_copied_without_their_links_go_on(tmp_path, link_becomes):
    case, out = save(tmp_path / "my girder.yaml", BY_FORMULAS), tmp_path / "copy"
    assert girdercheck("run", case, "--out", tmp_path / "first").returncode == 0
    shutil.copytree(tmp_path / "first", out)
    if link_becomes == "file":
        (link,) = (path.parent for path in out.glob(".girdercheck/*/summary.json"))
        shutil.rmtree(link)
        link.write_text("../my girder")
    assert girdercheck("run", save(case, BY_FORMULAS | {"title": "edited"}), "--out", out).returncode == 0
    assert summary_in(out / "my girder")["title"] == "edited"


def test_a_file_system_without_links_gets_plain_folder_names(tmp_path):
    environment = with_start_up_code(tmp_path, refusing("os.symlink", "EPERM"))
    done = girdercheck("run", save(tmp_path / "my girder.yaml", BY_FORMULAS), cwd=tmp_path, env=environment)
    assert done.returncode == 0, done.stderr
    assert summary_in(tmp_path / "results" / "my_girder")["design"] == "pass"


def test_a_users_own_resource_keeps_the_memory_budget(tmp_path):
    done = girdercheck("run", save(tmp_path / "a.yaml", BY_FORMULAS), "--", "--resources", "x=1", cwd=tmp_path)
    log = (tmp_path / "results" / ".girdercheck" / "snakemake.log").read_text()
    (provided,) = (line for line in log.splitlines() if line.startswith("Provided resources"))
    assert (done.returncode, "mem_mb=" in provided, "x=" in provided) == (0, True, True)


def test_a_home_that_cannot_be_written_stops_nothing(tmp_path):
    """Below a file, not even root can make a folder."""
    case = save(tmp_path / "a.yaml", BOX)
    environment = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    done = girdercheck("run", case, cwd=tmp_path, env=environment | {"HOME": str(case / "home")})
    assert done.returncode == 0, done.stderr
    assert (tmp_path / "results" / "a" / "figures" / "shell-stress.png").exists()


def test_a_run_leaves_nothing_in_snakemakes_cache_or_among_temporary_files(tmp_path):
    (tmp_path / "tmp").mkdir()
    environment = os.environ | {"XDG_CACHE_HOME": str(tmp_path / "cache"), "TMPDIR": str(tmp_path / "tmp")}
    assert girdercheck("run", save(tmp_path / "a.yaml", BY_FORMULAS), cwd=tmp_path, env=environment).returncode == 0
    assert [*tmp_path.glob("cache/snakemake"), *tmp_path.glob("tmp/*")] == []
