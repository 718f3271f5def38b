"""Reading a typed line as pushes or as turns. A line is understood whole, or refused before any of it is played.

>>> from linepush_tui.engine.moves import parse_moves
>>> parse_moves(pushes_in(tidied("Push left, then right 2 and 2(UD).")))
'LRRUDUD'
"""

import re
from collections.abc import Sequence

from ..engine.errors import LinepushError
from ..engine.text import clipped, counted
from ..theory.rings import Ring, Turn

UNWIND = "unwind"
_ARROW_KEYS = {"A": "↑", "B": "↓", "C": "→", "D": "←"}
_BREAK = re.compile(r"(?:\s*(?:[,;.]|\band\b|\bthen\b)\s*)+")
_NEEDLESS = re.compile(r"\bpush\b|(?<=\d)(?: times?\b|,(?=\d{3}(?!\d)))")
_DIRECTION = re.compile(r"(?<![a-z])(left|right|up|down)(?![a-z])")
_COUNT_AFTER = re.compile(r"(\d+)| (\d+)(?= |\)|$)")
_WAYS = {"right": 1, "→": 1, "on": 1, "+": 1, "left": -1, "←": -1, "back": -1, "-": -1}
_WAY = "|".join(map(re.escape, _WAYS))
_HOW_FAR = re.compile(rf"((?:\s*(?:{_WAY}))*)\s*([0-9]{{0,4}})(?: places?| times?)?")
_LEAD_IN = re.compile(r"(?:(?:swing|weave|turn|three): |next,? |play |begin with )?")
"""The words with which a guide, a tip or a hint leads up to its moves."""


def tidied(line: str) -> str:
    """The line without its quotes and its closing stop, and with arrows for what the arrow keys send."""
    line = re.sub(r"\x1b[\[O][0-9;]*([A-D])", lambda key: _ARROW_KEYS[key[1]], line)
    line = " ".join(re.sub('["“”]', " ", line).split())
    return line.strip("'.,;! ") or line


def pushes_in(line: str) -> str | None:
    """The line as written moves, or None if it has other words."""
    text = _NEEDLESS.sub("", _without_lead_in(line))
    # A count that opens the line can only be for the first push, even with a comma between them.
    text = re.sub(r"^(\d+)[ ,]+(?=[^\d ,])", r"\1 ", text)
    phrases = [phrase.strip() for phrase in _BREAK.split(text)]
    if not any(phrases) or re.search("[a-ce-km-qstv-z]", _DIRECTION.sub("", " ".join(phrases))):
        return None
    return "".join(map(_written, phrases))


def _written(phrase: str) -> str:
    """A count stands before its word or after it. One between two words follows the phrase's first or last count."""
    first, *rest = _DIRECTION.split(phrase)
    words, gaps = rest[::2], rest[1::2]
    counts_before = first.rstrip()[-1:].isdigit()
    counts_after = bool(gaps and _COUNT_AFTER.fullmatch(gaps[-1]))
    pieces = [first]
    for number, (word, gap) in enumerate(zip(words, gaps, strict=True), 1):
        count = _COUNT_AFTER.match(gap)
        beyond = gap[count.end() :].strip() if count else gap
        has_two_readings = count and (beyond[:1] != ")" if beyond else number < len(words))
        if count and has_two_readings and counts_before == counts_after:
            raise LinepushError(f"Which push is the {clipped(count[0].strip())} for? Put a comma between the pushes.")
        if count and not (has_two_readings and counts_before):
            pieces.append(f" {count[0]}{word[0]}{beyond}")
        else:
            pieces.append(word[0] + gap)
    moves = "".join(pieces).strip()
    # Written moves ignore spaces, so a count at a phrase's end would join the next phrase.
    if moves[-1:].isdigit() or re.search(r"\d\s+\d", moves):
        raise LinepushError('Give each push one count at most, as in "right 2" or "2R".')
    return moves


def turns_in(line: str, rings: Sequence[Ring], three: Ring | None) -> list[Turn | Ring | str] | None:
    """The turns of a line, among which `UNWIND` may stand; or the one ring that it only names.

    None if the line does not begin with a ring. `rings` are numbered from 1.
    """
    named = {ring.name.lower(): ring for ring in rings} | {"three": three}
    names = "|".join(sorted([*named, UNWIND], key=len, reverse=True))
    lead, *rest = re.split(rf"(?:turn )?(?<![a-z])({names}|ring ?[0-9]{{1,9}})", _without_lead_in(line))
    if _BREAK.sub("", lead) or not rest:
        return None
    steps: list[Turn | Ring | str] = []
    for name, following in zip(rest[::2], rest[1::2], strict=True):
        way, *others = _BREAK.split(following)
        if any(others):
            raise LinepushError("Name the ring for each turn, and put pushes on a line of their own.")
        if name == UNWIND and not way.strip():
            steps.append(UNWIND)
        elif name == UNWIND:
            return None
        else:
            ring = named[name] if name in named else _numbered(int(name.removeprefix("ring")), rings)
            if ring is None:
                raise LinepushError("This shape has no Three.")
            steps.append(Turn(ring, _places(way)) if way.strip() or rest[2:] else ring)
    return steps


def _numbered(number: int, rings: Sequence[Ring]) -> Ring:
    if not 1 <= number <= len(rings):
        raise LinepushError(f"This goal has {counted(len(rings), 'ring')}.")
    return rings[number - 1]


def _places(way: str) -> int:
    """How far to turn, from what follows a ring's name: "right", "left left", "left 2", "-2" or "→→"."""
    match = _HOW_FAR.fullmatch(way.strip())
    if not (match and any(match.groups())):
        raise LinepushError("After a ring's name, type right or left, and then how many places if more than one.")
    places = sum(_WAYS[each] for each in re.findall(_WAY, match[1])) if match[1] else 1
    return places * int(match[2] or 1)


def _without_lead_in(line: str) -> str:
    return _LEAD_IN.sub("", line.lower(), count=1)
