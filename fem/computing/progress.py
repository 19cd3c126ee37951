"""Messages by which a long computation says what it is doing."""

from collections.abc import Callable
from functools import partial

Progress = Callable[[str], None]


def silent(_: str) -> None:
    """Drop a message, where nobody watches the progress."""


def _say_with_prefix(progress: Progress, prefix: str, text: str) -> None:
    progress(prefix + text)


def prefixed(progress: Progress, prefix: str) -> Progress:
    """Return a `progress` that puts a prefix before each message. It can go to another process if the original can."""
    return partial(_say_with_prefix, progress, prefix)
