"""Regenerates the key reference, the JSON Schema, the sketches and the validation table."""

import json
import sys
from typing import Any

import pytest

from girdercheck.input.reference import json_schema, key_reference
from studies.pages import ROOT, fill, markdown_table
from studies.sketches.drawing import draw_sketches


class Benchmarks:
    """A pytest plugin that collects each benchmark's row of the validation table."""

    def __init__(self) -> None:
        self.rows: list[Any] = []

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        """Keep the rows that one test has recorded."""
        self.rows += [row for name, row in report.user_properties if name == "benchmark" and report.when == "call"]


def main() -> int:
    """Write the generated parts of the manual, and return the exit status of the benchmarks."""
    fill("keys.md", "make docs", key_reference())
    (ROOT / "docs" / "case.schema.json").write_text(json.dumps(json_schema(), indent=1) + "\n", encoding="utf-8")
    draw_sketches()
    benchmarks = Benchmarks()
    status = pytest.main(
        ["-q", "-n", "auto", str(ROOT / "tests" / "validation"), "-k", "not random and not shipped"],
        plugins=[benchmarks],
    )
    rows = [
        [
            source,
            name,
            f"{reference:.5g}",
            f"{computed:.5g}",
            f"{round(100 * (computed / reference - 1), 2) + 0.0:+.2f} %",
            f"{100 * within:.2g} %",
        ]
        for source, name, reference, computed, within in sorted(benchmarks.rows)
    ]
    if not status:
        fill(
            "validation.md",
            "make docs",
            markdown_table(["Source", "Benchmark", "Reference", "Computed", "Error", "Allowed"], rows),
        )
    return status


if __name__ == "__main__":
    sys.exit(main())
