"""Going from one main screen to another. Screens load on first use, for a quick start."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from textual.screen import Screen

from ..game.background.worker import Listeners
from ..game.catalog import Catalog
from ..game.library import without_path
from ..game.origins.origin import Destination, Opening, Origin, Request, ToAlbum, ToEnding, ToList, at_once, fetch
from ..game.routes.resuming import open_level, tutorial
from ..packs.level import Pack
from .base_app import BaseApp
from .keys.picker import WARNINGS

if TYPE_CHECKING:
    from ..game.editing.pack_draft import PackDraft


class Navigator:
    def __init__(self, app: BaseApp, catalog: Catalog, generated: Callable[[], object]) -> None:
        """`generated` is called when the wait for a generated level is over."""
        self._generated = generated
        self.is_generating = False
        self._app, self._catalog = app, catalog
        self._told: set[tuple[str, ...]] = set()
        self._left_first_screen = False
        self._editing: PackDraft | None = None

    @property
    def open_screens(self) -> Sequence[Screen[Any]]:
        """Those that the player can go back to. Textual keeps the first screen on its stack even once it is left."""
        return self._app.screen_stack[self._left_first_screen :]

    def first_level(self, first: Opening | None) -> Origin | None:
        """The given level, or none for the list; but a first launch leads straight into the tutorial."""
        return at_once(first(self._catalog)) if first else tutorial(self._catalog)

    def first_screen(self, origin: Origin | None) -> Screen[None]:
        return self._level(origin) if origin else self._picker(None)

    def go(self, destination: Destination, came_from: Origin | None = None) -> None:
        """The list opens on the level that the player `came_from`."""
        match destination:
            case Origin():
                self._show(self._level(destination))
            case Request():
                self._fetch(destination)
            case ToList():
                self._show(self._picker(came_from))
            case ToAlbum(day):
                from .screens.game.album import AlbumScreen

                self._show(AlbumScreen(self._catalog, day))
            case ToEnding():
                from .screens.game.ending import EndingScreen

                self._show(EndingScreen(self._catalog))

    def _picker(self, last: Origin | None, file: Path | None = None) -> Screen[None]:
        from .screens.game.picker import PickerScreen

        return PickerScreen(self._catalog, last, file)

    def _level(self, origin: Origin) -> Screen[None]:
        from .screens.game.play import PlayScreen

        if origin.pack:
            self._tell_of_warnings(origin.pack)
        return PlayScreen(open_level(self._catalog, origin), origin, self._catalog)

    def _tell_of_warnings(self, pack: Pack) -> None:
        if not pack.warnings or pack.warnings in self._told:
            return
        self._told.add(pack.warnings)
        notice = f"Warning: {without_path(pack.warnings[0], pack.path)}"
        if more := len(pack.warnings) - 1:
            notice += f" {self._app.keymap.text(WARNINGS)} in the level list shows this and {more:,} more."
        self._app.call_later(self._app.warn, notice)

    def _show(self, screen: Screen[None]) -> None:
        """Textual keeps the first screen at the bottom of its stack for good; each later one replaces the last."""
        self._left_first_screen = True
        self._list_saved_packs()
        self._app.world.change_screen()
        while len(self._app.screen_stack) > 2:
            self._app.pop_screen()
        if len(self._app.screen_stack) > 1:
            self._app.switch_screen(screen)
        else:
            self._app.push_screen(screen)

    def _fetch(self, request: Request) -> None:
        asked_from = self._app.screen

        def ended() -> None:
            self.is_generating = False
            self._app.call_later(self._generated)

        def done(origin: Origin) -> None:
            if self._app.screen is asked_from:
                self._show(self._level(origin))
            ended()

        def failed(message: str) -> None:
            self._app.warn(message)
            ended()

        self.is_generating = True
        fetch(request, self._app.world.solver, Listeners(done, failed, cancelled=ended))

    def edit(self, draft: PackDraft) -> None:
        def closed() -> None:
            self._list_saved_packs()
            self._show(self._picker(None, draft.path))

        self._show(self.editor(draft, closed))
        self._editing = draft

    def _list_saved_packs(self) -> None:
        """However the editor is left, what it saved joins the level list."""
        draft, self._editing = self._editing, None
        for path in draft.saved_paths if draft else ():
            self._catalog.library.add(path)

    def editor(self, draft: PackDraft, closed: Callable[[], None], level: int | None = None) -> Screen[None]:
        from .screens.editor.pack import PackEditor

        editor = PackEditor(draft, closed, level or 0)
        if level is not None:
            self._app.call_next(editor.action_open)
        return editor
