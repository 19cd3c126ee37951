"""A rule set is one folder and one line in the registry, and nothing else needs to know it."""

import os
import re
from pathlib import Path

import pytest

from girdercheck import InputError, check, make_case
from girdercheck.rules.registry import RULE_SETS
from tests.support import FORMULAS, ROOT, crane, girdercheck, save, summary_in, summary_of, with_start_up_code

OUTSIDE = Path(__file__).parent / "outside"
THE_ONE_LINE = """
from girdercheck.rules.registry import RULE_SETS
from plastic_asd import PlasticAsd
RULE_SETS["plastic-asd"] = PlasticAsd
"""
SECTION = {"shape": "i", "height": 400, "width": 200, "top_flange": 15, "bottom_flange": 15, "webs": 10}
BEAM = {
    "material": {"yield_strength": 250, "density": 7850},
    "girder": {"length": 4000, "section": SECTION, "diaphragms": {"at": [0, 4000], "thickness": 15}},
    "loads": [{"line": {"load": 100}}],
    "rules": "plastic-asd",
    "verify": {"models": ["analytic"]},
}


def utilisation(height, omega):
    """q L²/8 with own weight, over Z fy/Ω."""
    web = height - 30
    line_load = 100 + (2 * 200 * 15 + web * 10) * 7850e-9 * 9.81
    return line_load * 4000**2 / 8 / ((200 * 15 * (height - 15) + 10 * web**2 / 4) * 250 / omega)


@pytest.fixture
def registered(monkeypatch):
    monkeypatch.syspath_prepend(OUTSIDE)
    from plastic_asd import PlasticAsd

    monkeypatch.setitem(RULE_SETS, "plastic-asd", PlasticAsd)


@pytest.mark.slow
@pytest.mark.parametrize("name", RULE_SETS)
def test_each_rule_set_is_the_folder_of_its_name_and_checks_the_crane_that_names_it(name):
    summary = summary_of(crane({"crane.rules": name, "girder.length": 6000}), FORMULAS)
    assert RULE_SETS[name].__module__ == f"girdercheck.rules.{name.replace('-', '_')}.rule_set"
    assert summary.rules == RULE_SETS[name].name == name
    assert all(check.modes and check.key == key for key, check in summary.checks.items())


def test_nothing_compares_a_rule_sets_name_or_a_sections_shape():
    asking = re.compile(rf'(?:[=!]=|\bin \(?) ?"(?:{"|".join(RULE_SETS)})"|\.shape (?:[=!]= |in \()"')
    packages = ("analytic", "girdermodel", "fem", "girdercheck")
    sources = [path for name in packages for path in (ROOT / name).rglob("*.py")]
    assert [path for path in sources if asking.search(path.read_text(encoding="utf-8"))] == []


def test_a_rule_set_is_unknown_until_it_is_registered():
    with pytest.raises(InputError, match="'plastic-asd' is not a choice"):
        make_case(BEAM)


@pytest.mark.usefixtures("registered")
def test_an_outside_rule_set_has_its_own_keys_and_fails_a_girder_by_its_own_check():
    (summary,) = check([make_case(BEAM, {"plastic_asd.omega": 2})], cores=1)
    assert summary.checks["plastic_moment"].utilisation == pytest.approx(utilisation(400, 2), rel=1e-3)
    assert (summary.design, summary.governing_check) == ("fail", "plastic_moment")
    with pytest.raises(InputError, match="is for 'rules: plastic-asd'"):
        make_case(BEAM, {"plastic_asd.omega": 2, "rules": "eurocode-3"})
    with pytest.raises(InputError, match="'plastic-asd' is not a choice"):
        crane({"crane.rules": "plastic-asd"})


@pytest.mark.usefixtures("registered")
def test_a_rule_set_that_leaves_a_way_to_fail_open_gives_no_pass():
    (summary,) = check([make_case(BEAM, {"loads[0].line.load": 20})], cores=1)
    states = {entry.mode: entry.state for entry in summary.failure_modes}
    assert (summary.design, states["yield"], states["plate_buckling"]) == ("not checked", "pass", "not checked")


@pytest.mark.slow
def test_an_outside_rule_set_reaches_the_optimiser_and_the_report(tmp_path):
    environment = with_start_up_code(tmp_path, THE_ONE_LINE)
    environment["PYTHONPATH"] += f"{os.pathsep}{OUTSIDE}"
    case = BEAM | {"plastic_asd": {"omega": 2}, "optimise": {"vary": {"height": [200, 800]}}}
    done = girdercheck("run", save(tmp_path / "beam.yaml", case), "--out", tmp_path / "out", env=environment)
    assert done.returncode == 1, done.stderr
    optimum = summary_in(tmp_path / "out" / "beam")["optimum"]
    least = next(height for height in range(200, 800) if utilisation(height, 2) <= 1)
    assert (optimum["values"]["height"], list(optimum["governing"])) == (
        pytest.approx(least, abs=1),
        ["plastic_moment"],
    )
    report = (tmp_path / "out" / "beam" / "report.html").read_text(encoding="utf-8")
    assert "Plastic moment over Ω" in report
    assert "House rule 1" in report


@pytest.mark.slow
@pytest.mark.usefixtures("registered")
def test_fe_holds_a_plastic_rule_set_to_yield_on_the_faces_alone():
    summary = summary_of(BEAM, {"verify.models": ["shell"]})
    assert {"fe_von_mises", "plastic_moment"} <= summary.checks.keys()
    assert not {"stress", "fe_stress", "fe_combined_stress"} & summary.checks.keys()
