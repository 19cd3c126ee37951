"""Prints girdercheck's speed: `python -m benchmarks.run [--against COMMIT] [NAME ...]`.

Each NAME is one of `MEASUREMENTS`; the default is all. With `--against`, girdercheck is timed beside another commit of
itself, and not beside its peers. An interrupted run goes on where it was, as long as the code has not changed.
"""

import argparse
import json
import subprocess
import sys
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks import peers, scaling
from benchmarks.timing import ROOT, Bench, Row
from girdercheck.store.fingerprints import code_stamps, digest

Cells = list[list[str]]
Measurement = Callable[[Bench], Iterable[Row]]

HEADERS = ["Work", "girdercheck", "Compared with", "Ratio"]
MEASUREMENTS: dict[str, Measurement] = {
    measurement.__name__: measurement
    for measurement in (
        peers.statics,
        peers.buckling,
        peers.run_against_one_solve,
        peers.collapse,
        scaling.envelope,
        scaling.ten_times,
        scaling.sweep,
        scaling.overhead,
        scaling.reruns,
        scaling.from_python,
        scaling.both_models,
        scaling.papers_crane,
        scaling.starters,
        scaling.crane_collapse,
    )
}
_KEPT = ROOT / "results" / "benchmarks"


def _rows(measurement: Measurement, source: Path = ROOT, has_peers: bool = True) -> list[Row]:
    with TemporaryDirectory() as folder:
        return list(measurement(Bench(Path(folder), source, has_peers)))


def _beside_peers(measurement: Measurement) -> Cells:
    return [row.cells for row in _rows(measurement)]


def _beside_a_commit(source: Path, measurement: Measurement) -> Cells:
    """Time the same work with this code and with that in `source`, one after the other."""
    pairs = zip(_rows(measurement, ROOT, False), _rows(measurement, source, False), strict=True)
    return [
        [
            now.work,
            str(now.ours),
            str(then.ours),
            f"{now.ours.seconds / then.ours.seconds:.2f} × the time, "
            f"{now.ours.cpu_seconds / then.ours.cpu_seconds:.2f} × the processor time",
        ]
        for now, then in pairs
    ]


def _resumed(names: Sequence[str], measure: Callable[[Measurement], Cells], against: str = "") -> Cells:
    """Measure what an interrupted run has not. Each measurement's rows are kept until all of them are done."""
    scripts = sorted(path for path in Path(__file__).parent.rglob("*") if path.suffix in (".py", ".yaml"))
    code = digest(against, str(code_stamps()), *(path.read_bytes() for path in scripts))
    files = {name: _KEPT / f"{name}.{code}.json" for name in names}
    for name, file in files.items():
        print(name, "is kept from an interrupted run" if file.exists() else "", flush=True)
        if not file.exists():
            file.parent.mkdir(parents=True, exist_ok=True)
            scratch = file.with_suffix(".part")
            scratch.write_text(json.dumps(measure(MEASUREMENTS[name])))
            scratch.replace(file)
    rows = [row for file in files.values() for row in json.loads(file.read_text())]
    for file in files.values():
        file.unlink()
    return rows


def measure_beside_peers(names: Sequence[str] = tuple(MEASUREMENTS)) -> Cells:
    """Return the table's rows, under the `HEADERS`."""
    return _resumed(names, _beside_peers)


def measure_beside_commit(names: Sequence[str], commit: str) -> Cells:
    """Return rows that set this code beside another commit, which runs on the libraries and cases of this one."""
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, stdout=subprocess.PIPE, check=True).stdout
    with TemporaryDirectory() as source:
        subprocess.run(["tar", "x"], cwd=source, input=archive, check=True)
        subprocess.run([sys.executable, "-m", "compileall", "-q", source], check=True)
        return _resumed(names, partial(_beside_a_commit, Path(source)), digest(archive))


def main() -> None:
    """Print the rows that the command line asks for."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=", ".join(MEASUREMENTS))
    parser.add_argument("--against", metavar="COMMIT")
    asked = parser.parse_args()
    if unknown := [name for name in asked.names if name not in MEASUREMENTS]:
        parser.error(f"there is no measurement {unknown[0]}: choose from {', '.join(MEASUREMENTS)}")
    names = asked.names or list(MEASUREMENTS)
    rows = measure_beside_commit(names, asked.against) if asked.against else measure_beside_peers(names)
    for row in ([*HEADERS[:2], asked.against or HEADERS[2], HEADERS[3]], *rows):
        print(" | ".join(row))


if __name__ == "__main__":
    main()
