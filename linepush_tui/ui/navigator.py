"""The one place that decides what opens. Screens load on first use, for a quick start."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, assert_never

from textual.screen import Screen

from ..game.catalog import Catalog, Spot
from ..game.library import without_path
from ..game.play.playthrough import Playthrough
from ..packs import share
from ..packs.level import Pack
from . import requests
from .base_app import BaseApp

if TYPE_CHECKING:
    from ..game.editing.pack_draft import PackDraft
    from ..game.generation.recipe import Recipe


class Navigator:
    def __init__(self, app: BaseApp, catalog: Catalog) -> None:
        self._app, self._catalog = app, catalog
        self._told: set[tuple[str, ...]] = set()

    def first_screen(self, spot: Spot | None) -> Screen[None]:
        """The given level, or the picker; but a first launch leads straight into the tutorial."""
        spot = spot or self._catalog.tutorial()
        return self._level(spot) if spot else self._picker(None)

    def answer(self, request: requests.Request) -> None:
        above = self._app.push_screen
        match request:
            case requests.OpenPicker(last):
                self._show(self._picker(last))
            case requests.OpenCalendar(day):
                from .screens.game.calendar import CalendarScreen

                self._show(CalendarScreen(self._catalog.dailies, day))
            case requests.OpenWarnings():
                from .screens.game.warnings import WarningsScreen

                above(WarningsScreen(*request))
            case requests.PlayLevel(spot):
                self._show(self._level(spot))
            case requests.PlayNeighbour(spot, step, otherwise):
                self._neighbour(spot, step, otherwise)
            case requests.PlayGenerated(recipe):
                self._generate(recipe)
            case requests.EditPack(draft):
                self._edit(draft)
            case requests.EditLevel(draft, number):
                from .screens.editor.level import LevelEditor

                above(LevelEditor(draft, number))
            case requests.TestPlay(level):
                from .screens.game.play import PlayScreen

                above(PlayScreen(Playthrough(level, self._app.store, self._app.background, saved=False)))
            case requests.OpenStudy(play):
                from .screens.game.study import StudyScreen

                above(StudyScreen(play))
            case requests.OpenShare(moves, level):
                from .screens.dialogs.share import ShareScreen

                above(ShareScreen(moves, share.encode(level)))
            case requests.OpenSettings():
                from .screens.dialogs.forms import SettingsScreen

                above(SettingsScreen())
            case requests.OpenRecipe():
                from .screens.dialogs.forms import RecipeScreen

                above(RecipeScreen())
            case requests.OpenHelp():
                from .screens.dialogs.help import HelpScreen

                above(HelpScreen(*request))
            case requests.OpenFinder():
                from .screens.dialogs.finder import Finder

                above(Finder(*request))
            case requests.AskText():
                from .screens.dialogs.prompt import Prompt

                above(Prompt(*request))
            case requests.AskDigit():
                from .screens.dialogs.prompt import DigitQuestion

                above(DigitQuestion(*request))
            case requests.AskChoice(question, answers):
                from .screens.dialogs.prompt import Question

                above(Question(question, *answers))
            case _:
                assert_never(request)

    def _picker(self, last: Spot | None, file: Path | None = None) -> Screen[None]:
        from .screens.game.picker import PickerScreen

        return PickerScreen(self._catalog, last, file)

    def _level(self, spot: Spot, *, fresh: bool = False) -> Screen[None]:
        from .screens.game.play import PlayScreen

        self._catalog.remember(spot)
        self._tell_of_warnings(spot.pack)
        play = Playthrough(spot.level, self._app.store, self._app.background, fresh=fresh)
        return PlayScreen(play, spot, self._catalog)

    def _tell_of_warnings(self, pack: Pack) -> None:
        if not pack.warnings or pack.warnings in self._told:
            return
        from .keys.picker import WARNINGS

        self._told.add(pack.warnings)
        notice = f"Warning: {without_path(pack.warnings[0], pack.path)}"
        if more := len(pack.warnings) - 1:
            notice += f" {self._app.keymap.text(WARNINGS)} in the level list shows this and {more:,} more."
        self._app.call_later(self._app.warn, notice)

    def _show(self, screen: Screen[None]) -> None:
        """Textual keeps the first screen at the bottom of its stack for good; all later ones take turns above it."""
        self._app.background.cancel()
        while len(self._app.screen_stack) > 2:
            self._app.pop_screen()
        if len(self._app.screen_stack) > 1:
            self._app.switch_screen(screen)
        else:
            self._app.push_screen(screen)

    def _neighbour(self, spot: Spot, step: int, otherwise: Callable[[], None]) -> None:
        following = self._catalog.neighbour(spot, step)
        if following is None:
            otherwise()
        elif isinstance(following, Spot):
            self._show(self._level(following))
        else:
            self._generate(following)

    def _generate(self, recipe: Recipe) -> None:
        asked_from = self._app.screen

        def done(spot: Spot) -> None:
            if self._app.screen is asked_from:
                self._show(self._level(spot, fresh=True))

        self._catalog.generate(recipe, done, self._app.warn)

    def _edit(self, draft: PackDraft) -> None:
        def closed() -> None:
            for path in draft.saved_paths:
                self._catalog.library.add(path)
            self._show(self._picker(None, draft.path))

        self._show(self.editor(draft, closed))

    def editor(self, draft: PackDraft, closed: Callable[[], None], level: int | None = None) -> Screen[None]:
        from .screens.editor.pack import PackEditor

        editor = PackEditor(draft, closed, level or 0)
        if level is not None:
            self._app.call_later(editor.action_open)
        return editor
