"""A scan of every toe on one shell mesh, and then the worst of them on locally fine meshes of either model."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby

import numpy as np

from fem.computing.progress import Progress
from fem.fatigue.damage import forces_at_the_peak, hot_spot_stresses, worst_damage
from fem.fatigue.readings import END_DISTANCES, YZ, Toe, X
from fem.fatigue.toes import BESIDE_A_LINE, lines_across, stations_of, toes_of
from fem.mesh.cost import Grids, TooLarge, first_grid
from fem.mesh.spacing import RATIO
from fem.model.girder_model import Model
from fem.results.close_up import CloseUp, close_up
from fem.results.mesh_error import STRESS_ORDER, mesh_error
from fem.search.singular import singular_points
from fem.search.zones import around_patch, scan_length, scan_zones
from girdermodel.arrays import Array
from girdermodel.comparison.comparison import FineZone
from girdermodel.demands.records import LEAST_MESHES, FeFatigue, HotSpot, Place, WeldFatigue
from girdermodel.fatigue.damage import Damage
from girdermodel.fatigue.life import FatigueLoading
from girdermodel.geometry.fittings import bay_at
from girdermodel.geometry.plates import outline
from girdermodel.geometry.steps import sizes_at
from girdermodel.geometry.weld_lines import Joint
from girdermodel.loading.loads import Pressure, loaded_level, on_the_flange
from girdermodel.loading.moving_loads import MovingLoad, panel_centres
from girdermodel.loading.placing import Forces
from girdermodel.verification.verification import Verification

_FIRST_SIZE, _ALONG_A_WELD = 1.5, 3.0  # thicknesses, of the first mesh's elements at a toe
_AT_A_CORNER = 2.0  # mm, likewise, so that no reading lies in the element that touches it
_WHEEL_STEPS = np.array([-2, -1, -0.5, 0, 0.5, 1, 2])  # wheel lengths about a toe
# The scan may read this many times too little: by a load no shorter than its elements, and elsewhere.
_MAY_MISS_BY_A_LOAD, _MAY_MISS = 5.0, 2.0
_FIRST_MESH_MAY_MISS = 1.4  # likewise, the first of a toe's own meshes
_MOST_HOT_SPOTS = 32
_OTHER_BAY = 1.5  # ratio of lengths
_CLOSE_UP = 12.0  # thicknesses to each side of the toe
# Refinement ends at an error of so many tolerances; or so many errors from the limit, at up to so many tolerances.
_PRECISE, _DECIDED_BY, _ROUGHEST = 0.5, 4.0, 2.0


def _weld_records(toes: Sequence[Toe], used: Array) -> Iterator[WeldFatigue]:
    for weld, numbers in groupby(range(len(toes)), key=lambda n: toes[n].weld):
        by_place: dict[float, float] = {}
        for n in numbers:
            by_place[toes[n].x] = max(by_place.get(toes[n].x, 0.0), round(float(used[n]), 4))
        x, utilisation = zip(*sorted(by_place.items()), strict=True)
        yield WeldFatigue(
            weld=weld.name, joint=weld.joint, is_lengthwise=not weld.places, x=list(x), utilisation=list(utilisation)
        )


def _loads_near(verification: Verification, toe: Toe) -> Iterator[Pressure]:
    """The short patches that stand near it, and the wheels as they pass it."""
    girder, (_, _, y, z) = verification.girder, toe.spots[0]
    wheels = (
        wheel
        for track in verification.tracks
        for wheel in track.footprints(min(max(toe.x, track.contact), girder.length - track.contact), Forces(1))
    )
    for patch in (patch for patch in (*verification.fixed_patches, *wheels) if patch.along < girder.section.height):
        strip = on_the_flange(girder, patch)
        beside = max(abs(patch.x - toe.x) - patch.along / 2, abs(strip.y - y) - strip.across / 2)
        if max(beside, abs(loaded_level(girder, strip.surface, toe.x) - z)) < girder.section.height / 4:
            yield patch


def _zones(verification: Verification, toe: Toe) -> tuple[FineZone, ...]:
    """From the toe to its far spot, and under the loads near it."""
    near, far = np.array([spot[1:] for spot in toe.spots[:2]])
    ends, size = [near - (far - near) / 2, far], _FIRST_SIZE * toe.thickness
    sizes = size if toe.component == X or toe.weld.places else _ALONG_A_WELD * toe.thickness, size, size
    if toe.gauging == "corner":
        # Both edges that meet there are read.
        ends = [2 * near - far + way * np.array([0, 1, 1]) * END_DISTANCES[1] for way in (-1, 1)]
        sizes = size, _AT_A_CORNER, _AT_A_CORNER
    x, y, z = map(tuple, np.sort(ends, axis=0).T.tolist())
    under_loads = (around_patch(verification.girder, patch) for patch in _loads_near(verification, toe))
    return tuple(dict.fromkeys([FineZone(x, y, z, sizes, on_lines=False), *under_loads]))


def _as_stress_ratios(toes: Sequence[Toe], damage: Damage) -> Array:
    return np.asarray(damage.sum ** [1 / toe.slope for toe in toes])


def _is_settled(utilisation: float, error: float, tolerance: float) -> bool:
    scale = max(utilisation, 1)
    is_decided = _DECIDED_BY * error <= abs(1 - utilisation) and error <= _ROUGHEST * tolerance * scale
    return error <= _PRECISE * tolerance * scale or is_decided


class _Search:
    def __init__(self, verification: Verification, fatigue: FatigueLoading, kind: str, progress: Progress) -> None:
        self.verification, self.fatigue, self.kind, self.progress = verification, fatigue, kind, progress
        self.close_up: CloseUp | None = None  # of the worst hot spot so far
        self._pictured = 0.0
        self.stations, self.lines, self.toes = (
            stations_of(verification),
            lines_across(verification.girder),
            toes_of(verification),
        )
        self.read_closely = set[Toe]()

    def scan(self) -> Array:
        """Each toe's utilisation."""
        zones = scan_zones(self.verification, singular_points(self.verification))
        comparison = replace(self.verification.bare_comparison, fine_zones=zones)
        model, places = Model(comparison, first_grid(comparison)), [*self.stations, *self.lines]
        self.progress(f"fatigue, scan of {len(self.toes):,} toes, {model.elements.unknowns:,} unknowns")
        histories = self.fatigue.histories(
            lambda moving_load: [*moving_load.travel, *moving_load.with_a_wheel_at(places)]
        )
        stresses = hot_spot_stresses(model, self.toes, histories.parts)
        return _as_stress_ratios(self.toes, worst_damage(self.toes, stresses, histories, self.fatigue))

    def may_miss(self, toe: Toe) -> float:
        """How many times too little the scan may read there.

        Its elements spread a shorter wheel over their own length, and are far too long for an edge's corner.
        """
        if toe.gauging == "corner":
            return math.inf
        if not any(_loads_near(self.verification, toe)):
            return _MAY_MISS
        girder, spreads = self.verification.girder, [1.0]
        for wheel in self.verification.sample_wheels:
            rail = girder.rail.worn_height if girder.rail and wheel.surface == "rail" else 0.0
            spreads.append(scan_length(girder, wheel) / (wheel.along + 2 * rail))
        return _MAY_MISS_BY_A_LOAD * max(spreads)

    def _positions(self, moving_load: MovingLoad, x: float) -> list[float]:
        girder = self.verification.girder
        near = [
            *(x + moving_load.track.contact * _WHEEL_STEPS),
            *(x + side * girder.section.height / 2 for side in (-1, 1)),
        ]
        return [
            *moving_load.travel,
            *moving_load.for_largest_moment(),
            *moving_load.with_a_wheel_at([*near, *panel_centres(girder), *girder.held_at]),
        ]

    def refined(self, toe: Toe, matters_from: float = 0.0) -> HotSpot | None:
        """The worst of that toe and its neighbours; None if the first mesh shows less than `matters_from`."""
        reach = 3 * toe.thickness
        toes = [
            t
            for t in self.toes
            if (t.weld, t.spots[0].plate) == (toe.weld, toe.spots[0].plate)
            and np.linalg.norm(np.subtract(t.spots[0][1:], toe.spots[0][1:])) < reach
        ]
        self.read_closely.update(t for t in toes if t.gauging != "corner" or toe.gauging == "corner")
        comparison, settings = (
            replace(self.verification.bare_comparison, local_zones=_zones(self.verification, toe)),
            self.verification.settings,
        )
        histories, meshes = (
            self.fatigue.histories(lambda moving_load: self._positions(moving_load, toe.x)),
            list[Damage](),
        )
        for number, grid in enumerate(grids := Grids(comparison, self.kind), 1):
            model = Model(comparison, grid)
            self.progress(
                f"hot spot at x = {toe.x:.0f}, {self.kind} mesh {number}, {model.elements.unknowns:,} unknowns"
            )
            stresses = hot_spot_stresses(model, toes, histories.parts)
            meshes.append(worst_damage(toes, stresses, histories, self.fatigue))
            found = self._record(toes, meshes)
            if number == 1 and found.utilisation < matters_from:
                return None
            if number >= LEAST_MESHES and _is_settled(
                found.utilisation, found.error * found.utilisation / max(found.range, 1e-9), settings.tolerance
            ):
                break
        if len(meshes) < LEAST_MESHES:
            raise TooLarge(grids.stopped_by)
        if found.utilisation > self._pictured:
            forces = forces_at_the_peak(model, stresses[:, _as_stress_ratios(toes, meshes[-1]).argmax()], histories)
            place = np.array([found.place.x, found.place.y, found.place.z])
            self.close_up = close_up(model, model.equations.solve(forces), place, _CLOSE_UP * found.thickness)
            self._pictured = found.utilisation
        return found

    def _record(self, toes: Sequence[Toe], meshes: Sequence[Damage]) -> HotSpot:
        """The counted cycles may change with the mesh too, so it is the utilisation that converges."""
        ratios = [_as_stress_ratios(toes, mesh) for mesh in meshes]
        n = int(np.lexsort((meshes[-1].range, ratios[-1]))[-1])
        toe, last, used = toes[n], meshes[-1], [float(each.max()) for each in ratios]
        history = (
            [float(last.range[n] * each / used[-1]) for each in used]
            if used[-1]
            else [float(mesh.range[n]) for mesh in meshes]
        )
        plate, x, y, z = toe.spots[0]
        return HotSpot(
            weld=toe.weld.name,
            joint=toe.weld.joint,
            place=Place(plate=plate, x=round(x, 1), y=round(y, 1), z=round(z, 1)),
            direction={X: "along", YZ: "shear"}.get(toe.component, "across"),
            is_in_a_throat=toe.gauging == "throat",
            gauging=toe.gauging,
            thickness=toe.thickness,
            category=getattr(self.fatigue.strengths, toe.category),
            range=last.range[n],
            cycles=last.cycles[n],
            utilisation=used[-1],
            error=mesh_error(history, RATIO, STRESS_ORDER, last.range[n]).error,
            history=history,
        )

    def _kind(self, toe: Toe) -> tuple[object, ...]:
        """Toes of one kind lie alike among plates, loads and elements, so the scan misses as much of each."""
        girder = self.verification.girder
        is_beside_a_line = min(abs(toe.x - line) for line in self.lines) < 1.5 * BESIDE_A_LINE * girder.section.height
        (start, end), middle = bay_at(girder, toe.x), sum(outline(girder, toe.x)[:2]) / 2
        bay = 0 if is_beside_a_line else round(math.log(end - start, _OTHER_BAY))
        loads = frozenset((patch.along, patch.across) for patch in _loads_near(self.verification, toe))
        plates = toe.spots[0].plate, round(toe.thickness), round(sizes_at(girder, toe.x).top_flange)
        corner = tuple(np.sign(np.subtract(toe.spots[0][2:], (0, middle)))) if toe.gauging == "corner" else ()
        return toe.weld.name, plates, toe.category, toe.gauging, corner, is_beside_a_line, bay, loads

    def suspects(self, used: Array) -> list[tuple[int, bool]]:
        """The worst toe of each kind, descending, and whether it leads its kind of joint."""
        worst: dict[tuple[object, ...], int] = {}
        for n in np.argsort(-used, kind="stable")[: max(np.count_nonzero(used), 1)].tolist():
            worst.setdefault(self._kind(self.toes[n]), n)
        leaders = {self.toes[n].weld.joint: n for n in reversed(worst.values())}
        leading = {n for joint, n in leaders.items() if joint not in (Joint.STIFFENER, Joint.EDGE)}
        return [(n, n in leading or n == used.argmax()) for n in worst.values()]


def search_fatigue(verification: Verification, kind: str, progress: Progress) -> tuple[FeFatigue, CloseUp | None]:
    """The worst of each kind of joint is refined, and any other that could fail while none is known to.

    The scan only rules out the toes that are far from their limit. A mesh of its own decides on each of the others.
    """
    assert verification.fatigue is not None
    search, hot_spots = _Search(verification, verification.fatigue, kind, progress), list[HotSpot]()
    welds, unverified = list[WeldFatigue](), []
    try:
        used = search.scan()
        welds = list(_weld_records(search.toes, used))
        for n, is_leading in search.suspects(used):
            toe, worst = search.toes[n], max((spot.utilisation for spot in hot_spots), default=0.0)
            could_fail = worst <= 1 and toe not in search.read_closely and used[n] > 1 / search.may_miss(toe)
            if could_fail and len(hot_spots) >= _MOST_HOT_SPOTS:
                unverified = [f"Hot spots by FE: more than {_MOST_HOT_SPOTS} kinds of toe are near their limit."]
            elif could_fail or is_leading:
                found = search.refined(toe, 0.0 if is_leading else min(worst, 1 / _FIRST_MESH_MAY_MISS))
                hot_spots += [found] if found else []
    except TooLarge as error:
        unverified = [f"Hot spots by FE, since {error}."]
    return FeFatigue(welds=welds, hot_spots=hot_spots, unverified=unverified), search.close_up
