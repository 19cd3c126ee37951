"""The standards' formulas against worked examples that others have published.

Most are other people's software or printouts, which shows that two implementations match and no more.
"""

import pytest

from analytic.search.panels import combined
from girdercheck import make_case
from girdercheck.rules.fem_1001 import formulas as fem
from girdercheck.rules.registry import rules_of
from girdercheck.rules.standards.checks.wheels import local_flange_stress
from girdercheck.rules.standards.formulas import en_1993_1_5 as plated
from girdermodel.description.duty import Duty
from girdermodel.working.terms import sqrt
from tests.support import BOX, FORMULAS, patch, section, summary_of, terms

SOURCE = "Worked examples of the standards"
PRINTED = 0.005


E, NU, ONE = terms(210e3, 0.3, 1)


def test_the_buckling_example_of_fem_1001(benchmark):
    """Appendix A-3.4, through the notes of github.com/snnclkglu/orion-hesapraporu, with its rounded α and ψ."""
    stress, shear, psi, ratio, thickness, width = terms(28, 47, -0.79, 0.83, 10, 1500)
    direct, sheared = fem.direct_coefficient(psi, ratio), plated.shear_coefficient(ratio, ONE)
    euler = plated.euler_stress(E, NU, thickness, width)
    critical = fem.critical_comparison_stress(stress, shear, psi, direct * euler, sheared * euler)
    benchmark("FEM 1.001, A-3.4: Kσ", 18.88, float(direct), PRINTED)
    benchmark("FEM 1.001, A-3.4: Kτ", 11.75, float(sheared), PRINTED)
    benchmark("FEM 1.001, A-3.4: σcr,c (MPa)", 168, float(critical), PRINTED)
    assert round(float(fem.comparison_stress(stress, shear))) == 86
    assert round(float(fem.buckling_safety(*terms(1.7, 0.175), psi)), 1) == 1.4


@pytest.mark.parametrize(
    ("source", "panel", "printed"),
    [
        ("JRC report EUR 22898, p. 200", (492, 8, 235, 0.406), (5.632, 0.912, 0.871)),
        ("FrameAI's plate calculator", (300, 8, 355, 1), (4, 0.8115, 0.8982)),
    ],
)
def test_effective_widths(benchmark, source, panel, printed):
    width, thickness, fy, psi = terms(*panel)
    coefficient = plated.internal_coefficient(psi)
    slenderness = plated.plate_slenderness(width, thickness, fy, coefficient)
    assert (float(coefficient), float(slenderness)) == pytest.approx(printed[:2], rel=1e-3)
    benchmark(f"{source}: ρ", printed[2], float(plated.internal_reduction(slenderness, psi)), PRINTED)


def test_the_critical_shear_of_the_jrc_bridge_example(benchmark):
    """Through the tests of github.com/ITEC-GPA/Checker."""
    depth, thickness, length = terms(2720, 18, 8000)
    coefficient = plated.shear_coefficient(length, depth)
    assert float(coefficient) == pytest.approx(5.802, abs=5e-4)
    critical = coefficient * plated.euler_stress(E, NU, thickness, depth)
    benchmark("JRC bridge example: τcr (MPa)", 48.22, float(critical), PRINTED)


@pytest.mark.parametrize(
    ("stress", "shear", "printed"),
    [
        (100, 0, (1.75936, 0.49731, 0.85566)),
        (0, 50, (1.06184, 0.78166, 0.47146)),
        (100, 50, (1.59789, 0.51943, 1.08373)),
    ],
)
def test_reduced_stress_with_one_factor(benchmark, stress, shear, printed):
    """A public Dutch note on section 10: S235, 2000 × 1000 × 10."""
    fy, thickness, width, length = terms(235, 10, 1000, 2000)
    euler, stresses = plated.euler_stress(E, NU, thickness, width), terms(stress, 0, shear)
    by_stress = stress / float(plated.internal_coefficient(ONE) * euler)
    by_shear = shear / float(plated.shear_coefficient(length, width) * euler)
    slenderness = sqrt(plated.yield_factor(fy, *stresses) * float(combined(by_stress, 1, 0, by_shear)))
    factors = {stress: plated.internal_reduction(slenderness, ONE), shear: plated.shear_reduction(slenderness, 1.2)}
    factor = min((each for acting, each in factors.items() if acting), key=float)
    assert (float(slenderness), float(factor)) == pytest.approx(printed[:2], rel=1e-4)
    used = sqrt(plated.reduced_stress(stresses, (factor,) * 3, fy))
    benchmark(f"Dutch note on reduced stress, σ {stress}, τ {shear}: utilisation", printed[2], float(used), PRINTED)


def test_reduced_stress_in_the_tests_of_eurocodedesign(benchmark):
    (fy,) = terms(355)
    assert float(plated.yield_factor(fy, *terms(245, 0, 41))) == pytest.approx(1.392, abs=5e-4)
    benchmark("eurocodedesign: αcr", 3.660, 1 / combined(1 / 4.203, 1, 0, 1 / 10.178), PRINTED)
    total = plated.reduced_stress(terms(-231, 13.6, 75), terms(1, 0.941, 1), fy)
    benchmark("eurocodedesign: eq. 10.5", 0.58547, float(total), PRINTED)


def test_columns_and_shear_in_the_tests_of_eurocodedesign(benchmark):
    column = plated.column_reduction(*terms(2.16), 0.21)
    assert float(column) == pytest.approx(0.194, rel=PRINTED)
    (plate, weight), (depth, thickness, length, fy) = terms(0.485, 0.44), terms(1000, 12, 600, 355)
    benchmark("eurocodedesign: ρc", 0.394, float(plated.between_plate_and_column(plate, column, weight)), PRINTED)
    coefficient = plated.shear_coefficient(length, depth)
    slenderness = plated.shear_slenderness(fy, coefficient, plated.euler_stress(E, NU, thickness, depth))
    assert (float(coefficient), float(slenderness)) == pytest.approx((18.833, 0.631), rel=1e-3)
    resistance = plated.shear_resistance(plated.shear_reduction(slenderness, 1.2), fy, depth, thickness, ONE)
    benchmark("eurocodedesign: Vb,Rd (kN)", 2951.4, float(resistance) / 1e3, PRINTED)


def test_patch_loading_from_the_case_file_to_the_check(benchmark):
    """FrameAI's web bearing calculator. Flange, bay and bearing are inferred from its kF, m1, m2 and ly."""
    girder = {"girder.length": 3000, "girder.diaphragms": {"at": [0, 3000], "thickness": 12}}
    rules = {"rules": "eurocode-3", "eurocode_3.gamma_m1": 1, "loads": [patch(1500, 0, (75, 8))]}
    check = summary_of(BOX, section(400, 180, 13.5, 8.6, shape="i") | girder | rules | FORMULAS).checks["patch_loading"]
    printed = {"k_F": 6.031, "F_cr": 1943.7e3, "m_1": 20.93, "m_2": 15.268, "l_y": 264.4, "λ_F": 0.644}
    assert {line.symbol: line.value for line in check.working if line.symbol in printed} == pytest.approx(printed, 1e-3)
    benchmark("FrameAI's web bearing calculator: FRd (kN)", 626.4, check.limit / 1e3, PRINTED)


def runway_forces(crane, **constants):
    runway = {"layout": "runway", "rules": "eurocode-3"} | crane
    case = make_case({"material": "S355", "girder": {"length": 6000, "section": "HEB 300"}, "crane": runway})
    case = make_case(case, {"eurocode_3": constants})
    return {each.name: each.forces for each in rules_of(case).combinations.design}


def test_the_wheel_load_of_a_runway_printout(benchmark):
    """scribd.com/document/645674172. It does not print γ; 1.35 is inferred."""
    crane = {"capacity": "55 kN", "trolley": "5 kN", "bridge": "10 kN", "bridge_span": "11 m", "approach": "1.3 m"}
    forces = runway_forces(crane | {"wheel_base": 2000, "hoist_class": "HC1", "hoist_speed": "0.067 m/s"}, phi_1=1)
    benchmark("Runway printout to EN 1991-3: wheel (kN)", 41.1, float(forces["group 1"].down) / 2e3, PRINTED)


def test_the_crane_loads_of_pmav99(benchmark):
    """The example of github.com/pmav99/crane_loads. Its group 4 has the drive forces without φ1, as all groups here."""
    crane = {"capacity": "32 kN", "trolley": "2.8 kN", "bridge": "27.27 kN", "bridge_span": "15 m", "approach": 780}
    forces = runway_forces(
        crane | {"wheel_base": 1600, "hoist_class": "HC2", "hoist_speed": "0.333 m/s"}, gamma_crane=1
    )
    benchmark("crane_loads: wheel of group 1 (kN)", 27.36, float(forces["group 1"].down) / 2e3, PRINTED)
    benchmark("crane_loads: wheel at rest (kN)", 23.31, float(forces["group 5"].down) / 2e3, PRINTED)
    benchmark("crane_loads: HL (kN)", 2.07, float(forces["group 1"].axial) / 1e3, PRINTED)
    benchmark("crane_loads: HT,2 (kN)", 7.31, float(forces["group 1"].at_first) / 1e3, PRINTED)


@pytest.mark.parametrize(
    ("drives", "guiding", "trailing"),
    [("independent", 18.86, 0), ("coupled", 40.25, 6.18), ("all-coupled", 42.55, 6.85)],
)
def test_the_skewing_forces_of_pmav99(benchmark, drives, guiding, trailing):
    """From a run of github.com/pmav99/crane_loads, at the largest angle."""
    crane = {"capacity": "80 kN", "trolley": "11.84 kN", "bridge": "89.28 kN", "bridge_span": "18 m", "approach": 1510}
    forces = runway_forces(crane | {"wheel_base": 4000, "drives": drives}, gamma_crane=1)["group 5"]
    benchmark(f"crane_loads: HS with {drives} wheels (kN)", guiding, float(forces.at_first) / 1e3, PRINTED)
    assert -float(forces.at_last) / 1e3 == pytest.approx(trailing, abs=0.01)


def test_the_fatigue_sum_of_a_crane_workbook(benchmark):
    """The workbook of orion-hesapraporu, to DIN 15018, whose formulas are FEM's: St 37, B4, K3."""
    notched, plain, tensile = terms(90, 169.7, 350)
    along, across = (fem.fatigue_stress(notched, *terms(kappa), tensile, True) for kappa in (28.866 / 55.871, 8 / 34))
    shear = fem.fatigue_stress(plain, -ONE, tensile, True) / sqrt(3)
    assert [float(along), float(across), float(shear)] == pytest.approx([192.66, 166.82, 97.976], rel=1e-4)
    total = fem.fatigue_sum(55.871 / along, 34 / across, 4.194 / shear)
    benchmark("Crane workbook to DIN 15018: fatigue sum", 0.068365, float(total), PRINTED)


@pytest.mark.parametrize(
    ("point", "across", "along", "printed"), [(0, -6.46, 1.25, 16.61), (1, 4.56, 14.82, 22.30), (2, 6.46, -1.25, 10.24)]
)
def test_three_quarters_of_a_hoists_local_stress(benchmark, point, across, along, printed):
    """A page of MONORAIL.xls, to CMAA 74. Its girder's stress of 12.71 ksi is inferred."""
    stress = local_flange_stress(*terms(12.71), terms(along, across), *terms(0.75))
    benchmark(f"MONORAIL.xls: stress at point {point} (ksi)", printed, float(stress), PRINTED)


def test_a_spectrum_factor(benchmark):
    """The duty classification of github.com/spacey-l/Crane-Design-Tool."""
    levels = [{"load": 1, "share": 5}, {"load": 0.5, "share": 20}, {"load": 0.25, "share": 25}]
    benchmark("Crane-Design-Tool: spectrum factor", 0.1578, Duty(cycles=50, spectrum=levels).spectrum_factor, PRINTED)
