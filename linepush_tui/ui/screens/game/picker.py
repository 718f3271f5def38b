"""Choosing a level: the chapters, which unfold, beside a preview.

Most launches open here, so each dialog is imported on first use.
"""

from __future__ import annotations

import asyncio
from contextlib import suppress
from pathlib import Path

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal

from ....engine.errors import LinepushError
from ....engine.text import clipped, counted
from ....game.catalog import Catalog
from ....game.generation.recipe import DIFFICULTIES, SCRAMBLE, Recipe
from ....game.origins import endless
from ....game.origins.classic import classic_of
from ....game.origins.code import Shared
from ....game.origins.day import picture_of
from ....game.origins.image import tear_image
from ....game.origins.origin import Origin, ToAlbum
from ....game.storage import paths
from ....game.storage.watcher import Watcher
from ....packs.level import Level
from ....packs.locate import as_meant
from ...keys.picker import PICKER
from ...widgets.preview import Preview
from ...widgets.row_list import Row, RowList
from ...widgets.text import plain
from ..listing import ListScreen
from .dated import DatedScreen
from .picker_entries import BrokenEntry, ChapterEntry, Context, Heading, LevelEntry, ShapeEntry, star_count
from .picker_outline import PickerOutline

_SETTLE_SECONDS = 0.15
"""How long the list waits after a change on disk, since an editor saves in several steps."""


class PickerScreen(DatedScreen, ListScreen):
    ACTIONS = PICKER

    def __init__(self, catalog: Catalog, last: Origin | None = None, file: Path | None = None) -> None:
        """Opens on the level just left or on a file's pack, and otherwise on what is most worth playing."""
        super().__init__()
        self._catalog, self._facts = catalog, Context(catalog, self.key)
        self._preview = Preview()
        self._watcher = Watcher(self._disk_changed)
        self._events = asyncio.get_running_loop()
        self._settling = False
        self._outline = PickerOutline(catalog, self.rows)
        self._outline.open_on(last, file)

    def body(self) -> ComposeResult:
        with Horizontal():
            yield self.rows
            yield self._preview

    # Following the disk

    def _disk_changed(self) -> None:
        """Called from the watcher's thread."""
        if not self._settling:
            self._settling = True
            with suppress(RuntimeError):  # the game has ended
                self._events.call_soon_threadsafe(self._events.call_later, _SETTLE_SECONDS, self.call_later, self._look)

    def _look(self, *, afresh: bool = False) -> None:
        self._settling = False
        if not self.is_current:
            return
        if afresh or self._outline.outdated:
            self._outline.catch_up()
            self.redraw()
        self._watcher.watch(self.app.world.files.to_watch(self._catalog.library.folders() | self.app.store.folders))

    def on_screen_resume(self) -> None:
        self.call_after_refresh(self._look)
        if self._catalog.whole_game:
            self.call_after_refresh(self._catalog.days.recognise, self.redraw_if_shown)

    def on_screen_suspend(self) -> None:
        self._watcher.watch(set())

    def on_unmount(self) -> None:
        self._watcher.watch(set())

    def on_mount(self) -> None:
        # Not every drive tells of its changes, so look again when the player comes back from another window.
        self.watch(self.app, "app_focus", lambda: self._look(afresh=True), init=False)

    # Drawing

    def row(self, index: int) -> Row:
        return self._outline.entries[index].row(self._facts)

    def draw(self) -> None:
        stars = sum(entry.tally.stars for entry in self._outline.chapters)
        self.title_bar.show(plain("Linepush", "bold"), plain("Choose a level", "muted"), star_count(stars))
        self.rows.refresh()
        self._preview.show(self.app.look, *self._outline.chosen.preview(self._facts))

    def offers(self, action: str) -> bool:
        if action == "scramble":
            return self._outline.knows_rings
        return action != "edit(False)" or self._outline.chosen.pack is not None

    # Commands

    def action_move(self, rows: int) -> None:
        self.rows.move(rows)
        self._outline.step_off_captions(-1 if rows < 0 else 1)
        self.redraw()

    def on_row_list_clicked(self, event: RowList.Clicked) -> None:
        if event.again or isinstance(self._outline.chosen, Heading):
            self.action_open()
        self.action_move(0)

    def action_open(self) -> None:
        entry = self._outline.chosen
        if destination := entry.destination(self._catalog):
            self.app.navigator.go(destination)
        elif isinstance(entry, ShapeEntry):
            self.action_scramble()
        elif isinstance(entry, Heading):
            self.action_fold(entry.unfolded)
        elif isinstance(entry, BrokenEntry):
            self.action_warnings()

    def action_fold(self, closed: bool) -> None:
        self._outline.fold(closed)
        self.redraw()

    def action_resume(self) -> None:
        if self._outline.resume:
            self.app.navigator.go(self._outline.resume.origin)

    def action_generate(self) -> None:
        from ..dialogs.forms import RecipeScreen

        self.app.push_screen(RecipeScreen(self._catalog))

    def action_today(self) -> None:
        self.app.navigator.go(picture_of(self._catalog, self._catalog.days.today()))

    def action_classic(self) -> None:
        self.app.navigator.go(classic_of(self._catalog.days.today()))

    def action_album(self) -> None:
        self.app.navigator.go(ToAlbum(self._catalog.days.today()))

    def action_scramble(self) -> None:
        """Of the chosen shape, or else of the one asked for last."""
        entry, last = self._outline.chosen, self.app.store.setting(SCRAMBLE)
        chosen = entry.difficulty if isinstance(entry, ShapeEntry) else None
        difficulty = chosen or (last if last in DIFFICULTIES else DIFFICULTIES[0])
        self.app.store.set(SCRAMBLE, difficulty)
        self.app.navigator.go(endless.deal(self._catalog, Recipe(SCRAMBLE, difficulty=difficulty)))

    def action_afresh(self) -> None:
        from .picker_times import TimesScreen

        entry = self._outline.chosen
        if isinstance(entry, ChapterEntry):
            self._ask_to_forget(entry.chapter.title, entry.chapter.levels)
        elif isinstance(entry, LevelEntry) and entry.pack:
            self._ask_to_forget(entry.origin.level.name, [entry.origin.level])
        elif not isinstance(entry, ShapeEntry):
            self.app.explain("Choose a level or a chapter to start afresh, or a shape of scramble to discard a time.")
        elif entry.times(self.app.store):
            self.app.push_screen(TimesScreen(entry.title, entry.series))
        else:
            self.app.explain("There are no times here yet.")

    def _ask_to_forget(self, name: str, levels: list[Level]) -> None:
        from ..dialogs.prompt import Answer, Question

        played = [level.key for level in levels if self.app.store.played(level.key)]
        if not played:
            self.app.explain("Nothing has been played here yet.")
            return

        def forget() -> None:
            self.app.store.start_afresh(played)
            self._outline.catch_up()

        stars = self._catalog.tally(levels).stars
        lost = f"{counted(stars, 'star')} and the saved moves" if stars else "the saved moves"
        self.app.push_screen(
            Question(f"Start “{clipped(name)}” afresh?", Answer("y", f"forget {lost} for good", forget))
        )

    def action_warnings(self) -> None:
        from ..dialogs.warnings import WarningsScreen

        entry = self._outline.chosen
        if isinstance(entry, BrokenEntry):
            self.app.push_screen(WarningsScreen("This pack does not open", entry.broken.path, [entry.broken.error]))
        elif (pack := entry.pack) and pack.warnings:
            self.app.push_screen(
                WarningsScreen(f"{pack.title}: {counted(len(pack.warnings), 'warning')}", pack.path, pack.warnings)
            )
        else:
            self.app.warn("There are no warnings here.")

    def action_load(self) -> None:
        folder = self.app.world.files.shown(paths.pack_folder())
        advice = f"Packs in {folder} are always listed."
        self.ask("A pack, an image, a folder or a share code", self._load, advice=advice)

    def on_paste(self, event: events.Paste) -> None:
        with self.explaining_errors():
            self._load(event.text)

    def _load(self, text: str) -> None:
        if not text.strip():
            raise LinepushError("Type a path, or paste a share code.")
        if self.app.world.files.is_picture(source := as_meant(text)):
            self.app.call_next(self.app.navigator.go, tear_image(self._catalog, source))
            return
        shelf = self.app.world.files.shelf(text)
        if shelf.packs[0].path is None:
            self.app.call_next(self.app.navigator.go, Shared(shelf.packs[0].levels[0]))
        else:
            self._catalog.offer(shelf)
            self._outline.catch_up()
            self.call_later(self._look)
            self._outline.choose_file(shelf.packs[0].path)
            self.redraw()

    def action_edit(self, new: bool) -> None:
        pack = None if new else self._outline.chosen.pack
        if not (new or pack):
            return
        with self.explaining_errors():
            self.app.navigator.edit(self.app.world.files.draft(pack))
