"""`linepush merge`, on files that earlier releases wrote, and between computers that take turns."""

import itertools
import json
import shutil
import sqlite3
import time
from collections import Counter
from contextlib import closing, contextmanager
from datetime import date
from random import Random

import pytest

from linepush_tui import Level, load_pack
from linepush_tui.cli import main
from linepush_tui.game.catalog import Catalog
from linepush_tui.game.origins.code import Shared
from linepush_tui.game.origins.pack import InPack
from linepush_tui.game.play.saved_history import SavedHistory
from linepush_tui.game.routes.resuming import left_off, open_level, remember
from linepush_tui.game.storage import merging, paths
from linepush_tui.game.storage.store import SavedGame, Store, Time, Win
from linepush_tui.game.world import StoppedClock, World
from tests.naive import board
from tests.stored import rows, unpack

FIRST, COUNTING = load_pack("starter").levels[0], load_pack("counting").levels[0]


@pytest.fixture
def other(tmp_path):
    return tmp_path / "other" / "progress.sqlite3"


@pytest.fixture
def merge(capsys):
    def run(path, status=0):
        assert main(["merge", str(path)]) == status
        return "".join(capsys.readouterr())

    return run


def ours():
    return closing(Store(paths.progress_file()))


def contents(folder):
    return {path: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize(
    ("how", "added"),
    [
        ("quit", "4 wins and 5 saved games"),
        ("hung-up", "1 win and 1 saved game"),
        ("killed", "8 wins, 2 scramble times and 8 saved games"),
        ("slipped", "5 wins, 1 scramble time, 2 slips and 8 saved games"),
    ],
)
def test_all_arrives_once_and_the_other_file_stays_untouched(merge, other, home, how, added):
    unpack(how, other.parent)
    before = contents(other.parent)
    assert merge(other).startswith(f"Added {added}.\nContinue now leads to ")
    merged = contents(home)
    assert merge(other.parent) == "Nothing to add.\n"
    assert (contents(other.parent), contents(home)) == (before, merged)
    sql = "SELECT * FROM records ORDER BY puzzle"
    assert rows(paths.progress_file(), sql) == rows(other, sql, with_log=True)
    slips = {(0,), (1,)} if how == "slipped" else {(None,)}
    assert set(rows(paths.progress_file(), "SELECT slips FROM wins")) == slips


def test_the_days_and_times_of_both_count_and_the_settings_stay(merge, other, home):
    unpack("quit", home)
    unpack("killed", other.parent)
    with ours() as store:
        store.add_time("3 2 1", Time("mine", 5, 50.0))
    merge(other)
    with ours() as store, closing(Store(other)) as theirs:
        days = Catalog(store, World(clock=StoppedClock(date(2026, 12, 11)))).days
        days.recognise(lambda: None, [date(2026, 12, 2)])
        assert [day for day in range(1, 12) if days.is_won(date(2026, 12, day), "classic")] == [2, 7, 8, 9, 11]
        assert set(store.times("3 2 1").values()) == {
            *theirs.times("3 2 1").values(),
            Time("mine", 5, 50.0),
        }
        begun = left_off(Catalog(theirs, World())).level.key
        assert store.games(begun)[0].cursor == 5 and store.seconds(begun) == theirs.seconds(begun) > 0
        assert (store.setting("theme"), theirs.setting("theme")) == ("", "light")


def test_the_wins_of_both_are_kept_and_a_game_here_is_not_replaced(merge, other):
    with ours() as store, closing(Store(other)) as theirs:
        for each, wins in ((store, {"a": "LRL", "b": "L", "c": "UD"}), (theirs, {"a": "L", "b": "LRL", "c": "UD"})):
            for puzzle, moves in wins.items():
                each.add_win(puzzle, Win(moves, slips=2 if each is store else 0))
            each.save_game(SavedGame("a", wins["a"] + " U", 2))
            each.add_slip("a", "2026-12-10")
    merge(other)
    with ours() as store:
        assert [[(win.moves, win.slips) for win in store.wins(puzzle)] for puzzle in "abc"] == [
            [("LRL", 2), ("L", 0)],
            [("L", 2), ("LRL", 0)],
            [("UD", 2), ("UD", 0)],
        ]
        assert store.slips("a", "2026-12-10") == 2
        assert [run.history for run in store.games("a")] == ["LRL U"]


def test_what_was_thrown_away_here_stays_away_but_a_later_win_arrives(merge, other):
    unpack("killed", other.parent)
    merge(other)
    with ours() as store:
        store.start_afresh([FIRST.key])
        store.discard_time(next(iter(store.times("3 2 1"))))
    assert merge(other).splitlines() == [
        "Nothing to add.",
        'Left out what you played in "One push" before you started afresh here.',
        "Left out 1 scramble time that you discarded here.",
    ]
    with ours() as store:
        assert not store.played(FIRST.key) and len(list(store.times("3 2 1").values())) == 1
    with closing(Store(other)) as theirs:
        theirs.add_win(FIRST.key, Win("LRL", slips=0))
    merge(other)
    with ours() as store:
        assert store.wins(FIRST.key) == [Win("LRL", slips=0)]


def test_what_was_thrown_away_there_is_not_taken_from_here(merge, other, home):
    unpack("killed", home)
    unpack("killed", other.parent)
    with closing(Store(other)) as theirs:
        theirs.start_afresh([FIRST.key])
        theirs.discard_time(next(iter(theirs.times("3 2 1"))))
    assert "Nothing to add" in merge(other)
    with ours() as store:
        assert store.wins(FIRST.key) and len(list(store.times("3 2 1").values())) == 2


@contextmanager
def playing(path, level):
    with closing(Store(path)) as store:
        play = open_level(Catalog(store, World.sealed(date(2026, 12, 11))), Shared(level))
        play.resume()
        yield play


@pytest.mark.parametrize("slips", [0, 1])
def test_the_same_win_made_again_arrives_after_a_fresh_start_with_its_own_slips(merge, other, slips):
    for path in (paths.progress_file(), other):
        with playing(path, COUNTING) as play:
            play.play("RUL")
    with ours() as store:
        store.start_afresh([COUNTING.key])
    with playing(other, COUNTING) as play:
        for _ in range(slips):
            play.restart()
            play.push("L")
        play.restart()
        play.play("RUL")
    merge(other)
    with playing(paths.progress_file(), COUNTING) as play:
        assert play.win == play.score.best.win == Win("RUL", slips=slips)


@pytest.mark.parametrize(("again", "solved"), [("R", True), ("R L R", False)])
def test_a_level_opens_solved_only_if_it_is_listed_so(merge, other, again, solved):
    """The third release did not keep a win that was no better than an earlier one."""
    level = Level(board("A../BCD"), board("A../BCD").apply("R"))
    with closing(Store(other)) as theirs:
        theirs.add_win(level.key, Win("R", slips=0))
        with ours() as store:
            store.start_afresh([level.key])
        theirs.save_game(SavedGame(level.key, f"R ! {again}", 2 + len(again.split())))
        assert SavedHistory(level, theirs).solved
    merge(other)
    assert merge(other).startswith("Nothing to add.")
    with playing(paths.progress_file(), level) as play:
        assert (bool(play.win), bool(play.score.best)) == (solved, solved)


def test_a_game_that_went_another_way_is_named_until_it_is_won_here(merge, other):
    for path, moves in ((other, "L"), (paths.progress_file(), "RU")):
        with playing(path, COUNTING) as play:
            play.play(moves)
    left_out = """Left out the other computer's moves in "Two to a column": you played differently here.\n"""
    assert [merge(other), merge(other)] == [f"Added 1 slip.\n{left_out}", f"Nothing to add.\n{left_out}"]
    with playing(paths.progress_file(), COUNTING) as play:
        play.push("L")
        assert play.win
    with playing(other, COUNTING) as play:
        play.restart()
    assert merge(other) == "Added 1 saved game.\n"


@pytest.mark.parametrize("won", [False, True])
@pytest.mark.parametrize("lead", [-100, 0, 100])
def test_only_a_won_game_gives_way_to_another_and_only_to_a_later_one(other, monkeypatch, won, lead):
    for path, moves, now in (
        (paths.progress_file(), "RUL" if won else "RU", 2000.0),
        (other, "L", 2000.0 + lead),
    ):
        monkeypatch.setattr(time, "time", lambda now=now: now)
        with playing(path, COUNTING) as play:
            play.play(moves)
    parted = merging.merge(other, paths.progress_file()).parted
    with ours() as store:
        assert (SavedHistory(COUNTING, store).moves == "L", not parted) == (won and lead > 0,) * 2


@pytest.mark.parametrize(("there", "arrives"), [("R U", True), ("", False), ("L", False)])
def test_the_steps_tell_whether_an_earlier_release_went_on_from_here(merge, other, there, arrives):
    with ours() as store, closing(Store(other)) as theirs:
        theirs.save_game(SavedGame("a", there, len(there.split())))
        store.save_game(SavedGame("a", "R", 1))
    assert ("1 level from no pack" in merge(other)) == (there == "L")
    with ours() as store:
        assert [game.history for game in store.games("a")] == [there if arrives else "R"]


def test_a_game_begun_afresh_there_continues_the_one_that_was_dropped_for_it(merge, other):
    with playing(paths.progress_file(), COUNTING) as play:
        play.play("RU")
    merging.merge(paths.progress_file(), other)
    with closing(Store(other)) as theirs:
        theirs.start_afresh([COUNTING.key])
    assert merging.merge(paths.progress_file(), other).afresh == {COUNTING.key}
    with playing(other, COUNTING) as play:
        play.push("R")
    assert merge(other) == "Added 1 saved game.\n"


def test_a_new_computer_continues_a_scramble_with_its_clock(merge, other):
    unpack("slipped", other.parent)
    with ours() as store:
        assert not store.outdated
        merge(other)
        assert store.outdated
        store.reload()
        assert not store.outdated
        catalog = Catalog(store, World())
        play = open_level(catalog, left_off(catalog))
        assert (play.history.cursor, play.score.series) == (3, "4 3 2 1") and store.seconds(play.level.key) > 0


def test_a_new_computer_continues_a_shipped_level_that_lay_elsewhere(merge, other):
    with closing(Store(other)) as theirs:
        remember(Catalog(theirs, World()), InPack.at(load_pack("counting"), 0))
        theirs.set("last", json.dumps(json.loads(theirs.setting("last")) | {"source": "Z:/16-counting.toml"}))
    assert merge(other) == 'Continue now leads to "Two to a column".\n'
    with ours() as store:
        assert left_off(Catalog(store, World())).level.key == COUNTING.key


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(6))
def test_a_player_who_merges_on_arriving_carries_on_where_they_stopped(tmp_path, monkeypatch, seed):
    """Three computers whose clocks differ, against a single one on which the player does the same."""
    chance, now, ticks = Random(seed), 1.8e9, itertools.count()
    levels = [COUNTING, load_pack("starter").levels[4], load_pack("rings").levels[1]]
    errors = {tmp_path / name / "progress.sqlite3": chance.choice([-900, 0, 900]) for name in "abc"}
    before, world = None, World.sealed(date(2026, 12, 11))

    def state(store):
        last = json.loads(store.setting("last", "{}")).get("puzzle")
        games = [[(game.history, game.cursor, game.helped) for game in store.games(each.key)] for each in levels]
        return last, games, [Counter(store.wins(each.key)) for each in levels]

    with closing(Store(None)) as only:
        for here in chance.choices(list(errors), k=8):
            monkeypatch.setattr(time, "time", lambda error=errors[here]: now + error + next(ticks))
            if before:
                assert not merging.merge(before, here).parted and not merging.merge(before, here).added
            with closing(Store(here)) as store:
                assert state(store) == state(only)
                for level in chance.choices(levels, k=2):
                    commands = chance.choices([*"LRUD", "undo", "redo", "restart", "win"], k=4)
                    for each in (store, only):
                        carry_out(commands, open_level(Catalog(each, world), Shared(level)))
            before = here


def carry_out(commands, play):
    play.resume()
    play.history.choose_mode(turning=not play.history.turning)
    for command in commands:
        if command == "win":
            play.restart()
            play.play(play.level.moves)
        elif len(command) == 1:
            play.push(command)
        else:
            getattr(play, command)()


def altered(*statements):
    def alter(path):
        with closing(sqlite3.connect(path)) as content, content:
            for statement in statements:
                content.execute(statement)

    return alter


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda path: path.unlink(), "there is no such file"),
        (lambda path: path.write_bytes(b""), "not a Linepush progress file"),
        (lambda path: shutil.copyfile(load_pack("tidy").path, path), "not a Linepush progress file"),
        (lambda path: path.write_bytes(path.read_bytes()[:9000]), "damaged"),
        (altered("PRAGMA user_version = 0"), "not a Linepush progress file"),
        (altered("PRAGMA user_version = 0", "PRAGMA journal_mode = WAL"), "not a Linepush progress file"),
        (altered("DROP TABLE runs", "DROP TABLE records", "DROP TABLE settings"), "not a Linepush progress file"),
        (altered("PRAGMA user_version = 2"), "newer Linepush"),
        (altered("UPDATE results SET seconds = 'soon'"), "damaged"),
        (altered("UPDATE runs SET cursor = 'far'"), "damaged"),
        (altered("UPDATE records SET moves = 'XYZ'"), "damaged"),
    ],
)
def test_a_damaged_or_foreign_file_is_refused_with_the_cause(merge, other, home, spoil, cause):
    unpack("killed", other.parent)
    spoil(other)
    before = contents(other.parent)
    message = merge(other, status=2)
    assert str(other) in message and cause in message
    assert contents(other.parent) == before and not home.exists()


def test_nothing_is_merged_into_a_newer_file(merge, other, home):
    unpack("quit", other.parent)
    unpack("killed", home)
    altered("PRAGMA user_version = 2")(paths.progress_file())
    before = contents(home)
    assert "Nothing was merged" in merge(other, status=2) and contents(home) == before
