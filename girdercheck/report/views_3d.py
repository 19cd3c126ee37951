"""All 3-D pictures of one case."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import pyvista
from PIL import Image
from pyvista.plotting import Plotter

from girdercheck.case.case import Case
from girdercheck.planning.solving import runs_collapse
from girdercheck.report.units import Units, chosen_units
from girdercheck.report.words import Words
from girdercheck.rules.registry import rules_of
from girdercheck.store import layout
from girdercheck.store.files import publishing, read_json, write_json
from girdermodel.comparison.fe_result import FeResult
from girdermodel.demands.effects import HOT_SPOT_VIEW, STRESS_VIEW, TITLES, UNITS

_WINDOW = (1300, 700)
_VIEW = np.array([-0.55, 1.0, 0.55])  # from the +y side
_BAR = {
    "color": "black",
    "vertical": False,
    "position_x": 0.25,
    "position_y": 0.02,
    "width": 0.5,
    "height": 0.07,
    "title": "",
    "fmt": "%.3g",
    "label_font_size": 18,
}
_MOST_MODES = 2
_REACH = 2.5  # section sizes to either side in a close-up


def _size(grid: Any) -> float:
    """Return the larger of a grid's width and height (mm)."""
    return float(np.ptp(grid.points, axis=0)[1:].max())


def _close_up(grid: Any, x: float) -> Any:
    return grid.extract_cells(np.flatnonzero(np.abs(grid.cell_centers().points[:, 0] - x) < _REACH * _size(grid)))


def _deformed(grid: Any, field: str, share: float) -> tuple[Any, float]:
    """Return the grid moved by a `field`, by at most a `share` of the section's size, and the magnification.

    The grid gains the field `size`, which is the true length of each displacement.
    """
    warped = grid.copy()
    moved = np.asarray(grid[field])
    warped["size"] = np.linalg.norm(moved, axis=1)
    factor = share * _size(grid) / max(float(warped["size"].max()), 1e-30)
    warped.points = grid.points + factor * moved
    return warped, factor


def _beyond_a_rigid_motion(points: Any, moved: Any) -> Any:
    """Remove from displacements the rigid motion that fits them best. A girder's deflection would hide its buckle."""
    arms = points - points.mean(axis=0)
    motions = np.concatenate([np.broadcast_to(np.eye(3), (len(arms), 3, 3)), np.cross(np.eye(3), arms[:, None]).mT], 2)
    return moved - motions @ np.linalg.lstsq(motions.reshape(-1, 6), moved.ravel())[0]


def _coloured(values: Any, title: str, colours: str = "viridis", most: float = 0.0) -> dict[str, Any]:
    limits = 0, most or float(values.max())
    return {"scalars": values, "cmap": colours, "clim": limits, "title": title}


def _with_a_palette(pixels: Any) -> Image.Image:
    """Reduce a picture to 256 colours, and so to a quarter of its size.

    White gets an entry of its own, or it would turn grey with its neighbours.
    """
    picture = Image.fromarray(pixels).quantize(255)
    palette = picture.getpalette() or []
    numbers = np.array(picture)
    white = int(numbers.max()) + 1  # older Pillow pads the palette, so its length does not tell
    numbers[(pixels == 255).all(axis=2)] = white
    picture = Image.fromarray(numbers)
    picture.putpalette([*palette[: 3 * white], 255, 255, 255])
    return picture


def _worst_places(case: Case, result: FeResult, units: Units) -> Iterator[tuple[int, str, str]]:
    """Yield the number, the group and the caption of each close-up: the governing stress, and the worst hot spot."""
    governing = result.demands.governing
    words = Words.of_case(case, units)
    if stresses := [(effect, demand) for effect, demand in governing.items() if UNITS[effect] == "MPa"]:
        effect, worst = max(stresses, key=lambda pair: (pair[1].value + pair[1].error) / pair[1].limit)
        yield (
            STRESS_VIEW,
            "worst",
            f"The most utilised stress by FE, marked by a dot. {TITLES[effect]}: {words.place(worst.place)}.",
        )
    if spots := result.demands.fatigue and result.demands.fatigue.hot_spots:
        spot = max(spots, key=lambda candidate: candidate.utilisation)
        yield (
            HOT_SPOT_VIEW,
            "hot-spot",
            f"The worst hot spot on its finest mesh, as its stress peaks: {words.plate(spot.weld)}, "
            f"in the {words.place(spot.place)}.",
        )


class Studio:
    """Renders pictures off screen into a case's folder. `taken` lists each group's files with their captions."""

    def __init__(self, folder: Path, units: Units) -> None:
        self.folder = folder
        self.units = units
        self.taken: dict[str, list[tuple[str, str]]] = {}
        self.plotter = Plotter(off_screen=True, window_size=_WINDOW)
        self.plotter.set_background("white")
        self.plotter.enable_parallel_projection()

    def take(
        self, group: str, name: str, caption: str, grid: Any, edges: bool = False, marked: Any = None, **style: Any
    ) -> None:
        """Render one grid to the picture `name`. A `marked` point is looked at from its own side of the girder."""
        if "scalars" in style:
            grid.point_data.pop("shown", None)
            grid["shown"], style["scalars"] = style["scalars"], "shown"
        plotter = self.plotter
        surface = grid.extract_surface(nonlinear_subdivision=1, algorithm="dataset_surface")
        plotter.suppress_rendering = True  # or each actor that comes or goes would draw the scene
        plotter.clear_actors()
        for title in list(plotter.scalar_bars.keys()):
            plotter.remove_scalar_bar(title)
        if title := style.pop("title", ""):
            # As the bar's own title, VTK would set it into the labels.
            plotter.add_text(title, position=(0.25 * _WINDOW[0], 0.1 * _WINDOW[1]), font_size=10, color="black")
            style["scalar_bar_args"] = dict(_BAR)
        plotter.add_mesh(surface, ambient=0.35, diffuse=0.7, **style)
        if edges:
            cells = grid.cell_connectivity.reshape(grid.n_cells, -1)
            kind, corners = (pyvista.CellType.QUAD, 4) if cells.shape[1] == 9 else (pyvista.CellType.HEXAHEDRON, 8)
            outlines = pyvista.UnstructuredGrid({kind: cells[:, :corners]}, grid.points).extract_surface(
                algorithm="dataset_surface"
            )
            plotter.add_mesh(outlines, style="wireframe", color="#39434d", line_width=1, lighting=False)
        view = _VIEW / np.linalg.norm(_VIEW)
        if marked is not None:
            # A flange would hide a point that lies just inside it.
            is_on_a_flange = min(abs(marked[2] - end) for end in surface.bounds[4:]) < 1
            is_seen_from_above = (marked[2] > 0) == is_on_a_flange
            view = view * (1, -1 if marked[1] < 0 else 1, 1 if is_seen_from_above else -1)
            view = view / np.linalg.norm(view)
            ring = pyvista.Sphere(radius=0.008 * surface.length, center=marked)
            plotter.add_mesh(ring, color="magenta", lighting=False)
        right = np.cross([0, 0, 1], view) / np.hypot(*view[:2])
        screen = np.array([right, np.cross(view, right), view])
        seen = np.asarray(surface.points) @ screen.T
        extents = np.ptp(seen, axis=0)
        centre = (seen.min(axis=0) + seen.max(axis=0)) / 2 @ screen
        plotter.camera_position = [tuple(centre + 2 * surface.length * view), tuple(centre), (0, 0, 1)]
        plotter.camera.SetWindowCenter(0, -0.16 if "scalars" in style else 0)
        plotter.camera.parallel_scale = max(0.52 * extents[0] * _WINDOW[1] / _WINDOW[0], 0.62 * extents[1])
        plotter.reset_camera_clipping_range()
        plotter.suppress_rendering = False
        plotter.render()
        with publishing(self.folder / layout.PICTURES / f"{name}.png") as scratch, scratch.open("wb") as stream:
            _with_a_palette(plotter.screenshot(return_img=True)).save(stream, "png")
        self.taken.setdefault(group, []).append((f"{layout.FIGURES}/{name}.png", caption))

    def statics(self, model: str) -> None:
        """Take a model's mesh, displacement and stress."""
        grid = pyvista.read(self.folder / f"{model}.vtu")
        length, _, height = np.ptp(grid.points, axis=0)
        shown = _close_up(grid, float(np.median(grid.points[:, 0])))
        caption = f"The finest {model} mesh" + (", close up" if shown.n_cells < grid.n_cells else "") + "."
        self.take("static", f"{model}-mesh", caption, shown, edges=True, color="#c9d6e3")
        warped, factor = _deformed(grid, "displacement", 0.12 + 0.012 * length / height)
        caption = f"Displacement of the {model} model where the models are compared, drawn {factor:.3g} times enlarged."
        moved = _coloured(self.units.of(warped["size"], "mm"), self.units.heading("Displacement", "mm"))
        self.take("static", f"{model}-deformed", caption, warped, **moved)
        faces = ", the larger of each plate's two faces" if model == "shell" else ""
        self.take("static", f"{model}-stress", f"Von Mises stress of the same{faces}.", grid, **self._stresses(grid))

    def _stresses(self, grid: Any, most: float = 0.0) -> dict[str, Any]:
        values, most = (self.units.of(stress, "MPa") for stress in (np.asarray(grid["von_mises"]), most))
        return _coloured(values, self.units.heading("Von Mises stress", "MPa"), "turbo", most)

    def worst_places(self, model: str, case: Case, result: FeResult) -> None:
        """Take the close-ups of the governing stress and the worst hot spot.

        The scale ends near the marked place's own stress, since a sharp corner nearby has no finite one.
        """
        whole = pyvista.read(self.folder / f"{model}.worst.vtu")
        for view, group, caption in _worst_places(case, result, self.units):
            if whole.n_cells and (cells := np.flatnonzero(whole.cell_data["view"] == view)).size:
                grid = whole.extract_cells(cells)
                distance = np.asarray(grid["distance"])
                most = float(grid["von_mises"][distance <= distance.min() + 0.02 * grid.length].max())
                marked = np.asarray(grid.points[distance.argmin()])
                self.take(group, f"{model}-{group}", caption, grid, True, marked, **self._stresses(grid, most))

    def collapse(self) -> None:
        """Take the imperfection, the shape at collapse and the plastic zones, about the place that has yielded most."""
        grid = pyvista.read(self.folder / "collapse.vtu")
        if not grid.n_cells:
            return
        x = float(grid.cell_centers().points[np.argmax(grid.cell_data["plastic_strain"]), 0])
        if np.linalg.norm(grid["imperfection"], axis=1).max() > 0:
            warped, factor = _deformed(_close_up(grid, x), "imperfection", 0.08)
            sizes = _coloured(self.units.of(warped["size"], "mm"), self.units.heading("Imperfection", "mm"))
            caption = f"The imperfection that governs, drawn {factor:.3g} times enlarged."
            self.take("collapse", "collapse-imperfection", caption, warped, **sizes)
        near = _close_up(grid, x)
        near["beyond"] = _beyond_a_rigid_motion(np.asarray(near.points), np.asarray(near["displacement"]))
        warped, factor = _deformed(near, "beyond", 0.1)
        moved = _coloured(self.units.of(warped["size"], "mm"), self.units.heading("Displacement", "mm"))
        about = self.units.coordinate(x)
        caption = f"The shape at collapse about {about}, less its motion as a whole, drawn {factor:.3g} times enlarged."
        self.take("collapse", "collapse-shape", caption, warped, True, **moved)
        strains = 100 * np.asarray(warped.cell_data["plastic_strain"])
        zones = _coloured(np.where(strains > 0, strains, np.nan), "Plastic strain (%)", "YlOrRd", strains.max() or 1.0)
        caption = "The plastic zones of the same: each element's largest strain. Grey steel is still elastic."
        self.take("collapse", "collapse-plastic", caption, warped, True, nan_color="#c9d6e3", **zones)

    def modes(self, stem: str, kind: str, captions: dict[int, str], near: dict[int, float]) -> None:
        """Take the buckling or vibration modes that have `captions`. `near` gives the x (mm) at which each buckles."""
        for index, caption in captions.items():
            grid = pyvista.read(self.folder / f"{stem}.{kind}.vtu")
            name = f"mode_{index + 1}"
            if index in near:
                # A global mode has no one place, so only a local buckle is shown close up.
                away = np.abs(grid.points[:, 0] - near[index]) > _REACH * _size(grid)
                grid = (
                    _close_up(grid, near[index])
                    if np.linalg.norm(grid[name][away], axis=1).max(initial=0) < 0.5
                    else grid
                )
            warped, _ = _deformed(grid, name, 0.08 if kind == "buckling" else 0.6)
            shape = _coloured(warped["size"] / warped["size"].max(), "Displacement over the largest")
            self.take(kind, f"{stem}-{kind}-{index + 1}", caption, warped, **shape)


def draw_all(folder: Path, case: Case) -> None:
    """Take all pictures of a case, and list them in pictures.json."""
    studio = Studio(folder, chosen_units())
    models = case.verify.fe_models
    words = Words.of_case(case, studio.units)
    for model in models:
        studio.statics(model)
    if case.is_checked:
        studio.worst_places(models[0], case, FeResult.from_stored(read_json(folder / f"{models[0]}.json")))
    for stem in (models[0], "single_cell") if case.verify.single_cell else models[:1]:
        result = read_json(folder / f"{stem}.json")
        buckles = dict(enumerate(result.get("buckling", [])[:_MOST_MODES]))
        label = stem.replace("_", " ").capitalize()
        captions = {
            index: f"{label}, buckling mode {index + 1}: {words.plate(mode['plate'])} "
            f"at {studio.units.coordinate(mode['x'])}, factor {mode['factor']:.3g}."
            for index, mode in buckles.items()
        }
        studio.modes(stem, "buckling", captions, {index: mode["x"] for index, mode in buckles.items()})
        if modes := result.get("vibration"):
            chosen = {
                int(np.argmax([mode["effective_mass"][direction] for mode in modes])): direction
                for direction in ("vertical", "horizontal")
            }
            studio.modes(
                stem,
                "vibration",
                {index: f"The {name} mode, {modes[index]['frequency']:.4g} Hz." for index, name in chosen.items()},
                {},
            )
    if runs_collapse(rules_of(case)):
        studio.collapse()
    studio.plotter.close()
    write_json(folder / "pictures.json", studio.taken)
