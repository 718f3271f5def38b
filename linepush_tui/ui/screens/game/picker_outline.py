"""Which entries the level list holds, which heading is unfolded, and which entry is chosen."""

from pathlib import Path

from ....game.catalog import Catalog, Spot
from ....game.generation.recipe import SCRAMBLE_SHAPES
from ....game.library import Broken, same_file
from ....game.storage.store import Store
from ....packs.level import Pack
from ...widgets.row_list import RowList
from .picker_entries import (
    GAP,
    BrokenEntry,
    ChapterEntry,
    DailyEntry,
    LevelEntry,
    PickerEntry,
    ResumeEntry,
    ScramblesEntry,
)


class PickerOutline:
    def __init__(self, catalog: Catalog, store: Store, rows: RowList) -> None:
        self._catalog, self._store, self._rows = catalog, store, rows
        self.daily, self.scrambles = DailyEntry(), ScramblesEntry()
        self.resume: ResumeEntry | None = None
        self.entries: list[PickerEntry] = []
        self._packs: list[ChapterEntry | BrokenEntry] = []
        self._readings: list[Pack | Broken] = []
        self._read()
        self._list()

    def open_on(self, last: Spot | None, file: Path | None) -> None:
        if last:
            self._choose_level(last)
        elif file:
            self.choose_file(file)
        elif len(self._packs) == 1 and isinstance(only := self._packs[0], ChapterEntry):
            self._unfold(only, self.resume.spot if self.resume else self._catalog.first_unsolved(only.chapter))
            self._list(self.resume or self.chosen)
        elif not self.resume:
            self._list(next(iter(self._packs), None))

    def fold(self, closed: bool) -> None:
        entry = self.chosen
        heading = self.scrambles if isinstance(entry, ScramblesEntry) else entry
        if isinstance(entry, LevelEntry) and entry.under:
            heading = self._heading_of(entry.under) or entry
        if closed and isinstance(heading, ChapterEntry | ScramblesEntry):
            heading.unfolded = False
            self._list(heading)
        elif isinstance(entry, ChapterEntry):
            self._unfold(entry, self._catalog.first_unsolved(entry.chapter))
        elif entry is self.scrambles:
            self._unfold(self.scrambles)

    @property
    def outdated(self) -> bool:
        return list(map(id, self._catalog.library.read_all())) != list(map(id, self._readings))

    def catch_up(self) -> None:
        """Show what is on disk now, with the same thing chosen."""
        chosen, unfolded = self.chosen, [entry.pack for entry in self.chapters if entry.unfolded]
        self._read()
        for heading in filter(None, map(self._heading_of, unfolded)):
            heading.unfolded = True
        if isinstance(chosen, ResumeEntry):
            self._list(self.resume)
        else:
            self._list(next((entry for entry in self._packs if _same_file(entry, chosen)), chosen))

    @property
    def chosen(self) -> PickerEntry:
        return self.entries[self._rows.index]

    def _read(self) -> None:
        catalog, self._packs = self._catalog, []
        self._store.reload()
        self._readings = catalog.library.read_all()
        for pack in self._readings:
            if isinstance(pack, Broken):
                self._packs.append(BrokenEntry(pack))
            else:
                chapter = catalog.chapter(pack)
                self._packs.append(ChapterEntry(chapter, catalog.tally(chapter.spots)))
        self._packs.sort(key=lambda entry: isinstance(entry, BrokenEntry))
        spot = catalog.left_off()
        self.resume = ResumeEntry(spot) if spot else None

    def _list(self, chosen: PickerEntry | None = None) -> None:
        entries: list[PickerEntry] = [self.resume] if self.resume else []
        if self._catalog.whole_game or not self._packs:
            shapes = map(ScramblesEntry, SCRAMBLE_SHAPES if self.scrambles.unfolded else ())
            entries += [self.daily, self.scrambles, *shapes, *[GAP] * bool(self._packs)]
        for entry in self._packs:
            entries.append(entry)
            if isinstance(entry, ChapterEntry) and entry.unfolded:
                entries += entry.levels()
        self.entries = entries
        self._rows.show(len(entries), entries.index(chosen) if chosen in entries else None)
        if isinstance(chosen, LevelEntry) and chosen.under:
            self._choose_listed(chosen.spot)

    def _choose_listed(self, spot: Spot) -> None:
        for index, entry in enumerate(self.entries):
            if isinstance(entry, LevelEntry) and entry.under and entry.spot.is_at(spot):
                self._rows.show(len(self.entries), index)

    def _unfold(self, heading: ChapterEntry | ScramblesEntry, spot: Spot | None = None) -> None:
        """Only one heading is unfolded at a time."""
        for entry in (self.scrambles, *self.chapters):
            entry.unfolded = entry is heading
        self._list(heading)
        self._rows.move(1)
        if spot:
            self._choose_listed(spot)

    @property
    def chapters(self) -> list[ChapterEntry]:
        return [entry for entry in self._packs if isinstance(entry, ChapterEntry)]

    def _heading_of(self, pack: Pack) -> ChapterEntry | None:
        return next((each for each in self.chapters if each.pack is pack or same_file(each.pack.path, pack.path)), None)

    def _choose_level(self, spot: Spot) -> None:
        if heading := self._heading_of(self._catalog.chapter_of(spot).pack):
            self._unfold(heading, spot)

    def choose_file(self, file: Path | None) -> None:
        for entry in self._packs:
            if isinstance(entry, BrokenEntry) and same_file(entry.broken.path, file):
                self._list(entry)
            elif isinstance(entry, ChapterEntry) and same_file(entry.pack.path, file):
                self._unfold(entry)


def _same_file(heading: ChapterEntry | BrokenEntry, other: PickerEntry) -> bool:
    """Whether both are the heading of one pack, which may have been broken or mended in between."""
    if not isinstance(other, ChapterEntry | BrokenEntry):
        return False
    one, two = (entry.broken.path if isinstance(entry, BrokenEntry) else entry.pack.path for entry in (heading, other))
    return one == two if one else heading.pack is other.pack
