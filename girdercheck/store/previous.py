"""Setting aside results that no longer belong to their input."""

from collections.abc import Iterable
from pathlib import Path

from girdercheck.store import layout
from girdercheck.store.files import is_own, move_own, remove_own
from girdermodel.errors import ComputeError


def refuse_if_open(paths: Iterable[Path]) -> None:
    """Raise ComputeError for a file that a viewer holds. Windows then lets nobody rename it, even to its own name."""
    for path in filter(Path.exists, paths):
        try:
            path.replace(path)
        except PermissionError:
            message = f"{path.absolute()} is open in another program, or protected: close it and run again"
            raise ComputeError(message) from None


def retire(folder: Path) -> None:
    """Move a case's summary and reports to `previous/`, where nobody takes them for fresh."""
    if stale := [name for name in layout.FINAL if is_own(folder / name)]:
        refuse_if_open(layout.finals_of(folder))
        remove_own(*layout.previous_of(folder))
        for name in reversed(stale):
            move_own(folder / name, folder / layout.PREVIOUS / name)
