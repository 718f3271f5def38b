"""Pictures made of letters or emoji, as people find them in chat, in source code and in XPM files."""

import csv
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ...engine.errors import LinepushError
from ...engine.grid import GAP, parse_grid
from ...engine.tabs import with_dots
from ...engine.text import characters
from ..colors import parse_color
from .background import reached_from_outside

# Emoji have no empty square, so white or black stands in. Inside the picture they are paint, as in an eye.
_PAPER = "⬜⬛◻◼◽◾▫▪⚪⚫"
_FENCED = re.compile(r"(?ms)^[ \t]*```+\w*[ \t]*\n(.*?)^[ \t]*```+[ \t]*$")
_STRING = re.compile(r""""([^"\n]*)"|'([^'\n]*)'""")
_COMMENT = re.compile(r"(?m)^\s*/\*.*\*/\s*$")
_XPM_SIZES = re.compile(r"\s*\d+\s+\d+\s+(\d{1,4})\s+(\d{1,2})\b.*")
_NO_GRID = "is not a picture. Linepush reads PNG, GIF, BMP, JPEG and WebP, packs, and even rows of letters or emoji."


class Grid(NamedTuple):
    rows: list[list[str]]
    colors: dict[str, str]


def read_grid(text: str) -> Grid:
    """The picture in a file that holds nothing else. Prose is refused, though any text could be read as cells."""
    text, _ = unfenced(text)
    if cells_in_a_table := from_table(text, "\t,;"):
        return Grid(without_paper(cells_in_a_table), {})
    if quoted := from_source_code(text):
        return quoted
    try:
        rows = parse_grid(with_dots([text])[0])
    except LinepushError as error:
        if re.search(r"[a-z]{2} [a-z]{2}|[<{]", text):
            raise LinepushError(_NO_GRID) from None
        raise error
    cells = [cell for row in rows for cell in row]
    even = len(set(map(len, rows))) == 1
    if len(rows) < 2 or any(len(characters(cell)) > 3 for cell in cells):
        raise LinepushError(_NO_GRID)
    if not even and 3 * len(set(cells) - {GAP}) > len(cells):
        raise LinepushError(_NO_GRID)
    return Grid(without_paper(rows), {})


def unfenced(text: str) -> tuple[str, str]:
    """What stands in Markdown's first block of code, and the text around that; or else the whole text, and nothing."""
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    fenced = _FENCED.search(text)
    return (fenced[1], text[: fenced.start()] + text[fenced.end() :]) if fenced else (text, "")


def from_table(text: str, dividers: str) -> list[list[str]] | None:
    """The cells that a spreadsheet wrote, with one of these signs between them; or None for any other text."""
    for divider in filter(text.__contains__, dividers):
        with suppress(csv.Error):
            table = list(csv.reader(text.strip("\n").split("\n"), delimiter=divider))
            filled = [row for row in table if len(row) > 1 or "".join(row).strip()]
            long = [cell for row in filled for cell in map(str.strip, row) if len(characters(cell)) > 1]
            # A number that is alone in its row is more likely an indented row of digits.
            numbers = all(map(str.isdecimal, long)) and any(sum(map(bool, row)) > 1 for row in filled)
            if len(set(map(len, filled))) == 1 and (numbers or not long):
                return _checked(filled)
    return None


def without_paper(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """Emoji art with gaps in place of the white or black squares around it. A grid that has gaps is left as it is."""
    cells = padded(rows)
    corners = [cells[y][x] for y in (0, -1) for x in (0, -1)]
    paper = max(corners, key=lambda cell: (cell[0] in _PAPER, corners.count(cell)))[0]
    plain = np.array([[cell[0] in (paper, GAP) for cell in row] for row in cells])
    if paper in _PAPER and not any(GAP in row for row in rows) and not plain.all():
        for y, x in np.argwhere(reached_from_outside(plain)):
            cells[y][x] = GAP
    return cells


def padded(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """Short rows are filled with gaps."""
    width = max(map(len, rows), default=0)
    return [[*row, *[GAP] * (width - len(row))] for row in rows]


def from_source_code(text: str) -> Grid | None:
    """The grid in rows that stand in quotes with commas between them, or None if the text is not such a list."""
    text = _COMMENT.sub("", text)
    lines = [[one or other for one, other in _STRING.findall(line)] for line in text.splitlines()]
    lines = [line for line in lines if line]
    between = _STRING.sub('"', text).partition('"')[2].rpartition('"')[0]
    strings = [string for line in lines for string in line]
    if len(strings) < 2 or "," not in between or not re.fullmatch(r'[][(){}",\s]*', between):
        return None
    if sizes := _XPM_SIZES.fullmatch(strings[0]) if re.search(r"\sc\s", strings[1]) else None:
        return _from_xpm(strings[1:], int(sizes[1]), int(sizes[2]) or 1)
    if len(lines) > 1 and all(len(characters(string)) < 2 for string in strings):
        return Grid(_checked(lines), {})
    if all(re.fullmatch(r"\S+( \S+)+", string) and " " in string[:3] for string in strings):
        return Grid(parse_grid("\n".join(strings)), {})
    # Between quotes a space can be counted, so here it is an empty cell.
    return Grid(without_paper(_checked([characters(string) for string in strings])), {})


def _from_xpm(strings: list[str], colors: int, width: int) -> Grid:
    """After the sizes comes a line for each colour, such as "r c #ff0000", then rows of `width` characters a cell."""
    labels, palette = {}, {}
    for number, line in enumerate(strings[:colors]):
        sign, color = line[:width], line[width:].rpartition("c ")[2].strip()
        labels[sign] = GAP if color.lower() == "none" else sign if sign.isalnum() else f"c{number}"
        with suppress(LinepushError):
            palette[labels[sign]] = parse_color(color)
    rows = [[labels.get(row[x : x + width], GAP) for x in range(0, len(row), width)] for row in strings[colors:]]
    return Grid(_checked(rows), palette)


def _checked(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """The rows with gaps for blanks, once they have passed the limits of any grid."""
    return parse_grid("\n".join(" ".join(cell.strip() or GAP for cell in row) for row in padded(rows)))
