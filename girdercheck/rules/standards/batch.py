"""Some load positions at all stations, with what several checks need of them."""

from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from analytic.search.lateral import lateral_buckling_of
from analytic.search.nominal import SIMPSON
from analytic.search.panels import Panel, PanelBuckling, PanelState
from analytic.search.stresses import FormulaStresses, shear_lag
from girdercheck.rules.standards.constants import StandardConstants
from girdercheck.rules.standards.effective_section import CORNERS, LOADINGS, EffectiveSection
from girdercheck.rules.standards.forces import Demand, Fields
from girdercheck.rules.standards.governing_checks import GoverningChecks, Where
from girdercheck.rules.standards.margins import Margins
from girdermodel.arrays import Array, Values
from girdermodel.demands.records import LATERAL_MODE, Governing
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.geometry.fittings import bay_at
from girdermodel.loading.moving_loads import LoadPosition
from girdermodel.loading.superposition import superposition
from girdermodel.working.terms import Term, given, let

_AT_ONCE = 64
_PARTS_KEPT = 400


class Setting:
    """What all batches of one proof share. `critical` is the least buckling factor that FE found, if it ran.

    `lateral_modes` are those of FE's factors, in any load case, at which the whole section moves.
    """

    def __init__(
        self,
        demand: Demand,
        constants: StandardConstants,
        margins: Margins,
        worst_checks: GoverningChecks,
        critical: Governing | None = None,
        lateral_modes: Sequence[Governing] = (),
    ) -> None:
        self.demand, self.constants, self.margins = demand, constants, margins
        self.worst_checks, self.critical = worst_checks, critical
        self.stresses = FormulaStresses(demand.verification, demand.grid, worst_checks.load_positions, harmonics=0)
        self.panels, self.lateral = PanelBuckling(self.stresses), lateral_buckling_of(demand.beam)
        self._shear_beside = lru_cache(_PARTS_KEPT)(demand.grid.shear_beside)
        self.lateral_modes = [mode for mode in (critical, *lateral_modes) if mode and mode.place.plate == LATERAL_MODE]

    @cached_property
    def fe_over_beam(self) -> float:
        """The least ratio of FE's lateral factor to the beam's under the same loads; infinite if FE found none."""
        ratios = [np.inf]
        for mode in self.lateral_modes:
            trolley = mode.place.trolley or 0.0
            of_the_case = [each for each in self.worst_checks.load_positions if each.case == mode.place.case]
            if of_the_case:
                nearest = min(of_the_case, key=lambda each: abs((each.trolley or 0.0) - trolley))
                ratios.append(mode.value * float(np.max(self.lateral.inverse_factors([nearest]))))
        return min(ratios)

    def with_the_shear_beside(self, fields: Fields, load_positions: Sequence[LoadPosition]) -> Fields:
        """Under a wheel or a short patch, each plate gets the shear of the worse side."""
        parts, factors = superposition(load_positions)
        stress, force = (np.tensordot(factors, each, 1) for each in zip(*map(self._shear_beside, parts), strict=True))
        before, after = fields.shear + stress[:, 0], fields.shear + stress[:, 1]
        is_before = (before**2 - after**2).sum(axis=-1, keepdims=True) > 0
        forces = fields.shear_force + force[:, 0], fields.shear_force + force[:, 1]
        return fields._replace(
            shear=np.where(is_before, before, after), shear_force=np.where(forces[0] ** 2 > forces[1] ** 2, *forces)
        )

    def effective_section(self, section: CrossSection, length: float) -> EffectiveSection:
        return EffectiveSection(
            section, length, self.demand.material, self.constants.constant("column_imperfection", "α")
        )

    @cached_property
    def bay_lengths(self) -> Array:
        """(x,). A station on a diaphragm takes the longer of its two bays."""
        girder = self.demand.girder
        return np.array([max(np.ptp(bay_at(girder, x + side)) for side in (-1, 1)) for x in self.demand.x])

    @cached_property
    def unit_stresses(self) -> dict[str, Array]:
        """For each of the LOADINGS: (x, CORNERS)."""
        known, rows = dict[tuple[CrossSection, float], Array](), []
        for length, section in zip(self.bay_lengths.tolist(), self.demand.sections, strict=True):
            if (key := (section, round(length))) not in known:
                effective = self.effective_section(section, length)
                known[key] = np.array(
                    [effective.corner_stresses(way, self.margins.effective_widths) for way in LOADINGS]
                )
            rows.append(known[key])
        return dict(zip(LOADINGS, np.swapaxes(rows, 0, 1), strict=True))

    def batches(self) -> Iterator["Batch"]:
        return (
            Batch(self, slice(start, start + _AT_ONCE))
            for start in range(0, len(self.worst_checks.load_positions), _AT_ONCE)
        )


class CornerStresses(NamedTuple):
    """(load positions, x, CORNERS), each positive where it adds to the corner's whole stress.

    `major` is from the vertical moment and the axial force, and `minor` from all that acts sideways.
    `bending` is what is left of `major` without the `axial_compression`, as a size.
    """

    major: Term
    minor: Term
    axial_compression: Array
    bending: Array
    fy: Term
    plates: Array


class Batch:
    def __init__(self, setting: Setting, rows: slice) -> None:
        self.setting, self.rows, self.demand = setting, rows, setting.demand
        self.constants, self.margins, self.offer = setting.constants, setting.margins, setting.worst_checks.offer
        self.load_positions = setting.worst_checks.load_positions[rows]
        # A panel keeps the beam's own shear, since a load on a diaphragm has one side in each bay.
        self._of_the_beam = setting.demand.under(self.load_positions)
        self.fields = setting.with_the_shear_beside(self._of_the_beam, self.load_positions)
        self.numbers = rows.start + np.arange(len(self.load_positions))
        self.allowances = np.array([each.allowance for each in self.load_positions])

    def allowance(self, dimensions: int = 2) -> Array:
        return self.allowances.reshape(-1, *[1] * (dimensions - 1))

    def where(self, plate: Values, dimensions: int = 2, x: Values = None) -> Where:
        """For arrays of (load positions, x, …), by default at all stations."""
        more = [1] * (dimensions - 2)
        return Where(
            plate, np.reshape(self.demand.x if x is None else x, (-1, *more)), self.numbers.reshape(-1, 1, *more)
        )

    @cached_property
    def panel_states(self) -> list[tuple[Panel, tuple[float, float], Array, PanelState]]:
        panels = self.setting.panels
        return [(*each, panels.state(*each, self.rows, self._of_the_beam.nominal)) for each in panels.panels]

    @cached_property
    def mean_shears(self) -> Array:
        """(load positions, x, plates): τ over each plate's width."""
        return np.asarray(self._of_the_beam.shear @ SIMPSON)

    @cached_property
    def corners(self) -> CornerStresses:
        fields, grid, unit = self.fields, self.demand.grid, self.setting.unit_stresses
        outermost = {kind: [n for n, plate in enumerate(grid.plates) if plate.kind == kind] for kind, _ in CORNERS}
        gauges = [0 if side < 0 else -1 for _, side in CORNERS]
        plates = [outermost[kind][gauge] for (kind, _), gauge in zip(CORNERS, gauges, strict=True)]
        normal, sagging, swaying = (each[..., None] for each in (fields.normal, fields.sagging, fields.swaying))
        slope = np.array(
            [[(s.plates[n].depth / s.plates[n].thickness) ** 2 for n in plates] for s in self.demand.sections]
        )
        per_force = slope * np.where(normal >= 0, unit["tension"], unit["compression"])
        per_sagging = -slope * np.where(sagging >= 0, unit["sagging"], unit["hogging"])
        per_swaying = slope * np.where(swaying >= 0, unit["left"], unit["right"])
        warping, lag = fields.warping[:, :, plates, gauges], shear_lag(self.demand.girder)
        sign = np.where(normal * per_force + lag * sagging * per_sagging + swaying * per_swaying + warping < 0, -1, 1)

        def over(force: Array, per: Array, symbols: tuple[str, str], units: tuple[str, str], meaning: str) -> Term:
            suffix = ",eff" if self.margins.effective_widths else ""
            acting = given(symbols[0], sign * np.sign(per) * force, units[0], f"{meaning}, positive where it adds")
            return acting / given(symbols[1] + suffix, 1 / np.abs(per), units[1], "for this corner")

        bending = over(sagging, per_sagging, ("M_y", "W_y"), ("N·mm", "mm³"), "vertical moment")
        major = bending / given("β", 1 / lag, "", "shear lag")
        if np.abs(normal).max() > 1:
            major = major + over(normal, per_force, ("N", "A_s"), ("N", "mm²"), "axial force")
        minor = over(swaying, per_swaying, ("M_z", "W_z"), ("N·mm", "mm³"), "sideways moment")
        minor = minor + given("σ_w", sign * warping, "MPa", "from warping and distortion")
        compression = np.maximum(-normal * per_force, 0)
        return CornerStresses(
            let("σ_y", major, "MPa", "from vertical bending"),
            let("σ_z", minor, "MPa", "from sideways bending and torsion"),
            compression,
            np.abs(major.value + sign * compression),
            self.demand.strength(grid.thickness[:, plates, 0]),
            np.array([f"{kind}_flange" for kind, _ in CORNERS]),
        )

    @cached_property
    def bending_use(self) -> Array:
        """η1: (load positions, x)."""
        corners = self.corners
        used = (corners.major + corners.minor) / self.margins.stress(corners.fy, self.allowance(3))
        return np.asarray(used.value.max(axis=-1))
