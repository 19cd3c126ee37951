"""The random audit draws on every key, scales a case rightly, and a few of its trials hold."""

import subprocess
import sys
from itertools import islice

import pytest

from girdercheck.input.key_paths import blocks_in
from girdercheck.input.schema import case_schema
from girdercheck.rules.papers.constants import PaperConstants
from girdercheck.rules.registry import rules_of
from girdermodel.description.fields import Block
from studies.audit.__main__ import row_of
from studies.audit.cases import any_case
from studies.audit.trials import JUST_PASSES, Trial, scaled, trial_of
from tests.support import ROOT, box

# They change no proof of a given girder. A laminate and a paper's rules never pass.
WITHOUT_BEARING = {"format", "title", "project", "author", "checker", "assumed", "paper", "probes", "verify", "sweep"}
WITHOUT_BEARING |= {"optimise", "collapse", "collapse_factor", "cfrp"}


def keys_of(block):
    for key, field in block.model_fields.items():
        if key not in WITHOUT_BEARING:
            yield key
            for inner in blocks_in(field.annotation):
                yield from () if issubclass(inner, PaperConstants) else (f"{key}.{each}" for each in keys_of(inner))


def written_keys(value):
    if isinstance(value, Block):
        for key in value.model_fields_set:
            yield key
            yield from (f"{key}.{each}" for each in written_keys(getattr(value, key)))
    elif isinstance(value, tuple | dict):
        for each in value.values() if isinstance(value, dict) else value:
            yield from written_keys(each)


def last_two(path):
    """A kind of load is the same in any list, and a weld on any joint."""
    return ".".join(path.split(".")[-2:]).replace("load_cases.", "loads.")


@pytest.mark.slow
def test_the_cases_draw_on_every_key():
    files = (case_schema().model_validate(any_case(seed).as_data()) for seed in range(1200))
    drawn = {last_two(key) for keys in files for key in written_keys(keys)}
    assert sorted(set(map(last_two, keys_of(case_schema()))) - drawn) == []


def test_a_seed_always_gives_the_same_case():
    assert any_case(5) == any_case(5) != any_case(6)


def test_scaling_multiplies_every_load_and_leaves_own_weight():
    point = {"point": {"x": 3000, "force": "2 kN", "sideways": 20_000}}
    loads = ["self_weight", point, {"line": {"load": 2, "sideways": 1}}, {"end_moments": {"left": "5 kNm"}}]
    case = box({"loads": loads})
    (weight, *others), (same, *tripled) = (rules_of(each).load_cases[0].fixed for each in (case, scaled(case, 3)))
    assert (same, tripled) == (weight, [load.times(3) for load in others])


def test_the_table_counts_what_does_not_hold():
    outcomes = [("holds", 0.9), ("skipped", None), ("false pass", 1.2), ("fault", None)]
    trials = [Trial(seed=n, outcome=word, second=value, case={}) for n, (word, value) in enumerate(outcomes)]
    assert row_of("formulas", trials)[1:] == [
        "4",
        "3",
        "1",
        "1 false pass, 1 fault",
        "FE's largest utilisation: 0.90 to 1.20",
    ]


@pytest.mark.slow
@pytest.mark.parametrize(("question", "girders"), [("formulas", 3), ("collapse", 1)])
def test_the_first_girders_that_just_pass_hold(question, girders):
    """A new key changes what each seed draws. Even seeds have no crane, and so are quick."""
    trials = (trial_of(question, seed) for seed in range(0, 40, 2))
    tried = list(islice((trial for trial in trials if trial.outcome != "skipped"), girders))
    assert [trial.outcome for trial in tried] == ["holds"] * girders, tried
    assert JUST_PASSES <= max(trial.first for trial in tried) <= 1


@pytest.mark.slow
def test_the_command_passes_two_ordinary_designs_and_resumes(tmp_path):
    def audit():
        command = [sys.executable, "-m", "studies.audit", "sound=2", "--results", tmp_path]
        return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout.strip()

    *trials, header, rule, row = audit().splitlines()
    assert (len(trials), row.split(" | ")[1:5]) == (2, ["2", "2", "2", "none"])
    assert audit().splitlines() == [header, rule, row]
