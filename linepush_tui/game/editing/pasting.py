"""From pasted text to canvases. Margins are kept, and whatever is left out or may be misread gets a remark."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import tomli

from ...engine.board import Board
from ...engine.errors import LinepushError
from ...engine.grid import format_grid, parse_grid
from ...engine.tabs import with_dots
from ...packs.level import Level
from ...packs.locate import as_meant
from ...packs.pictures.typed import from_source_code, from_table, padded, unfenced, without_paper
from ...packs.reading.grids import parse_box
from ...packs.reading.quoting import LEVEL_HEADER, QUOTED, TRIPLE_QUOTES
from ...packs.warnings.collect import in_grids
from ..world import Files
from .level_draft import GOAL, START, LevelDraft
from .pack_file import new_level

_KEY = re.compile(r"(?i)\b(start|goal|box)\s*=\s*$")
_QUOTES_AROUND = re.compile(r"""\A\s*('''|\"\"\")|('''|\"\"\")\s*\Z""")
_WRAPPING = re.compile(r"""[`'"]|~~~""")


def picture_source(text: str, files: Files) -> str:
    """The path of pictures that the text names, as a terminal types it for a dropped file; or the empty string."""
    source = as_meant(text) if len(text.strip().splitlines()) == 1 else ""
    # A row such as "..." or "./" would otherwise name a folder.
    return source if re.search(r"\w", source) and files.is_picture(source) else ""


def pasted(draft: LevelDraft, in_hand: int, text: str) -> tuple[LevelDraft, str]:
    """The draft after a paste, and any words for the author.

    One grid replaces the board in hand, or both boards of the sample that a new level begins as. A level replaces both.
    """
    text, outside = unfenced(text)
    try:
        if quoted := from_source_code(text):
            text, draft = format_grid(quoted.rows), replace(draft, own_colors={**draft.own_colors, **quoted.colors})
        values, between = _values(text)
        box = values.pop("box", None)
        grids = {START if key == "start" else GOAL: grid for key, grid in values.items()}
        if len(grids) == 1 and box is None:
            boards = (START, GOAL) if draft.level.key == new_level("").key else (in_hand,)
            grids = dict.fromkeys(boards, *grids.values())
        for which, grid in grids.items():
            draft = draft.with_rows(which, tuple(map(tuple, without_paper(_cells(grid)))))
        if box is not None:
            draft = draft.with_box(parse_box(box))
    except LinepushError as error:
        raise LinepushError(f"Nothing was pasted: {error}") from None
    remarks = [f"Check the paste: {doubt}" for doubt in _doubts(draft, grids)][:1]
    if (outside + between).strip():
        remarks.append("Only the boards were pasted, without the text around them.")
    return draft, " ".join(remarks)


def _values(text: str) -> tuple[dict[str, str], str]:
    """The start, goal and box that the text gives in a pack's notation, and the rest of it. Other text is one grid."""
    parts = QUOTED.split(text)
    values: dict[str, str] = {}
    rest = parts[-1]
    for before, quoted in zip(parts[::2], parts[1::2], strict=False):
        if quoted[0] == "#" or not (key := _KEY.search(before)):
            rest += before + quoted
        elif (name := key[1].lower()) in values or {name, *values} >= {"goal", "box"}:
            raise LinepushError("that is more than one level. Paste one at a time.")
        else:
            values[name], rest = _unquoted(quoted), rest + before[: key.start()]
    if not values:
        return {"start": _QUOTES_AROUND.sub("", text)}, ""
    return values, LEVEL_HEADER.sub("", rest)


def _unquoted(quoted: str) -> str:
    with suppress(tomli.TOMLDecodeError):
        if quoted[0] == '"':
            return str(tomli.loads(f"grid = {quoted}")["grid"])
    # The closing quotes may not have been copied.
    quotes = quoted[:3] if quoted.startswith(TRIPLE_QUOTES) else quoted[0]
    return quoted.removeprefix(quotes).removesuffix(quotes)


def _cells(grid: str) -> list[list[str]]:
    # A spreadsheet ends each cell but a row's last with a tab. A pack's reader would drop its empty margins.
    rows = from_table(grid, "\t") or parse_grid(with_dots([grid])[0])
    Board.from_rows(rows)  # This refuses a grid without tokens.
    return padded(rows)


def _doubts(draft: LevelDraft, grids: dict[int, str]) -> Iterator[str]:
    """What a pack's reader would warn of, if each pasted grid were both the start and the goal of a level."""
    for which, grid in grids.items():
        board = draft.board(which)
        # White squares that became gaps are no longer in doubt.
        as_read = format_grid(draft.canvases[which]) if without_paper(typed := _cells(grid)) != typed else grid
        yield from in_grids(Level(board, board, colors=draft.level.colors), with_dots([as_read]))
        if wrapping := _WRAPPING.search(grid):
            yield f"{wrapping[0]} is read as part of the picture. Undo, and paste the grid alone if it is not."
