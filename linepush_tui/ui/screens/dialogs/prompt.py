"""Asking for a line of text, or for one of a few answers."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from textual import events
from textual.app import ComposeResult
from textual.containers import Vertical
from textual.widgets import Input

from ....engine.errors import LinepushError
from ....engine.text import printable
from ...keys.action import Action, bindings
from ...keys.dialogs import CANCEL, PROMPT
from ...requests import Answer
from ...widgets.text import Text, lines, plain
from ..base import BaseScreen


class Prompt(BaseScreen):
    ACTIONS = PROMPT
    BINDINGS = bindings(PROMPT)
    AUTO_FOCUS = "Input"

    def __init__(self, question: str, accept: Callable[[str], None], value: str, advice: str) -> None:
        super().__init__()
        self._question, self._accept = question, accept
        self._input = _Field(printable(value))
        self._advice = Text(plain(advice, "muted"))

    def body(self) -> ComposeResult:
        with Vertical(classes="dialog"):
            yield Text(plain(self._question, "bold"))
            yield self._input
            yield self._advice

    def constant_actions(self) -> Sequence[Action]:
        return ()

    def on_input_submitted(self) -> None:
        self.action_accept()

    def action_accept(self) -> None:
        if not self.is_active:
            return
        try:
            self._accept(self._input.value)
        except LinepushError as error:
            self._advice.show(plain(str(error), "bad"))
        else:
            self.action_leave()


class _Field(Input):
    def __init__(self, value: str) -> None:
        super().__init__(value)
        self.cursor_blink = False

    def replace(self, text: str, start: int, end: int) -> None:
        super().replace(printable(text), start, end)

    def on_paste(self, event: events.Paste) -> None:
        """Keep every line: long codes and solutions arrive wrapped."""
        event.text = " ".join(event.text.splitlines())


class Question(BaseScreen):
    """Esc always leaves things as they are."""

    BINDINGS = bindings([CANCEL])

    def __init__(self, question: str, *answers: Answer) -> None:
        super().__init__()
        self._question, self._answers = question, answers

    def body(self) -> ComposeResult:
        choices = [
            plain(f"{self.app.keymap.text(action):>3}  ", "bold accent") + action.label
            for action in self.footer_actions()
        ]
        with Vertical(classes="dialog"):
            yield Text(lines(plain(self._question, "bold"), plain(""), *choices))

    def footer_actions(self) -> Sequence[Action]:
        answers = [Action("", answer.key, f"answer({n})", label=answer.label) for n, answer in enumerate(self._answers)]
        return [*answers, CANCEL]

    def constant_actions(self) -> Sequence[Action]:
        return ()

    def on_key(self, event: events.Key) -> None:
        for number, answer in enumerate(self._answers):
            if event.key == answer.key:
                event.stop()
                self.action_answer(number)

    def action_answer(self, number: int) -> None:
        if self.is_active:
            self.app.pop_screen()
            self._answers[number].act()
