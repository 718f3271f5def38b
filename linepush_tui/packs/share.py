"""Share codes: a level as one word that survives chat, mail and the shell.

A code is "lp1-", then unpadded URL-safe Base64 of a 2-byte checksum and a raw DEFLATE stream, then nothing
else. The stream is the UTF-8 JSON array [start, goal or box, name, par, hide_verdict, colors, rings], with
defaults dropped from its end.
"""

import base64
import json
import re
import zlib

from ..engine.errors import LinepushError
from ..engine.goal import Box
from .level import Level
from .reading.reader import read_colors, read_shared_level, within

PREFIX = "lp1-"
_DEFAULTS: list[object] = ["", "", "", None, 0, {}, 0]
_MAX_BYTES = 1 << 21
_AT_THE_START = re.compile(r"(?![.~]*[/\\])[\W_]*(lp[0-9]+)\\?-", re.IGNORECASE)
_AMID_WORDS = re.compile(r"(?<![a-z0-9/\\])(lp[0-9]+)\\?-(?=[\w\\-]{16})", re.IGNORECASE | re.ASCII)


def looks_like_code(text: str) -> bool:
    """Whether the text is a code, or a message with one in it."""
    return _opening(text) is not None


def _opening(text: str) -> re.Match[str] | None:
    """The prefix of the code. After other words it counts only if a long word follows, as "lp1-mine" is not."""
    return _AMID_WORDS.search(text) or _AT_THE_START.match(text)


def encode(level: Level) -> str:
    goal = level.goal
    colors = {label: level.colors[label] for label in level.start.labels if label in level.colors}
    fields = [
        str(level.start),
        [goal.width, goal.height] if isinstance(goal, Box) else str(goal),
        level.name,
        level.target,
        int(level.hide_verdict),
        colors,
        int(level.rings),
    ]
    while fields[-1] == _DEFAULTS[len(fields) - 1]:
        fields.pop()
    text = json.dumps(fields, ensure_ascii=False, separators=(",", ":"))
    packed = zlib.compress(text.encode("utf-8", "replace"), 9, wbits=-15)
    return PREFIX + base64.urlsafe_b64encode(_checksum(packed) + packed).decode().rstrip("=")


def decode(code: str) -> Level:
    """The level in a code. What a message puts around it, or into it by wrapping and quoting, is ignored."""
    if not (opening := _opening(code) or _opening("".join(code.split()))):
        raise LinepushError(f'That is not a share code. A code starts with "{PREFIX}".')
    if f"{opening[1].lower()}-" != PREFIX:
        raise LinepushError("That share code is from a newer Linepush. Upgrade to open it.")
    try:
        fields = _unpack(opening.string[opening.end() :])
        start, goal, name, par, hidden, colors, rings = fields + _DEFAULTS[len(fields) :]
    except (ValueError, TypeError, RecursionError, zlib.error):
        raise LinepushError("That share code is damaged or cut short. Copy all of it again.") from None
    entry = {"start": start, "name": name or "Shared level", "par": par, "hide_verdict": bool(hidden)}
    entry["rings"] = bool(rings)
    entry |= {"box": "x".join(map(str, goal[:3]))} if isinstance(goal, list) else {"goal": goal}
    with within("share code"):
        return read_shared_level(entry, read_colors(colors))


def _unpack(text: str) -> list[object]:
    # The stream marks its own end, so words after the code do no harm. Smart punctuation makes a dash of "--".
    text = re.sub(r"[^A-Za-z0-9_-]+", "", text.replace("—", "--"))
    data = base64.urlsafe_b64decode(text + "A" * (-len(text) % 4))
    stream = zlib.decompressobj(-15)
    payload = stream.decompress(data[2:], _MAX_BYTES)
    if not stream.eof or data[:2] != _checksum(data[2 : len(data) - len(stream.unused_data)]):
        raise ValueError("wrong checksum")
    return [*json.loads(payload)]


def _checksum(data: bytes) -> bytes:
    return (zlib.crc32(data) & 0xFFFF).to_bytes(2, "big")
