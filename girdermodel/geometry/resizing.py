"""The same girder with other dimensions, as `optimise.vary` names them."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from girdermodel.arrays import Values
from girdermodel.description.fittings import Stiffener
from girdermodel.description.girder import Girder, Step
from girdermodel.description.section import Section


def dimensions_of(girder: Girder) -> dict[str, float]:
    """Return the value of each key of `optimise.vary` that this girder has."""
    section = girder.section
    sizes = {key: getattr(section, key) for key in ("height", "width", "top_flange", "bottom_flange")}
    sizes |= dict(zip(("top_width", "bottom_width"), section.flange_widths, strict=True))
    sizes |= {"flanges": max(section.top_flange, section.bottom_flange), "webs": max(section.webs)}
    if section.mid_plates:
        plate = max(section.mid_plates, key=lambda plate: plate.above_bottom)
        sizes |= {"mid_plate_position": plate.above_bottom, "mid_plate": plate.thickness}
        sizes["webs_above"] = max(plate.webs_above or section.webs)
    return sizes | ({"cfrp_layers": girder.cfrp.layers} if girder.cfrp else {})


def plate_sizes(
    section: Section, values: Mapping[str, Values]
) -> tuple[Values, Values, Values, Values, Values, Values]:
    """Return the height, the width, and the thicknesses of top flange, bottom flange and both webs, in mm.

    Each is taken from `values`, by its key of `optimise.vary`, or else from the section.
    """
    flanges = (values.get(key, values.get("flanges", getattr(section, key))) for key in ("top_flange", "bottom_flange"))
    top, bottom = flanges
    left, right = (values.get("webs", web) for web in section.webs)
    return values.get("height", section.height), values.get("width", section.width), top, bottom, left, right


def spacing_for(section: Section, width: Values, mean_web: Values, thickest_web: Values) -> Values:
    """Return the spacing of the webs' mid-planes in mm, for the section at a new `width` and with new webs.

    The clear gap keeps its share of the width, as far as the webs stay under the flanges. Flush webs stay flush.
    """
    flush = width - thickest_web
    return flush if section.web_spacing is None else np.minimum(section.gap / section.width * width + mean_web, flush)


def _resized_section(old: Section, values: Mapping[str, float]) -> Section:
    height, width, top, bottom, *webs = plate_sizes(old, values)
    plates = []
    for plate in old.mid_plates:
        changes: dict[str, Any] = {"above_bottom": plate.above_bottom * height / old.height}
        if plate.above_bottom == max(other.above_bottom for other in old.mid_plates):
            changes["above_bottom"] = values.get("mid_plate_position", changes["above_bottom"])
            changes["thickness"] = values.get("mid_plate", plate.thickness)
            changes |= {"webs_above": (values["webs_above"],) * 2} if "webs_above" in values else {}
        plates.append(plate.model_copy(update=changes))
    sizes = {"height": height, "width": width, "top_flange": top, "bottom_flange": bottom, "webs": tuple(webs)}
    for key in ("top_width", "bottom_width"):
        if key in values or getattr(old, key):
            sizes[key] = values.get(key) or getattr(old, key) + width - old.width
    new = old.model_copy(update=sizes | ({"mid_plates": tuple(plates)} if plates else {}))
    if old.web_spacing is None:
        return new
    spacing = float(spacing_for(old, width, sum(webs) / 2, new.thickest_web))
    return new.model_copy(update={"web_spacing": round(min(spacing, new.narrower_flange - new.thickest_web), 9)})


def scale_across(old: Section, new: Section) -> float:
    """Return the factor on a y that keeps its place between the webs, or on an I section's top flange."""
    return (new.spacing or new.flange_widths[0]) / (old.spacing or old.flange_widths[0])


def _moved_stiffener(bar: Stiffener, old: Section, new: Section) -> Stiffener:
    """Return the stiffener at the same share of the new web height, or of the new width on a flange."""
    if bar.below_top is None:
        return bar.model_copy(update={"y": bar.y * scale_across(old, new)} if bar.y else {})
    below_flange = (bar.below_top - old.top_flange) * new.web_height / old.web_height
    return bar.model_copy(update={"below_top": new.top_flange + below_flange})


def _moved_step(step: Step, old: Section, new: Section) -> Step:
    """Return the step for the new section. Each plate keeps its difference in thickness to the section's."""
    flanges = (key for key in ("top_flange", "bottom_flange") if getattr(step, key))
    changes: dict[str, Any] = {key: getattr(step, key) + getattr(new, key) - getattr(old, key) for key in flanges}
    if step.webs:
        changes["webs"] = tuple((np.array(step.webs) + new.webs - old.webs).tolist())
    return step.model_copy(update=changes)


def resized_girder(girder: Girder, values: Mapping[str, float]) -> Girder:
    """Return the girder with the dimensions in `values`, by their keys of `optimise.vary`.

    Stiffeners, the rail, taper stations and the laminate keep their share of the section.
    """
    old = girder.section
    return with_section(girder, _resized_section(old, values) if values else old, values.get("cfrp_layers"))


def with_section(girder: Girder, new: Section, layers: float | None = None) -> Girder:
    """Return the girder with a `new` section, its fittings moved to suit, and any new count of CFRP `layers`."""
    old = girder.section
    changes: dict[str, Any] = {"section": new}
    if girder.stiffeners and girder.stiffeners != "auto":
        changes["stiffeners"] = tuple(_moved_stiffener(bar, old, new) for bar in girder.stiffeners)
    if girder.steps:
        changes["steps"] = tuple(_moved_step(step, old, new) for step in girder.steps)
    if girder.rail and girder.rail.y and girder.rail.y != "over_web":
        changes["rail"] = girder.rail.model_copy(update={"y": girder.rail.y * scale_across(old, new)})
    if girder.taper:
        scales = {"height": new.height / old.height, "width": new.width / old.width}
        stations = tuple(
            station.model_copy(
                update={key: size * scale for key, scale in scales.items() if (size := getattr(station, key))}
            )
            for station in girder.taper.stations
        )
        changes["taper"] = girder.taper.model_copy(update={"stations": stations})
    if cfrp := girder.cfrp:
        width = cfrp.width and min(cfrp.width * new.flange_widths[1] / old.flange_widths[1], new.flange_widths[1])
        changes["cfrp"] = cfrp.model_copy(
            update={"layers": cfrp.layers if layers is None else round(layers), "width": width}
        )
    if plate := girder.end_plate:
        changes["end_plate"] = plate.model_copy(
            update={"bolt_gauge": plate.bolt_gauge + max(new.flange_widths) - max(old.flange_widths)}
        )
    return girder.model_copy(update=changes)


def prism(girder: Girder, height: float, width: float, factor: float = 1.0) -> Girder:
    """Return the girder without its taper, with the section that the taper would give at this `height` and `width`.

    `factor` multiplies the thickness of the flanges and webs.
    """
    given = girder.section
    changes = {
        "height": height,
        "width": width,
        **{
            key: size + width - given.width
            for key in ("web_spacing", "top_width", "bottom_width")
            if (size := getattr(given, key))
        },
        "top_flange": given.top_flange * factor,
        "bottom_flange": given.bottom_flange * factor,
        "webs": tuple(web * factor for web in given.webs),
    }
    return girder.model_copy(update={"section": given.model_copy(update=changes), "taper": None})
