"""A sheet to sketch on, 100 units wide. Keys of the case file are blue, loads red, and other words black."""

from collections.abc import Sequence
from pathlib import Path

import matplotlib as mpl
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyArrowPatch, FancyBboxPatch, Polygon

Point = tuple[float, float]
INK, KEY, LOAD, STEEL, PART, PALE, WHITE = "#222222", "#0b4fa8", "#c02020", "#aab2bb", "#e3b04b", "#e9edf1", "#ffffff"
_INCHES_PER_UNIT = 0.09
_THIN = 0.6  # points
_SMALLEST_INSIDE = 3.0  # a shorter dimension has its arrows outside


class Sheet:
    """One sketch. Its origin is at the lower left."""

    def __init__(self, height: float) -> None:
        self.figure = Figure(figsize=(100 * _INCHES_PER_UNIT, height * _INCHES_PER_UNIT), facecolor=WHITE)
        self.axes = self.figure.add_axes((0, 0, 1, 1), xlim=(0, 100), ylim=(0, height))
        self.axes.set_axis_off()

    def save(self, path: Path) -> None:
        """Write an SVG file that keeps its text as text, and is the same on every run."""
        with mpl.rc_context({"svg.fonttype": "none", "svg.hashsalt": path.name}):
            self.figure.savefig(path, metadata={"Date": None, "Creator": None})

    def words(self, x: float, y: float, text: str, align: str = "center", bold: bool = False) -> None:
        """Write plain words."""
        weight = "bold" if bold else "normal"
        self.axes.text(x, y, text, ha=align, va="center", size=9, color=INK, weight=weight, family="sans-serif")

    def key(self, x: float, y: float, text: str, align: str = "center", turn: float = 0, colour: str = KEY) -> None:
        """Write a key of the case file."""
        self.axes.text(x, y, text, ha=align, va="center", size=9, color=colour, family="monospace", rotation=turn)

    def line(self, *points: Point, colour: str = INK, width: float = _THIN, style: str = "-") -> None:
        """Draw a line through the points."""
        self.axes.plot(*zip(*points, strict=True), color=colour, linewidth=width, linestyle=style)

    def centre_line(self, start: Point, end: Point) -> None:
        """Draw a chain line."""
        self.line(start, end, style="-.", width=0.5)

    def shape(self, points: Sequence[Point], fill: str = STEEL) -> None:
        """Draw a filled outline."""
        self.axes.add_patch(Polygon(points, facecolor=fill, edgecolor=INK, linewidth=_THIN))

    def plate(self, left: float, bottom: float, right: float, top: float, fill: str = STEEL) -> None:
        """Draw a filled rectangle."""
        self.shape([(left, bottom), (right, bottom), (right, top), (left, top)], fill)

    def hole(self, left: float, bottom: float, right: float, top: float, radius: float) -> None:
        """Draw an opening with round corners."""
        style, size = f"round,pad=0,rounding_size={radius}", (right - left, top - bottom)
        self.axes.add_patch(FancyBboxPatch((left, bottom), *size, boxstyle=style, fc=WHITE, ec=INK, lw=_THIN))

    def wheel(self, x: float, y: float, radius: float = 1.3, fill: str = WHITE) -> None:
        """Draw a circle about its centre."""
        self.axes.add_patch(Circle((x, y), radius, facecolor=fill, edgecolor=INK, linewidth=0.8))

    def arrow(self, start: Point, end: Point, colour: str = LOAD, bend: float = 0, heads: str = "-|>") -> None:
        """Draw a load or an axis. One with a `bend` is a moment."""
        self.axes.add_patch(
            FancyArrowPatch(
                start,
                end,
                arrowstyle=heads,
                connectionstyle=f"arc3,rad={bend}",
                color=colour,
                linewidth=_THIN if colour == KEY else 1.3,
                mutation_scale=7 if colour == KEY else 11,
                shrinkA=0,
                shrinkB=0,
                zorder=3,
            )
        )

    def leader(self, text: str, start: Point, target: Point) -> None:
        """Point from a key to a part. The key stands on the side away from the part."""
        self.arrow(start, target, KEY)
        if start[0] < target[0]:
            self.key(start[0] - 0.5, start[1], text, "right")
        else:
            self.key(start[0] + 0.5, start[1], text, "left")

    def across(self, text: str, left: float, right: float, y: float, of: float | Point, label: str = "above") -> None:
        """Dimension a horizontal distance at height `y`. Its extension lines start at the height, or heights, `of`."""
        for x, start in zip((left, right), of if isinstance(of, tuple) else (of, of), strict=True):
            self.line((x, start), (x, y + (0.7 if y > start else -0.7)), colour=KEY, width=0.4)
        reach = 1.0
        if right - left < _SMALLEST_INSIDE:
            self.arrow((left - 2, y), (left, y), KEY)
            self.arrow((right + 2, y), (right, y), KEY)
            reach = 2.5
        else:
            self.arrow((left, y), (right, y), KEY, heads="<|-|>")
        if label == "left":
            self.key(left - reach, y, text, "right")
        elif label == "right":
            self.key(right + reach, y, text, "left")
        else:
            self.key((left + right) / 2, y + (1.4 if label == "above" else -1.9), text)

    def upright(self, text: str, bottom: float, top: float, x: float, of: float | Point, label: str = "along") -> None:
        """Dimension a vertical distance at `x`. Its extension lines start at the x, or the two x, `of`."""
        for y, start in zip((bottom, top), of if isinstance(of, tuple) else (of, of), strict=True):
            self.line((start, y), (x + (0.7 if x > start else -0.7), y), colour=KEY, width=0.4)
        if top - bottom < _SMALLEST_INSIDE:
            self.arrow((x, bottom - 2), (x, bottom), KEY)
            self.arrow((x, top + 2), (x, top), KEY)
        else:
            self.arrow((x, bottom), (x, top), KEY, heads="<|-|>")
        if label == "along":
            self.key(x - 1.2, (bottom + top) / 2, text, turn=90)
        elif label == "left":
            self.key(x - 1.2, (bottom + top) / 2, text, "right")
        else:
            self.key(x + 1.2, (bottom + top) / 2, text, "left")

    def support(self, x: float, y: float) -> None:
        """Draw a simple support under the point."""
        self.shape([(x, y), (x - 1.3, y - 2.2), (x + 1.3, y - 2.2)], WHITE)

    def wall(self, x: float, bottom: float, top: float) -> None:
        """Draw a fixed end to the left of `x`."""
        self.line((x, bottom), (x, top), width=1.4)
        for y in range(int(bottom) + 1, int(top) + 1):
            self.line((x, y), (x - 1, y - 1))

    def box(self, left: float, bottom: float, right: float, top: float, overhang: float = 2) -> None:
        """Draw a box section by its outline. Its flanges are 1.2 thick, and its webs 1."""
        self.plate(left, top - 1.2, right, top)
        self.plate(left, bottom, right, bottom + 1.2)
        for web in (left + overhang, right - overhang - 1):
            self.plate(web, bottom + 1.2, web + 1, top - 1.2)

    def girder(self, left: float, bottom: float, right: float, top: float) -> None:
        """Draw a girder from the side."""
        self.plate(left, bottom, right, top, PALE)
        self.plate(left, top - 0.5, right, top)
        self.plate(left, bottom, right, bottom + 0.5)

    def axis_pair(self, x: float, y: float, rightward: str, upward: str, length: float = 4) -> None:
        """Draw two axes from their origin."""
        self.arrow((x, y), (x + length, y), INK)
        self.arrow((x, y), (x, y + length), INK)
        self.words(x + length + 0.9, y, rightward)
        self.words(x, y + length + 1.1, upward)
