"""Where a pushed board stands on screen, and how it got there. Its start's room stays free as it shrinks."""

from ....engine.board import Push
from ....engine.moves import STEP
from ....game.play.history import SWEEP_ROOM, History
from ...drawing.scene import Motion, Scene, trail_of


def in_arena(scene: Scene, history: History, *, sweep: bool) -> Scene:
    """The scene of the history's board, placed within the room of its start, with a handle on each side."""
    start, room = history.level.start, SWEEP_ROOM if sweep else 0
    top, left = history.step.sweep_origin if sweep else history.step.tilt_origin
    # What the sweeping line shoves leaves no gap, since the line takes its place.
    if scene.gapless and not sweep and history.step.moves in STEP:
        push = history.steps[history.cursor - 1].board.trace(history.step.moves)
        scene = scene._replace(trail=trail_of(push))
    return scene._replace(
        arena=(start.height + 2 * room, start.width + 2 * room),
        origin=(top + room, left + room),
        handles=True,
    )


def motion_of(push: Push, history: History, *, sweep: bool, undone: bool = False) -> Motion:
    """For the push that the history has just made or taken back."""
    later = history.cursor + undone
    before, after = (history.steps[place].sweep_origin for place in (later - 1, later))
    return Motion.of(push, sweep=sweep, undone=undone, travel=(after[0] - before[0], after[1] - before[1]))
