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
    """One model of the chain: the `effect` that it adds, and its `field` under any loads.

    `beam` gives its frequencies and envelopes.
    """

    effect: str
    field: Callable[[Sequence[Load]], Field]
    beam: Beam


class Sum:
    """A field that is the sum of others, each with a factor."""

    def __init__(self, *terms: tuple[float, Field]) -> None:
        self.terms = terms

    def displacements(self, spots: Sequence[Spot]) -> Array:
        """Return the summed displacements, as (spots, 3)."""
        return np.asarray(sum(factor * field.displacements(spots) for factor, field in self.terms))

    def stresses(self, spots: Sequence[Spot]) -> Array:
        """Return the summed stresses, as (spots, 6)."""
        return np.asarray(sum(factor * field.stresses(spots) for factor, field in self.terms))


class _OnTwin:
    """The field of a girder's prismatic twin, read at the same share of the same plate's width."""

    def __init__(self, girder: Girder, twin: Girder, field: Field) -> None:
        self.girder = girder
        self.twin = twin
        self.field = field

    def _on_twin(self, spot: Spot) -> Spot:
        if spot.plate == DIAPHRAGM:
            return spot
        plate = section_at(self.girder, spot.x).named(spot.plate)
        twin_plate = section_at(self.twin, spot.x).named(spot.plate)
        along, through = (spot.y, spot.z) if plate.horizontal else (spot.z, spot.y)
        along_twin = twin_plate.start + (along - plate.start) * twin_plate.width / plate.width
        return Spot(spot.plate, spot.x, *twin_plate.point(along_twin, through - plate.level))

    def displacements(self, spots: Sequence[Spot]) -> Array:
        return self.field.displacements([self._on_twin(spot) for spot in spots])

    def stresses(self, spots: Sequence[Spot]) -> Array:
        return self.field.stresses([self._on_twin(spot) for spot in spots])


def _all_loads(comparison: Comparison) -> list[Load]:
    return [load for loads in comparison.cases.values() for load in loads]


def _suits_folded_plates(comparison: Comparison) -> bool:
    """Tell whether their sine series holds: for one simple span with full diaphragms, under transverse loads on top."""
    girder = comparison.girder
    tapers_in_plan = len({outline(girder, x)[2] for x in kinks(girder)}) > 1
    has_partial_diaphragms = any(plate.opening or plate.depth for plate in transverse_plates(girder))
    is_plain = not (tapers_in_plan or girder.rail or girder.steps or has_partial_diaphragms)
    is_loaded_on_top = all(
        isinstance(load, OwnWeight) or (isinstance(load, Pressure) and load.surface == "top" and not load.axial)
        for load in _all_loads(comparison)
    )
    return girder.is_one_simple_span and is_loaded_on_top and is_plain


def _prismatic_twin(comparison: Comparison) -> Girder | None:
    """Return the girder on ideal supports, with the section under the most intense patch all along.

    Return None where folded plates would mislead.
    """
    girder = comparison.girder
    if not _suits_folded_plates(comparison):
        return None
    patches = [load for load in comparison.cases[comparison.first_case] if isinstance(load, Pressure)]
    x = max(patches, key=lambda patch: abs(patch.down) / patch.along).x if patches else girder.length / 2
    top, bottom, width = outline(girder, x)
    diaphragms = None
    if plates := diaphragms_of(girder):
        middle = plates[len(plates) // 2]
        diaphragms = Diaphragms.model_construct(thickness=middle.thickness, at=tuple(plate.x for plate in plates))
    changes = {
        "bearing": None,
        "end_plate": None,
        "supports_at": None,
        "diaphragms": diaphragms,
        "stiffeners": stiffeners_of(girder),
    }
    return prism(girder, top - bottom, width).model_copy(update=changes)


def _with_local_plates(effect: str, comparison: Comparison, beam: Beam, printed: bool = False) -> Stage:
    """Return the stage of a beam with the plates' bending between their joints on top of it."""

    def field(loads: Sequence[Load]) -> Field:
        return Sum((1, beam.field(loads)), (1, LocalField(comparison.girder, comparison.material, loads, printed)))

    return Stage(effect, field, beam)


def _with_folded_plates(effect: str, comparison: Comparison, beam: Beam, twin: Girder, thin: bool) -> Stage:
    """Return the stage of a beam, plus what folded plates add to the beam of its prismatic twin.

    For a prismatic girder the two beams cancel, which leaves the folded plates alone.
    """
    folded = FoldedPlates(twin, comparison.material, _all_loads(comparison), thin)
    twin_beam = Beam(twin, comparison.material, "walls")

    def field(loads: Sequence[Load]) -> Field:
        beyond_beam = Sum((1, folded.field(loads)), (-1, twin_beam.field(loads)))
        return Sum((1, beam.field(loads)), (1, _OnTwin(comparison.girder, twin, beyond_beam)))

    return Stage(effect, field, beam)


def published_stage(comparison: Comparison, printed: bool = False) -> Stage:
    """Return the published model, which is the first of the chain.

    For the papers' cranes it is the bending of flanges and webs alone. Otherwise it is a beam with shear, and Tepić's
    plates on top of it; with `printed`, those are as in that paper's system (12).
    """
    if comparison.plain_bending:
        beam = Beam(comparison.girder, comparison.material, "rules", twists=False)
        return Stage("published formula", beam.field, beam)
    beam = Beam(comparison.girder, comparison.material, "webs" if comparison.girder.taper else "walls")
    return _with_local_plates("published formula", comparison, beam, printed)


def _with_distortion(stage: Stage) -> Stage:
    distortion = Distortion(stage.beam)
    return stage._replace(field=lambda loads: Sum((1, stage.field(loads)), (1, DistortedField(distortion, loads))))


def _refined_beams(comparison: Comparison) -> Iterator[Stage]:
    """Yield the stages that add to the published beam what it leaves out."""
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
        bends_a_plate = any(heaviest_plate_load(comparison.girder, loads) for loads in comparison.cases.values())
        effect = (
            "moving joints and load spread in the webs" if bends_a_plate else "distortion, shear lag and load spread"
        )
        beam = stages[-1].beam
        stages.append(_with_folded_plates(effect, comparison, beam, twin, thin=True))
        stages.append(_with_folded_plates("transverse shear in the plates", comparison, beam, twin, thin=False))
    return stages
