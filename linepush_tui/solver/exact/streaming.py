"""The far layers of an exact search, made a slice at a time and never stored. For up to 16 distinct tokens.

A far layer is a stored one followed by every shortest path of k more pushes. Two sides can meet only where the shape
and the places of the first tokens agree, so each such slice is made, compared and dropped. Some boards come up two or
three times, which costs far less than remembering them would.

Here a board is a word that gives the place of each token, in four bits each, with token 0 lowest. A byte thus holds
the places of two tokens, and one `bytes.translate` plays a whole path on any number of boards. This one swaps the
tokens in places 0 and 1:

>>> bytes([0x10, 0x32]).translate(_translation(np.array([1, 0, 2, 3]))).hex()
'0132'
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

import numpy as np

from ...engine.push import Array
from ...theory.shape import Shape
from ..budget import Alive, OutOfTime
from ..space import Space
from .codec import Codec
from .duplicates import shared
from .frontier import Frontier, Trace

_BITS = 4
_PLACES = 1 << _BITS
_WORD = np.dtype("<u8")
_STAY = bytes(range(256))
_SLICE = 400_000  # So many boards can be compared within the processor's cache.
# Masks of a board's first byte. They cut a layer into 1, 16 or 256 slices, by the places of that many tokens.
_NO_TOKEN, _ONE_TOKEN, _TWO_TOKENS = 0x00, 0x0F, 0xFF


def can_stream(space: Space) -> bool:
    return space.labels == space.size <= _PLACES


class _Extension(NamedTuple):
    """A path that leads on from the stored boards of one shape, away from the roots."""

    origin: Shape
    moves: str
    """In the order in which they are played."""
    onward: bytes
    """The translation that takes a stored board to the far end of the path."""
    back: bytes
    """The translation that undoes that."""


class Stream:
    """A frontier's last layer, and the shortest paths that lead on from it."""

    def __init__(self, codec: Codec, frontier: Frontier) -> None:
        self._codec, self._frontier, self.depth = codec, frontier, frontier.depth
        self._states = frontier.layers[-1]
        self._words = {shape: _as_words(codec, states) for shape, states in self._states.items()}
        self.paths = {shape: [_Extension(shape, "", _STAY, _STAY)] for shape in self._words}
        """The longest paths so far, by the shape in which they end."""
        self._seen = {(shape, shape, _STAY) for shape in self._words}
        self._stored_slices = cache(self._cut)

    def boards(self, shape: Shape) -> int:
        """How many boards of this shape the far layer holds, repeats included."""
        return sum(len(self._words[path.origin]) for path in self.paths[shape])

    @property
    def width(self) -> int:
        return sum(map(self.boards, self.paths))

    def grow(self) -> None:
        """Add a push to every path, and drop a new path if one of the same length or shorter has its effect."""
        space, longer = self._codec.space, defaultdict(list)
        for here, paths in self.paths.items():
            for side, there in self._frontier.neighbours(here, onward=True):
                step, step_back = _translation(space.step(here, there)), _translation(space.step(there, here))
                for path in paths:
                    onward = path.onward.translate(step)
                    if (path.origin, there, onward) not in self._seen:
                        self._seen.add((path.origin, there, onward))
                        moves = path.moves + side if self._frontier.forward else side + path.moves
                        longer[there].append(_Extension(path.origin, moves, onward, step_back.translate(path.back)))
        self.paths, self.depth = dict(longer), self.depth + 1

    def _cut(self, mask: int) -> dict[Shape, list[bytes]]:
        """For each shape, a list whose item k holds the stored boards whose first byte is k under the mask."""
        slices = {}
        for shape, words in self._words.items():
            keys = words.astype(np.uint8) & mask
            ends = np.bincount(keys, minlength=mask + 1).cumsum()[:-1]
            slices[shape] = [part.tobytes() for part in np.split(words[keys.argsort(kind="stable")], ends)]
        return slices

    def slices(self, shape: Shape, mask: int) -> Iterator[Array]:
        """The far layer's boards of one shape, for each value of their first byte under the mask: (boards,), words."""
        stored = self._stored_slices(mask)
        sources = [(stored[path.origin], path.onward, path.back) for path in self.paths[shape]]
        for key in range(mask + 1):
            # Each path brings here just one stored slice: the one whose key it takes to this key.
            parts = [slices[back[key] & mask].translate(onward) for slices, onward, back in sources]
            yield np.frombuffer(b"".join(parts), _WORD)

    def trace(self, shape: Shape, word: Array) -> Trace:
        """As `Frontier.trace`, for a board of a slice."""
        frontier = self._frontier
        for path in self.paths[shape]:
            before = np.frombuffer(word.tobytes().translate(path.back), _WORD)
            if len(found := np.flatnonzero(self._words[path.origin] == before)):
                states = self._states[path.origin]
                near = frontier.trace(path.origin, states[found[:1]], frontier.depth)
                return near._replace(moves=near.moves + path.moves if frontier.forward else path.moves + near.moves)
        raise AssertionError("the board is not in this layer")


def meeting(ahead: Stream, behind: Stream, alive: Alive) -> tuple[Shape, Array] | None:
    """A board that both sides reach: its shape, and an array of its one word."""
    for shape in (shape for shape in ahead.paths if shape in behind.paths):
        boards = ahead.boards(shape) + behind.boards(shape)
        mask = _NO_TOKEN if boards < _SLICE else _ONE_TOKEN if boards < _SLICE * _PLACES else _TWO_TOKENS
        for these, those in zip(ahead.slices(shape, mask), behind.slices(shape, mask), strict=True):
            if not alive():
                raise OutOfTime
            if len(both := shared(these, those)):
                return shape, both[:1]
    return None


def _as_words(codec: Codec, states: Array) -> Array:
    """From the token in each place to the place of each token: (boards,), words.

    A board of fewer than 16 tokens is filled up with tokens that stand still in the places that it lacks.
    """
    filling = sum(place << (_BITS * place) for place in range(codec.space.size, _PLACES))
    words = np.full(len(states), filling, dtype=_WORD)
    for place, tokens in enumerate(codec.unpack(states).T):
        words |= np.uint64(place) << (tokens * _BITS)
    return words


def _translation(goes_to: Array) -> bytes:
    """The table for `bytes.translate` that moves both places of a byte."""
    places = np.concatenate([goes_to, np.arange(len(goes_to), _PLACES)]).astype(np.uint8)
    return bytes(((places[:, None] << _BITS) | places).ravel())
