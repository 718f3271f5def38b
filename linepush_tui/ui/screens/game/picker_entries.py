"""What the level list holds: for each entry, its row and its preview."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import zip_longest
from typing import NamedTuple

from textual.content import Content

from ....engine.text import counted
from ....game.catalog import Catalog, Tally
from ....game.days.result import spoken, streak_text
from ....game.generation.recipe import SCRAMBLE_SHAPES
from ....game.library import Broken
from ....game.origins import day, run
from ....game.origins.origin import Destination, Origin, ToAlbum
from ....game.origins.pack import Chapter, InPack, Role
from ....game.play.score import Worth, best_worth
from ....game.storage.changes import PICTURE
from ....game.storage.store import Store, Time
from ....game.words.phrases import PERFECT, duration, par_text, win_text
from ....packs.level import Level, Pack
from ...widgets.row_list import Row
from ...widgets.text import lines, plain
from ...wording import MARK, stars, strip_line, verdict_line

_HERE = plain("◂ next", "bold good")
_LATEST = 12
"""How many pictures the album's row shows."""
_DEEP = "Needs a deep look: counting three pushes ahead is not always enough."


class Context(NamedTuple):
    catalog: Catalog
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

    def destination(self, catalog: Catalog) -> Destination | None:
        """Where it leads, if it leaves the list."""
        return None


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

    def __init__(self, origin: Origin, under: ChapterEntry | None = None, index: int = 0) -> None:
        """`under` is the chapter in whose list it stands, at `index`."""
        self.origin, self.pack, self.under, self._index = origin, origin.pack, under, index
        self.identity = (under.identity, index) if under else "continue"

    def destination(self, catalog: Catalog) -> Destination:
        return self.origin

    def row(self, context: Context) -> Row:
        level = self.origin.level
        name = plain(f"{self._index + 1:>4} ", "muted") + plain(level.name)
        if best := best_worth(context.catalog.store, level):
            return name, _row_stars(best)
        if self.under and self.under.here is self.origin:
            return name, _HERE
        verdict = None if level.hide_verdict else context.catalog.verdict(level)
        if verdict and verdict.unsolvable:
            return name, plain("✗ impossible", "bad")
        return name, plain("deep" if self.origin.guidance(context.catalog).deep else "", "muted")

    def preview(self, context: Context) -> Shown:
        level, guidance = self.origin.level, self.origin.guidance(context.catalog)
        best = best_worth(context.catalog.store, level)
        deep = [plain(_DEEP, "muted")] if guidance.deep else []
        if level.hide_verdict and not best:
            return Shown(level, lines(plain(level.name, "bold"), plain("Possible or not? You decide.", "warn"), *deep))
        par = par_text(level) if guidance.rings else f"Par {level.pars.pushes}"
        words = [plain(level.name, "bold") + plain(f"  {par}", "muted")]
        if best:
            words.append(stars(best.stars) + plain(f" Your best: {win_text(best.win, level)}"))
            if best.perfect:
                words[-1] += plain(f"  {MARK} {PERFECT}", "accent")
        words += _warned(self.origin.pack, context)
        if (verdict := context.catalog.verdict(level)) and not verdict.solvable:
            words.append(verdict_line(verdict))
        return Shown(level, lines(*words, *deep), [level] if best and level.is_picture else [])


class ResumeEntry(LevelEntry):
    def row(self, context: Context) -> Row:
        return plain("▶ Continue: ", "bold good") + plain(self.origin.called), Content()


class ChapterEntry(Heading):
    pack: Pack

    def __init__(self, chapter: Chapter, tally: Tally, whereabouts: InPack | None) -> None:
        self.pack, self.chapter, self.tally = chapter.origins[0].pack, chapter, tally
        self.identity = (self.pack.path or id(self.pack)) if chapter.role is Role.PACK else chapter.title
        self.here = next((each for each in chapter.origins if whereabouts and each.level is whereabouts.level), None)
        """The level at which the player stands on the main way, if it is in this chapter."""

    def children(self) -> list[LevelEntry]:
        return [LevelEntry(origin, self, index) for index, origin in enumerate(self.chapter.origins)]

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
        return Shown(chapter.first_unsolved(catalog).level, lines(*words))


class BrokenEntry(PickerEntry):
    def __init__(self, broken: Broken) -> None:
        self.broken, self.identity = broken, broken.path

    def row(self, context: Context) -> Row:
        if self.broken.misnamed:
            return plain("! A file is misnamed", "warn"), Content()
        return plain(f"✗ {self.broken.path.stem}", "bad"), plain("broken", "bad")

    def preview(self, context: Context) -> Shown:
        return Shown(None, plain(self.broken.error, "warn" if self.broken.misnamed else "bad"))


class TodayEntry(PickerEntry):
    identity = "today"

    def row(self, context: Context) -> Row:
        days, name = context.catalog.days, plain("◆ ", "accent") + plain("Today's picture", "bold")
        return name, plain("✓", "good") if days.is_won(days.today(), PICTURE) else plain("new", "accent")

    def preview(self, context: Context) -> Shown:
        days = context.catalog.days
        today = days.today()
        heading = plain(spoken(today), "bold") + plain(f"  {streak_text(days.streak())}", "warn")
        if not ((result := days.result(today, PICTURE)) and (won := days.won_level(today, PICTURE))):
            return Shown(days.picture(today), lines(heading, plain("A new one every day, for everyone.", "muted")))
        strip = [strip_line(result.strip)] if result.strip else []
        return Shown(won, lines(heading, plain(won.name), *strip), [won])

    def destination(self, catalog: Catalog) -> Destination:
        return day.picture_of(catalog, catalog.days.today())


class AlbumEntry(PickerEntry):
    identity = "album"

    def __init__(self, pictures: list[Level]) -> None:
        """`pictures` are those that have been won in packs."""
        self._pictures = pictures

    def row(self, context: Context) -> Row:
        return plain("◆ ", "accent") + plain("Album"), Content()

    def preview(self, context: Context) -> Shown:
        days = context.catalog.days
        won = days.won_picture_days()
        latest = [*filter(None, (days.won_level(each, PICTURE) for each in won[:_LATEST])), *self._pictures[::-1]]
        count = counted(len(won) + len(self._pictures), "picture")
        words = lines(
            plain("Album", "bold") + plain(f"  {count} won", "muted"), plain("Play any day gone by.", "muted")
        )
        return Shown(latest[0] if latest else None, words, latest[:_LATEST])

    def destination(self, catalog: Catalog) -> Destination:
        return ToAlbum(catalog.days.today())


class RunEntry(PickerEntry):
    identity = "run"

    def __init__(self, catalog: Catalog) -> None:
        self._under_way, self._best = run.under_way(catalog), run.best_score(catalog)

    def row(self, context: Context) -> Row:
        return plain("◆ ", "accent") + plain("Endless run"), plain(f"best {self._best}" if self._best else "", "muted")

    def preview(self, context: Context) -> Shown:
        rules = "Your pictures, torn afresh and ever further. The third slip or hint ends the run."
        where = f"  at picture {self._under_way.score + 1}" if self._under_way else ""
        return Shown(None, lines(plain("Endless run", "bold") + plain(where, "muted"), plain(rules, "muted")))

    def destination(self, catalog: Catalog) -> Destination:
        return run.carry_on(catalog)


class ScramblesEntry(Heading):
    identity = "scrambles"

    def children(self) -> list[ShapeEntry]:
        return [ShapeEntry(difficulty, self, index) for index, difficulty in enumerate(SCRAMBLE_SHAPES)]

    def row(self, context: Context) -> Row:
        count = sum(len(shape.times(context.catalog.store)) for shape in self.children())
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
        count = len(self.times(context.catalog.store))
        return plain(f"     {self.title}"), plain(f"{count:,} done" if count else "", "muted")

    def preview(self, context: Context) -> Shown:
        times, facts = self.times(context.catalog.store), [plain(self.title, "bold")]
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


def _warned(pack: Pack | None, context: Context) -> list[Content]:
    if not (pack and pack.warnings):
        return []
    count = len(pack.warnings)
    return [plain(f"! {counted(count, 'warning')} about this pack: press {context.key('levels.warnings')}", "warn")]


def bests(times: list[Time]) -> tuple[int | None, float | None]:
    """The fewest turns and the fastest time, of the times without help."""
    unaided = [taken for taken in times if not taken.helped]
    return min((each.turns for each in unaided), default=None), min((each.seconds for each in unaided), default=None)
