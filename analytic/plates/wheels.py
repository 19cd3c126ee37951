"""Stresses right under a crane's wheel: through a rail into a web, and in the flange that a hoist runs on.

Units N, mm and MPa. EN 1993-6 is taken from others' implementations of it; its text was not read.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from analytic.beam.section_stiffness import rail_inertia, stacked
from girdermodel.arrays import Array, gauss_points
from girdermodel.caching import cached_by_identity
from girdermodel.description.girder import Girder
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.loading.loads import Pressure, flange_under, on_the_flange

# A Gauss rule for integrals over kℓ, from 0 to 60.
_WAVES, _WAVE_WEIGHTS = gauss_points(np.append(0, np.geomspace(0.1, 60, 40)), 6)
_LONG_CONTACT = 10  # times ℓ. The rail spreads a longer contact no further


def rail_and_flange_inertia(girder: Girder, wheel: Pressure) -> float:
    """Return Irf in mm⁴, of the rail and the flange under a wheel: EN 1993-6, table 5.1.

    The flange counts at most as wide as the rail's foot, the rail's height and its own thickness together.
    """
    return _inertia_with_a_flange(girder, flange_under(girder, wheel), section_at(girder, wheel.x).flange_width("top"))


@cached_by_identity
def _inertia_with_a_flange(girder: Girder, t_f: float, flange_width: float) -> float:
    rail = girder.rail
    assert rail is not None
    to_each_side = (rail.foot + rail.worn_height + t_f) / 2
    b_eff = min(rail_y(girder) + to_each_side, flange_width / 2) - max(rail_y(girder) - to_each_side, -flange_width / 2)
    if rail.fixing == "clipped":  # each bends about its own centroid
        return rail_inertia(girder) + b_eff * t_f**3 / 12
    return float(stacked([(b_eff, t_f), *rail.layers]).vertical_inertia)


def web_under(girder: Girder, wheel: Pressure) -> float:
    """Return the thickness in mm of the web nearest to a wheel, at its top."""
    section = section_at(girder, wheel.x)
    web, _ = section.nearest(wheel.y, section.top, "web")
    return web.thickness


def effective_length(inertia: float, web: float) -> float:
    """Return leff = 3.25 (Irf/tw)^⅓ in mm, so that σoz = F/(leff tw): EN 1993-6, 5.7.1.

    `inertia` is Irf in mm⁴, and `web` is tw in mm. It holds for a point force on a rail over the web.
    """
    return float(3.25 * (inertia / web) ** (1 / 3))


@lru_cache
def effective_length_of_a_contact(inertia: float, web: float, contact: float) -> float:
    """Return `effective_length` in mm for a force that is spread over a `contact` of c mm.

    It follows from the beam on a half-plane that 3.25 comes from (Biot 1937):
    σ tw/F = (1/π) ∫ sinc(kc/2) / (1 + (kℓ)³) dk, with ℓ³ = 2 Irf/tw.
    """
    ell = (2 * inertia / web) ** (1 / 3)
    if contact > _LONG_CONTACT * ell:
        return contact
    integral = _WAVE_WEIGHTS @ (np.sinc(_WAVES * contact / ell / (2 * np.pi)) / (1 + _WAVES**3))
    return float(np.pi * ell / integral)


def spread_by_the_rail(girder: Girder, patch: Pressure) -> Pressure:
    """Replace a patch on a rail by the even patch on the flange that has the same peak. Any other stays as it is."""
    if patch.surface != "rail":
        return patch
    inertia = rail_and_flange_inertia(girder, patch)
    length = effective_length_of_a_contact(inertia, web_under(girder, patch), patch.along)
    return replace(on_the_flange(girder, patch), along=length)


def flange_coefficients(mu: float) -> Array:
    """Return c of σ = c F/tf² in a flange under a hoist's wheel: EN 1993-6, 5.8, table 5.2, for parallel flanges.

    The rows are at the web, under the wheel and at the edge; the columns are along and across the girder. Tension on
    the underside is positive. μ = 2n/(b − tw), with the wheel n from the edge.
    It holds for 0 < μ < 1, and a wheel further than b from the beam's end.
    """
    c_x0 = 0.050 - 0.580 * mu + 0.148 * np.exp(3.015 * mu)
    c_x1 = 2.230 - 1.490 * mu + 1.390 * np.exp(-18.33 * mu)
    c_x2 = 0.730 - 1.580 * mu + 2.910 * np.exp(-6 * mu)
    c_y0 = -2.110 + 1.977 * mu + 0.0076 * np.exp(6.53 * mu)
    c_y1 = 10.108 - 7.408 * mu - 10.108 * np.exp(-1.364 * mu)
    return np.array([[c_x0, c_y0], [c_x1, c_y1], [c_x2, 0.0]])


def flange_stresses(girder: Girder, wheel: Pressure) -> Array:
    """Return the local stresses in MPa under a wheel on an I section's bottom flange, as `flange_coefficients`."""
    section = section_at(girder, wheel.x)
    half_width = section.flange_width("bottom") / 2
    t_w = section.of_kind("web")[-1].thickness
    mu = (half_width - abs(wheel.y)) / (half_width - t_w / 2)
    return flange_coefficients(mu) * wheel.down / flange_under(girder, wheel) ** 2
