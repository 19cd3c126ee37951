"""Turns designs into the workflow's inputs: their cases, digests of the code, and a manifest of the files wanted."""

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from boxgirder.errors import InputError
from boxgirder.input.designs import Design, read_designs
from boxgirder.schema.case import Case
from boxgirder.survey.collapse import runs_collapse
from boxgirder.survey.stand_ins import stand_in_limits
from girdercheck.store import layout
from girdercheck.store.files import PARTIAL, json_text, read_json, read_text, write_json
from girdercheck.store.fingerprints import code_stamps, digest, fingerprint
from girdercheck.store.previous import retire
from girdercheck.store.problems import forget_problems
from girdercheck.store.spoilt import drop_spoilt_outputs
from girdercheck.verdict.companions import companions_of
from girdercheck.workflow.folders import alias_of, folder_for, link_alias
from girdercheck.workflow.resources import needs_of

_TEXT_KEYS = ("title", "project", "author", "checker", "assumed", "paper", "sweep")
_RESERVED = {*layout.PAPERS_OUT, *layout.INDEX_OUT}


@dataclass(frozen=True)
class Entry:
    """A design and the file it came from; None for one built in Python."""

    design: Design
    file: Path | None


@dataclass(frozen=True)
class Staged:
    """`data` is the case as it is to be run, and `origin` the record of where it came from."""

    design: Design
    folder: Path
    data: dict[str, Any] | None
    origin: dict[str, Any]

    @property
    def fingerprint(self) -> str:
        return fingerprint(json_text(self.data))

    @property
    def wants_report(self) -> bool:
        return self.design.sweep is None or self.design.sweep.reports


def entries_of(files: Iterable[Path], base: Path | None = None, encoding: str | None = None) -> list[Entry]:
    """A file that cannot be used at all becomes one faulty design, so that it stops no other."""
    entries = []
    for file in {file.resolve(): file for file in files}.values():
        try:
            entries += [Entry(design, file) for design in read_designs(file, base, encoding)]
        except InputError as error:
            entries.append(Entry(Design(file.stem, None, error.faults), file))
    return entries


def remarks_on(entries: Iterable[Entry]) -> list[str]:
    """What was read of each file, and what was skipped."""
    return list(dict.fromkeys(remark for entry in entries for remark in entry.design.remarks))


def _origin(entry: Entry, out: Path) -> str:
    return os.path.relpath(entry.file.resolve(), out.resolve()) if entry.file else ""


def retire_results_of(entries: Sequence[Entry], out: Path) -> None:
    """For files that no longer hold any valid design: what they gave before is stale."""
    origins = {_origin(entry, out): [str(fault) for fault in entry.design.faults] for entry in entries}
    for path in out.glob(f"*/{layout.ORIGIN}"):
        if (record := read_json(path)).get("origin") in origins:
            retire(path.parent)
            write_json(path, record | {"faults": origins[record["origin"]]})
            for name in layout.INDEX_OUT:
                (out / name).unlink(missing_ok=True)


def _retire_orphans(found: list[Staged], out: Path, origins: set[str]) -> None:
    """Rows and variants that these files held before, and hold no longer."""
    current = {staged.folder for staged in found}
    for path in out.glob(f"*/{layout.ORIGIN}"):
        if path.parent not in current and (record := read_json(path)).get("origin") in origins - {""}:
            retire(path.parent)
            write_json(path, record | {"withdrawn": True})


def _given(case: Case, data: dict[str, Any]) -> dict[str, Any]:
    """The case without what cannot change an FE result."""
    given = {key: value for key, value in data.items() if key not in _TEXT_KEYS}
    if case.is_checked and not case.optimise:
        given["limits"] = stand_in_limits(case)
    # The first model searches for the worst places; beyond that a solve does not depend on which other models run.
    settings = {key: value for key, value in given.get("verify", {}).items() if key != "compare"}
    given["verify"] = settings | {"models": list(case.verify.fe_models[:1] if case.is_checked else ())}
    return dict(sorted(given.items()))


def _suffixes(case: Case, model: str, with_fields: bool) -> list[str]:
    """Of the files that one model writes."""
    if not with_fields:
        return [".json"]
    found = [".json", ".msh", ".vtu"]
    if "buckling" in case.analyses or (case.is_checked and model == case.verify.fe_models[0]):
        found.append(".buckling.vtu")
    if case.is_checked and model == case.verify.fe_models[0]:
        found.append(".worst.vtu")
    if "modal" in case.analyses:
        found.append(".vibration.vtu")
    return found


def _jobs(staged: Staged, case: Case, given: dict[str, Any]) -> dict[str, Any]:
    return {
        "models": {model: _suffixes(case, model, staged.wants_report) for model in case.verify.fe_models},
        "collapse": runs_collapse(case),
        "optimise": case.optimise is not None,
        "companions": companions_of(case) if staged.wants_report else [],
        "report": staged.wants_report,
        "needs": staged.origin["needs"],
        "most_mb": round(1000 * case.verify.memory) if case.verify.memory else None,
        "given": digest(json_text(given)),
        "fingerprint": staged.fingerprint,
    }


def _placed(entry: Entry, out: Path, models: Sequence[str] | None, taken: set[str]) -> Staged:
    design, data = entry.design, entry.design.case.as_data() if entry.design.case else None
    if data is not None and models is not None:
        data["verify"] = data.get("verify", {}) | {"models": list(models)}
    source = _origin(entry, out)
    folder = folder_for(out, design.name, source, data, taken)
    origin = {"origin": source, "values": design.values, "faults": [str(fault) for fault in design.faults]}
    if design.remarks and entry.file:
        # By name alone, so that a run from another folder changes no result.
        origin["remarks"] = [remark.replace(str(entry.file), entry.file.name, 1) for remark in design.remarks]
    if design.sweep:
        origin["sweep"] = design.sweep.model_dump(mode="json", include={"quantity", "axes"})
    if data is not None:
        # Sizing the meshes would be most of a run that finds nothing to do.
        known = read_json(folder / layout.ORIGIN).get("needs") if read_json(folder / layout.CASE) == data else None
        origin["needs"] = needs_of(Case.model_validate(data)) if known is None else known
    return Staged(design, folder, data, origin)


class Staging:
    """The inputs for some designs, worked out without touching the folder, which the caller has locked.

    `models` overrides each case's own.
    """

    def __init__(
        self,
        entries: Sequence[Entry],
        out: Path,
        models: Sequence[str] | None = None,
        claims: bool = False,
        units: str = "si",
    ) -> None:
        taken = set(_RESERVED)
        self.out, self.designs = out, [_placed(entry, out, models, taken) for entry in entries]
        self._inputs: dict[Path, Any] = {}
        cases = {}
        for staged in self.designs:
            alias = alias_of(staged.folder)
            if staged.data is not None:
                case = Case.model_validate(staged.data)
                given = _given(case, staged.data)
                self._inputs |= {Path(alias, layout.GIVEN): given, Path(alias, layout.CASE): staged.data}
                cases[alias] = _jobs(staged, case, given)
        listing = digest(*(json_text([staged.folder.name, staged.origin]) for staged in self.designs))
        stamps = code_stamps() | {"designs": listing}
        stamps |= {step: digest(stamps[step], units) for step in ("pictures", "report")}
        self._inputs |= {layout.STAMPS / name: stamp for name, stamp in stamps.items()}
        several = len(entries) > 1 or any(entry.design.values for entry in entries)
        self.has_index = several or claims or any((out / name).exists() for name in layout.INDEX_OUT)
        self._inputs[layout.MANIFEST] = {"cases": cases, "index": self.has_index, "claims": claims, "units": units}

    def write(self) -> None:
        """An input that is already there keeps its date. Designs with no valid case lose their results."""
        for staged in self.designs:
            if staged.data is None:
                retire(staged.folder)
            write_json(staged.folder / layout.ORIGIN, staged.origin)
            link_alias(staged.folder)
            forget_problems(staged.folder, staged.folder / layout.LOGS)
            drop_spoilt_outputs(staged.folder, staged.fingerprint)
            for leftover in staged.folder.glob(f".*{PARTIAL}"):
                leftover.unlink(missing_ok=True)
        forget_problems(self.out, self.out / layout.STATE)
        _retire_orphans(self.designs, self.out, {staged.origin["origin"] for staged in self.designs})
        for path, data in self._inputs.items():
            write_json(self.out / path, data)

    def rehearse(self, scratch: Path) -> None:
        """Writes the inputs that would change to `scratch`, where a dry run reads them instead."""
        for path, data in self._inputs.items():
            if read_text(self.out / path) != json_text(data):
                write_json(scratch / path, data)
