"""Under a limit on memory a run does what fits and says what did not. It never crashes."""

import re
import resource
import subprocess
import sys

import pytest

from tests.support import BOX, ROOT, girdercheck, patch, save, summary_in, with_start_up_code

pytestmark = pytest.mark.slow
# Its fourth mesh is estimated at 0.64 GB, and its third at 0.48 GB.
LOCAL = BOX | {"loads": [patch(4000)], "verify": {"tolerance": 0.001, "max_meshes": 4}}


def in_a_control_group(folder, gigabytes):
    code = f"import fem.computing.machine\nfem.computing.machine.cgroup_memory = lambda: {gigabytes}\n"
    return with_start_up_code(folder, code)


def test_refinement_stops_within_an_address_space_limit_and_goes_on_without_it(tmp_path):
    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (1_150_000_000,) * 2)

    arguments = "run", save(tmp_path / "a.yaml", LOCAL), "--out", tmp_path
    done = girdercheck(*arguments, preexec_fn=limit)
    assert done.returncode in (0, 1), done.stderr
    assert "this machine allows a job 0.55 GB" in " ".join(summary_in(tmp_path / "a")["warnings"])
    assert "mesh 4" not in done.stderr
    assert "mesh 4" in girdercheck(*arguments).stderr
    assert "this machine" not in " ".join(summary_in(tmp_path / "a")["warnings"])


def test_a_model_beyond_its_control_group_is_refused_by_name(tmp_path):
    done = girdercheck("run", save(tmp_path / "a.yaml", LOCAL), cwd=tmp_path, env=in_a_control_group(tmp_path, 0.35))
    assert (done.returncode, "this machine allows a job 0.35 GB" in done.stderr) == (3, True)


@pytest.mark.parametrize("spare_mb", [20, 60, 100])
def test_the_solver_raises_memory_error_where_its_workspace_does_not_fit(spare_mb):
    script = f"""
import resource, psutil
from fem.solve.dense import reserve_workspace
resource.setrlimit(resource.RLIMIT_AS, (psutil.Process().memory_info().vms + {spare_mb} * 10**6,) * 2)
try:
    reserve_workspace()
except MemoryError:
    print("refused")
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True, timeout=60) == "refused\n"


def test_the_root_snakefile_shares_out_the_memory_that_there_is(tmp_path):
    save(tmp_path / "cases" / "a.yaml", BOX | {"verify": {"models": ["analytic"]}})
    done = subprocess.run(
        [sys.executable, "-m", "snakemake", "--config", f"cases={tmp_path / 'cases'}", f"results={tmp_path / 'out'}"],
        cwd=ROOT,
        env=in_a_control_group(tmp_path, 3),
        capture_output=True,
        text=True,
    )
    assert re.search(r"Provided resources: mem_mb=\D*3000\b", done.stdout + done.stderr), done.stderr


@pytest.mark.parametrize(("model", "gigabytes"), [("shell", 1.5), ("solid", 2.6)])
def test_scikit_fem_keeps_within_an_address_space_limit_too(tmp_path, model, gigabytes):
    """SuperLU reserves far more addresses than it uses, and must make do with those that there are."""

    def limit():
        resource.setrlimit(resource.RLIMIT_AS, (round(gigabytes * 1e9),) * 2)

    endless = {"tolerance": 1e-5, "solver": "scikit-fem", "models": [model]}
    case = save(tmp_path / "a.yaml", (LOCAL if model == "shell" else BOX) | {"verify": endless})
    done = girdercheck("run", case, "--out", tmp_path, preexec_fn=limit)
    assert done.returncode in (0, 1), done.stderr
    assert "this machine allows a job" in " ".join(summary_in(tmp_path / "a")["warnings"])
