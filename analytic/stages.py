"""The chain of models from the published one to the refined one, each adding one effect."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from analytic.beam.beam import Beam
from analytic.beam.section_response import Theory
from analytic.plates.folded_plate import FoldedPlates
from analytic.plates.local_plate import LocalField
from analytic.search.distortion import DistortedField, Distortion
from girdermodel.arrays import Array
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fields import Field
from girdermodel.description.fittings import Diaphragms
from girdermodel.description.girder import Girder
from girdermodel.geometry.fittings import diaphragms_of, stiffeners_of, transverse_plates
from girdermodel.geometry.plates import kinks, outline, section_at
from girdermodel.geometry.resizing import prism
from girdermodel.geometry.spots import DIAPHRAGM, Spot
from girdermodel.loading.loads import Load, OwnWeight, Pressure, heaviest_plate_load


class Stage(NamedTuple):
    """`beam` gives the stage's frequencies and envelopes."""

    effect: str
    field: Callable[[Sequence[Load]], Field]
    beam: Beam


class Sum:
    """Fields added with factors."""

    def __init__(self, *terms: tuple[float, Field]) -> None:
        self.terms = terms

    def displacements(self, spots: Sequence[Spot]) -> Array:
        return np.asarray(sum(factor * field.displacements(spots) for factor, field in self.terms))

    def stresses(self, spots: Sequence[Spot]) -> Array:
        return np.asarray(sum(factor * field.stresses(spots) for factor, field in self.terms))


class _OnTwin:
    """A prismatic twin's field, read at the same place on the same plate."""

    def __init__(self, girder: Girder, twin: Girder, field: Field) -> None:
        self.girder, self.twin, self.field = girder, twin, field

    def _moved(self, spot: Spot) -> Spot:
        if spot.plate == DIAPHRAGM:
            return spot
        own, other = (section_at(girder, spot.x).named(spot.plate) for girder in (self.girder, self.twin))
        along, across = (spot.y, spot.z) if own.horizontal else (spot.z, spot.y)
        return Spot(
            spot.plate,
            spot.x,
            *other.point(other.start + (along - own.start) * other.width / own.width, across - own.level),
        )

    def displacements(self, spots: Sequence[Spot]) -> Array:
        return self.field.displacements([self._moved(spot) for spot in spots])

    def stresses(self, spots: Sequence[Spot]) -> Array:
        return self.field.stresses([self._moved(spot) for spot in spots])


def _is_a_folded_plate(comparison: Comparison) -> bool:
    """Its sine series holds one simple span, with full diaphragms, under forces across it on top."""
    girder, loads = comparison.girder, [load for loads in comparison.cases.values() for load in loads]
    tapers_in_plan = len({outline(girder, x)[2] for x in kinks(girder)}) > 1
    fitted = girder.rail or girder.steps or any(plate.opening or plate.depth for plate in transverse_plates(girder))
    on_top = all(
        isinstance(load, OwnWeight) or (isinstance(load, Pressure) and load.surface == "top" and not load.axial)
        for load in loads
    )
    return girder.is_one_simple_span and on_top and not (tapers_in_plan or fitted)


def _prismatic_twin(comparison: Comparison) -> Girder | None:
    """The girder on ideal supports with the section under the heaviest patch all along; None if that would mislead."""
    girder = comparison.girder
    if not _is_a_folded_plate(comparison):
        return None
    patches = [load for load in comparison.cases[comparison.first_case] if isinstance(load, Pressure)]
    top, bottom, width = outline(
        girder, max(patches, key=lambda p: abs(p.down) / p.along).x if patches else girder.length / 2
    )
    plates = diaphragms_of(girder)
    diaphragms = (
        Diaphragms.model_construct(thickness=plates[len(plates) // 2].thickness, at=tuple(p.x for p in plates))
        if plates
        else None
    )
    changes = {
        "bearing": None,
        "end_plate": None,
        "supports_at": None,
        "diaphragms": diaphragms,
        "stiffeners": stiffeners_of(girder),
    }
    return prism(girder, top - bottom, width).model_copy(update=changes)


def _with_local_plates(effect: str, comparison: Comparison, beam: Beam, printed: bool = False) -> Stage:
    def field(loads: Sequence[Load]) -> Field:
        return Sum((1, beam.field(loads)), (1, LocalField(comparison.girder, comparison.material, loads, printed)))

    return Stage(effect, field, beam)


def _with_folded_plates(effect: str, comparison: Comparison, beam: Beam, twin: Girder, thin: bool) -> Stage:
    """What folded plates add to the twin's beam is added to the real one. For a prismatic girder that is all of it."""
    folded = FoldedPlates(
        twin, comparison.material, [load for loads in comparison.cases.values() for load in loads], thin
    )
    twin_beam = Beam(twin, comparison.material, "walls")

    def field(loads: Sequence[Load]) -> Field:
        beyond_beam = Sum((1, folded.field(loads)), (-1, twin_beam.field(loads)))
        return Sum((1, beam.field(loads)), (1, _OnTwin(comparison.girder, twin, beyond_beam)))

    return Stage(effect, field, beam)


def published_stage(comparison: Comparison, printed: bool = False) -> Stage:
    """Crane rules bend flanges and webs only. Otherwise: a beam with shear, and Tepić's plates on top of it."""
    if comparison.plain_bending:
        beam = Beam(comparison.girder, comparison.material, "rules", twists=False)
        return Stage("published formula", beam.field, beam)
    theory: Theory = "webs" if comparison.girder.taper else "walls"
    return _with_local_plates(
        "published formula", comparison, Beam(comparison.girder, comparison.material, theory), printed
    )


def _with_distortion(stage: Stage) -> Stage:
    distortion = Distortion(stage.beam)
    return stage._replace(field=lambda loads: Sum((1, stage.field(loads)), (1, DistortedField(distortion, loads))))


def _refined_beams(comparison: Comparison) -> Iterator[Stage]:
    girder, material = comparison.girder, comparison.material
    if comparison.plain_bending:
        chain: list[tuple[str, Theory, bool]] = [
            ("stiffeners in the section", "bending", False),
            ("shear deformation", "walls", False),
            ("torsion from the eccentric rail", "walls", True),
        ]
        chain += [("sloping plates carry shear", "tapered", True)] if girder.taper else []
        for effect, theory, twists in chain:
            beam = Beam(girder, material, theory, twists)
            yield Stage(effect, beam.field, beam)
    elif girder.taper:
        yield _with_local_plates("shear in the flanges", comparison, Beam(girder, material, "walls"))
        yield _with_local_plates("sloping plates carry shear", comparison, Beam(girder, material, "tapered"))


def stages_of(comparison: Comparison, refined: bool = True) -> list[Stage]:
    """List the models from the published one to the most refined, each of which adds one effect."""
    stages = [published_stage(comparison), *(_refined_beams(comparison) if refined else ())]
    if comparison.with_distortion and comparison.girder.section.is_closed:
        stages = list(map(_with_distortion, stages))
    if refined and (twin := _prismatic_twin(comparison)):
        local = any(heaviest_plate_load(comparison.girder, loads) for loads in comparison.cases.values())
        effect = "moving joints and load spread in the webs" if local else "distortion, shear lag and load spread"
        stages.append(_with_folded_plates(effect, comparison, stages[-1].beam, twin, thin=True))
        stages.append(
            _with_folded_plates("transverse shear in the plates", comparison, stages[-1].beam, twin, thin=False)
        )
    return stages
