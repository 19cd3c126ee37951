"""The verification report of one case: a first page that stands alone, and then the calculation."""

import re
import shutil
from collections.abc import Callable
from pathlib import Path
from typing import Any

import yaml

from girdercheck.case.case import Case
from girdercheck.report import comparison_parts, proof_parts
from girdercheck.report.banners import SUBJECTS, banners, other_warnings
from girdercheck.report.calculations import bars
from girdercheck.report.collapse_parts import collapse
from girdercheck.report.dimensioned_drawing import draw_girder
from girdercheck.report.document import Block, Document, Figure, Front, Items, Listing, Paragraph, Section
from girdercheck.report.formatting import section_text
from girdercheck.report.html_and_pdf import write_html, write_pdf
from girdercheck.report.method import BASES, FE_METHOD, METHOD
from girdercheck.report.proof_parts import Topic
from girdercheck.report.results import Results
from girdercheck.report.units import Units
from girdercheck.store import layout
from girdercheck.store.files import publishing, read_json, remove_own
from girdercheck.store.fingerprints import ABSENT

_LONG_QUANTITY = re.compile(r"(\d+\.\d{9,}) ([\w/]+)")


def _warnings(results: Results) -> list[str]:
    """List the warnings that the first page does not state itself."""
    summary = results.summary
    others = (text for text in other_warnings(summary) if text != results.rules.caveat)
    worded = [results.words.text(text, summary.quantities) for text in others]
    return [*worded, *filter(None, [results.pictures.get("problem")])]


def _front(results: Results, warnings: list[str]) -> Front:
    case = results.case
    summary = results.summary
    comparison = results.comparison
    units = results.units
    draw_girder(case, comparison.cases[comparison.first_case], units, results.figure("girder"))
    load_case = units.printed(comparison.first_case)
    caption = f"Section at {results.main_section} and elevation, in {units.name('mm')}, "
    caption += f"with the load case “{load_case}”."
    statements = [results.rules.caveat] if results.rules.caveat else []
    if warnings:
        statements.append(f"Read the {f'{len(warnings)} warnings' if warnings[1:] else 'warning'} in part 1.")
    lists = {
        "Assumed": [results.words.text(text) for text in summary.assumed],
        "Not checked": [results.words.text(text) for text in summary.not_checked],
    }
    shown = {heading: items for heading, items in lists.items() if items}
    return Front(statements, bars(summary.checks, results.words), Figure(results.figure("girder"), caption), shown)


def _method(results: Results) -> list[Block]:
    return [Items(METHOD + (BASES if results.rules.covers else []) + (FE_METHOD if results.solved else []))]


def _rounded(value: Any) -> Any:
    """Round every number of a case to seven digits, which drops the long tails that a change of units leaves."""
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list):
        return list(map(_rounded, value))
    if isinstance(value, str) and (quantity := _LONG_QUANTITY.fullmatch(value)):
        return f"{float(quantity[1]):.7g} {quantity[2]}"
    return float(f"{value:.7g}") if isinstance(value, float) else value


def _inputs(results: Results) -> list[Block]:
    stored = read_json(results.folder / layout.CASE)
    data = {key: value if key in layout.TEXT_KEYS else _rounded(value) for key, value in stored.items()}
    text = yaml.safe_dump(data, sort_keys=False, allow_unicode=True, default_flow_style=None, width=110)
    blocks: list[Block] = [Paragraph("The case as it was read, in N, mm and MPa:"), Listing(text)]
    if listed := results.rules.listed_constants():
        constants = ", ".join(f"{name} {value:.6g}" for name, value in listed.items())
        blocks.append(Paragraph(f"Constants of the crane: {constants}."))
    versions = ", ".join(f"{name} {version}" for name, version in results.summary.versions.items() if version != ABSENT)
    return [*blocks, Paragraph(f"Versions: {versions}.")]


def _document(results: Results) -> Document:
    case = results.case
    summary = results.summary
    units = results.units
    warnings = _warnings(results)
    parts: dict[str, Callable[[Results], list[Block]]] = {
        "Warnings": lambda _: [Items(warnings)] if warnings else [],
        "Ways to fail": proof_parts.ways_to_fail,
        "Data": proof_parts.data,
        "Loads": proof_parts.loads,
        "Section properties": proof_parts.section,
        "Moments, shears and reactions": proof_parts.forces,
        "The governing place": proof_parts.along_the_span,
        "Checks of the rule set": lambda results: proof_parts.checks(results, Topic.RULES),
        "Fatigue": proof_parts.fatigue,
        "Search of the whole girder": lambda results: proof_parts.checks(results, Topic.SEARCH),
        "Collapse": collapse,
        "Camber and wheel loads": proof_parts.for_the_builder,
        "Cost": comparison_parts.cost,
        "Optimum": comparison_parts.optimum,
        "Formulas against FE" if results.solved else "Results of the formulas": comparison_parts.comparison,
        "Where the differences come from": comparison_parts.causes,
        "Taper": comparison_parts.taper,
        "One cell against several": comparison_parts.single_cell,
        "Buckling and vibration": comparison_parts.stability,
        "FE models": comparison_parts.models,
        "Method": _method,
        "Inputs and versions": _inputs,
    }
    sizes = section_text(case.girder.section.model_dump(exclude_none=True), units.size)
    fields = {
        "Project": case.project,
        "Case": summary.case,
        "Section": f"{sizes}; {case.material.name}; {SUBJECTS[summary.subject]}",
        "Author": case.author,
        "Checker": case.checker,
        "Fingerprint": summary.fingerprint,
    }
    return Document(
        title=case.title or summary.case,
        sections=[Section(heading, blocks) for heading, part in parts.items() if (blocks := part(results))],
        fields=fields,
        banners=banners(summary, results.words),
        footer=f"girdercheck {summary.versions['girdercheck']}, fingerprint {summary.fingerprint}",
        front=_front(results, warnings),
    )


def write_reports(folder: Path, case: Case, units: Units) -> None:
    """Write a case's report.pdf and report.html. The page comes last, since its presence marks the case as done."""
    remove_own(*layout.figures_in(folder))
    for picture in (folder / layout.PICTURES).glob("*.png") if case.verify.fe_models else ():
        with publishing(folder / layout.FIGURES / picture.name) as scratch:
            shutil.copyfile(picture, scratch)
    document = _document(Results(folder, case, units))
    write_pdf(document, folder / "report.pdf")
    write_html(document, folder / "report.html")
