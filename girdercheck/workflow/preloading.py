"""What the fork servers load ahead of the manifest's jobs. At each `yield` a job that waits may start."""

import gc
from collections.abc import Iterator
from importlib import import_module
from typing import Any

from girdercheck.workflow.dag import manifest
from girdercheck.workflow.launching import COLLECT_EVERY


def _any_case(*wants: str) -> bool:
    cases: dict[str, Any] = manifest()["cases"]
    return any(all(jobs[want] for want in wants) for jobs in cases.values())


def for_every_job() -> None:
    from boxgirder.schema.case import Case

    gc.set_threshold(COLLECT_EVERY)
    import_module("girdercheck.workflow.jobs")
    Case.model_rebuild()


def _records() -> None:
    from boxgirder.study.analytic_result import AnalyticResult
    from boxgirder.study.fe_result import FeResult
    from girdercheck.summary import Summary

    for record in (AnalyticResult, FeResult, Summary):
        record.model_rebuild()


def for_computing() -> Iterator[None]:
    if _any_case("models"):
        for name in ("girdercheck.verdict.solving", "fem.results.files", "gmsh"):
            import_module(name)
        yield
    for name in ("analytic.analysis", "girdercheck.verdict.conclusion", "girdercheck.verdict.companions"):
        import_module(name)
    _records()
    yield
    if _any_case("models"):
        import_module("analytic.taper.cantilever")


def for_drawing() -> Iterator[None]:
    if _any_case("report", "models"):
        import_module("girdercheck.report.views_3d")
        yield
    if _any_case("report"):
        for name in ("girdercheck.report.case_report", "matplotlib.backends.backend_svg"):
            import_module(name)
        _records()
        yield
    if manifest()["index"]:
        import_module("girdercheck.batch.index")
