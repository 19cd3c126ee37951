"""The two ways a run fails: bad input (exit 2) and a model that cannot be computed (exit 3)."""

from collections.abc import Iterable
from dataclasses import dataclass

KeyPath = tuple[str | int, ...]


def dotted(path: KeyPath) -> str:
    """Write a key path as a user does: `loads[0].patch.x` for ("loads", 0, "patch", "x")."""
    return "".join(f"[{part}]" if isinstance(part, int) else f".{part}" for part in path).removeprefix(".")


@dataclass(frozen=True)
class Fault:
    """One thing wrong with the input, and how to mend it. It `is_an_omission` if the key is only missing."""

    path: KeyPath
    message: str
    file: str = ""
    line: int | None = None
    is_an_omission: bool = False

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return ": ".join(part for part in (place, dotted(self.path), self.message) if part)


class InputError(ValueError):
    """The input is refused. It carries every fault that was found in it."""

    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__("\n".join(map(str, self.faults)))

    def __reduce__(self) -> tuple[type, tuple[object, ...]]:
        return type(self), (self.faults,)


class ComputeError(RuntimeError):
    """The input is valid, but no trustworthy result can be computed."""
