"""Against stand-ins for a scheduler's commands. tests/slurm has the real one."""

import os
import signal
import subprocess
import time

import pytest
import yaml

from tests.support import BOX, ROOT, command, girdercheck, heed_interrupts, patch, save, summary_in

SLURM_PROFILE = yaml.safe_load((ROOT / "girdercheck" / "profiles" / "slurm" / "config.yaml").read_text())


def script(path, text):
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return str(path)


def cluster(folder, submit, **more):
    """Flags for the shipped profile's retries and resources, with a script in place of sbatch.

    It gets the rule, the MB, the minutes and the job's own script.
    """
    submit = script(folder / "submit", f'echo "$1 $2 $3" >> {folder}/submitted\n{submit}\necho $$')
    profile = {key: SLURM_PROFILE[key] for key in ("retries", "default-resources")} | {
        "executor": "cluster-generic",
        "seconds-between-status-checks": 1,
        "cluster-generic-submit-cmd": f"{submit} {{rule}} {{resources.mem_mb}} {{resources.runtime}}",
    }
    save(folder / "profile" / "config.yaml", profile | more)
    return "--out", folder / "out", "--profile", folder / "profile", "--jobs", 2


def requests(folder, rule):
    """(MB, minutes) of each submission."""
    lines = [line.split() for line in (folder / "submitted").read_text().splitlines()]
    return [(int(memory), int(minutes)) for name, memory, minutes in lines if name.startswith(rule)]


@pytest.mark.slow
def test_a_sweep(tmp_path):
    case = save(tmp_path / "s.yaml", BOX | {"sweep": {"grid": {"girder.length": [8000, 16000]}}})
    done = girdercheck("run", case, *cluster(tmp_path, 'sh "$4" > /dev/null 2>&1 &'))
    assert done.returncode == 0, done.stderr
    assert len(set(requests(tmp_path, "solve"))) == 2
    short, long = (
        summary_in(tmp_path / "out" / name)["quantities"]["deflection_vertical"]["shell"] for name in ("s-001", "s-002")
    )
    assert long / short == pytest.approx(16, rel=0.05)
    assert "Sweep s.yaml" in (tmp_path / "out" / "index.html").read_text()


@pytest.mark.slow
def test_retries_ask_for_more_time_and_for_memory_within_the_cases_limit(tmp_path):
    case = save(tmp_path / "a.yaml", BOX | {"loads": [patch(4000)], "verify": {"models": ["solid"], "memory": "8 GB"}})
    flags = cluster(tmp_path, "", **{"cluster-generic-status-cmd": script(tmp_path / "status", "echo failed")})
    assert girdercheck("run", case, *flags).returncode == 3
    memory, minutes = zip(*requests(tmp_path, "solve"), strict=True)
    assert (minutes, memory[0] < memory[-1], max(memory)) == ((60, 120, 240), True, 8000)


@pytest.mark.slow
def test_a_job_with_too_little_memory_for_its_next_mesh_is_retried(tmp_path):
    """The stand-in holds each solve to its request, as SLURM's control groups do."""
    held = 'case $1 in solve*) ulimit -v $((($2 + 310) * 1000000 / 1024));; esac\nsh "$4" > /dev/null 2>&1 &'
    case = {"loads": [patch(4000)], "verify": {"tolerance": 0.001, "max_meshes": 5}}
    done = girdercheck("run", save(tmp_path / "a.yaml", BOX | case), *cluster(tmp_path, held))
    assert done.returncode in (0, 1), done.stderr
    assert len(requests(tmp_path, "solve")) == 2
    assert len(summary_in(tmp_path / "out" / "a")["meshes"]["shell"]["unknowns"]) == 5
    assert not (tmp_path / "out" / "a" / "error.txt").exists()


@pytest.mark.slow
@pytest.mark.parametrize("send", [os.killpg, os.kill], ids=["terminal", "notebook"])
def test_ctrl_c_lets_the_cancelling_of_jobs_finish(tmp_path, send):
    commands = {
        "cluster-generic-status-cmd": script(tmp_path / "status", f"touch {tmp_path}/asked; echo running"),
        "cluster-generic-cancel-cmd": script(tmp_path / "cancel", f"sleep 1; touch {tmp_path}/cancelled"),
    }
    arguments = command("run", save(tmp_path / "a.yaml", BOX), *cluster(tmp_path, "", **commands))
    running = subprocess.Popen(arguments, start_new_session=True, preexec_fn=heed_interrupts)
    while not (tmp_path / "asked").exists() and running.poll() is None:
        time.sleep(0.02)
    time.sleep(0.3)  # the executor forgets a job while it asks for its status
    send(running.pid, signal.SIGINT)
    assert running.wait() == 130
    assert (tmp_path / "cancelled").exists()
