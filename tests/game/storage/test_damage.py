"""A damaged file is set aside, what can be read of it is kept, and the game goes on."""

import shutil
import sqlite3
from contextlib import closing, suppress
from random import Random

import pytest

from linepush_tui import LinepushError, load_pack
from linepush_tui.game.play.playthrough import Playthrough
from linepush_tui.game.storage.merging import merge
from linepush_tui.game.storage.store import Store
from linepush_tui.game.world import World
from tests.stored import unpack

ROBOT, FROG, CROWN = map(load_pack("torn-3").level, ("Robot", "Frog", "Crown"))


@pytest.fixture
def path(home):
    unpack("marked", home)
    return home / "progress.sqlite3"


def facts(store):
    return {
        "theme": store.setting("theme"),
        "wins": [store.wins(level.key) for level in (ROBOT, FROG)],
        "strip": store.strip(ROBOT.key),
        "days": store.won_days(),
        "runs": store.runs(),
    }


@pytest.mark.parametrize(
    ("sound", "damaged", "lost"),
    [
        (b"themelight", b"themel\xe9ght", {"theme": ""}),
        (b"costs (puzzle", b"costs (quzzle", {}),
        (b"slips INTEGER", b"slipr INTEGER", {}),
        (b"TABLE run_levels", b"TABLG run_levels", {"runs": []}),
        (b"2026-12-24", b"2026-12-2t", {"days": {"2026-12-23": {"classic"}}}),
        (b"SQLite format", b"SQLite gormat", {}),
    ],
)
def test_only_what_is_damaged_is_lost(path, sound, damaged, lost):
    with closing(Store(path)) as store:
        before = facts(store)
    assert sound in path.read_bytes()
    path.write_bytes(content := path.read_bytes().replace(sound, damaged))
    with closing(Store(path)) as store:
        assert "what could be read" in store.take_notice() and facts(store) == before | lost
    assert path.with_name("progress.damaged-1.sqlite3").read_bytes() == content
    with closing(Store(path)) as store:
        assert store.take_notice() is None and facts(store) == before | lost


@pytest.mark.parametrize("change", ["moves = 'RUMD'", "slips = 'few'", "saved = 1e300"])
def test_a_damaged_win_is_restored_from_the_tables_of_earlier_releases(path, change):
    with closing(Store(path)) as store:
        before = facts(store)
    with closing(sqlite3.connect(path)) as content, content:
        content.execute(f"UPDATE win_log SET {change}")
    with closing(Store(path)) as store:
        assert "damaged" in store.take_notice() and facts(store) == before


@pytest.mark.parametrize("day", ["0001-01-01", "0300-03-01", "2028-02-29", "9999-12-31"])
def test_no_real_date_is_taken_for_damage(path, day):
    with closing(Store(path)) as store:
        store.note_day(day, "puzzle", "code")
    with closing(Store(path)) as store:
        assert store.take_notice() is None and store.day_with("puzzle") == day


def test_the_rows_on_both_sides_of_a_ruined_page_are_kept(home):
    path = home / "progress.sqlite3"
    with closing(Store(path)) as store, store.together():
        for number in range(100):
            store.set(f"macro {number}", f"{number:03}" * 100)
    content = bytearray(path.read_bytes())
    page = content.index(b"050" * 100) // 4096 * 4096
    content[page : page + 4096] = bytes(4096)
    path.write_bytes(content)
    with closing(Store(path)) as store:
        kept = [number for number in range(100) if store.setting(f"macro {number}")]
    assert 50 not in kept and len(kept) > 85


def play_with(path):
    """Returns the notice, and whether the wins were all there."""
    with suppress(LinepushError):
        merge(path, path.parent / "other" / path.name)
    with closing(Store(path)) as store:
        notice, kept = store.take_notice(), all(facts(store)["wins"])
        for level in ROBOT, CROWN:
            play = Playthrough(level, store, World(), marked=True)
            play.resume()
            play.restart()
            play.play(level.moves)
            assert play.win and play.strip.finished and store.level_from(store.code_for(level)).moves == level.moves
    return notice, kept


def flips(sound, count):
    """Most of a small file is empty, so only bytes that are in use are chosen."""
    chance, used = Random(0), [place for place in range(len(sound)) if any(sound[max(0, place - 2) : place + 3])]
    for place in chance.choices(used, k=count):
        content = bytearray(sound)
        content[place] ^= 1 << chance.randrange(8)
        yield content


def test_no_flipped_bit_stops_the_game(path, tmp_path):
    notices = []
    for number, content in enumerate(flips(path.read_bytes(), 25)):
        folder = shutil.copytree(path.parent, tmp_path / str(number))
        (folder / path.name).write_bytes(content)
        notice, kept = play_with(folder / path.name)
        assert kept and (folder / "progress.damaged-1.sqlite3").exists() == bool(notice)
        notices.append(notice)
    assert any(notices)
