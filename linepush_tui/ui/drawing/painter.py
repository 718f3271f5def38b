"""Drawing a scene on a canvas."""

from functools import partial

import numpy as np
from rich.cells import cell_len
from textual.geometry import Region

from ...engine.board import Cell
from ...theory.scattered.counts import Fill, LineCount, LineCounts
from ...theory.scattered.cuts import Axis
from .canvas import Canvas, Cells, Pen, cells, pen
from .picture import chequer, paints_of, picture
from .scene import Line, Motion, Placement, Pointers, Scene, hops, marked, path_marks
from .shades import blended
from .theme import Look
from .tiles import EVIDENCE, FOLLOWED, FULL, HOME, half_taller, label_pen, small_tile, tile

HANDLES = {"L": "◀", "R": "▶", "U": "▲", "D": "▼"}
MARGIN_X, MARGIN_Y = 5, 2
"""Columns and rows around the cells, for the line, a frame or the counts."""
_FILLS = {Fill.ROOM: ("muted", ""), Fill.LIMIT: ("text", FULL), Fill.OVER: ("bad", EVIDENCE)}


class Painter:
    def __init__(self, canvas: Canvas, look: Look, scene: Scene, place: Placement) -> None:
        self._canvas, self._look, self._scene, self._place = canvas, look, scene, place

    def paint(self, motion: Motion | None = None, progress: float = 1.0) -> None:
        whole = self._canvas.window
        self._canvas.window = self._place.window.intersection(whole)
        scene, box, behind = self._scene, self._place.box(self._scene), 0.0
        if motion:
            # With a pan to follow, the slide takes the first half of the time.
            slide, pan = (min(1, 2 * progress), max(0, 2 * progress - 1)) if any(motion.pan) else (progress, 1)
            box, behind = box.translate(self._scaled(motion.pan, 1 - pan)), slide - 1
        if scene.gapless:
            self._picture(box)
            self._lettering(box)
            self._trail(box)
        else:
            if not (scene.ring or scene.minor):
                self._gaps(box)
            self._tokens(box, motion, behind)
            self._badges(box)
        if scene.frame:
            self._frame(box)
        if scene.handles and not scene.counts:
            self._handles(box)
        if scene.line and not self._is_in_the_way(box, scene.line):
            shoved = motion and motion.with_line and box.translate(self._scaled(motion.step, behind))
            self._line(shoved or box, scene.line, "━┃")
        if scene.hint:
            self._line(box, scene.hint, "╍╏")
        if scene.counts:
            self._counts(box, scene.counts)
        if scene.pointers:
            self._pointers(box, scene.pointers)
        if scene.cursor:
            self._cursor(box, scene.cursor)
        self._canvas.window = whole

    def _scaled(self, cells: Cell, part: float) -> tuple[int, int]:
        return round(cells[1] * part * self._place.cell_width), round(cells[0] * part * self._place.cell_halves / 2)

    def _pen(self, tone: str) -> Pen:
        return pen(getattr(self._look.ink, tone), self._look.ink.background)

    def _edges(self, box: Region) -> tuple[int, int, int, int]:
        """The columns and rows just outside the cells: left, top, right, bottom. Some cells have no gutter."""
        tight = self._place.cell_height > 1 and not self._scene.gapless and box.bottom == self._place.window.bottom
        right = box.right + (self._place.cell_width == 2 or self._scene.gapless)
        return box.x - 2, box.y - 1, right, box.bottom - tight

    def _middles(self, box: Region) -> dict[str, tuple[int, int]]:
        left, top, right, bottom = self._edges(box)
        x, y = (left + right) // 2, (top + bottom) // 2
        return {"L": (left, y), "R": (right, y), "U": (x, top), "D": (x, bottom)}

    def _handles(self, box: Region) -> None:
        """With no room for all four there are none, or a missing one would seem to be a push that is not allowed."""
        middles, window = self._middles(box), self._place.window
        if all(window.contains(x, y) and not box.contains(x, y) for x, y in middles.values()):
            for side, (x, y) in middles.items():
                self._canvas.write(x, y, HANDLES[side], self._pen("faint"))

    def _frame(self, box: Region) -> None:
        canvas, scene = self._canvas, self._scene
        left, top, right, bottom = self._edges(box)
        ink = self._pen(scene.frame)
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

    def _is_in_the_way(self, box: Region, line: Line) -> bool:
        """Whether the line would lie on the bottom row of tokens, or on the columns' counts."""
        no_room_below = self._edges(box)[3] < box.bottom
        counted = "" if not (self._scene.counts and self._scene.counts.columns) else "U" if no_room_below else "D"
        return line.side == counted or (line.side == "D" and no_room_below)

    def _line(self, box: Region, line: Line, strokes: str) -> None:
        """One whole side of the board, in a horizontal or a vertical stroke."""
        left, _, right, _ = self._edges(box)
        ink, (x, y) = self._pen(line.tone), self._middles(box)[line.side]
        if line.side in "UD":
            self._canvas.put(left + 1, y, cells(strokes[0], ink) * (right - left - 1))
        else:
            self._canvas.stamp(x, box.y, [cells(strokes[1], ink)] * box.height)
        self._canvas.write(x, y, HANDLES[line.arrow], ink)

    def _visible(self, box: Region) -> tuple[range, range]:
        window, width, halves = self._place.window, self._place.cell_width, self._place.cell_halves
        above, to_bottom = 2 * (window.y - box.y) // halves, 2 * (window.bottom - box.y) // halves
        rows, columns = self._scene.grid.shape
        return (
            range(max(0, above - 1), min(rows, to_bottom + 2)),
            range(max(0, (window.x - box.x) // width - 1), min(columns, (window.right - box.x) // width + 2)),
        )

    def _gaps(self, box: Region) -> None:
        width = self._place.cell_width
        dot, (rows, columns) = cells("·", self._pen("faint")), self._visible(box)
        for row in rows:
            codes = self._scene.grid[row].tolist()
            for column in columns:
                if not codes[column]:
                    self._canvas.put(box.x + column * width + (width - 2) // 2, box.y + self._middle_row(row), dot)

    def _tokens(self, box: Region, motion: Motion | None, behind: float) -> None:
        """`behind` is how much of the motion is still to come, as a negative part of it."""
        scene, look, stamp = self._scene, self._look, self._canvas.stamp
        width, height = self._place.cell_width, self._place.cell_height
        (rows, columns), marks = self._visible(box), scene.all_marks()
        # In ASCII a slant would not show which way it points.
        arrows = hops(scene.ring, slants=not look.ascii or height == 1)
        lit = {*arrows, *(cell for cell in marks if marks[cell] == FOLLOWED)} if arrows else scene.marks
        shrinks, lag = lit and scene.shrink, self._scaled(motion.step if motion else (0, 0), behind)
        on_top = []
        for row in rows:
            codes, (top, low) = scene.grid[row].tolist(), divmod(self._halves_above(row), 2)
            for column in columns:
                if not codes[column]:
                    continue
                cell, swatch = (row, column), scene.swatch(codes[column])
                x, y = box.x + column * width, box.y + top
                if motion and motion.moving[cell]:
                    x, y = x + lag[0], y + lag[1]
                if swatch.small or (shrinks and cell not in lit):
                    token = small_tile(swatch, marks.get(cell, ""), width, self._place.cell_halves, bool(low), look)
                else:
                    token = tile(swatch, marks.get(cell, ""), width, height, look, arrows.get(cell, ""))
                    if self._place.cell_halves % 2:
                        token = half_taller(token, swatch, look, low=bool(low))
                if motion and cell in motion.hops:
                    across, down = self._scaled(motion.hops[cell], behind)
                    on_top.append((x + across, y + down, token))
                else:
                    stamp(x, y, token)
        for hopping in on_top:
            stamp(*hopping)

    def _badges(self, box: Region) -> None:
        width, height, ink = self._place.cell_width, self._place.cell_height, self._look.ink

        def badge(cell: Cell, mark: str, style: Pen, *, right: bool) -> None:
            text = f" {mark} " if width > 6 else mark
            column = (width - 1 - len(text) if right else 0) if height > 1 else (width - 1 if right else -1)
            row = self._halves_above(cell[0] + 1) // 2 - (2 if height > 3 else 1)
            self._canvas.write(box.x + cell[1] * width + column, box.y + row, text, style)

        for cell, arrow in path_marks([self._scene.three]).items():
            badge(cell, arrow, pen(ink.good, ink.background, bold=True), right=True)
        for cell in self._scene.homes:
            badge(cell, HOME, pen(ink.background, ink.text, bold=True), right=False)

    def _picture(self, box: Region) -> None:
        scene, look, scale = self._scene, self._look, self._place.cell_width
        rows, columns = self._visible(box)
        if not (rows and columns):
            return
        seen, top = scene.grid[rows.start : rows.stop, columns.start : columns.stop], self._halves_above(rows.start)
        if scene.gaps and look.ground:
            seen = np.where(
                seen, seen, chequer(len(rows), len(columns), sum(scene.origin) + rows.start + columns.start)
            )
        paints = paints_of(scene.grid, [scene.swatch(code) for code in range(1, int(scene.grid.max()) + 1)], look)
        drawn = picture(seen, scale, paints, look, low=bool(top % 2))
        self._canvas.stamp(box.x + columns.start * scale, box.y + top // 2, drawn)

    def _lettering(self, box: Region) -> None:
        """What is written on a picture: marks, the letters or specks that colours need, and else dots in its gaps."""
        scene, look, scale = self._scene, self._look, self._place.cell_width
        marks = (
            scene.all_marks() | path_marks([scene.ring, scene.three]) | dict(scene.marks) | marked(scene.homes, HOME)
        )
        dotted = scene.gaps and not look.ground
        if scale == 1 or (scene.bare and not (marks or dotted)):
            return
        rows, columns = self._visible(box)
        for row in rows:
            codes = scene.grid[row].tolist()
            for column in columns:
                mark = marks.get((row, column), "")
                if codes[column]:
                    swatch = scene.swatch(codes[column])
                    wanted = scene.gaps or look.letters or not swatch.quiet
                    text, ink = (swatch.lettering if wanted else ""), label_pen(swatch, look, quiet=not mark)
                    if mark:
                        text = mark if swatch.bare or cell_len(text) >= scale else text + mark
                else:
                    text, ink = "·" if dotted else "", self._pen("faint")
                if text:
                    x = box.x + column * scale + (scale - cell_len(text)) // 2
                    self._canvas.write(x, box.y + self._middle_row(row), text, ink)

    def _trail(self, box: Region) -> None:
        scale, ink = self._place.cell_width, self._look.ink
        color = blended(ink.faint, ink.muted, 0.3) if self._look.ground else ink.muted
        for (row, column), streak in self._scene.trail.items() if scale > 1 else ():
            x, y = box.x + column * scale + (scale - 1) // 2, box.y + self._middle_row(row)
            self._canvas.retouch(x, y, 1, partial(_written, streak, color))

    def _halves_above(self, row: int) -> int:
        """The half rows from the top of the box to a row of cells."""
        halves = self._place.cell_halves
        return (self._scene.origin[0] * halves + self._place.low) % 2 + row * halves

    def _middle_row(self, row: int) -> int:
        return (self._halves_above(row) + (self._place.cell_halves - 1) // 2) // 2

    def _counts(self, box: Region, counts: LineCounts) -> None:
        """Rows are counted on the right, and columns underneath if there is room."""
        (_, top, right, bottom), width = self._edges(box), self._place.cell_width
        y = top if bottom < box.bottom else bottom
        for row, count in enumerate(counts.rows):
            self._canvas.put(right + (not self._scene.gapless), box.y + self._middle_row(row), self._count(count))
        for column, count in enumerate(counts.columns):
            self._canvas.put(box.x + column * width + (width - 2) // 2, y, self._count(count)[:width])

    def _count(self, count: LineCount) -> Cells:
        tone, sign = _FILLS[count.fill]
        ink = pen(getattr(self._look.ink, tone), self._look.ink.background, bold=count.fill is not Fill.ROOM)
        return cells(f"{count.tokens}{sign}", ink)

    def _pointers(self, box: Region, pointers: Pointers) -> None:
        look, width, window = self._look, self._place.cell_width, self._place.window
        ink = pen(getattr(look.ink, pointers.tone), look.ink.background, bold=True, reverse=True)
        counts = np.count_nonzero(self._scene.grid, axis=pointers.axis)
        for line in pointers.lines:
            count = str(counts[line])
            if pointers.axis is Axis.ROW:
                for x in (x for x in (box.x - 2, box.right) if x + 2 <= window.right):
                    self._canvas.write(x, box.y + self._middle_row(line), count.rjust(2), ink)
            else:
                # A picture as tall as the stage leaves no row above it.
                for y in max(box.y - 1, window.y), box.bottom:
                    text = count.center(min(width, 3) if self._scene.gapless else min(width - 1, 3))
                    self._canvas.write(box.x + line * width + (width - len(text)) // 2, y, text, ink)

    def _cursor(self, box: Region, cell: Cell) -> None:
        width, height = self._place.cell_width, self._place.cell_height
        x, y, ink = box.x + cell[1] * width, box.y + cell[0] * height, self._pen("warn")
        if self._scene.gapless:
            self._cursor_on_picture(box, cell)
            return
        for row in range(height):
            left, right = "[]" if height == 1 else "┏┓" if row == 0 else "┗┛" if row == height - 1 else "┃┃"
            self._canvas.write(x - 1, y + row, left, ink)
            self._canvas.write(x + width - 1, y + row, right, ink)

    def _cursor_on_picture(self, box: Region, cell: Cell) -> None:
        """With no gutters to stand in, it is written on the cell itself."""
        look, scale, code = self._look, self._place.cell_width, int(self._scene.grid[cell])
        ink = pen(look.ink.warn, look.ink.background, bold=True)
        if code:
            ink = label_pen(self._scene.swatch(code), look, quiet=False)
        x, y = box.x + cell[1] * scale, box.y + self._middle_row(cell[0])
        # In two columns there is no room for a letter between the brackets.
        lettered = scale == 2 and code and not self._scene.swatch(code).bare
        self._canvas.write(x - bool(lettered), y, "[", ink)
        self._canvas.write(x + scale - 1, y, "]", ink)


def _written(text: str, color: str, _under: str, ink: Pen) -> tuple[str, Pen]:
    return text, pen(color, ink[1])
