"""How a rule starts its job."""

import math
import os
import subprocess
import sys
from pathlib import Path
from typing import Any

from boxgirder.machine import address_space
from girdercheck.store.problems import forget_problem, note_problem
from girdercheck.workflow.forking import Servers

JOB_ENVIRONMENT = {
    # One BLAS thread gives the same digits on any number of cores.
    **dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1"),
    # Huge pages, and freed memory that is kept for the next array, spare a job most of its page faults.
    "GLIBC_TUNABLES": ":".join(
        f"glibc.malloc.{setting}" for setting in ("hugetlb=1", "mmap_max=0", "arena_max=1", f"trim_threshold={2**32}")
    ),
    # A notebook names a backend that only its own Python may have.
    "MPLBACKEND": "agg",
    "PYTHONIOENCODING": "utf-8:backslashreplace",
}
# Set for a job that is started again with more memory if it fails.
RETRY_FOLLOWS = "GIRDERCHECK_RETRY_FOLLOWS"
COULD_NOT_COMPUTE = 3
# Imports make many objects and no garbage, so frequent collections only cost time.
COLLECT_EVERY = 100_000
_servers = list[Servers]()


def start_servers() -> None:
    """In the output folder. Jobs that this process launches are then forked.

    Not under `ulimit -v`, where the libraries of other jobs would count against each.
    """
    if not _servers and math.isinf(address_space()):
        _servers.append(Servers(os.environ | JOB_ENVIRONMENT))


def launch(job: str, folder: str, log: Any, threads: int, resources: Any, *arguments: object) -> None:
    """Each job is a process of its own, since gmsh and VTK cannot share one. No shell is involved."""
    granted = {"GIRDERCHECK_THREADS": str(threads), RETRY_FOLLOWS: "1" if resources.get("retry_follows") else ""}
    words, log = list(map(str, (job, folder, log, *arguments))), Path(str(log))
    forget_problem(Path(folder), log)
    with log.open("wb") as written:
        status = _servers[0].run(words, granted, written) if _servers else None
        if status is None:
            command = [sys.executable, "-P", "-m", "girdercheck.workflow.jobs", *words]
            environment = os.environ | JOB_ENVIRONMENT | granted
            status = subprocess.run(command, stdout=written, stderr=written, env=environment, check=False).returncode
    if status not in (0, COULD_NOT_COMPUTE):
        how = f"was killed by signal {-status}" if status < 0 else f"ended with status {status}"
        note_problem(Path(folder), log, f"the {job} step {how} (see {log}); if memory ran out, lower verify.memory")
    if status:
        raise subprocess.CalledProcessError(status, job)
