"""The ways from one main screen to another.

The level list, a level, the album and the editor all lead to one another, so importing each other would be a
circle. They call these methods instead, and `navigator.py` implements them. A screen that opens above another,
such as a dialog, is simply imported and pushed.
"""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from ..game.origins.origin import Destination, Origin

if TYPE_CHECKING:
    from ..game.editing.pack_draft import PackDraft


class Navigation(Protocol):
    def go(self, destination: Destination, came_from: Origin | None = None) -> None: ...

    def edit(self, draft: PackDraft) -> None: ...
