"""Elastic lateral buckling of tapered, stepped and thin-webbed I girders, against published values and the shell."""

import pytest

from analytic.beam.beam import Beam
from analytic.search.lateral import LateralBuckling
from fem.mesh.cost import mesh_cost
from fem.model.girder_model import Model
from fem.results.buckling import girder_buckling
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.measures import Buckling
from girdermodel.demands.records import LATERAL_MODE
from tests.support import box, comparison_of, section

CANTILEVER = {"girder.support": "cantilever"}
LINE = {"line": {"load": 1, "y": 0}}


def girder(length, sizes, load, *stiffeners, **more):
    diaphragms = {"at": list(stiffeners), "thickness": 10} if stiffeners else None
    parts = {"girder.length": length, "girder.diaphragms": diaphragms, "loads": [load]}
    return section(*sizes, shape="i", **more) | parts | {"rules": "eurocode-3", "factored": True}


def taper(*stations, align="centre"):
    keys = ("x", "height", "width")
    return {"girder.taper": {"align": align, "stations": [dict(zip(keys, each, strict=False)) for each in stations]}}


def kilonewton(x):
    return {"point": {"x": x, "force": 1e3, "length": 4}}


def by_the_beam(case):
    lateral = LateralBuckling(Beam(case.girder, case.material, "walls"))
    return 1 / lateral.least(lateral.softening(next(iter(comparison_of(case).cases.values()))))[0]


def by_the_shell(case):
    planned, measure = comparison_of(case), Buckling("factor", ("loads",))
    comparison = Comparison(
        case.girder, case.material, {"loads": next(iter(planned.cases.values()))}, (measure,), planned.settings
    )
    mode = girder_buckling(Model(comparison, mesh_cost(comparison, "shell", 1).grid), measure)[0].mode
    assert mode.plate == LATERAL_MODE
    return mode.factor


# The published values are LTBeamN's, from Beyer et al. (2015), as github.com/jorgeluismedina/LTBeamN quotes them. They
# take b t³/3 for a flange's torsion constant and keep the section's shape, so they lie a little higher.
@pytest.mark.parametrize(("length", "published"), [(6000, 62.17), (9000, 29.97), (12000, 17.76)])
def test_a_span_that_tapers_to_both_ends(length, published):
    span = girder(length, (600, 150, 12.7, 9.5), kilonewton(length / 2), length / 2)
    found = by_the_beam(box(span, taper((0, 240), (length / 2, 600), (length, 240))))
    assert 0.965 * published < found < published


@pytest.mark.parametrize(
    ("length", "top_width", "align", "published"),
    [(4000, 180, "centre", 45.10), (8000, 180, "centre", 13.97), (4000, 100, "top", 26.78), (8000, 100, "top", 9.623)],
)
def test_a_tapered_cantilever_loaded_on_top(length, top_width, align, published):
    cantilever = girder(length, (610, top_width, 10, 8), kilonewton(length - 2), length, bottom_width=180)
    found = by_the_beam(box(cantilever, CANTILEVER, taper((0, 610), (length, 305), align=align)))
    assert 0.965 * published < found < published


STEPS = {"girder.steps": [{"x": 2000, "top_flange": 25}, {"x": 6000, "top_flange": 10}]}
GIRDERS = {
    "fish belly": girder(6000, (600, 150, 12.7, 9.5), kilonewton(3000), 3000)
    | taper((0, 240), (3000, 600), (6000, 240), align="top"),
    "waist": girder(6000, (600, 150, 12.7, 9.5), LINE, 3000) | taper((0, 600), (3000, 240), (6000, 600)),
    "unequal flanges": girder(6000, (600, 200, 12.7, 9.5), kilonewton(3000), 3000, bottom_width=50)
    | taper((0, 240), (3000, 600), (6000, 240)),
    "haunches": girder(8000, (700, 200, 16, 10), LINE, 1000, 7000)
    | taper((0, 300), (1000, 700), (7000, 700), (8000, 300), align="top"),
    "tapered in plan": girder(8000, (500, 250, 16, 10), LINE, 4000)
    | taper((0, 500, 100), (4000, 500, 250), (8000, 500, 100)),
    "steps": girder(8000, (600, 200, 10, 10), LINE) | STEPS,
    "tapered strut": girder(6000, (600, 150, 12.7, 9.5), {"axial": -1e3}, 3000)
    | taper((0, 240), (3000, 600), (6000, 240), align="top"),
    "thin web of a cantilever": girder(4000, (500, 180, 20, 8), LINE) | CANTILEVER,
    "thin web held at its tension flange": girder(10000, (600, 200, 20, 8), LINE)
    | {"girder.lateral_restraints": {"at": [2500, 5000, 7500], "flange": "bottom"}},
}


@pytest.mark.slow
@pytest.mark.parametrize("name", GIRDERS)
def test_the_beam_agrees_with_the_shell(name):
    case = box(GIRDERS[name])
    assert 0.95 < by_the_beam(case) / by_the_shell(case) < 1.03


@pytest.mark.slow
@pytest.mark.parametrize(("sizes", "length"), [((400, 180, 13.5, 8.6), 4000), ((300, 300, 19, 11), 6000)])
def test_the_web_bulges_where_a_force_enters_its_bare_end(sizes, length):
    """The formulas allow the beam 5 % over the shell."""
    case = box(girder(length, sizes, {"tip": {"down": 1e3}}), CANTILEVER)
    assert 0.95 < by_the_beam(case) / by_the_shell(case) < 1.05


def test_a_web_that_buckles_by_itself_is_no_lateral_mode():
    """The web of 2 mm buckles at about 12 MPa. The flanges alone buckle as struts, each at π² E If/L²."""
    thin = girder(6000, (1200, 300, 20, 2), {"end_moments": {"left": 1e6, "right": 1e6}})
    flange_as_a_strut = 9.8696 * 210e3 * 20 * 300**3 / 12 / 6000**2 * 1180 / 1e6
    assert by_the_beam(box(thin)) == pytest.approx(flange_as_a_strut, rel=0.03)
