"""The game as text: reading lines, and going from level to level."""

from collections.abc import Callable
from datetime import date
from itertools import count

from ..engine.errors import LinepushError
from ..engine.text import clipped, counted, listed, suggestion
from ..game import campaign
from ..game.background import jobs
from ..game.background.worker import InlineWorker, Listeners, Task
from ..game.catalog import Catalog, Tally
from ..game.generation.recipe import DIFFICULTIES, SCRAMBLE, Recipe
from ..game.origins import day, endless, run, way
from ..game.origins.classic import classic_of
from ..game.origins.code import Shared
from ..game.origins.origin import (
    Destination,
    Offer,
    Opening,
    Origin,
    Request,
    ToAlbum,
    ToEnding,
    ToList,
    at_once,
    fetch,
)
from ..game.origins.pack import Chapter, InPack, Role
from ..game.play.score import best_worth
from ..game.routes.chapters import chapters
from ..game.routes.resuming import open_level, tutorial, unfinished
from ..game.storage.changes import PICTURE
from ..game.storage.opening import open_progress
from ..game.storage.store import Store
from ..game.words.phrases import PERFECT
from ..game.world import World
from ..packs import share
from ..packs.level import Pack
from ..packs.locate import Shelf
from . import album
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
To choose a level: "levels", "next", "previous", "continue".
For pictures: "today", "run", "album".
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
For something new: "daily", "scramble", "scramble hard", or a share code.
To share: "result", "moves", "code"."""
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


def play_plain(shelf: Shelf | None = None, first: Opening | None = None) -> int:
    """Play until the input ends or the player quits, and return the exit status."""
    with open_progress() as store:
        game = PlainGame(store, shelf)
        try:
            game.begin(first)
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
        self.origin: Origin | None = None
        self._level: PlainLevel | None = None
        self._standing = ""
        self._commands: dict[str, Callable[[str], None]] = {
            "help": lambda topic: say(*(_HELP if topic in ("", "me") else _MORE_HELP).splitlines()),
            "levels": self._list,
            "play": self._choose,
            "today": lambda wanted: self._go(day.picture_of(self._catalog, self._day("today", wanted))),
            "daily": lambda wanted: self._go(classic_of(self._day("daily", wanted))),
            "album": lambda wanted: album.tell(self._catalog, wanted),
            "scramble": self._scramble,
        }
        self._ways_on: dict[str, Callable[[], None]] = {
            "next": self._next,
            "previous": lambda: self._neighbour(-1),
            "continue": self._continue,
            "run": lambda: self._go(run.carry_on(self._catalog)),
            "result": self._result,
        }

    def begin(self, first: Opening | None) -> None:
        origin = at_once(first(self._catalog)) if first else tutorial(self._catalog)
        say('Linepush. Type "help" for the commands.', self._store.take_notice() or "")
        if origin:
            self._open(origin)
        elif self._catalog.whole_game:
            say(*map(self._invitation, day.offers(self._catalog)), self._other_way_on())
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
            self._open(Shared(share.decode(line)))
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
        elif level.obey(line):
            self._tell_standing()
        else:
            guess = suggestion(line, [*self._commands, *self._ways_on, *level.commands, "quit"])
            raise LinepushError(f'"{clipped(line)}" is no command or move.' + (guess or ' Type "help" for them.'))

    def _open(self, origin: Origin) -> None:
        catalog, heading = self._catalog, self._heading(origin)
        self.leave_level()
        self.origin, self._standing = origin, ""
        self._level = PlainLevel(open_level(catalog, origin), origin.guidance(catalog), self._tell_way_on)
        self._level.introduce(heading, origin.advice(catalog).replace("The arrows", "Pushes"))
        self._tell_standing()
        origin.prepare(catalog, lambda: None)

    def _heading(self, origin: Origin) -> str:
        """A chapter is named only on entering it."""
        if not isinstance(origin, InPack):
            heading = origin.heading(self._catalog).replace("/", " of ")
            return heading and f"{heading}."
        chapter = origin.chapter(self._catalog)
        if not chapter.origins[1:]:
            return ""
        number = f"Level {chapter.position(origin) + 1} of {len(chapter.origins)}"
        is_same = isinstance(self.origin, InPack) and self.origin.chapter(self._catalog).title == chapter.title
        return f"{number}." if is_same else f"{number} in {chapter.title}."

    def _tell_standing(self) -> None:
        """What is at stake, whenever that changes."""
        assert self.origin
        before, self._standing = self._standing, self.origin.standing(self._catalog).words
        if self._standing == before:
            return
        if farewell := self.origin.farewell(self._catalog):
            say(farewell, self._invitation(self.origin.sequel(self._catalog).onward))
        else:
            say(self._standing)

    def _tell_way_on(self) -> None:
        """What a win leads to."""
        assert self.origin
        sequel = self.origin.sequel(self._catalog)
        if result := self.origin.result(self._catalog):
            album.tell_result(result)
        if milestone := sequel.milestone:
            say(f"That ends {milestone.title}: {_progress(milestone.tally)}.")
            say(f"You put together {listed([each.name for each in milestone.pictures])}." if milestone.pictures else "")
            say(f"The main way: {milestone.way}." if milestone.way else "")
        say(*map(self._invitation, [*sequel.others, sequel.onward]))

    def _invitation(self, offer: Offer) -> str:
        if offer.take is ToList:
            return self._other_way_on()
        in_sentence = offer.name[0].lower() + offer.name[1:]
        if offer.command:
            return f'Type "{offer.command}" for {in_sentence}.'
        if offer.side_path:
            number = [chapter.title for chapter in self._chapters()].index(offer.name) + 1
            return f'Type "play {number}" for a side path, {offer.name}.'
        # Only a chapter's title keeps its capital.
        name = offer.name if offer.lead else in_sentence
        return 'Type "next" to go on.' if offer.lead == "Next" else f'Type "next" for {name}.'

    def _other_way_on(self) -> str:
        origin = unfinished(self._catalog)
        if origin and not (self.origin and self.origin.level.key == origin.level.key):
            return f'Type "continue" for {origin.called}, or "levels" for the list.'
        return 'Type "levels" for the list.'

    # The list

    def _chapters(self) -> list[Chapter]:
        self._store.reload()
        return chapters(self._catalog)

    def _list(self, wanted: str) -> None:
        """The chapters, the side paths ("side"), or a chapter's levels: "2", or from a level on, "2 31"."""
        chapters, aside = self._chapters(), wanted.startswith("side") and self._catalog.whole_game
        if len(chapters) == 1 or (wanted and not aside):
            self._list_levels(*self._find(wanted, chapters))
            return
        shown = [(number, each) for number, each in enumerate(chapters, 1) if (each.role is Role.SIDE) == aside]
        for number, chapter in shown:
            say(f"{number}. {chapter.title}: {_progress(self._catalog.tally(chapter.levels))}.")
        say(*(broken.error for broken in self._catalog.library.read_all() if not isinstance(broken, Pack)))
        if shown:
            say(f'Type "levels {shown[0][0]}" to hear that chapter, or "play {shown[0][0]}" to play it.')
        if self._catalog.whole_game and not aside:
            say('Type "levels side" for the side paths.')

    def _list_levels(self, prefix: str, chapter: Chapter, first: int | None) -> None:
        first = first or 0
        say(f"{chapter.title}.", *(chapter.origins[0].pack.warnings))
        for number, origin in zip(count(first + 1), chapter.origins[first : first + _MOST_LISTED]):
            facts = [origin.level.name]
            if best := best_worth(self._store, origin.level):
                facts.append(PERFECT if best.perfect else counted(best.stars, "star"))
            if origin.guidance(self._catalog).deep:
                facts.append("needs a deep look")
            say(f"{number}. {', '.join(facts)}.")
        if chapter.origins[first + _MOST_LISTED :]:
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
        return prefix, chapter, _number(" ".join(words), len(chapter.origins), "level") - 1 if words else None

    # Choosing

    def _choose(self, wanted: str) -> None:
        _, chapter, index = self._find(wanted, self._chapters())
        self._open(chapter.first_unsolved(self._catalog) if index is None else chapter.origins[index])

    def _continue(self) -> None:
        if not (origin := unfinished(self._catalog)):
            raise LinepushError('There is no level to continue. Type "levels".')
        self._open(origin)

    def _next(self) -> None:
        origin, play = self.origin, self._level and self._level.play
        if origin and play and (play.win or play.declared or origin.farewell(self._catalog)):
            self._go(origin.sequel(self._catalog).onward.take())
        else:
            self._neighbour(1)

    def _neighbour(self, step: int) -> None:
        if not (following := self.origin and self.origin.neighbour(self._catalog, step)):
            raise LinepushError(f"There is no {'next' if step > 0 else 'previous'} level. {self._other_way_on()}")
        self._go(following)

    def _go(self, destination: Destination) -> None:
        catalog = self._catalog
        match destination:
            case Origin():
                self._open(destination)
            case Request():
                fetch(destination, catalog.world.solver, Listeners(self._open, say))
            case ToList():
                say("There is no next level.", self._other_way_on())
            case ToAlbum():
                album.tell_month(catalog, destination.day)
            case ToEnding():
                tally = catalog.tally(origin.level for origin in way.levels_at(catalog, campaign.MAIN_WAY))
                say(f"That is the end of the main way: {_progress(tally)}.", "Thank you for playing!")
                say(*map(self._invitation, [*day.offers(catalog), run.offer(catalog)]))

    def _result(self) -> None:
        """That of the open level, or else today's."""
        days = self._catalog.days
        result = self.origin and self.origin.result(self._catalog)
        if not (result := result or days.result(days.today(), PICTURE)):
            raise LinepushError('There is no result to share until you have won the picture. Type "today".')
        print(result.text, flush=True)

    def _day(self, command: str, wanted: str) -> date:
        try:
            chosen = date.fromisoformat(wanted) if wanted else self._catalog.days.today()
        except ValueError:
            raise LinepushError(f'Type "{command}", or add a date, as in "{command} 2026-12-01".') from None
        if chosen > self._catalog.days.today():
            raise LinepushError("That day has not come yet.")
        return chosen

    def _scramble(self, difficulty: str) -> None:
        if difficulty and difficulty not in DIFFICULTIES:
            raise LinepushError('A scramble is easy, medium or hard, as in "scramble easy".')
        self._go(endless.deal(self._catalog, Recipe(SCRAMBLE, difficulty=difficulty or DIFFICULTIES[0])))


def _progress(tally: Tally) -> str:
    return f"{tally}, {counted(tally.stars, 'star')}" if tally.solved else str(tally)


def _number(text: str, most: int, noun: str) -> int:
    if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= most):
        raise LinepushError(f"Give the {noun} as a number from 1 to {most:,}.")
    return int(text)
