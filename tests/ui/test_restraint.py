"""Turning rings shows the same tokens as pushing does, and little else."""

import re

import pytest

from linepush_tui import load_pack
from linepush_tui.engine.goal import goal_board
from linepush_tui.packs.level import Kind
from linepush_tui.packs.locate import SHIPPED
from linepush_tui.theory.homes import has_shape_of
from linepush_tui.theory.rings import rings_of

PACKS = [load_pack(file.stem.partition("-")[2]) for file in sorted(SHIPPED.glob("*.toml"))]
TURNED = [
    pytest.param(level, id=level.name)
    for pack in PACKS
    for level in pack.levels
    if len(level.labels) > 1 and rings_of(goal_board(level.goal))
]
NO_SIGNS = set("█▀▄▆■ \n←↑→↓↖↗↘↙")
METHODS_MARKS = set("✓*⌂")


def boxes(player):
    stage = player.screen.stage
    return [
        place.box(scene).translate(stage.region.offset)
        for scene, place in zip(stage._scenes, stage.placements(), strict=True)
    ]


def tokens(player):
    """The screen's cells that have a token's colour behind them."""
    canvas, background = player.screen.stage._canvas, player.app.look.ink.background
    return {(x, y) for y, row in enumerate(canvas._rows) for x, (_, pen) in enumerate(row) if pen[1] != background}


async def start_turning(player):
    play = player.screen.play
    if not has_shape_of(play.history.board, play.rings.goal):
        moves = play.level.moves or ""
        boards = (play.level.start.apply(moves[:end]) for end in range(len(moves)))
        end = next((end for end, board in enumerate(boards) if has_shape_of(board, play.rings.goal)), None)
        play.play(play.rings.way_to_shape or "" if end is None else moves[:end])
    player.screen.send(play.use_rings, True)
    await player.press()
    return play.turning and not play.history.solved


@pytest.mark.slow
@pytest.mark.parametrize("level", TURNED)
async def test_tab_moves_no_token_and_turning_says_little(game, level):
    async with game(level) as player:
        if not await start_turning(player):
            assert not player.screen.query_one("RingBar").display
            return
        between = "\n".join(player.text.split("\n")[1:23])
        turning = boxes(player), tokens(player)
        await player.press("tab")
        assert not player.screen.play.turning and boxes(player) == turning[0]
        if level.kind is Kind.METHOD or level.guide or player.screen.play.lost:
            return
        assert turning[1] and turning[1] <= tokens(player), "a token off the ring shrinks within its own place"
        assert len(re.findall(r"[A-Za-z][A-Za-z']*", between)) <= 20, between
        signs = {sign for sign in between if not sign.isalnum()} - NO_SIGNS - set(player.screen._note)
        assert len(signs) <= 4 and not signs & METHODS_MARKS, between
