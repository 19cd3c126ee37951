"""Girders that are unsafe in one way each, beside lighter-loaded twins. Right values are from beam theory or solids."""

from functools import partial

import pytest

from girdercheck import make_case
from tests.support import CANTILEVER, FORMULAS, box, failing, haunched, on_both_webs, patch, section, summary_of

S235 = {"material": "S235"}
# The right values are those of the loads as written.
FACTORED = {"factored": True}


def root(load):
    given = {"girder.length": 3000, "girder.diaphragms": None, "loads": [{"tip": {"down": load}}]}
    return box(CANTILEVER, section(600, 300, 25, 12), given, {"limits.stress": 235})


def near_root(load):
    given = {"girder.length": 6000, "girder.support": "cantilever", "loads": on_both_webs(1000, 95, (300, 10), load)}
    return box(S235, section(800, 200, 10, 10), given, {"limits.stress": 160})


def thick_flanges(load):
    given = {"girder.length": 4000, "loads": on_both_webs(2000, 95, (200, 10), load), "limits.stress": 235}
    return box(section(200, 200, 25, 10), given)


def kink(load):
    given = {
        "girder.length": 6000,
        "girder.diaphragms": {"thickness": 10, "at": [0, 600, 1200, 6000]},
        "loads": on_both_webs(1300, 145, (300, 10), load),
        "limits.stress": 160,
    }
    return box(S235, section(700, 300, 12, 10), haunched((600, 200), (1200, 700)), given)


def only_a_deflection_limit(load):
    given = {"girder.length": 3000, "loads": on_both_webs(1500, 96, (300, 8), load), "limits.deflection": 10}
    return box(S235, section(600, 200, 8, 8), given)


def shear_near_a_support(load):
    given = {
        "girder.length": 3000,
        "girder.diaphragms": {"thickness": 16, "spacing": 1500},
        "loads": on_both_webs(2600, 197, (600, 6), load),
        "limits.deflection": 5,
    }
    return box(S235, section(400, 400, 16, 6), given)


def flange_bending(load):
    given = {"girder.length": 3000, "loads": [patch(1500, force=load)], "limits.stress": 160}
    return box(S235, section(400, 400, 10, 8), given)


def one_web_sinks(load):
    given = {"girder.length": 6000, "loads": [patch(3000, -397, (200, 6), load)], "limits.deflection": 4}
    return box(section(400, 800, 6, 6), given)


def deflection_off_centre(load):
    given = {"girder.length": 10000, "loads": on_both_webs(2500, 121, (200, 8), load), "limits.deflection": 21.5}
    return box(section(600, 250, 12, 8), haunched((3000, 200), (5000, 600)), given)


def outstand(load):
    given = {"girder.length": 3000, "loads": [patch(1500, 270, (100, 50), load)], "limits.local_deflection": 1}
    return box(section(400, 600, 10, 16, web_spacing=200), given)


def lighter_patch(load):
    given = {
        "girder.length": 4000,
        "girder.diaphragms": {"thickness": 10, "spacing": 2000},
        "loads": [patch(2000, force=1.03 * load), patch(1000, force=load)],
        "limits.local_deflection": 0.5,
    }
    return box(section(400, 400, 10, 8), given)


def slender_i(load, **limits):
    given = {
        "girder.length": 10000,
        "girder.diaphragms": {"thickness": 8, "at": [0, 10000]},
        "loads": [patch(5000, 0, (200, 6), load)],
        "limits": {"stress": 200, **limits},
    }
    return box(section(600, 150, 10, 6, shape="i"), given)


def on_pads(lateral):
    given = {
        "girder.length": 3200,
        "girder.bearing": {"length": 200},
        "loads": [patch(1600, 0, (200, 300), 5e3, sideways=lateral)],
        "limits.stress": 200,
    }
    return box(section(500, 300, 12, 8), given)


def second_load_case(load):
    """The patch is ten flange thicknesses long, so the flange spreads it little and the web bears F/(c t)."""
    cases = {"light": on_both_webs(1500, 146, (200, 8), 1e4), "wheel": [patch(500, -146, (120, 8), load)]}
    return box(S235, {"girder.length": 3000, "loads": [], "load_cases": cases, "limits.deflection": 10})


# The girder, its unsafe and its safe load, the check that must fail, and that check's right value.
GIRDERS = {
    "root": (root, 430e3, 240e3, "stress", 246),
    "near the root": (near_root, 450e3, 140e3, "stress", 254),
    "outer fibre": (thick_flanges, 110e3, 65e3, "stress", 259),
    "kink": (kink, 225e3, 35e3, "stress", None),
    "yield without a limit": (only_a_deflection_limit, 450e3, 110e3, "combined_stress", 352),
    "shear": (shear_near_a_support, 450e3, 110e3, "shear", None),
    "flange bending": (flange_bending, 60e3, 9e3, "von_mises", 660),
    "normal stress on a face": (flange_bending, 60e3, 9e3, "local_stress", None),
    "wheel pressure": (second_load_case, 300e3, 60e3, "transverse_stress", 300e3 / (120 * 8)),
    "one web": (one_web_sinks, 60e3, 20e3, "deflection_vertical", 7.5),
    "sag off centre": (deflection_off_centre, 25e3, 15e3, "deflection_vertical", None),
    "outstand": (outstand, 15e3, 2e3, "local_deflection", None),
    "lighter patch": (lighter_patch, 30e3, 3e3, "local_deflection", 2.79),
    "lateral buckling": (partial(slender_i, buckling_factor=1), 70e3, 6e3, "buckling_as_written", 0.27),
    "uplift": (on_pads, 40e3, "0.2 kN", "uplift", None),
}
QUICK = ("root", "yield without a limit", "lateral buckling")


@pytest.mark.parametrize("name", GIRDERS)
def test_the_formulas_fail_it_and_not_its_twin(name):
    make, unsafe, safe, check, value = GIRDERS[name]
    summary = summary_of(make(unsafe), FORMULAS | FACTORED)
    assert summary.design == "fail"
    assert check in failing(summary)
    if value:
        assert summary.checks[check].value == pytest.approx(value, rel=0.05)
    assert failing(summary_of(make(safe), FORMULAS)) == []


@pytest.mark.slow
@pytest.mark.parametrize("name", [n if n in QUICK else pytest.param(n, marks=pytest.mark.slow) for n in GIRDERS])
def test_fe_fails_it_and_passes_its_twin(name):
    make, unsafe, safe, check, value = GIRDERS[name]
    summary = summary_of(make(unsafe), FACTORED)
    assert summary.design == "fail"
    assert f"fe_{check}" in failing(summary)
    if value and check not in ("stress", "combined_stress"):  # FE adds shear lag and the load's own stress to M/W
        assert summary.checks[f"fe_{check}"].inputs["FE value"] == pytest.approx(value, rel=0.05)
    assert summary_of(make(safe)).design == "pass"


def test_a_factor_below_one_fails_whatever_the_limit_and_the_mode_is_named_lateral():
    for models in (FORMULAS, {}):
        summary = summary_of(slender_i(70e3, buckling_factor=0.2), models)
        check = summary.checks["buckling_as_written" if models else "fe_buckling_as_written"]
        assert check.utilisation > 1
        assert (summary.design, check.limit, check.place.plate) == ("fail", 1, "lateral-torsional")
    assert summary.buckling_modes["shell"][0].plate == "lateral-torsional"


def test_the_worst_place_is_named_with_its_load_case():
    place = summary_of(second_load_case(300e3), FORMULAS).checks["transverse_stress"].place
    assert (place.plate, place.case, place.x) == ("web_neg", "light + wheel factored", pytest.approx(500, abs=30))


def test_a_cantilever_at_nine_tenths_of_its_limit_does_not_fail_on_its_corners():
    """M/W is 0.9 of the limit, and the limit is 0.9 of yield."""
    summary = summary_of(root(430e3 * 0.81 * 345 / 246), FACTORED | {"limits.stress": 0.9 * 345})
    assert summary.design == "pass"


@pytest.mark.parametrize(
    ("case", "reason"),
    [
        (on_pads("0.2 kN"), "pads"),
        (deflection_off_centre(15e3), "kink at x = 3000"),
        (lighter_patch(3e3), "patch at x = 2000"),
        (
            box(
                section(200, 1000, 12, 12),
                {"girder.length": 1500, "loads": on_both_webs(750, 494, (200, 12), 2e5), "limits.stress": 80},
            ),
            "Shear lag",
        ),
        (make_case(thick_flanges(1e4), {"girder.cfrp": {"layers": 20, "adhesive": {"E": 10}}}), "laminate"),
    ],
    ids=["pads", "bare kink", "patch on a diaphragm", "wide flange", "soft glue"],
)
def test_what_no_formula_covers_is_not_checked(case, reason):
    summary = summary_of(case, FORMULAS)
    assert summary.design == "not checked"
    assert reason in summary.gaps[0]
    assert summary.gaps[0] in summary.not_checked
    assert summary.falls_short("design")


def test_a_foil_diaphragm_under_a_load_fails_and_is_left_to_fe():
    summary = summary_of(one_web_sinks(20e3), FORMULAS | {"girder.diaphragms": {"thickness": 0.5, "at": [3000]}})
    assert ("bearing_stiffener" in failing(summary), "diaphragm at x = 3000" in summary.gaps[0]) == (True, True)


@pytest.mark.parametrize("models", [FORMULAS, pytest.param({}, marks=pytest.mark.slow)], ids=["formulas", "FE"])
def test_a_foil_stiffener_that_carries_nothing_does_not_fail_a_sound_girder(models):
    assert summary_of(slender_i(3e3), models | {"girder.diaphragms": {"thickness": 1, "at": [2000]}}).design == "pass"


def test_a_long_patch_that_reaches_the_supports_shears_the_web_there():
    loaded = {"girder.length": 1200, "loads": [patch(600, 0, (1200, 16), 5.5e6)], "limits.stress": 355}
    summary = summary_of(box(section(1000, 200, 16, 16, shape="i"), loaded), FORMULAS)
    assert summary.checks["shear"].value > 2.75e6 / (968 * 16)
    assert summary.design == "fail"


def test_a_wide_thin_plate_yields_under_its_own_weight():
    wide = box(S235, section(400, 4000, 40, 20, bottom_flange=2), {"girder.length": 12000, "limits.stress": 235})
    assert "local_stress" in failing(summary_of(wide, FORMULAS))


def test_an_elastic_buckling_factor_above_one_is_no_strength():
    summary = summary_of(slender_i(14e3), FORMULAS | FACTORED)
    assert (summary.checks["buckling"].value > 1, failing(summary)) == (True, ["lateral_torsional_buckling"])


def test_a_search_that_stops_short_of_three_meshes_passes_nothing():
    assert summary_of(root(1e3), {"verify.max_unknowns": 5000}).design == "not checked"


def test_a_search_too_large_to_start_leaves_the_stations_and_a_gap():
    braced = {"girder.diaphragms": {"spacing": 2000, "thickness": 8}, "verify.max_unknowns": 9000}
    summary = summary_of(box(braced, {"limits.stress": 200}))
    assert (summary.design, "max_unknowns" in summary.gaps[0]) == ("not checked", True)
    assert summary.quantities["deflection_vertical"].shell > 0


@pytest.mark.parametrize("models", [FORMULAS, {}], ids=["formulas", "FE"])
def test_reactions_follow_the_lever_rule(models):
    case = box({"girder.length": 2000, "loads": [patch(500, 146, (200, 8), 4e4)], "limits.stress": 200})
    left, right = summary_of(case, models).reactions
    weight = 1.35 * 16416 * 7.85e-9 * 9810 * 1000
    assert (*left.vertical, *right.vertical) == pytest.approx(
        [1.5 * f + weight for f in (3e4, 3e4, 1e4, 1e4)], rel=1e-3
    )
    assert left.torque[0] + right.torque[0] == pytest.approx(1.5 * 4e4 * 146, rel=1e-3)


def test_a_stress_that_a_patch_may_raise_over_its_limit_is_left_to_fe():
    """At the corner beside the patch, beam theory with distortion gives 31 MPa, and shells 36.

    The steel is strong enough that the flange's own bending is far from its limit.
    """
    keys = {"material": "S460", "girder.length": 4000, "loads": [patch(1500, 80, (100, 80), 33e3)]}
    loaded = section(400, 300, 10, 6), keys
    tight, ample = (box(*loaded, {"girder.diaphragms": None, "limits.stress": limit}) for limit in (33, 50))
    summary = summary_of(tight, FORMULAS | FACTORED)
    assert (summary.design, summary.checks["stress"].utilisation < 1) == ("not checked", True)
    assert "The load at x = 1500 mm may raise the stress" in summary.gaps[0]
    assert summary_of(ample, FORMULAS | FACTORED).design == "pass"
