"""Any screen of the real game, drawn without a terminal."""

import asyncio
import datetime
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from numbers import Integral

from textual import events

from ..engine.errors import LinepushError, WrongType, expect
from ..engine.moves import parse_moves
from ..game.origins.origin import Opening
from ..game.origins.pack import InPack
from ..game.storage.store import Store
from ..game.world import World
from ..packs.level import Level, Pack
from ..packs.locate import Shelf
from .app import LinepushApp
from .base_app import BaseApp
from .drawing.svg import as_svg
from .drawing.theme import Look
from .internals import drawn_rows
from .keys.keyboard import key_text
from .keys.spelling import key_press
from .launch import build_app
from .screens.game.play import PlayScreen

_MAX_SIZE = 1000, 500
_DATE = datetime.date(2026, 1, 15)
"""Today, unless another day is asked for. The real one would change the picture every night."""


def snapshot(
    level: Level | Pack | None,
    moves: str = "",
    *,
    keys: str | Sequence[str] = "",
    start: int | str | None = None,
    date: datetime.date | str | None = None,
    size: tuple[int, int] = (80, 24),
    svg: bool = False,
    view: str = "tilt",
    theme: str = "dark",
) -> str:
    """The screen after some moves and then some keys, as text or SVG. The machine and its files play no part.

    A pack of several levels opens on the level list, or on its level `start`. None is the game's first launch.
    """
    shelf, first = _opening(level, start)
    if not (isinstance(size, tuple | list) and len(size) == 2 and all(isinstance(side, Integral) for side in size)):
        raise WrongType("The size must be two whole numbers, as in (80, 24).")
    if not (1 <= size[0] <= _MAX_SIZE[0] and 1 <= size[1] <= _MAX_SIZE[1]):
        raise LinepushError(f"The size must be from 1x1 to {_MAX_SIZE[0]}x{_MAX_SIZE[1]}.")
    if view not in ("tilt", "sweep") or theme not in ("dark", "light"):
        raise LinepushError('The view is "tilt" or "sweep", and the theme "dark" or "light".')
    pushes, presses, day = parse_moves(moves), _presses(keys), _day(date)
    if pushes and shelf and not first:
        raise LinepushError("Moves need a level, and this pack has several. Choose one with start.")

    async def take(store: Store) -> str:
        look = Look(letters=not svg)  # text has no colours to tell the tokens apart
        app = build_app(store, look, World.sealed(day), shelf=shelf, first=first)
        app.animation_level = "none"
        async with app.run_test(size=size, notifications=bool(presses)):
            if pushes and isinstance(app.screen, PlayScreen):
                app.screen.play.play(pushes)
                app.screen.play.say("")
                app.screen.redraw()
            await _come_to_rest(app)
            for key, character in presses:
                app.post_message(events.Key(key, character))
                await _come_to_rest(app)
                if app.return_code is not None:
                    break
            else:
                return screen_svg(app) if svg else screen_text(app)
        raise LinepushError(f'The key "{key_text(key)}" quits the game there, which leaves no screen to show.')

    def take_sealed() -> str:
        with closing(Store(None)) as store:
            store.set("view", view)
            store.set("theme", theme)
            return asyncio.run(take(store))

    # A thread has an event loop of its own, so this also works from inside an async test.
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(take_sealed).result()


def _opening(level: Level | Pack | None, start: int | str | None) -> tuple[Shelf | None, Opening | None]:
    """The packs on offer, and the level to open. The game chooses whichever is None."""
    if isinstance(level, Pack):
        if start is None and len(level.levels) > 1:
            return Shelf([level], []), None
        origin = InPack.at(level, level.index(1 if start is None else start))
        return Shelf([level], []), lambda _catalog: origin
    if level is not None:
        expect(level, Level, "A snapshot needs a Level or a Pack", "Use load_pack(source).")
    if start is not None:
        raise LinepushError("Only a Pack has levels to start on.")
    return _opening(Pack((level,), level.name), None) if level else (None, None)


def _presses(keys: str | Sequence[str]) -> list[tuple[str, str | None]]:
    names = keys.split() if isinstance(keys, str) else keys
    if not (isinstance(names, list | tuple) and all(isinstance(name, str) for name in names)):
        raise WrongType('The keys must be their names, as in "tab space ?".')
    return [key_press(name) for name in names]


def _day(date: datetime.date | str | None) -> datetime.date:
    if isinstance(date, str):
        try:
            date = datetime.date.fromisoformat(date)
        except ValueError:
            raise LinepushError("Give the date as YYYY-MM-DD.") from None
    if date is None:
        return _DATE
    expect(date, datetime.date, "The date must be a date, or text such as 2026-01-15")
    return datetime.date(date.year, date.month, date.day)  # a datetime is a date too, but compares with none


async def _come_to_rest(app: LinepushApp) -> None:
    """Wait until the app has done and drawn all that it was sent, and all that this led to."""
    shown = None
    while app.return_code is None:
        reached = asyncio.Event()
        app.call_later(reached.set)
        while not reached.is_set() and app.return_code is None:
            await asyncio.sleep(0)
        await app.catch_up(drawn=True)
        if app.return_code is None:
            before, shown = shown, drawn_rows(app)
            if shown == before and not app.message_queue_size:
                return


def screen_text(app: BaseApp) -> str:
    return "".join(strip.text.rstrip() + "\n" for strip in drawn_rows(app))


def screen_svg(app: BaseApp) -> str:
    return as_svg(drawn_rows(app), app.size.width, app.look.ink)
