"""A page of the album: its pictures in rows, as large as they all fit, and else scrolled to the chosen one."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size
from textual import events
from textual.geometry import Region, Size
from textual.message import Message
from textual.strip import Strip
from textual.widget import Widget

from ...engine.goal import goal_board
from ...engine.text import printable
from ...game.routes.album import Frame
from ..drawing.canvas import Canvas, Cells, Pen, pen
from ..drawing.picture import scales, thumbnail
from ..drawing.theme import Look

_DAY_PICTURE = Size(10, 8)
"""In cells. No frame is smaller."""
_WEEK = 7
_ROOMY = 20


class _Grid(NamedTuple):
    scale: int
    frame: Size
    """With any row for its label, and a column between it and the next."""
    columns: int
    blanks: int = 0
    """The places before the first frame, which put a month's days under their weekdays."""
    labelled: bool = True

    def rows(self, frames: int) -> int:
        return -(-(self.blanks + frames) // self.columns)


class Wall(Widget):
    ALLOW_SELECT = False

    @dataclass
    class Clicked(Message):
        index: int

    def __init__(self) -> None:
        super().__init__()
        self._look, self._chosen, self._top = Look(), 0, 0
        self._frames: list[Frame] = []
        self._weekday: int | None = None
        self._canvas: Canvas | None = None
        self._thumbnails: dict[tuple[str, Look, int], list[Cells]] = {}

    def show(self, look: Look, frames: list[Frame], chosen: int, weekday: int | None) -> None:
        """`weekday` is that of the first frame, if the frames are days."""
        self._look, self._frames, self._chosen, self._weekday = look, frames, chosen, weekday
        self._canvas = None
        self.refresh()

    @property
    def columns(self) -> int:
        return self._grid().columns

    def _grid(self) -> _Grid:
        """The best on which all shows but the days to come, and else the smallest that has labels."""
        grids, count = list(self._grids()), sum(frame.take is not None for frame in self._frames)
        fitting = (grid for grid in grids if grid.rows(count) * grid.frame.height <= self.size.height)
        return next(fitting, [grid for grid in grids if grid.labelled][-1])

    def _grids(self) -> Iterator[_Grid]:
        """To show a month at a glance, a small window does without the labels, and then without the weekdays."""
        goals = [goal_board(frame.picture.goal) for frame in self._frames if frame.picture]
        width = max(_DAY_PICTURE.width, *(goal.width for goal in goals), 0)
        height = max(_DAY_PICTURE.height, *(goal.height for goal in goals), 0)
        for scale in scales(self._look):
            frame = Size(width * scale + 1, (height * scale + 1) // 2 + 1)
            grid = _Grid(scale, frame, max(1, (self.size.width - 1) // frame.width))
            if self._weekday is not None and grid.columns >= _WEEK:
                grid = grid._replace(columns=_WEEK, blanks=self._weekday)
            if self._weekday is None or grid.columns == _WEEK or scale == 1:
                yield grid
        if self._weekday is not None:
            bare = grid._replace(frame=frame - Size(0, 1), labelled=False)
            yield from (bare, bare._replace(blanks=0))

    def _region(self, grid: _Grid, index: int) -> Region:
        row, column = divmod(grid.blanks + index, grid.columns)
        left = max(0, self.size.width - grid.columns * grid.frame.width + 1) // 2
        return Region(left + column * grid.frame.width, (row - self._top) * grid.frame.height, *grid.frame)

    def _paint(self) -> Canvas:
        grid, ink = self._grid(), self._look.ink
        shown, row = max(1, self.size.height // grid.frame.height), (grid.blanks + self._chosen) // grid.columns
        self._top = max(0, row - shown + 1, min(self._top, row, grid.rows(len(self._frames)) - shown))
        canvas = Canvas(*self.size, pen(ink.text, ink.background))
        for index, frame in enumerate(self._frames):
            if (region := self._region(grid, index)).overlaps(self.size.region):
                self._paint_frame(canvas, frame, region, grid, chosen=index == self._chosen)
                if not grid.labelled and sum(divmod(grid.blanks + index, grid.columns)) % 2:
                    self._shade(canvas, region)
        return canvas

    def _shade(self, canvas: Canvas, region: Region) -> None:
        """With no labels between them, a chequer keeps the pictures apart."""
        shades = dict(zip([self._look.ink.background], self._look.ground[::-1], strict=False))

        def shaded(sign: str, was: Pen) -> tuple[str, Pen]:
            return sign, (shades.get(was[0], was[0]), shades.get(was[1], was[1]), was[2], was[3])

        for y in region.line_range:
            canvas.retouch(region.x, y, region.width - 1, shaded)

    def _paint_frame(self, canvas: Canvas, frame: Frame, region: Region, grid: _Grid, *, chosen: bool) -> None:
        ink, (x, y, width, height) = self._look.ink, region.shrink((0, 1, 0, 0))
        color = ink.accent if chosen else ink.muted if frame.take else ink.faint
        text = pen(color, ink.background, bold=chosen)
        if frame.picture:
            key = frame.picture.key, self._look, grid.scale
            rows = self._thumbnails[key] = self._thumbnails.get(key) or thumbnail(frame.picture, self._look, grid.scale)
            canvas.stamp(x + (width - len(rows[0])) // 2, y + (height + grid.labelled - len(rows)) // 2, rows)
        if grid.labelled or not frame.picture:
            label = self._label(frame, width)
            canvas.write(x + (width - cell_len(label)) // 2, y if grid.labelled else y + 1, label, text)
        if frame.take and not frame.picture:
            canvas.write(x, y + height // 2, "?".center(width), pen(color if chosen else ink.faint, ink.background))
        for row in range(y, y + height) if chosen else ():
            canvas.write(x - 1, row, "┃", text)
            canvas.write(x + width, row, "┃", text)

    def _label(self, frame: Frame, width: int) -> str:
        """A day has its picture's name too, where there is room for any name."""
        name = frame.picture.name if frame.picture and self._weekday is not None and width >= _ROOMY else ""
        label = printable(" ".join(filter(None, [frame.label, "✓" if frame.ticked else "", name])))
        return label if cell_len(label) <= width else f"{set_cell_size(label, width - 1)}…"

    def render_line(self, y: int) -> Strip:
        if not self._canvas or (self._canvas.width, self._canvas.height) != self.size:
            self._canvas = self._paint()
        return self._canvas.strip(y)

    def on_click(self, event: events.Click) -> None:
        grid = self._grid()
        for index in range(len(self._frames)):
            if self._region(grid, index).contains(event.x, event.y):
                self.post_message(self.Clicked(index))
