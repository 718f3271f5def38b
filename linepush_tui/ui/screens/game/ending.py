"""The end of the main way: every picture that the player has won, hung together."""

from textual.app import ComposeResult

from ....game.catalog import Catalog
from ....game.spots import Tally
from ...drawing.palette import Palette
from ...drawing.scene import goal_scene
from ...keys.play import ENDING
from ...widgets.stage import Stage
from ...widgets.status_bar import StatusBar
from ...widgets.text import lines, plain
from ..full import FullScreen


class EndingScreen(FullScreen):
    ACTIONS = ENDING

    def __init__(self, catalog: Catalog, tally: Tally) -> None:
        super().__init__()
        self._won = catalog.pictures(spot for chapter in catalog.chapters() for spot in chapter.spots)
        self._tally, self._stage, self._status = tally, Stage(), StatusBar()

    def body(self) -> ComposeResult:
        yield self._stage
        yield self._status

    def on_mount(self) -> None:
        if self.app.animated:
            self.call_after_refresh(self._stage.celebrate, grand=True)

    def draw(self) -> None:
        look, tally = self.app.look, self._tally
        self.title_bar.show(plain("The end", "bold"), right=plain(f"★ {tally.stars} of {tally.possible}", "warn"))
        self._stage.show(look, [], pictures=[goal_scene(level, Palette(level, look)) for level in self._won])
        thanks = plain("You put all this together. Thank you for playing!", "bold good")
        self._status.show(lines(plain(""), thanks, plain("There is a new level every day, and side paths to explore.")))

    def action_leave(self) -> None:
        self.app.navigator.open_picker()
