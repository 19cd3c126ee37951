"""The fixed load cases and stations at which a crane's formulas are compared with FE. Inertia acts towards -y."""

from collections.abc import Collection

import numpy as np

from girdercheck.case.case import Case
from girdercheck.rules.loads.masses import added_masses
from girdercheck.rules.papers.constants import PaperConstants
from girdercheck.rules.papers.loads import PaperLoading
from girdermodel.comparison.comparison import Comparison, EnvelopeRequest, envelope_stations
from girdermodel.comparison.measures import FREQUENCIES, Buckling, Measure, PanelStress, Reading
from girdermodel.description.crane import Crane
from girdermodel.geometry.fittings import bay_at, diaphragms_of
from girdermodel.geometry.plates import section_at
from girdermodel.geometry.spots import Spot, flange_centres, spot_at, web_centres
from girdermodel.loading.loads import AddedMass, Load, OwnWeight, Pressure
from girdermodel.units import GRAVITY


class _Crane(PaperLoading):
    """A paper's crane, with the wheel positions and the readings at which its formulas meet FE. Lengths in mm."""

    def __init__(self, case: Case, crane: Crane, constants: PaperConstants) -> None:
        super().__init__(case, crane, constants)
        self.dead = self.dead_loads(1.0, -constants.lateral_factor)
        self.worst_x = self.on_the_span(self.left + (self.girder.span - self.loads.resultant_offset) / 2)
        self.middle_bay = bay_at(self.girder, self.worst_x)
        self.end_bay = bay_at(self.girder, self.left)

    def on_the_span(self, x: float) -> float:
        """Return `x` for the first wheel, or the place where a long trolley must stop before it."""
        return min(x, self.right - self.loads.wheel_base - self.loads.wheel_length)

    def design_wheels(self, x: float) -> tuple[Pressure, ...]:
        """Return the wheels with every factor and their inertia, the first one at `x`."""
        return self.wheels(x, self.loads.design, [-force for force in self.loads.inertia])

    def within_travel(self, x: float) -> float:
        """Return the x nearest to `x` at which the first wheel can stand."""
        return min(
            max(x, self.left + self.loads.wheel_length), self.right - self.loads.wheel_base - self.loads.wheel_length
        )

    def between_diaphragms(self) -> tuple[float, float]:
        """Return the two x at which a wheel is worst for the web: mid-bay near midspan, and near the support."""
        reach = self.girder.section.height
        middle = float(np.clip(sum(self.middle_bay) / 2, self.worst_x - 2 * reach, self.worst_x + 2 * reach))
        return self.within_travel(middle), self.within_travel(min(sum(self.end_bay) / 2, self.left + reach))

    def load_cases(self, buckling: bool) -> dict[str, tuple[Load, ...]]:
        """Return the load cases by name, with those for `buckling` if it is compared."""
        dead = self.dead
        loads = self.loads
        middle, end = self.between_diaphragms()
        service_x = self.on_the_span(self.left + loads.service_at)
        cases: dict[str, tuple[Load, ...]] = {
            "design": dead + self.design_wheels(self.worst_x),
            "service": self.wheels(service_x, loads.service),
            "lateral": self.wheels(
                service_x, (0, 0), [self.constants.lateral_factor * force for force in loads.service]
            ),
            "mid-bay": dead + self.design_wheels(middle),
        }
        for_buckling = {
            "end bay": dead + self.design_wheels(end),
            "bending": (OwnWeight(1.0, -self.constants.lateral_factor),),
            "one wheel": self.wheels(middle, loads.design)[:1],
        }
        return cases | for_buckling if buckling else cases

    def corner(self, x: float, kind: str, side: int) -> Spot:
        """Return the outer corner at `x` of the "top" or "bottom" flange, on the `side` of that sign in y."""
        section = section_at(self.girder, x)
        return spot_at(self.girder, x, side * section.width / 2, section.top if kind == "top" else section.bottom, kind)

    def clear_of_wheels(self) -> float:
        """Return an x between the wheels, where the moment is all but the largest, and far from local stresses."""
        places = self.worst_x + self.loads.wheel_base * np.linspace(0, 0.5, 21)
        disturbances = [self.worst_x, *(plate.x for plate in diaphragms_of(self.girder))]
        clearance = np.minimum(np.abs(places[:, None] - disturbances).min(axis=1), self.girder.section.height / 3)
        return float(places[clearance.argmax()])

    def static_measures(self) -> list[Measure]:
        """Return the deflections and stresses that are compared."""
        girder = self.girder
        x = self.girder.reference_x
        wheel_x = self.between_diaphragms()[0]
        section = section_at(girder, wheel_x)
        web_top = spot_at(girder, wheel_x, section.web_levels[1], section.of_kind("top")[0].rects[0].z0, "web")
        measures: list[Measure] = [
            Reading("deflection_vertical", "service", "uz", web_centres(girder, x), sign=-1),
            Reading("deflection_rail", "service", "uz", web_centres(girder, x)[1:], sign=-1),
            Reading("deflection_horizontal", "lateral", "uy", flange_centres(girder, x)),
            Reading("stress_top_corner", "design", "sx", (self.corner(self.clear_of_wheels(), "top", 1),)),
            Reading("stress_under_wheel", "design", "sx", (self.corner(self.worst_x, "top", 1),)),
            Reading("stress_bottom_corner", "design", "sx", (self.corner(self.worst_x, "bottom", -1),)),
            Reading("wheel_pressure", "mid-bay", "sz", (web_top,)),
        ]
        if girder.laminate:
            underside = section_at(girder, self.worst_x).named("laminate").rects[0].z0
            measures.append(
                Reading("stress_laminate", "design", "sx", (Spot("laminate", self.worst_x, 0.0, underside),))
            )
        return measures

    def buckling_measures(self) -> list[Measure]:
        """Return the buckling factor and the panels' critical stresses that are compared."""
        x = sum(self.middle_bay) / 2
        section = section_at(self.girder, x)
        reach = self.girder.section.height
        zones = [(at - reach, at + self.loads.wheel_base + reach) for at in self.between_diaphragms()]
        measures: list[Measure] = [Buckling("buckling_factor", ("mid-bay", "end bay"), (*zones, self.middle_bay))]
        rail_web = [plate for plate in section.of_kind("web") if plate.level > 0]
        panels = {"flange": section.named("top_flange"), "web_upper": rail_web[0]}
        if len(rail_web) == 2 and self.constants.counts_stiffeners:
            panels["web_lower"] = rail_web[1]
        for name, plate in panels.items():
            edge = Spot(plate.name, x, *plate.point(plate.end - plate.overlap[1]))
            stress = Reading("", "bending", "sx", (edge,), sign=-1)
            measures.append(PanelStress(f"critical_stress.{name}", "bending", plate.name, self.middle_bay, stress))
        # The nominal pressure under the flange only scales the factor into the stress that the rules speak of.
        length = self.loads.wheel_length + 2 * self.girder.section.top_flange
        nominal = self.loads.design[0] / (rail_web[0].thickness * length)
        measures.append(
            PanelStress(
                "critical_wheel_pressure", "one wheel", rail_web[0].name, self.middle_bay, nominal, transverse=True
            )
        )
        return measures

    def envelopes(self) -> tuple[EnvelopeRequest, ...]:
        """Return the envelopes of deflection and of a corner's stress over the trolley's travel."""
        count = self.constants.trolley_positions
        girder = self.girder
        travel = np.linspace(self.within_travel(0), self.within_travel(girder.length), count)
        places = travel if count > 1 else [self.worst_x]
        stations = envelope_stations(girder)
        return (
            EnvelopeRequest(
                "deflection",
                tuple(Reading("", "", "uz", web_centres(girder, x), sign=-1) for x in stations),
                (),
                tuple(self.wheels(x, self.loads.service) for x in places),
            ),
            EnvelopeRequest(
                "bottom corner stress",
                tuple(Reading("", "", "sx", (self.corner(x, "bottom", -1),)) for x in stations),
                self.dead,
                tuple(self.design_wheels(x) for x in places),
            ),
        )

    def trolley_masses(self) -> tuple[AddedMass, ...]:
        """Return the masses of trolley and hook load in t, on the wheels at midspan.

        The hook load hangs on ropes, so it follows the girder vertically only.
        """
        trolley = self.crane.trolley_weight / GRAVITY / 4
        hook = self.crane.capacity / GRAVITY / 4
        x = (self.girder.length - self.loads.wheel_base) / 2
        return tuple(map(AddedMass, self.wheels(x, [trolley + hook] * 2, [trolley] * 2)))


def crane_comparison(case: Case, crane: Crane, constants: PaperConstants, analyses: Collection[str]) -> Comparison:
    """Plan the comparison of a paper's formulas with these FE `analyses`."""
    setup = _Crane(case, crane, constants)
    measures = setup.static_measures()
    if "buckling" in analyses:
        measures += setup.buckling_measures()
    if "modal" in analyses:
        measures += FREQUENCIES
    return Comparison(
        girder=case.girder,
        material=case.material,
        cases=setup.load_cases("buckling" in analyses),
        measures=tuple(measures),
        settings=case.verify,
        envelopes=setup.envelopes(),
        masses=setup.trolley_masses() + added_masses(case),
        mass_factor=setup.weight_factor + crane.walkway * case.girder.length / GRAVITY / setup.mass,
        plain_bending=True,
    )
