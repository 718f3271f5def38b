"""The far layers of an exact search, made a slice at a time and never stored. For up to 16 distinct tokens.

A far layer is a stored one followed by every shortest path of k more pushes. Here a board is the place of each
token, four bits each, so that a whole path acts on a run of boards as one `bytes.translate`. Two sides can meet
only where the shape and the places of the first tokens agree, so each such slice is made, compared and dropped.
Some boards come up two or three times, which costs far less than remembering them would.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from ..engine.push import Array
from ..theory.shape import Shape
from .budget import Alive, OutOfTime
from .equal import shared
from .frontier import Codec, Frontier
from .space import Space

_PLACES = 16
_SLICE = 400_000  # boards compared at once, if the first two tokens can cut them so fine
_STAY = bytes(range(256))


def can_stream(space: Space) -> bool:
    return space.labels == space.size <= _PLACES


class _Path(NamedTuple):
    origin: Shape
    moves: str
    """In the order in which they are played."""
    table: bytes
    """Where the path takes two tokens, for each byte of two places."""
    undo: bytes


class Stream:
    """A frontier's last layer, and the shortest paths that lead on from it."""

    def __init__(self, codec: Codec, frontier: Frontier) -> None:
        self._codec, self._frontier, self.depth = codec, frontier, frontier.depth
        self._words = {shape: _inverse(codec, states) for shape, states in frontier.layers[-1].items()}
        self.paths = {shape: [_Path(shape, "", _STAY, _STAY)] for shape in self._words}
        """By the shape in which they end."""
        self._seen = {(shape, shape, _STAY) for shape in self._words}
        self._runs = cache(self._cut)

    def boards(self, shape: Shape) -> int:
        return sum(len(self._words[path.origin]) for path in self.paths[shape])

    @property
    def width(self) -> int:
        return sum(map(self.boards, self.paths))

    def grow(self) -> None:
        longer = defaultdict(list)
        for here, paths in self.paths.items():
            for side, there in self._frontier.neighbours(here, onward=True):
                step, back = (_table(self._codec.space.step(*ends)) for ends in ((here, there), (there, here)))
                for origin, moves, table, undo in paths:
                    if (key := (origin, there, table.translate(step))) not in self._seen:
                        self._seen.add(key)
                        played = moves + side if self._frontier.forward else side + moves
                        longer[there].append(_Path(origin, played, key[2], back.translate(undo)))
        self.paths, self.depth = dict(longer), self.depth + 1

    def _cut(self, mask: int) -> dict[Shape, list[bytes]]:
        """For each shape, the stored boards by those bits of their first byte."""
        runs = {}
        for shape, words in self._words.items():
            keys = words.astype(np.uint8) & mask
            ends = np.bincount(keys, minlength=mask + 1).cumsum()[:-1]
            runs[shape] = [run.tobytes() for run in np.split(words[keys.argsort(kind="stable")], ends)]
        return runs

    def slices(self, shape: Shape, mask: int) -> Iterator[Array]:
        runs = self._runs(mask)
        sources = [(runs[path.origin], path.table, path.undo) for path in self.paths[shape]]
        for key in range(mask + 1):
            parts = [stored[undo[key] & mask].translate(table) for stored, table, undo in sources]
            yield np.frombuffer(b"".join(parts), "<u8")

    def trace(self, shape: Shape, word: Array) -> tuple[str, Shape, Array]:
        """As `Frontier.trace`, for a board of a slice."""
        for origin, moves, _, undo in self.paths[shape]:
            before = np.frombuffer(word.tobytes().translate(undo), "<u8")
            if len(found := np.flatnonzero(self._words[origin] == before)):
                state = self._frontier.layers[-1][origin][found[:1]]
                stored, seed_shape, seed = self._frontier.trace(origin, state, self._frontier.depth)
                return stored + moves if self._frontier.forward else moves + stored, seed_shape, seed
        raise AssertionError("the board is not in this layer")


def meeting(ahead: Stream, behind: Stream, alive: Alive) -> tuple[Shape, Array] | None:
    """A board that both sides reach."""
    for shape in (shape for shape in ahead.paths if shape in behind.paths):
        boards = ahead.boards(shape) + behind.boards(shape)
        mask = 0 if boards < _SLICE else 0x0F if boards < _SLICE * _PLACES else 0xFF
        for these, those in zip(ahead.slices(shape, mask), behind.slices(shape, mask), strict=True):
            if not alive():
                raise OutOfTime
            if len(both := shared(these, those)):
                return shape, both[:1]
    return None


def _inverse(codec: Codec, states: Array) -> Array:
    """The place of each token. Tokens that the board lacks stand still in the places that it lacks."""
    size = codec.space.size
    words = np.full(len(states), sum(place << 4 * place for place in range(size, _PLACES)), dtype="<u8")
    for place, tokens in enumerate(codec.unpack(states).T):
        words |= np.uint64(place) << (tokens << 2)
    return words


def _table(goes_to: Array) -> bytes:
    places = np.concatenate([goes_to, np.arange(len(goes_to), _PLACES)]).astype(np.uint8)
    return bytes((places[:, None] << 4 | places).ravel())
