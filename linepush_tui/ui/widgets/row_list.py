"""A list that draws only its visible rows, so that ten thousand cost no more than ten."""

from collections.abc import Callable
from dataclasses import dataclass

from textual import events
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from .text import lines, plain, spread

Row = tuple[Content, Content]


class RowList(Widget):
    ALLOW_SELECT = False

    @dataclass
    class Scrolled(Message):
        rows: int

    @dataclass
    class Clicked(Message):
        again: bool
        """The row was the chosen one already."""

    def __init__(self, row: Callable[[int], Row]) -> None:
        super().__init__()
        self._row = row
        self._top = self._count = self.index = 0

    def show(self, count: int, index: int | None = None) -> None:
        self._count = count
        self.index = max(0, min(self.index if index is None else index, count - 1))
        self.refresh()

    def move(self, rows: int) -> None:
        self.show(self._count, self.index + rows)

    def render(self) -> Content:
        width, height = self.size
        margin = min(2, height // 3)
        self._top = max(min(self._top, self.index - margin), self.index + margin - height + 1)
        self._top = max(0, min(self._top, self._count - height))
        shown = []
        for index in range(self._top, min(self._count, self._top + height)):
            left, right = self._row(index)
            more = "▴" if index == self._top > 0 else "▾" if self._count > index + 1 == self._top + height else " "
            line = spread(" " + left, right + " ", width - 1)
            shown.append(
                (plain(line.plain, "bold reverse accent") if index == self.index else line) + plain(more, "muted")
            )
        return lines(*shown)

    def on_click(self, event: events.Click) -> None:
        offset = event.get_content_offset(self)
        if offset is not None and (index := self._top + offset.y) < self._count:
            again = index == self.index
            self.show(self._count, index)
            self.post_message(self.Clicked(again))

    def on_mouse_scroll_down(self) -> None:
        self.post_message(self.Scrolled(1))

    def on_mouse_scroll_up(self) -> None:
        self.post_message(self.Scrolled(-1))
