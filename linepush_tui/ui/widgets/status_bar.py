"""The lines under the board, centred like the board itself."""

from textual.content import Content
from textual.geometry import Size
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
            grows = self.styles.height is not None and self.styles.height.is_auto
            self.refresh(layout=grows and self._height(self.size.width) != self.size.height)

    def get_content_height(self, container: Size, viewport: Size, width: int) -> int:
        return self._height(width)

    def _height(self, width: int) -> int:
        """The least that its style allows, if the words can be fitted into that."""
        least = int(self.styles.min_height.value) if self.styles.min_height else 1
        return max(least, len(self._rows(width, least)))

    def _rows(self, width: int, height: int) -> list[Content]:
        """Where there are too few rows for each line to begin one, the lines run on if they then fit."""
        said = self._words.split()
        rows = [row for line in said for row in _wrapped(line, width)]
        if len(rows) > height and len(run_on := _wrapped(Content("  ").join(said), width)) <= height:
            return run_on
        return rows

    def render(self) -> Content:
        width, height = self.size
        if not (width and height):
            return Content()
        rows = self._rows(width, height)
        if len(rows) > height:
            rows[height - 1] += " …"
        return lines(*(row.center(width) for row in rows[:height]))


def _wrapped(line: Content, width: int) -> list[Content]:
    return [line] if line.cell_length <= width or not width else [row.rstrip() for row in line.wrap(width)]
