"""Four welded plate girders that Scandella et al. (2020) tested in shear, from github.com/Johnsonlijian/Auto-PHSSCW.

The data describe one panel. As in that repository's model, its ends are rigid and cannot turn, the flanges'
mid-planes lie 900 mm apart, and the first buckling mode is the imperfection, at its measured size.
"""

from typing import NamedTuple

import numpy as np
import pytest
from scipy import sparse

from fem.collapse.equilibrium import Equilibrium
from fem.collapse.path import follow
from fem.collapse.plasticity import Steel
from fem.collapse.structure import Structure
from fem.elements.materials import Elastic, Wall
from fem.elements.shell import ShellElements
from fem.solve.assembly import node_matrix
from fem.solve.eigenvalues import Softening, buckling_modes
from fem.solve.equations import Equations, Supports
from tests.validation.meshes import at, elements_of, held, mapped
from tests.validation.paths import tied

SOURCE = "Scandella et al. (2020), tests"
DEPTH = 900


def steel(fy, fu, at_fu, E, plateau):
    return Steel(E, 0.3, ((0, fy), (plateau, fy), (at_fu - fu / E, fu)))


WEB, THIN_WEB = steel(247.8, 352.5, 0.234, 210184, 0.023), steel(312.8, 423.8, 0.208, 210658, 0.023)
FLANGE, SOFT_FLANGE = steel(292.2, 474.3, 0.2, 211551, 0.02), steel(207.1, 376.9, 0.224, 211990, 0.02)


class Girder(NamedTuple):
    length: float
    width: float
    thicknesses: tuple[float, float]
    steels: tuple[Steel, Steel]
    imperfection: float
    kilonewtons: float


GIRDERS = {
    "G1": Girder(880, 202.83, (6.31, 20.80), (WEB, FLANGE), 2.71, 685.4),
    "G2": Girder(880, 202.78, (4.24, 20.70), (THIN_WEB, FLANGE), 1.93, 479.1),
    "G3": Girder(1320, 202.78, (6.18, 20.67), (WEB, FLANGE), 2.08, 598.5),
    "G4": Girder(875, 201.27, (6.18, 25.55), (WEB, SOFT_FLANGE), 1.94, 693.2),
}


def panel(girder, count=10):
    along = round(count * girder.length / DEPTH)
    web = mapped(lambda s, t: (girder.length * s, 0, DEPTH * t), along, count)
    flanges = [mapped(lambda s, t, z=z: (girder.length * s, girder.width * (t - 0.5), z), along, 2) for z in (0, DEPTH)]
    mesh = elements_of(np.concatenate([web, *flanges]), 1, 0, 1).mesh
    walls = [Wall(((Elastic.isotropic(s.E, s.nu), t),)) for s, t in zip(girder.steels, girder.thicknesses, strict=True)]
    elements = ShellElements(mesh, walls, np.repeat([0, 1], [len(web), 4 * along]))
    end = at(elements, x=girder.length)
    fixed = held(elements, (at(elements, x=0), range(6)), (end, [1, 3, 4, 5]))
    rigid = sparse.vstack([tied(elements, end, 0), tied(elements, end, 2)], format="csr")
    loads = np.outer(end / end.sum(), [0, 0, 1e3, 0, 0, 0]).ravel()
    return Equations(elements, Supports(fixed, rigid)), loads


def first_mode(equations, loads):
    elements, cells = equations.elements, np.arange(len(equations.elements.cells))
    geometric = node_matrix(elements, cells, elements.geometric(equations.solve(loads), cells, np.ones((3, 3))))
    (factor,), modes = buckling_modes(equations, Softening(geometric), 1)
    return factor, modes[:, 0] / np.linalg.norm(modes.reshape(-1, 6)[:, :3], axis=1).max()


@pytest.mark.slow
@pytest.mark.parametrize("name", GIRDERS)
def test_the_shear_that_a_girder_carried(benchmark, name):
    girder = GIRDERS[name]
    equations, loads = panel(girder)
    critical, mode = first_mode(equations, loads)
    structure = Structure(equations, [girder.steels[wall] for wall in equations.elements.wall_of])
    structure.start_from(girder.imperfection * mode)
    path = follow(Equilibrium(structure, loads), critical / 4)
    benchmark(f"{name}, ultimate shear (kN)", girder.kilonewtons, path.collapse_factor, 0.1)
