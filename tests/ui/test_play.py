import random
from xml.etree import ElementTree

import pytest
from rich.cells import cell_len
from textual import events
from textual.geometry import Region

from linepush_tui import Board, Box, Level, load_pack, snapshot
from linepush_tui.game.origins.way import OnWay
from linepush_tui.packs import share
from linepush_tui.packs.locate import SHIPPED, load_shelf
from linepush_tui.ui.drawing.layout import hidden
from linepush_tui.ui.screens.game.notes import with_keys
from linepush_tui.ui.widgets.stage import Stage
from tests import naive
from tests.naive import board

LEVEL = Level(board("A../BCD"), board("B../CAD"), "Turn").solved_by("RULD", shortest=True)
TRAP = Level(board("#.../.#../..#./...#"), Box(2, 2), "Trap")
LADDER = load_pack(naive.DATA / "ladder.toml")


async def test_a_first_launch_leads_a_newcomer_through_the_tutorial(game):
    async with game() as player:
        assert "Press ← left" in player.text and "Solved" not in player.text
        assert "★★★ Solved in 1 push." in await player.press("left")
        assert "Going up" in await player.press("right enter")
    async with game() as player:
        assert "Continue: Going up" in player.text and " 1/61" in player.text
        assert "Press ↑ up" in await player.press("down enter")


@pytest.mark.parametrize("keys", ["right up left down", "l k h j", "d w a s", "v left down right up"])
async def test_every_set_of_keys_wins_in_both_views(game, keys):
    async with game(LEVEL) as player:
        assert "★★★ Solved in 4 pushes.  ✦ Perfect" in await player.press(keys)
        assert player.screen.history.moves == "RULD"
        assert "Solved" not in await player.press("u")


async def test_a_push_that_changes_nothing_says_so(game):
    async with game(LEVEL) as player:
        text = await player.press("left")
        assert "Nothing moves left" in text and "Pushes 0" in text


async def test_a_level_resumes_and_its_restart_can_be_undone(game):
    async with game(LEVEL) as player:
        assert "Pushes 0" in await player.press("right up r")
    async with game(LEVEL) as player:
        assert "Pushes 2" in await player.press("u")
        assert "Pushes 0" in await player.press("y")


async def test_the_mouse_plays_by_clicks_and_drags(game):
    async with game(LEVEL) as player:
        stage = player.screen.stage
        box = stage.placements()[0].window
        await player.pilot.click(Stage, (box.right - 1, box.y + box.height // 2))
        await player.pilot.click(Stage, (box.x + box.width // 2, box.y))
        await player.pilot.mouse_down(Stage, (30, 10))
        await player.pilot.mouse_up(Stage, (20, 10))
        await player.press()
        assert player.screen.history.moves == "RUL"
        await player.pilot.click("KeyBar", (player.text.split("\n")[-2].index("undo"), 0))
        assert "Pushes 2" in await player.press()


@pytest.mark.parametrize("keys", ["right", "v right"])
async def test_tokens_slide_the_way_the_arrow_points(game, keys):
    level = Level(board(".A./BCD"), board("B../CAD"))
    watched = "A" if keys == "right" else "C"
    async with game(level, still=False) as player:
        await player.press(keys.removesuffix("right"))

        def column():
            return next(line.index(f"█{watched}") for line in player.text.split("\n") if f"█{watched}" in line[:42])

        columns = [column()]
        player.screen.action_arrow("R")
        columns.append(column())
        while player.screen.stage._motion:
            await player.pilot.pause(0.02)
        assert columns[0] < columns[1] < column()


async def test_a_slide_does_not_outlive_a_change_made_in_the_study_view(game):
    async with game(TRAP, still=False) as player:
        player.screen.action_arrow("L")
        player.screen.action_study()
        await player.press("u escape")
        assert "Pushes 0" in player.text and player.screen.stage._motion is None


async def test_a_lost_goal_is_announced_and_b_goes_back(game):
    async with game(TRAP, still=False) as player:
        assert "A slip" not in await player.press("left")
        assert "A slip" in await player.press("left up")
        await player.press("b")
        assert "A slip" not in await player.wait_for("Pushes 1")


async def test_a_slow_verdict_does_not_hold_up_the_keys(game):
    async with game(Level(naive.counterexample(5, 4), Box(5, 4)), still=False) as player:
        assert "Pushes 2" in await player.press("left up")
        await player.wait_for("Impossible")


async def test_following_hints_ends_at_the_goal_and_counts_as_help(game):
    async with game(Level(LEVEL.start, LEVEL.goal, par=4), still=False) as player:
        await player.press("right right space")
        assert "4 pushes to go (the fewest)" in await player.wait_for("Hint: ← left")
        assert "Pushes 3" in await player.press("space")
        assert "★☆☆ Solved in 6 pushes, with help." in await player.press("space " * 6)


@pytest.mark.slow
async def test_a_long_plan_is_kept_while_it_is_followed(game):
    async with game(LADDER.level("30 tokens #1")) as player:
        assert "(best known)" in await player.press("space")
        plan = player.screen.play.push_hints.remaining
        await player.press("space space space space")
        assert player.screen.play.push_hints.remaining == plan[2:]


async def test_solving_shows_progress_and_can_be_cancelled(game):
    async with game(LADDER.level("53 tokens #1"), still=False) as player:
        assert "Thinking" in await player.press("o")
        text = await player.press("escape")
        assert "Thinking" not in text and "53 tokens" in text and not player.screen.history.helped


async def test_a_solution_can_be_watched_stepped_and_taken_over(game):
    async with game(LEVEL) as player:
        player.screen.action_watch()
        player.screen.action_hint()
        assert "Paused. 4 pushes to go" in await player.press()
        await player.press(". . . ,")
        assert player.screen.history.moves == "RU"
        assert "Paused" not in await player.press("left")
        await player.press("o + + +")
        await player.wait_for("Solved in 4 pushes, with help")


async def test_your_own_best_can_be_replayed(game):
    async with game(LEVEL) as player:
        await player.press("right left right up left down z")
        assert "with help" not in await player.wait_for("Solved in 6 pushes")


async def test_a_worse_win_is_not_nagged_and_the_best_stands(game):
    async with game(("starter", "Full circle")) as player:
        await player.press("right up left down o + + +")
        assert "✦" not in await player.wait_for("with help")
        assert "★★★ Your best: 4 pushes  ✦ Perfect" in await player.press("escape")


async def test_a_small_screen_shows_the_board_itself_and_the_note_in_help(game):
    async with game(("counting", 1), size=(40, 12)) as player:
        await player.press("v")
        assert max(hidden(player.screen.stage._scenes[0], player.screen.stage.placements()[0]).values()) <= 0
        assert "Count before you push:" in " ".join((await player.press("question_mark")).split())


async def test_a_macro_is_one_key_and_one_undo(game):
    async with game(LEVEL) as player:
        assert "Recording URDL" in await player.press("m up right down left")
        await player.press("m enter")
        assert "Solved in 8" in await player.press("1")
        assert "Pushes 4" in await player.press("u")


async def test_moves_can_be_pasted_and_copied(game):
    async with game(LEVEL) as player:
        player.app.post_message(events.Paste("r u\n"))
        assert "Pushes 2" in await player.press()
        await player.press("g")
        assert "is not a push" in await player.answer("LX")
        assert "with help" in await player.answer("←↓")
        assert "RULD" in await player.press("c m") and player.app.clipboard == "RULD"
        await player.press("c")
        assert share.decode(player.app.clipboard).key == LEVEL.key


async def test_a_hidden_verdict_gives_nothing_away_until_declared(game):
    async with game(("possible", "Just two")) as player:
        for keys in ("right", "space", "i", "escape escape", "enter"):
            text = await player.press(keys)
            assert not any(word in text for word in ("Impossible:", "Solvable:", "Par ", "swapped"))
        text = await player.press("x")
        assert "Right, it cannot be done" in text and "swapped" in " ".join(text.split())
        assert "found impossible" in await player.press("escape")


async def test_a_wrong_declaration_is_corrected(game):
    async with game(("possible", "About turn")) as player:
        assert "Not so" in await player.press("x") and not player.screen.history.helped


async def test_settings_persist(game):
    async with game(LEVEL) as player:
        await player.press("t right down left down right escape")
    async with game(LEVEL, still=False) as player:
        assert (player.app.sweep, player.app.look.light, player.app.animated) == (True, True, False)


async def test_resizing_loses_nothing_and_a_tiny_terminal_gets_a_notice(game):
    async with game(LEVEL) as player:
        before = await player.press("right up")
        for size, words in (((250, 70), "Pushes 2"), ((40, 12), "Pushes 2"), ((39, 11), "enlarge")):
            await player.pilot.resize_terminal(*size)
            assert words in await player.press()
        await player.pilot.resize_terminal(80, 24)
        assert await player.press() == before


async def test_the_largest_board_plays_scrolls_and_is_studied(game):
    rows = [[str(128 * y + x) for x in range(128 if y > 1 else 126)] for y in range(128)]
    start = Board.from_rows(rows)
    async with game(Level(start, start.apply("RULD"))) as player:
        assert "shift+arrows" in player.text and "2056" not in player.text
        assert "2056" in await player.press("shift+down shift+right")
        assert "Solved" in await player.press("right up left down")
        assert "x 10^" in " ".join((await player.press("i")).split())


@pytest.mark.slow
async def test_every_shipped_level_fits_80x24(game):
    async with game(("starter", 1)) as player:
        packs = load_shelf(SHIPPED).packs
        for origin in (OnWay.at(pack, index) for pack in packs for index in range(len(pack.levels))):
            player.app.navigator.go(origin)
            await player.pilot.pause()
            screen = player.screen
            note = with_keys(screen.level.note, screen.level, player.app.keymap, lambda side: side)
            assert " ".join(note.split()) in " ".join(player.text.split())
            screen.action_view()
            for scene, place in zip(screen.stage._scenes, screen.stage.placements(), strict=True):
                rows, columns = scene.extent
                arena = Region(place.x, place.y, columns * place.cell_width, rows * place.cell_height)
                assert place.window.contains_region(arena), screen.level.name
            screen.action_view()
            assert "Solved" not in player.text


HOSTILE = "[/ [b]<&>\x1b[2J\x07\x9b"


@pytest.mark.parametrize("svg", [False, True])
def test_a_packs_text_stays_text(svg):
    tokens = Board.from_rows([["[/", "<&>"], ["\x1b", "."]])
    screen = snapshot(Level(tokens, tokens.swapped((0, 0), (0, 1)), HOSTILE, HOSTILE), svg=svg)
    assert not set(screen) & set("\x1b\x07\x9b")
    assert ("&lt;&amp;&gt;" if svg else "[/ [b]<&>␛[2J") in screen
    if svg:
        assert ElementTree.fromstring(screen).tag.endswith("svg")


def test_wide_labels_are_drawn_aligned():
    labels = ["漢", "🙂", "é", "👩‍🚀", "A", "字"]
    start = naive.shuffled(naive.stacked((3, 2, 1), labels), random.Random(1))
    for size in ((80, 24), (40, 12)):
        # The push puts the line on the right, after every row of labels.
        rows = snapshot(Level(start, start.push("U")), "R", size=size).split("\n")
        walls = [line.partition("┃")[0] for line in rows if "┃" in line]
        assert len(walls) >= 2 and len(set(map(cell_len, walls))) == 1
