"""Warnings about the text of the file: its encoding, and what valid TOML drops or takes into a string."""

import re
from collections.abc import Iterator

from ...engine.text import clipped
from ..reading.quoting import LEVEL_HEADER, QUOTED, opens_a_grid

# A backslash that starts a word was meant as itself, as in "left\east". Only \n and \t are of any use in a pack.
_STRAY_ESCAPE = re.compile(r"(?s)(?:[^\\]|\\[^befr]|\\[bfr](?![a-z]))*+(\\[befr])")


def in_file(text: str, guessed_encoding: str, levels: int) -> Iterator[str]:
    if guessed_encoding:
        yield f"is not UTF-8, so it was read as {guessed_encoding}. Save it as UTF-8 to be sure."
    # Most packs have none of the signs below, and are spared the walk through their strings.
    if not re.search(r"#[\"']?[ \t]*=|\\(?:[ \t]*\n|[befr])", text) and len(LEVEL_HEADER.findall(text)) <= levels:
        return
    parts, line = QUOTED.split(text), 1
    for before, quoted in zip(parts[::2], parts[1::2], strict=False):
        line += before.count("\n")
        if quoted[0] == "#":
            starts_its_line = not before.rpartition("\n")[2].strip()
            if starts_its_line and (color := re.match(r"#[\"']?[ \t]*=[ \t]*([\"'].*[\"']|#?\w+$)", quoted)):
                value = clipped(color[1].strip("\"'"))
                yield f'line {line} is a comment, since it starts with #. Under [colors], write "#" = "{value}".'
        elif "[[" in quoted and re.search(r"(?im)^[ \t]*\[\[level\]\][ \t]*$", quoted):
            yield f"the text that starts on line {line} runs on over a [[level]]. Close it with three quotes."
        elif quoted.startswith('"""') and opens_a_grid(before) and (row := _row_joined_to_the_next(quoted)):
            yield (
                f'line {line + row} ends in a backslash, which between """ is dropped along with the line break. '
                "Put the grid between ''' and '''."
            )
        elif quoted[0] == '"' and (escape := _STRAY_ESCAPE.match(quoted)):
            at = line + escape[0].count("\n")
            yield (
                f"line {at} has {escape[1]}, which between double quotes is a control character. "
                "Double the backslash, or put the text between ''' and '''."
            )
        line += quoted.count("\n")


def _row_joined_to_the_next(quoted: str) -> int | None:
    """The first row that ends in a backslash which may have been meant as a token.

    Authors who know TOML also write one on purpose: after the opening quotes, after a written line break, or after
    a last row that is complete without it.
    """
    rows = [row.strip() for row in quoted[3:-3].rstrip().split("\n")]
    for number, row in enumerate(rows[1:], 1):
        if (len(row) - len(row.rstrip("\\"))) % 2 and not row.endswith("\\n\\"):
            closes = number == len(rows) - 1 and len(row) > max(map(len, rows[:-1]))
            if not closes:
                return number
    return None
