"""Runs each rule's step in a worker process, which stays for the next, as starting up is most of a small job."""

import os
import signal
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from threading import Event
from typing import Any

from fem.computing.workers import Worker, WorkerDied
from girdercheck.store import layout
from girdercheck.store.files import reserve, write_json
from girdercheck.store.problems import forget_problem, note_problem
from girdercheck.workflow import dag
from girdercheck.workflow.jobs import Ending, Order, carry_out, draw_an_empty_scene, say
from girdermodel.errors import ComputeError

JOB_ENVIRONMENT = {
    # Huge pages, and freed memory that is kept for the next array, spare a job most of its page faults.
    "GLIBC_TUNABLES": ":".join(
        f"glibc.malloc.{setting}" for setting in ("hugetlb=1", "mmap_max=0", "arena_max=1", f"trim_threshold={2**32}")
    ),
    # A notebook names a backend that only its own Python may have.
    "MPLBACKEND": "agg",
    "PYTHONIOENCODING": "utf-8:backslashreplace",
}
# gmsh and VTK cannot share a process, so these steps have workers of their own.
_DRAWING_STEPS = ("pictures", "report", "claims", "index")
_MOST_IDLE_GB = 0.5
_NO_OPENGL = "Install an OpenGL library (Debian, Ubuntu: apt install libosmesa6) and run again."

_idle: dict[bool, list[Worker]] = {False: [], True: []}  # by whether they draw
_started = set[Worker]()
_stopped = Event()


def _new_worker(modules: Sequence[str] = ()) -> Worker:
    os.environ.update(JOB_ENVIRONMENT)
    _started.add(worker := Worker(modules))
    return worker


def _dismiss(worker: Worker) -> None:
    _started.discard(worker)
    worker.close()


def dismiss_workers() -> None:
    """Close every worker process."""
    for worker in list(_started):
        _dismiss(worker)


def _free_worker(draws: bool) -> Worker:
    """Return an idle worker, or else a new one. An idle one may have been killed for its memory."""
    with suppress(IndexError, WorkerDied):
        (worker := _idle[draws].pop()).wait_until_ready()
        return worker
    return _new_worker()


def _done_by_a_worker(task: Callable[[], Ending], draws: bool) -> Ending:
    """Run a task in a worker, which is kept if it is sound and small. Raises KeyboardInterrupt if the run stops."""
    worker = _free_worker(draws)
    stays = False
    try:
        if not _stopped.is_set():
            ending = worker.do(task)
            stays = not ending.problem and ending.gigabytes < _MOST_IDLE_GB
            return ending
    except WorkerDied:
        if not _stopped.is_set():
            raise
    finally:
        if stays:
            _idle[draws].append(worker)
        else:
            _dismiss(worker)
    raise KeyboardInterrupt


def _stop(*_: object) -> None:
    """Kill the workers at the first signal to stop, as Snakemake would wait for local jobs.

    A second signal is ignored, since it would break off Snakemake's cancelling of a cluster's jobs.
    """
    if not _stopped.is_set():
        _stopped.set()
        for worker in list(_started):
            worker.kill()
        raise KeyboardInterrupt


def start_workers() -> None:
    """Start one worker to compute and one to draw, unless there are some, so that both load their libraries at once."""
    if _started:
        return
    reported = [jobs for jobs in dag.manifest()["cases"].values() if jobs["report"]]
    _idle[False].append(_new_worker(["girdercheck.verify.conclusion"]))
    if reported:
        views = ["girdercheck.report.views_3d"] if any(jobs["models"] for jobs in reported) else []
        _idle[True].append(_new_worker([*views, "girdercheck.report.case_report"]))


def begin(plan: Any) -> None:
    """Prepare for the first job: set old results aside, catch signals, start workers. `plan` is Snakemake's DAG."""
    try:
        dag.set_aside_outdated(plan)
    except (ComputeError, OSError) as error:
        write_json(layout.REFUSAL, str(error))
        raise
    for number in (signal.SIGINT, signal.SIGTERM):
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _stop)
    if not dag.is_on_a_cluster():
        start_workers()


def _why_vtk_died() -> str:
    try:
        _done_by_a_worker(draw_an_empty_scene, draws=True)
    except WorkerDied:
        return _NO_OPENGL
    return "VTK crashed or was killed, perhaps for lack of memory (see logs/pictures.log). Run again."


def launch(step: str, case: str, log: Any, threads: int, resources: Any, *arguments: object) -> None:
    """Have a worker do one step for `case`, or with "" for the whole output folder. No shell is involved.

    Raises ComputeError if it fails. Pictures that fail only leave their reason, so that the report is still written.
    """
    folder = dag.folder_of(case) if case else Path()
    log = (folder if case else layout.STATE) / layout.LOGS / Path(str(log)).name
    forget_problem(log)
    reserve(log)
    order = Order(step, folder, log, tuple(map(str, arguments)), threads, bool(resources.get("retry_follows")))
    try:
        problem = _done_by_a_worker(partial(carry_out, order), step in _DRAWING_STEPS).problem
    except WorkerDied as error:
        problem = _why_vtk_died() if step == "pictures" else f"the {step} step failed (see {log}): {error}"
    if problem and step == "pictures":
        problem = f"The 3-D pictures could not be drawn: {problem}"
        say(folder, problem)
        (folder / layout.PICTURES).mkdir(exist_ok=True)
        write_json(folder / "pictures.json", {"problem": problem})
    elif problem:
        with suppress(OSError):
            note_problem(log, problem)
        raise ComputeError(problem)


def index_what_there_is() -> None:
    """Write the index after a job has failed, so that it names the failure.

    Snakemake would not, since it runs no job that needs the failed one's results.
    """
    if dag.manifest()["index"] and not _stopped.is_set():
        with suppress(ComputeError):
            launch("index", "", "index.log", 1, {})
