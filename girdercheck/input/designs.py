"""Every design that a file holds: one case, the variants of a sweep, or the rows of a table."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cache, partial
from pathlib import Path
from typing import Any

from girdercheck.case.case import Case, Sweep
from girdercheck.input.key_paths import get_path, load_around, set_path
from girdercheck.input.sweep import sweep_faults, sweep_remarks, variants, with_values
from girdercheck.input.tables.columns import BASE, NAME, NOTE
from girdercheck.input.tables.rows import Row, read_table
from girdercheck.input.tables.sheet import Unreadable, text_of
from girdercheck.input.text import read_text, refusal
from girdercheck.input.validation import validated
from girdercheck.input.yaml_source import Source, parse_yaml
from girdermodel.errors import Fault, InputError, KeyPath

TABLE_SUFFIXES = (".csv", ".tsv", ".xlsx", ".xlsm")


@dataclass(frozen=True)
class Design:
    """One design of a file: its case, or the faults that keep it from being one.

    `values` are what its row or variant sets, and `remarks` say what was read of its file, and what was not.
    """

    name: str
    case: Case | None
    faults: tuple[Fault, ...] = ()
    values: dict[str, Any] = field(default_factory=dict)
    sweep: Sweep | None = None
    remarks: tuple[str, ...] = ()


def _source_of(path: Path, encoding: str | None) -> Source:
    return parse_yaml(read_text(path, encoding), str(path))


def _attempt(name: str, source: Source, label: str = "") -> Design:
    """Validate a source into a design. `label` is added to the message of each fault."""
    try:
        return Design(name, validated(source))
    except InputError as error:
        return Design(name, None, tuple(replace(fault, message=fault.message + label) for fault in error.faults))


def load_case(path: Path, encoding: str | None = None) -> Case:
    """Read one case from a YAML file. Raises InputError with every fault."""
    return validated(_source_of(path, encoding))


def _case_file(path: Path, encoding: str | None) -> list[Design]:
    """Return the one design of a YAML file, or each variant of its sweep."""
    source = _source_of(path, encoding)
    case = validated(source)
    if case.sweep is None:
        return [Design(path.stem, case)]
    if faults := sweep_faults(case.sweep):
        raise InputError(map(source.located, faults))
    remarks = tuple(f"{path}: {remark}" for remark in sweep_remarks(case.sweep))
    designs = []
    for number, values in enumerate(variants(case.sweep), 1):
        name = f"{path.stem}-{number:03d}"
        design = _attempt(name, replace(source, data=with_values(source.data, values)), f" (variant {name})")
        designs.append(replace(design, values=values, sweep=case.sweep, remarks=remarks))
    return designs


def _set_cells(source: Source, row: Row) -> None:
    """Write a row's cells into the source's data.

    Shorter paths go first, so that a column for one key refines a column for its block.
    """
    displaced_weights: set[KeyPath] = set()
    for column, cell in sorted(row.cells, key=lambda pair: len(pair[0].paths[0]) if pair[0].paths else 0):
        try:
            if not column.paths:
                raise ValueError("holds a value under no header: name the column, or check the row's separators")
            if isinstance(cell, Unreadable) and column.paths != (NOTE,) and not (column.is_free_text and cell.text):
                raise ValueError(cell.why)
            for key in column.paths if column.takes_values else ():
                if (load := load_around(key[:-1])) and isinstance(get_path(source.data, load), str):
                    displaced_weights.add(load[:-1])
                source.data = set_path(source.data, key, column.value(text_of(cell)))
        except ValueError as error:
            source.faults += [Fault(key, str(error), row.file, row.line) for key in column.paths or [()]]
    # A patch made from columns joins the base's own weight, and does not take its place.
    for key in displaced_weights:
        if not any(isinstance(load, str) for load in get_path(source.data, key)):
            source.data = set_path(source.data, key, [*get_path(source.data, key), "self_weight"])


def _row(path: Path, row: Row, base: Path | None, source_of: Callable[[Path], Source]) -> Design:
    """Return the design of one row of a table: its base case with the row's cells written over it."""
    texts = {column.paths[0]: text for column, cell in row.cells if column.paths and (text := text_of(cell))}
    name = texts.get(NAME) or f"{path.stem}-row-{row.line}"
    label = f" (design '{name}')"
    base = path.parent / texts[BASE] if BASE in texts else base
    try:
        shared = source_of(base) if base else None
        if shared and (shared.faults or not isinstance(shared.data, dict)):
            validated(shared)
    except InputError as error:
        return Design(name, None, (Fault(("base",), f"{error}{label}", row.file, row.line),))
    source = Source(row.file, (shared.data if shared else {}) | {"title": name}, {(): row.line})
    _set_cells(source, row)
    if "sweep" in source.data:
        source.faults.append(
            Fault(("sweep",), "a row cannot hold a sweep: run it from a YAML file", row.file, row.line)
        )
    design = _attempt(name, source, label)
    # What an unreadable cell would have given is not missing as well.
    unread = {fault.path[:depth] for fault in source.faults for depth in range(1, len(fault.path) + 1)}
    faults = tuple(fault for fault in design.faults if not (fault.path in unread and fault.is_an_omission))
    shown = {
        column.header: column.shown(text_of(cell))
        for column, cell in row.cells
        if column.paths not in ((), (NAME,)) and text_of(cell)
    }
    return replace(design, faults=faults, values=shown)


def _table(path: Path, base: Path | None, encoding: str | None) -> list[Design]:
    table = read_table(path, encoding)
    source_of = cache(partial(_source_of, encoding=encoding))
    return [replace(_row(path, row, base, source_of), remarks=tuple(table.remarks)) for row in table.rows]


def read_designs(path: Path, base: Path | None = None, encoding: str | None = None) -> list[Design]:
    """Read every design in a YAML file, a CSV file or a workbook. `base` is the case that a table's rows start from.

    Raises InputError if the file as a whole is unusable. A bad row or variant only carries its faults.
    """
    if path.suffix.lower() in (".xls", ".ods"):
        raise refusal(path, "is a kind of workbook that is not read: save it as .xlsx or .csv")
    if path.suffix.lower() in TABLE_SUFFIXES:
        return _table(path, base, encoding)
    remarks = [f"{path}: --base has no effect on it, as that is for the rows of a table."] if base else []
    return [replace(design, remarks=(*design.remarks, *remarks)) for design in _case_file(path, encoding)]
