"""Square boxes in torsion: AFNOR SSLS05 as quoted by SCIA, and Timoshenko's as quoted by SolidWorks."""

import numpy as np

from tests.validation.meshes import at, elements_of, held, mapped, solved, stress_at, traction

SOURCE = "Box in torsion"


def twisted_box(length, side, thickness, E, torque):
    half = side / 2
    walls = [lambda s, t, c=c: (length * s, side * t - half, c) for c in (-half, half)]
    walls += [lambda s, t, c=c: (length * s, c, side * t - half) for c in (-half, half)]
    elements = elements_of(np.vstack([mapped(wall, 10, 2) for wall in walls]), E, 0.3, thickness)
    flow = torque / (2 * side**2)
    loads = traction(
        elements,
        at(elements, x=length),
        lambda x, y, z: (0, -flow * np.trunc(z / half * 1.001), flow * np.trunc(y / half * 1.001)),
    )
    return elements, solved(elements, held(elements, (at(elements, x=0), range(6))), loads)


def test_afnor_ssls05(benchmark):
    elements, moved = twisted_box(1, 0.1, 0.005, 210e9, 10)
    for x, twist, shift in ((0.5, 1.23e-5, 0.617e-6), (0.8, 1.97e-5, 0.987e-6)):
        wall = at(elements, x, 0.05, 0)
        benchmark(f"AFNOR SSLS05, twist at x = {x} (rad)", twist, moved[wall, 3][0], 0.01)
        benchmark(f"AFNOR SSLS05, shift of a wall at x = {x} (m)", shift, moved[wall, 2][0], 0.01)
    benchmark("AFNOR SSLS05, shear stress (Pa)", 1e5, stress_at(elements, moved, at(elements, 0.5, 0.05, 0))[4], 0.01)


def test_timoshenko(benchmark):
    elements, moved = twisted_box(1500, 150, 3, 7.5, 300)
    benchmark("Timoshenko, twist (rad)", 0.01541, moved[at(elements, 1500, 75, 0), 2][0] / 75, 0.01)
