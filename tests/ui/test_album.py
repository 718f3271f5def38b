"""The day's picture, the album and the run, on the full screen."""

import sys
from dataclasses import dataclass
from datetime import date, timedelta
from types import ModuleType

import pytest

import linepush_tui as lp
from linepush_tui.game import origins
from linepush_tui.game.catalog import Catalog
from linepush_tui.game.days import pictures
from linepush_tui.game.origins import run
from linepush_tui.game.origins.classic import classic_of
from linepush_tui.game.origins.day import picture_of
from linepush_tui.game.origins.origin import Offer, Origin, Sequel, at_once
from linepush_tui.game.storage.opening import open_progress
from linepush_tui.game.world import StoppedClock, World
from linepush_tui.plain.game import PlainGame
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.snapshot import screen_svg
from tests.playing import play_through, way_to_a_slip
from tests.stored import unpack
from tests.ui.test_snapshots import Svg

pytestmark = pytest.mark.filterwarnings("ignore:\\s*Can not relate snapshot name")
TODAY = date(2026, 12, 25)
KEYS = {"L": "left", "R": "right", "U": "up", "D": "down"}


def on(day=TODAY):
    return World(clock=StoppedClock(day))


def keys_for(moves):
    return " ".join(KEYS[side] for side in moves)


def win_days(numbers):
    with open_progress() as store:
        catalog = Catalog(store, on())
        for number in numbers:
            play_through(catalog, picture_of(catalog, TODAY.replace(day=number)))


async def test_a_returning_player_is_offered_today_and_copies_its_result(game, snapshot):
    win_days([23, 24])
    level = pictures.shipped(TODAY)
    async with game(world=on()) as player:
        assert "Today's picture" in player.text.splitlines()[1] and "2 days in a row" in player.text
        assert level.name not in player.text + await player.press("enter") and "Friday 25 December" in player.text
        slip = way_to_a_slip(level)
        text = await player.press(f"{keys_for(slip)} u r {keys_for(level.moves)}")
        strip = "■ " * (len(slip) - 1) + "✗ " + "■ " * len(level.moves)
        assert all(words in text for words in (level.name, "Solved", strip, "with 1 slip", "3 days in a row"))
        assert screen_svg(player.app) == snapshot(extension_class=Svg, name="a-days-win")
        await player.press("c")
        assert player.app.clipboard.startswith("Linepush 2026-12-25, par 5\n") and "🟥🟩" in player.app.clipboard
        assert "3 of 25" in await player.press("enter")


async def test_the_album_shows_a_month(game, snapshot):
    win_days(number for number in range(1, 25) if number not in (5, 12))
    async with game(world=on()) as player:
        assert pictures.shipped(date(2026, 12, 24)).name in await player.press("m left")
        assert screen_svg(player.app) == snapshot(extension_class=Svg, name="the-album")


async def test_a_missed_day_is_played_from_the_album_and_no_day_to_come(game, home):
    unpack("quit", home)
    async with game(world=on(date(2026, 12, 10))) as player:
        text = await player.press("m")
        assert "3 days in a row" in text and "0 of 10" in text and text.count("✓") == 4
        assert await player.press("right down n") == text
        assert "November 2026" in await player.press("p")
        await player.press("d left c")
        assert player.app.clipboard.startswith("Linepush daily 2026-12-09\n")
        assert "Daily 2026-12-09" in await player.press("o")
        assert "Sunday 6 December" in await player.press("escape m left left left left enter")
        await player.press(keys_for(player.screen.level.moves))
        assert "1 of 10" in await player.press("enter") and "4 days in a row" in player.text


@pytest.mark.parametrize("size", [(40, 12), (70, 20), (80, 24), (150, 50)])
async def test_a_day_of_a_month_of_six_weeks_can_be_clicked(game, size):
    win_days([1])
    async with game(world=on(date(2027, 5, 31)), size=size) as player:
        rows = (await player.press("m left")).splitlines()
        if size[0] >= 80:
            assert {str(day) for day in range(1, 32)} <= set(" ".join(rows[1:-2]).replace("┃", " ").split())
        y = next(y for y, row in enumerate(rows) if y and " 29 " in f"{row} ")
        for _ in range(2):
            await player.pilot.click(offset=(rows[y].index("29"), y))
        assert "Pushes 0" in await player.press() and "Saturday 29 May" in player.text


async def test_the_album_turns_to_the_ways_pictures_with_their_names(game):
    async with game(("torn", "Owl"), world=on()) as player:
        text = await player.press(f"{keys_for(player.screen.level.moves)} escape m tab")
        assert "The main way" in text and "Owl" in text and " 1 of " in text


@pytest.mark.parametrize("look", [Look(0), Look(16, ascii=True)], ids=["no colour", "ascii"])
async def test_the_marks_of_a_strip_differ_without_colour(game, look):
    level = pictures.shipped(TODAY)
    async with game(first=lambda catalog: picture_of(catalog, TODAY), world=on(), look=look) as player:
        text = await player.press(f"{keys_for(way_to_a_slip(level))} r space {keys_for(level.moves)}")
        marks = next(row for row in text.splitlines() if "1 slip" in row).split()[: len(level.moves)]
        assert len(set(marks)) == 3


async def test_a_run_shows_its_lives_and_ends_with_the_third(game):
    async with game(first=run.carry_on, world=on()) as player:
        assert "♥ ♥ ♥" in player.text and "hint ♥" in player.text
        assert "Next: Picture 2" in await player.press(keys_for(player.screen.level.moves))
        await player.press("enter")
        slip = keys_for(way_to_a_slip(player.screen.level))
        assert "♥ ♥ ♥" not in await player.press(f"{slip} r") and "♥ ♥" in player.text
        assert "The run is over, at 1 picture." in await player.press(f"{slip} r {slip}")
        assert "Run, picture 1" in await player.press("enter")
        assert "best 1" in await player.press("escape")


@pytest.mark.parametrize("day", ["0001-01-01", "1999-12-31", "9999-12-31"])
@pytest.mark.parametrize("keys", ["m left up p", "m right down n"])
def test_the_album_opens_on_any_date(day, keys):
    assert "Album" in lp.snapshot(None, date=day, keys=f"escape {keys}")


def test_a_snapshot_shows_the_day_and_the_run_alike_each_time():
    assert "Friday 25 December" in lp.snapshot(None, date=TODAY, keys="escape p")
    assert "Run, picture 1" in (first := lp.snapshot(None, date=TODAY - timedelta(1), keys="escape g enter"))
    assert lp.snapshot(None, date=TODAY - timedelta(1), keys="escape g enter") == first


@pytest.fixture
def parcel(monkeypatch):
    """A source of levels of which neither front end has heard."""
    module = ModuleType(f"{origins.__name__}.parcel")
    monkeypatch.setitem(sys.modules, module.__name__, module)
    levels = lp.load_pack("torn").levels

    @dataclass(frozen=True)
    class Parcel(Origin):
        __module__ = module.__name__
        number: int

        def heading(self, catalog):
            return f"Parcel {self.number}"

        def sequel(self, catalog):
            return Sequel(Offer("Another parcel", lambda: Parcel(levels[self.number], self.number + 1)))

        def record(self, catalog):
            return super().record(catalog) | {"number": self.number}

    module.restore = lambda catalog, last: Parcel(catalog.store.level_from(last["source"]), last["number"])
    return Parcel(levels[0], 1)


async def test_a_new_source_of_levels_is_one_module(game, parcel, capsys):
    async with game(first=lambda _catalog: parcel) as player:
        assert "Another parcel" in await player.press(keys_for(parcel.level.moves))
        assert "Parcel 2" in await player.press("enter")
    with open_progress() as store:
        plain = PlainGame(store, None)
        plain.obey("continue")
        plain.obey(at_once(plain.origin).level.moves)
        plain.obey("next")
    assert {"Parcel 2.", 'Type "next" for another parcel.', "Parcel 3."} <= set(capsys.readouterr().out.splitlines())


async def test_the_footer_says_what_help_costs_before_it_is_taken(game):
    async with game(("torn-3", "Burger")) as player:
        assert "space tip" in player.text and "space hint ★" in await player.press("space")
        assert "★" not in await player.press("space")
        assert "For ★★★, restart (r)" in await player.press(keys_for(player.screen.level.moves))


async def test_a_classic_level_offers_its_rings_and_shows_one_par(game):
    async with game(first=lambda _catalog: classic_of(date(2026, 12, 21)), world=on()) as player:
        assert "tab rings" in player.text and "shortest solution has" in player.text
        text = await player.press("tab")
        assert "Turns 0  Par 2" in text and "shortest solution has" not in text
