"""Values that must reach a limit, so that a check divides by them."""

from girdermodel.working.terms import Term, where

LEAST_FACTOR = 1e-6


def less_its_error(factor: Term, error: Term) -> Term:
    """Return a factor less its mesh error. It stays above zero, however large the error."""
    return where(float(factor) - float(error) > LEAST_FACTOR, factor - error, LEAST_FACTOR)
