"""A sweep's deviations over two of its variables, with the tolerance as a contour."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import compress
from pathlib import Path

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import Normalize
from matplotlib.ticker import LogLocator, NullFormatter, StrMethodFormatter
from scipy.interpolate import RBFInterpolator
from scipy.spatial import Delaunay, QhullError

from girdercheck.batch.listing import Listed
from girdercheck.report.plot_style import canvas
from girdercheck.summary import Quantity, Summary
from girdermodel.arrays import Array
from girdermodel.units import in_one_unit

_SMOOTHING = 0.03
_LEAST_FOR_A_CONTOUR = 6


@dataclass(frozen=True)
class Map:
    """What a sweep's plot shows.

    For each converged variant it holds the place on the two `axes`, and the worst deviation and mesh error of
    `quantity`, as fractions. Without FE, `published` holds the quantity's own values and `refined` is empty.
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
        """Return the share of the variants that agree: as in a verdict, the mesh error is added to the deviation."""
        return float(np.mean(np.abs(deviations) + self.errors <= tolerance))


def _coordinates(axis: str, done: Sequence[tuple[Listed, Summary]]) -> list[float]:
    """Return each variant's coordinate on one axis, in the unit of the first variant.

    Values that are no numbers of one kind are counted in their order.
    """
    if any(axis in summary.ratios or axis not in design.values for design, summary in done):
        return [summary.ratios.get(axis, 0.0) for _, summary in done]
    written = [design.values[axis] for design, _ in done]
    try:
        return in_one_unit(written)
    except ValueError:
        numbers = {value: float(index) for index, value in enumerate(dict.fromkeys(written))}
        return [numbers[value] for value in written]


def unknown_settings(designs: Sequence[Listed]) -> Iterator[str]:
    """Name each `quantity` or axis of a sweep that its results do not have. Only results can show such a slip."""
    settings = designs[0].sweep or {}
    summaries = [design.summary for design in designs if design.summary]
    names = dict.fromkeys(name for summary in summaries for name in summary.quantities)
    if names and (wanted := settings.get("quantity")) and not any(name.startswith(wanted) for name in names):
        yield f"sweep.quantity: '{wanted}' is none of {', '.join(names)}."
    known = dict.fromkeys([*designs[0].values, *(name for summary in summaries for name in summary.ratios)])
    for axis in settings.get("axes") or ():
        if summaries and axis not in known:
            yield f"sweep.axes: '{axis}' is none of {', '.join(known)}."


def _plotted(quantities: Sequence[Quantity], summary: Summary) -> list[float] | None:
    """Return a variant's worst published and refined deviations and its mesh error; None if it is not to be shown.

    Without any comparison, the first quantity's own value takes the place of the deviation.
    """
    if not quantities:
        return None
    if all(quantity.deviation is None for quantity in quantities):
        first = quantities[0]
        return [
            next((value for value in (first.solid, first.shell, first.analytic) if value is not None), 0),
            np.nan,
            0,
        ]
    if not all(mesh.converged for mesh in summary.meshes.values()):
        return None
    return [
        max((quantity.deviation or 0 for quantity in quantities), key=abs),
        max((quantity.deviations.get("refined", np.nan) for quantity in quantities), key=abs),
        max(error for quantity in quantities for error in quantity.mesh_error.values()),
    ]


def map_of(designs: Sequence[Listed], leaving_out: str = "") -> Map | None:
    """Gather the map of one sweep's variants, or return None if none can be shown.

    The sweep's `quantity` stands for every quantity whose key starts with it, but for `leaving_out`.
    """
    done = [(design, design.summary) for design in designs if design.summary]
    if not done:
        return None
    settings = designs[0].sweep or {}
    first = done[0][1]
    axes = tuple([*(settings.get("axes") or designs[0].values), ""][:2])
    wanted = settings.get("quantity") or first.worst_quantity or next(iter(first.quantities))
    rows: list[list[float]] = []
    ratios: list[dict[str, float]] = []
    for (_, summary), *place in zip(done, *(_coordinates(axis, done) for axis in axes), strict=True):
        quantities = [
            quantity for key, quantity in summary.quantities.items() if key.startswith(wanted) and key != leaving_out
        ]
        if values := _plotted(quantities, summary):
            rows.append([*place, *values])
            ratios.append(summary.ratios)
    if not rows:
        return None
    table = np.array(rows)
    return Map(
        quantity=wanted,
        axes=(axes[0], axes[1]),
        tolerance=first.tolerance,
        variants=len(designs),
        places=table[:, :2],
        published=table[:, 2],
        refined=table[:, 3] if np.isfinite(table[:, 3]).all() else np.zeros(0),
        errors=table[:, 4],
        ratios=ratios,
    )


def _contour(axes: Axes, places: Array, deviations: Array, tolerance: float, logarithmic: list[bool]) -> None:
    """Draw where the deviation equals the tolerance: through a smoothed surface, and only where there are girders."""
    flat = np.where(logarithmic, np.log(np.maximum(places, 1e-30)), places)
    low = flat.min(axis=0)
    size = np.ptp(flat, axis=0)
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


def draw_map(sweep_map: Map, path: Path) -> None:
    """Plot a sweep: as a map over two variables, or as points over one."""
    panels = {"published model": sweep_map.published} | (
        {"refined model": sweep_map.refined} if len(sweep_map.refined) else {}
    )
    places = sweep_map.places
    has_two_axes = bool(np.ptp(sweep_map.places, axis=0).all())
    is_compared = bool(len(sweep_map.refined) or sweep_map.errors.any())
    logarithmic = [bool(0 < 3 * coordinates.min() < coordinates.max()) for coordinates in places.T]
    label, factor = ("deviation from FE (%)", 100) if is_compared else (sweep_map.quantity, 1)
    scale = Normalize(-250 * sweep_map.tolerance, 250 * sweep_map.tolerance) if is_compared else None
    with canvas(path, 4, 1, len(panels), right=0.94, wspace=0.22) as all_axes:
        for axes, (title, values) in zip(all_axes, panels.items(), strict=True):
            axes.set(
                title=f"{sweep_map.quantity}, {title}" if is_compared else sweep_map.quantity, xlabel=sweep_map.axes[0]
            )
            if not has_two_axes:
                axes.plot(places[:, 0], factor * values, "o")
                axes.set(ylabel=label)
                for side in (-1, 1) if is_compared else ():
                    axes.axhline(side * 100 * sweep_map.tolerance, color="#1c2228", linestyle="--")
                continue
            style = {
                "cmap": "RdBu_r" if is_compared else "viridis",
                "norm": scale,
                "edgecolors": "#59626c",
                "linewidths": 0.5,
            }
            dots = axes.scatter(*places.T, c=factor * values, **style)
            xscale, yscale = ("log" if is_log else "linear" for is_log in logarithmic)
            axes.set(ylabel=sweep_map.axes[1], xscale=xscale, yscale=yscale)
            for axis in compress((axes.xaxis, axes.yaxis), logarithmic):
                axis.set(
                    major_locator=LogLocator(subs=(1, 1.5, 2, 3, 5, 7)),
                    major_formatter=StrMethodFormatter("{x:g}"),
                    minor_formatter=NullFormatter(),
                )
            if is_compared:
                axes.plot(
                    *places[np.abs(values) + sweep_map.errors > sweep_map.tolerance].T,
                    "x",
                    color="#1c2228",
                    markersize=3,
                )
                if len(values) >= _LEAST_FOR_A_CONTOUR:
                    _contour(axes, places, values, sweep_map.tolerance, logarithmic)
        if has_two_axes:
            all_axes[0].figure.colorbar(
                dots,
                ax=list(all_axes),
                label=label,
                fraction=0.04,
                pad=0.02,
                extend="both" if is_compared else "neither",
            )
