"""Help: a picture of a push, and the keys of the screen that it was opened from."""

from collections.abc import Sequence
from itertools import zip_longest

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content

from ....engine.board import Board
from ....engine.moves import OPPOSITE
from ....packs.level import Level
from ...drawing.palette import Palette
from ...drawing.scene import Line, scene_of
from ...keys.action import Action, bindings
from ...keys.common import EVERYWHERE, QUIT
from ...widgets.stage import Stage
from ...widgets.text import Text, lines, plain
from ..base import BaseScreen

_ACTIONS = [
    Action("", "escape,question_mark,f1,enter,space", "leave", label="back"),
    Action("", "down", "scroll_page", label="more"),
]
_RULES = {
    False: "Make the board match the goal. An arrow puts the line on that side, "
    "and every token with a gap between it and the line slides one cell towards it.",
    True: "Make the board match the goal. The line comes in by one cell, the way the arrow points, "
    "and shoves the tokens that it meets.",
}
_COLUMN = 38


class HelpScreen(BaseScreen):
    ACTIONS = _ACTIONS
    BINDINGS = bindings(_ACTIONS)
    AUTO_FOCUS = "VerticalScroll"

    def __init__(self, actions: Sequence[Action], words: str | None, note: str) -> None:
        super().__init__()
        self._actions = [action for action in (*actions, *EVERYWHERE) if action.summary]
        self._words, self._note = words, note
        self._stage, self._keys = Stage(equal=True), Text(id="keys")

    def body(self) -> ComposeResult:
        with VerticalScroll(classes="page"):
            if self._note:
                yield Text(plain(self._note, "warn"))
            yield Text(plain(self._words or _RULES[self.app.sweep]))
            if not self._words:
                yield self._stage
            yield self._keys

    def constant_actions(self) -> Sequence[Action]:
        return [QUIT]

    def draw(self) -> None:
        self.title_bar.show(plain("How to edit" if self._words else "How to play", "bold"))
        side = OPPOSITE["L"] if self.app.sweep else "L"
        before = Board.parse("B..YR\nRG.BG")
        palette = Palette(Level(before, before), self.app.look)
        after = scene_of(before.push(side), palette, "After pressing ←")._replace(line=Line(side, "L"))
        self._stage.show(self.app.look, [scene_of(before, palette, "Before"), after])
        keys = [
            plain(f"{self.app.keymap.text(action):>8} ", "bold accent") + action.summary for action in self._actions
        ]
        columns = max(1, (self.app.size.width - 3) // _COLUMN)
        rows = -(-len(keys) // columns)
        table = zip_longest(*(keys[start : start + rows] for start in range(0, len(keys), rows)), fillvalue=Content())
        self._keys.show(
            lines(*(Content().join(key.truncate(_COLUMN, pad=columns > 1) for key in row) for row in table))
        )

    def action_scroll_page(self) -> None:
        self.query_one(VerticalScroll).scroll_page_down(animate=False)
