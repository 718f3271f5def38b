"""The goal's rings by name, beside the board, with two buttons that turn the chosen one."""

from collections.abc import Sequence
from typing import NamedTuple

from textual import events
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from .text import lines, plain

_WIDTH = 12
_AROUND = 4  # rows that the heading and the buttons take


class RingRow(NamedTuple):
    key: str
    name: str
    marks: str
    """Whether it holds a placed token, the token in hand, or its home."""
    muted: bool
    """The method is done with it, or does without it."""


class RingList(Widget):
    ALLOW_SELECT = False
    DEFAULT_CSS = f"RingList {{ width: {_WIDTH}; height: 1fr; text-wrap: nowrap; }}"

    class Stepped(Message):
        """The ring this many rows from the chosen one was asked for."""

        def __init__(self, rings: int) -> None:
            super().__init__()
            self.rings = rings

    class Turned(Message):
        def __init__(self, by: int) -> None:
            super().__init__()
            self.by = by

    def __init__(self) -> None:
        super().__init__()
        self._rings: Sequence[RingRow] = ()
        self._chosen = 0

    def show(self, rings: Sequence[RingRow], chosen: int) -> None:
        if (rings, chosen) != (self._rings, self._chosen):
            self._rings, self._chosen = rings, chosen
            self.refresh()

    def _window(self) -> tuple[int, range]:
        """The row of the first ring shown, and the rings shown."""
        count = max(1, min(len(self._rings), self.size.height - _AROUND))
        first = max(0, min(self._chosen - count // 2, len(self._rings) - count))
        return max(0, self.size.height - count - _AROUND + 1) // 2 + 1, range(first, first + count)

    def render(self) -> Content:
        top, shown = self._window()
        rows = [Content()] * (top - 1) + [plain("   Rings" + " ▴" * (shown.start > 0), "muted")]
        for number in shown:
            ring, chosen = self._rings[number], number == self._chosen
            name = plain(f"{ring.name:<6}", "bold reverse accent" if chosen else "muted" if ring.muted else "")
            key = plain(f"{ring.key:>2.2}", "accent" if chosen else "muted")
            rows.append(key + plain("▸" if chosen else " ", "accent") + name + plain(ring.marks, "warn"))
        buttons = plain("  ◀", "bold accent") + plain(" turn ", "muted") + plain("▶", "bold accent")
        return lines(*rows, plain("   ▾" * (shown.stop < len(self._rings)), "muted"), buttons)

    def on_click(self, event: events.Click) -> None:
        top, shown = self._window()
        if 0 <= (row := event.y - top) < len(shown):
            self.post_message(self.Stepped(shown[row] - self._chosen))
        elif row == len(shown) + 1:
            self.post_message(self.Turned(1 if event.x >= _WIDTH // 2 else -1))

    def on_mouse_scroll_down(self) -> None:
        self.post_message(self.Stepped(1))

    def on_mouse_scroll_up(self) -> None:
        self.post_message(self.Stepped(-1))
