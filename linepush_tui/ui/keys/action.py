"""One row of a table of keys."""

from collections.abc import Iterable
from typing import NamedTuple

from textual.binding import Binding, BindingType


class Action(NamedTuple):
    keys: str
    name: str
    summary: str = ""
    """For the help and the palette; actions without one are covered by a neighbour's."""
    label: str = ""
    """For the footer."""
    shown: str = ""
    """The keys as the player reads them, where that is not simply the first of them."""

    @property
    def key_text(self) -> str:
        return self.shown or self.keys.split(",")[0].replace("escape", "esc")


def bindings(actions: Iterable[Action]) -> list[BindingType]:
    return [Binding(action.keys, action.name, show=False) for action in actions]
