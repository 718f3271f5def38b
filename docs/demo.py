"""Makes docs/demo.svg, the README's moving picture, by playing the real game: python docs/demo.py"""

import asyncio
from contextlib import closing
from datetime import date
from itertools import accumulate
from pathlib import Path

from linepush_tui.game.catalog import Catalog
from linepush_tui.game.origins.day import picture_of
from linepush_tui.game.origins.origin import at_once
from linepush_tui.game.routes.resuming import open_level
from linepush_tui.game.storage.store import Store
from linepush_tui.game.world import StoppedClock, World
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.launch import build_app
from linepush_tui.ui.snapshot import screen_svg, screen_text

KEYS = {"L": "left", "R": "right", "U": "up", "D": "down"}
TODAY = date(2026, 12, 23)
Frame = tuple[str, float]


def win_earlier_days(catalog: Catalog) -> None:
    for number in range(1, TODAY.day):
        play = open_level(catalog, at_once(picture_of(catalog, TODAY.replace(day=number))))
        for side in play.level.moves:
            play.push(side)


async def play_today() -> list[Frame]:
    """A frame for the start, one after each push, and the album. The win and the album stay longest."""
    world = World(clock=StoppedClock(TODAY))
    with closing(Store(None)) as store:
        win_earlier_days(Catalog(store, world))
        app = build_app(store, Look(), world, first=lambda catalog: picture_of(catalog, TODAY))
        app.animation_level = "none"
        async with app.run_test(size=(80, 24)) as pilot:
            await pilot.pause()
            frames = [(screen_svg(app), 1.6)]
            for key in [*(KEYS[side] for side in app.screen.level.moves), "enter"]:
                await pilot.press(key)
                await pilot.pause()
                frames.append((screen_svg(app), 0.9 if "Pushes" in screen_text(app) else 3.0))
            assert "Album" in screen_text(app)
    return frames


def film(frames: list[Frame]) -> str:
    """The frames lie on top of one another, each shown in its turn. A viewer with no animation sees the first."""
    *starts, total = accumulate((seconds for _, seconds in frames), initial=0.0)
    opening = frames[0][0].partition("\n")[0]
    parts = [opening]
    for (picture, seconds), start in zip(frames, starts, strict=True):
        times = f"0;{start / total:.4f};{(start + seconds) / total:.4f}"
        parts += [
            f'<g display="{"none" if start else "inline"}"><animate attributeName="display" values="none;inline;none"'
            f' keyTimes="{times}" dur="{total:.1f}s" calcMode="discrete" repeatCount="indefinite"/>',
            picture.removeprefix(opening).removesuffix("</svg>\n").strip() + "</g>",
        ]
    return "\n".join([*parts, "</svg>\n"])


if __name__ == "__main__":
    Path(__file__).with_suffix(".svg").write_text(film(asyncio.run(play_today())), "utf-8")
