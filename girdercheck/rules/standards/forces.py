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


class NominalResponse(NamedTuple):
    """The nominal stresses and section forces at the stations, for some parts of the loads or some load positions.

    The first axis of each array counts those parts or positions. Stresses go on with (x, plates, GAUGE_SHARES), and
    section forces with (x,).

    Attributes:
        along, outer: σx in the mid-plane and on a flange's outer face, in MPa.
        shear: τ in MPa.
        frame: The stress across a plate from the bending of a box's section as a frame, in MPa.
        warping: The part of σx from torsion and distortion, in MPa.
        torsion_shear: The part of τ from torsion, in MPa.
        vertical_moment: The vertical moment in N·mm, positive where it sags.
        lateral_moment: The lateral moment in N·mm, positive where it pulls at y > 0.
        axial_force, shear_force: The axial force and the vertical shear force, in N.
        twist_rate: θ′ in rad/mm.
        force, pull, moment: What acts on the webs' edges; see `EdgeLoads`.
        hoist: The bottom flange's local stresses in MPa; see `hoist_stresses`.
        supports: The forces and moments at each support; see `Beam.support_forces`.
        rail_load: For each diaphragm, the force in N that the rail puts on it.
        racking: For each diaphragm, the shear strain of the distorted box.
    """

    along: Array
    outer: Array
    shear: Array
    frame: Array
    warping: Array
    torsion_shear: Array
    vertical_moment: Array
    lateral_moment: Array
    axial_force: Array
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
        """The four stresses that the formulas' search reads too."""
        return Nominal(self.along, self.outer, self.shear, self.frame)


class GirderStations:
    """The girder at the stations `x` where it is checked: its sections there, and the beam's response to loads.

    `support_length` is the length in mm over which a support without a diaphragm bears on the web.
    """

    def __init__(self, search: FormulaSearch, x: Array, support_length: float) -> None:
        self.support_length = support_length
        self.search = search
        self.verification = search.verification
        self.beam = search.beam
        self.x = x
        self.girder = search.girder
        self.material = search.verification.material
        self.grid = BeamStresses(search.beam, search.distortion, x)
        self.sections = [section_at(self.girder, at) for at in x]
        self.diaphragms = transverse_plates(self.girder)
        self.names = [plate.name for plate in self.grid.plates]
        self.of_a_part = lru_cache(_PARTS_KEPT)(self._of_a_part)
        self.modulus = given("E", self.material.E, "MPa", "Young's modulus")
        self.nu = given("ν", self.material.nu, "", "Poisson's ratio")

    def _of_a_part(self, part: Part) -> NominalResponse:
        beam = self.beam
        grid = self.grid
        field = self.beam.field(part)
        nominal = grid.under(part)
        resultants = field.resultants(self.x)
        diaphragms_x = np.array([plate.x for plate in self.diaphragms])
        racking = np.zeros(len(self.diaphragms))
        if distortion := self.search.distortion:
            racking = np.interp(diaphragms_x, distortion.x, 4 * distortion.under(part).rise / distortion.width)
        return NominalResponse(
            **nominal._asdict(),
            warping=nominal.along - grid.of_plane_sections(resultants),
            torsion_shear=grid.of_torsion(resultants),
            vertical_moment=-resultants[:, Column.MOMENT_BY_Z],
            lateral_moment=resultants[:, Column.MOMENT_BY_Y],
            axial_force=resultants[:, Column.AXIAL],
            shear_force=resultants[:, Column.SHEAR_Z],
            twist_rate=np.interp(self.x, beam.x, np.gradient(field.twist, beam.x)),
            **edge_loads(self.girder, self.material.nu, part, self.x)._asdict(),
            hoist=hoist_stresses(self.girder, part, self.x),
            supports=beam.support_forces(part)[: len(self.girder.held_at)],
            rail_load=wheels_on_diaphragms(self.girder, diaphragms_x, part) if len(diaphragms_x) else diaphragms_x,
            racking=racking,
        )

    def of_parts(self, parts: Sequence[Part]) -> NominalResponse:
        """Return the response to each part of the loads alone, with a factor of 1."""
        return NominalResponse(*map(np.array, zip(*map(self.of_a_part, parts), strict=True)))

    def under(self, load_positions: Sequence[LoadPosition]) -> NominalResponse:
        """Return the response in each load position, as the sum of its factored parts."""
        parts, factors = superposition(load_positions)
        return NominalResponse(*(np.tensordot(factors, field, 1) for field in self.of_parts(parts)))

    def station(self, x: float) -> int:
        """Return the number of the station nearest to `x` mm."""
        return int(np.abs(self.x - x).argmin())

    def thickness(self, name: str) -> Array:
        """Return the thickness in mm of the plate of that name, at each station."""
        return np.asarray(self.grid.thickness[:, self.names.index(name), 0])

    def strength(self, thickness: Array | float, symbol: str = "f_y") -> Term:
        """Return the yield strength in MPa of a plate `thickness` mm thick, as a term of the working."""
        return given(symbol, self.material.strength(thickness), "MPa", "yield strength at this thickness")

    @cached_property
    def web_edges(self) -> list[tuple[int, int, int, int]]:
        """The top and bottom edge of each web, each as four numbers.

        They are those of the web and the edge in `EdgeLoads`, and those of the plate and the gauge in the stress grid.
        """
        section = self.sections[0]
        edges = []
        for web, level in enumerate(section.web_levels):
            panels = [n for n, plate in enumerate(section.plates) if plate.kind == "web" and plate.level == level]
            edges += [(web, 0, panels[0], -1), (web, 1, panels[-1], 0)]
        return edges
