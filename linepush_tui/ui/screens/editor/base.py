"""What the two editor screens share: undo, names, and saving without losing anything."""

from __future__ import annotations

import os
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from ....engine.errors import LinepushError
from ....game.editing.level_draft import Sheet
from ....game.editing.pack_draft import ChangedElsewhere, State, Workbench
from ...requests import Answer, AskChoice
from ...widgets.text import plain
from ..base import BaseScreen


class EditingScreen(BaseScreen):
    def __init__(self, bench: Workbench) -> None:
        super().__init__()
        self.bench = bench
        self._announced: State | None = None

    @property
    def index(self) -> int:
        """The level in hand."""
        raise NotImplementedError

    @property
    def sheet(self) -> Sheet:
        return self.bench.state.sheets[self.index]

    def show_title(self, title: str) -> None:
        bench = self.bench
        state = plain("● unsaved", "warn") if bench.unsaved else plain("saved" if bench.exists else "new", "muted")
        if self._announced is bench.state and not bench.unsaved:
            self.title_bar.show(plain(f"Saved to {bench.path}", "good"), right=state)
        else:
            self.title_bar.show(plain(f"Edit: {title}", "bold"), plain(bench.path.name, "muted"), state)

    def edit(self, change: Callable[[Sheet], Sheet]) -> None:
        with self.explaining_errors():
            self.bench.splice(self.index, 1, change(self.sheet))
        self.redraw()

    def action_undo(self) -> None:
        self.bench.undo()
        self.redraw()

    def action_redo(self) -> None:
        self.bench.redo()
        self.redraw()

    def action_rename(self) -> None:
        def accept(name: str) -> None:
            if not name.strip():
                raise LinepushError("A name needs at least one character.")
            self.edit(lambda sheet: replace(sheet, level=replace(sheet.level, name=name.strip())))

        self.ask("The level's name", accept, self.sheet.level.name)

    def action_save(self) -> None:
        self.save()

    def action_save_as(self) -> None:
        def accept(text: str) -> None:
            if not text.strip():
                raise LinepushError("Type the path of a file.")
            name = text.strip() if text.strip().lower().endswith(".toml") else f"{text.strip()}.toml"
            self.app.call_later(self.save, Path(os.path.expanduser(name)))

        self.ask("Save the pack as", accept, str(self.bench.path))

    def save(
        self, path: Path | None = None, then: Callable[[], None] | None = None, *, overwrite: bool = False
    ) -> None:
        try:
            self.bench.save(path, overwrite=overwrite)
        except ChangedElsewhere as error:
            over = Answer("o", "overwrite it", lambda: self.save(path, then, overwrite=True))
            self.request(AskChoice(str(error), (over, Answer("w", "save under another name", self.action_save_as))))
        except LinepushError as error:
            self.app.warn(f"Not saved. {error}")
        else:
            self._announced = self.bench.state
            self.redraw()
            if then:
                then()
