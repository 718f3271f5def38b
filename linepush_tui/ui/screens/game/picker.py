"""Choosing a level: the packs, which unfold, beside a preview."""

from __future__ import annotations

from datetime import date
from typing import NamedTuple

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content

from ....engine.errors import LinepushError
from ....engine.text import counted
from ....game.catalog import Catalog, Spot
from ....game.generation.recipe import Recipe
from ....game.storage import paths
from ....packs import locate, share
from ....packs.level import Level, Pack
from ...keys.action import bindings
from ...keys.picker import PICKER
from ...requests import EditPack, OpenRecipe, PlayGenerated, PlayLevel
from ...widgets.preview import Preview
from ...widgets.row_list import Row, RowList
from ...widgets.text import lines, plain
from ...wording import par_text, record_text, stars, verdict_line
from ..listing import ListScreen


class Resume(NamedTuple):
    spot: Spot


Entry = Resume | Pack | Spot | str
"""A row of the list; a string is the error of a pack that would not open."""


class PickerScreen(ListScreen):
    ACTIONS = PICKER
    BINDINGS = bindings(PICKER)

    def __init__(self, catalog: Catalog, last: Spot | None = None) -> None:
        """Opens on the level just left, if there is one, and otherwise offers to continue."""
        super().__init__()
        self._catalog, self._shelf = catalog, catalog.shelf
        self._preview = Preview()
        self._entries: list[Entry] = []
        self._unfolded = self._shelf.packs[0] if len(self._shelf.packs) == 1 else None
        self._resume = last or catalog.left_off()
        self._done: dict[int, int] = {}
        self._list(1 if self._unfolded and not self._resume else 0)
        if last:
            self._return_to(last)

    def body(self) -> ComposeResult:
        with Horizontal():
            yield self.rows
            yield self._preview

    def _list(self, chosen: int | None = None) -> None:
        self._entries = [Resume(self._resume)] if self._resume else []
        for pack in self._shelf.packs:
            self._entries.append(pack)
            if pack is self._unfolded:
                self._entries += [Spot(pack, number) for number in range(len(pack.levels))]
        self._entries += self._shelf.errors
        self.rows.show(len(self._entries), chosen)

    def _unfold(self, pack: Pack, number: int | None) -> None:
        """Show a pack's levels and choose one, or with None close it and choose the pack."""
        self._unfolded = None if number is None else pack
        place = next(index for index, each in enumerate(self._shelf.packs) if each is pack)
        self._list(bool(self._resume) + place + (0 if number is None else 1 + number))

    def _return_to(self, spot: Spot) -> None:
        same = [pack for pack in self._shelf.packs if pack is spot.pack or (pack.path and pack.path == spot.pack.path)]
        if same:
            self._unfold(same[0], spot.number)
        else:
            self._list(0)

    def _completed(self, pack: Pack) -> int:
        if id(pack) not in self._done:
            self._done[id(pack)] = sum(self.app.store.record(level.key) is not None for level in pack.levels)
        return self._done[id(pack)]

    def row(self, index: int) -> Row:
        entry = self._entries[index]
        if isinstance(entry, Resume):
            return plain("▶ Continue: ", "bold good") + plain(entry.spot.level.name), plain("")
        if isinstance(entry, str):
            return plain("✗ " + entry.split(".toml")[0].replace("\\", "/").rpartition("/")[2], "bad"), plain(
                "broken", "bad"
            )
        if isinstance(entry, Pack):
            done, total = self._completed(entry), len(entry.levels)
            sign = "▾" if entry is self._unfolded else "▸"
            return plain(f"{sign} {entry.title}", "bold"), plain(
                f"{done}/{total}", "good" if done == total else "muted"
            )
        level = entry.level
        name = plain(f"{entry.number + 1:>4} ", "muted") + plain(level.name)
        if record := self.app.store.record(level.key):
            return name, stars(record, level)
        verdict = None if level.hide_verdict else self._catalog.verdict(level)
        return name, plain("✗ impossible" if verdict and verdict.unsolvable else "", "bad")

    def draw(self) -> None:
        packs = self._shelf.packs
        done, total = sum(map(self._completed, packs)), sum(len(pack.levels) for pack in packs)
        self.title_bar.show(
            plain("Linepush", "bold"),
            plain("Choose a level", "muted"),
            plain(f"{done:,} of {total:,} done", "muted"),
        )
        self.rows.refresh()
        entry, look = self._entries[self.rows.index], self.app.look
        if isinstance(entry, str):
            self._preview.show(look, None, plain(entry, "bad"))
        elif isinstance(entry, Pack):
            self._preview.show(look, entry.levels[-1], self._about_pack(entry))
        else:
            level = entry.spot.level if isinstance(entry, Resume) else entry.level
            self._preview.show(look, level, self._about_level(level))

    def _about_pack(self, pack: Pack) -> Content:
        by = f", by {pack.author}" if pack.author else ""
        heading = plain(pack.title, "bold") + plain(f"  {counted(len(pack.levels), 'level')}{by}", "muted")
        return lines(
            heading,
            *(plain(warning, "warn") for warning in pack.warnings[:1]),
            plain(pack.description, "muted"),
        )

    def _about_level(self, level: Level) -> Content:
        record = self.app.store.record(level.key)
        if level.hide_verdict and not record:
            return lines(plain(level.name, "bold"), plain("Possible or not? You decide.", "warn"))
        if (verdict := self._catalog.verdict(level)) is None:
            self._catalog.search_verdict(level, self.redraw, self.app.warn)
            verdict = self._catalog.verdict(level)
        best = [stars(record, level) + plain(f" Your best: {record_text(record)}")] if record else []
        return lines(plain(level.name, "bold") + plain(f"  {par_text(level)}", "muted"), *best, verdict_line(verdict))

    def on_screen_resume(self) -> None:
        self.app.store.reload()
        self._done.clear()

    def on_row_list_clicked(self, event: RowList.Clicked) -> None:
        if event.again or isinstance(self._entries[self.rows.index], Pack):
            self.action_open()
        self.redraw()

    def action_open(self) -> None:
        entry = self._entries[self.rows.index]
        if isinstance(entry, Pack):
            self.action_fold(entry is self._unfolded)
        elif isinstance(entry, str):
            self.app.warn(entry)
        else:
            self.request(PlayLevel(entry.spot if isinstance(entry, Resume) else entry))

    def action_fold(self, closed: bool) -> None:
        entry = self._entries[self.rows.index]
        if closed and isinstance(entry, Pack | Spot):
            self._unfold(entry if isinstance(entry, Pack) else entry.pack, None)
        elif isinstance(entry, Pack):
            open_levels = (n for n, level in enumerate(entry.levels) if not self.app.store.record(level.key))
            self._unfold(entry, next(open_levels, 0))
        self.redraw()

    def action_resume(self) -> None:
        if self._resume:
            self.request(PlayLevel(self._resume))

    def action_generate(self) -> None:
        self.request(OpenRecipe())

    def action_daily(self) -> None:
        self.request(PlayGenerated(Recipe.daily(date.today())))

    def action_load(self) -> None:
        advice = f"Packs in {paths.pack_folder()} are always listed."
        self.ask("A pack's file or folder, or a share code", self._load, advice=advice)

    def on_paste(self, event: events.Paste) -> None:
        with self.explaining_errors():
            self._load(event.text)

    def _load(self, text: str) -> None:
        # A file dropped on a terminal arrives in quotes, or with its spaces escaped.
        text = text.strip().strip("'\"")
        if not text:
            raise LinepushError("Type a path, or paste a share code.")
        shelf = locate.load_shelf(text if locate.find(text) else text.replace("\\ ", " "))
        if shelf.packs[0].path is None:
            self.app.call_later(self.request, PlayLevel(Spot(shelf.packs[0], 0)))
        else:
            self._shelf = self._catalog.add(shelf)
            self._unfold(shelf.packs[0], 0)
            self.redraw()

    def action_edit(self, new: bool) -> None:
        from ....game.editing.pack_draft import PackDraft

        entry = self._entries[self.rows.index]
        spot = entry.spot if isinstance(entry, Resume) else entry if isinstance(entry, Spot) else None
        pack = spot.pack if spot else entry if isinstance(entry, Pack) else None
        with self.explaining_errors():
            if new:
                self.request(EditPack(PackDraft.open(None)))
            elif pack:
                self.request(EditPack(PackDraft.open(str(pack.path or share.encode(pack.levels[0])))))
