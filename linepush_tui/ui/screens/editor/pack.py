"""Editing a pack: its list of levels."""

import time
from collections.abc import Callable
from functools import partial

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal

from ....engine.text import clipped
from ....game.editing.pack_draft import PackDraft
from ....game.editing.pack_tearing import PackTearing
from ....game.editing.recovery import LeftWork
from ....game.words.phrases import par_text
from ...keys.editor import PACK_EDITOR
from ...widgets.preview import Preview
from ...widgets.row_list import Row, RowList
from ...widgets.text import lines, plain
from ...wording import verdict_line
from ..dialogs.prompt import Answer, Question
from ..listing import ListScreen
from .base import EditingScreen
from .level import LevelEditor


class PackEditor(EditingScreen, ListScreen):
    ACTIONS = PACK_EDITOR

    def __init__(self, draft: PackDraft, closed: Callable[[], None], index: int = 0) -> None:
        super().__init__(draft)
        self._when_closed = closed
        self._preview = Preview()
        self._tearing = PackTearing(draft, self.app.world, self.hear)
        self._offered = False
        self._closing_question: object = None
        self.rows.show(len(draft.contents.levels), index)

    def body(self) -> ComposeResult:
        yield Horizontal(self.rows, self._preview)

    @property
    def index(self) -> int:
        return min(self.rows.index, len(self.draft.contents.levels) - 1)

    def help_text(self) -> str:
        return (
            "A pack is a list of levels in one file, which changes only when you save. "
            "If the terminal closes first, your work is offered back. Drop an image here to add it."
        )

    def offers(self, action: str) -> bool:
        return action != "tear" or bool(self._tearing.waiting)

    def must_wait(self, action: str) -> bool:
        """These would miss the starts that are being found."""
        return self._tearing.job.running and action in ("save", "save_as", "open", "undo")

    def row(self, index: int) -> Row:
        levels = self.draft.contents.levels
        draft = levels[min(index, len(levels) - 1)]
        name = plain(f"{index + 1:>3} ", "muted") + plain(draft.level.name)
        return name, plain("empty" if draft.problem else "no start" if draft.lacks_start else "", "warn")

    def draw(self) -> None:
        self.show_title(self.draft.contents.title)
        self.rows.show(len(self.draft.contents.levels))
        if problem := self.draft.contents.levels[self.index].problem:
            self._preview.show(self.app.look, None, plain(problem, "warn"))
            return
        level, verdict = self.draft.level(self.index), self.draft.quick_verdict(self.index)
        heading = plain(level.name, "bold") + plain(f"  {par_text(level)}", "muted")
        about = verdict_line(verdict) if verdict else plain("Open it for its verdict.", "muted")
        if self._tearing.job.running:
            about = self.waiting_line("Tearing")
        elif self.index in self._tearing.waiting:
            about = plain(f"No start yet. Press {self.key('pack.tear')} to tear each goal that has none.", "warn")
        self._preview.show(self.app.look, level, lines(heading, about))

    def on_mount(self) -> None:
        self.call_later(self._offer_once)

    def on_unmount(self) -> None:
        self._tearing.job.cancel()
        self.draft.close()

    def on_paste(self, event: events.Paste) -> None:
        self.send(lambda: self._tearing.paste(event.text, self.index, lambda first: self._choose(lambda _: first)))

    def _offer_once(self) -> None:
        if not self._offered:
            self._offered = True
            self._offer()

    def _offer(self) -> None:
        if not self.draft.left_work:
            return
        work = self.draft.left_work[0]

        def pass_over(*, delete: bool) -> None:
            self.draft.pass_over(work, delete=delete)
            self._offer()

        answers = (
            Answer("r", "restore it", lambda: self.send(lambda: self.draft.restore(work))),
            Answer("k", "keep it for later", partial(pass_over, delete=False)),
            Answer("x", "delete it", partial(pass_over, delete=True)),
        )
        self.app.push_screen(Question(_offer_text(work), *answers))

    def _choose(self, command: Callable[[int], int]) -> None:
        """Send a command about the level in hand, and go to the level that it leaves in hand."""
        with self.explaining_errors():
            chosen = command(self.index)
            self.rows.show(len(self.draft.contents.levels), chosen)
        self.redraw()

    def on_row_list_clicked(self, event: RowList.Clicked) -> None:
        if event.again:
            self.action_open()
        self.redraw()

    def action_open(self) -> None:
        self._offer_once()  # `linepush edit --level` can get here first
        if self.is_active:
            self._tearing.job.cancel()
            self.app.push_screen(LevelEditor(self.draft, self.index))

    def action_add(self) -> None:
        self._choose(self.draft.add)

    def action_tear(self) -> None:
        self.send(self._tearing.tear_waiting)

    def action_copy(self) -> None:
        self._choose(self.draft.copy)

    def action_delete(self) -> None:
        self._choose(self.draft.delete)

    def action_shift(self, step: int) -> None:
        self._choose(partial(self.draft.move, step=step))

    def action_undo(self) -> None:
        self.send(self.draft.undo)

    def action_redo(self) -> None:
        self.send(self.draft.redo)

    def action_retitle(self) -> None:
        self.ask("The pack's title", self.draft.retitle, self.draft.contents.title)

    def action_leave(self) -> None:
        if self._tearing.job.cancel():
            self.redraw()
        elif self.may_close(self._when_closed):
            self._when_closed()

    def may_close(self, close: Callable[[], None]) -> bool:
        def drop() -> None:
            self.draft.drop()
            close()

        if self.draft.unsaved and self.app.screen is not self._closing_question:
            answers = Answer("s", "save", lambda: self.save(then=close)), Answer("d", "drop the changes", drop)
            self.app.push_screen(Question("This pack has unsaved changes.", *answers))
            self._closing_question = self.app.screen
        return not self.draft.unsaved


def _offer_text(work: LeftWork) -> str:
    when = time.strftime("%d %b at %H:%M", time.localtime(work.time)).lstrip("0")
    changed = " The file has changed since, so saving will ask first." if work.overtaken else ""
    return f'Unsaved work on "{clipped(work.title)}" ({clipped(work.path.name)}) was left on {when}.{changed}'
