"""The variants that a `sweep` block asks for."""

import math
import random
from itertools import product
from typing import Any

from girdercheck.case.case import MOST_SWEEP_MEMBERS, Sweep
from girdercheck.input.key_paths import parse_path, path_problem, set_path
from girdermodel.errors import Fault
from girdermodel.units import split_quantity


def _range(ends: tuple[Any, Any]) -> tuple[float, float, str]:
    """Return the low end, the high end and the unit of a range to sample."""
    (low, unit), (high, other_unit) = map(split_quantity, ends)
    if unit != other_unit or low >= high:
        raise ValueError("write [low, high], ascending and in one unit")
    return low, high, unit


def sweep_faults(sweep: Sweep) -> list[Fault]:
    """Return the faults of a `sweep` block: unknown paths, bad ranges, and too many variants or none."""
    faults = []
    for block, entries in (("grid", sweep.grid), ("sample", sweep.sample)):
        for key in entries:
            problems = [path_problem(parse_path(path)) for path in key.split("&")]
            problems += ["a sweep cannot vary itself"] if key.strip().startswith("sweep") else []
            faults += [Fault(("sweep", block, key), problem) for problem in problems if problem]
    for key, ends in sweep.sample.items():
        try:
            _range(ends)
        except ValueError as error:
            faults.append(Fault(("sweep", "sample", key), str(error)))
    count = math.prod(map(len, sweep.grid.values())) * (sweep.count if sweep.sample else 1)
    if count > MOST_SWEEP_MEMBERS:
        faults.append(
            Fault(("sweep",), f"makes {count} variants, more than the limit of {MOST_SWEEP_MEMBERS}: thin it")
        )
    if not (sweep.grid or sweep.sample):
        faults.append(Fault(("sweep",), "varies nothing: give 'grid' or 'sample'"))
    return faults


def sweep_remarks(sweep: Sweep) -> list[str]:
    """Return a remark for each key of a sweep that has no effect."""
    idle = [] if sweep.sample else sorted(sweep.model_fields_set & {"count", "seed"})
    remarks = [f"sweep.{key} has no effect without sweep.sample." for key in idle]
    gridded, sampled = (
        {parse_path(path) for key in keys for path in key.split("&")} for keys in (sweep.grid, sweep.sample)
    )
    if gridded & sampled:
        remarks.append("A path is in both sweep.grid and sweep.sample, and takes the sample's values alone.")
    return remarks


def _latin_hypercube(sweep: Sweep) -> list[dict[str, Any]]:
    # Only `random()` is promised to give the same numbers in every Python release.
    draw = random.Random(sweep.seed).random
    rows: list[dict[str, Any]] = [{} for _ in range(sweep.count)]
    for key, ends in sweep.sample.items():
        low, high, unit = _range(ends)
        for row, stratum in zip(rows, sorted(range(sweep.count), key=lambda _: draw()), strict=True):
            value = low + (high - low) * (stratum + draw()) / sweep.count
            number = str(round(value)) if low % 1 == high % 1 == 0 else f"{value:.4g}"
            row[key] = f"{number} {unit}".strip()
    return rows


def variants(sweep: Sweep) -> list[dict[str, Any]]:
    """Return, for each variant, the value of every swept key. A range with whole ends gives whole numbers."""
    drawn = _latin_hypercube(sweep) if sweep.sample else [{}]
    return [
        dict(zip(sweep.grid, values, strict=True)) | row for values in product(*sweep.grid.values()) for row in drawn
    ]


def with_values(data: dict[str, Any], values: dict[str, Any]) -> dict[str, Any]:
    """Return case data without its sweep, and with one variant's values."""
    data = {key: value for key, value in data.items() if key != "sweep"}
    for key, value in values.items():
        for path in key.split("&"):
            data = set_path(data, parse_path(path), value)
    return data
