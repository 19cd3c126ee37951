"""Random girders, from stocky to slender, that draw on every key of `girder` and `material`. Units mm."""

from typing import NamedTuple

from girdermodel.description.section import rolled
from girdermodel.description.welds import Welds
from studies.audit.drawing import Data, Draw

_PROFILES = ("IPE 200", "IPE 360", "IPE 500", "HEA 240", "HEA 400", "HEB 300", "W 12x26", "W 18x50", "RHS 300x200x8")
_GRADES = ("S235", "S275", "S355", "S355", "S460", "A36", "A992", "Q355B")


class Outline(NamedTuple):
    """What the loads need to know of a girder."""

    length: int
    height: float
    width: float
    spacing: float
    is_cantilever: bool


def material(draw: Draw) -> str | Data:
    """Draw a steel grade, or now and then a steel by its properties."""
    own = {"yield_strength": draw.size(235, 420)}
    own_keys = draw.some(0.5, name="own steel", tensile_strength=520, E=205000, nu=0.29, density=7800)
    return draw.choice(_GRADES) if draw.chance(0.85) else own | own_keys


def _plates(draw: Draw, is_box: bool, is_underslung: bool) -> Data:
    height = draw.size(300, 900, 10)
    width = draw.size(0.4 * height + 60, 0.6 * height + 120, 10)
    web = max(round(height / draw.choice([40, 55, 70, 100, 140])), 4)
    flange = max(round(width / (draw.choice([16, 25, 40, 55]) if is_box else draw.choice([12, 16, 22, 30]))), web)
    plates: Data = {"height": height, "width": width, "webs": web}
    plates |= {"top_flange": flange, "bottom_flange": flange + draw.choice([0, 0, 2, 8 if is_underslung else -1])}
    plates |= draw.some(0.15, top_width=width + 40, bottom_width=width + draw.choice([-20, 60]))
    if not is_box:
        return plates | {"shape": "i"}
    if is_underslung or draw.chance(0.7):
        plates["web_spacing"] = width - (130 if is_underslung else 80)
    mid_plate = {"above_bottom": round(0.65 * height), "thickness": web} | draw.some(0.5, webs_above=web + 2)
    return plates | draw.some(0.12, webs=[web, web + 2], mid_plates=[mid_plate])


def _supports(draw: Draw, length: int, width: float, may_be_fixed: bool) -> Data:
    ways: list[Data] = [
        {"supports_at": [0, round(0.8 * length, -1)]},
        {"supports_at": [round(0.15 * length, -1), round(0.85 * length, -1)]},
        {"supports_at": [0, round(0.45 * length, -1), length]},
        {"bearing": {"length": 160} | draw.some(0.5, diaphragm=15)},
        {"end_plate": {"thickness": 20, "bolt_gauge": width + 140}},
    ]
    if may_be_fixed:
        ways += [{"support": "cantilever"}, {"support": "cantilever"}]
        ways += [{"fixed_ends": draw.choice(["left", "right", "both"])}]
    return draw.choice(ways) if draw.chance(0.45) else {}


def _diaphragms(draw: Draw, length: int, height: float, spacing: float, web: float) -> str | Data:
    if draw.chance(0.15):
        return "auto"
    given: Data = {"thickness": draw.size(web, 2 * web)}
    given |= {"at": [0, length]} if draw.chance(0.3) else {"spacing": draw.size(1.5 * height, 4 * height, 50)}
    if not spacing:
        return given
    opening = {"width": round(0.45 * spacing), "height": round(0.4 * height)} | draw.some(0.6, radius=30)
    short = {"depth": round(0.3 * height)} | draw.some(0.5, per_bay=2, thickness=round(web) + 2)
    return given | draw.some(0.1, opening=opening, short=short)


def _stiffeners(draw: Draw, height: float, is_box: bool) -> str | list[Data]:
    bar = {"width": draw.size(45, 70), "thickness": draw.size(5, 8)} | draw.some(0.3, lip=30)
    bars = [bar | {"below_top": round(height * draw.uniform(0.2, 0.35))}]
    if is_box:
        bars.append(bar | {"flange": draw.choice(["top", "bottom"])} | draw.some(0.4, y=15))
    return "auto" if draw.chance(0.3) else draw.sample(bars, draw.randint(1, len(bars)))


def _taper(draw: Draw, length: int, plates: Data, is_cantilever: bool) -> Data:
    low = round(plates["height"] * draw.uniform(0.5, 0.8))
    if is_cantilever:
        tip = {"x": length, "height": low} | draw.some(0.3, width=plates["width"] - 40)
        return {"stations": [{"x": 0}, tip]} | draw.some(0.6, align="top")
    knee = round(length * draw.choice([0.2, 0.45]), -1)
    stations = [{"x": 0, "height": low}, {"x": knee}, {"x": length - knee}, {"x": length, "height": low}]
    return {"stations": stations} | draw.some(0.8, align="top")


def _welds(draw: Draw) -> Data:
    def weld() -> object:
        one_side = {"kind": "fillet", "throat": 6, "sides": 1}
        return draw.choice(["full-penetration", "full-penetration", 4, 6, one_side])

    joints = draw.some(
        0.45,
        top=weld(),
        bottom=weld(),
        diaphragms=weld(),
        stiffeners=weld(),
        rail={"kind": "fillet", "throat": 5, "sides": 2},
    )
    return draw.constants(Welds, 0.5, but=("top", "bottom", "diaphragms", "stiffeners", "rail")) | joints


def rail(draw: Draw, is_box: bool) -> Data:
    """Draw a rail. On a box it mostly lies over the web."""
    bar = {"width": draw.choice([40, 50, 60]), "height": draw.choice([30, 40])}
    given: Data = {"profile": "A45"} if draw.chance(0.25) else bar
    given |= {"y": "over_web"} if is_box and draw.chance(0.85) else {}
    return given | draw.some(0.35, fixing="welded", wear=3, eccentricity=5, yield_strength=400)


def girder(draw: Draw, for_a_crane: bool = False, is_underslung: bool = False) -> tuple[Data, Outline]:
    """Draw the `girder` block, and return it with its outline."""
    is_box = draw.chance(0.5)
    section: str | Data = _plates(draw, is_box, is_underslung)
    if draw.chance(0.3):
        section = draw.choice(_PROFILES)
    plates = section if isinstance(section, dict) else rolled(section).model_dump()
    is_box = plates.get("shape", "box") == "box"
    height, width = plates["height"], plates["width"]
    web = plates["webs"] if isinstance(plates["webs"], int) else plates["webs"][0]
    spacing = (plates.get("web_spacing") or width - web) if is_box else 0.0
    given = _supports(draw, length := draw.size(max(6 * height, 2500), 16 * height, 100), width, not for_a_crane)
    is_cantilever = given.get("support") == "cantilever"
    length = round(length / 2) if is_cantilever else length
    given |= {"length": length, "section": section}
    given |= draw.some(0.85, diaphragms=_diaphragms(draw, length, height, spacing, web))
    restraints = {"at": [round(0.6 * length, -1)]} | draw.some(0.6, flange=draw.choice(["top", "bottom", "both"]))
    given |= draw.some(0.12, lateral_restraints=restraints) | draw.some(0.7, welds=_welds(draw))
    if isinstance(section, dict):
        thicker = draw.some(
            0.7, top_flange=plates["top_flange"] + 4, bottom_flange=plates["bottom_flange"] + 4, webs=web + 2
        )
        given |= draw.some(0.25, stiffeners=_stiffeners(draw, height, is_box))
        given |= draw.some(0.5 if is_cantilever else 0.15, taper=_taper(draw, length, plates, is_cantilever))
        given |= draw.some(0.08, steps=[{"x": round(0.37 * length)} | thicker])
    return given, Outline(length, height, width, spacing, is_cantilever)
