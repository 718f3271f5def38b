"""Fitting scenes side by side: the largest cells that fit, and windows onto what still does not."""

from collections.abc import Sequence
from functools import cache

from textual.geometry import Offset, Region, Size

from .painter import MARGIN_X, MARGIN_Y
from .scene import Placement, Scene

_GAP = 3
_LARGEST = 7


def arrange(scenes: Sequence[Scene], size: Size, scroll: Offset, *, equal: bool = False) -> list[Placement]:
    """The first scene gets the largest cells; the others at least half that size, or the same if `equal`.

    `scroll` is in cells, and moves every scene that overflows.
    """
    top = int(any(scene.caption for scene in scenes))
    heights = next(
        (
            heights
            for heights in _choices(len(scenes), equal)
            if _fits(scenes, heights, Size(size.width, size.height - top))
        ),
        [1] * len(scenes),
    )
    needs = [_need(scene, height) for scene, height in zip(scenes, heights, strict=True)]
    room = size.width - _GAP * (len(scenes) - 1)
    widths = [need.width for need in needs]
    while sum(widths) > max(room, len(widths)):
        # The first scene is the one being played, so it may keep twice the room of another.
        claims = [width / (2 if index == 0 and not equal else 1) for index, width in enumerate(widths)]
        widths[claims.index(max(claims))] -= 1
    gap = _GAP + min(6, (room - sum(widths)) // 3)
    x = (size.width - sum(widths) - gap * (len(scenes) - 1)) // 2
    tallest = min(max(need.height for need in needs), size.height - top)
    y = top + (size.height - top - tallest) // 2
    placements = []
    for scene, height, need, width in zip(scenes, heights, needs, widths, strict=True):
        window = Region(x, y, width, min(need.height, tallest))
        cell = _cell_width(scene, height)
        left = min((scene.origin[1] + scroll.x) * cell, need.width - window.width)
        up = min((scene.origin[0] + scroll.y) * height, need.height - window.height)
        placements.append(Placement(window, x + 2 - left, y + 1 - up, cell, height))
        x += width + gap
    return placements


def hidden(scene: Scene, place: Placement) -> dict[str, int]:
    """For each side, the columns or rows of the board that lie outside its window."""
    whole = place.box(scene)
    window = place.window
    return {
        "L": window.x - whole.x,
        "R": whole.right - window.right,
        "U": window.y - whole.y,
        "D": whole.bottom - window.bottom,
    }


@cache
def _choices(count: int, equal: bool) -> list[list[int]]:
    """Cell heights, the best first. Boards of one size are easier to compare, so the smaller counts for more."""
    pairs = [(first, other) for first in range(1, _LARGEST + 1) for other in range((first + 1) // 2, first + 1)]
    pairs.sort(key=lambda pair: pair[0] + 2 * pair[1] + 1.5 * (pair[0] == pair[1] > 2), reverse=True)
    return [[first, *[other] * (count - 1)] for first, other in pairs if first == other or not (equal or count == 1)]


def _cell_width(scene: Scene, height: int) -> int:
    return max(2 * height, scene.label_width + 1)


def _need(scene: Scene, height: int) -> Size:
    rows, columns = scene.extent
    width = columns * _cell_width(scene, height) + MARGIN_X + (height == 1)
    return Size(max(width, min(len(scene.caption) + 1, 18)), rows * height + MARGIN_Y)


def _fits(scenes: Sequence[Scene], heights: list[int], size: Size) -> bool:
    needs = [_need(scene, height) for scene, height in zip(scenes, heights, strict=True)]
    width = sum(need.width for need in needs) + _GAP * (len(needs) - 1)
    return width <= size.width and max(need.height for need in needs) <= size.height
