from linepush_tui import Level
from linepush_tui.game.play.plan import Plan
from tests.naive import board


def test_a_stored_solution_is_followed_only_up_to_the_limit():
    start, goal = board("Y../BGR"), board("B../GYR")
    short, long = (Level(start, goal, solution=f"{times}(RULD)") for times in (4, 5002))
    assert short.moves and long.moves
    assert (Plan.stored(short).moves, Plan.stored(long)) == ("RULD" * 4, None)
