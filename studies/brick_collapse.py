"""Collapse of two boxes in CalculiX's bricks, which tests/validation/test_brick_collapse.py holds the shell to.

It shares no code with the product: mesh, first mode and path are CalculiX's or this file's. Half of each girder is
modelled, since loads and first modes are symmetric about midspan. It takes about half an hour.
"""

import re
import subprocess
import tempfile
from itertools import pairwise, product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from benchmarks.calculix import eigenvalues, forces_printed, run_deck
from boxgirder.arrays import Array

E, FY = 210_000.0, 355.0
_CORNERS = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)]
_EDGES = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
_NODES = np.array(_CORNERS + [np.add(_CORNERS[a], _CORNERS[b]) // 2 for a, b in _EDGES])
_UPPER_FACE = dict.fromkeys((4, 5, 6, 7), -1 / 12) | dict.fromkeys((12, 13, 14, 15), 1 / 3)  # shares of a pressure


class Box(NamedTuple):
    """mm and N. The webs are flush with the flanges' edges. Each of the `loaded` ones carries `force` at midspan.

    `along`, `across` and `down` are the bricks' edges: from midspan, and as shares of the plates' clear widths.
    """

    length: float
    height: float
    width: float
    flanges: float
    webs: float
    imperfection: float
    loaded: tuple[int, ...]
    force: float
    over: float
    sag: float
    along: list[float]
    across: list[float]
    down: list[float]


BOXES = {
    "in bending": Box(
        *(3600, 300, 300, 5, 6, 1.5, (-1, 1), 100_000, 1200, 24),
        along=[*range(0, 451, 45), 520, 600, 720, 900, 1150, 1450, 1800],
        across=np.linspace(0, 1, 9).tolist(),
        down=[0, 0.1, 0.25, 0.45, 0.7, 1],
    ),
    "under a wheel": Box(
        *(1200, 500, 300, 10, 4, 2.4, (1,), 100_000, 100, 3),
        along=[0, 16, 33, 50, 70, 95, 125, 160, 205, 265, 345, 455, 600],
        across=[0, 0.35, 0.62, 0.8, 0.92, 0.975, 1],
        down=[0, 0.015, 0.04, 0.07, 0.11, 0.16, 0.23, 0.32, 0.44, 0.6, 0.8, 1],
    ),
}


class _Bricks:
    """Two through every plate. Midspan is at x = 0."""

    def __init__(self, box: Box) -> None:
        y, z = box.width / 2, box.height / 2
        clear_y, clear_z = y - box.webs, z - box.flanges
        lines = [
            np.array(box.along),
            np.array([-y, box.webs / 2 - y, *(clear_y * (2 * np.array(box.across) - 1)), y - box.webs / 2, y]),
            np.array(
                [-z, box.flanges / 2 - z, *(clear_z * (1 - 2 * np.array(box.down[::-1]))), z - box.flanges / 2, z]
            ),
        ]
        lattice = [np.interp(np.arange(2 * len(each) - 1) / 2, np.arange(len(each)), each) for each in lines]
        numbers: dict[tuple[int, ...], int] = {}
        self.bricks, self.forces = list[list[int]](), dict[int, float]()
        for cell in product(*(range(len(each) - 1) for each in lines)):
            (x0, x1), (y0, y1), (z0, z1) = (list(pairwise(each))[n] for each, n in zip(lines, cell, strict=True))
            in_a_web = abs(y0 + y1) / 2 > clear_y
            if not in_a_web and abs(z0 + z1) / 2 < clear_z:
                continue
            nodes = [numbers.setdefault(tuple(n), len(numbers) + 1) for n in (_NODES + 2 * np.array(cell)).tolist()]
            self.bricks.append(nodes)
            if in_a_web and z1 == z and x1 <= box.over / 2 and np.sign(y0) in box.loaded:
                force = box.force * (x1 - x0) * (y1 - y0) / (box.over * box.webs)
                for corner, share in _UPPER_FACE.items():
                    self.forces[nodes[corner]] = self.forces.get(nodes[corner], 0) + share * force
        self.points = np.array([[lattice[axis][node[axis]] for axis in range(3)] for node in numbers])

    def model(self, imperfection: Array | float = 0.0) -> list[str]:
        x = self.points[:, 0]
        return [
            "*NODE, NSET=NALL",
            *(f"{n}, {x:.9g}, {y:.9g}, {z:.9g}" for n, (x, y, z) in enumerate(self.points + imperfection, 1)),
            "*ELEMENT, TYPE=C3D20R, ELSET=ALL",
            *(f"{n}, {str(nodes[:15])[1:-1]},\n{str(nodes[15:])[1:-1]}" for n, nodes in enumerate(self.bricks, 1)),
            "*SOLID SECTION, ELSET=ALL, MATERIAL=STEEL\n*BOUNDARY",
            *(f"{n}, 1, 1" for n in np.flatnonzero(x == 0) + 1),
            *(f"{n}, 2, 3" for n in np.flatnonzero(x == x.max()) + 1),
            f"*MATERIAL, NAME=STEEL\n*ELASTIC\n{E}, 0.3",
        ]

    def first_mode(self, folder: Path) -> tuple[float, Array]:
        loads = [f"{node}, 3, {-force:.9g}" for node, force in self.forces.items()]
        deck = [*self.model(), "*STEP\n*BUCKLE\n3, 0.0001\n*CLOAD", *loads, "*NODE PRINT, NSET=NALL\nU\n*END STEP\n"]
        results = run_deck("\n".join(deck), folder)
        factors = eigenvalues(results, "B U C K L I N G")
        first = int(np.where(factors > 0, factors, np.inf).argmin())
        printed = results.split("displacements (vx,vy,vz)")[-len(factors) + first]
        mode = np.array(re.findall(r"(?m)^ +\d+ +(\S+) +(\S+) +(\S+) *$", printed)[: len(self.points)], dtype=float)
        return float(factors[first]), mode / np.linalg.norm(mode, axis=1).max()

    def peak(self, imperfection: Array, sag: float, folder: Path) -> float:
        """One node stands for the loads' mean deflection, and is pushed down by `sag`."""
        control, total = len(self.points) + 1, sum(self.forces.values())
        terms = sorted(self.forces.items(), key=lambda term: -term[1])
        deck = [
            f"*NODE\n{control}, 0, 0, 0",
            *self.model(imperfection),
            f"*PLASTIC\n{FY}, 0\n{FY + E / 1e4}, 1\n*EQUATION\n{len(terms) + 1}",
            *(f"{node}, 3, {force / total:.9g}" for node, force in terms),
            f"{control}, 3, 1\n*NSET, NSET=LOADED",
            *(f"{node}," for node in self.forces),
            f"*STEP, NLGEOM, INC=200\n*STATIC\n0.1, 1, 0.001, 0.05\n*BOUNDARY\n{control}, 3, 3, {sag}",
            "*NODE PRINT, NSET=LOADED\nRF\n*END STEP\n",
        ]
        (folder / "model.inp").write_text("\n".join(deck))
        subprocess.run(["ccx", "model"], cwd=folder, capture_output=True, check=False)
        forces = forces_printed((folder / "model.dat").read_text())
        print("  path:", *(forces / total).round(4), flush=True)
        if forces.argmax() == len(forces) - 1:
            raise RuntimeError("CalculiX did not pass the peak")
        return float(forces.max() / total)


def main() -> None:
    for name, box in BOXES.items():
        bricks = _Bricks(box)
        with tempfile.TemporaryDirectory() as folder:
            buckling, mode = bricks.first_mode(Path(folder))
            print(f"{name}: {bricks.points.size:,} unknowns, buckling factor {buckling:.4f}", flush=True)
            peaks = [bricks.peak(sign * box.imperfection * mode, box.sag, Path(folder)) for sign in (1, -1)]
        print(f"  collapse factor {min(peaks):.4f}; with the other sign {max(peaks):.4f}", flush=True)


if __name__ == "__main__":
    main()
