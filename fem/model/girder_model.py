"""One mesh of one girder, with its supports and loads."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property, partial

import numpy as np
from scipy import sparse

from fem.elements.base import Elements
from fem.mesh.grid import Grid
from fem.mesh.mesher import build_mesh
from fem.model.clipped_rail import ClippedRail
from fem.model.footprints import Flange
from fem.model.holding import fixed_unknowns, pad_links, restraint_links
from fem.model.properties import shell_elements, solid_elements
from fem.model.sampling import Sampler, Solution
from fem.model.section_loads import linear_tractions, on_tip
from fem.solve.assembly import node_masses
from fem.solve.equations import Equations, Supports
from fem.solve.stiffness import Springs
from girdermodel.arrays import Array
from girdermodel.comparison.comparison import Comparison
from girdermodel.geometry.mass import loose_mass
from girdermodel.geometry.rails import rail_y
from girdermodel.loading.loads import Load, OwnWeight, Part, Pressure, SectionForces, TipForce, net_axial
from girdermodel.units import GRAVITY

_AT_ONCE = 32  # load vectors in one solve


def _summed(cases: Sequence[Sequence[Load]], kind: type[OwnWeight | TipForce]) -> sparse.csr_array:
    """Sum one kind of load in each case, downward and lateral: (cases, 2)."""
    sums = np.zeros((len(cases), 2))
    for case, loads in enumerate(cases):
        for load in (load for load in loads if isinstance(load, kind)):
            sums[case] += load.down, load.lateral
    return sparse.csr_array(sums)


class Model:
    """The FE model of a comparison's girder on one grid: its elements, its supports, and nodal forces for any loads."""

    def __init__(self, comparison: Comparison, grid: Grid) -> None:
        self.comparison = comparison
        self.girder = comparison.girder
        self.grid = grid
        self.mesh = build_mesh(grid)
        make = solid_elements if grid.skeleton.solid else shell_elements
        self.elements: Elements = make(self.mesh, comparison.girder, comparison.material)
        self.sampler = Sampler(self.mesh, self.elements, comparison.girder)
        self._solutions: dict[str, Solution] = {}
        self._surfaces: dict[str, Flange] = {}
        self._tractions: dict[float, sparse.csr_array] = {}

    @cached_property
    def node_masses(self) -> Array:
        """Each node's share of the mesh's mass, in t."""
        return node_masses(self.elements)

    @property
    def mass(self) -> float:
        """The girder's mass in t, with that of a clipped rail."""
        return float(self.node_masses.sum()) + loose_mass(self.girder, self.comparison.material) * self.girder.length

    def surface(self, name: str) -> Flange:
        """Return a surface that loads act on. A clipped rail has no head in the mesh, so there it is the flange."""
        name = "top" if name == "rail" and self.has_clipped_rail else name
        if name not in self._surfaces:
            self._surfaces[name] = Flange(self.sampler, self.girder, name)
        return self._surfaces[name]

    @property
    def has_clipped_rail(self) -> bool:
        """Whether the girder has a rail that is clipped, and so is no part of the mesh."""
        return self.girder.rail is not None and self.girder.rail.fixing == "clipped"

    @cached_property
    def clipped_rail(self) -> ClippedRail | None:
        """The clipped rail as a beam that follows the top flange, if there is one."""
        if not self.has_clipped_rail:
            return None
        return ClippedRail(self.girder, self.comparison.material, self.surface("top"), self.grid.x)

    @cached_property
    def restraints(self) -> list[sparse.csr_array]:
        """For each lateral restraint, the row that gives the displacement which it holds."""
        return restraint_links(self.sampler, self.girder)

    @cached_property
    def supports(self) -> Supports:
        """The held unknowns, the links of pads and restraints, and a clipped rail's bending stiffness."""
        links = pad_links(self.sampler, self.girder) + self.restraints
        rail = self.clipped_rail
        return Supports(
            fixed_unknowns(self.sampler, self.girder),
            sparse.csr_array(sparse.vstack(links)) if links else None,
            Springs(rail.curvatures, rail.rigidities) if rail else None,
        )

    @cached_property
    def equations(self) -> Equations:
        """The equations of the supported mesh, with the solver that the case names."""
        return Equations(self.elements, self.supports, self.comparison.settings.solver)

    def mean_displacements(self, areas: Sequence[Pressure]) -> sparse.csr_array:
        """Return the rows that give each area's mean displacement along x, y and z, three for each area."""
        groups = {
            name: [number for number, area in enumerate(areas) if area.surface == name]
            for name in {area.surface for area in areas}
        }
        means = [self.surface(name).means([areas[number] for number in numbers]) for name, numbers in groups.items()]
        rows = 3 * np.argsort(np.concatenate(list(groups.values())))[:, None] + np.arange(3)
        return sparse.csr_array(sparse.vstack(means, format="csr")[rows.ravel()])

    def _on_their_surfaces(self, patches: Sequence[Pressure]) -> sparse.csr_array:
        """Return a row of nodal forces for each patch."""
        forces = np.array([(patch.axial, patch.lateral, -patch.down) for patch in patches]).ravel()
        where = np.repeat(np.arange(len(patches)), 3), np.arange(len(forces))
        return sparse.csr_array(sparse.csr_array((forces, where)) @ self.mean_displacements(patches))

    def _over_a_section(self, x: float) -> sparse.csr_array:
        """Return a row of nodal forces for each unit resultant of `SectionForces`, on the key line nearest to `x`."""
        keys = self.grid.skeleton.keys[0]
        x = float(keys[np.abs(keys - x).argmin()])
        if x not in self._tractions:
            along_x = np.eye(self.elements.dofs)[:1]
            self._tractions[x] = sparse.csr_array(sparse.kron(linear_tractions(self.sampler, self.girder, x), along_x))
        return self._tractions[x]

    def _of_patches(self, cases: Sequence[Sequence[Load]]) -> Iterator[sparse.csr_array]:
        rail = self.clipped_rail
        patches = [(case, load) for case, loads in enumerate(cases) for load in loads if isinstance(load, Pressure)]
        for on_the_rail in (False, True):
            chosen = [(case, load) for case, load in patches if bool(rail and load.surface == "rail") == on_the_rail]
            if chosen:
                numbers, loads = zip(*chosen, strict=True)
                rows = (
                    rail.forces(loads, rail.rail.worn_height)
                    if rail and on_the_rail
                    else self._on_their_surfaces(loads)
                )
                yield sparse.csr_array(sparse.eye_array(len(cases), format="csc")[:, list(numbers)] @ rows)

    def _on_sections(self, cases: Sequence[Sequence[Load]]) -> Iterator[sparse.csr_array]:
        """Give the nodal forces of the loads on whole sections, with a row for each case.

        Without a fixed end, the first support's section takes what the loads leave over along the girder.
        """
        resultants: dict[float, Array] = defaultdict(lambda: np.zeros((len(cases), 3)))
        for case, loads in enumerate(cases):
            for load in (load for load in loads if isinstance(load, SectionForces)):
                resultants[load.x][case] += load.axial, load.by_y, load.by_z
            if (left_over := net_axial(loads)) and not self.girder.clamped_at:
                resultants[self.girder.anchored_at][case, 0] -= left_over
        return (sparse.csr_array(sparse.csr_array(sizes) @ self._over_a_section(x)) for x, sizes in resultants.items())

    def _in_two_directions(self, down: Array, lateral: Array) -> sparse.csr_array:
        """Return a row of downward forces and one of lateral forces, from their sizes at the nodes."""
        rows = np.zeros((2, len(down), self.elements.dofs))
        rows[0, :, 2] = -down
        rows[1, :, 1] = lateral
        return sparse.csr_array(rows.reshape(2, -1))

    @cached_property
    def _own_weight(self) -> sparse.csr_array:
        rows = self._in_two_directions(self.node_masses * GRAVITY, self.node_masses * GRAVITY)
        if rail := self.clipped_rail:
            length = self.girder.length
            force = loose_mass(self.girder, self.comparison.material) * length * GRAVITY
            whole = partial(Pressure, length / 2, rail_y(self.girder), length, rail.rail.foot)
            rows = rows + rail.forces([whole(force, 0), whole(0, force)], rail.centroid)
        return rows

    @cached_property
    def _tip_force(self) -> sparse.csr_array:
        on = partial(on_tip, self.sampler, self.girder)
        return self._in_two_directions(on("web"), on("top", "bottom"))

    def distinct(self, parts: Sequence[Part]) -> tuple[list[Part], sparse.csr_array]:
        """Merge the parts of a load that put the same forces on the mesh, so that fewer are solved.

        Returns the distinct parts, and a matrix (parts, distinct parts) with a 1 for the one that replaces each.
        """
        rail = self.clipped_rail
        equivalents = [tuple(map(rail.centred, part)) if rail else part for part in parts]
        numbers = {part: number for number, part in enumerate(dict.fromkeys(equivalents))}
        ones = np.ones(len(parts)), [numbers[part] for part in equivalents], np.arange(len(parts) + 1)
        return list(numbers), sparse.csr_array(ones, (len(parts), len(numbers)))

    def load_rows(self, cases: Sequence[Sequence[Load]]) -> sparse.csr_array:
        """Return one sparse row of nodal forces for each list of loads. Many at once take little longer than one."""
        terms = [*self._of_patches(cases), *self._on_sections(cases)]
        if (weights := _summed(cases, OwnWeight)).nnz:
            terms.append(weights @ self._own_weight)
        if (tips := _summed(cases, TipForce)).nnz:
            terms.append(tips @ self._tip_force)
        return sum(terms, sparse.csr_array((len(cases), self.elements.unknowns)))

    def forces(self, loads: Sequence[Load]) -> Array:
        """Return the nodal forces of loads that act together."""
        return np.asarray(self.load_rows([loads]).toarray()[0])

    def forces_in_batches(self, cases: Sequence[Sequence[Load]]) -> Iterator[tuple[slice, Array]]:
        """Give the cases in batches that the solver is fastest with: which cases, and their forces as rows."""
        rows = self.load_rows(cases)
        for start in range(0, len(cases), _AT_ONCE):
            batch = slice(start, start + _AT_ONCE)
            yield batch, rows[batch].toarray(order="F")

    def solution(self, case: str) -> Solution:
        """Solve one of the comparison's load cases, by name. All of them share one factorisation."""
        if case not in self._solutions:
            self._solutions[case] = Solution(
                self.sampler, self.equations.solve(self.forces(self.comparison.cases[case]))
            )
        return self._solutions[case]
