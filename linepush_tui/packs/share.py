"""Share codes: a level as one word that survives chat, mail and the shell.

A code is "lp1-", then unpadded URL-safe Base64 of a 2-byte checksum and a raw DEFLATE stream, then nothing
else. The stream is the UTF-8 JSON array [start, goal or box, name, par, hide_verdict, colors, rings], with
defaults dropped from its end. `rings` is 1 for a ring level, and 2 for one that is about the fewest turns.
Released versions refuse a longer array, so lp1 can gain no further field. But they pass over white space after the
array, and each character there stands for one of `_SWITCHES`.
"""

import base64
import json
import re
import zlib
from contextlib import suppress
from itertools import product

from ..engine.errors import LinepushError
from ..engine.goal import Box
from ..engine.text import clipped, listed
from .level import Kind, Level, Pack
from .messages import within
from .reading.grids import read_exact
from .reading.levels import read_colors, read_level

PREFIX = "lp1-"
_DEFAULTS: list[object] = ["", "", "", None, 0, {}, 0]
_RINGS = {Kind.METHOD: 1, Kind.FEWEST_TURNS: 2}
_SWITCHES = {" ": ("picture", True), "\t": ("picture", False), "\n": ("letters", True)}
# A code that unpacks to more is refused, so that a short one cannot fill the memory.
_MAX_BYTES = 1 << 21
# The command line of Windows' cmd takes 8,191 characters.
_LONGEST_ARGUMENT = 8000
# Smart punctuation makes other dashes of "-" and of "--", and a line may be broken and quoted anywhere.
_DASHES = "‐‑‒–—―−－"
_HEAD = rf"(lp[0-9]+)\\?[-{_DASHES}]"
_AT_THE_START = re.compile(rf"(?![.~]*[/\\])[\W_]*{_HEAD}", re.IGNORECASE)
_BODY = rf" ?(?:(?:[ \r]*+\n[\s>]*+)?[-\w\\{_DASHES}]){{16}}"
_AMID_WORDS = re.compile(rf"(?<![a-z0-9/\\]){_HEAD}(?={_BODY})", re.IGNORECASE | re.ASCII)


def looks_like_code(text: str) -> bool:
    """Whether the text is a code, or a message with one in it."""
    return _opening(text) is not None


def holds_several(text: str) -> bool:
    """Whether the text has more than one code."""
    return (first := _opening(text)) is not None and _AMID_WORDS.search(text, first.end()) is not None


def _opening(text: str) -> re.Match[str] | None:
    """The prefix of the code. After other words it counts only if a long word follows, as "lp1-mine" is not."""
    return _AMID_WORDS.search(text) or _AT_THE_START.match(text)


def checked_code(level: Level) -> str:
    """A code to give to someone. Raises LinepushError unless it opens again as the same puzzle."""
    if len(_payload(level)) > _MAX_BYTES:
        reason = "its name and grids are larger than a code's limit of 2 MB"
    else:
        code = encode(level)
        with suppress(LinepushError):
            if decode(code).key == level.key:
                return code
        reason = "its labels, colours or par would not be read back as they are"
    raise LinepushError(f'"{clipped(level.name)}" has no share code, since {reason}. Send the pack\'s file instead.')


def remarks(level: Level, code: str, *, for_the_author: bool) -> list[str]:
    """What the sender of a code should know. A player is told nothing from which a verdict could be guessed."""
    open_verdict = for_the_author or not level.hide_verdict
    has = {
        "the note": level.note,
        "the tip": level.tip and open_verdict,
        "the guide": level.guide and open_verdict,
        "the solution": level.solution is not None and open_verdict,
        "the par in turns": level.kind is Kind.EITHER and level.pars.turns is not None and open_verdict,
        "that only pushes count": level.kind is Kind.PUSHES,
        "the expected verdict": level.expect and for_the_author,
    }
    sentences = []
    if missing := [part for part, present in has.items() if present]:
        sentences.append(f"The code leaves out {listed(missing)}. To share everything, send the pack's file.")
    if len(code) > _LONGEST_ARGUMENT:
        sentences.append("The code is too long for some command lines. A text file that holds it opens as a pack does.")
    return sentences


def encode(level: Level) -> str:
    """The level's code, unchecked: `decode` may refuse it. A code that anyone sees comes from `checked_code`."""
    packed = zlib.compress(_payload(level), 9, wbits=-15)
    return PREFIX + base64.urlsafe_b64encode(_checksum(packed) + packed).decode().rstrip("=")


def _payload(level: Level) -> bytes:
    goal = level.goal
    colors = {label: level.colors[label] for label in sorted(level.labels) if label in level.colors}
    fields = [
        str(level.start),
        [goal.width, goal.height] if isinstance(goal, Box) else str(goal),
        level.name,
        level.pars.turns if level.kind.in_turns else level.pars.pushes,
        int(level.hide_verdict),
        colors,
        _RINGS.get(level.kind, 0),
    ]
    while fields[-1] == _DEFAULTS[len(fields) - 1]:
        fields.pop()
    # A program may give a par or a box as NumPy's numbers, which JSON does not know.
    array = json.dumps(fields, ensure_ascii=False, separators=(",", ":"), default=int)
    marks = "".join(mark for mark, (key, value) in _SWITCHES.items() if getattr(level, key) is value)
    return (array + marks).encode("utf-8", "replace")


def decode(code: str) -> Level:
    """The level in a code. What a message puts around it, or into it by wrapping and quoting, is ignored."""
    if not (opening := _opening(code) or _opening("".join(code.split()))):
        raise LinepushError(f'That is not a share code. A code starts with "{PREFIX}".')
    if f"{opening[1].lower()}-" != PREFIX:
        raise LinepushError("That share code is from a newer Linepush. Upgrade to open it.")
    try:
        payload = _payload_in(opening.string[opening.end() :])
        fields = [*json.loads(payload)]
        start, goal, name, par, hidden, colors, rings = fields + _DEFAULTS[len(fields) :]
    except (ValueError, TypeError, RecursionError):
        raise LinepushError("That share code is damaged or cut short. Copy all of it again.") from None
    entry = {"start": start, "name": name or "Shared level", "par": par, "hide_verdict": bool(hidden)}
    entry["rings"] = bool(rings)
    if rings == _RINGS[Kind.FEWEST_TURNS]:
        entry["par_turns"] = True if par is None else par
    entry |= {"box": "x".join(map(str, goal[:3]))} if isinstance(goal, list) else {"goal": goal}
    marks = payload[len(payload.rstrip()) :].decode()
    entry |= dict(switch for mark, switch in _SWITCHES.items() if mark in marks)
    with within("share code"):
        return read_level(entry, 1, Pack((), colors=read_colors(colors)), read_exact).level


def _payload_in(text: str) -> bytes:
    """The checksum tells how many hyphens each kind of dash stands for, and how many the prefix's has swallowed."""
    text = re.sub(rf"[^-A-Za-z0-9_{_DASHES}]+", "", text)
    dashes = list(dict.fromkeys(re.findall(f"[{_DASHES}]", text)))[:2]
    for swallowed, *counts in product((0, 1, 2), *[(1, 2, 3)] * len(dashes)):
        hyphens = dict.fromkeys(_DASHES, "-") | {dash: "-" * count for dash, count in zip(dashes, counts, strict=True)}
        with suppress(ValueError, zlib.error):
            return _unpack("-" * swallowed + text.translate(str.maketrans(hyphens)))
    raise ValueError("no reading has the right checksum")


def _unpack(text: str) -> bytes:
    # The stream marks its own end, so words after the code do no harm.
    data = base64.urlsafe_b64decode(text + "A" * (-len(text) % 4))
    stream = zlib.decompressobj(-15)
    payload = stream.decompress(data[2:], _MAX_BYTES)
    if not stream.eof or data[:2] != _checksum(data[2 : len(data) - len(stream.unused_data)]):
        raise ValueError("wrong checksum")
    return payload


def _checksum(data: bytes) -> bytes:
    return (zlib.crc32(data) & 0xFFFF).to_bytes(2, "big")
