"""The study view: what kind of board this is, its cycles, and its dual. The arrows still push."""

from __future__ import annotations

import numpy as np
from textual.app import ComposeResult
from textual.containers import Horizontal, VerticalScroll
from textual.content import Content

from ....engine.text import clipped, counted
from ....game.play.gaps import GapTracker
from ....game.play.playthrough import Playthrough
from ....theory.cycles import Cycle, paper_cycles, token_paths
from ....theory.facts import Facts
from ....theory.group import outer_ring
from ....theory.shape import Shape
from ....theory.verdict import Cause
from ...drawing.palette import Swatch, swatch
from ...drawing.scene import Scene, marked, path_marks
from ...drawing.tiles import CORE, EVIDENCE
from ...keys.play import STUDY
from ...widgets.text import Text, lines, plain
from ...wording import ARROWS, verdict_line
from ..base import DIALOGS_CSS
from .board import BoardScreen

_PAGES = _BOARD, _CYCLES, _DUAL = "Board", "Cycles", "Dual"
_GAP_COLOR = "#8fd3f8"
_LISTED = 7
_BLANK = Content()


class StudyScreen(BoardScreen):
    ACTIONS = STUDY
    CSS_PATH = DIALOGS_CSS

    def __init__(self, play: Playthrough) -> None:
        super().__init__(play)
        self._page, self._chosen = _BOARD, 0
        self._words = Text()
        self._scroller = VerticalScroll(self._words, classes="page", can_focus=False)
        self._gaps = GapTracker(play.level.start)

    def body(self) -> ComposeResult:
        yield Horizontal(self.stage, self._scroller)

    @property
    def _shape(self) -> Shape:
        return Shape.of(self.history.board)

    def _cycles(self) -> list[Cycle]:
        own = [Cycle(f"Key {slot}", moves) for slot, moves in self.play.macros.all().items()]
        return paper_cycles(self._shape) + own if self._shape.is_compact else []

    def _cycle(self) -> Cycle | None:
        cycles = self._cycles() if self._page == _CYCLES else []
        return cycles[self._chosen % len(cycles)] if cycles else None

    def offers(self, action: str) -> bool:
        return self._page == _CYCLES or not action.startswith(("choose", "cycle"))

    def draw(self) -> None:
        tabs = [plain(f" {page} ", "bold reverse accent" if page == self._page else "muted") for page in _PAGES]
        self.title_bar.show(plain("Study", "bold"), plain(self.level.name, "muted"), Content().join(tabs))
        scene = self.board_scene()
        if self._page == _BOARD:
            scenes, words = self._board_page(scene)
        elif not (self._shape.is_compact and self._shape.gaps):
            scenes, words = [scene], [plain("Only a compact board with a gap has cycles and a dual.")]
            words += (
                []
                if self._shape.is_compact
                else [_BLANK, plain("Push left and down until nothing moves, and look again.", "muted")]
            )
        else:
            scenes, words = self._cycles_page(scene) if self._page == _CYCLES else self._dual_page(scene)
        self.show(scenes)
        self._words.show(lines(*([plain(self.message, "warn")] if self.message else []), *words))

    def _board_page(self, scene: Scene) -> tuple[list[Scene], list[Content]]:
        board, verdict = self.history.board, self.play.verdict
        words = [
            verdict_line(verdict, lambda side: ARROWS[self.arrow_of(side)])
            if self.play.revealed
            else plain("The verdict is yours to find.", "warn"),
            _BLANK,
        ]
        facts = Facts.of(board)
        for heading, text in facts.described(most_digits=20):
            words.append(
                plain(f"{heading} ", "bold accent")
                + plain(f"{CORE} {text}" if heading == "Core" and facts.core else text)
            )
        if facts.shape.gaps == 1 and facts.group and not (verdict and verdict.cause is Cause.CORE):
            scene = scene._replace(marks=path_marks([outer_ring(board)]))
        elif verdict:
            scene = scene._replace(marks=marked(verdict.cells, EVIDENCE))
        return [scene._replace(frame="faint", full_lines=True, handles=False, line=None)], [
            *words,
            _BLANK,
            plain("║ ═ ", "good") + plain("full rows and columns", "muted"),
        ]

    def _cycles_page(self, scene: Scene) -> tuple[list[Scene], list[Content]]:
        cycles = self._cycles()
        chosen = self._chosen % len(cycles)
        first = max(0, min(chosen - _LISTED // 2, len(cycles) - _LISTED))
        words = [
            plain("A cycle brings the shape back, with some tokens moved one step along the arrows."),
            _BLANK,
        ]
        for number, cycle in list(enumerate(cycles))[first : first + _LISTED]:
            words.append(
                plain(
                    f" {cycle.name:<6}{clipped(cycle.moves, 22)} ",
                    "bold reverse accent" if number == chosen else "",
                )
            )
        paths = token_paths(self.history.board, cycles[chosen].moves)
        if paths is None:
            about = "This macro ends in another shape, so it is no cycle here."
        else:
            about = f"It moves {counted(sum(map(len, paths)), 'token')} in {counted(len(paths), 'loop')}."
        words += [plain(f" {chosen + 1} of {len(cycles)}", "muted"), _BLANK, plain(about), _BLANK]
        words.append(
            plain(
                "Types A, B and C together reach every token outside the core. m keeps this one on a key.",
                "muted",
            )
        )
        return [scene._replace(marks=path_marks(paths or []), line=None)], words

    def _dual_page(self, scene: Scene) -> tuple[list[Scene], list[Content]]:
        dual, look = self._gaps.after(self.history.moves), self.app.look
        labels, gaps = len(self.history.board.labels), dual.gaps()

        def gap(number: int) -> Swatch:
            return swatch(_gap_name(number), _GAP_COLOR, look)

        def token_or_gap(code: int) -> Swatch:
            return gap(code - labels) if code > labels else scene.swatch(code)._replace(small=True)

        width = len(_gap_name(int(gaps.max())))
        both = np.where(dual.grid < 0, labels - dual.grid, scene.grid)
        whole = scene._replace(grid=both, swatch=token_or_gap, label_width=max(width, scene.label_width), core=None)
        whole = whole._replace(gapless=False, bare=False)  # Its gaps carry letters.
        token_swaps, gap_swaps = dual.swaps()
        words = [
            plain("Give each gap a letter and push: the gaps move as a small board of their own."),
            _BLANK,
            plain("Swaps so far, once stacked in the corner:", "muted"),
            *(
                plain(f"{name:<7}", "bold accent") + f"{swaps:>3}  {'odd' if swaps % 2 else 'even'}"
                for name, swaps in (("Tokens", token_swaps), ("Gaps", gap_swaps))
            ),
            _BLANK,
            plain(
                "Every row and column turns back as often as it turned, so tokens and gaps together swap evenly. "
                "The gaps are a smaller puzzle of the same kind, so they do too. That leaves the tokens even."
            ),
        ]
        return [whole, Scene(gaps, gap, width, "Dual")], words

    def action_page(self, step: int) -> None:
        self._page = _PAGES[(_PAGES.index(self._page) + step) % len(_PAGES)]
        self._scroller.scroll_home(animate=False, immediate=True)
        self.say("")

    def action_read(self, pages: int) -> None:
        self._scroller.scroll_relative(y=pages * self._scroller.size.height // 2, animate=False, immediate=True)

    def action_choose(self, step: int) -> None:
        self._chosen += step
        self.say("")

    def action_cycle(self, inverse: bool) -> None:
        if not (cycle := self._cycle()):
            return
        if not inverse:
            self.send(self.play.play, cycle.moves)
        elif token_paths(self.history.board, cycle.moves) is None:
            self.say("Only a cycle has an inverse from here.")
        else:
            self.send(self.play.play, self._shape.inverse(cycle.moves))

    def action_keep(self) -> None:
        if cycle := self._cycle():
            self.keep_macro(cycle.moves)


def _gap_name(number: int) -> str:
    """a, b, ... z, aa, ab, ..."""
    return (_gap_name((number - 1) // 26) if number > 26 else "") + chr(ord("a") + (number - 1) % 26)
