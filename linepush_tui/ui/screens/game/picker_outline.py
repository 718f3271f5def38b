"""Which entries the level list holds, which heading is unfolded, and which entry is chosen."""

from pathlib import Path

from ....game.catalog import Catalog, Role, Spot
from ....game.generation.recipe import SCRAMBLE_SHAPES
from ....game.library import Broken, same_file
from ....game.storage.store import Store
from ....packs.level import Pack
from ...widgets.row_list import RowList
from .picker_entries import (
    BrokenEntry,
    Caption,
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
        self.knows_rings = False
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

    def fold(self, closed: bool) -> None:
        entry = self.chosen
        heading = self.scrambles if isinstance(entry, ScramblesEntry) else entry
        if isinstance(entry, LevelEntry) and entry.under:
            heading = entry.under
        if closed and isinstance(heading, ChapterEntry | ScramblesEntry):
            heading.unfolded = False
            self._list(heading)
        elif isinstance(entry, ChapterEntry):
            self._unfold(entry, entry.here or self._catalog.first_unsolved(entry.chapter))
        elif entry is self.scrambles:
            self._unfold(self.scrambles)

    @property
    def outdated(self) -> bool:
        return self._store.outdated or [*map(id, self._catalog.library.read_all())] != [*map(id, self._readings)]

    def catch_up(self) -> None:
        """Show what is on disk now, with the same thing chosen."""
        chosen, unfolded = self.chosen, [entry for entry in self.chapters if entry.unfolded]
        self._read()
        for heading in self.chapters:
            heading.unfolded = any(_same_heading(heading, entry) for entry in unfolded)
        if isinstance(chosen, ResumeEntry):
            self._list(self.resume)
        else:
            self._list(next((entry for entry in self._packs if _same_heading(entry, chosen)), chosen))

    @property
    def chosen(self) -> PickerEntry:
        return self.entries[self._rows.index]

    def step_off_captions(self, step: int) -> None:
        """Go on in that direction to a row that can be chosen. The list neither begins nor ends with a caption."""
        while isinstance(self.chosen, Caption):
            self._rows.move(step)

    def _read(self) -> None:
        catalog = self._catalog
        self._store.reload()
        self._readings, here = catalog.library.read_all(), catalog.whereabouts()
        self._packs = [ChapterEntry(chapter, catalog.tally(chapter.spots), here) for chapter in catalog.chapters()]
        self._packs += [BrokenEntry(pack) for pack in self._readings if isinstance(pack, Broken)]
        spot = catalog.unfinished()
        shipped = (entry.chapter for entry in self.chapters if entry.chapter.role is not Role.PACK)
        pictures = [picture for chapter in shipped for picture in catalog.pictures(chapter.spots)]
        self.resume = ResumeEntry(spot, pictures) if spot else None
        self.knows_rings = catalog.has_learnt("rings")

    def _list(self, chosen: PickerEntry | None = None) -> None:
        entries: list[PickerEntry] = [self.resume] if self.resume else []
        scrambles = [self.scrambles, *map(ScramblesEntry, SCRAMBLE_SHAPES if self.scrambles.unfolded else ())]
        if self._catalog.whole_game:
            tallies = [entry.tally for entry in self.chapters if entry.chapter.role is Role.MAIN]
            done = f"{sum(tally.solved for tally in tallies)}/{sum(tally.levels for tally in tallies)}"
            entries += [self.daily, Caption(), Caption("The main way", done), *self._section(Role.MAIN)]
            entries += [Caption(), Caption("Side paths"), *self._section(Role.SIDE), *scrambles]
            if own := self._section(Role.PACK):
                entries += [Caption(), Caption("Your packs"), *own]
        else:
            entries += self._section(Role.PACK) or [self.daily, *scrambles]
        self.entries = entries
        self._rows.show(len(entries), entries.index(chosen) if chosen in entries else None)
        self.step_off_captions(1)
        if isinstance(chosen, LevelEntry) and chosen.under:
            self._choose_listed(chosen.spot)

    def _section(self, role: Role) -> list[PickerEntry]:
        entries: list[PickerEntry] = []
        for entry in self._packs:
            if (entry.chapter.role if isinstance(entry, ChapterEntry) else Role.PACK) is role:
                entries.append(entry)
                if isinstance(entry, ChapterEntry) and entry.unfolded:
                    entries += entry.levels()
        return entries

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

    def _choose_level(self, spot: Spot) -> None:
        """A level whose file has changed since may be gone, and then its pack is chosen."""
        if heading := next((each for each in self.chapters if any(map(spot.is_at, each.chapter.spots))), None):
            self._unfold(heading, spot)
        else:
            self.choose_file(spot.pack.path)

    def choose_file(self, file: Path | None) -> None:
        for entry in self._packs:
            if isinstance(entry, BrokenEntry) and same_file(entry.broken.path, file):
                self._list(entry)
            elif isinstance(entry, ChapterEntry) and same_file(entry.pack.path, file):
                self._unfold(entry)


def _same_heading(heading: ChapterEntry | BrokenEntry, other: PickerEntry) -> bool:
    """Whether both head one chapter or one pack, which may have been broken or mended in between."""
    return isinstance(other, ChapterEntry | BrokenEntry) and _identity(heading) == _identity(other)


def _identity(heading: ChapterEntry | BrokenEntry) -> object:
    if isinstance(heading, BrokenEntry):
        return heading.broken.path
    return (heading.pack.path or id(heading.pack)) if heading.chapter.role is Role.PACK else heading.chapter.title
