"""What the checks of a proof share, and the batches of load positions that they work through."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from analytic.search.lateral import lateral_buckling_of
from analytic.search.nominal import SIMPSON
from analytic.search.panel_layout import Panel
from analytic.search.panels import PanelBuckling, PanelState
from analytic.search.stresses import FormulaStresses, shear_lag
from girdercheck.rules.standards.constants import StandardConstants
from girdercheck.rules.standards.effective_section import CORNERS, LOADINGS, EffectiveSection
from girdercheck.rules.standards.forces import GirderStations, NominalResponse
from girdercheck.rules.standards.governing_checks import GoverningChecks, Where
from girdercheck.rules.standards.margins import Margins
from girdermodel.arrays import Array, Values
from girdermodel.demands.records import LATERAL_MODE, Governing
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.geometry.fittings import bay_at
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import superposition
from girdermodel.working.terms import Term, given, let

_AT_ONCE = 64  # load positions in a batch
_PARTS_KEPT = 400


class ProofContext:
    """What all checks of one proof share: the stations, the rule set's constants and margins, and FE's factors.

    `worst_checks` collects the results. `critical` is the least buckling factor that FE found, if it ran.
    `lateral_modes` are those of FE's factors, in any load case, at which the whole section moves.
    """

    def __init__(
        self,
        stations: GirderStations,
        constants: StandardConstants,
        margins: Margins,
        worst_checks: GoverningChecks,
        critical: Governing | None = None,
        lateral_modes: Sequence[Governing] = (),
    ) -> None:
        self.stations = stations
        self.constants = constants
        self.margins = margins
        self.worst_checks = worst_checks
        self.critical = critical
        self.stresses = FormulaStresses(stations.verification, stations.grid, worst_checks.load_positions, harmonics=0)
        self.panels = PanelBuckling(self.stresses)
        self.lateral = lateral_buckling_of(stations.beam)
        self._shear_beside = lru_cache(_PARTS_KEPT)(stations.grid.shear_beside)
        self.lateral_modes = [mode for mode in (critical, *lateral_modes) if mode and mode.place.plate == LATERAL_MODE]

    @cached_property
    def fe_over_beam(self) -> float:
        """The least ratio of FE's lateral factor to the beam's under the same loads; infinite if FE found none."""
        ratios = [np.inf]
        for mode in self.lateral_modes:
            trolley = mode.place.trolley or 0.0
            of_the_case = [
                position for position in self.worst_checks.load_positions if position.case == mode.place.case
            ]
            if of_the_case:
                nearest = min(of_the_case, key=lambda position: abs((position.trolley or 0.0) - trolley))
                ratios.append(mode.value * float(np.max(self.lateral.inverse_factors([nearest]))))
        return min(ratios)

    def with_the_shear_beside(
        self, response: NominalResponse, load_positions: Sequence[LoadPosition]
    ) -> NominalResponse:
        """Return the response with each plate's shear taken from the worse side of a wheel or a short patch."""
        parts, factors = superposition(load_positions)
        stress, force = (
            np.tensordot(factors, of_parts, 1) for of_parts in zip(*map(self._shear_beside, parts), strict=True)
        )
        before, after = response.shear + stress[:, 0], response.shear + stress[:, 1]
        is_before = (before**2 - after**2).sum(axis=-1, keepdims=True) > 0
        forces = response.shear_force + force[:, 0], response.shear_force + force[:, 1]
        return response._replace(
            shear=np.where(is_before, before, after), shear_force=np.where(forces[0] ** 2 > forces[1] ** 2, *forces)
        )

    def effective_section(self, section: CrossSection, length: float) -> EffectiveSection:
        """Return the effective section of a `section` in a bay `length` mm long."""
        return EffectiveSection(
            section, length, self.stations.material, self.constants.constant("column_imperfection", "α")
        )

    @cached_property
    def bay_lengths(self) -> Array:
        """The length in mm of the bay at each station. One on a diaphragm takes the longer of its two bays."""
        girder = self.stations.girder
        return np.array([max(np.ptp(bay_at(girder, x + side)) for side in (-1, 1)) for x in self.stations.x])

    @cached_property
    def unit_stresses(self) -> dict[str, Array]:
        """The stresses in MPa at (x, CORNERS) under a unit force or moment, for each of the LOADINGS."""
        known = dict[tuple[CrossSection, float], Array]()
        rows = []
        for length, section in zip(self.bay_lengths.tolist(), self.stations.sections, strict=True):
            if (key := (section, round(length))) not in known:
                effective = self.effective_section(section, length)
                known[key] = np.array(
                    [effective.corner_stresses(way, self.margins.effective_widths) for way in LOADINGS]
                )
            rows.append(known[key])
        return dict(zip(LOADINGS, np.swapaxes(rows, 0, 1), strict=True))

    def batches(self) -> Iterator["Batch"]:
        """Yield all load positions, in batches that are small enough to hold in memory."""
        return (
            Batch(self, slice(start, start + _AT_ONCE))
            for start in range(0, len(self.worst_checks.load_positions), _AT_ONCE)
        )


class CornerStresses(NamedTuple):
    """The stresses along the girder at the flanges' corners, in MPa, as (load positions, x, CORNERS).

    Attributes:
        major: From the vertical moment and the axial force. It is positive where it adds to the whole stress.
        minor: From lateral bending, warping and distortion, with its sign in the same way.
        axial_compression: The part of `major` from an axial force that compresses.
        bending: The size of what is left of `major` without that.
        fy: The yield strength at each corner.
        plates: The name of each corner's flange.
    """

    major: Term
    minor: Term
    axial_compression: Array
    bending: Array
    fy: Term
    plates: Array


class Batch:
    """Some load positions at all stations, with what several checks need of them.

    A check reads the stresses and forces here, and hands its value and limit to `offer`. `numbers` are those of the
    load positions among all of the proof, and `allowances` their factors on the ordinary limit on stress.
    """

    def __init__(self, context: ProofContext, rows: slice) -> None:
        self.context = context
        self.rows = rows
        self.stations = context.stations
        self.constants = context.constants
        self.margins = context.margins
        self.offer = context.worst_checks.offer
        self.load_positions = context.worst_checks.load_positions[rows]
        # A panel keeps the beam's own shear, since a load on a diaphragm has one side in each bay.
        self._of_the_beam = context.stations.under(self.load_positions)
        self.response = context.with_the_shear_beside(self._of_the_beam, self.load_positions)
        self.numbers = rows.start + np.arange(len(self.load_positions))
        self.allowances = np.array([position.allowance for position in self.load_positions])

    def allowance(self, dimensions: int = 2) -> Array:
        """Return the `allowances`, shaped for arrays of (load positions, …) with that many dimensions."""
        return self.allowances.reshape(-1, *[1] * (dimensions - 1))

    def where(self, plate: Values, dimensions: int = 2, x: Values = None) -> Where:
        """Return the place of each value in arrays of (load positions, x, …). By default `x` is every station."""
        more = [1] * (dimensions - 2)
        return Where(
            plate, np.reshape(self.stations.x if x is None else x, (-1, *more)), self.numbers.reshape(-1, 1, *more)
        )

    @cached_property
    def panel_states(self) -> list[tuple[Panel, tuple[float, float], Array, PanelState]]:
        """Each panel of each bay, with the bay's ends, which stations lie in it, and its stresses."""
        panels = self.context.panels
        return [
            (*in_a_bay, panels.state(*in_a_bay, self.rows, self._of_the_beam.nominal)) for in_a_bay in panels.panels
        ]

    @cached_property
    def mean_shears(self) -> Array:
        """The mean shear stress over each plate's width in MPa, as (load positions, x, plates)."""
        return np.asarray(self._of_the_beam.shear @ SIMPSON)

    @cached_property
    def corners(self) -> CornerStresses:
        """The stresses at the flanges' corners, on the effective section if the rule set uses one."""
        response = self.response
        grid = self.stations.grid
        unit = self.context.unit_stresses
        outermost = {kind: [n for n, plate in enumerate(grid.plates) if plate.kind == kind] for kind, _ in CORNERS}
        gauges = [0 if side < 0 else -1 for _, side in CORNERS]
        plates = [outermost[kind][gauge] for (kind, _), gauge in zip(CORNERS, gauges, strict=True)]
        axial_force = response.axial_force[..., None]
        vertical_moment = response.vertical_moment[..., None]
        lateral = response.lateral_moment[..., None]
        slope = np.array(
            [
                [(section.plates[n].depth / section.plates[n].thickness) ** 2 for n in plates]
                for section in self.stations.sections
            ]
        )
        per_force = slope * np.where(axial_force >= 0, unit["tension"], unit["compression"])
        per_vertical = -slope * np.where(vertical_moment >= 0, unit["sagging"], unit["hogging"])
        per_lateral = slope * np.where(lateral >= 0, unit["left"], unit["right"])
        warping = response.warping[:, :, plates, gauges]
        lag = shear_lag(self.stations.girder)
        sign = np.where(
            axial_force * per_force + lag * vertical_moment * per_vertical + lateral * per_lateral + warping < 0, -1, 1
        )

        def stress_from(
            force: Array, per_unit: Array, symbols: tuple[str, str], units: tuple[str, str], meaning: str
        ) -> Term:
            suffix = ",eff" if self.margins.effective_widths else ""
            acting = given(symbols[0], sign * np.sign(per_unit) * force, units[0], f"{meaning}, positive where it adds")
            return acting / given(symbols[1] + suffix, 1 / np.abs(per_unit), units[1], "for this corner")

        bending = stress_from(vertical_moment, per_vertical, ("M_y", "W_y"), ("N·mm", "mm³"), "vertical moment")
        major = bending / given("β", 1 / lag, "", "shear lag")
        if np.abs(axial_force).max() > 1:
            major = major + stress_from(axial_force, per_force, ("N", "A_s"), ("N", "mm²"), "axial force")
        minor = stress_from(lateral, per_lateral, ("M_z", "W_z"), ("N·mm", "mm³"), "lateral moment")
        minor = minor + given("σ_w", sign * warping, "MPa", "from warping and distortion")
        compression = np.maximum(-axial_force * per_force, 0)
        return CornerStresses(
            let("σ_y", major, "MPa", "from vertical bending"),
            let("σ_z", minor, "MPa", "from lateral bending and torsion"),
            compression,
            np.abs(major.value + sign * compression),
            self.stations.strength(grid.thickness[:, plates, 0]),
            np.array([f"{kind}_flange" for kind, _ in CORNERS]),
        )

    @cached_property
    def bending_use(self) -> Array:
        """The utilisation η1 in bending at the worst corner, as (load positions, x)."""
        corners = self.corners
        utilisation = (corners.major + corners.minor) / self.margins.stress(corners.fy, self.allowance(3))
        return np.asarray(utilisation.value.max(axis=-1))
