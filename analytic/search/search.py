"""The formulas' answer to a verification."""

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
from girdermodel.loading.load_cases import LoadCase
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
_AT_ONCE = 64
_SOME, _NEAREST_BUCKLING = 1e-6, 0.99  # of the critical load
LARGEST_FACTOR = 1e6  # stands for a girder that nothing compresses


class FormulaSearch:
    """A beam with shear, torsion and distortion, and on top of it the plates under each patch.

    `rough` takes fewer harmonics for the plates' stresses and fewer positions of wheels,
    which is enough for an optimiser's steps.
    """

    def __init__(self, verification: Verification, rough: bool = False) -> None:
        self._harmonics = DEFLECTION_HARMONICS if rough else STRESS_HARMONICS
        self.verification, self.girder = verification, verification.girder
        self.beam = Beam(
            verification.girder, verification.material, "tapered" if verification.girder.taper else "walls"
        )
        self.rough, self.design = rough, verification.load_positions("design", few=rough)

    @cached_property
    def distortion(self) -> Distortion | None:
        """None where nothing distorts the section."""
        eccentric = any(patch.y or patch.lateral for load_position in self.design for patch in load_position.patches)
        return Distortion(self.beam) if eccentric and self.girder.section.is_closed else None

    @cached_property
    def _stresses(self) -> FormulaStresses:
        places = [x for patch in patches_in(self.design) for x in (patch.x, *patch.x_range)]
        if len(set(places)) > _MOST_STATIONS:
            places = [x for patch in self.verification.fixed_patches for x in (patch.x, *patch.x_range)]
            places += np.linspace(0, self.girder.length, _MOST_STATIONS).tolist()
        places += [x for bay in bays_of(self.girder) for x in bay]
        grid = BeamStresses(self.beam, self.distortion, stations_along(self.beam, places, _EVEN_STATIONS))
        return FormulaStresses(self.verification, grid, self.design, self._harmonics)

    def under(self, load_cases: Sequence[LoadCase]) -> "FormulaSearch":
        """The same search with these load cases as its design loads."""
        if list(load_cases) == [each for each in self.verification.load_cases if "design" in each.loadings]:
            return self
        designed = tuple(replace(each, loadings=frozenset({"design"})) for each in load_cases)
        return FormulaSearch(replace(self.verification, load_cases=designed), self.rough)

    @cached_property
    def as_written(self) -> "FormulaSearch":
        return self.under([each for each in self.verification.load_cases if "written" in each.loadings])

    def _written(self, effects: Collection[Effect]) -> list[Effect]:
        """Those of them that are checked under the loads as written."""
        return [each.effect for each in self.verification.criteria_for(tuple(effects)) if each.loading == "written"]

    def _stress_envelopes(self, effects: Collection[Effect]) -> dict[Effect, list[Envelope]]:
        found = {Effect.STRESS: [self._stresses.outer_fibre()]} if Effect.STRESS in effects else {}
        if any(effect in STRESSES and effect not in found for effect in effects):
            found |= self._stresses.in_the_plates()
        return {effect: each for effect, each in found.items() if effect in effects}

    def envelopes(self, effects: Collection[Effect]) -> dict[Effect, list[Envelope]]:
        """Of those stresses and deflections among `effects` that the verification has criteria for."""
        written = self._written(effects)
        found = self._stress_envelopes(set(effects) - set(written))
        if written:
            found = self.as_written._stress_envelopes(written) | found
        if Effect.FLANGE_BENDING in effects and Effect.FLANGE_BENDING in self.verification.criteria:
            found[Effect.FLANGE_BENDING] = [self._stresses.under_hoists()]
        if Effect.DIAPHRAGM_BEARING in effects and Effect.DIAPHRAGM_BEARING in self.verification.criteria:
            found[Effect.DIAPHRAGM_BEARING] = [bearing_under_the_rail(self.verification, self.design)]
        for criterion in self.verification.criteria_for(DEFLECTIONS):
            if criterion.effect in effects:
                found[criterion.effect] = [self._deflection(criterion)]
        return found

    def _displacements(self, loads: Sequence[Load], spots: Sequence[Spot], effect: Effect) -> Array:
        if effect is Effect.LOCAL_DEFLECTION:
            return LocalField(self.girder, self.verification.material, loads).displacements(spots)
        moved = self.beam.field(loads).displacements(spots)
        return moved + DistortedField(self.distortion, loads).displacements(spots) if self.distortion else moved

    def _deflection(self, criterion: Criterion) -> Envelope:
        load_positions = self.verification.load_positions(criterion.loading, few=self.rough)
        patches = self.verification.fixed_patches
        if criterion.effect is Effect.LOCAL_DEFLECTION:
            # A wheel bends the plates most in the middle of the longest bay.
            middle = sum(max(bays_of(self.girder), key=lambda bay: bay[1] - bay[0])) / 2
            moving = [
                moving_load
                for case in self.verification.load_cases
                if criterion.loading in case.loadings
                for moving_load in case.moving_loads
            ]
            load_positions = [each for each in load_positions if each.moving_load is None]
            load_positions += [
                each for p in moving for each in p.load_positions(middle - offset for offset in p.offsets)
            ]
            patches = patches_in(load_positions)
        where = deflection_gauges(self.girder, criterion.effect, patches)
        parts, factors = superposition(load_positions)
        moved = [where.read(self._displacements(part, where.spots, criterion.effect).ravel()) for part in parts]
        envelope = criterion.envelope(self.girder, self.verification.material, where.gauges)
        envelope.add(load_positions, self._amplified(load_positions, criterion.effect)[:, None] * (factors @ moved))
        return envelope

    def _amplified(self, load_positions: Sequence[LoadPosition], effect: Effect) -> Array:
        """(load positions,): 1/(1 − N/Ncr), by which axial compression adds to the girder's deflection (Timoshenko)."""
        factors = np.ones(len(load_positions))
        struts = [n for n, each in enumerate(load_positions) if any(map(is_a_strut_force, each.loads))]
        if struts and effect is not Effect.LOCAL_DEFLECTION:
            lateral, in_plane = lateral_buckling_of(self.beam).inverse_factors([load_positions[n] for n in struts])
            inverse = in_plane if effect is Effect.DEFLECTION_VERTICAL else np.where(in_plane > _SOME, lateral, 0)
            factors[struts] = 1 / (1 - inverse.clip(0, _NEAREST_BUCKLING))
        return factors

    def panel_buckling(self) -> Envelope:
        return PanelBuckling(self._stresses).envelope()

    def lateral_buckling(self) -> tuple[float, Place]:
        """The inverse factor, and where."""
        lateral = lateral_buckling_of(self.beam)
        batches = (self.design[start : start + _AT_ONCE] for start in range(0, len(self.design), _AT_ONCE))
        cause = self.design[int(np.hstack([lateral.inverse_factors(batch) for batch in batches]).max(axis=0).argmax())]
        inverse, x = lateral.least(lateral.softenings([cause])[0])
        return inverse, Place(plate=LATERAL_MODE, x=round(x, 1), case=cause.case, trolley=cause.trolley)

    @cached_property
    def _buckles(self) -> tuple[Governing, tuple[float, Place]]:
        return self.panel_buckling().governing(), self.lateral_buckling()

    def buckling(self, effect: Effect = Effect.BUCKLING) -> Governing:
        """The least factor of the hinged panels and of the whole girder, against that effect's limit."""
        limit, (panels, lateral) = self.verification.criteria[effect].limit, self._buckles
        inverse, place = max((panels.value, panels.place), lateral, key=lambda pair: pair[0])
        x, inverses = panels.along
        along = [x, [round(limit * each, 4) for each in inverses]]
        return Governing(value=1 / max(inverse, 1 / LARGEST_FACTOR), limit=limit, place=place, along=along)

    @cached_property
    def support_forces(self) -> Array:
        """(design load positions, supports, 6)."""
        parts, factors = superposition(self.design)
        return np.tensordot(factors, [self.beam.support_forces(part) for part in parts], 1)

    def governing(self, effects: Collection[Effect]) -> dict[Effect, Governing]:
        found = {}
        for effect, envelopes in self.envelopes(effects).items():
            worst = max(envelopes, key=lambda envelope: envelope.utilisation.max())
            found[effect] = worst.governing().model_copy(update={"along": merged_curve(envelopes)})
        if Effect.UPLIFT in effects and Effect.UPLIFT in self.verification.criteria:
            found[Effect.UPLIFT] = uplift(self.girder, self.design, self.support_forces)
        if Effect.BUCKLING in effects:
            found[Effect.BUCKLING] = self.buckling()
        if Effect.WRITTEN_BUCKLING in self._written(effects):
            found[Effect.WRITTEN_BUCKLING] = self.as_written.buckling(Effect.WRITTEN_BUCKLING)
        return found

    def _unverified(self, governing: Mapping[Effect, Governing]) -> Iterator[Unverified]:
        written = {effect: governing[effect] for effect in self._written(governing) if effect in STRESSES}
        yield from unverified_by_formulas(
            self._stresses, {effect: each for effect, each in governing.items() if effect not in written}
        )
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
