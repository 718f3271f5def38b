"""The colour and the text of each label's tokens."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from itertools import count, cycle
from string import ascii_letters, digits
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size

from ...engine.board import Board
from ...engine.goal import goal_board
from ...engine.text import printable
from ...packs.level import Level
from .canvas import LEFT_TO_RIGHT
from .shades import blended, ink_on, least_apart, off_the_ground, quiet_ink_on, rounded, share_sixteen, visible
from .theme import Look

# After Okabe and Ito's palette for colour-blind readers, keyed by the initial that suggests each colour. The
# shades are adjusted so that those which meet in a shipped level stay apart under each kind of dichromacy.
_COLORS = {
    "B": "#3b93e8",
    "O": "#e68f10",
    "G": "#21c785",
    "Y": "#fadc34",
    "P": "#db8bc4",
    "C": "#8cdafa",
    "R": "#e0282e",
    "W": "#e8e8e8",
    "K": "#5a6070",
}
_MORE_COLORS = {"N": "#824f10", "S": "#aab0b8", "V": "#8a4fd8", "T": "#0f7a70"}
"""Brown, silver, violet and teal, for labels that outnumber the others."""
_COLOR_WORDS = {
    **{"RED": "R", "ORANGE": "O", "YELLOW": "Y", "GREEN": "G", "LIGHT BLUE": "C", "BLUE": "B", "PURPLE": "V"},
    **{"PINK": "P", "BROWN": "N", "GREY": "S", "WHITE": "W", "HEAVY BLACK HEART": "R", "BLACK": "K"},
}
"""As they stand in Unicode's names. The red heart is older than colour, and is called black."""
_MOST_NAMED = 7
# One for each row of the goal, from its left end to its right. All are light, so that black numbers stand out.
_ROWS = (
    ("#ffe88c", "#ffd024"),
    ("#b5e2ff", "#62b0ff"),
    ("#ffc4c4", "#ff8a94"),
    ("#b4f2c8", "#48d597"),
    ("#e2ccff", "#bd96ff"),
    ("#ffd7af", "#ffa347"),
)
_ROWS_IN_16 = "YCWG"
_LABEL_CELLS, _PICTURE_LABEL_CELLS = 7, 2
_UNLABELLED = "#"
_MAY_BE_QUIET = {*ascii_letters, _UNLABELLED}
_PLAINLY_APART = 18
"""The colour difference at which two tokens need no letters."""
_APART_IN_A_PICTURE = 12
"""Colours that touch are easier to tell apart."""
_SPECKS = "·+~/:^"


class Swatch(NamedTuple):
    text: str
    face: str
    lip: str
    ink: str
    """Black or white, whichever is clearer on the face."""
    quiet_ink: str = ""
    """For what should be there to read but not catch the eye."""
    quiet: bool = False
    """Whether colour tells this token from the others, so that its text is only a second cue."""
    bare: bool = False
    """Whether it needs no text at all."""
    small: bool = False
    """Whether it is drawn small, so that the eye passes over it. A dimmed colour would look muddy."""
    speck: str = ""
    """What a bare token of a picture carries, if its colour could be taken for a commoner one."""

    @property
    def lettering(self) -> str:
        return self.speck if self.bare else self.text


class Palette:
    def __init__(self, level: Level, look: Look, extra: Iterable[str] = ()) -> None:
        goal = goal_board(level.goal)
        labels = sorted({*level.start.labels, *goal.labels, *extra})
        self.look, self.is_picture = look, level.is_picture
        self._texts = _texts(labels, look, _PICTURE_LABEL_CELLS if self.is_picture else _LABEL_CELLS)
        self._swatches: dict[str, Swatch] = {}
        self._colors = {label: color for label in labels if (color := level.colors.get(label) or _emoji_color(label))}
        free = [label for label in labels if label not in self._colors]
        self._places: dict[str, tuple[int, float]] = {}
        numbered = len(goal.labels) > 3 and all(label.isdigit() for label in goal.labels)
        mostly_named = 2 * len(_COLORS.keys() & free) > len(free)
        if self.is_picture or mostly_named or (len(free) <= _MOST_NAMED and not numbered):
            self._colors |= _named(free, self._colors)
        else:
            self._places = _places(goal if len(goal.labels) > 1 else level.start)
        colors = list(self._colors.values())
        if look.colors == 16:
            rows = [_COLORS[initial] for initial in _ROWS_IN_16] if self._places else []
            self._shown = share_sixteen([*colors, *rows], look)
        self._quiet = {
            label
            for label, color in self._colors.items()
            if self.is_picture or (_may_be_quiet(label) and colors.count(color) == 1)
        }
        if level.letters or not look.colors:
            self._quiet = set()
        self._specks: dict[str, str] = {}
        self._bare = set() if look.ascii else self._quiet & {_UNLABELLED}
        # A letter that names no colour may be the point of the level, as in a word to spell.
        only_colors = self._quiet == set(labels) and set(free) <= {*_COLORS, _UNLABELLED}
        if look.colors and not (look.letters or look.ascii):
            if self.is_picture:
                self._bare, self._specks = self._quiet, self._specks_for(labels, goal)
            elif only_colors and look.colors >= 256 and least_apart(map(self._face, labels)) >= _PLAINLY_APART:
                self._bare = self._quiet
        self.all_bare = self._bare == set(labels) and not any(self._specks.values())
        self.widest = max(map(cell_len, self._texts.values()))

    def swatch(self, label: str) -> Swatch:
        if label not in self._swatches:
            self._swatches[label] = Swatch(
                self._texts[label],
                *_shades(self._face(label), self.look),
                quiet=label in self._quiet,
                bare=label in self._bare,
                speck=self._specks.get(label, ""),
            )
        return self._swatches[label]

    def _face(self, label: str) -> str:
        color, look = self._colors.get(label) or self._by_place(label), self.look
        if look.colors == 16:
            return self._shown[color]
        return off_the_ground(color, look) if self.is_picture else rounded(visible(color, look), look)

    def _specks_for(self, labels: list[str], goal: Board) -> dict[str, str]:
        """Of the colours that could be confused the commonest stays clean, and no two have the same speck."""
        tokens = {label: int((goal.grid == code).sum()) for code, label in enumerate(goal.labels, 1)}
        faces = {label: self._face(label) for label in labels}
        specks: dict[str, str] = {}
        for label in sorted(labels, key=lambda label: -tokens.get(label, 0)):
            alike = (other for other in specks if least_apart([faces[label], faces[other]]) < _APART_IN_A_PICTURE)
            taken = {specks[other] for other in alike}
            specks[label] = next((speck for speck in ("", *_SPECKS) if speck not in taken), self._texts[label])
        return specks

    def _by_place(self, label: str) -> str:
        row, across = self._places.get(label, (-1, 0.5))
        if self.look.colors == 16:
            return _COLORS[_ROWS_IN_16[row % len(_ROWS_IN_16)]]
        return blended(*_ROWS[row % len(_ROWS)], 1 if self.look.colors == 256 else across)


def swatch(text: str, color: str, look: Look) -> Swatch:
    face = share_sixteen([color], look)[color] if look.colors == 16 else rounded(visible(color, look), look)
    return Swatch(text, *_shades(face, look))


@lru_cache(maxsize=4096)
def _shades(face: str, look: Look) -> tuple[str, str, str, str]:
    """Face, lip and both inks. With fewer colours a darker shade would have another hue, so there is no lip."""
    lip = face if look.colors in (16, 256) else blended(face, "#000000", 0.14)
    return face, lip, ink_on(face, look), quiet_ink_on(face, look)


def _named(labels: list[str], given: Mapping[str, str]) -> dict[str, str]:
    """A label that is a colour's initial has that colour, and the others share out those that are left."""
    known = _COLORS | _MORE_COLORS
    named = {label: known[label] for label in labels if label in known}
    left = [color for color in known.values() if color not in (*named.values(), *given.values())]
    spare = cycle(left or known.values())
    return {label: named.get(label) or next(spare) for label in labels}


def _may_be_quiet(label: str) -> bool:
    return label in _MAY_BE_QUIET or bool(_emoji_color(label))


def _emoji_color(label: str) -> str:
    """The colour of a coloured square, circle or heart; empty for any other label."""
    name = unicodedata.name(label[0], "") if len(label.rstrip("\ufe0f")) == 1 else ""
    if not name.endswith(("SQUARE", "CIRCLE", "HEART")):
        return ""
    initial = next((initial for word, initial in _COLOR_WORDS.items() if f" {word} " in f" {name} "), "")
    return (_COLORS | _MORE_COLORS).get(initial, "")


def _places(board: Board) -> dict[str, tuple[int, float]]:
    """Where each label stands: its row, and the fraction of the way across."""
    width = max(1, board.width - 1)
    return {label: (y, x / width) for y, row in enumerate(board.rows()) for x, label in enumerate(row)}


def _texts(labels: list[str], look: Look, widest: int) -> dict[str, str]:
    """What to print on each token: short, visible, and never the same for two labels."""
    texts: dict[str, str] = {}
    taken = set(labels)
    spare = (text for text in _spare_texts() if text not in taken)
    for label in labels:
        text = printable(label)
        if cell_len(text) > widest:
            text = set_cell_size(text, widest)
        unusable = not cell_len(text) or not cell_len(text[0]) or (look.ascii and not text.isascii())
        texts[label] = next(spare) if unusable or (text != label and text in taken) else text
        taken.add(texts[label])
    return {label: text + LEFT_TO_RIGHT if _runs_leftwards(text) else text for label, text in texts.items()}


def _runs_leftwards(text: str) -> bool:
    return any(unicodedata.bidirectional(character) in ("R", "AL", "AN") for character in text)


def _spare_texts() -> Iterator[str]:
    yield from ascii_letters + digits
    yield from map(str, count(10))
