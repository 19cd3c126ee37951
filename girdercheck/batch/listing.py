"""Every design in an output folder, with its fresh results if it has any."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from girdercheck.store import layout
from girdercheck.store.files import read_json, read_text
from girdercheck.summary import Summary


@dataclass(frozen=True)
class Listed:
    """One design of an output folder.

    `origin` is its file, and `values` are what its row or variant sets. `sweep` holds a variant's plot settings.
    `message` says why it has no summary or no report, and `link` leads to its report.
    """

    name: str
    origin: str
    values: dict[str, str]
    sweep: dict[str, Any] | None
    summary: Summary | None
    status: str
    message: str
    link: str
    remarks: list[str]


def _listed(folder: Path, record: dict[str, Any]) -> Listed:
    data = read_json(folder / "summary.json")
    summary = Summary.model_validate(data) if data else None
    status = "bad input" if record["faults"] else "done" if summary else "not computed"
    return Listed(
        name=folder.name,
        origin=record["origin"],
        values={
            key: value if isinstance(value, str) else json.dumps(value).replace('"', "")
            for key, value in record["values"].items()
        },
        sweep=record.get("sweep"),
        summary=summary,
        status=status,
        message="\n".join(record["faults"]) or read_text(folder / layout.ERROR),
        link=f"{folder.name}/report.html" if (folder / "report.html").exists() else "",
        remarks=record.get("remarks", []),
    )


def designs_in(out: Path) -> list[Listed]:
    """List the designs of an output folder, in the order in which a person would sort their names."""

    def naturally(path: Path) -> list[str]:
        return [part.zfill(12) if part.isdigit() else part for part in re.split(r"(\d+)", path.parent.name.casefold())]

    records = {path.parent: read_json(path) for path in sorted(out.glob(f"*/{layout.ORIGIN}"), key=naturally)}
    return [
        _listed(folder, record)
        for folder, record in records.items()
        if "faults" in record and not record.get("withdrawn")
    ]
