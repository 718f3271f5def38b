"""Cutting a pack's text into its levels, and joining them again in another order.

A level owns its tables, the comments inside them, and the comments that touch them from above or below. Comments
set off by a blank line move with the level under them, but outlive it. All else stays where it is.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from . import key_edits, positions
from .positions import Section, Span

_NEW = -2  # the number of a piece that follows no other


class Entry(NamedTuple):
    origin: int | None
    """The level of the original text to start from; None for a new one."""
    edit: Callable[[str], str]
    """Changes the level's text, which is one inline table, or a table with its header and any of its own under it."""


class _Piece(NamedTuple):
    number: int
    """Counts the pieces of the original text."""
    text: str
    own: bool = False
    """It belongs to the level above it, as [level.extra] does."""


@dataclass
class _Level:
    number: int
    loose: str
    """The blank lines above it, and the comments that they set off."""
    lead: str
    text: str
    trail: str = ""
    following: list[_Piece] = field(default_factory=list)
    """The tables up to the next level."""


def rearranged(text: str, order: Sequence[Entry]) -> str:
    """The text, which ends in a newline, with these levels in place of its own."""
    tables = positions.tables(text)
    if array := key_edits.find(tables[0], "level"):
        return text[: array.value.start] + _array(text, array.value, order) + text[array.value.end :]
    head, levels, ending = _cut(text, tables)
    header = next((text[slice(*table.header)] for table in tables if _is_level(table)), "[[level]]")
    return _spaced([*head, *_in_order(levels, order, _Level(_NEW, "", "", f"{header}\n")), *ending])


def with_table(text: str, table: str) -> str:
    """The text with a new table above all the others."""
    top, *others = positions.tables(text)
    end = top.end and positions.line_end(text, top.end)
    gap = text[end : positions.line_start(text, others[0].header.start)] if others else ""
    at = end + len(gap) - len(_divide(gap)[2]) if others else len(text)
    return _spaced([_Piece(_NEW, part) for part in (text[:at], table, text[at:])])


def _is_level(table: Section) -> bool:
    return len(table.key) == 1 and table.key[0].casefold() == "level"


def _divide(gap: str) -> tuple[str, str, str]:
    """The lines between two things: comments that touch only the upper, the rest, comments that touch the lower."""
    lines = re.findall(r".*\n", gap)
    blank = [number for number, line in enumerate(lines) if "#" not in line]
    first, last = (blank[0], blank[-1] + 1) if blank else (0, 0)
    return "".join(lines[:first]), "".join(lines[first:last]), "".join(lines[last:])


def _cut(text: str, tables: list[Section]) -> tuple[list[_Piece], list[_Level], list[_Piece]]:
    """What stands before the levels, the levels, and what stands after them."""
    starts = [positions.line_start(text, table.header.start) for table in tables] + [len(text)]
    head: list[_Piece] = []
    levels: list[_Level] = []
    loose = lead = ""
    number = -1
    for table, start, following in zip(tables, starts, starts[1:], strict=False):
        end = table.end and positions.line_end(text, table.end)
        under, *above_next = _divide(text[end:following])
        if table is tables[-1] and not above_next[0]:
            under, above_next = above_next[1], ["", ""]
        body = text[start:end] + under
        own = bool(levels) and len(table.key) > 1 and table.key[0].casefold() == "level"
        joins_its_level = own and (not levels[-1].following or table.key[1].casefold() == "colors")
        number += not joins_its_level
        if joins_its_level:
            levels[-1].text += loose + lead + body
        elif not _is_level(table):
            (levels[-1].following if levels else head).append(_Piece(number, loose + lead + body, own))
        elif levels:
            levels.append(_Level(number, loose, lead, body))
        else:
            head[-1] = head[-1]._replace(text=head[-1].text + loose)
            # The file's very first lines may well be about all of it.
            levels.append(_Level(number, *((lead, "") if start == len(lead) else ("", lead)), body))
        loose, lead = above_next
    ending = [_Piece(number + 1, loose + lead)]
    while levels and levels[-1].following and not levels[-1].following[-1].own:
        ending.insert(0, levels[-1].following.pop())
    return head, levels, ending


def _array(text: str, array: Span, order: Sequence[Entry]) -> str:
    """The levels of `level = [{...}, {...}]`."""
    spans = positions.items(text, array)
    bounds = [array.start, *(bound for span in spans for bound in span), array.end - 1]
    gaps = [text[start:end] for start, end in zip(bounds[::2], bounds[1::2], strict=True)]
    texts = [text[slice(*span)] for span in spans]
    if [entry.origin for entry in order] == list(range(len(spans))):
        edited = [entry.edit(old) for entry, old in zip(order, texts, strict=True)]
        return "".join(gap + table for gap, table in zip(gaps, [*edited, "]"], strict=True))
    # Each level gets a line of its own, since a comment runs to the end of its line.
    opening, _, above = gaps[0].partition("\n")
    indent = gaps[0].rpartition("\n")[2] if "\n" in gaps[0] else "  "
    levels: list[_Level] = []
    for number, (old, gap) in enumerate(zip(texts, gaps[1:], strict=True)):
        under, loose, lead = _divide(above)
        if not levels:
            opening, loose = f"{opening.rstrip()}\n{under}{loose}", ""
        elif under:
            levels[-1].trail += f"{under}\n"
            loose = loose.partition("\n")[2]
        trail, _, above = positions.without_commas(gap).partition("\n")
        levels.append(_Level(number, loose, lead + indent, old, f",{trail.rstrip()}\n"))
    pieces = _in_order(levels, order, _Level(_NEW, "", indent, "{ }", ",\n"))
    return f"{opening}{''.join(piece.text for piece in pieces)}{above}]"


def _in_order(levels: list[_Level], order: Sequence[Entry], new: _Level) -> Iterator[_Piece]:
    """The levels in their new order. They take the old levels' slots, so that other tables stay where they are."""
    waiting = {entry.origin for entry in order if entry.origin is not None}
    slots, passed = iter(sorted(waiting)), 0
    for origin, edit in order:
        level = new if origin is None else levels[origin]
        number, loose, following = _NEW, "", [piece for piece in level.following if piece.own]
        if origin is not None and origin in waiting:
            waiting.remove(origin)
            slot = next(slots)
            yield from _left_behind(levels[passed:slot])
            passed, number, loose = slot + 1, level.number, level.loose
            others = [piece for piece in levels[slot].following if not piece.own]
            following = level.following if slot == origin else following + others
        yield _Piece(number, loose + level.lead + edit(level.text) + level.trail)
        yield from following
    yield from _left_behind(levels[passed:])


def _left_behind(deleted: list[_Level]) -> Iterator[_Piece]:
    for level in deleted:
        if level.loose.strip():
            yield _Piece(_NEW, level.loose.rstrip("\n") + "\n\n")
        yield from (piece for piece in level.following if not piece.own)


def _spaced(pieces: list[_Piece]) -> str:
    """A blank line parts pieces that were not neighbours, or a comment would seem to be about the wrong one."""
    parts: list[str] = []
    last = -1
    for number, text, _ in pieces:
        if number != last + 1 and text:
            text = text.lstrip("\n")
            if parts and text and not "".join(parts[-2:]).endswith("\n\n"):
                text = "\n" + text
        parts += [text] if text else []
        last = number
    return "".join(parts)
