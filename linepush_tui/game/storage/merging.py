"""Taking in the progress of another computer.

A merge is made of ordinary changes that keep the times at which they were first made, so what was discarded or
started afresh here stays away, as it does when a pending change is made twice. It only ever adds, except that a
saved game gives way to one that continues it.
"""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ...engine.errors import LinepushError
from ...engine.moves import SIDES
from ...engine.text import printable
from ..play.history import RESTART
from . import database
from .changes import DECLARED, Change, forgotten
from .progress_file import ProgressFile
from .store import LAST, SavedGame, games_in

_NUMBER = int | float
_KNOWN = {
    "cost": "costs WHERE puzzle = :puzzle AND moves = :moves",
    "record": f"win_log WHERE puzzle = :puzzle AND helped = :helped AND moves = coalesce(:moves, '{DECLARED}')"
    " AND saved = :time",
    "result": "results WHERE name = :name",
    "slip": "slips WHERE name = :name",
    "day": "days WHERE day = :name",
    "turn par": "turn_pars WHERE puzzle = :name",
}
"""For each verb, the rows that make it needless."""


@dataclass
class Merged:
    added: Counter[str] = field(default_factory=Counter)
    """How many changes of each verb were made."""
    parted: set[str] = field(default_factory=set)
    """The puzzles whose saved games were left out, since play went another way here."""
    afresh: set[str] = field(default_factory=set)
    """The puzzles whose earlier play was left out, since they were started afresh here."""
    discarded: int = 0
    """How many times were left out, since they were discarded here."""


def merge(source: Path, target: Path) -> Merged:
    """Add what `source` has to `target`, all or nothing. The source is only read."""
    file, merged = ProgressFile(target), Merged()
    refusal = f"{printable(str(source))} cannot be merged"
    try:
        with closing(ProgressFile(source).read_untouched()) as theirs:
            facts, games = list(_facts_in(theirs)), _latest_games(theirs)
            refusal = f"Nothing was merged into {printable(str(target))}"
            with closing(file.read()) as ours:
                arriving = [game for game in games if _arrives(game, theirs, ours, merged)]
                changes = list(_new_facts(facts, arriving, ours, merged))
                for game in arriving:
                    changes += _take_over(game, theirs, ours)
                changes += _last_level(arriving, theirs, ours)
        if changes:
            file.write(changes)
    except (OSError, sqlite3.Error) as error:
        raise LinepushError(f"{refusal}: {database.cause(error)}.") from None
    merged.added.update(change.verb for change in changes)
    return merged


def _new_facts(
    facts: list[Change], arriving: list[SavedGame], ours: sqlite3.Connection, merged: Merged
) -> Iterator[Change]:
    # An earlier release did not keep a win again, so only the game that ends in it shows that it was made later.
    won_again = {(game.puzzle, _moves(game)): game.saved for game in arriving if not _is_won(game, ours)}
    for fact in sorted(facts, key=lambda fact: fact.time, reverse=True):
        subject = str(fact.values.get("puzzle")), str(fact.values.get("moves"))
        if fact.verb == "record" and (later := won_again.pop(subject, None)):
            fact = fact._replace(time=later) if forgotten(ours, fact) else fact
        if ours.execute(f"SELECT 1 FROM {_KNOWN[fact.verb]}", fact.values | {"time": fact.time}).fetchone():
            continue
        if not forgotten(ours, fact):
            yield fact
        elif fact.verb == "result":
            merged.discarded += 1
        else:
            merged.afresh.add(str(fact.values["puzzle"]))


def _arrives(game: SavedGame, theirs: sqlite3.Connection, ours: sqlite3.Connection, merged: Merged) -> bool:
    """Whether their game is to be resumed here. If it is left out and not merely old, `merged` hears why."""
    own = next(iter(games_in(ours, game.puzzle)), None)
    if own and _has_seen(ours, game):
        return False
    if own and _has_seen(theirs, own):
        return True
    if forgotten(ours, Change(game.saved, "run", vars(game))):
        merged.afresh.add(game.puzzle)
        return False
    # A game that has been won has nothing to lose to a later one.
    if not own or (game.saved > own.saved and _is_won(own, ours)):
        return True
    # Earlier releases do not note which game they go on from, so the steps must tell. After an undo, each game
    # passes through the other.
    ahead, behind = _passes_through(game, own), _passes_through(own, game)
    if not (ahead or behind):
        merged.parted.add(game.puzzle)
    return game.saved > own.saved if ahead and behind else ahead


def _has_seen(content: sqlite3.Connection, game: SavedGame) -> bool:
    """Whether it has this game, or has gone on from it. No clock is asked, since two computers' may differ."""
    sql = "SELECT 1 FROM {} WHERE name = :name AND revision >= :revision"
    return any(content.execute(sql.format(table), vars(game)).fetchone() for table in ("runs", "continued"))


def _passes_through(game: SavedGame, other: SavedGame) -> bool:
    """Whether the game's steps begin with those that lead to where the other stands."""
    return game.history.split()[: other.cursor] == other.history.split()[: other.cursor]


def _moves(game: SavedGame) -> str:
    return "".join(game.history.split()[: game.cursor]).rpartition(RESTART)[2]


def _is_won(game: SavedGame, content: sqlite3.Connection) -> bool:
    sql = "SELECT 1 FROM win_log WHERE puzzle = ? AND moves = ?"
    return content.execute(sql, (game.puzzle, _moves(game))).fetchone() is not None


def _take_over(game: SavedGame, theirs: sqlite3.Connection, ours: sqlite3.Connection) -> Iterator[Change]:
    """Their game in place of ours, with its clock and the games that it goes on from."""
    own = next(iter(games_in(ours, game.puzzle)), SavedGame(game.puzzle))
    time = max(game.saved, own.saved)
    yield Change(time, "run", vars(game) | {"parent": own.name, "parent_revision": own.revision})
    for (seconds,) in theirs.execute("SELECT CAST(seconds AS REAL) FROM clocks WHERE puzzle = ?", (game.puzzle,)):
        yield Change(time, "clock", {"name": game.puzzle, "seconds": seconds})
    for name, revision in theirs.execute("SELECT name, revision FROM continued WHERE puzzle = ?", (game.puzzle,)):
        yield Change(time, "continued", {"puzzle": game.puzzle, "game": name, "revision": revision})


def _last_level(arriving: list[SavedGame], theirs: sqlite3.Connection, ours: sqlite3.Connection) -> Iterator[Change]:
    """Their level played last, if there is none here, or if the latest play of all was theirs."""
    sql = "SELECT CAST(value AS TEXT) FROM settings WHERE name = ?"
    their_last, our_last = (content.execute(sql, (LAST,)).fetchone() for content in (theirs, ours))
    own = [game for (puzzle,) in ours.execute("SELECT puzzle FROM runs") for game in games_in(ours, puzzle)[:1]]
    unseen = [game.saved for game in own if not _has_seen(theirs, game)]
    played_later = bool(arriving) and arriving[-1].saved > max(unseen, default=0)
    if their_last and their_last != our_last and (played_later or not our_last):
        yield Change(0, "setting", {"name": LAST, "value": their_last[0]})


def _latest_games(content: sqlite3.Connection) -> list[SavedGame]:
    """One for each puzzle, the oldest first."""
    sql = "SELECT max(saved), puzzle, history, cursor, helped, revision, name FROM runs GROUP BY puzzle ORDER BY 1"
    return [SavedGame(**game, saved=time) for time, game in _rows(content, sql, str, str, int, str, int, str)]


def _facts_in(content: sqlite3.Connection) -> Iterator[Change]:
    """The changes that would make this content, without its settings and saved games."""
    sql = (
        f"SELECT saved, puzzle, helped, nullif(moves, '{DECLARED}') AS moves, slips,"
        " coalesce(cost, length(moves)) AS cost FROM win_log LEFT JOIN costs USING (puzzle, moves)"
    )
    for time, win in _rows(content, sql, str, int, str | None, int | None, int):
        if (win["moves"] or "").strip(SIDES):
            raise database.Damaged
        if win["moves"]:
            yield Change(time, "cost", win)
        yield Change(time, "record", win)
    for verb, sql, types in (
        (
            "result",
            "SELECT saved, name, series, puzzle, turns, seconds, helped FROM results",
            (str, str, str, int, _NUMBER, int),
        ),
        ("slip", "SELECT 0, name, puzzle, day FROM slips", (str, str, str)),
        ("day", "SELECT 0, day AS name, puzzle, code FROM days", (str, str, str)),
        ("turn par", "SELECT 0, puzzle AS name, turns FROM turn_pars", (str, int)),
    ):
        yield from (Change(time, verb, values) for time, values in _rows(content, sql, *types))


def _rows(content: sqlite3.Connection, sql: str, *types: Any) -> Iterator[tuple[float, dict[str, Any]]]:
    """Each row's first column, which is a time, and the others by name. They must have these types."""
    cursor = content.execute(sql)
    names = [column[0] for column in cursor.description[1:]]
    for time, *values in cursor:
        if not (isinstance(time, _NUMBER) and all(map(isinstance, values, types))):
            raise database.Damaged
        yield time, dict(zip(names, values, strict=True))
