"""Fitting scenes on the stage: the largest cells that fit, and windows onto what still does not."""

from collections.abc import Iterator, Sequence
from math import ceil

from rich.cells import cell_len
from textual.geometry import Offset, Region, Size

from .painter import HANDLES, MARGIN_X, MARGIN_Y
from .picture import scales
from .scene import Placement, Scene
from .theme import Look

_HALF_STEP = Size(5, 5)
_CELLS = [*(Size(side, side) for side in range(14, 4, -2)), _HALF_STEP, Size(4, 4), Size(3, 2), Size(2, 2)]
"""Columns and half rows of a cell, the best first."""
_ROOMY = 6
"""Wider cells are not worth a goal at another scale."""
_LARGEST_IN_PLAY = 6
_SMALL_SCALE = 3
"""A picture gives up the rows for its line before it goes below this scale."""
_BETWEEN_PICTURES = Size(2, 1)
_HOW_TO_SCROLL = " shift+arrows"


def arrange(scenes: Sequence[Scene], size: Size, scroll: Offset, look: Look, *, equal: bool = False) -> list[Placement]:
    """Side by side, and at one scale unless a goal of tokens has to leave the room to the board.

    `scroll` is in cells, and moves every scene that overflows. The first then gets more room, unless `equal`.
    """
    for cells in _picture_choices(scenes, look) if scenes[0].gapless else _choices(scenes, size, scales(look)):
        areas = [_area(scene, cell) for scene, cell in zip(scenes, cells, strict=True)]
        needs = [_width(scene, area) for scene, area in zip(scenes, areas, strict=True)]
        tall = [_height(scene, cell) > size.height for scene, cell in zip(scenes, cells, strict=True)]
        # Large cells need more space between two boards, or they would read as one.
        apart = 2 * max(0, cells[-1].width - 4) * (len(scenes) - 1) if cells[-1].height > 2 else 0
        if fits := sum(needs) + apart <= size.width and not any(tall):
            break
    widths = _shares(scenes, needs[:], size.width, equal)
    gap = min(7, (size.width - sum(widths)) // 3)
    x = (size.width - sum(widths) - gap * (len(scenes) - 1) + 1) // 2
    top = int(any(scene.caption for scene in scenes))
    placements = []
    for scene, cell, area, need, width in zip(scenes, cells, areas, needs, widths, strict=True):
        left = min((scene.origin[1] + scroll.x) * cell.width, need - width)
        spare = size.height - area.height
        if fits:
            y = min(max((spare + 1) // 2, 1 + (bool(scene.caption) if scene.gapless else top)), spare)
        elif spare >= MARGIN_Y + top:
            y = (spare + top) // 2
        else:
            y = 1 + top - min((scene.origin[0] + scroll.y) * cell.height // 2, MARGIN_Y + top - spare)
        window = Region(x, 0, width, size.height) if fits else Region(x, top, width, size.height - top)
        placements.append(Placement(window, x + 2 - left, y, *cell))
        x += width + gap
    if fits and scenes[-1].minor and cells[0].height == cells[-1].height:
        placements[-1] = _in_line(scenes[-1], placements[-1], placements[0])
    return placements


def _in_line(goal: Scene, place: Placement, board: Placement) -> Placement:
    """The goal moved up or down by less than a cell, if there is room, so that its rows continue the board's."""
    halves = place.cell_halves
    down = 2 * (board.y - place.y) % halves
    for shift in sorted((down, down - halves), key=abs):
        y, low = divmod(2 * place.y + shift, 2)
        moved = place._replace(y=y, low=bool(low))
        if y >= MARGIN_Y and moved.box(goal).bottom + bool(goal.counts) <= place.window.bottom:
            return moved
    return place


def _choices(scenes: Sequence[Scene], size: Size, sides: list[int]) -> Iterator[list[Size]]:
    """A cell for each scene, the best choice first. `sides` are those of the squares that can be drawn well."""
    label, last = max(scene.label_width for scene in scenes), scenes[-1]
    rows = scenes[0].extent[0]
    for cell in (cell for cell in _CELLS if cell.height == 2 or rows * cell.height // 2 < size.height):
        if cell == _HALF_STEP and not (cell.width in sides and all(scene.bare for scene in scenes)):
            continue
        shared = [cell.with_width(max(cell.width, label + 1))] * len(scenes)
        yield shared
        if last.minor and label <= 3 and 4 < cell.width <= _ROOMY:
            yield [*shared[:-1], Size(4, 4)]


def _picture_choices(scenes: Sequence[Scene], look: Look) -> Iterator[list[Size]]:
    """Pictures are compared cell by cell, so they share one scale. At scale 1 nothing can be written on them."""
    written_on = look.letters or any(scene.frame or (scene.arena and not scene.bare) for scene in scenes)
    for scale in scales(look):
        if (2 if written_on else 1) <= scale <= _LARGEST_IN_PLAY:
            yield [Size(scale, scale)] * len(scenes)


def _area(scene: Scene, cell: Size) -> Size:
    rows, columns = scene.extent
    return Size(columns * cell.width, (rows * cell.height + scene.gapless) // 2)


def _width(scene: Scene, area: Size) -> int:
    """The columns that it needs. Nothing stands beside a picture's goal, unless it has counts."""
    alone = scene.gapless and scene.minor and not scene.counts
    return max(area.width + (3 if alone else MARGIN_X), _caption_width(scene))


def _height(scene: Scene, cell: Size) -> int:
    """The rows that it needs. Around tokens in play, a line at the bottom can lie on a gutter."""
    rows = _area(scene, cell).height
    if scene.gapless and not (scene.frame or scene.counts):
        return rows + (MARGIN_Y if scene.caption or cell.width > _SMALL_SCALE else 0)
    return rows + (MARGIN_Y + 1 if scene.caption or scene.frame else 1 + scene.gapless)


def _caption_width(scene: Scene) -> int:
    return cell_len(scene.caption) + 2


def _shares(scenes: Sequence[Scene], widths: list[int], room: int, equal: bool) -> list[int]:
    """Narrow the windows until they fit. One that is down to its caption gives way last."""
    least = list(map(_caption_width, scenes))
    weights = [1 if equal else 0.5, *[1] * (len(scenes) - 1)]
    while sum(widths) > max(room, len(widths)):
        claims = [(width > low, width * weight) for width, low, weight in zip(widths, least, weights, strict=True)]
        widths[claims.index(max(claims))] -= 1
    return widths


def hang(pictures: Sequence[Scene], size: Size, look: Look) -> list[Placement]:
    """Pictures in rows, as large as they can be. If even the smallest scale is too large, as many as fit."""
    rows, columns = (max(scene.grid.shape[axis] for scene in pictures) for axis in (0, 1))
    label = max(scene.label_width for scene in pictures)
    places: list[Placement] = []
    for scale in (scale for scale in scales(look) if scale > label or (label == 1 and not look.letters)):
        slot = Size(columns * scale, ceil(rows * scale / 2)) + _BETWEEN_PICTURES
        # Only small pictures go without a margin, where it would cost them more than it gives.
        room = size - _BETWEEN_PICTURES if scale > 2 else size + _BETWEEN_PICTURES
        across, down = room.width // slot.width, room.height // slot.height
        shown = pictures[: across * down]
        places = []
        if shown:
            down = ceil(len(shown) / across)
            across = ceil(len(shown) / down)
        for number, scene in enumerate(shown):
            row, column = divmod(number, across)
            own, in_row = _area(scene, Size(scale, scale)), min(across, len(shown) - row * across)
            x = (size.width + (2 * column + 1 - in_row) * slot.width - own.width) // 2
            y = (size.height + (2 * row + 1 - down) * slot.height - own.height + 1) // 2
            places.append(Placement(size.region, x, y, scale, scale))
        if len(shown) == len(pictures):
            break
    return places


def captions(scenes: Sequence[Scene], places: Sequence[Placement]) -> Iterator[tuple[int, int, str]]:
    """Where each caption goes, above its board. It names the sides on which there is more, as room allows."""
    for scene, place in zip(scenes, places, strict=True):
        box, window, text = place.box(scene), place.window, scene.caption
        if more := "".join(HANDLES[side] for side, amount in hidden(scene, place).items() if amount > 0):
            for addition in f" {more}", _HOW_TO_SCROLL:
                if cell_len(text + addition) <= window.width:
                    text += addition
        x = max(window.x, min(box.x + (box.width - cell_len(text)) // 2, window.right - cell_len(text)))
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
