"""Runs the validity maps, writes their table and pictures, and checks the formulas' stated ranges against them."""

import sys
from pathlib import Path

import numpy as np

from analytic.ranges import RANGES
from girdercheck.batch.listing import designs_in
from girdercheck.batch.maps import draw_map, map_of
from girdercheck.workflow.runner import Options, run_entries
from girdercheck.workflow.staging import entries_of
from studies.pages import ROOT, fill, markdown_table

_MAPS = {
    "local-plate": "local plate model",
    "local-plate-solid": "local plate model",
    "tapered": "tapered model",
    "crane": "crane beam formulas",
}
_HEADERS = [
    "Map",
    "Converged girders",
    "Published within 4 %",
    "Its worst",
    "Refined within 4 %",
    "Refined within 2 %",
    "Its worst",
]


def _worst(deviations: np.ndarray) -> str:
    return f"{100 * deviations[np.abs(deviations).argmax()]:+.1f} %"


def main(out: Path) -> int:
    files = [ROOT / "studies" / "maps" / f"{name}.yaml" for name in _MAPS]
    run_entries(entries_of(files), Options(out, progress=print))
    designs, rows, misses = designs_in(out), [], 0
    for name, model in _MAPS.items():
        found = map_of([design for design in designs if Path(design.origin).stem == name])
        assert found is not None
        draw_map(found, ROOT / "docs" / "images" / f"map-{name}.png")
        low, high = np.array([RANGES[model][axis] for axis in found.axes]).T
        inside = ((low <= found.places) & (found.places <= high)).all(axis=1)
        holds = np.abs(found.published[inside]) + found.errors[inside] <= 0.04
        misses += int((~holds).sum())
        shares = [
            f"{100 * found.share_within(*pair):.0f} %"
            for pair in ((found.published, 0.04), (found.refined, 0.04), (found.refined, 0.02))
        ]
        counts = f"{len(found.published)} of {found.variants}"
        rows.append(
            [
                name,
                counts,
                shares[0],
                _worst(found.published),
                *shares[1:],
                _worst(found.refined),
                f"{holds.sum()} of {len(holds)}",
            ]
        )
    ranges = [
        [model, axis, f"{low:g} to {high:g}"] for model, axes in RANGES.items() for axis, (low, high) in axes.items()
    ]
    tables = [
        markdown_table([*_HEADERS, "Within 4 % inside the stated range"], rows),
        markdown_table(["Model", "Ratio", "Stated range"], ranges),
    ]
    fill("maps.md", "make maps", "\n".join(tables))
    print(*tables, f"{misses} girders inside a stated range miss 4 %", sep="\n")
    return bool(misses)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "results" / "maps"))
