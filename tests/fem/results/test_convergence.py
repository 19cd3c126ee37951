"""The one loop over meshes: on a value whose error is known in closed form, and through each analysis that uses it."""

import pickle

import pytest

from fem.computing.progress import silent
from fem.fatigue.hot_spots import search_fatigue
from fem.mesh import cost
from fem.mesh.cost import TooLarge, first_grid, mesh_cost
from fem.results.convergence import Accuracy, MeshedAnalysis, allowed_in_a_check, converge
from fem.results.mesh_error import mesh_error
from fem.tasks import solve
from girdermodel.comparison.fe_result import FeResult
from girdermodel.demands.records import StopReason
from tests.support import box, comparison_of, patch, verification_of

ENDLESS = {"loads": [patch(4000)], "verify.tolerance": 1e-4, "verify.max_meshes": 4}


class SecondOrder(MeshedAnalysis):
    """1 + h², with h = 1.5^-level. Its grid convergence index is exactly 1.25 h²."""

    def __init__(self, allowed, *changes):
        self.allowed, self.comparison, self.history = allowed, comparison_of(box(*changes)), []

    def to_be_meshed(self):
        return [self.comparison]

    def solve(self, level, grids):
        self.history.append(1 + 1.5 ** (-2 * level))
        error = mesh_error(self.history, 1.5, 2, 1).error
        return {name: Accuracy(level + 1, error, allowed) for name, allowed in self.allowed.items()}

    def converged(self):
        return converge(self, self.comparison.settings)


@pytest.mark.parametrize(("allowed", "meshes"), [(100, 3), (0.25, 3), (0.24, 4), (0.11, 4), (0.109, 5)])
def test_it_stops_at_the_first_mesh_from_the_third_on_whose_error_is_allowed(allowed, meshes):
    convergence = SecondOrder({"loose": 100, "tight": allowed}).converged()
    assert (convergence.meshes, convergence.unconverged, convergence.stop) == (meshes, [], None)


def test_without_results_there_is_nothing_to_refine():
    assert SecondOrder({}).converged().meshes == 1


@pytest.mark.parametrize("reason", [reason for reason in StopReason if reason is not StopReason.NO_COLLAPSE])
def test_each_limit_stops_it_with_its_own_reason(monkeypatch, reason):
    fourth = mesh_cost(comparison_of(box()), "shell", 3)
    limits = {
        StopReason.MAX_MESHES: {"verify.max_meshes": 4},
        StopReason.MAX_UNKNOWNS: {"verify.max_unknowns": fourth.unknowns},
        StopReason.CASE_MEMORY: {"verify.memory": 1.001 * fourth.gigabytes},
        StopReason.MACHINE_MEMORY: {},
    }
    # The machine is as short in every case, but more memory would not help where the case's own limit holds too.
    monkeypatch.setattr(cost, "enforced_memory", lambda: 1.001 * fourth.gigabytes)
    convergence = SecondOrder({"loose": 100, "tight": 0}, limits[reason]).converged()
    assert (convergence.meshes, convergence.unconverged, convergence.stop_reasons) == (4, ["tight"], [reason])


@pytest.mark.parametrize(
    ("value", "allowed"), [(100, 1), (97, 1), (80, 5), (10, 8), (120, 5), (300, 24)], ids=lambda number: str(number)
)
def test_a_result_far_from_its_limit_may_be_rougher_but_never_reaches_it(value, allowed):
    assert allowed_in_a_check(value, 100, 0.04, 0.25) == pytest.approx(allowed)


def test_a_refusal_keeps_its_reason_on_the_way_from_another_process():
    with pytest.raises(TooLarge) as refusal:
        first_grid(comparison_of(box({"verify.max_unknowns": 1000})))
    copy = pickle.loads(pickle.dumps(refusal.value))
    assert (copy.stop.reason, str(copy)) == (StopReason.MAX_UNKNOWNS, str(refusal.value))


@pytest.mark.parametrize("is_the_machine", [True, False])
def test_a_stored_result_knows_whether_more_memory_would_help(monkeypatch, is_the_machine):
    room = 1.001 * mesh_cost(comparison_of(box(ENDLESS)), "shell", 2).gigabytes
    monkeypatch.setattr(cost, "enforced_memory", lambda: room if is_the_machine else 100)
    result = solve(comparison_of(box(ENDLESS, {} if is_the_machine else {"verify.memory": room})), "shell").result
    assert FeResult.from_stored(result.as_stored()).was_short_of_memory == is_the_machine
    assert result.stopped_by.startswith("the next mesh is too large: about ")


def test_a_search_without_the_memory_for_a_mesh_asks_for_more_though_its_stations_converged(monkeypatch):
    verification = verification_of(box({"loads": [patch(4000)], "limits.stress": 100}))
    stations = comparison_of(box())
    monkeypatch.setattr(cost, "enforced_memory", lambda: 1.001 * mesh_cost(stations, "shell", 2).gigabytes)
    result = solve(stations, "shell", silent, verification).result
    assert (result.was_short_of_memory, bool(result.demands.unverified)) == (True, True)


@pytest.mark.slow
def test_a_hot_spot_that_has_not_converged_says_so():
    welded = {"rules": "eurocode-3", "duty": "S7", "girder.length": 1600}
    case = box(welded, {"loads": [patch(800, 146, (200, 8), 1e5)], "verify": {"tolerance": 1e-6, "max_meshes": 3}})
    fatigue, _ = search_fatigue(verification_of(case), "shell", silent)
    assert (fatigue.stop_reasons, "max_meshes" in fatigue.warnings[0]) == ([StopReason.MAX_MESHES], True)
