"""Servers that import the libraries once and fork a process for each job, whose start would be most of its time.

There are two, since gmsh and VTK cannot share a process: one for the steps that compute, one for those that draw.
`python -m girdercheck.workflow.forking FD FD` serves on those two sockets.
"""

import atexit
import gc
import json
import os
import select
import signal
import socket
import subprocess
import sys
import traceback
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import IO, NoReturn

INTERRUPTED = 130
_DRAWING_JOBS = ("pictures", "report", "claims", "index")
_LONGEST_REQUEST = 2**16
_STARTED = b"started\n"


class Servers:
    """They start in the current folder, with this `environment`, and end with this process."""

    def __init__(self, environment: Mapping[str, str]) -> None:
        ours, theirs = zip(*(socket.socketpair(type=socket.SOCK_SEQPACKET) for _ in range(2)), strict=True)
        self._computing, self._drawing = ours
        numbers, nowhere = [end.fileno() for end in theirs], subprocess.DEVNULL
        command = [sys.executable, "-P", "-m", __name__, *map(str, numbers)]
        process = subprocess.Popen(
            command, stdin=nowhere, stdout=nowhere, stderr=nowhere, env=environment, pass_fds=numbers
        )
        atexit.register(process.terminate)
        for end in theirs:
            end.close()

    def run(self, arguments: Sequence[str], more_environment: Mapping[str, str], log: IO[bytes]) -> int | None:
        """The status of `jobs.main(*arguments)`, negative for a signal; None if the server is gone."""
        request, (reading, writing) = json.dumps([arguments, more_environment]).encode(), os.pipe()
        server = self._drawing if arguments[0] in _DRAWING_JOBS else self._computing
        with suppress(OSError):
            socket.send_fds(server, [request], [log.fileno(), writing])
        os.close(writing)
        with os.fdopen(reading, "rb") as reply:
            return int(reply.read() or -signal.SIGKILL) if reply.readline() == _STARTED else None


def _fork() -> int:
    """Only a job unblocks SIGINT. One that has come by now is passed on, so that a job that starts late ends too."""
    is_interrupted = signal.SIGINT in signal.sigpending()
    child = os.fork()
    if child == 0 and is_interrupted:
        signal.raise_signal(signal.SIGINT)
    return child


def _be_the_job(request: bytes, log: int) -> NoReturn:
    status = 1
    try:
        arguments, more_environment = json.loads(request)
        os.environ.update(more_environment)
        for stream in (sys.stdout, sys.stderr):
            os.dup2(log, stream.fileno())
        from girdercheck.workflow.jobs import main

        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])
        status = main(*arguments)
    except KeyboardInterrupt:
        status = INTERRUPTED
    except BaseException:
        traceback.print_exc()
    finally:
        with suppress(OSError):
            sys.stdout.flush()
        os._exit(status)


def _watch_the_job(request: bytes, log: int, reply: int) -> NoReturn:
    """A process of its own, so that the server never waits."""
    try:
        for each in (signal.SIGCHLD, signal.SIGTERM):
            signal.signal(each, signal.SIG_DFL)
        if (job := _fork()) == 0:
            os.close(reply)
            _be_the_job(request, log)
        os.write(reply, _STARTED)
        os.write(reply, b"%d" % os.waitstatus_to_exitcode(os.waitpid(job, 0)[1]))
    finally:
        os._exit(0)


def _serve(requests: socket.socket, preloading: Iterator[None]) -> NoReturn:
    """Between requests it goes on preloading."""
    while True:
        with suppress(Exception):  # the job that needs it will meet the same error, and report it
            for _ in preloading:
                if select.select([requests], [], [], 0)[0]:
                    break
        gc.freeze()
        request, files, _, _ = socket.recv_fds(requests, _LONGEST_REQUEST, 2)
        if not request:
            os._exit(0)
        log, reply = files
        if _fork() == 0:
            requests.close()
            _watch_the_job(request, log, reply)
        os.close(log)
        os.close(reply)


def main(computing: int, drawing: int) -> NoReturn:
    # With a handler in its place, Python would drop an interrupt that comes during a fork.
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    from girdercheck.workflow import preloading

    preloading.for_every_job()
    if (other := _fork()) == 0:
        os.close(computing)
        _serve(socket.socket(fileno=drawing), preloading.for_drawing())
    os.close(drawing)

    def end_both(*_: object) -> None:
        with suppress(OSError):
            os.kill(other, signal.SIGTERM)
        os._exit(0)

    signal.signal(signal.SIGTERM, end_both)
    _serve(socket.socket(fileno=computing), preloading.for_computing())


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
