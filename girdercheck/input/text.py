"""Bytes to text, whatever the editor saved."""

import logging
from pathlib import Path

from girdermodel.errors import Fault, InputError

MOST_BYTES = 1_000_000


def refusal(file: Path | str, message: str, line: int | None = None) -> InputError:
    """Return the error that refuses a whole file, for the caller to raise."""
    return InputError([Fault((), message, str(file), line)])


def read_bytes(path: Path, most: int = MOST_BYTES) -> bytes:
    """Return a file's content. Raises InputError if it cannot be read, or has more than `most` bytes."""
    if not path.is_file():
        raise refusal(path, "is not a file" if path.exists() else "no such file")
    try:
        with path.open("rb") as stream:
            content = stream.read(most + 1)
    except OSError as error:
        raise refusal(path, f"cannot be read: {error.strerror}") from None
    if len(content) > most:
        raise refusal(path, f"is larger than the limit of {most / 1e6:g} MB")
    return content


def checked_encoding(name: str | None) -> str | None:
    """Return the name as it is. Raises InputError if it names no text encoding."""
    try:
        b"a,1\n".decode(name or "ascii", "ignore")
    except (LookupError, ValueError):
        message = f"'{name}' is no text encoding: write one such as cp1251, gb18030, cp932 or cp949"
        raise InputError([Fault(("encoding",), message)]) from None
    return name


def read_text(path: Path, encoding: str | None = None) -> str:
    """Return a file's text, with plain line ends. `encoding` names the code page of a file that is not Unicode."""
    import chardet

    content = read_bytes(path).removesuffix(b"\x1a")
    # Older code pages could turn a wrong guess into a wrong number: the Mac's no-break space is the К of Windows's Кн.
    guess = chardet.detect(
        content, encoding_era=chardet.EncodingEra.MODERN_WEB, max_bytes=MOST_BYTES, prefer_superset=True
    )["encoding"]
    if guess is None:
        raise refusal(path, "is not a text file, or holds control characters: save it as UTF-8")
    is_unicode = guess.lower().startswith("utf")
    chosen = guess if is_unicode else encoding or guess
    try:
        text = content.decode(chosen)
    except UnicodeError as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise refusal(path, f"is not valid {chosen}: save it as UTF-8", line) from None
    if not (is_unicode or encoding or content.isascii()):
        notice = "%s: is not UTF-8, so it is read as %s. If names look wrong, pass --encoding or save as UTF-8."
        logging.getLogger(__name__).warning(notice, path, guess)
    return text.replace("\r\n", "\n").replace("\r", "\n").removeprefix("\ufeff")
