import pytest
from hypothesis import given
from hypothesis import strategies as st

from girdermodel import units


@pytest.mark.parametrize(
    ("text", "dimension", "expected"),
    [
        ("5e4", units.FORCE, 5e4),
        ("50kN", units.FORCE, 5e4),
        ("50 KN", units.FORCE, 5e4),
        ("22 kip", units.FORCE, 22 * 4448.2216),
        ("12,5 m", units.LENGTH, 12500),
        ("1.250,5 mm", units.LENGTH, 1250.5),
        ("16 000", units.LENGTH, 16000),
        ("0,125 m", units.LENGTH, 125),
        ("2 ft", units.LENGTH, 609.6),
        ("234 GPa", units.STRESS, 234000),
        ("23.5 kN/cm²", units.STRESS, 235),
        ("4 %", units.RATIO, 0.04),
        ("1/600", units.RATIO, 1 / 600),
        ("2 mm/m", units.RATIO, 0.002),
        ("3/8 in", units.LENGTH, 9.525),
        ('1-1/2"', units.LENGTH, 38.1),
        ("1 1/2 Inch", units.LENGTH, 38.1),
        ("1½″", units.LENGTH, 38.1),
        ("50'", units.LENGTH, 15240),
        ("6' 3\"", units.LENGTH, 1905),
        ("-6’-3 1/2”", units.LENGTH, -1917.7),
        ("6 FT 3 IN", units.LENGTH, 1905),
        ("12'500", units.LENGTH, 12500),
        ("12'500 in", units.LENGTH, 317500),
        ("12,5 м", units.LENGTH, 12500),
        ("2 Tonnes", units.MASS, 2),
        ("2 t", units.FORCE, 19620),
        ("1000 kg", units.FORCE, 9810),
        ("3000 LB", units.FORCE, 3000 * 0.45359237 * 9.81),
        ("1 MN", units.FORCE, 1e6),
        ("200 kg/m", units.LINE_LOAD, 1.962),
        ("7.85 t/m3", units.DENSITY, 7850),
        ("50 KSI", units.STRESS, 344.7379),
        ("8 GiB", units.MEMORY, 8.589934592),
        *((f"1 {unit}", units.MOMENT, 4448.2216 * 304.8) for unit in ("kip-ft", "ft-kip", "Ft-Kips", "kip·ft")),
        *((f"1 {unit}", units.MOMENT, 4.4482216 * 304.8) for unit in ("ft-lb", "lb-ft", "ft.-lbs.", "lbf ft")),
        ("1 kip-in", units.MOMENT, 4448.2216 * 25.4),
        *((f"2 {unit}", units.MOMENT, 2e6) for unit in ("kN-m", "kN.m", "KN-M", "kN⋅m", "kN × m", "m-kN")),
        *((f"2 {unit}", units.MOMENT, 2e9) for unit in ("MNm", "MN-m", "MN.m")),
        ("2 тс", units.FORCE, 19613.3),
        ("100 кгс/см2", units.STRESS, 9.80665),
        ("100 plf", units.LINE_LOAD, 444.82216 / 304.8),
        ("2 daNm", units.MOMENT, 2e4),
        ("2 kNmm", units.MOMENT, 2e3),
        ("2 t-m", units.MOMENT, 2 * 9810e3),
        ("2400 kg/cm2", units.STRESS, 235.3596),
        ("24 Kg/mm²", units.STRESS, 235.3596),
        ("2.4 t/cm2", units.STRESS, 235.3596),
        ("1000 lb/in2", units.STRESS, 6.894757),
        ("25 kg/m2", units.WIND_PRESSURE, 245.16625e-6),
    ],
)
def test_numbers_as_people_type_them(text, dimension, expected):
    assert units.parse_quantity(text, dimension) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,250 mm", "ambiguous"),
        ("NaN", "finite"),
        (".inf", "finite"),
        ("5 kN", "not a length"),
        ("5 mmm", "unknown unit"),
        ("1e400", "finite"),
        ("8/10 mm", "unknown unit"),
        ("6' 3", "unknown unit"),
        ("6' 13\"", "more inches"),
        ("10³", "raised digit"),
        ("5 mm dB", "not a length"),
    ],
)
def test_lengths_that_are_refused_say_why(text, cause):
    with pytest.raises(ValueError, match=cause):
        units.parse_quantity(text, units.LENGTH)


@pytest.mark.parametrize(
    ("text", "dimension", "cause"),
    [
        ("7.85 ton/m3", units.DENSITY, "ambiguous"),
        ("2 Tons/m", units.LINE_LOAD, "ambiguous"),
        ("15 tonf/in2", units.STRESS, "ambiguous"),
        ("2 mNm", units.MOMENT, "ambiguous"),
        ("2 mN", units.FORCE, "ambiguous"),
        ("2 MNM", units.MOMENT, "unknown unit"),
        ("2 kN-m", units.FORCE, "not a force"),
        ("2 kN/m", units.MOMENT, "not a moment"),
        ("1.600 kg/cm2", units.STRESS, "ambiguous"),
        ("12.500 N-m", units.MOMENT, "ambiguous"),
        ("4 dB", units.RATIO, "not a plain number"),
        ("4 deg", units.RATIO, "not a plain number"),
        ("4 B", units.RATIO, "not a plain number"),
        ("8 rad", units.MEMORY, "not a memory size"),
    ],
)
def test_units_that_pint_would_misread_are_refused(text, dimension, cause):
    with pytest.raises(ValueError, match=cause):
        units.parse_quantity(text, dimension)


def test_a_weight_is_a_mass_or_a_force_and_t_is_a_tonne():
    assert (
        units.parse_weight("10 t")
        == units.parse_weight("10000 kg")
        == units.parse_weight("98.1 kN")
        == pytest.approx(98100)
    )
    for text, cause in (("10", "needs a unit"), ("10 ton", "ambiguous"), ("10 m", "neither")):
        with pytest.raises(ValueError, match=cause):
            units.parse_weight(text)


@given(st.floats(1e-6, 1e6))
def test_a_printed_number_reads_back(value):
    assert units.parse_quantity(f"{value!r} m", units.LENGTH) == value * 1000
