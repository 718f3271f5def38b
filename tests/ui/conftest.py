from contextlib import asynccontextmanager, closing

import pytest

from linepush_tui import load_pack
from linepush_tui.game.background.worker import Worker
from linepush_tui.game.origins.way import origin_in
from linepush_tui.game.storage import paths
from linepush_tui.game.storage.store import Store
from linepush_tui.game.world import World
from linepush_tui.packs.level import Pack
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.launch import build_app
from linepush_tui.ui.snapshot import screen_text


class Player:
    """A pilot with a few conveniences."""

    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app

    @property
    def screen(self):
        return self.app.screen

    @property
    def text(self):
        return screen_text(self.app)

    async def press(self, keys=""):
        for key in keys.split():
            await self.pilot.press(key)
            await self.app.catch_up(drawn=True)
        await self.pilot.pause()
        return self.text

    async def answer(self, text):
        """Fill in the prompt that is open."""
        self.screen.query_one("Input").value = text
        return await self.press("enter")

    async def wait_for(self, words):
        for _ in range(1200):
            if words in self.text:
                return self.text
            await self.pilot.pause(0.05)
        raise AssertionError(f"no {words!r} on the screen:\n{self.text}")


@pytest.fixture
def game():
    @asynccontextmanager
    async def opened(level=None, *, size=(80, 24), look=None, still=True, world=None, **opening):
        """`level` is a Level, or a pack or its name and a level in it."""
        if isinstance(level, tuple):
            pack = level[0] if isinstance(level[0], Pack) else load_pack(level[0])
            opening["first"] = lambda catalog: origin_in(catalog, pack, pack.index(level[1]))
        elif level:
            opening["first"] = lambda catalog: origin_in(catalog, Pack((level,), "Test"), 0)
        with closing(Store(paths.progress_file())) as store:
            world = world or (World() if still else World(Worker(), Worker()))
            app = build_app(store, look or Look(), world, **opening)
            if still:
                app.animation_level = "none"
            async with app.run_test(size=size, notifications=True) as pilot:
                await pilot.pause()
                yield Player(pilot)

    return opened
