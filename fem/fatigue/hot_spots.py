"""Fatigue by FE: a scan of every weld toe on one shell mesh, then the worst toes on fine meshes of their own."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from fem.computing.progress import Progress
from fem.fatigue.damage import hot_spot_stresses, worst_damage
from fem.fatigue.readings import Toe
from fem.fatigue.toe_meshes import ToeMeshes, loads_near, stress_ratios
from fem.fatigue.toes import BESIDE_A_LINE, lines_across, stations_of, toes_of
from fem.mesh.cost import TooLarge, first_grid
from fem.model.girder_model import Model
from fem.results.close_up import CloseUp
from fem.results.convergence import converge
from fem.search.singular import singular_points
from fem.search.zones import scan_length, scan_zones
from girdermodel.arrays import Array
from girdermodel.demands.records import LEAST_MESHES, FeFatigue, HotSpot, StopReason, WeldFatigue
from girdermodel.fatigue.life import FatigueLoading
from girdermodel.geometry.fittings import bay_at
from girdermodel.geometry.plates import outline
from girdermodel.geometry.steps import sizes_at
from girdermodel.geometry.weld_lines import Joint
from girdermodel.verification.verification import Verification

# The scan may read this many times too little: by a load no shorter than its elements, and elsewhere.
_MAY_MISS_BY_A_LOAD, _MAY_MISS = 5.0, 2.0
_FIRST_MESH_MAY_MISS = 1.4  # likewise, the first of a toe's own meshes
_MOST_HOT_SPOTS = 32
_OTHER_BAY = 1.5  # bays whose lengths differ by this ratio are of different kinds
_NEIGHBOURS = 3  # thicknesses within which a toe's meshes serve other toes too


def _weld_records(toes: Sequence[Toe], utilisations: Array) -> Iterator[WeldFatigue]:
    """Give each weld's utilisation along the girder, by its worst toe at each x."""
    for weld, numbers in groupby(range(len(toes)), key=lambda number: toes[number].weld):
        by_place: dict[float, float] = {}
        for number in numbers:
            place = toes[number].x
            by_place[place] = max(by_place.get(place, 0.0), round(float(utilisations[number]), 4))
        x, utilisation = zip(*sorted(by_place.items()), strict=True)
        yield WeldFatigue(
            weld=weld.name, joint=weld.joint, is_lengthwise=not weld.places, x=list(x), utilisation=list(utilisation)
        )


class _Search:
    """The toes of one girder, and the hot spots refined so far. `close_up` shows the worst of those."""

    def __init__(self, verification: Verification, fatigue: FatigueLoading, kind: str, progress: Progress) -> None:
        self.verification = verification
        self.fatigue = fatigue
        self.kind = kind
        self.progress = progress
        self.stations = stations_of(verification)
        self.lines = lines_across(verification.girder)
        self.toes = toes_of(verification)
        self.read_closely: set[Toe] = set()
        self.hot_spots: list[HotSpot] = []
        self.close_up: CloseUp | None = None
        self.warnings: list[str] = []
        self.stop_reasons: set[StopReason] = set()

    @property
    def worst(self) -> float:
        """The highest utilisation of the hot spots so far."""
        return max((spot.utilisation for spot in self.hot_spots), default=0.0)

    def scan(self) -> Array:
        """Return each toe's utilisation on one shell mesh of the whole girder."""
        zones = scan_zones(self.verification, singular_points(self.verification))
        comparison = replace(self.verification.bare_comparison, fine_zones=zones)
        model = Model(comparison, first_grid(comparison))
        self.progress(f"fatigue, scan of {len(self.toes):,} toes, {model.elements.unknowns:,} unknowns")
        places = [*self.stations, *self.lines]
        histories = self.fatigue.histories(
            lambda moving_load: [*moving_load.travel, *moving_load.with_a_wheel_at(places)]
        )
        stresses = hot_spot_stresses(model, self.toes, histories.parts)
        return stress_ratios(self.toes, worst_damage(self.toes, stresses, histories, self.fatigue))

    def may_miss(self, toe: Toe) -> float:
        """Return how many times too little the scan may read at a toe.

        Its elements spread a shorter wheel over their own length, and are far too long for an edge's corner.
        """
        if toe.gauging == "corner":
            return math.inf
        if not any(loads_near(self.verification, toe)):
            return _MAY_MISS
        girder = self.verification.girder
        spreads = [1.0]
        for wheel in self.verification.sample_wheels:
            rail = girder.rail.worn_height if girder.rail and wheel.surface == "rail" else 0.0
            spreads.append(scan_length(girder, wheel) / (wheel.along + 2 * rail))
        return _MAY_MISS_BY_A_LOAD * max(spreads)

    def refine(self, toe: Toe, matters_from: float) -> None:
        """Add the hot spot at a toe and its neighbours, unless its first mesh shows less than `matters_from`.

        Raises TooLarge if the limits allow too few meshes for a mesh error.
        """
        neighbours = [
            other
            for other in self.toes
            if (other.weld, other.spots[0].plate) == (toe.weld, toe.spots[0].plate)
            and np.linalg.norm(np.subtract(other.spots[0][1:], toe.spots[0][1:])) < _NEIGHBOURS * toe.thickness
        ]
        self.read_closely.update(other for other in neighbours if other.gauging != "corner" or toe.gauging == "corner")
        meshes = ToeMeshes(self.verification, toe, neighbours, self.kind, matters_from, self.progress)
        convergence = converge(meshes, self.verification.settings)
        if convergence.stop and convergence.meshes < LEAST_MESHES:
            raise TooLarge(convergence.stop)
        if meshes.is_ruled_out:
            return
        if convergence.stop:
            self.stop_reasons.add(convergence.stop.reason)
            self.warnings.append(f"A hot spot's {self.kind} mesh is not converged, since {convergence.stopped_by}.")
        if meshes.hot_spot.utilisation > self.worst:
            self.close_up = meshes.close_up()
        self.hot_spots.append(meshes.hot_spot)

    def _kind_of(self, toe: Toe) -> tuple[object, ...]:
        """Classify a toe. Those of one kind lie alike among plates, loads and elements, so the scan errs alike."""
        girder = self.verification.girder
        is_beside_a_line = min(abs(toe.x - line) for line in self.lines) < 1.5 * BESIDE_A_LINE * girder.section.height
        start, end = bay_at(girder, toe.x)
        bay = 0 if is_beside_a_line else round(math.log(end - start, _OTHER_BAY))
        loads = frozenset((patch.along, patch.across) for patch in loads_near(self.verification, toe))
        plates = toe.spots[0].plate, round(toe.thickness), round(sizes_at(girder, toe.x).top_flange)
        mid_height = sum(outline(girder, toe.x)[:2]) / 2
        corner = tuple(np.sign(np.subtract(toe.spots[0][2:], (0, mid_height)))) if toe.gauging == "corner" else ()
        return toe.weld.name, plates, toe.category, toe.gauging, corner, is_beside_a_line, bay, loads

    def suspects(self, utilisations: Array) -> list[tuple[int, bool]]:
        """List the number of each kind's worst toe, from the worst down, and whether it leads its kind of joint."""
        descending = np.argsort(-utilisations, kind="stable")[: max(np.count_nonzero(utilisations), 1)]
        worst: dict[tuple[object, ...], int] = {}
        for number in descending.tolist():
            worst.setdefault(self._kind_of(self.toes[number]), number)
        leaders = {self.toes[number].weld.joint: number for number in reversed(worst.values())}
        leading = {number for joint, number in leaders.items() if joint not in (Joint.STIFFENER, Joint.EDGE)}
        return [(number, number in leading or number == utilisations.argmax()) for number in worst.values()]


def search_fatigue(verification: Verification, kind: str, progress: Progress) -> tuple[FeFatigue, CloseUp | None]:
    """Find the governing hot spots by the "shell" or "solid" model, and a close-up of the worst.

    The worst toe of each kind of joint is refined, and so is any other that could fail while none is known to.
    The scan only rules out the toes that are far from their limit. A mesh of its own decides on each of the others.
    """
    assert verification.fatigue is not None
    search = _Search(verification, verification.fatigue, kind, progress)
    welds: list[WeldFatigue] = []
    unverified = []
    try:
        scanned = search.scan()
        welds = list(_weld_records(search.toes, scanned))
        for number, is_leading in search.suspects(scanned):
            toe = search.toes[number]
            is_open = search.worst <= 1 and toe not in search.read_closely
            could_fail = is_open and scanned[number] > 1 / search.may_miss(toe)
            if could_fail and len(search.hot_spots) >= _MOST_HOT_SPOTS:
                unverified = [f"Hot spots by FE: more than {_MOST_HOT_SPOTS} kinds of toe are near their limit."]
            elif could_fail or is_leading:
                search.refine(toe, 0.0 if is_leading else min(search.worst, 1 / _FIRST_MESH_MAY_MISS))
    except TooLarge as error:
        unverified = [f"Hot spots by FE, since {error}."]
        search.stop_reasons.add(error.stop.reason)
    fatigue = FeFatigue(
        welds=welds,
        hot_spots=search.hot_spots,
        unverified=unverified,
        warnings=search.warnings[:1],
        stop_reasons=sorted(search.stop_reasons),
    )
    return fatigue, search.close_up
