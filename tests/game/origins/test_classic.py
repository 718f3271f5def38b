from contextlib import closing
from dataclasses import replace
from datetime import date, timedelta

import pytest

from linepush_tui import Pack
from linepush_tui.game.catalog import Catalog
from linepush_tui.game.days import record
from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import Recipe
from linepush_tui.game.origins.classic import Classic
from linepush_tui.game.origins.pack import InPack
from linepush_tui.game.routes.resuming import left_off, open_level, remember
from linepush_tui.game.storage import paths
from linepush_tui.game.storage.changes import CLASSIC
from linepush_tui.game.storage.store import Store, Win
from linepush_tui.game.world import StoppedClock, World
from linepush_tui.packs import share
from linepush_tui.solver.rings.fewest import solve_by_turns
from tests.stored import unpack

TODAY = date(2026, 12, 10)


@pytest.fixture
def store(home):
    unpack("quit", home)
    with closing(Store(paths.progress_file())) as opened:
        yield opened


def solve(store, *days):
    for day in days:
        level = generate(Recipe.daily(day))
        store.add_win(level.key, Win(level.moves))


def recognised(store, today=TODAY):
    days = Catalog(store, World(clock=StoppedClock(today))).days
    days.recognise(lambda: None)
    return days


def text(days, day):
    return days.result(day, CLASSIC).text


def test_wins_from_release_1_make_a_streak_that_lasts_until_today_is_over(store):
    assert recognised(store).streak() == 3
    assert recognised(store, TODAY + timedelta(1)).streak() == 0


def test_missed_days_mend_a_streak_and_days_to_come_do_not_lengthen_it(store):
    solve(store, *(TODAY - timedelta(back) for back in range(-2, 20)))
    assert recognised(store).streak() == 20


def test_a_day_is_made_only_once(store, monkeypatch):
    recognised(store)
    monkeypatch.setattr(record, "levels_of", pytest.fail)
    with closing(Store(paths.progress_file())) as later:
        assert "★★★" in text(recognised(later), date(2026, 12, 9))


def test_the_result_gives_nothing_away(store):
    days = recognised(store)
    assert days.result(TODAY, CLASSIC) is None
    assert text(days, date(2026, 12, 9)) == "Linepush daily 2026-12-09\n★★★✦ 8 pushes, par 8\nStreak: 3 days"
    assert text(days, date(2026, 12, 2)) == "Linepush daily 2026-12-02\n★★★✦ 6 pushes, par 6"


def test_the_result_counts_slips_where_there_can_be_any_and_turns_where_they_won(store):
    days = recognised(store)
    scattered, compact = (generate(Recipe.daily(day)) for day in (TODAY, TODAY + timedelta(11)))
    store.add_win(scattered.key, Win(scattered.moves, slips=2))
    pushes = len(scattered.moves)
    assert text(days, TODAY).splitlines()[1:3] == [f"★★★ {pushes} pushes, par {pushes}", "2 slips"]
    store.add_win(scattered.key, Win(scattered.moves, slips=0))
    assert text(days, TODAY).splitlines()[1:3] == [f"★★★✦ {pushes} pushes, par {pushes}", "No slips"]
    days.note(TODAY + timedelta(11), CLASSIC, compact)
    store.add_win(compact.key, Win(solve_by_turns(compact.start, compact.goal).moves, slips=0))
    assert text(days, TODAY + timedelta(11)).splitlines()[1:] == ["★★★ 2 turns, par 2"]


def test_only_the_days_own_level_stands_for_it(store):
    catalog, level = Catalog(store, World(clock=StoppedClock(TODAY))), generate(Recipe.daily(TODAY))
    impostor = replace(generate(Recipe.daily(TODAY - timedelta(30))), name=level.name)
    remember(catalog, InPack.at(Pack((impostor,), "Daily"), 0))
    store.add_win(impostor.key, Win(impostor.moves))
    assert not isinstance(left_off(catalog), Classic) and catalog.days.result(TODAY, CLASSIC) is None
    open_level(catalog, Classic(level, TODAY))
    store.add_win(level.key, Win(level.moves, helped=True))
    assert left_off(catalog).day == TODAY and "★☆☆" in text(catalog.days, TODAY)


def test_the_daily_level_that_release_1_left_off_at_is_still_that_days(store):
    recognised(store)
    assert left_off(Catalog(store, World(clock=StoppedClock(TODAY)))).day == TODAY


def test_a_day_noted_without_its_par_in_turns_is_made_again(store, monkeypatch):
    level = replace(generate(Recipe.daily(TODAY)), par_turns=2)
    store.note_day(TODAY.isoformat(), level.key, share.encode(replace(level, par_turns=None)))
    catalog = Catalog(store, World(clock=StoppedClock(TODAY)))
    remember(catalog, left_off(catalog))
    make = record.levels_of
    monkeypatch.setattr(
        record, "levels_of", lambda *args: [level if each.key == level.key else each for each in make(*args)]
    )
    recognised(store)
    assert Catalog(store, World(clock=StoppedClock(TODAY))).days.level(TODAY, CLASSIC).par_turns == 2
