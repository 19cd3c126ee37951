"""What the rules are told of a case: the files that it needs, and digests of what they depend on."""

from typing import Any

from fem.computing.machine import enforced_memory, physical_memory
from girdercheck.case.case import Case
from girdercheck.compare.reference_girders import reference_girders_of
from girdercheck.planning.solving import runs_collapse
from girdercheck.rules.registry import rules_of
from girdercheck.store import layout
from girdercheck.store.files import json_text
from girdercheck.store.fingerprints import digest, fingerprint


def given_of(case: Case, data: dict[str, Any]) -> dict[str, Any]:
    """Return the case's stored `data` without what cannot change an FE result."""
    given = {key: value for key, value in data.items() if key not in layout.TEXT_KEYS}
    # The first model searches for the worst places; beyond that a solve does not depend on which other models run.
    settings = {key: value for key, value in given.get("verify", {}).items() if key != "compare"}
    given["verify"] = settings | {"models": list(case.verify.fe_models[:1] if case.is_checked else ())}
    return dict(sorted(given.items()))


def _suffixes(case: Case, model: str, with_fields: bool) -> list[str]:
    """Return the suffixes of the files that one model writes."""
    if not with_fields:
        return [".json"]
    suffixes = [".json", ".msh", ".vtu"]
    if "buckling" in rules_of(case).analyses or (case.is_checked and model == case.verify.fe_models[0]):
        suffixes.append(".buckling.vtu")
    if case.is_checked and model == case.verify.fe_models[0]:
        suffixes.append(".worst.vtu")
    if "modal" in rules_of(case).analyses:
        suffixes.append(".vibration.vtu")
    return suffixes


def jobs_of(case: Case, data: dict[str, Any], needs: dict[str, list[list[int]]], with_report: bool) -> dict[str, Any]:
    """Return the case's entry in the manifest. `data` is the case as it is stored."""
    most_wanted = max((megabytes for sizes in needs.values() for megabytes, _ in sizes), default=0)
    return {
        "models": {model: _suffixes(case, model, with_report) for model in case.verify.fe_models},
        "collapse": runs_collapse(rules_of(case)),
        "optimise": case.optimise is not None,
        "reference_girders": reference_girders_of(case) if with_report else [],
        "report": with_report,
        "needs": needs,
        "most_mb": round(1000 * case.verify.memory) if case.verify.memory else None,
        "memory": f"{min(most_wanted / 1000, physical_memory(), enforced_memory()):.2g} GB",
        "case": digest(json_text(data)),
        "given": digest(json_text(given_of(case, data))),
        "fingerprint": fingerprint(json_text(data)),
    }
