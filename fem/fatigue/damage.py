"""From one mesh to the damage of some toes over a girder's life."""

from collections.abc import Sequence

import numpy as np
from scipy import sparse

from fem.fatigue.readings import Toe
from fem.model.girder_model import Model
from girdermodel.arrays import Array
from girdermodel.fatigue.damage import Damage, count_cycles, damage_of, joined, size_factor
from girdermodel.fatigue.life import FatigueLoading, Histories
from girdermodel.loading.loads import Part
from girdermodel.working.terms import given

# Of the largest range over strength at one place of a weld. A smaller one does an eighth of its damage.
_COUNTED_FROM = 0.5


def hot_spot_rows(model: Model, toes: Sequence[Toe]) -> sparse.csr_array:
    """From the unknowns to each toe's extrapolated stress."""
    every = [spot for toe in toes for spot in toe.spots]
    spots = {spot: n for n, spot in enumerate(dict.fromkeys(every))}
    at_spots = model.sampler.at_spots(list(spots), stress=True)
    weights, counts = np.concatenate([toe.weights for toe in toes]), [len(toe.spots) for toe in toes]
    factors = weights[:, None] * np.repeat([toe.component for toe in toes], counts, axis=0)
    spot, component = np.nonzero(factors)
    where = np.repeat(np.arange(len(toes)), counts)[spot], 6 * np.array([spots[at] for at in every])[spot] + component
    summing = sparse.csr_array((factors[spot, component], where), shape=(len(toes), at_spots.shape[0]))
    return sparse.csr_array(summing @ at_spots)


def hot_spot_stresses(model: Model, toes: Sequence[Toe], parts: Sequence[Part]) -> Array:
    """(parts, toes). By reciprocity, a few toes take one solve each, however many positions the wheels have."""
    rows, equations = hot_spot_rows(model, toes), model.equations
    if len(toes) < len(parts):
        return np.asarray(model.load_rows(parts) @ equations.solve(rows.toarray()).T)
    distinct, stand_ins = model.distinct(parts)
    solutions = (equations.solve(forces) for _, forces in model.forces_in_batches(distinct))
    return np.asarray(stand_ins @ np.vstack([(rows @ each.T).T for each in solutions]))


def strengths_of(toes: Sequence[Toe], fatigue: FatigueLoading) -> Array:
    """At two million cycles, with the size effect and the partial factor."""
    rules, thickness = fatigue.strengths, given("t", np.array([toe.thickness for toe in toes]))
    categories = np.array([getattr(rules, toe.category) for toe in toes])
    return np.asarray(size_factor(thickness, rules.size_exponent).value * categories / rules.fatigue_factor)


def _worth_counting(toes: Sequence[Toe], ratios: Array) -> Array:
    regions = [f"{toe.weld.name} {toe.spots[0].plate} {toe.x} {toe.category} {toe.gauging}" for toe in toes]
    _, region = np.unique(regions, return_inverse=True)
    largest = np.zeros(region.max() + 1)
    np.maximum.at(largest, region, ratios)
    return np.asarray(ratios >= _COUNTED_FROM * largest[region])


def worst_damage(toes: Sequence[Toe], stresses: Array, histories: Histories, fatigue: FatigueLoading) -> Damage:
    """Of each toe, in the life that is worst for it."""
    strengths, slopes, found = strengths_of(toes, fatigue), np.array([toe.slope for toe in toes]), []
    for life in histories.lives:
        cycles = [(repeats, factors @ stresses) for repeats, factors in life]
        counted = _worth_counting(toes, np.ptp(np.vstack([history for _, history in cycles]), axis=0) / strengths)
        every = joined(count_cycles(history * counted, repeats) for repeats, history in cycles)
        found.append(damage_of(every, strengths, slopes, fatigue.with_knee))
    table: Array = np.array(found)
    return Damage(*table[table[:, 0].argmax(axis=0), :, np.arange(len(toes))].T)


def forces_at_the_peak(model: Model, stresses: Array, histories: Histories) -> Array:
    """Of the load position in which one toe's stress, given for each part, is largest."""
    factors = np.vstack([factors for life in histories.lives for _, factors in life])
    peak = factors[np.abs(factors @ stresses).argmax()]
    acting = np.flatnonzero(peak)
    return np.asarray(peak[acting] @ model.load_rows([histories.parts[n] for n in acting]))
