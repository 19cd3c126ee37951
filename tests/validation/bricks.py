"""A girder of quadratic bricks on a lattice, solved by CalculiX. It shares no code with the product."""

from itertools import pairwise, product

import numpy as np

from benchmarks.calculix import BRICK_NODES, run_deck

_FINEST, _GROWTH = 1.0, 0.6  # mm at the toe, and more for each mm away from it


def _lines(marks, centre):
    lines = []
    for start, end in pairwise(np.unique(np.round(marks, 6))):
        fine = np.linspace(start, end, 200)
        count = np.cumsum(np.gradient(fine) / (_FINEST + _GROWTH * np.abs(fine - centre)))
        elements = np.linspace(0, count[-1], int(np.ceil(count[-1])), endpoint=False)
        lines += list(np.interp(elements, count - count[0], fine))
    return np.array([*lines, max(marks)])


def _inside(point, block):
    return all(low < value < high for value, (low, high) in zip(point, block, strict=True))


def stresses_at(points, toe, plates, patch, force, folder):
    """(points, xx yy zz) in a steel beam of `plates`, which are ranges of x, y and z. Its ends are held in y and z.

    The mesh is finest at the `toe`. The `force` presses down on the `patch`: ranges of x and y, and the z of a face.
    """
    marks = [[end for plate in plates for end in plate[axis]] + [p[axis] for p in (toe, *points)] for axis in range(3)]
    marks[0] += patch[0]
    marks[1] += patch[1]
    lines = [_lines(marks[axis], toe[axis]) for axis in range(3)]
    lattice = [np.interp(np.arange(2 * len(each) - 1) / 2, np.arange(len(each)), each) for each in lines]
    numbers, bricks, pressed = {}, [], []
    for cell in product(*(range(0, len(each) - 1, 2) for each in lattice)):
        x, y, z = (lattice[axis][cell[axis] + 1] for axis in range(3))
        if any(_inside((x, y, z), plate) for plate in plates):
            bricks.append([numbers.setdefault(tuple(node), len(numbers) + 1) for node in (BRICK_NODES + cell).tolist()])
            if _inside((x, y), patch[:2]) and np.isclose(lattice[2][cell[2] + 2], patch[2]):
                pressed.append(len(bricks))
    places = np.array([[lattice[axis][node[axis]] for axis in range(3)] for node in numbers])
    ends = np.flatnonzero(np.isin(places[:, 0], lattice[0][[0, -1]])) + 1
    pressure = force / (np.ptp(patch[0]) * np.ptp(patch[1]))
    deck = [
        "*NODE",
        *(f"{n}, {x:.9g}, {y:.9g}, {z:.9g}" for n, (x, y, z) in enumerate(places, 1)),
        "*ELEMENT, TYPE=C3D20, ELSET=ALL",
        *(f"{n}, {str(nodes[:15])[1:-1]},\n{str(nodes[15:])[1:-1]}" for n, nodes in enumerate(bricks, 1)),
        "*MATERIAL, NAME=STEEL\n*ELASTIC\n210000, 0.3\n*SOLID SECTION, ELSET=ALL, MATERIAL=STEEL",
        "*BOUNDARY\n1, 1, 1",
        *(f"{n}, 2, 3" for n in ends),
        "*STEP\n*STATIC\n*DLOAD",
        *(f"{n}, P2, {pressure:.9g}" for n in pressed),
        "*EL FILE\nS\n*END STEP\n",
    ]
    run_deck("\n".join(deck), folder)
    table = (folder / "model.frd").read_text().partition(" -4  STRESS")[2].partition("\n -3")[0]
    rows = {int(row[3:13]): row[13:49] for row in table.splitlines() if row.startswith(" -1")}
    nearest = (np.linalg.norm(places - point, axis=1).argmin() + 1 for point in points)
    return np.array([[float(rows[n][start : start + 12]) for start in (0, 12, 24)] for n in nearest])
