"""Colour arithmetic: ink that can be read on a face, and faces that stay apart for every eye and terminal."""

from collections.abc import Iterable
from functools import lru_cache
from itertools import combinations
from math import dist

from rich.color import Color as RichColor
from rich.color import ColorSystem
from textual.color import Color, rgb_to_lab

from .theme import SIXTEEN, Look

_BLACK, _WHITE = "#000000", "#ffffff"
_SHADOW = "#201800"
"""White in a warm shadow stays apart from pale blue and pink, for the colour-blind too."""
_QUIET_CONTRAST = 2.5
_ON_LIGHT_GROUND = 10
_OTHER_LIGHTNESS, _OTHER_HUE = 17, 35
"""Differences in Lab, either of which tells a token from a gap. Dark tints are hard to see, so a hue needs more."""
# Those of the sixteen that differ in stock xterm and in Solarized alike, each with the colour that it stands for.
_HUES = {1: "#e0282e", 2: "#12b886", 3: "#f0e442", 4: "#3b93e8", 5: "#e08ac0", 6: "#8fdcf8"}
_ON_DARK = _HUES | {7: "#e8e8e8", 12: "#5a6070"}
_ON_LIGHT = _HUES | {12: "#e8e8e8", 0: "#5a6070"}
_LAST_RESORTS = 11, 13, 10, 14, 9
_NEED_WHITE_INK = {SIXTEEN[number] for number in (0, 1, 4, 5)}
# Protanopia, deuteranopia and tritanopia, as matrices for linear RGB (Machado, Oliveira and Fernandes, 2009).
_DICHROMACIES = (
    ((0.152, 1.053, -0.205), (0.115, 0.786, 0.099), (-0.004, -0.048, 1.052)),
    ((0.367, 0.861, -0.228), (0.280, 0.673, 0.047), (-0.012, 0.043, 0.969)),
    ((1.256, -0.077, -0.179), (-0.078, 0.931, 0.148), (0.005, 0.691, 0.304)),
)


@lru_cache(maxsize=4096)
def blended(color: str, other: str, part: float) -> str:
    pairs = zip(_rgb(color), _rgb(other), strict=True)
    return "#" + bytes([int(a + (b - a) * part) for a, b in pairs]).hex().upper()


def visible(color: str, look: Look) -> str:
    """The colour, shifted if it would vanish against the background."""
    pairs = zip(_rgb(color), _rgb(look.ink.background), strict=True)
    return color if max(abs(a - b) for a, b in pairs) >= 36 else blended(look.ink.background, look.ink.text, 0.2)


@lru_cache(maxsize=1024)
def off_the_ground(color: str, look: Look) -> str:
    """A picture's colour, shifted only as far as it takes to tell it from a gap: black on dark, or white on light."""
    gaps = look.ink.background, *look._replace(letters=False, ascii=False).ground
    shades = (rounded(blended(color, _SHADOW if look.light else _WHITE, step / 40), look) for step in range(40))
    return next(shade for shade in shades if all(_stands_out(shade, gap, look) for gap in gaps))


def _stands_out(color: str, gap: str, look: Look) -> bool:
    if look.light:
        return least_apart([color, gap]) >= _ON_LIGHT_GROUND
    return abs(_lab(color)[0] - _lab(gap)[0]) >= _OTHER_LIGHTNESS or least_apart([color, gap]) >= _OTHER_HUE


def ink_on(face: str, look: Look) -> str:
    if look.colors == 16:
        return _WHITE if face in _NEED_WHITE_INK else _BLACK
    return max(_BLACK, _WHITE, key=lambda ink: _contrast(ink, face))


def quiet_ink_on(face: str, look: Look) -> str:
    """The shade of the face that is just far enough from it to be read."""
    towards = ink_on(face, look)
    if look.colors == 16:
        return towards
    shades = (rounded(blended(face, towards, step / 20), look) for step in range(5, 20))
    return next((shade for shade in shades if _contrast(shade, face) >= _QUIET_CONTRAST), towards)


def rounded(color: str, look: Look) -> str:
    """The colour as a terminal of 256 will show it."""
    return RichColor.parse(color).downgrade(ColorSystem.EIGHT_BIT).get_truecolor().hex if look.colors == 256 else color


def least_apart(colors: Iterable[str]) -> float:
    """The CIE 1976 difference of the two most alike, for the eye that finds them most alike. 2 can just be seen."""
    pairs = combinations(map(_as_seen, colors), 2)
    return min((dist(*seen) for one, other in pairs for seen in zip(one, other, strict=True)), default=100)


@lru_cache(maxsize=256)
def _as_seen(color: str) -> list[tuple[float, float, float]]:
    """In Lab, with full colour vision and with each dichromacy."""
    light = [(part / 255) ** 2.2 for part in _rgb(color)]

    def channel(weights: tuple[float, ...]) -> int:
        amount = sum(weight * part for weight, part in zip(weights, light, strict=True))
        return round(255 * float(min(1, max(0, amount)) ** (1 / 2.2)))

    return [_lab(color), *(rgb_to_lab(Color(channel(r), channel(g), channel(b))) for r, g, b in _DICHROMACIES)]


def share_sixteen(colors: Iterable[str], look: Look) -> dict[str, str]:
    """Give each colour one of the sixteen to itself while they last, the closest likenesses first."""
    meant = _ON_LIGHT if look.light else _ON_DARK
    wanted = list(dict.fromkeys(colors))
    pairs = sorted((dist(_lab(color), _lab(meant[number])), color, number) for color in wanted for number in meant)
    numbers: dict[str, int] = {}
    for _, color, number in pairs:
        if color not in numbers and number not in numbers.values():
            numbers[color] = number
    spare = iter(_LAST_RESORTS)
    for _, color, nearest in pairs:
        if color not in numbers:
            numbers[color] = next(spare, nearest)
    return {color: SIXTEEN[number] for color, number in numbers.items()}


@lru_cache(maxsize=256)
def _lab(color: str) -> tuple[float, float, float]:
    return rgb_to_lab(Color.parse(color))


@lru_cache(maxsize=4096)
def _luminance(color: str) -> float:
    red, green, blue = _rgb(color)
    return float(0.2126 * (red / 255) ** 2.2 + 0.7152 * (green / 255) ** 2.2 + 0.0722 * (blue / 255) ** 2.2)


def _rgb(color: str) -> bytes:
    """A board of numbers has hundreds of shades to work out, so #rrggbb skips Textual's parser."""
    return bytes.fromhex(color[1:]) if len(color) == 7 and color[0] == "#" else bytes(Color.parse(color).rgb)


def _contrast(color: str, other: str) -> float:
    darker, lighter = sorted((_luminance(color), _luminance(other)))
    return (lighter + 0.05) / (darker + 0.05)
