"""The moves so far and the level's share code, to copy with a key or with the mouse."""

from textual.app import ComposeResult
from textual.containers import VerticalScroll

from ....packs import share
from ....packs.level import Level
from ...keys.action import bindings
from ...keys.dialogs import SHARE
from ...widgets.text import Text, lines, plain
from ..full import FullScreen


class ShareScreen(FullScreen):
    ACTIONS = SHARE
    BINDINGS = bindings(SHARE)
    AUTO_FOCUS = "VerticalScroll"

    def __init__(self, moves: str, level: Level) -> None:
        super().__init__()
        self._texts = moves, share.encode(level)

    def body(self) -> ComposeResult:
        moves, code = self._texts
        with VerticalScroll(classes="page"):
            yield Text(
                lines(
                    plain("Your moves", "bold accent"),
                    plain(moves) if moves else plain("None yet.", "muted"),
                    plain(""),
                    plain("Share code for this level", "bold accent"),
                    plain(code),
                    plain(""),
                    plain("Anyone can play it with: linepush CODE", "muted"),
                    plain(
                        "If copying does not reach your clipboard, select the text with shift and the mouse.",
                        "muted",
                    ),
                )
            )

    def draw(self) -> None:
        self.title_bar.show(plain("Share", "bold"))

    def action_copy(self, which: int) -> None:
        self.app.copy_to_clipboard(self._texts[which])
        self.title_bar.show(
            plain("Share", "bold"), right=plain(f"{('Moves', 'Code')[which]} sent to the clipboard", "good")
        )
