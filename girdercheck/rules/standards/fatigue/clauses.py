"""The title of each check of fatigue."""

from girdermodel.working.lines import Basis, Clause


def fatigue_clauses(source: str, basis: Basis, under_wheels: Basis) -> dict[str, Clause]:
    welds = {
        "web_weld": "the welds of web to flange",
        "root_radius": "the root of the web",
        "rail_weld": "the rail's welds",
        "stiffener_weld": "the welds along stiffeners and mid-plates",
        "diaphragm_weld": "the welds of diaphragms and transverse stiffeners",
        "butt_weld": "the butt joints",
        "flange": "the flanges' plain metal",
        "cut_edge": "the stiffeners' free edges",
    }
    pressed = ("web_weld", "root_radius", "rail_weld")
    return {
        f"fatigue_{joint}": Clause(f"Fatigue of {words}", source, under_wheels if joint in pressed else basis)
        for joint, words in welds.items()
    }
