"""Collapse analyses for the studies. Each takes minutes, so its result is kept until the case or the code changes."""

import os
import shutil
from collections.abc import Callable, Iterable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from typing import TypeVar

from fem.collapse.search import search_collapse
from fem.computing.workers import ONE_BLAS_THREAD
from girdercheck.case.case import Case
from girdercheck.input.schema import parse_case
from girdercheck.planning.solving import collapse_verification
from girdercheck.rules.registry import rules_of
from girdercheck.store.files import json_text, read_json, write_json
from girdercheck.store.fingerprints import code_stamps, digest
from girdercheck.workflow.launching import JOB_ENVIRONMENT
from girdermodel.demands.collapse_records import CollapseLoad, Collapses
from girdermodel.demands.records import LEAST_MESHES
from studies.pages import ROOT

Given = TypeVar("Given")
Result = TypeVar("Result")
_KEPT = ROOT / "results" / "collapses"


def _essentials(case: Case) -> Case:
    """Return the case without what has no bearing on its collapse, and limited to three meshes."""
    data = {key: case.as_data()[key] for key in ("format", "material", "girder", "crane") if key in case.as_data()}
    return parse_case(data | {"verify": {"max_meshes": LEAST_MESHES}})


def _file_of(case: Case) -> Path:
    return _KEPT / f"{digest(json_text(_essentials(case).as_data()), code_stamps()['solve'])}.json"


def collapse_of(case: Case) -> CollapseLoad:
    """Return the collapse load of the load case with the least margin, computed or as it was kept."""
    file = _file_of(case)
    if not file.exists():
        logbook = file.with_suffix(".paths")
        collapses, _ = search_collapse(collapse_verification(rules_of(_essentials(case))), logbook=logbook)
        write_json(file, collapses.model_dump(mode="json"))
        shutil.rmtree(logbook, ignore_errors=True)
    least = Collapses.model_validate(read_json(file)).least
    assert least is not None
    return least


def compute_collapses(cases: Iterable[Case]) -> None:
    """Compute and keep the collapse loads of many cases at once. Equal cases run once, as they share a logbook."""
    on_every_core(collapse_of, {_file_of(case): case for case in cases}.values())


def on_every_core(work: Callable[[Given], Result], items: Iterable[Given]) -> list[Result]:
    """Apply `work` to each item, in one process for each core."""
    os.environ.update(JOB_ENVIRONMENT | ONE_BLAS_THREAD)
    with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
        return list(pool.map(work, items))
