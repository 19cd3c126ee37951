"""MacNeal and Harder (1985), as quoted in the Abaqus, OptiStruct and MIDAS verification manuals.

Their cantilever twist of 0.03208 is 6 % below Saint-Venant's 0.0341, and their clamped 2 × 10 plate under pressure
(2.56) is below the long-strip limit of 2.604. The tolerances of those rows allow for that.
"""

import numpy as np
import pytest

from fem.mesh.reference_cells import QUAD9
from tests.validation.meshes import (
    at,
    elements_of,
    equations_of,
    held,
    mapped,
    pressure,
    rectangle,
    solved,
    stress_at,
    traction,
)

SOURCE = "MacNeal and Harder (1985)"


def patch_of_five():
    outer, inner = (
        [(0, 0), (0.24, 0), (0.24, 0.12), (0, 0.12)],
        [(0.04, 0.02), (0.18, 0.03), (0.16, 0.08), (0.08, 0.08)],
    )
    quads = np.array([inner, *([outer[n], outer[(n + 1) % 4], inner[(n + 1) % 4], inner[n]] for n in range(4))])
    s, t = QUAD9.nodes.T
    flat = np.column_stack([(1 - s) * (1 - t), s * (1 - t), s * t, (1 - s) * t]) @ quads
    elements = elements_of(np.pad(flat, ((0, 0), (0, 0), (0, 1))), 1e6, 0.25, 0.001)
    rim = at(elements, x=0) | at(elements, x=0.24) | at(elements, y=0) | at(elements, y=0.12)
    return elements, equations_of(elements, held(elements, (rim, range(6))))


@pytest.mark.parametrize("kind", ["membrane", "bending"])
def test_patch(benchmark, kind):
    elements, equations = patch_of_five()
    x, y, zero = elements.points.T
    if kind == "membrane":
        exact, expected, offset = [x + y / 2, y + x / 2, zero, zero, zero, zero], (4000 / 3, 400), 0
    else:
        exact, expected, offset = (
            [zero, zero, (x * x + x * y + y * y) / 2, y + x / 2, -x - y / 2, zero],
            (2 / 3, 0.2),
            -0.0005,
        )
    exact = 1e-3 * np.column_stack(exact)
    found = equations.solve(np.zeros(exact.size), exact.ravel())
    assert found == pytest.approx(exact.ravel(), abs=1e-11)
    stress = stress_at(elements, found, at(elements, 0.18, 0.03), (0, 0, offset))
    benchmark(f"{kind} patch test, σx", expected[0], stress[0], 1e-6)
    benchmark(f"{kind} patch test, τxy", expected[1], stress[5], 1e-6)


@pytest.mark.parametrize("model", ["shell", "solid"])
@pytest.mark.parametrize("shape", ["rectangular", "trapezoidal", "parallelogram"])
def test_straight_cantilever(benchmark, model, shape):
    def comparison_of(s, t):
        skew = {"rectangular": 0, "parallelogram": 1, "trapezoidal": np.cos(6 * np.pi * s)}[shape]
        return 6 * s + skew * 0.2 * (t - 0.5) * (np.abs(s - 0.5) < 0.49), 0.2 * t

    if model == "shell":
        elements = elements_of(mapped(lambda s, t: (*comparison_of(s, t), 0), 6, 1), 1e7, 0.3, 0.1)
    else:
        elements = elements_of(mapped(lambda s, t, u: (*comparison_of(s, t), 0.1 * u), 6, 2, 2), 1e7, 0.3)
    fixed, tip, end = (
        held(elements, (at(elements, x=0), range(elements.dofs))),
        at(elements, x=6),
        0.2 if model == "shell" else 0.02,
    )
    for axis, (name, reference) in enumerate((("axial", 3e-5), ("in plane", 0.1081), ("out of plane", 0.4321))):
        loads = traction(elements, tip, lambda *_, axis=axis: np.eye(3)[axis] / end)
        benchmark(
            f"cantilever, {shape} {model}s, {name}", reference, solved(elements, fixed, loads)[tip, axis].mean(), 0.03
        )
    if model == "shell":
        moved = solved(elements, fixed, traction(elements, tip, lambda x, y, z: (0, 0, (y - 0.1) * 12 / 0.2**3)))
        benchmark(f"cantilever, {shape} shells, twist", 0.03208, np.ptp(moved[tip, 2]) / 0.2, 0.07)


PLATES = {
    (2, "simply supported"): (4.062, 11.60),
    (2, "clamped"): (1.26, 5.60),
    (10, "simply supported"): (12.97, 16.95),
    (10, "clamped"): (2.56, 7.25),
}


@pytest.mark.parametrize("distortion", [0, 0.2])
@pytest.mark.parametrize(("length", "edges"), PLATES)
def test_plate(benchmark, length, edges, distortion):
    elements = elements_of(rectangle(length, 2, 16 if length == 2 else 48, 16, distortion), 1.7472e7, 0.3, 0.01)
    ends, sides = at(elements, x=0) | at(elements, x=length), at(elements, y=0) | at(elements, y=2)
    clamped = [3, 4] * (edges == "clamped")
    fixed = held(elements, (ends, [0, 1, 2, 3, *clamped]), (sides, [0, 1, 2, 4, *clamped]))
    centre, point = at(elements, length / 2, 1), np.zeros(fixed.shape)
    point[centre, 2] = 4e-4
    for name, loads, reference in zip(
        ("pressure", "point load"), (pressure(elements, 1e-4), point), PLATES[length, edges], strict=True
    ):
        label = f"plate 2 × {length}, {edges}, {name}" + ", distorted" * bool(distortion)
        benchmark(
            label, reference, 1e6 * solved(elements, fixed, loads)[centre, 2][0], 0.02 if reference == 2.56 else 0.01
        )
