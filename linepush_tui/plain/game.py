"""The game as text: reading lines, and going from level to level."""

from collections.abc import Callable
from datetime import date
from itertools import count

from ..engine.errors import LinepushError
from ..engine.text import clipped, counted, suggestion
from ..game.background import jobs
from ..game.background.worker import InlineWorker, Listeners, Task
from ..game.catalog import Catalog
from ..game.generation.recipe import DIFFICULTIES, SCRAMBLE, Recipe
from ..game.play.score import best_worth
from ..game.spots import Chapter, Role, Spot, Tally
from ..game.storage.opening import open_progress
from ..game.storage.store import Store
from ..game.words.phrases import PERFECT
from ..game.world import World
from ..packs import share
from ..packs.level import Pack
from ..packs.locate import Shelf
from .grammar import tidied
from .level import PlainLevel
from .voice import say, typed_lines

_HELP = """\
Make the board match the goal.
A push slides every token that has a gap on that side by one cell.
To push: "left", "right", "up" or "down", or letters such as "RULD".
To listen: "board", "goal", "row 2", "column 2", "note", "score".
To go back: "undo", "redo", "restart".
When stuck: "hint", and again for more.
To choose a level: "levels", "next", "previous", "continue", "daily".
Type "help more" for the rest, or "quit" to leave.
Every push is saved."""
_MORE_HELP = """\
Several pushes in a line: "right 2, up".
After a slip: "back", "why", "counts".
To hear the rings: "rings", "Ash", "ring 2".
To turn them: "Ash right", "ring 2 left 2", "Birch right, Ash left".
For the Three: "three right", "three left", "unwind".
To call a level impossible: "impossible".
To choose from the list: "levels 2", "play 2", "play 2 5".
For something new: "scramble", "scramble hard", or a share code.
To share: "moves", "code"."""
_KEYS = {
    **{"h": "left", "j": "down", "k": "up", "a": "left", "s": "down", "w": "up"},
    **{"space": "hint", "tab": "rings", "b": "back", "e": "why", "x": "impossible", "c": "code"},
    **{"[": "three left", "]": "three right", "\\": "unwind"},
    **{"enter": "next", "n": "next", "p": "previous", "esc": "levels", "escape": "levels", "\x1b": "levels"},
}
"""The command for each key of the full screen. It is named and not run, since a stray letter could cost a star."""
_IDLE_WORDS = {"", "level", "puzzle", "one", "game", "playing", "please"}
"""What may follow a command such as "next" without changing its meaning."""
_MOST_LISTED = 30
"""Levels that are read out at a time."""


class _WaitedFor(InlineWorker):
    """Each answer is complete before the next line is read, so there is no background in which to shorten a plan."""

    def _start(self, task: Task, args: tuple[object, ...]) -> None:
        if task is jobs.shorter:
            self.cancel()
        else:
            super()._start(task, args)


def play_plain(shelf: Shelf | None = None, spot: Spot | None = None) -> int:
    """Play until the input ends or the player quits, and return the exit status."""
    with open_progress() as store:
        game = PlainGame(store, shelf)
        try:
            game.begin(spot)
            for line in typed_lines():
                if tidied(line).lower() in ("quit", "exit", "q"):
                    break
                game.hear(line)
        finally:
            game.leave_level()
    return 0


class PlainGame:
    def __init__(self, store: Store, shelf: Shelf | None) -> None:
        self._store, self._catalog = store, Catalog(store, World(solver=_WaitedFor()), shelf)
        self.spot: Spot | None = None
        self._level: PlainLevel | None = None
        self._commands: dict[str, Callable[[str], None]] = {
            "help": lambda topic: say(*(_HELP if topic in ("", "me") else _MORE_HELP).splitlines()),
            "levels": self._list,
            "play": self._choose,
            "daily": self._daily,
            "scramble": self._scramble,
        }
        self._ways_on: dict[str, Callable[[], None]] = {
            "next": lambda: self._neighbour(1),
            "previous": lambda: self._neighbour(-1),
            "continue": self._continue,
        }

    def begin(self, spot: Spot | None) -> None:
        say('Linepush. Type "help" for the commands.', self._store.take_notice() or "")
        if spot := spot or self._catalog.tutorial():
            self._open(spot)
        elif self._catalog.whole_game:
            say(self._other_way_on())
        else:
            self._list("")

    def hear(self, line: str) -> None:
        try:
            self.obey(line)
        except LinepushError as error:
            say(str(error))
        say(self._store.take_notice() or "")

    def obey(self, line: str) -> None:
        line = tidied(line) or {" ": "space", "\t": "tab"}.get(line, "")
        word, _, rest = ("help" if line == "?" else line.lower()).partition(" ")
        if share.looks_like_code(line):
            self._open(Spot.alone(share.decode(line), "Shared"))
        elif word in _KEYS and not rest:
            say(f'Type "{_KEYS[word]}" for that.')
        elif word in self._ways_on and rest in _IDLE_WORDS:
            self._ways_on[word]()
        elif word in self._commands and not (word == "play" and rest[:1].isalpha()):
            self._commands[word](rest)
        else:
            self._pass_on(line)

    def leave_level(self) -> None:
        if self._level:
            self._level.play.leave()

    def _pass_on(self, line: str) -> None:
        if not (level := self._level):
            raise LinepushError('No level is open. Type "levels", "continue" or "help".')
        if not line and level.play.win:
            self._tell_way_on()
        elif not line:  # This is also what arrives of an arrow key, where the line can be edited.
            moves = '"rings" to hear the rings' if level.play.turning else '"left", "right", "up" or "down"'
            say(f'Type {moves}, or "help" for more.')
        elif not level.obey(line):
            guess = suggestion(line, [*self._commands, *self._ways_on, *level.commands, "quit"])
            raise LinepushError(f'"{clipped(line)}" is no command or move.' + (guess or ' Type "help" for them.'))

    def _open(self, spot: Spot, *, fresh: bool = False) -> None:
        chapter = self._catalog.chapter_of(spot)
        is_same_chapter = self.spot and self._catalog.chapter_of(self.spot).title == chapter.title
        number = f"Level {chapter.index(spot) + 1} of {len(chapter.spots)}"
        heading = f"{number}." if is_same_chapter else f"{number} in {chapter.title}."
        self.leave_level()
        play = self._catalog.open(spot, fresh=fresh)
        self.spot, self._level = spot, PlainLevel(play, self._catalog.guidance(spot), self._tell_way_on)
        self._level.introduce(heading if chapter.spots[1:] else "")

    def _tell_way_on(self) -> None:
        """What a win leads to."""
        assert self.spot
        outlook, dailies = self._catalog.outlook(self.spot), self._catalog.dailies
        if self.spot.day:
            dailies.recognise(lambda: None)
            if streak := dailies.streak():
                say(f"Your streak is {counted(streak, 'day')}.")
        if outlook.ending:
            say(f"That is the end of the main way: {_progress(outlook.ending)}.", "Thank you for playing!")
        elif outlook.ends_chapter:
            say(f"That ends {outlook.chapter}: {_progress(outlook.tally)}.")
        for number, chapter in enumerate(self._chapters() if outlook.sides else (), 1):
            if chapter in outlook.sides:
                say(f'Type "play {number}" for a side path, {chapter.title}.')
        if outlook.offers_daily:
            say('Type "daily" for the level of the day.')
        if outlook.next_chapter:
            say(f'Type "next" for {"the main way" if outlook.back_to_way else outlook.next_chapter}.')
        elif outlook.next_level:
            say('Type "next" to go on.')
        else:
            say(self._other_way_on())

    def _other_way_on(self) -> str:
        spot = self._catalog.unfinished()
        if spot and not (self.spot and self.spot.level.key == spot.level.key):
            return f'Type "continue" for {spot.level.name}, or "levels" for the list.'
        return 'Type "levels" for the list.'

    # The list

    def _chapters(self) -> list[Chapter]:
        self._store.reload()
        return self._catalog.chapters()

    def _list(self, wanted: str) -> None:
        """The chapters, the side paths ("side"), or a chapter's levels: "2", or from a level on, "2 31"."""
        chapters, aside = self._chapters(), wanted.startswith("side") and self._catalog.whole_game
        if len(chapters) == 1 or (wanted and not aside):
            self._list_levels(*self._find(wanted, chapters))
            return
        listed = [(number, each) for number, each in enumerate(chapters, 1) if (each.role is Role.SIDE) == aside]
        for number, chapter in listed:
            say(f"{number}. {chapter.title}: {_progress(self._catalog.tally(chapter.spots))}.")
        say(*(broken.error for broken in self._catalog.library.read_all() if not isinstance(broken, Pack)))
        if listed:
            say(f'Type "levels {listed[0][0]}" to hear that chapter, or "play {listed[0][0]}" to play it.')
        if self._catalog.whole_game and not aside:
            say('Type "levels side" for the side paths.')

    def _list_levels(self, prefix: str, chapter: Chapter, first: int | None) -> None:
        first = first or 0
        say(f"{chapter.title}.", *(chapter.pack.warnings if chapter.pack else ()))
        for number, spot in zip(count(first + 1), chapter.spots[first : first + _MOST_LISTED]):
            facts = [spot.level.name]
            if best := best_worth(self._store, spot.level):
                facts.append(PERFECT if best.perfect else counted(best.stars, "star"))
            if self._catalog.guidance(spot).deep:
                facts.append("needs a deep look")
            say(f"{number}. {', '.join(facts)}.")
        if chapter.spots[first + _MOST_LISTED :]:
            say(f'Type "levels {prefix}{first + _MOST_LISTED + 1}" for more.')
        say(f'Choose by number, as in "play {prefix}{first + 1}".')

    def _find(self, wanted: str, chapters: list[Chapter]) -> tuple[str, Chapter, int | None]:
        """What to type for the chapter, the chapter, and the index in it if one is given.

        Where there is only one chapter, its number is left out.
        """
        words = wanted.split()
        if len(chapters) == 1:
            prefix, chapter = "", chapters[0]
        else:
            number = _number(words.pop(0) if words else "", len(chapters), "chapter")
            prefix, chapter = f"{number} ", chapters[number - 1]
        return prefix, chapter, _number(" ".join(words), len(chapter.spots), "level") - 1 if words else None

    # Choosing

    def _choose(self, wanted: str) -> None:
        _, chapter, index = self._find(wanted, self._chapters())
        self._open(self._catalog.first_unsolved(chapter) if index is None else chapter.spots[index])

    def _continue(self) -> None:
        if not (spot := self._catalog.unfinished()):
            raise LinepushError('There is no level to continue. Type "levels".')
        self._open(spot)

    def _neighbour(self, step: int) -> None:
        following = self._catalog.neighbour(self.spot, step) if self.spot else None
        if isinstance(following, Spot):
            self._open(following)
        elif following:
            self._generate(following)
        else:
            raise LinepushError(f"There is no {'next' if step > 0 else 'previous'} level. {self._other_way_on()}")

    def _daily(self, wanted: str) -> None:
        try:
            day = date.fromisoformat(wanted) if wanted else self._catalog.dailies.today()
        except ValueError:
            raise LinepushError('Type "daily", or add a date, as in "daily 2026-01-31".') from None
        if day > self._catalog.dailies.today():
            raise LinepushError("That day has not come yet.")
        self._generate(Recipe.daily(day))

    def _scramble(self, difficulty: str) -> None:
        if difficulty and difficulty not in DIFFICULTIES:
            raise LinepushError('A scramble is easy, medium or hard, as in "scramble easy".')
        self._generate(self._catalog.deal(Recipe(SCRAMBLE, difficulty=difficulty or DIFFICULTIES[0])))

    def _generate(self, recipe: Recipe) -> None:
        self._catalog.generate(recipe, Listeners(lambda spot: self._open(spot, fresh=True), say))


def _progress(tally: Tally) -> str:
    return f"{tally}, {counted(tally.stars, 'star')}" if tally.solved else str(tally)


def _number(text: str, most: int, noun: str) -> int:
    if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= most):
        raise LinepushError(f"Give the {noun} as a number from 1 to {most:,}.")
    return int(text)
