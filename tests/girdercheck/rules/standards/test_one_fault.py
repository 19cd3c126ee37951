"""Girders with one fault that only a standard's proof can see, and laws that any proof must keep."""

import pytest

from tests.girdercheck.rules.standards.girders import BEAM, CRANE, INERTIA, SPAN, UNLOADED, WHEEL, proved, step
from tests.support import failing, section

EVEN_BENDING = {"loads": [{"end_moments": {"left": 3e8, "right": 3e8}}], "girder.lateral_restraints": {"at": [3000]}}
NEAR_A_SUPPORT = {"loads": [{"point": {"x": 700, "force": 7 * WHEEL, "length": 1200}}]}


def utilisations(summary):
    return {key: check.utilisation for key, check in summary.checks.items()}


def test_a_small_fillet_fails_alone():
    stout = BEAM | NEAR_A_SUPPORT | {"girder.section.webs": 14, "girder.diaphragms.thickness": 20}
    assert proved(stout).design == "pass"
    assert failing(proved(stout, {"girder.welds.bottom": {"throat": 3, "sides": 1}})) == ["web_weld"]


def test_only_fatigue_fails_a_girder_that_is_used_more():
    assert proved(BEAM, EVEN_BENDING, {"duty": "S3"}).design == "pass"
    worn = {"fatigue_web_weld", "fatigue_diaphragm_weld", "fatigue_flange"}
    assert set(failing(proved(BEAM, EVEN_BENDING, {"duty": "S9"}))) == worn


def test_a_stiffener_where_the_moment_is_large_shortens_the_life():
    duty = {"duty": "S7"}
    assert failing(proved(BEAM, EVEN_BENDING, duty, {"girder.diaphragms": None})) == []
    assert failing(proved(BEAM, EVEN_BENDING, duty, {"girder.diaphragms.at": [3000]})) == ["fatigue_diaphragm_weld"]


def test_without_a_duty_the_report_says_that_the_loads_are_taken_as_static():
    summary = proved(BEAM)
    assert not any("fatigue" in key for key in summary.checks)
    assert any("taken to be static" in text for text in summary.assumed)


def test_a_slender_web_needs_a_stiffener_at_its_support_only_under_much_shear():
    bare = section(1000, 400, 30, 6, shape="i") | {"girder.diaphragms": None}
    assert failing(proved(BEAM, bare, {"loads": ["self_weight"]})) == []
    loaded = {"loads": [{"line": {"load": 24}}], "eurocode_3.support_length": 400}
    assert failing(proved(BEAM, bare, loaded)) == ["shear_at_bare_support"]


def test_a_mirrored_girder_has_the_same_proof():
    def drawn(x, y):
        return section(600, 400, 12, 8, web_spacing=340) | {
            "duty": "S4",
            "girder.diaphragms": {"at": sorted(map(x, (0, 1000, 3500, SPAN))), "thickness": 10},
            "loads": [{"point": {"x": x(2100), "y": y * 170, "force": WHEEL, "sideways": y * 8e3, "length": 150}}],
        }

    first = utilisations(proved(BEAM, drawn(lambda x: x, 1)))
    assert utilisations(proved(BEAM, drawn(lambda x: SPAN - x, -1))) == pytest.approx(first, rel=0.01)


def test_another_load_case_makes_no_check_milder():
    alone = utilisations(proved(BEAM, {"duty": "S4"}))
    more = {"load_cases": {"uplift": [{"point": {"x": 1000, "force": -2e4, "length": 100}}]}}
    both = utilisations(proved(BEAM, {"duty": "S4"}, more))
    assert [key for key, used in alone.items() if both[key] < used * (1 - 1e-6)] == []


@pytest.mark.slow
@pytest.mark.parametrize("rules", ["fem-1001", "eurocode-3"])
@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"crane.hoist_speed": "1 m/s"}, "section_stress"),
        ({"crane.wind": {"in_service": "2 kPa", "storm": "9 kPa"}}, "section_stress"),
        ({"crane.buffer_stroke": 20, "crane.travel_speed": "2 m/s"}, "section_stress"),
        ({"crane.acceleration": "1.5 m/s2"}, "section_stress"),
        ({"crane.skewing_factor": 0.9}, "section_stress"),
        ({"duty": "A8"}, "fatigue_diaphragm_weld"),
        ({"girder.welds.top": 4}, "fatigue_web_weld"),
    ],
    ids=str,
)
def test_each_of_a_cranes_keys_takes_effect(rules, change, key):
    crane = CRANE | {"crane.rules": rules}
    assert proved(crane, change).checks[key].utilisation > 1.05 * proved(crane).checks[key].utilisation


def test_an_eccentric_line_load_turns_the_fillets_of_an_i_section():
    """Its torque of 120 N/mm × 120 mm is the web's moment, and two fillets carry that as a couple."""
    girder = section(400, 300, 22, 20, shape="i") | {"girder.welds.top": 3}
    check = proved(BEAM, girder, {"loads": [{"line": {"load": 120, "y": 120}}]}).checks["web_weld"]
    assert abs(step(check, "σ_w")) == pytest.approx(1.5 * (120 / 6 + 120 * 120 / (3 * 23)), rel=0.02)


def test_a_rail_further_from_the_web_is_never_better():
    train = {"loads": [{"train": {"wheels": [{"at": 0, "force": 3e4}]}}], "girder.welds.top": 4}
    used = [proved(BEAM, train, {"girder.rail": {"profile": "A55", "y": y}}).checks for y in (30, 40)]
    assert used[1]["fatigue_web_weld"].utilisation > used[0]["fatigue_web_weld"].utilisation


def test_a_wheel_stands_on_a_fixed_load():
    def pressure(**travel):
        train = {"train": {"length": 80, "wheels": [{"at": 0, "force": 9e4}], **travel}}
        loads = {"loads": [{"point": {"x": 1310, "force": 9e4, "length": 80}}, train]}
        return proved(BEAM, loads).checks["web_under_load"].utilisation

    assert pressure() == pytest.approx(pressure(travel=[1309, 1311]), rel=0.01)


def test_a_load_case_that_relieves_may_stay_away():
    def damage(wind):
        load_cases = {"live": [{"line": {"load": 40}}], "wind": [{"line": {"load": -40}}]}
        combined = {"combinations": {"U": {"factors": {"live": 1.5, "wind": wind}}}, "duty": "S7"}
        return proved(UNLOADED, {"load_cases": load_cases}, combined).checks["fatigue_flange"].utilisation

    assert damage(0.1) == pytest.approx(1.35 * 2 * 40 * SPAN**2 / 8 * 300 / INERTIA / 125, rel=0.01)


def test_load_cases_that_act_together_for_deflection_do_so_for_strength():
    load_cases = {"load_cases": {"g": [{"line": {"load": 5}}], "q": [{"line": {"load": 5}}]}}
    in_service = {"combinations": {"SLS": {"factors": {"g": 1, "q": 1}, "check": "deflection"}}}
    check = proved(UNLOADED, load_cases, in_service).checks["section_stress"]
    weight = (2 * 300 * 20 + 560 * 10) * 7.85e-6 * 9.81
    assert check.value == pytest.approx((1.5 * 10 + 1.35 * weight) * SPAN**2 / 8 * 300 / INERTIA, rel=0.01)


def test_a_throat_under_three_millimetres_is_no_pass():
    assert [proved(BEAM, {"girder.welds.bottom": throat}).design for throat in (2, 3)] == ["not checked", "pass"]
