"""The claims ledger: claims.json and its page."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from girdercheck.batch.listing import Listed, designs_in
from girdercheck.claims import jovanovic, kovacs, multicriterion, paper_case, savkovic, tepic
from girdercheck.claims.record import tally
from girdercheck.report.document import Cell, Document, Items, Paragraph, Section, table
from girdercheck.report.formatting import number, percent
from girdercheck.report.html_and_pdf import write_html
from girdercheck.store.files import write_json
from girdercheck.summary import Summary

_PAPERS = (tepic, savkovic, multicriterion, kovacs, jovanovic)
_TONES = {"reproduced": "good", "not reproduced": "bad", "not checkable": "", "fitted": ""}
_HEADERS = ["Claim", "Printed", "Computed", "Deviation", "Verdict", "Reason", "FE case"]
_RULES = (
    "A claim is reproduced if the recomputed value rounds to the printed one or is "
    "within 0.5 % of it, unless its reason "
    "says otherwise. One that needs a mended equation, or an input that the paper does not give, is marked as such. "
    "One whose constants were fitted to the very numbers in question counts as fitted, not as reproduced."
)


def all_claims(results: Mapping[str, Summary]) -> list[dict[str, Any]]:
    """Return the claims of all five papers as data. `results` holds the summaries of `paper_cases()`."""
    return [claim.as_data(paper.PAPER) for paper in _PAPERS for claim in paper.claims(results)]


def _paper_results(out: Path) -> dict[str, Listed]:
    """Return the finished designs in `out` by the name of their case file, whatever their folders are called."""
    done = [design for design in designs_in(out) if design.summary and design.origin]
    shipped = [
        listed for listed in done if (out / listed.origin).resolve() == paper_case(Path(listed.origin).stem).resolve()
    ]
    return {Path(design.origin).stem: design for design in (*done, *shipped)}


def _row(claim: Mapping[str, Any]) -> list[Cell | str]:
    printed = "" if claim["printed"] is None else f"{claim['printed']:g}"
    verdict = Cell(claim["verdict"], _TONES.get(claim["verdict"], "unsure"))
    link = Cell("report", link=claim["report"]) if claim["report"] else ""
    return [
        claim["claim"],
        printed,
        number(claim["computed"]),
        percent(claim["deviation"]),
        verdict,
        claim["reason"],
        link,
    ]


def write_ledger(out: Path) -> None:
    """Recompute every claim from the results in `out`, and write claims.json and claims.html there."""
    designs = _paper_results(out)
    claims = all_claims({name: design.summary for name, design in designs.items() if design.summary})
    for claim in claims:
        claim["report"] = designs[claim["case"]].link if claim["case"] in designs else None
    sections = [Section("Overview", [Paragraph(f"{len(claims)} claims. {_RULES}"), Items(tally(claims))])]
    for paper in _PAPERS:
        rows = [_row(claim) for claim in claims if claim["paper"] == paper.PAPER]
        sections.append(Section(paper.PAPER, [table(_HEADERS, rows, sortable=True)]))
    write_html(Document("The papers' claims, recomputed", sections), out / "claims.html")
    write_json(out / "claims.json", claims)
