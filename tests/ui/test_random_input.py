"""The seed fixes the whole run: no time passes, no file is watched, and a job ends when the seed says so."""

import random
from datetime import date

import pytest

from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.game.world import Files, StoppedClock, World
from linepush_tui.ui import app
from linepush_tui.ui.keys.remapping import all_tables
from linepush_tui.ui.screens.base import BaseScreen
from linepush_tui.ui.screens.game.board import BoardScreen
from tests import naive
from tests.workers import HeldWorker, finish_jobs

SIZES = [(80, 24), (40, 12), (120, 40), (30, 8), (250, 70), (61, 17)]
EVERY_KEY = sorted({key for table in all_tables().values() for a in table for key in a.keys.split(",") if key})
OPENINGS = {
    "tutorial": lambda: {},
    "scatter": lambda: {"level": ("scatter", 5)},
    "hidden": lambda: {"level": ("possible", 2)},
    "editor": lambda: {"draft": PackDraft.open("six"), "edit_level": 1},
}


class UnwatchedFiles(Files):
    def to_watch(self, folders):
        return set()


@pytest.mark.slow
@pytest.mark.parametrize("opening", OPENINGS)
async def test_random_input_never_crashes_and_the_board_is_its_history(game, opening, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    rng, seen = random.Random(opening), set()
    monkeypatch.setattr(app, "_PATIENCE", 0)
    clock = StoppedClock(date(2026, 12, 11))
    world = World(HeldWorker(), HeldWorker(), clock, random.Random(0), UnwatchedFiles(), HeldWorker())
    async with game(**OPENINGS[opening](), still=False, world=world) as player:
        monkeypatch.setattr(player.app, "exit", lambda *_: None)
        for _ in range(130):
            chance, screen = rng.random(), player.screen
            if chance < 0.04:
                await player.pilot.resize_terminal(*rng.choice(SIZES))
            elif chance < 0.14:
                await player.pilot.click(offset=tuple(map(rng.randrange, player.app.size)))
            elif chance < 0.7 and isinstance(screen, BaseScreen) and screen.ACTIONS:
                await player.pilot.press(rng.choice(screen.ACTIONS).keys.split(",")[0] or "ctrl+p")
            else:
                await player.pilot.press(
                    rng.choice([*EVERY_KEY, "escape", "question_mark", "q", "B", "й", "add", "ctrl+p"])
                )
            if rng.random() < 0.5:
                await finish_jobs(player)
            seen.add(type(screen := player.screen))
            if isinstance(screen, BoardScreen):
                assert screen.history.board == naive.play(screen.level.start, screen.history.moves)
    assert len(seen) >= 3
