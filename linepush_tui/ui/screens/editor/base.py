"""What the two editor screens share: undo, names, and saving without losing anything."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ....engine.errors import LinepushError
from ....game.editing.level_draft import LevelDraft
from ....game.editing.pack_draft import ChangedElsewhere, PackContents, PackDraft
from ...requests import Answer, AskChoice
from ...widgets.text import plain
from ..base import BaseScreen


class EditingScreen(BaseScreen):
    def __init__(self, draft: PackDraft) -> None:
        super().__init__()
        self.draft = draft
        self._announced: PackContents | None = None

    @property
    def index(self) -> int:
        """The level in hand."""
        raise NotImplementedError

    @property
    def level_draft(self) -> LevelDraft:
        return self.draft.contents.levels[self.index]

    def show_title(self, title: str) -> None:
        draft = self.draft
        state = plain("● unsaved", "warn") if draft.unsaved else plain("saved" if draft.exists else "new", "muted")
        if self._announced is draft.contents and not draft.unsaved:
            self.title_bar.show(plain(f"Saved to {draft.path}", "good"), right=state)
        else:
            self.title_bar.show(plain(f"Edit: {title}", "bold"), plain(draft.path.name, "muted"), state)

    def edit(self, change: Callable[[LevelDraft], LevelDraft]) -> None:
        with self.explaining_errors():
            self.draft.splice(self.index, 1, change(self.level_draft))
        self.redraw()

    def action_undo(self) -> None:
        self.draft.undo()
        self.redraw()

    def action_redo(self) -> None:
        self.draft.redo()
        self.redraw()

    def action_rename(self) -> None:
        def accept(name: str) -> None:
            if not name.strip():
                raise LinepushError("A name needs at least one character.")
            self.edit(lambda level_draft: replace(level_draft, level=replace(level_draft.level, name=name.strip())))

        self.ask("The level's name", accept, self.level_draft.level.name)

    def action_save(self) -> None:
        self.save()

    def action_save_as(self) -> None:
        def accept(text: str) -> None:
            if not text.strip():
                raise LinepushError("Type the path of a file.")
            name = text.strip() if text.strip().lower().endswith(".toml") else f"{text.strip()}.toml"
            self.app.call_later(self.save, Path(os.path.expanduser(name)))

        self.ask("Save the pack as", accept, str(self.draft.path))

    def save(
        self, path: Path | None = None, then: Callable[[], None] | None = None, *, overwrite: bool = False
    ) -> None:
        try:
            self.draft.save(path, overwrite=overwrite)
        except ChangedElsewhere as error:
            over = Answer("o", "overwrite it", lambda: self.save(path, then, overwrite=True))
            self.request(AskChoice(str(error), (over, Answer("w", "save under another name", self.action_save_as))))
        except LinepushError as error:
            self.app.warn(f"Not saved. {error}")
        else:
            self._announced = self.draft.contents
            self.redraw()
            if then:
                then()
