"""Screens that are a short list of choices: the settings, and the generator's recipe."""

from __future__ import annotations

from collections.abc import Sequence
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult

from ....engine.text import clipped
from ....game.generation.recipe import DIFFICULTIES, KINDS, MAX_COLORS, SIZES, Recipe, new_seed
from ...keys.action import Action, bindings
from ...keys.common import QUIT
from ...keys.dialogs import FORM
from ...requests import PlayGenerated
from ...widgets.row_list import Row
from ...widgets.text import Text, plain
from ..base import BaseScreen
from ..listing import ListScreen
from .box import BoxScreen


class Field(NamedTuple):
    setting: str
    label: str
    values: tuple[str, ...]
    """The first is the default; a field with none is typed."""
    about: str


class FormScreen(BoxScreen, ListScreen, inherit_bindings=False):
    """Each field is a saved setting."""

    ACTIONS = FORM
    BINDINGS = bindings([*FORM, QUIT])
    FIELDS: ClassVar[tuple[Field, ...]]

    def __init__(self) -> None:
        super().__init__()
        self._about = Text(id="field-about")

    def body(self) -> ComposeResult:
        self.rows.styles.height = len(self.FIELDS)
        yield self.rows
        yield self._about

    def constant_actions(self) -> Sequence[Action]:
        return [QUIT]

    def value(self, field: Field) -> str:
        value = self.app.store.setting(field.setting)
        return value if value in field.values or not field.values else field.values[0]

    def row(self, index: int) -> Row:
        field = self.FIELDS[index]
        return plain(field.label), plain(f"◂ {clipped(self.value(field), 16) or 'random'} ▸", "bold")

    def draw(self) -> None:
        self.rows.show(len(self.FIELDS))
        self._about.show(plain(self.FIELDS[self.rows.index].about, "muted"))

    def action_change(self, step: int) -> None:
        field, store = self.FIELDS[self.rows.index], self.app.store
        if field.values:
            store.set(
                field.setting,
                field.values[(field.values.index(self.value(field)) + step) % len(field.values)],
            )
            self.app.apply_theme()
            for screen in self.app.screen_stack[-2:]:  # the screen behind shows the change at once
                if isinstance(screen, BaseScreen):
                    screen.redraw()
        else:
            self.ask(
                field.label,
                lambda text: store.set(field.setting, text.strip()),
                self.value(field),
                field.about,
            )

    def action_accept(self) -> None:
        self.action_leave()

    def on_row_list_clicked(self) -> None:
        self.action_change(1)


class SettingsScreen(FormScreen):
    HEADING = "Settings"
    FIELDS = (
        Field(
            "view",
            "View",
            ("tilt", "sweep"),
            "Tilt: tokens fall towards the line. Sweep: the line shoves them.",
        ),
        Field("theme", "Theme", ("auto", "dark", "light"), "Auto is dark unless the terminal says it is light."),
        Field("animation", "Animation", ("on", "off"), "Whether tokens slide or jump."),
    )


class RecipeScreen(FormScreen):
    HEADING = "Endless play"
    FIELDS = (
        Field("recipe kind", "Kind", KINDS, "Reorder a board, pack a box, or gather scattered colours."),
        Field("recipe size", "Size", tuple(SIZES), f"The goal is {', '.join(SIZES.values())}."),
        Field(
            "recipe colors",
            "Colours",
            (*map(str, range(3, MAX_COLORS + 1)), "numbers", "2"),
            "Boxes ignore this.",
        ),
        Field(
            "recipe difficulty",
            "Difficulty",
            DIFFICULTIES,
            "Measured by the length of the shortest solution.",
        ),
        Field("recipe seed", "Seed", (), "The same seed gives the same level. Leave it empty for a new one."),
    )

    def action_accept(self) -> None:
        kind, size, colors, difficulty, seed = map(self.value, self.FIELDS)
        if self.is_active:
            self.action_leave()
            seed = seed or new_seed()
            self.request(PlayGenerated(Recipe(kind, size, int(colors) if colors.isdigit() else 0, difficulty, seed)))
