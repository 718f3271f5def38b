"""The end of the main way: its pictures, hung together, and the way on to today's."""

from textual.app import ComposeResult

from ....game import campaign
from ....game.catalog import Catalog
from ....game.origins import day, run, way
from ....game.origins.origin import ToList
from ...drawing.palette import Palette
from ...drawing.scene import goal_scene
from ...keys.play import ENDING
from ...widgets.stage import Stage
from ...widgets.status_bar import StatusBar
from ...widgets.text import lines, plain
from ..full import FullScreen


class EndingScreen(FullScreen):
    ACTIONS = ENDING

    def __init__(self, catalog: Catalog) -> None:
        super().__init__()
        levels = [origin.level for origin in way.levels_at(catalog, campaign.MAIN_WAY)]
        # The latest come first, since a small window has no room for all.
        self._won = [level for level in levels[::-1] if level.is_picture and level.moves and catalog.is_won(level)]
        self._tally, self._stage, self._status = catalog.tally(levels), Stage(), StatusBar()
        self._onward = next(iter(day.offers(catalog)), run.offer(catalog))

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
        onward = plain(f"{self.key('ending.leave')} ", "bold accent") + plain(self._onward.name, "bold")
        self._status.show(lines(thanks, plain("There is a new picture every day."), onward))

    def action_onward(self) -> None:
        self.app.navigator.go(self._onward.take())

    def action_leave(self) -> None:
        self.app.navigator.go(ToList())
