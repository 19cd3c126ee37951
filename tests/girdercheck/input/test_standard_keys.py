"""A key of the standards' rule sets takes effect, or is refused by name."""

import pytest

from girdercheck import InputError
from girdercheck.rules.registry import rules_of
from tests.support import box, crane, patch

EUROCODE = {"rules": "eurocode-3", "loads": [patch(4000)]}
FEM = {"crane.rules": "fem-1001"}
ON_TOP_OF_ONE = {
    "crane.layout": "single-girder",
    "crane.surface": "top",
    "crane.trolley": "1 t",
    "crane.wheel_base": 500,
}


@pytest.mark.parametrize(
    ("make", "changes", "message"),
    [
        (box, {"duty": "S3"}, "duty: is for a proof after a standard"),
        (box, {"girder.welds.top": 5}, "girder.welds: is for a proof after a standard"),
        (box, {"eurocode_3.gamma_m1": 1.2}, "eurocode_3: is for 'rules: eurocode-3'"),
        (box, EUROCODE | {"fem_1001.static_test": 1.5}, "fem_1001: is for 'rules: fem-1001'"),
        (box, EUROCODE | {"eurocode_3.phi_1": 1.2}, "eurocode_3.phi_1: is for a crane"),
        (box, EUROCODE | {"eurocode_3.gamma_m1": 0.9}, "eurocode_3.gamma_m1"),
        (box, EUROCODE | {"girder.welds.rail": 5}, "girder.welds.rail: this girder has no such weld"),
        (box, EUROCODE | {"girder.welds.butts": "both-sides"}, "girder.welds.butts: this girder has no such weld"),
        (box, EUROCODE | {"girder.welds.top": 50}, "far thicker than any plate"),
        (box, EUROCODE | {"girder.welds.top": {"kind": "full-penetration", "throat": 4}}, "as thick as its plate"),
        (box, EUROCODE | {"duty": {"group": "S3", "cycles": 1000}}, "either 'group', or 'cycles'"),
        (box, EUROCODE | {"duty": {"group": "S3", "permanent": ["dead"]}}, "'dead' is no load case"),
        (box, EUROCODE | {"duty": {"group": "S3", "together": 0.5}}, "is for two cranes"),
        (box, {"rules": "eurocode-3", "duty": "S3"}, "no load comes and goes"),
        (crane, {"crane.rules": "savkovic-2013", "duty": "A5"}, "duty: is for a proof after a standard"),
        (crane, FEM | {"rules": "eurocode-3"}, "a crane's rules go under 'crane'"),
        (crane, FEM | {"crane.hoist_class": "HC3"}, "fem-1001 has no hoisting classes"),
        (
            crane,
            FEM | {"crane.dynamic_factor": 1.3, "crane.hoist_speed": "9 m/min"},
            "'dynamic_factor' takes its place",
        ),
        (crane, {"crane.rules": "eurocode-3", "crane.duty_factor": 1.1}, "crane.duty_factor: has no effect"),
        (crane, {"crane.rules": "eurocode-3", "eurocode_3.friction": 0.3}, "is for a runway"),
        (crane, FEM | {"crane.drives": "coupled"}, "crane.drives: has no effect"),
        (crane, FEM | {"crane.cab": "1 t"}, "list the cab under 'masses'"),
        (crane, FEM | {"crane.released": 0.5}, "only a grab or a magnet drops its load"),
        (crane, FEM | ON_TOP_OF_ONE | {"crane.trolley_skewing_factor": 0.1}, "a hoist on one girder does not skew"),
        (crane, FEM | ON_TOP_OF_ONE | {"crane.layout": "monorail", "crane.leg_height": 0}, "does not travel"),
    ],
)
def test_refused(make, changes, message):
    with pytest.raises(InputError) as refusal:
        make(changes)
    assert message in str(refusal.value)


def test_a_crane_without_rules_is_told_its_default():
    case = crane({"crane": {"capacity": "10 t"}})
    assert case.rule_set == "fem-1001"
    assert "crane.rules = fem-1001" in rules_of(case).assumed()
