"""What Windows and macOS lack or forbid, as far as Linux can be made to."""

import json
import subprocess
import sys

import pytest

from tests.support import BOX, box, girdercheck, patch, save, summary_in, with_start_up_code

BY_FORMULAS = BOX | {"limits": {"deflection": "L/600"}, "verify": {"models": ["analytic"]}}
# The libraries have their own ways on each system, so only girdercheck's packages are denied.
WITHOUT_POSIX = """
import builtins, multiprocessing, os, sys

def is_ours(frame):
    return frame.f_globals.get("__name__", "").split(".")[0] in ("analytic", "girdermodel", "fem", "girdercheck")

def guarded(function, is_denied, error):
    def call(*given, **named):
        if is_denied(*given) and is_ours(sys._getframe(1)):
            raise error
        return function(*given, **named)
    return call

def refuse(*_, **__):
    raise PermissionError(1, "not on this system")

builtins.__import__ = guarded(__import__, lambda name, *_: name in ("fcntl", "resource", "pwd"), ImportError())
for name in ("sysconf", "getuid", "sched_getaffinity", "killpg"):
    setattr(os, name, guarded(getattr(os, name), lambda *_: True, AttributeError(name)))
os.fork = os.symlink = refuse
multiprocessing.set_start_method("spawn")
"""
IN_A_VIEWER = """
import sys

def hold(event, given):
    if event in ("os.rename", "os.remove") and any(str(path).endswith("a/report.pdf") for path in given[:2]):
        raise PermissionError(13, "The process cannot access the file because it is being used by another process")

sys.addaudithook(hold)
"""


def script(folder, text, **options):
    (folder / "script.py").write_text(text)
    return subprocess.run([sys.executable, "script.py"], cwd=folder, capture_output=True, text=True, **options)


@pytest.mark.slow
def test_a_proof_on_two_cores_needs_no_posix_call_and_gives_the_same_report(tmp_path):
    case = save(tmp_path / "a.yaml", BOX | {"loads": [patch(4000)], "limits": {"deflection": "L/600"}})
    done = girdercheck(
        "run", case, "--out", tmp_path / "two", "--cores", 2, env=with_start_up_code(tmp_path, WITHOUT_POSIX)
    )
    assert girdercheck("run", case, "--out", tmp_path / "one", "--cores", 1).returncode == done.returncode < 2, (
        done.stderr
    )
    for name in ("summary.json", "report.html"):
        assert (tmp_path / "two" / "a" / name).read_bytes() == (tmp_path / "one" / "a" / name).read_bytes()


@pytest.mark.slow
def test_a_script_without_a_guard_runs_once_and_checks_twice_after_threads_have_started(tmp_path):
    """HiGHS starts threads in `milp` that a forked process would wait for in vain."""
    case = box(
        {"limits.deflection": "L/600", "optimise": {"vary": {"webs": {"stock": [6, 8, 10]}, "height": [300, 900]}}}
    )
    text = f"""
import warnings, girdercheck
from scipy.optimize import milp
print("started")
warnings.simplefilter("ignore")
milp([1, 1], integrality=[1, 1], constraints=([[1, 2]], 3.5, 9), options={{"threads": 4}})
case = girdercheck.make_case({case.as_data()!r})
for _ in range(2):
    print(len({{summary.area for summary in girdercheck.check([case] * 12, cores=3)}}))
"""
    done = script(tmp_path, text, env=with_start_up_code(tmp_path, WITHOUT_POSIX), timeout=600)
    assert done.stdout.split() == ["started", "1", "1"], done.stderr


@pytest.mark.slow
def test_folders_get_names_that_windows_takes(tmp_path):
    names = {"CON": "CON_", "a:b?": "a_b_", "x*|y.": "x__y", "Кран": "Кран", "КРАН": "КРАН-2", "z" * 30: "z"}
    names["Nineteen_characters" * 9] = "Nineteen_characters" * 5 + "Ninet"
    (tmp_path / "rows.csv").write_text("name,span [m]\n" + "".join(f"{name},8\n" for name in names), encoding="utf-8")
    base = save(tmp_path / "base.yaml", BY_FORMULAS)
    done = girdercheck("run", "rows.csv", "--base", base, cwd=tmp_path, env=with_start_up_code(tmp_path, WITHOUT_POSIX))
    assert done.returncode == 0, done.stderr
    assert {name: summary_in(tmp_path / "results" / folder)["title"] for name, folder in names.items()} == {
        name: name for name in names
    }


@pytest.mark.slow
def test_a_report_that_is_open_in_a_viewer_is_named_and_nothing_moves(tmp_path):
    case, folder = save(tmp_path / "a.yaml", BY_FORMULAS), tmp_path / "results" / "a"
    viewing = with_start_up_code(tmp_path, IN_A_VIEWER)
    assert girdercheck("run", case, cwd=tmp_path).returncode == 0
    assert girdercheck("run", case, cwd=tmp_path, env=viewing).returncode == 0
    before = {path: path.read_bytes() for path in folder.glob("*.*")}
    for data, flags in ((BY_FORMULAS, ["--units", "us"]), (BY_FORMULAS | {"title": "new"}, [])):
        done = girdercheck("run", save(case, data), *flags, cwd=tmp_path, env=viewing)
        assert (done.returncode, "report.pdf is open in another program" in done.stderr) == (3, True), done.stderr
        assert {path: path.read_bytes() for path in folder.glob("*.*")} == before
    assert girdercheck("run", case, cwd=tmp_path).returncode == 0
    assert json.loads((folder / "previous" / "summary.json").read_bytes())["title"] == ""


@pytest.mark.parametrize("name", ["fem.py", "analytic.py", "fem/__init__.py"])
def test_a_users_module_with_the_name_of_a_package_is_named(tmp_path, name):
    (tmp_path / name).parent.mkdir(exist_ok=True)
    (tmp_path / name).write_text("")
    done = script(tmp_path, "import girdercheck\ngirdercheck.check([])")
    assert f"{tmp_path / name} is in the way" in done.stderr.splitlines()[-1]
