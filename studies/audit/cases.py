"""Random cases that draw on every key of loads, cranes, duty, limits and rule sets. Units N and mm."""

from typing import Any

from girdercheck.case.case import Case
from girdercheck.rules.eurocode_3.constants import Eurocode3Constants
from girdercheck.rules.fem_1001.constants import Fem1001Constants
from girdercheck.rules.standards.crane_factors import StandardCraneFactors
from girdermodel.description.crane import Crane, Wind
from studies.audit import girders
from studies.audit.drawing import Data, Draw, valid_case
from studies.audit.girders import Outline

_FORCE = 5e4  # of an ordinary load, before the case is scaled


def _placed(draw: Draw, outline: Outline) -> Data:
    ways: list[Data] = [
        {"surface": "webs"},
        {"y": round(outline.spacing / 2), "width": 12},
        {"y": round(draw.uniform(-0.3, 0.3) * outline.width)},
        {"surface": "bottom_flange"} | draw.some(0.7, from_edge=20, width=25),
    ]
    return draw.choice(ways) if draw.chance(0.35) else {}


def _forces(draw: Draw, force: float) -> Data:
    return {"force": force} | draw.some(0.2, sideways=draw.choice([-0.1, 0.1]) * force, axial=0.1 * force)


def _train(draw: Draw, outline: Outline, force: float) -> Data:
    wheels = [{"at": n * round(outline.length / 4)} | _forces(draw, force / (n + 1)) for n in range(draw.randint(1, 2))]
    more = draw.some(0.3, length=80, reversible=True, travel=[200, outline.length - 200])
    return {"wheels": wheels} | more | _placed(draw, outline)


def _load(draw: Draw, outline: Outline, with_trains: bool) -> Data:
    """Draw one load. Some stand by a support, and some act upward."""
    length = outline.length
    force = _FORCE * draw.uniform(0.5, 2) * draw.choice([1, 1, 1, 1, 1, 1, -0.7])
    x = round(length * draw.choice([draw.uniform(0.25, 0.75), draw.uniform(0.06, 0.94)]))
    line: Data = {"load": 2 * force / length} | draw.some(
        0.25, sideways=0.2 * force / length, start=300, end=length - 500
    )
    patch = {"x": x, "size": [draw.size(60, 250), draw.size(10, 60)]} | _forces(draw, force)
    patch |= draw.some(0.5, y=round(outline.spacing / 2))
    patch |= {"surface": "bottom_flange", "y": round(outline.width / 2 - 35)} if draw.chance(0.1) else {}
    moments = {"left": force * length / 5} | draw.some(0.6, right=draw.choice([-1, 1]) * force * length / 5)
    kinds: list[Data] = [
        *3 * [{"point": {"x": x} | _forces(draw, force) | draw.some(0.5, length=150) | _placed(draw, outline)}],
        *3 * [{"line": line | _placed(draw, outline)}],
        *2 * [{"patch": patch}],
        {"axial": draw.choice([-20, -10, 10]) * abs(force)},
        {"end_moments": moments | draw.some(0.2, plane="horizontal")},
    ]
    kinds += 4 * [{"tip": {"down": force} | draw.some(0.4, sideways=0.1 * force)}] if outline.is_cantilever else []
    kinds += [{"train": _train(draw, outline, abs(force))}] if with_trains else []
    return draw.choice(kinds)


def _duty(draw: Draw) -> str | Data:
    levels = [{"load": 1, "share": 1}, {"load": 0.5, "share": 4}]
    counted = {"cycles": draw.choice([50_000, 500_000, 2_000_000])} | draw.some(
        0.7, spectrum=draw.choice(["Q2", levels])
    )
    duties: list[str | Data] = ["A3", "A5", "A7", "S1", "S4", {"group": "S6"}, counted, counted]
    return draw.choice(duties)


def _limits(draw: Draw, outline: Outline) -> Data:
    """Draw the `limits`. Deflections are often left loose, so that a strength governs."""
    loose = {"deflection": "L/80", "sideways_deflection": "L/80"} if draw.chance(0.7) else {}
    tight = draw.some(0.1, stress=160, local_stress=200, deflection="L/500", overhang_deflection="L/150")
    return loose | tight | draw.some(0.07, local_deflection=outline.width / 150, buckling_factor=2.5)


def _common(draw: Draw, outline: Outline) -> Data:
    mass = {"x": round(0.4 * outline.length), "mass": 0.2} | draw.some(0.3, y=round(outline.spacing / 2), length=400)
    return {"material": girders.material(draw), "limits": _limits(draw, outline)} | draw.some(0.1, masses=[mass])


def _constants(draw: Draw, block: type[Eurocode3Constants | Fem1001Constants]) -> Data:
    own = draw.some(0.1, least_frequency=3, least_sideways_frequency=1, imperfection=0.76)
    if block is Fem1001Constants:
        own |= draw.some(
            0.1, safety=[1.6, 1.4, 1.15], buckling_safety=[1.8, 1.6, 1.4], buckling_relief=[0.15, 0.1, 0.05]
        )
    else:
        own |= draw.some(0.1, weld_correlation=1.0)
    return own | draw.constants(block, 0.3) if draw.chance(0.4) else {}


def _under_loads(draw: Draw, is_static: bool = False) -> Data:
    girder, outline = girders.girder(draw)

    def loads() -> list[Any]:
        return [_load(draw, outline, with_trains=not is_static) for _ in range(draw.choice([1, 1, 2]))]

    weight = ["self_weight"] if draw.chance(0.8) else []
    given = {"girder": girder | draw.some(0.06, rail=girders.rail(draw, bool(outline.spacing)))} | _common(
        draw, outline
    )
    given |= draw.some(0.5 if given["limits"] else 1, rules="eurocode-3") | draw.some(0.1, factored=True)
    if is_static:
        return given | {"loads": weight + loads()}
    given |= {"eurocode_3": _constants(draw, Eurocode3Constants)} | draw.some(0.25, duty=_duty(draw))
    if draw.chance(0.7):
        return given | {"loads": weight + loads()}
    given["load_cases"] = {
        "dead": [*weight, {"line": {"load": _FORCE / outline.length}}],
        "live": loads(),
        "wind": loads(),
    }
    factors = draw.choice([{"dead": 1.35, "live": 1.5}, {"dead": 1, "live": 1, "wind": 0.6}])
    combination = {"factors": factors} | draw.some(0.6, check=draw.choice(["strength", "deflection", "both"]))
    given |= draw.some(0.4, combinations={"main": combination}, alternatives=["live", "wind"])
    return given | draw.some(0.15, duty={"group": "S3", "permanent": ["dead"]})


def _wheels(draw: Draw, outline: Outline, is_underslung: bool) -> Data:
    base = draw.size(300, 600, 50) if is_underslung else draw.size(0.15 * outline.length, 0.4 * outline.length, 50)
    given = {"capacity": "5 t", "trolley": f"{draw.uniform(0.3, 1):.2f} t", "wheel_base": base}
    given |= draw.some(0.5, rules=draw.choice(["fem-1001", "eurocode-3"]))
    given |= draw.some(0.15, wheel_shares=[3, 2], wheel_length=40, walkway=0.3, skewing_factor=0.1, braking_factor=0.1)
    given |= draw.some(0.1, dynamic_factor=1.25, duty_factor=1.1, lateral_factor=0.08, guide_rollers=200)
    given |= {"lifts_with": "grab", "released": 0.5} if draw.chance(0.05) else {}
    wind = draw.constants(Wind, 0.3) | draw.some(0.4, load_area="3 m2", leg_area="2 m2")
    return given | draw.some(0.25, wind=wind) | (draw.some(0.6, from_edge=15) if is_underslung else {})


def _with_a_crane(draw: Draw) -> Data:
    layout = draw.choice(["double-girder", "double-girder", "single-girder", "monorail", "gantry", "runway", "runway"])
    is_underslung = layout in ("single-girder", "monorail") or (layout != "double-girder" and draw.chance(0.25))
    girder, outline = girders.girder(draw, for_a_crane=True, is_underslung=is_underslung)
    crane = draw.constants(Crane, 0.12, but=("layout", "surface")) | draw.constants(
        StandardCraneFactors, 0.12, but=("rules",)
    )
    crane |= _wheels(draw, outline, is_underslung) | draw.some(0.6 if layout == "double-girder" else 1, layout=layout)
    duty = draw.some(0.7, duty=_duty(draw))
    if not is_underslung:
        girder |= draw.some(0.6, rail=girders.rail(draw, bool(outline.spacing)))
    elif layout in ("gantry", "runway"):
        crane["surface"] = "bottom_flange"
    if layout == "runway":
        crane |= {"bridge": "4 t", "bridge_span": draw.size(10_000, 20_000, 500)} | draw.some(0.6, approach=1000)
        if draw.chance(0.15):
            crane |= {"cranes": 2, "gap": 800}
            duty = {"duty": {"group": "S2"} | draw.some(0.5, together=0.5)}
    else:
        carriage = {"weight": "600 kg"} | draw.some(0.5, wheels=2)
        crane |= draw.some(0.35, approach=draw.choice([700, [900, 600]]), end_carriage=carriage, bridge_wheel_base=2500)
    if layout == "gantry":
        girder["supports_at"] = [draw.choice([200, round(0.12 * outline.length)]), outline.length - 200]
        crane |= draw.some(0.8, leg_height=3000) | draw.some(0.3, hold_down="20 kN")
        crane |= draw.some(0.7, girders=1 if is_underslung else 2)
    constants = {"eurocode_3": _constants(draw, Eurocode3Constants), "fem_1001": _constants(draw, Fem1001Constants)}
    return {"girder": girder, "crane": crane} | duty | constants | _common(draw, outline)


def any_case(seed: int) -> Case:
    """Draw a case of any kind. One in four has a crane."""
    return valid_case(f"any {seed}", _with_a_crane if seed % 4 == 3 else _under_loads)


def case_for_collapse(seed: int) -> Case:
    """Draw a case in which a strength governs: one load case that neither moves nor repeats, or one in ten a crane."""
    return valid_case(f"collapse {seed}", _with_a_crane if seed % 10 == 9 else lambda draw: _under_loads(draw, True))
