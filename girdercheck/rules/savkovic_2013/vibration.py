"""A crane girder's vertical vibration, by Savković et al. (2013). Units t and s."""

import numpy as np

from girdercheck.rules.papers.actions import Actions, haunch_factors
from girdercheck.rules.savkovic_2013.constants import SavkovicConstants
from girdermodel.arrays import Values
from girdermodel.units import GRAVITY


def vibrating_mass(actions: Actions, constants: SavkovicConstants) -> Values:
    """Return the mass in t that vibrates at midspan, by eq. 29 with the whole trolley.

    An added mass counts by the square of the half sine wave at its place.
    """
    added = sum(force * np.sin(np.pi * at / actions.span) ** 2 for force, at in actions.added_weights)
    own = actions.line_load / actions.loads.duty_factor * actions.span
    return (sum(actions.loads.service) + constants.reduced_mass * own + added / actions.loads.duty_factor) / GRAVITY


def period(actions: Actions, constants: SavkovicConstants) -> Values:
    """Return the period of the vertical vibration in s, by eqs. 31 and 32: one mass at the middle of a simple span."""
    box = actions.whole
    flexibility = (
        haunch_factors(box.girder, box.material).vertical * actions.span**3 / (48 * box.material.E * box.inertia)
    )
    return 2 * np.pi * np.sqrt(vibrating_mass(actions, constants) * flexibility)
