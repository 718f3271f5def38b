"""Lines of text. They take `Content`, never markup, so that a pack's words stay words."""

from textual.content import Content
from textual.widget import Widget

from ...engine.text import printable


def plain(text: str, tone: str = "") -> Content:
    """Any text, made harmless, in one of the ink's tones; "bold" may lead the tone."""
    style = " ".join(word if word in ("bold", "reverse") else f"$ink-{word}" for word in tone.split())
    return Content.styled(printable(text), style) if style else Content(printable(text))


def lines(*parts: Content) -> Content:
    return Content("\n").join(parts)


class Text(Widget):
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


class TitleBar(Widget):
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
