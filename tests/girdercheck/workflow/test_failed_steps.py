"""A step that fails says why, and leaves no trace once it has succeeded."""

import pytest

from tests.support import BOX, girdercheck, save, summary_in, with_start_up_code

pytestmark = pytest.mark.slow
CRASH = "os.kill(os.getpid(), signal.SIGSEGV)"


def on_writing(name, action):
    """Start-up code that acts in the process that starts to write that file."""
    test = f"event == 'open' and str(given[0]).endswith('{name}.partial')"
    return f"import os, signal, sys\nsys.addaudithook(lambda event, given: {test} and ({action}))\n"


WITHOUT_OPENGL = f"""
import os, signal, sys
sys.addaudithook(lambda event, given: event == "import" and given[0] == "pyvista.plotting" and {CRASH})
"""


@pytest.mark.parametrize(
    ("code", "cause"),
    [
        (WITHOUT_OPENGL, "apt install libosmesa6"),
        (on_writing(".png", CRASH), "VTK crashed"),
        (on_writing(".png", "os.kill(os.getpid(), signal.SIGKILL)"), "lack of memory"),
        ("import sys\nsys.modules['pyvista'] = None", "ModuleNotFoundError"),
    ],
    ids=["no OpenGL", "crash", "killed", "exception"],
)
def test_pictures_that_fail_name_their_cause_and_are_drawn_by_the_next_run(tmp_path, code, cause):
    arguments, folder = ("run", save(tmp_path / "a.yaml", BOX), "--out", tmp_path), tmp_path / "a"
    done = girdercheck(*arguments, env=with_start_up_code(tmp_path, code))
    page = (folder / "report.html").read_text("utf-8")
    assert (done.returncode, cause in done.stderr, cause in page) == (0, True, True)
    assert ("OpenGL" in page) == ("libosmesa6" in cause)
    assert summary_in(folder)["agreement"] == "agree"
    solved = (folder / "shell.json").stat().st_mtime_ns
    assert girdercheck(*arguments).returncode == 0
    assert "could not be drawn" not in (folder / "report.html").read_text("utf-8")
    assert (folder / "figures" / "shell-stress.png").exists()
    assert (folder / "shell.json").stat().st_mtime_ns == solved


def test_a_retry_that_succeeds_leaves_only_the_problems_that_remain(tmp_path):
    once = f"os.path.exists('{tmp_path}/died') or (open('{tmp_path}/died', 'w'), {CRASH})"
    environment = with_start_up_code(tmp_path, on_writing("analytic.json", once))
    mended = save(tmp_path / "a.yaml", BOX | {"verify": {"models": ["analytic"]}})
    hopeless = save(tmp_path / "b.yaml", BOX | {"verify": {"memory": "1 MB"}})
    done = girdercheck("run", mended, hopeless, "--out", tmp_path / "out", "--", "--retries", 1, env=environment)
    assert (done.returncode, (tmp_path / "died").exists()) == (3, True)
    assert [path.parent.name for path in tmp_path.glob("out/**/error.txt")] == ["b"]
    page = (tmp_path / "out" / "index.html").read_text("utf-8")
    assert ("verify.memory)" in page, "killed" in page) == (True, False)


def test_an_emptied_result_is_remade(tmp_path):
    arguments, folder = ("run", save(tmp_path / "a.yaml", BOX), "--out", tmp_path), tmp_path / "a"
    assert girdercheck(*arguments).returncode == 0
    for name in ("shell.json", "summary.json", "report.pdf"):
        whole = (folder / name).read_bytes()
        (folder / name).write_bytes(b"")
        assert girdercheck(*arguments).returncode == 0
        assert len((folder / name).read_bytes()) == len(whole)
