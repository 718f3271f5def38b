"""Everything that the reader has to say about a pack."""

from collections.abc import Sequence
from pathlib import Path

from textual.app import ComposeResult
from textual.containers import VerticalScroll

from ....game.library import without_path
from ...keys.picker import WARNINGS_PAGE
from ...widgets.text import Text, lines, plain
from ..base import DIALOGS_CSS
from ..full import FullScreen


class WarningsScreen(FullScreen):
    ACTIONS = WARNINGS_PAGE
    CSS_PATH = DIALOGS_CSS

    def __init__(self, title: str, file: Path | None, messages: Sequence[str]) -> None:
        super().__init__()
        self._title = title
        shown = "" if file is None else self.app.world.files.shown(file)
        parts = [plain(""), plain(shown, "muted")]
        for number, message in enumerate(messages, 1):
            counter = f"{number}. " if len(messages) > 1 else ""
            parts += [plain(""), plain(counter, "warn") + plain(without_path(message, file))]
        self._page = VerticalScroll(Text(lines(*parts)), classes="page")

    def body(self) -> ComposeResult:
        yield self._page

    def draw(self) -> None:
        self.title_bar.show(plain(self._title, "bold"))

    def action_move(self, rows: int) -> None:
        self._page.scroll_relative(y=rows, animate=False, immediate=True)
