"""What the level list holds: for each kind of entry, its row and its preview."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import timedelta
from typing import NamedTuple

from textual.content import Content

from ....engine.text import counted
from ....game.catalog import Catalog, Chapter, Spot, Tally
from ....game.generation.recipe import SCRAMBLE_SHAPES
from ....game.library import Broken
from ....game.phrases import PERFECT, duration, par_text, win_text
from ....game.play.score import Worth, best_worth
from ....game.storage.store import Store, Time
from ....packs.level import Level, Pack
from ...widgets.month import side_by_side, tile, weekday_names
from ...widgets.row_list import Row
from ...widgets.text import lines, plain
from ...wording import MARK, stars, verdict_line

_MOST_LATEST = 8
_HERE = plain("◂ next", "bold good")
_DEEP = "Needs a deep look: counting three pushes ahead is not always enough."


class Context(NamedTuple):
    catalog: Catalog
    store: Store
    key: Callable[[str], str]
    """The key that an action has now."""
    width: Callable[[], int]
    """The width of the preview, in cells."""


class Shown(NamedTuple):
    level: Level | None
    words: Content
    pictures: Sequence[Level] = ()


class PickerEntry:
    """A row of the list."""

    pack: Pack | None = None
    unfolded = False

    def row(self, context: Context) -> Row:
        raise NotImplementedError

    def preview(self, context: Context) -> Shown:
        return Shown(None, Content())


@dataclass(eq=False)
class Caption(PickerEntry):
    """The title of a section, or the blank row above one. It cannot be chosen."""

    title: str = ""
    remark: str = ""

    def row(self, context: Context) -> Row:
        return plain(self.title, "bold accent"), plain(self.remark, "muted")


class LevelEntry(PickerEntry):
    def __init__(self, spot: Spot, under: ChapterEntry | None = None, index: int = 0) -> None:
        """`under` is the chapter in whose list it stands, at `index`."""
        self.spot, self.pack, self.under, self._index = spot, spot.pack, under, index

    def row(self, context: Context) -> Row:
        level = self.spot.level
        name = plain(f"{self._index + 1:>4} ", "muted") + plain(level.name)
        if best := best_worth(context.store, level):
            return name, _row_stars(best, level)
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
            words.append(stars(best.win, level, mark=False) + plain(f" Your best: {win_text(best.win, level)}"))
            if best.marked:
                words[-1] += plain(f"  {MARK} {PERFECT}", "accent")
        words += _warned(self.spot.pack, context)
        if not ((verdict := context.catalog.verdict(level)) and verdict.solvable):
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


class ChapterEntry(PickerEntry):
    pack: Pack

    def __init__(self, chapter: Chapter, tally: Tally, whereabouts: Spot | None) -> None:
        self.pack, self.chapter, self.tally = chapter.spots[0].pack, chapter, tally
        self.here = next((spot for spot in chapter.spots if whereabouts and spot.level is whereabouts.level), None)
        """The level at which the player stands on the main way, if it is in this chapter."""

    def levels(self) -> list[LevelEntry]:
        return [LevelEntry(spot, self, index) for index, spot in enumerate(self.chapter.spots)]

    def row(self, context: Context) -> Row:
        tally, title = self.tally, _folder(self.chapter.title, self.unfolded)
        warned = plain("! " if self.pack.warnings else "", "bold warn")
        if tally.complete:
            return title + plain(" ✓", "good"), warned + star_count(tally.stars)
        if self.here and not self.unfolded:
            return title, _HERE
        return title, warned + plain(f"{tally.solved:,}/{tally.levels:,}" if tally.solved else "", "muted")

    def preview(self, context: Context) -> Shown:
        chapter, tally = self.chapter, self.tally
        facts = f"{tally.solved:,} of {tally.levels:,} done" if tally.solved else counted(tally.levels, "level")
        if self.pack.author:
            facts += f", by {self.pack.author}"
        heading = plain(chapter.title, "bold") + plain(f"  {facts}", "muted")
        words = [heading, *_warned(self.pack, context), plain(chapter.description, "muted")]
        catalog = context.catalog
        return Shown(catalog.first_unsolved(chapter).level, lines(*words), catalog.pictures(chapter.spots))


class BrokenEntry(PickerEntry):
    def __init__(self, broken: Broken) -> None:
        self.broken = broken

    def row(self, context: Context) -> Row:
        if self.broken.misnamed:
            return plain("! A file is misnamed", "warn"), Content()
        return plain(f"✗ {self.broken.path.stem}", "bad"), plain("broken", "bad")

    def preview(self, context: Context) -> Shown:
        return Shown(None, plain(self.broken.error, "warn" if self.broken.misnamed else "bad"))


class DailyEntry(PickerEntry):
    def row(self, context: Context) -> Row:
        dailies = context.catalog.dailies
        day = dailies.today()
        best, level = dailies.worth(day), dailies.level(day)
        name = plain("◆ ", "accent") + plain("Daily level", "bold")
        if best and level:
            return name + plain(" ✓", "good"), _row_stars(best, level)
        return name, plain("new today", "accent")

    def preview(self, context: Context) -> Shown:
        dailies = context.catalog.dailies
        day = dailies.today()
        week = [day - timedelta(back) for back in reversed(range(min(7, (context.width() + 1) // 6)))]
        streak = dailies.streak()
        heading = plain("Daily level", "bold") + plain(f"  Streak: {counted(streak, 'day')}" if streak else "", "warn")
        keys = f"{context.key('levels.daily')} plays it, {context.key('levels.open')} shows the month"
        strip = side_by_side([tile(each, dailies.stars(each), day, (5, 2)) for each in week])
        names = weekday_names([each.weekday() for each in week], 5)
        return Shown(dailies.level(day), lines(heading, names, *strip, plain(keys, "muted")))


@dataclass(eq=False)
class ScramblesEntry(PickerEntry):
    """The heading, or with a difficulty one of the shapes below it."""

    difficulty: str | None = None

    def row(self, context: Context) -> Row:
        shapes = [self.difficulty] if self.difficulty else list(SCRAMBLE_SHAPES)
        count = sum(len(_times(context, shape)) for shape in shapes)
        right = plain(f"{count:,} done" if count else "" if self.difficulty else "endless", "muted")
        if self.difficulty:
            return plain(f"     {shape_title(self.difficulty)}"), right
        return _folder("Scrambles", self.unfolded), right

    def preview(self, context: Context) -> Shown:
        words = [plain("Scrambles", "bold"), plain("A fresh shuffle each time, all solvable.", "muted")]
        latest = max(1, min(_MOST_LATEST, (context.width() - 19) // 6))
        for difficulty, shape in SCRAMBLE_SHAPES.items():
            chosen = difficulty == self.difficulty
            picture = [" ".join("●" * length) for length in reversed(shape)]
            facts = [plain(shape_title(difficulty), "bold accent" if chosen else "bold")]
            facts += _times_table(_times(context, difficulty), latest)
            words.append(Content())
            for line in range(max(len(picture), len(facts))):
                tokens = plain(f"{''.join(picture[line : line + 1]):<9}", "accent" if chosen else "faint")
                words.append(Content.assemble(tokens, *facts[line : line + 1]))
        notes = []
        if any(taken.helped for shape in SCRAMBLE_SHAPES for taken in _times(context, shape)[-latest:]):
            notes.append("* with help, which sets no best")
        if self.difficulty and _times(context, self.difficulty):
            notes.append(f"{context.key('levels.afresh')} lists the times, to discard one")
        if notes:
            words += [Content(), *(plain(note, "muted") for note in notes)]
        return Shown(None, lines(*words))


def star_count(stars: int) -> Content:
    return plain(f"{stars:,} ") + plain("★", "warn")


def _row_stars(best: Worth, level: Level) -> Content:
    """The mark stands first here, so that the stars of all rows line up at the right."""
    return plain(f"{MARK} " if best.marked else "", "accent") + stars(best.win, level, mark=False)


def _folder(title: str, unfolded: bool) -> Content:
    return plain("▾ " if unfolded else "▸ ", "muted") + plain(title, "bold" if unfolded else "")


def _warned(pack: Pack, context: Context) -> list[Content]:
    if not pack.warnings:
        return []
    count = len(pack.warnings)
    return [plain(f"! {counted(count, 'warning')} about this pack: press {context.key('levels.warnings')}", "warn")]


def shape_title(difficulty: str) -> str:
    return f"{difficulty.capitalize()}, {sum(SCRAMBLE_SHAPES[difficulty])} tokens"


def _times(context: Context, difficulty: str) -> list[Time]:
    return list(context.store.times(series_of(difficulty)).values())


def series_of(difficulty: str) -> str:
    """The name under which the times of this shape of scramble are logged."""
    return " ".join(map(str, SCRAMBLE_SHAPES[difficulty]))


def bests(times: list[Time]) -> tuple[int | None, float | None]:
    """The fewest turns and the fastest time, of the times without help."""
    unaided = [taken for taken in times if not taken.helped]
    return min((each.turns for each in unaided), default=None), min((each.seconds for each in unaided), default=None)


def _times_table(times: list[Time], latest: int) -> list[Content]:
    """The best and then the latest, newest first."""
    if not times:
        return [plain("None solved yet", "muted")]
    (least_turns, least_time), recent = bests(times), times[::-1][:latest]
    fewest = "- " if least_turns is None else f"{least_turns} "
    fastest = "- " if least_time is None else f"{duration(least_time)} "
    turns = "".join(f"{taken.turns:>5}{'*' if taken.helped else ' '}" for taken in recent)
    durations = "".join(f"{duration(taken.seconds):>5} " for taken in recent)
    return [
        plain(f"{'Best':>10}  Latest", "muted"),
        plain("Turns", "muted") + plain(f"{fewest:>6}", "bold good") + plain(turns.rstrip()),
        plain("Time ", "muted") + plain(f"{fastest:>6}", "bold good") + plain(durations.rstrip()),
    ]
