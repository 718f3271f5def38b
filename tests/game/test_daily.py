from contextlib import closing
from datetime import date, timedelta

import pytest

from linepush_tui.game import daily
from linepush_tui.game.background.worker import Workers
from linepush_tui.game.catalog import Catalog, Spot
from linepush_tui.game.generation.generator import generate
from linepush_tui.game.generation.recipe import Recipe
from linepush_tui.game.storage import paths
from linepush_tui.game.storage.store import Record, Store
from tests.stored import unpack

TODAY = date(2026, 12, 10)


@pytest.fixture
def store(home, monkeypatch):
    monkeypatch.setattr(daily, "today", lambda: TODAY)
    unpack("quit", home)
    with closing(Store(paths.progress_file())) as opened:
        yield opened


def solve(store, *days):
    for day in days:
        level = generate(Recipe.daily(day))
        store.add_record(level.key, Record(level.moves))


def recognised(store):
    dailies = Catalog(store, Workers.inline()).dailies
    dailies.recognise(lambda: None)
    return dailies


def test_wins_from_release_1_make_a_streak_that_lasts_until_today_is_over(store, monkeypatch):
    assert recognised(store).streak() == 3
    monkeypatch.setattr(daily, "today", lambda: TODAY + timedelta(1))
    assert recognised(store).streak() == 0


def test_missed_days_mend_a_streak_and_days_to_come_do_not_lengthen_it(store):
    solve(store, *(TODAY - timedelta(back) for back in range(-2, 20)))
    assert recognised(store).streak() == 20


def test_a_day_is_made_only_once(store, monkeypatch):
    recognised(store)
    monkeypatch.setattr(daily, "levels_of", pytest.fail)
    with closing(Store(paths.progress_file())) as later:
        assert recognised(later).stars(date(2026, 12, 9)) == 3


def test_the_result_gives_nothing_away(store):
    dailies = recognised(store)
    assert dailies.result(TODAY) is None
    assert dailies.result(date(2026, 12, 9)) == "Linepush daily 2026-12-09\n★★★ 8 pushes, par 8\nStreak: 3 days"
    assert dailies.result(date(2026, 12, 2)) == "Linepush daily 2026-12-02\n★★★ 6 pushes, par 6"


def test_only_the_days_own_level_stands_for_it(store):
    catalog, level = Catalog(store, Workers.inline()), generate(Recipe.daily(TODAY))
    assert catalog.day_of(Spot.alone(level, "Shared")) is None
    catalog.remember(spot := Spot.alone(level, "Daily"))
    store.add_record(level.key, Record(level.moves, helped=True))
    assert catalog.day_of(spot) == TODAY and "★☆☆" in catalog.dailies.result(TODAY)
