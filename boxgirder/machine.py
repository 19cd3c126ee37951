"""How much of this machine a process may use. Sizes are in GB."""

import math
import os
import resource
from pathlib import Path, PurePosixPath

# Address space that a job's libraries, thread stacks and buffers reserve beyond what they use, as measured.
_RESERVED_ADDRESSES = 0.6
# By the controller that /proc/self/cgroup names; version 2 names none.
_CGROUP_LIMITS = {"": ("sys/fs/cgroup", "memory.max"), "memory": ("sys/fs/cgroup/memory", "memory.limit_in_bytes")}


def available_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def threads_granted() -> int:
    """To this job, by the workflow."""
    return int(os.environ.get("GIRDERCHECK_THREADS", "1"))


def physical_memory() -> float:
    return os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE") / 1e9


def _content(path: Path) -> str:
    try:
        return path.read_text(encoding="utf-8", errors="replace").strip()
    except OSError:
        return ""


def cgroup_memory(root: Path = Path("/")) -> float:
    """The least limit on this process's control group and those above it, as containers and schedulers set them."""
    limits = [math.inf]
    for line in _content(root / "proc/self/cgroup").splitlines():
        _, controllers, path = line.split(":", 2)
        group = PurePosixPath(path.lstrip("/"))
        for mount, name in (_CGROUP_LIMITS[each] for each in controllers.split(",") if each in _CGROUP_LIMITS):
            texts = [_content(root / mount / folder / name) for folder in (group, *group.parents)]
            limits += [int(text) / 1e9 for text in texts if text.isdigit()]
    return min(limits)


def address_space() -> float:
    """The limit of `ulimit -v` or `ulimit -d`, which holds for each process on its own."""
    limits = [resource.getrlimit(kind)[0] for kind in (resource.RLIMIT_AS, resource.RLIMIT_DATA)]
    return min((limit / 1e9 for limit in limits if limit != resource.RLIM_INFINITY), default=math.inf)


def shared_memory() -> float:
    """What all the jobs of a run may take together."""
    return min(physical_memory(), cgroup_memory())


def enforced_memory() -> float:
    """Beyond this one job is killed or refused memory, however much swap there is."""
    return max(min(cgroup_memory(), address_space() - _RESERVED_ADDRESSES), 0)
