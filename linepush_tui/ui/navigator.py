"""Moving between the picker, the levels and the editor. Screens load on first use, for a quick start."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

from textual.screen import Screen

from ..engine.errors import LinepushError
from ..game import catalog, jobs
from ..game.catalog import Spot
from ..game.saved import SavedSession
from ..game.worker import Listeners
from ..packs import locate
from ..packs.level import Level
from ..packs.locate import Shelf
from .shell import Shell

if TYPE_CHECKING:
    from ..game.recipe import Recipe
    from ..game.workbench import Workbench


class Navigator:
    def __init__(self, shell: Shell, given: Shelf | None) -> None:
        """With no shelf given, the library is on offer."""
        self._shell, self._given = shell, given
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
        spot = catalog.left_off(self._shell.store, self.shelf.packs)
        on_shelf = spot and any(pack is spot.pack for pack in self.shelf.packs)
        return spot if on_shelf or not self._given else None

    def first_screen(self, spot: Spot | None) -> Screen[None]:
        """The given level, or the picker; but a first launch leads straight into the tutorial."""
        if not (spot or self._given or self._shell.store.setting("last")):
            spot = Spot(locate.load_pack(locate.pack_files(locate.SHIPPED)[0]), 0)
        return self._level(spot) if spot else self._picker(None)

    def pick(self, last: Spot | None = None) -> None:
        self._show(self._picker(last))

    def play(self, spot: Spot) -> None:
        self._show(self._level(spot))

    def _picker(self, last: Spot | None) -> Screen[None]:
        from .screens.picker import PickerScreen

        return PickerScreen(self, last)

    def _level(self, spot: Spot) -> Screen[None]:
        from .screens.play import PlayScreen

        catalog.remember(self._shell.store, spot)
        return PlayScreen(spot, SavedSession(spot.level, self._shell.store), self)

    def _show(self, screen: Screen[None]) -> None:
        """Textual keeps the first screen at the bottom of its stack for good; all later ones take turns above it."""
        self._shell.judge.cancel()
        self._shell.solver.cancel()
        while len(self._shell.screen_stack) > 2:
            self._shell.pop_screen()
        if len(self._shell.screen_stack) > 1:
            self._shell.switch_screen(screen)
        else:
            self._shell.push_screen(screen)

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
        asked_from = self._shell.screen

        def done(level: Level) -> None:
            if self._shell.screen is asked_from:
                self._endless = None if recipe.name else (level, recipe)
                self.play(Spot.alone(level, "Daily" if recipe.name else "Endless"))

        self._shell.solver.submit(jobs.new_level, (recipe,), Listeners(done, self._shell.warn))

    def edit(self, bench: Workbench) -> None:
        def closed() -> None:
            try:
                if bench.exists:
                    self.add(locate.load_shelf(bench.path))
            except LinepushError as error:
                self._shell.warn(str(error))
            self.pick()

        self._show(self.editor(bench, closed))

    def editor(self, bench: Workbench, closed: Callable[[], None], level: int | None = None) -> Screen[None]:
        from .screens.pack_editor import PackEditor

        editor = PackEditor(bench, closed, level or 0)
        if level is not None:
            self._shell.call_later(editor.action_open)
        return editor
