"""`girdercheck export`: converge the mesh as a run does, and write the finest as a deck for CalculiX."""

import os
from pathlib import Path

from fem.collapse.deck import CollapseDeck
from fem.collapse.search import search_collapse
from fem.computing.progress import Progress
from fem.results.calculix import Deck
from fem.tasks import solve
from girdercheck.case.case import Case
from girdercheck.design.optimum import size
from girdercheck.planning.comparison import plan
from girdercheck.planning.solving import collapse_verification
from girdercheck.rules.registry import rules_of
from girdercheck.store.files import read_text, replacing
from girdercheck.store.fingerprints import digest
from girdermodel.errors import ComputeError, Fault, InputError

_SEAL = "** Written by girdercheck: "


def _refuse_to_replace(path: Path) -> None:
    """Raise InputError if the file exists and is not a deck as girdercheck wrote it, which its last line shows."""
    deck, _, seal = read_text(path).rpartition(_SEAL)
    if os.path.lexists(path) and seal.strip() != digest(deck):
        raise InputError([Fault((), "is in the way, and is not as girdercheck wrote it: name another", str(path))])


def _write(path: Path, deck: str) -> None:
    _refuse_to_replace(path)
    with replacing(path) as scratch:
        scratch.write_text(f"{deck}{_SEAL}{digest(deck)}\n", encoding="utf-8")


def export_deck(case: Case, model: str, path: Path, progress: Progress, linear: bool = False, finer: int = 0) -> None:
    """Write a case's "shell" or "solid" `model` as a deck for CalculiX.

    With `optimise`, the deck is that of the section that a run would report. The shell of a case with `collapse` is the
    imperfect girder that governs it, so many meshes `finer`, unless the `linear` one is asked for.
    """
    if case.sweep:
        raise InputError([Fault(("sweep",), "a deck holds one girder: remove the sweep")])
    is_linear = linear or model != "shell" or "collapse" not in rules_of(case).analyses
    if finer and is_linear:
        raise InputError([Fault(("--finer",), "is for the shell of a case with collapse")])
    _refuse_to_replace(path)
    subject = size(case, progress)[1] if case.optimise else case
    if is_linear:
        _write(path, Deck(solve(plan(rules_of(subject)), model, progress).model).text())
        return
    collapses, collapsed = search_collapse(collapse_verification(rules_of(subject)), progress)
    if collapsed is None:
        raise ComputeError(" ".join(collapses.gaps) or "no load case has a load that could make it collapse")
    _write(path, CollapseDeck(collapsed, subject.collapse, finer).text())
