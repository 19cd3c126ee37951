import pytest
from hypothesis import given
from hypothesis import strategies as st

from boxgirder import units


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
    ],
)
def test_lengths_that_are_refused_say_why(text, cause):
    with pytest.raises(ValueError, match=cause):
        units.parse_quantity(text, units.LENGTH)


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
