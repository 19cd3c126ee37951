"""Right under a wheel: the edge of the web, the rail, and the flange that a hoist runs on."""

from collections.abc import Iterator

import numpy as np

from analytic.beam.section_stiffness import rail_centroid, stiffness_of
from analytic.plates.wheels import effective_length, rail_and_flange_inertia, web_under
from analytic.search.patches import left_to_the_web
from girdercheck.rules.standards.batch import Batch
from girdercheck.rules.standards.formulas import en_1993_6 as runway
from girdercheck.rules.standards.governing_checks import Where
from girdermodel.arrays import Array
from girdermodel.description.girder import Girder
from girdermodel.description.material import Material
from girdermodel.geometry.cross_section import CrossSection
from girdermodel.geometry.rails import rail_y, web_under_rail
from girdermodel.loading.loads import Pressure, flange_under
from girdermodel.working.terms import Term, given, largest, let, sqrt

_MOMENT_OF_A_BEDDED_BEAM = 0.149  # times F leff: 2/(3√3) F ℓ on a half-plane (Biot 1937), with leff = 2.58 ℓ
_LEAST_PULL = 1e-3  # N/mm
_LEAST_RESERVE = 1e-3
_BOTTOM_EDGE = 1


def web_edges(batch: Batch) -> None:
    """Check the edge of each web under a wheel or patch for yield, by EN 1993-6, 5.7.

    Two von Mises stresses in MPa are checked. That of the mid-plane holds the local pressure and shear (5.7.1, 5.7.2).
    That of the faces adds the bending from an eccentric load (5.7.3) and from distortion.

    The rule is for a web without a stiffener. A patch that stands on one is left to that stiffener's check and to the
    search for stresses.
    """
    response = batch.response
    stations = batch.stations
    is_bare = np.ones(len(stations.x), bool)
    for patch in (
        patch for patch in stations.verification.fixed_patches if left_to_the_web(stations.verification, patch) < 1
    ):
        is_bare &= np.abs(stations.x - patch.x) > patch.along / 2 + flange_under(stations.girder, patch)
    for web, edge, plate, gauge in stations.web_edges:
        pull, force, moment = (field[:, :, web, edge] for field in (response.pull, response.force, response.moment))
        is_loaded = np.abs(pull) > _LEAST_PULL
        name = stations.names[plate]
        thickness = given("t_w", stations.thickness(name), "mm", "web")
        load = given("F", np.sign(pull) * np.abs(force), "N", "on this web; pressure is negative")
        length = given(
            "l_eff", np.abs(force / np.where(is_loaded, pull, 1)), "mm", "effective length at the web's edge"
        )
        across = let("σ_oz", load / (length * thickness), "MPa", "local stress")
        along = given("σ_x", response.along[:, :, plate, gauge], "MPa", "along the girder")
        global_shear = given("τ", np.abs(response.shear[:, :, plate, gauge]), "MPa", "from shear forces and torsion")
        shear = let("τ_Ed", global_shear + runway.LOCAL_SHEAR * abs(across), "MPa", "with the wheel's local shear")
        fy = stations.strength(thickness.value)
        applies = is_loaded & (force != 0) & (is_bare | (edge == _BOTTOM_EDGE))
        equivalent = sqrt(along**2 + across**2 - along * across + 3 * shear**2)
        stress = let("σ_v", largest(equivalent, abs(across)), "MPa")
        batch.offer("web_under_load", stress, batch.margins.stress(fy, batch.allowance()), batch.where(name), applies)
        bending = let(
            "σ_T", 6 * given("m_T", np.abs(moment), "N·mm/mm", "k_T times the loads' torque") / thickness**2, "MPa"
        )
        frame = given("σ_d", np.abs(response.frame[:, :, plate, gauge]), "MPa", "from distortion")
        for face in (across + bending + frame, across - bending - frame):
            outer = let("σ_z", face, "MPa", "on the worse face")
            stress = let("σ_v", largest(sqrt(along**2 + outer**2 - along * outer + 3 * shear**2), abs(outer)), "MPa")
            batch.offer("rail_eccentricity", stress, batch.margins.face(fy), batch.where(name), applies & (moment != 0))


def _wheels(batch: Batch, surface: str) -> Iterator[tuple[int, Pressure, list[Pressure]]]:
    """Yield each wheel on a `surface`, as its load position's row, itself, and all wheels there in that position.

    A wheel is a vertical patch that is shorter than the section is high.
    """
    for row, load_position in enumerate(batch.load_positions):
        height = batch.stations.girder.section.height
        wheels = [
            patch for patch in load_position.patches if patch.surface == surface and patch.along < height and patch.down
        ]
        yield from ((row, wheel, wheels) for wheel in wheels)


def _rail_stress_per_force(section: CrossSection, girder: Girder, material: Material) -> Array:
    """Return the stress in MPa at the rail's outer fibre, for a unit of each of three section forces.

    Those are the lateral and the vertical moment in N·mm, and the axial force in N. A clipped rail takes only the
    girder's vertical curvature, about its own centroid.
    """
    rail = girder.rail
    stiffness = stiffness_of(section, girder, material)
    assert rail is not None
    if rail.fixing == "clipped":
        return np.array([0, material.E * _to_outer_fibre(girder) / stiffness.bending[1, 1], 0])
    lateral = abs(rail_y(girder) - stiffness.centroid[0]) + rail.foot / 2
    upward = section.top + rail.worn_height - stiffness.centroid[1]
    return np.asarray(material.E * np.array([lateral, upward, 1]) / [*np.diag(stiffness.bending), stiffness.axial])


def _to_outer_fibre(girder: Girder) -> float:
    """Return the distance in mm to the rail's outer fibre, from the axis that it bends about under a wheel."""
    assert girder.rail is not None
    height = girder.rail.worn_height
    centroid = rail_centroid(girder)
    return height if girder.rail.fixing == "welded" else max(centroid, height - centroid)


def rail_bending(batch: Batch) -> None:
    """Check the stress along a rail in MPa against the limit on a face. It holds for a rail over a web.

    The rail bends with the girder everywhere. Under a wheel it also bends as a beam on an elastic half-plane
    (Biot 1937), as no clause is known for that.
    """
    stations = batch.stations
    response = batch.response
    girder = batch.stations.girder
    rail = batch.stations.girder.rail
    if rail is None or web_under_rail(girder) is None:
        return
    fy = (
        given("f_y", rail.yield_strength, "MPa", "of the rail") if rail.yield_strength else stations.strength(rail.head)
    )
    limit = batch.margins.face(fy)
    per_force = {
        section: _rail_stress_per_force(section, girder, stations.material) for section in set(stations.sections)
    }
    forces = np.stack([response.lateral_moment, response.vertical_moment, response.axial_force], axis=-1)
    with_the_girder = (np.abs(forces) * [per_force[section] for section in stations.sections]).sum(axis=-1)
    meaning = "from the girder's own strain"
    everywhere = let("σ_r", given("σ_g", with_the_girder, "MPa", meaning), "MPa")
    batch.offer("rail_bending", everywhere, limit, batch.where("rail"))
    if not (wheels := list(_wheels(batch, "rail"))):
        return
    rows, at_wheels = np.array([(row, stations.station(wheel.x)) for row, wheel, _ in wheels]).T
    bedded = {}
    for station, (_, wheel, _) in zip(at_wheels, wheels, strict=True):
        if stations.sections[station] not in bedded:
            inertia = rail_and_flange_inertia(girder, wheel)
            bedded[stations.sections[station]] = inertia, effective_length(inertia, web_under(girder, wheel))
    inertias, lengths = np.array([bedded[stations.sections[station]] for station in at_wheels]).T
    force = given("F", np.abs([wheel.down for _, wheel, _ in wheels]), "N", "wheel")
    moment = let("M_r", _MOMENT_OF_A_BEDDED_BEAM * force * given("l_eff", lengths, "mm", "effective length"), "N·mm")
    fibre = given("c", _to_outer_fibre(girder), "mm", "to the rail's outer fibre")
    local = moment * fibre / given("I_rf", inertias, "mm⁴", "of rail and flange")
    stress = let("σ_r", local + given("σ_g", with_the_girder[rows, at_wheels], "MPa", meaning), "MPa")
    batch.offer("rail_bending", stress, limit, Where("rail", stations.x[at_wheels], batch.numbers[rows]))


def flange_under_a_hoist(batch: Batch) -> None:
    """Check each wheel on the bottom flange, in N, against the outstand's plastic resistance of EN 1993-6, 6.7.

    The clause is written for I sections. The root radius and a weld's leg, which shorten the arm, are left out.
    """
    stations = batch.stations
    girder = batch.stations.girder
    table = []
    bottom = [number for number, plate in enumerate(stations.grid.plates) if plate.kind == "bottom"]
    for row, wheel, others in _wheels(batch, "bottom_flange"):
        station = stations.station(wheel.x)
        section = stations.sections[station]
        distances = [abs(other.x - wheel.x) for other in others if other.y * wheel.y > 0]
        arm = abs(wheel.y) - section.web_levels[-1] - min(girder.section.webs) / 2
        edge = section.flange_width("bottom") / 2 - abs(wheel.y)
        spacing = min(filter(None, distances), default=girder.length)
        together = sum(other.down for other in others if other.y * wheel.y > 0 and other.x == wheel.x)
        own_stress = np.abs(batch.response.along[row, station, bottom]).max()
        table.append((row, wheel.x, abs(together), arm, edge, spacing, flange_under(girder, wheel), own_stress))
    if not table:
        return
    row_of, x, force, arms, edges, spacings, thickness, stress = np.array(table).T
    arm_term = given("m", arms, "mm", "from the wheel to the web")
    edge_term = given("n", edges, "mm", "from the wheel to the edge")
    at_an_end = np.minimum(x, girder.length - x) < 2 * 2**0.5 * (arms + edges)
    length = runway.flange_length(arm_term, edge_term, given("x_w", spacings, "mm", "to the next wheel"), at_an_end)
    strength = batch.margins.stress(stations.strength(thickness), batch.allowances[row_of.astype(int)])
    stress = given(
        "σ_f", np.minimum(stress, (1 - _LEAST_RESERVE) * strength.value), "MPa", "the girder's own, in the flange"
    )
    resistance = runway.flange_resistance(length, given("t_f", thickness, "mm", "flange"), arm_term, strength, stress)
    where = Where("bottom_flange", x, batch.numbers[row_of.astype(int)])
    batch.offer("flange_under_wheel", given("F_Ed", force, "N", "one wheel"), let("F_f,Rd", resistance, "N"), where)


def local_flange_stress(along: Term, local: tuple[Term, Term], share: Term) -> Term:
    """Return the von Mises stress in MPa in a flange that a wheel bends, by EN 1993-6, 5.8.

    `along` is the girder's own stress, and `local` the wheel's along and across the flange, all in MPa. `share` is the
    part of the wheel's stresses that counts.
    """
    sigma_x = let("σ_x", along + share * local[0], "MPa")
    sigma_y = let("σ_y", share * local[1], "MPa")
    return let("σ_v", sqrt(sigma_x**2 + sigma_y**2 - sigma_x * sigma_y), "MPa")


def flange_stress_under_a_hoist(batch: Batch) -> None:
    """Check the elastic stress in an I section's bottom flange under a hoist, in MPa, by EN 1993-6, 5.8.

    It is read on both faces at three points: at the web, under the wheel and at the edge.
    """
    response = batch.response
    stations = batch.stations
    if not response.hoist.any():
        return
    halves = [n for n, plate in enumerate(stations.grid.plates) if plate.kind == "bottom"]
    fy = stations.strength(stations.grid.thickness[:, halves[0]])
    share = batch.constants.constant("local_share", "k")
    for side, plate in enumerate(halves):
        for gauge in (0, -1):
            along = given("σ_g", response.outer[:, :, plate, gauge, None], "MPa", "the girder's own")
            for face in (1, -1):
                local = (
                    given("σ_ox", face * response.hoist[:, :, side, :, 0], "MPa", "c_x F/t², along the flange"),
                    given("σ_oy", face * response.hoist[:, :, side, :, 1], "MPa", "c_y F/t², across it"),
                )
                stress = local_flange_stress(along, local, share)
                limit = batch.margins.stress(fy, batch.allowance(3))
                batch.offer("flange_local_stress", stress, limit, batch.where("bottom_flange", 3), local[0].value != 0)
