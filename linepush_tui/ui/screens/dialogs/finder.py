"""The command palette: type part of an action's name, and run it.

Textual's own palette (8.2) can crash, or close the screen under it, when keys and clicks arrive in a burst.
"""

from textual.app import ComposeResult

from ...keys.action import BASICS
from ...keys.common import HELP, QUIT
from ...keys.dialogs import FINDER
from ...widgets.row_list import Row
from ...widgets.text import Text, plain
from ..base import BaseScreen
from ..listing import ListScreen
from .box import BoxScreen


class Finder(BoxScreen, ListScreen, inherit_bindings=False):
    ACTIONS = FINDER
    HEADING = "Find an action"

    def __init__(self, beneath: BaseScreen) -> None:
        """Lists the actions of the screen beneath, and runs the chosen one there."""
        super().__init__()
        basics_first = sorted(beneath.ACTIONS, key=lambda action: action.group != BASICS)
        self._actions = self._matches = [action for action in (*basics_first, HELP, QUIT) if action.summary]
        self._beneath = beneath
        self._typed, self._query, self._id_line = "", Text(id="query"), Text(id="action-id")

    def body(self) -> ComposeResult:
        yield self._query
        yield self.rows
        yield self._id_line

    def row(self, index: int) -> Row:
        action = self._matches[index]
        return plain(action.summary), plain(self.app.keymap.text(action), "accent")

    def draw(self) -> None:
        query = plain("› ", "bold accent") + plain(self._typed, "bold") + plain(" ", "reverse")
        self._query.show(query if self._typed else query + plain("type to search", "muted"))
        self.rows.show(len(self._matches))
        about = f"In keys.toml: {self._matches[self.rows.index].id}" if self._matches else "No action matches."
        self._id_line.show(plain(about, "muted"))

    def typed(self, key: str, character: str) -> None:
        self._search(self._typed + character.lower())

    def action_erase(self) -> None:
        self._search(self._typed[:-1])

    def action_erase_word(self) -> None:
        before, space, _ = self._typed.rstrip().rpartition(" ")
        self._search(before + space)

    def _search(self, typed: str) -> None:
        self._typed, words = typed, typed.split()
        self._matches = [action for action in self._actions if all(word in action.summary.lower() for word in words)]
        self.rows.show(len(self._matches), 0)
        self.redraw()

    def on_row_list_clicked(self) -> None:
        self.action_accept()

    def action_accept(self) -> None:
        if self.is_active and self._matches:
            self.action_leave()
            self._beneath.call_later(self._beneath.run_action, self._matches[self.rows.index].name)
