"""What the player sees. The README and the docs show some of these pictures, so those are always current."""

import pytest
from syrupy.extensions.single_file import SingleFileSnapshotExtension, WriteMode

import linepush_tui as lp
from linepush_tui.ui.drawing.theme import Look
from linepush_tui.ui.snapshot import screen_svg

pytestmark = pytest.mark.filterwarnings("ignore:\\s*Can not relate snapshot name")


class Svg(SingleFileSnapshotExtension):
    file_extension = "svg"
    _write_mode = WriteMode.TEXT

    @classmethod
    def get_snapshot_name(cls, *, test_location, index=0):
        """Just the given name, which a Markdown link can spell."""
        return index


TWO_CHAPTERS = (
    "left enter up enter right enter right right enter down enter left enter up enter right enter left down enter "
    "right up"
)
STORIES = {
    "a guided first level": (None, ""),
    "a win with its stars": (None, "left"),
    "the picker with a preview": (None, "left escape down down"),
    "a hint on a picture": (("pictures", "Cottage"), "space space"),
    "the trail of a push on a torn picture": (("torn-3", "Robot"), "right"),
    "a slip on a torn picture": (("torn-3", "Robot"), "right up up"),
    "a lesson that guides a swing": (("rings", "The Swing"), "right"),
    "help with a scramble": (("method", "Ten alone"), "space space space space space space"),
    "the end of a chapter": (None, TWO_CHAPTERS),
    "a ring beside the goals": (("core", "Keep"), "tab"),
    "a ring on a picture": (("pictures", "Smile"), "tab 3 right"),
    "a three that waits to be unwound": (("long", "Right to left"), "3 left left 1 right right 2 left ["),
    "a loss stepped through": (("counting", "Blind alley"), "left e space"),
    "the patterns drawn": (("rings", "The Swing"), "? left down"),
    "the sweeping line": (("core", "Moat"), "v left"),
    "a lost goal and its evidence": (("tight", 1), "left left"),
    "help with a picture of a push": (("starter", 1), "question_mark"),
    "the actions that match a search": (("starter", 1), "ctrl+p l e v"),
    "the settings": (("starter", 1), "t"),
    "the recipe for endless play": (None, "escape g"),
    "moves and a code to share": (("starter", 5), "right c"),
    "a prompt for moves": (("starter", 1), "g"),
    "the ring that can only turn": (("possible", "Mirror ring"), "x i"),
    "a cycle drawn on the board": (("tricks", "A longer ring"), "i tab n"),
    "the dual puzzle": (("colours", "Rainbow"), "right up left i tab tab"),
    "the editors list of levels": (("six", None), "e down"),
    "the editor offering a repair": (("tricks", None), "e enter tab 2 down 1"),
    "a question before work is dropped": (("six", None), "e d q"),
}
TERMINALS = {
    "256 colours": Look(256),
    "16 colours": Look(16),
    "16 colours on light": Look(16, light=True),
    "no colour": Look(0),
    "light": Look(light=True),
    "ascii": Look(16, ascii=True),
}


@pytest.mark.parametrize("size", [(80, 24), (120, 40)], ids=["80x24", "120x40"])
@pytest.mark.parametrize("story", STORIES, ids=lambda story: story.replace(" ", "_"))
def test_shows(snapshot, story, size):
    opening, keys = STORIES[story]
    pack, start = (lp.load_pack(opening[0]), opening[1]) if opening else (None, None)
    name = f"{story.replace(' ', '-')}-{size[0]}x{size[1]}"
    assert lp.snapshot(pack, start=start, keys=keys, size=size, svg=True) == snapshot(extension_class=Svg, name=name)


@pytest.mark.parametrize("terminal", TERMINALS, ids=lambda name: name.replace(" ", "_"))
@pytest.mark.parametrize(("what", "level"), [("tokens", ("core", "Keep")), ("a-picture", ("torn-3", "Robot"))])
async def test_is_readable_in(game, snapshot, terminal, what, level):
    """A public snapshot knows only the best of terminals, so these go through the pilot."""
    async with game(level, look=TERMINALS[terminal]) as player:
        text = await player.press("right")
        assert text.isascii() == TERMINALS[terminal].ascii
        assert screen_svg(player.app) == snapshot(extension_class=Svg, name=f"{what}-in-{terminal.replace(' ', '-')}")
