"""Designs of ordinary proportions, loaded so lightly by a calculation of their own that any engineer calls them sound.

Units N and mm. Nothing here comes from the product but the sizes of a rolled profile.
"""

import math

from girdercheck.case.case import Case
from girdermodel.description.section import rolled
from studies.audit.drawing import Data, Draw, valid_case

_E, _G = 210e3, 81e3
_BENDING, _SHEAR, _BUCKLING = 0.25, 0.1, 0.15  # shares of yield, and of the elastic critical moment
_SPAN_OVER_DEFLECTION = 1200
_CRANE_STRESS = 35.0  # MPa under the hook load, which any weld stands in light duty
_PROFILES = ("IPE 240", "IPE 400", "HEA 200", "HEA 320", "HEB 240", "HEB 400", "W 14x43", "UB 406x178x60")


def _largest_force(plates: Data, span: float, stress: float, fy: float) -> float:
    """Return the largest force in N at midspan of a simple span with equal flanges that keeps it lightly loaded.

    The bending stress stays under `stress` in MPa. Deflection, lateral buckling, shear and the stress under the load
    stay within the shares above.
    """
    height, width, flange, web = (plates[key] for key in ("height", "width", "top_flange", "webs"))
    webs = 1 if plates["shape"] == "i" else 2
    inertia = width * flange * (height - flange) ** 2 / 2 + webs * web * (height - 2 * flange) ** 3 / 12
    moments = [stress * 2 * inertia / height, 12 * _E * inertia / (span * _SPAN_OVER_DEFLECTION)]
    if webs == 1:
        lateral, torsion = flange * width**3 / 6, (2 * width * flange**3 + height * web**3) / 3
        moments.append(_BUCKLING * math.pi / span * math.sqrt(_E * lateral * _G * torsion))
    under_the_load = _BENDING * fy * webs * web * (50 + 2 * flange)
    return float(min(4 * min(moments) / span, _SHEAR * fy * webs * web * height, under_the_load))


def _section(draw: Draw, kind: str) -> tuple[str | Data, Data]:
    """Draw a section, and return it both as the case gives it and as plates."""
    if kind == "rolled":
        name = draw.choice(_PROFILES)
        plates = rolled(name).model_dump()
        return name, plates | {"webs": plates["webs"][0]}
    height = draw.size(400, 900, 50)
    width = draw.size(0.45 * height, 0.55 * height, 10) + 60
    web = max(round(height / draw.choice([60, 80, 100])), 6)
    flange = max(round(width / (18 if kind == "i" else 30)), web + 2)
    plates = {
        "shape": kind,
        "height": height,
        "width": width,
        "top_flange": flange,
        "bottom_flange": flange,
        "webs": web,
    }
    plates |= {"web_spacing": width - 60} if kind == "box" else {}
    return plates, plates


def _design(draw: Draw) -> Data:
    job = draw.choice(["beam", "beam", "beam", "hoist", "bridge"])
    kind = {"beam": draw.choice(["rolled", "rolled", "i", "box"]), "hoist": "rolled", "bridge": "box"}[job]
    section, plates = _section(draw, kind)
    fy = draw.choice([235, 355])
    span = draw.size(10 * plates["height"], 16 * plates["height"], 100)
    girder: Data = {"length": span, "section": section}
    girder["diaphragms"] = {"thickness": max(round(plates["webs"]), 10)} | (
        {"at": [0, span]} if kind == "rolled" else {"spacing": 2 * plates["height"]}
    )
    if kind == "box" and draw.chance(0.5):
        girder["stiffeners"] = [
            {"below_top": plates["height"] // 4, "width": 60, "thickness": 6} | draw.some(0.5, lip=40)
        ]
    given = {"material": f"S{fy}", "girder": girder}
    if job == "beam":
        force = _largest_force(plates, span, _BENDING * fy, fy)
        point = {"point": {"x": span / 2, "force": f"{force:.0f} N"}}
        line = {"line": {"load": 1.5 * force / span}}
        return given | {"loads": ["self_weight", draw.choice([point, line])], "limits": {"deflection": "L/300"}}
    force = _largest_force(plates, span, _CRANE_STRESS, fy)
    if job == "hoist":
        # Four wheels, each of which bends the flange by about 2.5 F/t².
        force = min(force, 4 * _CRANE_STRESS * plates["bottom_flange"] ** 2 / 2.5)
        crane = {"layout": draw.choice(["monorail", "single-girder"]), "wheel_base": 400, "approach": 600}
    else:
        girder |= {"rail": {"width": 50, "height": 40, "y": "over_web"}, "welds": {"top": "full-penetration"}}
        crane = {"layout": "double-girder", "wheel_base": 1200}
    return given | {"crane": crane | {"capacity": f"{force:.0f} N", "trolley": f"{force / 8:.0f} N"}, "duty": "A3"}


def ordinary_design(seed: int) -> Case:
    """Draw a plainly sound beam, hoist beam or bridge girder."""
    return valid_case(f"ordinary {seed}", _design)
