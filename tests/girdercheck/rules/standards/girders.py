"""Girders for the standards' tests, small enough to calculate by hand."""

from functools import cache
from math import pi, sqrt

import yaml

from tests.support import BOX, FORMULAS, section, summary_of

SPAN, WHEEL, GAMMA_Q, E, G = 6000, 1e5, 1.5, 210e3, 210e3 / 2.6
# Of the I section: 600 × 300, with flanges of 20 and a web of 10.
INERTIA, FLANGE_MOMENT = (300 * 600**3 - 290 * 560**3) / 12, 300 * 20 * 290
BEAM = section(600, 300, 20, 10, shape="i") | {
    "rules": "eurocode-3",
    "material": {"yield_strength": 355, "tensile_strength": 470},
    "girder.length": SPAN,
    "girder.diaphragms": {"at": [0, SPAN], "thickness": 15},
    "loads": [{"point": {"x": SPAN / 2, "force": WHEEL, "length": 100}}],
}
UNLOADED = {key: value for key, value in BEAM.items() if key != "loads"}
CRANE = section(600, 400, 12, 8, web_spacing=340) | {
    "material": {"yield_strength": 235, "tensile_strength": 360},
    "girder.length": SPAN,
    "girder.diaphragms": {"spacing": 1500, "thickness": 8},
    "girder.welds": {"top": "full-penetration"},
    "crane": {"rules": "fem-1001", "capacity": "100 kN", "trolley": "10 kN", "wheel_base": 1000},
}


def proved(*changes):
    """By the formulas alone. Several tests read one girder, so each is solved once."""
    merged = {key: value for change in changes for key, value in change.items()}
    return _proved(yaml.safe_dump(merged, sort_keys=False))


def weightless(*changes):
    """The proof of BEAM with these changes, under γQ times its `loads`, and with own weight out of the arithmetic."""
    factors = {"loads": GAMMA_Q, "own": 1e-9}
    without = {"load_cases": {"own": ["self_weight"]}, "combinations": {"design": {"factors": factors}}}
    return proved(BEAM, without, *changes)


@cache
def _proved(changes):
    return summary_of({key: BOX[key] for key in ("material", "girder")}, FORMULAS | yaml.safe_load(changes))


def column_curve(slenderness, imperfection):
    phi = (1 + imperfection * (slenderness - 0.2) + slenderness**2) / 2
    return min(1 / (phi + sqrt(phi**2 - slenderness**2)), 1)


def euler_stress(thickness, width):
    return pi**2 * E / (12 * (1 - 0.3**2)) * (thickness / width) ** 2


def even_bending(moment):
    return {"loads": [{"end_moments": {"left": moment, "right": moment}}]}


def point_load(force, x=SPAN / 2, length=100, **more):
    return {"loads": [{"point": {"x": x, "force": force, "length": length, **more}}]}


def step(check, symbol):
    return next(line.value for line in check.working if line.symbol == symbol)
