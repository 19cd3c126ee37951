"""A static shell solve in OpenSeesPy, with four ShellMITC4 elements on the nodes of each 9-node one."""

import sys

import numpy as np
import openseespy.opensees as ops

_QUARTERS = np.array([[0, 4, 8, 7], [4, 1, 5, 8], [8, 5, 2, 6], [7, 8, 6, 3]])


def main(path: str) -> None:
    """Solve the mesh in an .npz file, and print the mean deflection of its watched nodes."""
    mesh = np.load(path)
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    for node, point in enumerate(mesh["points"].tolist(), 1):
        ops.node(node, *point)
    for node in np.flatnonzero(mesh["fixed"].any(axis=1)).tolist():
        ops.fix(node + 1, *mesh["fixed"][node].astype(int).tolist())
    for section, thickness in enumerate(mesh["thickness"].tolist(), 1):
        ops.section("ElasticMembranePlateSection", section, 210000.0, 0.3, thickness, 0.0)
    quads = mesh["cells"][:, _QUARTERS].reshape(-1, 4) + 1
    sections = np.repeat(mesh["wall_of"], 4) + 1
    for element, (quad, section) in enumerate(zip(quads.tolist(), sections.tolist(), strict=True), 1):
        ops.element("ShellMITC4", element, *quad, section)
    ops.timeSeries("Constant", 1)
    ops.pattern("Plain", 1, 1)
    loads = mesh["loads"]
    for node in np.flatnonzero(loads.any(axis=1)).tolist():
        ops.load(node + 1, *loads[node].tolist())
    ops.system("UmfPack")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.integrator("LoadControl", 1.0)
    ops.algorithm("Linear")
    ops.analysis("Static")
    ops.analyze(1)
    print("deflection", -np.mean([ops.nodeDisp(node + 1, 3) for node in mesh["watched"].tolist()]))


if __name__ == "__main__":
    main(sys.argv[1])
