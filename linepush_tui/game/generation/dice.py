"""Chance from a hash, not from a library's generator, so that a seed gives the same rolls everywhere and for ever."""

from collections.abc import Sequence
from hashlib import sha256
from itertools import count
from typing import TypeVar

T = TypeVar("T")


class Dice:
    def __init__(self, seed: str) -> None:
        self._seed, self._rolls = seed.encode("utf-8", "replace"), count()

    def below(self, limit: int) -> int:
        return int.from_bytes(sha256(b"%d %s" % (next(self._rolls), self._seed)).digest()[:8]) % limit

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.below(len(choices))]
