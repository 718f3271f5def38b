"""An example of each of the method's patterns, as the boards that playing its turns passes through."""

from collections.abc import Iterator
from typing import NamedTuple

from ...engine.board import Board, Cell
from ...solver.rings.method.steps import Pattern
from ...solver.rings.three import three_of
from ...theory.rings import Turn, rings_of

TOKEN, PLACED_TOKEN = "R", "G"
"""The labels of the token to place, and of one that must be spared. Y is the wrong token, and B any other."""


class Move(NamedTuple):
    """A turn of the ring with this number from 1, or the Three if the number is 0."""

    ring: int
    by: int
    purpose: str


class Panel(NamedTuple):
    """A board, and what is about to happen on it."""

    board: Board
    cells: tuple[Cell, ...] = ()
    """Those whose tokens move next, in the order of the arrows."""
    move: Move | None = None
    """None for the result."""
    three: tuple[Cell, ...] = ()
    """The cells of the Three, while it is being set up."""


class Example(NamedTuple):
    pattern: Pattern
    words: str
    """With {on}, {back} and {unwind} for those keys."""
    start: str
    home: Cell
    moves: tuple[Move, ...]

    def panels(self) -> Iterator[Panel]:
        """One before each move, and one for the result."""
        board = Board.parse(self.start)
        rings, three = rings_of(board), three_of(board)
        for number, move in enumerate(self.moves):
            if move.ring:
                turns: tuple[Turn, ...] = (Turn(rings[move.ring - 1], move.by),)
                yield Panel(board, turns[0].ring.cells, move, three.cells if three and number == 0 else ())
            else:
                assert three is not None
                turns = three.turns
                yield Panel(board, three.cells, move)
            board = board.apply("".join(turn.moves for turn in turns))
        yield Panel(board)


_SWING = Move(2, -1, "Y to door"), Move(3, 1, "swap in R"), Move(2, 1, "turn back")
EXAMPLES = (
    Example(
        Pattern.TURN,
        "A ring with no placed token is free. Carry R along free rings, from door to door, until it is home.",
        "Y..\nBB.\nBBR",
        (0, 0),
        (Move(3, 1, "to a door"), Move(2, -1, "to the next"), Move(1, 1, "and home")),
    ),
    Example(
        Pattern.SWING,
        "R's home is on a ring with the placed G. Bring the wrong token, Y, to the door, swap it for R, and turn back.",
        "B..\nGB.\nYBR",
        (2, 0),
        _SWING,
    ),
    Example(
        Pattern.WEAVE,
        "R stands in the door, so a Swing would drag it along. Take it aside first, and then swing.",
        "B..\nGB.\nYRB",
        (2, 0),
        (Move(3, -1, "R aside"), *_SWING),
    ),
    Example(
        Pattern.THREE,
        "For long rings. Set up R, the wrong token and a third on the green arrows. "
        "Press {on} or {back} to move just those three, and {unwind} to unwind.",
        "G..\nRBB\nYBP",
        (2, 0),
        (Move(2, 1, "set up"), Move(0, 1, "R to Y's cell"), Move(2, -1, "unwind")),
    ),
)
