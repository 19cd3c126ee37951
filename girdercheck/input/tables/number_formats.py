"""The plain number formats (ECMA-376, part 1, 18.8.31), and the text that they add to a cell's value.

A plain format shows the number as it is, or in per cent, with fixed text around it. Any other is refused.
"""

import re
from functools import cache
from typing import NamedTuple

from girdercheck.input.tables.sheet import Cell, Unreadable

_COLOUR_OR_CONDITION = r"\[(?:Black|Blue|Cyan|Green|Magenta|Red|Yellow|Color ?\d+|[<>=][^\]]*)\]"
# Quoted or escaped text, a currency, padding, or a character that has no meaning in a format.
_AFFIX = rf'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|_.|\*\D|{_COLOUR_OR_CONDITION}|([^\d#?@.,;"\\\[_*bdeghmsy])'
_GROUPED_DIGITS = r"""[#0?]+(?:(?:,|\\?[ \xa0\u202f'’]|"[ '’]")[#0?]+)*"""
_DIGITS = rf"General|@|(?:{_GROUPED_DIGITS}(?:\.[#0?]*)?|\.[#0?]+)(?:E[+-]0+|/[#?\d]+)?"
_SECTION = re.compile(rf"(?P<before>(?:{_AFFIX})*+)(?P<digits>{_DIGITS})?(?P<after>(?:{_AFFIX})*+)(?:;|\Z)", re.I)
_NO_MEANING = " \xa0()+-−–—$€£¥"  # padding, signs, which the value has, and currencies


class _Section(NamedTuple):
    """What a format shows for positive numbers, negative ones, zero or text."""

    before: str
    digits: str
    after: str
    scale: float
    has_sign: bool
    is_red: bool


def _printed(affix: str) -> str:
    """Return the text that the part of a format before or after the digits shows."""
    return "".join("".join(groups) for groups in re.findall(_AFFIX, affix, re.I))


@cache
def _sections(number_format: str) -> tuple[_Section, ...]:
    """Split a number format into its sections. Empty if the format is not plain."""
    sections = []
    start = 0
    while match := _SECTION.match(number_format, start):
        before, after = _printed(match["before"]), _printed(match["after"])
        per_cent = sum(groups[-1] == "%" for groups in re.findall(_AFFIX, match["before"] + match["after"], re.I))
        has_sign = bool(re.search("[-−–—(]", before)) or after.strip().endswith("-")
        before, after = before.strip(_NO_MEANING), after.strip(_NO_MEANING)
        if re.search(r"[\d.,]$", before) or re.match(r"[\d.,]", after):
            break
        is_red = "[red]" in match[0].lower()
        sections.append(_Section(before, match["digits"] or "", after, 100.0**per_cent, has_sign, is_red))
        if match.end("after") == len(number_format):
            return tuple(sections)
        start = match.end()
    return ()


def _section_showing(value: float, number_format: str) -> _Section | None:
    """Return the section of a format that shows `value`; None unless it shows the value's own digits and sign."""
    if not _sections(number_format):
        return None
    sections = [part for part in _sections(number_format)[:3] if part.digits != "@"] or [*_sections("General")]
    looks = {(part.before, bool(part.digits), part.after, part.scale, part.has_sign) for part in sections}
    if re.search(r"\[[<>=]", number_format) and len(looks) > 1:
        return None
    if value == 0 and len(sections) == 3:
        zero = sections[2]
        is_a_dash = zero.has_sign and not (zero.before or zero.after)
        return sections[0] if is_a_dash or zero.digits.strip("?") else None
    has_its_own = value < 0 and len(sections) > 1
    section = sections[has_its_own]
    shows_its_sign = section.has_sign or section.is_red if has_its_own else not section.has_sign
    return section if section.digits and shows_its_sign else None


def _not_plain(stored: str, number_format: str) -> Unreadable:
    why = f"holds {stored}, which its number format {number_format} may show as something else: use a plain format"
    return Unreadable(why, stored)


def shown_number(value: float, number_format: str) -> Cell:
    """Return a number as its format shows it, but with all its digits.

    80 in `0 "kN"` is `80 kN`, 0.04 in `0%` is `4 %`, and 0.5 in `0.0" %"` is `0.5 %`.
    """
    section = _section_showing(value, number_format or "General")
    if section is None:
        return _not_plain(f"{value:.15g}", number_format)
    return f"{section.before}{value * section.scale:.15g} {section.after}".strip()


def shown_text(text: str, number_format: str) -> Cell:
    """Return text as its format shows it: `80` in `@ "kN"` is `80 kN`.

    A format without a section for text leaves it as it is.
    """
    sections = _sections(number_format)
    if for_text := next((section for section in sections if section.digits == "@" and not section.has_sign), None):
        return f"{for_text.before}{text} {for_text.after}".strip()
    is_rewritten = number_format.count(";") > 2 or "@" in number_format.removesuffix(";@")
    return _not_plain(text, number_format) if is_rewritten else text
