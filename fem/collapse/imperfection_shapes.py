"""The imperfection shapes of a critical region: of its plates, of the girder as a member, and of its stiffeners.

`imperfections.py` combines them. Amplitudes follow EN 1993-1-5, table C.2, unless the case gives its own.
"""

from collections.abc import Iterator

import numpy as np

from fem.collapse.critical_regions import CriticalRegion
from fem.collapse.linear_state import ImperfectionShape, LinearState, largest_offset, translations
from fem.collapse.member_imperfections import member_imperfections
from fem.collapse.plate_imperfections import plate_imperfections, stiffener_imperfections
from fem.model.girder_model import Model
from fem.solve.eigenvalues import Softening, buckling_modes
from girdermodel.description.collapse import Collapse


def _first_mode(state: LinearState, amplitude: float) -> Iterator[ImperfectionShape]:
    """Yield the whole girder's first buckling mode with that amplitude in mm, if it buckles at all."""
    mesh = state.model.mesh
    factors, modes = buckling_modes(state.model.equations, Softening(state.stress_stiffness, state.tipping), 1)
    if len(factors):
        mode = translations(modes)
        cell_that_moves_most = np.linalg.norm(mode, axis=1)[mesh.centre_nodes].argmax()
        plate = mesh.parts[mesh.part_of[cell_that_moves_most]]
        shape = state.as_the_loads_bend(amplitude * mode / largest_offset(mode))
        yield ImperfectionShape("first mode", shape, factors[0], plate)


class ImperfectionShapes:
    """The imperfection shapes of one critical region, on one shell model of the perfect girder."""

    def __init__(self, model: Model, region: CriticalRegion, assumptions: Collapse) -> None:
        self.state = LinearState(model, region)
        self.assumptions = assumptions

    def all(self) -> list[ImperfectionShape]:
        """Return the shapes by ascending buckling factor. `collapse.imperfection` leaves only the first mode."""
        if self.assumptions.imperfection:
            return list(_first_mode(self.state, self.assumptions.imperfection))
        shapes = [
            *plate_imperfections(self.state, self.assumptions.local_imperfection),
            *member_imperfections(self.state, self.assumptions.lateral_imperfection),
            *stiffener_imperfections(self.state),
        ]
        return sorted(shapes, key=lambda shape: shape.factor)
