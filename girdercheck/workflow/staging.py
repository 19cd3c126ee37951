"""Turns designs into the workflow's inputs: their cases, digests of the code, and a manifest of the files wanted."""

import os
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from girdercheck.input.designs import Design, read_designs
from girdercheck.input.schema import parse_case
from girdercheck.store import layout
from girdercheck.store.adoption import is_an_index, start_records
from girdercheck.store.files import (
    PARTIAL,
    is_own,
    json_text,
    read_json,
    read_text,
    refuse_what_is_in_the_way,
    remove_own,
    write_json,
    write_text,
)
from girdercheck.store.fingerprints import code_stamps, digest, fingerprint
from girdercheck.store.previous import refuse_if_open, retire
from girdercheck.store.problems import forget_problems
from girdercheck.workflow.dag import outputs_of
from girdercheck.workflow.folders import alias_of, folder_for, link_alias
from girdercheck.workflow.manifest import given_of, jobs_of
from girdercheck.workflow.resources import needs_of
from girdermodel.errors import Fault, InputError

_RESERVED = {*layout.PAPERS_OUT, *layout.INDEX_OUT}


@dataclass(frozen=True)
class Entry:
    """A design and the file it came from; None for one built in Python."""

    design: Design
    file: Path | None


@dataclass(frozen=True)
class Staged:
    """A design with its `folder`. `data` is the case as it is to be run, and `origin` records where it came from."""

    design: Design
    folder: Path
    data: dict[str, Any] | None
    origin: dict[str, Any]

    @property
    def fingerprint(self) -> str:
        """The digest of its input and of the code behind its numbers, which a fresh summary carries too."""
        return fingerprint(json_text(self.data))

    @property
    def wants_report(self) -> bool:
        """Whether it gets a report. The variants of a sweep get one only on request."""
        return self.design.sweep is None or self.design.sweep.reports


def entries_of(files: Iterable[Path], base: Path | None = None, encoding: str | None = None) -> list[Entry]:
    """Read the designs of some files. A file that cannot be used becomes one faulty design, so it stops no other."""
    entries = []
    for file in {file.resolve(): file for file in files}.values():
        try:
            entries += [Entry(design, file) for design in read_designs(file, base, encoding)]
        except InputError as error:
            entries.append(Entry(Design(file.stem, None, error.faults), file))
    return entries


def remarks_on(entries: Iterable[Entry]) -> list[str]:
    """Return the remarks on what was read of each file and what was skipped, each once."""
    return list(dict.fromkeys(remark for entry in entries for remark in entry.design.remarks))


def _origin(entry: Entry, out: Path) -> str:
    """Return the path of the design's file from the output folder, or on another Windows drive its absolute path."""
    if entry.file is None:
        return ""
    file, out = entry.file.resolve(), out.resolve()
    return Path(os.path.relpath(file, out) if file.drive == out.drive else file).as_posix()


def _folders_from(origins: Collection[str], out: Path) -> dict[Path, dict[str, Any]]:
    """Return the folders that girdercheck made for any of these files, with their records of origin."""
    records = {path: read_json(path) for path in out.glob(f"*/{layout.ORIGIN}")}
    return {path.parent: record for path, record in records.items() if record.get("origin") in origins and is_own(path)}


def retire_results_of(entries: Sequence[Entry], out: Path) -> None:
    """Set aside the results of files that no longer hold any valid design. The caller has locked `out`."""
    start_records(out)
    faults = {_origin(entry, out): [str(fault) for fault in entry.design.faults] for entry in entries}
    folders = _folders_from(faults, out)
    refuse_what_is_in_the_way(layout.previous_of(*folders))
    for folder, record in folders.items():
        retire(folder)
        write_json(folder / layout.ORIGIN, record | {"faults": faults[record["origin"]]})
        remove_own(*(out / name for name in layout.INDEX_OUT))


def _placed(entry: Entry, out: Path, models: Sequence[str] | None, taken: set[str]) -> Staged:
    """Give a design its folder, its data as it is to be run, and its record of origin."""
    design = entry.design
    data = design.case.as_data() if design.case else None
    if data is not None and models is not None:
        data["verify"] = data.get("verify", {}) | {"models": list(models)}
    source = _origin(entry, out)
    folder = folder_for(out, design.name, source, data, taken)
    origin = {"origin": source, "values": design.values, "faults": [str(fault) for fault in design.faults]}
    origin["name"] = design.name
    if design.remarks and entry.file:
        # By name alone, so that a run from another folder changes no result.
        origin["remarks"] = [remark.replace(str(entry.file), entry.file.name, 1) for remark in design.remarks]
    if design.sweep:
        origin["sweep"] = design.sweep.model_dump(mode="json", include={"quantity", "axes"})
    if data is not None:
        # Sizing the meshes would be most of a run that finds nothing to do.
        known = read_json(folder / layout.ORIGIN).get("needs") if read_json(folder / layout.CASE) == data else None
        origin["needs"] = needs_of(parse_case(data)) if known is None else known
    return Staged(design, folder, data, origin)


def _had_an_index(out: Path) -> bool:
    page = out / "index.html"
    return is_an_index(page) if page.exists() else bool(read_json(out / layout.MANIFEST).get("index"))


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
        self.out = out
        self.designs = [_placed(entry, out, models, taken) for entry in entries]
        self._files = [entry.file for entry in entries if entry.file]
        self._inputs: dict[Path, Any] = {}
        self._outputs: dict[Path, list[Path]] = {}
        cases = {}
        for staged in self.designs:
            if staged.data is not None:
                case = parse_case(staged.data)
                alias = alias_of(staged.folder)
                given = given_of(case, staged.data)
                self._inputs |= {staged.folder / layout.GIVEN: given, staged.folder / layout.CASE: staged.data}
                jobs = jobs_of(case, staged.data, staged.origin["needs"], staged.wants_report)
                cases[alias] = jobs | {"folder": staged.folder.name}
                self._outputs[staged.folder] = [out / name for name in outputs_of(staged.folder.name, jobs)]
        code = code_stamps() | {step: digest(code_stamps()[step], units) for step in ("pictures", "report")}
        several = len(entries) > 1 or any(entry.design.values for entry in entries)
        index = several or claims or _had_an_index(out)
        self._pages = [out / name for name in (*(layout.INDEX_OUT if index else ()), *(layout.PAPERS_OUT * claims))]
        listing = digest(*(json_text([staged.folder.name, staged.origin]) for staged in self.designs))
        self._inputs[out / layout.DESIGNS] = listing
        manifest = {"cases": cases, "code": code, "index": index, "claims": claims, "units": units}
        self._inputs[out / layout.MANIFEST] = manifest

    def _written_paths(self) -> Iterator[Path]:
        """Yield every path that the run may write, move or delete."""
        yield from (*self._inputs, *self._pages)
        for folder in (staged.folder for staged in self.designs):
            yield from (folder / layout.ORIGIN, folder / layout.ERROR, *layout.finals_of(folder))
            if folder in self._outputs:
                yield from (path for path in self._outputs[folder] if path.name != layout.PICTURES)
                yield from (folder / layout.LOGS / "compare.log", *layout.logs_in(folder), *layout.figures_in(folder))

    def _refuse_to_lose_a_file(self, orphans: Iterable[Path]) -> None:
        pages = [page for page in self._pages if page.exists()]
        if inputs := [file for file in self._files if file.exists() and any(map(file.samefile, pages))]:
            raise InputError(
                Fault((), "would be replaced by the results: use another --out", str(path)) for path in inputs
            )
        refuse_what_is_in_the_way([*self._written_paths(), *layout.previous_of(*orphans)])

    def _tidy(self, folder: Path) -> None:
        """Clear away files that Snakemake has no record of, that no rule makes any more, or that hold no result."""
        outputs = self._outputs[folder]
        given = folder / layout.GIVEN
        known = self.out / layout.KNOWN / digest(folder.name)
        if read_text(known) != digest(read_text(given)):
            retire(folder)
            remove_own(*(folder / name for name in layout.STEP_FILES))
        elif self._changes(given):
            remove_own(*{folder / name for name in layout.FE_FILES}.difference(outputs))
        remove_own(*(path for path in outputs if path.is_file() and not path.stat().st_size))
        if "problem" in read_json(folder / "pictures.json"):
            remove_own(folder / "pictures.json")
        for leftover in folder.glob(f"**/.[0-9]*{PARTIAL}"):
            leftover.unlink()
        write_json(given, self._inputs[given])
        if read_text(known) != (mark := digest(read_text(given))):
            write_text(known, mark)

    def write(self) -> None:
        """Write the inputs into the output folder.

        Raises InputError, before anything changes, if a file that is not girdercheck's is in the way. An input that is
        already there keeps its date. Designs with no valid case lose their results, and so do rows and variants that
        their files no longer hold.
        """
        start_records(self.out)
        current = [staged.folder for staged in self.designs]
        earlier = _folders_from({staged.origin["origin"] for staged in self.designs} - {""}, self.out)
        orphans = {folder: earlier[folder] for folder in earlier.keys() - current}
        self._refuse_to_lose_a_file(orphans)
        invalid = [*orphans, *(folder for folder in current if folder not in self._outputs)]
        edited = [folder for folder in self._outputs if self._changes(folder / layout.CASE)]
        refuse_if_open(path for folder in (*invalid, *edited) for path in layout.finals_of(folder))
        for folder in invalid:
            retire(folder)
        for folder, record in orphans.items():
            write_json(folder / layout.ORIGIN, record | {"withdrawn": True})
        for staged in self.designs:
            write_json(staged.folder / layout.ORIGIN, staged.origin)
            link_alias(staged.folder)
            forget_problems(staged.folder)
        for folder in self._outputs:
            self._tidy(folder)
        forget_problems(self.out / layout.STATE)
        for path, data in self._inputs.items():
            write_json(path, data)

    def _changes(self, path: Path) -> bool:
        return read_text(path) != json_text(self._inputs[path])

    def rehearse(self, scratch: Path) -> None:
        """Write the inputs that would change to `scratch`, where a dry run reads them instead."""
        for path in filter(self._changes, self._inputs):
            folder = alias_of(path.parent) if path.parent in self._outputs else layout.STATE
            write_json(scratch / folder / path.name, self._inputs[path])
