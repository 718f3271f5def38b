"""Input does what it would after a pause, however slow the workers are, and nothing where it cannot be seen."""

import pytest
from textual import events

from linepush_tui import Board, Level, load_pack
from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.game.play import referee
from linepush_tui.game.world import World
from tests.workers import HeldWorker, finish_jobs

OWL = "torn", 3
SMALL = Level(Board.parse("A..\nBCD"), Board.parse("B..\nCAD"))


@pytest.fixture
def slow(monkeypatch):
    """A world in which no job ends until it is told to, and no search is quick enough to need none."""
    monkeypatch.setattr(referee, "_QUICK_WORK", 0)
    return World(HeldWorker(), HeldWorker())


@pytest.mark.parametrize(
    ("level", "keys"),
    [
        (OWL, "left left b up"),
        (OWL, "left left space up"),
        (OWL, "left left e"),
        (("scatter", 5), "left b up b right b"),
        (("possible", 2), "x space space"),
        (SMALL, "space space space space"),
        (SMALL, "o space full_stop full_stop"),
    ],
)
async def test_keys_in_a_burst_do_what_they_do_one_by_one(game, slow, level, keys, monkeypatch, tmp_path):
    screens = []
    for burst in [keys], keys.split():
        monkeypatch.setenv("LINEPUSH_HOME", str(tmp_path / str(len(screens))))
        async with game(level, world=slow) as player:
            for part in burst:
                await player.press(part)
                await finish_jobs(player)
            screens.append(player.text)
    assert screens[0] == screens[1]


async def test_the_editor_saves_the_solution_that_was_asked_for_first(game, slow, tmp_path):
    (path := tmp_path / "p.toml").write_text('[[level]]\nstart = "A..\\nBCD"\ngoal = "B..\\nCAD"\n')
    async with game(draft=PackDraft.open(str(path)), edit_level=0, world=slow) as player:
        await player.press("v s")
        await finish_jobs(player)
    assert load_pack(path).level(1).solution == "RULD"


async def test_a_push_never_waits_for_a_search_and_esc_calls_off_a_long_wait(game, slow):
    async with game(SMALL, world=slow) as player:
        assert "Pushes 1" in await player.press("space right")
        assert "Pushes 1" in await player.press("space space up escape")
        later = events.Key("escape", None)
        later.time += 2
        player.app.post_message(later)
        await player.press()
        await finish_jobs(player)
        assert "Pushes 2" in await player.press("up")


async def test_keys_that_are_still_held_when_the_game_closes_are_dropped(game, slow):
    async with game(world=slow, level=OWL) as player:
        await player.press("escape s s escape s escape")
        player.app.exit()
    await player.app.hear_from_worker(lambda: pytest.fail("the game is closed"))
    await player.app.on_event(events.Key("s", "s"))
    await player.app.on_event(events.Paste("R"))


async def test_behind_the_notice_to_enlarge_the_window_input_can_only_quit(game):
    async with game(SMALL) as player:
        before = await player.press("right")
        await player.pilot.resize_terminal(39, 11)
        player.app.post_message(events.Paste("ULD"))
        assert "enlarge" in await player.press("up left down r escape question_mark")
        await player.pilot.resize_terminal(80, 24)
        assert await player.press() == before
        await player.pilot.resize_terminal(39, 11)
        await player.pilot.press("q")
        assert player.app.return_code == 0
