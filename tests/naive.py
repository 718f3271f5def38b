"""A second, naive implementation: the paper's sweeping line, on dictionaries, and exhaustive search."""

from collections import Counter
from functools import lru_cache
from itertools import combinations, product
from operator import itemgetter
from pathlib import Path

from linepush_tui.engine.board import Board

DATA = Path(__file__).parent / "data"
SHOVE = {"L": (0, 1), "R": (0, -1), "U": (1, 0), "D": (-1, 0)}


def board(text):
    return Board.parse(text.replace("/", "\n"))


def normal(cells):
    top, left = min(y for y, _ in cells), min(x for _, x in cells)
    return frozenset(((y - top, x - left), label) for (y, x), label in cells.items())


def state_of(board):
    rows = board.rows()
    return normal({(y, x): c for y, row in enumerate(rows) for x, c in enumerate(row) if c != "."})


def cells_and_labels(board):
    return tuple(zip(*sorted(state_of(board)), strict=True))


def board_of(state):
    cells = dict(state)
    height, width = max(y for y, _ in cells) + 1, max(x for _, x in cells) + 1
    return Board.from_rows([[cells.get((y, x), ".") for x in range(width)] for y in range(height)])


def sweep(state, side):
    """The line comes in by one cell, and shoves what it meets."""
    cells = dict(state)
    dy, dx = SHOVE[side]
    edge = min(y * dy + x * dx for y, x in cells)
    shoved = set()
    for y, x in cells:
        if y * dy + x * dx == edge:
            while (y, x) in cells:
                shoved.add((y, x))
                y, x = y + dy, x + dx
    return normal({(y + dy, x + dx) if (y, x) in shoved else (y, x): c for (y, x), c in cells.items()})


def play(board, moves):
    cells, labels = cells_and_labels(board)
    for side in moves:
        cells, sources = _swept(cells, side)
        labels = [labels[source] for source in sources]
    return board_of(zip(cells, labels, strict=True))


@lru_cache(maxsize=4096)
def _swept(cells, side):
    """The cells after a sweep, and for each of them which of the earlier cells its token came from."""
    return tuple(zip(*sorted(sweep({cell: index for index, cell in enumerate(cells)}, side)), strict=True))


def distances(board):
    """The fewest pushes to every state that can be reached."""
    return {
        frozenset(zip(cells, labels, strict=True)): pushes
        for cells, orders in distances_by_shape(board).items()
        for labels, pushes in orders.items()
    }


def distances_by_shape(board):
    """The same, as `found[cells][labels]`. A sweep is worked out once for all the states that have those cells."""
    cells, labels = cells_and_labels(board)
    found, layer, pushes = {cells: {labels: 0}}, {cells: [labels]}, 0
    while layer:
        following, pushes = {}, pushes + 1
        for (cells, orders), side in product(layer.items(), "LRUD"):
            moved, sources = _swept(cells, side)
            # An `itemgetter` of one item gives no tuple.
            rearranged = map(itemgetter(*sources), orders) if len(sources) > 1 else orders
            known = found.setdefault(moved, {})
            if new := [labels for labels in rearranged if labels not in known]:
                known.update(dict.fromkeys(new, pushes))
                following.setdefault(moved, []).extend(new)
        layer = following
    return found


def shortest_ways(start, goal):
    """The fewest pushes to the goal, and how many move strings have that length. None if there is no way."""
    layer, seen, pushes = Counter([state_of(start)]), set(), 0
    while layer and state_of(goal) not in layer:
        seen |= set(layer)
        following = Counter()
        for state, ways in layer.items():
            for side in "LRUD":
                if (after := sweep(state, side)) not in seen:
                    following[after] += ways
        layer, pushes = following, pushes + 1
    return (pushes, layer[state_of(goal)]) if layer else None


def partitions(total, most=None):
    """Every canonical shape of so many tokens, as row lengths from the bottom up."""
    if total == 0:
        yield ()
    for first in range(min(total, most or total), 0, -1):
        for rest in partitions(total - first, first):
            yield (first, *rest)


def shapes_up_to(tokens):
    return [rows for total in range(1, tokens + 1) for rows in partitions(total)]


def stacked(lengths, labels=None):
    """The canonical board with these row lengths; its tokens are numbered unless labels are given."""
    names = iter(labels or map(str, range(1, sum(lengths) + 1)))
    return Board.from_rows([[next(names) for _ in range(size)] for size in reversed(lengths)])


def shuffled(board, rng, keep=None):
    """The same shape with the labels dealt again, except in the cells of the mask `keep`."""
    grid = board.grid.copy()
    free = board.mask if keep is None else board.mask & ~keep
    tokens = grid[free].tolist()
    rng.shuffle(tokens)
    grid[free] = tokens
    return board.with_grid(grid)


def scattered(rng, labels, height, width):
    cells = rng.sample([(y, x) for y in range(height) for x in range(width)], len(labels))
    return board_of(normal(dict(zip(cells, labels, strict=True))))


def sparse(rng, tokens, side=None):
    rows, columns = (rng.sample(range(side or tokens), tokens) for _ in range(2))
    return board_of(normal(dict.fromkeys(zip(rows, columns, strict=True), "#")))


def counterexample(width, height):
    """The paper's sparse board that cannot be pushed into the box: two diagonals in opposite quadrants."""
    total = width * height
    first = total // 2
    cells = [(first - 1 - i, i) for i in range(first)]
    cells += [(total - 1 - i, first + i) for i in range(total - first)]
    return board_of(normal(dict.fromkeys(cells, "#")))


def all_shapes(tokens, height, width):
    cells = [(y, x) for y in range(height) for x in range(width)]
    return {normal(dict.fromkeys(chosen, "#")) for chosen in combinations(cells, tokens)}
