"""How much of this machine a process may use. Sizes are in GB."""

import math
import os
from pathlib import Path, PurePosixPath

import psutil

THREADS = "GIRDERCHECK_THREADS"
# Address space that a job's libraries, thread stacks and buffers reserve beyond what they use, as measured.
_RESERVED_ADDRESSES = 0.6
# By the controller that /proc/self/cgroup names; version 2 names none.
_CGROUP_LIMITS = {"": ("sys/fs/cgroup", "memory.max"), "memory": ("sys/fs/cgroup/memory", "memory.limit_in_bytes")}


def available_cores() -> int:
    """Return the number of cores that this process may run on."""
    process = psutil.Process()
    return len(process.cpu_affinity()) if hasattr(process, "cpu_affinity") else psutil.cpu_count() or 1


def threads_granted() -> int:
    """Return the number of threads that the workflow has granted to this job."""
    return int(os.environ.get(THREADS, "1"))


def physical_memory() -> float:
    """Return the machine's memory in GB."""
    return psutil.virtual_memory().total / 1e9


def _content(path: Path) -> str:
    """Return a file's text, or nothing if it cannot be read."""
    try:
        return path.read_text(encoding="utf-8", errors="replace").strip()
    except OSError:
        return ""


def cgroup_memory(root: Path = Path("/")) -> float:
    """Return the least limit in GB on this process's control group and those above it, as containers set them."""
    limits = [math.inf]
    for line in _content(root / "proc/self/cgroup").splitlines():
        _, controllers, path = line.split(":", 2)
        group = PurePosixPath(path.lstrip("/"))
        for mount, name in (
            _CGROUP_LIMITS[controller] for controller in controllers.split(",") if controller in _CGROUP_LIMITS
        ):
            texts = [_content(root / mount / folder / name) for folder in (group, *group.parents)]
            limits += [int(text) / 1e9 for text in texts if text.isdigit()]
    return min(limits)


def address_space() -> float:
    """Return the limit in GB of `ulimit -v` or `ulimit -d`, which holds for each process on its own."""
    if not psutil.LINUX:
        return math.inf
    limits = [psutil.Process().rlimit(kind)[0] for kind in (psutil.RLIMIT_AS, psutil.RLIMIT_DATA)]
    return min((limit / 1e9 for limit in limits if limit != psutil.RLIM_INFINITY), default=math.inf)


def shared_memory() -> float:
    """Return the memory in GB that all the jobs of a run may take together."""
    return min(physical_memory(), cgroup_memory())


def enforced_memory() -> float:
    """Return the memory in GB beyond which one job is killed or refused more, however much swap there is."""
    return max(min(cgroup_memory(), address_space() - _RESERVED_ADDRESSES), 0)
