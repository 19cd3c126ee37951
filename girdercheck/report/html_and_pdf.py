"""A document as one self-contained HTML file, and as a paginated PDF."""

import base64
import json
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import jinja2
import matplotlib
import typst

from girdercheck.report.document import Document, Viewer
from girdercheck.store.files import publishing, write_text

_TEMPLATES = Path(__file__).with_name("templates")
_MEDIA = {".svg": "image/svg+xml", ".png": "image/png"}


def _inline(path: Path) -> str:
    return f"data:{_MEDIA[path.suffix]};base64,{base64.b64encode(path.read_bytes()).decode()}"


def write_html(document: Document, path: Path) -> None:
    """Write a document as one HTML file that holds its figures, and so works offline."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(_TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters["inline"] = _inline
    write_text(path, environment.get_template("page.html").render(page=document))


@contextmanager
def _font_folders() -> Iterator[list[str]]:
    """Provide a folder with only the plots' own font, which every installation has.

    The font's own folder will not do: it also holds one with a box for every character.
    """
    with TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        for font in Path(matplotlib.get_data_path(), "fonts", "ttf").glob("DejaVuSans*.ttf"):
            shutil.copyfile(font, Path(folder, font.name))
        yield [folder]


def write_pdf(document: Document, path: Path) -> None:
    """Write a document as a PDF, without the 3-D view. Its figures must lie in or below the PDF's folder."""
    sections = [
        replace(section, blocks=[block for block in section.blocks if not isinstance(block, Viewer)])
        for section in document.sections
    ]
    data = json.dumps(
        asdict(replace(document, sections=sections)),
        default=lambda figure: f"/{figure.relative_to(path.parent).as_posix()}",
    )
    source: Any = (_TEMPLATES / "report.typ").read_bytes()
    with publishing(path) as scratch, _font_folders() as fonts:
        scratch.write_bytes(
            typst.compile(source, root=str(path.parent.resolve()), sys_inputs={"document": data}, font_paths=fonts)
        )
