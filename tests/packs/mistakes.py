"""Small typing mistakes, made in turn at every place in a pack, and whether the reader's message names them."""

import re
from pathlib import Path
from typing import NamedTuple

from linepush_tui import LinepushError
from linepush_tui.packs.reading.reader import parse_pack


class Mistake(NamedTuple):
    kind: str
    line: int
    text: str
    cause: str
    """A pattern that the message must have."""


def mistakes(text):
    """For a pack with one key to a line and no comments after values."""
    lines, inside = text.split("\n"), False
    for index, line in enumerate(lines):
        changes = []
        if inside:
            if line.endswith(("'''", '"""')):
                inside = False
                changes = [(f"{cut} of 3 closing quotes", line[:-cut], "closing quote") for cut in (1, 2, 3)]
        elif line.startswith("["):
            left, right = line.count("["), line.count("]")
            cuts = [(1, 0), (0, 1), (left, 0), (0, right), (1, 1)]
            changes = [("bracket", line[a : len(line) - b], "bracket") for a, b in dict.fromkeys(cuts)]
        elif match := re.fullmatch(r"([^#=]+) = (.*)", line):
            key, value = match.groups()
            changes = [("equals sign", f"{key}{gap}{value}", "equals sign") for gap in ("  ", " ", ": ")]
            if value in ("'''", '"""'):
                inside = True
                changes += [(f"{cut} of 3 opening quotes", line[:-cut], "quote") for cut in (1, 2, 3)]
            elif value[0] in "'\"":
                changes += [("opening quote", f"{key} = {value[1:]}", "opening quote")]
                changes += [("closing quote", line[:-1], "closing quote")]
        for kind, changed, cause in changes:
            yield Mistake(kind, index + 1, "\n".join([*lines[:index], changed, *lines[index + 1 :]]), cause)


def complaint(mistake):
    """What is wrong with the reader's answer; nothing if it names the cause and a line at most one away."""
    try:
        parse_pack(mistake.text.encode(), Path("pack.toml"))
    except LinepushError as error:
        message = str(error)
    else:
        return "it loads"
    near = any(abs(int(line) - mistake.line) <= 1 for line in re.findall(r"[Ll]ine (\d+)", message))
    return "" if near and re.search(mistake.cause, message) else message
