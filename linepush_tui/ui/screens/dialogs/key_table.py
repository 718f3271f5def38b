"""A table of actions set out for reading: a line for each action or family, in groups and columns."""

from collections.abc import Iterable, Sequence
from itertools import accumulate, zip_longest

from textual.content import Content

from ...keys.action import Action
from ...keys.keyboard import key_text
from ...keys.keymap import Keymap
from ...widgets.text import lines, plain

Entry = tuple[str, str]
"""Keys, and what they do."""
Block = tuple[str, Sequence[Entry]]
"""A heading, or none, and its entries."""

_GAP = 6


def grouped(actions: Iterable[Action], keymap: Keymap) -> dict[str, list[Entry]]:
    groups: dict[str, list[Entry]] = {}
    for action in actions:
        summary = action.family.summary + _other_clusters(action.family.members, keymap) if action.family else ""
        entry = keymap.family_text(action), summary or action.summary
        if entry[1] and entry not in groups.setdefault(action.group, []):
            groups[action.group].append(entry)
    return groups


def _other_clusters(members: Sequence[Action], keymap: Keymap) -> str:
    """The other keys for four directions, which players know by names such as wasd."""
    if len(members) != 4:
        return ""
    clusters = []
    for left, up, down, right in zip(*(map(key_text, keymap.keys(member)[1:]) for member in members), strict=False):
        cluster = up + left + down + right
        if len(cluster) == 4:
            clusters.append("hjkl" if cluster == "khjl" else cluster)
    return f" (or {', '.join(clusters)})" if clusters else ""


def columns(blocks: Sequence[Block], width: int) -> Content:
    """The blocks, centred, in as many columns as fit. A block is never split."""
    for count in (3, 2, 1):
        shown = [_column(share) for share in _shares(blocks, count)]
        widths = [max(line.cell_length for line in column) for column in shown]
        spare = width - sum(widths)
        if spare >= 2 * (len(shown) - 1):
            break
    gap = max(0, min(_GAP, spare // max(1, len(shown) - 1)))
    margin = " " * ((spare - gap * (len(shown) - 1)) // 2)
    rows = zip_longest(*shown, fillvalue=Content())
    padded = ([cell.truncate(each, pad=True) for cell, each in zip(row, widths, strict=True)] for row in rows)
    return lines(*((margin + Content(" " * gap).join(row)).rstrip() for row in padded))


def _shares(blocks: Sequence[Block], count: int) -> list[list[Block]]:
    """The blocks in order, cut into shares of about the same height."""
    heights = [len(entries) + 2 for _, entries in blocks]
    shares: list[list[Block]] = [[] for _ in range(count)]
    for block, height, end in zip(blocks, heights, accumulate(heights), strict=True):
        shares[int((end - height / 2) * count / sum(heights))].append(block)
    return [share for share in shares if share]


def _column(blocks: Sequence[Block]) -> list[Content]:
    indent = max(len(keys) for _, entries in blocks for keys, _ in entries)
    column: list[Content] = []
    for heading, entries in blocks:
        if heading:
            if column:
                column.append(Content())
            column.append(plain(" " * (indent + 2) + heading, "bold"))
        column += [plain(f"{keys:>{indent}}  ", "bold accent") + plain(summary) for keys, summary in entries]
    return column
