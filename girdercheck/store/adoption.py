"""Starts the record of written files in an output folder that has none, as one of format 1."""

import shutil
from collections.abc import Iterator
from pathlib import Path

from girdercheck.store import layout
from girdercheck.store.files import PARTIAL, content_digest, read_text, record_name
from girdercheck.store.problems import REASON

_SAME_STEP = 60  # seconds between the files that one step writes
# Words that only girdercheck's own pages have.
_INDEX, _CLAIMS, _REPORT = "All results as a workbook", "claims, recomputed</title>", ", fingerprint "


def _with_its_files(page: Path, words: str, files: list[Path]) -> list[Path]:
    """If the page is girdercheck's: itself, and those of the files that are no newer, as a signed PDF would be."""
    if words not in read_text(page):
        return []
    written = page.stat().st_mtime + _SAME_STEP
    return [page, *(path for path in files if path.is_file() and path.stat().st_mtime <= written)]


def is_an_index(page: Path) -> bool:
    """Whether it is girdercheck's list of designs, and not some other index.html."""
    return _INDEX in read_text(page)


def _written_into(out: Path) -> Iterator[Path]:
    yield from _with_its_files(out / "index.html", _INDEX, [out / "results.xlsx"])
    yield from _with_its_files(out / "claims.html", _CLAIMS, [out / "claims.json"])
    for folder in (path.parent for path in out.glob(f"*/{layout.ORIGIN}") if '"faults"' in read_text(path)):
        logs, previous = layout.logs_in(folder), folder / layout.PREVIOUS
        yield from logs
        yield from (folder / name for name in (layout.ORIGIN, layout.CASE, layout.GIVEN, *layout.STEP_FILES))
        yield from [folder / layout.ERROR] if any(log.suffix == REASON for log in logs) else []
        for place in (folder, previous):
            yield place / "summary.json"
            yield from _with_its_files(place / "report.html", _REPORT, [place / "report.pdf"])
        page = folder / "report.html" if (folder / "report.html").exists() else previous / "report.html"
        yield from _with_its_files(page, _REPORT, layout.figures_in(folder))


def start_records(out: Path) -> None:
    """Earlier results are known by their names, their pages and their dates."""
    if (out / layout.WRITTEN).is_dir():
        return
    records = (out / layout.WRITTEN).with_suffix(PARTIAL)
    shutil.rmtree(records, ignore_errors=True)
    records.mkdir(parents=True)
    for path in filter(Path.is_file, _written_into(out)):
        (records / record_name(path.relative_to(out))).write_text(content_digest(path), encoding="utf-8")
    records.rename(out / layout.WRITTEN)
