"""A crane's weights and sizes as the terms that its load rules start from. Units N, mm and s."""

from functools import cached_property

from girdercheck.case.case import Case
from girdercheck.rules.standards.crane_factors import StandardCraneFactors
from girdermodel.description.crane import Crane
from girdermodel.description.girder import Girder
from girdermodel.geometry.mass import total_mass
from girdermodel.geometry.plates import kinks, outline
from girdermodel.units import GRAVITY
from girdermodel.working.terms import Operand, Term, given, let

METRE_PER_SECOND = given("v_0", 1000.0, "mm/s", "1 m/s")
G = given("g", GRAVITY, "mm/s²")
LEAST_DRIVE_FORCE = given("k_min", 1 / 30, "", "least drive force over weight")
_BUFFER_SPEED = 0.7  # of the rated one, under both rule sets
_SPAN_OVER_WHEEL_BASE = 6.0  # assumed, where the case gives no wheel base
_BRIDGE_HEIGHT = 300.0  # of its underside over the rails
_GANTRY_SLENDERNESS = 3.0  # leg height over wheel base, at the upper end of the usual
_RECOIL = {"grab": 0.5, "magnet": 1.0}  # β3
_AREA_OF_A_TONNE = 1.25e6  # mm²: 0.5 m² with a force coefficient of 2.5


def leg_height_of(girder: Girder, crane: Crane) -> float:
    """Return the height in mm of the girder's underside over the crane's rails, as given or as assumed."""
    if crane.leg_height is not None:
        return crane.leg_height
    if crane.layout != "gantry":
        return _BRIDGE_HEIGHT
    return max(girder.span, _GANTRY_SLENDERNESS * (crane.bridge_wheel_base or 0.0))


class CraneFacts:
    """A crane's weights, sizes and wind as terms of the working, from which a standard derives its loads.

    `capacity` is the hook load and `trolley` the trolley's weight. `hook_on_wheels` and `empty_on_wheels` are the parts
    of the hook load and of the crane's own weight that this girder's wheels carry. All four are in N.
    """

    def __init__(self, case: Case, hook_is_empty: bool = False) -> None:
        crane = case.crane
        factors = case.crane_factors
        assert crane is not None
        assert isinstance(factors, StandardCraneFactors)
        self.case = case
        self.crane = crane
        self.factors = factors
        self.girder = case.girder
        self.capacity = given("Q", 0.0 if hook_is_empty else crane.capacity, "N", "hook load")
        self.trolley = given("G_t", crane.trolley_weight, "N", "trolley")
        self.hook_on_wheels = let("Q_w", self._share * self.capacity, "N", "hook load on this girder's wheels")
        carried = self._share * self.trolley
        if crane.is_runway:
            carried = self.bridge / 2 + carried
        self.empty_on_wheels = let("G_w", carried, "N", "own weight on this girder's wheels")

    def key(self, name: str, symbol: str, unit: str = "") -> Term:
        """Return a key of the case's `crane` as a term."""
        return given(symbol, getattr(self.crane, name), unit, name.replace("_", " "))

    def factor(self, name: str, symbol: str) -> Term:
        """Return one of the rule set's keys under `crane`, as a term."""
        return given(symbol, getattr(self.factors, name), "", name.replace("_", " "))

    @property
    def approach(self) -> Term:
        """The hook's least distance from a runway, in mm."""
        return given("e", self.crane.hook_to_runway, "mm", "approach")

    def written_or(self, name: str, symbol: str, usual: Term | float, meaning: str) -> Term:
        """Return the factor that the case writes under `name`, or else the `usual` one."""
        return self.factor(name, symbol) if self.factors.sets(name) else let(symbol, usual, "", meaning)

    @cached_property
    def span(self) -> Term:
        """The span of the crane in mm. For a runway it is that of the bridge which runs on it."""
        span = self.crane.bridge_span if self.crane.is_runway else self.girder.span
        return given("L", span, "mm", "span of the crane")

    @cached_property
    def _share(self) -> Term:
        meaning = "this girder's share of trolley and hook load"
        if self.crane.is_runway:
            return let("s", 1 - self.approach / self.span, "", meaning)
        return let("s", 1 / given("n_g", self.crane.girder_count, "", "girders"), "", meaning)

    @cached_property
    def bridge(self) -> Term:
        """The weight of the crane without its trolley, in N."""
        crane = self.crane
        case = self.case
        if crane.is_runway:
            return given("G_b", crane.bridge, "N", "the crane without its trolley")
        tonnes = total_mass(self.girder, case.material) + sum(mass.mass for mass in case.masses)
        one_girder = tonnes * GRAVITY + crane.walkway * self.girder.length
        weight = crane.girder_count * one_girder + len(self.girder.held_at) * crane.end_carriage.weight
        return given("G_b", weight, "N", "the crane without its trolley")

    @cached_property
    def wheel_base(self) -> Term:
        """The wheel base of the whole crane in mm. A sixth of the span is assumed if the case gives none."""
        crane = self.crane
        meaning = "wheel base of the crane"
        if not crane.is_runway and not crane.bridge_wheel_base:
            return let("a_w", self.span / _SPAN_OVER_WHEEL_BASE, "mm", meaning)
        length = sum(crane.wheel_base) if crane.is_runway else crane.bridge_wheel_base
        return given("a_w", length, "mm", meaning)

    @cached_property
    def corner_load(self) -> Term:
        """The static load in N on the wheel or bogie at one corner of the crane, with the hook at its nearest."""
        meaning = "largest load at one corner of the crane"
        if self.crane.is_runway:
            return let(
                "R_c", (self.empty_on_wheels + self.hook_on_wheels) / min(self.crane.wheel_count, 2), "N", meaning
            )
        first, last = self.girder.held_at[0], self.girder.held_at[-1]
        beyond = max(first, self.girder.length - last) / self.girder.span if self.girder.free_ends else 0.0
        lever = given("k_l", 1 + beyond, "", "lever of a load at the girder's end")
        return let("R_c", lever * (self.bridge / 2 + self.trolley + self.capacity) / 2, "N", meaning)

    @cached_property
    def guide_base(self) -> Term:
        """The distance in mm between the outermost flanges or rollers that guide the crane."""
        if not self.crane.guide_rollers:
            return self.wheel_base
        return let("a_g", self.wheel_base + 2 * self.key("guide_rollers", "e_g", "mm"), "mm", "between guide rollers")

    def skewing_moment(self, force: Term) -> Term:
        """Return this girder's share, in N·mm, of the couple that a skewing `force` in N puts on an end carriage."""
        return let("M_s", self._share * force * self.guide_base, "N·mm", "skewing moment")

    @cached_property
    def trolley_skewing(self) -> Operand:
        """Each force in N of the couple with which the trolley skews: λ times the load on a wheel or bogie.

        The clause is FEM 1.001, 2.2.3.3. Only a trolley on two girders skews.
        """
        crane = self.crane
        if crane.is_runway or crane.girder_count == 1 or not crane.wheel_base:
            return 0.0
        on_a_wheel = (self.empty_on_wheels + self.hook_on_wheels) / 2
        return let("H_t", self.factor("trolley_skewing_factor", "λ_t") * on_a_wheel, "N", "the trolley's skewing")

    @cached_property
    def release_factor(self) -> Term:
        """The dynamic factor φ3 on the load of a grab or magnet that has just dropped it (EN 1991-3, table 2.4)."""
        recoil = given("β_3", _RECOIL[self.crane.lifts_with], "", f"of a {self.crane.lifts_with}")
        return let("φ_3", 1 - self.key("released", "r_m") * (1 + recoil), "", "dynamic factor for the release")

    def buffer_deceleration(self, speed_key: str) -> Term:
        """Return the deceleration in g at a buffer, from 70 % of "travel_speed" or "trolley_speed".

        It is v²/u, that of a linear spring which is pressed by its whole stroke u.
        """
        index = "b" if speed_key == "travel_speed" else "b,t"
        speed = _BUFFER_SPEED * self.key(speed_key, f"v_{index}", "mm/s")
        stroke = self.key("buffer_stroke", "u_b", "mm")
        return let(f"j_{index}", speed**2 / (G * stroke), "", "deceleration at the buffer")

    @cached_property
    def leg_height(self) -> Term:
        """The height of the girder's underside over the crane's rails, in mm."""
        return given("h_l", leg_height_of(self.girder, self.crane), "mm", "the girder's underside over the rails")

    @cached_property
    def leg_lever(self) -> Term:
        """The height of the girder's middle over the crane's rails, in mm."""
        height = given("h", self.girder.section.height, "mm", "height of the girder")
        return let("h_g", self.leg_height + height / 2, "mm", "the girder's middle over the rails")

    def leg_area(self, leg_height: Term) -> Term:
        """Return the wind area in mm² of the legs at one end, `leg_height` mm high, times their force coefficient."""
        wind = self.crane.wind
        assert wind is not None
        usual = 2 * wind.force_coefficient * self.girder.section.height * float(leg_height)
        return given("A_l", usual if wind.leg_area is None else wind.leg_area, "m²", "of the legs at one end")

    def wind_pressure(self, storm: bool) -> Term:
        """Return the wind's dynamic pressure in MPa, in a storm or in service."""
        wind = self.crane.wind
        assert wind is not None
        return given("q", wind.storm if storm else wind.in_service, "Pa", "dynamic pressure")

    def area_on_wheels(self, storm: bool) -> Term:
        """Return the wind area in mm² of trolley and hook load, times their force coefficients.

        In a storm no load hangs on the hook.
        """
        wind = self.crane.wind
        assert wind is not None
        area = given("A_t", wind.trolley_area, "m²", "of the trolley")
        if storm or not float(self.capacity):
            return area
        usual = _AREA_OF_A_TONNE * float(self.capacity) / GRAVITY
        return area + given("A_Q", usual if wind.load_area is None else wind.load_area, "m²", "of the hook load")

    def wind(self, storm: bool) -> tuple[Term, Term]:
        """Return the lateral wind load on the girder in N/mm, and that on its wheels in N."""
        wind = self.crane.wind
        girder = self.girder
        assert wind is not None
        pressure = self.wind_pressure(storm)
        area = self.area_on_wheels(storm)
        depth = max(top - bottom for top, bottom, _ in (outline(girder, x) for x in kinks(girder)))
        height = given("h_q", depth + (girder.rail.worn_height if girder.rail else 0), "mm", "height in the wind")
        on_girder = let("w", pressure * given("c_f", wind.force_coefficient, "", "force coefficient") * height, "N/mm")
        force = pressure * area if self.crane.is_runway else self._share * pressure * area
        return on_girder, let("W", force, "N", "wind on the wheels")
