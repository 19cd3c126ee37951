"""Digests of the code and library versions behind each step, so that an edit reruns exactly what it affects."""

import hashlib
import platform
from functools import cache
from importlib import metadata
from pathlib import Path

_ROOT = Path(__file__).parents[2]
_LIBRARIES = ("girdercheck", "numpy", "scipy", "scikit-fem", "gmsh", "shapely", "rainflow", "snakemake")
ABSENT = "absent"
_SHARED = (
    "girdermodel",
    "girdercheck/case",
    "girdercheck/input",
    "girdercheck/rules",
    "girdercheck/planning",
    "girdercheck/workflow/jobs.py",
)
_CONCLUDING = ("analytic", "girdercheck/compare", "girdercheck/verify", "girdercheck/summary.py")
_SOURCES = {
    "solve": (*_SHARED, "fem", "girdercheck/compare/reference_girders.py", "analytic/taper"),
    "resolve": (*_SHARED, "fem", *_CONCLUDING, "girdercheck/design"),
    "compare": (*_SHARED, *_CONCLUDING),
    "pictures": (
        *_SHARED,
        "girdercheck/report/views_3d.py",
        "girdercheck/report/units.py",
        "girdercheck/report/words.py",
    ),
    "report": ("girdercheck/report", "girdercheck/batch", "girdercheck/workflow/jobs.py"),
    "claims": (*_SHARED, *_CONCLUDING, "girdercheck/design", "girdercheck/claims", "girdercheck/report"),
}


def digest(*parts: str | bytes) -> str:
    return hashlib.sha256(
        b"\0".join(p if isinstance(p, bytes) else p.encode(errors="replace") for p in parts)
    ).hexdigest()[:16]


@cache
def versions() -> dict[str, str]:
    found = {"python": platform.python_version()}
    for name in _LIBRARIES:
        try:
            found[name] = metadata.version(name)
        except metadata.PackageNotFoundError:
            found[name] = ABSENT
    return found


@cache
def _source_digest(source: str) -> str:
    path = _ROOT / source
    files = (
        [path] if path.is_file() else sorted(p for p in path.rglob("*") if p.is_file() and "__pycache__" not in p.parts)
    )
    return digest(*(file.read_bytes() for file in files))


@cache
def code_stamps() -> dict[str, str]:
    return {step: digest(str(versions()), *map(_source_digest, sources)) for step, sources in _SOURCES.items()}


def fingerprint(case_text: str) -> str:
    """Of one case's input, and of all the code and versions that its numbers depend on."""
    return digest(case_text, code_stamps()["resolve"])
