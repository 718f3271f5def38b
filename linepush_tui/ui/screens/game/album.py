"""The album: every picture that has been won, and a way to play any that has not."""

from datetime import date

from textual import events
from textual.app import ComposeResult
from textual.content import Content

from ....game.catalog import Catalog
from ....game.days.result import Result, streak_text
from ....game.origins.classic import classic_of
from ....game.origins.origin import ToList
from ....game.routes.album import EARLIEST, Frame, Page, days_of, month_page, pack_pages
from ....game.storage.changes import CLASSIC, PICTURE
from ...keys.picker import ALBUM
from ...widgets.text import Text, plain
from ...widgets.wall import Wall
from ...wording import strip_line
from .dated import DatedScreen


class AlbumScreen(DatedScreen):
    ACTIONS = ALBUM
    DEFAULT_CSS = """
    AlbumScreen {
        Wall { height: 1fr; }
        #caption { height: 1; padding: 0 1; text-align: center; text-wrap: nowrap; text-overflow: ellipsis; }
    }
    """

    def __init__(self, catalog: Catalog, day: date) -> None:
        super().__init__()
        self._catalog, self._days, self._today = catalog, catalog.days, catalog.days.today()
        self._day = self._playable(day)
        self._pages: list[Page] = []
        """Those of the packs, once the player has turned to them."""
        self._page: Page | None = None
        """None while the days are shown."""
        self._index = 0
        self._wall, self._caption = Wall(), Text(id="caption")

    def body(self) -> ComposeResult:
        yield self._wall
        yield self._caption

    # Drawing

    def draw(self) -> None:
        before, self._today = self._today, self._days.today()
        # A choice that rested on today moves on with it.
        self._day = self._today if self._day == before else self._playable(self._day)
        page, index = self._shown()
        standing = plain(page.tally, "bold")
        if not self._page and (streak := streak_text(self._days.streak())):
            standing += plain(f"   {streak}", "bold warn")
        self.title_bar.show(plain(page.title, "bold"), plain("Album", "muted"), standing)
        self._wall.show(self.app.look, page.frames, index, None if self._page else self._day.replace(day=1).weekday())
        self._caption.show(self._about(page.frames[index]))

    def _shown(self) -> tuple[Page, int]:
        """The page, and the index of the chosen frame."""
        return (self._page, self._index) if self._page else (month_page(self._catalog, self._day), self._day.day - 1)

    def _about(self, frame: Frame) -> Content:
        if not frame.picture:
            state = "today's picture" if not self._page and self._day == self._today else "still torn"
            return plain(f"{frame.title}: ", "muted") + plain(state)
        about = plain(f"{frame.title}: ", "muted") + plain(frame.picture.name, "bold")
        result = self._result()
        return about + "   " + strip_line(result.strip) if result and result.strip else about

    def _result(self) -> Result | None:
        return None if self._page else self._days.result(self._day, PICTURE) or self._days.result(self._day, CLASSIC)

    def offers(self, action: str) -> bool:
        if action == "copy":
            return self._result() is not None
        return not (self._page and action.startswith(("month", "classic")))

    def on_screen_resume(self) -> None:
        self.app.store.reload()
        self._recognise()

    def _recognise(self) -> None:
        self._days.recognise(self.redraw_if_shown, [day for day in days_of(self._day) if day <= self._today])

    # Commands

    def action_move(self, across: int, down: int) -> None:
        step = across + down * self._wall.columns
        if self._page:
            self._index = max(0, min(self._index + step, len(self._page.frames) - 1))
            self.redraw()
        else:
            self._choose(date.fromordinal(max(1, min(self._day.toordinal() + step, date.max.toordinal()))))

    def action_month(self, step: int) -> None:
        year, month = divmod(12 * self._day.year + self._day.month - 1 + step, 12)
        if date.min.year <= year <= date.max.year:
            self._choose(date(year, month + 1, min(self._day.day, 28)))

    def action_today(self) -> None:
        self._choose(self._days.today())

    def _choose(self, day: date) -> None:
        self._page, self._day = None, self._playable(day)
        self._recognise()
        self.redraw()

    def action_page(self) -> None:
        self._pages = self._pages or pack_pages(self._catalog)
        turns = [None, *self._pages, None]
        self._page, self._index = turns[turns.index(self._page) + 1], 0
        self.redraw()

    def on_wall_clicked(self, event: Wall.Clicked) -> None:
        page, chosen = self._shown()
        if event.index == chosen:
            self.action_play()
        elif page.frames[event.index].take:
            self.action_move(event.index - chosen, 0)

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.action_move(0, 1)

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.action_move(0, -1)

    def action_play(self) -> None:
        page, index = self._shown()
        if take := page.frames[index].take:
            self.app.navigator.go(take())

    def action_classic(self) -> None:
        self.app.navigator.go(classic_of(self._day))

    def action_copy(self) -> None:
        if result := self._result():
            self.app.copy(result.text)
        else:
            self.app.warn("Only a day that you have won has a result to copy.")

    def action_leave(self) -> None:
        self.app.navigator.go(ToList())

    def _playable(self, day: date) -> date:
        return min(max(EARLIEST, day), self._days.today())
