"""Every logged time of one shape of scramble, and a way to discard one that is false."""

from functools import partial

from textual.app import ComposeResult

from ....engine.text import counted
from ....game.words.phrases import duration
from ...keys.picker import TIMES
from ...widgets.row_list import Row
from ...widgets.text import plain
from ..dialogs.prompt import Answer, Question
from ..full import FullScreen
from ..listing import ListScreen
from .picker_entries import bests


class TimesScreen(FullScreen, ListScreen):
    ACTIONS = TIMES
    DEFAULT_CSS = "TimesScreen RowList { min-width: 40; margin-top: 1; }"

    def __init__(self, title: str, series: str) -> None:
        super().__init__()
        self._title, self._series = title, series
        self._read()

    def _read(self) -> None:
        self._times = list(reversed(self.app.store.times(self._series).items()))
        self._fewest, self._fastest = bests([taken for _, taken in self._times])
        self.rows.show(len(self._times))

    def body(self) -> ComposeResult:
        yield self.rows

    def draw(self) -> None:
        count = plain(counted(len(self._times), "time"), "muted")
        self.title_bar.show(plain(self._title, "bold"), plain("The latest first", "muted"), count)

    def row(self, index: int) -> Row:
        _, taken = self._times[index]
        facts = plain(f"{len(self._times) - index:>3}", "muted") + plain(
            f"{duration(taken.seconds):>7} {counted(taken.turns, 'turn'):>9}"
        )
        if taken.helped:
            return facts, plain("with help", "muted")
        best = {"fastest": taken.seconds == self._fastest, "fewest": taken.turns == self._fewest}
        return facts, plain(", ".join(word for word, holds in best.items() if holds), "bold good")

    def action_discard(self) -> None:
        name, taken = self._times[self.rows.index]
        answer = Answer("y", "discard it for good", partial(self._discard, name))
        question = f"Discard the time of {duration(taken.seconds)}, with its {counted(taken.turns, 'turn')}?"
        self.app.push_screen(Question(question, answer))

    def _discard(self, name: str) -> None:
        self.app.store.discard_time(name)
        self._read()
        if not self._times:
            self.action_leave()
