"""Miner damage at weld toes over a girder's life, from one FE mesh."""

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
    """Return the matrix from a model's unknowns to each toe's extrapolated stress."""
    # A toe's stress is a sum with one term for each of its spots. Toes share spots, and each is sampled once.
    spot_of_term = [spot for toe in toes for spot in toe.spots]
    spot_numbers = {spot: number for number, spot in enumerate(dict.fromkeys(spot_of_term))}
    at_spots = model.sampler.at_spots(list(spot_numbers), stress=True)
    counts = [len(toe.spots) for toe in toes]
    weights = np.concatenate([toe.weights for toe in toes])
    factors = weights[:, None] * np.repeat([toe.component for toe in toes], counts, axis=0)
    term, component = np.nonzero(factors)
    rows = np.repeat(np.arange(len(toes)), counts)[term]
    columns = 6 * np.array([spot_numbers[spot] for spot in spot_of_term])[term] + component
    summing = sparse.csr_array((factors[term, component], (rows, columns)), shape=(len(toes), at_spots.shape[0]))
    return sparse.csr_array(summing @ at_spots)


def hot_spot_stresses(model: Model, toes: Sequence[Toe], parts: Sequence[Part]) -> Array:
    """Return each toe's stress in MPa under each part of the loads: (parts, toes).

    By reciprocity, a few toes take one solve each, however many positions the wheels have.
    """
    rows = hot_spot_rows(model, toes)
    equations = model.equations
    if len(toes) < len(parts):
        return np.asarray(model.load_rows(parts) @ equations.solve(rows.toarray()).T)
    distinct, from_distinct = model.distinct(parts)
    solutions = (equations.solve(forces) for _, forces in model.forces_in_batches(distinct))
    return np.asarray(from_distinct @ np.vstack([(rows @ batch.T).T for batch in solutions]))


def strengths_of(toes: Sequence[Toe], fatigue: FatigueLoading) -> Array:
    """Return each toe's fatigue strength in MPa at two million cycles, with the size effect and the partial factor."""
    strengths = fatigue.strengths
    thickness = given("t", np.array([toe.thickness for toe in toes]))
    categories = np.array([getattr(strengths, toe.category) for toe in toes])
    return np.asarray(size_factor(thickness, strengths.size_exponent).value * categories / strengths.fatigue_factor)


def _worth_counting(toes: Sequence[Toe], ratios: Array) -> Array:
    """Return whether each toe's range over its strength is near enough to the largest at its place of its weld."""
    regions = [f"{toe.weld.name} {toe.spots[0].plate} {toe.x} {toe.category} {toe.gauging}" for toe in toes]
    _, region = np.unique(regions, return_inverse=True)
    largest = np.zeros(region.max() + 1)
    np.maximum.at(largest, region, ratios)
    return np.asarray(ratios >= _COUNTED_FROM * largest[region])


def worst_damage(toes: Sequence[Toe], stresses: Array, histories: Histories, fatigue: FatigueLoading) -> Damage:
    """Return the Miner damage of each toe in the life that is worst for it, from its `stresses` (parts, toes)."""
    strengths = strengths_of(toes, fatigue)
    slopes = np.array([toe.slope for toe in toes])
    by_life = []
    for life in histories.lives:
        cycles = [(repeats, factors @ stresses) for repeats, factors in life]
        counted = _worth_counting(toes, np.ptp(np.vstack([history for _, history in cycles]), axis=0) / strengths)
        spectrum = joined(count_cycles(history * counted, repeats) for repeats, history in cycles)
        by_life.append(damage_of(spectrum, strengths, slopes, fatigue.with_knee))
    table: Array = np.array(by_life)  # (lives, fields of Damage, toes)
    worst_life = table[:, 0].argmax(axis=0)
    return Damage(*table[worst_life, :, np.arange(len(toes))].T)


def forces_at_the_peak(model: Model, stresses: Array, histories: Histories) -> Array:
    """Return the nodal forces of the load position in which one toe's stress, given for each part, is largest."""
    factors = np.vstack([factors for life in histories.lives for _, factors in life])
    peak = factors[np.abs(factors @ stresses).argmax()]
    acting = np.flatnonzero(peak)
    return np.asarray(peak[acting] @ model.load_rows([histories.parts[part] for part in acting]))
