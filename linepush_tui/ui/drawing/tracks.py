"""Laying a ring's track between the tokens, in straight runs of character cells.

Each link is the cheapest route by Dijkstra's algorithm, within a cell's distance of its two ends. Short links go
first, so that neighbours are joined directly and the long way home bends around them.
"""

from collections.abc import Iterator, Mapping, Sequence
from heapq import heappop, heappush
from itertools import pairwise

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


def lay_track(ring: Sequence[Cell], tiles: Mapping[Cell, Region], bounds: Region, cell: Offset) -> list[Link]:
    """The link that leaves each cell of the ring. `tiles` are where the tokens are drawn, each within a `cell`."""
    ends = [(tiles[here], tiles[there]) for here, there in zip(ring, [*ring[1:], ring[0]], strict=True)]
    solid = {Offset(x, y) for tile in tiles.values() for x in tile.column_range for y in tile.line_range}
    gates = {gate for place in ring for gate, _ in _gates(tiles[place])}
    has_long_link = any(max(abs(a[0] - b[0]), abs(a[1] - b[1])) > 1 for a, b in pairwise([*ring, ring[0]]))
    laid: dict[Offset, str] = {}
    links: list[Link] = [[] for _ in ring]
    for index in sorted(range(len(ring)), key=lambda index: ends[index][0].union(ends[index][1]).area):
        source, target = ends[index]
        here, there = ring[index], ring[(index + 1) % len(ring)]
        is_diagonal = abs(here[0] - there[0]) == abs(here[1] - there[1]) == 1
        # A bend through an empty cell reads best, unless a long link may need that room.
        if is_diagonal and (has_long_link or ((here[0], there[1]) in tiles and (there[0], here[1]) in tiles)):
            links[index] = _across_corner(source, target)
            laid.update(links[index])
            continue
        room = source.union(target).expand(cell).intersection(bounds)
        links[index] = _route(source, target, room, solid, gates, laid)
        laid.update(links[index])
    return links


def _across_corner(source: Region, target: Region) -> Link:
    """A link that slants straight at the target's corner."""
    right, down = target.x > source.x, target.y > source.y
    head = Offset(target.x - 1 if right else target.right, target.y - 1 if down else target.bottom)
    tail = head - Offset(1 if right else -1, 1 if down else -1)
    stem = [(tail, "╲" if right == down else "╱")] if tail.y not in source.line_range else []
    return [*stem, (head, "◤◥◣◢"[2 * down + right])]


def _gates(tile: Region) -> Iterator[tuple[Offset, Offset]]:
    """The cell outside the middle of each side, and the way out through it."""
    x, y = tile.x + tile.width // 2, tile.y + (tile.height - 1) // 2
    beside = Offset(tile.x - 1, y), Offset(tile.right, y), Offset(x, tile.y - 1), Offset(x, tile.bottom)
    return zip(beside, _WAYS, strict=True)


def _route(
    source: Region, target: Region, room: Region, solid: set[Offset], gates: set[Offset], laid: dict[Offset, str]
) -> Link:
    entries = {gate: -way for gate, way in _gates(target) if gate not in laid}
    # A state is a cell and the way in which the track came into it.
    queue: list[tuple[int, Offset, Offset, Link]] = []
    for gate, way in _gates(source):
        if gate not in laid and gate not in solid and room.contains(*gate):
            heappush(queue, (0, gate, way, []))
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
            elif (
                there in solid
                or not room.contains(*there)
                or laid.get(there, " ") not in (" ┃▲▼" if onward.x else " ━")
            ):
                continue
            else:
                grazing = any(there + side in solid for side in _WAYS) and there not in entries
                price = bend + 1 + bool(onward.y) + _GRAZE * grazing + _CROSS * (there in laid)
                price += _BLOCK * (there in gates and there not in entries)
            # A link that crosses an arrowhead passes behind it.
            stroke = laid[here] if laid.get(here) in _HEADS.values() else _STROKES[frozenset((-way, onward))]
            heappush(queue, (cost + price, there, onward, [*link, (here, stroke)]))
    return []
