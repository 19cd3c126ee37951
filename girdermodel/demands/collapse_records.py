"""The results of a collapse analysis."""

from enum import StrEnum

from girdermodel.demands.records import Place, Record, RefinedRecord, Refinement
from girdermodel.phrases import Prose


class Ending(StrEnum):
    """How a load path ended. After a bifurcation another path exists, which was not followed."""

    PEAK = "peak"
    STRAIN = "plastic strain"
    BIFURCATION = "bifurcation"
    STALLED = "no convergence"
    RULED_OUT = "carries more than another"

    @property
    def is_collapse(self) -> bool:
        """Whether the factor that the path reached is a collapse load."""
        return self in (Ending.PEAK, Ending.STRAIN)


class CollapseTrial(Record):
    """One load path that was followed.

    The mesh is fine and imperfect about `x`, for the `reason` that the linear model gave.
    `reached` is the largest factor with equilibrium, which is a collapse load only if the `ending` says so.
    """

    case: Prose
    trolley: float | None = None
    x: float
    reason: str
    imperfection: Prose
    mesh: int
    reached: float
    ending: Ending


class CollapseLoad(Record):
    """The collapse of one load case, by its `governing` trial. If that trial did not collapse, there is no `factor`.

    `deflections` are of the loads, weighted by their forces, at the `factors` along the path. `place` is where most
    has yielded, and `plastic_strain` how much. The limit may fall by the load position's `allowance`. `stopped_by`
    says why the meshes ended before the error was within the tolerance.
    """

    quantity: str
    factor: Refinement | None = None
    stopped_by: str = ""
    governing: CollapseTrial
    place: Place
    allowance: float = 1.0
    plastic_strain: float
    first_yield: float | None = None
    linear_buckling: float | None = None
    deflections: list[float]
    factors: list[float]
    trials: list[CollapseTrial]


class Collapses(RefinedRecord):
    """The collapse loads of all load cases. `gaps` holds a sentence for each one that stays unverified."""

    loads: list[CollapseLoad] = []
    gaps: list[Prose] = []

    @property
    def least(self) -> CollapseLoad | None:
        """The collapse load with the least margin."""
        return min(self.loads, key=lambda load: load.governing.reached * load.allowance, default=None)
