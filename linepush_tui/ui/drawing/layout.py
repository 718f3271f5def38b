"""Fitting scenes side by side: the largest cells that fit, and windows onto what still does not."""

from collections.abc import Iterator, Sequence

from rich.cells import cell_len
from textual.geometry import Offset, Region, Size, clamp

from .painter import COUNTS_X, COUNTS_Y, HANDLES, MARGIN_X, MARGIN_Y
from .scene import Placement, Scene

_GAP = 2
_CELLS = [*(Size(2 * height, height) for height in range(7, 1, -1)), Size(3, 1), Size(2, 1)]
"""Columns and rows of a cell, the best first. Twice as many columns as rows looks square."""
_HOW_TO_SCROLL = " shift+arrows"


def arrange(scenes: Sequence[Scene], size: Size, scroll: Offset, *, equal: bool = False) -> list[Placement]:
    """All scenes share one scale, and one as tall as the first stands level with it.

    `scroll` is in cells, and moves every scene that overflows. The first then gets more room, unless `equal`.
    """
    top = int(any(scene.caption for scene in scenes))
    room = Size(size.width - _GAP * (len(scenes) - 1), size.height - top)
    label = max(scene.label_width for scene in scenes)
    rows = max(scene.extent[0] for scene in scenes)
    for cell in [cell for cell in _CELLS if cell.height == 1 or rows * cell.height + MARGIN_Y <= room.height]:
        cell = cell.with_width(max(cell.width, label + 1))
        needs = [_need(scene, cell) for scene in scenes]
        tallest = max(need.height for need in needs)
        if sum(need.width for need in needs) <= room.width and tallest <= room.height:
            break
    widths = _shares(scenes, [need.width for need in needs], room.width, equal)
    gap = _GAP + min(7, (room.width - sum(widths)) // 3)
    x = (size.width - sum(widths) - gap * (len(scenes) - 1)) // 2
    tallest = min(tallest, room.height)
    y = top + (room.height - tallest) // 2
    placements: list[Placement] = []
    for scene, need, width in zip(scenes, needs, widths, strict=True):
        window = Region(x, y, width, tallest)
        left = min((scene.origin[1] + scroll.x) * cell.width, need.width - width)
        if need.height > tallest:
            down = -min((scene.origin[0] + scroll.y) * cell.height, need.height - tallest)
        else:
            down = (tallest - need.height) // 2
        place = Placement(window, x + 2 - left, y + 1 + down, *cell)
        follows = placements and not scenes[0].wanders
        placements.append(_beside(place, scene, placements[0].box(scenes[0])) if follows else place)
        x += width + gap
    return placements


def _beside(place: Placement, scene: Scene, first: Region) -> Placement:
    """Move a scene just far enough to keep within the rows of the first board, which shrinks."""
    box, window = place.box(scene), place.window
    if box.height == first.height:
        y = first.y
    elif box.height < first.height and box.height + MARGIN_Y <= window.height:
        y = clamp(clamp(box.y, first.y, first.bottom - box.height), window.y + 1, window.bottom - 1 - box.height)
    else:
        y = box.y
    return place._replace(y=place.y + y - box.y)


def _need(scene: Scene, cell: Size) -> Size:
    rows, columns = scene.extent
    width = columns * cell.width + MARGIN_X + (cell.width == 2)
    height = rows * cell.height + MARGIN_Y
    if scene.counts:
        width, height = width + COUNTS_X, height + COUNTS_Y
    return Size(max(width, cell_len(scene.caption) + 1), height)


def _shares(scenes: Sequence[Scene], widths: list[int], room: int, equal: bool) -> list[int]:
    """Narrow the windows until they fit. One that is down to its caption gives way last."""
    least = [cell_len(scene.caption) + 1 for scene in scenes]
    weights = [1 if equal else 0.5, *[1] * (len(scenes) - 1)]
    while sum(widths) > max(room, len(widths)):
        claims = [(width > low, width * weight) for width, low, weight in zip(widths, least, weights, strict=True)]
        widths[claims.index(max(claims))] -= 1
    return widths


def captions(scenes: Sequence[Scene], places: Sequence[Placement]) -> Iterator[tuple[int, int, str]]:
    """Where each caption goes, just above its frame. It names the sides on which there is more, as room allows."""
    for scene, place in zip(scenes, places, strict=True):
        box, window, text = place.box(scene), place.window, scene.caption
        if more := "".join(HANDLES[side] for side, amount in hidden(scene, place).items() if amount > 0):
            for addition in f" {more}", _HOW_TO_SCROLL:
                if cell_len(text + addition) <= window.width:
                    text += addition
        x = max(window.x, min(max(box.x - 1, window.x + 1), window.right - cell_len(text)))
        yield x, max(box.y - 1, window.y) - 1, text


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
