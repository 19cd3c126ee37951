"""Names inside an output folder."""

from pathlib import Path

STATE = Path(".girdercheck")
MANIFEST = STATE / "manifest.json"
PROGRESS = STATE / "progress.log"
SNAKEMAKE_LOG = STATE / "snakemake.log"
STAMPS = STATE / "code"  # digests of what a step depends on beside its case
PAPERS_OUT = ("claims.json", "claims.html")
INDEX_OUT = ("index.html", "results.xlsx")

# Inside each case's folder.
CASE = "case.json"  # the whole case as validated
GIVEN = "given.json"  # the same without what cannot change a number
CHOSEN = "chosen.json"  # the same with the optimum's section
ORIGIN = "origin.json"
FE_STEMS = ("shell", "solid", "equivalent", "single_cell", "collapse")
LOGBOOK = ".paths"  # those that a collapse analysis has finished, until it has finished them all
PICTURES = ".pictures"  # the 3-D views, which the report copies to FIGURES
FIGURES = "figures"
GLYPH_WARNING = ".glyphs.txt"  # in FIGURES, if the PDF lacks any
LOGS = "logs"
ERROR = "error.txt"
PREVIOUS = "previous"
FINAL = ("summary.json", "report.html", "report.pdf")
