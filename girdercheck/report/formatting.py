"""Numbers as a report shows them."""

import math
from collections.abc import Callable, Mapping
from typing import Any

from girdercheck.summary import Optimum, Quantity


def number(value: float | None, scale: float = 0.0) -> str:
    """Write four digits of a value, or of `scale` if that is larger, so that rounding noise shows as 0."""
    if value is None:
        return ""
    size = max(abs(value), scale)
    if size >= 1e7:
        return f"{float(f'{value:.4g}'):,.0f}"
    decimals = min(max(3 - math.floor(math.log10(size)), 0), 7) if size else 0
    text = f"{round(value, decimals) + 0.0:.{decimals}f}"
    return text if float(text) else "0"


def counted(count: int, noun: str) -> str:
    """Write a count with its noun: "1 check", "2 checks"."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def percent(fraction: float | None, signed: bool = True) -> str:
    """Write a fraction in per cent: a `signed` one to one decimal, any other to two."""
    if fraction is None:
        return ""
    return f"{round(100 * fraction, 1) + 0.0:+.1f} %" if signed else f"{100 * fraction:.2f} %"


def utilisation_text(utilisation: float) -> str:
    """Write a utilisation to three decimals. One that fails never reads as 1.000."""
    return f"{max(utilisation, 1.001) if utilisation > 1 else utilisation:.3f}"


def range_text(ends: tuple[float, float] | None, unit: float) -> str:
    """Write both ends in multiples of `unit`, as in `12.30 to 45.60`, or one number if they read the same."""
    scale = max(*map(abs, ends), unit) / unit if ends else 0
    return " to ".join(dict.fromkeys(number(end / unit, scale) for end in ends or ()))


def ratio_text(quantity: Quantity) -> str:
    """Write the formula's value over FE's, or nothing where there is no ratio."""
    return "" if quantity.ratio is None else f"{quantity.ratio:.3f}"


def verdict_words(quantity: Quantity) -> str:
    """Give the verdict of a quantity that decides the agreement; of any other, why it does not."""
    if quantity.role == "reserve":
        return f"reserve of {quantity.reserve:.2f}"
    if quantity.deviation is None:
        return ""
    return {"decides": quantity.verdict, "shown": "shown only"}.get(quantity.role, quantity.role)


def section_text(section: Mapping[str, Any], size: Callable[[float], str] = "{:.5g}".format) -> str:
    """Describe a section, as in `1000 × 400, flanges 10/8, webs 6`. `size` writes one dimension."""

    def distinct(*values: float) -> str:
        return "/".join(dict.fromkeys(map(size, values)))

    if "name" in section:
        return str(section["name"])
    widths = (section.get(key) or section["width"] for key in ("top_width", "bottom_width"))
    text = f"{size(section['height'])} × {distinct(*widths)}"
    text += f", flanges {distinct(section['top_flange'], section['bottom_flange'])}, webs {distinct(*section['webs'])}"
    for plate in section.get("mid_plates", ()):
        text += f", mid-plate {size(plate['thickness'])} at {size(plate['above_bottom'])}"
        text += f" with webs {distinct(*plate['webs_above'])} above" if plate.get("webs_above") else ""
    return text


def optimum_text(optimum: Optimum, size: Callable[[float], str]) -> str:
    """Describe an optimum's section, with its CFRP layers if their number was varied."""
    layers = f", {optimum.cfrp_layers} CFRP layers" if "cfrp_layers" in optimum.values else ""
    return section_text(optimum.section, size) + layers
