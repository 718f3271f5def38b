from dataclasses import replace
from datetime import date, timedelta

import pytest

from linepush_tui import load_pack
from linepush_tui.game.days import pictures
from linepush_tui.game.days.result import MOST_MARKS, picture_result, summary
from linepush_tui.game.origins.classic import classic_of
from linepush_tui.game.origins.day import DayPicture, offers, picture_of
from linepush_tui.game.origins.origin import ToAlbum, at_once
from linepush_tui.game.routes.album import month_page, pack_pages
from linepush_tui.game.routes.resuming import left_off, open_level
from linepush_tui.game.storage.changes import CLASSIC, PICTURE
from linepush_tui.game.storage.strip import Mark, Strip
from tests.playing import mark_won, play_through, way_to_a_slip
from tests.stored import unpack

TODAY, DAY = date(2026, 12, 10), timedelta(1)


def strip(letters):
    return Strip(tuple(map(Mark, letters)), finished=True)


def test_the_name_is_a_secret_until_the_win(catalog):
    name, origin = pictures.shipped(TODAY).name, picture_of(catalog, TODAY)
    assert origin.level.name == "Thursday 10 December" and origin.result(catalog) is None
    assert offers(catalog)[0].take() == origin
    assert play_through(catalog, origin).result(catalog).subject == name and not offers(catalog)
    assert name not in origin.result(catalog).text and origin.sequel(catalog).onward.take() == ToAlbum(TODAY)


def test_the_result_is_the_first_play_through_undo_quitting_midnight_and_a_replay(catalog, launch):
    origin = picture_of(catalog, TODAY)
    play, slip, par = open_level(catalog, origin), way_to_a_slip(origin.level), len(origin.level.moves)
    for side in slip + "LRUD":
        play.push(side)
    play.undo()
    play.leave()
    later = launch(TODAY + DAY)
    assert left_off(later) == origin
    play = open_level(later, origin)
    play.restart()
    play.hint()
    play_through(later, origin)
    marks = "🟩" * (len(slip) - 1) + "🟥💡" + "🟩" * par
    text = f"Linepush 2026-12-10, par {par}\n{marks}\n{len(slip) + par} pushes, with 1 slip and 1 hint"
    assert origin.result(later).text == text
    open_level(later, origin).restart()
    assert play_through(later, origin).result(later).text == text


def test_either_course_keeps_the_streak_that_an_earlier_release_began(launch, home):
    unpack("quit", home)
    catalog = launch(TODAY + DAY)
    catalog.days.recognise(lambda: None)
    assert catalog.days.streak() == 0
    origin = play_through(catalog, picture_of(catalog, TODAY))
    assert origin.result(catalog).text.endswith("\n4 days in a row")
    play_through(catalog, classic_of(TODAY + DAY))
    assert catalog.days.streak() == 5 and not catalog.days.is_won(TODAY, CLASSIC)
    assert play_through(catalog, picture_of(catalog, TODAY - 9 * DAY)).result(catalog).streak == 0


def test_a_date_that_gets_another_picture_keeps_its_win(catalog):
    first = play_through(catalog, DayPicture.of(TODAY, load_pack("torn").level(1)))
    open_level(catalog, picture_of(catalog, TODAY))
    assert catalog.days.streak() == 1 and catalog.days.won_level(TODAY, PICTURE).key == first.level.key


@pytest.mark.parametrize(
    ("day", "like"), [(date(2028, 1, 3), date(2027, 1, 3)), (date(2032, 2, 29), date(2026, 12, 2))]
)
def test_the_pictures_come_round_again_freshly_torn(launch, day, like):
    catalog, shipped = launch(day), pictures.shipped(like)
    origin = at_once(picture_of(catalog, day))
    assert (origin.subject, origin.level.goal) == (shipped.name, shipped.goal) and origin.level.start != shipped.start
    open_level(catalog, origin)
    assert picture_of(launch(day), day).level.key == origin.level.key


def test_an_earlier_date_gives_no_later_picture_away():
    days = (pictures.FIRST - back * DAY for back in range(1, 60))
    assert {pictures.drawing_for(day).key for day in days} == {level.key for level in pictures.of_the_way()}


def test_only_the_month_that_is_needed_is_read(catalog):
    pictures._month.cache_clear()
    play_through(catalog, picture_of(catalog, TODAY))
    month_page(catalog, date(2027, 3, 1))
    assert pictures._month.cache_info().currsize == 1


@pytest.mark.parametrize(
    ("letters", "words"),
    [("NNN", "3 pushes, without a slip"), ("NSSXHN", "5 pushes, with 2 detours, 1 slip and 1 hint")],
)
def test_the_strip_in_words(letters, words):
    assert summary(strip(letters)) == words


def test_a_long_strip_is_cut_short():
    level = replace(load_pack("torn").level(1), name="Secret")
    assert picture_result(TODAY, level, strip("S" * MOST_MARKS), 1).text.splitlines()[1] == "🟨" * MOST_MARKS
    assert picture_result(TODAY, level, strip("S" * 99), 1).text.splitlines()[1] == "🟨" * MOST_MARKS + "…"


def test_the_album_shows_what_is_won_and_no_day_to_come(catalog):
    for day in (TODAY - DAY, TODAY + DAY):
        play_through(catalog, picture_of(catalog, day))
    play_through(catalog, classic_of(TODAY))
    page = month_page(catalog, TODAY)
    assert (page.title, page.tally, len(page.frames)) == ("December 2026", "1 of 10", 31)
    assert [frame.label for frame in page.frames if frame.picture] == ["9"]
    assert [frame.label for frame in page.frames if frame.ticked] == ["10"]
    assert [bool(frame.take) for frame in page.frames] == [True] * 10 + [False] * 21
    assert page.frames[0].take() == picture_of(catalog, date(2026, 12, 1))
    assert catalog.days.won_picture_days() == [TODAY - DAY]


def test_the_album_has_the_ways_pictures_and_the_players_own(catalog, home):
    (home / "packs").mkdir()
    level = "[[level]]\nname = '{}'\npicture = {}\nstart = '{}.B'\ngoal = '{}B'\n"
    levels = [("Ant", "true", "R"), ("Bat", "true", "G"), ("Pattern", "false", "Y")]
    text = "".join(level.format(name, picture, label, label) + "solution = 'L'\n" for name, picture, label in levels)
    (home / "packs" / "mine.toml").write_text(f"title = 'Mine'\n{text}")
    mark_won(catalog.store, [load_pack("torn").level("Owl"), *load_pack(home / "packs" / "mine.toml").levels[1:]])
    way, *_, mine = pack_pages(catalog)
    assert (mine.title, mine.tally, [frame.label for frame in mine.frames]) == ("Mine", "1 of 2", ["1", "Bat"])
    assert way.title == "The main way" and [frame.label for frame in way.frames if frame.picture] == ["Owl"]
