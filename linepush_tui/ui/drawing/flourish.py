"""The moment of a win: the picture comes forward, a band of light crosses it, and for a grand one confetti flies.

It retouches the finished picture, whatever that shows. Frames are few, since each sends the board's rows again.
"""

from functools import partial
from random import Random
from typing import NamedTuple

from textual.geometry import Region

from .canvas import Canvas, Pen, pen
from .shades import blended
from .theme import SIXTEEN, TRUE_COLOR, Look

_FRAME = 0.07
_ARRIVAL = 0, 0, 0, 0.2, 0.55, 0.85
"""How far the picture has come in each frame. At first it stands where the board did, with its gaps closed."""
_WAVE_FRAMES, _GRAND_FRAMES = 10, 23
_CONFETTI = "▪●◆★▴•"
_PIECES = 44
_BLOCKS = "█▄▀▆"


class Flourish(NamedTuple):
    grand: bool
    began: float

    def arrival(self, now: float) -> float:
        frame = max(0, int((now - self.began) // _FRAME))
        return _ARRIVAL[frame] if frame < len(_ARRIVAL) else 1

    def paint(self, canvas: Canvas, look: Look, box: Region, now: float) -> float:
        """Draw the frame that is due over the board in `box`. Returns the seconds until the next, or 0 at the end."""
        frame = int((now - self.began) // _FRAME) - len(_ARRIVAL)
        if frame >= (_GRAND_FRAMES if self.grand else _WAVE_FRAMES):
            return 0
        if 0 <= frame < _WAVE_FRAMES:
            _wave(canvas, look, box, (frame + 1) / (_WAVE_FRAMES + 1))
        if self.grand and frame >= 0:
            _confetti(canvas, look, box, (frame + 1) / _GRAND_FRAMES)
        return max(self.began + (len(_ARRIVAL) + frame + 1) * _FRAME - now, 0.001)


def _wave(canvas: Canvas, look: Look, box: Region, progress: float) -> None:
    """A slanted band, on its way from the top left corner to the bottom right."""
    length = box.width + 2 * box.height
    band = max(4, length // 4)
    front = round(progress * (length + band))
    for row in range(box.height):
        start, end = max(0, front - band - 2 * row), min(box.width, front - 2 * row)
        if start < end:
            canvas.retouch(box.x + start, box.y + row, end - start, partial(_lit, look))


def _lit(look: Look, text: str, ink: Pen) -> tuple[str, Pen]:
    color, background, bold, reverse = ink
    if not look.colors:
        return ("░", pen(color, background)) if text and (text in _BLOCKS or (reverse and text == " ")) else (text, ink)

    def light(shade: str) -> str:
        if shade == look.ink.background:
            return shade
        return look.ink.text if look.colors == 16 else blended(shade, "#ffffff", 0.6)

    if text and text in _BLOCKS:
        color = light(color)
    elif background != look.ink.background:
        color = look.ink.background if look.colors == 16 else "#000000"
    return text, (color, light(background), bold, reverse)


def _confetti(canvas: Canvas, look: Look, box: Region, progress: float) -> None:
    """Pieces thrown up from the middle of the board, which spread and fall out of sight."""
    ink, chance = look.ink, Random(0)
    extra = ("#ff8ad8", "#ff5f5f") if look.colors in (256, TRUE_COLOR) else (SIXTEEN[5], SIXTEEN[1])
    colors = ink.accent, ink.good, ink.warn, *extra
    middle_x, middle_y = box.center
    for piece in range(_PIECES):
        across, peak, lifetime = chance.uniform(-1, 1), chance.uniform(0.3, 1.1), chance.uniform(0.7, 1.05)
        age = progress / lifetime
        x = middle_x + across * (box.width / 2 + 14) * (1 - (1 - min(age, 1)) ** 3)
        # It is highest at a third of its life, and has left by the end.
        fall = (1 - 3 * age) ** 2
        y = middle_y * (1 - peak * (1 - fall)) if age < 1 / 3 else middle_y * (1 - peak) + canvas.height * fall / 3.5
        stamp = partial(_piece, _CONFETTI[piece % len(_CONFETTI)], colors[piece % len(colors)], ink.background)
        canvas.retouch(round(x), round(y), 1, stamp)


def _piece(glyph: str, color: str, background: str, text: str, ink: Pen) -> tuple[str, Pen]:
    """Confetti passes behind tokens, frames and words."""
    return (glyph, pen(color, background)) if text in (" ", "·") and ink[1] == background else (text, ink)
