"""Paragraphs and columns of text, within 80 columns whether they go to a terminal, a pipe or a file."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from itertools import zip_longest

from rich.cells import cell_len, chop_cells
from rich.text import Text

from girdercheck.terminal.streams import console, spelt_out

WIDTH = 80
_NARROWEST = 72  # that the columns need. A terminal narrower still breaks the lines itself
_GUTTER = 2
# Where a line may break, from the best choice down. The first keeps "x = 3000 mm" together.
_BREAKS = (re.compile(r"(?<= )(?<![=\d] )(?!=)"), re.compile(r"(?<=[ /\\])"))

Cell = str | Text


def _pieces(text: str, width: int, breaks: Sequence[re.Pattern[str]]) -> Iterator[str]:
    """Split a text at the best of the `breaks` that leave no piece wider than `width`."""
    if cell_len(text.rstrip(" ")) <= width and len(breaks) < len(_BREAKS):
        yield text
    elif breaks:
        for piece in breaks[0].split(text):
            yield from _pieces(piece, width, breaks[1:])
    else:
        yield from chop_cells(text, width)


def wrapped(text: str, width: int) -> list[str]:
    """Break a text into lines of at most `width` columns. A wide character, as in Chinese, takes two."""
    lines = []
    for paragraph in text.replace("\t", " ").split("\n"):
        lines.append("")
        for piece in _pieces(paragraph, width, _BREAKS):
            if cell_len(lines[-1] + piece.rstrip(" ")) > width:
                lines.append("")
            lines[-1] += piece
    return [line.rstrip(" ") for line in lines]


class Screen:
    """The standard output. A cell that is a `Text` keeps its style."""

    def __init__(self) -> None:
        self._console = console()
        self.width = min(max(self._console.width, _NARROWEST), WIDTH) if self._console.is_terminal else WIDTH

    def _shown(self, cell: Cell) -> str:
        return spelt_out(str(cell), self._console.encoding)

    def _row(self, cells: Sequence[Cell], widths: Sequence[int], indent: int, gutter: int = _GUTTER) -> None:
        columns = [wrapped(self._shown(cell), width) for cell, width in zip(cells, widths, strict=True)]
        for parts in zip_longest(*columns, fillvalue=""):
            line = Text(" " * indent)
            for cell, part, width in zip(cells, parts, widths, strict=True):
                line.append(part, cell.style if isinstance(cell, Text) else None)
                line.append(" " * (width - cell_len(part) + gutter))
            line.rstrip()
            self._console.print(line)

    def paragraph(self, text: Cell = "", indent: int = 0) -> None:
        """Print a text on as many lines as it needs; without one, an empty line."""
        self._row([text], [self.width - indent], indent)

    def heading(self, text: str) -> None:
        """Start a new part."""
        self.paragraph()
        self.paragraph(Text(text, "bold"))

    def items(self, heading: str, texts: Collection[str]) -> None:
        """Print a list under its heading, unless it is empty."""
        if texts:
            self.heading(heading)
        for text in texts:
            self._row(["-", text], [1, self.width - 4], indent=2, gutter=1)

    def columns(self, rows: Sequence[Sequence[Cell]], indent: int = 0) -> None:
        """Print rows in aligned columns. The widest columns give way, and their cells run over several lines."""
        widths = [
            max(1, *(cell_len(line) for cell in column for line in self._shown(cell).split("\n")))
            for column in zip(*rows, strict=True)
        ]
        while indent + sum(widths) + _GUTTER * (len(widths) - 1) > self.width:
            widths[widths.index(max(widths))] -= 1
        for row in rows:
            self._row(row, widths, indent)


def say(texts: Iterable[str]) -> None:
    """Print each text as a paragraph."""
    screen = Screen()
    for text in texts:
        screen.paragraph(text)
