"""3-cycles for a board whose rows nest: commutators give a few, and a breadth-first search conjugates those.

The solver's own tables need a compact shape, so they cannot serve here. Loops come as two lists side by side: their
move strings, and `goes_to`, (loops, places), uint8, which says where each takes the token in each place.
"""

import numpy as np

from ....engine.moves import OPPOSITE
from ....engine.push import Array
from ...permutations import COMMUTATOR, fewest_moved, moved_by_pairs

_COMMUTATORS = 500  # So many of the smallest are kept, and may themselves be combined pair by pair.
_ROUNDS = 3  # Where loops cross in two places, it takes commutators of commutators to move just three tokens.
_CARRIERS = 40  # So many loops, of all sizes, conjugate the 3-cycles. Each one multiplies the work of a layer.
_OPPOSITE = str.maketrans(OPPOSITE)


def undone(moves: str) -> str:
    """The pushes that undo a series of rectangles from the corner. Other moves are not undone so simply.

    >>> undone("RRULLD")
    'URRDLL'
    """
    return moves[::-1].translate(_OPPOSITE)


def _smallest_commutators(strings: list[str], goes_to: Array) -> tuple[list[str], Array]:
    """The commutators of two loops that move the fewest tokens."""
    # The commutator of b and a only undoes that of a and b, so half of the pairs are enough.
    moved = np.tril(moved_by_pairs(goes_to, goes_to)[COMMUTATOR])
    moves, effects = [], []
    for a, b in fewest_moved(moved, _COMMUTATORS):
        first, second = goes_to[a], goes_to[b]
        forwards, other_order = second[first], first[second]
        moves.append(strings[a] + strings[b] + undone(strings[b] + strings[a]))
        effects.append(other_order.argsort()[forwards])
    return moves, np.array(effects, dtype=np.uint8).reshape(-1, goes_to.shape[1])


class CycleSearch:
    """The 3-cycles in layers, by how many loops conjugate them. It goes only as deep as it must."""

    def __init__(self, strings: list[str], goes_to: Array) -> None:
        still = np.arange(goes_to.shape[1])
        self.unmoved = (goes_to == still).all(axis=0)
        """The places that no loop touches: (places,), bool."""
        picked = np.linspace(0, len(strings) - 1, min(len(strings), _CARRIERS)).astype(int)
        self._carrier_strings, self._carriers = [strings[number] for number in picked], goes_to[picked]
        for _ in range(_ROUNDS):
            if strings and not ((goes_to != still).sum(axis=1) == 3).any():
                strings, goes_to = _smallest_commutators(strings, goes_to)
        self._first_strings, triples = [], []
        for moves, effect in zip(strings, goes_to, strict=True):
            if len(moved := np.flatnonzero(effect != still)) == 3:
                second = effect[moved[0]]
                self._first_strings.append(moves)
                triples.append([moved[0], second, effect[second]])
        # Each layer is (3, cycles), uint8: the token in each of three places goes to the next.
        self._layers = [np.array(triples, dtype=np.uint8).reshape(-1, 3).T]
        # For each later layer, (cycles,): the carrier times the size of the layer before, plus the cycle of that layer.
        self._origins: list[Array] = []
        # For each three places in rising order, 0 until a cycle of them is found.
        self._seen = np.zeros(len(still) ** 3, dtype=np.int32)

    def helpful(self, labels: Array, wanted: Array) -> tuple[Array, str] | None:
        """A 3-cycle that leaves fewer places wrong: its places, each sending its token to the next, and its pushes.

        `labels` and `wanted` are (places,). The best cycle of the first layer that has any is chosen.
        """
        wrong, depth = labels != wanted, 0
        while depth < len(self._layers) or self._grow():
            layer = self._layers[depth]
            numbers = np.flatnonzero(wrong[layer].sum(axis=0) >= 2)
            places = layer[:, numbers]
            right_after = [(np.roll(labels[places], shift, axis=0) == wanted[places]).sum(axis=0) for shift in (1, -1)]
            gains = np.array(right_after) - (~wrong[places]).sum(axis=0)  # (forwards or backwards, cycles)
            if gains.max(initial=0) > 0:
                backwards, best = np.unravel_index(gains.argmax(), gains.shape)
                moves = self._moves(depth, int(numbers[best]))
                return (places[::-1, best], undone(moves)) if backwards else (places[:, best], moves)
            depth += 1
        return None

    def _grow(self) -> bool:
        """Add the cycles to which one more carrier leads. Returns whether there were any."""
        carried = self._carriers[:, self._layers[-1]]  # (carriers, 3, cycles)
        triples = carried.transpose(1, 0, 2).reshape(3, -1)
        low, high = triples.min(axis=0).astype(np.intp), triples.max(axis=0)
        middle = triples.sum(axis=0, dtype=np.intp) - low - high
        keys = np.ravel_multi_index((low, middle, high), (len(self.unmoved),) * 3)
        new = np.flatnonzero(self._seen[keys] == 0)
        # Each new cycle writes its own number, and of those with one key only the last reads it back.
        self._seen[keys[new]] = new + 1
        new = new[self._seen[keys[new]] == new + 1]
        if len(new):
            self._layers.append(triples[:, new])
            self._origins.append(new)
        return bool(len(new))

    def _moves(self, depth: int, number: int) -> str:
        if not depth:
            return self._first_strings[number]
        origins, layer_before = self._origins[depth - 1], self._layers[depth - 1]
        carrier, parent = divmod(int(origins[number]), layer_before.shape[1])
        carrying = self._carrier_strings[carrier]
        return undone(carrying) + self._moves(depth - 1, parent) + carrying
