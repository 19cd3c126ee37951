"""The search of a whole girder by the formulas, for the governing value of each effect that a verification asks for."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from analytic.beam.beam import Beam
from analytic.plates.local_plate import DEFLECTION_HARMONICS, STRESS_HARMONICS, LocalField
from analytic.search.diaphragms import bearing_under_the_rail
from analytic.search.distortion import DistortedField, Distortion
from analytic.search.frequencies import natural_frequencies
from analytic.search.lateral import lateral_buckling_of
from analytic.search.nominal import BeamStresses, stations_along
from analytic.search.panels import PanelBuckling
from analytic.search.stresses import FormulaStresses
from analytic.search.unverified import unverified_by_formulas
from analytic.search.unverified_stresses import unverified_stresses
from girdermodel.arrays import Array
from girdermodel.demands.demands import Demands
from girdermodel.demands.effects import DEFLECTIONS, STRESSES, Effect
from girdermodel.demands.records import FORMULAS, LATERAL_MODE, Governing, Place, Reaction, Unverified
from girdermodel.geometry.fittings import bays_of
from girdermodel.geometry.spots import Spot
from girdermodel.loading.load_cases import LoadCase, Loading
from girdermodel.loading.loads import Load, is_a_strut_force
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import patches_in, superposition
from girdermodel.verification.criteria import Criterion
from girdermodel.verification.deflections import deflection_gauges
from girdermodel.verification.envelopes import Envelope, merged_curve
from girdermodel.verification.reactions import reaction_ranges, uplift
from girdermodel.verification.verification import Verification

_EVEN_STATIONS = 61
_MOST_STATIONS = 900  # beyond this many wheel positions, an even row misses a peak by under 0.3 %
_POSITIONS_AT_ONCE = 64
# Shares of the critical load: from where an axial force counts, and up to where it amplifies a deflection further.
_LEAST_COMPRESSION = 1e-6
_NEAREST_BUCKLING = 0.99
LARGEST_FACTOR = 1e6  # the buckling factor of a girder that nothing compresses


class FormulaSearch:
    """A girder as a beam with shear, torsion and distortion, and on top of it the plates under each patch.

    `design` holds the load positions of the design loads. `rough` takes fewer harmonics for the plates' stresses and
    fewer positions of wheels, which is enough for an optimiser's steps.
    """

    def __init__(self, verification: Verification, rough: bool = False) -> None:
        self.verification = verification
        self.girder = verification.girder
        self.rough = rough
        self.beam = Beam(self.girder, verification.material, "tapered" if self.girder.taper else "walls")
        self.design = verification.load_positions("design", few=rough)

    @cached_property
    def distortion(self) -> Distortion | None:
        """The model of a box's distortion, or None where no design load distorts the section."""
        is_eccentric = any(patch.y or patch.lateral for position in self.design for patch in position.patches)
        return Distortion(self.beam) if is_eccentric and self.girder.section.is_closed else None

    @cached_property
    def _stresses(self) -> FormulaStresses:
        """The stresses under the design loads, with stations at every patch and diaphragm."""
        places = [x for patch in patches_in(self.design) for x in (patch.x, *patch.x_range)]
        if len(set(places)) > _MOST_STATIONS:
            places = [x for patch in self.verification.fixed_patches for x in (patch.x, *patch.x_range)]
            places += np.linspace(0, self.girder.length, _MOST_STATIONS).tolist()
        places += [x for bay in bays_of(self.girder) for x in bay]
        grid = BeamStresses(self.beam, self.distortion, stations_along(self.beam, places, _EVEN_STATIONS))
        harmonics = DEFLECTION_HARMONICS if self.rough else STRESS_HARMONICS
        return FormulaStresses(self.verification, grid, self.design, harmonics)

    def _load_cases(self, loading: Loading) -> list[LoadCase]:
        return [load_case for load_case in self.verification.load_cases if loading in load_case.loadings]

    def under(self, load_cases: Sequence[LoadCase]) -> "FormulaSearch":
        """Return the same search with these load cases as its design loads."""
        if list(load_cases) == self._load_cases("design"):
            return self
        as_design_loads = tuple(replace(load_case, loadings=frozenset({"design"})) for load_case in load_cases)
        return FormulaSearch(replace(self.verification, load_cases=as_design_loads), self.rough)

    @cached_property
    def as_written(self) -> "FormulaSearch":
        """The same search under the loads as they are written, without partial factors."""
        return self.under(self._load_cases("written"))

    def _checked_as_written(self, effects: Collection[Effect]) -> list[Effect]:
        """Return those of the effects whose limits hold for the loads as written."""
        criteria = self.verification.criteria_for(tuple(effects))
        return [criterion.effect for criterion in criteria if criterion.loading == "written"]

    def _is_asked(self, effect: Effect, effects: Collection[Effect]) -> bool:
        return effect in effects and effect in self.verification.criteria

    def _stress_envelopes(self, effects: Collection[Effect]) -> dict[Effect, list[Envelope]]:
        envelopes = {Effect.STRESS: [self._stresses.outer_fibre()]} if self._is_asked(Effect.STRESS, effects) else {}
        if any(effect in STRESSES and effect is not Effect.STRESS for effect in effects):
            envelopes |= self._stresses.in_the_plates()
        return {effect: of_effect for effect, of_effect in envelopes.items() if effect in effects}

    def envelopes(self, effects: Collection[Effect]) -> dict[Effect, list[Envelope]]:
        """Return the envelopes of those stresses and deflections among `effects` that have a criterion."""
        written = self._checked_as_written(effects)
        envelopes = self._stress_envelopes(set(effects) - set(written))
        if written:
            envelopes = self.as_written._stress_envelopes(written) | envelopes
        if self._is_asked(Effect.FLANGE_BENDING, effects):
            envelopes[Effect.FLANGE_BENDING] = [self._stresses.under_hoists()]
        if self._is_asked(Effect.DIAPHRAGM_BEARING, effects):
            envelopes[Effect.DIAPHRAGM_BEARING] = [bearing_under_the_rail(self.verification, self.design)]
        for criterion in self.verification.criteria_for(DEFLECTIONS):
            if criterion.effect in effects:
                envelopes[criterion.effect] = [self._deflection(criterion)]
        return envelopes

    def _displacements(self, loads: Sequence[Load], spots: Sequence[Spot], effect: Effect) -> Array:
        if effect is Effect.LOCAL_DEFLECTION:
            return LocalField(self.girder, self.verification.material, loads).displacements(spots)
        moved = self.beam.field(loads).displacements(spots)
        return moved + DistortedField(self.distortion, loads).displacements(spots) if self.distortion else moved

    def _wheels_in_the_longest_bay(self, loading: Loading) -> Iterator[LoadPosition]:
        """Yield the load positions with each wheel in the middle of the longest bay, where it bends the plates most."""
        middle = sum(max(bays_of(self.girder), key=lambda bay: bay[1] - bay[0])) / 2
        for load_case in self._load_cases(loading):
            for moving_load in load_case.moving_loads:
                yield from moving_load.load_positions(middle - offset for offset in moving_load.offsets)

    def _deflection(self, criterion: Criterion) -> Envelope:
        effect = criterion.effect
        load_positions = self.verification.load_positions(criterion.loading, few=self.rough)
        patches = self.verification.fixed_patches
        if effect is Effect.LOCAL_DEFLECTION:
            load_positions = [position for position in load_positions if position.moving_load is None]
            load_positions += self._wheels_in_the_longest_bay(criterion.loading)
            patches = patches_in(load_positions)
        where = deflection_gauges(self.girder, effect, patches)
        parts, factors = superposition(load_positions)
        of_parts = [where.read(self._displacements(part, where.spots, effect).ravel()) for part in parts]
        envelope = criterion.envelope(self.girder, self.verification.material, where.gauges)
        envelope.add(load_positions, self._amplification(load_positions, effect)[:, None] * (factors @ of_parts))
        return envelope

    def _amplification(self, load_positions: Sequence[LoadPosition], effect: Effect) -> Array:
        """Return 1/(1 − N/Ncr) for each load position, by which axial compression adds to a deflection (Timoshenko)."""
        factors = np.ones(len(load_positions))
        rows = [row for row, position in enumerate(load_positions) if any(map(is_a_strut_force, position.loads))]
        if rows and effect is not Effect.LOCAL_DEFLECTION:
            lateral, in_plane = lateral_buckling_of(self.beam).inverse_factors([load_positions[row] for row in rows])
            is_vertical = effect is Effect.DEFLECTION_VERTICAL
            of_critical = in_plane if is_vertical else np.where(in_plane > _LEAST_COMPRESSION, lateral, 0)
            factors[rows] = 1 / (1 - of_critical.clip(0, _NEAREST_BUCKLING))
        return factors

    def panel_buckling(self) -> Envelope:
        """Return the envelope of 1/αcr of the hinged panels, under the design loads."""
        return PanelBuckling(self._stresses).envelope()

    def lateral_buckling(self) -> tuple[float, Place]:
        """Return the largest 1/αcr of the girder as a whole under the design loads, and where it buckles."""
        member = lateral_buckling_of(self.beam)
        starts = range(0, len(self.design), _POSITIONS_AT_ONCE)
        inverse_factors = [member.inverse_factors(self.design[start : start + _POSITIONS_AT_ONCE]) for start in starts]
        worst = self.design[int(np.hstack(inverse_factors).max(axis=0).argmax())]
        inverse_factor, x = member.least(member.softenings([worst])[0])
        return inverse_factor, Place(plate=LATERAL_MODE, x=round(x, 1), case=worst.case, trolley=worst.trolley)

    @cached_property
    def _panel_and_lateral_buckling(self) -> tuple[Governing, tuple[float, Place]]:
        return self.panel_buckling().governing(), self.lateral_buckling()

    def buckling(self, effect: Effect = Effect.BUCKLING) -> Governing:
        """Return the least buckling factor of the hinged panels and the whole girder, against that effect's limit."""
        limit = self.verification.criteria[effect].limit
        panels, lateral = self._panel_and_lateral_buckling
        inverse_factor, place = max((panels.value, panels.place), lateral, key=lambda pair: pair[0])
        x, of_panels = panels.along
        along = [x, [round(limit * inverse, 4) for inverse in of_panels]]
        return Governing(value=1 / max(inverse_factor, 1 / LARGEST_FACTOR), limit=limit, place=place, along=along)

    @cached_property
    def support_forces(self) -> Array:
        """The forces and moments at the supports, as (design load positions, supports, 6)."""
        parts, factors = superposition(self.design)
        return np.tensordot(factors, [self.beam.support_forces(part) for part in parts], 1)

    def governing(self, effects: Collection[Effect]) -> dict[Effect, Governing]:
        """Return the governing value and its place, for those of the `effects` that have a criterion."""
        governing = {}
        for effect, envelopes in self.envelopes(effects).items():
            worst = max(envelopes, key=lambda envelope: envelope.utilisation.max())
            governing[effect] = worst.governing().model_copy(update={"along": merged_curve(envelopes)})
        if self._is_asked(Effect.UPLIFT, effects):
            governing[Effect.UPLIFT] = uplift(self.girder, self.design, self.support_forces)
        if Effect.BUCKLING in effects:
            governing[Effect.BUCKLING] = self.buckling()
        if Effect.WRITTEN_BUCKLING in self._checked_as_written(effects):
            governing[Effect.WRITTEN_BUCKLING] = self.as_written.buckling(Effect.WRITTEN_BUCKLING)
        return governing

    def _unverified(self, governing: Mapping[Effect, Governing]) -> Iterator[Unverified]:
        written = {effect: governing[effect] for effect in self._checked_as_written(governing) if effect in STRESSES}
        others = {effect: result for effect, result in governing.items() if effect not in written}
        yield from unverified_by_formulas(self._stresses, others)
        if written:
            yield from unverified_stresses(self.as_written._stresses, written)

    @cached_property
    def reactions(self) -> list[Reaction]:
        """The least and the largest force at each support, under the design loads."""
        return reaction_ranges(self.girder, self.support_forces)

    def demands(self, effects: Collection[Effect] = tuple(Effect), with_fe: bool = False) -> Demands:
        """Find the governing values of these effects, and the frequencies.

        Unless the formulas are used `with_fe`, it also lists what they cannot assess.
        """
        governing = self.governing(effects)
        return Demands(
            model=FORMULAS,
            governing=governing,
            frequencies=natural_frequencies(self.verification, self.beam),
            unverified=[] if with_fe else list(dict.fromkeys(self._unverified(governing))),
        )
