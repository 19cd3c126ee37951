"""girdercheck on one mesh, as a process of its own: `python -m benchmarks.one_solve JOB CASE KIND MESH`.

JOB is static, buckling, envelope, or collapse with all its meshes.
MESH is a level of refinement, or `SCALE,SPLIT`: the first mesh's element sizes times SCALE,
with each element then cut into SPLIT along the span.
"""

import gc
import json
import sys
import time
from dataclasses import replace
from pathlib import Path

import numpy as np

from fem.computing.workers import COLLECT_EVERY
from fem.mesh.cost import mesh_cost, parts_of
from fem.mesh.element_sizes import spacings
from fem.mesh.grid import Grid, Stretch
from fem.mesh.skeleton import skeleton_of
from fem.model.girder_model import Model
from fem.results.recovery import peak_stress, sampled_stresses
from girdercheck.input.designs import load_case
from girdercheck.planning.comparison import plan
from girdercheck.rules.registry import rules_of
from girdermodel.comparison.comparison import Comparison
from girdermodel.comparison.fields import read
from girdermodel.comparison.measures import Buckling, Reading


def comparison_for(job: str, case: Path) -> Comparison:
    """Return a case's comparison, cut down to one measure for the jobs "static" and "buckling"."""
    comparison = parts_of(plan(rules_of(load_case(case))))[0]
    if job == "buckling":
        measure = next(measure for measure in comparison.measures if isinstance(measure, Buckling))
        first = measure.cases[0]
        only = replace(measure, cases=(first,))
        return replace(
            comparison,
            measures=(only,),
            cases={first: comparison.cases[first]},
            settings=comparison.settings.model_copy(update={"modes": 1}),
        )
    return replace(comparison, measures=comparison.measures[:1]) if job == "static" else comparison


def grid_for(comparison: Comparison, kind: str, mesh: str) -> Grid:
    """Return the grid that the argument MESH names."""
    if "," not in mesh:
        return mesh_cost(comparison, kind, int(mesh)).grid
    scale, split = map(float, mesh.split(","))
    skeleton = skeleton_of(comparison.girder, kind == "solid")
    axes = [
        replace(
            axis, foci=[focus._replace(size=focus.size * scale, growth=focus.growth * scale) for focus in axis.foci]
        )
        for axis in spacings(comparison, skeleton)
    ]
    x, y, z = (axis.lines(0) for axis in axes)
    x = np.interp(np.arange((len(x) - 1) * split + 1) / split, np.arange(len(x)), x)
    return Grid(skeleton, x, (Stretch(x[0], x[-1], y, z),))


def _collapse(case: Path) -> None:
    from fem.collapse.search import search_collapse
    from girdercheck.planning.solving import collapse_verification

    (load,) = search_collapse(collapse_verification(rules_of(load_case(case))))[0].loads
    print(json.dumps({"value": load.governing.reached}))


def _solver_seconds(model: Model, case: str) -> float:
    """Time the solver alone: ordering, planning, factorising and one substitution."""
    equations = model.equations
    forces = model.forces(model.comparison.cases[case])
    start = time.perf_counter()
    equations.factor.solve(forces)
    return time.perf_counter() - start


def main(job: str, case: str, kind: str, mesh: str) -> None:
    """Do one job, and print its value as JSON."""
    if job == "collapse":
        _collapse(Path(case))
        return
    comparison = comparison_for(job, Path(case))
    model = Model(comparison, grid_for(comparison, kind, mesh))
    measure = comparison.measures[0]
    seconds = {}
    if isinstance(measure, Buckling):
        from fem.results.buckling import girder_buckling

        value = girder_buckling(model, measure)[0].mode.factor
    elif job == "envelope":
        from fem.results.envelopes import envelope_of

        value = max(max(envelope_of(model, envelope).highest) for envelope in comparison.envelopes)
    else:
        assert isinstance(measure, Reading)
        seconds["solver"] = _solver_seconds(model, measure.case)
        value = read(comparison.girder, measure, model.solution(measure.case))
        peak_stress(model, sampled_stresses(model))
    print(json.dumps({"value": value, "unknowns": model.elements.unknowns} | seconds))


if __name__ == "__main__":
    gc.set_threshold(COLLECT_EVERY)
    main(*sys.argv[1:])
