"""From bytes to text. Unicode is recognised; a legacy code page can only be guessed."""

import codecs
import re
from contextlib import suppress

from ...engine.errors import LinepushError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# What editors on Windows save as "ANSI": Python's name for each, and the name that people know.
_CODE_PAGES = {f"cp{page}": f"Windows-{page}" for page in range(1250, 1258)} | {
    "cp874": "Windows-874",
    "cp932": "Shift-JIS",
    "gb18030": "GBK",
    "big5hkscs": "Big5",
    "cp949": "EUC-KR",
}
# A guess goes by this many bytes at most, so that it takes no longer for a huge file.
_SAMPLE = 1 << 16
# The lines that hold sentences: titles, names, notes and comments. These patterns stay uncompiled, so that a UTF-8
# file does not pay for them.
_PROSE = rb"(?im)^[ \t]*(?:(?:title|author|description|name|note|tip)[ \t]*=(?:\s*('''|\"\"\")(?s:.*?)\1|.*)|# .*)"
# What another code page looks like when read as Windows-1252: strings of unlike accents, or a sign inside a word.
_GARBLED = (
    r"([^\0-\x7f\xa0])(?!\1)([^\0-\x7f\xa0])(?!\2)[^\0-\x7f\xa0]+|[ƒˆ‰†‡˜¤¦¨¬¯¸\ufffd]"
    r"|[£¥³¹¼¾](?=[a-zà-ÿ])|(?<=[a-z])[¿±¶](?=[a-z])"
)
# Characters that people really type. Legacy bytes that happen to be valid UTF-8 mostly spell others, and rare ones.
_LIKELY = r"[\xa0-\u017f\u0386-\u045f\u05d0-\u064a\u0900-\ud7ff\ufe00-\ufffc\U0001f000-\U0001faff]"


def marked(data: bytes) -> str | None:
    """UTF-16 or UTF-32, if a byte-order mark or the pattern of zeros shows it."""
    if name := next((name for mark, name in _MARKS if data.startswith(mark)), None):
        return name
    # An ASCII character has one zero byte in UTF-16 and three in UTF-32. Where they stand gives the byte order.
    head = data[:2000]
    if head.count(0) <= len(head) // 8:
        return None
    if len(head) > 3 and not (any(head[2::4] + head[3::4]) and any(head[::4] + head[1::4])):
        return "utf-32-le" if head[0] else "utf-32-be"
    return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"


def to_text(data: bytes) -> tuple[str, str]:
    """The text, and the name of its encoding if that had to be guessed."""
    encoding = marked(data)
    with suppress(UnicodeDecodeError):
        return data.decode(encoding or "utf-8"), ""
    if not encoding and 0 not in data:
        lines = [line for line in data.splitlines() if not line.isascii()]
        if data.startswith(codecs.BOM_UTF8) or _is_mixed(lines):
            line = next(number for number, line in enumerate(data.splitlines(), 1) if not _is_utf8(line))
            raise LinepushError(
                f"mixes encodings: some of it is UTF-8, but line {line} is not. Retype that line and save as UTF-8."
            )
        for page in _guesses(data, b"\n".join(lines)[:_SAMPLE]):
            with suppress(UnicodeDecodeError):
                return data.decode(page), _CODE_PAGES[page]
    raise LinepushError("is not text in a known encoding. Save it as UTF-8.")


def _is_utf8(line: bytes) -> bool:
    return line.decode("utf-8", "ignore").encode() == line


def _is_mixed(lines: list[bytes]) -> bool:
    """Whether some of these lines really are UTF-8. A few bytes of a legacy code page can be valid by chance."""
    valid = b"".join(line for line in lines if _is_utf8(line))[:_SAMPLE]
    rest = b"\n".join(line for line in lines if not _is_utf8(line))[:_SAMPLE]
    text = (valid + rest).decode("utf-8", "replace")
    if len(re.findall(_LIKELY, text)) > text.count("\ufffd"):
        return True
    return _looks_western(rest) and bool(
        re.search(_LIKELY, valid.decode("utf-8", "ignore")) or re.search(rb"[a-z]\xc3[\x80-\xbf]", rest)
    )


def _looks_western(sample: bytes) -> bool:
    text = sample.decode("cp1252", "replace")
    garbled = sum(len(match[0]) for match in re.finditer(_GARBLED, text))
    return "\ufffd" not in text and 2 * garbled < max(1, sum(char > "\x7f" for char in text))


def _guesses(data: bytes, sample: bytes) -> list[str]:
    """Code pages, likeliest first. On a few words a detector often misses Windows-1252, so that is tried first."""
    prose = b"\n".join(match[0] for match in re.finditer(_PROSE, data[: 4 * _SAMPLE]) if not match[0].isascii())
    western = ["cp1252"] if _looks_western(prose) else []
    if western and prose and _decodes(data, "cp1252"):
        return western
    import chardet  # it takes about 30 ms to load, and few files need it

    words = b" ".join(part for part in re.split(rb"[\"'\n]", prose or sample) if not part.isascii())
    found = chardet.detect_all(words, ignore_threshold=True, include_encodings=_CODE_PAGES, compat_names=False)
    pages = [codecs.lookup(each["encoding"]).name for each in found if each["encoding"]]
    pages = [page for page in pages if page in _CODE_PAGES and _decodes(data, page)]
    # With no prose, the detector has only the labels of the grids to go by, and is often wrong. So its guess counts
    # only if it makes more grids rectangular than Windows-1252 does, as it will where a label takes two bytes.
    if pages and not prose and _ragged_grids(data, pages[0]) >= _ragged_grids(data, "cp1252"):
        return ["cp1252", *pages]
    return [*pages, "cp1252"]


def _decodes(data: bytes, page: str) -> bool:
    try:
        data.decode(page)
    except UnicodeDecodeError:
        return False
    return True


def _ragged_grids(data: bytes, page: str) -> int:
    """How many grids with a gap have rows of different lengths, when read in this code page."""
    grids = re.findall(r"(?s)('''|\"\"\")(.*?)\1", data[:_SAMPLE].decode(page, "replace"))
    return sum(len({len(row) for row in grid.split()}) > 1 for _, grid in grids if "." in grid)
