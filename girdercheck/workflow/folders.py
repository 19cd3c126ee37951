"""Which folder a design gets, and the name that Snakemake knows it by."""

import os
import re
import shutil
import sys
from functools import cache
from pathlib import Path
from typing import Any

from pathvalidate import sanitize_filename

from girdercheck.store import layout
from girdercheck.store.files import PARTIAL, read_json
from girdercheck.store.fingerprints import digest

_PLAIN = re.compile(r"\w[\w.-]*")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_REPEATED = re.compile(r"(.+?)\1{19,}")  # Snakemake takes such a name for an endless recursion
_LONGEST_NAME = 100  # bytes; Windows takes 260 characters for a whole path


@cache
def _takes_links(out: Path) -> bool:
    """Whether symbolic links can be made in the output folder."""
    link = out / layout.STATE / f"{os.getpid()}{PARTIAL}"
    try:
        link.unlink(missing_ok=True)
        link.symlink_to("..")
    except OSError:
        return False
    link.unlink()
    return True


def _stem(out: Path, name: str) -> str:
    """Return as much of the name as Windows, this file system and Snakemake can take."""
    encoding = sys.getfilesystemencoding()
    stem = name.strip().lstrip(".").encode(encoding, "replace")[:_LONGEST_NAME].decode(encoding, "ignore")
    stem = str(sanitize_filename(_CONTROL.sub("_", stem), "_")).rstrip(". ")
    if not (_PLAIN.fullmatch(stem) or _takes_links(out.resolve())):
        stem = re.sub(r"^-|[^\w.-]", "_", stem)
    return _REPEATED.sub(r"\1", stem)


def folder_for(out: Path, name: str, origin: str, case: Any, taken: set[str]) -> Path:
    """Return a design's folder: that of its name, or the name with a number if another source owns that.

    The folder's name is added to `taken`.
    """
    stem = _stem(out, name)
    number = 1
    while True:
        folder = out / ((stem or "case") + (f"-{number}" if number > 1 else ""))
        record = read_json(folder / layout.ORIGIN)
        owner = record.get("origin") if record.get("name", name) == name else None
        unused = not folder.exists() or (
            folder.is_dir() and all(path.name.endswith(PARTIAL) for path in folder.iterdir())
        )
        # A file that was moved or renamed keeps its folder, but a copy does not take the original's.
        moved = owner is not None and not (origin and (out / owner).is_file()) and case is not None
        ours = unused or owner == origin or (moved and read_json(folder / layout.CASE) == case)
        if ours and folder.name.casefold() not in taken:
            taken.add(folder.name.casefold())
            return folder
        number += 1


def alias_of(folder: Path) -> str:
    """Return the name that Snakemake knows a folder by: its own, or that of a link to it.

    Snakemake reads braces in a path as wildcards and passes paths through shells, so it sees plain names only.
    """
    return folder.name if _PLAIN.fullmatch(folder.name) else (layout.STATE / digest(folder.name)).as_posix()


def link_alias(folder: Path) -> None:
    """Make the link from a folder's alias to the folder, if it needs one.

    A copy of the results may hold a second folder, or a file, where the link was. That is replaced.
    """
    link = folder.parent / alias_of(folder)
    target = Path("..", folder.name)
    if link == folder or (link.is_symlink() and link.readlink() == target):
        return
    if link.is_dir() and not link.is_symlink():
        shutil.rmtree(link)
    link.unlink(missing_ok=True)
    link.symlink_to(target, target_is_directory=True)
