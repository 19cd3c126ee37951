"""The five papers' claims, recomputed. Each paper is one module: its printed numbers, and a function."""

from pathlib import Path

_FE_CASES = (
    "tepic-variant-1",
    "tepic-variant-3",
    "tepic-single-cell",
    "jovanovic-example-4",
    "jovanovic-example-5",
    "kovacs-beam",
)


def paper_case(name: str) -> Path:
    """Return the path of a paper's case file. An installed wheel carries its own copy of cases/papers."""
    packaged = Path(__file__).with_name("cases")
    return (packaged if packaged.is_dir() else Path(__file__).parents[2] / "cases" / "papers") / f"{name}.yaml"


def paper_cases() -> list[Path]:
    """Return the case files whose FE results the claims ledger needs."""
    return [paper_case(name) for name in _FE_CASES]
