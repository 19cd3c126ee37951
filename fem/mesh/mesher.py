"""gmsh meshes a girder's geometry. The edges are divided as the grid says; blocks are transfinite, or else free."""

import signal
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import numpy as np

from fem.mesh.blocks import Blocks
from fem.mesh.free_faces import FreeFace, free_faces, refuse_bad_cells, set_size_fields
from fem.mesh.geometry import Geometry
from fem.mesh.grid import Grid
from fem.mesh.meshes import Mesh, cells_of, mesh_of, points_of
from girdermodel.arrays import Array
from girdermodel.errors import ComputeError

_QUAD9, _HEX20 = 10, 17  # gmsh's element types
_CENTRE_NODE = 8
_TO_SKFEM = {_QUAD9: list(range(9)), _HEX20: [6, 2, 5, 7, 1, 3, 4, 0, 14, 18, 19, 11, 13, 12, 16, 15, 17, 8, 9, 10]}
_SMOOTHER, _SMOOTHING_STEPS = "Laplace2D", 5  # it leaves transfinite faces alone
_OPTIONS = {
    "General.Terminal": 0,
    "Geometry.AutoCoherence": 0,  # blocks share their sides already
    "Mesh.MeshOnlyEmpty": 1,  # keeps the edges' divisions
    "Mesh.RecombineAll": 1,
    "Mesh.RecombinationAlgorithm": 2,  # of free faces: a mesh twice as coarse, then halved. Blossom (3) can tangle it
    "Mesh.MeshSizeFromPoints": 0,
    "Mesh.Smoothing": 0,
    "Mesh.SecondOrderLinear": 1,
    "Mesh.MshFileVersion": 2.2,
    "Mesh.Binary": 1,
}


@dataclass(frozen=True)
class GirderMesh:
    """A girder's mesh of 9-node shells or 20-node solids.

    `skfem` has a subdomain for each plate, and numbers the nodes. `parts` are the plates' names, and `part_of` holds
    each cell's number among them. `supports` holds each support's nodes.
    """

    skfem: Mesh
    part_of: Array
    parts: list[str]
    supports: dict[str, Array]

    @cached_property
    def points(self) -> Array:
        """The x, y and z of each node, in mm: (nodes, 3)."""
        return points_of(self.skfem)

    @cached_property
    def cells(self) -> Array:
        """The nodes of each cell: (cells, nodes)."""
        return cells_of(self.skfem)

    @property
    def centre_nodes(self) -> Array:
        """The node in the middle of each cell of a shell."""
        return self.cells[:, _CENTRE_NODE]

    def nodes_of(self, parts: Sequence[int]) -> Array:
        """Return the nodes of the plates with these numbers, ascending."""
        return np.flatnonzero(np.bincount(self.cells[np.isin(self.part_of, parts)].ravel()))


@contextmanager
def _gmsh() -> Iterator[Any]:
    """Start gmsh with the mesher's options, and stop it afterwards."""
    try:
        import gmsh
    except OSError as error:
        raise ComputeError(f"gmsh needs a system library ({error}): see 'Install' in docs/first-run.md") from None
    handlers = {number: signal.getsignal(number) for number in signal.valid_signals()}
    gmsh.initialize(readConfigFiles=False, interruptible=False)
    # That resets them, after which a worker's closed pipe would kill this process. Only the main thread may set them.
    with suppress(ValueError):
        for number in (number for number, handler in handlers.items() if handler not in (None, signal.SIG_DFL)):
            signal.signal(number, handlers[number])
    try:
        for name, value in _OPTIONS.items():
            gmsh.option.setNumber(name, value)
        yield gmsh
    finally:
        gmsh.finalize()


def _divide_edges(geometry: Geometry) -> None:
    """Put nodes on every edge where the grid's lines cross it.

    gmsh's own divisions of a curve are even or geometric, so their nodes are then moved to the grid's lines. Adding
    each edge's elements instead takes quadratic time, as gmsh rebuilds its index of nodes after each.
    """
    mesh = geometry.model.mesh
    blocks = geometry.blocks
    divisions = {edge: blocks.divisions(edge) for edge in geometry.tags if len(edge.axes) == 1}
    for edge, shares in divisions.items():
        mesh.setTransfiniteCurve(geometry.tags[edge], len(shares) + 2)
    for hole in geometry.holes:
        for curve, elements in hole.rim.items():
            mesh.setTransfiniteCurve(curve, elements + 1)
    mesh.generate(1)
    for edge, shares in divisions.items():
        if len(shares):
            start, end = np.array([blocks.place(corner) for corner in edge.corners])
            tags, _, along = mesh.getNodes(1, geometry.tags[edge])
            nodes = tags[np.argsort(along)]
            places = start + shares[:, None] * (end - start)
            for node, place, share in zip(nodes.tolist(), places.tolist(), shares.tolist(), strict=True):
                mesh.setNode(node, place, [share])


def _choose_methods(geometry: Geometry, free: list[FreeFace]) -> None:
    """Tell gmsh to mesh every block as a structured one, except the `free` faces, which get size fields."""
    mesh = geometry.model.mesh
    free_tags = {face.tag for face in free}
    for block, tag in geometry.tags.items():
        if len(block.axes) == 2 and tag not in free_tags:
            mesh.setTransfiniteSurface(tag, cornerTags=[geometry.tags[corner] for corner in block.corners])
        elif len(block.axes) == 3:
            mesh.setTransfiniteVolume(tag, [geometry.tags[corner] for corner in block.corners])
    if free:
        set_size_fields(mesh.field, free, geometry.blocks.grid.scale, geometry.blocks.cuts[0][-1])


def _meshed(gmsh: Any, grid: Grid) -> Geometry:
    """Build a grid's geometry in gmsh, and fill it with quadratic elements."""
    geometry = Geometry(gmsh, Blocks(grid))
    mesh = gmsh.model.mesh
    solid = grid.skeleton.solid
    _divide_edges(geometry)
    free = free_faces(geometry)
    _choose_methods(geometry, free)
    mesh.generate(geometry.dimension)
    if free:
        mesh.optimize(_SMOOTHER, niter=_SMOOTHING_STEPS)
    refuse_bad_cells(mesh, free)
    if solid and geometry.holes:
        for hole in geometry.holes:
            hole.window.sweep(mesh, hole.face, hole.body)
        mesh.removeDuplicateNodes()
    gmsh.option.setNumber("Mesh.SecondOrderIncomplete", int(solid))
    mesh.setOrder(2)
    for hole in geometry.holes:
        hole.window.round_the_rim(mesh, _HEX20 if solid else _QUAD9, hole.body)
    return geometry


def _read(geometry: Geometry) -> GirderMesh:
    """Read gmsh's mesh into scikit-fem's, with its plates and its supports."""
    mesh = geometry.model.mesh
    element_type = _HEX20 if geometry.dimension == 3 else _QUAD9
    by_part = [
        np.concatenate([mesh.getElementsByType(element_type, tag)[1] for tag in tags])
        for tags in geometry.parts.values()
    ]
    node_tags = (
        np.concatenate(by_part).astype(np.int64).reshape(-1, len(_TO_SKFEM[element_type]))[:, _TO_SKFEM[element_type]]
    )
    part_of = np.repeat(np.arange(len(by_part)), [len(nodes) // node_tags.shape[1] for nodes in by_part])
    tags, coordinates, _ = mesh.getNodes(returnParametricCoord=False)
    points_by_tag = np.zeros((int(tags.max()) + 1, 3))
    points_by_tag[tags] = coordinates.reshape(-1, 3)
    used_tags, cells = np.unique(node_tags, return_inverse=True)
    subdomains = {name: np.flatnonzero(part_of == number) for number, name in enumerate(geometry.parts)}
    skfem = mesh_of(points_by_tag[used_tags], cells.reshape(node_tags.shape), subdomains)
    node_of_tag = np.zeros(len(points_by_tag), dtype=np.int64)
    node_of_tag[node_tags] = cells_of(skfem)
    supports = {
        name: np.unique(node_of_tag[np.concatenate([mesh.getNodes(*entity)[0] for entity in entities])])
        for name, entities in geometry.supports.items()
    }
    return GirderMesh(skfem, part_of, list(geometry.parts), supports)


def build_mesh(grid: Grid) -> GirderMesh:
    """Return the mesh of a grid. Raises ComputeError if gmsh cannot make a sound one."""
    with _gmsh() as gmsh:
        return _read(_meshed(gmsh, grid))


def write_mesh(grid: Grid, solved: GirderMesh, path: Path) -> None:
    """Write the `solved` mesh as gmsh's own .msh file.

    It meshes the grid again, which is cheaper than keeping a file for every mesh, and makes sure that it gets the same.
    """
    with _gmsh() as gmsh, TemporaryDirectory() as folder:
        again = _read(_meshed(gmsh, grid))
        written = Path(folder, "mesh.msh")
        if not (np.array_equal(again.points, solved.points) and np.array_equal(again.cells, solved.cells)):
            raise ComputeError("gmsh did not make the solved mesh a second time, so there is no file of it")
        gmsh.write(str(written))
        path.write_bytes(written.read_bytes())
