"""What a patch adds to the stresses of beam theory in the plates under it. Units N and mm."""

from collections.abc import Sequence

import numpy as np
from scipy.special import expi

from analytic.plates.local_plate import LocalField, is_covered
from analytic.plates.wheels import spread_by_the_rail
from analytic.search.nominal import BeamStresses
from girdermodel.arrays import Array, Values
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.fittings import diaphragms_of
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import Spot
from girdermodel.loading.loads import Load, Pressure, bends_the_flange, flange_under
from girdermodel.verification.verification import Verification

_POINTS_ACROSS, _POINTS_ALONG = 9, 21
_PEAK_WITHIN, _FAR = 2.0, 500.0  # times a flange's reach, from the end of a load
_FLANGES_BESIDE_A_DIAPHRAGM = 2.0
_OF_THE_HALF_PLANE = 1.25  # the most that the shell's bending is taken to be
_SKIN = 0.1  # mm below the loaded edge, where the shear at the end of a patch is defined


def _reach(web: Values, flange: Values, nu: float) -> Values:
    return np.sqrt((3 + nu) / (12 * (1 + nu)) * flange**3 / web)


def wheel_pressure(force: Values, length: Values, web: Values, flange: Values, nu: float) -> Values:
    """The peak σz atop a web under a force spread evenly over `length`: F/(c tw) · (1 − exp(−c/2ℓ)). MPa.

    The flange is a plate on an elastic half-plane, which spreads a point force as exp(−|x|/ℓ), with
    ℓ² = (3 + ν)(1 − ν) D/(E tw). That is for a flange on one side of the web only, the least it can spread.
    Derived here, for a web that is deep against ℓ.
    """
    return force / (length * web) * (1 - np.exp(-length / (2 * _reach(web, flange, nu))))


def bending_to_follow_the_web(force: float, length: float, web: float, flange: float, nu: float) -> float:
    """The peak σx on the face of the flange of `wheel_pressure`, which curves with the web's edge as that sinks. MPa.

    At a distance s from one end of the load it is F tf/(2π c tw ℓ) · (g(s/ℓ) + g((c − s)/ℓ)), with
    g(u) = exp(−u) Ei(u) − exp(u) Ei(−u). Under the middle of a long load, that is Flamant's 4 F tf/(π c² tw).
    Derived here, for a web that is deep against ℓ.
    """
    reach = float(_reach(web, flange, nu))
    inside = np.linspace(0, min(length / reach / 2, _PEAK_WITHIN), _POINTS_ALONG)[1:]
    u = np.array([inside, length / reach - inside]).clip(max=_FAR)
    both_ends = (np.exp(-u) * expi(u) - np.exp(u) * expi(-u)).sum(axis=0)
    return float(force * flange / (2 * np.pi * length * web * reach) * both_ends.max())


def share_on_web(girder: Girder, patch: Pressure, level: float) -> float:
    """Of a patch's force, by the lever rule."""
    webs = section_at(girder, patch.x).web_levels
    return 1.0 if len(webs) == 1 else 0.5 + patch.y / (2 * level)


def left_to_the_web(verification: Verification, patch: Pressure) -> float:
    """The share of its pressure on a web that a patch keeps if it stands on a full diaphragm; otherwise 1.

    Web and diaphragm share it by their loaded areas, with a spread of 45° through the flange. The patch must end within
    two flange thicknesses of the diaphragm. Moving wheels get no relief, since they stand beside it next.
    """
    girder, flange = verification.girder, flange_under(verification.girder, patch)
    if verification.moving_loads or patch.surface != "top" or bends_the_flange(girder, patch):
        return 1.0
    for plate in diaphragms_of(girder):
        if abs(plate.x - patch.x) + patch.along / 2 <= plate.thickness / 2 + _FLANGES_BESIDE_A_DIAPHRAGM * flange:
            web, sides = girder.section.thickest_web, 2 if girder.section.is_open else 1
            return web * patch.along / (web * patch.along + sides * flange * min(plate.thickness, patch.along))
    return 1.0


def force_on_web(verification: Verification, patch: Pressure, level: float) -> float:
    """The part of a patch's downward force that presses on the web at that y. N."""
    return patch.down * share_on_web(verification.girder, patch, level) * left_to_the_web(verification, patch)


def bending_at_the_webs_face(girder: Girder, patch: Pressure) -> float:
    """The most that a patch on a web bends the flange where it is wider than that web: 3 p (a/t)². MPa.

    The flange is a cantilever strip of length a under the pressure p, without any spread along the girder.
    """
    webs = section_at(girder, patch.x).of_kind("web")
    beyond = min(abs(patch.y - web.level) for web in webs) + (patch.across - min(web.thickness for web in webs)) / 2
    loaded = min(max(beyond, 0.0), patch.across)
    moment = abs(patch.down) / (patch.along * patch.across) * loaded * (beyond - loaded / 2)
    return 6 * moment / flange_under(girder, patch) ** 2


def bending_by_the_offset(girder: Girder, patch: Pressure) -> float:
    """The most that a patch on a web, but off its middle, bends that web or the flange: 6 m t/(tf³ + tw³). MPa.

    The two share its torque per length m by their stiffnesses, without any spread along the girder.
    """
    web = min(section_at(girder, patch.x).of_kind("web"), key=lambda each: abs(patch.y - each.level))
    torque, flange = abs(patch.down * (patch.y - web.level)) / patch.along, flange_under(girder, patch)
    return 6 * torque * max(flange, web.thickness) / (flange**3 + web.thickness**3)


def added_by_the_sinking_web(verification: Verification, patch: Pressure) -> float:
    """The most that `bending_to_follow_the_web` adds to a face's stress by the formulas. MPa.

    They allow ν times the web's pressure for it in the flange, and nothing in the web. But a box's flange lies on one
    side, so it turns the web's edge. Clamped, it would take (1 + ν) D times its curvature, and the web is in series.
    """
    girder, nu, flange = verification.girder, verification.material.nu, flange_under(verification.girder, patch)
    patch, added = spread_by_the_rail(girder, patch), 0.0
    for web in section_at(girder, patch.x).of_kind("web"):
        force = abs(force_on_web(verification, patch, web.level))
        t = web.thickness
        in_the_flange = _OF_THE_HALF_PLANE * bending_to_follow_the_web(force, patch.along, t, flange, nu)
        in_the_web = in_the_flange / (1 - nu) * flange**2 * t / (flange**3 + t**3) * (girder.section.is_closed)
        allowed = nu * float(wheel_pressure(force, patch.along, t, flange, nu))
        added = max(added, in_the_flange - allowed, in_the_web)
    return added


def strip_stresses(along: Array, depth: Array, length: float) -> tuple[Array, Array]:
    """σz and τ in a half-plane under a unit pressure of this length, centred on `along` = 0 (Flamant)."""
    near, far = np.arctan2(along + length / 2, depth + _SKIN), np.arctan2(along - length / 2, depth + _SKIN)
    opening, turn = near - far, near + far
    return (opening + np.sin(opening) * np.cos(turn)) / np.pi, np.sin(opening) * np.sin(turn) / np.pi


class PatchStresses:
    """Arrays are (x, plates, GAUGE_SHARES), on the grid of `grid`."""

    def __init__(self, verification: Verification, grid: BeamStresses) -> None:
        self.verification = verification
        self.grid, self.girder, self.material = grid, grid.beam.girder, grid.beam.material
        self._webs = [n for n, plate in enumerate(grid.plates) if plate.kind == "web"]
        self._flanges = {kind: [n for n, p in enumerate(grid.plates) if p.kind == kind] for kind in ("top", "bottom")}

    def _with_images(self, patch: Pressure) -> list[tuple[float, float]]:
        """Signs and places. A held end acts like an opposite patch beyond it, which doubles the shear there."""
        ends = [end for end in (0.0, self.girder.length) if end not in self.girder.free_ends]
        near = [x for x in ends if abs(patch.x - x) < patch.along / 2 + self.girder.section.height / 4]
        return [(1.0, patch.x), *((-1.0, 2 * x - patch.x) for x in near)]

    def pressed(self, loads: Sequence[Load]) -> tuple[Array, Array]:
        """The stress across each plate, tension positive, and the local shear. Both are linear in the loads."""
        grid, girder = self.grid, self.girder
        across, shear = np.zeros(grid.y.shape), np.zeros(grid.y.shape)
        for patch in (spread_by_the_rail(girder, load) for load in loads if isinstance(load, Pressure)):
            along, here, flange = (grid.x - patch.x)[:, None], section_at(girder, patch.x), flange_under(girder, patch)
            # From the bottom flange a load pulls on the web's other edge.
            edge, sign = (0, 1) if patch.flange == "top" else (-1, -1)
            for n in self._webs:
                web = here.plates[n]
                loaded = [plate for plate in here.of_kind("web") if plate.level == web.level][edge]
                force = force_on_web(self.verification, patch, web.level)
                peak = wheel_pressure(force, patch.along, loaded.thickness, flange, self.material.nu)
                depth = np.abs(grid.z[:, here.plates.index(loaded), -1 - edge, None] - grid.z[:, n])
                signs, places = np.array(self._with_images(patch)).T
                each = strip_stresses(grid.x[:, None, None] - places, depth[..., None], patch.along)
                normal, sheared = np.array(each) @ signs
                across[:, n] -= sign * peak * loaded.thickness / web.thickness * normal
                # Further down, the beam's own shear takes over from the half-plane's.
                fading = (1 - depth / (here.top - here.bottom)).clip(0, 1) ** 2
                shear[:, n] += peak * loaded.thickness / web.thickness * sheared * fading
            under = np.abs(along) <= patch.along / 2
            across[:, self._flanges[patch.flange]] += (under * patch.lateral / (patch.along * flange))[:, None]
        return across, shear


def bending_patches(girder: Girder, loads: Sequence[Load]) -> list[Pressure]:
    patches = (load for load in loads if isinstance(load, Pressure))
    return [patch for patch in patches if bends_the_flange(girder, patch) and is_covered(girder, patch)]


def flange_bending(
    girder: Girder, material: Material, loads: Sequence[Load], harmonics: int
) -> tuple[list[Spot], Array]:
    """Spots across every plate under each patch between the webs, and a face's bending stresses there: (3, spots).

    By the local plate model of Tepić et al. (2014).
    """
    spots, faces = [], []
    for patch in bending_patches(girder, loads):
        for plate in section_at(girder, patch.x).plates:
            across = np.linspace(plate.start + plate.overlap[0], plate.end - plate.overlap[1], _POINTS_ACROSS).tolist()
            if plate.kind == patch.flange:
                across += [y for y in (patch.y, *patch.y_range) if plate.start < y < plate.end]
            spots += [Spot(plate.name, patch.x, *plate.point(s)) for s in across]
            faces += [Spot(plate.name, patch.x, *plate.point(s, plate.thickness / 2)) for s in across]
    stresses = LocalField(girder, material, loads).stresses(faces, harmonics)
    # In each plate one of σy and σz is zero, and so is one of the shears.
    return spots, np.array([stresses[:, 0], stresses[:, 1:3].sum(axis=1), stresses[:, 4:].sum(axis=1)])
