"""The two output streams. Users' text goes in as plain text, never as markup or as a terminal's codes."""

import codecs
import io
import logging
import re
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.text import Text

from fem.computing.progress import Progress
from girdermodel.phrases import printable

_IN_ASCII = dict(zip("“”‘’−–×·²³⁴\N{NO-BREAK SPACE}", "\"\"''--x*234 ", strict=True)) | {
    "≤": "<=",
    "≥": ">=",
    "…": "...",
}


def _substitute(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    greek = re.fullmatch(r"GREEK SMALL LETTER (\w+)", unicodedata.name(character, ""))
    plain = greek[1].lower() if greek else _IN_ASCII.get(character)
    return plain or character.encode("ascii", "backslashreplace").decode(), error.start + 1


codecs.register_error("spell_out", _substitute)


def spelt_out(text: str, encoding: str) -> str:
    """Return the text as a stream of that encoding shows it: σ may become "sigma"."""
    return printable(text).encode(encoding, "spell_out").decode(encoding)


def spell_out_what_the_output_cannot_hold() -> None:
    """Make both streams spell out a character that their encoding lacks, rather than fail on it."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="spell_out")


def console(stderr: bool = False) -> Console:
    """Return a console that neither reads markup nor breaks lines."""
    return Console(stderr=stderr, markup=False, highlight=False, emoji=False, soft_wrap=True)


def echo(text: str) -> None:
    """Print another program's output with its lines as they are."""
    console().print(printable(text))


def complain(message: str) -> None:
    """Print to the error stream. No line is broken, so that editors and scripts find each `file:line: fault` whole."""
    console(stderr=True).print(printable(message))


class _Notices(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        complain(record.getMessage())


def show_notices() -> None:
    """Print the notices that reading a file gives, such as its code page."""
    logging.getLogger("girdermodel").addHandler(_Notices())


@contextmanager
def progress_display() -> Iterator[Progress]:
    """Show progress: on a terminal a spinner with the latest step, and in a log one line for each step."""
    screen = Console(stderr=True)
    if not screen.is_terminal:
        yield complain
        return
    with screen.status(Text("starting"), spinner="line" if screen.options.ascii_only else "dots") as status:
        yield lambda line: status.update(Text(printable(line)))
