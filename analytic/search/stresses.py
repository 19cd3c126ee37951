"""Every stress effect by the formulas, over the whole girder and all load positions. Units N and mm."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache

import numpy as np

from analytic.plates.wheels import flange_stresses
from analytic.search.nominal import BeamStresses, Nominal
from analytic.search.patches import PatchStresses, bending_patches, flange_bending
from girdermodel.arrays import Array
from girdermodel.demands.effects import STRESSES, Effect
from girdermodel.description.girder import Girder
from girdermodel.loading.loads import OwnWeight, Part, Pressure
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import patches_in, superposition
from girdermodel.units import GRAVITY
from girdermodel.verification.criteria import deflecting_lengths
from girdermodel.verification.envelopes import Envelope, Gauges, plane_von_mises, plate_effects
from girdermodel.verification.verification import Verification

_BETWEEN_INFLECTIONS = 0.7  # of a span: the least Le of one in figure 3.1 of EN 1993-1-5
_PARTS_KEPT = 400
_POSITIONS_AT_ONCE = 16  # whose stresses are held in memory together


def _sagging_lag(kappa: float) -> float:
    """Return 1/β1 of EN 1993-1-5, table 3.1."""
    return 1 + 6.4 * kappa**2 if kappa <= 0.7 else 5.9 * kappa


def _hogging_lag(kappa: float) -> float:
    """Return 1/β2 of EN 1993-1-5, table 3.1."""
    if kappa <= 0.02:
        return 1.0
    return 1 + 6 * (kappa - 1 / (2500 * kappa)) + 1.6 * kappa**2 if kappa <= 0.7 else 8.6 * kappa


def shear_lag(girder: Girder) -> float:
    """Return the peak over the mean stress in an elastic flange: 1/β of EN 1993-1-5, table 3.1, with κ = b0/Le.

    It is the largest of any span or support, with Le of figure 3.1.
    """
    section = girder.section
    b_0 = max(section.spacing, max(section.flange_widths) - section.spacing) / 2
    spans = np.diff(girder.held_at)
    if len(spans):
        overhangs = [end - start for start, end, is_overhang in deflecting_lengths(girder) if is_overhang]
        hogging_lengths = [2 * overhang for overhang in overhangs]
        hogging_lengths += ((spans[1:] + spans[:-1]) / 4).tolist()
        hogging_lengths += [spans.min() / 2 for _ in girder.clamped_at]
    else:
        hogging_lengths = [2 * girder.length]
    sagging_lengths = spans * (_BETWEEN_INFLECTIONS if hogging_lengths else 1)
    in_spans = [_sagging_lag(b_0 / L_e) for L_e in sagging_lengths]
    at_supports = [_hogging_lag(b_0 / L_e) for L_e in hogging_lengths]
    return max(in_spans + at_supports)


def _interpolation_across(gauges: Gauges, plates: Array, points: Array) -> Array:
    """Return weights (points, gauges) that interpolate between the two nearest gauges across each point's plate."""
    weights = np.zeros((len(points), len(gauges.plates)))
    for row, (plate, point) in enumerate(zip(plates, points, strict=True)):
        nearest_x = gauges.points[np.abs(gauges.points[:, 0] - point[0]).argmin(), 0]
        candidates = np.flatnonzero((gauges.plates == plate) & (gauges.points[:, 0] == nearest_x))
        distances = np.linalg.norm(gauges.points[candidates] - point, axis=1) + 1e-9
        nearest = distances.argsort()[:2]
        weights[row, candidates[nearest]] = distances[nearest][::-1] / distances[nearest].sum()
    return weights


def _hoist_wheels(load_position: LoadPosition) -> list[Pressure]:
    """Return the wheels that run on the bottom flange."""
    track = load_position.moving_load.track if load_position.moving_load else None
    if not (track and track.is_underslung):
        return []
    return [patch for patch in load_position.patches if patch.flange == "bottom" and patch.along == track.contact]


class FormulaStresses:
    """The stresses at the gauges of a `grid`, in MPa. Arrays are (load positions, x, plates, GAUGE_SHARES).

    `rows` are slices of the `load_positions`. `harmonics` are those of the local plate model.
    """

    def __init__(
        self, verification: Verification, grid: BeamStresses, load_positions: Sequence[LoadPosition], harmonics: int
    ) -> None:
        self.verification = verification
        self.grid = grid
        self.load_positions = load_positions
        self._harmonics = harmonics
        self._loaded_flanges = {"top", *(patch.flange for patch in patches_in(load_positions))}
        # Load positions that share a part follow each other, so few parts need be kept.
        self._of_the_beam = lru_cache(_PARTS_KEPT)(lambda part: np.array(grid.under(part)))
        self._of_patches = lru_cache(_PARTS_KEPT)(lambda part: np.array(PatchStresses(verification, grid).under(part)))

    def _batches(self) -> list[slice]:
        starts = range(0, len(self.load_positions), _POSITIONS_AT_ONCE)
        return [slice(start, start + _POSITIONS_AT_ONCE) for start in starts]

    def _summed(self, of_a_part: Callable[[Part], Array], rows: slice) -> Array:
        """Superpose the stresses of the parts that each load position is made of."""
        parts, factors = superposition(self.load_positions[rows])
        return np.asarray(np.tensordot(factors, [of_a_part(part) for part in parts], 1))

    def nominal(self, rows: slice) -> Nominal:
        """Return the stresses of beam theory."""
        return Nominal(*self._summed(self._of_the_beam, rows).swapaxes(0, 1))

    def across(self, rows: slice) -> Array:
        """Return the membrane stress across each plate from the patches, tension positive."""
        return self._summed(lambda part: self._of_patches(part)[0], rows)

    def shear_near(self, x: float) -> float:
        """Return the beam's largest shear stress within half a height of `x`, in any load position."""
        is_near = np.abs(self.grid.x - x) <= self.verification.girder.section.height / 2
        return max(float(np.abs(self.nominal(rows).shear[:, is_near]).max(initial=0)) for rows in self._batches())

    def _outer(self, rows: slice) -> Array:
        """Return `Nominal.outer` alone."""
        return self._summed(lambda part: self._of_the_beam(part)[Nominal._fields.index("outer")], rows)

    def _own_weight_bending(self, rows: slice) -> Array:
        """Return a flat plate's bending under its own weight: 6M/t², with M = q b²/8, or q b²/2 for an outstand."""
        grid = self.grid
        parts, factors = superposition(self.load_positions[rows])
        gravities = [sum(abs(load.down) for load in part if isinstance(load, OwnWeight)) for part in parts]
        moment_per_q = np.array([1 / 2 if plate.free_edge else 1 / 8 for plate in grid.plates]) * grid.widths**2
        rho = self.verification.material.rho
        at_one_g = 6 * rho * GRAVITY * moment_per_q[..., None] * grid.horizontal / grid.thickness
        return np.asarray(np.multiply.outer(np.abs(factors) @ gravities, at_one_g))

    def _shared_with_the_web(self, across: Array) -> Array:
        """Return the most σx that a loaded flange shares with the web's edge: ν times the stress `across` the web."""
        in_the_webs = np.abs(across[..., ~self.grid.horizontal[:, 0], :]).max(axis=(-2, -1), keepdims=True)
        is_loaded = np.array([plate.kind in self._loaded_flanges for plate in self.grid.plates])[:, None]
        return np.asarray(self.verification.material.nu * in_the_webs * is_loaded)

    def _plate_stresses(self, rows: slice) -> tuple[Array, Array]:
        """Return the membrane and the bending stresses, each with a first axis for along, across and shear."""
        grid = self.grid
        nu = self.verification.material.nu
        lag = shear_lag(self.verification.girder)
        beam = self.nominal(rows)
        across, patch_shear = self._summed(self._of_patches, rows).swapaxes(0, 1)

        # The flange holds the web's edge, so a wheel's pressure comes with ν times as much along the girder.
        along = lag * beam.along + nu * across * ~grid.horizontal
        # A lateral force pushes a flange on one side and pulls it on the other, so the worse sign counts.
        across = np.where(grid.horizontal, -np.sign(along) * np.abs(across), across)
        shear = np.maximum(np.abs(beam.shear), np.abs(beam.shear + patch_shear))

        # The flange shares the web's σx twice over at its face: it is squeezed, and it bends to follow the web.
        mid_plane_to_face = lag * (beam.outer - beam.along) * grid.is_flange
        bending_along = np.sign(beam.along) * (np.abs(mid_plane_to_face) + 2 * self._shared_with_the_web(across))
        bending_across = beam.frame + np.where(beam.frame < 0, -1, 1) * self._own_weight_bending(rows)
        membrane = np.array([along, across, shear])
        return membrane, np.array([bending_along + nu * bending_across, bending_across, 0 * along])

    def _under_patches(self, row: int) -> tuple[Gauges, dict[Effect, Array]] | None:
        """Return gauges and stresses where a load position's patches bend the plates, or None if none does.

        Their bending comes on top of the beam's stresses, with the worse sign.
        """
        girder, material = self.verification.girder, self.verification.material
        spots, local = flange_bending(girder, material, self.load_positions[row].loads, self._harmonics)
        if not spots:
            return None
        gauges = self.grid.gauges
        plates = np.array([spot.plate for spot in spots])
        points = np.array([spot[1:] for spot in spots])
        weights = _interpolation_across(gauges, plates, points)
        on_the_grid = self._plate_stresses(slice(row, row + 1))
        membrane, bending = (stresses.reshape(3, -1) @ weights.T for stresses in on_the_grid)
        # The plate's twisting adds to the size of the shear, on one face or the other.
        membrane[2] += np.abs(local[2])
        local[2] = 0
        opposing, adding = (plate_effects(membrane, local + sign * bending) for sign in (-1, 1))
        effects = {effect: np.maximum(np.abs(opposing[effect]), np.abs(adding[effect])) for effect in opposing}
        return Gauges(plates, points, gauges.thickness[weights.argmax(axis=1)]), effects

    def _empty_envelope(self, effect: Effect, gauges: Gauges) -> Envelope:
        return self.verification.criteria[effect].envelope(self.verification.girder, self.verification.material, gauges)

    def _stress_envelope(self, stress_in: Callable[[slice], Array]) -> Envelope:
        envelope = self._empty_envelope(Effect.STRESS, self.grid.gauges)
        for rows in self._batches():
            envelope.add(self.load_positions[rows], stress_in(rows).reshape(len(self.load_positions[rows]), -1))
        return envelope

    def outer_fibre(self) -> Envelope:
        """Return the envelope of the beam's σx at the flanges' outer faces."""
        return self._stress_envelope(self._outer)

    def outer_fibre_at_most(self) -> Envelope:
        """Return `outer_fibre` with shear lag and what the patches add, which FE's `stress` holds and M/W does not."""
        lag = shear_lag(self.verification.girder)
        return self._stress_envelope(
            lambda rows: lag * np.abs(self._outer(rows)) + self._shared_with_the_web(self.across(rows))
        )

    def _at_patches(self, chosen: Callable[[LoadPosition], list[Pressure]]) -> Iterator[tuple[int, Pressure, Array]]:
        """Yield each `chosen` patch after its load position's row, with the beam's σx across the flange's face."""
        kinds = np.array([plate.kind for plate in self.grid.plates])
        for rows in self._batches():
            patches = [chosen(load_position) for load_position in self.load_positions[rows]]
            for in_batch, outer in enumerate(self._outer(rows) if any(patches) else ()):
                for patch in patches[in_batch]:
                    station = np.abs(self.grid.x - patch.x).argmin()
                    yield rows.start + in_batch, patch, outer[station, kinds == patch.flange].ravel()

    def _worst_for_bending_plates(self) -> list[int]:
        """Return the load positions in which the plates' bending is worked out, as rows.

        A wheel bends the plates alike all along, so only its position with the largest beam stress is needed.
        """
        girder = self.verification.girder
        worst: dict[tuple[object, ...], tuple[float, int]] = {}
        for row, patch, outer in self._at_patches(lambda position: bending_patches(girder, position.loads)):
            wheel = self.load_positions[row].case, patch.y, patch.along, round(patch.down)
            worst[wheel] = max(worst.get(wheel, (0.0, row)), (float(np.abs(outer).max()), row))
        return sorted({row for _, row in worst.values()})

    def under_hoists(self) -> Envelope:
        """Return the envelope of the von Mises stress in the bottom flange, under a hoist's wheels.

        The local stresses of EN 1993-6 count in full, on either face, on top of the beam's least and largest there.
        """
        grid = self.grid
        flange = next(number for number, plate in enumerate(grid.plates) if plate.kind == "bottom")
        points = np.column_stack([grid.x, 0 * grid.x, grid.z[:, flange, 0]])
        gauges = Gauges(np.full(len(points), "bottom_flange"), points, grid.thickness[:, flange, 0])
        envelope = self._empty_envelope(Effect.FLANGE_BENDING, gauges)
        for row, wheel, outer in self._at_patches(_hoist_wheels):
            along, across = flange_stresses(self.verification.girder, wheel).T
            worst = max(
                plane_von_mises(np.array([of_the_beam + face * along, face * across, 0 * along])).max()
                for of_the_beam in (outer.min(), outer.max())
                for face in (-1, 1)
            )
            is_under_wheel = np.arange(len(points)) == np.abs(grid.x - wheel.x).argmin()
            envelope.add([self.load_positions[row]], worst * is_under_wheel[None])
        return envelope

    def in_the_plates(self) -> dict[Effect, list[Envelope]]:
        """Return the envelopes of every stress that has a criterion, but that of `outer_fibre`.

        Each has one over the grid. The stresses on a face get one more for each load position that bends the plates.
        """
        effects: Iterable[Effect] = (
            effect for effect in STRESSES if effect in self.verification.criteria and effect is not Effect.STRESS
        )
        envelopes = {effect: [self._empty_envelope(effect, self.grid.gauges)] for effect in effects}
        for rows in self._batches():
            for effect, values in plate_effects(*self._plate_stresses(rows)).items():
                if effect in envelopes:
                    envelopes[effect][0].add(self.load_positions[rows], values.reshape(len(values), -1))
        for row in self._worst_for_bending_plates():
            if under_patches := self._under_patches(row):
                gauges, stresses = under_patches
                for effect in (Effect.LOCAL_STRESS, Effect.VON_MISES):
                    envelope = self._empty_envelope(effect, gauges)
                    envelope.add([self.load_positions[row]], stresses[effect][None])
                    envelopes[effect].append(envelope)
        return envelopes
