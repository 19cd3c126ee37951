"""Check and size steel crane girders, by formulas and by finite elements.

The names below are the public API. Every other module, here and in `analytic`, `fem` and `girdermodel`, is internal.
"""

from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from girdercheck.api import Result, check, load_case, make_case, read_result, run
    from girdercheck.case.case import Case
    from girdercheck.summary import Summary
    from girdermodel.errors import ComputeError, InputError

__all__ = [
    "Case",
    "ComputeError",
    "InputError",
    "Result",
    "Summary",
    "check",
    "load_case",
    "make_case",
    "read_result",
    "run",
]


def _refuse_namesakes() -> None:
    """Raise ImportError if a user's file hides one of our packages, as a `fem.py` beside a script would."""
    for name in ("analytic", "girdermodel", "fem"):
        spec = find_spec(name)
        if spec and spec.origin and Path(spec.origin).resolve().parents[1] != Path(__file__).resolve().parents[1]:
            raise ImportError(f"{spec.origin} is in the way of girdercheck's own package '{name}': rename it")


_refuse_namesakes()


def __getattr__(name: str) -> Any:
    # Every job of a run imports this package, and most need none of it.
    if name not in __all__:
        raise AttributeError(f"module 'girdercheck' has no attribute '{name}'")
    return getattr(import_module("girdercheck.api"), name)


def __dir__() -> list[str]:
    return __all__
