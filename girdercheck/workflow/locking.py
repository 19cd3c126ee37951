"""The lock on an output folder."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from fem.computing.progress import Progress
from girdercheck.store import layout


@contextmanager
def locked(out: Path, say: Progress) -> Iterator[None]:
    """Lock an output folder, waiting for any other run in it.

    The lock ends with the block or its process, so there is never anything to unlock.
    """
    (out / layout.STATE).mkdir(parents=True, exist_ok=True)
    lock = FileLock(out / layout.STATE / "lock")
    try:
        held = lock.acquire(blocking=False)
    except Timeout:
        say(f"waiting for another run in {out}")
        held = lock.acquire()
    with held:
        yield
