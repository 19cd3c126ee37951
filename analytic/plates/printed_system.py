"""System (12) of Tepić et al. (2014) as printed, for a two-cell box under a central patch. Units N and mm."""

from dataclasses import dataclass

import numpy as np

from girdermodel.arrays import Array

_HARMONICS = np.arange(1, 120, 2)
_ACROSS = np.arange(1, 400, 2)
_POINTS = np.linspace(-0.5, 0.5, 61)


@dataclass(frozen=True)
class TwoCellBox:
    """Mid-surface dimensions.

    `thickness` is keyed by the paper's plates: 1 lower web, 2 upper web, 3 top, 6 bottom, 7 mid.
    """

    height: float
    mid_plate_height: float
    width: float
    thickness: dict[int, float]

    @property
    def widths(self) -> dict[int, float]:
        return {
            1: self.mid_plate_height,
            2: self.height - self.mid_plate_height,
            **dict.fromkeys((3, 6, 7), self.width),
        }


def _edge_moment_deflection(near: Array, far: Array, alpha: Array, k: Array, rigidity: float) -> Array:
    """Eq. 7 across the plate, in ratios that cannot overflow: (harmonics, points)."""
    a, s = alpha[:, None], 2 * alpha[:, None] * _POINTS
    plus, minus, tail = np.exp(s - a), np.exp(-s - a), np.exp(-2 * a)
    even = (a * np.tanh(a) * (plus + minus) - s * (plus - minus)) / (1 + tail)
    odd = (a / np.tanh(a) * (plus - minus) - s * (plus + minus)) / (1 - tail)
    return np.asarray(((near + far)[:, None] * even + (far - near)[:, None] * odd) / (4 * k[:, None] ** 2 * rigidity))


def printed_deflections(
    box: TwoCellBox, length: float, force: float, patch: tuple[float, float], modulus: float, mend_eq_16: bool
) -> dict[int, float]:
    """The largest deflection of each plate by eqs. 6, 7 and 13-16, with k8, k9 and α of Appendix A mended."""
    k, n = np.pi * _HARMONICS / length, np.pi * _ACROSS / box.width
    D = {plate: modulus * t**3 / 10.92 for plate, t in box.thickness.items()}
    alpha = {plate: k * width / 2 for plate, width in box.widths.items()}
    B = {plate: -(a * (1 - np.tanh(a) ** 2) + np.tanh(a)) for plate, a in alpha.items()}
    C = {plate: a * (np.tanh(a) ** -2 - 1) - 1 / np.tanh(a) for plate, a in alpha.items()}
    signs = [np.sin(waves * span / 2) for waves, span in ((k, length), (n, box.width))]
    loads = [
        sign * np.sin(waves * size / 2) * 4 / (waves * span)
        for sign, waves, size, span in zip(signs, (k, n), patch, (length, box.width), strict=True)
    ]
    navier = force / (patch[0] * patch[1] * D[3]) * np.outer(*loads) / (k[:, None] ** 2 + n**2) ** 2
    S = 4 * k * D[3] * (navier @ n)
    k1, k2 = D[3] / D[2] * (B[2] + C[2]) + 2 * B[3], D[3] / D[2] * (B[2] - C[2])
    k3, k4 = D[6] / D[1] * (C[1] - B[1]), -D[6] / D[1] * (B[1] + C[1]) - 2 * B[6]
    k5, k6, k7 = B[2] - C[2], D[2] / D[1] * (B[1] + C[1]) + B[2] + C[2], D[2] / D[1] * (B[1] - C[1])
    k8, k9, k10 = D[7] / D[1] * (B[1] + C[1]), D[7] / D[1] * (B[1] - C[1]), 2 * B[7]
    scale = S / ((k3 * k7 - k4 * k6) * k1 + k2 * k4 * k5)
    E, F, G = (k3 * k7 - k4 * k6) * scale, k4 * k5 * scale, -k3 * k5 * scale
    H = -(k4 * k8 + (-1 if mend_eq_16 else 1) * k3 * k9) * k5 / k10 * scale
    moments = {3: (E, E), 2: (E, F), 1: (F, G), 6: (G, G), 7: (H, H)}
    shapes = {plate: _edge_moment_deflection(*pair, alpha[plate], k, D[plate]) for plate, pair in moments.items()}
    shapes[3] += navier @ np.sin(np.outer(n, (_POINTS + 0.5) * box.width))
    return {plate: float(np.abs(signs[0] @ shape).max()) for plate, shape in shapes.items()}
