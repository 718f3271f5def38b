"""The ways from one main screen to another.

The level list, a level, the calendar and the editor all lead to one another, so importing each other would be a
circle. They call these methods instead, and `navigator.py` implements them. A screen that opens above another,
such as a dialog, is simply imported and pushed.
"""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING, Protocol

from ..game.spots import Spot, Tally

if TYPE_CHECKING:
    from ..game.editing.pack_draft import PackDraft
    from ..game.generation.recipe import Recipe


class Navigation(Protocol):
    def open_picker(self, last: Spot | None = None) -> None: ...

    def open_calendar(self, day: date | None = None) -> None: ...

    def open_ending(self, tally: Tally) -> None: ...

    def play(self, spot: Spot) -> None: ...

    def play_generated(self, recipe: Recipe) -> None: ...

    def edit(self, draft: PackDraft) -> None: ...
