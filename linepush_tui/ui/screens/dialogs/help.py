"""The help's pages: the rule and a beginner's keys, the other keys, the terminal, and the patterns of turns."""

from collections.abc import Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.content import Content

from ....engine.board import Board
from ....engine.moves import OPPOSITE
from ....game.storage.paths import keys_file
from ....game.words.phrases import PERFECT
from ....packs.level import Level
from ...drawing.palette import Palette
from ...drawing.scene import Line, scene_of
from ...keys.action import BASICS, Action
from ...keys.common import EVERYWHERE, LIST, QUIT
from ...keys.dialogs import HELP_PAGES
from ...keys.play import PLAY
from ...widgets.stage import Stage
from ...widgets.text import Text, lines, plain
from ...wording import MARK
from ..base import DIALOGS_CSS, BaseScreen
from .finder import Finder
from .key_table import columns, grouped
from .pattern_page import PatternPage

_RULES = {
    False: "An arrow puts the line on that side, "
    "and every token with a gap between it and the line slides one cell towards it.",
    True: "The line comes in by one cell, the way the arrow points, and shoves the tokens that it meets.",
}
_STARS, _MORE, _PATTERNS, _SETUP = "Stars", "Keys", "Patterns", "Setup"
_WORTH = {
    "★★★": "Solved at par, the count in the title.",
    "★★☆": "Solved in more.",
    "★☆☆": "Solved with a hint. A tip is free, and a restart clears a hint.",
    f"{MARK} {PERFECT}": "At the par in pushes, with no hint, and no slip here that day.",
}
_PATTERN_KEYS = {"on": "play.three-on", "back": "play.three-back", "unwind": "play.unwind"}
_TERMINAL = {
    "A sheared board": "If rows do not line up, the terminal draws some signs two cells wide. "
    "Set its ambiguous-width characters to narrow, or start the game with LINEPUSH_ASCII=1.",
    "Letters that do nothing": "Letter keys need a Latin layout, unless you choose your own. Ctrl+C always quits.",
}


class HelpScreen(BaseScreen):
    ACTIONS = HELP_PAGES
    CSS_PATH = DIALOGS_CSS

    def __init__(self, actions: Sequence[Action], words: str | None, note: str) -> None:
        super().__init__()
        self._groups = grouped((*actions, *EVERYWHERE), self.app.keymap)
        self._basics = self._groups.pop(BASICS)
        plays = any(action.id == "play.rings" for action in actions)
        pages = {BASICS: True, _STARS: plays, _MORE: bool(self._groups), _SETUP: True, _PATTERNS: plays}
        self._pages = [page for page, applies in pages.items() if applies]
        self._page = 0
        self._words, self._note = words, note
        self._opening, self._stage, self._text = Text(id="rule"), Stage(equal=True), Text()
        self._patterns = PatternPage()
        parts = self._opening, self._stage, self._text, self._patterns
        self._scroller = VerticalScroll(*parts, classes="page", can_focus=False)

    @property
    def _on_patterns(self) -> bool:
        return self._pages[self._page] == _PATTERNS

    def body(self) -> ComposeResult:
        yield self._scroller

    def footer_actions(self) -> Sequence[Action]:
        labels = {"help-page.next": self._pages[(self._page + 1) % len(self._pages)].lower()}
        if self._on_patterns:
            labels[LIST[0].id] = "pattern"
        return [action._replace(label=labels.get(action.id, action.label)) for action in super().footer_actions()]

    def offers(self, action: str) -> bool:
        return not action.startswith("move") or self._on_patterns or self._scroller.show_vertical_scrollbar

    def on_mount(self) -> None:
        self.app.clear_notifications()
        self.watch(self._scroller, "show_vertical_scrollbar", self.redraw, init=False)

    def constant_actions(self) -> Sequence[Action]:
        return [QUIT]

    def draw(self) -> None:
        page, width = self._pages[self._page], self.app.size.width - 3
        title = "Help" if self.has_class("-narrow") else "How to edit" if self._words else "How to play"
        # Where the tabs would crowd out the title, they lose their padding.
        padding = " " if len(title) + sum(len(name) + 2 for name in self._pages) <= width else ""
        tabs = [
            plain(padding + name + padding, "bold reverse accent" if name == page else "muted") for name in self._pages
        ]
        self.title_bar.show(plain(title, "bold"), right=Content("" if padding else " ").join(tabs))
        self._opening.display = page == BASICS
        self._stage.display = page == BASICS and not self._words and not self.has_class("-short")
        self._text.display, self._patterns.display = page != _PATTERNS, page == _PATTERNS
        if page == _PATTERNS:
            keys = {name: self._play_key(action) for name, action in _PATTERN_KEYS.items()}
            self._patterns.show(self.app.look, keys, narrow=self.has_class("-narrow"), short=self.has_class("-short"))
        elif page == BASICS:
            self._draw_rule()
            half = (len(self._basics) + 1) // 2
            self._text.show(columns([("", self._basics[:half]), ("", self._basics[half:])], width))
        elif page == _STARS:
            rows = (plain(f"{sign:<11}", "bold warn") + meaning for sign, meaning in _WORTH.items())
            self._text.show(
                lines(Content(), *rows, Content(), plain("Undo is always free. Your best is kept.", "muted"))
            )
        else:
            self._text.show(columns(list(self._groups.items()), width) if page == _MORE else self._setup())

    def _play_key(self, action_id: str) -> str:
        return self.app.keymap.text(next(action for action in PLAY if action.id == action_id))

    def _draw_rule(self) -> None:
        rule = plain("Make the board match the goal. ", "bold") + _RULES[self.app.sweep]
        note = [plain(self._note, "warn")] if self._note else []
        self._opening.show(lines(*note, plain(self._words) if self._words else rule))
        side = OPPOSITE["L"] if self.app.sweep else "L"
        key = self._play_key("play.left")
        before = Board.parse("B..YR\nRG.BG")
        palette = Palette(Level(before, before), self.app.look)
        after = scene_of(before.push(side), palette, f"After pressing {key}")._replace(line=Line(side, "L"))
        self._stage.show(self.app.look, [scene_of(before, palette, "Before"), after])

    def _setup(self) -> Content:
        file = self.app.world.files.shown(keys_file())
        parts = [
            plain("Your own keys", "bold accent"),
            plain(f'Write them in {file} as lines such as quit = "f10".'),
            plain(f"The finder, {self.key('find')}, shows the name of each action."),
            *(plain(problem, "warn") for problem in self.app.keymap.problems),
        ]
        for heading, text in _TERMINAL.items():
            parts += [Content(), plain(heading, "bold accent"), plain(text)]
        return lines(*parts)

    def action_page(self, step: int) -> None:
        self._page = (self._page + step) % len(self._pages)
        self._scroller.scroll_home(animate=False, immediate=True)
        self.redraw()

    def action_move(self, rows: int) -> None:
        if self._on_patterns:
            self._patterns.step(1 if rows > 0 else -1)
            self.redraw()
        else:
            self._scroller.scroll_relative(y=rows, animate=False, immediate=True)

    def action_help(self) -> None:
        self.action_leave()

    def action_find(self) -> None:
        self.app.push_screen(Finder(self))
