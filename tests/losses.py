from linepush_tui.engine.goal import as_boards
from linepush_tui.theory.scattered.loss_search import LossFinder
from linepush_tui.theory.scattered.losses import SHALLOW


def find_loss(board, goal, deepest=SHALLOW):
    """The loss, if the position is one of at most that depth. None too if the goal has other tokens."""
    board, wanted = as_boards(board, goal)
    return LossFinder(wanted).find(board, deepest) if board.counts() == wanted.counts() else None
