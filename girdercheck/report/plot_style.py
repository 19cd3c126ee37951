"""Shared look of all curves, and saving them."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib import style
from matplotlib.figure import Figure

from girdercheck.store.files import publishing
from girdermodel.arrays import Array

STYLES: dict[str, dict[str, Any]] = {
    "analytic": {"color": "#c2491d"},
    "refined": {"color": "#d99a00", "linestyle": "--"},
    "printed": {"color": "#8a4fa3", "linestyle": ":"},
    "shell": {"color": "#1b5a9e"},
    "solid": {"color": "#17633a", "linestyle": "-."},
}
_SETTINGS = {
    "font.size": 10,
    "axes.titlesize": 10,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "grid.color": "#e6e9ec",
    "axes.axisbelow": True,
    "legend.frameon": False,
    "lines.linewidth": 1.3,
    # Names that users chose are text, and the same input gives the same file.
    "text.parse_math": False,
    # Text stays text, so that it can be searched, and any font of the machine can fill in for a missing glyph.
    "svg.fonttype": "none",
    "font.family": ["DejaVu Sans", "sans-serif"],
    "svg.hashsalt": "girdercheck",
}
_WIDTH = 9.5  # inches


@contextmanager
def canvas(
    path: Path, height: float, rows: int = 1, columns: int = 1, left: float = 0.08, **grid: Any
) -> Iterator[Array]:
    """Provide a flat array of axes on a figure `height` inches high, and save it to `path` afterwards.

    Margins are fixed, since fitting them doubles the time. `grid` overrides them.
    """
    # From the defaults, whatever the user's own matplotlibrc says.
    with style.context(["default", _SETTINGS]):
        figure = Figure(figsize=(_WIDTH, height))
        margins = {
            "left": left,
            "right": 0.98,
            "top": 1 - 0.3 / height,
            "bottom": 0.5 / height,
            "wspace": 0.3,
            "hspace": 0.55,
        }
        yield np.ravel(figure.subplots(rows, columns, gridspec_kw=margins | grid))
        with publishing(path) as scratch:
            figure.savefig(
                scratch,
                format=path.suffix[1:],
                dpi=130,
                metadata={"Date": None, "Creator": None} if path.suffix == ".svg" else None,
            )
