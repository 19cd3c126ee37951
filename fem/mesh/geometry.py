"""A girder's real geometry in gmsh, with a physical group for each plate, support and junction."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any, NamedTuple

from fem.mesh.blocks import Block, Blocks
from fem.mesh.openings import OpeningFace

Entity = tuple[int, int]  # dimension and tag


class Hole(NamedTuple):
    """An opening's window as gmsh's entities.

    `rim` holds its curves with their element counts. `body` is the `face` again, or a solid's volume behind it.
    """

    window: OpeningFace
    face: int
    rim: dict[int, int]
    body: int


class Geometry:
    """Adds a grid's blocks and openings to gmsh's current model, and names their groups.

    `tags` holds gmsh's number for each block, `parts` those of each plate, and `supports` all the entities that each
    support holds.
    """

    def __init__(self, gmsh: Any, blocks: Blocks) -> None:
        self.model = gmsh.model
        self.blocks = blocks
        self.dimension = 3 if blocks.grid.skeleton.solid else 2
        self.tags: dict[Block, int] = {}
        self.parts: dict[str, list[int]] = {owner: [] for owner in blocks.grid.skeleton.owners}
        windows = [OpeningFace(blocks, window) for window in blocks.grid.skeleton.windows]
        replaced = {block for window in windows for block in window.replaced}
        for block, owner in blocks.owners.items():
            if block not in replaced:
                self.parts[owner].append(self._tag(block))
        faces = [self._add_window(window) for window in windows]
        self.model.geo.synchronize()
        self.holes: list[Hole] = []
        for window, (face, rim) in zip(windows, faces, strict=True):
            body = self.model.addDiscreteEntity(3) if self.dimension == 3 else face
            self.holes.append(Hole(window, face, rim, body))
            self.parts[window.opening.plate].append(body)
        self.supports: dict[str, list[Entity]] = {}
        self._name_plates()
        self._name_supports()
        self._name_junctions()

    def _tag(self, block: Block) -> int:
        """Return gmsh's number for a block, which is added when it is first asked for."""
        if block not in self.tags:
            self.tags[block] = self._add(block)
        return self.tags[block]

    def _add(self, block: Block) -> int:
        """Add a block with its sides. Every face is plane, since a taper moves key lines linearly between kinks."""
        geo = self.model.geo
        sides = [self._tag(side) for side in block.sides]
        if not block.axes:
            return int(geo.addPoint(*self.blocks.place(block)))
        if len(block.axes) == 1:
            return int(geo.addLine(*sides))
        if len(block.axes) == 2:
            left, right, below, above = sides
            return int(geo.addPlaneSurface([geo.addCurveLoop([below, right, -above, -left])]))
        return int(geo.addVolume([geo.addSurfaceLoop(sides)]))

    def _add_window(self, window: OpeningFace) -> tuple[int, dict[int, int]]:
        """Add the face around an opening, and return its tag and its rim's curves with their element counts."""
        geo = self.model.geo
        border = [sense * self._tag(edge) for edge, sense in window.border]
        rim = window.add_rim(geo)
        return geo.addPlaneSurface([geo.addCurveLoop(border), geo.addCurveLoop(list(rim))]), rim

    def _name(self, name: str, blocks: Iterable[Block]) -> None:
        """Make a physical group of those blocks that have the highest dimension below the plates' own.

        So no element is in two groups.
        """
        lower = [block for block in blocks if len(block.axes) < self.dimension]
        dimension = max(len(block.axes) for block in lower)
        tags = [self.tags[block] for block in lower if len(block.axes) == dimension]
        self.model.addPhysicalGroup(dimension, tags, name=name)

    def _name_plates(self) -> None:
        for number, (name, tags) in enumerate(self.parts.items(), 1):
            self.model.addPhysicalGroup(self.dimension, tags, number, name)

    def _name_supports(self) -> None:
        for name, boxes in self.blocks.grid.skeleton.supports.items():
            held = [block for box in boxes for block in self.blocks.within(box, self.tags)]
            self.supports[name] = [(len(block.axes), self.tags[block]) for block in held]
            self._name(name, held)

    def _name_junctions(self) -> None:
        """Make a group of the sides that plates share, named like "diaphragm+web_pos"."""
        owners_of: dict[Block, set[str]] = defaultdict(set)
        for block, owner in self.blocks.owners.items():
            for side in block.sides:
                owners_of[side].add(owner)
        junctions: dict[str, list[Block]] = defaultdict(list)
        for side, owners in owners_of.items():
            if len(owners) > 1 and side in self.tags:
                junctions["+".join(sorted(owners))].append(side)
        for name, sides in junctions.items():
            self._name(name, sides)
