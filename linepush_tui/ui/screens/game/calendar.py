"""The daily levels of a month: which are solved, and a way to play any that has come."""

from datetime import date, timedelta

from textual.app import ComposeResult
from textual.containers import Horizontal
from textual.content import Content

from ....engine.text import counted
from ....game.daily import Dailies
from ....game.generation.recipe import Recipe
from ....game.words.phrases import par_text
from ...keys.picker import CALENDAR
from ...widgets.month import Month, weeks_of
from ...widgets.text import Text, lines, plain
from .calendar_day import DatedScreen

_EARLIEST = date(2000, 1, 1)


class CalendarScreen(DatedScreen):
    ACTIONS = CALENDAR
    DEFAULT_CSS = """
    CalendarScreen {
        #sheet { padding: 2 1 0 1; align-horizontal: center; }
        Month { width: 1fr; max-width: 86; height: 1fr; text-wrap: nowrap; }
        #day { width: 32; padding: 1 0 0 3; }
        &.-narrow #day { display: none; }
        &.-short #sheet { padding-top: 0; }
    }
    """

    def __init__(self, dailies: Dailies, day: date | None = None) -> None:
        super().__init__()
        self._dailies, self._today = dailies, dailies.today()
        self._day = self._playable(day or self._today)
        self._month, self._about = Month(dailies.stars), Text(id="day")

    def body(self) -> ComposeResult:
        with Horizontal(id="sheet"):
            yield self._month
            yield self._about

    def draw(self) -> None:
        before, self._today = self._today, self._dailies.today()
        # A choice that rested on today moves on with it.
        self._day = self._today if self._day == before else self._playable(self._day)
        days = [day for week in weeks_of(self._day) for day in week if day and day <= self._today]
        self._dailies.recognise(self.redraw_if_shown, days)
        streak = self._dailies.streak()
        self.title_bar.show(
            plain(f"{self._day:%B %Y}", "bold"),
            plain("Daily levels", "muted"),
            plain(f"Streak: {counted(streak, 'day')}", "bold warn" if streak else "muted"),
        )
        self._month.show(self._day, self._today)
        stars = [self._dailies.stars(day) for day in days]
        self._about.show(
            lines(
                plain(f"{self._day:%B}", "bold"),
                plain(f"{sum(map(bool, stars))} of {counted(len(days), 'day')}   ", "muted")
                + plain(f"★ {sum(stars)}", "warn" if any(stars) else "muted"),
                plain(""),
                *self._about_day(),
            )
        )

    def _about_day(self) -> list[Content]:
        day, level = self._day, self._dailies.level(self._day)
        heading = plain("Today" if day == self._today else f"{day:%A} {day.day}", "bold")
        if result := self._dailies.result(day):
            return [
                heading + plain("  done", "good"),
                plain(""),
                *map(plain, result.splitlines()),
                plain(""),
                plain(f"{self.key('calendar.copy')} copies this to share.", "muted"),
            ]
        advice = "Solve it for your streak." if day == self._today else "A missed day can still be played, and counts."
        about = f"{Recipe.daily(day).difficulty.capitalize()}. {par_text(level) if level else ''}"
        return [heading, plain(about, "muted"), plain(""), plain(advice, "muted")]

    def offers(self, action: str) -> bool:
        return action != "copy" or self._dailies.solved(self._day)

    def on_screen_resume(self) -> None:
        self.app.store.reload()

    def on_month_clicked(self, event: Month.Clicked) -> None:
        if event.day == self._day:
            self.action_play()
        elif event.day <= self._dailies.today():
            self._choose(event.day)

    def _choose(self, day: date) -> None:
        self._day = self._playable(day)
        self.redraw()

    def action_move(self, days: int) -> None:
        self._choose(self._day + timedelta(days))

    def action_month(self, step: int) -> None:
        year, month = divmod(12 * self._day.year + self._day.month - 1 + step, 12)
        self._choose(date(year, month + 1, min(self._day.day, 28)))

    def action_today(self) -> None:
        self._choose(self._dailies.today())

    def action_play(self) -> None:
        self.app.navigator.play_generated(Recipe.daily(self._day))

    def action_copy(self) -> None:
        if result := self._dailies.result(self._day):
            self.app.copy_to_clipboard(result)
            self.app.explain("Result copied.")
        else:
            self.app.warn("There is no result to copy until this day's level is solved.")

    def action_leave(self) -> None:
        self.app.navigator.open_picker()

    def _playable(self, day: date) -> date:
        return max(_EARLIEST, min(day, self._dailies.today()))
