"""The verdict on record for each claim, which a change of the code must not move unnoticed."""

import json
from collections import Counter
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

ON_RECORD = Path(__file__).with_name("verdicts.json")


def verdicts_of(claims: Sequence[Mapping[str, Any]]) -> dict[str, str]:
    return {f"{claim['paper']}: {claim['claim']}": claim["verdict"] for claim in claims}


def changed_verdicts(claims: Sequence[Mapping[str, Any]]) -> list[str]:
    recorded, found = json.loads(ON_RECORD.read_bytes()), verdicts_of(claims)
    changed = [key for key in {**recorded, **found} if recorded.get(key) != found.get(key)]
    return [f"Changed: {key}: '{recorded.get(key)}' is on record, and now it is '{found.get(key)}'" for key in changed]


def tally(claims: Sequence[Mapping[str, Any]]) -> list[str]:
    """One line for each paper."""
    papers = {
        paper: Counter(c["verdict"] for c in claims if c["paper"] == paper)
        for paper in dict.fromkeys(c["paper"] for c in claims)
    }
    return [
        f"{paper}: " + ", ".join(f"{count} {verdict}" for verdict, count in sorted(counts.items()))
        for paper, counts in papers.items()
    ]
