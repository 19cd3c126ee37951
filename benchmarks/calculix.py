"""Runs a deck in CalculiX and reads its .dat file."""

import re
import subprocess
from pathlib import Path

import numpy as np

from girdermodel.arrays import Array

_CORNERS = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)]
_EDGES = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
# The nodes of a C3D20, on a lattice of half its edges.
BRICK_NODES = np.array(_CORNERS + [np.add(_CORNERS[a], _CORNERS[b]) // 2 for a, b in _EDGES])


def run_deck(deck: str, folder: Path) -> str:
    """Run a deck in a folder, and return the text of its .dat file."""
    (folder / "model.inp").write_text(deck)
    done = subprocess.run(["ccx", "model"], cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode or "*ERROR" in done.stdout:
        raise RuntimeError(done.stdout[-2000:])
    return (folder / "model.dat").read_text()


def _rows(text: str) -> Array:
    table = re.search(r"(?m)(^ +\d+( +[-+.\dE]+)+ *\n)+", text)
    assert table is not None
    return np.loadtxt(table[0].splitlines(), ndmin=2)


def displacements(results: str) -> list[Array]:
    """Return the displacements of the watched nodes, for each step."""
    return [_rows(block)[:, 1:] for block in results.split("displacements (vx,vy,vz)")[1:]]


def eigenvalues(results: str, heading: str, column: int = 1) -> Array:
    """Return one column of the table of eigenvalues under a heading."""
    return _rows(results.split(heading, 1)[1])[:, column]


def forces_printed(results: str) -> Array:
    """Return the size of the sum of the printed nodal forces, at each increment."""
    return np.array(
        [np.linalg.norm(_rows(block)[:, 1:].sum(axis=0)) for block in results.split("forces (fx,fy,fz)")[1:]]
    )
