"""Playing levels as a front end does."""

from linepush_tui import decide
from linepush_tui.game.origins.origin import at_once
from linepush_tui.game.routes.resuming import open_level
from linepush_tui.game.storage.store import Win


def play_through(catalog, wanted):
    """Win a level at par, one push at a time, and give its origin."""
    origin = at_once(wanted)
    play = open_level(catalog, origin)
    for side in origin.level.moves:
        play.push(side)
    assert play.win
    return origin


def mark_won(store, levels):
    for level in levels:
        store.add_win(level.key, Win(level.moves))


def way_to_a_slip(level):
    """The fewest pushes of the level's solution after which one push loses, followed by that push."""
    ways = (level.moves[:count] + side for count in range(len(level.moves)) for side in "LRUD")
    return next(way for way in ways if decide(level.start.apply(way), level.goal).unsolvable)
