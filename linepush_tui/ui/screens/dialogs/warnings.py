"""Everything that the reader has to say about a pack."""

from collections.abc import Sequence
from pathlib import Path

from textual.app import ComposeResult
from textual.containers import VerticalScroll

from ....game.library import without_path
from ...keys.action import bindings
from ...keys.picker import WARNINGS_PAGE
from ...widgets.text import Text, lines, plain
from ..full import FullScreen


class WarningsScreen(FullScreen):
    ACTIONS = WARNINGS_PAGE
    BINDINGS = bindings(WARNINGS_PAGE)

    def __init__(self, title: str, file: Path | None, problems: Sequence[str]) -> None:
        super().__init__()
        self._title = title
        parts = [plain(""), plain(str(file or ""), "muted")]
        for number, problem in enumerate(problems, 1):
            parts += [
                plain(""),
                plain(f"{number}. " * (len(problems) > 1), "warn") + plain(without_path(problem, file)),
            ]
        self._page = VerticalScroll(Text(lines(*parts)), classes="page")

    def body(self) -> ComposeResult:
        yield self._page

    def draw(self) -> None:
        self.title_bar.show(plain(self._title, "bold"))

    def action_move(self, rows: int) -> None:
        self._page.scroll_relative(y=rows, animate=False)
