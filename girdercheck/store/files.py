"""Files that appear whole or not at all, and never in place of one that girdercheck did not write.

An output folder keeps a record of each file that was written into it, with a digest of the content. So a report that
was signed in place, or a workbook with notes in it, is the user's from then on. Hidden files need no record.
"""

import hashlib
import json
import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from girdercheck.store import layout
from girdercheck.store.fingerprints import digest
from girdermodel.errors import Fault, InputError

PARTIAL = ".partial"
_ANY_CONTENT = "any"
TO_KEEP = "keep"  # in the record of a file that may have been changed before there were records
_DEEPEST = 3  # as in CASE/figures/girder.svg


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a scratch path that replaces `path`, whatever is there, once the block has written it without error."""
    path.parent.mkdir(parents=True, exist_ok=True)
    scratch = path.with_name(f".{os.getpid()}.{path.name[-100:]}{PARTIAL}")
    try:
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        scratch.replace(path)
    finally:
        scratch.unlink(missing_ok=True)


def record_name(inside: Path) -> str:
    """Return the name of the record for the file at this path within an output folder."""
    return digest(os.fsencode(inside.as_posix()))


def content_digest(path: Path) -> str:
    """Return the SHA-256 of a file's content."""
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def _record_of(path: Path) -> Path | None:
    """Return the path of a file's record; None for a hidden file, or one outside any output folder."""
    path = path.absolute()
    for out in path.parents[:_DEEPEST]:
        if (out / layout.WRITTEN).is_dir():
            inside = path.relative_to(out)
            is_hidden = any(part.startswith(".") for part in inside.parts)
            return None if is_hidden else out / layout.WRITTEN / record_name(inside)
    return None


def _recorded(path: Path) -> list[str]:
    return read_text(record).split() if (record := _record_of(path)) else []


def _record(path: Path, *contents: str) -> None:
    if record := _record_of(path):
        with replacing(record) as scratch:
            scratch.write_text(" ".join(contents), encoding="utf-8")


def is_own(path: Path) -> bool:
    """Whether girdercheck wrote this file, and nobody has changed it. An emptied one has nothing left to lose."""
    if not path.is_file() or path.is_symlink() or not (contents := _recorded(path)):
        return False
    return _ANY_CONTENT in contents or not path.stat().st_size or content_digest(path) in contents


def refuse_what_is_in_the_way(paths: Iterable[Path]) -> None:
    """Raise InputError with every file that is not girdercheck's and stands at one of these paths, or above it."""
    faults = []
    for path in paths:
        if os.path.lexists(path.parent) and not path.parent.is_dir():
            faults.append(Fault((), "is in the way of a folder of results: move or rename it", str(path.parent)))
        elif os.path.lexists(path) and _record_of(path) and not is_own(path):
            why = "was changed after girdercheck wrote it" if _recorded(path) else "was not written by girdercheck"
            faults.append(Fault((), f"is in the way, and {why}: move or rename it, or use another --out", str(path)))
    if faults:
        raise InputError(dict.fromkeys(faults))


@contextmanager
def publishing(path: Path) -> Iterator[Path]:
    """Write a file as `replacing` does, and record it. Raises InputError if someone else's file is there."""
    with replacing(path) as scratch:
        yield scratch
        refuse_what_is_in_the_way([path])
        if TO_KEEP in _recorded(path):
            remove_own(path)
        # The old content stays on record, in case the run ends before the new one is in place.
        _record(path, content_digest(scratch), *([content_digest(path)] if path.exists() else []))


def reserve(path: Path) -> None:
    """Record a log's path as girdercheck's own, whatever is later written there."""
    refuse_what_is_in_the_way([path])
    if _recorded(path) != [_ANY_CONTENT]:
        _record(path, _ANY_CONTENT)


def remove_own(*paths: Path) -> None:
    """Delete the files that are girdercheck's, and leave the others. One marked `TO_KEEP` is renamed instead."""
    for path in filter(is_own, paths):
        if TO_KEEP in _recorded(path):
            path.replace(path.with_stem(f"{path.stem}-{content_digest(path)[:12]}"))
        path.unlink(missing_ok=True)
        if record := _record_of(path):
            record.unlink(missing_ok=True)


def move_own(path: Path, to: Path) -> None:
    """Move one of girdercheck's files with its record. Raises InputError if someone else's is at either path."""
    refuse_what_is_in_the_way([path, to])
    to.parent.mkdir(exist_ok=True)
    _record(to, content_digest(path), *{TO_KEEP}.intersection(_recorded(path)))
    path.replace(to)
    if record := _record_of(path):
        record.unlink()


def write_text(path: Path, text: str) -> None:
    """Write a text file whole and on record, in UTF-8 with plain line ends."""
    with publishing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", errors="replace", newline="\n")


def read_text(path: Path) -> str:
    """Return a file's text; empty if there is no such file."""
    return path.read_text(encoding="utf-8", errors="replace") if path.is_file() else ""


def read_json(path: Path) -> Any:
    """Return a JSON file's data; an empty dict if the file is missing or damaged."""
    try:
        return json.loads(read_text(path))
    except ValueError:
        return {}


def json_text(data: Any) -> str:
    """Return data as the JSON text that is stored, and that digests are taken of."""
    return json.dumps(data, indent=1, ensure_ascii=False, allow_nan=False) + "\n"


def write_json(path: Path, data: Any) -> None:
    """Write data as JSON. An unchanged file keeps its date, so nothing that depends on it reruns."""
    if read_text(path) != (text := json_text(data)):
        write_text(path, text)
