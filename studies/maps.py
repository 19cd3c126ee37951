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

_BOTTOM = "local_deflection.bottom_flange"
# Map, what it leaves out, and the model whose stated range it has to confirm.
_ROWS = [
    ("local-plate", "", ""),
    ("local-plate", _BOTTOM, "local plate model"),
    ("local-plate-solid", "", ""),
    ("tapered", "", "tapered model"),
    ("crane", "", "crane beam formulas"),
]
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


def publish(out: Path) -> int:
    """Write the table and the pictures. Return the number of girders inside a stated range that still miss 4 %."""
    designs = designs_in(out)
    rows = []
    misses = 0
    for name, leaving_out, model in _ROWS:
        validity = map_of([design for design in designs if Path(design.origin).stem == name], leaving_out)
        assert validity is not None
        if not leaving_out:
            draw_map(validity, ROOT / "docs" / "images" / f"map-{name}.png")
        inside = [
            bool(model) and all(low <= ratios[key] <= high for key, (low, high) in RANGES[model].items())
            for ratios in validity.ratios
        ]
        holds = (np.abs(validity.published) + validity.errors <= 0.04)[inside]
        misses += int((~holds).sum())
        shares = [
            f"{100 * validity.share_within(*pair):.0f} %"
            for pair in ((validity.published, 0.04), (validity.refined, 0.04), (validity.refined, 0.02))
        ]
        label = name + (", less the bottom flange" if leaving_out else "")
        counts = f"{len(validity.published)} of {validity.variants}"
        rows.append(
            [
                label,
                counts,
                shares[0],
                _worst(validity.published),
                *shares[1:],
                _worst(validity.refined),
                f"{holds.sum()} of {len(holds)}" if model else "",
            ]
        )
    ranges = [
        [model, axis, f"{low:g} to {high:g}"] for model, axes in RANGES.items() for axis, (low, high) in axes.items()
    ]
    tables = [
        markdown_table([*_HEADERS, "Published within 4 %, in range"], rows),
        markdown_table(["Model", "Ratio", "Stated range"], ranges),
    ]
    fill("maps.md", "make maps", "\n".join(tables))
    print(*tables, f"{misses} girders inside a stated range miss 4 %", sep="\n")
    return misses


def main(out: Path) -> int:
    """Run every map into `out`, publish them, and return the exit status."""
    run_entries(entries_of(sorted(ROOT.glob("studies/maps/*.yaml"))), Options(out, progress=print))
    return bool(publish(out))


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if sys.argv[1:] else ROOT / "results" / "maps"))
