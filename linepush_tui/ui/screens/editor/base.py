"""What the two editor screens share: the title, names, warnings, and the questions about saving."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from textual.content import Content

from ....engine.errors import LinepushError
from ....engine.text import counted
from ....game.editing.level_draft import PackContents
from ....game.editing.pack_draft import PackDraft
from ....game.editing.pack_file import NeedsConsent, typed_path
from ...widgets.text import plain
from ...wording import leading
from ..dialogs.prompt import Answer, Question
from ..dialogs.warnings import WarningsScreen
from ..full import FullScreen
from .forms import DetailsForm


class EditingScreen(FullScreen):
    def __init__(self, draft: PackDraft) -> None:
        super().__init__()
        self.draft = draft
        self._announced: PackContents | None = None

    @property
    def index(self) -> int:
        """The level in hand."""
        raise NotImplementedError

    def show_title(self, title: str) -> None:
        draft = self.draft
        state = plain("● unsaved", "warn") if draft.unsaved else plain("saved" if draft.exists else "new", "muted")
        if count := len(draft.warnings):
            advice = "" if self.has_class("-narrow") else f" (press {self.key('editor.warnings')})"
            state = plain(f"{counted(count, 'warning')}{advice}  ", "warn") + state
        if self._announced is draft.contents and not draft.unsaved:
            self.title_bar.show(plain(f"Saved to {self.app.world.files.shown(draft.path)}", "good"), right=state)
        else:
            self.title_bar.show(plain(f"Edit: {title}", "bold"), plain(draft.path.name, "muted"), state)
        if notice := draft.take_notice():
            self.app.warn(notice)

    def send(self, command: Callable[[], object]) -> None:
        """Carry out a command of the model, say why if it refuses, and draw the outcome."""
        with self.explaining_errors():
            command()
        self.redraw()

    def hear(self, message: str) -> None:
        """The model has changed by itself, and may have words for the author."""
        if message:
            self.app.warn(message)
        self.redraw()

    def waiting_line(self, doing: str) -> Content:
        return plain(f"{doing}… ", "accent") + plain(f"{leading(self.key('back'))} cancels.", "muted")

    def action_rename(self) -> None:
        self.ask("The level's name", partial(self.draft.rename, self.index), self.draft.level(self.index).name)

    def action_details(self) -> None:
        self.app.push_screen(DetailsForm(self.draft, self.index))

    def action_warnings(self) -> None:
        if warnings := self.draft.warnings:
            self.app.push_screen(WarningsScreen(counted(len(warnings), "warning"), self.draft.path, warnings))
        else:
            self.app.warn("This pack has no warnings.")

    def action_save(self) -> None:
        self.save()

    def action_save_as(self, then: Callable[[], None] | None = None) -> None:
        def accept(text: str) -> None:
            self.app.call_next(self.save, typed_path(text), then)

        self.ask("Save the pack as", accept, self.app.world.files.shown(self.draft.path))

    def save(
        self, path: Path | None = None, then: Callable[[], None] | None = None, *, overwrite: bool = False
    ) -> None:
        try:
            self.draft.save(path, overwrite=overwrite)
        except NeedsConsent as reason:
            answers = (
                Answer("o", "overwrite it", lambda: self.save(path, then, overwrite=True)),
                Answer("w", "save under another name", lambda: self.action_save_as(then)),
            )
            self.app.push_screen(Question(str(reason), *answers))
        except LinepushError as error:
            self.app.warn(f"Not saved. {error}")
        else:
            self._announced = self.draft.contents
            self.redraw()
            if then:
                then()
