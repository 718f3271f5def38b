"""A screen that fills the terminal, and above which the dialogs open.

No game opens on a dialog, so each is imported on first use, which keeps the launch within its bound.
"""

from collections.abc import Callable

from .base import BaseScreen


class FullScreen(BaseScreen):
    def ask(self, question: str, accept: Callable[[str], None], value: str = "", advice: str = "") -> None:
        """Prompt for a line of text. An error from `accept` is shown there, so that nothing typed is lost."""
        from .dialogs.prompt import Prompt

        self.app.push_screen(Prompt(question, accept, value, advice))

    def action_help(self) -> None:
        from .dialogs.help import HelpScreen

        self.app.push_screen(HelpScreen(self.ACTIONS, self.help_text(), self.help_note()))

    def action_find(self) -> None:
        from .dialogs.finder import Finder

        self.app.push_screen(Finder(self))

    def action_settings(self) -> None:
        from .dialogs.forms import SettingsScreen

        self.app.push_screen(SettingsScreen())

    def help_text(self) -> str | None:
        """Words to stand in place of the picture of a push."""
        return None

    def help_note(self) -> str:
        """Words that the screen itself had no room for."""
        return ""
