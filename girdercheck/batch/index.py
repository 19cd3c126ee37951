"""The sortable index page of an output folder, and its workbook."""

from collections import Counter
from pathlib import Path

from girdercheck.batch.agreement import agreement_section
from girdercheck.batch.listing import Listed, designs_in
from girdercheck.batch.workbook import write_workbook
from girdercheck.report.banners import agreement_tone
from girdercheck.report.document import Block, Cell, Document, Figure, Items, Paragraph, Section, table, verdict_cell
from girdercheck.report.formatting import number, percent, utilisation_text
from girdercheck.report.html_and_pdf import write_html
from girdercheck.report.units import Units
from girdercheck.report.words import Words
from girdercheck.store import layout
from girdercheck.store.fingerprints import digest
from girdercheck.summary import Summary

_HEADERS = [
    "Case",
    "Title",
    "Design",
    "Utilisation",
    "Governing check",
    "Where",
    "Agreement",
    "Largest deviation",
    "In",
    "Area (mm²)",
    "Mass (t)",
]


def _design_cell(summary: Summary) -> Cell:
    if summary.outdated:
        return Cell(f"{summary.design} in format {summary.format}: run it again", "unsure")
    if summary.meets_rules and summary.design != "fail":
        return Cell(f"{summary.design}; meets {summary.rules}")
    return verdict_cell(summary.design)


def _row(design: Listed, out: Path) -> list[Cell | str]:
    summary = design.summary
    name = Cell(design.name, link=design.link)
    if summary is None:
        return [name, "", Cell(design.status, "bad"), *[""] * (len(_HEADERS) - 3)]
    words = Words.of_folder(out / design.name, Units())
    governing = ["", "", ""]
    if key := summary.governing_check:
        check = summary.checks[key]
        governing = [utilisation_text(check.utilisation), words.title(key, check), words.place(check.place)]
    worst = summary.worst_quantity
    deviation = summary.quantities[worst].deviation if worst else None
    return [
        name,
        summary.title if summary.title != design.name and design.sweep is None else "",
        _design_cell(summary),
        *governing,
        Cell(summary.agreement, agreement_tone(summary)),
        Cell(percent(deviation), order=None if deviation is None else abs(deviation)),
        worst or "",
        number(summary.area),
        number(summary.mass),
    ]


def _sweep_section(out: Path, origin: str, variants: list[Listed]) -> Section:
    from girdercheck.batch.maps import draw_map, map_of, unknown_settings

    blocks: list[Block] = [Paragraph(f"No plot. {text}") for text in unknown_settings(variants)]
    if not blocks and (sweep_map := map_of(variants)):
        path = out / layout.STATE / f"map-{digest(origin)}.svg"
        draw_map(sweep_map, path)
        caption = f"{len(sweep_map.published)} of {sweep_map.variants} variants are converged and shown."
        if len(sweep_map.refined):
            shares = (
                100 * sweep_map.share_within(values, sweep_map.tolerance)
                for values in (sweep_map.published, sweep_map.refined)
            )
            caption += (
                " Within the tolerance: {:.0f} % by the published model, "
                "{:.0f} % by the refined one; a cross marks the rest."
            ).format(*shares)
        blocks.append(Figure(path, caption))
    keys = list(variants[0].values)
    rows = [[*_row(variant, out), *(variant.values.get(key, "") for key in keys)] for variant in variants]
    return Section(f"Sweep {Path(origin).name}", [*blocks, table([*_HEADERS, *keys], rows, sortable=True)])


def _overview(designs: list[Listed], out: Path) -> Section:
    counts = Counter(design.summary.design if design.summary else design.status for design in designs)
    tally = ", ".join(f"{count} {verdict}" for verdict, count in counts.items())
    blocks: list[Block] = [Paragraph(f"{len(designs)} designs: {tally}.")]
    blocks += map(Paragraph, dict.fromkeys(remark for design in designs for remark in design.remarks))
    blocks.append(Paragraph("All results as a workbook", link="results.xlsx"))
    if (out / "claims.html").exists():
        blocks.append(Paragraph("The papers' claims, recomputed", link="claims.html"))
    return Section("Overview", blocks)


def write_index(out: Path) -> None:
    """Write index.html and results.xlsx for all designs in an output folder."""
    designs = designs_in(out)
    single = [design for design in designs if design.sweep is None]
    variants = [design for design in designs if design.sweep is not None]
    agreement = agreement_section(single, out / layout.STATE / "agreement.svg")
    sections = [*filter(None, [agreement]), _overview(designs, out)]
    if troubled := [design for design in designs if design.message or not design.summary]:
        problems = [f"{design.name}: {design.message or design.status}" for design in troubled]
        sections.append(Section("Problems", [Items(problems)]))
    if single:
        sections.append(Section("Designs", [table(_HEADERS, [_row(design, out) for design in single], sortable=True)]))
    for origin in dict.fromkeys(variant.origin for variant in variants):
        sections.append(_sweep_section(out, origin, [variant for variant in variants if variant.origin == origin]))
    write_workbook(designs, out / "results.xlsx")
    write_html(Document("Results", sections, footer="Click a column's heading to sort by it."), out / "index.html")
