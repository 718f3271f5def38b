"""What the editor draws, and that its keys reach its model."""

from textual import events

from linepush_tui import load_pack
from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.theory.shape import Shape
from linepush_tui.ui.widgets.stage import Stage
from tests.images import FOX, saved, sprite
from tests.naive import DATA, board

PACK = "title = '[/ Mine'\n[[level]]\nname = '[b]Only'\nstart = 'A.B'\ngoal = 'BA'\n"


async def test_a_level_is_painted_mended_solved_tested_and_saved(game, tmp_path):
    path = tmp_path / "new.toml"
    async with game(draft=PackDraft.open(str(path))) as player:
        text = await player.press("enter A down B right C right D tab = up left left B down A")
        assert "Impossible" in text and "f mend" in text
        assert "Solvable" in await player.press("f") and "the board is the goal" not in player.text
        assert "(shortest)" in await player.press("tab z enter v")
        await player.press("t")
        assert "Pushes 0" in player.text
        await player.press("escape c")
        await player.answer("teal")
        await player.press("r")
        await player.answer("[/ Mine")
        await player.press("s")
    (level,) = load_pack(path).levels
    assert (level.name, level.goal, level.colors) == ("[/ Mine", board("B../ACD"), {"A": "#008080"})
    assert level.shortest and level.par > 0


async def test_the_mouse_paints_and_a_box_can_be_the_goal(game, tmp_path):
    async with game(draft=(draft := PackDraft.open(str(tmp_path / "new.toml"))), edit_level=0) as player:
        place = player.screen.query_one(Stage).placements()[0]
        await player.pilot.click(Stage, (place.x + 2 * place.cell_width + 1, place.y + 1))
        await player.pilot.click(Stage, (place.x + 1, place.y + place.cell_height + 1), button=3)
        await player.press("b enter p left")
        assert (draft.level(0).start, str(draft.level(0).goal)) == (board("YB/BR"), "2x2")
        await player.press("u u u u")
        assert not draft.unsaved


async def test_the_editor_asks_before_it_drops_or_overwrites_work(game, tmp_path):
    path = tmp_path / "copy.toml"
    path.write_bytes((DATA / "pack-1.toml").read_bytes())
    async with game(draft=PackDraft.open(str(path))) as player:
        assert "unsaved changes" in await player.press("c shift+down a up up d q")
        path.write_text(PACK)
        assert "changed by something else" in await player.press("s")
        await player.press("escape")
        assert path.read_text() == PACK and player.app.is_running
        await player.press("s o")
    assert [level.name for level in load_pack(path).levels] == ["First turn", "First turn (copy)", "Level 4"]


async def test_work_left_behind_is_offered_before_a_level_opens(game, tmp_path):
    (path := tmp_path / "mine.toml").write_text(PACK)
    async with game(draft=PackDraft.open(str(path))) as player:
        await player.press("a")
    async with game(draft=PackDraft.open(str(path)), edit_level=0) as player:
        assert 'Unsaved work on "[/ Mine"' in await player.wait_for("restore it")
        text = await player.press("r")
        assert "Level 2" in text and "● unsaved" in text and "The level's name" not in text
        await player.press("q d")
    assert not PackDraft.open(str(path)).left_work


async def test_every_warning_can_be_read_and_a_failed_save_is_only_a_message(game, tmp_path):
    (path := tmp_path / "mine.toml").write_text("[[level]]\nnmae = 'x'\nstart = 'A.B'\ngoal = 'AB'\n" * 15)
    async with game(draft=(draft := PackDraft.open(str(path)))) as player:
        assert f"{len(draft.warnings)} warnings (press !)" in await player.press("enter")
        assert "Level 1:" in await player.press("exclamation_mark")
        assert f"{len(draft.warnings)}. " in await player.press("end")
        await player.press("escape w")
        await player.answer(f"{path}/inside")
        await player.wait_for("Not saved.")


async def test_a_capital_that_may_come_from_caps_lock_paints_and_says_so(game):
    async with game(draft=(draft := PackDraft.open(None)), edit_level=0) as player:
        assert "Caps Lock" not in await player.press("B")
        assert "For the key s, turn Caps Lock off" in await player.press("S")
        assert draft.level(0).start == board("S../BBR") and not draft.exists
        assert "Caps Lock" not in await player.press("right")


async def test_the_finder_resizes_as_its_row_says_and_sentences_follow_remapped_keys(game, home):
    home.mkdir(exist_ok=True)
    (home / "keys.toml").write_text('editor.pushing = "g"\neditor.next-brush = "m"\n')
    async with game(draft=PackDraft.open(None), edit_level=0, still=False) as player:
        assert "[ m or A-Z" in player.text
        await player.press("ctrl+p n a r r enter")
        await player.wait_for("Start 2x2")
        assert "Start 3x3" in await player.press("plus greater_than_sign")
        assert "Arrows push; g moves" in await player.press("g")


PICTURE = "..RRRR../.RRYYRR./RRYBBYRR/RYBGGBYR/RYBGGBYR/RRYBBYRR/.RRYYRR./..RRRR.."


async def test_an_8x8_picture_is_typed_row_by_row_or_mirrored_from_a_quarter_or_pasted(game):
    def typed(rows):
        return "i " + " enter ".join(" ".join(row).replace(".", "full_stop") for row in rows) + " escape"

    rows = PICTURE.split("/")
    quarter = typed(row[:4] for row in rows[:4]) + " greater_than_sign" * 4 + " plus" * 4 + " m l m t"
    for keys, count in ((typed(rows), 73), (quarter, 33)):
        async with game(draft=(draft := PackDraft.in_memory()), edit_level=0) as player:
            assert "Start 8x8" in await player.press(keys) and len(keys.split()) == count
            assert draft.level(0).start == board(PICTURE)
    async with game(draft=(draft := PackDraft.in_memory()), edit_level=0) as player:
        player.app.post_message(events.Paste("\r".join(rows)))
        await player.wait_for("Start 8x8")
        assert draft.level(0).start == board(PICTURE)


async def test_while_typing_no_letter_is_a_command(game):
    async with game(draft=(draft := PackDraft.in_memory()), edit_level=0) as player:
        assert "next row" in await player.press("i q s u z backspace")
        assert "Brush" in await player.press("escape") and draft.level(0).start == board("qsu/BBR")


async def test_a_drag_is_undone_by_one_key(game):
    async with game(draft=(draft := PackDraft.in_memory()), edit_level=0) as player:
        stage = player.screen.query_one(Stage)
        place = stage.placements()[0]
        await player.pilot.mouse_down(Stage, (place.x + 1, place.y + 1))
        for column in (1, 2):
            x, y = place.x + column * place.cell_width + 1, place.y + 1
            stage.post_message(events.MouseMove(stage, x, y, 0, 0, 1, False, False, False))
        await player.press()
        assert draft.level(0).start == board("BBB/BBR")
        await player.press("u")
        assert not draft.unsaved


async def test_z_asks_for_a_distance_and_a_kind_and_the_figures_follow(game):
    async with game(draft=(draft := PackDraft.in_memory()), edit_level=0, still=False) as player:
        assert "scattered" in await player.press("z 1 2 left down right")
        await player.press("enter")
        text = await player.wait_for("Shortest 11 pushes, in ")
        assert "Par 11 (shortest)" in text and not Shape.of(draft.level(0).start).is_compact


async def test_one_form_sets_the_details_of_the_level_and_of_the_pack(game):
    async with game(draft=(draft := PackDraft.in_memory()), edit_level=0) as player:
        await player.press("e down down down down down right down down left down down enter")
        assert "whole number" in await player.answer("few")
        await player.answer("3")
        await player.press("end up enter")
        await player.answer("[/ A. Model")
        assert "Par 3 turns" in await player.press("escape")
    assert draft.level(0).rings and draft.level(0).guide and draft.contents.author == "[/ A. Model"


async def test_the_last_detail_can_be_seen_in_the_smallest_terminal(game):
    async with game(draft=PackDraft.in_memory(), size=(40, 12)) as player:
        text = await player.press("e end")
        assert "Pack's description" in text and "A sentence or two" in text


async def test_a_goal_is_offered_a_start_and_a_dropped_image_is_torn_with_its_measures(game, tmp_path):
    (path := tmp_path / "goals.toml").write_text(f"[[level]]\ngoal = '''\n{FOX}'''\n")
    async with game(draft=(draft := PackDraft.open(str(path)))) as player:
        assert "no start" in player.text and "o tear" in player.text
        assert "Press o to tear the goal" in await player.press("enter")
        assert "torn" in await player.press("z 9")
        assert "Tear: excess" in await player.press("2 enter o") and draft.level(0).par == 2
        assert "o tear" not in await player.press("escape")
        player.app.post_message(events.Paste(str(saved(sprite(), tmp_path / "fox.png"))))
        await player.wait_for("Fox  Par 5")
