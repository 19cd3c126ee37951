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
    "solve": (*_SHARED, "fem"),
    "resolve": (*_SHARED, "fem", *_CONCLUDING, "girdercheck/design"),
    "compare": (*_SHARED, *_CONCLUDING),
    "pictures": (*_SHARED, "girdercheck/report"),
    "report": ("girdercheck/report", "girdercheck/batch", "girdercheck/workflow/jobs.py"),
    "claims": (*_SHARED, *_CONCLUDING, "girdercheck/design", "girdercheck/claims", "girdercheck/report"),
}


def digest(*parts: str | bytes) -> str:
    """Return a digest of some texts or bytes, as 16 hexadecimal digits."""
    encoded = (part if isinstance(part, bytes) else part.encode(errors="replace") for part in parts)
    return hashlib.sha256(b"\0".join(encoded)).hexdigest()[:16]


@cache
def versions() -> dict[str, str]:
    """Return the versions of Python and of the libraries that results depend on."""
    installed = {"python": platform.python_version()}
    for name in _LIBRARIES:
        try:
            installed[name] = metadata.version(name)
        except metadata.PackageNotFoundError:
            installed[name] = ABSENT
    return installed


@cache
def _source_digest(source: str) -> str:
    path = _ROOT / source
    files = (
        [path]
        if path.is_file()
        else sorted(entry for entry in path.rglob("*") if entry.is_file() and "__pycache__" not in entry.parts)
    )
    return digest(*(file.read_bytes() for file in files))


@cache
def code_stamps() -> dict[str, str]:
    """Return, for each step of the workflow, a digest of the code and the library versions behind it."""
    return {step: digest(str(versions()), *map(_source_digest, sources)) for step, sources in _SOURCES.items()}


def fingerprint(case_text: str) -> str:
    """Return a digest of one case's input, and of all the code and versions that its numbers depend on."""
    return digest(case_text, code_stamps()["resolve"])
