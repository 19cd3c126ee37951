import math

import pytest

from fem.computing.machine import cgroup_memory

V1, V2 = "sys/fs/cgroup/memory", "sys/fs/cgroup"


@pytest.mark.parametrize(
    ("groups", "files", "gigabytes"),
    [
        ("0::/job/step", {f"{V2}/job/step/memory.max": "max", f"{V2}/job/memory.max": "3000000000"}, 3),
        ("0::/", {f"{V2}/memory.max": "2000000000"}, 2),
        ("5:cpu,cpuacct:/a\n4:memory:/a\n0::/", {f"{V1}/a/memory.limit_in_bytes": "1500000000"}, 1.5),
        ("4:memory:/docker/hidden", {f"{V1}/memory.limit_in_bytes": "4000000000"}, 4),
        ("0::/mine", {f"{V2}/mine/memory.max": "max", f"{V2}/other/memory.max": "1000"}, math.inf),
        ("", {}, math.inf),
    ],
    ids=["limit above", "container", "version 1", "version 1 container", "none", "no control groups"],
)
def test_the_least_limit_of_the_control_groups(tmp_path, groups, files, gigabytes):
    for name, text in (files | {"proc/self/cgroup": groups}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text + "\n")
    assert cgroup_memory(tmp_path) == gigabytes
