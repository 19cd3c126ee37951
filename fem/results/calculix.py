"""A model as a deck for CalculiX: S8R shells or C3D20R solids on the same nodes, with every step of the comparison."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
from scipy import sparse

from fem.elements.materials import COLUMNS, ROWS, Elastic
from fem.elements.shell import ShellElements
from fem.elements.solid import SolidElements
from fem.mesh.reference_cells import QUAD9
from fem.model.girder_model import Model
from fem.results.files import vtk_cells
from fem.results.vibration import added_masses
from girdermodel.arrays import Array
from girdermodel.comparison.measures import Buckling, Frequency, Kind, Reading

# The 8-node shell's shape functions at the centre of the 9-node one.
_CENTRE = np.array([-0.25] * 4 + [0.5] * 4)
_ORTHOTROPIC = [(0, 0), (0, 1), (1, 1), (0, 2), (1, 2), (2, 2), (5, 5), (4, 4), (3, 3)]
_FREQUENCIES = 10
_TETRAHEDRON = [(0, 0, 0), (1, 0, 0), (0, 2, 0), (0, 0, 3)]


def numbers_in_lines(values: Iterable[object], per_line: int) -> str:
    """Write values for a deck, separated by commas, so many to a line."""
    words = [f"{value:.12g}" if isinstance(value, float) else str(value) for value in values]
    return ",\n".join(", ".join(words[start : start + per_line]) for start in range(0, len(words), per_line))


def _label(text: str) -> str:
    """Reduce a user's name to one line of plain characters, so that it stays inside a comment."""
    return "".join(letter if " " <= letter <= "~" else "?" for letter in text)[:100]


class Deck:
    """The input file of one model for CalculiX, in N, mm and t. An S8R shell has no centre node."""

    def __init__(self, model: Model) -> None:
        self.model = model
        self.elements = model.elements
        self.dofs = model.elements.dofs
        cells = vtk_cells(model.mesh.cells)[1]
        count = len(model.mesh.points)
        self.cells = cells[:, :8] if self.dofs == 6 else cells
        self._eliminated: set[tuple[int, int]] = set()
        self._tetrahedra = 0
        self.points = model.mesh.points
        self.nodes = np.unique(self.cells)
        spread = sparse.csr_array((np.ones(len(self.nodes)), (self.nodes, self.nodes)), shape=(count, count))
        if self.dofs == 6:
            spread = spread + sparse.csr_array(
                (np.tile(_CENTRE, len(cells)), (np.repeat(cells[:, 8], 8), self.cells.ravel())), shape=spread.shape
            )
        self.without_centres = sparse.kron(spread, np.eye(self.dofs), format="csr")

    def _material(self, name: str, material: Elastic, axial_loss: float = 0.0) -> Iterator[str]:
        law = replace(material, slope=0.0).tensor[ROWS, COLUMNS][:, ROWS, COLUMNS]
        law[0, 0] -= axial_loss * material.E
        yield f"*MATERIAL, NAME={name}"
        if material.is_isotropic and not axial_loss:
            yield f"*ELASTIC\n{material.E:.12g}, {material.nu:.12g}"
        else:
            yield "*ELASTIC, TYPE=ORTHO\n" + numbers_in_lines((law[entry] for entry in _ORTHOTROPIC), 8)
        yield f"*DENSITY\n{material.rho * (1 - axial_loss) * self.model.comparison.mass_factor:.12g}"

    def _cells(self, name: str, cells: Array, kind: str) -> Iterator[str]:
        yield f"*ELEMENT, TYPE={kind}, ELSET={name}"
        yield from (numbers_in_lines(row, 16) for row in (np.column_stack([cells, self.cells[cells]]) + 1).tolist())

    def _shells(self, elements: ShellElements) -> Iterator[str]:
        # A strip that runs inside another plate gets that much less axial stiffness and mass.
        losses = (1 - elements.real @ QUAD9.rule(3)[1]).round(3)
        groups, group_of = np.unique(np.column_stack([elements.wall_of, losses]), axis=0, return_inverse=True)
        for number, (index, loss) in enumerate(groups):
            wall = elements.walls[int(index)]
            yield from self._cells(f"E{number}", np.flatnonzero(group_of == number), "S8R")
            for ply, (material, _) in enumerate(wall.plies):
                yield from self._material(f"M{number}P{ply}", material, float(loss))
            if len(wall.plies) == 1:
                yield f"*SHELL SECTION, ELSET=E{number}, MATERIAL=M{number}P0\n{wall.thickness:.12g}"
            else:
                total = sum(thickness for _, thickness in wall.plies)
                yield f"*SHELL SECTION, ELSET=E{number}, COMPOSITE, OFFSET={0.5 - wall.thickness / 2 / total:.12g}"
                yield from (
                    f"{thickness:.12g},, M{number}P{ply}"
                    for ply, (_, thickness) in reversed(list(enumerate(wall.plies)))
                )

    def _solids(self, elements: SolidElements) -> Iterator[str]:
        for number, material in enumerate(elements.materials):
            yield from self._cells(f"E{number}", np.flatnonzero(elements.material_of == number), "C3D20R")
            yield from self._material(f"M{number}", material)
            section = f"*SOLID SECTION, ELSET=E{number}, MATERIAL=M{number}"
            if material.slope:
                yield f"*ORIENTATION, NAME=O{number}\n1, 0, {material.slope:.12g}, 0, 1, 0"
                section += f", ORIENTATION=O{number}"
            yield section

    def _terms(self, row: sparse.csr_array) -> list[tuple[int, int, float]]:
        """List (node, direction, weight) of a mean displacement, the heaviest first."""
        weights = (row @ self.without_centres).toarray().reshape(-1, self.dofs)[:, :3]
        nodes, directions = np.nonzero(np.abs(weights) > 1e-12)
        terms = zip((nodes + 1).tolist(), (directions + 1).tolist(), weights[nodes, directions].tolist(), strict=True)
        return sorted(terms, key=lambda term: -abs(term[2]))

    def _equation(self, terms: list[tuple[int, int, float]]) -> str:
        """Write a linear constraint. CalculiX eliminates the first term's unknown, and can do so only once."""
        first = next(number for number, term in enumerate(terms) if term[:2] not in self._eliminated)
        terms = [terms[first], *terms[:first], *terms[first + 1 :]]
        self._eliminated.add(terms[0][:2])
        return f"*EQUATION\n{len(terms)}\n" + numbers_in_lines((value for term in terms for value in term), 12)

    def _supports(self) -> Iterator[str]:
        supports = self.model.supports
        fixed = supports.fixed.copy()
        # A held centre node has no twin in an 8-node shell; a side node of its element is held instead.
        for cell in self.model.mesh.cells[fixed[self.model.mesh.centre_nodes].any(axis=1)] if self.dofs == 6 else ():
            fixed[cell[4]] |= fixed[cell[8]]
        yield "*BOUNDARY"
        yield from (
            f"{self.nodes[row] + 1}, {dof + 1}, {dof + 1}"
            for row, dof in zip(*np.nonzero(fixed[self.nodes]), strict=True)
        )
        for number in range(0 if supports.links is None else supports.links.shape[0]):
            assert supports.links is not None
            yield self._equation(self._terms(supports.links[[number]]))

    def _tetrahedron(self, modulus: float, density: float) -> tuple[str, list[int], list[str]]:
        """Add a tetrahedron of 1 mm³ that serves as a mass or a spring, and return its name, nodes and lines.

        CalculiX 2.20 takes no MASS or SPRING element beside a composite shell.
        """
        number = self._tetrahedra
        self._tetrahedra += 1
        name = f"T{number}"
        nodes = [len(self.model.mesh.points) + 4 * number + corner for corner in (1, 2, 3, 4)]
        lines = [
            f"*NODE, NSET={name}",
            *(numbers_in_lines([node, *corner], 4) for node, corner in zip(nodes, _TETRAHEDRON, strict=True)),
            f"*ELEMENT, TYPE=C3D4, ELSET={name}\n" + numbers_in_lines([len(self.cells) + number + 1, *nodes], 5),
            f"*MATERIAL, NAME={name}\n*ELASTIC\n{modulus:.12g}, 0\n*DENSITY\n{density:.12g}",
            f"*SOLID SECTION, ELSET={name}, MATERIAL={name}",
        ]
        return name, nodes, lines

    def _masses(self) -> Iterator[str]:
        """Write the added masses. Each follows a mean displacement in one direction."""
        means, tonnes = added_masses(self.model)
        for row in np.flatnonzero(tonnes).tolist():
            name, (first, *others), lines = self._tetrahedron(1.0, tonnes[row])
            direction = row % 3 + 1
            yield from (*lines, "*BOUNDARY")
            yield from (f"{name}, {held}, {held}" for held in (1, 2, 3) if held != direction)
            yield from (self._equation([(node, direction, 1.0), (first, direction, -1.0)]) for node in others)
            yield self._equation([(first, direction, -1.0), *self._terms(means[[row]])])

    def _springs(self) -> Iterator[str]:
        """Write a clipped rail's springs. One corner moves along its edge of 1 mm, so the stiffness is the modulus."""
        springs = self.model.supports.springs
        for number, stiffness in enumerate(springs.stiffnesses if springs else ()):
            assert springs is not None
            scale = float(abs(springs.rows[[number]]).max())
            _, (first, corner, *others), lines = self._tetrahedron(stiffness * scale**2, 0.0)
            yield from (*lines, "*BOUNDARY", f"{corner}, 2, 3", *(f"{node}, 1, 3" for node in (first, *others)))
            yield self._equation([(corner, 1, -1.0), *self._terms(sparse.csr_array(springs.rows[[number]] / scale))])

    def watched(self) -> Array:
        """Return the nodes nearest to the points whose displacements the comparison reads."""
        readings = [
            measure
            for measure in self.model.comparison.measures
            if isinstance(measure, Reading) and measure.kind is Kind.DISPLACEMENT
        ]
        places = [spot[1:] for reading in readings for spot in reading.spots] or [self.model.mesh.points.mean(axis=0)]
        return np.unique(
            [
                self.nodes[np.linalg.norm(self.model.mesh.points[self.nodes] - place, axis=1).argmin()]
                for place in places
            ]
        )

    def _loads(self, case: str, factor: float = 1.0) -> Iterator[str]:
        forces = (self.model.forces(self.model.comparison.cases[case]) @ self.without_centres).reshape(-1, self.dofs)
        yield "*CLOAD, OP=NEW"
        for node, dof in zip(*np.nonzero(np.abs(forces) > 1e-9 * np.abs(forces).max()), strict=True):
            yield f"{node + 1}, {dof + 1}, {factor * forces[node, dof]:.10g}"

    @property
    def _is_modal(self) -> bool:
        return any(isinstance(measure, Frequency) for measure in self.model.comparison.measures)

    def _steps(self, output: list[str], statics: bool) -> Iterator[str]:
        comparison = self.model.comparison
        for case in comparison.cases if statics else ():
            yield f"** Static: {_label(case)}\n*STEP\n*STATIC"
            yield from (*self._loads(case), "*NODE PRINT, NSET=WATCHED\nU", *output, "*END STEP")
        for case in (
            case for measure in comparison.measures if isinstance(measure, Buckling) for case in measure.cases
        ):
            yield f"** Buckling: {_label(case)}. CalculiX may skip factors below 1; scale such loads down."
            yield from (f"*STEP\n*BUCKLE\n{comparison.settings.modes}, 0.001", *self._loads(case), *output, "*END STEP")
        if self._is_modal:
            yield from (f"*STEP\n*FREQUENCY\n{_FREQUENCIES}", *output, "*END STEP")

    def text(self, fields: bool = True, statics: bool = True) -> str:
        """Write the whole deck. `fields` also asks for displacements and stresses everywhere, in the .frd file."""
        self._eliminated = set()
        self._tetrahedra = 0
        output = ["*NODE FILE\nU\n*EL FILE\nS"] if fields else []
        parts = ["*HEADING\ngirdercheck model; units N, mm, MPa, t, s", "*NODE, NSET=NALL"]
        parts += [
            f"{node + 1}, {x:.12g}, {y:.12g}, {z:.12g}"
            for node, (x, y, z) in zip(self.nodes.tolist(), self.points[self.nodes].tolist(), strict=True)
        ]
        if isinstance(self.elements, ShellElements):
            parts += self._shells(self.elements)
        elif isinstance(self.elements, SolidElements):
            parts += self._solids(self.elements)
        parts += [
            *self._supports(),
            *self._springs(),
            *(self._masses() if self._is_modal else ()),
            "*NSET, NSET=WATCHED",
            numbers_in_lines((self.watched() + 1).tolist(), 10),
        ]
        return "\n".join([*parts, *self._steps(output, statics)]) + "\n"
