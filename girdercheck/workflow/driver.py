"""Snakemake's command line as `girdercheck run` needs it: this machine by default, and one stop for any Ctrl-C."""

import gc
import os
import signal
import sys
import threading
from contextlib import suppress

from boxgirder.machine import available_cores
from girdercheck.workflow.arguments import memory_budget_mb, runs_here, settings_of
from girdercheck.workflow.dag import REHEARSAL
from girdercheck.workflow.launching import COLLECT_EVERY, start_servers

_PROFILE = "SNAKEMAKE_PROFILE"


def _stop_at_the_first_interrupt(with_children: bool) -> None:
    """A second one would break off the cancelling of a cluster's jobs. Snakemake only waits for local ones."""

    def stop(*_: object) -> None:
        import psutil

        signal.signal(signal.SIGINT, signal.SIG_IGN)
        for child in psutil.Process().children(recursive=True) if with_children else ():
            with suppress(psutil.Error):
                child.send_signal(signal.SIGINT)
        raise KeyboardInterrupt

    if signal.getsignal(signal.SIGINT) != signal.SIG_IGN:
        signal.signal(signal.SIGINT, stop)


def _with_defaults(arguments: list[str]) -> tuple[list[str], bool]:
    """The arguments to run with, and whether the jobs run on this machine."""
    # A profile in the environment counts only for a run that asks for a cluster.
    inherited = os.environ.pop(_PROFILE, "")
    settings = settings_of(arguments)
    if inherited and not runs_here(settings):
        os.environ[_PROFILE] = inherited
        settings = settings_of(arguments)
    added = []
    if runs_here(settings) and not (settings.cores or settings.jobs):
        added += ["--cores", str(available_cores())]
    if budget := memory_budget_mb(settings):
        added += ["--resources", f"mem_mb={budget}"]
    return [*added, *arguments], runs_here(settings)


def main() -> None:
    gc.set_threshold(COLLECT_EVERY)
    if not os.environ.get(REHEARSAL):
        start_servers()  # first, so that they load while Snakemake does
    from snakemake import cli

    sys.argv[1:], here = _with_defaults(sys.argv[1:])
    _stop_at_the_first_interrupt(with_children=here)
    try:
        cli.main()
    finally:
        # Python would wait a second for the timer of Snakemake's rate limiter, and then sweep a heap that it drops.
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer):
                thread.cancel()
        gc.freeze()


if __name__ == "__main__":
    main()
