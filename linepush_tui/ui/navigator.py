"""Moving between the picker, the levels and the editor. Screens load on first use, for a quick start."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from textual.screen import Screen

from ..engine.errors import LinepushError
from ..game import catalog
from ..game.background import jobs
from ..game.background.worker import Listeners
from ..game.catalog import Spot
from ..game.play.saved_history import SavedHistory
from ..packs import locate
from ..packs.level import Level
from ..packs.locate import Shelf
from .base_app import BaseApp

if TYPE_CHECKING:
    from ..game.editing.pack_draft import Workbench
    from ..game.generation.recipe import Recipe


class Navigator:
    def __init__(self, app: BaseApp, given: Shelf | None) -> None:
        """With no shelf given, the library is on offer."""
        self._app, self._given = app, given
        self._endless: tuple[Level, Recipe] | None = None

    @cached_property
    def shelf(self) -> Shelf:
        return self._given or catalog.library()

    def add(self, more: Shelf) -> Shelf:
        """Put packs on the shelf, in place of earlier readings of the same files."""
        fresh = {pack.path.resolve(): pack for pack in more.packs if pack.path}
        kept = [fresh.pop(pack.path.resolve(), pack) if pack.path else pack for pack in self.shelf.packs]
        self.shelf = Shelf([*kept, *fresh.values()], list(dict.fromkeys(self.shelf.errors + more.errors)))
        return self.shelf

    def left_off(self) -> Spot | None:
        spot = catalog.left_off(self._app.store, self.shelf.packs)
        on_shelf = spot and any(pack is spot.pack for pack in self.shelf.packs)
        return spot if on_shelf or not self._given else None

    def first_screen(self, spot: Spot | None) -> Screen[None]:
        """The given level, or the picker; but a first launch leads straight into the tutorial."""
        if not (spot or self._given or self._app.store.setting("last")):
            spot = Spot(locate.load_pack(locate.pack_files(locate.SHIPPED)[0]), 0)
        return self._level(spot) if spot else self._picker(None)

    def pick(self, last: Spot | None = None) -> None:
        self._show(self._picker(last))

    def play(self, spot: Spot) -> None:
        self._show(self._level(spot))

    def _picker(self, last: Spot | None) -> Screen[None]:
        from .screens.game.picker import PickerScreen

        return PickerScreen(self, last)

    def _level(self, spot: Spot) -> Screen[None]:
        from .screens.game.play import PlayScreen

        catalog.remember(self._app.store, spot)
        return PlayScreen(spot, SavedHistory(spot.level, self._app.store), self)

    def _show(self, screen: Screen[None]) -> None:
        """Textual keeps the first screen at the bottom of its stack for good; all later ones take turns above it."""
        self._app.judge.cancel()
        self._app.solver.cancel()
        while len(self._app.screen_stack) > 2:
            self._app.pop_screen()
        if len(self._app.screen_stack) > 1:
            self._app.switch_screen(screen)
        else:
            self._app.push_screen(screen)

    def turn(self, spot: Spot, step: int) -> bool:
        """Open the next (1) or the previous (-1) level, and say whether there was one."""
        if step > 0 and self._endless and self._endless[0] is spot.level:
            self.generate(self._endless[1].reseeded())
        elif following := catalog.neighbour(self.shelf.packs, spot, step):
            self.play(following)
        else:
            return False
        return True

    def generate(self, recipe: Recipe) -> None:
        asked_from = self._app.screen

        def done(level: Level) -> None:
            if self._app.screen is asked_from:
                self._endless = None if recipe.name else (level, recipe)
                self.play(Spot.alone(level, "Daily" if recipe.name else "Endless"))

        self._app.solver.submit(jobs.new_level, (recipe,), Listeners(done, self._app.warn))

    def edit(self, bench: Workbench) -> None:
        def closed() -> None:
            try:
                if bench.exists:
                    self.add(locate.load_shelf(bench.path))
            except LinepushError as error:
                self._app.warn(str(error))
            self.pick()

        self._show(self.editor(bench, closed))

    def editor(self, bench: Workbench, closed: Callable[[], None], level: int | None = None) -> Screen[None]:
        from .screens.editor.pack import PackEditor

        editor = PackEditor(bench, closed, level or 0)
        if level is not None:
            self._app.call_later(editor.action_open)
        return editor
