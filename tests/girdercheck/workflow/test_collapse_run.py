"""A collapse analysis from the case file to the report, and to CalculiX."""

import os
import signal
import subprocess
import time

import numpy as np
import pytest

from benchmarks.calculix import forces_printed, run_deck
from tests.support import box, command, girdercheck, patch, save, section, summary_in

pytestmark = pytest.mark.slow
WEB = section(620, 160, 10, 4, shape="i") | {
    "girder.length": 1200,
    "loads": [patch(600, 0, (120, 4), 5e4)],
    "collapse": {"imperfection": 3},
}


def test_a_killed_run_resumes_and_its_report_shows_the_failure(tmp_path, browse):
    case = save(tmp_path / "web.yaml", box(WEB, {"limits.collapse_factor": 4.5}).as_data())
    arguments, folder = ("run", case, "--out", tmp_path, "--fail-on", "design"), tmp_path / "web"
    running = subprocess.Popen(command(*arguments), start_new_session=True, stderr=subprocess.DEVNULL)
    while len(list(folder.glob(".paths/*/*.npz"))) < 3 and running.poll() is None:
        time.sleep(0.05)
    os.killpg(running.pid, signal.SIGKILL)
    running.wait()
    done = girdercheck(*arguments)
    assert ("path 4, mesh 3" in done.stderr, "path 1," in done.stderr, done.returncode) == (True, False, 1)
    assert not (folder / ".paths").exists()
    checks = summary_in(folder)["checks"]
    assert [name for name, check in checks.items() if check["utilisation"] > 1] == ["fe_collapse"]
    text = browse(folder / "report.html").inner_text("body")
    for shown in ("The imperfection that governs", "The plastic zones", "The shape at collapse", "Collapse, by FE"):
        assert shown in text
    curve = (folder / "figures" / "collapse.svg").read_text(encoding="utf-8")
    assert all(mark in curve for mark in ("first yield", "linear buckling", "required, 4.5"))


def test_the_deck_is_imperfect_and_calculix_takes_it_past_a_peak(tmp_path):
    stocky = section(200, 120, 6, 3, shape="i") | {"girder.length": 500, "loads": [patch(250, 0, (60, 3), 5e4)]}
    case = save(tmp_path / "web.yaml", box(stocky, {"collapse": {"imperfection": 1}}).as_data())
    assert girdercheck("export", case, "--to", tmp_path / "web.inp").returncode == 0
    deck = (tmp_path / "web.inp").read_text()
    nodes = np.loadtxt(deck.split("NSET=NALL\n")[1].split("*")[0].splitlines(), delimiter=",")
    assert np.abs(nodes[np.abs(nodes[:, 3]) < 90, 2]).max() == pytest.approx(1, rel=0.03)
    ours, theirs = float(deck.split("a factor of ")[1][:6]), forces_printed(run_deck(deck, tmp_path)) / 5e4
    # S8R shells lock where they have bent, so on the same mesh they can only carry more.
    assert ours < theirs.max() < 1.25 * ours
