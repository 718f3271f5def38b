"""Makes docs/demo.svg, the README's moving picture, by playing the real game: python docs/demo.py"""

import asyncio
from collections.abc import Callable
from contextlib import closing
from itertools import accumulate
from pathlib import Path

from linepush_tui import load_pack
from linepush_tui.game.origins.way import origin_in
from linepush_tui.game.play.playthrough import Playthrough
from linepush_tui.game.storage.store import Store
from linepush_tui.game.world import World
from linepush_tui.solver.rings.fewest import near_turns
from linepush_tui.theory.rings import rings_of
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.launch import build_app
from linepush_tui.ui.snapshot import screen_svg, screen_text

KEYS = {"L": "left", "R": "right", "U": "up", "D": "down"}
Frame = tuple[str, float]


def pushing(play: Playthrough) -> list[str]:
    return [KEYS[side] for side in play.level.moves]


def turning(play: Playthrough) -> list[str]:
    """For each of the fewest turns, a key chooses the ring and arrows turn it."""
    level = play.level
    turns = near_turns(level.start, level.goal)
    assert turns
    rings, chosen = rings_of(level.goal), 0
    keys = [] if play.turning else ["tab"]
    for turn in turns:
        if rings.index(turn.ring) != chosen:
            chosen = rings.index(turn.ring)
            keys.append(str(chosen + 1))
        keys += ["right" if turn.by > 0 else "left"] * abs(turn.by)
    return keys


async def solve(pack_name: str, name: str, keys_for: Callable[[Playthrough], list[str]]) -> list[Frame]:
    """A frame for the start and one after each key. The last, with the picture whole, stays longest."""
    pack = load_pack(pack_name)
    with closing(Store(None)) as store:
        app = build_app(store, Look(), World(), first=lambda catalog: origin_in(catalog, pack, pack.index(name)))
        app.animation_level = "none"
        async with app.run_test(size=(80, 24)) as pilot:
            await pilot.pause()
            frames = [(screen_svg(app), 1.6)]
            for key in keys_for(app.screen.play):
                await pilot.press(key)
                await pilot.pause()
                frames.append((screen_svg(app), 0.8))
            assert "Solved" in screen_text(app)
    return [*frames[:-1], (frames[-1][0], 3.0)]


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


async def main() -> None:
    frames = await solve("torn-2", "Fox", pushing)
    frames += await solve("pictures", "Smile", turning)
    Path(__file__).with_suffix(".svg").write_text(film(frames), "utf-8")


if __name__ == "__main__":
    asyncio.run(main())
