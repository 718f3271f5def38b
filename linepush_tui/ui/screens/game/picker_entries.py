"""What the level list holds: for each kind of entry, its row and its preview."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from datetime import timedelta
from typing import NamedTuple

from textual.content import Content

from ....engine.text import counted
from ....game.catalog import Catalog, Chapter, Spot, Tally
from ....game.deep_levels import needs_deep_look
from ....game.generation.recipe import SCRAMBLE_SHAPES
from ....game.library import Broken
from ....game.phrases import duration, par_text, win_text
from ....game.play.score import Standing, standing
from ....game.storage.store import Result, Store
from ....packs.level import Level, Pack
from ...widgets.month import side_by_side, tile, weekday_names
from ...widgets.row_list import Row
from ...widgets.text import lines, plain
from ...wording import MARK, stars, verdict_line

_MOST_LATEST = 8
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


class PickerEntry:
    """A row of the list. This base class is the blank row between the sections."""

    pack: Pack | None = None
    unfolded = False

    def row(self, context: Context) -> Row:
        return Content(), Content()

    def preview(self, context: Context) -> Shown:
        return Shown(None, Content())


GAP = PickerEntry()


class LevelEntry(PickerEntry):
    def __init__(self, spot: Spot, under: Pack | None = None, place: int = 0) -> None:
        """`under` is the pack in whose list it stands, as number `place` from 0."""
        self.spot, self.pack, self.under, self._place = spot, spot.pack, under, place

    def row(self, context: Context) -> Row:
        level = self.spot.level
        name = plain(f"{self._place + 1:>4} ", "muted") + plain(level.name)
        if self._played_later_in(context):
            return name, plain("comes later", "muted")
        if best := standing(context.store, level):
            return name, _row_stars(best, level)
        verdict = None if level.hide_verdict else context.catalog.verdict(level)
        if verdict and verdict.unsolvable:
            return name, plain("✗ impossible", "bad")
        return name, plain("deep" * needs_deep_look(level), "muted")

    def _played_later_in(self, context: Context) -> Pack | None:
        return context.catalog.played_later_in(self.spot) if self.under is self.pack else None

    def preview(self, context: Context) -> Shown:
        level = self.spot.level
        best = standing(context.store, level)
        deep = [plain(_DEEP, "muted")] * needs_deep_look(level)
        if level.hide_verdict and not best:
            return Shown(level, lines(plain(level.name, "bold"), plain("Possible or not? You decide.", "warn"), *deep))
        words = [plain(level.name, "bold") + plain(f"  {par_text(level)}", "muted")]
        if best:
            words.append(stars(best.win, level) + plain(f" Your best: {win_text(best.win, level)}"))
            words += [plain(f"{MARK} At par in pushes, without a slip", "muted")] * best.marked
        words += _warned(self.spot.pack, context)
        if later := self._played_later_in(context):
            words.append(plain(f"It needs what “{later.title}” teaches, so it is played and counted there, last."))
        elif (verdict := context.catalog.verdict(level)) and verdict.solvable:
            words.append(plain("● Solvable", "bold good"))
        else:
            words.append(verdict_line(verdict))
        return Shown(level, lines(*words, *deep))


class ResumeEntry(LevelEntry):
    def row(self, context: Context) -> Row:
        return plain("▶ Continue: ", "bold good") + plain(self.spot.level.name), Content()


class ChapterEntry(PickerEntry):
    pack: Pack

    def __init__(self, chapter: Chapter, tally: Tally) -> None:
        self.pack, self.chapter, self.tally = chapter.pack, chapter, tally

    def levels(self) -> list[LevelEntry]:
        """The pack's own under their numbers, then any that it takes over."""
        own = [Spot(self.pack, number) for number in range(len(self.pack.levels))]
        guests = [spot for spot in self.chapter.spots if spot.pack is not self.pack]
        return [LevelEntry(spot, self.pack, place) for place, spot in enumerate(own + guests)]

    def row(self, context: Context) -> Row:
        title = _folder(self.pack.title, self.unfolded) + plain(" ✓" * self.tally.complete, "good")
        return title, plain("! " * bool(self.pack.warnings), "bold warn") + star_count(self.tally)

    def preview(self, context: Context) -> Shown:
        pack, tally = self.pack, self.tally
        count = f"{tally.solved:,} of {tally.levels:,} done" if tally.solved else counted(tally.levels, "level")
        heading = plain(pack.title, "bold") + plain(f"  {count}" + f", by {pack.author}" * bool(pack.author), "muted")
        words = lines(heading, *_warned(pack, context), plain(pack.description, "muted"))
        return Shown(self.chapter.spots[-1].level, words)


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
        dailies, day = context.catalog.dailies, context.catalog.dailies.today()
        best, level = dailies.standing(day), dailies.level(day)
        name = plain("◆ ", "accent") + plain("Daily level", "bold")
        if best and level:
            return name + plain(" ✓", "good"), _row_stars(best, level)
        return name, plain("new today", "accent")

    def preview(self, context: Context) -> Shown:
        dailies, day = context.catalog.dailies, context.catalog.dailies.today()
        week = [day - timedelta(back) for back in reversed(range(min(7, (context.width() + 1) // 6)))]
        streak = dailies.streak()
        heading = plain("Daily level", "bold") + plain(f"  Streak: {counted(streak, 'day')}" * bool(streak), "warn")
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
        count = sum(len(_results(context, shape)) for shape in shapes)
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
            facts += _results_table(_results(context, difficulty), latest)
            words.append(Content())
            for line in range(max(len(picture), len(facts))):
                tokens = plain(f"{''.join(picture[line : line + 1]):<9}", "accent" if chosen else "faint")
                words.append(Content.assemble(tokens, *facts[line : line + 1]))
        notes = []
        if any(result.helped for shape in SCRAMBLE_SHAPES for result in _results(context, shape)[-latest:]):
            notes.append("* with help, which sets no best")
        if self.difficulty and _results(context, self.difficulty):
            notes.append(f"{context.key('levels.afresh')} lists the times, to discard one")
        if notes:
            words += [Content(), *(plain(note, "muted") for note in notes)]
        return Shown(None, lines(*words))


def star_count(tally: Tally) -> Content:
    if not tally.stars:
        return plain(f"0/{tally.possible:,} ☆", "muted")
    return plain(f"{tally.stars:,}") + plain(f"/{tally.possible:,} ", "muted") + plain("★", "warn")


def _row_stars(best: Standing, level: Level) -> Content:
    """The mark stands first here, so that the stars of all rows line up at the right."""
    return plain(f"{MARK} " * best.marked, "accent") + stars(best.win, level, mark=False)


def _folder(title: str, unfolded: bool) -> Content:
    return plain("▾ " if unfolded else "▸ ", "muted") + plain(title, "bold")


def _warned(pack: Pack, context: Context) -> list[Content]:
    if not pack.warnings:
        return []
    count = len(pack.warnings)
    return [plain(f"! {counted(count, 'warning')} about this pack: press {context.key('levels.warnings')}", "warn")]


def shape_title(difficulty: str) -> str:
    return f"{difficulty.capitalize()}, {sum(SCRAMBLE_SHAPES[difficulty])} tokens"


def _results(context: Context, difficulty: str) -> list[Result]:
    return context.store.results(series_of(difficulty))


def series_of(difficulty: str) -> str:
    """The name under which the times of this shape of scramble are logged."""
    return " ".join(map(str, SCRAMBLE_SHAPES[difficulty]))


def bests(results: list[Result]) -> tuple[int | None, float | None]:
    """The fewest turns and the fastest time, of the results without help."""
    unaided = [result for result in results if not result.helped]
    return min((each.turns for each in unaided), default=None), min((each.seconds for each in unaided), default=None)


def _results_table(results: list[Result], latest: int) -> list[Content]:
    """The best and then the latest, newest first."""
    if not results:
        return [plain("None solved yet", "muted")]
    (least_turns, least_time), recent = bests(results), results[::-1][:latest]
    fewest = "- " if least_turns is None else f"{least_turns} "
    fastest = "- " if least_time is None else f"{duration(least_time)} "
    turns = "".join(f"{result.turns:>5}{'*' if result.helped else ' '}" for result in recent)
    times = "".join(f"{duration(result.seconds):>5} " for result in recent)
    return [
        plain(f"{'Best':>10}  Latest", "muted"),
        plain("Turns", "muted") + plain(f"{fewest:>6}", "bold good") + plain(turns.rstrip()),
        plain("Time ", "muted") + plain(f"{fastest:>6}", "bold good") + plain(times.rstrip()),
    ]
