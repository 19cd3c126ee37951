"""The cantilevers of Sze, Liu and Lo (2004), as github.com/saullocastro/pyfe3d transcribes them."""

import numpy as np

from tests.validation.meshes import at, elements_of, held, rectangle, traction
from tests.validation.paths import equilibrium_of, points_at

SOURCE = "Sze, Liu and Lo (2004)"
SHARES = (0.25, 0.5, 0.75, 1)


def strip(length, count):
    elements = elements_of(rectangle(length, 1, count, 1), 1.2e6, 0, 0.1)
    return elements, held(elements, (at(elements, x=0), range(6))), at(elements, x=length)


def test_end_shear(benchmark):
    elements, fixed, tip = strip(10, 8)
    points = points_at(equilibrium_of(elements, fixed, traction(elements, tip, lambda *_: (0, 0, 4))), SHARES, 4)
    printed = [(0.563, 3.015), (1.604, 4.933), (2.541, 6.031), (3.286, 6.698)]
    for share, point, (back, up) in zip(SHARES, points, printed, strict=True):
        along, _, across = point.pose.displacements[tip].mean(axis=0)
        benchmark(f"end shear, {share:.0%} of the load: −U", back, -along, 0.01)
        benchmark(f"end shear, {share:.0%} of the load: W", up, across, 0.01)


def test_an_end_moment_rolls_the_strip_into_a_circle(benchmark):
    """Against the exact circle. W ends at zero, so there it is held to 1 % of the circle's diameter.

    The strip is held in its plane: out of it, a moment about a fixed axis has no potential and no symmetric tangent.
    """
    elements, fixed, tip = strip(12, 16)
    fixed[:, [1, 3, 5]] = True
    moment = np.roll(traction(elements, tip, lambda *_: (0, -50 * np.pi / 3, 0)), 3, axis=1)
    for share, point in zip(SHARES, points_at(equilibrium_of(elements, fixed, moment), SHARES, 8), strict=True):
        (along, _, across), angle = point.pose.displacements[tip].mean(axis=0), 2 * np.pi * share
        benchmark(f"end moment, {share:.0%} of the load: −U", 12 * (1 - np.sin(angle) / angle), -along, 0.01)
        if share < 1:
            benchmark(f"end moment, {share:.0%} of the load: W", 12 * (1 - np.cos(angle)) / angle, across, 0.01)
    assert abs(across) < 0.01 * 12 / np.pi
