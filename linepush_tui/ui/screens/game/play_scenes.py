"""What the play screen's stage shows of a play-through: the board and the goal, with their marks and counts."""

from collections.abc import Callable

from ....game.play.playthrough import Playthrough
from ....theory.shape import Shape
from ...drawing.palette import Palette
from ...drawing.scene import Line, Pointers, Scene, goal_scene, marked, with_counts
from ...drawing.tiles import EVIDENCE, FOLLOWED, HOME
from .ring_view import Focus, with_ring


def is_counting(play: Playthrough, setting: str, *, about_counts: bool) -> bool:
    """Whether the margin counts every line of a scattered board, given the setting "counts"."""
    return (setting == "on" or (setting == "auto" and about_counts)) and _starts_scattered(play)


def play_scenes(
    play: Playthrough, board: Scene, palette: Palette, arrow_of: Callable[[str], str], *, core: bool, counting: bool
) -> tuple[Scene, Scene]:
    """The board and the goal. `board` is the board with no marks yet, and `core` whether its core may be shown."""
    board, goal = _with_marks(play, board, goal_scene(play.level, palette), arrow_of)
    if not core:
        board = board._replace(core=None)
    if (evidence := play.evidence) and evidence.lines and not play.explaining and _starts_scattered(play):
        pointers = Pointers(evidence.axis, evidence.lines, "bad")
        marks = {} if board.gapless else board.marks
        board = board._replace(pointers=pointers, marks=marks, shrink=False, handles=False, line=None, trail={})
        return board, goal._replace(pointers=Pointers(evidence.axis, evidence.goal_lines, "good"))
    if counting and not (play.history.solved or play.turning):
        return with_counts(board, goal, play.history.board, play.level.goal, revealed=play.revealed)
    return board, goal


def _starts_scattered(play: Playthrough) -> bool:
    return not Shape.of(play.level.start).is_compact


def _with_marks(play: Playthrough, board: Scene, goal: Scene, arrow_of: Callable[[str], str]) -> tuple[Scene, Scene]:
    if play.history.solved:
        return board._replace(core=None, handles=False, line=None), goal
    if play.turning:
        return with_ring(board, play), goal
    focus, verdict = Focus.of(play), play.verdict
    goal = goal._replace(marks=marked(focus.homes, HOME), shrink=False)
    side = None if play.viewer.show else play.push_hints.suggestion
    board = board._replace(hint=Line(side, arrow_of(side), "warn") if side else None)
    if (evidence := play.evidence) and not play.explaining:
        return board._replace(marks=marked(evidence.cells, EVIDENCE), core=None), goal
    if verdict and (verdict.cells or verdict.goal_cells):
        goal = goal._replace(marks=marked(verdict.goal_cells, EVIDENCE), shrink=True)
        return board._replace(marks=marked(verdict.cells, EVIDENCE)), goal
    if focus.token:
        return board._replace(marks={focus.token: FOLLOWED}), goal
    return board, goal
