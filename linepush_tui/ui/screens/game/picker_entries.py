"""What the level list holds: for each kind of entry, its row and its preview."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from textual.content import Content

from ....engine.text import counted
from ....game.catalog import Catalog
from ....game.generation.recipe import SCRAMBLE_SHAPES
from ....game.library import Broken
from ....game.play.score import Worth, best_worth
from ....game.spots import Chapter, Role, Spot, Tally
from ....game.storage.store import Store, Time
from ....game.words.phrases import PERFECT, duration, par_text, win_text
from ....packs.level import Level, Pack
from ...widgets.row_list import Row
from ...widgets.text import lines, plain
from ...wording import MARK, stars, verdict_line

_HERE = plain("◂ next", "bold good")
_DEEP = "Needs a deep look: counting three pushes ahead is not always enough."


class Context(NamedTuple):
    catalog: Catalog
    store: Store
    key: Callable[[str], str]
    """The key that an action has now."""


class Shown(NamedTuple):
    level: Level | None
    words: Content
    pictures: Sequence[Level] = ()


class PickerEntry:
    """A row of the list."""

    pack: Pack | None = None
    under: Heading | None = None
    identity: object = ""
    """What it stands for, by which it is found again once the list has been read anew."""

    def row(self, context: Context) -> Row:
        raise NotImplementedError

    def preview(self, context: Context) -> Shown:
        return Shown(None, Content())


class Heading(PickerEntry):
    unfolded = False

    def children(self) -> Sequence[PickerEntry]:
        """The identity of each is the heading's, with its own index."""
        raise NotImplementedError

    def _title(self, title: str) -> Content:
        return plain("▾ " if self.unfolded else "▸ ", "muted") + plain(title, "bold" if self.unfolded else "")


class Caption(PickerEntry):
    """The title of a section, or the blank row above one. It cannot be chosen."""

    def __init__(self, title: str = "", remark: str = "") -> None:
        self._row = plain(title, "bold accent"), plain(remark, "muted")

    def row(self, context: Context) -> Row:
        return self._row


class LevelEntry(PickerEntry):
    under: ChapterEntry | None

    def __init__(self, spot: Spot, under: ChapterEntry | None = None, index: int = 0) -> None:
        """`under` is the chapter in whose list it stands, at `index`."""
        self.spot, self.pack, self.under, self._index = spot, spot.pack, under, index
        self.identity = (under.identity, index) if under else "continue"

    def row(self, context: Context) -> Row:
        level = self.spot.level
        name = plain(f"{self._index + 1:>4} ", "muted") + plain(level.name)
        if best := best_worth(context.store, level):
            return name, _row_stars(best)
        if self.under and self.under.here is self.spot:
            return name, _HERE
        verdict = None if level.hide_verdict else context.catalog.verdict(level)
        if verdict and verdict.unsolvable:
            return name, plain("✗ impossible", "bad")
        return name, plain("deep" if context.catalog.guidance(self.spot).deep else "", "muted")

    def preview(self, context: Context) -> Shown:
        level, guidance = self.spot.level, context.catalog.guidance(self.spot)
        best = best_worth(context.store, level)
        deep = [plain(_DEEP, "muted")] if guidance.deep else []
        if level.hide_verdict and not best:
            return Shown(level, lines(plain(level.name, "bold"), plain("Possible or not? You decide.", "warn"), *deep))
        par = par_text(level) if guidance.rings else f"Par {level.pars.pushes}"
        words = [plain(level.name, "bold") + plain(f"  {par}", "muted")]
        if best:
            words.append(stars(best.stars) + plain(f" Your best: {win_text(best.win, level)}"))
            if best.perfect:
                words[-1] += plain(f"  {MARK} {PERFECT}", "accent")
        words += _warned(self.spot.pack, context)
        if (verdict := context.catalog.verdict(level)) and not verdict.solvable:
            words.append(verdict_line(verdict))
        return Shown(level, lines(*words, *deep), context.catalog.pictures([self.spot]))


class ResumeEntry(LevelEntry):
    def __init__(self, spot: Spot, pictures: list[Level]) -> None:
        super().__init__(spot)
        self._pictures = pictures

    def preview(self, context: Context) -> Shown:
        """The list opens here, and so on the player's pictures. Those from furthest along the way come first."""
        if not self._pictures:
            return super().preview(context)
        won = plain(f"You have won {counted(len(self._pictures), 'picture')}.", "muted")
        return Shown(self.spot.level, won, self._pictures[::-1])

    def row(self, context: Context) -> Row:
        return plain("▶ Continue: ", "bold good") + plain(self.spot.level.name), Content()


class ChapterEntry(Heading):
    pack: Pack

    def __init__(self, chapter: Chapter, tally: Tally, whereabouts: Spot | None) -> None:
        self.pack, self.chapter, self.tally = chapter.spots[0].pack, chapter, tally
        self.identity = (self.pack.path or id(self.pack)) if chapter.role is Role.PACK else chapter.title
        self.here = next((spot for spot in chapter.spots if whereabouts and spot.level is whereabouts.level), None)
        """The level at which the player stands on the main way, if it is in this chapter."""

    def children(self) -> list[LevelEntry]:
        return [LevelEntry(spot, self, index) for index, spot in enumerate(self.chapter.spots)]

    def row(self, context: Context) -> Row:
        tally, title = self.tally, self._title(self.chapter.title)
        warned = plain("! " if self.pack.warnings else "", "bold warn")
        if tally.complete:
            return title + plain(" ✓", "good"), warned + star_count(tally.stars)
        if self.here and not self.unfolded:
            return title, _HERE
        return title, warned + plain(f"{tally.solved:,}/{tally.levels:,}" if tally.solved else "", "muted")

    def preview(self, context: Context) -> Shown:
        chapter, catalog = self.chapter, context.catalog
        facts = f"{self.tally}, by {self.pack.author}" if self.pack.author else str(self.tally)
        heading = plain(chapter.title, "bold") + plain(f"  {facts}", "muted")
        words = [heading, *_warned(self.pack, context), plain(chapter.description, "muted")]
        return Shown(catalog.first_unsolved(chapter).level, lines(*words), catalog.pictures(chapter.spots))


class BrokenEntry(PickerEntry):
    def __init__(self, broken: Broken) -> None:
        self.broken, self.identity = broken, broken.path

    def row(self, context: Context) -> Row:
        if self.broken.misnamed:
            return plain("! A file is misnamed", "warn"), Content()
        return plain(f"✗ {self.broken.path.stem}", "bad"), plain("broken", "bad")

    def preview(self, context: Context) -> Shown:
        return Shown(None, plain(self.broken.error, "warn" if self.broken.misnamed else "bad"))


class DailyEntry(PickerEntry):
    identity = "daily"

    def row(self, context: Context) -> Row:
        dailies, name = context.catalog.dailies, plain("◆ ", "accent") + plain("Daily level", "bold")
        if best := dailies.worth(dailies.today()):
            return name + plain(" ✓", "good"), _row_stars(best)
        return name, plain("new today", "accent")

    def preview(self, context: Context) -> Shown:
        dailies = context.catalog.dailies
        day, streak = dailies.today(), dailies.streak()
        heading = plain(f"{day:%A} {day.day} {day:%B}", "bold")
        heading += plain(f"  Streak: {counted(streak, 'day')}" if streak else "", "warn")
        keys = f"{context.key('levels.daily')} plays it, {context.key('levels.open')} shows the month"
        return Shown(dailies.level(day), lines(heading, plain(keys, "muted")))


class ScramblesEntry(Heading):
    identity = "scrambles"

    def children(self) -> list[ShapeEntry]:
        return [ShapeEntry(difficulty, self, index) for index, difficulty in enumerate(SCRAMBLE_SHAPES)]

    def row(self, context: Context) -> Row:
        count = sum(len(shape.times(context.store)) for shape in self.children())
        return self._title("Scrambles"), plain(f"{count:,} done" if count else "endless", "muted")

    def preview(self, context: Context) -> Shown:
        words = [plain("Scrambles", "bold"), plain("A fresh shuffle each time, all solvable.", "muted")]
        for shape in self.children():
            words += [Content(), shape.preview(context).words]
        return Shown(None, lines(*words))


class ShapeEntry(PickerEntry):
    """One shape of scramble."""

    def __init__(self, difficulty: str, under: ScramblesEntry, index: int) -> None:
        self.difficulty, self.under, self.identity = difficulty, under, (under.identity, index)
        self.title = f"{difficulty.capitalize()}, {sum(SCRAMBLE_SHAPES[difficulty])} tokens"
        self.series = " ".join(map(str, SCRAMBLE_SHAPES[difficulty]))
        """The name under which its times are logged."""

    def times(self, store: Store) -> list[Time]:
        return list(store.times(self.series).values())

    def row(self, context: Context) -> Row:
        count = len(self.times(context.store))
        return plain(f"     {self.title}"), plain(f"{count:,} done" if count else "", "muted")

    def preview(self, context: Context) -> Shown:
        times, facts = self.times(context.store), [plain(self.title, "bold")]
        fewest, fastest = bests(times)
        if fewest is not None and fastest is not None:
            facts.append(plain(f"Best: {counted(fewest, 'turn')}, {duration(fastest)}", "bold good"))
        advice = f"{context.key('levels.afresh')} on this shape lists its times"
        facts.append(plain(advice if times else "None solved yet", "muted"))
        picture = [plain(f"{'● ' * length:<10}", "accent") for length in reversed(SCRAMBLE_SHAPES[self.difficulty])]
        rows = (tokens + fact for tokens, fact in zip_longest(picture, facts, fillvalue=Content()))
        return Shown(None, lines(*rows))


def star_count(stars: int) -> Content:
    return plain(f"{stars:,} ") + plain("★", "warn")


def _row_stars(best: Worth) -> Content:
    """The mark stands first here, so that the stars of all rows line up at the right."""
    return plain(f"{MARK} " if best.perfect else "", "accent") + stars(best.stars)


def _warned(pack: Pack, context: Context) -> list[Content]:
    if not pack.warnings:
        return []
    count = len(pack.warnings)
    return [plain(f"! {counted(count, 'warning')} about this pack: press {context.key('levels.warnings')}", "warn")]


def bests(times: list[Time]) -> tuple[int | None, float | None]:
    """The fewest turns and the fastest time, of the times without help."""
    unaided = [taken for taken in times if not taken.helped]
    return min((each.turns for each in unaided), default=None), min((each.seconds for each in unaided), default=None)
