"""A crane's weights and sizes as the terms that its load rules start from. Units N, mm and s."""

from functools import cached_property

from boxgirder.geometry.mass import total_mass
from boxgirder.geometry.plates import kinks, outline
from boxgirder.schema.case import Case
from boxgirder.schema.crane import GeneralCrane
from boxgirder.schema.cranes.general import BridgeCrane, Runway
from boxgirder.units import GRAVITY
from boxgirder.working.terms import Term, given, let

METRE_PER_SECOND = given("v_0", 1000.0, "mm/s", "1 m/s")
G = given("g", GRAVITY, "mm/s²")
LEAST_DRIVE_FORCE = given("k_min", 1 / 30, "", "least drive force over weight")
_BUFFER_SPEED = 0.7  # of the rated one, under both rule sets
_SPAN_OVER_WHEEL_BASE = 6.0  # assumed, where the case gives no wheel base
_AREA_OF_A_TONNE = 1.25e6  # mm²: 0.5 m² with a force coefficient of 2.5


class CraneFacts:
    def __init__(self, case: Case, crane: GeneralCrane, hook_is_empty: bool = False) -> None:
        self.case, self.crane, self.girder = case, crane, case.girder
        self.capacity = given("Q", 0.0 if hook_is_empty else crane.capacity, "N", "hook load")
        self.trolley = given("G_t", crane.trolley_weight, "N", "trolley")
        self.hook_on_wheels = let("Q_w", self._share * self.capacity, "N", "hook load on this girder's wheels")
        carried = self._share * self.trolley
        if isinstance(crane, Runway):
            carried = self.bridge / 2 + carried
        self.empty_on_wheels = let("G_w", carried, "N", "own weight on this girder's wheels")

    def key(self, name: str, symbol: str, unit: str = "") -> Term:
        return given(symbol, getattr(self.crane, name), unit, name.replace("_", " "))

    def written_or(self, name: str, symbol: str, usual: Term | float, meaning: str) -> Term:
        return self.key(name, symbol) if self.crane.sets(name) else let(symbol, usual, "", meaning)

    @property
    def travels(self) -> bool:
        """Whether the girder or its crane runs on rails of its own, and so may skew and hit buffers."""
        return self.crane.layout != "monorail"

    @cached_property
    def span(self) -> Term:
        span = self.crane.bridge_span if isinstance(self.crane, Runway) else self.girder.span
        return given("L", span, "mm", "span of the crane")

    @cached_property
    def _share(self) -> Term:
        meaning = "this girder's share of trolley and hook load"
        if isinstance(self.crane, Runway):
            return let("s", 1 - self.key("approach", "e", "mm") / self.span, "", meaning)
        return let("s", 1 / given("n_g", self.crane.girder_count, "", "girders"), "", meaning)

    @cached_property
    def bridge(self) -> Term:
        crane, case = self.crane, self.case
        if isinstance(crane, Runway):
            return given("G_b", crane.bridge, "N", "the crane without its trolley")
        tonnes = total_mass(self.girder, case.material) + sum(mass.mass for mass in case.masses)
        one = tonnes * GRAVITY + crane.walkway * self.girder.length
        weight = crane.girder_count * one + len(self.girder.held_at) * crane.end_carriage.weight
        return given("G_b", weight, "N", "the crane without its trolley")

    @cached_property
    def wheel_base(self) -> Term:
        """Of the whole crane."""
        crane, meaning = self.crane, "wheel base of the crane"
        if isinstance(crane, BridgeCrane) and not crane.bridge_wheel_base:
            return let("a_w", self.span / _SPAN_OVER_WHEEL_BASE, "mm", meaning)
        length = sum(crane.wheel_base) if isinstance(crane, Runway) else crane.bridge_wheel_base
        return given("a_w", length, "mm", meaning)

    @cached_property
    def corner_load(self) -> Term:
        """Static, on the wheel or bogie at one corner of the crane, with the hook at its nearest."""
        meaning = "largest load at one corner of the crane"
        if isinstance(self.crane, Runway):
            return let("R_c", (self.empty_on_wheels + self.hook_on_wheels) / min(self.wheel_count, 2), "N", meaning)
        first, last = self.girder.held_at[0], self.girder.held_at[-1]
        beyond = max(first, self.girder.length - last) / self.girder.span if self.girder.free_ends else 0.0
        lever = given("k_l", 1 + beyond, "", "lever of a load at the girder's end")
        return let("R_c", lever * (self.bridge / 2 + self.trolley + self.capacity) / 2, "N", meaning)

    @property
    def wheel_count(self) -> int:
        return len(self.crane.wheel_base) + 1

    def skewing_moment(self, factor: Term) -> Term:
        """The couple on an end carriage, shared between the girders."""
        return let("M_s", self._share * factor * self.corner_load * self.wheel_base, "N·mm", "skewing moment")

    @cached_property
    def buffer_deceleration(self) -> Term:
        """In g: v²/u of a linear spring that is pressed by its whole stroke."""
        speed = _BUFFER_SPEED * self.key("travel_speed", "v_t", "mm/s")
        return let("j_b", speed**2 / (G * self.key("buffer_stroke", "u_b", "mm")), "", "deceleration at the buffer")

    def wind(self, storm: bool) -> tuple[Term, Term]:
        """Along the girder in N/mm, and on its wheels in N. In a storm no load hangs on the hook."""
        wind, girder = self.crane.wind, self.girder
        assert wind is not None
        pressure = given("q", wind.storm if storm else wind.in_service, "Pa", "dynamic pressure")
        depth = max(top - bottom for top, bottom, _ in (outline(girder, x) for x in kinks(girder)))
        height = given("h_q", depth + (girder.rail.worn_height if girder.rail else 0), "mm", "height in the wind")
        along = let("w", pressure * given("c_f", wind.force_coefficient, "", "force coefficient") * height, "N/mm")
        area = given("A_t", wind.trolley_area, "m²", "of the trolley")
        if not storm:
            usual = _AREA_OF_A_TONNE * float(self.capacity) / GRAVITY
            area = area + given("A_Q", usual if wind.load_area is None else wind.load_area, "m²", "of the hook load")
        force = pressure * area if isinstance(self.crane, Runway) else self._share * pressure * area
        return along, let("W", force, "N", "wind on the wheels")
