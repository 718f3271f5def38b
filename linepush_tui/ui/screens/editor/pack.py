"""Editing a pack: its list of levels."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from textual.app import ComposeResult
from textual.containers import Horizontal

from ....game.editing.level_draft import LevelDraft
from ....game.editing.pack_draft import PackDraft, new_level
from ....game.play.referee import Referee
from ...keys.action import bindings
from ...keys.editor import PACK_EDITOR
from ...requests import Answer, AskChoice, EditLevel
from ...widgets.preview import Preview
from ...widgets.row_list import Row, RowList
from ...widgets.text import lines, plain
from ...wording import par_text, verdict_line
from ..dialogs.prompt import Question
from ..listing import ListScreen
from .base import EditingScreen


class PackEditor(EditingScreen, ListScreen):
    ACTIONS = PACK_EDITOR
    BINDINGS = bindings(PACK_EDITOR)

    def __init__(self, draft: PackDraft, closed: Callable[[], None], index: int = 0) -> None:
        super().__init__(draft)
        self._when_closed = closed
        self._preview = Preview()
        self.rows.show(len(draft.contents.levels), index)

    def body(self) -> ComposeResult:
        yield Horizontal(self.rows, self._preview)

    @property
    def index(self) -> int:
        return min(self.rows.index, len(self.draft.contents.levels) - 1)

    def help_text(self) -> str:
        return "A pack is a list of levels in one file. Nothing is written until you save."

    def row(self, index: int) -> Row:
        levels = self.draft.contents.levels
        level_draft = levels[min(index, len(levels) - 1)]
        return plain(f"{index + 1:>3} ", "muted") + plain(level_draft.level.name), plain(
            "empty" if level_draft.problem else "", "warn"
        )

    def draw(self) -> None:
        self.show_title(self.draft.contents.title)
        self.rows.show(len(self.draft.contents.levels))
        level = self.draft.level(self.index)
        if problem := self.level_draft.problem:
            self._preview.show(self.app.look, None, plain(problem, "warn"))
            return
        verdict = Referee(level).at_start()
        heading = plain(level.name, "bold") + plain(f"  {par_text(level)}", "muted")
        about = verdict_line(verdict) if verdict else plain("Open it for its verdict.", "muted")
        self._preview.show(self.app.look, level, lines(heading, about))

    def _splice(self, index: int, removed: int, *levels: LevelDraft, chosen: int) -> None:
        with self.explaining_errors():
            self.draft.splice(index, removed, *levels)
            self.rows.show(len(self.draft.contents.levels), chosen)
        self.redraw()

    def on_row_list_clicked(self, event: RowList.Clicked) -> None:
        if event.again:
            self.action_open()
        self.redraw()

    def action_open(self) -> None:
        self.request(EditLevel(self.draft, self.index))

    def action_add(self) -> None:
        level = new_level(f"Level {len(self.draft.contents.levels) + 1}")
        self._splice(self.index + 1, 0, LevelDraft(level), chosen=self.index + 1)

    def action_copy(self) -> None:
        copy = replace(
            self.level_draft, level=replace(self.level_draft.level, name=f"{self.level_draft.level.name} (copy)")
        )
        self._splice(self.index + 1, 0, copy, chosen=self.index + 1)

    def action_delete(self) -> None:
        self._splice(self.index, 1, chosen=self.index)

    def action_shift(self, step: int) -> None:
        first = min(self.index, self.index + step)
        if first >= 0 and len(pair := self.draft.contents.levels[first : first + 2]) == 2:
            self._splice(first, 2, *pair[::-1], chosen=self.index + step)

    def action_retitle(self) -> None:
        def accept(title: str) -> None:
            self.draft.change(replace(self.draft.contents, title=title.strip() or self.draft.contents.title))

        self.ask("The pack's title", accept, self.draft.contents.title)

    def action_leave(self) -> None:
        if self.may_close(self._when_closed):
            self._when_closed()

    def may_close(self, close: Callable[[], None]) -> bool:
        if self.draft.unsaved and not isinstance(self.app.screen, Question):
            answers = (
                Answer("s", "save", lambda: self.save(then=close)),
                Answer("d", "drop the changes", close),
            )
            self.request(AskChoice("This pack has unsaved changes.", answers))
        return not self.draft.unsaved
