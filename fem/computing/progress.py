"""How long work says what it is doing."""

from collections.abc import Callable
from functools import partial

Progress = Callable[[str], None]


def silent(_: str) -> None:
    """Progress that nobody watches."""


def _say_with_prefix(progress: Progress, prefix: str, text: str) -> None:
    progress(prefix + text)


def prefixed(progress: Progress, prefix: str) -> Progress:
    """It can be sent to another process if `progress` can."""
    return partial(_say_with_prefix, progress, prefix)
