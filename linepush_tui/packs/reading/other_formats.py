"""Telling a file that is no pack at all from a pack with a mistake in it."""

import re

from ...engine.errors import LinepushError
from .. import share

_ABOUT_PACKS = 'A pack is a TOML text file in which each level starts with a line [[level]]; "linepush edit" makes one.'
_AS_PLAIN_TEXT = "If you typed a pack into it, save that as plain text."
_TEAR_IT = '"linepush tear" makes a pack of it.'
# By Pillow's names for them. "BM" could open a grid, so the length of a bitmap's header is looked at too.
_IMAGES = {
    "PNG": rb"\x89PNG",
    "JPEG": rb"\xff\xd8\xff",
    "GIF": rb"GIF8[79]a",
    "BMP": rb"BM.{13}\0\0\0",
    "WEBP": rb"RIFF.{4}WEBP",
}
# How such a file begins. No valid TOML begins so.
_BINARY = {
    b"%PDF-": "a PDF",
    b"\x1f\x8b": "a compressed file",
    b"SQLite format 3\0": "a database",
}
_DOCUMENTS = {
    b"{\\rtf": "rich text",
    b"PK\x03\x04": "a ZIP archive or an office document",
    b"\xd0\xcf\x11\xe0": "an office document",
}
SAMPLE = 1 << 19
"""So many characters are enough to tell a file by, and keep the refusal of a huge one quick."""
# A header or a key that only a pack would have, even with a bracket or an equals sign missing.
_OF_A_PACK = (
    r"(?im)^[^\S\n]*+(?:\[++[^\S\n]*+level|levels?\]|\[colou?rs\]"
    r"|(?:start|goal|box|level|format)[^\S\n]*+=|(?:start|goal)[^\S\n]*+'')"
)
_HEADING = r"(?i)\s*+(?:(?:title|author|description)[^\S\n]*+=.*+\s*+|\[colors.*+\s*+|#(?:[^\S\n].*+)?\n\s*+)*+"


def no_pack(looks: str, advice: str = _ABOUT_PACKS) -> LinepushError:
    return LinepushError(f"is not a pack{looks and f': it looks like {looks}'}. {advice}")


def image_format(opening: bytes) -> str:
    """The format of an image that Linepush reads, by the first bytes of its file; otherwise the empty string."""
    return next((name for name, pattern in _IMAGES.items() if re.match(pattern, opening, re.DOTALL)), "")


def refuse_binary(data: bytes) -> None:
    if image_format(data):
        raise no_pack("a picture", _TEAR_IT)
    for openings, advice in ((_BINARY, _ABOUT_PACKS), (_DOCUMENTS, _AS_PLAIN_TEXT)):
        if looks := next((looks for opening, looks in openings.items() if data.startswith(opening)), None):
            raise no_pack(looks, advice)


def resembles_a_pack(sample: str) -> bool:
    """Whether it has a line that only a pack would have, or holds no more than the heading of a pack just begun."""
    if re.search(_OF_A_PACK, sample):
        return not _is_markup(sample)
    return re.fullmatch(_HEADING, sample) is not None and not share.looks_like_code(sample)


def looks_of(sample: str) -> str:
    """What a text that is no pack looks like, or the empty string."""
    lines = [line for line in sample.splitlines() if line.strip()]
    walled = "".join(line for line in lines if re.fullmatch(r"[ _-]*+#[#@+$*. _-]*+", line))
    if re.search(r"[@+]", walled) and re.search(r"[$*]", walled):
        return "a Sokoban map, which is another game"
    if _is_markup(sample):
        return "HTML or XML"
    if re.match(r'\s*+(?:\[\s*+)?\{\s*+"', sample):
        return "JSON"
    if len(lines) > 1 and "." in sample and len({len(line) for line in lines}) == 1 and "=" not in sample:
        return "a bare grid"
    return ""


def _is_markup(text: str) -> bool:
    return re.match(r"(?i)\s*+<(?:[!?]|html)", text) is not None
