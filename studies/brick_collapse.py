"""Collapse of two boxes in CalculiX's bricks, which tests/validation/test_brick_collapse.py holds the shell to.

Half of each girder is modelled, since loads and first modes are symmetric about midspan. It takes about 15 minutes.
"""

from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.bricks import Bricks, Girder
from benchmarks.calculix import run_deck

BOXES = {
    "in bending": Girder(
        *(300, 300, 5, 6, 1.5, (-1, 1), 100_000, 1200, 24),
        along=[*range(0, 451, 45), 520, 600, 720, 900, 1150, 1450, 1800],
        across=np.linspace(0, 1, 9).tolist(),
        down=[0, 0.1, 0.25, 0.45, 0.7, 1],
    ),
    "under a wheel": Girder(
        *(500, 300, 10, 4, 2.4, (1,), 100_000, 100, 3),
        along=[0, 16, 33, 50, 70, 95, 125, 160, 205, 265, 345, 455, 600],
        across=[0, 0.35, 0.62, 0.8, 0.92, 0.975, 1],
        down=[0, 0.015, 0.04, 0.07, 0.11, 0.16, 0.23, 0.32, 0.44, 0.6, 0.8, 1],
    ),
}


def main() -> None:
    """Print each box's buckling factor, and its collapse factors for both signs of the imperfection."""
    for name, girder in BOXES.items():
        bricks = Bricks(girder)
        with TemporaryDirectory() as folder:
            buckling, mode = bricks.first_mode(run_deck(bricks.buckling_deck(), Path(folder)))
            peaks = [bricks.peak(run_deck(bricks.collapse_deck(sign * mode), Path(folder))) for sign in (1, -1)]
        print(f"{name}: buckles at {buckling:.4f}, collapses at {min(peaks):.4f} and {max(peaks):.4f}", flush=True)


if __name__ == "__main__":
    main()
