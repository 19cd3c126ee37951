"""The imperfect girder of a collapse analysis as a deck for CalculiX."""

from collections.abc import Iterator

import numpy as np
from scipy import sparse

from fem.collapse.cell_steels import steels_of
from fem.collapse.imperfections import moved_over
from fem.collapse.search import Collapsed
from fem.elements.shell import ShellElements
from fem.mesh.cost import allowed_grid
from fem.model.girder_model import Model
from fem.results.calculix import Deck
from girdermodel.arrays import Array
from girdermodel.description.collapse import Collapse

_MOST_TIED = 1500  # unknowns in one equation, all of which CalculiX couples to each other
_STIFFER = 1000.0  # than the girder
_BEYOND_DEFLECTION, _BEYOND_LOAD = 1.3, 1.1  # of those at collapse
_STEP = "*STEP, NLGEOM, INC=300\n*STATIC\n0.1, 1, 0.0001, 0.1"


class CollapseDeck(Deck):
    """The input file with which CalculiX repeats a collapse analysis.

    Walls are of plain steel, which is all that CalculiX lets yield. So a joint's overlap counts twice.
    """

    def __init__(self, collapsed: Collapsed, assumptions: Collapse, finer: int = 0) -> None:
        """Take the collapsed girder's mesh, or one that is some levels `finer`: S8R shells lock once they bend."""
        model, self.run, level = collapsed
        if finer:
            model = Model(model.comparison, allowed_grid(model.comparison, level + finer, "the deck's mesh"))
        super().__init__(model)
        self.steels = steels_of(model, assumptions)
        self.points = model.mesh.points + moved_over(self.run.imperfection[None], collapsed.model, model)[0]

    def _shells(self, elements: ShellElements) -> Iterator[str]:
        """Yield the elements, material and section of each kind of wall and steel."""
        kinds = list(zip(elements.wall_of.tolist(), self.steels, strict=True))
        for n, (wall, steel) in enumerate(dict.fromkeys(kinds)):
            yield from self._cells(f"E{n}", np.flatnonzero([kind == (wall, steel) for kind in kinds]), "S8R")
            yield f"*MATERIAL, NAME=M{n}\n*ELASTIC\n{steel.E:.12g}, {steel.nu:.12g}\n*PLASTIC"
            yield from (f"{stress:.12g}, {strain:.12g}" for strain, stress in steel.curve)
            # One layer has two points through the thickness, which make its plastic moment 15 % too large.
            yield f"*SHELL SECTION, ELSET=E{n}, COMPOSITE"
            yield from [f"{elements.walls[wall].thickness / 2:.12g},, M{n}"] * 2

    def _under_load_control(self, case: str) -> Iterator[str]:
        factor = _BEYOND_LOAD * self.run.reached
        yield f"** The factor is {factor:.6g} times the step time. CalculiX stops at or before the peak.\n{_STEP}"
        yield from self._loads(case, factor)
        yield "*NODE PRINT, NSET=WATCHED\nU"

    def _under_displacement_control(self, forces: Array) -> Iterator[str]:
        """Yield a step that ties the loaded nodes to one control node, and moves that beyond the collapse."""
        run = self.run
        total = float(np.linalg.norm(forces.reshape(-1, 6)[:, :3], axis=1).sum())
        deflection = _BEYOND_DEFLECTION * run.deflections[run.factors.argmax()]
        # CalculiX prints no force at a node without an element, so a stiff one pushes.
        _, (first, corner, *others), lines = self._tetrahedron(_STIFFER * total * run.reached / deflection, 0.0)
        yield f"** The factor is the force on node {corner} over {total:.8g} N, and its x the loads' deflection."
        yield from (*lines, f"*NSET, NSET=CONTROL\n{corner}\n*BOUNDARY")
        yield from (f"{node}, 2, 3" for node in (first, corner, *others))
        yield self._equation([(corner, 1, -1.0), *self._terms(sparse.csr_array(forces[None] / total))])
        yield from (f"{_STEP}\n*BOUNDARY", *(f"{node}, 1, 1, {deflection:.6g}" for node in (first, *others)))
        yield "*NODE PRINT, NSET=CONTROL\nU, RF"

    def _steps(self, output: list[str], statics: bool) -> Iterator[str]:
        """Yield the nonlinear step.

        CalculiX has no arc length. It passes the peak if the loads are few enough to follow one node.
        """
        ((case, loads),) = self.model.comparison.cases.items()
        forces = self.model.forces(loads)
        forces = np.where(np.abs(forces) > 1e-9 * np.abs(forces).max(), forces, 0.0)
        has_moments = forces.reshape(-1, 6)[:, 3:].any()
        yield f"** girdercheck found a factor of {self.run.reached:.4f}, at the ending: {self.run.ending}."
        if np.count_nonzero(forces) > _MOST_TIED or has_moments:
            yield from self._under_load_control(case)
        else:
            yield from self._under_displacement_control(forces)
        yield from (*(f"{request}, PEEQ" for request in output), "*END STEP")
