"""What the search makes of its paths. Their factors are scripted here; tests/validation has the real ones."""

import numpy as np
import pytest

from fem.collapse.runs import Run, Runner
from fem.collapse.search import search_collapse
from girdercheck.planning.solving import collapse_verification
from girdercheck.rules.registry import rules_of
from girdermodel.demands.collapse_records import Ending
from tests.support import box, patch, section

WEB = section(620, 160, 10, 4, shape="i") | {"girder.length": 1200, "loads": [patch(600, 0, (120, 4), 1e5)]}
FIRST_MODE = {"collapse": {"imperfection": 3}}
PEAK, STALLED = Ending.PEAK, Ending.STALLED


@pytest.fixture
def scripted(monkeypatch):
    """Searches with `outcome(mesh, whether the web shapes towards +y)` as each path's factor and ending."""

    def search(outcome, *changes, logbook=None):
        sizes = []

        def run(self, imperfection, progress, enough, expected):
            sizes.extend({len(imperfection)} - set(sizes))
            search.calls += 1
            lateral = imperfection[np.abs(imperfection[:, 1]).argmax(), 1]
            factor, ending = outcome(sorted(sizes).index(len(imperfection)) + 1, lateral > 0)
            ending = Ending.RULED_OUT if factor > enough else ending
            middles = self.model.mesh.points[self.model.mesh.centre_nodes, 0]
            path, strains = np.array([0, factor]), 0.01 / (1 + np.abs(middles - 600))
            return Run(ending, factor, 1.0, path, path, imperfection, 0, imperfection, strains)

        search.calls = 0
        monkeypatch.setattr(Runner, "run", run)
        return search_collapse(collapse_verification(rules_of(box(WEB, FIRST_MODE, *changes))), logbook=logbook)[0]

    return search


def converging(limit, mesh):
    return limit * (1 + 0.1 / 3**mesh)


@pytest.mark.parametrize("worse", [True, False])
def test_the_worse_sign_governs_and_is_named(scripted, worse):
    (found,) = scripted(lambda mesh, sign: (converging(2.0 if sign == worse else 2.1, mesh), PEAK)).loads
    assert found.factor.value - found.factor.error < 2.0 < found.factor.value < 2.01
    assert f"3 mm towards {'+' if worse else '−'}y" in found.governing.imperfection


def test_a_path_that_stalls_gives_no_collapse_load(scripted):
    found = scripted(lambda *_: (1.9, STALLED))
    assert found.loads[0].factor is None
    assert "inconclusive: a path ended in no convergence at a factor of 1.9" in found.gaps[0]


@pytest.mark.parametrize("stalls", [True, False])
def test_a_stalled_path_cannot_hide_behind_a_higher_peak(scripted, stalls):
    found = scripted(lambda mesh, sign: (1.5, STALLED) if sign == stalls else (converging(2, mesh), PEAK))
    assert (found.loads[0].factor, len(found.gaps)) == (None, 1)


@pytest.mark.parametrize("stalls", [True, False])
def test_nor_can_it_hide_a_peak_once_finer_meshes_take_it_higher(scripted, stalls):
    def outcome(mesh, sign):
        if sign != stalls:
            return converging(2, mesh), PEAK
        return (1.5, STALLED) if mesh == 1 else (converging(2.4, mesh), PEAK)

    found = scripted(outcome)
    assert found.loads[0].factor.value == pytest.approx(2, rel=0.005)
    assert found.gaps == []


def test_an_error_beyond_the_tolerance_is_kept_with_its_reason(scripted):
    (found,) = scripted(lambda mesh, _: (3 - 0.3 * mesh, PEAK), {"verify.max_meshes": 3}).loads
    assert found.factor.error >= 0.6
    assert "max_meshes" in found.stopped_by


def test_two_meshes_give_no_factor(scripted):
    found = scripted(lambda mesh, _: (converging(2, mesh), PEAK), {"verify.max_unknowns": 9000})
    assert found.loads[0].factor is None
    assert "max_unknowns" in found.gaps[0]


def test_each_load_case_for_strength_has_its_own_factor(scripted):
    cases = {"load_cases": {"second": [patch(600, 0, (120, 4), 5e4)]}}
    found = scripted(lambda mesh, _: (converging(2, mesh), PEAK), cases)
    assert [load.quantity for load in found.loads] == ["collapse_factor", "second:collapse_factor"]


def test_kept_paths_are_not_followed_again_unless_their_file_is_broken(scripted, tmp_path):
    def search():
        return scripted(lambda *_: (2.0, PEAK), logbook=tmp_path)

    first = search()
    assert (search(), scripted.calls) == (first, 0)
    next(tmp_path.iterdir()).write_bytes(b"PK half a file")
    assert (search(), scripted.calls) == (first, 1)


def test_two_coarse_meshes_that_agree_do_not_rule_a_path_out(scripted):
    by_mesh = {True: [(1.5, STALLED), (1.97, PEAK), (1.96, PEAK), (1.957, PEAK)]}
    by_mesh[False] = [(2.0, PEAK), (1.997, PEAK), (1.88, PEAK), (1.86, PEAK)]
    assert scripted(lambda mesh, sign: by_mesh[sign][mesh - 1]).loads[0].factor.value == 1.86
