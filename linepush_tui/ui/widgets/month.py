"""Days as tiles, each with its stars."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta

from textual import events
from textual.content import Content
from textual.message import Message
from textual.widget import Widget

from ..wording import stars
from .text import lines, plain

_WEEKDAYS = "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"
_MOST_WEEKS = 6


def weeks_of(day: date) -> list[list[date | None]]:
    """The day's month, from Monday to Sunday."""
    first = day.replace(day=1)
    days = [each for number in range(31) if (each := first + timedelta(number)).month == first.month]
    cells: list[date | None] = [*[None] * first.weekday(), *days]
    cells += [None] * (-len(cells) % 7)
    return [cells[start : start + 7] for start in range(0, len(cells), 7)]


def _tile(day: date, won: int, today: date, size: tuple[int, int], *, chosen: bool) -> list[Content]:
    """Its lines, with the stars that were `won`. A tile of one line has a single star for any win."""
    width, height = size
    number = plain(f"{day.day:>2}", "faint" if day > today else "bold" if won or day == today else "muted")
    if height == 1:
        parts = [number + plain("★" if won and day <= today else " ", "warn")]
    elif won and day <= today:
        parts = [number + " ", stars(won)]
    else:
        parts = [number + " ", plain("today" if day == today and width >= 5 else "", "accent")]
    parts = [Content()] * ((height - 1) // 2) + parts
    parts = [_centred(part, width) for part in parts + [Content()] * (height - len(parts))]
    if chosen:
        return [plain(part.plain, "bold reverse accent") for part in parts]
    return parts if day > today else [part.stylize_before("on $ink-panel") for part in parts]


def _centred(part: Content, width: int) -> Content:
    spare = width - part.cell_length
    return Content(" " * (spare // 2)) + part + " " * (spare - spare // 2)


class Month(Widget):
    ALLOW_SELECT = False

    @dataclass
    class Clicked(Message):
        day: date

    def __init__(self, stars: Callable[[date], int]) -> None:
        super().__init__()
        self._stars = stars
        self._chosen = self._today = date.min

    def show(self, chosen: date, today: date) -> None:
        self._chosen, self._today = chosen, today
        self.refresh()

    def _measures(self) -> tuple[int, int, int]:
        """A tile's width and height, and the lines from one week to the next."""
        pitch = max(1, min(5, (self.size.height - 1) // _MOST_WEEKS))
        width = max(3, min(2 * pitch + 1, (self.size.width + 1) // 7 - 1))
        return width - (width % 2 == 0 and width > 4), max(1, pitch - 1), pitch

    def _margin(self, width: int) -> int:
        return max(0, (self.size.width - 7 * width - 6) // 2)

    def render(self) -> Content:
        width, height, pitch = self._measures()
        blank = [Content(" " * width)] * height
        shown = [plain(" ".join(name.center(width) for name in _WEEKDAYS), "muted")]
        for week in weeks_of(self._chosen):
            tiles = [
                _tile(day, self._stars(day), self._today, (width, height), chosen=day == self._chosen) if day else blank
                for day in week
            ]
            shown += [Content(" ").join(parts) for parts in zip(*tiles, strict=True)] + [Content()] * (pitch - height)
        return lines(*(Content(" " * self._margin(width)) + line for line in shown))

    def on_click(self, event: events.Click) -> None:
        if (offset := event.get_content_offset(self)) is not None:
            width, _, pitch = self._measures()
            weeks = weeks_of(self._chosen)
            row, column = (offset.y - 1) // pitch, (offset.x - self._margin(width)) // (width + 1)
            if 0 <= row < len(weeks) and 0 <= column < 7 and (day := weeks[row][column]):
                self.post_message(self.Clicked(day))
