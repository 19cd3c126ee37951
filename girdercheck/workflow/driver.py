"""Snakemake's command line as `girdercheck run` needs it: `python -m girdercheck.workflow.driver CALLER ARGUMENTS`.

It uses this machine by default, and stops if the process with the number CALLER ends.
"""

import gc
import os
import sys
import threading
import time
from contextlib import suppress

import psutil

from fem.computing.machine import available_cores
from fem.computing.workers import COLLECT_EVERY
from girdercheck.workflow import dag, launching
from girdercheck.workflow.arguments import runs_here, settings_of, share_out_memory

_PROFILE = "SNAKEMAKE_PROFILE"
_POLL_SECONDS = 0.2
# All but Snakemake's cache of rule files, which would be in a home that it may not be allowed to write to.
_SHARED = ("persistence", "input-output", "software-deployment", "sources", "storage-local-copies")


def _stop_with(caller: int) -> None:
    """Wait for the calling process to end, and then end this one."""
    with suppress(psutil.NoSuchProcess):
        process = psutil.Process(caller)
        while process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(_POLL_SECONDS)
    psutil.Process().terminate()


def _with_defaults(arguments: list[str]) -> list[str]:
    """Return Snakemake's arguments with the defaults for a run on this machine."""
    # A profile in the environment counts only for a run that asks for a cluster.
    inherited = os.environ.pop(_PROFILE, "")
    settings = settings_of(arguments)
    if inherited and not runs_here(settings):
        os.environ[_PROFILE] = inherited
        settings = settings_of(arguments)
    share_out_memory(settings)
    if not runs_here(settings):
        return arguments
    cores = [] if settings.cores or settings.jobs else ["--cores", str(available_cores())]
    return ["--shared-fs-usage", *_SHARED, *cores, *arguments]


def main(caller: str, *arguments: str) -> None:
    """Run Snakemake with these arguments, for as long as the process with the number `caller` lives."""
    gc.set_threshold(COLLECT_EVERY)
    threading.Thread(target=_stop_with, args=[int(caller)], daemon=True).start()
    if not os.environ.get(dag.REHEARSAL) and not all(map(os.path.exists, dag.summaries())):
        launching.start_workers()  # there is work for certain, so they need not wait for Snakemake to say so
    from snakemake import cli

    try:
        sys.argv[1:] = _with_defaults(list(arguments))
        cli.main()
    finally:
        launching.dismiss_workers()
        # Python would wait a second for the timer of Snakemake's rate limiter, and then sweep a heap that it drops.
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer):
                thread.cancel()
        gc.freeze()


if __name__ == "__main__":
    main(*sys.argv[1:])
