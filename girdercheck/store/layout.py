"""Names inside an output folder."""

import re
from pathlib import Path

STATE = Path(".girdercheck")
MANIFEST = STATE / "manifest.json"
DESIGNS = STATE / "designs.json"  # a digest of what the index says of the run's designs, beside their results
PROGRESS = STATE / "progress.log"
SNAKEMAKE_LOG = STATE / "snakemake.log"
REFUSAL = STATE / "refusal.json"  # why no job was started
WRITTEN = STATE / "written"  # a record for each file that girdercheck has written
# Among Snakemake's own records, so that they are lost together: for each case, which input they are of.
KNOWN = Path(".snakemake", "girdercheck")
PAPERS_OUT = ("claims.json", "claims.html")
INDEX_OUT = ("index.html", "results.xlsx")

# Inside each case's folder.
CASE = "case.json"  # the whole case as validated
GIVEN = "given.json"  # the same without what cannot change a number
TEXT_KEYS = ("title", "project", "author", "checker", "assumed", "paper", "sweep")  # which GIVEN leaves out
CHOSEN = "chosen.json"  # the same with the optimum's section
ORIGIN = "origin.json"
LOGBOOK = ".paths"  # the load paths that a collapse analysis has finished, until it has finished them all
PICTURES = ".pictures"  # the 3-D views, which the report copies to FIGURES
FIGURES = "figures"
LOGS = "logs"
ERROR = "error.txt"
PREVIOUS = "previous"
FINAL = ("summary.json", "report.html", "report.pdf")
FE_FILES = (
    *(
        f"{model}{suffix}"
        for model in ("shell", "solid")
        for suffix in (".json", ".msh", ".vtu", ".buckling.vtu", ".worst.vtu", ".vibration.vtu")
    ),
    *("equivalent.json", "single_cell.json", "single_cell.buckling.vtu", "collapse.json", "collapse.vtu"),
)
STEP_FILES = (CHOSEN, "sizing.json", "analytic.json", "pictures.json", *FE_FILES)

_FIGURE = re.compile(
    r"(girder|envelopes|utilisation|welds-\d+|closed-form|deflections|causes|equivalence|convergence|collapse)\.svg"
    r"|(shell|solid|single_cell)-(mesh|deformed|stress|worst|hot-spot|(buckling|vibration)-\d+)\.png"
    r"|collapse-(imperfection|shape|plastic)\.png"
)
_LOG = re.compile(
    r"(resolve|shell|solid|collapse|equivalent|single_cell|compare|pictures|report|claims|index)\.(log|error)"
)


def figures_in(folder: Path) -> list[Path]:
    """Return the files of a case's folder that are named like a report's figures."""
    return [path for path in folder.glob(f"{FIGURES}/*") if _FIGURE.fullmatch(path.name.lower())]


def logs_in(folder: Path) -> list[Path]:
    """Return the files of a case's folder that are named like a step's log."""
    return [path for path in folder.glob(f"{LOGS}/*") if _LOG.fullmatch(path.name.lower())]


def previous_of(*folders: Path) -> list[Path]:
    """Return the paths that the summaries and reports of these cases move to when they are outdated."""
    return [folder / PREVIOUS / name for folder in folders for name in FINAL]


def finals_of(folder: Path) -> list[Path]:
    """Return the paths of a case's summary and reports, both the present ones and the outdated."""
    return [*(folder / name for name in FINAL), *previous_of(folder)]
