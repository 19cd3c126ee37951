"""Stresses right under a crane's wheel: through a rail into a web, and in the flange that a hoist runs on.

Units N, mm and MPa. EN 1993-6 is taken from others' implementations of it; its text was not read.
"""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from analytic.beam.section_stiffness import rail_inertia, stack_inertia
from girdermodel.arrays import Array, gauss_points
from girdermodel.caching import cached_by_identity
from girdermodel.description.girder import Girder
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.rails import rail_y
from girdermodel.loading.loads import Pressure, flange_under, on_the_flange

_WAVES, _WAVE_WEIGHTS = gauss_points(np.append(0, np.geomspace(0.1, 60, 40)), 6)


def rail_and_flange_inertia(girder: Girder, wheel: Pressure) -> float:
    """Irf of EN 1993-6, table 5.1, with a flange at most as wide as foot, rail height and flange together."""
    return _inertia_with_a_flange(girder, flange_under(girder, wheel), section_at(girder, wheel.x).flange_width("top"))


@cached_by_identity
def _inertia_with_a_flange(girder: Girder, thickness: float, flange_width: float) -> float:
    rail = girder.rail
    assert rail is not None
    reach, half = (rail.foot + rail.worn_height + thickness) / 2, flange_width / 2
    width = min(rail_y(girder) + reach, half) - max(rail_y(girder) - reach, -half)
    if rail.fixing == "clipped":
        return rail_inertia(girder) + width * thickness**3 / 12
    widths, heights = np.array([(width, thickness), *rail.layers]).T
    return stack_inertia(widths, heights)


def web_under(girder: Girder, wheel: Pressure) -> float:
    """Its thickness."""
    section = section_at(girder, wheel.x)
    return section.nearest(wheel.y, section.top, "web")[0].thickness


def effective_length(inertia: float, web: float) -> float:
    """leff = 3.25 (Irf/tw)^⅓, so that σoz = F/(leff tw): EN 1993-6, 5.7.1. For a point force on a rail over the web."""
    return float(3.25 * (inertia / web) ** (1 / 3))


@lru_cache
def effective_length_of_a_contact(inertia: float, web: float, contact: float) -> float:
    """The same for a force spread over `contact`, from the beam on a half-plane that 3.25 comes from (Biot 1937).

    σ tw/F = (1/π) ∫ sinc(kc/2) / (1 + (kℓ)³) dk, with ℓ³ = 2 Irf/tw.
    """
    reach = (2 * inertia / web) ** (1 / 3)
    if contact > 10 * reach:
        return contact
    return float(np.pi * reach / (_WAVE_WEIGHTS @ (np.sinc(_WAVES * contact / reach / (2 * np.pi)) / (1 + _WAVES**3))))


def spread_by_the_rail(girder: Girder, patch: Pressure) -> Pressure:
    """A patch on a rail as the even one on the flange that has the same peak; any other as it is."""
    if patch.surface != "rail":
        return patch
    length = effective_length_of_a_contact(
        rail_and_flange_inertia(girder, patch), web_under(girder, patch), patch.along
    )
    return replace(on_the_flange(girder, patch), along=length)


def flange_coefficients(mu: float) -> Array:
    """(3, 2): c along and across the girder at the web, under the wheel and at the edge, in σ = c F/tf².

    EN 1993-6, 5.8, table 5.2, for parallel flanges, with μ = 2n/(b − tw) and the wheel n from the edge. Tension on the
    underside is positive. For 0 < μ < 1, and a wheel further than b from the beam's end.
    """
    return np.array(
        [
            [0.050 - 0.580 * mu + 0.148 * np.exp(3.015 * mu), -2.110 + 1.977 * mu + 0.0076 * np.exp(6.53 * mu)],
            [2.230 - 1.490 * mu + 1.390 * np.exp(-18.33 * mu), 10.108 - 7.408 * mu - 10.108 * np.exp(-1.364 * mu)],
            [0.730 - 1.580 * mu + 2.910 * np.exp(-6 * mu), 0.0],
        ]
    )


def flange_stresses(girder: Girder, wheel: Pressure) -> Array:
    """`flange_coefficients` as stresses, for a wheel on an I section."""
    section = section_at(girder, wheel.x)
    half, web = section.flange_width("bottom") / 2, section.of_kind("web")[-1].thickness
    mu = (half - abs(wheel.y)) / (half - web / 2)
    return flange_coefficients(mu) * wheel.down / flange_under(girder, wheel) ** 2
