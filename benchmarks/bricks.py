"""The collapse of a welded girder in CalculiX's bricks. Mesh, first mode and path share no code with the product."""

import re
from itertools import product
from typing import NamedTuple

import numpy as np

from benchmarks.calculix import BRICK_NODES, eigenvalues, forces_printed
from girdermodel.arrays import Array

E, FY = 210_000.0, 355.0
_UPPER_FACE = dict.fromkeys((4, 5, 6, 7), -1 / 12) | dict.fromkeys((12, 13, 14, 15), 1 / 3)  # shares of a pressure


class Girder(NamedTuple):
    """A girder under a load at midspan, and its mesh, in mm and N. A box's webs are flush with its flanges' edges.

    The `loaded` webs are -1 and 1 in a box, and 0 in an I section. Each carries `force`, `over` that length, and is
    pushed down by `deflection`. The bricks' edges lie `along` the girder from midspan, and at the shares `across` and
    `down` of the plates' clear widths. If none lies before midspan, that is a plane of symmetry.
    """

    height: float
    width: float
    flanges: float
    webs: float
    imperfection: float
    loaded: tuple[int, ...]
    force: float
    over: float
    deflection: float
    along: list[float]
    across: list[float]
    down: list[float]


def _lines(girder: Girder) -> list[Array]:
    """Return the mesh lines along x, y and z. Two bricks lie through every plate."""
    y, z = girder.width / 2, girder.height / 2
    web = girder.webs
    across = np.array(girder.across)
    in_y = [-y, web / 2 - y, *((y - web) * (2 * across - 1)), y - web / 2, y]
    if girder.loaded == (0,):
        outstand = web / 2 + (y - web / 2) * across
        in_y = [*-outstand[::-1], 0, *outstand]
    in_a_web = (z - girder.flanges) * (1 - 2 * np.array(girder.down[::-1]))
    return [
        np.array(girder.along),
        np.array(in_y),
        np.array([-z, girder.flanges / 2 - z, *in_a_web, z - girder.flanges / 2, z]),
    ]


class Bricks:
    """A girder in 20-node bricks, with its decks for buckling and for collapse."""

    def __init__(self, girder: Girder) -> None:
        self.girder = girder
        lines = _lines(girder)
        webs = {side: side * (girder.width - girder.webs) / 2 for side in ((0,) if 0 in girder.loaded else (-1, 1))}
        numbers: dict[tuple[int, ...], int] = {}
        self.bricks: list[list[int]] = []
        self.forces: dict[int, float] = {}
        for cell in product(*(range(len(edges) - 1) for edges in lines)):
            (x0, x1), (y0, y1), (z0, z1) = (edges[first : first + 2] for edges, first in zip(lines, cell, strict=True))
            web = next((side for side, y in webs.items() if abs((y0 + y1) / 2 - y) < girder.webs / 2), None)
            if web is None and abs(z0 + z1) / 2 < girder.height / 2 - girder.flanges:
                continue
            nodes = [
                numbers.setdefault(tuple(node), len(numbers) + 1)
                for node in (BRICK_NODES + 2 * np.array(cell)).tolist()
            ]
            self.bricks.append(nodes)
            if web in girder.loaded and z1 == girder.height / 2 and abs(x0 + x1) < girder.over:
                force = girder.force * (x1 - x0) * (y1 - y0) / (girder.over * girder.webs)
                for corner, share in _UPPER_FACE.items():
                    self.forces[nodes[corner]] = self.forces.get(nodes[corner], 0) + share * force
        lattice = [np.interp(np.arange(2 * len(edges) - 1) / 2, np.arange(len(edges)), edges) for edges in lines]
        self.points = np.array([[lattice[axis][node[axis]] for axis in range(3)] for node in numbers])

    def _model(self, imperfection: Array | float = 0.0) -> list[str]:
        """Write the nodes, the bricks and the steel. The ends are held in y and z."""
        x = self.points[:, 0]
        return [
            "*NODE, NSET=NALL",
            *(f"{n}, {x:.9g}, {y:.9g}, {z:.9g}" for n, (x, y, z) in enumerate(self.points + imperfection, 1)),
            "*ELEMENT, TYPE=C3D20R, ELSET=ALL",
            *(f"{n}, {str(nodes[:15])[1:-1]},\n{str(nodes[15:])[1:-1]}" for n, nodes in enumerate(self.bricks, 1)),
            "*SOLID SECTION, ELSET=ALL, MATERIAL=STEEL\n*BOUNDARY",
            *(f"{n}, 1, 1" for n in (np.flatnonzero(x == 0) + 1 if x.min() == 0 else [1])),
            *(f"{n}, 2, 3" for n in np.flatnonzero(np.abs(x) == x.max()) + 1),
            f"*MATERIAL, NAME=STEEL\n*ELASTIC\n{E}, 0.3",
        ]

    def buckling_deck(self) -> str:
        """Write the deck for the linear buckling modes."""
        loads = [f"{node}, 3, {-force:.9g}" for node, force in self.forces.items()]
        return "\n".join(
            [*self._model(), "*STEP\n*BUCKLE\n3, 0.0001\n*CLOAD", *loads, "*NODE PRINT, NSET=NALL\nU\n*END STEP\n"]
        )

    def first_mode(self, results: str) -> tuple[float, Array]:
        """Read the first buckling factor, and its mode at the size of the imperfection."""
        factors = eigenvalues(results, "B U C K L I N G")
        first = int(np.where(factors > 0, factors, np.inf).argmin())
        printed = results.split("displacements (vx,vy,vz)")[-len(factors) + first]
        mode = np.array(re.findall(r"(?m)^ +\d+ +(\S+) +(\S+) +(\S+) *$", printed)[: len(self.points)], dtype=float)
        return float(factors[first]), self.girder.imperfection * mode / np.linalg.norm(mode, axis=1).max()

    def collapse_deck(self, imperfection: Array, increments: int = 20) -> str:
        """Write the deck for the nonlinear path. It moves one extra node, which is the loads' mean deflection."""
        control = len(self.points) + 1
        total = sum(self.forces.values())
        step = 1 / increments
        terms = sorted(self.forces.items(), key=lambda term: -term[1])
        deck = [
            f"*NODE\n{control}, 0, 0, 0",
            *self._model(imperfection),
            f"*PLASTIC\n{FY}, 0\n{FY + E / 1e4}, 1\n*EQUATION\n{len(terms) + 1}",
            *(f"{node}, 3, {force / total:.9g}" for node, force in terms),
            f"{control}, 3, 1\n*NSET, NSET=LOADED",
            *(f"{node}," for node in self.forces),
            f"*STEP, NLGEOM, INC=200\n*STATIC\n{step}, 1, 0.001, {step}",
            f"*BOUNDARY\n{control}, 3, 3, {self.girder.deflection}",
            "*NODE PRINT, NSET=LOADED\nRF\n*END STEP\n",
        ]
        return "\n".join(deck)

    def peak(self, results: str) -> float:
        """Read the collapse factor on the loads. Raises RuntimeError if the path did not pass a peak."""
        forces = forces_printed(results)
        if forces.argmax() == len(forces) - 1:
            raise RuntimeError(f"CalculiX did not pass the peak: {forces}")
        return float(forces.max() / sum(self.forces.values()))
