"""The verdict on record for each claim, which a change of the code must not move unnoticed."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

ON_RECORD = Path(__file__).with_name("verdicts.json")


def verdicts_of(claims: Sequence[Mapping[str, Any]]) -> dict[str, str]:
    """Return each claim's verdict, by its paper and its wording."""
    return {f"{claim['paper']}: {claim['claim']}": claim["verdict"] for claim in claims}


def changed_verdicts(claims: Sequence[Mapping[str, Any]]) -> list[str]:
    """Return a line for each claim whose verdict differs from the one on record."""
    recorded = json.loads(ON_RECORD.read_bytes())
    now = verdicts_of(claims)
    changed = [key for key in {**recorded, **now} if recorded.get(key) != now.get(key)]
    return [f"Changed: {key}: '{recorded.get(key)}' is on record, and now it is '{now.get(key)}'" for key in changed]


def tally(claims: Sequence[Mapping[str, Any]]) -> list[str]:
    """Return one line for each paper, with the number of its claims that have each verdict."""
    papers = {
        paper: Counter(claim["verdict"] for claim in claims if claim["paper"] == paper)
        for paper in dict.fromkeys(claim["paper"] for claim in claims)
    }
    return [
        f"{paper}: " + ", ".join(f"{count} {verdict}" for verdict, count in sorted(counts.items()))
        for paper, counts in papers.items()
    ]
