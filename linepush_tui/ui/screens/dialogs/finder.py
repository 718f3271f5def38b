"""The command palette: type part of an action's name, and run it.

Textual's own palette (8.2) can crash, or close the screen under it, when keys and clicks arrive in a burst.
"""

from collections.abc import Callable, Sequence

from textual import events
from textual.app import ComposeResult

from ...keys.action import Action, bindings
from ...keys.common import EVERYWHERE
from ...keys.dialogs import FINDER
from ...widgets.row_list import Row
from ...widgets.text import Text, plain
from ..listing import ListScreen


class Finder(ListScreen):
    ACTIONS = FINDER
    BINDINGS = bindings(FINDER)

    def __init__(self, actions: Sequence[Action], run: Callable[[str], object]) -> None:
        super().__init__()
        self._actions, self._run_chosen = actions, run
        self._typed, self._query = "", Text(id="query")

    def body(self) -> ComposeResult:
        yield self._query
        yield self.rows

    def constant_actions(self) -> Sequence[Action]:
        return ()

    @property
    def _matches(self) -> list[Action]:
        actions = [action for action in (*self._actions, *EVERYWHERE[1:]) if action.summary]
        return [action for action in actions if all(word in action.summary.lower() for word in self._typed.split())]

    def row(self, index: int) -> Row:
        action = self._matches[index]
        return plain(action.summary), plain(self.app.keymap.text(action), "accent")

    def draw(self) -> None:
        self.title_bar.show(plain("Find an action", "bold"))
        self._query.show(plain("Type to search: ", "muted") + plain(self._typed, "bold") + plain(" ", "reverse"))
        self.rows.show(len(self._matches))

    def on_key(self, event: events.Key) -> None:
        if event.key == "backspace" or (event.is_printable and event.character):
            event.stop()
            self._typed = self._typed[:-1] if event.key == "backspace" else self._typed + str(event.character).lower()
            self.rows.show(len(self._matches), 0)
            self.redraw()

    def on_row_list_clicked(self) -> None:
        self.action_accept()

    def action_find(self) -> None:
        self.action_leave()

    def action_accept(self) -> None:
        if self.is_active and (matches := self._matches):
            self.action_leave()
            self._run_chosen(matches[self.rows.index].name)
