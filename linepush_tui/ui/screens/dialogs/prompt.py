"""Asking for a line of text, for one of a few answers, or for a digit."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import ClassVar, NamedTuple

from textual import events
from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content
from textual.widgets import Input

from ....engine.errors import LinepushError
from ....engine.text import printable
from ...keys.action import Action
from ...keys.dialogs import CANCEL, DIGIT, PROMPT
from ...widgets.text import Text, lines, plain
from .box import BoxScreen


class Prompt(BoxScreen):
    ACTIONS = PROMPT
    TAKES_TEXT = True
    AUTO_FOCUS = "Input"

    def __init__(self, question: str, accept: Callable[[str], None], value: str, advice: str) -> None:
        super().__init__()
        self._question, self._accept = question, accept
        self._input = _Field(printable(value))
        self._advice = Text(plain(advice, "muted"), id="advice")
        self._advice.display = bool(advice)

    def body(self) -> ComposeResult:
        yield Text(plain(self._question, "bold"), id="question")
        yield Horizontal(Text(plain("›", "bold accent")), self._input, id="field")
        yield self._advice

    def typed(self, key: str, character: str) -> None:
        self._input.replace(character, *self._input.selection)

    def on_paste(self, event: events.Paste) -> None:
        """The field has no focus while the window has none, as when a file is dropped on it."""
        self.typed("", " ".join(event.text.splitlines()))

    def action_accept(self) -> None:
        if not self.is_active:
            return
        try:
            self._accept(self._input.value)
        except LinepushError as error:
            self._advice.display = True
            self._advice.show(plain(str(error), "bad"))
        else:
            self.action_leave()


class _Field(Input):
    # Textual ignores the first, and with the others erases to the right.
    BINDINGS = [
        ("shift+backspace", "delete_left"),
        ("ctrl+backspace,alt+backspace,ctrl+shift+backspace", "delete_left_word"),
    ]

    def __init__(self, value: str) -> None:
        super().__init__(value, compact=True)
        self.cursor_blink = False

    def replace(self, text: str, start: int, end: int) -> None:
        super().replace(printable(text), start, end)

    def on_paste(self, event: events.Paste) -> None:
        """Keep every line: long codes and solutions arrive wrapped."""
        event.text = " ".join(event.text.splitlines())


class Answer(NamedTuple):
    key: str
    label: str
    act: Callable[[], object]


class Question(BoxScreen):
    """Esc always leaves things as they are."""

    ACTIONS: ClassVar[Sequence[Action]] = (CANCEL,)

    def __init__(self, question: str, *answers: Answer) -> None:
        super().__init__()
        self._question, self._answers = question, answers

    def body(self) -> ComposeResult:
        yield Text(plain(self._question, "bold"), id="question")
        yield Text(self.choices(), id="choices")

    def choices(self) -> Content:
        text = self.app.keymap.text
        return lines(*(plain(f"{text(action):>3}  ", "bold accent") + action.label for action in self.footer_actions()))

    def footer_actions(self) -> Sequence[Action]:
        answers = [Action("", answer.key, f"answer({n})", label=answer.label) for n, answer in enumerate(self._answers)]
        return [*answers, CANCEL]

    def typed(self, key: str, character: str) -> None:
        keys = [answer.key for answer in self._answers]
        if key in keys:
            self.action_answer(keys.index(key))
        else:
            super().typed(key, character)

    def action_answer(self, number: int) -> None:
        if self.is_active:
            self.app.pop_screen()
            self._answers[number].act()


class DigitQuestion(Question):
    """One key from 1 to 9. Enter takes the first that is free."""

    ACTIONS = DIGIT

    def __init__(self, question: str, accept: Callable[[str], None], taken: Mapping[int, str]) -> None:
        super().__init__(question, *(Answer(digit, "", partial(accept, digit)) for digit in "123456789"))
        self._taken = taken
        self._free = min(set(range(1, 10)) - set(taken), default=0)

    def choices(self) -> Content:
        # A space that does not break keeps each digit with its text.
        taken = [plain(f"{digit}\xa0", "bold accent") + plain(text, "muted") for digit, text in self._taken.items()]
        ask = plain(f"Press a digit, or enter for {self._free}." if self._free else "Press a digit to replace one.")
        return lines(ask, plain("In use: ", "muted") + Content("  ").join(taken)) if taken else ask

    def footer_actions(self) -> Sequence[Action]:
        return [DIGIT[0]._replace(label=f"use {self._free}"), CANCEL] if self._free else [CANCEL]

    def action_accept(self) -> None:
        if self._free:
            self.action_answer(self._free - 1)
