"""`girdercheck export`: refine as a run does, then write that mesh for CalculiX."""

from pathlib import Path

from boxgirder.errors import ComputeError, Fault, InputError
from boxgirder.progress import Progress
from boxgirder.schema.case import Case
from boxgirder.study.planning import plan
from boxgirder.survey.collapse import collapse_survey
from fem.collapse.deck import CollapseDeck
from fem.collapse.search import search_collapse
from fem.results.calculix import Deck
from fem.tasks import solve
from girdercheck.store.files import write_text
from girdercheck.verdict.optimum import size


def export_deck(case: Case, model: str, path: Path, progress: Progress, linear: bool = False, finer: int = 0) -> None:
    """With `optimise`, the deck is that of the section a run would report.

    The shell of a case with `collapse` is the imperfect girder that governs it, unless the `linear` one is asked for.
    """
    if case.sweep:
        raise InputError([Fault(("sweep",), "a deck holds one girder: remove the sweep")])
    is_linear = linear or model != "shell" or "collapse" not in case.analyses
    if finer and is_linear:
        raise InputError([Fault(("--finer",), "is for the shell of a case with collapse")])
    subject = size(case, progress)[1] if case.optimise else case
    if is_linear:
        write_text(path, Deck(solve(plan(subject), model, progress).model).text())
        return
    found, collapsed = search_collapse(collapse_survey(subject), progress)
    if collapsed is None:
        raise ComputeError(" ".join(found.gaps) or "no load case has a load that could make it collapse")
    write_text(path, CollapseDeck(collapsed, subject.collapse, finer).text())
