"""Cases and commands that many tests share."""

import json
import os
import random
import signal
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np
import yaml

from fem.collapse.search import search_collapse
from fem.mesh.cost import mesh_cost
from fem.model.girder_model import Model
from girdercheck import InputError, make_case
from girdercheck.compare.formulas import by_formulas
from girdercheck.planning.comparison import plan
from girdercheck.planning.solving import collapse_verification, runs_collapse, solve_case
from girdercheck.rules.registry import rules_of
from girdercheck.verify.conclusion import Analyses, conclude
from girdermodel.working.terms import given

ROOT = Path(__file__).parents[1]
STARTERS = ROOT / "girdercheck" / "starters"
BOX = {
    "material": "S355",
    "girder": {
        "length": 8000,
        "section": {"height": 600, "width": 300, "top_flange": 12, "bottom_flange": 12, "webs": 8},
    },
    "loads": ["self_weight"],
}
CRANE = {
    "material": "S235",
    "girder": {
        "length": 16000,
        "section": {"height": 964, "width": 250, "web_spacing": 217.5, "top_flange": 7, "bottom_flange": 7, "webs": 5},
        "diaphragms": "auto",
        "stiffeners": "auto",
    },
    "crane": {"capacity": "10 t", "rules": "savkovic-2013"},
}
FORMULAS = {"verify.models": ["analytic"]}
MID_PLATE = {"girder.section.mid_plates": [{"above_bottom": 400, "thickness": 8, "webs_above": 12}]}
LAMINATE = {"girder.cfrp": {"layers": 8, "width": 200}}
CANTILEVER = {
    "girder.support": "cantilever",
    "girder.diaphragms": {"at": [8000], "thickness": 10},
    "loads": [{"tip": {"down": 1e4}}],
}


def patch(x, y=0, size=(100, 100), force=1e4, **more):
    return {"patch": {"x": x, "y": y, "size": list(size), "force": force, **more}}


def box(*changes):
    return make_case(BOX, {key: value for change in changes for key, value in change.items()})


def crane(*changes):
    return make_case(CRANE, {key: value for change in changes for key, value in change.items()})


def on_both_webs(x, y, size, force):
    return [patch(x, side * y, size, force) for side in (-1, 1)]


def section(height, width, flanges, webs, **more):
    sizes = {"height": height, "width": width, "top_flange": flanges, "bottom_flange": flanges, "webs": webs}
    return {"girder.section": sizes | more}


def haunched(*stations):
    return {"girder.taper": {"align": "top", "stations": [{"x": x, "height": height} for x, height in stations]}}


def random_box(seed, draw_changes):
    """The first valid case among those that `draw_changes` makes of a seeded generator."""
    draw = random.Random(seed)
    while True:
        with suppress(InputError):
            return box(draw_changes(draw))


def summary_of(case, changes=None):
    """As a run gives it, without the workflow and the report."""
    rules = rules_of(make_case(case, changes))
    solved = {model: solve_case(rules, model).result for model in rules.case.verify.fe_models}
    collapses = search_collapse(collapse_verification(rules))[0] if runs_collapse(rules) else None
    return conclude("case", rules, Analyses(by_formulas(rules), solved, collapses))


def formulas_of(case):
    return by_formulas(rules_of(case)).result


def comparison_of(case):
    return plan(rules_of(case))


def verification_of(case):
    return rules_of(case).verification


def terms(*values):
    """Numbers as the standards' formulas take them."""
    return tuple(given("", np.float64(value)) for value in values)


def failing(summary):
    return [name for name, check in summary.checks.items() if check.utilisation > 1]


def model_of(case, kind="shell", level=0):
    comparison = comparison_of(case)
    return Model(comparison, mesh_cost(comparison, kind, level).grid)


def save(path, data):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(yaml.safe_dump(data, sort_keys=False, allow_unicode=True), encoding="utf-8")
    return path


def command(*arguments):
    return [sys.executable, "-m", "girdercheck", *map(str, arguments)]


def girdercheck(*arguments, **options):
    return subprocess.run(command(*arguments), capture_output=True, text=True, check=False, timeout=900, **options)


def with_start_up_code(folder, code):
    """An environment in which every Python process runs `code` first."""
    (folder / "site").mkdir()
    (folder / "site" / "sitecustomize.py").write_text(code)
    return os.environ | {"PYTHONPATH": os.pathsep.join([str(folder / "site"), os.environ.get("PYTHONPATH", "")])}


def heed_interrupts():
    """A shell starts its background jobs with SIGINT ignored, and children inherit that."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def summary_in(folder):
    return json.loads((folder / "summary.json").read_text(encoding="utf-8"))
