"""A level at a glance, beside a list."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.content import Content
from textual.widget import Widget

from ...packs.level import Level
from ..drawing.palette import Palette
from ..drawing.scene import goal_scene, scene_of
from ..drawing.theme import Look
from .stage import Stage
from .text import Text


class Preview(Widget):
    def __init__(self) -> None:
        super().__init__()
        self._stage, self._words = Stage(), Text(id="about")

    def compose(self) -> ComposeResult:
        yield self._stage
        yield self._words

    def show(self, look: Look, level: Level | None, words: Content, won: Sequence[Level] = ()) -> None:
        """The pictures that have been `won` hang in place of the level."""
        scenes = []
        if level:
            palette = Palette(level, look)
            scenes = [scene_of(level.start, palette, "Start"), goal_scene(level, palette)]
        self._stage.display = bool(level)
        self._stage.show(look, scenes, pictures=[goal_scene(each, Palette(each, look)) for each in won])
        self._words.set_class(not level, "-alone")
        self._words.show(words)
