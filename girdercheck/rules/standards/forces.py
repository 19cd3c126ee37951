"""The nominal forces and stresses that the checks read, at a row of stations. Units N, mm and MPa."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from analytic.beam.beam import Column
from analytic.search.diaphragms import wheels_on_diaphragms
from analytic.search.nominal import BeamStresses, Nominal
from analytic.search.search import FormulaSearch
from girdercheck.rules.standards.local_loads import edge_loads, hoist_stresses
from girdermodel.arrays import Array
from girdermodel.geometry.fittings import transverse_plates
from girdermodel.geometry.plates import section_at
from girdermodel.loading.loads import Part
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import superposition
from girdermodel.working.terms import Term, given

_PARTS_KEPT = 400


class Fields(NamedTuple):
    """Each has an axis for parts or load positions first. Stresses are (…, x, plates, GAUGE_SHARES), and forces (…, x).

    `sagging` is the vertical moment, and `swaying` the one that pulls at y > 0. `warping` is the part of σx from
    torsion and distortion, and `circling` the part of τ from torsion. `supports` is as `Beam.support_forces`.
    For each diaphragm there is the `rail_load` on it, and its `racking`: the shear strain of a distorted box.
    """

    along: Array
    outer: Array
    shear: Array
    frame: Array
    warping: Array
    circling: Array
    sagging: Array
    swaying: Array
    normal: Array
    shear_force: Array
    twist_rate: Array
    force: Array
    pull: Array
    moment: Array
    hoist: Array
    supports: Array
    rail_load: Array
    racking: Array

    @property
    def nominal(self) -> Nominal:
        return Nominal(self.along, self.outer, self.shear, self.frame)


class Demand:
    def __init__(self, search: FormulaSearch, x: Array, support_length: float) -> None:
        self.support_length = support_length
        self.search, self.verification, self.beam, self.x = search, search.verification, search.beam, x
        self.girder, self.material = search.girder, search.verification.material
        self.grid = BeamStresses(search.beam, search.distortion, x)
        self.sections = [section_at(self.girder, at) for at in x]
        self.diaphragms = transverse_plates(self.girder)
        self.names = [plate.name for plate in self.grid.plates]
        self.of_a_part = lru_cache(_PARTS_KEPT)(self._of_a_part)
        self.modulus = given("E", self.material.E, "MPa", "Young's modulus")
        self.nu = given("ν", self.material.nu, "", "Poisson's ratio")

    def _of_a_part(self, part: Part) -> Fields:
        beam, grid, field = self.beam, self.grid, self.beam.field(part)
        nominal, resultants = grid.under(part), field.resultants(self.x)
        at, racking = np.array([plate.x for plate in self.diaphragms]), np.zeros(len(self.diaphragms))
        if distortion := self.search.distortion:
            racking = np.interp(at, distortion.x, 4 * distortion.under(part).rise / distortion.width)
        return Fields(
            **nominal._asdict(),
            warping=nominal.along - grid.of_plane_sections(resultants),
            circling=grid.of_torsion(resultants),
            sagging=-resultants[:, Column.MOMENT_BY_Z],
            swaying=resultants[:, Column.MOMENT_BY_Y],
            normal=resultants[:, Column.AXIAL],
            shear_force=resultants[:, Column.SHEAR_Z],
            twist_rate=np.interp(self.x, beam.x, np.gradient(field.twist, beam.x)),
            **edge_loads(self.girder, self.material.nu, part, self.x)._asdict(),
            hoist=hoist_stresses(self.girder, part, self.x),
            supports=beam.support_forces(part)[: len(self.girder.held_at)],
            rail_load=wheels_on_diaphragms(self.girder, at, part) if len(at) else at,
            racking=racking,
        )

    def of_parts(self, parts: Sequence[Part]) -> Fields:
        return Fields(*map(np.array, zip(*map(self.of_a_part, parts), strict=True)))

    def under(self, load_positions: Sequence[LoadPosition]) -> Fields:
        parts, factors = superposition(load_positions)
        return Fields(*(np.tensordot(factors, field, 1) for field in self.of_parts(parts)))

    def station(self, x: float) -> int:
        return int(np.abs(self.x - x).argmin())

    def thickness(self, name: str) -> Array:
        """At each station."""
        return np.asarray(self.grid.thickness[:, self.names.index(name), 0])

    def strength(self, thickness: Array | float, symbol: str = "f_y") -> Term:
        return given(symbol, self.material.strength(thickness), "MPa", "yield strength at this thickness")

    @cached_property
    def web_edges(self) -> list[tuple[int, int, int, int]]:
        """For each edge of each web: its numbers in `EdgeLoads`, then its plate's and its gauge's in the grid."""
        section, found = self.sections[0], []
        for web, level in enumerate(section.web_levels):
            panels = [n for n, plate in enumerate(section.plates) if plate.kind == "web" and plate.level == level]
            found += [(web, 0, panels[0], -1), (web, 1, panels[-1], 0)]
        return found
