"""What the editor draws, and that its keys reach its model."""

from linepush_tui import load_pack
from linepush_tui.game.editing.pack_draft import PackDraft
from linepush_tui.ui.widgets.stage import Stage
from tests.naive import DATA, board

PACK = "title = '[/ Mine'\n[[level]]\nname = '[b]Only'\nstart = 'A.B'\ngoal = 'BA'\n"


async def test_a_level_is_painted_mended_solved_tested_and_saved(game, tmp_path):
    path = tmp_path / "new.toml"
    async with game(draft=PackDraft.open(str(path))) as player:
        text = await player.press("enter A down B right C right D tab = up left left B down A")
        assert "Impossible" in text and "f mend" in text
        assert "Solvable" in await player.press("f") and "the board is the goal" not in player.text
        assert "(shortest)" in await player.press("tab z v")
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
