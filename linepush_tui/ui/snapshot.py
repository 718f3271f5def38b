"""The real game screen, drawn without a terminal."""

import asyncio
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from numbers import Integral

from ..engine.errors import LinepushError, WrongType, expect
from ..engine.moves import parse_moves
from ..game.background.worker import Workers
from ..game.play.playthrough import Playthrough
from ..game.storage.store import Store
from ..packs.level import Level
from .app import LinepushApp
from .base_app import BaseApp
from .drawing.svg import picture
from .drawing.theme import Look
from .screens.game.play import PlayScreen

_MAX_SIZE = 1000, 500


def snapshot(
    level: Level,
    moves: str = "",
    *,
    size: tuple[int, int] = (80, 24),
    svg: bool = False,
    view: str = "tilt",
    theme: str = "dark",
) -> str:
    """The play screen after some moves, as text or SVG. Saved progress and the terminal play no part."""
    expect(level, Level, "A snapshot needs a Level", "Use load_pack(source).level(number).")
    if not (isinstance(size, tuple | list) and len(size) == 2 and all(isinstance(side, Integral) for side in size)):
        raise WrongType("The size must be two whole numbers, as in (80, 24).")
    if not (1 <= size[0] <= _MAX_SIZE[0] and 1 <= size[1] <= _MAX_SIZE[1]):
        raise LinepushError(f"The size must be from 1x1 to {_MAX_SIZE[0]}x{_MAX_SIZE[1]}.")
    if view not in ("tilt", "sweep") or theme not in ("dark", "light"):
        raise LinepushError('The view is "tilt" or "sweep", and the theme "dark" or "light".')
    pushes = parse_moves(moves)

    async def take() -> str:
        with closing(Store(None)) as store:
            store.set("view", view)
            store.set("theme", theme)
            play = Playthrough(level, store, Workers.inline(), saved=False)
            if pushes:
                play.play(pushes)
                play.say("")
            app = LinepushApp(
                store,
                Look(),
                lambda _: PlayScreen(play),
                still=True,
            )
            async with app.run_test(size=size) as pilot:
                await pilot.pause()
                return screen_svg(app) if svg else screen_text(app)

    # A thread has an event loop of its own, so this also works from inside an async test.
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(lambda: asyncio.run(take())).result()


def screen_text(app: BaseApp) -> str:
    return "".join(strip.text.rstrip() + "\n" for strip in app.screen._compositor.render_strips())


def screen_svg(app: BaseApp) -> str:
    return picture(app.screen._compositor.render_strips(), app.size.width, app.look.ink)
