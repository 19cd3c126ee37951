"""A sweep's deviations over two of its variables, with the tolerance as a contour."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter
from scipy.interpolate import RBFInterpolator
from scipy.spatial import Delaunay, QhullError

from girdercheck.batch.listing import Listed
from girdercheck.report.plot_style import canvas
from girdercheck.summary import Summary
from girdermodel.arrays import Array
from girdermodel.units import in_one_unit

_SMOOTHING = 0.03
_LEAST_FOR_A_CONTOUR = 6


@dataclass(frozen=True)
class Map:
    """For each converged variant: its place on the two axes, and the worst deviation and mesh error of `quantity`.

    Without FE, `published` holds the quantity's own values and `refined` is empty.
    """

    quantity: str
    axes: tuple[str, str]
    tolerance: float
    variants: int
    places: Array
    published: Array
    refined: Array
    errors: Array
    ratios: list[dict[str, float]]

    def share_within(self, deviations: Array, tolerance: float) -> float:
        """By the rule of a verdict, so with the mesh error added."""
        return float(np.mean(np.abs(deviations) + self.errors <= tolerance))


def _coordinates(axis: str, done: Sequence[tuple[Listed, Summary]]) -> list[float]:
    """In the unit of the first variant. Values that are no numbers of one kind are counted in their order."""
    if any(axis in summary.ratios or axis not in design.values for design, summary in done):
        return [summary.ratios.get(axis, 0.0) for _, summary in done]
    written = [design.values[axis] for design, _ in done]
    try:
        return in_one_unit(written)
    except ValueError:
        numbers = {value: float(n) for n, value in enumerate(dict.fromkeys(written))}
        return [numbers[value] for value in written]


def unknown_settings(designs: Sequence[Listed]) -> Iterator[str]:
    """The sweep's `quantity` and `axes` can be told from a slip of the pen only once there are results."""
    settings, summaries = designs[0].sweep or {}, [design.summary for design in designs if design.summary]
    names = dict.fromkeys(name for summary in summaries for name in summary.quantities)
    if names and (wanted := settings.get("quantity")) and not any(name.startswith(wanted) for name in names):
        yield f"sweep.quantity: '{wanted}' is none of {', '.join(names)}."
    known = dict.fromkeys([*designs[0].values, *(name for summary in summaries for name in summary.ratios)])
    for axis in settings.get("axes") or ():
        if summaries and axis not in known:
            yield f"sweep.axes: '{axis}' is none of {', '.join(known)}."


def map_of(designs: Sequence[Listed], leaving_out: str = "") -> Map | None:
    """A `quantity` stands for every quantity whose name starts with it, but for `leaving_out`."""
    done = [(design, design.summary) for design in designs if design.summary]
    if not done:
        return None
    settings, first = designs[0].sweep or {}, done[0][1]
    axes = tuple([*(settings.get("axes") or designs[0].values), ""][:2])
    wanted = settings.get("quantity") or first.worst_quantity or next(iter(first.quantities))
    rows: list[list[float]] = []
    ratios: list[dict[str, float]] = []
    for (_, summary), *place in zip(done, *(_coordinates(axis, done) for axis in axes), strict=True):
        found = [q for name, q in summary.quantities.items() if name.startswith(wanted) and name != leaving_out]
        if found and all(q.deviation is None for q in found):
            rows.append(
                [
                    *place,
                    next((v for v in (found[0].solid, found[0].shell, found[0].analytic) if v is not None), 0),
                    np.nan,
                    0,
                ]
            )
        elif found and all(mesh.converged for mesh in summary.meshes.values()):
            worst = [
                max(values, key=abs)
                for values in ([q.deviation or 0 for q in found], [q.deviations.get("refined", np.nan) for q in found])
            ]
            rows.append([*place, *worst, max(error for q in found for error in q.mesh_error.values())])
        ratios += [summary.ratios] * (len(rows) - len(ratios))
    if not rows:
        return None
    table = np.array(rows)
    refined = table[:, 3] if np.isfinite(table[:, 3]).all() else np.zeros(0)
    return Map(
        wanted,
        (axes[0], axes[1]),
        first.tolerance,
        len(designs),
        table[:, :2],
        table[:, 2],
        refined,
        table[:, 4],
        ratios,
    )


def _contour(axes: Axes, places: Array, deviations: Array, tolerance: float, logarithmic: list[bool]) -> None:
    """Through a smoothed surface, and only where there are girders."""
    flat = np.where(logarithmic, np.log(np.maximum(places, 1e-30)), places)
    low, size = flat.min(axis=0), np.ptp(flat, axis=0)
    grid = np.stack(np.meshgrid(*[np.linspace(0, 1, 80)] * 2), axis=-1)
    try:
        inside = Delaunay((flat - low) / size).find_simplex(grid) >= 0
        surface = RBFInterpolator((flat - low) / size, np.abs(deviations), smoothing=_SMOOTHING)(
            grid.reshape(-1, 2)
        ).reshape(inside.shape)
    except (QhullError, np.linalg.LinAlgError):
        return
    if surface[inside].min() < tolerance < surface[inside].max():
        axes.use_sticky_edges = False
        x, y = np.where(logarithmic, np.exp(np.minimum(low + size * grid, 700)), low + size * grid).transpose(2, 0, 1)
        lines = axes.contour(x, y, np.where(inside, surface, np.nan), [tolerance], colors="#1c2228", linewidths=1.5)
        axes.clabel(lines, fmt={tolerance: f"{100 * tolerance:g} %"})


def draw_map(found: Map, path: Path) -> None:
    panels = {"published model": found.published} | ({"refined model": found.refined} if len(found.refined) else {})
    places, spread = found.places, bool(np.ptp(found.places, axis=0).all())
    compared, logarithmic = (
        bool(len(found.refined) or found.errors.any()),
        [bool(0 < 3 * c.min() < c.max()) for c in places.T],
    )
    label, factor = ("deviation from FE (%)", 100) if compared else (found.quantity, 1)
    scale = Normalize(-250 * found.tolerance, 250 * found.tolerance) if compared else None
    with canvas(path, 4, 1, len(panels), right=0.94, wspace=0.22) as all_axes:
        for axes, (title, values) in zip(all_axes, panels.items(), strict=True):
            axes.set(title=f"{found.quantity}, {title}" if compared else found.quantity, xlabel=found.axes[0])
            if not spread:
                axes.plot(places[:, 0], factor * values, "o")
                axes.set(ylabel=label)
                for side in (-1, 1) if compared else ():
                    axes.axhline(side * 100 * found.tolerance, color="#1c2228", linestyle="--")
                continue
            style = {
                "cmap": "RdBu_r" if compared else "viridis",
                "norm": scale,
                "edgecolors": "#59626c",
                "linewidths": 0.5,
            }
            dots = axes.scatter(*places.T, c=factor * values, **style)
            xscale, yscale = ("log" if is_log else "linear" for is_log in logarithmic)
            axes.set(ylabel=found.axes[1], xscale=xscale, yscale=yscale)
            for axis in (each for each, log in zip((axes.xaxis, axes.yaxis), logarithmic, strict=True) if log):
                axis.set(
                    major_locator=LogLocator(subs=(1, 1.5, 2, 3, 5, 7)),
                    major_formatter=StrMethodFormatter("{x:g}"),
                    minor_formatter=NullFormatter(),
                )
            if compared:
                axes.plot(
                    *places[np.abs(values) + found.errors > found.tolerance].T, "x", color="#1c2228", markersize=3
                )
                if len(values) >= _LEAST_FOR_A_CONTOUR:
                    _contour(axes, places, values, found.tolerance, logarithmic)
        if spread:
            all_axes[0].figure.colorbar(
                dots, ax=list(all_axes), label=label, fraction=0.04, pad=0.02, extend="both" if compared else "neither"
            )
