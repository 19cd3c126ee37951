"""Starts the record of written files in an output folder that has none, as one of format 1."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from girdercheck.store import layout
from girdercheck.store.files import PARTIAL, TO_KEEP, content_digest, read_text, record_name
from girdercheck.store.problems import REASON

# Words that only girdercheck's own pages have.
_INDEX, _CLAIMS = "All results as a workbook", "claims, recomputed</title>"
_MAY_HOLD_NOTES = ("report.html", "report.pdf", "results.xlsx")


def is_an_index(page: Path) -> bool:
    """Whether a page is girdercheck's list of designs, and not some other index.html."""
    return _INDEX in read_text(page)


def _written_into(out: Path) -> Iterator[Path]:
    """Yield the paths that an earlier release may have written in an output folder."""
    if is_an_index(out / "index.html"):
        yield from (out / name for name in layout.INDEX_OUT)
    if _CLAIMS in read_text(out / "claims.html"):
        yield from (out / name for name in layout.PAPERS_OUT)
    for folder in (path.parent for path in out.glob(f"*/{layout.ORIGIN}") if '"faults"' in read_text(path)):
        logs = layout.logs_in(folder)
        yield from (*logs, *layout.figures_in(folder), *layout.finals_of(folder))
        yield from (folder / name for name in (layout.ORIGIN, layout.CASE, layout.GIVEN, *layout.STEP_FILES))
        if any(log.suffix == REASON for log in logs):
            yield folder / layout.ERROR


def start_records(out: Path) -> None:
    """Start the records of an output folder, unless it has them.

    Earlier results are known by their names alone. So they are made again, and no report or workbook is deleted.
    """
    if (out / layout.WRITTEN).is_dir():
        return
    records = (out / layout.WRITTEN).with_suffix(PARTIAL)
    for folder in (records, out / layout.KNOWN):
        shutil.rmtree(folder, ignore_errors=True)
    records.mkdir(parents=True)
    for path in filter(Path.is_file, _written_into(out)):
        record = content_digest(path) + (f" {TO_KEEP}" if path.name in _MAY_HOLD_NOTES else "")
        (records / record_name(path.relative_to(out))).write_text(record, encoding="utf-8")
    records.rename(out / layout.WRITTEN)
