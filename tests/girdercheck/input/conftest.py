import openpyxl
import pytest

from girdercheck.input.designs import read_designs
from tests.support import save
from tests.tables import LOADED


@pytest.fixture
def sheet(tmp_path):
    """Reads these rows as a workbook, after `arrange` has had the sheet."""

    def read(rows, arrange=lambda page: None, base=LOADED):
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append(row)
        arrange(book.active)
        book.save(tmp_path / "t.xlsx")
        return read_designs(tmp_path / "t.xlsx", save(tmp_path / "base.yaml", base))

    return read


@pytest.fixture
def text(tmp_path):
    def read(content, base=LOADED, encoding=None):
        (tmp_path / "t.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_designs(tmp_path / "t.csv", save(tmp_path / "base.yaml", base), encoding)

    return read
