"""System (12) of Tepić et al. (2014) as printed, for a two-cell box under a central patch. Units N and mm.

It serves only to test the paper's claims, and keeps the paper's symbols and its numbers for the plates:
1 lower web, 2 upper web, 3 top flange, 6 bottom flange, 7 mid-plate.
"""

from dataclasses import dataclass

import numpy as np

from girdermodel.arrays import Array

_WAVES_ALONG = np.arange(1, 120, 2)
_WAVES_ACROSS = np.arange(1, 400, 2)
_POINTS = np.linspace(-0.5, 0.5, 61)  # shares of a plate's width, from its middle


@dataclass(frozen=True)
class TwoCellBox:
    """A box with one mid-plate, by its mid-surface dimensions. `thickness` is keyed by the paper's plate numbers."""

    height: float
    mid_plate_height: float
    width: float
    thickness: dict[int, float]

    @property
    def widths(self) -> dict[int, float]:
        """Each plate's width, by its number."""
        return {
            1: self.mid_plate_height,
            2: self.height - self.mid_plate_height,
            **dict.fromkeys((3, 6, 7), self.width),
        }


def _edge_moment_deflection(near: Array, far: Array, alpha: Array, k: Array, rigidity: float) -> Array:
    """Return a plate's deflection under moments on its `near` and `far` edges, as (harmonics, points): eq. 7.

    Its hyperbolic functions are written as ratios that cannot overflow.
    """
    a = alpha[:, None]
    s = 2 * a * _POINTS
    plus, minus = np.exp(s - a), np.exp(-s - a)
    tail = np.exp(-2 * a)
    even = (a * np.tanh(a) * (plus + minus) - s * (plus - minus)) / (1 + tail)
    odd = (a / np.tanh(a) * (plus - minus) - s * (plus + minus)) / (1 - tail)
    return np.asarray(((near + far)[:, None] * even + (far - near)[:, None] * odd) / (4 * k[:, None] ** 2 * rigidity))


def _central_load(waves: Array, loaded: float, span: float) -> Array:
    """Return the sine amplitudes of a load of unit intensity over the length `loaded`, in the middle of a `span`."""
    return np.asarray(np.sin(waves * span / 2) * np.sin(waves * loaded / 2) * 4 / (waves * span))


def printed_deflections(
    box: TwoCellBox, length: float, force: float, patch: tuple[float, float], modulus: float, mend_eq_16: bool
) -> dict[int, float]:
    """Return the largest deflection of each plate in mm, by eqs. 6, 7 and 13-16, for ν = 0.3.

    The `force` in N acts on a `patch` of (length, width) in mm; `modulus` is E in MPa. k8, k9 and α of Appendix A are
    always mended, and with `mend_eq_16` so is a sign in that equation.
    """
    k = np.pi * _WAVES_ALONG / length
    n = np.pi * _WAVES_ACROSS / box.width
    D = {plate: modulus * t**3 / 10.92 for plate, t in box.thickness.items()}
    alpha = {plate: k * width / 2 for plate, width in box.widths.items()}
    B = {plate: -(a * (1 - np.tanh(a) ** 2) + np.tanh(a)) for plate, a in alpha.items()}
    C = {plate: a * (np.tanh(a) ** -2 - 1) - 1 / np.tanh(a) for plate, a in alpha.items()}

    # Navier's solution for the top flange on hinges, and S from the slope at its edges.
    load = np.outer(_central_load(k, patch[0], length), _central_load(n, patch[1], box.width))
    navier = force / (patch[0] * patch[1] * D[3]) * load / (k[:, None] ** 2 + n**2) ** 2
    S = 4 * k * D[3] * (navier @ n)

    # Appendix A.
    k1 = D[3] / D[2] * (B[2] + C[2]) + 2 * B[3]
    k2 = D[3] / D[2] * (B[2] - C[2])
    k3 = D[6] / D[1] * (C[1] - B[1])
    k4 = -D[6] / D[1] * (B[1] + C[1]) - 2 * B[6]
    k5 = B[2] - C[2]
    k6 = D[2] / D[1] * (B[1] + C[1]) + B[2] + C[2]
    k7 = D[2] / D[1] * (B[1] - C[1])
    k8 = D[7] / D[1] * (B[1] + C[1])
    k9 = D[7] / D[1] * (B[1] - C[1])
    k10 = 2 * B[7]

    # The amplitudes of the joints' moments, eqs. 13-16.
    scale = S / ((k3 * k7 - k4 * k6) * k1 + k2 * k4 * k5)
    E = (k3 * k7 - k4 * k6) * scale
    F = k4 * k5 * scale
    G = -k3 * k5 * scale
    H = -(k4 * k8 + (-1 if mend_eq_16 else 1) * k3 * k9) * k5 / k10 * scale

    edge_moments = {3: (E, E), 2: (E, F), 1: (F, G), 6: (G, G), 7: (H, H)}
    shapes = {plate: _edge_moment_deflection(*pair, alpha[plate], k, D[plate]) for plate, pair in edge_moments.items()}
    shapes[3] += navier @ np.sin(np.outer(n, (_POINTS + 0.5) * box.width))
    at_midspan = np.sin(k * length / 2)
    return {plate: float(np.abs(at_midspan @ shape).max()) for plate, shape in shapes.items()}
