"""Choosing a level: the packs, which unfold, beside a preview."""

from __future__ import annotations

import asyncio
from contextlib import suppress
from datetime import timedelta
from pathlib import Path

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal

from ....engine.errors import LinepushError
from ....engine.text import counted
from ....game import daily
from ....game.catalog import Catalog, Spot, Tally
from ....game.generation.recipe import DIFFICULTIES, SCRAMBLE, SCRAMBLE_SHAPES, Recipe, new_seed
from ....game.library import Broken, same_file
from ....game.storage import paths
from ....game.watcher import Watcher
from ....packs import locate, share
from ....packs.level import Pack
from ...keys.action import bindings
from ...keys.picker import PICKER
from ...requests import EditPack, OpenCalendar, OpenProblems, OpenRecipe, PlayGenerated, PlayLevel
from ...widgets.preview import Preview
from ...widgets.row_list import Row, RowList
from ...widgets.text import plain
from ..listing import ListScreen
from .picker_entries import (
    GAP,
    BrokenEntry,
    ChapterEntry,
    Context,
    DailyEntry,
    Entry,
    LevelEntry,
    ResumeEntry,
    ScramblesEntry,
    star_count,
)

_SETTLE_SECONDS = 0.15
"""An editor saves in several steps."""


class PickerScreen(ListScreen):
    ACTIONS = PICKER
    BINDINGS = bindings(PICKER)

    def __init__(self, catalog: Catalog, last: Spot | None = None, file: Path | None = None) -> None:
        """Opens on the level just left or on a file's pack, and otherwise offers to continue."""
        super().__init__()
        self._catalog, self._facts = catalog, Context(catalog, self.app.store, self.key)
        self._preview = Preview()
        self._daily, self._scrambles = DailyEntry(), ScramblesEntry()
        self._resume: ResumeEntry | None = None
        self._packs: list[ChapterEntry | BrokenEntry] = []
        self._entries: list[Entry] = []
        self._watcher = Watcher(self._disk_changed)
        self._events = asyncio.get_running_loop()
        self._settling = False
        self._readings: list[Pack | Broken] = []
        self._row_before = 0
        self._read()
        self._list()
        if last:
            self._choose_level(last)
        elif file:
            self._choose_file(file)
        elif len(self._packs) == 1 and isinstance(only := self._packs[0], ChapterEntry):
            self._unfold(only, self._resume.spot if self._resume else catalog.first_unsolved(only.chapter))
            self._list(self._resume or self._chosen)
        elif not self._resume:
            self._list(next(iter(self._packs), None))

    def body(self) -> ComposeResult:
        with Horizontal():
            yield self.rows
            yield self._preview

    # The list

    @property
    def _chosen(self) -> Entry:
        return self._entries[self.rows.index]

    def _read(self) -> None:
        catalog, self._packs = self._catalog, []
        self.app.store.reload()
        self._readings = catalog.library.read_all()
        for pack in self._readings:
            if isinstance(pack, Broken):
                self._packs.append(BrokenEntry(pack))
            else:
                chapter = catalog.chapter(pack)
                self._packs.append(ChapterEntry(chapter, catalog.tally(chapter.spots)))
        self._packs.sort(key=lambda entry: isinstance(entry, BrokenEntry))
        spot = catalog.left_off()
        self._resume = ResumeEntry(spot) if spot else None

    def _list(self, chosen: Entry | None = None) -> None:
        entries: list[Entry] = [self._resume] if self._resume else []
        if self._catalog.whole_game or not self._packs:
            shapes = map(ScramblesEntry, SCRAMBLE_SHAPES if self._scrambles.unfolded else ())
            entries += [self._daily, self._scrambles, *shapes, *[GAP] * bool(self._packs)]
        for entry in self._packs:
            entries.append(entry)
            if isinstance(entry, ChapterEntry) and entry.unfolded:
                entries += entry.levels()
        self._entries = entries
        self.rows.show(len(entries), entries.index(chosen) if chosen in entries else None)
        if isinstance(chosen, LevelEntry) and chosen.under:
            self._choose_listed(chosen.spot)

    def _choose_listed(self, spot: Spot) -> None:
        for index, entry in enumerate(self._entries):
            if isinstance(entry, LevelEntry) and entry.under and entry.spot.is_at(spot):
                self.rows.show(len(self._entries), index)

    def _unfold(self, heading: ChapterEntry | ScramblesEntry, spot: Spot | None = None) -> None:
        """Only one heading is unfolded at a time."""
        for entry in (self._scrambles, *self._chapters):
            entry.unfolded = entry is heading
        self._list(heading)
        self.rows.move(1)
        if spot:
            self._choose_listed(spot)

    @property
    def _chapters(self) -> list[ChapterEntry]:
        return [entry for entry in self._packs if isinstance(entry, ChapterEntry)]

    def _heading_of(self, pack: Pack) -> ChapterEntry | None:
        return next(
            (each for each in self._chapters if each.pack is pack or same_file(each.pack.path, pack.path)), None
        )

    def _choose_level(self, spot: Spot) -> None:
        if heading := self._heading_of(self._catalog.chapter_of(spot).pack):
            self._unfold(heading, spot)

    def _choose_file(self, file: Path | None) -> None:
        for entry in self._packs:
            if isinstance(entry, BrokenEntry) and same_file(entry.broken.path, file):
                self._list(entry)
            elif isinstance(entry, ChapterEntry) and same_file(entry.pack.path, file):
                self._unfold(entry)

    # Following the disk

    def _catch_up(self) -> None:
        """Show what is on disk now, with the same thing chosen."""
        chosen, unfolded = self._chosen, [entry.pack for entry in self._chapters if entry.unfolded]
        self._read()
        for heading in filter(None, map(self._heading_of, unfolded)):
            heading.unfolded = True
        if isinstance(chosen, ResumeEntry):
            self._list(self._resume)
        else:
            self._list(next((entry for entry in self._packs if _same_file(entry, chosen)), chosen))
        self.action_move(0)

    def _disk_changed(self) -> None:
        """Called from the watcher's thread."""
        if not self._settling:
            self._settling = True
            with suppress(RuntimeError):  # the game has ended
                self._events.call_soon_threadsafe(self._events.call_later, _SETTLE_SECONDS, self.call_later, self._look)

    def _look(self, *, afresh: bool = False) -> None:
        self._settling, library = False, self._catalog.library
        if not self.is_current:
            return
        if afresh or list(map(id, library.read_all())) != list(map(id, self._readings)):
            self._catch_up()
        if not self.app.still:
            self._watcher.watch(library.folders())

    def on_screen_resume(self) -> None:
        self.call_after_refresh(self._look)

    def on_screen_suspend(self) -> None:
        self._watcher.watch(set())

    def on_unmount(self) -> None:
        self._watcher.watch(set())

    def on_mount(self) -> None:
        # Not every drive tells of its changes, so look again when the player comes back from another window.
        self.watch(self.app, "app_focus", lambda: self._look(afresh=True), init=False)

    # Drawing

    def row(self, index: int) -> Row:
        return self._entries[index].row(self._facts)

    def draw(self) -> None:
        chosen, catalog, self._row_before = self._chosen, self._catalog, self.rows.index
        if self._daily in self._entries:
            week = [daily.today() - timedelta(back) for back in range(7 if chosen is self._daily else 0)]
            catalog.dailies.recognise(self._news, week)
        if isinstance(chosen, LevelEntry):
            level = chosen.spot.level
            if (self.app.store.record(level.key) or not level.hide_verdict) and catalog.verdict(level) is None:
                catalog.search_verdict(level, self._news, self.app.warn)
        total = Tally(*map(sum, zip(Tally(0, 0, 0), *(entry.tally for entry in self._chapters), strict=True)))
        done = plain(f"{total.solved:,} of {total.levels:,} done   ", "muted")
        self.title_bar.show(plain("Linepush", "bold"), plain("Choose a level", "muted"), done + star_count(total))
        self.rows.refresh()
        self._preview.show(self.app.look, *chosen.preview(self._facts))

    def _news(self) -> None:
        if self.is_attached and self.is_current:
            self.redraw()

    def offers(self, action: str) -> bool:
        return action != "edit(False)" or self._chosen.pack is not None

    # Commands

    def action_move(self, rows: int) -> None:
        self.rows.move(rows)
        if self._chosen is GAP:
            self.rows.move(-1 if self.rows.index < self._row_before else 1)
        self.redraw()

    def on_row_list_moved(self) -> None:
        self.action_move(0)

    def on_row_list_clicked(self, event: RowList.Clicked) -> None:
        if event.again or isinstance(self._chosen, ChapterEntry) or self._chosen is self._scrambles:
            self.action_open()
        self.action_move(0)

    def action_open(self) -> None:
        entry = self._chosen
        if isinstance(entry, LevelEntry):
            self.request(PlayLevel(entry.spot))
        elif isinstance(entry, ScramblesEntry) and entry.difficulty:
            self.action_scramble()
        elif isinstance(entry, ChapterEntry | ScramblesEntry):
            self.action_fold(entry.unfolded)
        elif isinstance(entry, BrokenEntry):
            self.action_warnings()
        elif entry is self._daily:
            self.action_calendar()

    def action_fold(self, closed: bool) -> None:
        entry = self._chosen
        heading = self._scrambles if isinstance(entry, ScramblesEntry) else entry
        if isinstance(entry, LevelEntry) and entry.under:
            heading = self._heading_of(entry.under) or entry
        if closed and isinstance(heading, ChapterEntry | ScramblesEntry):
            heading.unfolded = False
            self._list(heading)
        elif isinstance(entry, ChapterEntry):
            self._unfold(entry, self._catalog.first_unsolved(entry.chapter))
        elif entry is self._scrambles:
            self._unfold(self._scrambles)
        self.redraw()

    def action_resume(self) -> None:
        if self._resume:
            self.request(PlayLevel(self._resume.spot))

    def action_generate(self) -> None:
        self.request(OpenRecipe())

    def action_daily(self) -> None:
        self.request(PlayGenerated(Recipe.daily(daily.today())))

    def action_calendar(self) -> None:
        self.request(OpenCalendar())

    def action_scramble(self) -> None:
        """Of the chosen shape, or else of the one asked for last."""
        entry, last = self._chosen, self.app.store.setting(SCRAMBLE)
        chosen = entry.difficulty if isinstance(entry, ScramblesEntry) else None
        difficulty = chosen or (last if last in DIFFICULTIES else DIFFICULTIES[0])
        self.app.store.set(SCRAMBLE, difficulty)
        self.request(PlayGenerated(Recipe(SCRAMBLE, difficulty=difficulty, seed=new_seed())))

    def action_warnings(self) -> None:
        entry = self._chosen
        if isinstance(entry, BrokenEntry):
            self.request(OpenProblems("This pack does not open", entry.broken.path, [entry.broken.error]))
        elif (pack := entry.pack) and pack.warnings:
            self.request(
                OpenProblems(f"{pack.title}: {counted(len(pack.warnings), 'warning')}", pack.path, pack.warnings)
            )
        else:
            self.app.warn("There are no warnings here.")

    def action_load(self) -> None:
        advice = f"Packs in {paths.pack_folder()} are always listed."
        self.ask("A pack's file or folder, or a share code", self._load, advice=advice)

    def on_paste(self, event: events.Paste) -> None:
        with self.explaining_errors():
            self._load(event.text)

    def _load(self, text: str) -> None:
        if not text.strip():
            raise LinepushError("Type a path, or paste a share code.")
        shelf = locate.load_shelf(text)
        if shelf.packs[0].path is None:
            self.app.call_later(self.request, PlayLevel(Spot(shelf.packs[0], 0)))
        else:
            self._catalog.library.add_shelf(shelf)
            self._catch_up()
            self.call_later(self._look)
            self._choose_file(shelf.packs[0].path)
            self.redraw()

    def action_edit(self, new: bool) -> None:
        from ....game.editing.pack_draft import PackDraft

        with self.explaining_errors():
            if new:
                self.request(EditPack(PackDraft.open(None)))
            elif pack := self._chosen.pack:
                self.request(EditPack(PackDraft.open(str(pack.path or share.encode(pack.levels[0])))))


def _same_file(heading: ChapterEntry | BrokenEntry, other: Entry) -> bool:
    """Whether both are the heading of one pack, which may have been broken or mended in between."""
    if not isinstance(other, ChapterEntry | BrokenEntry):
        return False
    one, two = (entry.broken.path if isinstance(entry, BrokenEntry) else entry.pack.path for entry in (heading, other))
    return one == two if one else heading.pack is other.pack
