"""Generated parts of the docs, which stand between two marker comments."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

ROOT = Path(__file__).parents[1]


def markdown_table(headers: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """Write a table in Markdown."""
    return "".join(f"| {' | '.join(row)} |\n" for row in [headers, ["---"] * len(headers), *rows])


def fill(page: str, marker: str, text: str) -> None:
    """Replace what stands between `<!-- marker -->` and `<!-- end -->` on a page of the docs."""
    path = ROOT / "docs" / page
    before, _, after = re.split(rf"(?s)(?<=<!-- {marker} -->\n)(.*?)(?=<!-- end -->)", path.read_text(encoding="utf-8"))
    path.write_text(before + text + after, encoding="utf-8")
