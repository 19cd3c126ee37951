"""The hot-spot stress range and the damage at one weld toe, on meshes that are fine around it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
from typing_extensions import override

from fem.computing.progress import Progress
from fem.fatigue.damage import forces_at_the_peak, hot_spot_stresses, worst_damage
from fem.fatigue.readings import END_DISTANCES, YZ, Toe, X
from fem.mesh.grid import Grid
from fem.mesh.spacing import RATIO
from fem.model.girder_model import Model
from fem.results.close_up import CloseUp, close_up
from fem.results.convergence import Accuracy, MeshedAnalysis, allowed_in_a_check
from fem.results.mesh_error import STRESS_ORDER, mesh_error
from fem.search.zones import around_patch
from girdermodel.arrays import Array
from girdermodel.comparison.comparison import Comparison, FineZone
from girdermodel.demands.records import HotSpot, Place
from girdermodel.description.girder import Girder
from girdermodel.fatigue.damage import Damage
from girdermodel.loading.loads import Pressure, loaded_level, on_the_flange
from girdermodel.loading.moving_loads import MovingLoad, panel_centres
from girdermodel.loading.placing import Forces
from girdermodel.verification.verification import Verification

_FIRST_SIZE, _ALONG_A_WELD = 1.5, 3.0  # thicknesses, of the first mesh's elements at a toe
_AT_A_CORNER = 2.0  # mm, likewise, so that no reading lies in the element that touches it
_WHEEL_STEPS = np.array([-2, -1, -0.5, 0, 0.5, 1, 2])  # wheel lengths about a toe
_CLOSE_UP = 12.0  # thicknesses to each side of the toe
_ERROR_SHARE = 0.5  # of the tolerance, for a hot spot near its limit


def stress_ratios(toes: Sequence[Toe], damage: Damage) -> Array:
    """Turn each toe's Miner sum into a utilisation that grows like a stress, by the slope of its S-N curve."""
    return np.asarray(damage.sum ** [1 / toe.slope for toe in toes])


def loads_near(verification: Verification, toe: Toe) -> Iterator[Pressure]:
    """Give the short patches that stand near a toe, and the wheels as they pass it."""
    girder = verification.girder
    _, _, y, z = toe.spots[0]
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


def _fine_zones(verification: Verification, toe: Toe) -> tuple[FineZone, ...]:
    """Make the mesh fine from the toe to its far reading point, and under the loads near it."""
    near, far = np.array([spot[1:] for spot in toe.spots[:2]])
    ends = [near - (far - near) / 2, far]
    size = _FIRST_SIZE * toe.thickness
    sizes = size if toe.component == X or toe.weld.places else _ALONG_A_WELD * toe.thickness, size, size
    if toe.gauging == "corner":
        # Both edges that meet there are read.
        ends = [2 * near - far + way * np.array([0, 1, 1]) * END_DISTANCES[1] for way in (-1, 1)]
        sizes = size, _AT_A_CORNER, _AT_A_CORNER
    x, y, z = map(tuple, np.sort(ends, axis=0).T.tolist())
    under_loads = (around_patch(verification.girder, patch) for patch in loads_near(verification, toe))
    return tuple(dict.fromkeys([FineZone(x, y, z, sizes, on_lines=False), *under_loads]))


def _trolley_positions(girder: Girder, moving_load: MovingLoad, x: float) -> list[float]:
    """List the positions that give a toe at `x` its stress history: close together as a wheel passes it."""
    near = [
        *(x + moving_load.track.contact * _WHEEL_STEPS),
        *(x + side * girder.section.height / 2 for side in (-1, 1)),
    ]
    return [
        *moving_load.travel,
        *moving_load.for_largest_moment(),
        *moving_load.with_a_wheel_at([*near, *panel_centres(girder), *girder.held_at]),
    ]


class ToeMeshes(MeshedAnalysis):
    """One toe and its neighbours, which together are `toes`. `hot_spot` is the worst of them on the finest mesh.

    It `is_ruled_out`, and not refined, if the first mesh shows a utilisation below `matters_from`.
    """

    hot_spot: HotSpot
    _model: Model
    _stresses: Array

    def __init__(
        self,
        verification: Verification,
        toe: Toe,
        toes: Sequence[Toe],
        kind: str,
        matters_from: float,
        progress: Progress,
    ) -> None:
        assert verification.fatigue is not None
        self.kind = kind
        self.is_ruled_out = False
        self._fatigue = verification.fatigue
        self._x = toe.x
        self._toes = toes
        self._matters_from = matters_from
        self._progress = progress
        self._comparison = replace(verification.bare_comparison, local_zones=_fine_zones(verification, toe))
        self._histories = self._fatigue.histories(
            lambda moving_load: _trolley_positions(verification.girder, moving_load, toe.x)
        )
        self._damage_by_mesh: list[Damage] = []

    @override
    def to_be_meshed(self) -> list[Comparison]:
        return [self._comparison]

    @override
    def solve(self, level: int, grids: Sequence[Grid]) -> Mapping[str, Accuracy]:
        self._model = Model(self._comparison, grids[0])
        unknowns = self._model.elements.unknowns
        self._progress(f"hot spot at x = {self._x:.0f}, {self.kind} mesh {level + 1}, {unknowns:,} unknowns")
        self._stresses = hot_spot_stresses(self._model, self._toes, self._histories.parts)
        self._damage_by_mesh.append(worst_damage(self._toes, self._stresses, self._histories, self._fatigue))
        self.hot_spot = spot = self._worst_toe()
        self.is_ruled_out = level == 0 and spot.utilisation < self._matters_from
        if self.is_ruled_out:
            return {}
        error = spot.error * spot.utilisation / max(spot.range, 1e-9)
        allowed = allowed_in_a_check(spot.utilisation, 1.0, self._comparison.settings.tolerance, _ERROR_SHARE)
        return {spot.weld: Accuracy(level + 1, error, allowed)}

    def _worst_toe(self) -> HotSpot:
        """Record the worst toe. The counted cycles change with the mesh too, so the utilisation is what converges."""
        ratios = [stress_ratios(self._toes, damage) for damage in self._damage_by_mesh]
        utilisations = [float(on_a_mesh.max()) for on_a_mesh in ratios]
        finest = self._damage_by_mesh[-1]
        worst = int(np.lexsort((finest.range, ratios[-1]))[-1])
        if utilisations[-1]:
            history = [float(finest.range[worst] * utilisation / utilisations[-1]) for utilisation in utilisations]
        else:
            history = [float(damage.range[worst]) for damage in self._damage_by_mesh]
        toe = self._toes[worst]
        plate, x, y, z = toe.spots[0]
        return HotSpot(
            weld=toe.weld.name,
            joint=toe.weld.joint,
            place=Place(plate=plate, x=round(x, 1), y=round(y, 1), z=round(z, 1)),
            direction={X: "along", YZ: "shear"}.get(toe.component, "across"),
            is_in_a_throat=toe.gauging == "throat",
            gauging=toe.gauging,
            thickness=toe.thickness,
            category=getattr(self._fatigue.strengths, toe.category),
            range=finest.range[worst],
            cycles=finest.cycles[worst],
            utilisation=utilisations[-1],
            error=mesh_error(history, RATIO, STRESS_ORDER, finest.range[worst]).error,
            history=history,
        )

    def close_up(self) -> CloseUp:
        """Cut the hot spot out of the finest mesh, in the load position in which its stress peaks."""
        worst = stress_ratios(self._toes, self._damage_by_mesh[-1]).argmax()
        forces = forces_at_the_peak(self._model, self._stresses[:, worst], self._histories)
        place = np.array([self.hot_spot.place.x, self.hot_spot.place.y, self.hot_spot.place.z])
        return close_up(self._model, self._model.equations.solve(forces), place, _CLOSE_UP * self.hot_spot.thickness)
