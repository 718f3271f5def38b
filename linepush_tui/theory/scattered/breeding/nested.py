"""Goals whose rows nest, but which are not compact: some line is trapped between longer ones.

Long play ends in such boards before it ends in compact ones. Their shape is still two lists of lengths, and a
push is one pass of bubble sort over a list. Lines no longer than every trapped one can cross to and fro, so
there are loops of pushes, and 3-cycles made of them can put labels right. No theorem says that they always can.
"""

from functools import cached_property
from itertools import product

import numpy as np

from ....engine.board import Board
from ....engine.push import Array, numbered, replay
from ...shape import Lengths, Shape

MAX_TOKENS = 255
_MOST_LISTS = 3000
_MOST_LOOPS = 800
_SEEDS = 500
_OPPOSITE = str.maketrans("LRUD", "RLDU")
_CARRIERS = 40  # loops that carry the 3-cycles around


def block_of(lengths: Lengths) -> Lengths:
    """The lines in the middle, which cannot cross over and come back."""
    trapped = [size for at, size in enumerate(lengths) if size < min(max(lengths[: at + 1]), max(lengths[at:]))]
    longer = [at for at, size in enumerate(lengths) if size > min(trapped, default=max(lengths) - 1)]
    return lengths[longer[0] : longer[-1] + 1]


def _bubbled(lengths: Lengths, near: bool) -> Lengths:
    carried, *rest = lengths if near else lengths[::-1]
    for at, size in enumerate(rest):
        rest[at], carried = max(size, carried), min(size, carried)
    return (*rest, carried) if near else (carried, *rest[::-1])


def _route(here: Shape, there: Shape) -> str | None:
    moves = ""
    for first, last, sides in zip(here, there, ("LR", "UD"), strict=True):
        ways, queue = {first: ""}, [first]
        for lengths in queue:
            if last in ways or len(ways) > _MOST_LISTS:
                break
            for side in sides:
                if (after := _bubbled(lengths, side == sides[0])) not in ways:
                    ways[after] = ways[lengths] + side
                    queue.append(after)
        if last not in ways:
            return None
        moves += ways[last]
    return moves


class Mender:
    """Takes boards with the goal's line lengths to the goal. It works in the corner where the loops begin."""

    def __init__(self, goal: Board) -> None:
        shape = Shape.of(goal)
        self._free = across, down = [len(lengths) - len(block_of(lengths)) for lengths in shape]
        sides = [lengths.index(block_of(lengths)[0]) for lengths in (shape.columns, shape.rows[::-1])]
        corner = goal.apply("L" * sides[0]).apply("D" * sides[1])
        self._corner, self._mask = Shape.of(corner), corner.mask
        self._ending = _route(self._corner, shape) if across and down and goal.tokens <= MAX_TOKENS else None
        self._wanted = np.zeros(goal.tokens, dtype=goal.grid.dtype)
        if self._ending is not None:
            self._wanted[replay(numbered(self._mask), self._ending)[goal.mask] - 1] = goal.grid[goal.mask]

    def finish(self, board: Board) -> str | None:
        """Pushes to the goal, if they are found."""
        if self._ending is None or (moves := _route(Shape.of(board), self._corner)) is None:
            return None
        labels = board.apply(moves).grid[self._mask]
        cycles = self._cycles
        if (labels != self._wanted)[cycles.unmoved].any():
            return None
        while (wrong := labels != self._wanted).any():
            if (found := cycles.helpful(labels, self._wanted, wrong)) is None:
                return None
            labels[np.roll(found[0], -1)] = labels[found[0]]
            moves += found[1]
        return moves + self._ending

    @cached_property
    def _cycles(self) -> "_Cycles":
        loops = []
        for across, down in product(*(range(1, free + 1) for free in self._free)):
            moves = "R" * across + "U" * down + "L" * across + "D" * down
            goes_to = replay(numbered(self._mask), moves)[self._mask].argsort()
            loops += [(moves, goes_to), (_undone(moves), goes_to.argsort())]
        words, turns = zip(*sorted(loops, key=lambda loop: len(loop[0]))[:_MOST_LOOPS], strict=True)
        return _Cycles(list(words), np.array(turns))


def _undone(moves: str) -> str:
    """The pushes that undo a series of rectangles from the corner."""
    return moves[::-1].translate(_OPPOSITE)


def _commutators(words: list[str], loops: Array) -> tuple[list[str], Array]:
    """Those that move the fewest tokens: as many as there are places in which the two orders of playing differ."""
    moved = np.tril([(loops[:, loop] != loop[loops]).sum(axis=1) for loop in loops])
    order = moved.argsort(axis=None, kind="stable")[(moved == 0).sum() :][:_SEEDS]
    pairs = list(zip(*np.unravel_index(order, moved.shape), strict=True))
    return (
        [words[a] + words[b] + _undone(words[b] + words[a]) for a, b in pairs],
        np.array([loops[a][loops[b]].argsort()[loops[b][loops[a]]] for a, b in pairs]).reshape(-1, loops.shape[1]),
    )


class _Cycles:
    """3-cycles, by breadth-first search over the conjugates of a few. It goes only as deep as it must."""

    def __init__(self, words: list[str], loops: Array) -> None:
        places = np.arange(loops.shape[1])
        self.unmoved = (loops == places).all(axis=0)
        picked = np.linspace(0, len(loops) - 1, min(len(loops), _CARRIERS)).astype(int)
        self._words, self._loops = [words[number] for number in picked], loops[picked].astype(np.uint8)
        # Where loops cross in two places, it takes commutators of commutators to move just three tokens.
        for _ in range(3):
            if words and not ((loops != places).sum(axis=1) == 3).any():
                words, loops = _commutators(words, loops)
        self._seeds, triples = [], []
        for word, goes_to in zip(words, loops, strict=True):
            if len(moved := np.flatnonzero(goes_to != places)) == 3:
                self._seeds.append(word)
                triples.append([moved[0], goes_to[moved[0]], goes_to[goes_to[moved[0]]]])
        self._layers = [np.array(triples, dtype=np.uint8).reshape(-1, 3).T]
        self._steps: list[Array] = []
        self._seen = np.zeros(len(places) ** 3, dtype=np.int32)

    def _grow(self) -> bool:
        triples = self._loops[:, self._layers[-1]].transpose(1, 0, 2).reshape(3, -1)
        low, high = triples.min(axis=0).astype(np.intp), triples.max(axis=0)
        middle = triples.sum(axis=0, dtype=np.intp) - low - high
        keys = np.ravel_multi_index((low, middle, high), (len(self.unmoved),) * 3)
        steps = np.flatnonzero(self._seen[keys] == 0)
        self._seen[keys[steps]] = steps + 1
        steps = steps[self._seen[keys[steps]] == steps + 1]
        if len(steps):
            self._layers.append(triples[:, steps])
            self._steps.append(steps)
        return bool(len(steps))

    def helpful(self, labels: Array, wanted: Array, wrong: Array) -> tuple[Array, str] | None:
        """Three places, each of whose tokens should go to the next, and the pushes for that."""
        depth = 0
        while depth < len(self._layers) or self._grow():
            triples = self._layers[depth]
            numbers = np.flatnonzero(wrong[triples].sum(axis=0) >= 2)
            places = triples[:, numbers]
            gains = np.array(
                [(np.roll(labels[places], turn, axis=0) == wanted[places]).sum(axis=0) for turn in (1, -1)]
            )
            gains -= (~wrong[places]).sum(axis=0)
            if gains.max(initial=0) > 0:
                backwards, best = np.unravel_index(gains.argmax(), gains.shape)
                moves = self._spelt(depth, int(numbers[best]))
                return (places[::-1, best], _undone(moves)) if backwards else (places[:, best], moves)
            depth += 1
        return None

    def _spelt(self, depth: int, number: int) -> str:
        if not depth:
            return self._seeds[number]
        loop, number = divmod(int(self._steps[depth - 1][number]), self._layers[depth - 1].shape[1])
        return _undone(self._words[loop]) + self._spelt(depth - 1, number) + self._words[loop]
