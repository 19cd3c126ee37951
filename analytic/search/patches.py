"""What a patch adds to the stresses of beam theory in the plates under it. Units N, mm and MPa."""

from collections.abc import Iterator, Sequence

import numpy as np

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

_POINTS_ACROSS = 9  # a plate
_POINTS_ALONG = 21  # a load, in the search for the flange's peak stress
# Distances from the end of a load, over the flange's spreading length ℓ.
_PEAK_WITHIN = 2.0
_FAR = 500.0  # exp overflows not far beyond
_FLANGES_BESIDE_A_DIAPHRAGM = 2.0
_SHELL_OVER_HALF_PLANE = 1.25  # the most that FE's bending of a flange is taken to be, over the formula's
_SKIN = 0.1  # mm below the loaded edge, where the shear at the end of a patch is defined


def _spreading_length(web: Values, flange: Values, nu: float) -> Values:
    """Return ℓ of `wheel_pressure`, in mm."""
    return np.sqrt((3 + nu) / (12 * (1 + nu)) * flange**3 / web)


def wheel_pressure(force: Values, length: Values, web: Values, flange: Values, nu: float) -> Values:
    """Return the peak pressure on a web's edge in MPa: σz = F/(c tw) · (1 − exp(−c/2ℓ)).

    The `force` F in N is spread evenly over the `length` c. That and the thicknesses of `web` and `flange` are in mm.
    The flange is a plate on an elastic half-plane, which spreads a point force as exp(−|x|/ℓ), with
    ℓ² = (3 + ν)(1 − ν) D/(E tw). That is for a flange on one side of the web only, the least it can spread.
    Derived here, for a web that is deep against ℓ.
    """
    return force / (length * web) * (1 - np.exp(-length / (2 * _spreading_length(web, flange, nu))))


def bending_to_follow_the_web(force: float, length: float, web: float, flange: float, nu: float) -> float:
    """Return the peak σx in MPa on the face of a flange that curves with the web's edge, as that sinks under a load.

    Model and arguments are those of `wheel_pressure`. At a distance s from one end of the load, the stress is
    F tf/(2π c tw ℓ) · (g(s/ℓ) + g((c − s)/ℓ)), with g(u) = exp(−u) Ei(u) − exp(u) Ei(−u). Under the middle of a long
    load, that is Flamant's 4 F tf/(π c² tw). Derived here, for a web that is deep against ℓ.
    """
    from scipy.special import expi  # slow to import, and not every run needs it

    ell = float(_spreading_length(web, flange, nu))
    from_near_end = np.linspace(0, min(length / ell / 2, _PEAK_WITHIN), _POINTS_ALONG)[1:]
    u = np.array([from_near_end, length / ell - from_near_end]).clip(max=_FAR)
    g = np.exp(-u) * expi(u) - np.exp(u) * expi(-u)
    return float(force * flange / (2 * np.pi * length * web * ell) * g.sum(axis=0).max())


def share_on_web(girder: Girder, patch: Pressure, level: float) -> float:
    """Return the share of a patch's force that the web at y = `level` takes, by the lever rule."""
    webs = section_at(girder, patch.x).web_levels
    return 1.0 if len(webs) == 1 else 0.5 + patch.y / (2 * level)


def left_to_the_web(verification: Verification, patch: Pressure) -> float:
    """Return the share of a patch's pressure that stays on the web if it stands on a full diaphragm; otherwise 1.

    Web and diaphragm share it by their loaded areas, with a spread of 45° through the flange. The patch must end within
    two flange thicknesses of the diaphragm. Moving wheels get no relief, since they stand beside it next.
    """
    girder = verification.girder
    t_f = flange_under(girder, patch)
    if verification.moving_loads or patch.surface != "top" or bends_the_flange(girder, patch):
        return 1.0
    for plate in diaphragms_of(girder):
        if abs(plate.x - patch.x) + patch.along / 2 <= plate.thickness / 2 + _FLANGES_BESIDE_A_DIAPHRAGM * t_f:
            sides = 2 if girder.section.is_open else 1
            web_area = girder.section.thickest_web * patch.along
            diaphragm_area = sides * t_f * min(plate.thickness, patch.along)
            return web_area / (web_area + diaphragm_area)
    return 1.0


def force_on_web(verification: Verification, patch: Pressure, level: float) -> float:
    """Return the part of a patch's downward force that presses on the web at y = `level`, in N."""
    return patch.down * share_on_web(verification.girder, patch, level) * left_to_the_web(verification, patch)


def bending_at_the_webs_face(girder: Girder, patch: Pressure) -> float:
    """Return the most that a patch on a web bends the flange where it is wider than that web: 3 p (a/t)², in MPa.

    The flange is a cantilever strip of length a under the pressure p, without any spread along the girder.
    """
    webs = section_at(girder, patch.x).of_kind("web")
    offset = min(abs(patch.y - web.level) for web in webs)
    overhang = offset + (patch.across - min(web.thickness for web in webs)) / 2
    loaded = min(max(overhang, 0.0), patch.across)
    moment = abs(patch.down) / (patch.along * patch.across) * loaded * (overhang - loaded / 2)
    return 6 * moment / flange_under(girder, patch) ** 2


def bending_by_the_offset(girder: Girder, patch: Pressure) -> float:
    """Return the most that a patch on a web, but off its middle, bends web or flange: 6 m t/(tf³ + tw³), in MPa.

    The two share its torque per length m by their stiffnesses, without any spread along the girder.
    """
    nearest_web = min(section_at(girder, patch.x).of_kind("web"), key=lambda web: abs(patch.y - web.level))
    m = abs(patch.down * (patch.y - nearest_web.level)) / patch.along
    t_f = flange_under(girder, patch)
    t_w = nearest_web.thickness
    return 6 * m * max(t_f, t_w) / (t_f**3 + t_w**3)


def added_by_the_sinking_web(verification: Verification, patch: Pressure) -> float:
    """Return the most that `bending_to_follow_the_web` adds to a face's stress by the formulas, in MPa.

    They allow ν times the web's pressure for it in the flange, and nothing in the web. But a box's flange lies on one
    side, so it turns the web's edge. Clamped, it would take (1 + ν) D times its curvature, and the web is in series.
    """
    girder = verification.girder
    nu = verification.material.nu
    t_f = flange_under(girder, patch)
    patch = spread_by_the_rail(girder, patch)
    added = 0.0
    for web in section_at(girder, patch.x).of_kind("web"):
        force = abs(force_on_web(verification, patch, web.level))
        t_w = web.thickness
        in_the_flange = _SHELL_OVER_HALF_PLANE * bending_to_follow_the_web(force, patch.along, t_w, t_f, nu)
        in_the_web = in_the_flange / (1 - nu) * t_f**2 * t_w / (t_f**3 + t_w**3) if girder.section.is_closed else 0.0
        allowed_for = nu * float(wheel_pressure(force, patch.along, t_w, t_f, nu))
        added = max(added, in_the_flange - allowed_for, in_the_web)
    return added


def strip_stresses(along: Array, depth: Array, length: float) -> tuple[Array, Array]:
    """Return the compression σz and τ in a half-plane under a unit pressure of this `length` (Flamant).

    The points are at a distance `along` from the load's middle, and at a `depth` below the edge. All are in mm.
    """
    to_start = np.arctan2(along + length / 2, depth + _SKIN)
    to_end = np.arctan2(along - length / 2, depth + _SKIN)
    subtended = to_start - to_end
    twice_the_mean = to_start + to_end
    sigma_z = (subtended + np.sin(subtended) * np.cos(twice_the_mean)) / np.pi
    return sigma_z, np.sin(subtended) * np.sin(twice_the_mean) / np.pi


class PatchStresses:
    """The membrane stresses that patches add at the gauges of a `grid`. Arrays are (x, plates, GAUGE_SHARES)."""

    def __init__(self, verification: Verification, grid: BeamStresses) -> None:
        self.verification = verification
        self.grid = grid
        self.girder = grid.beam.girder
        self.material = grid.beam.material

    def _numbers_of(self, kind: str) -> list[int]:
        return [number for number, plate in enumerate(self.grid.plates) if plate.kind == kind]

    def _with_images(self, patch: Pressure) -> list[tuple[float, float]]:
        """Return the sign and the x of a patch, and of its mirror image in any held end that it is near.

        A held end acts like an opposite patch beyond it, which doubles the shear there.
        """
        held_ends = [end for end in (0.0, self.girder.length) if end not in self.girder.free_ends]
        near = [end for end in held_ends if abs(patch.x - end) < patch.along / 2 + self.girder.section.height / 4]
        return [(1.0, patch.x), *((-1.0, 2 * end - patch.x) for end in near)]

    def _in_the_webs(self, patch: Pressure) -> Iterator[tuple[int, Array, Array]]:
        """Yield the number of each web plate, with the patch's σz and τ in it as (x, GAUGE_SHARES)."""
        grid = self.grid
        section = section_at(self.girder, patch.x)
        t_f = flange_under(self.girder, patch)
        signs, places = np.array(self._with_images(patch)).T
        is_on_top = patch.flange == "top"
        for number in self._numbers_of("web"):
            web = section.plates[number]
            pieces = [plate for plate in section.of_kind("web") if plate.level == web.level]
            loaded_piece = pieces[0 if is_on_top else -1]
            loaded_edge = grid.z[:, section.plates.index(loaded_piece), -1 if is_on_top else 0, None]
            depth = np.abs(loaded_edge - grid.z[:, number])
            force = force_on_web(self.verification, patch, web.level)
            at_the_edge = wheel_pressure(force, patch.along, loaded_piece.thickness, t_f, self.material.nu)
            peak = at_the_edge * loaded_piece.thickness / web.thickness
            of_images = strip_stresses(grid.x[:, None, None] - places, depth[..., None], patch.along)
            sigma_z, tau = np.array(of_images) @ signs
            # Further down, the beam's own shear takes over from the half-plane's.
            fading = (1 - depth / (section.top - section.bottom)).clip(0, 1) ** 2
            # From the bottom flange a load pulls on the web.
            yield number, (-peak if is_on_top else peak) * sigma_z, peak * tau * fading

    def under(self, loads: Sequence[Load]) -> tuple[Array, Array]:
        """Return the stress across each plate, tension positive, and the local shear. Both are linear in the loads."""
        across = np.zeros(self.grid.y.shape)
        shear = np.zeros(self.grid.y.shape)
        for patch in (spread_by_the_rail(self.girder, load) for load in loads if isinstance(load, Pressure)):
            for number, sigma_z, tau in self._in_the_webs(patch):
                across[:, number] += sigma_z
                shear[:, number] += tau
            is_under_patch = np.abs(self.grid.x - patch.x) <= patch.along / 2
            by_lateral_force = is_under_patch * patch.lateral / (patch.along * flange_under(self.girder, patch))
            across[:, self._numbers_of(patch.flange)] += by_lateral_force[:, None, None]
        return across, shear


def bending_patches(girder: Girder, loads: Sequence[Load]) -> list[Pressure]:
    """Return the patches that bend a flange, as far as the local plate model covers them."""
    patches = (load for load in loads if isinstance(load, Pressure))
    return [patch for patch in patches if bends_the_flange(girder, patch) and is_covered(girder, patch)]


def flange_bending(
    girder: Girder, material: Material, loads: Sequence[Load], harmonics: int
) -> tuple[list[Spot], Array]:
    """Return spots across every plate at each of the `bending_patches`, and a face's bending stresses there.

    The stresses are (3, spots): along the girder, across the plate and in shear, in MPa. They are those of the local
    plate model of Tepić et al. (2014).
    """
    spots, on_a_face = [], []
    for patch in bending_patches(girder, loads):
        for plate in section_at(girder, patch.x).plates:
            across = np.linspace(plate.start + plate.overlap[0], plate.end - plate.overlap[1], _POINTS_ACROSS).tolist()
            if plate.kind == patch.flange:
                across += [y for y in (patch.y, *patch.y_range) if plate.start < y < plate.end]
            spots += [Spot(plate.name, patch.x, *plate.point(at)) for at in across]
            on_a_face += [Spot(plate.name, patch.x, *plate.point(at, plate.thickness / 2)) for at in across]
    stresses = LocalField(girder, material, loads).stresses(on_a_face, harmonics)
    # In each plate one of σy and σz is zero, and so is one of the shears.
    return spots, np.array([stresses[:, 0], stresses[:, 1:3].sum(axis=1), stresses[:, 4:].sum(axis=1)])
