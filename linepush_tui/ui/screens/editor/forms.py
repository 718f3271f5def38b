"""The editor's two forms: the details of a level and its pack, and the wish for a new start."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from ....engine.text import clipped, printable
from ....game.editing import details
from ....game.editing.details import NO, YES, Detail
from ....game.editing.jobs import TORN
from ....game.editing.pack_draft import PackDraft
from ....game.generation.like import MAX_DISTANCE, Spread
from ....game.generation.tear.tearing import MOST_PUSHES, USUAL_PUSHES
from ....packs.level import Kind, Level
from ....packs.reading.keys import EXPECTATIONS
from ...keys.action import Action, relabelled
from ...widgets.row_list import Row
from ...widgets.text import plain
from ..dialogs.forms import Field, FormScreen

_SWITCH = NO, YES
_KINDS = {
    Kind.EITHER: "Either par earns three stars.",
    Kind.PUSHES: "Only the par in pushes earns three stars.",
    Kind.FEWEST_TURNS: "The player turns rings, and looks for the fewest turns.",
    Kind.METHOD: "The player turns rings, and hints follow the method.",
}
_SPREADS = {
    Spread.COMPACT: "Every push can be undone.",
    Spread.SCATTERED: "Loose tokens, where a wrong push is a slip.",
    TORN: "A picture in a few large pieces.",
}
_USUAL_DISTANCE = 8
_WIDEST_VALUE = 26
_LINES_AROUND = 7  # The footer, the frame, and the words about the chosen field.


class DetailsForm(FormScreen):
    """Each change is made at once, as a step of undo."""

    HEADING = "Details"
    FIELDS = (
        Field(Detail.NAME, "Name", (), "The level's name."),
        Field(Detail.NOTE, "Note", (), "Shown to the player, above the board."),
        Field(Detail.TIP, "Tip", (), "Shown as the first hint, and costs no star."),
        Field(Detail.PICTURE, "Picture", _SWITCH, "Drawn as pixel art, and kept in the album."),
        Field(Detail.LETTERS, "Letters", _SWITCH, "Every token shows its label, as in a word to spell."),
        Field(Detail.GUIDE, "Guide", _SWITCH, "The game leads the player along the solution."),
        Field(Detail.HIDE_VERDICT, "Hide the verdict", _SWITCH, "The player must work out whether it is possible."),
        Field(Detail.KIND, "Kind", tuple(Kind), ""),
        Field(Detail.PAR_PUSHES, "Par in pushes", (), "Earns three stars. By default, the solution's length."),
        Field(Detail.PAR_TURNS, "Par in turns", (), "Earns three stars."),
        Field(Detail.EXPECT, "Expect", EXPECTATIONS, "The verdict that linepush check demands."),
        Field(Detail.TITLE, "Pack's title", (), "Shown in the list of levels."),
        Field(Detail.AUTHOR, "Pack's author", (), "Who made the pack."),
        Field(Detail.DESCRIPTION, "Pack's description", (), "A sentence or two about the pack."),
    )

    def __init__(self, draft: PackDraft, index: int) -> None:
        super().__init__()
        self._draft, self._index = draft, index

    def footer_actions(self) -> list[Action]:
        return relabelled(self.ACTIONS, {"list.up": "choose", "form.accept": "change", "back": "done"})

    def draw(self) -> None:
        # In a low terminal the list scrolls, so that the chosen field is always in view.
        self.rows.styles.height = max(1, min(len(self.FIELDS), self.app.size.height - _LINES_AROUND))
        super().draw()

    def value(self, field: Field) -> str:
        return details.detail_text(self._draft, self._index, Detail(field.setting))

    def applies(self, field: Field) -> bool:
        return not details.why_unused(self._draft.level(self._index), Detail(field.setting))

    def about(self, field: Field) -> str:
        level = self._draft.level(self._index)
        if reason := details.why_unused(level, Detail(field.setting)):
            return reason
        if field.setting == Detail.KIND:
            return _KINDS[level.kind]
        if field.setting == Detail.GUIDE and level.moves is None:
            return f"{field.about} This level has none yet."
        return field.about

    def row(self, index: int) -> Row:
        field = self.FIELDS[index]
        if field.values or not self.applies(field):
            return super().row(index)
        text = clipped(self.value(field), min(_WIDEST_VALUE, self.app.size.width // 3))
        return plain(field.label), plain(f"{text}  ", "bold") if text else plain("none  ", "muted")

    def set(self, field: Field, text: str) -> None:
        # A prompt shows a text on one line, which must not cost it its line breaks if it is left as it is.
        if text != printable(self.value(field)):
            details.set_detail(self._draft, self._index, Detail(field.setting), text)

    def action_accept(self) -> None:
        self.action_change(1)


class StartWish(NamedTuple):
    pushes: int
    spread: str

    @classmethod
    def like(cls, level: Level) -> StartWish:
        return cls(USUAL_PUSHES, TORN) if level.is_picture else cls(_USUAL_DISTANCE, Spread.like(level))

    @property
    def most_pushes(self) -> int:
        return MOST_PUSHES if self.spread == TORN else MAX_DISTANCE


class StartForm(FormScreen):
    HEADING = "Find a start"
    FIELDS = (
        Field("pushes", "Pushes", (), "The length of its shortest solution. Type a number, or use the arrows."),
        Field("spread", "Start", tuple(_SPREADS), ""),
    )

    def __init__(self, wish: StartWish, accept: Callable[[StartWish], None]) -> None:
        super().__init__()
        self._wish, self._accept = wish, accept
        self._digits = ""

    def value(self, field: Field) -> str:
        return str(self._wish.pushes if field.setting == "pushes" else self._wish.spread)

    def about(self, field: Field) -> str:
        return field.about or _SPREADS[self._wish.spread]

    def typed(self, key: str, character: str) -> None:
        if not character.isdecimal():
            super().typed(key, character)
            return
        longer = self._digits + character
        self._digits = longer if int(longer) <= self._wish.most_pushes else character
        self._set_pushes(int(self._digits))

    def action_change(self, step: int) -> None:
        self._digits = ""
        if self.FIELDS[self.rows.index].setting == "pushes":
            self._set_pushes(self._wish.pushes + step)
        else:
            super().action_change(step)

    def set(self, field: Field, text: str) -> None:
        self._wish = self._wish._replace(spread=text)
        self._set_pushes(self._wish.pushes)

    def _set_pushes(self, pushes: int) -> None:
        self._wish = self._wish._replace(pushes=max(1, min(pushes, self._wish.most_pushes)))
        self.redraw()

    def action_accept(self) -> None:
        if self.is_active:
            self.action_leave()
            self._accept(self._wish)
