"""Saved progress: games, wins, strips, days, runs, times and settings. Questions are answered from a copy in memory."""

import builtins
import json
import sqlite3
import time
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

from ...packs import share
from ...packs.level import Kind, Level
from ...packs.locate import real_path
from . import database
from .changes import CLASSIC, DECLARED, WIN, Change, Value, apply
from .pending import new_name
from .progress_file import ProgressFile
from .strip import Mark, Strip

RESTART = "!"
"""The step of a saved game that goes back to the start."""
LAST = "last"
"""The setting that names the level played last. It alone is shared between games, and travels in a merge."""
_DETAILS = {"note": "", "tip": "", "solution": None, "proof": "", "guide": False, "pushes_only": False}
"""The fields of a level that a share code leaves out, with their defaults."""
_WON = (
    "(EXISTS (SELECT 1 FROM win_log WHERE puzzle = {0})"
    f" OR EXISTS (SELECT 1 FROM steps WHERE puzzle = {{0}} AND name = '{WIN}'))"
)
"""Whether a puzzle has been won. A finished strip says so even after starting afresh."""


@dataclass
class SavedGame:
    """The history of one puzzle. Two windows that play it at once end up with one each."""

    puzzle: str
    history: str = ""
    """Its steps, with spaces between them."""
    cursor: int = 0
    helped: str = ""
    """The numbers of the helped attempts, and words for the mode and setups, which earlier releases pass over."""
    revision: int = 0
    """How often it has been saved."""
    name: str = field(default_factory=new_name)
    saved: float = 0
    """When it had last been saved, at the time of reading."""


class Win(NamedTuple):
    """As it was made. Nothing that happens later changes it."""

    moves: str | None
    """None for a level rightly declared impossible."""
    helped: bool = False
    slips: int | None = None
    """On this level, on that day until the win. None for a win stored by a release that did not count them."""


class Time(NamedTuple):
    """What the first win of a scramble took."""

    puzzle: str
    turns: int
    seconds: float
    helped: bool = False


class DayPuzzle(NamedTuple):
    course: str
    """CLASSIC or PICTURE."""
    puzzle: str
    code: str


class RunLevel(NamedTuple):
    puzzle: str
    code: str


class Run(NamedTuple):
    """A run of pictures."""

    name: str
    levels: list[RunLevel]


class Step(NamedTuple):
    """A step of a first play, whose marks are not proven yet."""

    name: str
    played: str
    """The pushes from the start to where it was made."""
    moves: str


class Store:
    def __init__(self, path: Path | None) -> None:
        """With no path, nothing outlives the object."""
        self._file = ProgressFile(path) if path else None
        self._stamp = self._file.stamp() if self._file else None
        self._db = self._file.open() if self._file else database.empty()
        self._settings: dict[str, str] = dict(self._db.execute("SELECT name, value FROM settings"))
        self._parents: dict[str, tuple[str, int]] = {}
        self._time = 0.0
        self.version = 0
        """It grows whenever the content may have changed."""
        self._keep_ahead_of("afresh")
        self.folders = {real_path(path).parent} if path else set()
        """Where a change may leave this `outdated`."""

    @property
    def outdated(self) -> bool:
        """Whether the file has been written since it was read, as by a merge."""
        return self._file is not None and self._file.stamp() != self._stamp

    def close(self) -> None:
        self._commit()
        self._db.close()

    def reload(self) -> None:
        """Pick up what other windows and merges have saved."""
        stamp = self._file.stamp() if self._file else None
        if self._file and (fresh := self._file.reread()):
            self._db.close()
            self._db, self._stamp = fresh, stamp
            self.version += 1
            self._settings.update(fresh.execute("SELECT name, value FROM settings WHERE name = ?", (LAST,)))
            self._keep_ahead_of("afresh")

    def together(self) -> AbstractContextManager[None]:
        """A kill leaves all of the changes that are made in this block, or none."""
        return self._file.together() if self._file else nullcontext()

    def take_notice(self) -> str | None:
        """Something that the player should be told, once."""
        if not self._file:
            return None
        notice, self._file.notice = self._file.notice, None
        return notice

    def setting(self, name: str, default: str = "") -> str:
        return str(self._settings.get(name, default))

    def set(self, name: str, value: str) -> None:
        if self._settings.get(name) != value:
            self._settings[name] = value
            self._change("setting", name=name, value=value)

    def has_wins(self) -> bool:
        return self._db.execute("SELECT 1 FROM win_log").fetchone() is not None

    def wins(self, puzzle: str) -> list[Win]:
        """Every win, made with this release or an earlier one, the oldest first."""
        sql = "SELECT nullif(moves, ?), helped, slips FROM win_log WHERE puzzle = ? ORDER BY saved, moves"
        return [Win(moves, bool(helped), slips) for moves, helped, slips in self._db.execute(sql, (DECLARED, puzzle))]

    def add_win(self, puzzle: str, win: Win, cost: Callable[[str], int] = len) -> None:
        """Earlier releases see only the win whose moves have the lowest `cost`."""
        self.reload()
        rivals = [rival for rival in self.wins(puzzle) if rival.helped == win.helped]
        costs = {each.moves: cost(each.moves) if each.moves else 0 for each in (*rivals, win)}
        # Costs are stored, since the game that commits this win may know nothing of its level.
        for moves in filter(None, costs):
            self._change("cost", puzzle=puzzle, moves=moves, cost=costs[moves])
        self._change("record", puzzle=puzzle, **win._asdict(), cost=costs[win.moves])
        self._commit()

    def slips(self, puzzle: str, day: str) -> int:
        """How many pushes lost the puzzle's goal on a day, which is given as an ISO date."""
        sql = "SELECT count(*) FROM slips WHERE puzzle = ? AND day = ?"
        return int(self._db.execute(sql, (puzzle, day)).fetchone()[0])

    def last_slips(self, puzzle: str) -> int:
        """Those of the day on which the puzzle's game was last saved."""
        day = "SELECT date(max(saved), 'unixepoch', 'localtime') FROM runs WHERE puzzle = :puzzle"
        sql = f"SELECT count(*) FROM slips WHERE puzzle = :puzzle AND day = ({day})"
        return int(self._db.execute(sql, {"puzzle": puzzle}).fetchone()[0])

    def add_slip(self, puzzle: str, day: str) -> None:
        self._change("slip", name=new_name(), puzzle=puzzle, day=day)

    def start_afresh(self, puzzles: Iterable[str]) -> None:
        """Forget the wins, saved games and clocks of these puzzles. Their slips, strips and times stay."""
        self.reload()
        # What is to go may come from a computer whose clock runs ahead.
        self._keep_ahead_of("win_log", "runs")
        for puzzle in puzzles:
            self._change("afresh", name=puzzle)
        self._commit()

    def was_started_afresh(self, puzzle: str) -> bool:
        return self._db.execute("SELECT 1 FROM afresh WHERE puzzle = ?", (puzzle,)).fetchone() is not None

    def played(self, puzzle: str) -> bool:
        """Whether there is anything that starting afresh would forget."""
        return bool(self.wins(puzzle) or games_in(self._db, puzzle))

    def times(self, series: str) -> dict[str, Time]:
        """Of the scrambles of one shape, the oldest first, each under the name by which it can be discarded."""
        sql = "SELECT name, puzzle, turns, seconds, helped FROM results WHERE series = ? ORDER BY saved"
        rows = self._db.execute(sql, (series,))
        return {name: Time(puzzle, turns, seconds, bool(helped)) for name, puzzle, turns, seconds, helped in rows}

    def discard_time(self, name: str) -> None:
        for (puzzle,) in self._db.execute("SELECT puzzle FROM results WHERE name = ?", (name,)).fetchall():
            self._change("discard", name=name, puzzle=puzzle)
        self._commit()

    def add_time(self, series: str, taken: Time) -> None:
        self._change("result", name=new_name(), series=series, **taken._asdict())
        self._commit()

    def seconds(self, puzzle: str) -> float:
        """How long the puzzle has been played so far."""
        row = self._db.execute("SELECT seconds FROM clocks WHERE puzzle = ?", (puzzle,)).fetchone()
        return float(row[0]) if row else 0.0

    def set_seconds(self, puzzle: str, seconds: float) -> None:
        self._change("clock", name=puzzle, seconds=seconds)

    def note_day(self, day: str, puzzle: str, code: str, course: str = CLASSIC) -> None:
        """Add a puzzle to those of a date, which is given as an ISO date. None is ever replaced."""
        if all(noted.puzzle != puzzle for noted in self.day_puzzles(day)):
            self._change("day puzzle", day=day, puzzle=puzzle, course=course, code=code)

    def day_puzzles(self, day: str) -> list[DayPuzzle]:
        """The oldest first."""
        sql = "SELECT course, puzzle, code FROM day_puzzles WHERE day = ? ORDER BY saved"
        return [DayPuzzle(*row) for row in self._db.execute(sql, (day,))]

    def won_days(self) -> dict[str, builtins.set[str]]:
        """For each ISO date on which a puzzle has been won, the courses that were."""
        sql = f"SELECT day, course FROM day_puzzles AS noted WHERE {_WON.format('noted.puzzle')}"
        won: dict[str, set[str]] = {}
        for day, course in self._db.execute(sql):
            won.setdefault(day, set()).add(course)
        return won

    def day_with(self, puzzle: str) -> str | None:
        """The latest noted date whose level this is."""
        sql = "SELECT max(day) FROM day_puzzles WHERE puzzle = ?"
        day: str | None = self._db.execute(sql, (puzzle,)).fetchone()[0]
        return day

    def add_run_level(self, run: str, number: int, puzzle: str, code: str) -> None:
        """If the run has a level of this number already, that one stays."""
        self._keep_ahead_of("run_levels")
        self._change("run level", run=run, number=number, puzzle=puzzle, code=code)

    def runs(self) -> list[Run]:
        """The one that was begun last comes last."""
        sql = "SELECT run FROM run_levels GROUP BY run ORDER BY min(saved)"
        runs = {name: Run(name, []) for (name,) in self._db.execute(sql)}
        for name, puzzle, code in self._db.execute("SELECT run, puzzle, code FROM run_levels ORDER BY run, number"):
            runs[name].levels.append(RunLevel(puzzle, code))
        return list(runs.values())

    def strip(self, puzzle: str) -> Strip:
        return self.strips([puzzle])[puzzle]

    def strips(self, puzzles: Iterable[str]) -> dict[str, Strip]:
        """One for each puzzle. It is empty if the puzzle has never been played with marks."""
        wanted = (json.dumps(list(set(puzzles))),)
        finished = dict(self._db.execute(f"SELECT value, {_WON.format('value')} FROM json_each(?)", wanted))
        marks: dict[str, list[Mark]] = {puzzle: [] for puzzle in finished}
        sql = "SELECT puzzle, marks FROM steps WHERE puzzle IN (SELECT value FROM json_each(?)) ORDER BY saved"
        for puzzle, letters in self._db.execute(sql, wanted):
            marks[puzzle] += map(Mark, letters or "")
        return {puzzle: Strip(tuple(marks[puzzle]), bool(finished[puzzle])) for puzzle in finished}

    def add_step(self, puzzle: str, played: str, moves: str) -> None:
        """Add pushes to the puzzle's strip. They wait for `mark_step`."""
        self._add_to_strip(puzzle, new_name(), None, played, moves)

    def waiting_steps(self, puzzle: str) -> list[Step]:
        sql = "SELECT name, played, moves FROM steps WHERE puzzle = ? AND marks IS NULL ORDER BY saved"
        return [Step(*row) for row in self._db.execute(sql, (puzzle,))]

    def mark_step(self, puzzle: str, step: str, marks: str) -> None:
        self._change("marks", puzzle=puzzle, step=step, marks=marks)

    def add_help(self, puzzle: str, name: str) -> None:
        """Help of the same name counts once."""
        self._add_to_strip(puzzle, name, Mark.HELP.value)

    def finish_strip(self, puzzle: str) -> None:
        """Call it on a store that has just been reloaded, so that the steps of every window come before the win."""
        self._add_to_strip(puzzle, WIN, "")

    def _add_to_strip(self, puzzle: str, step: str, marks: str | None, played: str = "", moves: str = "") -> None:
        steps = dict(self._db.execute("SELECT name, saved FROM steps WHERE puzzle = ?", (puzzle,)))
        if WIN not in steps and step not in steps:
            # Earlier steps may come from a computer whose clock runs ahead.
            self._time = max([self._time, *steps.values()])
            self._change("step", puzzle=puzzle, step=step, played=played, moves=moves, marks=marks)

    def turn_par(self, puzzle: str) -> int | None:
        """The par in turns of a level that is kept as a share code: 0 if it has none, and None if not noted."""
        row = self._db.execute("SELECT turns FROM turn_pars WHERE puzzle = ?", (puzzle,)).fetchone()
        return int(row[0]) if row else None

    def note_turn_par(self, puzzle: str, turns: int) -> None:
        if self.turn_par(puzzle) != turns:
            self._change("turn par", name=puzzle, turns=turns)

    def code_for(self, level: Level) -> str:
        """How to keep a level that has no file. Every release can read a share code; the rest is noted beside it."""
        if level.pars.turns and level.kind is not Kind.METHOD:
            self.note_turn_par(level.key, level.pars.turns)
        details = {name: getattr(level, name) for name in _DETAILS} | {"solution": level.moves}
        if details not in (_DETAILS, self._details(level.key)):
            self._change("details", name=level.key, **details)
        return share.encode(level)

    def level_from(self, code: str) -> Level:
        """The level that `code_for` was given."""
        level = share.decode(code)
        level = replace(level, **self._details(level.key))
        turns = self.turn_par(level.key) if level.kind is Kind.EITHER else None
        return level.with_pars(level.pars._replace(turns=turns)) if turns else level

    def _details(self, puzzle: str) -> dict[str, Any]:
        row = self._db.execute(f"SELECT {', '.join(_DETAILS)} FROM details WHERE puzzle = ?", (puzzle,)).fetchone()
        # SQLite keeps a truth as a number.
        values = [bool(value) if isinstance(value, int) else value for value in row or _DETAILS.values()]
        return dict(zip(_DETAILS, values, strict=True))

    def games(self, puzzle: str) -> list[SavedGame]:
        """The latest first."""
        self.reload()
        return games_in(self._db, puzzle)

    def save_game(self, game: SavedGame) -> None:
        if game.name not in self._parents:
            if game.revision:
                self._change("continued", puzzle=game.puzzle, game=game.name, revision=game.revision)
            # A window writes only under names of its own, so that it can never overwrite another's game.
            parent, game.name = (game.name, game.revision), new_name()
            self._parents[game.name] = parent
        game.revision += 1
        name, revision = self._parents[game.name]
        self._change("run", **vars(game), parent=name, parent_revision=revision)

    def _keep_ahead_of(self, *tables: str) -> None:
        """Make later changes count as newer than all rows of these tables, whatever the system's clock says."""
        for table in tables:
            latest = self._db.execute(f"SELECT max(saved) FROM {table}").fetchone()[0]
            self._time = max(self._time, latest or 0.0)

    def _change(self, verb: str, **values: Value) -> None:
        # Changes are ordered by time, so a coarse clock, or one that is set back, must not reorder them.
        self._time = max(time.time(), self._time + 1e-6)
        change = Change(self._time, verb, values)
        apply(self._db, [change])
        self.version += 1
        if self._file:
            self._file.add(change)

    def _commit(self) -> None:
        if self._file:
            self._file.commit()


def games_in(content: sqlite3.Connection, puzzle: str) -> list[SavedGame]:
    sql = "SELECT history, cursor, helped, revision, name, saved FROM runs WHERE puzzle = ? ORDER BY saved DESC"
    return [SavedGame(puzzle, *row) for row in content.execute(sql, (puzzle,))]
