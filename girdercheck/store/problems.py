"""Why steps failed. Each keeps its reason beside its log, and error.txt holds those that no retry has mended."""

from pathlib import Path
from threading import Lock

from girdercheck.store import layout
from girdercheck.store.files import read_text, remove_own, write_text

REASON = ".error"
_gathering = Lock()


def _reasons_in(folder: Path) -> list[Path]:
    return sorted(path for path in layout.logs_in(folder) if path.suffix == REASON)


def _gather(folder: Path) -> None:
    """Write the reasons of all failed steps into error.txt, or remove it if there are none."""
    with _gathering:
        if reasons := list(map(read_text, _reasons_in(folder))):
            write_text(folder / layout.ERROR, "\n".join(dict.fromkeys(reasons)))
        else:
            remove_own(folder / layout.ERROR)


def note_problem(log: Path, reason: str) -> None:
    """Record why the step with this log failed."""
    write_text(log.with_suffix(REASON), reason)
    _gather(log.parent.parent)


def forget_problem(log: Path) -> None:
    """Remove the recorded failure of the step with this log."""
    remove_own(log.with_suffix(REASON))
    _gather(log.parent.parent)


def forget_problems(folder: Path) -> None:
    """Remove the recorded failures of all steps of a case."""
    remove_own(*_reasons_in(folder))
    _gather(folder)
