"""What one case's report is made from."""

from pathlib import Path

from girdercheck.case.case import Case
from girdercheck.planning.comparison import plan
from girdercheck.report.document import Block, Figure
from girdercheck.report.units import Units
from girdercheck.report.words import Words
from girdercheck.rules.registry import rules_of
from girdercheck.store import layout
from girdercheck.store.files import read_json
from girdercheck.summary import Summary
from girdermodel.comparison.analytic_result import AnalyticResult
from girdermodel.comparison.fe_result import FeResult


class Results:
    """A case with its rule set, and all that a run left in its folder. `solved` is by FE model."""

    def __init__(self, folder: Path, case: Case, units: Units) -> None:
        self.folder = folder
        self.case = case
        self.units = units
        self.words = Words.of_case(case, units)
        self.rules = rules_of(case)
        self.comparison = plan(self.rules)
        self.summary = Summary.from_stored(read_json(folder / "summary.json"))
        self.analytic = AnalyticResult.from_stored(read_json(folder / "analytic.json"))
        self.solved = {
            model: FeResult.from_stored(read_json(folder / f"{model}.json")) for model in case.verify.fe_models
        }
        self.pictures = read_json(folder / "pictures.json") if self.solved else {}

    @property
    def main_section(self) -> str:
        """Where the section lies that the report draws and lists, in words."""
        girder = self.case.girder
        return "the root" if girder.support == "cantilever" else self.units.coordinate(girder.main_section_x)

    def figure(self, name: str) -> Path:
        """Return the path of the plot of that name."""
        return self.folder / layout.FIGURES / f"{name}.svg"

    def pictured(self, group: str) -> list[Block]:
        """Return the 3-D pictures of one group, such as those of buckling."""
        return [Figure(self.folder / path, caption) for path, caption in self.pictures.get(group, [])]
