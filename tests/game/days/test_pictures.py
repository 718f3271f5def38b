"""The shipped pictures of the days, and the tool that makes them."""

import calendar
from datetime import date, timedelta
from hashlib import sha256
from itertools import pairwise
from statistics import median

import pytest

from linepush_tui import decide, load_pack
from linepush_tui.game.days.pictures import drawing_for, shipped
from linepush_tui.packs.locate import SHIPPED, pack_files
from tests.losses import find_loss
from tests.tears import beside_the_way, measured
from tools import make_days
from tools.drawing import FOLDER, Drawing, read

DAYS = [date(2026, 12, 1) + timedelta(number) for number in range(396)]
MONTHS = sorted({f"{day:%Y-%m}" for day in DAYS})
# From Monday: the pars, the fewest stretches and the most luck.
WEEK = [([3], 3, 0.1), *[([4], 3, 0.05)] * 2, *[([5], 4, 0.02)] * 2, *[([6, 7], 4, 0.01)] * 2]


def days_of(month):
    return [day for day in DAYS if f"{day:%Y-%m}" == month]


def test_the_dates_keep_their_puzzles():
    """Players compare results, and keep them by puzzle. Once this digest is released, it must never change."""
    keys = " ".join(shipped(day).key for day in DAYS)
    assert sha256(keys.encode()).hexdigest()[:16] == "d62287394d7d245b"


@pytest.mark.parametrize("month", MONTHS)
def test_every_par_is_the_fewest_and_follows_the_week(month):
    pack, wholeness = load_pack(SHIPPED / "days" / f"{month}.toml"), []
    assert not pack.warnings
    for day, level in zip(days_of(month), pack.levels, strict=True):
        found, (pars, stretches, luck) = measured(level), WEEK[day.weekday()]
        assert level.shortest, day
        assert level.par == found.par in pars, day
        assert found.stretches >= stretches, day
        assert found.luck <= luck, day
        assert found.par > found.excess or day.weekday() < calendar.SATURDAY, day
        wholeness.append(found.wholeness)
    assert median(wholeness) >= 0.7


def test_one_trick_does_not_come_day_after_day():
    def overshoots(level):
        return level.par > sum(level.start.grid.shape) - sum(level.goal.grid.shape)

    def rocks(level):
        at_size = level.start.apply(level.moves[:-1]).grid.shape == level.goal.grid.shape
        return at_size and level.moves[-2:] in ("LR", "RL", "UD", "DU")

    # These two are pinned to Fridays, and no tear without a detour has been found for them.
    weekdays = [shipped(day) for day in DAYS if day.weekday() < calendar.SATURDAY]
    assert {level.name for level in weekdays if overshoots(level)} <= {"Elf", "Oil lamp"}
    for first, second in pairwise(map(shipped, DAYS)):
        assert not (rocks(first) and rocks(second)), second.name
        assert first.moves[-3:] != second.moves[-3:], second.name


@pytest.mark.slow
@pytest.mark.parametrize("month", MONTHS)
def test_every_slip_shows_within_two_pushes(month):
    for day in days_of(month):
        level = shipped(day)
        for board in beside_the_way(level):
            assert find_loss(board, level.goal, 2) or decide(board, level.goal).solvable, day


def test_no_subject_comes_twice_or_is_on_the_way():
    days = [shipped(day) for day in DAYS]
    others = [level for file in pack_files(SHIPPED) for level in load_pack(file).levels if level.is_picture]
    names = {level.name.casefold() for level in days}
    assert len(names) == len({level.goal for level in days}) == 396
    assert not names & {level.name.casefold() for level in others}


def test_each_day_is_a_drawing_in_season_that_keeps_the_rules():
    drawings = {drawing.name: drawing for drawing in read(sorted(FOLDER.glob("*.txt")))}
    for day in DAYS:
        level = shipped(day)
        drawing = drawings[level.name]
        assert make_days.suits(drawing, day), day
        assert tuple(map("".join, level.goal.rows())) == drawing.rows, day
        assert level.picture, day
        assert level.goal.width <= 10, day
        assert level.goal.height <= 8, day
        assert 3 <= len(level.goal.labels) <= 5, day
        assert max(level.start.width, level.start.height) <= 12, day
        # These are shades that stay apart for colour-blind players.
        assert {label: level.colors[label] for label in level.goal.labels} == drawing.colors(), day


def test_santa_comes_at_christmas_and_the_leap_day_has_no_season():
    assert shipped(date(2026, 12, 25)).name == "Santa"
    leap = drawing_for(date(2028, 2, 29))
    assert [drawing.when for drawing in read(sorted(FOLDER.glob("*.txt"))) if drawing.name == leap.name] == [""]


def test_a_second_run_changes_only_the_date_whose_drawing_is_gone():
    days = DAYS[:14]
    earlier = {day: shipped(day) for day in days}
    topics = {Drawing(level.name, "", tuple(map("".join, level.goal.rows()))): "" for level in earlier.values()}
    monday = date(2026, 12, 7)
    del topics[next(drawing for drawing in topics if drawing.name == earlier[monday].name)]
    rows = tuple(map("".join, shipped(date(2027, 1, 4)).goal.rows()))
    topics |= {Drawing("Out of season", "summer", rows): "", Drawing("Spare", "winter", rows): ""}

    made = make_days.Calendar(days, topics, earlier)
    made.fill()
    assert [day for day in days if made.levels[day].key != earlier[day].key] == [monday]
    assert (made.levels[monday].name, made.levels[monday].par) == ("Spare", 3)
