"""Screens that are a short list of choices: the settings, and the generator's recipe."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import ClassVar, NamedTuple

from textual.app import ComposeResult

from ....engine.text import clipped
from ....game.catalog import Catalog
from ....game.generation.recipe import DIFFICULTIES, GENRES, MAX_COLORS, SIZES, Recipe, new_seed
from ....game.origins import endless, run
from ...keys.action import Action
from ...keys.common import QUIT
from ...keys.dialogs import FORM
from ...widgets.row_list import Row
from ...widgets.text import Text, plain
from ..base import BaseScreen
from ..listing import ListScreen
from .box import BoxScreen
from .prompt import Prompt


class Field(NamedTuple):
    setting: str
    label: str
    values: tuple[str, ...]
    """The first is the default; a field with none is typed."""
    about: str


class FormScreen(BoxScreen, ListScreen, inherit_bindings=False):
    """Each field is a saved setting, unless `value` and `set` say otherwise."""

    ACTIONS = FORM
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

    def applies(self, field: Field) -> bool:
        """Whether the field matters, given the others."""
        return True

    def about(self, field: Field) -> str:
        return field.about

    def row(self, index: int) -> Row:
        field = self.FIELDS[index]
        if not self.applies(field):
            return plain(field.label, "muted"), plain("not used  ", "muted")
        return plain(field.label), plain(f"◂ {clipped(self.value(field), 16) or 'random'} ▸", "bold")

    def draw(self) -> None:
        self.rows.show(len(self.FIELDS))
        self._about.show(plain(self.about(self.FIELDS[self.rows.index]), "muted"))

    def set(self, field: Field, text: str) -> None:
        self.app.store.set(field.setting, text.strip())

    def action_change(self, step: int) -> None:
        field = self.FIELDS[self.rows.index]
        if not self.applies(field):
            return
        if field.values:
            self.set(field, field.values[(field.values.index(self.value(field)) + step) % len(field.values)])
            self.redraw()
        else:
            self.app.push_screen(Prompt(field.label, partial(self.set, field), self.value(field), field.about))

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
        Field(
            "animation",
            "Animation",
            ("auto", "off", "on"),
            "Sliding tokens and a win's light. Auto is on, except over SSH.",
        ),
        Field("letters", "Letters", ("auto", "on"), "On the tokens. Auto leaves them out where colours are enough."),
        Field(
            "counts",
            "Counts",
            ("auto", "off", "on"),
            "Each line's tokens. Auto shows them where a level is about counting.",
        ),
    )

    def set(self, field: Field, text: str) -> None:
        super().set(field, text)
        self.app.apply_theme()
        if isinstance(behind := self.app.screen_stack[-2], BaseScreen):
            behind.redraw()


class _Genre(NamedTuple):
    about: str
    unused: tuple[str, ...] = ()
    """The labels of the fields that it takes no notice of."""
    difficulty: str = "Measured by the length of the shortest solution."


_PICTURES = "pictures"
_GENRES = {
    _PICTURES: _Genre(
        "A run of your pictures, torn ever further. The third slip or hint ends it.",
        ("Size", "Colours", "Difficulty", "Seed"),
    ),
    "permutation": _Genre("Reorder the tokens of a board."),
    "compaction": _Genre("Pack scattered tokens into a box.", ("Colours",)),
    "scatter": _Genre("Gather scattered colours into a goal."),
    "scramble": _Genre(
        "Numbered tokens, fully shuffled. Put them in order by turning rings.",
        ("Size", "Colours"),
        "Chooses the board's shape: a harder one is larger.",
    ),
    "turns": _Genre(
        "Find the few ring turns that solve a board.",
        difficulty="Two turns for easy, three for medium, and four or five for hard.",
    ),
}


class RecipeScreen(FormScreen):
    HEADING = "Endless play"
    FIELDS = (
        Field("recipe kind", "Puzzles", (_PICTURES, *GENRES), ""),
        Field("recipe size", "Size", tuple(SIZES), f"The goal is {', '.join(SIZES.values())}."),
        Field(
            "recipe colors",
            "Colours",
            (*map(str, range(3, MAX_COLORS + 1)), "numbers", "2"),
            "How many colours the tokens have, or a number on each.",
        ),
        Field("recipe difficulty", "Difficulty", DIFFICULTIES, ""),
        Field("recipe seed", "Seed", (), "The same seed gives the same level. Leave it empty for a new one."),
    )

    def __init__(self, catalog: Catalog) -> None:
        super().__init__()
        self._catalog = catalog

    @property
    def _genre(self) -> _Genre:
        return _GENRES[self.value(self.FIELDS[0])]

    def applies(self, field: Field) -> bool:
        return field.label not in self._genre.unused

    def about(self, field: Field) -> str:
        if not self.applies(field):
            return "These puzzles take no notice of it."
        return {"Puzzles": self._genre.about, "Difficulty": self._genre.difficulty}.get(field.label, field.about)

    def action_accept(self) -> None:
        genre, size, colors, difficulty, seed = map(self.value, self.FIELDS)
        if not self.is_active:
            return
        self.action_leave()
        if genre == _PICTURES:
            self.app.navigator.go(run.carry_on(self._catalog))
        else:
            seed = seed or new_seed(self.app.world.chance)
            recipe = Recipe(genre, size, int(colors) if colors.isdigit() else 0, difficulty, seed)
            self.app.navigator.go(endless.generate(recipe))
