"""Drawing a scene on a canvas."""

import numpy as np
from textual.geometry import Region

from ...engine.board import Cell
from ...theory.scattered.counts import Fill, LineCount, LineCounts
from .canvas import Canvas, Cells, Pen, cells, pen
from .palette import faded
from .scene import Line, Motion, Placement, Scene
from .theme import Look
from .tiles import EVIDENCE, FULL, tile

HANDLES = {"L": "◀", "R": "▶", "U": "▲", "D": "▼"}
MARGIN_X, MARGIN_Y = 3, 2
"""Columns and rows that the frame adds around the cells."""
COUNTS_X, COUNTS_Y = 4, 1
"""Columns and rows that the counts add to those."""
_FILLS = {Fill.ROOM: ("muted", ""), Fill.LIMIT: ("text", FULL), Fill.OVER: ("bad", EVIDENCE)}


class Painter:
    def __init__(self, canvas: Canvas, look: Look, scene: Scene, place: Placement) -> None:
        self._canvas, self._look, self._scene, self._place = canvas, look, scene, place

    def paint(self, motion: Motion | None = None, progress: float = 1.0) -> None:
        self._canvas.window = self._place.window
        box, lag = self._place.box(self._scene), (0, 0)
        if motion:
            # With a pan to follow, the slide takes the first half of the time.
            slide, pan = (min(1, 2 * progress), max(0, 2 * progress - 1)) if any(motion.pan) else (progress, 1)
            box = box.translate(self._scaled(motion.pan, 1 - pan))
            lag = self._scaled(motion.step, slide - 1)
        self._frame(box)
        if not self._scene.contents:
            self._gaps(box)
        if line := self._scene.line:
            self._line(box.translate(lag) if motion and motion.with_line else box, line, "━┃")
        if hint := self._scene.hint:
            self._line(box, hint, "╍╏")
        if contents := self._scene.contents:
            contents(self._canvas, self._look, self._scene, self._place)
        else:
            self._tokens(box, motion, lag)
        if self._scene.counts:
            self._counts(box, self._scene.counts)
        if self._scene.cursor:
            self._cursor(box, self._scene.cursor)

    def _scaled(self, cells: Cell, part: float) -> tuple[int, int]:
        return round(cells[1] * part * self._place.cell_width), round(cells[0] * part * self._place.cell_height)

    def _pen(self, tone: str) -> Pen:
        return pen(getattr(self._look.ink, tone), self._look.ink.background)

    def _edges(self, box: Region) -> tuple[int, int, int, int]:
        """The columns and rows of the frame: left, top, right, bottom. The narrowest cells have no gutter."""
        return box.x - 2, box.y - 1, box.right + (self._place.cell_width == 2), box.bottom

    def _middles(self, box: Region) -> dict[str, tuple[int, int]]:
        left, top, right, bottom = self._edges(box)
        x, y = (left + right) // 2, (top + bottom) // 2
        return {"L": (left, y), "R": (right, y), "U": (x, top), "D": (x, bottom)}

    def _frame(self, box: Region) -> None:
        canvas, scene = self._canvas, self._scene
        left, top, right, bottom = self._edges(box)
        ink = self._pen(scene.tone)
        across, wall = cells("─", ink) * (right - left - 1), cells("│", ink)
        canvas.put(left, top, cells("╭", ink) + across + cells("╮", ink))
        canvas.put(left, bottom, cells("╰", ink) + across + cells("╯", ink))
        for x in left, right:
            canvas.stamp(x, top + 1, [wall] * (bottom - top - 1))
        if scene.full_lines:
            full, width, height = self._pen("good"), self._place.cell_width, self._place.cell_height
            for column in np.flatnonzero(scene.grid.all(axis=0)).tolist():
                canvas.write(box.x + column * width, bottom, "═" * (width - 1), full)
            for row in np.flatnonzero(np.repeat(scene.grid.all(axis=1), height)).tolist():
                canvas.write(left, box.y + row, "║", full)
        for side, (x, y) in self._middles(box).items() if scene.handles else ():
            canvas.write(x, y, HANDLES[side], self._pen("muted"))

    def _line(self, box: Region, line: Line, strokes: str) -> None:
        """One whole side of the frame, in a horizontal or a vertical stroke."""
        left, top, right, bottom = self._edges(box)
        ink, (x, y) = self._pen(line.tone), self._middles(box)[line.side]
        if line.side in "UD":
            self._canvas.put(left, y, cells(strokes[0], ink) * (right - left + 1))
        else:
            self._canvas.stamp(x, top, [cells(strokes[1], ink)] * (bottom - top + 1))
        self._canvas.write(x, y, HANDLES[line.arrow], ink)

    def _visible(self, box: Region) -> tuple[range, range]:
        window, width, height = self._place.window, self._place.cell_width, self._place.cell_height
        rows, columns = self._scene.grid.shape
        return (
            range(max(0, (window.y - box.y) // height - 1), min(rows, (window.bottom - box.y) // height + 2)),
            range(max(0, (window.x - box.x) // width - 1), min(columns, (window.right - box.x) // width + 2)),
        )

    def _gaps(self, box: Region) -> None:
        width, height = self._place.cell_width, self._place.cell_height
        dot, (rows, columns) = cells("·", self._pen("faint")), self._visible(box)
        for row in rows:
            codes = self._scene.grid[row].tolist()
            for column in columns:
                if not codes[column]:
                    self._canvas.put(
                        box.x + column * width + (width - 2) // 2,
                        box.y + row * height + (height - 1) // 2,
                        dot,
                    )

    def _tokens(self, box: Region, motion: Motion | None, lag: tuple[int, int]) -> None:
        scene, look, stamp = self._scene, self._look, self._canvas.stamp
        width, height = self._place.cell_width, self._place.cell_height
        (rows, columns), marks = self._visible(box), scene.all_marks()
        for row in rows:
            codes = scene.grid[row].tolist()
            for column in columns:
                if not codes[column]:
                    continue
                cell, swatch = (row, column), scene.swatch(codes[column])
                x, y = box.x + column * width, box.y + row * height
                if motion and motion.moving[cell]:
                    x, y = x + lag[0], y + lag[1]
                if scene.marks and scene.fade and cell not in scene.marks:
                    swatch = faded(swatch, look)
                stamp(x, y, tile(swatch, marks.get(cell, ""), width, height, look))

    def _counts(self, box: Region, counts: LineCounts) -> None:
        """Rows are counted to the right of the frame, and columns under it."""
        _, _, right, bottom = self._edges(box)
        width, height = self._place.cell_width, self._place.cell_height
        for row, count in enumerate(counts.rows):
            self._canvas.put(right + 2, box.y + row * height + (height - 1) // 2, self._count(count))
        for column, count in enumerate(counts.columns):
            self._canvas.put(box.x + column * width + (width - 2) // 2, bottom + 1, self._count(count)[:width])

    def _count(self, count: LineCount) -> Cells:
        tone, sign = _FILLS[count.fill]
        ink = pen(getattr(self._look.ink, tone), self._look.ink.background, bold=count.fill is not Fill.ROOM)
        return cells(f"{count.tokens}{sign}", ink)

    def _cursor(self, box: Region, cell: Cell) -> None:
        width, height = self._place.cell_width, self._place.cell_height
        x, y, ink = box.x + cell[1] * width, box.y + cell[0] * height, self._pen("warn")
        for row in range(height):
            left, right = "[]" if height == 1 else "┏┓" if row == 0 else "┗┛" if row == height - 1 else "┃┃"
            self._canvas.write(x - 1, y + row, left, ink)
            self._canvas.write(x + width - 1, y + row, right, ink)
