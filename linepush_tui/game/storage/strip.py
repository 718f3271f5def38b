"""The strip: the result of a puzzle's first play, from its first opening to its first win."""

from enum import StrEnum
from typing import NamedTuple


class Mark(StrEnum):
    """The values are the letters that are stored."""

    NEARER = "N"
    """A push on a shortest way from where it was made."""
    SAFE = "S"
    """A push that kept the goal in reach, but came no nearer."""
    SLIP = "X"
    HELP = "H"


class Strip(NamedTuple):
    marks: tuple[Mark, ...] = ()
    """A push that is still being judged has none yet."""
    finished: bool = False
    """The puzzle has been won, so nothing is added any more."""
