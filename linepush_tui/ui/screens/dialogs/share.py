"""The moves so far and the level's share code, to copy with a key or with the mouse."""

from textual.app import ComposeResult
from textual.containers import VerticalScroll

from ....engine.errors import LinepushError
from ....packs import share
from ....packs.level import Level
from ...keys.dialogs import SHARE
from ...widgets.text import Text, lines, plain
from ..base import DIALOGS_CSS
from ..full import FullScreen


class ShareScreen(FullScreen):
    ACTIONS = SHARE
    CSS_PATH = DIALOGS_CSS
    AUTO_FOCUS = "VerticalScroll"

    def __init__(self, moves: str, level: Level) -> None:
        super().__init__()
        self._moves = moves
        try:
            self._code = share.checked_code(level)
        except LinepushError as error:
            self._code, self._about_code = "", [plain(str(error), "warn")]
        else:
            self._about_code = [
                plain(self._code),
                plain(""),
                plain("Anyone can play it: paste it into the game, or run linepush CODE.", "muted"),
                *(plain(remark, "warn") for remark in share.remarks(level, self._code, for_the_author=False)),
            ]

    def body(self) -> ComposeResult:
        with VerticalScroll(classes="page"):
            yield Text(
                lines(
                    plain("Your moves", "bold accent"),
                    plain(self._moves) if self._moves else plain("None yet.", "muted"),
                    plain(""),
                    plain("Share code for this level", "bold accent"),
                    *self._about_code,
                    plain(""),
                    plain(
                        "If copying does not reach your clipboard, select the text with shift and the mouse.",
                        "muted",
                    ),
                )
            )

    def draw(self) -> None:
        self.title_bar.show(plain("Share", "bold"))

    def action_copy(self, which: int) -> None:
        """`which` is 0 for the moves, and 1 for the code."""
        name, text = (("moves", self._moves), ("code", self._code))[which]
        if text:
            self.app.copy_to_clipboard(text)
            outcome = plain(f"{name.capitalize()} sent to the clipboard", "good")
        else:
            outcome = plain(f"No {name} to copy", "warn")
        self.title_bar.show(plain("Share", "bold"), right=outcome)
