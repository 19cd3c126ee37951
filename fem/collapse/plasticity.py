"""Von Mises plasticity in plane stress, with isotropic hardening: Simo and Taylor (1986). MPa.

Strains are (ε11, ε22, γ12), and stay small.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from girdermodel.arrays import Array
from girdermodel.description.collapse import HARDENING

# The axes in which both the elastic law and the yield surface are diagonal, and that surface: σv² = Σ weight σ².
_AXES = np.array([[1, 1, 0], [-1, 1, 0], [0, 0, np.sqrt(2)]]) / np.sqrt(2)
_WEIGHTS = np.array([0.5, 1.5, 3.0])
_MOST_ITERATIONS = 50
_ON_THE_SURFACE = 1e-12  # of the von Mises stress


class NoReturn(ArithmeticError):
    """The strain increment is too wild to find its stress."""


class Yielded(NamedTuple):
    """The steel's response: its `stresses` (…, 3), their derivatives by the strains, and its new state.

    `plastic` is (…, 4): three plastic strains, and the equivalent one that they have summed to.
    """

    stresses: Array
    tangents: Array
    plastic: Array


@dataclass(frozen=True)
class Steel:
    """An elastic-plastic steel, with Young's modulus `E` in MPa and Poisson's ratio `nu`.

    `curve` holds (plastic strain, stress in MPa) of a tensile test, from first yield on. Its last slope continues.
    """

    E: float
    nu: float
    curve: tuple[tuple[float, float], ...]

    @classmethod
    def bilinear(cls, E: float, nu: float, fy: float, hardening: float = HARDENING) -> "Steel":
        """Return a steel that yields at `fy` in MPa. `hardening` is the slope of its curve after yield, over E."""
        return cls(E, nu, ((0.0, fy), (1.0, fy + E * hardening / (1 - hardening))))

    @cached_property
    def _moduli(self) -> Array:
        return np.asarray(self.E / np.array([1 - self.nu, 1 + self.nu, 2 * (1 + self.nu)]))

    def _strength(self, equivalent: Array) -> tuple[Array, Array]:
        """Return the yield stress after an `equivalent` plastic strain, and the curve's slope there."""
        strains, stresses = np.array(self.curve).T
        piece = np.clip(np.searchsorted(strains, equivalent, side="right") - 1, 0, len(strains) - 2)
        slope = (np.diff(stresses) / np.diff(strains))[piece]
        return stresses[piece] + slope * (equivalent - strains[piece]), slope

    def _flow(self, trial: Array, equivalent: Array) -> Array:
        """Return the plastic strain increment over σv that takes each `trial` stress back to the yield surface.

        It is found by Newton's method on strength/σv, which is nearly linear in it.
        """
        flow = np.zeros(len(trial))
        rates = self._moduli * _WEIGHTS
        for _ in range(_MOST_ITERATIONS):
            easing = 1 / (1 + flow[:, None] * rates)
            squares = _WEIGHTS * (trial * easing) ** 2
            mises = np.sqrt(squares.sum(axis=1))
            strength, slope = self._strength(equivalent + flow * mises)
            miss = strength / mises - 1
            if np.abs(miss).max(initial=0) < _ON_THE_SURFACE:
                return flow
            relative_fall = (squares * easing) @ rates / mises**2
            flow = np.maximum(flow - miss / (slope * (1 - flow * relative_fall) + relative_fall * strength / mises), 0)
        raise NoReturn

    def elastic_usage(self, strains: Array) -> float:
        """Return the largest von Mises stress over the yield strength, if nothing yielded."""
        return float(np.sqrt((strains @ _AXES.T * self._moduli) ** 2 @ _WEIGHTS).max() / self.curve[0][1])

    def respond(self, strains: Array, plastic: Array) -> Yielded:
        """Return the stresses for some total `strains`, by backward Euler from the `plastic` state.

        The tangents are consistent with that step. Raises NoReturn if it is too long.
        """
        trial = (strains - plastic[..., :3]) @ _AXES.T * self._moduli
        tangents = np.broadcast_to(_AXES.T * self._moduli @ _AXES, (*trial.shape, 3)).copy()

        # Where the elastic trial stress lies outside the yield surface, it returns to it.
        yields = np.sqrt(trial**2 @ _WEIGHTS) > self._strength(plastic[..., 3])[0]
        flow = self._flow(trial[yields], plastic[yields, 3])[:, None]
        moduli = self._moduli / (1 + flow * self._moduli * _WEIGHTS)
        trial[yields] *= moduli / self._moduli
        mises = np.sqrt(trial[yields] ** 2 @ _WEIGHTS)[:, None]
        normal = _WEIGHTS * trial[yields] / mises
        plastic = plastic.copy()
        plastic[yields] += flow * mises * np.column_stack([normal @ _AXES, np.ones(len(flow))])

        # There the tangent loses stiffness along the surface's normal.
        slope = self._strength(plastic[yields, 3])[1][:, None]
        relief = (moduli * normal) @ _AXES
        if (slope * flow >= 1).any():
            raise NoReturn
        resistance = (moduli * normal**2).sum(axis=1, keepdims=True) + slope / (1 - slope * flow)
        tangents[yields] = _AXES.T * moduli[:, None] @ _AXES - relief[:, :, None] * (relief / resistance)[:, None]
        return Yielded(trial @ _AXES, tangents, plastic)
