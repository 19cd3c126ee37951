import pytest

from girdercheck.verify.remarks import input_warnings
from girdermodel.errors import InputError
from girdermodel.geometry.fittings import diaphragms_of
from tests.support import box, crane


@pytest.mark.parametrize(
    ("make", "changes", "meant"),
    [
        (crane, {"crane.dynamic_factor": "15 %"}, "crane.dynamic_factor: .* write 1.15"),
        (crane, {"crane.duty_factor": 105}, "write 1.05"),
        (crane, {"crane.load_factor": 0.5}, "write 1.5"),
        (crane, {"crane.log_decrement": 8}, "write '8 %'"),
        (crane, {"crane.rules": "kovacs-2017", "crane.rail_weld_class": 16000}, "'16000 psi'"),
        (box, {"material": {"yield_strength": 36000}}, "material.yield_strength: .*'36000 psi'"),
        (box, {"material": {"yield_strength": 50}}, "'50 ksi'"),
        (box, {"material": {"yield_strength": 235e6}}, " Pa'"),
        (box, {"material": {"yield_strength": 235, "E": 29e6}}, "material.E: .* psi'"),
        (box, {"material": {"yield_strength": 235, "density": 490}}, "'490 lb/ft3'"),
        (box, {"limits.stress": 21600}, "limits.stress: .*'21600 psi'"),
        (box, {"verify.compare": ["deflexion"]}, "'deflexion' is no quantity of this case"),
    ],
)
def test_an_implausible_number_is_refused_with_its_likely_meaning(make, changes, meant):
    with pytest.raises(InputError, match=meant):
        make(changes)


def test_the_mends_are_accepted():
    found = box({"material": {"yield_strength": "36000 psi", "E": "2.9e+07 psi", "density": "490 lb/ft3"}}).material
    assert (found.yield_strength, found.E, found.density) == pytest.approx((248.2, 199948, 7849), rel=1e-3)
    assert box({"material": {"name": "6082-T6", "yield_strength": 250, "E": 70000, "density": 2700}})


@pytest.mark.parametrize(
    ("material", "thickness", "strength"),
    [
        ("S235", 16, 235),
        ("S235", 16.5, 225),
        ("S235JR", 45, 215),
        ("S355J2", 40, 345),
        ("S355", 100, 315),
        ("S690QL", 60, 650),
        ({"name": "S355", "yield_strength": 355, "E": 206000}, 50, 335),
        ({"name": "S355", "yield_strength": 340}, 50, 340),
        ({"yield_strength": 355}, 50, 355),
    ],
)
def test_a_grade_loses_strength_with_thickness_as_in_en_10025(material, thickness, strength):
    assert box({"material": material}).material.strength(thickness) == strength


def test_a_grade_that_is_only_a_label_and_a_capacity_of_a_few_kilograms_are_pointed_out():
    odd = crane({"material": {"name": "S235", "yield_strength": 355}, "crane.capacity": "32 kg"})
    assert list(input_warnings(odd)) == [
        "S235 is only a label here: yield_strength is 355 MPa.",
        "crane.capacity is read as only 32 kg.",
    ]
    assert list(input_warnings(crane())) == []


def test_a_diaphragm_that_a_support_replaces_is_warned_of():
    given = {"girder.bearing": {"length": 200}, "girder.diaphragms": {"at": [100, 4000, 8000], "thickness": 20}}
    assert list(input_warnings(box(given))) == [
        "The supports' own plates replace the diaphragms at x = 100 mm, 8000 mm: see girder.bearing.diaphragm."
    ]
    assert not list(input_warnings(box(given, {"girder.diaphragms.at": [100], "girder.bearing.diaphragm": 20})))


@pytest.mark.parametrize(
    ("own", "others", "expected"),
    [({}, 6, (6, True)), ({}, 20, (8, True)), ({"diaphragm": 15}, 6, (15, False))],
)
def test_the_diaphragm_over_a_pad_is_no_stronger_than_the_others_unless_it_is_given(own, others, expected):
    """The webs are 8 thick."""
    diaphragms = {"spacing": 2000, "thickness": others, "opening": {"width": 100, "height": 200}}
    first, *_ = diaphragms_of(box({"girder.bearing": {"length": 200} | own, "girder.diaphragms": diaphragms}).girder)
    assert (first.x, first.thickness, bool(first.opening)) == (100, *expected)


def test_an_eccentricity_without_wheels_on_the_rail_is_warned_of():
    def warnings(y):
        train = {"train": {"wheels": [{"at": 0, "force": 1e4}], "y": y}}
        return list(
            input_warnings(box({"girder.rail": {"width": 50, "height": 30, "eccentricity": 5}, "loads": [train]}))
        )

    assert warnings(0) == []
    assert warnings(100) == ["girder.rail.eccentricity has no effect: no train runs on the rail."]


@pytest.mark.parametrize(("y", "expected"), [(10, []), (15, ["so to that side they move by only 5 mm."])])
def test_an_eccentricity_that_the_head_has_no_room_for_is_warned_of(y, expected):
    """A wheel 10 wide on a head of 50 has its centre at most 20 from the rail's."""
    train = {"train": {"wheels": [{"at": 0, "force": 1e4}], "y": y, "width": 10}}
    case = box({"girder.rail": {"width": 50, "height": 30, "eccentricity": 10}, "loads": [train]})
    assert [warning.rpartition(", ")[2] for warning in input_warnings(case)] == expected
