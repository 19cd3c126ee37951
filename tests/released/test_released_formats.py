"""Each format-N folder holds case files, what that release made of them, and a program written against it.

Its files are never edited. Release 04c785f wrote those of format 1; only white space was taken out.
"""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import girdercheck as api
from tests.support import girdercheck, summary_in

FORMAT_1 = Path(__file__).with_name("format-1")
STORED = sorted(path.parent for path in FORMAT_1.glob("results/*/summary.json"))


def lost(stored, now, path=""):
    """The paths of the stored values that are missing or changed."""
    if isinstance(stored, dict) and isinstance(now, dict):
        return [each for key, value in stored.items() for each in lost(value, now.get(key), f"{path}.{key}")]
    if isinstance(stored, list) and isinstance(now, list) and len(stored) == len(now):
        return [each for n, value in enumerate(stored) for each in lost(value, now[n], f"{path}[{n}]")]
    return [] if stored == now else [path]


@pytest.fixture
def copy(tmp_path):
    return shutil.copytree(FORMAT_1, tmp_path / "copy")


@pytest.mark.parametrize("folder", STORED, ids=lambda folder: folder.name)
def test_a_stored_summary_opens_whole(folder):
    assert lost(summary_in(folder), api.read_result(folder).summary.model_dump(mode="json")) == []


@pytest.mark.parametrize("name", ["crane", "multicell", "tapered", "cfrp"])
def test_a_stored_case_file_means_what_it_meant(name):
    stored = json.loads((FORMAT_1 / "results" / name / "case.json").read_bytes())
    case = api.make_case(api.load_case(FORMAT_1 / f"{name}.yaml"), {"verify": stored.get("verify", {})})
    assert lost(stored | {"format": 2}, case.as_data()) == []
    assert api.make_case(stored) == case


@pytest.mark.slow
def test_a_run_into_a_stored_folder_keeps_its_results_and_their_keys(copy):
    done = girdercheck("run", "rows.csv", "--base", "base.yaml", cwd=copy)
    assert done.returncode == 2, done.stderr
    before, now = summary_in(FORMAT_1 / "results" / "North"), summary_in(copy / "results" / "North")
    assert summary_in(copy / "results" / "North" / "previous") == before
    for block in ("quantities", "checks"):
        assert [name for name, keys in before[block].items() if keys.keys() - now[block].get(name, {}).keys()] == []
    assert before.keys() <= now.keys()
    assert summary_in(copy / "results" / "crane") == summary_in(FORMAT_1 / "results" / "crane")
    listed = {row[0] for row in openpyxl.load_workbook(copy / "results" / "results.xlsx").worksheets[0].values}
    assert {"bad", *(folder.name for folder in STORED)} <= listed


def test_a_program_written_against_the_release_runs(copy):
    lines = subprocess.check_output([sys.executable, "program.py"], cwd=copy, text=True).splitlines()
    deflection, span, faults, refused = lines[-4:]
    assert (deflection.endswith(" agree"), span.startswith("span 28 fail ")) == (True, True)
    assert (faults, refused) == ("faults [('', None, ('girder', 'length'), True)]", "not computed")
