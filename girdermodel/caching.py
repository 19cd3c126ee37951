"""A cache for functions of a girder, whose own hash and equality walk all its fields."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

Function = TypeVar("Function", bound=Callable[..., Any])


class _Itself:
    """A cache key that compares an object by identity. It keeps the object alive, so that no other gets its id."""

    __slots__ = ("held",)

    def __init__(self, held: object) -> None:
        self.held = held

    def __hash__(self) -> int:
        return id(self.held)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Itself) and other.held is self.held


def cached_by_identity(function: Function) -> Function:
    """Cache a function by the identity of its first argument, which must be immutable, and the values of the others."""
    cached = lru_cache(4096)(lambda first, *others: function(first.held, *others))
    return cast(Function, wraps(function)(lambda first, *others: cached(_Itself(first), *others)))
