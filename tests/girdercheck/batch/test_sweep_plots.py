"""A sweep's plot shows what was asked for, or says why it cannot."""

import pytest

from girdercheck.batch.listing import Listed
from girdercheck.batch.maps import map_of, unknown_settings
from tests.support import FORMULAS, box, summary_of


@pytest.fixture(scope="module")
def variants():
    summary = summary_of(box(FORMULAS))

    def listed(values, **settings):
        return [
            Listed("v", "s.yaml", {"girder.length": value}, settings, summary, "done", "", "", []) for value in values
        ]

    return listed


@pytest.mark.parametrize(
    ("values", "places"),
    [(["6 m", "8000 mm", "9000"], [6, 8, 9]), (["6 kN", "2 t"], [6, 19.62]), (["S235", "S355", "S235"], [0, 1, 0])],
)
def test_an_axis_has_one_unit(variants, values, places):
    assert map_of(variants(values)).places[:, 0] == pytest.approx(places)


def test_a_misspelt_quantity_or_axis_is_named(variants):
    said = list(unknown_settings(variants(["6 m"], quantity="deflexion", axes=["girder.length", "girder.lenght"])))
    assert [text.split(" is none of")[0] for text in said] == [
        "sweep.quantity: 'deflexion'",
        "sweep.axes: 'girder.lenght'",
    ]
    assert not list(unknown_settings(variants(["6 m"], quantity="deflection", axes=["girder.length"])))
