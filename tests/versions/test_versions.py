"""The product in fresh environments at both ends of what pyproject.toml allows."""

import os
import subprocess
import sys

import openpyxl
import pytest

from tests.support import BOX, LAMINATE, ROOT, STARTERS, box, save, summary_in

pytestmark = pytest.mark.versions
UV = [sys.executable, "-m", "uv", "--quiet"]


@pytest.mark.parametrize(
    ("python", "resolution"),
    [("3.11", "lowest-direct"), (os.environ.get("NEWEST_PYTHON") or "3", "highest")],
    ids=["lowest versions", "newest Python"],
)
def test_cases_and_a_table_run_to_their_reports(tmp_path, python, resolution):
    subprocess.run([*UV, "venv", "--python", python, tmp_path / "venv"], check=True)
    interpreter = tmp_path / "venv" / "bin" / "python"
    subprocess.run([*UV, "pip", "install", "--python", interpreter, "--resolution", resolution, ROOT], check=True)

    def girdercheck(*arguments):
        done = subprocess.run(
            [interpreter.with_name("girdercheck"), *arguments], cwd=tmp_path, capture_output=True, text=True
        )
        assert (done.returncode, "Traceback" in done.stderr) == (0, False), done.stderr
        return done.stdout

    assert "--models" in girdercheck("run", "--help")
    assert girdercheck("--version").startswith("girdercheck ")
    girdercheck("new", "tapered", "tapered.yaml")
    both = {"verify.models": ["shell", "solid"], "verify.analyses": ["modal", "buckling"]}
    save(tmp_path / "laminate.yaml", box(LAMINATE, both).as_data())
    girdercheck("run", "tapered.yaml", "laminate.yaml", "--fail-on", "design", "--", "--retries", "0")
    girdercheck("run", STARTERS / "crane.yaml", "--models", "analytic", "--fail-on", "agreement")
    (tmp_path / "rows.csv").write_text("name;span [m]\nПодкрановая балка;8,0\n", encoding="cp1251")
    girdercheck("run", "rows.csv", "--base", save(tmp_path / "base.yaml", BOX))
    girdercheck("export", "base.yaml", "--to", "deck.inp")
    book = openpyxl.Workbook()
    for row in (("name", "span [m]"), ("from a workbook", 8)):
        book.active.append(row)
    book.save(tmp_path / "rows.xlsx")
    assert "1 row read" in girdercheck("run", "rows.xlsx", "--base", "base.yaml", "--models", "analytic")

    folder = tmp_path / "results" / "Подкрановая балка"
    weight, inertia = 7.85e-9 * 9810 * (2 * 300 * 12 + 2 * 576 * 8), (300 * 600**3 - 284 * 576**3) / 12
    bending = 5 * weight * 8000**4 / (384 * 210e3 * inertia)
    shear = weight * 8000**2 / (8 * 210e3 / 2.6 * 2 * 588 * 8)
    summary = summary_in(folder)
    assert summary["quantities"]["deflection_vertical"]["shell"] == pytest.approx(bending + shear, rel=0.02)
    assert all((folder / name).exists() for name in ("report.pdf", "figures/shell-stress.png", "../results.xlsx"))
    print(summary["versions"])
