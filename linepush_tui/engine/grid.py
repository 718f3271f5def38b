"""The written form of a board: one line a row, "." for a gap."""

import re
import unicodedata
from collections.abc import Callable, Sequence

from .errors import LinepushError
from .text import characters, clipped, code_characters

GAP = "."
MAX_SIDE = 128
_SPACE_ADVICE = (
    'A space is never an empty cell: write "." for each one, and put spaces either between all cells or between none.'
)

_INVISIBLE = "[\u200b\u2060\ufeff]"
WORD = re.compile(r"\S+")
# No visible character has more code points than this, so a longer row is too wide unread.
_LONGEST_ROW = MAX_SIDE * 16


class UnclearSpaces(LinepushError):
    """The spaces in a grid can be read in two ways. Whoever knows more of the grid can give `finding` better advice."""

    def __init__(self, finding: str, advice: str = "") -> None:
        super().__init__(f"{finding} {advice or _SPACE_ADVICE}")
        self.finding, self._advice = finding, advice

    def __reduce__(self) -> tuple[type["UnclearSpaces"], tuple[str, str]]:
        return UnclearSpaces, (self.finding, self._advice)


def parse_grid(text: str, split: Callable[[str], list[str]] = characters) -> list[list[str]]:
    """The cells of each row as written, neither cropped nor filled."""
    lines = _lines(text)
    spaced = any(len(line.split(None, 1)) > 1 for line in lines)
    rows = []
    for number, line in enumerate(lines, 1):
        row = line.split(None, MAX_SIDE) if spaced else split(line.strip()[:_LONGEST_ROW])
        if len(row) > MAX_SIDE or (not spaced and len(line.strip()) > _LONGEST_ROW):
            raise LinepushError(f"row {number} is wider than the limit of {MAX_SIDE} cells. Shorten it.")
        rows.append(row)
    unclear = _unclear_spaced_row(lines, rows, split) if spaced else _unclear_plain_row(lines, rows)
    if unclear is not None:
        shown = clipped(lines[unclear].strip())
        advice = _SPACE_ADVICE + (" Put each row on a line of its own." if len(lines) == 1 else "")
        raise UnclearSpaces(f'row {unclear + 1} ("{shown}") can be read in two ways.', advice)
    return rows


def format_grid(rows: Sequence[Sequence[str]]) -> str:
    """Text that `parse_grid` reads back as the same board, with either way to split characters."""
    labels = {cell for row in rows for cell in row}
    if all(len(characters(label)) == 1 for label in labels):
        lines = ["".join(row) for row in rows]
        # Neighbouring labels can fuse into one character, as two halves of a flag do.
        if all(line.isascii() or _unfused(line, row) for line, row in zip(lines, rows, strict=True)):
            return "\n".join(lines)
    width = max(map(len, labels))
    # A lone column needs a second one, or its labels would be read letter by letter.
    margin = [GAP] if len(rows[0]) == 1 else []
    return "\n".join(" ".join(cell.rjust(width) for cell in [*row, *margin]) for row in rows)


def parse_label(text: str) -> str:
    """One label, in the form that a grid would give it."""
    label = _normal(text).strip()
    if len(label.split()) != 1 or GAP in label:
        raise LinepushError("A label is one word, with no space or dot in it.")
    return label


def _unfused(line: str, row: Sequence[str]) -> bool:
    return characters(_normal(line)) == code_characters(line) == list(row)


def _normal(text: str) -> str:
    if text.isascii():
        return text
    # Word processors turn three dots into one character.
    return unicodedata.normalize("NFC", re.sub(_INVISIBLE, "", text)).replace("…", GAP * 3)


def _lines(text: str) -> list[str]:
    """The rows of the grid, without the blank lines around them."""
    text = _normal(text).replace("\r\n", "\n").replace("\r", "\n").rstrip()
    if not text:
        raise LinepushError('the grid is empty. Draw its tokens, with "." for each empty cell.')
    first = text.rfind("\n", 0, len(text) - len(text.lstrip())) + 1
    lines = text[first:].split("\n", 2 * MAX_SIDE)
    # Double spacing is harmless where it is plainly a habit; one stray blank line may be an empty row.
    if not any(line.strip() for line in lines[1::2]) and (first or len(lines) > 3):
        lines = lines[::2]
    if len(lines) > MAX_SIDE:
        raise LinepushError(f"the grid is taller than the limit of {MAX_SIDE} rows. Shorten it.")
    for number, line in enumerate(lines, 1):
        if not line.strip():
            raise LinepushError(f'row {number} is blank. Write "." for an empty row, or remove the line.')
    return lines


def _indent(line: str) -> int:
    return len(line[: len(line) - len(line.lstrip())].expandtabs(4))


def _unclear_plain_row(lines: list[str], rows: list[list[str]]) -> int | None:
    """A row whose extra indent may stand for empty cells."""
    if len(set(map(len, rows))) == 1 and any(GAP in row for row in rows):
        return None
    indents = [_indent(line) for line in lines]
    return indents.index(max(indents)) if max(indents) > min(indents) else None


def _unclear_spaced_row(lines: list[str], rows: list[list[str]], split: Callable[[str], list[str]]) -> int | None:
    """A row that suggests that spaces stand for empty cells, or that cells were run together."""
    several = [number for number, row in enumerate(rows) if len(row) > 1]
    for number, row in enumerate(rows):
        if "".join(row).count(GAP) != row.count(GAP):
            return number if len(row) > 1 else several[0]
    if len(set(map(len, rows))) == 1:
        return None
    narrowest = min(len(lines[number].strip()) for number in several)
    longest = max(len(split(cell[:64])) for number in several for cell in rows[number])
    widest = max(several, key=lambda number: len(rows[number]))
    ends = [word.end() for word in WORD.finditer(lines[widest].expandtabs(4))]
    for number, row in enumerate(rows):
        if len(row) == 1 and (size := len(split(row[0][:64]))) > longest:
            counting_on = row[0].isdigit() and size == 2
            if size >= narrowest or (longest == 1 and not counting_on):
                return several[0]
        if len(row) < len(ends):
            line = lines[number].expandtabs(4)
            for index, (word, end) in enumerate(zip(WORD.finditer(line), ends, strict=False)):
                if word.start() >= end and (index == 0 or line[word.start() - 2].isspace()):
                    return number
    return None
