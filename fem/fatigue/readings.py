"""How one stress for fatigue is read from a model: at a weld's toe, in a fillet's throat, or on a cut edge.

The models have no weld metal, so a toe lies at the face of the attached plate, nearer the peak than a real one.
"""

from collections.abc import Iterator, Sequence
from itertools import permutations
from typing import Literal, NamedTuple

from girdermodel.demands.records import Gauging
from girdermodel.fatigue.damage import NORMAL_SLOPE, SHEAR_SLOPE
from girdermodel.geometry.spots import Spot
from girdermodel.geometry.weld_lines import Joint, WeldLine

DISTANCES, WEIGHTS = (0.5, 1.5), (1.5, -0.5)  # in thicknesses from the toe, and of the stresses there (IIW, type a)
END_DISTANCES, END_WEIGHTS = (4.0, 8.0, 12.0), (3.0, -3.0, 1.0)  # mm along an edge from its corner (IIW, type b)
ROOM = 2.0  # thicknesses that a toe needs before the plate ends, and that it keeps from a crossing weld
JUST_OFF = 0.5  # mm

# The fields of `FatigueStrengths` that are detail categories.
Category = Literal["hot_spot", "hot_spot_load_carrying", "fillet", "single_fillet", "shear_weld", "rolled", "cut_edge"]
# A factor on each of σx, σy, σz, τyz, τxz and τxy.
Component = tuple[float, ...]
X, Y, Z, YZ = (tuple(float(n == own) for n in range(6)) for own in range(4))


class Toe(NamedTuple):
    """One stress for fatigue: a `component` at some `spots`, summed with `weights`.

    The first two spots lead away from the toe. `x` is the place along the girder, `thickness` that of the plate in mm,
    and `category` names the detail category. `gauging` tells a real toe from a throat, a corner or a plain point.
    """

    weld: WeldLine
    x: float
    spots: tuple[Spot, ...]
    component: Component
    thickness: float
    category: Category
    weights: tuple[float, ...] = WEIGHTS
    gauging: Gauging = "toe"

    @property
    def slope(self) -> float:
        """The exponent m of its S-N curve, which differs for shear."""
        return SHEAR_SLOPE if self.component == YZ else NORMAL_SLOPE


def toe_category(weld: WeldLine, carries_load: bool) -> Category:
    """Return the detail category of a weld's toe, by whether the stress there passes through fillets."""
    if weld.joint is Joint.ROOT:
        return "rolled"
    return "hot_spot_load_carrying" if carries_load and weld.has_fillets else "hot_spot"


def at_a_point(weld: WeldLine, spot: Spot, component: Component, thickness: float, category: Category) -> Toe:
    """Return a reading at one spot, where the stress is smooth and needs no extrapolation."""
    return Toe(weld, spot.x, (spot, spot), component, thickness, category, gauging="point")


def throats(faces: Sequence[Toe], throat: float) -> Iterator[Toe]:
    """Yield the stress across each fillet, from the toes on both `faces` of the attached plate.

    Those give the plate's force p in N/mm and its moment m in N·mm/mm. With its thickness t and the `throat` a in mm,
    two fillets carry p/2a ± m/(a (t + a)), as the formulas have it. One alone carries p/a ± 6 (m + p (t + a)/2)/a²,
    and may lie on either face. That is a stress at its root, with a category of its own (IIW, detail 416; recalled).
    """
    for near, far in permutations(faces, 2):
        t = near.thickness
        a = throat
        p = t / 2  # per unit of the sum of the two faces' stresses
        m = t**2 / 12  # per unit of their difference
        category: Category
        if near.weld.size.sides == 1:
            category = "single_fillet"
            shares = [(p / a + side * 3 * p * (t + a) / a**2, -side * 6 * m / a**2) for side in (-1, 1)]
        else:
            category = "fillet"
            shares = [(p / (2 * a), m / (a * (t + a)))]
        for of_sum, of_difference in shares:
            of_faces = of_sum + of_difference, of_sum - of_difference
            weights = tuple(share * weight for share in of_faces for weight in near.weights)
            yield near._replace(spots=near.spots + far.spots, category=category, weights=weights, gauging="throat")


def sheared_throat(faces: Sequence[Toe], throat: float) -> Toe:
    """Return the shear stress along a diaphragm's fillets: its shear flow over their throats, each `throat` mm."""
    near, far = faces
    share = near.thickness / (2 * near.weld.size.sides * throat)
    weights = tuple(share * weight for weight in near.weights + far.weights)
    return near._replace(
        spots=near.spots + far.spots, component=YZ, category="shear_weld", weights=weights, gauging="throat"
    )
