"""Laying a ring's track between the tokens, in straight runs of character cells.

Each link is the cheapest route by Dijkstra's algorithm, within a cell's distance of its two ends. Short links go
first, so that neighbours are joined directly and the long way home bends around them.
"""

from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush

from textual.geometry import Offset, Region

from ...engine.board import Cell

_LEFT, _RIGHT, _UP, _DOWN = _WAYS = Offset(-1, 0), Offset(1, 0), Offset(0, -1), Offset(0, 1)
_HEADS = dict(zip(_WAYS, "◀▶▲▼", strict=True))
# Keyed by the two sides of a character cell that the track joins.
_STROKES = {
    frozenset(sides): stroke
    for sides, stroke in (
        ((_LEFT, _RIGHT), "━"),
        ((_UP, _DOWN), "┃"),
        ((_RIGHT, _DOWN), "┏"),
        ((_LEFT, _DOWN), "┓"),
        ((_RIGHT, _UP), "┗"),
        ((_LEFT, _UP), "┛"),
    )
}
_BEND, _GRAZE, _CROSS, _BLOCK = 3, 2, 12, 9

Link = list[tuple[Offset, str]]
"""The character cells from one token to the next, the last an arrowhead. Empty if there is no room for it."""


def lay_track(ring: Sequence[Cell], chips: Mapping[Cell, Region], bounds: Region, cell: Offset) -> list[Link]:
    """The link that leaves each cell of the ring. `chips` are where the tokens are drawn, each within a `cell`."""
    ends = [(chips[here], chips[there]) for here, there in zip(ring, [*ring[1:], ring[0]], strict=True)]
    solid = {Offset(x, y) for chip in chips.values() for x in chip.column_range for y in chip.line_range}
    doors = {door for place in ring for door, _ in _doors(chips[place])}
    laid: dict[Offset, str] = {}
    links: list[Link] = [[] for _ in ring]
    for index in sorted(range(len(ring)), key=lambda index: ends[index][0].union(ends[index][1]).area):
        source, target = ends[index]
        room = source.union(target).expand(cell).intersection(bounds)
        links[index] = _route(source, target, room, solid, doors, laid)
        laid.update(links[index])
    return links


def _doors(chip: Region) -> Iterator[tuple[Offset, Offset]]:
    """The cell outside the middle of each side, and the way out through it."""
    x, y = chip.x + chip.width // 2, chip.y + chip.height // 2
    beside = Offset(chip.x - 1, y), Offset(chip.right, y), Offset(x, chip.y - 1), Offset(x, chip.bottom)
    return zip(beside, _WAYS, strict=True)


def _route(
    source: Region, target: Region, room: Region, solid: set[Offset], doors: set[Offset], laid: dict[Offset, str]
) -> Link:
    entries = {door: -way for door, way in _doors(target) if door not in laid}
    # A state is a cell and the way in which the track came into it.
    queue: list[tuple[int, Offset, Offset, Link]] = []
    for door, way in _doors(source):
        if door not in laid and door not in solid and room.contains(*door):
            heappush(queue, (0, door, way, []))
    seen = set()
    while queue:
        cost, here, way, link = heappop(queue)
        if target.contains(*here):
            return [*link[:-1], (link[-1][0], _HEADS[way])]
        if (here, way) in seen:
            continue
        seen.add((here, way))
        for onward in [way] if here in laid else [each for each in _WAYS if each != -way]:
            there, bend = here + onward, _BEND * (onward != way)
            if entries.get(here) == onward:
                price = 5 * bend  # an arrowhead on a corner is hard to read
            elif there in solid or not room.contains(*there) or laid.get(there) not in (None, "┃" if onward.x else "━"):
                continue
            else:
                grazing = any(there + side in solid for side in _WAYS) and there not in entries
                price = bend + 1 + bool(onward.y) + _GRAZE * grazing + _CROSS * (there in laid)
                price += _BLOCK * (there in doors and there not in entries)
            heappush(queue, (cost + price, there, onward, [*link, (here, _STROKES[frozenset((-way, onward))])]))
    return []
