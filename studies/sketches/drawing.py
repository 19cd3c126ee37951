"""Draws the sketches of docs/dimensions.md."""

from pathlib import Path

from studies.pages import ROOT
from studies.sketches import cranes, elevations, loads, sections

SKETCHES = {
    "axes": sections.axes,
    "sections": sections.box_and_i_section,
    "inner-plates": sections.mid_plate_and_stiffeners,
    "rail": sections.rail_weld_and_laminate,
    "supports": elevations.supports,
    "bearings": elevations.bearing_and_end_plate,
    "diaphragms": elevations.diaphragms,
    "taper": elevations.taper_and_steps,
    "bridge": cranes.bridge,
    "runway": cranes.runway,
    "gantry": cranes.gantry,
    "loads": loads.along_the_girder,
    "loads-across": loads.across_the_girder,
}


def draw_sketches(folder: Path = ROOT / "docs" / "images") -> None:
    """Write each sketch into `folder`, as sketch-NAME.svg."""
    for name, draw in SKETCHES.items():
        draw().save(folder / f"sketch-{name}.svg")
