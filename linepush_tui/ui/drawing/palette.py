"""The colour and the text of each label's tokens."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import count
from string import ascii_letters, digits
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size

from ...engine.board import Board
from ...engine.goal import goal_board
from ...engine.text import printable
from ...packs.level import Level
from .shades import blended, ink_on, least_apart, quiet_ink_on, rounded, share_sixteen, visible
from .theme import TRUE_COLOR, Look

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
_LABEL_CELLS = 7
_UNLABELLED = "#"
_MAY_BE_QUIET = {*ascii_letters, _UNLABELLED}
_PLAINLY_APART = 18
"""The colour difference at which two tokens need no letters."""
_DIMMING = 0.38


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
    hollow: bool = False
    """Whether it is dimmed by letting the background show through, as there is no dimmer shade to give it."""

    @property
    def lettering(self) -> str:
        return "" if self.bare else self.text


class Palette:
    def __init__(self, level: Level, look: Look, extra: Iterable[str] = ()) -> None:
        goal = goal_board(level.goal)
        labels = sorted({*level.start.labels, *goal.labels, *extra})
        self.look = look
        self._texts = _texts(labels, look)
        self._swatches: dict[str, Swatch] = {}
        self._colors = {label: level.colors[label] for label in labels if label in level.colors}
        free = [label for label in labels if label not in level.colors]
        self._places: dict[str, tuple[int, float]] = {}
        numbered = len(goal.labels) > 3 and all(label.isdigit() for label in goal.labels)
        if set(free) <= {*_COLORS, _UNLABELLED} or (len(free) <= _MOST_NAMED and not numbered):
            self._colors |= _named(free)
        else:
            self._places = _places(goal if len(goal.labels) > 1 else level.start)
        colors = list(self._colors.values())
        self._quiet = {
            label
            for label, color in self._colors.items()
            if look.colors and label in _MAY_BE_QUIET and colors.count(color) == 1
        }
        if look.colors == 16:
            rows = [_COLORS[initial] for initial in _ROWS_IN_16] if self._places else []
            self._shown = share_sixteen([*colors, *rows], look)
        self.widest = max(map(cell_len, self._texts.values()))
        self._bare = set() if look.ascii else self._quiet & {_UNLABELLED}
        # A letter that names no colour may be the point of the level, as in a word to spell.
        only_colors = self._quiet == set(labels) and set(free) <= {*_COLORS, _UNLABELLED}
        if only_colors and look.colors >= 256 and not (look.letters or look.ascii):
            faces = (_shades(color, look)[0] for color in colors)
            if least_apart(faces) >= _PLAINLY_APART:
                self._bare = self._quiet
        self.all_bare = self._bare == set(labels)

    def swatch(self, label: str) -> Swatch:
        if label not in self._swatches:
            color = self._colors.get(label) or self._by_place(label)
            shades = _shades(self._shown[color] if self.look.colors == 16 else color, self.look)
            self._swatches[label] = Swatch(self._texts[label], *shades, label in self._quiet, label in self._bare)
        return self._swatches[label]

    def _by_place(self, label: str) -> str:
        row, across = self._places.get(label, (-1, 0.5))
        if self.look.colors == 16:
            return _COLORS[_ROWS_IN_16[row % len(_ROWS_IN_16)]]
        return blended(*_ROWS[row % len(_ROWS)], 1 if self.look.colors == 256 else across)


def swatch(text: str, color: str, look: Look) -> Swatch:
    return Swatch(text, *_shades(share_sixteen([color], look)[color] if look.colors == 16 else color, look))


@lru_cache(maxsize=4096)
def _shades(color: str, look: Look) -> tuple[str, str, str, str]:
    """Face, lip and both inks. With fewer colours a darker shade would have another hue, so there is no lip."""
    face = rounded(visible(color, look), look)
    lip = face if look.colors in (16, 256) else blended(face, "#000000", 0.14)
    return face, lip, ink_on(face, look), quiet_ink_on(face, look)


@lru_cache(maxsize=4096)
def faded(original: Swatch, look: Look) -> Swatch:
    """A token that the eye should pass over. It keeps enough colour to be told from the others."""
    if look.colors != TRUE_COLOR:
        return original._replace(hollow=True)
    face, lip = (
        rounded(blended(color, look.ink.background, _DIMMING), look) for color in (original.face, original.lip)
    )
    return original._replace(face=face, lip=lip, ink=look.ink.text, quiet_ink=quiet_ink_on(face, look))


def _named(labels: list[str]) -> dict[str, str]:
    spare = iter([color for initial, color in _COLORS.items() if initial not in labels] or [_COLORS["B"]])
    return {label: _COLORS.get(label) or next(spare, _COLORS["K"]) for label in labels}


def _places(board: Board) -> dict[str, tuple[int, float]]:
    """Where each label stands: its row, and the fraction of the way across."""
    width = max(1, board.width - 1)
    return {label: (y, x / width) for y, row in enumerate(board.rows()) for x, label in enumerate(row)}


def _texts(labels: list[str], look: Look) -> dict[str, str]:
    """What to print on each token: short, visible, and never the same for two labels."""
    texts: dict[str, str] = {}
    taken = set(labels)
    spare = (text for text in _spare_texts() if text not in taken)
    for label in labels:
        text = printable(label)
        if cell_len(text) > _LABEL_CELLS:
            text = set_cell_size(text, _LABEL_CELLS)
        unusable = not cell_len(text) or not cell_len(text[0]) or (look.ascii and not text.isascii())
        texts[label] = next(spare) if unusable or (text != label and text in taken) else text
        taken.add(texts[label])
    return texts


def _spare_texts() -> Iterable[str]:
    yield from ascii_letters + digits
    yield from map(str, count(10))
