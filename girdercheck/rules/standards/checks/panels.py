"""The plate panels of each bay, ready for the formulas, and the shear in those of the webs."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from analytic.plates.ritz_buckling import shear_buckling_coefficient
from analytic.search.panel_layout import Panel
from analytic.search.panels import PanelState
from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdercheck.rules.standards.governing_checks import Where
from girdermodel.arrays import Array
from girdermodel.working.terms import Term, given

_STIFFENER_IN_SHEAR = 1 / 3  # of its inertia (5.3(4))


class LoadedPanel(NamedTuple):
    """One panel of one bay under a batch of load positions, with its sizes as terms of the working.

    Attributes:
        panel: Its plates and its longitudinal stiffeners.
        bay: The x of the bay's two ends, in mm.
        inside: For each station, whether it lies in the bay.
        state: Its stresses in MPa, and its inverse buckling factors.
        width, thickness, length: b, t and a in mm.
        fy, euler: Its yield strength and its Euler stress σE, in MPa.
        where: The place that its checks report.
    """

    panel: Panel
    bay: tuple[float, float]
    inside: Array
    state: PanelState
    is_outstand: bool
    is_web: bool
    width: Term
    thickness: Term
    length: Term
    fy: Term
    euler: Term
    where: Where


def loaded_panels(batch: Batch, ending_at: float | None = None) -> Iterator[LoadedPanel]:
    """Yield each panel of each bay, or only of the bays that have an end at x = `ending_at` mm."""
    stations = batch.stations
    for panel, bay, inside, state in batch.panel_states:
        if ending_at is not None and ending_at not in bay:
            continue
        plate = stations.grid.plates[panel.numbers[0]]
        width = given("b", panel.width, "mm", "width of the panel")
        thickness = given("t", panel.thickness, "mm", "thickness")
        yield LoadedPanel(
            panel,
            bay,
            inside,
            state,
            batch.context.panels.is_outstand(panel),
            plate.kind == "web",
            width,
            thickness,
            given("a", state.length * panel.width, "mm", "length of the panel"),
            stations.strength(float(stations.grid.thickness[inside, panel.numbers[0]].max())),
            plated.euler_stress(stations.modulus, stations.nu, thickness, width),
            batch.where(plate.member if panel.bars else plate.name, x=stations.x[inside]),
        )


def webs_beside(batch: Batch, x: float) -> list[LoadedPanel]:
    """Return the web panels of the bays that end at `x` mm."""
    return [loaded for loaded in loaded_panels(batch, ending_at=x) if loaded.is_web]


def web_in_shear(batch: Batch, web: LoadedPanel) -> tuple[Term, Term, Term]:
    """Return a web panel's shear force VEd in N, its slenderness λw, and the depth hw in mm that carries the force.

    The force is all that flows through the web, so it holds torsion and distortion too. kτ is that of EN 1993-1-5,
    A.3; with longitudinal stiffeners it is a Ritz solution's, at a third of their inertia (5.3(4)).
    """
    plate_numbers = list(web.panel.numbers)
    grid = batch.stations.grid
    widths = grid.widths[web.inside][:, plate_numbers]
    areas = widths * grid.thickness[web.inside][:, plate_numbers, 0]
    flow = (batch.mean_shears[:, web.inside][:, :, plate_numbers] * areas).sum(axis=-1)
    coefficient = plated.shear_coefficient(web.length, web.width)
    if web.panel.bars:
        bars = tuple(bar._replace(rigidity=_STIFFENER_IN_SHEAR * bar.rigidity) for bar in web.panel.bars)
        by_ritz = shear_buckling_coefficient(web.state.length, bars)
        coefficient = given("k_τ", by_ritz, "", "by Ritz, with a third of the stiffeners' inertia")
    return (
        given("V_Ed", np.abs(flow), "N", "in this web"),
        plated.shear_slenderness(web.fy, coefficient, web.euler),
        given("h_w", widths.sum(axis=1), "mm", "depth of the web here"),
    )


def tension_field_force(batch: Batch, x: float) -> Array:
    """Return the compression in N that a web which has buckled in shear puts into the stiffener at `x` mm.

    It is that of EN 1993-1-5, 9.3.3(3), from the worse of the two bays. There is one value for each load position.
    """
    forces = []
    margin = batch.margins.buckling(batch.allowance())
    for web in webs_beside(batch, x):
        force, slenderness, depth = web_in_shear(batch, web)
        beyond = plated.tension_field_force(force, slenderness, web.fy, depth * web.thickness, margin)
        forces.append(beyond.value.max(axis=1))
    return np.asarray(np.max(forces, axis=0))
