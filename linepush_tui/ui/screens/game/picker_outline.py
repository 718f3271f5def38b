"""Which entries the level list holds, which heading is unfolded, and which entry is chosen."""

from pathlib import Path

from ....game.catalog import Catalog
from ....game.library import Broken, same_file
from ....game.origins import way
from ....game.origins.origin import Origin
from ....game.origins.pack import InPack, Role
from ....game.routes.chapters import chapters
from ....game.routes.resuming import unfinished
from ....game.storage.changes import PICTURE
from ....packs.level import Pack
from ...widgets.row_list import RowList
from .picker_entries import (
    AlbumEntry,
    BrokenEntry,
    Caption,
    ChapterEntry,
    Heading,
    PickerEntry,
    ResumeEntry,
    RunEntry,
    ScramblesEntry,
    TodayEntry,
)


class PickerOutline:
    def __init__(self, catalog: Catalog, rows: RowList) -> None:
        self._catalog, self._store, self._rows = catalog, catalog.store, rows
        self._unfolded: object = None
        """The identity of the heading that is unfolded. Only one is at a time."""
        self._read()
        self._list(None)

    @property
    def chosen(self) -> PickerEntry:
        return self.entries[self._rows.index]

    @property
    def outdated(self) -> bool:
        return self._store.outdated or [*map(id, self._catalog.library.read_all())] != [*map(id, self._readings)]

    def catch_up(self) -> None:
        """Show what is on disk now, with the same thing chosen."""
        self._read()
        self._list(self.chosen.identity)

    def open_on(self, last: Origin | None, file: Path | None) -> None:
        """Today's picture comes first, until it is won."""
        days = self._catalog.days
        if self.resume and (last or days.is_won(days.today(), PICTURE)):
            self._list(self.resume.identity)
        if isinstance(last, InPack):
            if not self._choose_level(last):  # Its file has changed since, and it is gone.
                self.choose_file(last.pack.path)
        elif file:
            self.choose_file(file)
        elif len(self.chapters) == 1 and not self._broken:
            self._unfold_chapter(self.chapters[0])
            self._list((self.resume or self.chosen).identity)

    def choose_file(self, file: Path | None) -> None:
        """Choose its first level, or else the row that says why it does not open."""
        for entry in self._broken:
            if same_file(entry.broken.path, file):
                self._list(entry.identity)
        for pack in self._readings:
            if isinstance(pack, Pack) and same_file(pack.path, file):
                self._choose_level(InPack.at(pack, 0))

    def fold(self, closed: bool) -> None:
        entry = self.chosen
        heading = entry.under or entry
        if closed and isinstance(heading, Heading) and heading.unfolded:
            self._unfolded = None
            self._list(heading.identity)
        elif not closed and isinstance(entry, ChapterEntry):
            self._unfold_chapter(entry)
        elif not closed and isinstance(entry, Heading):
            self._unfold(entry, 0)

    def step_off_captions(self, step: int) -> None:
        """Go on in that direction to a row that can be chosen. The list neither begins nor ends with a caption."""
        while isinstance(self.chosen, Caption):
            self._rows.move(step)

    def _read(self) -> None:
        catalog = self._catalog
        self._store.reload()
        self._readings, here = catalog.library.read_all(), way.whereabouts(catalog)
        self.chapters = [ChapterEntry(chapter, catalog.tally(chapter.levels), here) for chapter in chapters(catalog)]
        self._broken = [BrokenEntry(pack) for pack in self._readings if isinstance(pack, Broken)]
        origin, levels = unfinished(catalog), (level for entry in self.chapters for level in entry.chapter.levels)
        self.resume = ResumeEntry(origin) if origin else None
        self._album = AlbumEntry([level for level in levels if catalog.is_won(level) and level.is_picture])
        self._run, self._finished = RunEntry(catalog), catalog.has_finished()
        self.knows_rings = catalog.has_learnt("rings")

    def _list(self, chosen: object) -> None:
        """Choose the entry with this identity. If there is none, the choice stays in its row."""
        self.entries: list[PickerEntry] = []
        for entry in self._folded():
            self.entries.append(entry)
            if isinstance(entry, Heading):
                entry.unfolded = entry.identity == self._unfolded
                self.entries += entry.children() if entry.unfolded else []
        index = next((index for index, entry in enumerate(self.entries) if entry.identity == chosen), None)
        self._rows.show(len(self.entries), index)
        self.step_off_captions(1)

    def _folded(self) -> list[PickerEntry]:
        """What stands in the list while nothing is unfolded."""
        main, sides, packs = ([entry for entry in self.chapters if entry.chapter.role is role] for role in Role)
        own: list[PickerEntry] = [*packs, *self._broken]
        resume = [self.resume] if self.resume else []
        if not self._catalog.whole_game:
            return [*resume, *(own or [TodayEntry(), ScramblesEntry()])]
        done = f"{sum(entry.tally.solved for entry in main)}/{sum(entry.tally.levels for entry in main)}"
        entries = [TodayEntry(), *resume, self._album, self._run]
        entries += [Caption(), Caption("The main way ✓" if self._finished else "The main way", done), *main]
        entries += [Caption(), Caption("Side paths"), *sides, ScramblesEntry()]
        return [*entries, Caption(), Caption("Your packs"), *own] if own else entries

    def _unfold(self, heading: Heading, index: int) -> None:
        """Choose the entry at this index below it."""
        self._unfolded = heading.identity
        self._list((heading.identity, index))

    def _unfold_chapter(self, heading: ChapterEntry) -> None:
        self._unfold(heading, heading.chapter.position(heading.here or heading.chapter.first_unsolved(self._catalog)))

    def _choose_level(self, origin: InPack) -> bool:
        """Says whether it is listed."""
        if heading := next((each for each in self.chapters if any(map(origin.is_at, each.chapter.origins))), None):
            self._unfold(heading, heading.chapter.position(origin))
        return heading is not None
