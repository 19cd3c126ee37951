"""Stages a folder of cases for the root Snakefile."""

import atexit
import os
import sys
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from girdercheck.claims import paper_cases
from girdercheck.input.designs import TABLE_SUFFIXES
from girdercheck.workflow.arguments import only_looks
from girdercheck.workflow.dag import REHEARSAL
from girdercheck.workflow.locking import locked
from girdercheck.workflow.staging import Staging, entries_of, remarks_on
from girdermodel.errors import ComputeError, InputError
from girdermodel.phrases import printable


def stage_project(cases: Path, out: Path) -> ExitStack:
    """Stage every case under `cases` into `out`, with the claims ledger if its cases are among them.

    Returns what holds the folder's lock, which lasts as long as the caller keeps it.
    """
    files = sorted(path for path in cases.rglob("*") if path.suffix.lower() in (".yaml", ".yml", *TABLE_SUFFIXES))
    entries = entries_of(files)
    for remark in remarks_on(entries):
        print(printable(remark), file=sys.stderr)
    if faults := [fault for entry in entries for fault in entry.design.faults]:
        print(printable(str(InputError(faults))), file=sys.stderr)
        sys.exit(2)
    held = ExitStack()
    atexit.register(held.close)
    held.enter_context(locked(out, partial(print, file=sys.stderr)))
    staging = Staging(entries, out, claims={path.stem for path in paper_cases()} <= {path.stem for path in files})
    if only_looks(sys.argv[1:]):
        os.environ[REHEARSAL] = held.enter_context(TemporaryDirectory())
        staging.rehearse(Path(os.environ[REHEARSAL]))
    else:
        try:
            staging.write()
        except (InputError, ComputeError) as error:
            sys.exit(printable(str(error)))
    return held
