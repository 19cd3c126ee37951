"""Each check of both rule sets passes on a sound girder and fails on an unsound one, and shows true working."""

import pytest

from girdercheck.rules.registry import RULE_SETS
from girdermodel.working.terms import OPERATIONS, TABLE
from tests.girdercheck.rules.standards.girders import BEAM, CRANE, SPAN, proved
from tests.support import failing, section

BAR = {"width": 50, "height": 40}
STIFFENED = {"girder.stiffeners": [{"below_top": 140, "width": 60, "thickness": 8}]}
STEPPED = {"girder.steps": [{"x": 2200, "bottom_flange": 16}]}
STIFFENED_BEAM = BEAM | STIFFENED | STEPPED | {"duty": "S3", "girder.diaphragms": {"spacing": 1500, "thickness": 15}}
CENTRE_RAIL = {
    "girder.rail": BAR | {"y": 0, "fixing": "welded"},
    "girder.diaphragms": {"spacing": 750, "thickness": 20},
}
BOX_BEAM = section(600, 400, 12, 8, web_spacing=340) | CENTRE_RAIL | {"girder.welds.diaphragms": "full-penetration"}
HOIST = {"layout": "monorail", "capacity": "10 kN", "trolley": "1 kN", "wheel_base": 300, "from_edge": 15}
ROLLED = {"material": "S355", "girder.length": SPAN, "girder.section": "HEA 300"}
ON_BARE_SUPPORTS = ROLLED | {"girder.section": "HEA 1000"}
RUNWAY = {"layout": "runway", "capacity": "20 kN", "trolley": "5 kN", "bridge": "20 kN", "bridge_span": "12 m"}


def point(force, **more):
    return {"loads": [{"point": {"x": SPAN / 2 + 375, "force": force, "length": 100, **more}}]}


WEAK_STIFFENERS = {
    "girder.diaphragms": {"spacing": 300, "thickness": 4},
    "girder.section.width": 100,
    "girder.stiffeners": [],
}
DEEP_IN_SHEAR = {"loads": [{"line": {"load": 600}}]}
SLENDER_WEB = section(1500, 600, 40, 4, shape="i")
RUNWAY_OF_PLATES = {key: value for key, value in STIFFENED_BEAM.items() if key not in ("rules", "loads")} | {
    "girder.rail": BAR | {"fixing": "welded"},
    "crane": RUNWAY | {"rules": "fem-1001", "wheel_base": 3000},
}
# A sound girder, and what makes it unsound: far too much load, very poor proportions, or both.
GIRDERS = {
    "eurocode-3": [
        (
            STIFFENED_BEAM | point(5e4),
            [
                point(2e7) | {"girder.welds.stiffeners": {"throat": 3, "sides": 1}},
                WEAK_STIFFENERS | point(2e7),
                SLENDER_WEB,
            ],
        ),
        (BEAM | {"girder.length": 1500, "girder.diaphragms.at": [0, 1500]} | DEEP_IN_SHEAR, []),
        (BEAM | BOX_BEAM | {"duty": "S0"} | point(5e4, sideways=5e3), [point(2e7, sideways=2e6)]),
        (
            ROLLED | {"girder.rail": BAR, "crane": RUNWAY | {"rules": "eurocode-3", "wheel_base": 3000}},
            [{"crane.capacity": "900 t"}, {"girder.section": "IPE 140"}],
        ),
        (ON_BARE_SUPPORTS | {"crane": HOIST | {"rules": "eurocode-3"}}, [{"crane.capacity": "300 t"}]),
    ],
    "fem-1001": [
        (ON_BARE_SUPPORTS | {"crane": HOIST | {"rules": "fem-1001"}}, [{"crane.capacity": "300 t"}]),
        (
            RUNWAY_OF_PLATES,
            [
                {"crane.capacity": "990 t", "girder.diaphragms": {"at": [1500, 1800, 4500], "thickness": 4}}
                | {"girder.section.width": 150, "girder.section.webs": 14}
            ],
        ),
        (CRANE | BOX_BEAM, [{"crane.capacity": "990 t"}]),
    ],
}


def evaluated(formula, values):
    if isinstance(formula, str):
        return values[formula]
    if isinstance(formula, list):
        return OPERATIONS[formula[0]](*(evaluated(operand, values) for operand in formula[1:]))
    return formula


def assert_true_working(lines):
    values = {}
    for line in lines:
        if line.formula is not None and not (isinstance(line.formula, list) and line.formula[0] == TABLE):
            assert evaluated(line.formula, values) == pytest.approx(line.value, rel=1e-9, abs=1e-9), line
        values[line.symbol] = line.value
    return values


def assert_the_working_leads_to_each_result(summary):
    for key, check in summary.checks.items():
        if check.compared:
            values = assert_true_working(check.working)
            assert [values[symbol] for symbol in check.compared] == pytest.approx([check.value, check.limit]), key
    for derivation in summary.derivations:
        assert_true_working(derivation.working)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["eurocode-3", "fem-1001"])
def test_every_check_passes_and_fails(name):
    keys = {requirement.key for requirement in RULE_SETS[name].requirements}
    passed, failed = set(), set()
    for sound, spoilers in GIRDERS[name]:
        assert failing(proved(sound)) == []
        passed |= set(proved(sound).checks)
        for summary in (proved(sound), *(proved(sound, spoiler) for spoiler in spoilers)):
            failed |= set(failing(summary))
            assert_the_working_leads_to_each_result(summary)
    assert keys - passed == set()
    assert keys - failed == set()


def test_the_working_that_a_checker_reads_leads_to_the_result():
    summary = proved(STIFFENED_BEAM)
    assert_the_working_leads_to_each_result(summary)
    assert all(check.title and check.source and check.basis for check in summary.checks.values())
