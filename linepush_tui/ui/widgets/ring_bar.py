"""The goal's rings in one line under the board, with two buttons that turn the chosen one."""

from collections.abc import Sequence
from typing import NamedTuple

from textual import events
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from .text import plain


class RingTab(NamedTuple):
    name: str
    short: str
    """What stands for it while another is chosen."""
    marks: str
    """Whether it holds a placed token."""
    muted: bool
    """The method is done with it, or does without it."""


class RingBar(Widget):
    ALLOW_SELECT = False
    DEFAULT_CSS = "RingBar { height: 1; text-wrap: nowrap; text-overflow: clip; }"

    class Stepped(Message):
        """The ring this many places from the chosen one was asked for."""

        def __init__(self, rings: int) -> None:
            super().__init__()
            self.rings = rings

    class Turned(Message):
        def __init__(self, by: int) -> None:
            super().__init__()
            self.by = by

    def __init__(self) -> None:
        super().__init__()
        self._rings: Sequence[RingTab] = ()
        self._chosen, self._legend = 0, ""

    def show(self, rings: Sequence[RingTab], chosen: int, legend: str) -> None:
        if (rings, chosen, legend) != (self._rings, self._chosen, self._legend):
            self._rings, self._chosen, self._legend = rings, chosen, legend
            self.refresh()

    def _parts(self) -> list[tuple[Content, Message | None]]:
        """The pieces of the line, each with what a click on it says. The rings furthest from the chosen give way."""
        parts: list[tuple[Content, Message | None]] = []
        for number, ring in enumerate(self._rings):
            if number == self._chosen:
                tab = plain(f" {ring.name} ", "bold reverse accent") + plain(ring.marks, "warn")
            else:
                tab = plain(f" {ring.short}", "muted" if ring.muted else "") + plain(ring.marks, "warn") + " "
            parts.append((tab, self.Stepped(number - self._chosen)))
        buttons = [
            (plain("    ← ", "bold accent"), self.Turned(-1)),
            (plain("turn", "muted"), None),
            (plain(" → ", "bold accent"), self.Turned(1)),
        ]
        spare, before = self.size.width - sum(part.cell_length for part, _ in (*parts, *buttons)), self._chosen
        while spare < 0 and len(parts) > 1:
            from_front = 2 * before >= len(parts)
            spare += parts.pop(0 if from_front else -1)[0].cell_length
            before -= from_front
        legend = plain(f"   {self._legend}" if 0 < len(self._legend) <= spare - 3 else "", "muted")
        return [(Content(" " * ((spare - legend.cell_length) // 2)), None), *parts, *buttons, (legend, None)]

    def render(self) -> Content:
        return Content().join(part for part, _ in self._parts())

    def on_click(self, event: events.Click) -> None:
        x = event.x
        for part, message in self._parts():
            if message and 0 <= x < part.cell_length:
                self.post_message(message)
            x -= part.cell_length

    def on_mouse_scroll_down(self) -> None:
        self.post_message(self.Stepped(1))

    def on_mouse_scroll_up(self) -> None:
        self.post_message(self.Stepped(-1))
