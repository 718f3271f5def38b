"""Lines of text. They take `Content`, never markup, so that a pack's words stay words."""

from functools import lru_cache
from typing import Self

from rich.segment import Segment
from textual.content import Content
from textual.geometry import Region
from textual.strip import Strip
from textual.widget import Widget

from ...engine.text import printable


@lru_cache(maxsize=256)
def plain(text: str, tone: str = "") -> Content:
    """Any text, made harmless, in one of the ink's tones; "bold" may lead the tone."""
    style = " ".join(word if word in ("bold", "reverse") else f"$ink-{word}" for word in tone.split())
    return Content.styled(printable(text), style) if style else Content(printable(text))


def lines(*parts: Content) -> Content:
    return Content("\n").join(parts)


def filtered(widget: Widget, strips: list[Strip]) -> list[Strip]:
    """What a widget that renders its own lines must still do for a poorer terminal."""
    for line_filter in widget.app.get_line_filters():
        strips = [strip.apply_filter(line_filter, widget.styles.background) for strip in strips]
    return strips


class Steady(Widget):
    """Keeps its lines until it is refreshed. Textual asks on every frame, and even its cached answer takes a while."""

    FITTED = False
    """Whether `render` gives lines that fit already, and so have no need of Textual's costly text layout."""
    _kept: tuple[object, list[Strip]] | None = None

    def refresh(self, *regions: Region, **options: bool) -> Self:
        self._kept = None
        return super().refresh(*regions, **options)

    def render_lines(self, crop: Region) -> list[Strip]:
        setting = crop, self.outer_size, self.app.theme, self.app.get_line_filters()
        if self._kept is None or self._kept[0] != setting:
            self._kept = setting, self._fitted_lines(crop) if self.FITTED else super().render_lines(crop)
        return self._kept[1]

    def _fitted_lines(self, crop: Region) -> list[Strip]:
        """Of the widget's styles, these heed only its colours and its padding on the left."""
        content, style, strips = self.render(), self.visual_style, []
        assert isinstance(content, Content)
        rows = content.split(allow_blank=True)
        for y in crop.line_range:
            row = (rows[y] if y < len(rows) else Content()).pad_left(self.styles.padding.left)
            row = row.truncate(self.outer_size.width, pad=True)
            pieces = row.render(style, end="", parse_style=self.app.stylesheet.parse_style)
            strips.append(Strip([Segment(text, ink.rich_style) for text, ink in pieces]).crop(crop.x, crop.right))
        return filtered(self, strips)


class Text(Steady):
    """Redrawn only when it changes, and laid out again only if its height depends on it."""

    def __init__(self, content: Content | None = None, *, id: str | None = None) -> None:
        super().__init__(id=id)
        self.content = content or Content()

    def show(self, content: Content) -> None:
        if not content.is_same(self.content):
            self.content = content
            self.refresh(layout=self.styles.height is None or self.styles.height.is_auto)

    def render(self) -> Content:
        return self.content


def spread(left: Content, right: Content, width: int) -> Content:
    """One line with its parts at both ends; the left one gives way."""
    room = max(1, width - right.cell_length - bool(right))
    return (
        left.truncate(room, ellipsis=True, pad=True) + " " + right
        if right
        else left.truncate(width, ellipsis=True, pad=True)
    )


class TitleBar(Steady):
    FITTED = True

    def __init__(self) -> None:
        super().__init__()
        self._parts = plain("Linepush", "bold"), Content(), Content()

    def show(self, title: Content, detail: Content | None = None, right: Content | None = None) -> None:
        """The detail follows the title where there is room for it."""
        parts = title, detail or Content(), right or Content()
        if not all(map(Content.is_same, parts, self._parts)):
            self._parts = parts
            self.refresh()

    def render(self) -> Content:
        title, detail, right = self._parts
        if title.cell_length + detail.cell_length + right.cell_length + 4 <= self.size.width:
            title = title + "  " + detail
        return spread(title, right, self.size.width)
