"""The colour and the text of each label's tokens."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from itertools import count
from string import ascii_letters, digits
from typing import NamedTuple

from rich.cells import cell_len, set_cell_size
from rich.color import Color as RichColor
from rich.color import ColorSystem
from textual.color import Color

from ...engine.board import Board
from ...engine.goal import goal_board
from ...engine.text import printable
from ...packs.level import Level
from .theme import Look

# After Okabe and Ito's palette for colour-blind readers, keyed by the initial that suggests each colour.
_COLORS = {
    "B": "#2f8fdd",
    "O": "#e69f00",
    "G": "#00b383",
    "Y": "#f0e442",
    "P": "#cc79a7",
    "C": "#8fd3f8",
    "R": "#e0600f",
    "W": "#e8e8e8",
    "K": "#5a6070",
}
_SIXTEEN = dict(
    zip(
        _COLORS,
        ["#5555ff", "#aa5500", "#55ff55", "#ffff55", "#ff55ff", "#55ffff", "#ff5555", "#aaaaaa", "#555555"],
        strict=True,
    )
)
_MOST_NAMED = 6
# Blue to orange across and light to dark down: both survive every kind of colour blindness.
_CORNERS = [Color.parse(color) for color in ("#a5e3ff", "#ffe98a", "#3a62d8", "#d9560b")]
_LABEL_CELLS = 7


class Swatch(NamedTuple):
    text: str
    face: str
    lip: str
    ink: str


class Palette:
    def __init__(self, level: Level, look: Look, extra: Iterable[str] = ()) -> None:
        goal = goal_board(level.goal)
        labels = sorted({*level.start.labels, *goal.labels, *extra})
        self._look, self._own = look, level.colors
        self._texts = _texts(labels, look)
        self._swatches: dict[str, Swatch] = {}
        free = [label for label in labels if label not in level.colors]
        self._named: dict[str, str] = {}
        self._places: dict[str, tuple[float, float]] = {}
        numbered = len(goal.labels) > 3 and all(label.isdigit() for label in goal.labels)
        if set(free) <= {*_COLORS, "#"} or (len(free) <= _MOST_NAMED + 1 and not numbered):
            self._named = _named(free, _SIXTEEN if look.colors == 16 else _COLORS)
        else:
            self._places = _places(goal if len(goal.labels) > 1 else level.start)
        self.widest = max(map(cell_len, self._texts.values()))

    def swatch(self, label: str) -> Swatch:
        if label not in self._swatches:
            color = self._own.get(label) or self._named.get(label) or self._by_place(label)
            self._swatches[label] = swatch(self._texts[label], color, self._look)
        return self._swatches[label]

    def _by_place(self, label: str) -> str:
        down, across = self._places.get(label, (0.5, 0.5))
        if self._look.colors == 16:
            return _SIXTEEN["CYBR"[2 * (down > 0.5) + (across > 0.5)]]
        return _CORNERS[0].blend(_CORNERS[1], across).blend(_CORNERS[2].blend(_CORNERS[3], across), down).hex


def swatch(text: str, color: str, look: Look) -> Swatch:
    return Swatch(text, *_shades(color, look))


@lru_cache(maxsize=4096)
def _shades(color: str, look: Look) -> tuple[str, str, str]:
    face, background = Color.parse(color), Color.parse(look.ink.background)
    if look.colors == 16:
        # Choose among the sixteen here, so that the label's ink is picked against the real colour.
        number = RichColor.parse(face.hex).downgrade(ColorSystem.STANDARD).number or 0
        red, green, blue = (0xAA * (number >> bit & 1) + 0x55 * (number >> 3) for bit in range(3))
        face = Color(red, 0x55 if number == 3 else green, blue)
    if max(abs(a - b) for a, b in zip(face.rgb, background.rgb, strict=True)) < 36:
        face = Color.parse(look.ink.faint)  # or the token would vanish
    ink = "#000000" if _luminance(face) > 0.18 else "#ffffff"
    return face.hex, face.hex if look.colors == 16 else face.blend(Color(0, 0, 0), 0.33).hex, ink


def _luminance(color: Color) -> float:
    return float(
        sum(weight * (value / 255) ** 2.2 for weight, value in zip((0.2126, 0.7152, 0.0722), color.rgb, strict=True))
    )


@lru_cache(maxsize=4096)
def faded(original: Swatch, look: Look) -> Swatch:
    """A token that the eye should pass over."""
    if look.colors == 16:
        return swatch(original.text, look.ink.faint, look)
    background = Color.parse(look.ink.background)
    face, lip = (Color.parse(color).blend(background, 0.68).hex for color in (original.face, original.lip))
    return Swatch(original.text, face, lip, look.ink.muted)


def _named(labels: list[str], colors: Mapping[str, str]) -> dict[str, str]:
    spare = iter([color for initial, color in colors.items() if initial not in labels] or [colors["B"]])
    return {label: colors.get(label) or next(spare, colors["K"]) for label in labels}


def _places(board: Board) -> dict[str, tuple[float, float]]:
    """Where each label stands, as fractions of the way down and across."""
    height, width = max(1, board.height - 1), max(1, board.width - 1)
    return {label: (y / height, x / width) for y, row in enumerate(board.rows()) for x, label in enumerate(row)}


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
