"""The lines under the board: words from the top left and a badge at the bottom right, or a banner for a win."""

from textual.content import Content
from textual.widget import Widget

from .text import lines, spread


class StatusBar(Widget):
    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__(id="status")
        self._shown = Content(), Content(), False

    def show(self, words: Content, badge: Content | None = None, *, banner: bool = False) -> None:
        before, badge = self._shown, badge or Content()
        if not (words.is_same(before[0]) and badge.is_same(before[1]) and banner == before[2]):
            self._shown = words, badge, banner
            self.refresh()

    def render(self) -> Content:
        (words, badge, banner), (width, height) = self._shown, self.size
        if not (width and height):
            return Content()
        rows = [row for line in words.split() for row in _wrapped(line, width)]
        if banner:
            return lines(*(row.center(width) for row in rows[:height]))
        if len(rows) > height:
            rows[height - 1] += " …"
        rows = (rows + [Content()] * height)[:height]
        if rows[-1].cell_length + badge.cell_length >= width:
            badge = badge.split("  ")[0]
        return lines(*rows[:-1], spread(rows[-1], badge, width))


def _wrapped(line: Content, width: int) -> list[Content]:
    return [line] if line.cell_length <= width else [row.rstrip() for row in line.wrap(width)]
