"""The boards on screen: one widget that draws every scene with the line API, and animates the first."""

from __future__ import annotations

from collections.abc import Sequence
from time import monotonic

from textual import events
from textual.geometry import Offset, Region
from textual.message import Message
from textual.strip import Strip
from textual.timer import Timer
from textual.widget import Widget

from ...engine.board import Cell
from ...engine.moves import STEP
from ..drawing.canvas import Canvas, pen
from ..drawing.flourish import Flourish
from ..drawing.layout import arrange, captions, hang, hidden
from ..drawing.painter import MARGIN_X, MARGIN_Y, Painter
from ..drawing.picture import scales
from ..drawing.scene import Motion, Placement, Scene, on_show
from ..drawing.theme import Look
from ..internals import send_at_once

_SECONDS = 0.12
_FRAME = 1 / 40
# The sweeping line shoves most of the board, so each frame sends nearly all of it. A shove gets only three.
_SWEEP_FRAME = 0.047
# The first frame already shows movement, so that the key is answered at once.
_HEAD_START = 0.25


class Stage(Widget):
    ALLOW_SELECT = False

    class Swiped(Message):
        """A drag in this direction, or a click on this side of the first board."""

        def __init__(self, arrow: str) -> None:
            super().__init__()
            self.arrow = arrow

    class Touched(Message):
        """The mouse is down on a cell."""

        def __init__(self, scene: int, cell: Cell, erasing: bool, dragged: bool = False) -> None:
            super().__init__()
            self.scene, self.cell, self.erasing = scene, cell, erasing
            self.dragged = dragged
            """Whether the mouse has been down since an earlier touch."""

    def __init__(self, *, equal: bool = False) -> None:
        super().__init__()
        self._equal = equal
        self._scenes: list[Scene] = []
        self._pictures: list[Scene] = []
        self._look = Look()
        self._motion: Motion | None = None
        self._flourish: Flourish | None = None
        self._began = 0.0
        self._frames = 0
        self._timer: Timer | None = None
        self._pan = Offset(0, 0)
        self._pressed: Offset | None = None
        self._canvas, self._stale = Canvas(0, 0, pen("", "")), True

    def show(
        self, look: Look, scenes: list[Scene], motion: Motion | None = None, pictures: Sequence[Scene] = ()
    ) -> None:
        """Draw these scenes. A new motion replaces the last, so a burst of keys leaves no backlog.

        Once they are at rest, any `pictures` that fit take their place, large and without gaps.
        """
        self._pictures = [on_show(scene, look) for scene in pictures]
        if scenes and not (self._scenes and scenes[0].grid is self._scenes[0].grid):
            self.stop()  # a motion belongs to one board
        self._look, self._scenes = look, scenes
        if motion and not scenes[0].gapless:  # A picture's slide would double the bytes, so it has a trail instead.
            self._motion, self._began, self._frames = motion, monotonic(), 0
        if scenes and (cursor := next((scene.cursor for scene in scenes if scene.cursor), None)):
            self._bring_into_view(cursor)
        self._redraw()

    def celebrate(self, grand: bool = False) -> None:
        """Bring the picture forward once the board is at rest, and light it. Another board cuts it short."""
        self._flourish = Flourish(grand, monotonic() + (_SECONDS if self._motion else 0))
        self._redraw()

    def stop(self) -> None:
        self._motion = self._flourish = None

    def placements(self) -> list[Placement]:
        return arrange(self._scenes, self.size, self._pan, self._look, equal=self._equal) if self._scenes else []

    def pan(self, side: str, cells: int = 3) -> None:
        """Scroll towards a side, as far as any board is hidden there."""
        places = zip(self._scenes, self.placements(), strict=True)
        most = max(
            (-(-hidden(scene, place)[side] // (place.cell_width if side in "LR" else 1)) for scene, place in places),
            default=0,
        )
        down, right = STEP[side]
        if side in "RD":
            cells = min(cells, most + 1) if most > 0 else 0
        self._pan = (self._pan + Offset(right * cells, down * cells)).clamped
        self._redraw()

    def _bring_into_view(self, cursor: Cell) -> None:
        for scene, place in zip(self._scenes, self.placements(), strict=True):
            if scene.cursor and self.size.area:
                rows = max(1, place.window.height - MARGIN_Y)
                columns = max(1, (place.window.width - MARGIN_X) // place.cell_width)
                self._pan = Offset(
                    max(min(self._pan.x, cursor[1]), cursor[1] - columns + 1),
                    max(min(self._pan.y, cursor[0]), cursor[0] - rows + 1),
                )

    def _redraw(self) -> None:
        self._stale = True
        self.check_idle()

    def on_idle(self) -> None:
        if self._stale and self.size.area:
            self._update()

    def _update(self) -> None:
        """Paint, and have only what changed sent to the terminal."""
        earlier, self._canvas, self._stale = self._canvas, self._paint(), False
        if (earlier.width, earlier.height) != self.size:
            self.refresh()
            return
        changed = self._canvas.changes_since(earlier)
        for line_filter in self.app.get_line_filters():
            changed = [
                part._replace(segments=line_filter.apply(part.segments, self.styles.background)) for part in changed
            ]
        if changed and not send_at_once(self, changed):
            self.refresh()

    def _wake(self, seconds: float) -> None:
        if self._timer:
            self._timer.stop()
        self._timer = self.set_timer(seconds, self._next_frame)

    def _next_frame(self) -> None:
        self._timer = None
        self._frames += 1
        self._redraw()

    def _progress(self) -> float:
        if self._motion is None:
            return 1.0
        seconds = _SECONDS * (2.5 if any(self._motion.pan) else 1)
        progress = (_HEAD_START * _SECONDS + (monotonic() - self._began if self._frames else 0)) / seconds
        if progress >= 1:
            self._motion = None
        elif self._timer is None or not self._frames:
            self._wake(_SWEEP_FRAME if self._motion.with_line else _FRAME)
        return min(progress, 1.0)

    def render_lines(self, crop: Region) -> list[Strip]:
        """The stage has no border or padding, so it can skip Textual's costly pass over each line."""
        if (self._canvas.width, self._canvas.height) != self.size:
            self._canvas, self._stale = self._paint(), False
        elif self._stale:
            self._update()
        strips = [self._canvas.strip(y).crop(crop.x, crop.right) for y in crop.line_range if y < self._canvas.height]
        strips += [Strip.blank(crop.width)] * (crop.height - len(strips))
        for line_filter in self.app.get_line_filters():
            strips = [strip.apply_filter(line_filter, self.styles.background) for strip in strips]
        return strips

    def _paint(self) -> Canvas:
        ink, progress, now = self._look.ink, self._progress(), monotonic()
        canvas = Canvas(*self.size, pen(ink.text, ink.background))
        if hung := self._hung(now):
            for scene, place in hung:
                Painter(canvas, self._look, scene, place).paint()
        else:
            places = self.placements()
            hung = list(zip(self._scenes, places, strict=True))
            for number, (scene, place) in reversed(list(enumerate(hung))):
                Painter(canvas, self._look, scene, place).paint(None if number else self._motion, progress)
            for x, y, caption in captions(self._scenes, places):
                canvas.write(x, y, caption, pen(ink.muted, ink.background))
            del hung[1:]
        if self._flourish and hung and not self._motion:
            box = Region.from_union([place.box(scene).intersection(place.window) for scene, place in hung])
            if wait := self._flourish.paint(canvas, self._look, box, now):
                self._wake(wait)
            else:
                self._flourish = None
        return canvas

    def _hung(self, now: float) -> list[tuple[Scene, Placement]]:
        """The pictures to draw in place of the scenes. A picture on its own grows out of the first board."""
        places = hang(self._pictures, self.size, self._look) if self._pictures and not self._motion else []
        if len(places) == 1 and self._scenes and self._flourish and (part := self._flourish.arrival(now)) < 1:
            start, end = self.placements()[0], places[0]
            x, y = start.box(self._scenes[0]).offset.blend(Offset(end.x, end.y), part)
            wanted = start.cell_width + (end.cell_width - start.cell_width) * part
            scale = min(scales(self._look), key=lambda scale: abs(scale - wanted))
            places = [end._replace(x=x, y=y, cell_width=scale, cell_halves=scale)]
        return list(zip(self._pictures, places, strict=False))

    def _touch(self, event: events.MouseEvent) -> None:
        for index, (scene, place) in enumerate(zip(self._scenes, self.placements(), strict=True)):
            box = place.box(scene)
            if box.intersection(place.window).contains(event.x, event.y):
                cell = (
                    (2 * (event.y - place.y) + 1) // place.cell_halves - scene.origin[0],
                    (event.x - box.x) // place.cell_width,
                )
                dragged = isinstance(event, events.MouseMove)
                self.post_message(self.Touched(index, cell, erasing=event.button == 3, dragged=dragged))

    def on_mouse_down(self, event: events.MouseDown) -> None:
        self._pressed = event.offset
        self._touch(event)

    def on_mouse_move(self, event: events.MouseMove) -> None:
        if event.button and self._pressed is not None:
            self._touch(event)

    def on_mouse_up(self, event: events.MouseUp) -> None:
        pressed, self._pressed = self._pressed, None
        if pressed is None or not self._scenes or event.button > 1:
            return
        # A row is about two columns tall.
        across, down = (event.x - pressed.x) / 2, float(event.y - pressed.y)
        if max(abs(across), abs(down)) < 1.5:
            place = self.placements()[0]
            if not place.window.grow((2, 3, 2, 3)).contains(event.x, event.y):
                return
            box = place.box(self._scenes[0]).intersection(place.window)
            across = (event.x + 1 - box.center[0]) / max(1, box.width)
            down = (event.y + 0.5 - box.center[1]) / max(1, box.height)
        self.post_message(self.Swiped("LR"[across > 0] if abs(across) > abs(down) else "UD"[down > 0]))

    def on_mouse_scroll_down(self, event: events.MouseScrollDown) -> None:
        self.pan("R" if event.shift else "D")

    def on_mouse_scroll_up(self, event: events.MouseScrollUp) -> None:
        self.pan("L" if event.shift else "U")
