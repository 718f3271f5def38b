"""The lines under the board, centred like the board itself."""

from textual.content import Content
from textual.widget import Widget

from .text import lines


class StatusBar(Widget):
    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__(id="status")
        self._words = Content()

    def show(self, words: Content) -> None:
        if not words.is_same(self._words):
            self._words = words
            self.refresh()

    def render(self) -> Content:
        width, height = self.size
        if not (width and height):
            return Content()
        rows = [row for line in self._words.split() for row in _wrapped(line, width)]
        if len(rows) > height:
            rows[height - 1] += " …"
        return lines(*(row.center(width) for row in rows[:height]))


def _wrapped(line: Content, width: int) -> list[Content]:
    return [line] if line.cell_length <= width else [row.rstrip() for row in line.wrap(width)]
