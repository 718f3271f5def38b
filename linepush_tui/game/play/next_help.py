"""What asking for a hint would do, so that a front end can say beforehand what it costs."""

from enum import Enum, auto


class NextHelp(Enum):
    TIP = auto()
    """The author's nudge, which is free."""
    SHAPE = auto()
    """The pushes that make the goal's shape. They are a part of turning, and so are free."""
    COSTS_STARS = auto()
    """A hint, after which this attempt can win only one star."""
    FREE_HINT = auto()
    """A hint that costs no more stars, since this attempt has had help, or a lesson shows the way in any case."""
