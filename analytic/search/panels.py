"""Elastic buckling of every panel in every bay, each on hinges, under σx, τ and patches together. Units N and mm.

An "inverse factor" is the load over the critical load, 1/αcr. It is zero, not infinite, where nothing compresses.
"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from analytic.plates.ritz_buckling import direct_coefficient, shear_buckling_coefficient
from analytic.plates.wheel_buckling import critical_load
from analytic.plates.wheels import spread_by_the_rail
from analytic.search.nominal import SIMPSON, Nominal
from analytic.search.panel_layout import OUTSTAND_DIRECT, Panel, buckle_reach, stretches_of, worst_panels
from analytic.search.patches import share_on_web
from analytic.search.stresses import FormulaStresses
from girdermodel.arrays import Array
from girdermodel.geometry.fittings import bare_ends, bays_of
from girdermodel.geometry.plates import section_at
from girdermodel.loading.loads import Pressure
from girdermodel.verification.envelopes import Envelope, Gauges

_OUTSTAND_SHEAR = 0.66  # kτ of a long plate with a hinged and a free edge
_TABULATED_PSI = np.array([-3.0, -2, -1.5, -1.25, -1, -0.75, -0.5, -0.25, 0, 0.5, 1])
_LONGEST_PATCH = 4.0  # web depths of a long patch that one buckle can feel
_ENDLESS = 12.0  # panel widths, beyond which no coefficient falls much further
_POSITIONS_AT_ONCE = 64
_MIDDLE_GAUGE = 2  # among the GAUGE_SHARES of a plate's width


def combined(direct: Array, psi: Array, transverse: Array, shear: Array) -> Array:
    """Return 1/αcr from the inverse factors of σx, σz and τ alone: EN 1993-1-5, eq. 10.6, with ψz = 1.

    `psi` is ψx, at most 1.
    """
    linear_part = (1 + psi) / 4 * direct + transverse / 2
    return np.asarray(linear_part + np.sqrt(linear_part**2 + (1 - psi) / 2 * direct**2 + shear**2))


class PanelState(NamedTuple):
    """A panel's stresses, and how near each brings it to buckling. Arrays are (load positions, its stations)."""

    compression: Array  # the largest σx across the panel, in MPa
    psi: Array
    shear: Array  # the mean τ of its most sheared plate, in MPa
    by_compression: Array  # the inverse factors of each stress alone
    by_patches: Array
    by_shear: Array
    length: float  # over the panel's width

    @property
    def inverse_factor(self) -> Array:
        """1/αcr under all three stresses together."""
        return combined(self.by_compression, self.psi, self.by_patches, self.by_shear)


class PanelBuckling:
    """The elastic buckling of a girder's panels, at the stations and load positions of `stresses`."""

    def __init__(self, stresses: FormulaStresses) -> None:
        self.stresses = stresses
        self.grid = stresses.grid
        self.girder = stresses.verification.girder
        self.material = stresses.verification.material
        self._patches = [
            [spread_by_the_rail(self.girder, patch) for patch in load_position.patches]
            for load_position in stresses.load_positions
        ]

    @cached_property
    def panels(self) -> list[tuple[Panel, tuple[float, float], Array]]:
        """Each panel with its bay, and a mask of the stations at which it has those sizes.

        A buckle is about as long as the girder is deep. So where plates taper or step, the stresses of each stretch
        meet the worst sizes within half a depth of it, in a panel as long as the whole bay.
        """
        girder, x = self.girder, self.grid.x
        stations: dict[tuple[Panel, tuple[float, float]], Array] = {}
        for bay in bays_of(girder):
            for start, end in stretches_of(girder, bay):
                inside = (start <= x) & (x <= end)
                felt_from = max(start - buckle_reach(girder, start), bay[0])
                felt_to = min(end + buckle_reach(girder, end), bay[1])
                for panel in worst_panels(girder, self.material.nu, felt_from, felt_to):
                    stations[panel, bay] = stations.get((panel, bay), False) | inside
        return [(panel, bay, inside) for (panel, bay), inside in stations.items() if inside.any()]

    def is_outstand(self, panel: Panel) -> bool:
        """Tell whether a panel has a free edge. So has an angle's stem, since its lip may be too small to hold it."""
        plate = self.grid.plates[panel.numbers[0]]
        return bool(plate.free_edge) or plate.kind == "stiffener"

    def _by_compression(self, panel: Panel, length: float, upper: Array, lower: Array) -> tuple[Array, Array]:
        """Return the inverse factor of σx alone and ψ, from the compression at the panel's two edges."""
        peak = np.maximum(np.maximum(upper, lower), 1e-9)
        psi = np.maximum(np.minimum(upper, lower) / peak, _TABULATED_PSI[0])
        if self.is_outstand(panel):
            return peak / (OUTSTAND_DIRECT * panel.euler_stress(self.material)), np.ones(psi.shape)
        inverse_k = np.zeros(psi.shape)
        for peak_is_upper in (True, False):
            chosen = (upper >= lower) == peak_is_upper
            if chosen.any():
                first, last = np.searchsorted(_TABULATED_PSI, (psi[chosen].min(), psi[chosen].max()))
                ratios = _TABULATED_PSI[max(first - 1, 0) : last + 1].tolist()
                edge_stresses = [(1.0, ratio) if peak_is_upper else (ratio, 1.0) for ratio in ratios]
                # 1/k is convex in ψ, so its chords err on the safe side.
                table = [1 / direct_coefficient(length, *edges, panel.bars) for edges in edge_stresses]
                inverse_k[chosen] = np.interp(psi[chosen], ratios, table)
        return peak * inverse_k / panel.euler_stress(self.material), psi

    def _by_patches(self, panel: Panel, bay: tuple[float, float], x: Array, patches: Sequence[Pressure]) -> Array:
        """Return the inverse factor of the patches alone, at stations `x`. It is zero but in a web.

        A patch counts in full within half the web's depth of it, and fades over another half.
        """
        inverse_factor = np.zeros(len(x))
        if self.grid.plates[panel.numbers[0]].kind != "web":
            return inverse_factor
        bay_length = bay[1] - bay[0]
        web_depth = panel.width / (panel.depth_shares[1] - panel.depth_shares[0])
        euler_force = panel.euler_stress(self.material) * panel.thickness * panel.width
        for patch in patches:
            start = max(patch.x_range[0], bay[0])
            end = min(patch.x_range[1], bay[1])
            if end <= start:
                continue
            loaded = min(patch.along, bay_length, _LONGEST_PATCH * web_depth)
            web_y = section_at(self.girder, patch.x).plates[panel.numbers[0]].level
            pressing = patch.down * share_on_web(self.girder, patch, web_y) * (1 if patch.flange == "top" else -1)
            if force := max(pressing, 0) * min(end - start, loaded) / patch.along:
                # Rounded, so that nearly equal panels share one solution.
                bay_ratio, loaded_ratio = (float(f"{size / web_depth:.3g}") for size in (bay_length, loaded))
                critical = euler_force * critical_load(bay_ratio, loaded_ratio, *panel.depth_shares, panel.bars)
                depths_away = np.maximum(np.maximum(start - x, x - end), 0) / web_depth
                inverse_factor += force / critical * np.clip(2 - 2 * depths_away, 0, 1)
        return inverse_factor

    def state(self, panel: Panel, bay: tuple[float, float], inside: Array, rows: slice, beam: Nominal) -> PanelState:
        """Work out one of `panels` in the load positions `rows`, whose stresses by beam theory are `beam`."""
        # A free end without a diaphragm holds nothing, so its bay counts as endless.
        is_held = not set(bay) & bare_ends(self.girder)
        length = float(f"{(bay[1] - bay[0]) / panel.width:.3g}") if is_held else _ENDLESS

        compression = -beam.along[:, inside]
        upper = compression[:, :, panel.numbers[0], -1]
        lower = compression[:, :, panel.numbers[-1], 0]
        by_compression, psi = self._by_compression(panel, length, upper, lower)

        shear = np.abs(beam.shear[:, inside][:, :, list(panel.numbers)] @ SIMPSON).max(axis=-1)
        k_tau = _OUTSTAND_SHEAR if self.is_outstand(panel) else shear_buckling_coefficient(length, panel.bars)
        by_shear = shear / (k_tau * panel.euler_stress(self.material))

        x = self.grid.x[inside]
        by_patches = np.array([self._by_patches(panel, bay, x, patches) for patches in self._patches[rows]])
        return PanelState(np.maximum(upper, lower).clip(1e-9), psi, shear, by_compression, by_patches, by_shear, length)

    def _gauges(self) -> Gauges:
        """Return a gauge for each panel at each of its stations, in the middle of its first plate."""
        grid = self.grid
        names, points = [], []
        for panel, _, inside in self.panels:
            first = panel.numbers[0]
            names += [grid.plates[first].name] * inside.sum()
            y, z = (coordinate[inside, first, _MIDDLE_GAUGE] for coordinate in (grid.y, grid.z))
            points.append(np.column_stack([grid.x[inside], y, z]))
        return Gauges(np.array(names), np.vstack(points), np.zeros(len(names)))

    def envelope(self) -> Envelope:
        """Return the largest inverse factor of each panel at each station, over all load positions."""
        load_positions = self.stresses.load_positions
        gauges = self._gauges()
        envelope = Envelope(gauges, np.ones(len(gauges.plates)))
        for start in range(0, len(load_positions), _POSITIONS_AT_ONCE):
            rows = slice(start, start + _POSITIONS_AT_ONCE)
            beam = self.stresses.nominal(rows)
            states = (self.state(panel, bay, inside, rows, beam) for panel, bay, inside in self.panels)
            envelope.add(load_positions[rows], np.hstack([state.inverse_factor for state in states]))
        return envelope
