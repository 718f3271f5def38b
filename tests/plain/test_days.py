"""The day's picture, the album and the run, in words and from the command line."""

from datetime import date

import pytest

from linepush_tui import load_pack
from linepush_tui.cli import main
from linepush_tui.game import world
from linepush_tui.game.days import pictures
from tests.playing import way_to_a_slip

TODAY = date(2026, 12, 25)
LEVEL = pictures.shipped(TODAY)


@pytest.fixture(autouse=True)
def christmas(monkeypatch):
    monkeypatch.setattr(world.Clock, "today", lambda _: TODAY)


def test_a_day_is_won_told_in_words_shared_and_kept_in_the_album(hear):
    slip = way_to_a_slip(LEVEL)
    lines = ["result", slip, "restart", LEVEL.moves, "result", "album", "today 2026-12-26", "album 2027-01"]
    opening, early, _, _, won, result, album, day, month = hear(lines, command=("today", "--plain"))
    assert opening[2] == "Friday 25 December." and LEVEL.name not in " ".join(opening) and "no result" in early[0]
    marks = ", ".join(["nearer"] * (len(slip) - 1) + ["slip"] + ["nearer"] * 5)
    assert {f"The picture: {LEVEL.name}.", f"Your first play: {marks}.", "Your streak is 1 day."} <= set(won)
    assert result[:2] == ["Linepush 2026-12-25, par 5", "🟩" * (len(slip) - 1) + "🟥" + "🟩" * 5]
    assert album[:2] == ["December 2026: 1 of 25.", f"Friday 25 December: {LEVEL.name}."]
    assert (day, month) == (["That day has not come yet."], ["That month has not come yet."])
    assert 'Type "today"' not in " ".join(hear([])[0])


def test_a_returning_player_is_offered_today_first(hear):
    hear(["left"])
    assert hear([])[0][2] == 'Type "today" for today\'s picture.'


def test_a_run_tells_its_lives_and_its_end(hear):
    _, begun, *hints = hear(["run", *["hint", "hint", "next"] * 2 + ["hint"] * 4])
    heard = [line for lines in hints for line in lines]
    assert {"Run, picture 1.", "3 lives left."} <= set(begun) and {"2 lives left.", "1 life left."} <= set(heard)
    assert any(line.startswith("The run is over") for line in heard) and 'Type "next" for a new run.' in heard


@pytest.mark.parametrize("day", ["2026-12-25", "2027-12-31", "2028-02-29", "0001-01-01", "9999-12-31"])
def test_any_days_picture_is_written_as_a_pack_that_checks(tmp_path, day):
    path = tmp_path / "day.toml"
    assert main(["today", "--date", day, "-o", str(path)]) == 0
    (level,) = load_pack(path).levels
    assert level.is_picture and level.goal == pictures.drawing_for(date.fromisoformat(day)).goal
    assert level.shortest and main(["check", str(path)]) == 0
