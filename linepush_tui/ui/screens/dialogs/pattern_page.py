"""The help's page of patterns: their names, and the chosen one drawn turn by turn."""

from collections.abc import Mapping
from math import ceil

from textual.app import ComposeResult
from textual.content import Content
from textual.geometry import Size
from textual.strip import Strip
from textual.widget import Widget

from ....engine.board import cells_of
from ....game.words.pattern_examples import EXAMPLES, PLACED_TOKEN, TOKEN, Example, Panel
from ....packs.level import Level
from ...drawing.canvas import Canvas, pen
from ...drawing.painter import Painter
from ...drawing.palette import Palette
from ...drawing.scene import Placement, scene_of
from ...drawing.theme import Look
from ...drawing.tiles import FOLLOWED, HOME, PLACED
from ...widgets.text import Text, lines, plain
from ...wording import ring_name, turn_text

_CELLS = Size(10, 5), Size(8, 4), Size(6, 3), Size(4, 2), Size(3, 1)
"""Columns and rows of a cell, the best first."""
_SIDE = 3
"""Cells along each side of an example's board."""
_MOST_PANELS = max(len(example.moves) for example in EXAMPLES) + 1
_PANEL_ROWS = 2
_WIDEST_GAP = 8
_LEGEND = {FOLLOWED: "to place", HOME: "its home", PLACED: "placed", "→": "along arrows", "←": "against them"}


class PatternDrawing(Widget):
    """An example's boards, in two rows that are read like a comic strip."""

    ALLOW_SELECT = False

    def __init__(self) -> None:
        super().__init__()
        self._example, self._look = EXAMPLES[0], Look()
        self._canvas: Canvas | None = None

    def show(self, look: Look, example: Example) -> None:
        self._example, self._look, self._canvas = example, look._replace(letters=True), None
        self.refresh()

    def render_line(self, y: int) -> Strip:
        if self._canvas is None or (self._canvas.width, self._canvas.height) != self.size:
            self._canvas = self._paint()
        return self._canvas.strip(y)

    def _paint(self) -> Canvas:
        canvas = Canvas(*self.size, pen(self._look.ink.text, self._look.ink.background))
        panels = list(self._example.panels())
        # Every example has the scale of the longest, so that nothing changes size as the player leafs through them.
        room = Size(self.size.width // ceil(_MOST_PANELS / _PANEL_ROWS), self.size.height // _PANEL_ROWS)
        fitting = (cell for cell in _CELLS if _SIDE * cell.width <= room.width and _SIDE * cell.height < room.height)
        cell, across = next(fitting, _CELLS[-1]), ceil(len(panels) / _PANEL_ROWS)
        width = min(self.size.width // across, _SIDE * cell.width + _WIDEST_GAP)
        height = min(room.height, _SIDE * cell.height + 2)
        for number, panel in enumerate(panels):
            x, y = number % across * width, number // across * height
            self._draw_caption(canvas, panel, x, y, width)
            self._draw_board(canvas, panel, panels[0], Placement(canvas.window, x, y + 1, cell.width, 2 * cell.height))
        return canvas

    def _draw_caption(self, canvas: Canvas, panel: Panel, x: int, y: int, width: int) -> None:
        ink, turn, purpose = self._look.ink, "", f"{TOKEN} is home"
        if move := panel.move:
            turn, purpose = f"{turn_text(ring_name(move.ring), move.by)} " if move.ring else "Three ", move.purpose
        canvas.write(x, y, turn, pen(ink.accent, ink.background, bold=True))
        if len(turn + purpose) < width:
            canvas.write(x + len(turn), y, purpose, pen(ink.muted if turn else ink.text, ink.background))

    def _draw_board(self, canvas: Canvas, panel: Panel, first: Panel, placement: Placement) -> None:
        board, look = panel.board, self._look
        palette, marks = Palette(Level(board, board), look), {}
        for cell in cells_of(board.grid):
            if board.label(cell) == TOKEN:
                marks[cell] = FOLLOWED if panel.cells else PLACED
            elif board.label(cell) == first.board.label(cell) == PLACED_TOKEN:
                marks[cell] = PLACED
        homes = (self._example.home,) if panel.move else ()
        scene = scene_of(board, palette)._replace(marks=marks, ring=panel.cells, homes=homes, three=panel.three)
        Painter(canvas, look, scene._replace(shrink=bool(panel.move), minor=True), placement).paint()


class PatternPage(Widget):
    DEFAULT_CSS = """
    PatternPage { layout: horizontal; height: 1fr; }
    PatternPage > Text { width: 18; height: 100%; padding-right: 2; }
    PatternPage > PatternDrawing { width: 1fr; height: 1fr; }
    PatternPage.-stacked { layout: vertical; }
    PatternPage.-stacked > Text { width: 100%; height: auto; padding: 0; }
    """

    def __init__(self) -> None:
        super().__init__()
        self._chosen = 0
        self._words, self._drawing = Text(), PatternDrawing()

    def compose(self) -> ComposeResult:
        yield self._words
        yield self._drawing

    def step(self, patterns: int) -> None:
        self._chosen = (self._chosen + patterns) % len(EXAMPLES)

    def show(self, look: Look, keys: Mapping[str, str], *, narrow: bool, short: bool) -> None:
        """`keys` has those that an example's words name. A small screen has the words above the boards, or none."""
        example = EXAMPLES[self._chosen]
        names = [plain(f" {each.pattern} ", "bold reverse accent" if each is example else "") for each in EXAMPLES]
        words = plain(example.words.format_map(keys))
        self.set_class(narrow or short, "-stacked")
        if narrow or short:
            tabs = Content().join(names)
            self._words.show(tabs if narrow and short else lines(tabs, words))
        else:
            legend = [plain(f"{mark} {meaning}", "muted") for mark, meaning in _LEGEND.items()]
            self._words.show(lines(*names, Content(), words, Content(), *legend))
        self._drawing.show(look, example)
