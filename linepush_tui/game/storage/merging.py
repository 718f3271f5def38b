"""Taking in the progress of another computer.

A merge is made of ordinary changes that keep the times at which they were first made, so what was discarded or
started afresh here stays away, as it does when a pending change is made twice. It only ever adds, except that a
saved game gives way to one that continues it, and a strip that is still open to one that is finished. So a finished
strip is the same on both computers, unless each has finished its own. Two open strips are joined, in order of time.
"""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ...engine.errors import LinepushError
from ...engine.text import printable
from . import database
from .changes import DECLARED, PICTURE, WIN, Change, forgotten
from .progress_file import ProgressFile
from .store import LAST, RESTART, SavedGame, games_in

_KNOWN = {
    "cost": "costs WHERE puzzle = :puzzle AND moves = :moves",
    "record": f"win_log WHERE puzzle = :puzzle AND helped = :helped AND moves = coalesce(:moves, '{DECLARED}')"
    " AND saved = :time",
    "result": "results WHERE name = :name",
    "slip": "slips WHERE name = :name",
    "day puzzle": "day_puzzles WHERE day = :day AND puzzle = :puzzle",
    "run level": "run_levels WHERE run = :run AND number = :number",
    "details": "details WHERE puzzle = :name",
    "turn par": "turn_pars WHERE puzzle = :name",
}
"""For each verb, the rows that make it needless."""
_WINS = (
    f"SELECT saved, puzzle, helped, nullif(moves, '{DECLARED}') AS moves, slips,"
    " coalesce(cost, length(moves)) AS cost FROM win_log LEFT JOIN costs USING (puzzle, moves)"
)
_FACTS = {
    "cost": f"{_WINS} WHERE moves != '{DECLARED}'",
    "record": _WINS,
    "result": "SELECT saved, name, series, puzzle, turns, seconds, helped FROM results",
    "slip": "SELECT 0, name, puzzle, day FROM slips",
    "day puzzle": "SELECT saved, day, puzzle, course, code FROM day_puzzles",
    "run level": "SELECT saved, run, number, puzzle, code FROM run_levels",
    "details": "SELECT 0, puzzle AS name, note, tip, solution, proof, guide, pushes_only FROM details",
    "turn par": "SELECT 0, puzzle AS name, turns FROM turn_pars",
}
"""For each verb, the time and the values of the changes that would make a file's rows."""


@dataclass
class Merged:
    added: Counter[str] = field(default_factory=Counter)
    """How many changes of each verb were made; and how many of "daily picture", "strip" and "picture run" gained."""
    parted: set[str] = field(default_factory=set)
    """The puzzles whose saved games were left out, since play went another way here."""
    afresh: set[str] = field(default_factory=set)
    """The puzzles whose earlier play was left out, since they were started afresh here."""
    discarded: int = 0
    """How many times were left out, since they were discarded here."""
    won_twice: set[str] = field(default_factory=set)
    """The puzzles whose finished strips were left out, since they have another here."""


def merge(source: Path, target: Path) -> Merged:
    """Add what `source` has to `target`, all or nothing. The source is only read."""
    file, merged = ProgressFile(target), Merged()
    refusal = f"{printable(str(source))} cannot be merged"
    try:
        with closing(ProgressFile(source).read_untouched()) as theirs:
            facts, games = _facts_in(theirs), _latest_games(theirs)
            refusal = f"Nothing was merged into {printable(str(target))}"
            with closing(file.read()) as ours:
                arriving = [game for game in games if _arrives(game, theirs, ours, merged)]
                changes = list(_new_facts(facts, arriving, ours, merged))
                for game in arriving:
                    changes += _take_over(game, theirs, ours)
                changes += _new_steps(theirs, ours, merged)
                changes += _last_level(arriving, theirs, ours)
        if changes:
            file.write(changes)
    except (OSError, sqlite3.Error) as error:
        raise LinepushError(f"{refusal}: {database.cause(error)}.") from None
    merged.added = _tally(changes)
    return merged


def _tally(changes: list[Change]) -> Counter[str]:
    added = Counter(change.verb for change in changes)
    added["daily picture"] = sum(change.values.get("course") == PICTURE for change in changes)
    added["strip"] = len({change.values["puzzle"] for change in changes if change.verb == "step"})
    added["picture run"] = len({change.values["run"] for change in changes if change.verb == "run level"})
    return +added


def _new_steps(theirs: sqlite3.Connection, ours: sqlite3.Connection, merged: Merged) -> Iterator[Change]:
    own_strips = _strips_in(ours)
    for puzzle, steps in _strips_in(theirs).items():
        own = own_strips.get(puzzle, {})
        new = [step for name, step in steps.items() if name not in own]
        # A puzzle that was won without marks has a strip with nothing but the win.
        is_result, has_result = (WIN in each and len(each) > 1 for each in (steps, own))
        if is_result and not has_result:
            yield Change(0, "drop steps", {"name": puzzle})
            yield from steps.values()
        elif is_result and new:
            merged.won_twice.add(puzzle)
        elif WIN not in own and not ours.execute("SELECT 1 FROM win_log WHERE puzzle = ?", (puzzle,)).fetchone():
            yield from (step for step in new if step.values["step"] != WIN)


def _strips_in(content: sqlite3.Connection) -> dict[str, dict[str, Change]]:
    """For each puzzle, the changes that would make its strip, by the names of their steps."""
    strips: dict[str, dict[str, Change]] = {}
    for time, step in _rows(content, "SELECT saved, puzzle, name AS step, played, moves, marks FROM steps"):
        strips.setdefault(step["puzzle"], {})[step["step"]] = Change(time, "step", step)
    return strips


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
    for (seconds,) in theirs.execute("SELECT seconds FROM clocks WHERE puzzle = ?", (game.puzzle,)):
        yield Change(time, "clock", {"name": game.puzzle, "seconds": seconds})
    for name, revision in theirs.execute("SELECT name, revision FROM continued WHERE puzzle = ?", (game.puzzle,)):
        yield Change(time, "continued", {"puzzle": game.puzzle, "game": name, "revision": revision})


def _last_level(arriving: list[SavedGame], theirs: sqlite3.Connection, ours: sqlite3.Connection) -> Iterator[Change]:
    """Their level played last, if there is none here, or if the latest play of all was theirs."""
    sql = "SELECT value FROM settings WHERE name = ?"
    their_last, our_last = (content.execute(sql, (LAST,)).fetchone() for content in (theirs, ours))
    own = [game for (puzzle,) in ours.execute("SELECT puzzle FROM runs") for game in games_in(ours, puzzle)[:1]]
    unseen = [game.saved for game in own if not _has_seen(theirs, game)]
    played_later = bool(arriving) and arriving[-1].saved > max(unseen, default=0)
    if their_last and their_last != our_last and (played_later or not our_last):
        yield Change(0, "setting", {"name": LAST, "value": their_last[0]})


def _latest_games(content: sqlite3.Connection) -> list[SavedGame]:
    """One for each puzzle, the oldest first."""
    sql = "SELECT max(saved), puzzle, history, cursor, helped, revision, name FROM runs GROUP BY puzzle ORDER BY 1"
    return [SavedGame(**game, saved=time) for time, game in _rows(content, sql)]


def _facts_in(content: sqlite3.Connection) -> list[Change]:
    """The changes that would make this content, without its settings, saved games and strips."""
    return [Change(time, verb, values) for verb, sql in _FACTS.items() for time, values in _rows(content, sql)]


def _rows(content: sqlite3.Connection, sql: str) -> Iterator[tuple[float, dict[str, Any]]]:
    """Each row's first column, which is a time, and the others by name."""
    cursor = content.execute(sql)
    names = [column[0] for column in cursor.description[1:]]
    for time, *values in cursor:
        yield time, dict(zip(names, values, strict=True))
