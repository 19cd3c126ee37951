"""A scan of every toe on one shell mesh, and then the worst of them on locally fine meshes of either model."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from boxgirder.arrays import Array
from boxgirder.fatigue.damage import Damage
from boxgirder.fatigue.life import Service
from boxgirder.geometry.fittings import transverse_plates
from boxgirder.geometry.plates import kinks
from boxgirder.geometry.seams import Joint
from boxgirder.progress import Progress
from boxgirder.study.loads import Pressure, loaded_level, on_the_flange
from boxgirder.study.passages import Passage, panel_centres
from boxgirder.study.placing import Forces
from boxgirder.study.records import LEAST_MESHES, FeFatigue, HotSpot, Place, WeldFatigue
from boxgirder.study.study import FineZone
from boxgirder.survey.survey import Survey
from fem.fatigue.toes import THROAT, Toe, X, toes_of
from fem.fatigue.wear import forces_at_the_peak, hot_spot_stresses, worst_damage
from fem.mesh.cost import Grids, TooLarge, first_grid
from fem.mesh.spacing import RATIO
from fem.model.girder_model import Model
from fem.results.close_up import CloseUp, close_up
from fem.results.mesh_error import STRESS_ORDER, mesh_error
from fem.search.singular import singular_points
from fem.search.zones import around_patch, scan_zones

_BESIDE_A_LINE = 1 / 8  # of the section's height, from a diaphragm, support or kink
_FIRST_SIZE, _ALONG_A_SEAM = 1.5, 3.0  # thicknesses, of the first mesh's elements at a toe
_WHEEL_STEPS = np.array([-2, -1, -0.5, 0, 0.5, 1, 2])  # wheel lengths about a toe
# The scan may read this many times too little, by a load and elsewhere. A toe is refined if that could make it fail.
_MAY_MISS_BY_A_LOAD, _MAY_MISS = 2.0, 1.4
_MOST_HOT_SPOTS = 16
_CLOSE_UP = 12.0  # thicknesses to each side of the toe
# Refinement ends at an error of so many tolerances; or so many errors from the limit, at up to so many tolerances.
_PRECISE, _DECIDED_BY, _ROUGHEST = 0.5, 4.0, 2.0


def _stations(survey: Survey) -> tuple[list[float], list[float]]:
    """Where lengthwise seams are read, and the lines across the girder that they keep clear of."""
    girder = survey.girder
    lines = sorted({*kinks(girder), *girder.held_at, *(plate.x for plate in transverse_plates(girder))})
    clear = _BESIDE_A_LINE * girder.section.height
    places = [*panel_centres(girder), *(x + side * clear for x in lines for side in (-1, 1))]
    places += [
        *(patch.x for patch in survey.fixed_patches),
        *((a + b) / 2 for a, b in pairwise(lines)),
    ]
    kept = {
        round(float(x), 1) for x in places if 0 < x < girder.length and min(abs(x - line) for line in lines) > clear / 2
    }
    return sorted(kept), lines


def _weld_records(toes: Sequence[Toe], used: Array) -> Iterator[WeldFatigue]:
    for seam, numbers in groupby(range(len(toes)), key=lambda n: toes[n].seam):
        by_place: dict[float, float] = {}
        for n in numbers:
            by_place[toes[n].x] = max(by_place.get(toes[n].x, 0.0), round(float(used[n]), 4))
        x, utilisation = zip(*sorted(by_place.items()), strict=True)
        yield WeldFatigue(
            weld=seam.name, joint=seam.joint, is_lengthwise=not seam.places, x=list(x), utilisation=list(utilisation)
        )


def _loads_near(survey: Survey, toe: Toe) -> Iterator[Pressure]:
    """The short patches that stand near it, and the wheels as they pass it."""
    girder, (_, _, y, z) = survey.girder, toe.spots[0]
    wheels = (
        wheel
        for track in survey.tracks
        for wheel in track.footprints(min(max(toe.x, track.contact), girder.length - track.contact), Forces(1))
    )
    for patch in (patch for patch in (*survey.fixed_patches, *wheels) if patch.along < girder.section.height):
        strip = on_the_flange(girder, patch)
        beside = max(abs(patch.x - toe.x) - patch.along / 2, abs(strip.y - y) - strip.across / 2)
        if max(beside, abs(loaded_level(girder, strip.surface, toe.x) - z)) < girder.section.height / 4:
            yield patch


def _zones(survey: Survey, toe: Toe) -> tuple[FineZone, ...]:
    """From the toe to its far spot, and under the loads near it."""
    near, far = np.array([spot[1:] for spot in toe.spots[:2]])
    x, y, z = map(tuple, np.sort([near - (far - near) / 2, far], axis=0).T.tolist())
    size = _FIRST_SIZE * toe.thickness
    sizes = size if toe.axis == X or toe.seam.places else _ALONG_A_SEAM * toe.thickness, size, size
    under_loads = (around_patch(survey.girder, patch) for patch in _loads_near(survey, toe))
    return tuple(dict.fromkeys([FineZone(x, y, z, sizes, on_lines=False), *under_loads]))


def _is_settled(utilisation: float, error: float, tolerance: float) -> bool:
    scale = max(utilisation, 1)
    is_decided = _DECIDED_BY * error <= abs(1 - utilisation) and error <= _ROUGHEST * tolerance * scale
    return error <= _PRECISE * tolerance * scale or is_decided


class _Search:
    def __init__(self, survey: Survey, service: Service, kind: str, progress: Progress) -> None:
        self.survey, self.service, self.kind, self.progress = survey, service, kind, progress
        self.close_up: CloseUp | None = None  # of the worst hot spot so far
        self._pictured = 0.0
        self.stations, self.lines = _stations(survey)
        self.toes = toes_of(survey.girder, self.stations, [*survey.fixed_patches, *survey.sample_wheels])

    def scan(self) -> Array:
        """Each toe's utilisation."""
        study = replace(self.survey.bare_study, fine_zones=scan_zones(self.survey, singular_points(self.survey)))
        model, places = Model(study, first_grid(study)), [*self.stations, *self.lines]
        self.progress(f"fatigue, scan of {len(self.toes):,} toes, {model.elements.unknowns:,} unknowns")
        histories = self.service.histories(lambda passage: [*passage.travel, *passage.with_a_wheel_at(places)])
        stresses = hot_spot_stresses(model, self.toes, histories.parts)
        return np.asarray(np.cbrt(worst_damage(self.toes, stresses, histories, self.service).sum))

    def _positions(self, passage: Passage, x: float) -> list[float]:
        girder = self.survey.girder
        near = [
            *(x + passage.track.contact * _WHEEL_STEPS),
            *(x + side * girder.section.height / 2 for side in (-1, 1)),
        ]
        return [
            *passage.travel,
            *passage.for_largest_moment(),
            *passage.with_a_wheel_at([*near, *panel_centres(girder), *girder.held_at]),
        ]

    def refined(self, toe: Toe) -> HotSpot:
        """The worst of that toe and those on the plate's other face or in its other direction."""
        reach = 3 * toe.thickness
        toes = [
            t
            for t in self.toes
            if (t.seam, t.spots[0].plate) == (toe.seam, toe.spots[0].plate)
            and np.linalg.norm(np.subtract(t.spots[0][1:], toe.spots[0][1:])) < reach
        ]
        study, settings = replace(self.survey.bare_study, local_zones=_zones(self.survey, toe)), self.survey.settings
        histories, meshes = self.service.histories(lambda passage: self._positions(passage, toe.x)), list[Damage]()
        for number, grid in enumerate(grids := Grids(study, self.kind), 1):
            model = Model(study, grid)
            self.progress(
                f"hot spot at x = {toe.x:.0f}, {self.kind} mesh {number}, {model.elements.unknowns:,} unknowns"
            )
            stresses = hot_spot_stresses(model, toes, histories.parts)
            meshes.append(worst_damage(toes, stresses, histories, self.service))
            found = self._record(toes, meshes)
            if number >= LEAST_MESHES and _is_settled(
                found.utilisation, found.error * found.utilisation / max(found.range, 1e-9), settings.tolerance
            ):
                break
        if len(meshes) < LEAST_MESHES:
            raise TooLarge(grids.stopped_by)
        if found.utilisation > self._pictured:
            forces = forces_at_the_peak(model, stresses[:, meshes[-1].sum.argmax()], histories)
            place = np.array([found.place.x, found.place.y, found.place.z])
            self.close_up = close_up(model, model.equations.solve(forces), place, _CLOSE_UP * found.thickness)
            self._pictured = found.utilisation
        return found

    def _record(self, toes: Sequence[Toe], meshes: Sequence[Damage]) -> HotSpot:
        """The counted cycles may change with the mesh too, so it is the utilisation that converges."""
        n = int(np.lexsort((meshes[-1].range, meshes[-1].sum))[-1])
        toe, last, used = toes[n], meshes[-1], [float(np.cbrt(mesh.sum.max())) for mesh in meshes]
        history = (
            [float(last.range[n] * each / used[-1]) for each in used]
            if used[-1]
            else [float(mesh.range[n]) for mesh in meshes]
        )
        plate, x, y, z = toe.spots[0]
        return HotSpot(
            weld=toe.seam.name,
            joint=toe.seam.joint,
            place=Place(plate=plate, x=round(x, 1), y=round(y, 1), z=round(z, 1)),
            direction="along" if toe.axis == X else "across",
            is_in_a_throat=toe.category == THROAT,
            thickness=toe.thickness,
            category=getattr(self.service.rules, toe.category),
            range=last.range[n],
            cycles=last.cycles[n],
            utilisation=used[-1],
            error=mesh_error(history, RATIO, STRESS_ORDER, last.range[n]).error,
            history=history,
        )

    def suspects(self, used: Array) -> list[tuple[int, bool]]:
        """The worst toe of each kind, descending, and whether it leads its kind of joint.

        The scan's mesh is finer beside a diaphragm than between two, so it ranks only those that lie alike.
        """
        worst: dict[tuple[object, ...], int] = {}
        reach = 1.5 * _BESIDE_A_LINE * self.survey.girder.section.height
        for n in np.argsort(-used, kind="stable").tolist():
            toe = self.toes[n]
            is_beside_a_line = min(abs(toe.x - line) for line in self.lines) < reach
            worst.setdefault((toe.seam.name, toe.spots[0].plate, round(toe.thickness), is_beside_a_line), n)
        leaders = {self.toes[n].seam.joint: n for n in reversed(worst.values())}
        leaders.pop(Joint.STIFFENER, None)
        return [(n, n in leaders.values() or n == used.argmax()) for n in worst.values()]


def search_fatigue(survey: Survey, kind: str, progress: Progress) -> tuple[FeFatigue, CloseUp | None]:
    """The worst of each kind of joint is refined, and any other that could fail while none is known to."""
    assert survey.service is not None
    search, hot_spots = _Search(survey, survey.service, kind, progress), list[HotSpot]()
    welds, gaps = list[WeldFatigue](), []
    try:
        used = search.scan()
        welds = list(_weld_records(search.toes, used))
        for n, is_leading in search.suspects(used):
            may_miss = _MAY_MISS_BY_A_LOAD if any(_loads_near(survey, search.toes[n])) else _MAY_MISS
            could_fail = may_miss * used[n] > 1 and all(spot.utilisation <= 1 for spot in hot_spots)
            if could_fail and len(hot_spots) >= _MOST_HOT_SPOTS:
                gaps = [f"Hot spots by FE: more than {_MOST_HOT_SPOTS} kinds of toe are near their limit."]
            elif could_fail or is_leading:
                hot_spots.append(search.refined(search.toes[n]))
    except TooLarge as error:
        gaps = [f"Hot spots by FE, since {error}."]
    return FeFatigue(welds=welds, hot_spots=hot_spots, gaps=gaps), search.close_up
