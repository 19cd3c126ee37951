"""The panels of each bay as terms, and the shear in those of the webs."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from analytic.plates.ritz_buckling import shear_buckling_coefficient
from analytic.search.panels import Panel, PanelState
from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdercheck.rules.standards.governing_checks import Where
from girdermodel.arrays import Array
from girdermodel.working.terms import Term, given

_STIFFENER_IN_SHEAR = 1 / 3  # of its inertia (5.3(4))


class LoadedPanel(NamedTuple):
    """One panel of one bay, as terms."""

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
    demand = batch.demand
    for panel, bay, inside, state in batch.panel_states:
        if ending_at is not None and ending_at not in bay:
            continue
        plate = demand.grid.plates[panel.numbers[0]]
        width, thickness = (
            given("b", panel.width, "mm", "width of the panel"),
            given("t", panel.thickness, "mm", "thickness"),
        )
        yield LoadedPanel(
            panel,
            bay,
            inside,
            state,
            batch.setting.panels.is_outstand(panel),
            plate.kind == "web",
            width,
            thickness,
            given("a", state.length * panel.width, "mm", "length of the panel"),
            demand.strength(float(demand.grid.thickness[inside, panel.numbers[0]].max())),
            plated.euler_stress(demand.modulus, demand.nu, thickness, width),
            batch.where(plate.name.removesuffix("_upper") if panel.bars else plate.name, x=demand.x[inside]),
        )


def webs_beside(batch: Batch, x: float) -> list[LoadedPanel]:
    """The web panels of the bays that end at `x`."""
    return [each for each in loaded_panels(batch, ending_at=x) if each.is_web]


def web_in_shear(batch: Batch, each: LoadedPanel) -> tuple[Term, Term, Term]:
    """The force, λw, and the depth that carries the force.

    The force is all that flows through the web, so it holds torsion and distortion too.
    """
    numbers, grid = list(each.panel.numbers), batch.demand.grid
    widths = grid.widths[each.inside][:, numbers]
    areas = widths * grid.thickness[each.inside][:, numbers, 0]
    flow = (batch.mean_shears[:, each.inside][:, :, numbers] * areas).sum(axis=-1)
    coefficient = plated.shear_coefficient(each.length, each.width)
    if each.panel.bars:
        bars = tuple(bar._replace(rigidity=_STIFFENER_IN_SHEAR * bar.rigidity) for bar in each.panel.bars)
        by_ritz = shear_buckling_coefficient(each.state.length, bars)
        coefficient = given("k_τ", by_ritz, "", "by Ritz, with a third of the stiffeners' inertia")
    return (
        given("V_Ed", np.abs(flow), "N", "in this web"),
        plated.shear_slenderness(each.fy, coefficient, each.euler),
        given("h_w", widths.sum(axis=1), "mm", "depth of the web here"),
    )


def tension_field_force(batch: Batch, x: float) -> Array:
    """(load positions,): what a web that has buckled in shear puts into the stiffener at `x`, from the worse bay."""
    forces, margin = [], batch.margins.buckling(batch.allowance())
    for each in webs_beside(batch, x):
        force, slenderness, depth = web_in_shear(batch, each)
        beyond = plated.tension_field_force(force, slenderness, each.fy, depth * each.thickness, margin)
        forces.append(beyond.value.max(axis=1))
    return np.asarray(np.max(forces, axis=0))
