"""The servers that fork the jobs."""

import subprocess
import sys

from tests.support import heed_interrupts

JOBS_AROUND_AN_INTERRUPT = """
import os, signal, psutil
from girdercheck.workflow.forking import Servers

servers = Servers(os.environ)

def status():
    with open("job.log", "wb") as log:
        return servers.run(["compare", ".", "job.log"], {}, log)

before = status()
for server in psutil.Process().children():
    server.send_signal(signal.SIGINT)
print(before, status())
"""


def test_a_job_that_starts_after_an_interrupt_does_no_work(tmp_path):
    """Without a case the job cannot compute, which is status 3."""
    command = [sys.executable, "-c", JOBS_AROUND_AN_INTERRUPT]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True, preexec_fn=heed_interrupts)
    assert done.stdout.split() == ["3", "130"]
