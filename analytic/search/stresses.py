"""Every stress effect by the formulas, over the whole girder and all load positions. Units N and mm."""

from collections.abc import Callable, Iterator, Sequence
from functools import lru_cache

import numpy as np

from analytic.plates.wheels import flange_stresses
from analytic.search.nominal import BeamStresses, Nominal
from analytic.search.patches import PatchStresses, bending_patches, flange_bending
from girdermodel.arrays import Array
from girdermodel.demands.effects import STRESSES, Effect
from girdermodel.description.girder import Girder
from girdermodel.loading.loads import Load, OwnWeight, Part, Pressure
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import patches_in, superposition
from girdermodel.units import GRAVITY
from girdermodel.verification.criteria import deflecting_lengths
from girdermodel.verification.envelopes import Envelope, Gauges, plane_von_mises, plate_effects
from girdermodel.verification.verification import Verification

_BETWEEN_INFLECTIONS = 0.7  # of a span: the least Le of one in figure 3.1 of EN 1993-1-5
_PARTS_KEPT = 400
_AT_ONCE = 16  # load positions whose stresses are held in memory together


def _sagging_lag(kappa: float) -> float:
    return 1 + 6.4 * kappa**2 if kappa <= 0.7 else 5.9 * kappa


def _hogging_lag(kappa: float) -> float:
    if kappa <= 0.02:
        return 1.0
    return 1 + 6 * (kappa - 1 / (2500 * kappa)) + 1.6 * kappa**2 if kappa <= 0.7 else 8.6 * kappa


def shear_lag(girder: Girder) -> float:
    """Peak over mean flange stress, 1/β of EN 1993-1-5, table 3.1, with κ = b0/Le. For an elastic flange.

    It is the largest of any span or support, with Le of figure 3.1.
    """
    section = girder.section
    half_width = max(section.spacing, max(section.flange_widths) - section.spacing) / 2
    spans = np.diff(girder.held_at)
    overhangs = [end - start for start, end, is_overhang in deflecting_lengths(girder) if is_overhang]
    hogging = [2 * length for length in (overhangs if len(spans) else [girder.length])]
    hogging += ((spans[1:] + spans[:-1]) / 4).tolist() + [spans.min() / 2 for _ in girder.clamped_at if len(spans)]
    sagging = spans * (_BETWEEN_INFLECTIONS if hogging else 1)
    return max(
        [*(_sagging_lag(half_width / each) for each in sagging), *(_hogging_lag(half_width / each) for each in hogging)]
    )


def _across_the_plates(gauges: Gauges, plates: Array, points: Array) -> Array:
    """Weights (points, gauges) that interpolate between the two nearest gauges of each point's plate and section."""
    weights = np.zeros((len(points), len(gauges.plates)))
    for row, (plate, point) in enumerate(zip(plates, points, strict=True)):
        nearest_x = gauges.points[np.abs(gauges.points[:, 0] - point[0]).argmin(), 0]
        own = np.flatnonzero((gauges.plates == plate) & (gauges.points[:, 0] == nearest_x))
        distances = np.linalg.norm(gauges.points[own] - point, axis=1) + 1e-9
        nearest = distances.argsort()[:2]
        weights[row, own[nearest]] = distances[nearest][::-1] / distances[nearest].sum()
    return weights


class FormulaStresses:
    """Fields are (load positions, x, plates, GAUGE_SHARES), on the stations of `grid`."""

    def __init__(
        self, verification: Verification, grid: BeamStresses, load_positions: Sequence[LoadPosition], harmonics: int
    ) -> None:
        self._harmonics = harmonics
        self.verification, self.grid, self.load_positions = verification, grid, load_positions
        self._loaded_flanges = {"top", *(patch.flange for patch in patches_in(load_positions))}
        # Load positions that share a part follow each other, so few parts need be kept.
        self._under = lru_cache(_PARTS_KEPT)(lambda part: np.array(grid.under(part)))
        self._pressed = lru_cache(_PARTS_KEPT)(lambda part: np.array(PatchStresses(verification, grid).pressed(part)))

    def _batches(self) -> list[slice]:
        return [slice(start, start + _AT_ONCE) for start in range(0, len(self.load_positions), _AT_ONCE)]

    def _summed(self, of_a_part: Callable[[Part], Array], rows: slice) -> Array:
        parts, factors = superposition(self.load_positions[rows])
        return np.asarray(np.tensordot(factors, [of_a_part(part) for part in parts], 1))

    def nominal(self, rows: slice) -> Nominal:
        """The beam's stresses in some load positions."""
        return Nominal(*self._summed(self._under, rows).swapaxes(0, 1))

    def across(self, rows: slice) -> Array:
        """The stress across each plate from the patches."""
        return self._summed(lambda part: self._pressed(part)[0], rows)

    def shear_near(self, x: float) -> float:
        """The beam's largest shear stress within half a height of there."""
        near = np.abs(self.grid.x - x) <= self.verification.girder.section.height / 2
        return max(float(np.abs(self.nominal(rows).shear[:, near]).max(initial=0)) for rows in self._batches())

    def _outer(self, rows: slice) -> Array:
        return self._summed(lambda part: self._under(part)[Nominal._fields.index("outer")], rows)

    def _deflection(self, rows: slice) -> Array:
        """A flat plate's bending under its own weight: 6M/t², with M = q b²/8, or q b²/2 for an outstand."""
        grid, (parts, factors) = self.grid, superposition(self.load_positions[rows])
        weights = [sum(abs(load.down) for load in part if isinstance(load, OwnWeight)) for part in parts]
        moment = np.array([1 / 2 if plate.free_edge else 1 / 8 for plate in grid.plates]) * grid.widths**2
        unit = 6 * self.verification.material.rho * GRAVITY * moment[..., None] * grid.horizontal / grid.thickness
        return np.asarray(np.multiply.outer(np.abs(factors) @ weights, unit))

    def _squeezed(self, across: Array) -> Array:
        """What σx a loaded flange shares with the web's edge under it, at most: ν times the stress `across` that."""
        on_the_webs = np.abs(across[..., ~self.grid.horizontal[:, 0], :]).max(axis=(-2, -1), keepdims=True)
        is_loaded = np.array([plate.kind in self._loaded_flanges for plate in self.grid.plates])[:, None]
        return np.asarray(self.verification.material.nu * on_the_webs * is_loaded)

    def _plate_stresses(self, rows: slice) -> tuple[Array, Array]:
        """Membrane and bending stresses."""
        beam = self.nominal(rows)
        across, local_shear = self._summed(self._pressed, rows).swapaxes(0, 1)
        nu, lag = self.verification.material.nu, shear_lag(self.verification.girder)
        # The flange holds the web's edge, so a wheel's pressure comes with ν times as much along the girder.
        along = lag * beam.along + nu * across * ~self.grid.horizontal
        # A sideways force pushes a flange on one side and pulls it on the other, so the worse sign counts.
        across = np.where(self.grid.horizontal, -np.sign(along) * np.abs(across), across)
        # The flange shares that: it is squeezed, and it bends to follow the web.
        to_face = lag * (beam.outer - beam.along) * self.grid.is_flange
        to_face = np.sign(beam.along) * (np.abs(to_face) + 2 * self._squeezed(across))
        shear = np.maximum(np.abs(beam.shear), np.abs(beam.shear + local_shear))
        lateral = beam.frame + np.where(beam.frame < 0, -1, 1) * self._deflection(rows)
        return np.array([along, across, shear]), np.array([to_face + nu * lateral, lateral, 0 * along])

    def _under_patches(self, row: int, loads: Sequence[Load]) -> tuple[Gauges, dict[Effect, Array]] | None:
        """Where a patch bends the plates: their bending on top of the beam's stresses, with the worse sign."""
        spots, local = flange_bending(self.verification.girder, self.verification.material, loads, self._harmonics)
        if not spots:
            return None
        gauges = self.grid.gauges
        names, points = np.array([spot.plate for spot in spots]), np.array([spot[1:] for spot in spots])
        weights = _across_the_plates(gauges, names, points)
        membrane, bending = (each.reshape(3, -1) @ weights.T for each in self._plate_stresses(slice(row, row + 1)))
        membrane[2] += np.abs(local[2])
        local[2] = 0
        both = [plate_effects(membrane, local + sign * bending) for sign in (-1, 1)]
        effects = {effect: np.maximum(*(np.abs(each[effect]) for each in both)) for effect in both[0]}
        return Gauges(names, points, gauges.thickness[weights.argmax(axis=1)]), effects

    def _empty(self, effect: Effect, gauges: Gauges) -> Envelope:
        return self.verification.criteria[effect].envelope(self.verification.girder, self.verification.material, gauges)

    def _stress_envelope(self, field_of: Callable[[slice], Array]) -> Envelope:
        envelope = self._empty(Effect.STRESS, self.grid.gauges)
        for rows in self._batches():
            envelope.add(self.load_positions[rows], field_of(rows).reshape(len(self.load_positions[rows]), -1))
        return envelope

    def outer_fibre(self) -> Envelope:
        return self._stress_envelope(self._outer)

    def outer_fibre_at_most(self) -> Envelope:
        """With shear lag and what the patches add, which FE's `stress` holds and M/W does not."""
        lag = shear_lag(self.verification.girder)
        return self._stress_envelope(lambda rows: lag * np.abs(self._outer(rows)) + self._squeezed(self.across(rows)))

    def _at_each_patch(self, wanted: Callable[[LoadPosition], list[Pressure]]) -> Iterator[tuple[int, Pressure, Array]]:
        """The load position's number, a patch, and the beam's stresses across the outer face of the flange under it."""
        kinds = np.array([plate.kind for plate in self.grid.plates])
        for rows in self._batches():
            patches = [wanted(load_position) for load_position in self.load_positions[rows]]
            for n, outer in enumerate(self._outer(rows) if any(patches) else ()):
                for patch in patches[n]:
                    station = np.abs(self.grid.x - patch.x).argmin()
                    yield rows.start + n, patch, outer[station, kinds == patch.flange].ravel()

    def _worst_for_bending_plates(self) -> list[int]:
        """A wheel bends the plates alike all along, so only its place with the largest beam stress is worked out."""
        best: dict[tuple[object, ...], tuple[float, int]] = {}
        for row, patch, outer in self._at_each_patch(
            lambda each: bending_patches(self.verification.girder, each.loads)
        ):
            key = self.load_positions[row].case, patch.y, patch.along, round(patch.down)
            best[key] = max(best.get(key, (0.0, row)), (float(np.abs(outer).max()), row))
        return sorted({row for _, row in best.values()})

    def under_hoists(self) -> Envelope:
        """The rule's local stresses in full, with either sign, on the least and the largest of the flange's own."""
        grid, girder = self.grid, self.verification.girder
        n = next(n for n, plate in enumerate(grid.plates) if plate.kind == "bottom")
        points = np.column_stack([grid.x, 0 * grid.x, grid.z[:, n, 0]])
        envelope = self._empty(
            Effect.FLANGE_BENDING, Gauges(np.full(len(points), "bottom_flange"), points, grid.thickness[:, n, 0])
        )

        def wheels(load_position: LoadPosition) -> list[Pressure]:
            track = load_position.moving_load.track if load_position.moving_load else None
            return [
                p
                for p in load_position.patches
                if track and track.is_underslung and (p.flange, p.along) == ("bottom", track.contact)
            ]

        for row, wheel, outer in self._at_each_patch(wheels):
            along, across = flange_stresses(girder, wheel).T
            worst = max(
                plane_von_mises(np.array([own + face * along, face * across, 0 * along])).max()
                for own in (outer.min(), outer.max())
                for face in (-1, 1)
            )
            envelope.add(
                [self.load_positions[row]], worst * (np.arange(len(points)) == np.abs(grid.x - wheel.x).argmin())[None]
            )
        return envelope

    def in_the_plates(self) -> dict[Effect, list[Envelope]]:
        """For each other effect, one envelope over the grid, and one more for each load case that bends the plates."""
        found = {effect: [self._empty(effect, self.grid.gauges)] for effect in STRESSES}
        del found[Effect.STRESS]
        for rows in self._batches():
            for effect, values in plate_effects(*self._plate_stresses(rows)).items():
                found[effect][0].add(self.load_positions[rows], values.reshape(len(values), -1))
        for row in self._worst_for_bending_plates():
            load_position = self.load_positions[row]
            if bent := self._under_patches(row, load_position.loads):
                for effect in (Effect.LOCAL_STRESS, Effect.VON_MISES):
                    found[effect].append(self._empty(effect, bent[0]))
                    found[effect][-1].add([load_position], bent[1][effect][None])
        return found
